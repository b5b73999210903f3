//! The local fit at every knot, at a cost that is linear in their number.
//!
//! If a window is small, each knot has its own fit. Otherwise some knots, the vertices, have one,
//! and the rest are interpolated. Vertices are added until the error of that is slight beside the
//! residuals.

use std::collections::BTreeMap;

use super::smoother::{LocalFit, Smoother};
use crate::base::parallel;
use crate::stat::fit::knots::Knot;

/// The most knots in a window for which every knot has its own fit. It bounds the cost of the
/// vertices too: they stop being added once they have read each knot this many times.
const MAX_EXACT_WINDOW: usize = 600;

/// The number of vertices in each window, to begin with.
const VERTICES_PER_WINDOW: usize = 8;

/// The error of interpolation that is allowed, over the standard deviation of the residuals.
const TOLERANCE: f64 = 0.05;

/// The error that is allowed however small the residuals, in standardised units.
const MIN_TOLERANCE: f64 = 1e-4;

/// The fit at some knots, by their indices. The first and the last knot are among them.
type Vertices = BTreeMap<usize, LocalFit>;

/// The knots from one vertex to the next.
#[derive(Clone, Copy)]
struct Stretch {
    first: usize,
    last: usize,
}

/// A fit for each of the smoother's knots.
pub(super) fn fits(smoother: &Smoother) -> Vec<LocalFit> {
    let knots = &smoother.knots;
    let window_size = smoother.window_size();
    if window_size <= MAX_EXACT_WINDOW {
        let rows_visited = knots.len() * window_size;
        return parallel::map_items(knots, rows_visited, |knot| smoother.fit_at(knot.x));
    }

    let last = knots.len() - 1;
    let stride = window_size / VERTICES_PER_WINDOW;
    let starts: Vec<usize> = (0..last).step_by(stride).chain([last]).collect();
    let mut vertices = fits_at(smoother, &starts);
    let mut fits = interpolate(knots, &vertices);
    let mut unchecked = Vec::new();
    for pair in starts.windows(2) {
        unchecked.push(Stretch::new(pair[0], pair[1]));
    }

    // Each round fits the middle of each stretch, and goes on with the halves of those that bend.
    let max_vertices = MAX_EXACT_WINDOW * knots.len() / window_size;
    while !unchecked.is_empty() && vertices.len() < max_vertices {
        unchecked.retain(|stretch| stretch.last - stretch.first > 1);
        let middles: Vec<usize> = unchecked.iter().map(|each| each.middle(knots)).collect();
        vertices.extend(fits_at(smoother, &middles));

        let tolerance = (TOLERANCE * residual_sd(knots, &fits)).max(MIN_TOLERANCE);
        let mut halves = Vec::new();
        for (stretch, middle) in unchecked.into_iter().zip(middles) {
            if (vertices[&middle].value - fits[middle].value).abs() > tolerance {
                halves.push(Stretch::new(stretch.first, middle));
                halves.push(Stretch::new(middle, stretch.last));
            }
        }
        unchecked = halves;
        fits = interpolate(knots, &vertices);
    }
    fits
}

impl Stretch {
    fn new(first: usize, last: usize) -> Stretch {
        Stretch { first, last }
    }

    /// The inner knot that is nearest to halfway in x. There must be one.
    fn middle(self, knots: &[Knot]) -> usize {
        let halfway = knots[self.first].x.midpoint(knots[self.last].x);
        let after = knots.partition_point(|knot| knot.x < halfway);
        let inner = |index: usize| index.clamp(self.first + 1, self.last - 1);
        let left = inner(after.saturating_sub(1));
        let right = inner(after);
        if halfway - knots[left].x < knots[right].x - halfway {
            left
        } else {
            right
        }
    }
}

fn fits_at(smoother: &Smoother, indices: &[usize]) -> Vertices {
    let rows_visited = indices.len() * smoother.window_size();
    let fit_at = |&index: &usize| (index, smoother.fit_at(smoother.knots[index].x));
    Vertices::from_iter(parallel::map_items(indices, rows_visited, fit_at))
}

/// The fit at every knot, read linearly between the vertices.
fn interpolate(knots: &[Knot], vertices: &Vertices) -> Vec<LocalFit> {
    let mut fits = Vec::with_capacity(knots.len());
    fits.push(vertices[&0]);
    for ((&first, from), (&last, to)) in vertices.iter().zip(vertices.iter().skip(1)) {
        let start = knots[first].x;
        let width = knots[last].x - start;
        for knot in &knots[first + 1..=last] {
            let fraction = (knot.x - start) / width;
            let between = |a: f64, b: f64| a + (b - a) * fraction;
            fits.push(LocalFit {
                value: between(from.value, to.value),
                variance: between(from.variance, to.variance),
                leverage: between(from.leverage, to.leverage),
            });
        }
    }
    fits
}

/// The root mean square of the knots' residuals.
fn residual_sd(knots: &[Knot], fits: &[LocalFit]) -> f64 {
    let mut squares = 0.0;
    let mut weight = 0.0;
    for (knot, fit) in knots.iter().zip(fits) {
        let residual = knot.y - fit.value;
        squares += knot.weight * residual * residual;
        weight += knot.weight;
    }
    (squares / weight).sqrt()
}
