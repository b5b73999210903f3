//! Marks with a category axis: their values, order, dodging and jitter.

use plotc::Severity;
use serde_json::json;

use crate::support::{Case, Page, cloud, column, csv, numbers};

const TABLE: &str = "c,g,v\na,p,1\na,p,3\na,q,6\nb,p,-2\nb,q,5\nb,q,9\n";

fn middles(outlines: Vec<Vec<[f64; 2]>>, axis: usize) -> Vec<i64> {
    let middle = |corners: &Vec<[f64; 2]>| {
        ((Page::bounds(corners)[axis] + Page::bounds(corners)[axis + 2]) * 2.0).round() as i64
    };
    let mut middles: Vec<i64> = outlines.iter().map(middle).collect();
    middles.sort_unstable();
    middles.dedup_by(|next, last| *next - *last <= 1);
    middles
}

#[test]
fn bars_count_sum_average_stack_and_fill() {
    let table = |spec: &str| Case::of(TABLE, &format!("x c; color g; {spec}")).table();
    assert_eq!(column(&table("bar"), "value"), [2, 1, 1, 2]);
    assert_eq!(
        column(&table("y v; bar { summary: mean }"), "value"),
        [2, 6, -2, 7]
    );
    assert_eq!(
        column(&table("y v; bar { position: stack }"), "end"),
        [4, 10, -2, 14]
    );
    assert_eq!(
        numbers(&table("y v; bar { position: fill }"), "end"),
        [40.0, 100.0, -12.5, 87.5]
    );
}

#[test]
fn bars_rise_from_zero_or_from_the_foot_of_a_log_axis() {
    for scale in ["linear", "log"] {
        let page = Case::of(
            "c,v\na,100\nb,120\n",
            &format!("x c; y v {{ scale: {scale} }}; bar"),
        )
        .page();
        for [_, top, _, bottom] in page
            .outlines("layer")
            .iter()
            .map(|corners| Page::bounds(corners))
        {
            assert!(
                bottom == page.frames()[0][3] && bottom - top > 100.0,
                "{scale}"
            );
        }
    }
}

#[test]
fn layers_line_up_in_either_direction() {
    for (axis, axes) in ["x c; y v", "y c; x v"].into_iter().enumerate() {
        let page = Case::of(
            TABLE,
            &format!("{axes}; color g; bar {{ summary: mean }}; box; errorbar {{ spread: quantile }}; point"),
        )
        .page();
        let lanes = middles(page.outlines("layer bar"), axis);
        assert_eq!(lanes.len(), 4);
        let points = page
            .places("layer point")
            .into_iter()
            .map(|place| vec![place])
            .collect();
        for other in [
            page.outlines("layer box"),
            page.outlines("layer errorbar"),
            points,
        ]
        .map(|outlines| middles(outlines, axis))
        {
            assert!(
                other.len() == 4
                    && other
                        .iter()
                        .zip(&lanes)
                        .all(|(one, lane)| (one - lane).abs() <= 1),
                "{other:?} {lanes:?}"
            );
        }
    }
}

#[test]
fn a_colour_that_repeats_the_category_is_not_dodged() {
    let lanes = |extra: &str| {
        middles(
            Case::of(TABLE, &format!("legend none; x c; y v; {extra}box"))
                .page()
                .outlines("layer"),
            0,
        )
    };
    assert_eq!(lanes("color c; "), lanes(""));
}

#[test]
fn dots_put_the_largest_on_top_unless_levels_have_an_order() {
    let order = |table: &str| Case::of(table, "x v; y c; dot").page().texts("axis y");
    assert_eq!(order("c,v\na,1\nb,9\nc,5\n"), ["b", "c", "a"]);
    assert_eq!(order("c,v\nFeb,9\nJan,1\n"), ["Jan", "Feb"]);
    assert_eq!(order("c,v\n2021,9\n2020,1\n"), ["2020", "2021"]);
}

#[test]
fn stacked_areas_take_a_lacking_place_for_zero() {
    let table = Case::of("x,g,v\n1,a,1\n2,a,2\n2,b,5\n", "x x; y v; color g; area").table();
    assert_eq!(column(&table, "end"), [1, 1, 2, 7]);
}

#[test]
fn a_pie_takes_its_categories_from_either_channel_and_refuses_negatives() {
    for spec in ["x c; y v; pie", "color c; y v; pie", "y c; x v; pie"] {
        let table = Case::of(TABLE, spec).table();
        assert_eq!(
            (column(&table, "category"), column(&table, "value")),
            (vec![json!("a"), json!("b")], vec![json!(10), json!(12)])
        );
    }
    Case::of("c,v\na,-1\n", "x c; y v; pie").assert_says(
        Severity::Error,
        "invalid-value",
        &["`a`"],
    );
}

#[test]
fn a_heat_map_draws_a_wide_table_as_it_stands() {
    let table = Case::of("name,b,a\nr,1,2\ns,3,4\n", "y name; x [b, a]; heatmap").table();
    assert_eq!(
        table[1],
        json!({"x": "b", "y": "s", "value": 3, "count": 1})
    );
}

#[test]
fn one_edit_moves_one_jittered_point() {
    let places = |last: &str| {
        Case::of(cloud(200, 1) + last, "x g; y y; point { jitter: true }")
            .page()
            .places("layer")
    };
    let (before, after) = (places("50,20.01,a,1\n"), places("50,21.01,a,1\n"));
    assert_eq!(
        after.iter().filter(|place| !before.contains(place)).count(),
        1
    );
}

#[test]
fn jitter_parts_duplicates_and_follows_its_seed() {
    let table = csv("g,y", (0..12).map(|_| "a,1".to_owned()));
    let places = |seed: u32| {
        Case::of(
            &table,
            &format!("x g; y y; point {{ jitter: true, seed: {seed} }}"),
        )
        .page()
        .places("layer")
    };
    assert!(
        places(1)
            .windows(2)
            .all(|pair| pair[0][0] != pair[1][0] && pair[0][1] == pair[1][1])
    );
    assert_ne!(places(1), places(2));
}

#[test]
fn a_square_table_keeps_its_diagonal() {
    let case = Case::of("name,z,a\nz,1,0.5\na,0.5,1\n", "x name; y [z, a]; heatmap");
    assert_eq!(column(&case.table(), "x")[0], "z");
}
