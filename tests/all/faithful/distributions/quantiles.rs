//! Quantiles and shares use every row, and each row's whole weight.

use serde_json::Value;

use crate::support::{Case, Rect, assert_near, csv, number, numbers, total};

const COUNTS: &str = "v\n0\n0\n0\n2\n10\n50\n100\n";

fn quartiles(row: &Value) -> [f64; 3] {
    ["q1", "median", "q3"].map(|key| number(&row[key]))
}

#[test]
fn a_log_axis_changes_no_quartile() {
    for mark in ["box", "violin"] {
        for axis in ["x", "y"] {
            let case = Case::new(COUNTS, &format!("{axis} v {{ scale: log }}; {mark}"));

            assert_eq!(quartiles(&case.stats_table()[0]), [0.0, 2.0, 30.0]);
            case.assert_warning("outside-scale", &["log scale"]);
        }
    }
}

#[test]
fn a_box_that_reaches_zero_runs_to_the_frame_of_a_log_axis() {
    let page = Case::new(COUNTS, "y v { scale: log }; box").page();

    let drawn = Rect::around(&page.subpaths("layer").concat());
    assert_near(drawn.bottom, page.frames()[0].bottom, 1e-3);
}

#[test]
fn a_square_root_axis_changes_no_quartile() {
    let case = Case::new("v\n-8\n-4\n1\n4\n9\n", "y v { scale: sqrt }; box");
    assert_eq!(quartiles(&case.stats_table()[0]), [-4.0, 1.0, 4.0]);
}

#[test]
fn an_axis_that_can_show_no_row_is_refused() {
    for mark in [
        "box",
        "violin",
        "ecdf",
        "density",
        "histogram { show: percent }",
    ] {
        let case = Case::new("v\n0\n-1\n", &format!("x v {{ scale: log }}; {mark}"));
        case.assert_error("no-rows", &["none of the rows"]);
    }
}

#[test]
fn cumulative_shares_count_the_rows_off_a_log_axis() {
    let steps = Case::new(COUNTS, "x v { scale: log }; ecdf").stats_table();

    let sevenths = [3.0, 4.0, 5.0, 6.0, 7.0].map(|count| count / 7.0);
    assert_eq!(numbers(&steps, "y"), sevenths);
}

#[test]
fn a_histograms_shares_count_the_rows_off_a_log_axis() {
    let histogram = |show: &str| {
        let layer = format!("histogram {{ bin_width: 0.5, show: {show} }}");
        Case::new(COUNTS, &format!("x v {{ scale: log }}; {layer}"))
    };

    let percent = histogram("percent");
    assert_near(total(&percent.stats_table(), "height"), 400.0 / 7.0, 1e-12);
    percent.assert_warning("outside-scale", &["3 rows of `v`", "no bar"]);

    let area = total(&histogram("density").stats_table(), "height") * 0.5;
    assert_near(area, 4.0 / 7.0, 1e-12);
}

/// A figure of values `v` with sampling weights, given as pairs.
fn surveyed(rows: &[(f64, f64)], layer: &str) -> Case {
    let table = csv("v,w", rows.iter().map(|(v, w)| format!("{v},{w}")));
    Case::new(
        table,
        &format!("y v; weight w {{ type: sampling }}; {layer}"),
    )
}

const SURVEY: [(f64, f64); 8] = [
    (3.0, 0.4),
    (9.0, 2.3),
    (14.0, 1.1),
    (20.0, 0.2),
    (27.0, 3.7),
    (35.0, 0.9),
    (48.0, 1.6),
    (60.0, 0.5),
];

/// The values are from `survey::svyquantile`.
#[test]
fn a_weighted_quantile_is_where_its_share_is_reached() {
    for mark in ["box", "violin"] {
        let uneven = surveyed(&SURVEY, mark).stats_table();
        assert_eq!(quartiles(&uneven[0]), [9.0, 27.0, 35.0]);

        let heavy_ends = surveyed(&[(10.0, 4.5), (20.0, 1.0), (90.0, 4.5)], mark).stats_table();
        assert_eq!(quartiles(&heavy_ends[0]), [10.0, 20.0, 90.0]);
    }
}

#[test]
fn a_light_row_does_not_stretch_the_middle_of_the_data() {
    let layer = "errorbar { spread: quantile, level: 0.5 }";

    let bar = &surveyed(&[(20.0, 0.99), (90.0, 0.01)], layer).stats_table()[0];

    assert_eq!([number(&bar["low"]), number(&bar["high"])], [20.0, 20.0]);
}

#[test]
fn weighted_quantiles_favour_neither_end() {
    // Each quartile's share is reached exactly, between two rows.
    let exact = [
        (1.0, 0.1),
        (2.0, 0.15),
        (4.0, 0.25),
        (8.0, 0.25),
        (16.0, 0.25),
    ];
    for rows in [exact.as_slice(), &SURVEY] {
        let negated: Vec<(f64, f64)> = rows.iter().map(|(v, w)| (-v, *w)).collect();

        let [q1, median, q3] = quartiles(&surveyed(rows, "box").stats_table()[0]);
        let mirrored = quartiles(&surveyed(&negated, "box").stats_table()[0]);

        assert_eq!(mirrored, [-q3, -median, -q1]);
    }
}

#[test]
fn equal_sampling_weights_are_no_weights() {
    let boxes = surveyed(&[(10.0, 0.1), (20.0, 0.1), (90.0, 0.1)], "box").stats_table();
    assert_eq!(quartiles(&boxes[0]), [15.0, 20.0, 55.0]);
}

#[test]
fn a_whisker_never_ends_inside_its_box() {
    let high = Case::new("v\n1\n2\n3\n100\n", "y v; box").stats_table();
    assert_eq!(high[0]["whisker_high"], 27.25);

    let low = Case::new("v\n-1\n-2\n-3\n-100\n", "y v; box").stats_table();
    assert_eq!(low[0]["whisker_low"], -27.25);
}
