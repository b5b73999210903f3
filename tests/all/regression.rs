//! Fits, held to R 4.2 on the gallery's data.

use plotc::Severity;
use serde_json::Value;

use crate::support::{Case, assert_near, cloud, csv, number, rounded};

fn mass(options: &str) -> Value {
    let spec = format!(
        "derive {{ w: year - 2006 }}; x flipper_length_mm; y body_mass_g; regression {{ {options} }}"
    );
    Case::about("penguins", &spec).table().remove(0)
}

fn at(fit: &Value, x: f64, key: &str) -> f64 {
    number(
        &fit["curve"]
            .as_array()
            .unwrap()
            .iter()
            .find(|point| point["x"] == x)
            .unwrap()[key],
    )
}

#[track_caller]
fn assert_coefficients(fit: &Value, wanted: &[f64], tolerance: f64) {
    let found = fit["coefficients"].as_array().unwrap();
    assert_eq!(found.len(), wanted.len());
    found
        .iter()
        .zip(wanted)
        .for_each(|(found, wanted)| assert_near(number(found), *wanted, tolerance));
}

#[test]
fn a_line_its_band_and_the_correlations() {
    let fit = mass("band: 0.95");
    assert_coefficients(&fit, &[-5780.831358, 49.68556641], 1e-9);
    assert_near(at(&fit, 200.0, "low"), 4114.256986, 1e-9);
    assert_near(at(&fit, 200.0, "high"), 4198.306860, 1e-9);
    for (key, wanted) in [
        ("pearson", 0.8712017673),
        ("spearman", 0.8399741230),
        ("kendall", 0.6604674953),
    ] {
        assert_near(number(&fit[key]), wanted, 1e-9);
    }
}

#[test]
fn polynomials_are_stable_with_years_as_x() {
    assert_coefficients(
        &mass("degree: 2"),
        &[16770.88044, -173.2311154, 0.5481609032],
        1e-9,
    );
    let fit = &Case::about("nile", "x year; y volume; regression { degree: 5 }").table()[0];
    assert_near(at(fit, 1871.0, "y"), 1104.39340473, 1e-9);
    assert_near(at(fit, 1970.0, "y"), 776.88326742, 1e-9);
}

#[test]
fn timestamps_give_a_slope_per_day() {
    let table = csv(
        "t,y",
        (0..50).map(|second| format!("2024-05-01T12:00:{second:02},{}", 3 * second + 1)),
    );
    let fit = &Case::of(table, "x t; y y; regression").table()[0];
    assert_near(number(&fit["coefficients"][1]), 3.0 * 86_400.0, 1e-9);
}

#[test]
fn precision_weights_give_weighted_least_squares() {
    let fit = mass("weight: { column: w, type: precision }, band: true");
    assert_coefficients(&fit, &[-6075.383128593, 50.976201936], 1e-9);
    assert_near(at(&fit, 172.0, "low"), 2595.7307339, 1e-9);
    assert_near(number(&fit["r2"]), 0.77406845986, 1e-9);
}

/// `MASS::rlm` with the bisquare, run to convergence.
#[test]
fn the_robust_fit() {
    let fit = mass("method: robust, band: true");
    assert_coefficients(&fit, &[-5798.539551, 49.70810196], 1e-8);
    assert_near(
        at(&fit, 200.0, "high") - at(&fit, 200.0, "y"),
        43.123849245,
        1e-6,
    );
}

#[test]
fn a_robust_line_passes_over_an_outlier() {
    let table = csv(
        "x,y",
        (0..20).map(|x| format!("{x},{}", if x == 19 { 500 } else { 2 * x + 1 })),
    );
    assert_coefficients(
        &Case::of(table, "x x; y y; regression robust").table()[0],
        &[1.0, 2.0],
        1e-9,
    );
}

/// `loess(surface = "direct")`. The band's t has δ₁ degrees of freedom.
#[test]
fn loess() {
    let (fit, weighted) = (
        mass("method: loess, band: true"),
        mass("span: 0.3, degree: 1, weight: { column: w, type: precision }"),
    );
    let wanted = [
        (172.0, 3360.727978, 315.363313, 3285.37847),
        (200.0, 4011.599763, 89.10255, 3983.411609),
        (231.0, 5811.355615, 199.085421, 5766.52336),
    ];
    for (x, y, reach, other) in wanted {
        assert_near(at(&fit, x, "y"), y, 1e-9);
        assert_near(at(&fit, x, "high") - y, reach, 1e-6);
        assert_near(at(&weighted, x, "y"), other, 1e-9);
    }
}

/// `nls` with `SSfpl`, which stops at a tolerance of 1e-5.
#[test]
fn the_logistic_curve() {
    let fit = |y: &str| {
        let spec = format!(
            "filter compound == 'A'; derive {{ y: {y} }}; x dose {{ scale: log }}; y y; regression logistic4"
        );
        Case::about("dose-response", &spec).table().remove(0)
    };
    let [bottom, top, midpoint, slope] = [6.384421, 93.317815, 0.394729, 1.231139];
    assert_coefficients(&fit("response"), &[bottom, top, midpoint, slope], 1e-4);
    assert_coefficients(
        &fit("100 - response"),
        &[100.0 - top, 100.0 - bottom, midpoint, -slope],
        1e-4,
    );
}

#[test]
fn on_log_axes_the_fit_is_to_logarithms() {
    let case = Case::about(
        "grunfeld",
        "x value { scale: log }; y invest { scale: log }; regression { annotate: true }",
    );
    assert_coefficients(&case.table()[0], &[-0.92824431, 0.995889986], 1e-8);
    assert!(case.page().texts("annotation")[0].starts_with("log10"));
}

#[test]
fn frequency_weights_equal_repeated_rows() {
    let weighted = cloud(40, 5);
    let copies =
        |line: &str| vec![line.to_owned(); line.rsplit(',').next().unwrap().parse().unwrap()];
    let repeated = csv("x,y,g,w", weighted.lines().skip(1).flat_map(copies));
    for method in ["linear", "polynomial", "loess", "robust"] {
        let spec = format!("x x; y y; regression {{ method: {method}, band: true }}");
        let summary = |case: Case| {
            let fit = case.table().remove(0);
            ["n", "r2", "spearman", "kendall"]
                .map(|key| fit[key].clone())
                .into_iter()
                .chain([fit["curve"][0]["low"].clone()])
                .collect()
        };
        let [one, other] = [
            Case::of(&weighted, &format!("weight w; {spec}")),
            Case::of(&repeated, &spec),
        ]
        .map(summary)
        .map(rounded);
        one.as_array()
            .unwrap()
            .iter()
            .zip(other.as_array().unwrap())
            .for_each(|(one, other)| assert_near(number(one), number(other), 1e-7));
    }
}

#[test]
fn a_band_is_refused_for_sampling_weights() {
    let case = Case::of(
        cloud(30, 1),
        "x x; y y; weight w { type: sampling }; regression { band: true }",
    );
    case.assert_says(Severity::Error, "invalid-weight", &["confidence band"]);
}

#[test]
fn a_bare_method_may_have_a_block_after_it() {
    let table = crate::support::cloud(40, 1);
    let figure = |layer: &str| Case::of(&table, &format!("x x; y y; {layer}")).svg();
    assert_eq!(
        figure("regression robust { degree: 2 }"),
        figure("regression { method: robust, degree: 2 }")
    );
}
