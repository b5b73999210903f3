//! A loess curve is drawn as it is computed. R's is `loess(surface = "direct")`.

use super::{curve_of, fit_of, read_curve};
use crate::support::{Case, assert_near, csv, number, numbers};

/// Rows whose x go from 1 to 10,000 in equal ratios.
fn skewed(row_count: u32) -> String {
    let rows = (0..row_count).map(|row| {
        let power = 4.0 * f64::from(row) / f64::from(row_count - 1);
        let y = power + 0.3 * f64::sin(f64::from(row * row));
        format!("{:.4},{y:.4}", 10_f64.powf(power))
    });
    csv("x,y", rows)
}

#[test]
fn many_skewed_rows_agree_with_r() {
    for (row_count, r_squared, half_band) in [(601, 0.967249, 0.064747), (3000, 0.966537, 0.028968)]
    {
        let spec = "x x; y y; regression { span: 0.3, band: true }";
        let fit = fit_of(&Case::new(skewed(row_count), spec));

        assert_near(number(&fit["r2"]), r_squared, 1e-4);
        let found = read_curve(&fit, 1.0, "high") - read_curve(&fit, 1.0, "y");
        assert_near(found, half_band, 1e-3);
    }
}

#[test]
fn the_curve_follows_a_peak_where_the_rows_crowd() {
    let table = "x,y 1,5 1.5,12 2,19 3,31 4,40 6,52 8,58 12,62 20,57 30,49 50,40 80,33 150,27 \
                 300,22 600,20 1000,19 2500,18 5000,18 10000,17 20000,17";
    let spec = "x x { domain: [0, 300] }; y y; regression { span: 0.5 }";
    let fit = fit_of(&Case::new(table.replace(' ', "\n"), spec));

    for (x, expected) in [
        (5.0, 42.095),
        (12.0, 67.958),
        (25.0, 55.158),
        (100.0, 28.738),
    ] {
        assert_near(read_curve(&fit, x, "y"), expected, 2e-3);
    }
}

#[test]
fn a_span_with_too_few_distinct_x_is_widened() {
    let rows = (0..15).map(|row| format!("{},{}", row / 3 + 1, row / 3 * 10 + 9 + row % 3));
    let table = csv("x,y", rows);
    for degree in [1, 2] {
        let spec = format!("x x; y y; regression {{ span: 0.4, degree: {degree} }}");
        let case = Case::new(&table, &spec);

        case.assert_warning("unsettled-fit", &["too few distinct", "widened"]);
        let fit = fit_of(&case);
        let heights = numbers(curve_of(&fit), "y");
        for (x, y) in numbers(curve_of(&fit), "x").into_iter().zip(heights) {
            assert_near(y, 10.0 * x, 1e-9);
        }
    }

    Case::new(&table, "x x; y y; regression loess").assert_note("unsettled-fit", &["0.75"]);
    let wide = Case::new(&table, "x x; y y; regression { span: 1 }");
    assert_eq!(wide.diagnostics_text(), "");
}
