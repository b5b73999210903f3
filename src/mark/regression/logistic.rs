//! Chooses between the two logistic curves: Hill's equation, in log x, and the curve in x itself.
//!
//! The choice takes the rows of one series, so no other group or facet can change it. The spacing
//! of x suggests one curve, and the other is taken only if it fits clearly better.

use super::units::{FitUnits, with_sample};
use super::{LogisticIn, Regression};
use crate::layer::{Layer, Rows};
use crate::page::Axis;
use crate::scale::{AxisKind, Interval};
use crate::stat::distinct;
use crate::stat::fit::{self, Model};

/// One curve is clearly better if twice the logarithm of the likelihood ratio passes this, which
/// Kass and Raftery (1995) call strong evidence. Noise alone does so once in a hundred at worst.
const STRONG_EVIDENCE: f64 = 6.0;
/// A fit that leaves less than this fraction of the variance is exact.
const MIN_MISFIT: f64 = 1e-12;
/// Midpoints differ if they are this fraction of their size, or of the range of x, apart.
const MIDPOINT_TOLERANCE: f64 = 0.01;
/// The curves are compared on about so many rows, if there are more distinct x than this.
const MAX_TRIAL_ROWS: usize = 10_000;

/// Doses at least double. Over a narrower range, as of years, log x is nearly a line in x.
const MIN_DOSE_RATIO: f64 = 2.0;
/// A dilution series has at most this many doses.
const MAX_DILUTIONS: usize = 200;
/// Its greatest dose is at least this many times its least, as after three halvings.
const MIN_DILUTION_RATIO: f64 = 8.0;

/// The curve for one series.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub logistic_in: LogisticIn,
    /// Whether the user should be told, since the other curve could have been meant.
    pub is_assumed: bool,
    /// The midpoint of the other curve, if the rows settle it and it is another.
    pub other_midpoint: Option<f64>,
}

impl Choice {
    /// The rows are in order of x.
    pub fn new(options: &Regression, layer: &Layer<'_>, rows: &Rows) -> Choice {
        if let Some(explicit) = &options.logistic_in {
            return Choice::certain(explicit.value);
        }
        let has_log_axis = FitUnits::of_axes(layer, options.method()).is_log(Axis::X);
        let Some(contest) = Contest::new(options, layer, rows) else {
            return Choice::certain(if has_log_axis {
                LogisticIn::LogX
            } else {
                LogisticIn::X
            });
        };

        let winner = contest.winner();
        let logistic_in = if has_log_axis {
            LogisticIn::LogX
        } else {
            winner
        };
        let is_assumed = match logistic_in {
            // A log axis asks for Hill's equation, so only a better curve in x is worth a word.
            LogisticIn::LogX if has_log_axis => {
                contest.favors(LogisticIn::X)
                    && contest.in_x.is_settled
                    && contest.midpoints_differ()
            }
            LogisticIn::LogX => true,
            LogisticIn::X => {
                let has_rival = contest.is_dilution_series || !contest.favors(LogisticIn::X);
                has_rival && contest.midpoints_differ()
            }
        };
        let other = contest.trial(logistic_in.other());
        let has_other_midpoint = other.is_settled && contest.midpoints_differ();
        Choice {
            logistic_in,
            is_assumed,
            other_midpoint: has_other_midpoint.then_some(other.midpoint),
        }
    }

    fn certain(logistic_in: LogisticIn) -> Choice {
        Choice {
            logistic_in,
            is_assumed: false,
            other_midpoint: None,
        }
    }
}

/// Both curves, fitted to the same rows.
struct Contest {
    in_x: Trial,
    in_log_x: Trial,
    x_range: Interval,
    is_dilution_series: bool,
}

impl Contest {
    /// `None` if x cannot be doses, or if either curve cannot be fitted.
    fn new(options: &Regression, layer: &Layer<'_>, rows: &Rows) -> Option<Contest> {
        let x = rows.along(Axis::X);
        let x_range = Interval::of_many(x);
        let may_be_doses = matches!(layer.axes.x, AxisKind::Number(_))
            && x_range.low >= 0.0
            && x_range.high >= MIN_DOSE_RATIO * x_range.low;
        let has_too_few = distinct(x.iter().copied(), options.min_distinct_x() - 1).is_some();
        if !may_be_doses || has_too_few {
            return None;
        }

        let rows = thinned(rows);
        Some(Contest {
            in_x: Trial::new(layer, &rows, LogisticIn::X)?,
            in_log_x: Trial::new(layer, &rows, LogisticIn::LogX)?,
            x_range,
            is_dilution_series: is_dilution_series(x),
        })
    }

