//! Judges whether the rows settle a logistic curve. Least squares gives four numbers for any rows,
//! often with an R² near 1, even where quite different numbers would fit as well.

use super::marquardt::{Linearization, PARAMETER_COUNT, Parameters, Row};
use crate::stat::fit::GoodnessOfFit;
use crate::stat::fit::solve::solve;
use crate::stat::student::r_squared_tail;

/// A plateau is reached if the rows come within this fraction of the rise of it. It is where the
/// straight middle of the curve ends: Sebaugh and McCray's bend point.
const PLATEAU_MARGIN: f64 = 0.176;

/// A row is on the slope if it is more than this fraction of the rise from both plateaus.
const SLOPE_MARGIN: f64 = 0.02;

/// A curve shows a response if the F test against a flat line gives less than this p-value.
const RESPONSE_SIGNIFICANCE: f64 = 0.01;

/// So does one with this R², since five or six rows could hardly ever pass that test.
const RESPONSE_R_SQUARED: f64 = 0.9;

/// A reason for which the rows do not settle a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// The curve fits little better than a flat line.
    NoResponse,
    TopNotReached,
    BottomNotReached,
    NeitherPlateauReached,
    /// Controls give one plateau, but the least dose is already past the midpoint.
    MidpointOutside,
    /// Too few rows lie between the plateaus to fix the midpoint and the rate.
    SlopeNotSampled,
}

impl Doubt {
    /// The first doubt of a curve that was fitted to some rows, in order of x.
    pub(super) fn of(
        solution: &Linearization,
        rows: &[Row],
        goodness: &GoodnessOfFit,
        residual_df: f64,
    ) -> Option<Doubt> {
        let curve = solution.parameters;
        if !has_response(goodness.r_squared, residual_df) {
            return Some(Doubt::NoResponse);
        }

        let first = height_at(curve, rows.first()?.x);
        let last = height_at(curve, rows.last()?.x);
        let reaches_bottom = first.min(last) <= PLATEAU_MARGIN;
        let reaches_top = first.max(last) >= 1.0 - PLATEAU_MARGIN;
        match (reaches_bottom, reaches_top) {
            (true, true) => {}
            (true, false) => return Some(Doubt::TopNotReached),
            (false, true) => return Some(Doubt::BottomNotReached),
            (false, false) => return Some(Doubt::NeitherPlateauReached),
        }

        let least_dose = rows.iter().find(|row| row.x.is_finite())?.x;
        if curve.midpoint < least_dose {
            return Some(Doubt::MidpointOutside);
        }

        let slope = SLOPE_MARGIN..=1.0 - SLOPE_MARGIN;
        let has_row_on_slope = rows
            .iter()
            .any(|row| slope.contains(&curve.progress_at(row.x)));
        if !has_row_on_slope || !has_known_rate(solution, goodness.rss, residual_df) {
            return Some(Doubt::SlopeNotSampled);
        }
        None
    }
}

fn has_response(r_squared: f64, residual_df: f64) -> bool {
    if r_squared >= RESPONSE_R_SQUARED {
        return true;
    }
    let model_df = (PARAMETER_COUNT - 1) as f64;
    residual_df > 0.0 && r_squared_tail(r_squared, model_df, residual_df) < RESPONSE_SIGNIFICANCE
}

/// The height of the curve at some x, from 0 at its bottom to 1 at its top.
fn height_at(curve: Parameters, x: f64) -> f64 {
    let progress = curve.progress_at(x);
    if curve.left < curve.right {
        progress
    } else {
        1.0 - progress
    }
}

/// Whether the rate is larger than its standard error, as far as the rows can tell that.
fn has_known_rate(solution: &Linearization, rss: f64, residual_df: f64) -> bool {
    let Some([.., unit_variance]) = solve(solution.normal_matrix, [0.0, 0.0, 0.0, 1.0]) else {
        return false;
    };
    let standard_error = (unit_variance * rss / residual_df).sqrt();
    residual_df <= 0.0 || standard_error < solution.parameters.rate.abs()
}
