//! Cleveland's local regression, as R's `loess(…, surface = "direct")` computes it.
//!
//! [`smoother`] gives the fit at one x, and [`at_knots`] the fits from which residuals are taken.
//! Where R warns that a span holds too few distinct x, the windows here are widened, so that the
//! curve has no steps.

mod at_knots;
mod smoother;

use self::smoother::{LocalFit, Smoother};
use super::knots::{Knot, Knots};
use super::{Estimate, Fit, GoodnessOfFit, Model, Standardization};
use crate::stat::PairedSample;

/// Fewer residual degrees of freedom than this count as none.
const MIN_RESIDUAL_DF: f64 = 0.5;

/// A sample that can be smoothed at any x.
pub(crate) struct Loess {
    smoother: Smoother,
}

/// Smooths a sample that is in order of x, with local polynomials of `degree` 0, 1 or 2. It must
/// have two distinct x at least.
pub(crate) fn loess(sample: PairedSample<'_>, span: f64, degree: usize) -> Fit {
    let y_units = Standardization::of(sample.y, sample.weights);
    let Knots { knots, knot_of_row } = Knots::of(sample, y_units);
    let smoother = Smoother::new(knots, span, degree);

    let at_knots = at_knots::fits(&smoother);
    let goodness = GoodnessOfFit::of(sample, y_units, |row| {
        at_knots[knot_of_row[row] as usize].value
    });
    let residual_df = residual_df(sample.size(), &smoother.knots, &at_knots);
    Fit {
        model: Model::Loess(Loess { smoother }),
        r_squared: goodness.r_squared,
        residual_df,
        y_units,
        sigma: (goodness.rss / residual_df).sqrt(),
    }
}

/// δ₁ = n − (2 tr L − tr LLᵀ), where L is the matrix that takes observations to fitted values.
fn residual_df(sample_size: f64, knots: &[Knot], at_knots: &[LocalFit]) -> f64 {
    let model_df: f64 = knots
        .iter()
        .zip(at_knots)
        .map(|(knot, local)| knot.weight * (2.0 * local.leverage - local.variance))
        .sum();
    let df = sample_size - model_df;
    if df > MIN_RESIDUAL_DF { df } else { 0.0 }
}

impl Loess {
    /// Whether the span held too few distinct x somewhere, and was widened there.
    pub fn is_widened(&self) -> bool {
        self.smoother.is_widened
    }

    pub fn distinct_x_count(&self) -> usize {
        self.smoother.knots.len()
    }

    /// An ascending `grid`, with values of the sample added where more than some `share` of the
    /// observations lie between two of its places. The curve can bend fastest where they crowd.
    pub fn with_crowded_places(&self, grid: &[f64], share: f64) -> Vec<f64> {
        let knots = &self.smoother.knots;
        let max_count = share * knots[knots.len() - 1].cumulative_count;

        let mut places = Vec::new();
        let mut remaining = knots.iter().peekable();
        let mut count_so_far = 0.0;
        for &place in grid {
            let mut count_at_last_place = count_so_far;
            while let Some(knot) = remaining.next_if(|knot| knot.x <= place) {
                count_so_far = knot.cumulative_count;
                if knot.x < place && count_so_far - count_at_last_place > max_count {
                    places.push(knot.x);
                    count_at_last_place = count_so_far;
                }
            }
            places.push(place);
        }
        places
    }

    pub(super) fn window_size(&self) -> usize {
        self.smoother.window_size()
    }

    pub(super) fn estimate_at(&self, x: f64) -> Estimate {
        let local = self.smoother.fit_at(x);
        Estimate {
            value: local.value,
            unit_error: local.variance.max(0.0).sqrt(),
        }
    }
}
