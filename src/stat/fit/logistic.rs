//! The four-parameter logistic curve of dose and response, fitted by weighted least squares:
//!
//! ```text
//! y = bottom + (top − bottom) / (1 + exp(−rate (x − midpoint)))
//! ```
//!
//! The method is Levenberg and Marquardt's, from three starting points. Standard errors are by the
//! delta method.

use super::solve::{dot, solve};
use super::{Coefficients, Fit, GoodnessOfFit, Standardization};
use crate::stat::PairedSample;

const PARAMETER_COUNT: usize = 4;

/// A number for each of the [`Parameters`], in the order of their fields.
type Vector = [f64; PARAMETER_COUNT];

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

/// Fits a logistic curve to a sample that is in order of x. `None` if the curve or y is flat.
pub(crate) fn logistic(sample: PairedSample<'_>, grid: &[f64]) -> Option<Fit> {
    let x_units = Standardization::of(sample.x, sample.weights);
    let y_units = Standardization::of(sample.y, sample.weights);
    let rows: Vec<Row> = (0..sample.len())
        .map(|row| Row {
            x: x_units.apply(sample.x[row]),
            y: y_units.apply(sample.y[row]),
            weight: sample.weight(row),
        })
        .collect();

    let solution = levenberg_marquardt(best_start(&rows)?, &rows);
    let parameters = solution.parameters;
    let goodness = GoodnessOfFit::of(sample, y_units, |row| {
        parameters.evaluate(rows[row].x).value
    });
    if parameters.left == parameters.right || !goodness.r_squared.is_finite() {
        return None;
    }

    // With g its gradient, a fitted value has variance gᵀ (JᵀWJ)⁻¹ g × RSS / df.
    let residual_df = sample.size() - PARAMETER_COUNT as f64;
    let mut curve = Vec::with_capacity(grid.len());
    for &x in grid {
        let Evaluation { value, gradient } = parameters.evaluate(x_units.apply(x));
        let standard_error = match solve(solution.normal_matrix, gradient) {
            Some(solved) => (dot(&solved, &gradient) * goodness.rss / residual_df).sqrt(),
            None => f64::NAN,
        };
        curve.push(y_units.prediction(x, value, standard_error));
    }

    Some(Fit {
        curve,
        coefficients: Coefficients::Logistic(parameters.coefficients(x_units, y_units)),
        r_squared: goodness.r_squared,
        residual_df,
    })
}

/// One row of the sample, standardised.
#[derive(Clone, Copy)]
struct Row {
    x: f64,
    y: f64,
    weight: f64,
}

/// The curve as it is fitted, in standardised units.
#[derive(Clone, Copy)]
struct Parameters {
    /// The asymptotes on each side, if the rate is positive. Either may be the higher.
    left: f64,
    right: f64,
    midpoint: f64,
    rate: f64,
}

/// The curve at one x.
struct Evaluation {
    value: f64,
    /// The derivative of the value by each parameter, which is a row of the Jacobian J.
    gradient: Vector,
}

impl Parameters {
    fn evaluate(self, x: f64) -> Evaluation {
        let offset = x - self.midpoint;
        let sigmoid = 1.0 / (1.0 + libm::exp(-self.rate * offset));
        let rise = (self.right - self.left) * sigmoid;
        // The derivative of the value by the product of the rate and the offset.
        let slope = rise * (1.0 - sigmoid);
        Evaluation {
            value: self.left + rise,
            gradient: [1.0 - sigmoid, sigmoid, -slope * self.rate, slope * offset],
        }
    }

    fn moved_by(self, [left, right, midpoint, rate]: Vector) -> Parameters {
        Parameters {
            left: self.left + left,
            right: self.right + right,
            midpoint: self.midpoint + midpoint,
            rate: self.rate + rate,
        }
    }

    /// The same curve in the sample's units, with its direction in the sign of the rate.
    fn coefficients(
        self,
        x_units: Standardization,
        y_units: Standardization,
    ) -> LogisticCoefficients {
        LogisticCoefficients {
            bottom: y_units.undo(self.left.min(self.right)),
            top: y_units.undo(self.left.max(self.right)),
            midpoint: x_units.undo(self.midpoint),
            rate: self.rate * (self.right - self.left).signum() / x_units.scale,
        }
    }
}

