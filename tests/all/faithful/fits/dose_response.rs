//! An EC50 is a property of the data, and is stated only if they settle it.

use super::{annotation_of, coefficient, fit_of};
use crate::support::{Case, assert_near, csv};

const DOSES: [f64; 9] = [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0];
const CONTROLS: &str = "x,y\n0,100\n0,98\n1,70\n3,55\n10,35\n30,20\n100,12\n300,10\n";
const FIT: &str = "regression { method: logistic4, annotate: equation }";

fn responses(response: impl Fn(f64) -> f64) -> String {
    csv(
        "x,y",
        DOSES.map(|dose| format!("{dose},{}", response(dose))),
    )
}

fn on_log_x(table: impl AsRef<[u8]>) -> Case {
    Case::new(table, &format!("x x {{ scale: log }}; y y; {FIT}"))
}

#[test]
fn the_ec50_is_the_same_on_every_scale() {
    let table = responses(|dose| 2.0 + 98.0 * dose / (dose + 1.0));
    for x_scale in ["log", "symlog", "sqrt", "linear"] {
        for y_scale in ["log", "symlog", "sqrt", "linear"] {
            let spec = format!("x x {{ scale: {x_scale} }}; y y {{ scale: {y_scale} }}; {FIT}");
            let case = Case::new(&table, &spec);

            assert_eq!(annotation_of(&case), "EC50=1,Hillslope1", "{spec}");
            if x_scale == "log" {
                assert_eq!(case.diagnostics_text(), "");
            } else {
                case.assert_note("ambiguous-value", &["log x"]);
            }
        }
    }
}

#[test]
fn evenly_spaced_x_give_a_growth_curve() {
    let rows = (0..=20).map(|day| format!("{day},{}", 1.0 / (1.0 + f64::exp(f64::from(8 - day)))));
    let case = Case::new(csv("x,y", rows), &format!("x x; y y; {FIT}"));

    assert_eq!(annotation_of(&case), "midpoint8,rate1");
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn growth_at_doubling_times_is_still_logistic_in_time() {
    let days = [1, 2, 4, 8, 16, 32, 64];
    let rows = days.map(|day| {
        format!(
            "{day},{}",
            1.0 / (1.0 + f64::exp(f64::from(12 - day) / 4.0))
        )
    });
    let case = Case::new(csv("x,y", rows), &format!("x x; y y; {FIT}"));

    assert_eq!(annotation_of(&case), "midpoint12,rate0.25");
}

#[test]
fn controls_at_dose_zero_stay_in_the_fit() {
    for scale in ["log", "symlog"] {
        let case = Case::new(CONTROLS, &format!("x x {{ scale: {scale} }}; y y; {FIT}"));
        let fit = fit_of(&case);

        assert_eq!(fit["n"], 8);
        assert_eq!(fit["settled"], true);
        assert_near(coefficient(&fit, 1), 98.9, 1e-3);
        assert_near(coefficient(&fit, 2), 3.31, 2e-3);
    }
    on_log_x(CONTROLS).assert_note("outside-scale", &["uses 2 rows at dose 0"]);
    assert_eq!(on_log_x(CONTROLS).diagnostics().len(), 1);
}

#[test]
fn a_negative_dose_is_left_out_with_a_warning() {
    let case = on_log_x(format!("{CONTROLS}-1,50\n"));

    case.assert_warning("outside-scale", &["1 row", "negative"]);
    assert_eq!(fit_of(&case)["n"], 8);
}

#[test]
fn a_negative_response_counts_on_a_log_axis() {
    let table = responses(|dose| 100.0 * dose / (dose + 1.0) - 2.0);
    let case = Case::new(
        table,
        &format!("x x {{ scale: log }}; y y {{ scale: log }}; {FIT}"),
    );

    assert_near(coefficient(&fit_of(&case), 0), -2.0, 1e-6);
    case.assert_warning("outside-scale", &["cut at the frame"]);
}

#[test]
fn an_ec50_that_the_rows_do_not_settle_is_not_stated() {
    let no_plateau = "x,y\n0.1,1\n0.3,2\n1,3\n3,8\n10,22\n30,65\n".to_owned();
    let late_start = "x,y\n0,0\n3,75\n10,90.9\n30,96.8\n100,99\n".to_owned();
    let cases = [
        (no_plateau, "top of the curve"),
        (
            responses(|dose| 100.0 / (1.0 + dose / 500.0)),
            "bottom of the curve",
        ),
        (late_start, "outside the doses"),
        (
            responses(|dose| 50.0 + f64::sin(1000.0 * dose)),
            "no clear response",
        ),
        (
            responses(|dose| if dose < 2.0 { 0.0 } else { 100.0 }),
            "between the plateaus",
        ),
    ];
    for (table, reason) in cases {
        let case = on_log_x(table);

        case.assert_warning("unsettled-fit", &[reason]);
        assert!(annotation_of(&case).ends_with("C50notdetermined"));
        assert_eq!(fit_of(&case)["settled"], false);
    }
}
