//! Fitted curves, and what is written beside them. Expected values are from R 4.2.

mod annotations;
mod dose_response;
mod gaps;
mod loess;
mod logistic_models;

use serde_json::Value;

use crate::support::{Case, assert_near, csv, number, numbers, point_cloud, repeat_by_weight};

/// The statistics of the first curve.
fn fit_of(case: &Case) -> Value {
    case.stats_table().remove(0)
}

fn curve_of(fit: &Value) -> &[Value] {
    fit["curve"].as_array().unwrap()
}

fn coefficient(fit: &Value, index: usize) -> f64 {
    number(&fit["coefficients"][index])
}

/// The `y`, `low` or `high` of a curve at any x, read along its straight segments.
fn read_curve(fit: &Value, x: f64, key: &str) -> f64 {
    let places = numbers(curve_of(fit), "x");
    let heights = numbers(curve_of(fit), key);
    let after = places.partition_point(|place| *place < x).max(1);
    let fraction = (x - places[after - 1]) / (places[after] - places[after - 1]);
    heights[after - 1] + fraction * (heights[after] - heights[after - 1])
}

/// The annotation, without its spaces.
fn annotation_of(case: &Case) -> String {
    let text = case.page().texts("annotation").concat();
    text.split_whitespace().collect()
}

fn straight_line() -> String {
    csv("x,y", (0..=5).map(|x| format!("{x},{}", 20 * x)))
}

#[test]
fn only_a_log_scale_changes_a_fit() {
    let table = csv(
        "x,y",
        (1..30).map(|x| format!("{x},{}", 40 + x + x * x % 7)),
    );
    for method in ["linear", "polynomial", "robust", "loess", "logistic4"] {
        let layer = format!("regression {{ method: {method}, band: true }}");
        let plain = fit_of(&Case::new(&table, &format!("x x; y y; {layer}")));
        for axes in [
            "x x { scale: sqrt }; y y { scale: symlog }",
            "x x { scale: symlog }; y y { scale: sqrt }",
            "x x { domain: [12, 11] }; y y; width 60mm",
        ] {
            let fit = fit_of(&Case::new(&table, &format!("{axes}; {layer}")));
            assert_eq!(fit, plain, "{method} with {axes}");
        }
    }
}

#[test]
fn a_sqrt_axis_bends_a_line() {
    let case = Case::new(straight_line(), "x x; y y { scale: sqrt }; regression");
    let fit = fit_of(&case);
    assert_near(coefficient(&fit, 1), 20.0, 1e-12);
    assert_eq!(curve_of(&fit)[3]["low"], Value::Null);
    assert_eq!(case.diagnostics_text(), "");

    // A quarter of the way along, the root is halfway up.
    let line = case.page().subpaths("regression").remove(0);
    let (start, end) = (line[0], line[line.len() - 1]);
    for vertex in &line {
        let along = (vertex.x - start.x) / (end.x - start.x);
        let up = (vertex.y - start.y) / (end.y - start.y);
        assert!((up * up - along).abs() < 1e-3);
    }
    assert!(line.len() > 80);
}

#[test]
fn a_line_that_goes_below_a_sqrt_axis_is_cut_with_a_warning() {
    let case = Case::new(
        "x,y\n0,0\n1,0\n2,1\n3,9\n",
        "x x; y y { scale: sqrt }; regression",
    );
    case.assert_warning("outside-scale", &["curve is cut", "-1.7"]);
}

#[test]
fn negative_values_on_a_sqrt_axis_stay_in_the_fit() {
    let table = csv(
        "x,y",
        (-3..20).map(|x| format!("{x},{}", 2 * x + x * x % 7 - 4)),
    );
    for method in ["linear", "polynomial", "robust", "loess"] {
        let fitted = |axes: &str| Case::new(&table, &format!("{axes}; regression {method}"));
        let plain = fit_of(&fitted("x x; y y"));
        for (axes, phrase) in [
            ("x x { scale: sqrt }; y y", "uses 3 rows"),
            ("x x; y y { scale: sqrt }", "cut at the frame"),
        ] {
            let case = fitted(axes);
            for key in ["n", "coefficients", "r2"] {
                assert_eq!(fit_of(&case)[key], plain[key], "{method} with {axes}");
            }
            case.assert_warning("outside-scale", &[phrase]);
        }
    }
}

