//! Quantile bin plots and two-dimensional histograms, and what holds for every mark that counts.

use proptest::prelude::*;
use serde_json::json;

use crate::support::{
    Case, assert_near, column, csv, number, numbers, point_cloud, repeat_by_weight, rounded,
    seeded, total,
};

/// The marks that count the rows in bins of x and y.
const BINNING_MARKS: [&str; 5] = ["sunflower", "varebi", "hexbin", "bin2d", "quantile_bin"];

/// From NumPy's `quantile` and `searchsorted`.
#[test]
fn quantile_bins_match_numpy() {
    let spec = "x bmi; y systolic; quantile_bin { bins: [5, 4] }";

    let stats = Case::from_dataset("nhanes", spec).stats();

    assert_eq!(stats["params"]["x_cuts"], json!([23.7, 26.8, 30.1, 34.8]));
    assert_eq!(stats["params"]["y_cuts"], json!([112, 124, 136]));
    let first_bin = &stats["table"][0];
    assert_eq!(first_bin["count"], 353);
    assert_near(number(&first_bin["x"]), 20.8345609065, 1e-9);
    assert_near(number(&first_bin["y"]), 102.7365439093, 1e-9);
}

#[test]
fn ties_stay_together_and_cuts_merge() {
    let table = "x,y\n0,1\n0,1\n0,1\n1,1\n1,1\n1,1\n1,1\n";
    let case = Case::new(table, "x x; y y; quantile_bin");

    case.assert_note("uneven-bins", &[]);
    assert_eq!(column(&case.stats_table(), "count"), [3, 4]);
}

/// In binary, 0.3 / 0.1 is just under 3, which would put 0.3 in the bin below.
#[test]
fn edges_are_decimal() {
    let rows = ["0.1,0", "0.2,0", "0.3,0", "0.6,0", "0.7,0", "0.85,0"];
    let bins = Case::new(csv("x,y", rows), "x x; y y; bin2d { bin_width: 0.1 }").stats_table();
    assert_eq!(numbers(&bins, "x0"), [0.1, 0.2, 0.3, 0.6, 0.7, 0.8]);
}

#[test]
fn on_a_log_axis_bins_are_of_logarithms() {
    let table = "x,y\n1,1\n5,1\n10,1\n99,1\n50,1\n1000,1\n";

    let bins = Case::new(table, "x x { scale: log }; y y; bin2d { bins: [3, 1] }").stats_table();

    assert_eq!(numbers(&bins, "x0"), [1.0, 10.0, 100.0]);
    assert_eq!(numbers(&bins, "count"), [2.0, 3.0, 1.0]);
}

#[test]
fn each_mark_works_on_log_axes_under_another_layer() {
    for mark in BINNING_MARKS {
        let spec = format!("x x {{ scale: log }}; y y {{ scale: log }}; {mark}; line");
        let case = Case::new(point_cloud(300, 1), &spec);

        assert_eq!(total(&case.stats_table(), "count"), 300.0, "{mark}");
        case.page().assert_legible();
    }
}

#[test]
fn carrs_plot_shows_sparse_bins_as_points() {
    let table = "x,y,w\n0,0,1\n0.01,0.01,1\n5,5,9\n";
    let spec = "x x; y y; weight w; bin2d { bins: 2, points_below: 3 }";

    let page = Case::new(table, spec).page();

    assert_eq!(page.symbol_positions("layer").len(), 3);
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn counts_add_up_and_weights_equal_repeated_rows(rows in 1..250usize, seed: u64) {
        let table = point_cloud(rows, seed);
        for mark in BINNING_MARKS {
            assert_weights_count_as_rows(&table, &format!("x x; y y; {mark}"));
        }
        assert_weights_count_as_rows(&table, "hammock { columns: [g, w] }");
    }
}

fn assert_weights_count_as_rows(table: &str, spec: &str) {
    let repeated_table = repeat_by_weight(table);
    let total_weight = (repeated_table.lines().count() - 1) as f64;

    let weighted = Case::new(table, &format!("weight w; {spec}"));
    let repeated = Case::new(repeated_table, spec);

    assert_eq!(
        total(&weighted.stats_table(), "count"),
        total_weight,
        "{spec}"
    );
    assert_eq!(
        rounded(weighted.stats()),
        rounded(repeated.stats()),
        "{spec}"
    );
}
