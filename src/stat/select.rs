//! The values that would stand at some places if all were sorted.

use std::ops::Range;

use super::whole::index;
use crate::base::parallel;

/// The value at each of the `wanted` places, which rise.
pub(super) fn order_statistics(values: &[f64], wanted: &[usize]) -> Vec<f64> {
    let (mut near, places) = if values.len() > parallel::PART {
        narrowed(values, wanted)
    } else {
        (values.to_vec(), wanted.to_vec())
    };
    select(&mut near, &places, 0);
    places.iter().map(|place| near[*place]).collect()
}

/// Counts the values in many buckets, and copies only the buckets that hold a wanted place. Gives the places in that copy.
fn narrowed(values: &[f64], wanted: &[usize]) -> (Vec<f64>, Vec<usize>) {
    const BUCKETS: usize = 1 << 12;
    // The buckets span the bulk of a sample. A poor sample costs time, but cannot change the result.
    let mut sample: Vec<f64> = values
        .iter()
        .step_by(values.len() / 1000)
        .copied()
        .collect();
    sample.sort_unstable_by(f64::total_cmp);
    let (low, high) = (sample[10], sample[sample.len() - 11]);
    let density = BUCKETS as f64 / (high - low);
    let buckets = |rows: Range<usize>| -> Vec<usize> {
        values[rows]
            .iter()
            .map(|value| index((value - low) * density, (BUCKETS - 1) as f64))
            .collect()
    };
    let counts = parallel::fold(
        values.len(),
        || vec![0_usize; BUCKETS],
        |counts, rows| {
            parallel::batches(rows)
                .for_each(|rows| buckets(rows).iter().for_each(|bucket| counts[*bucket] += 1))
        },
        |counts, more| {
            counts
                .iter()
                .zip(more)
                .map(|(count, more)| count + more)
                .collect()
        },
    );
    let (mut is_kept, mut places, mut seen, mut skipped) = (vec![false; BUCKETS], Vec::new(), 0, 0);
    for (count, is_kept) in counts.iter().zip(&mut is_kept) {
        seen += count;
        let inside = &wanted[places.len()..wanted.partition_point(|place| *place < seen)];
        *is_kept = !inside.is_empty();
        places.extend(inside.iter().map(|place| place - skipped));
        skipped += if *is_kept { 0 } else { *count };
    }
    let kept = |rows: Range<usize>| {
        let mut near = Vec::new();
        for rows in parallel::batches(rows) {
            let pairs = values[rows.clone()].iter().zip(buckets(rows));
            near.extend(
                pairs
                    .filter(|(_, bucket)| is_kept[*bucket])
                    .map(|(value, _)| *value),
            );
        }
        near
    };
    (parallel::map(values.len(), kept).concat(), places)
}

/// Puts the values at the `wanted` places where sorting would. `values` starts at place `offset`.
fn select(values: &mut [f64], wanted: &[usize], offset: usize) {
    let (before, rest) = wanted.split_at(wanted.len() / 2);
    if let Some((&middle, after)) = rest.split_first() {
        let (lower, _, upper) = values.select_nth_unstable_by(middle - offset, f64::total_cmp);
        select(lower, before, offset);
        select(upper, after, middle + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::order_statistics;

    #[test]
    fn many_values_give_what_sorting_does() {
        let shapes: [fn(f64) -> f64; 6] = [
            |even| even,
            |even| libm::exp(even * 600.0),
            |even| (even * 3.0).floor(),
            |even| {
                if even < 0.995 {
                    7.0
                } else {
                    (even - 0.997) * 1e4
                }
            },
            |even| (even - 0.5) * 2.0 * f64::MAX,
            |even| even * 1e-320,
        ];
        for shape in shapes {
            let mut values: Vec<f64> = (0..100_003_u32)
                .map(|row| shape(f64::from(row * 7919 % 100_003) / 100_003.0))
                .collect();
            let wanted = [0, 1, 150, 25_000, 25_001, 66_668, 99_990, 100_002];
            let found = order_statistics(&values, &wanted);
            values.sort_by(f64::total_cmp);
            assert_eq!(found, wanted.map(|place| values[place]));
        }
    }
}
