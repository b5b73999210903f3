//! A legend inside the frame adds no ticks, and hides no data without a word.

use crate::support::Case;

const SHARES: &str = "t,s,g\n0,1,a\n5,1,a\n10,1,a\n0,1,b\n3,0.8,b\n10,0.4,b\n";

#[test]
fn the_room_for_a_legend_has_no_ticks() {
    for (corner, options) in [("top_right", ""), ("bottom_right", ", reverse: true")] {
        let y = format!("y s {{ format: \".0%\"{options} }}");
        let x = "x t { domain: [0, 10] }";
        let case = Case::new(SHARES, &format!("{x}; {y}; color g; legend {corner}; line"));
        assert_eq!(case.diagnostics_text(), "");
        assert_eq!(case.page().texts("axis y").last().unwrap(), "100%");
    }
}

#[test]
fn a_cumulative_proportion_ends_at_one_under_a_legend() {
    let case = Case::new(SHARES, "x t; color g; legend top_right; ecdf");
    assert_eq!(case.diagnostics_text(), "");
    assert_eq!(case.page().texts("axis y").last().unwrap(), "1.0");
}

#[test]
fn a_stated_tick_stays_in_the_room_for_a_legend() {
    let statements = "x t; y { ticks: [0, 1, 1.1] }; color g; legend top_right; ecdf";
    let texts = Case::new(SHARES, statements).page().texts("axis y");
    assert_eq!(texts, ["0", "1", "1.1"]);
}

#[test]
fn a_line_of_data_from_frame_to_frame_is_reported_under_a_legend() {
    let table = "x,y,g\n0,0,a\n10,10,a\n0,10,b\n10,9,b\n";
    let axes = "x x { domain: [0, 10] }; y y { domain: [0, 10] }";
    Case::new(table, &format!("{axes}; color g; legend top_right; line"))
        .assert_warning("hidden-marks", &["part of the `line` layer"]);
}
