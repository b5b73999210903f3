//! The four-parameter logistic curve of dose and response, fitted by weighted least squares:
//!
//! ```text
//! y = bottom + (top − bottom) / (1 + exp(−rate (x − midpoint)))
//! ```
//!
//! [`marquardt`] finds the curve, and [`doubt`] judges whether the rows settle it. Standard errors
//! are by the delta method.

mod doubt;
mod marquardt;

pub(crate) use self::doubt::Doubt;
use self::marquardt::{Evaluation, Linearization, PARAMETER_COUNT, Parameters, Row};
use super::knots::Knots;
use super::solve::{dot, solve};
use super::{Estimate, Fit, GoodnessOfFit, Model, Standardization};
use crate::stat::PairedSample;

/// A fitted logistic curve.
pub(crate) struct Logistic {
    pub coefficients: LogisticCoefficients,
    /// Why the coefficients are not to be taken as facts, if they are not.
    pub doubt: Option<Doubt>,
    x_units: Standardization,
    solution: Linearization,
}

/// The equation of a logistic curve, in the sample's units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LogisticCoefficients {
    /// The lower asymptote.
    pub bottom: f64,
    /// The upper asymptote.
    pub top: f64,
    /// The x at which the curve is halfway between them.
    pub midpoint: f64,
    /// Negative for a falling curve.
    pub rate: f64,
}

/// Fits a logistic curve to a sample that is in order of x. `None` if y is constant.
///
/// An x may be −∞, the logarithm of a zero dose. Such rows are controls, which lie on an asymptote.
pub(crate) fn logistic(sample: PairedSample<'_>) -> Option<Fit> {
    let control_count = sample.x.partition_point(|x| x.is_infinite());
    let dosed_weights = sample.weights.map(|weights| &weights[control_count..]);
    let x_units = Standardization::of(&sample.x[control_count..], dosed_weights);
    let y_units = Standardization::of(sample.y, sample.weights);

    let Knots { knots, knot_of_row } = Knots::of(sample, y_units);
    let mut rows = Vec::with_capacity(knots.len());
    for knot in knots {
        rows.push(Row {
            x: x_units.apply(knot.x),
            y: knot.y,
            weight: knot.weight,
        });
    }

    let solution = marquardt::least_squares(&rows)?;
    let parameters = solution.parameters;
    let goodness = GoodnessOfFit::of(sample, y_units, |row| {
        parameters.evaluate(rows[knot_of_row[row] as usize].x).value
    });
    if !goodness.r_squared.is_finite() {
        return None;
    }

    let residual_df = sample.size() - PARAMETER_COUNT as f64;
    let model = Logistic {
        coefficients: coefficients(parameters, x_units, y_units),
        doubt: Doubt::of(&solution, &rows, &goodness, residual_df),
        x_units,
        solution,
    };
    Some(Fit {
        model: Model::Logistic(model),
        r_squared: goodness.r_squared,
        residual_df,
        y_units,
        sigma: (goodness.rss / residual_df).sqrt(),
    })
}

impl Logistic {
    pub(super) fn estimate_at(&self, x: f64) -> Estimate {
        // With g its gradient, a fitted value has variance gᵀ (JᵀWJ)⁻¹ g σ².
        let solution = &self.solution;
        let Evaluation { value, gradient } = solution.parameters.evaluate(self.x_units.apply(x));
        let unit_error = match solve(solution.normal_matrix, gradient) {
            Some(solved) => dot(&solved, &gradient).sqrt(),
            None => f64::NAN,
        };
        Estimate { value, unit_error }
    }
}

/// A curve in the sample's units, with its direction in the sign of the rate.
fn coefficients(
    curve: Parameters,
    x_units: Standardization,
    y_units: Standardization,
) -> LogisticCoefficients {
    LogisticCoefficients {
        bottom: y_units.undo(curve.left.min(curve.right)),
        top: y_units.undo(curve.left.max(curve.right)),
        midpoint: x_units.undo(curve.midpoint),
        rate: curve.rate * (curve.right - curve.left).signum() / x_units.scale,
    }
}
