//! The four-parameter logistic curve, by Levenberg and Marquardt's method.

use super::solve::{dot, solve};
use super::{Fit, Sample, Standard, misfit};

/// The left and right plateaus, the midpoint and the rate, in standard units.
type Parameters = [f64; 4];

/// The curve's value, and its slopes by each parameter.
fn evaluate([left, right, middle, rate]: Parameters, u: f64) -> (f64, [f64; 4]) {
    let share = 1.0 / (1.0 + libm::exp(-rate * (u - middle)));
    let bend = (right - left) * share * (1.0 - share);
    (
        left + (right - left) * share,
        [1.0 - share, share, -bend * rate, bend * (u - middle)],
    )
}

/// The sum of squares at some parameters, and the normal equations of the next step.
struct Attempt {
    parameters: Parameters,
    squares: f64,
    curvature: [[f64; 4]; 4],
    gradient: [f64; 4],
}

impl Attempt {
    /// Each row is its place, its value and its weight.
    fn new(parameters: Parameters, rows: &[[f64; 3]]) -> Attempt {
        let mut attempt = Attempt {
            parameters,
            squares: 0.0,
            curvature: [[0.0; 4]; 4],
            gradient: [0.0; 4],
        };
        for &[u, y, weight] in rows {
            let (value, slopes) = evaluate(parameters, u);
            attempt.squares += weight * (y - value) * (y - value);
            for (row, slope) in slopes.into_iter().enumerate() {
                attempt.gradient[row] += weight * slope * (y - value);
                attempt.curvature[row]
                    .iter_mut()
                    .zip(slopes)
                    .for_each(|(cell, other)| *cell += weight * slope * other);
            }
        }
        attempt
    }

    fn improved(mut self, rows: &[[f64; 3]]) -> Attempt {
        let mut damping = 1e-2;
        for _ in 0..300 {
            let mut damped = self.curvature;
            (0..4)
                .for_each(|index| damped[index][index] += damping * (damped[index][index] + 1e-9));
            let next = solve(damped, self.gradient).map(|step| {
                Attempt::new(
                    std::array::from_fn(|index| self.parameters[index] + step[index]),
                    rows,
                )
            });
            match next.filter(|next| next.squares <= self.squares) {
                Some(next) if next.squares >= self.squares * (1.0 - 1e-15) => return next,
                Some(next) => (self, damping) = (next, damping / 5.0),
                None if damping > 1e9 => break,
                None => damping *= 8.0,
            }
        }
        self
    }
}

/// The coefficients are the bottom, the top, the midpoint and the rate, which is negative for a
/// falling curve. The sample is in order of x.
pub(crate) fn logistic(sample: Sample<'_>, places: &[f64]) -> Option<Fit> {
    let [x, y] = [sample.x, sample.y].map(|values| Standard::of(values, sample.weights));
    let rows: Vec<[f64; 3]> = (0..sample.len())
        .map(|row| {
            [
                x.apply(sample.x[row]),
                y.apply(sample.y[row]),
                sample.weight(row),
            ]
        })
        .collect();
    let level = |rows: &[[f64; 3]]| rows.iter().map(|row| row[1]).sum::<f64>() / rows.len() as f64;
    let (fifth, first, last) = (rows.len().div_ceil(5), rows.first()?[0], rows.last()?[0]);
    // The starts are tried on a thinned sample, since only the best needs every row.
    let thinned: Vec<[f64; 3]> = rows
        .iter()
        .step_by(rows.len().div_ceil(1000))
        .copied()
        .collect();
    let start = |share: f64| {
        [
            level(&rows[..fifth]),
            level(&rows[rows.len() - fifth..]),
            first + (last - first) * share,
            8.0 / (last - first),
        ]
    };
    let tried =
        [0.5, 0.2, 0.8].map(|share| Attempt::new(start(share), &thinned).improved(&thinned));
    let best = tried
        .into_iter()
        .min_by(|one, other| one.squares.total_cmp(&other.squares))?;
    let Attempt {
        parameters,
        curvature,
        ..
    } = Attempt::new(best.parameters, &rows).improved(&rows);

    let (squares, r2) = misfit(sample, y, |row| evaluate(parameters, rows[row][0]).0);
    let freedom = sample.size() - 4.0;
    let at = |place: &f64| {
        let (value, slopes) = evaluate(parameters, x.apply(*place));
        y.undo([
            value,
            solve(curvature, slopes).map_or(f64::NAN, |spread| {
                (dot(&spread, &slopes) * squares / freedom).sqrt()
            }),
        ])
    };
    let [left, right, middle, rate] = parameters;
    let [bottom, top] = [left.min(right), left.max(right)].map(|level| y.undo([level, 0.0])[0]);
    let coefficients = vec![
        bottom,
        top,
        x.undo([middle, 0.0])[0],
        rate * (right - left).signum() / x.unit,
    ];
    (left != right && r2.is_finite()).then(|| Fit {
        curve: places.iter().map(at).collect(),
        coefficients,
        r2,
        freedom,
    })
}
