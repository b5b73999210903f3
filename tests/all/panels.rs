//! Facets, panels and scatter plot matrices.

use serde_json::json;

use crate::support::{
    Case, NamedCase, Page, column, mark_cases, point_cloud, rows_where, without_lines_starting,
};

#[test]
fn every_mark_can_be_faceted() {
    for NamedCase { name, case } in mark_cases() {
        // A matrix is a grid of panels already.
        if name == "matrix" {
            continue;
        }
        // The case's width is for one panel.
        let spec = without_lines_starting(case.spec_text(), "width");

        for (facet, strips) in [
            ("facet h", 2),
            ("facet { rows: g, cols: h, free: both }", 4),
        ] {
            let page = case.clone().with_spec(format!("{spec}{facet}")).page();

            let faults = page.text_faults();
            assert!(faults.is_empty(), "{faults:?} in {name}");
            assert_eq!(page.texts("strip").len(), strips, "{name}");
        }
    }
}

#[test]
fn facets_share_scales_unless_they_are_free() {
    // The data rise by 1 in facet `a` and by 9 in facet `b`.
    let table = "x,y,g\n0,0,a\n1,1,a\n0,0,b\n1,9,b\n";
    for (facet, expected_ratio) in [("facet g", 9.0), ("facet g { free: y }", 1.0)] {
        let page = Case::new(table, &format!("x x; y y; {facet}; point")).page();

        let points = page.symbol_positions("layer");
        let rise_in_a = points[0].y - points[1].y;
        let rise_in_b = points[2].y - points[3].y;
        assert_eq!((rise_in_b / rise_in_a).round(), expected_ratio, "{facet}");
    }
}

#[test]
fn frames_line_up_whatever_their_tick_labels() {
    let [top_left, top_right, bottom_left, bottom_right] = four_panels().frames()[..] else {
        panic!("there should be four frames");
    };

    assert_eq!(top_left.left, bottom_left.left);
    assert_eq!(top_left.right, bottom_left.right);
    assert_eq!(top_right.left, bottom_right.left);

    assert_eq!(top_left.top, top_right.top);
    assert_eq!(top_left.bottom, top_right.bottom);
    assert_eq!(bottom_left.top, bottom_right.top);
}

#[test]
fn panels_are_tagged_and_share_a_legend() {
    let page = four_panels();
    assert_eq!(page.texts("tag"), ["a", "b", "c", "d"]);
    assert_eq!(page.texts("legend"), ["g", "a", "b", "c"]);
}

#[test]
fn the_width_is_that_of_all_the_panels_together() {
    let expected = 180.0 * 72.0 / 25.4;
    assert!((four_panels().width - expected).abs() < 1e-9);
}

/// Two rows of two panels. Each row and each column has one with long tick labels.
fn four_panels() -> Page {
    let spec = r#"
        width 180mm
        height 120mm
        x x
        color g
        point
        panel { y y }
        panel { y x { format: ",.5f" } }
        panel { y x { format: ",.5f" } }
        panel { y y }
    "#;
    Case::new(point_cloud(40, 1), spec).page()
}

#[test]
fn editing_one_panel_moves_nothing_in_the_other() {
    let rows = 20;
    let spec = "
        panel {
            x g
            y y
            point { jitter: true, label: w }
        }
        panel {
            x x
            y y
            line
        }
    ";
    let edited_spec = spec.replace("line", "point { jitter: 2 }; regression");

    let before = Case::new(point_cloud(rows, 1), spec).page();
    let after = Case::new(point_cloud(rows, 1), &edited_spec).page();

    assert_eq!(
        before.symbol_positions("point")[..rows],
        after.symbol_positions("point")[..rows]
    );
    assert_eq!(
        before.nodes("labels", "text"),
        after.nodes("labels", "text")
    );
}

#[test]
fn each_cell_of_a_matrix_uses_the_rows_that_have_its_pair() {
    let table = "a,b,c\n1,2,3\n2,,5\n3,1,4\n";

    let layers = Case::new(table, "matrix { columns: [a, b, c], triangle: lower }").all_stats();

    let scatter_plots = rows_where(&layers, "mark", "point");
    let row_counts = column(&scatter_plots, "rows");
    assert_eq!(column(&row_counts, "used"), [2, 3, 2]);
    assert_eq!(
        layers[1]["table"][0],
        json!({"x": 1, "y": 2, "group": null})
    );
}

#[test]
fn a_matrix_of_other_marks_has_a_cell_for_each_pair() {
    for mark in ["sunflower", "varebi", "[hexbin, regression]"] {
        let spec = format!("matrix {{ columns: [x, y, w], mark: {mark}, diagonal: histogram }}");

        let page = Case::new(point_cloud(400, 1), &spec).page();

        assert_eq!(page.frames().len(), 9);
        page.assert_legible();
    }
}
