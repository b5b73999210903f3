//! Intervals of which an end is blank, infinite or off the scale.

use serde_json::{Value, json};

use crate::support::{Case, column};

const FOREST: &str = "x or; y study; errorbar { low: lo, high: hi }";

/// Three studies, of which the second has these cells for `or`, `lo` and `hi`.
fn studies(cells: &str, statements: &str) -> Case {
    let table = format!("study,or,lo,hi\nA,1.5,1.1,2\nB,{cells}\nC,0.8,0.5,1.2\n");
    Case::new(table, statements)
}

/// How many lines of the error bars touch the left of the frame, and how many the right.
fn lines_at_frame(case: &Case) -> [usize; 2] {
    let page = case.page();
    let frame = page.frames()[0];
    let lines = page.subpath_bounds("errorbar");
    [
        lines.iter().filter(|line| line.left == frame.left).count(),
        lines
            .iter()
            .filter(|line| line.right == frame.right)
            .count(),
    ]
}

/// The stem and two barbs.
const ARROW: usize = 3;

#[test]
fn a_blank_end_is_an_arrow_to_the_frame() {
    let case = studies("3.2,1.4,", FOREST);

    let table = case.stats_table();
    assert_eq!(column(&table, "mean"), [1.5, 3.2, 0.8]);
    assert_eq!(table[1]["high"], Value::Null);
    assert_eq!(lines_at_frame(&case), [0, ARROW]);
    case.assert_note("missing-values", &["blank end of 1 bar"]);
}

#[test]
fn an_infinite_end_is_an_arrow_with_no_diagnostic() {
    for (cells, axis, expected) in [
        ("3.2,1.4,Inf", "", [0, ARROW]),
        ("3.2,-Inf,4", "", [ARROW, 0]),
        ("3.2,-infinity,+inf", "{ scale: log }", [ARROW, ARROW]),
        (
            "3.2,1.4,Inf",
            "{ scale: symlog, reverse: true }",
            [ARROW, 0],
        ),
    ] {
        let case = studies(
            cells,
            &format!("x or {axis}; y study; errorbar {{ low: lo, high: hi }}"),
        );

        assert_eq!(lines_at_frame(&case), expected, "{cells}");
        assert_eq!(case.diagnostics_text(), "", "{cells}");
        assert_eq!(case.stats()["rows"], json!({"used": 3, "dropped": 0}));
    }
}

#[test]
fn an_unreadable_end_is_named_though_an_infinite_one_comes_first() {
    let table = "study,or,lo,hi\nA,2,1,Inf\nB,2,1,wide\nC,2,1,3\nD,2,1,3\nE,2,1,3\n";
    let case = Case::new(table, FOREST);

    case.assert_warning("unreadable-cell", &["`wide` in `hi`", "it is left out"]);
    assert_eq!(case.stats_table().len(), 5);
}

#[test]
fn an_end_off_a_log_scale_keeps_its_row() {
    let case = studies(
        "3.2,0,9",
        "x or { scale: log }; y study; errorbar { low: lo, high: hi }",
    );

    assert_eq!(lines_at_frame(&case), [ARROW, 0]);
    assert_eq!(case.diagnostic_codes(), ["outside-scale"]);
}

#[test]
fn an_end_beyond_the_domain_is_an_arrow() {
    let case = studies(
        "3.2,1.4,90",
        "x or { domain: [0, 5] }; y study; errorbar { low: lo, high: hi }",
    );
    assert_eq!(lines_at_frame(&case), [0, ARROW]);
}

#[test]
fn a_reference_row_is_a_point_with_no_bar() {
    let case = studies("1,,", FOREST);
    let page = case.page();

    assert_eq!(page.symbol_positions("errorbar").len(), 3);
    assert_eq!(page.subpaths("errorbar").len(), 2 * 3);
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn an_interval_with_no_estimate_is_a_bar_with_no_point() {
    let page = studies(",1,4", FOREST).page();

    assert_eq!(page.symbol_positions("errorbar").len(), 2);
    assert_eq!(page.subpaths("errorbar").len(), 3 * 3);
}

#[test]
fn a_row_with_no_number_is_left_out() {
    studies(",,", FOREST).assert_note("missing-values", &["1 row of 3 left out"]);
}

#[test]
fn a_ribbon_runs_to_the_frame_at_an_infinite_end_and_breaks_at_a_blank() {
    let ribbon = |cell: &str| {
        let table = format!("t,lo,hi\n1,1,3\n2,1,3\n3,2,{cell}\n4,2,4\n5,2,4\n");
        Case::new(table, "x t; ribbon { low: lo, high: hi }")
    };

    let open = ribbon("Inf");
    let page = open.page();
    let areas = page.subpath_bounds("ribbon");
    assert_eq!(areas.len(), 1);
    assert_eq!(areas[0].top, page.frames()[0].top);
    assert_eq!(open.diagnostics_text(), "");

    assert_eq!(ribbon("").page().subpaths("ribbon").len(), 2);
}

#[test]
fn params_name_the_mean_and_the_type_of_quantile() {
    let spec =
        "x c; y v { scale: log }; errorbar { spread: quantile, mean: geometric, quantile_type: 2 }";
    let stats = Case::new("c,v\na,1\na,2\na,4\n", spec).stats();

    assert_eq!(stats["params"]["mean"], "geometric");
    assert_eq!(stats["params"]["quantile_type"], 2);
}
