//! Labels, reference lines, functions, brackets and maths.

use crate::support::{Case, Point, Rect, csv, number, point_cloud};

#[test]
fn twenty_labels_on_one_point_get_leader_lines() {
    let page = Case::new(crowded_labels(), "x x; y y; label name; point").page();

    page.assert_legible();
    assert_eq!(page.texts("labels").len(), 20);
    assert!(page.subpaths("labels").len() > 10);
}

#[test]
fn labels_that_find_no_room_are_listed() {
    let spec = "width 35mm; height 30mm; x x; y y; label name; point";
    Case::new(crowded_labels(), spec).assert_warning("labels-hidden", &["`Gene "]);
}

/// Twenty labelled points that all but coincide, midway between two that have no label.
fn crowded_labels() -> String {
    let crowd = (0..20).map(|row| format!("5.0{row:02},5,Gene {row}"));
    csv("x,y,name", crowd) + "0,0,\n10,10,\n"
}

#[test]
fn a_rule_widens_the_axis_and_stands_at_its_value() {
    let spec = "x x; y y; rule { at: { y: [20] } }; point";

    let page = Case::new("x,y\n0,0\n1,10\n", spec).page();

    let points = page.symbol_positions("point");
    let y_of_0 = points[0].y;
    let y_of_10 = points[1].y;
    let y_of_20 = 2.0 * y_of_10 - y_of_0;
    let rule = &page.subpaths("rule")[0];
    assert!((rule[0].y - y_of_20).abs() < 0.03);
}

#[test]
fn an_inclined_rule_passes_through_points_on_it() {
    let spec = "x x; y y; rule { slope: 2, intercept: 3 }; point";

    let page = Case::new("x,y\n1,5\n4,11\n", spec).page();

    let rule = &page.subpaths("rule")[0];
    let length = rule[0].distance(rule[1]);
    for point in page.symbol_positions("point") {
        let length_by_way_of_point = rule[0].distance(point) + point.distance(rule[1]);
        assert!(length_by_way_of_point - length < 0.01);
    }
}

#[test]
fn a_function_needs_no_data_and_breaks_at_poles() {
    let case = Case::dsl(
        "
        x { domain: [-1, 2] }
        y { domain: [-9, 9] }
        function 1 / x
        ",
    );

    for sample in case.stats_table() {
        let product = number(&sample["x"]) * number(&sample["y"]);
        assert!((product - 1.0).abs() < 1e-12);
    }
    assert_eq!(case.page().subpaths("layer").len(), 2);
}

#[test]
fn a_function_with_no_data_needs_a_domain() {
    Case::dsl("function sin(x)").assert_error("missing-key", &["domain"]);
}

#[test]
fn brackets_that_overlap_stack_above_the_data() {
    let spec = r#"
        x g
        y y
        point
        bracket { between: [a, b], label: "*" }
        bracket { between: [b, c], label: "*" }
        bracket { between: [a, c], label: "*" }
    "#;

    let page = Case::new(point_cloud(90, 1), spec).page();

    let data = Rect::around(&page.symbol_positions("point"));
    let brackets = page.subpath_bounds("bracket");
    let frame = page.frames()[0];
    assert_eq!(brackets.len(), 3);
    let upwards = [data, brackets[0], brackets[1], brackets[2], frame];
    for pair in upwards.windows(2) {
        assert!(pair[1].top < pair[0].top - 5.0, "{upwards:?}");
    }
}

#[test]
fn a_column_of_text_stands_beside_its_rows() {
    let table = "s,m,l,h,n\n\
                 A,1,0,2,40\n\
                 B,2,1,4,7\n";
    let spec = "
        x m
        y s
        errorbar { low: l, high: h }
        text { label: n, beside: right }
    ";

    let page = Case::new(table, spec).page();

    assert_eq!(page.texts("aside"), ["40", "7"]);
    let frame = page.frames()[0];
    let means = page.symbol_positions("errorbar");
    for (text, mean) in page.nodes("aside", "text").iter().zip(means) {
        let anchor = Point::from_json(&text["anchor"]);
        assert!(anchor.x > frame.right);
        assert!((anchor.y - mean.y).abs() < 4.0);
    }
}

#[test]
fn math_is_set_in_the_figures_own_font() {
    let title = r"$\bar{x} \pm \hat{\sigma}_{ij}^2 \leq \sqrt{\frac{a}{\mathrm{b}}} \cdot \Omega$";
    for (theme, family) in [("default", "sans"), ("serif", "serif")] {
        let spec = format!("theme {theme}; title \"{title}\"; x x; y y; point");
        let case = Case::new(point_cloud(9, 1), &spec);

        let page = case.page();

        assert_eq!(case.diagnostics_text(), "");
        let runs = page.nodes("title", "text")[0]["runs"].as_array().unwrap();
        let sigma = runs.iter().find(|run| run["text"] == "σ").unwrap();
        assert!(sigma["face"].to_string().contains(family), "{sigma}");
    }
}
