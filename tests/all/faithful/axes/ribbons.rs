//! An open end of a ribbon does not look like a finite one.

use crate::support::{Case, Page, Point, Rect, assert_near};

const OPEN_ABOVE: &str = "t,lo,hi\n1,1,3\n2,1,3\n3,2,Inf\n4,2,4\n5,2,4\n";

#[track_caller]
fn page(table: &str, statements: &str) -> Page {
    let case = Case::new(table, statements);
    assert_eq!(case.diagnostics_text(), "");
    case.page()
}

#[test]
fn a_lone_open_row_makes_an_opening_well_beyond_the_finite_ends() {
    let page = page(OPEN_ABOVE, "x t; ribbon { low: lo, high: hi }");
    let frame = page.frames()[0];
    let area = &page.subpaths("ribbon")[0];

    let (opening, finite): (Vec<Point>, Vec<Point>) =
        area.iter().partition(|point| point.y == frame.top);
    let opening = Rect::around(&opening);
    let finite = Rect::around(&finite);

    let row_spacing = (finite.right - finite.left) / 4.0;
    assert_near(opening.right - opening.left, row_spacing, 0.05);
    assert!(finite.top - frame.top > 0.15 * (frame.bottom - frame.top));
}

#[test]
fn an_arrow_points_out_of_each_opening() {
    let open_below = "t,lo,hi\n1,1,3\n2,-Inf,3\n3,2,4\n";
    for (table, axes, options, side) in [
        (OPEN_ABOVE, "x t", "", "top"),
        (OPEN_ABOVE, "x t", ", step: after", "top"),
        (OPEN_ABOVE, "x t; y { scale: log }", "", "top"),
        (OPEN_ABOVE, "x t; y { domain: [0, 5] }", "", "top"),
        (OPEN_ABOVE, "x t; y { reverse: true }", "", "bottom"),
        (OPEN_ABOVE, "y t", "", "right"),
        (open_below, "x t", "", "bottom"),
    ] {
        let statements = format!("{axes}; ribbon {{ low: lo, high: hi{options} }}");
        let page = page(table, &statements);
        let [tip] = page.symbol_positions("ribbon")[..] else {
            panic!("{statements} should have one arrow");
        };
        let frame = page.frames()[0];
        match side {
            "top" => assert_eq!(tip.y, frame.top, "{statements}"),
            "bottom" => assert_eq!(tip.y, frame.bottom, "{statements}"),
            _ => assert_eq!(tip.x, frame.right, "{statements}"),
        }
    }
}

#[test]
fn a_domain_that_leaves_no_room_for_an_opening_gets_a_note() {
    let statements = "x t; y { domain: [0, 4] }; ribbon { low: lo, high: hi }";
    Case::new(OPEN_ABOVE, statements).assert_note("out-of-view", &["`ribbon`"]);
}

#[test]
fn an_outline_stops_at_an_opening() {
    let ribbon = "x t; ribbon { low: lo, high: hi, style: { line_width: 1pt } }";
    let page = page(OPEN_ABOVE, ribbon);
    let [_area, before, after, ..] = page.subpath_bounds("ribbon")[..] else {
        panic!("the ribbon has no outline");
    };
    assert!(before.right + 10.0 < after.left);
}

#[test]
fn a_finite_end_that_a_domain_cuts_has_no_arrow() {
    let table = "t,lo,hi\n1,1,3\n2,1,9\n3,2,3\n";
    let case = Case::new(
        table,
        "x t; y { domain: [0, 4] }; ribbon { low: lo, high: hi }",
    );
    assert!(case.page().symbol_positions("ribbon").is_empty());
}
