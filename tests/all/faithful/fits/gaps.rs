//! A curve invents no swing where there are no rows.

use serde_json::json;

use super::{curve_of, fit_of};
use crate::support::{Case, csv, numbers};

/// Two runs of rows, from x = 1 to 12 and from 61 to 72.
fn two_runs(y_at: impl Fn(f64) -> f64) -> String {
    let places = (1..=12).chain(61..=72).map(f64::from);
    csv("x,y", places.map(|x| format!("{x},{:.3}", y_at(x))))
}

fn wave(x: f64) -> f64 {
    10.0 + f64::sin(x / 1.5)
}

#[test]
fn a_curve_breaks_where_it_would_swing_far_from_the_rows() {
    for options in ["span: 0.4", "degree: 7"] {
        for y_scale in ["linear", "log"] {
            let spec = format!("x x; y y {{ scale: {y_scale} }}; regression {{ {options} }}");
            let case = Case::new(two_runs(wave), &spec);
            let fit = fit_of(&case);

            case.assert_warning("unsettled-fit", &["between x = 12 and 61", "`degree`"]);
            assert_eq!(fit["breaks"], json!([{"from": 12, "to": 61}]));
            assert_eq!(case.page().subpaths("regression").len(), 2);
            for y in numbers(curve_of(&fit), "y") {
                assert!((8.0..12.0).contains(&y), "{y} with {spec}");
            }
        }
    }
}

#[test]
fn a_curve_that_stays_near_the_rows_crosses_a_gap() {
    let shapes: [fn(f64) -> f64; 2] = [|x| 2.0 * x, |_| 0.1];
    for shape in shapes {
        let case = Case::new(two_runs(shape), "x x; y y; regression { span: 0.4 }");

        assert_eq!(case.diagnostics_text(), "");
        assert_eq!(case.page().subpaths("regression").len(), 1);
    }
}

#[test]
fn a_band_that_balloons_in_a_gap_does_not_flatten_the_rows() {
    // The rows beside the gap are level, so the curve is too. The others' noise sets the band.
    let table = two_runs(|x| {
        if (4.0..70.0).contains(&x) {
            0.0
        } else {
            x % 2.0 - 0.5
        }
    });
    let case = Case::new(
        table,
        "x x; y y; point; regression { span: 0.3, band: true }",
    );
    let fit = &case.all_stats()[1]["table"][0];
    let widest = numbers(curve_of(fit), "high")
        .into_iter()
        .fold(0.0, f64::max);
    assert!(widest > 10.0, "{widest}");

    let page = case.page();
    let points = page.symbol_positions("point");
    let heights = || points.iter().map(|point| point.y);
    let spread = heights().fold(f64::MIN, f64::max) - heights().fold(f64::MAX, f64::min);
    assert!(spread > 0.4 * page.frames()[0].height(), "{spread}");
}
