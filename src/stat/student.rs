//! Student's t distribution, for confidence intervals, and Fisher's F, for tests of a fit.
//!
//! The crates that have them use the platform's maths, whose last bits vary, so they are built here
//! on `libm`.

use std::f64::consts::SQRT_2;

/// From this many degrees of freedom, an expansion about the normal distribution is used.
const LARGE_DF: f64 = 1e4;

/// The t for which the interval from −t to t has probability `level`, with `df` degrees of
/// freedom: R's `qt(0.5 + level / 2, df)`. NaN unless `df` is positive.
pub(crate) fn critical_t(level: f64, df: f64) -> f64 {
    if df.is_nan() || df <= 0.0 {
        return f64::NAN;
    }
    let alpha = 1.0 - level;
    if df < LARGE_DF {
        return invert_tail(alpha, |t| two_sided_tail(t, df));
    }

    // Fisher's expansion: t ≈ z + (z³ + z) / 4ν + (5z⁵ + 16z³ + 3z) / 96ν².
    let z = invert_tail(alpha, |z| libm::erfc(z / SQRT_2));
    let first_order = z * (z * z + 1.0) / (4.0 * df);
    let second_order = z * ((5.0 * z * z + 16.0) * z * z + 3.0) / (96.0 * df * df);
    z + first_order + second_order
}

/// The chance of an R² this high if a model with `model_df` parameters besides the mean explains
/// nothing. It is the p-value of the F test, I₁₋ᵣ₂(residual df / 2, model df / 2).
pub(super) fn r_squared_tail(r_squared: f64, model_df: f64, residual_df: f64) -> f64 {
    let explained = r_squared.clamp(0.0, 1.0);
    incomplete_beta(
        1.0 - explained,
        explained,
        residual_df / 2.0,
        model_df / 2.0,
    )
}

/// The positive value at which a decreasing `tail` probability is `alpha`, by bisection of its
/// logarithm.
fn invert_tail(alpha: f64, tail: impl Fn(f64) -> f64) -> f64 {
    let mut low: f64 = 1e-20;
    let mut high: f64 = 1e40;
    for _ in 0..60 {
        let middle = (low * high).sqrt();
        if tail(middle) > alpha {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

/// P(|T| > t) = Iₓ(ν/2, ½), where x = ν / (ν + t²).
fn two_sided_tail(t: f64, df: f64) -> f64 {
    let x = df / (df + t * t);
    let one_minus_x = t * t / (df + t * t);
    incomplete_beta(x, one_minus_x, df / 2.0, 0.5)
}

/// The regularised incomplete beta function Iₓ(a, b). The caller gives 1 − x too, since a
/// subtraction would lose its digits where x is near 1.
fn incomplete_beta(x: f64, one_minus_x: f64, a: f64, b: f64) -> f64 {
    // The fraction converges quickly on only one side, and Iₓ(a, b) = 1 − I₁₋ₓ(b, a).
    if x > (a + 1.0) / (a + b + 2.0) {
        1.0 - beta_continued_fraction(one_minus_x, x, b, a)
    } else {
        beta_continued_fraction(x, one_minus_x, a, b)
    }
}

/// Iₓ(a, b) = xᵃ (1 − x)ᵇ / (a B(a, b)) / (1 + d₁ / (1 + d₂ / (1 + …))), which is DLMF 8.17.22.
fn beta_continued_fraction(x: f64, one_minus_x: f64, a: f64, b: f64) -> f64 {
    const TERM_COUNT: usize = 300;

    let mut fraction = 1.0;
    for index in (1..=TERM_COUNT).rev() {
        let m = (index / 2) as f64;
        let d = if index.is_multiple_of(2) {
            m * (b - m) * x / ((a + 2.0 * m - 1.0) * (a + 2.0 * m))
        } else {
            -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1.0))
        };
        fraction = 1.0 + d / fraction;
    }

    let log_beta = libm::lgamma(a) + libm::lgamma(b) - libm::lgamma(a + b);
    let log_factor = a * libm::log(x) + b * libm::log(one_minus_x) - log_beta;
    libm::exp(log_factor) / (a * fraction)
}

#[cfg(test)]
mod tests {
    use super::{critical_t, r_squared_tail};

    #[test]
    fn the_f_test_matches_r() {
        // pf(4, 3, 12, lower.tail = FALSE)
        assert!((r_squared_tail(0.5, 3.0, 12.0) - 0.034_590_357).abs() < 1e-8);
    }

    #[test]
    fn critical_values_match_r() {
        // qt(0.5 + level / 2, df)
        let cases = [
            (0.95, 1.0, 12.706_204_736),
            (0.5, 3.0, 0.764_892_328),
            (0.99, 150.0, 2.609_002_566),
            (0.95, 9e3, 1.960_227_605),
            (0.95, 1e5, 1.959_987_708),
        ];
        for (level, df, expected) in cases {
            let found = critical_t(level, df);
            assert!((found - expected).abs() < 1e-8, "{found} for {expected}");
        }
    }
}
