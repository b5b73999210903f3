//! Marks with a category axis: their values, order, dodging and jitter.

use serde_json::{Value, json};

use crate::support::{Case, Page, Point, column, csv, numbers, point_cloud};

/// Two categories `c`, each with two groups `g`.
const TABLE: &str = "c,g,v\n\
                     a,p,1\n\
                     a,p,3\n\
                     a,q,6\n\
                     b,p,-2\n\
                     b,q,5\n\
                     b,q,9\n";

#[test]
fn bars_count_rows_or_summarize_values() {
    let counts = grouped_bars("bar");
    assert_eq!(column(&counts, "value"), [2, 1, 1, 2]);

    let means = grouped_bars("y v; bar { summary: mean }");
    assert_eq!(column(&means, "value"), [2, 6, -2, 7]);
}

#[test]
fn bars_stack_sums_or_fill_to_100_percent() {
    let stacked = grouped_bars("y v; bar { position: stack }");
    assert_eq!(column(&stacked, "end"), [4, 10, -2, 14]);

    let filled = grouped_bars("y v; bar { position: fill }");
    assert_eq!(numbers(&filled, "end"), [40.0, 100.0, -12.5, 87.5]);
}

/// The bars of [`TABLE`], in the order `a p`, `a q`, `b p`, `b q`.
fn grouped_bars(statements: &str) -> Vec<Value> {
    Case::new(TABLE, &format!("x c; color g; {statements}")).stats_table()
}

#[test]
fn bars_rise_from_zero_or_from_the_bottom_of_a_log_axis() {
    for scale in ["linear", "log"] {
        let spec = format!("x c; y v {{ scale: {scale} }}; bar");

        let page = Case::new("c,v\na,100\nb,120\n", &spec).page();

        let frame = page.frames()[0];
        for bar in page.subpath_bounds("layer") {
            assert_eq!(bar.bottom, frame.bottom, "{scale}");
            assert!(bar.height() > 100.0, "{scale}");
        }
    }
}

#[test]
fn dodged_layers_line_up_when_vertical() {
    assert_layers_line_up("x c; y v", |point| point.x);
}

#[test]
fn dodged_layers_line_up_when_horizontal() {
    assert_layers_line_up("y c; x v", |point| point.y);
}

fn assert_layers_line_up(axes: &str, category_axis: fn(&Point) -> f64) {
    let spec = format!(
        "
        {axes}
        color g
        bar {{ summary: mean }}
        box
        errorbar {{ spread: quantile }}
        point
        "
    );

    let page = Case::new(TABLE, &spec).page();

    let bars = distinct_positions(&centers(&page, "layer bar"), category_axis);
    assert_eq!(bars.len(), 4);
    for layer in [
        centers(&page, "layer box"),
        centers(&page, "layer errorbar"),
        page.symbol_positions("layer point"),
    ] {
        let positions = distinct_positions(&layer, category_axis);
        assert_eq!(positions.len(), 4, "{positions:?}");
        for (position, bar) in positions.iter().zip(&bars) {
            assert!((position - bar).abs() <= 1, "{positions:?} {bars:?}");
        }
    }
}

#[test]
fn a_color_that_repeats_the_category_is_not_dodged() {
    let plain = Case::new(TABLE, "legend none; x c; y v; box").page();
    let colored = Case::new(TABLE, "legend none; x c; y v; color c; box").page();

    assert_eq!(
        distinct_positions(&centers(&colored, "layer"), |point| point.x),
        distinct_positions(&centers(&plain, "layer"), |point| point.x)
    );
}

/// The centre of each subpath.
fn centers(page: &Page, classes: &str) -> Vec<Point> {
    let bounds = page.subpath_bounds(classes);
    bounds.iter().map(|rect| rect.center()).collect()
}

/// The positions along an axis at which some points stand, in order and in quarters of a pt.
/// Two that are a quarter apart count as one.
fn distinct_positions(points: &[Point], axis: fn(&Point) -> f64) -> Vec<i64> {
    let mut positions: Vec<i64> = points
        .iter()
        .map(|point| (axis(point) * 4.0).round() as i64)
        .collect();
    positions.sort_unstable();
    positions.dedup_by(|next, previous| *next - *previous <= 1);
    positions
}

#[test]
fn dots_put_the_largest_on_top_unless_levels_have_an_order() {
    let order = |table: &str| Case::new(table, "x v; y c; dot").page().texts("axis y");
    assert_eq!(order("c,v\na,1\nb,9\nc,5\n"), ["b", "c", "a"]);
    assert_eq!(order("c,v\nFeb,9\nJan,1\n"), ["Jan", "Feb"]);
    assert_eq!(order("c,v\n2021,9\n2020,1\n"), ["2020", "2021"]);
}

#[test]
fn a_stacked_area_is_zero_where_its_group_has_no_row() {
    let table = "x,g,v\n1,a,1\n2,a,2\n2,b,5\n";
    let areas = Case::new(table, "x x; y v; color g; area").stats_table();
    assert_eq!(column(&areas, "end"), [1, 1, 2, 7]);
}

#[test]
fn a_pie_takes_its_categories_from_any_channel() {
    for spec in ["x c; y v; pie", "color c; y v; pie", "y c; x v; pie"] {
        let slices = Case::new(TABLE, spec).stats_table();

        assert_eq!(column(&slices, "category"), ["a", "b"], "{spec}");
        assert_eq!(column(&slices, "value"), [10, 12], "{spec}");
    }
}

#[test]
fn a_pie_refuses_a_negative_slice() {
    Case::new("c,v\na,-1\n", "x c; y v; pie").assert_error("invalid-value", &["`a`"]);
}

#[test]
fn a_heat_map_draws_a_wide_table_as_it_stands() {
    let wide = "name,b,a\n\
                r,1,2\n\
                s,3,4\n";
    let cells = Case::new(wide, "y name; x [b, a]; heatmap").stats_table();
    assert_eq!(
        cells[1],
        json!({"x": "b", "y": "s", "value": 3, "count": 1})
    );
}

#[test]
fn a_heat_map_of_a_square_table_keeps_its_diagonal() {
    let square = "name,z,a\n\
                  z,1,0.5\n\
                  a,0.5,1\n";
    let cells = Case::new(square, "x name; y [z, a]; heatmap").stats_table();
    assert_eq!(cells[0]["x"], "z");
}

#[test]
fn one_edit_moves_one_jittered_point() {
    let spec = "x g; y y; point { jitter: true }";
    let before = Case::new(point_cloud(200, 1) + "50,20.01,a,1\n", spec).page();
    let after = Case::new(point_cloud(200, 1) + "50,21.01,a,1\n", spec).page();

    let old_points = before.symbol_positions("layer");
    let mut moved = after.symbol_positions("layer");
    moved.retain(|point| !old_points.contains(point));
    assert_eq!(moved.len(), 1);
}

#[test]
fn jitter_separates_duplicates_along_the_category_axis_only() {
    for pair in jittered_duplicates(1).windows(2) {
        assert_ne!(pair[0].x, pair[1].x);
        assert_eq!(pair[0].y, pair[1].y);
    }
}

#[test]
fn jitter_follows_its_seed() {
    assert_ne!(jittered_duplicates(1), jittered_duplicates(2));
}

/// Where twelve equal rows are drawn.
fn jittered_duplicates(seed: u32) -> Vec<Point> {
    let spec = format!("x g; y y; point {{ jitter: true, seed: {seed} }}");
    let page = Case::new(csv("g,y", ["a,1"; 12]), &spec).page();
    page.symbol_positions("layer")
}
