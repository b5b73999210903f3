//! Fits, held to R 4.2 on the gallery's data.

use serde_json::Value;

use crate::support::{Case, assert_near, csv, number, point_cloud, repeat_by_weight, rounded};

#[test]
fn a_line_its_band_and_the_correlations() {
    let fit = penguin_fit("band: 0.95");

    assert_coefficients(&fit, &[-5780.831358, 49.68556641], 1e-9);
    assert_near(curve_at(&fit, 200.0, "low"), 4114.256986, 1e-9);
    assert_near(curve_at(&fit, 200.0, "high"), 4198.306860, 1e-9);
    assert_near(number(&fit["pearson"]), 0.8712017673, 1e-9);
    assert_near(number(&fit["spearman"]), 0.8399741230, 1e-9);
    assert_near(number(&fit["kendall"]), 0.6604674953, 1e-9);
}

#[test]
fn a_quadratic() {
    let fit = penguin_fit("degree: 2");
    assert_coefficients(&fit, &[16770.88044, -173.2311154, 0.5481609032], 1e-9);
}

#[test]
fn polynomials_are_stable_with_years_as_x() {
    let case = Case::from_dataset("nile", "x year; y volume; regression { degree: 5 }");

    let fit = first_fit(&case);

    assert_near(curve_at(&fit, 1871.0, "y"), 1104.39340473, 1e-9);
    assert_near(curve_at(&fit, 1970.0, "y"), 776.88326742, 1e-9);
}

#[test]
fn timestamps_give_a_slope_per_day() {
    let seconds_per_day = 86_400.0;
    let rows = (0..50).map(|second| format!("2024-05-01T12:00:{second:02},{}", 3 * second + 1));

    let fit = first_fit(&Case::new(csv("t,y", rows), "x t; y y; regression"));

    let slope = number(&fit["coefficients"][1]);
    assert_near(slope, 3.0 * seconds_per_day, 1e-9);
}

#[test]
fn precision_weights_give_weighted_least_squares() {
    let fit = penguin_fit("weight: { column: w, type: precision }, band: true");

    assert_coefficients(&fit, &[-6075.383128593, 50.976201936], 1e-9);
    assert_near(curve_at(&fit, 172.0, "low"), 2595.7307339, 1e-9);
    assert_near(number(&fit["r2"]), 0.77406845986, 1e-9);
}

/// `MASS::rlm` with the bisquare, run to convergence.
#[test]
fn the_robust_fit() {
    let fit = penguin_fit("method: robust, band: true");

    assert_coefficients(&fit, &[-5798.539551, 49.70810196], 1e-8);
    let half_band = curve_at(&fit, 200.0, "high") - curve_at(&fit, 200.0, "y");
    assert_near(half_band, 43.123849245, 1e-6);
}

#[test]
fn a_robust_line_passes_over_an_outlier() {
    let on_the_line = (0..19).map(|x| format!("{x},{}", 2 * x + 1));
    let table = csv("x,y", on_the_line) + "19,500\n";

    let fit = first_fit(&Case::new(table, "x x; y y; regression robust"));

    assert_coefficients(&fit, &[1.0, 2.0], 1e-9);
}

/// `loess(surface = "direct")`. The band's t has δ₁ degrees of freedom.
#[test]
fn loess_and_its_band() {
    let fit = penguin_fit("method: loess, band: true");

    for (x, y, half_band) in [
        (172.0, 3360.727978, 315.363313),
        (200.0, 4011.599763, 89.10255),
        (231.0, 5811.355615, 199.085421),
    ] {
        assert_near(curve_at(&fit, x, "y"), y, 1e-9);
        assert_near(curve_at(&fit, x, "high") - y, half_band, 1e-6);
    }
}

#[test]
fn weighted_loess_of_local_lines() {
    let fit = penguin_fit("span: 0.3, degree: 1, weight: { column: w, type: precision }");

    assert_near(curve_at(&fit, 172.0, "y"), 3285.37847, 1e-9);
    assert_near(curve_at(&fit, 200.0, "y"), 3983.411609, 1e-9);
    assert_near(curve_at(&fit, 231.0, "y"), 5766.52336, 1e-9);
}