/// The best of the fits from several midpoints, since one alone may end in a local minimum.
fn best_start(rows: &[Row]) -> Option<Parameters> {
    /// As fractions of the range of x.
    const MIDPOINTS: [f64; 3] = [0.5, 0.2, 0.8];
    /// Over the range of x, a centred curve with this rate goes from 2% to 98% of its rise.
    const RATE_TIMES_RANGE: f64 = 8.0;
    const MAX_TRIAL_ROWS: usize = 1000;

    let min_x = rows.first()?.x;
    let range = rows.last()?.x - min_x;
    let fifth = rows.len().div_ceil(5);
    let left = mean_y(&rows[..fifth]);
    let right = mean_y(&rows[rows.len() - fifth..]);

    // The starts are tried on a thinned sample, since only the best needs every row.
    let stride = rows.len().div_ceil(MAX_TRIAL_ROWS);
    let thinned: Vec<Row> = rows.iter().step_by(stride).copied().collect();
    let trials = MIDPOINTS.map(|fraction| {
        let start = Parameters {
            left,
            right,
            midpoint: min_x + range * fraction,
            rate: RATE_TIMES_RANGE / range,
        };
        levenberg_marquardt(start, &thinned)
    });
    let best = trials.into_iter().min_by(|a, b| a.rss.total_cmp(&b.rss))?;
    Some(best.parameters)
}

fn mean_y(rows: &[Row]) -> f64 {
    rows.iter().map(|row| row.y).sum::<f64>() / rows.len() as f64
}

/// Goes downhill from `start` until the residual sum of squares stops falling.
///
/// A step that succeeds lowers the damping, towards the Gauss-Newton method. One that fails raises
/// it, towards short steps of gradient descent.
fn levenberg_marquardt(start: Parameters, rows: &[Row]) -> Linearization {
    const MAX_ITERATIONS: usize = 300;
    const INITIAL_DAMPING: f64 = 1e-2;
    const MAX_DAMPING: f64 = 1e9;
    const TOLERANCE: f64 = 1e-15;

    let mut current = Linearization::at(start, rows);
    let mut damping = INITIAL_DAMPING;
    for _ in 0..MAX_ITERATIONS {
        match current.step(damping, rows) {
            Some(next) if next.rss <= current.rss => {
                if next.rss >= current.rss * (1.0 - TOLERANCE) {
                    return next;
                }
                current = next;
                damping /= 5.0;
            }
            _ if damping > MAX_DAMPING => break,
            _ => damping *= 8.0,
        }
    }
    current
}

/// The fit at some parameters, with the normal equations JᵀWJ δ = JᵀWr for a step δ from them.
struct Linearization {
    parameters: Parameters,
    /// The residual sum of squares.
    rss: f64,
    /// JᵀWJ.
    normal_matrix: [Vector; PARAMETER_COUNT],
    /// JᵀWr.
    right_side: Vector,
}

impl Linearization {
    fn at(parameters: Parameters, rows: &[Row]) -> Linearization {
        let mut rss = 0.0;
        let mut normal_matrix = [[0.0; PARAMETER_COUNT]; PARAMETER_COUNT];
        let mut right_side = [0.0; PARAMETER_COUNT];
        for row in rows {
            let Evaluation { value, gradient } = parameters.evaluate(row.x);
            let residual = row.y - value;
            rss += row.weight * residual * residual;
            for i in 0..PARAMETER_COUNT {
                let weighted = row.weight * gradient[i];
                right_side[i] += weighted * residual;
                for (entry, derivative) in normal_matrix[i].iter_mut().zip(gradient) {
                    *entry += weighted * derivative;
                }
            }
        }
        Linearization {
            parameters,
            rss,
            normal_matrix,
            right_side,
        }
    }

    /// The fit after one damped step. `None` if the equations are singular.
    fn step(&self, damping: f64, rows: &[Row]) -> Option<Linearization> {
        /// This damps even a parameter that has no effect, whose diagonal entry is zero.
        const RIDGE: f64 = 1e-9;

        let mut damped = self.normal_matrix;
        for (index, row) in damped.iter_mut().enumerate() {
            row[index] += damping * (row[index] + RIDGE);
        }
        let step = solve(damped, self.right_side)?;
        Some(Linearization::at(self.parameters.moved_by(step), rows))
    }
}