#[test]
fn a_zoomed_curve_is_still_smooth() {
    let table = csv(
        "x,y",
        (0..=100).map(|x| format!("{x},{}", (x - 50) * (x - 50))),
    );
    let spec = "x x { domain: [49.5, 50.5] }; y y { domain: [0, 0.3] }; regression polynomial";
    let line = Case::new(table, spec)
        .page()
        .subpaths("regression")
        .remove(0);
    assert!(line.len() > 40, "{} vertices", line.len());
}

#[test]
fn frequency_weights_equal_repeated_rows_at_every_point() {
    let sigmoid = (0..40).map(|row| {
        let y = 100.0 / (1.0 + f64::exp(5.0 - f64::from(row) / 4.0)) + f64::from(row * row % 11);
        format!("{row},{y:.3},{}", 1 + row % 4)
    });
    let table = csv("x,y,w", sigmoid);
    for method in ["linear", "polynomial", "robust", "loess", "logistic4"] {
        let spec =
            format!("x x; y y; regression {{ method: {method}, band: true, annotate: true }}");
        let weighted = Case::new(&table, &format!("weight w; {spec}"));
        let repeated = Case::new(repeat_by_weight(&table), &spec);
        assert_eq!(annotation_of(&weighted), annotation_of(&repeated));

        for key in ["x", "y", "low", "high"] {
            let actual = numbers(curve_of(&fit_of(&weighted)), key);
            let expected = numbers(curve_of(&fit_of(&repeated)), key);
            assert_eq!(actual.len(), expected.len(), "{method}");
            for (actual, expected) in actual.into_iter().zip(expected) {
                assert!((actual - expected).abs() < 1e-6, "{method} {key}");
            }
        }
    }
}

#[test]
fn a_ramp_of_colour_does_not_split_the_fit() {
    let table = "a,b,depth\n1,2,0.5\n2,3,1.7\n3,5,2.2\n4,4,3.9\n5,7,4.1\n";
    let case = Case::new(table, "x a; y b; color depth; regression; point");
    let points_alone = Case::new(table, "x a; y b; color depth; point");

    assert_eq!(case.diagnostics_text(), "");
    assert_eq!(case.stats_table().len(), 1);
    assert_eq!(fit_of(&case)["n"], 5);
    let legend = case.page().texts("legend");
    assert!(legend.contains(&"depth".to_owned()));
    assert_eq!(legend, points_alone.page().texts("legend"));
}

#[test]
fn rows_with_no_colour_on_a_ramp_stay_in_the_fit() {
    let table = "a,b,depth\n1,2,0.5\n2,3,\n3,5,2.2\n4,4,-3\n5,7,4.1\n";
    let points = "x a; y b; color depth { scale: log }; point";
    let case = Case::new(table, &format!("{points}; regression"));

    let fit = &case.all_stats()[1]["table"][0];
    assert_eq!(fit["n"], 5);
    assert_near(coefficient(fit, 1), 1.1, 1e-12);
    let legend = Case::new(table, points).page().texts("legend");
    assert_eq!(case.page().texts("legend"), legend);
}

#[test]
fn a_few_repeated_numbers_are_still_groups() {
    let rows = (0..12).map(|row| format!("{row},{},{}", row * row, 2020 + row % 3));
    let case = Case::new(
        csv("x,y,year", rows),
        "x x; y y; color year; regression; point",
    );
    assert_eq!(case.stats_table().len(), 3);
}

#[test]
fn options_with_no_effect_get_a_warning() {
    let table = point_cloud(30, 1);
    let with = |options: &str| Case::new(&table, &format!("x x; y y; regression {{ {options} }}"));

    with("style: { fill: red }").assert_warning("unused-option", &["band: true"]);
    with("method: logistic4, degree: 1e30").assert_warning("unused-option", &["no degree"]);
    assert_eq!(
        with("band: true, style: { fill: red }").diagnostics_text(),
        ""
    );
}

#[test]
fn a_failed_fit_gets_the_help_for_its_cause() {
    let flat = csv("x,y", (1..9).map(|x| format!("{x},5")));
    Case::new(flat, "x x; y y; regression logistic4").assert_error("too-few-rows", &["one value"]);

    let crowded = "x,y\n1,1\n2,3\n3,2\n1e30,4\n";
    Case::new(crowded, "x x; y y; regression { degree: 3 }")
        .assert_error("too-few-rows", &["too close together"]);
}
