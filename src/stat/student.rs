//! Student's t distribution. The crates that have it use the platform's maths, whose last bits vary.

/// The t for which the interval from −t to t holds the share `level`. NaN without degrees of freedom.
pub(crate) fn critical_t(level: f64, freedom: f64) -> f64 {
    if freedom.is_nan() || freedom <= 0.0 {
        return f64::NAN;
    }
    if freedom < 1e4 {
        return where_tail_is(1.0 - level, |t| {
            incomplete_beta(
                freedom / (freedom + t * t),
                t * t / (freedom + t * t),
                freedom / 2.0,
                0.5,
            )
        });
    }
    // Fisher's expansion about the normal quantile.
    let z = where_tail_is(1.0 - level, |z| libm::erfc(z / std::f64::consts::SQRT_2));
    z + z * (z * z + 1.0) / (4.0 * freedom)
        + z * ((5.0 * z * z + 16.0) * z * z + 3.0) / (96.0 * freedom * freedom)
}

fn where_tail_is(wanted: f64, tail: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (1e-20_f64, 1e40_f64);
    for _ in 0..60 {
        let middle = (low * high).sqrt();
        *(if tail(middle) > wanted {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    high
}

/// The regularised Iₓ(a, b), by its continued fraction (DLMF 8.17.22). `rest` is 1 − x.
fn incomplete_beta(x: f64, rest: f64, a: f64, b: f64) -> f64 {
    // The fraction converges quickly on only one side.
    if x > (a + 1.0) / (a + b + 2.0) {
        1.0 - beta_fraction(rest, x, b, a)
    } else {
        beta_fraction(x, rest, a, b)
    }
}

fn beta_fraction(x: f64, rest: f64, a: f64, b: f64) -> f64 {
    let term = |index: usize| {
        let m = (index / 2) as f64;
        match index % 2 {
            0 => m * (b - m) * x / ((a + 2.0 * m - 1.0) * (a + 2.0 * m)),
            _ => -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1.0)),
        }
    };
    let fraction = (1..=300)
        .rev()
        .fold(1.0, |tail, index| 1.0 + term(index) / tail);
    let beta = libm::lgamma(a) + libm::lgamma(b) - libm::lgamma(a + b);
    libm::exp(a * libm::log(x) + b * libm::log(rest) - beta) / (a * fraction)
}

#[cfg(test)]
mod tests {
    #[test]
    fn matches_r() {
        // qt(0.5 + level / 2, freedom)
        let cases = [
            (0.95, 1.0, 12.706_204_736),
            (0.5, 3.0, 0.764_892_328),
            (0.99, 150.0, 2.609_002_566),
            (0.95, 9e3, 1.960_227_605),
            (0.95, 1e5, 1.959_987_708),
        ];
        for (level, freedom, wanted) in cases {
            let found = super::critical_t(level, freedom);
            assert!((found - wanted).abs() < 1e-8, "{found} for {wanted}");
        }
    }
}
