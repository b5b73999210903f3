//! A density curve misses no peak, and shows no spread that the rows do not have.

use serde_json::Value;

use crate::support::{Case, assert_near, csv, number, numbers, rows_where};

fn with_outlier(outlier: &str) -> String {
    format!("v\n1\n2\n2\n3\n3\n3\n4\n4\n5\n{outlier}\n")
}

/// The area under a curve whose places are under `key`, by the trapezoidal rule.
fn area(curve: &[Value], key: &str, transform: fn(f64) -> f64) -> f64 {
    let places = numbers(curve, key);
    let densities = numbers(curve, "density");
    let mut area = 0.0;
    for next in 1..curve.len() {
        let width = transform(places[next]) - transform(places[next - 1]);
        area += width * (densities[next] + densities[next - 1]) / 2.0;
    }
    area
}

fn peak(curve: &[Value]) -> f64 {
    numbers(curve, "density").into_iter().fold(0.0, f64::max)
}

/// `mean(dnorm(3, x, bw.nrd0(x)))` in R.
const PEAK: f64 = 0.250907;

#[test]
fn an_outlier_hides_no_peak() {
    for outlier in ["99999", "1e9", "9.97e36"] {
        let density = Case::new(with_outlier(outlier), "x v; density").stats_table();
        assert_near(peak(&density), PEAK, 0.01);

        let violin = &Case::new(with_outlier(outlier), "y v; violin").stats_table()[0];
        assert_near(peak(violin["curve"].as_array().unwrap()), PEAK, 0.01);
    }
}

#[test]
fn a_curve_with_an_outlier_has_an_area_of_one() {
    for outlier in ["99999", "-1e9"] {
        let curve = Case::new(with_outlier(outlier), "x v; density").stats_table();
        assert_near(area(&curve, "x", |x| x), 1.0, 1e-3);
    }
}

#[test]
fn a_zoomed_curve_has_no_long_steps() {
    let page = Case::new(with_outlier("9"), "x v { domain: [2.9, 3.1] }; density").page();

    let edge = page.subpaths("layer").pop().unwrap();
    assert!(edge.len() > 50);
    assert!(edge.windows(2).all(|pair| pair[1].x - pair[0].x < 5.1));
}

#[test]
fn the_area_on_a_log_axis_is_the_share_that_it_shows() {
    let case = Case::new("v\n0\n1\n3\n10\n", "x v { scale: log }; density");

    assert_near(area(&case.stats_table(), "x", f64::log10), 0.75, 2e-3);
    case.assert_warning("outside-scale", &["1 row of `v`"]);
}

const LOTS: &str = "lot,v\nsame,1000\nsame,1000\nvaried,990\nvaried,1000\nvaried,1010\n";

#[test]
fn a_group_with_no_spread_has_a_spike_and_no_curve() {
    let case = Case::new(LOTS, "x v; color lot; density");

    case.assert_note("too-few-rows", &["`same`", "no spread"]);
    assert!(rows_where(&case.stats_table(), "group", "same").is_empty());
    assert_eq!(case.stats()["params"]["bandwidths"][0]["value"], 1000);
    let page = case.page();
    let spike = page.subpath_bounds("layer")[0];
    assert_eq!(spike.width(), 0.0);
    assert_near(spike.height(), page.frames()[0].height(), 1e-3);
}

#[test]
fn a_violin_with_no_spread_is_a_line() {
    let case = Case::new(LOTS, "x lot; y v; violin");

    case.assert_note("too-few-rows", &["`same`", "no spread"]);
    let line = case.page().subpath_bounds("layer")[0];
    assert_eq!(line.height(), 0.0);
    assert!(line.width() > 20.0);
}

#[test]
fn a_stated_bandwidth_smooths_even_one_value() {
    let case = Case::new("v\n5\n5\n", "x v; density { bandwidth: 1 }");

    assert!(case.diagnostics().is_empty());
    assert_near(peak(&case.stats_table()), 0.3989, 0.01);
}

#[test]
fn a_bandwidth_too_narrow_to_draw_is_widened_with_a_warning() {
    // The small group has a small share of the layer's points, and a spike for each of its rows.
    let spread = (0..=200).map(|row| format!("a,{row}"));
    let crowd = (0..30_000).map(|row| format!("b,{}", row % 2));
    let table = csv("g,v", spread.chain(crowd));
    let case = Case::new(table, "x v; color g; density { bandwidth: 0.001 }");

    case.assert_warning("coarse-curve", &["widened to 0.2"]);
    let bandwidth = number(&case.stats()["params"]["bandwidths"][0]["bandwidth"]);
    assert_near(bandwidth, 0.2, 1e-12);
}
