//! Correlation coefficients, as R's `cor` gives them if a row of weight w is repeated w times.
//!
//! Each is from −1 to 1, or NaN if a column is constant.

use std::cmp::Ordering;

use super::extent::max_abs;
use super::{Moments, PairedSample, sums};
use crate::base::parallel;

/// Pearson's r = Sxy / √(Sxx Syy), where Sxy = Σ w (x − x̄)(y − ȳ).
pub(crate) fn pearson(sample: PairedSample<'_>) -> f64 {
    let x_mean = Moments::of(sample.x, sample.weights).mean;
    let y_mean = Moments::of(sample.y, sample.weights).mean;
    // Scaling leaves r as it is, and keeps the squares finite.
    let x_scale = max_abs(sample.x);
    let y_scale = max_abs(sample.y);

    let [sxx, syy, sxy] = sums(sample.len(), |row| {
        let x = sample.x[row] / x_scale - x_mean / x_scale;
        let y = sample.y[row] / y_scale - y_mean / y_scale;
        let weight = sample.weight(row);
        [x * x * weight, y * y * weight, x * y * weight]
    });
    (sxy / (sxx.sqrt() * syy.sqrt())).clamp(-1.0, 1.0)
}

/// Spearman's ρ, which is Pearson's r of the mid-ranks.
pub(crate) fn spearman(sample: PairedSample<'_>) -> f64 {
    pearson(PairedSample {
        x: &mid_ranks(sample.x, sample),
        y: &mid_ranks(sample.y, sample),
        ..sample
    })
}

/// Kendall's τ-b = (concordant − discordant) / √(pairs not tied in x × pairs not tied in y).
///
/// A pair counts as the product of its weights. The pairs are counted in n log n time.
pub(crate) fn kendall(sample: PairedSample<'_>) -> f64 {
    // Number the distinct values of y from 1.
    let mut y_ranks = vec![0_u32; sample.len()];
    let mut rank_count = 0;
    let mut untied_in_y = 0.0;
    let mut weight_below = 0.0;
    for tied in ties(&sorted_by(sample.y, sample)) {
        rank_count += 1;
        for entry in tied {
            y_ranks[entry.row()] = rank_count;
        }
        let weight = total_weight(tied, sample);
        untied_in_y += weight * weight_below;
        weight_below += weight;
    }

    // Sweep from left to right, pairing each row with all the rows of smaller x. The tree holds
    // the weight of those at each rank of y.
    let mut tree = FenwickTree::new(rank_count as usize);
    let mut weight_to_left = 0.0;
    let mut untied_in_x = 0.0;
    let mut score = 0.0;
    for tied in ties(&sorted_by(sample.x, sample)) {
        for row in tied.iter().map(Entry::row) {
            let rank = y_ranks[row] as usize;
            let concordant = tree.sum_up_to(rank - 1);
            let discordant = weight_to_left - tree.sum_up_to(rank);
            score += sample.weight(row) * (concordant - discordant);
            untied_in_x += sample.weight(row) * weight_to_left;
        }
        for row in tied.iter().map(Entry::row) {
            tree.add(y_ranks[row] as usize, sample.weight(row));
            weight_to_left += sample.weight(row);
        }
    }
    (score / (untied_in_x.sqrt() * untied_in_y.sqrt())).clamp(-1.0, 1.0)
}

/// For each row, the weight of the smaller values and half that of the equal ones. That is the
/// mid-rank less ½, a shift which no correlation sees.
fn mid_ranks(values: &[f64], sample: PairedSample<'_>) -> Vec<f64> {
    let mut ranks = vec![0.0; values.len()];
    let mut weight_below = 0.0;
    for tied in ties(&sorted_by(values, sample)) {
        let weight = total_weight(tied, sample);
        for entry in tied {
            ranks[entry.row()] = weight_below + weight / 2.0;
        }
        weight_below += weight;
    }
    ranks
}

/// A row, with the value that it is sorted by.
struct Entry {
    value: f64,
    row: u32,
}

impl Entry {
    fn row(&self) -> usize {
        self.row as usize
    }
}

/// The rows of a sample in the order of `values`, which is one of its columns.
fn sorted_by(values: &[f64], sample: PairedSample<'_>) -> Vec<Entry> {
    let mut entries: Vec<Entry> = values
        .iter()
        .zip(0..)
        .map(|(&value, row)| Entry { value, row })
        .collect();

    // Ties go by y and weight, so that the rounding of sums does not depend on the file's order.
    let tie_breaker = |entry: &Entry| (sample.y[entry.row()], sample.weight(entry.row()));
    parallel::sort(&mut entries, |a, b| match a.value.total_cmp(&b.value) {
        Ordering::Equal => tie_breaker(a)
            .partial_cmp(&tie_breaker(b))
            .unwrap_or(Ordering::Equal),
        unequal => unequal,
    });
    entries
}

/// The runs of equal values.
fn ties(sorted: &[Entry]) -> impl Iterator<Item = &[Entry]> {
    sorted.chunk_by(|a, b| a.value == b.value)
}

fn total_weight(entries: &[Entry], sample: PairedSample<'_>) -> f64 {
    entries.iter().map(|entry| sample.weight(entry.row())).sum()
}

/// A weight for each rank from 1, whose cumulative sums can be read and changed in log n time.
struct FenwickTree {
    /// Node i holds the sum over the ranks that end at i, as many as the lowest set bit of i.
    nodes: Vec<f64>,
}

impl FenwickTree {
    fn new(rank_count: usize) -> FenwickTree {
        FenwickTree {
            nodes: vec![0.0; rank_count + 1],
        }
    }

    fn add(&mut self, rank: usize, weight: f64) {
        let mut node = rank;
        while node < self.nodes.len() {
            self.nodes[node] += weight;
            node += lowest_set_bit(node);
        }
    }

    /// The weight at ranks up to and including `rank`.
    fn sum_up_to(&self, rank: usize) -> f64 {
        let mut sum = 0.0;
        let mut node = rank;
        while node > 0 {
            sum += self.nodes[node];
            node -= lowest_set_bit(node);
        }
        sum
    }
}

fn lowest_set_bit(number: usize) -> usize {
    number & number.wrapping_neg()
}
