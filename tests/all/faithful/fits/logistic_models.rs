//! Each series is logistic in x or in log x by its own rows, unless the spec says which.

use super::{annotation_of, coefficient, fit_of};
use crate::support::{Case, assert_near, csv, only_notes};

const UNEVEN_DOSES: [f64; 8] = [0.0, 10.0, 25.0, 50.0, 75.0, 100.0, 150.0, 200.0];

/// Rows of `x,y` that follow Hill's equation.
fn inhibition(doses: &[f64], ic50: f64, slope: f64) -> Vec<String> {
    let response = |dose: f64| 100.0 / (1.0 + (dose / ic50).powf(slope));
    let rows = doses
        .iter()
        .map(|dose| format!("{dose},{:.2}", response(*dose)));
    rows.collect()
}

/// Rows of `x,y` that are logistic in time, with a midpoint of 8.
fn growth(noise: f64) -> Vec<String> {
    let rows = (0..=20).map(|day| {
        let size = 100.0 / (1.0 + f64::exp(f64::from(8 - day) / 2.0));
        format!("{day},{:.2}", size + noise * f64::sin(f64::from(day * day)))
    });
    rows.collect()
}

fn fitted(rows: &[String], scale: &str, option: &str) -> Case {
    let layer = format!("regression {{ method: logistic4, annotate: equation{option} }}");
    let spec = format!("x x {{ scale: {scale} }}; y y; {layer}");
    Case::new(csv("x,y", rows.to_vec()), &spec)
}

#[test]
fn doses_in_any_steps_give_one_ic50_on_every_scale() {
    let even: Vec<f64> = (0..=20).map(|step| f64::from(10 * step)).collect();
    for doses in [&UNEVEN_DOSES[..], &even, &even[1..]] {
        for slope in [1.5, 2.5, 4.0] {
            for scale in ["log", "linear", "sqrt", "symlog"] {
                let case = fitted(&inhibition(doses, 60.0, slope), scale, "");

                assert_near(coefficient(&fit_of(&case), 2), 60.0, 1e-3);
                assert!(only_notes(&case.diagnostics()), "{slope} on {scale}");
                if scale != "log" {
                    case.assert_note("ambiguous-value", &["is logistic in log x", "logistic_in"]);
                }
            }
        }
    }
}

#[test]
fn other_series_do_not_change_the_model() {
    let series = [
        inhibition(&[0.0, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0], 40.0, 2.0),
        inhibition(&UNEVEN_DOSES, 40.0, 2.0),
        growth(0.0),
    ];
    let mut rows = Vec::new();
    for (name, own) in ["a", "b", "c"].into_iter().zip(&series) {
        rows.extend(own.iter().map(|row| format!("{row},{name}")));
    }
    let table = csv("x,y,g", rows);

    for split in ["color g", "facet g"] {
        let case = Case::new(&table, &format!("x x; y y; {split}; regression logistic4"));
        let mut fits = Vec::new();
        for panel in case.all_stats() {
            fits.extend(panel["table"].as_array().unwrap().clone());
        }

        let models: Vec<_> = fits.iter().map(|fit| &fit["logistic_in"]).collect();
        assert_eq!(models, ["log_x", "log_x", "x"]);
        for (fit, own) in fits.iter().zip(&series) {
            let alone = fit_of(&fitted(own, "linear", ""));
            assert_eq!(fit["coefficients"], alone["coefficients"]);
        }
    }
}

#[test]
fn growth_stays_logistic_in_time_through_noise() {
    for noise in [0.0, 1.0, 3.0, 10.0] {
        let fit = fit_of(&fitted(&growth(noise), "linear", ""));
        assert_eq!(fit["logistic_in"], "x", "{noise}");
    }
    assert_eq!(fitted(&growth(1.0), "linear", "").diagnostics_text(), "");
}

#[test]
fn a_note_names_the_model_if_the_other_may_be_meant() {
    // These rows are too noisy to tell the curves apart. R's `nls` gives Hill's midpoint as 59.5.
    let noisy = "0,102 10,96 25,91 50,63 75,33 100,24 150,7 200,6";
    let noisy: Vec<String> = noisy.split(' ').map(str::to_owned).collect();
    fitted(&noisy, "linear", "").assert_note(
        "ambiguous-value",
        &["rows is logistic in x;", "midpoint at 59.5"],
    );

    fitted(&growth(0.0), "log", "").assert_note(
        "ambiguous-value",
        &["rows is logistic in log x", "midpoint at 8"],
    );
}

#[test]
fn a_stated_model_holds_on_every_scale_with_no_note() {
    let rows = &growth(0.0)[1..];
    for scale in ["log", "linear", "sqrt", "symlog"] {
        let in_x = fitted(rows, scale, ", logistic_in: x");
        assert_eq!(annotation_of(&in_x), "midpoint8,rate0.5");
        assert_eq!(in_x.diagnostics_text(), "");

        let in_log_x = fitted(rows, scale, ", logistic_in: log_x");
        assert_eq!(
            annotation_of(&in_log_x),
            annotation_of(&fitted(rows, "log", ""))
        );
        assert_eq!(in_log_x.diagnostics_text(), "");
    }
}

#[test]
fn a_model_that_cannot_apply_is_refused() {
    Case::new(
        csv("x,y", growth(0.0)),
        "x x; y y; regression { method: loess, logistic_in: x }",
    )
    .assert_error("unused-option", &["logistic4"]);

    let dated = csv("x,y", (1..9).map(|day| format!("2024-01-0{day},{day}")));
    Case::new(dated, "x x; y y; regression { logistic_in: log_x }")
        .assert_error("conflicting-options", &["date"]);
}