/// `nls` with `SSfpl`, which stops at a tolerance of 1e-5.
#[test]
fn the_logistic_curve_rising_or_falling() {
    let bottom = 6.384421;
    let top = 93.317815;
    let midpoint = 0.394729;
    let slope = 1.231139;

    let rising = dose_response_fit("response");
    assert_coefficients(&rising, &[bottom, top, midpoint, slope], 1e-4);

    let falling = dose_response_fit("100 - response");
    let mirrored = [100.0 - top, 100.0 - bottom, midpoint, -slope];
    assert_coefficients(&falling, &mirrored, 1e-4);
}

fn dose_response_fit(response: &str) -> Value {
    let spec = format!(
        "
        filter compound == 'A'
        derive {{ y: {response} }}
        x dose {{ scale: log }}
        y y
        regression logistic4
        "
    );
    first_fit(&Case::from_dataset("dose-response", &spec))
}

#[test]
fn on_log_axes_the_fit_is_to_logarithms() {
    let spec = "
        x value { scale: log }
        y invest { scale: log }
        regression { annotate: true }
    ";
    let case = Case::from_dataset("grunfeld", spec);

    assert_coefficients(&first_fit(&case), &[-0.92824431, 0.995889986], 1e-8);
    let equation = &case.page().texts("annotation")[0];
    assert!(equation.starts_with("log10"));
}

#[test]
fn frequency_weights_equal_repeated_rows() {
    let table = point_cloud(40, 5);
    for method in ["linear", "polynomial", "loess", "robust"] {
        let spec = format!("x x; y y; regression {{ method: {method}, band: true }}");
        let weighted = Case::new(&table, &format!("weight w; {spec}"));
        let repeated = Case::new(repeat_by_weight(&table), &spec);

        let weighted_fit = rounded(first_fit(&weighted));
        let repeated_fit = rounded(first_fit(&repeated));

        for path in ["/n", "/r2", "/spearman", "/kendall", "/curve/0/low"] {
            let actual = number(weighted_fit.pointer(path).unwrap());
            let expected = number(repeated_fit.pointer(path).unwrap());
            assert_near(actual, expected, 1e-7);
        }
    }
}

#[test]
fn a_band_is_refused_for_sampling_weights() {
    let spec = "x x; y y; weight w { type: sampling }; regression { band: true }";
    Case::new(point_cloud(30, 1), spec).assert_error("invalid-weight", &["confidence band"]);
}

#[test]
fn a_bare_method_may_have_a_block_after_it() {
    let table = point_cloud(40, 1);
    let bare = Case::new(&table, "x x; y y; regression robust { degree: 2 }");
    let in_block = Case::new(&table, "x x; y y; regression { method: robust, degree: 2 }");

    assert_eq!(bare.svg(), in_block.svg());
}

/// The statistics have a row for the fit to each group.
fn first_fit(case: &Case) -> Value {
    case.stats_table().remove(0)
}

/// The penguins' body mass on their flipper length. A column `w`, from 1 to 3, can be a weight.
fn penguin_fit(options: &str) -> Value {
    let spec = format!(
        "
        derive {{ w: year - 2006 }}
        x flipper_length_mm
        y body_mass_g
        regression {{ {options} }}
        "
    );
    first_fit(&Case::from_dataset("penguins", &spec))
}

/// The fitted `y`, or the `low` or `high` edge of the band, at an `x` where the curve is sampled.
fn curve_at(fit: &Value, x: f64, key: &str) -> f64 {
    let curve = fit["curve"].as_array().unwrap();
    let sample = curve.iter().find(|sample| sample["x"] == x).unwrap();
    number(&sample[key])
}

#[track_caller]
fn assert_coefficients(fit: &Value, expected: &[f64], tolerance: f64) {
    let actual = fit["coefficients"].as_array().unwrap();
    assert_eq!(actual.len(), expected.len());
    for (actual, expected) in actual.iter().zip(expected) {
        assert_near(number(actual), *expected, tolerance);
    }
}
