//! Banking to 45 degrees (Cleveland): the width over height at which slopes are best compared.

use super::{Moments, quantiles, sums};

/// The lengths of a segment, as shares of the two axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rise {
    across: f64,
    up: f64,
}

impl Rise {
    /// `None` for a flat or an upright segment, which no aspect changes.
    pub fn between(from: [f64; 2], to: [f64; 2]) -> Option<Rise> {
        let rise = Rise {
            across: (to[0] - from[0]).abs(),
            up: (to[1] - from[1]).abs(),
        };
        (rise.up / rise.across).is_normal().then_some(rise)
    }
}

fn slopes(rises: &[Rise]) -> Vec<f64> {
    rises.iter().map(|rise| rise.up / rise.across).collect()
}

pub(crate) fn by_median(rises: &[Rise]) -> f64 {
    quantiles(&slopes(rises), None, &[0.5], 7)[0]
}

pub(crate) fn by_mean(rises: &[Rise]) -> f64 {
    Moments::of(&slopes(rises), None).mean
}

/// The ratio at which the mean angle is 45 degrees. That angle falls as the ratio grows, so bisection finds it.
pub(crate) fn by_angle(rises: &[Rise], is_weighted: bool) -> f64 {
    let (mut low, mut high) = slopes(rises)
        .iter()
        .fold((f64::MAX, 0.0_f64), |(low, high), slope| {
            (low.min(*slope), high.max(*slope))
        });
    while high > low * (1.0 + 1e-7) {
        let ratio = low.sqrt() * high.sqrt();
        let [excess] = sums(rises.len(), |index| {
            let (across, up) = (rises[index].across * ratio, rises[index].up);
            [(libm::atan2(up, across) - std::f64::consts::FRAC_PI_4)
                * if is_weighted {
                    libm::hypot(up, across)
                } else {
                    1.0
                }]
        });
        *(if excess > 0.0 { &mut low } else { &mut high }) = ratio;
    }
    low
}
