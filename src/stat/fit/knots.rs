//! Merges the rows that share an x. A row of frequency w and w copies of it give the same knot.

use super::Standardization;
use crate::stat::PairedSample;

/// All the rows at one x. Least squares needs only their weight and their mean.
#[derive(Clone, Copy)]
pub(super) struct Knot {
    pub x: f64,
    /// Their weighted mean, standardised.
    pub y: f64,
    pub weight: f64,
    /// The number of observations at or below this x.
    pub cumulative_count: f64,
}

/// A sample with its ties in x merged.
pub(super) struct Knots {
    pub knots: Vec<Knot>,
    /// For each row, an index into `knots`.
    pub knot_of_row: Vec<u32>,
}

impl Knots {
    /// The sample is in order of x.
    pub fn of(sample: PairedSample<'_>, y_units: Standardization) -> Knots {
        let mut knots: Vec<Knot> = Vec::new();
        let mut knot_of_row = Vec::with_capacity(sample.len());
        let mut cumulative_count = 0.0;
        let mut first_row = 0;
        for tied in sample.x.chunk_by(|a, b| a == b) {
            let mut mean = 0.0;
            let mut weight = 0.0;
            for row in first_row..first_row + tied.len() {
                weight += sample.weight(row);
                mean += (y_units.apply(sample.y[row]) - mean) * sample.weight(row) / weight;
                cumulative_count += sample.frequency(row);
                knot_of_row.push(knots.len() as u32);
            }
            knots.push(Knot {
                x: tied[0],
                y: mean,
                weight,
                cumulative_count,
            });
            first_row += tied.len();
        }
        Knots { knots, knot_of_row }
    }
}
