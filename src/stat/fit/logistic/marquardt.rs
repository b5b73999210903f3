//! Finds the logistic curve of least squares by Levenberg and Marquardt's method, from three
//! starting points. Everything here is in standardised units.

use crate::stat::fit::solve::solve;

pub(super) const PARAMETER_COUNT: usize = 4;

/// A number for each of the [`Parameters`], in the order of their fields.
pub(super) type Vector = [f64; PARAMETER_COUNT];

/// The curve of least squares through some rows, which are in order of x. `None` if none has a
/// finite x.
pub(super) fn least_squares(rows: &[Row]) -> Option<Linearization> {
    Some(levenberg_marquardt(best_start(rows)?, rows))
}

/// The mean response at one x, which is −∞ for the logarithm of a zero dose.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub x: f64,
    pub y: f64,
    pub weight: f64,
}

/// The curve as it is fitted.
#[derive(Clone, Copy)]
pub(super) struct Parameters {
    /// The asymptotes on each side, if the rate is positive. Either may be the higher.
    pub left: f64,
    pub right: f64,
    pub midpoint: f64,
    pub rate: f64,
}

/// The curve at one x.
pub(super) struct Evaluation {
    pub value: f64,
    /// The derivative of the value by each parameter, which is a row of the Jacobian J.
    pub gradient: Vector,
}

impl Parameters {
    /// How far the curve has gone from `left` to `right` at some x, from 0 to 1.
    pub fn progress_at(self, x: f64) -> f64 {
        1.0 / (1.0 + libm::exp(-self.rate * (x - self.midpoint)))
    }

    pub fn evaluate(self, x: f64) -> Evaluation {
        let sigmoid = self.progress_at(x);
        // At an infinite x the curve is on its asymptote, whatever the rate.
        let offset = if x.is_finite() {
            x - self.midpoint
        } else {
            0.0
        };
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
}

/// The best of the fits from several midpoints, since one alone may end in a local minimum.
fn best_start(rows: &[Row]) -> Option<Parameters> {
    /// As fractions of the range of x.
    const MIDPOINTS: [f64; 3] = [0.5, 0.2, 0.8];
    /// Over the range of x, a centred curve with this rate goes from 2% to 98% of its rise.
    const RATE_TIMES_RANGE: f64 = 8.0;
    const MAX_TRIAL_ROWS: usize = 1000;

    let min_x = rows.iter().find(|row| row.x.is_finite())?.x;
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
pub(super) struct Linearization {
    pub parameters: Parameters,
    /// The residual sum of squares.
    rss: f64,
    /// JᵀWJ.
    pub normal_matrix: [Vector; PARAMETER_COUNT],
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
