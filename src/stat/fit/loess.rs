//! Cleveland's local regression, with tricube weights, computed directly at each place.

use super::solve::{dot, solve};
use super::{Fit, Sample, Standard, misfit};
use crate::base::parallel;

/// With more distinct x than this, residuals are read off the curve, which keeps the cost linear.
const MOST_EXACT: usize = 600;

/// The rows at one x.
#[derive(Clone, Copy)]
struct Knot {
    x: f64,
    /// Their weighted mean, in standard units.
    y: f64,
    weight: f64,
    /// The observations up to and including them.
    cumulative: f64,
}

/// The fit at one place, as a weighted sum of the observations.
#[derive(Clone, Copy, Default)]
struct Local {
    value: f64,
    /// Its variance, for residuals of unit spread.
    variance: f64,
    /// The share in it of an observation of unit weight at that very place.
    leverage: f64,
}

struct Smoother {
    knots: Vec<Knot>,
    span: f64,
    degree: usize,
}

impl Smoother {
    /// The distance from `x` within which the span's share of the observations lie.
    fn radius(&self, x: f64) -> f64 {
        let (knots, total) = (&self.knots, self.knots[self.knots.len() - 1].cumulative);
        let wanted = (total * self.span + 1e-5).floor().clamp(1.0, total);
        let end_from = |start: usize| {
            let before = start
                .checked_sub(1)
                .map_or(0.0, |last| knots[last].cumulative);
            knots
                .get(knots.partition_point(|knot| knot.cumulative < before + wanted))
                .map_or(f64::INFINITY, |end| end.x)
        };
        // Sliding the window to the right shortens its left reach and lengthens its right one.
        let (mut low, mut high) = (0, knots.len() - 1);
        while high - low > 1 {
            let middle = (low + high) / 2;
            *(if x - knots[middle].x > end_from(middle) - x {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        let reach = |start: usize| (x - knots[start].x).max(end_from(start) - x);
        reach(low).min(reach(high)) * self.span.max(1.0).sqrt()
    }

    fn at(&self, x: f64) -> Local {
        let radius = self.radius(x);
        // Where ties leave no weight inside the radius, the rows on it serve.
        [radius, radius * 1.001 + f64::MIN_POSITIVE]
            .into_iter()
            .find_map(|radius| self.within(x, radius))
            .unwrap_or_default()
    }

    fn within(&self, x: f64, radius: f64) -> Option<Local> {
        let near = self.knots[self.knots.partition_point(|knot| knot.x < x - radius)..]
            .iter()
            .take_while(|knot| knot.x <= x + radius);
        let (mut moments, mut squares, mut products) = ([0.0; 5], [0.0; 5], [0.0; 3]);
        for knot in near {
            let u = (knot.x - x) / radius;
            let room = (1.0 - (u * u * u).abs()).max(0.0);
            let (kernel, powers) = (
                room * room * room,
                [1.0, u, u * u, u * u * u, u * u * u * u],
            );
            for (index, power) in powers.into_iter().enumerate() {
                moments[index] += knot.weight * kernel * power;
                squares[index] += knot.weight * kernel * kernel * power;
            }
            products
                .iter_mut()
                .zip(powers)
                .for_each(|(sum, power)| *sum += knot.weight * kernel * power * knot.y);
        }
        // Too few distinct x for the degree get a lower one.
        let first_row = (0..=self.degree).rev().find_map(|degree| {
            let cell = |row: usize, column: usize| {
                if row.max(column) <= degree {
                    moments[row + column]
                } else {
                    f64::from(row == column)
                }
            };
            solve::<3>(
                std::array::from_fn(|row| std::array::from_fn(|column| cell(row, column))),
                [1.0, 0.0, 0.0],
            )
        })?;
        let variance = (0..3)
            .map(|row| first_row[row] * dot(&first_row, &squares[row..]))
            .sum();
        Some(Local {
            value: dot(&first_row, &products),
            variance,
            leverage: first_row[0],
        })
    }
}

/// The sample is in order of x, and `places` rise from its least x to its greatest.
pub(crate) fn loess(sample: Sample<'_>, span: f64, degree: usize, places: &[f64]) -> Option<Fit> {
    let y = Standard::of(sample.y, sample.weights);
    let (mut knots, mut knot_of): (Vec<Knot>, Vec<u32>) = Default::default();
    for row in 0..sample.len() {
        let last = knots.last().copied();
        if last.is_none_or(|last| last.x != sample.x[row]) {
            knots.push(Knot {
                x: sample.x[row],
                y: 0.0,
                weight: 0.0,
                cumulative: last.map_or(0.0, |last| last.cumulative),
            });
        }
        knot_of.push(knots.len() as u32 - 1);
        let knot = knots.last_mut()?;
        knot.weight += sample.weight(row);
        knot.cumulative += sample.count(row);
        knot.y += (y.apply(sample.y[row]) - knot.y) * sample.weight(row) / knot.weight;
    }
    let smoother = Smoother {
        knots,
        span,
        degree,
    };
    let curve: Vec<Local> =
        parallel::each(places, sample.len() * places.len(), |x| smoother.at(*x));
    let at_knot = |knot: &Knot| {
        if smoother.knots.len() <= MOST_EXACT {
            return smoother.at(knot.x);
        }
        let after = places
            .partition_point(|x| *x < knot.x)
            .clamp(1, places.len() - 1);
        let (from, to, share) = (
            curve[after - 1],
            curve[after],
            (knot.x - places[after - 1]) / (places[after] - places[after - 1]),
        );
        let between = |from: f64, to: f64| from + (to - from) * share;
        Local {
            value: between(from.value, to.value),
            variance: between(from.variance, to.variance),
            leverage: between(from.leverage, to.leverage),
        }
    };
    let fitted: Vec<Local> = smoother.knots.iter().map(at_knot).collect();
    let (squares, r2) = misfit(sample, y, |row| fitted[knot_of[row] as usize].value);
    let spent: f64 = smoother
        .knots
        .iter()
        .zip(&fitted)
        .map(|(knot, local)| knot.weight * (2.0 * local.leverage - local.variance))
        .sum();
    let freedom = Some(sample.size() - spent)
        .filter(|freedom| *freedom > 0.5)
        .unwrap_or(0.0);
    let curve = curve
        .iter()
        .map(|local| {
            y.undo([
                local.value,
                (local.variance.max(0.0) * squares / freedom).sqrt(),
            ])
        })
        .collect();
    Some(Fit {
        curve,
        coefficients: Vec::new(),
        r2,
        freedom,
    })
}
