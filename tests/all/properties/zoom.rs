//! An axis with no `domain` fits what a zoom on the other axis leaves in view.

use serde_json::json;

use super::subject::{Subject, column_index, subjects};
use crate::support::Case;

/// The greatest number among the tick labels of an axis.
fn greatest_tick(case: &Case, axis: &str) -> f64 {
    let labels = case.page().texts(&format!("axis {axis}"));
    let numbers = labels
        .iter()
        .filter_map(|label| label.replace(',', "").parse().ok());
    numbers.fold(f64::MIN, f64::max)
}

/// With the rows past x = 6 made a thousand times as high.
fn with_spike(subject: &Subject) -> Subject {
    let mut rows = subject.rows.clone();
    for row in &mut rows {
        if row[column_index("x")].parse::<f64>().unwrap() > 6.0 {
            row[column_index("y")] = "5000".to_owned();
        }
    }
    subject.with_rows(rows)
}

#[test]
fn y_fits_what_is_in_view() {
    // A fit is pulled up by the rows out of view, and a quantile bin plot's axes hold all its cuts.
    const EXEMPT: [&str; 2] = ["regression", "quantile_bin"];

    let mut tried = 0;
    for subject in subjects(48, 9) {
        let has_both = subject.spec["x"] == "x" && subject.spec["y"] == "y";
        if !has_both || EXEMPT.contains(&subject.mark.as_str()) {
            continue;
        }
        let spiked = with_spike(&subject);
        let zoomed = spiked.with_axis_option("x", "domain", json!([1, 4]));

        let whole = greatest_tick(&spiked.case(), "y");
        let in_view = greatest_tick(&zoomed.case(), "y");
        assert!(
            in_view < whole * 0.6,
            "{}: {in_view} of {whole}",
            subject.name
        );
        tried += 1;
    }
    assert!(tried > 10);
}

const SERIES: &str = "t,v,top\n0,1,2\n1,3,4\n2,2,3\n3,4,5\n4,3,4\n9,900,901\n10,1000,1001\n";

#[test]
fn each_kind_of_mark_fits_in_both_orientations() {
    let marks = [
        "line { order: data }",
        "point",
        "bar { orientation: ORIENTATION }",
        "area { orientation: ORIENTATION }",
        "box { orientation: ORIENTATION }",
        "errorbar { low: v, high: top, orientation: ORIENTATION }",
        "ribbon { low: v, high: top, orientation: ORIENTATION }",
    ];
    for mark in marks {
        for (zoomed, fitted, orientation) in [("x", "y", "vertical"), ("y", "x", "horizontal")] {
            let mark = mark.replace("ORIENTATION", orientation);
            let spec = format!("{zoomed} t {{ domain: [0, 4], type: number }}; {fitted} v; {mark}");
            let tick = greatest_tick(&Case::new(SERIES, &spec), fitted);
            assert!((3.5..=5.0).contains(&tick), "{spec}: {tick}");
        }
    }
}

#[test]
fn a_line_is_followed_to_the_side_of_the_frame() {
    let at = |mark: &str| {
        let spec = format!("x t {{ domain: [0, 5] }}; y v; {mark}");
        greatest_tick(&Case::new(SERIES, &spec), "y")
    };
    assert!((150.0..200.0).contains(&at("line")));
    assert_eq!(at("line { step: after }"), 4.0);
    assert!(at("line { step: before }") >= 800.0);
}

#[test]
fn a_histogram_fits_the_bins_in_view_and_keeps_its_zero() {
    let spec = "x t { domain: [8.5, 11] }; weight v; histogram { bin_width: 1 }";
    let page = Case::new("t,v\n1,900\n9,3\n10,4\n", spec).page();
    let labels = page.texts("axis y");
    assert_eq!(labels[0], "0");
    assert!(!labels.contains(&"800".to_owned()), "{labels:?}");
}
