//! Correlation coefficients, in which a row of weight w counts as w rows. Each is NaN if a column is constant.

use super::fit::Sample;
use super::{Moments, largest, sums};
use crate::base::parallel;

pub(crate) fn pearson(sample: Sample<'_>) -> f64 {
    let [(x_mean, x_unit), (y_mean, y_unit)] = [sample.x, sample.y]
        .map(|values| (Moments::of(values, sample.weights).mean, largest(values)));
    let [xx, yy, xy] = sums(sample.len(), |row| {
        let (x, y) = (
            sample.x[row] / x_unit - x_mean / x_unit,
            sample.y[row] / y_unit - y_mean / y_unit,
        );
        [x * x, y * y, x * y].map(|product| product * sample.weight(row))
    });
    (xy / (xx.sqrt() * yy.sqrt())).clamp(-1.0, 1.0)
}

/// The rows in the order of `values`, with ties in an order that is not the file's.
fn ordered(values: &[f64], sample: Sample<'_>) -> Vec<(f64, u32)> {
    let mut order: Vec<(f64, u32)> = values.iter().copied().zip(0..).collect();
    let rest = |row: u32| [sample.y[row as usize], sample.weight(row as usize)];
    parallel::sort(&mut order, |one, other| {
        one.0.total_cmp(&other.0).then_with(|| {
            rest(one.1)
                .partial_cmp(&rest(other.1))
                .unwrap_or(std::cmp::Ordering::Equal)
        })
    });
    order
}

fn ties(order: &[(f64, u32)]) -> impl Iterator<Item = impl Iterator<Item = usize> + Clone> {
    order
        .chunk_by(|one, other| one.0 == other.0)
        .map(|tied| tied.iter().map(|(_, row)| *row as usize))
}

/// Pearson's coefficient of the mid-ranks.
pub(crate) fn spearman(sample: Sample<'_>) -> f64 {
    let [x, y] = [sample.x, sample.y].map(|values| {
        let (mut ranks, mut below) = (vec![0.0; values.len()], 0.0);
        for tied in ties(&ordered(values, sample)) {
            let weight: f64 = tied.clone().map(|row| sample.weight(row)).sum();
            tied.for_each(|row| ranks[row] = below + weight / 2.0);
            below += weight;
        }
        ranks
    });
    pearson(Sample {
        x: &x,
        y: &y,
        ..sample
    })
}

/// Tau-b. A Fenwick tree of the weight at each rank of y counts the pairs in n log n.
pub(crate) fn kendall(sample: Sample<'_>) -> f64 {
    let (mut ranks, mut count, mut untied) = (vec![0_u32; sample.len()], 0, [0.0; 2]);
    let mut seen = 0.0;
    for tied in ties(&ordered(sample.y, sample)) {
        count += 1;
        let weight: f64 = tied.clone().map(|row| sample.weight(row)).sum();
        tied.for_each(|row| ranks[row] = count);
        untied[1] += weight * seen;
        seen += weight;
    }
    let mut tree = vec![0.0; count as usize + 1];
    let up_to = |tree: &[f64], rank: usize| -> f64 {
        std::iter::successors(Some(rank), |node| Some(node & node.wrapping_sub(1)))
            .take_while(|node| *node > 0)
            .map(|node| tree[node])
            .sum()
    };
    let (mut score, mut seen) = (0.0, 0.0);
    for tied in ties(&ordered(sample.x, sample)) {
        for row in tied.clone() {
            let rank = ranks[row] as usize;
            score += sample.weight(row) * (up_to(&tree, rank - 1) - (seen - up_to(&tree, rank)));
            untied[0] += sample.weight(row) * seen;
        }
        for row in tied {
            let mut node = ranks[row] as usize;
            while node < tree.len() {
                tree[node] += sample.weight(row);
                node += node & node.wrapping_neg();
            }
            seen += sample.weight(row);
        }
    }
    (score / (untied[0].sqrt() * untied[1].sqrt())).clamp(-1.0, 1.0)
}
