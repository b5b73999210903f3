//! Quantile bin plots and two-dimensional histograms, and what holds for every mark that counts.

use plotc::Severity;
use proptest::prelude::*;
use serde_json::json;

use crate::support::{
    Case, assert_near, cloud, column, csv, number, numbers, rounded, seeded, total,
};

const COUNTING: [&str; 5] = ["sunflower", "varebi", "hexbin", "bin2d", "quantile_bin"];

/// From NumPy's `quantile` and `searchsorted`.
#[test]
fn quantile_bins_match_numpy() {
    let layer = Case::about("nhanes", "x bmi; y systolic; quantile_bin { bins: [5, 4] }").layer();
    assert_eq!(layer["params"]["x_cuts"], json!([23.7, 26.8, 30.1, 34.8]));
    assert_eq!(layer["params"]["y_cuts"], json!([112, 124, 136]));
    let first = &layer["table"][0];
    assert_eq!(first["count"], 353);
    assert_near(number(&first["x"]), 20.8345609065, 1e-9);
    assert_near(number(&first["y"]), 102.7365439093, 1e-9);
}

#[test]
fn ties_stay_together_and_cuts_merge() {
    let case = Case::of(
        "x,y\n0,1\n0,1\n0,1\n1,1\n1,1\n1,1\n1,1\n",
        "x x; y y; quantile_bin",
    );
    case.assert_says(Severity::Note, "uneven-bins", &[]);
    assert_eq!(column(&case.table(), "count"), [3, 4]);
}

#[test]
fn edges_are_decimal() {
    let table = csv(
        "x,y",
        ["0.1", "0.2", "0.3", "0.6", "0.7", "0.85"].map(|x| format!("{x},0")),
    );
    let table = Case::of(table, "x x; y y; bin2d { bin_width: 0.1 }").table();
    assert_eq!(numbers(&table, "x0"), [0.1, 0.2, 0.3, 0.6, 0.7, 0.8]);
}

#[test]
fn on_a_log_axis_bins_are_of_logarithms() {
    let table = "x,y\n1,1\n5,1\n10,1\n99,1\n50,1\n1000,1\n";
    let table = Case::of(table, "x x { scale: log }; y y; bin2d { bins: [3, 1] }").table();
    assert_eq!(
        (numbers(&table, "x0"), numbers(&table, "count")),
        (vec![1.0, 10.0, 100.0], vec![2.0, 3.0, 1.0])
    );
}

#[test]
fn each_works_on_log_axes_under_another_layer() {
    for mark in COUNTING {
        let case = Case::of(
            cloud(300, 1),
            &format!("x x {{ scale: log }}; y y {{ scale: log }}; {mark}; line"),
        );
        assert_eq!(total(&case.table(), "count"), 300.0, "{mark}");
        case.page().assert_legible();
    }
}

#[test]
fn carrs_plot_shows_sparse_bins_as_points() {
    let case = Case::of(
        "x,y,w\n0,0,1\n0.01,0.01,1\n5,5,9\n",
        "x x; y y; weight w; bin2d { bins: 2, points_below: 3 }",
    );
    assert_eq!(case.page().places("layer").len(), 3);
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn counts_add_up_and_weights_equal_repeated_rows(rows in 1..250usize, seed: u64) {
        let weighted = cloud(rows, seed);
        let copies = |line: &str| vec![line.to_owned(); line.rsplit(',').next().unwrap().parse().unwrap()];
        let repeated = csv("x,y,g,w", weighted.lines().skip(1).flat_map(copies));
        let marks = COUNTING.map(|mark| format!("x x; y y; {mark}"));
        for mark in marks.iter().map(String::as_str).chain(["hammock { columns: [g, w] }"]) {
            let (one, other) = (Case::of(&weighted, &format!("weight w; {mark}")), Case::of(&repeated, mark));
            prop_assert_eq!(total(&one.table(), "count"), (repeated.lines().count() - 1) as f64, "{}", mark);
            prop_assert_eq!(rounded(one.layer()), rounded(other.layer()), "{}", mark);
        }
    }
}
