//! Layers that would hide each other, or be taken for each other.

use crate::support::Case;

const ROWS: &str = "t,c,g,v,w\n1,a,p,1,9\n1,a,q,2,8\n2,b,p,3,7\n2,b,q,4,1\n";

/// The fill of the last shape that a mark draws.
fn last_fill(case: &Case, mark: &str) -> String {
    let page = case.page();
    let shapes = page.nodes(mark, "path");
    let mut filled = shapes.iter().filter(|shape| !shape["fill"].is_null());
    filled.next_back().unwrap()["fill"].to_string()
}

#[test]
fn bars_are_as_pale_over_points_as_under_them() {
    let fill = |layers: &str| last_fill(&Case::new(ROWS, &format!("x c; y v; {layers}")), "bar");

    assert_eq!(fill("point; bar"), fill("bar; point"));
    assert_ne!(fill("point; bar"), fill("bar"));
    assert_eq!(fill("point; bar { style: { opacity: 1 } }"), fill("bar"));
    assert_eq!(fill("text { label: g, beside: right }; bar"), fill("bar"));
}

#[test]
fn fills_let_an_earlier_line_show_through() {
    for (mark, options) in [
        ("bar", "y: v, style: { fill: gray }"),
        ("area", "y: v, color: g"),
        ("histogram", "color: g, position: stack"),
    ] {
        let layer = format!("{mark} {{ {options} }}");
        let alone = Case::new(ROWS, &format!("x t; {layer}"));
        let over = Case::new(ROWS, &format!("x t; line {{ y: v }}; {layer}"));
        assert_ne!(last_fill(&over, mark), last_fill(&alone, mark), "{mark}");
    }
}

#[test]
fn a_heat_map_over_another_layer_gets_a_warning() {
    let case = |layers: &str| Case::new(ROWS, &format!("x c; y g; {layers}"));

    case("heatmap { color: v }; heatmap { color: w }")
        .assert_warning("hidden-marks", &["4 rows of 4", "a panel of its own"]);
    case("point; heatmap { color: w, transform: [{ filter: v > 1 }] }")
        .assert_warning("hidden-marks", &["3 rows of 4", "first"]);

    let halves = "heatmap { color: v, transform: [{ filter: v > 2 }] }; \
                  heatmap { color: v, transform: [{ filter: v <= 2 }] }";
    assert_eq!(case(halves).diagnostics_text(), "");
    assert_eq!(case("heatmap { color: v }; point").diagnostics_text(), "");
}

const ESTIMATES: &str = "c,b,a,bl,bh,al,ah\nx,2,2,1.5,2.5,1,3\ny,5,4.8,4.5,5.5,3.5,6\n";
const CRUDE: &str = "errorbar { y: b, low: bl, high: bh, name: \"Crude\" }";
const ADJUSTED: &str = "errorbar { y: a, low: al, high: ah, name: \"Adjusted\" }";

/// How many places along x the shapes of a mark are centred on.
fn place_count(case: &Case, mark: &str) -> usize {
    let shapes = case.page().subpath_bounds(mark);
    let mut places: Vec<f64> = shapes.iter().map(|shape| shape.center().x).collect();
    places.sort_by(f64::total_cmp);
    places.dedup_by(|a, b| (*a - *b).abs() < 0.1);
    places.len()
}

#[test]
fn error_bars_of_two_estimates_stand_side_by_side() {
    let two = format!("x c; {CRUDE}; {ADJUSTED}");
    let with_tier = format!("{two}; errorbar {{ y: b, low: al, high: ah }}");
    for spec in [two, with_tier] {
        let case = Case::new(ESTIMATES, &spec);
        assert_eq!(place_count(&case, "errorbar"), 4, "{spec}");
        assert_eq!(case.diagnostics_text(), "", "{spec}");
    }
}

#[test]
fn tiers_of_one_estimate_do_not_move() {
    for outer in ["y: b, low: al, high: ah", "low: al, high: ah"] {
        let spec = format!("x c; {CRUDE}; errorbar {{ {outer}, name: \"95%\" }}");
        let case = Case::new(ESTIMATES, &spec);
        assert_eq!(place_count(&case, "errorbar"), 2, "{spec}");
        assert_eq!(case.diagnostics_text(), "", "{spec}");
    }
}

#[test]
fn error_bars_stay_on_their_bars() {
    let spec = format!("x c; bar {{ y: b }}; {CRUDE}; {ADJUSTED}");
    let case = Case::new(ESTIMATES, &spec);

    assert_eq!(place_count(&case, "errorbar"), 2);
    case.assert_warning("mismatched-layers", &["covers part of another"]);
}

#[test]
fn unnamed_bars_within_earlier_ones_stay_overlaid() {
    let progress = "c,total,done\nx,10,2\ny,8,8\n";
    let spec = "x c; bar { y: total, style: { color: lightgray } }; bar { y: done }";
    let alone = Case::new(progress, "x c; bar { y: done }");
    for spec in [spec, "x c; bar { y: total }; bar { y: done }"] {
        let case = Case::new(progress, spec);
        assert_eq!(place_count(&case, "bar"), 2, "{spec}");
        assert_eq!(last_fill(&case, "bar"), last_fill(&alone, "bar"), "{spec}");
        assert_eq!(case.diagnostics_text(), "", "{spec}");
    }

    // Each row is within its total, but their sum is not.
    let overrun = Case::new("c,total,done\nx,10,6\nx,,6\n", spec);
    assert_eq!(place_count(&overrun, "bar"), 2);
}

const SERIES: &str = "t,a,b\n1,1,3\n2,2,1\n3,4,2\n";

#[test]
fn unnamed_layers_that_look_alike_get_a_warning() {
    for layers in [
        "x t; line { y: b }; line { y: a }",
        "y t; point { x: b }; point { x: a }",
        "histogram { x: b }; histogram { x: a }",
    ] {
        Case::new(SERIES, layers).assert_warning("mismatched-layers", &["`b` and `a`", "`name`"]);
    }

    for layers in [
        "line { y: b, name: \"B\" }; line { y: a, name: \"A\" }",
        "line { y: b }; line { y: a, style: { color: red } }",
        "line { y: b }; point { y: a }",
    ] {
        let case = Case::new(SERIES, &format!("x t; {layers}"));
        assert_eq!(case.diagnostics_text(), "", "{layers}");
    }
}