    fn winner(&self) -> LogisticIn {
        if self.favors(LogisticIn::LogX) {
            return LogisticIn::LogX;
        }
        if self.is_dilution_series {
            // Growth that was sampled at doubling times is still logistic in time.
            let is_growth = self.favors(LogisticIn::X) && self.in_x.is_settled;
            return if is_growth {
                LogisticIn::X
            } else {
                LogisticIn::LogX
            };
        }

        // To follow a response that is steepest at dose 0, the curve in x turns before the rows.
        let turns_before_rows = self.in_x.midpoint < self.x_range.low;
        let hill_fits_better = self.in_log_x.misfit < self.in_x.misfit;
        if turns_before_rows && hill_fits_better && self.in_log_x.is_settled {
            LogisticIn::LogX
        } else {
            LogisticIn::X
        }
    }

    /// Whether one curve fits clearly better. Both have four parameters, so their misfits tell.
    fn favors(&self, logistic_in: LogisticIn) -> bool {
        let own = self.trial(logistic_in);
        let other = self.trial(logistic_in.other());
        own.residual_df.max(0.0) * libm::log(other.misfit / own.misfit) > STRONG_EVIDENCE
    }

    /// Whether the curves would say different things, where "not determined" is one such thing.
    fn midpoints_differ(&self) -> bool {
        if !self.in_x.is_settled || !self.in_log_x.is_settled {
            return self.in_x.is_settled || self.in_log_x.is_settled;
        }
        let tolerance = MIDPOINT_TOLERANCE * self.in_x.midpoint.min(self.x_range.length());
        (self.in_x.midpoint - self.in_log_x.midpoint).abs() > tolerance
    }

    fn trial(&self, logistic_in: LogisticIn) -> &Trial {
        match logistic_in {
            LogisticIn::X => &self.in_x,
            LogisticIn::LogX => &self.in_log_x,
        }
    }
}

/// How one curve fits.
struct Trial {
    /// In data units.
    midpoint: f64,
    is_settled: bool,
    /// 1 − R².
    misfit: f64,
    residual_df: f64,
}

impl Trial {
    fn new(layer: &Layer<'_>, rows: &Rows, logistic_in: LogisticIn) -> Option<Trial> {
        let units = FitUnits::of_logistic(layer, logistic_in);
        let fit = with_sample(rows, units, layer.weight_type, fit::logistic)?;
        let Model::Logistic(curve) = &fit.model else {
            return None;
        };
        Some(Trial {
            midpoint: units.on(Axis::X).inverse(curve.coefficients.midpoint),
            is_settled: curve.doubt.is_none(),
            misfit: (1.0 - fit.r_squared).max(MIN_MISFIT),
            residual_df: fit.residual_df,
        })
    }
}

/// Enough of some rows to compare the curves. Rows at one x are fitted as one, and so cost little.
fn thinned(rows: &Rows) -> Rows {
    let distinct_count = rows.along(Axis::X).chunk_by(|a, b| a == b).count();
    if distinct_count <= MAX_TRIAL_ROWS {
        return rows.clone();
    }
    let stride = distinct_count.div_ceil(MAX_TRIAL_ROWS);
    rows.take((0..rows.len() as u32).step_by(stride).collect())
}

/// Whether some x, of which none is negative, go up by ratios, as 0, 1, 3, 10, 30 and 100 do.
fn is_dilution_series(x: &[f64]) -> bool {
    let Some(mut doses) = distinct(x.iter().copied(), MAX_DILUTIONS) else {
        return false;
    };
    doses.retain(|dose| *dose != 0.0);
    let range = Interval::of_many(&doses);
    if doses.is_empty() || range.high < MIN_DILUTION_RATIO * range.low {
        return false;
    }

    // The middle dose is nearer to the middle of a log axis than to that of a linear one.
    let middle = doses[(doses.len() - 1) / 2].midpoint(doses[doses.len() / 2]);
    let on_linear = range.fraction(middle);
    let on_log = range.mapped(libm::log).fraction(libm::log(middle));
    (on_log - 0.5).abs() < (on_linear - 0.5).abs()
}
