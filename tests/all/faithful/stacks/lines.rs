//! Lines and labels that meet jittered or dodged points, and the way that steps run.

use crate::support::{Case, Point, csv};

/// Subjects 1 and 2 start at one value, and so do 3 and 4.
const PAIRS: [&str; 8] = [
    "1,f,before,3",
    "1,f,later,5",
    "2,f,before,3",
    "2,f,later,7",
    "3,m,before,6",
    "3,m,later,6.5",
    "4,f,before,6",
    "4,f,later,4",
];

fn pairs(statements: &str) -> Case {
    Case::new(csv("id,sex,when,v", PAIRS), statements)
}

#[test]
fn each_line_joins_points_of_its_own() {
    for spec in [
        "x when; y v; group id; line; point { jitter: true }",
        "y when; x v { scale: log }; point { jitter: true, seed: 3 }; line { group: id }",
        "x when; y v; line { group: id }; point { color: sex, jitter: [0.2, 0.5] }",
        "x when; y v; facet sex; group id; line; point { jitter: true }",
        "x when; y v; point { jitter: true }; line { transform: [{ filter: id == 3 }] }",
    ] {
        let case = pairs(spec);
        let page = case.page();

        let mut points = page.symbol_positions("layer point");
        let ends = page.subpaths("layer line").concat();
        assert!(!ends.is_empty());
        for end in ends {
            let own = points.iter().position(|point| point.distance(end) < 0.02);
            points.swap_remove(own.expect(spec));
        }
        assert_eq!(case.diagnostics_text(), "", "{spec}");
    }
}

#[test]
fn a_label_stands_at_its_jittered_point() {
    let text = "text { label: id, transform: [{ filter: v == 7 }] }";
    let case = pairs(&format!("x when; y v; point {{ jitter: 0.4 }}; {text}"));
    let page = case.page();

    let points = page.symbol_positions("layer point");
    let highest = points.iter().min_by(|a, b| a.y.total_cmp(&b.y)).unwrap();
    let label = Point::from_json(&page.nodes("layer text", "text")[0]["anchor"]);
    assert!((label.x - highest.x).abs() < 0.02);
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn joined_points_do_not_depend_on_the_order_of_the_rows() {
    let spec = "x when; y v; line { group: id }; point { jitter: true }";
    let reversed = Case::new(csv("id,sex,when,v", PAIRS.iter().rev()), spec);
    assert_eq!(pairs(spec).svg(), reversed.svg());
}

#[test]
fn a_line_of_maxima_is_not_jittered() {
    let line = "line { transform: [{ aggregate: { by: when, values: { v: max(v) } } }] }";
    let drawn = |jitter: &str| {
        let page = pairs(&format!(
            "x when; y v; point {{ jitter: {jitter} }}; {line}"
        ))
        .page();
        page.subpath_bounds("layer line")[0].width()
    };
    assert_eq!(drawn("true"), drawn("false"));
}

#[test]
fn lines_to_ties_that_stand_side_by_side_get_a_warning() {
    pairs("x when; y v; group id; line; point { ties: stack }")
        .assert_warning("mismatched-layers", &["`ties`"]);
}

#[test]
fn jitter_that_is_off_changes_nothing() {
    assert_eq!(
        pairs("x when; y v; point { jitter: false }").svg(),
        pairs("x when; y v; point").svg()
    );
}

#[test]
fn steps_run_along_the_axis_that_orders_the_rows() {
    for spec in [
        "x v; y depth; line { order: y, step: after }",
        "x v; y zone; line { step: after }",
    ] {
        let page = Case::new("depth,zone,v\n1,a,2\n2,b,5\n", spec).page();

        // The first value holds until the next depth.
        let corners = &page.subpaths("layer line")[0];
        assert_eq!(corners[0].x, corners[1].x, "{spec}");
        assert_eq!(corners[1].y, corners[2].y, "{spec}");
    }
}
