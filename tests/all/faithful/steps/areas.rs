//! A stack of areas adds up, and shows what it does not know.

use serde_json::Value;

use crate::support::{Case, numbers, rows_where};

/// `a` is 10 at even places, and `b` rises from 2 to 6 at odd ones.
const GRIDS: &str = "t,s,v\n0,a,10\n2,a,10\n4,a,10\n1,b,2\n3,b,6\n";
const BLANK: &str = "t,s,v\n0,a,10\n1,a,10\n2,a,\n3,a,10\n4,a,10\n0,b,5\n2,b,5\n4,b,5\n";

fn area(table: &str, options: &str) -> Case {
    Case::new(table, &format!("x t; y v; color s; area {{ {options} }}"))
}

fn rows_of(case: &Case, group: &str) -> Vec<Value> {
    rows_where(&case.stats_table(), "group", group)
}

/// The corners of each band: along its top, and back along its base. The frame runs from 0 to 4 in
/// x, and from -10 to 20 in y.
fn bands(table: &str, options: &str) -> Vec<Vec<[i32; 2]>> {
    let axes = "x t { domain: [0, 4] }; y v { domain: [-10, 20] }";
    let page = Case::new(table, &format!("{axes}; color s; area {{ {options} }}")).page();
    let frame = page.frames()[0];

    // The fill of each band is followed by the line along its top.
    let mut bands = Vec::new();
    for fill in page.subpaths("layer").iter().step_by(2) {
        let mut corners = Vec::new();
        for point in fill {
            let x = (point.x - frame.left) / frame.width() * 4.0;
            let y = (frame.bottom - point.y) / frame.height() * 30.0 - 10.0;
            corners.push([x.round() as i32, y.round() as i32]);
        }
        corners.dedup();
        bands.push(corners);
    }
    bands
}

#[test]
fn a_stacked_series_is_interpolated_between_its_own_places() {
    for axes in [
        "x t; y v; color s; area",
        "y t; x v; color s; area { orientation: horizontal }",
    ] {
        let case = Case::new(GRIDS, axes);
        let tops = numbers(&rows_of(&case, "b"), "end");
        assert_eq!(tops, [10.0, 12.0, 14.0, 16.0, 10.0]);
        case.assert_note("filled-in", &["interpolated at 3 places"]);
    }
}

#[test]
fn a_band_runs_from_its_first_place_to_its_last() {
    let expected = [[1, 12], [2, 14], [3, 16], [3, 10], [2, 10], [1, 10]];
    assert_eq!(bands(GRIDS, "")[1], expected);
}

#[test]
fn a_stepped_series_holds_its_value_between_its_places() {
    for (step, expected) in [("after", 12.0), ("before", 16.0)] {
        let case = area(GRIDS, &format!("step: {step}"));
        assert_eq!(numbers(&rows_of(&case, "b"), "end")[2], expected);
    }
}

#[test]
fn a_count_or_a_stated_sum_of_no_rows_is_zero() {
    let sums = area(GRIDS, "summary: sum");
    let values = numbers(&rows_of(&sums, "a"), "value");
    assert_eq!(values, [10.0, 0.0, 10.0, 0.0, 10.0]);
    sums.assert_note("filled-in", &["zero is stacked at 5 places"]);

    let counts = Case::new(GRIDS, "x t; color s; area");
    let values = numbers(&rows_of(&counts, "a"), "value");
    assert_eq!(values, [1.0, 0.0, 1.0, 0.0, 1.0]);
    assert_eq!(counts.diagnostics_text(), "");
}

#[test]
fn zeros_put_in_at_categories_are_counted() {
    area("t,s,v\np,a,1\nq,a,1\np,b,2\n", "").assert_warning("filled-in", &["1 place"]);
}

#[test]
fn a_blank_is_a_gap_whether_stacked_or_not() {
    for position in ["position: stack", "position: overlay"] {
        let bands = bands(BLANK, position);
        assert_eq!(bands[0], [[0, 10], [1, 10], [1, 0], [0, 0]]);
        assert_eq!(bands[1], [[3, 10], [4, 10], [4, 0], [3, 0]]);
    }

    let stacked = area(BLANK, "");
    assert_eq!(numbers(&rows_of(&stacked, "a"), "value"), [10.0; 4]);
    stacked.assert_warning("filled-in", &["not known at 1 blank"]);
    let overlaid = area(BLANK, "position: overlay");
    assert_eq!(overlaid.diagnostic_codes(), ["missing-values"]);
}

#[test]
fn a_blank_beside_other_rows_of_its_place_is_passed_over() {
    let case = area("t,s,v\n1,a,4\n1,a,\n2,a,6\n,a,9\n", "summary: mean");
    assert_eq!(numbers(&case.stats_table(), "value"), [4.0, 6.0]);
}

#[test]
fn a_series_that_changes_sign_thins_to_nothing_and_grows_below_zero() {
    let bands = bands("t,s,v\n0,a,10\n4,a,10\n0,b,2\n4,b,-6\n", "");
    assert_eq!(bands[1], [[0, 12], [1, 10], [0, 10]]);
    assert_eq!(bands[2], [[1, 0], [4, -6], [4, 0], [1, 0]]);
}

#[test]
fn negative_parts_read_in_the_order_of_the_legend() {
    let table = area("t,s,v\n0,a,-1\n0,b,-2\n0,c,4\n", "").stats_table();
    assert_eq!(numbers(&table, "start"), [-2.0, 0.0, 0.0]);
    assert_eq!(numbers(&table, "end"), [-3.0, -2.0, 4.0]);
}

#[test]
fn a_log_axis_changes_no_sum() {
    let spec = "x t; y v { scale: log }; area { summary: sum }";
    let case = Case::new("t,v\n1,100\n1,-60\n1,20\n2,5\n", spec);
    assert_eq!(numbers(&case.stats_table(), "value"), [60.0, 5.0]);
    assert_eq!(case.diagnostics_text(), "");

    Case::new("t,v\n1,10\n1,-60\n2,5\n", spec).assert_warning("outside-scale", &["-50"]);
}
