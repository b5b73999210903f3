//! Order statistics by selection: the values that would be at some indices if all were sorted.
//!
//! Few values are copied and partitioned by quickselect. Many are first counted in buckets, in
//! parallel, so that only the buckets that hold a wanted index have to be copied.

use std::ops::Range;

use super::rounding::clamped_index;
use crate::base::parallel;

const BUCKET_COUNT: usize = 1 << 12;

/// The value at each of some indices of the sorted order. The indices are distinct and ascending.
pub(super) fn order_statistics(values: &[f64], indices: &[usize]) -> Vec<f64> {
    let Candidates {
        mut values,
        indices,
    } = Candidates::of(values, indices);
    quickselect(&mut values, &indices, 0);
    indices.iter().map(|&index| values[index]).collect()
}

/// Puts the values that belong at some `indices` where sorting would. `values` is the stretch of
/// the whole that starts at index `offset`.
fn quickselect(values: &mut [f64], indices: &[usize], offset: usize) {
    if indices.is_empty() {
        return;
    }
    let middle = indices.len() / 2;
    let pivot = indices[middle];
    let (below, _, above) = values.select_nth_unstable_by(pivot - offset, f64::total_cmp);
    quickselect(below, &indices[..middle], offset);
    quickselect(above, &indices[middle + 1..], pivot + 1);
}

/// A copy of some of the values, among which are all the wanted ones.
struct Candidates {
    values: Vec<f64>,
    /// Where the wanted values would be if this copy were sorted.
    indices: Vec<usize>,
}

impl Candidates {
    fn of(values: &[f64], wanted: &[usize]) -> Candidates {
        if values.len() <= parallel::ROWS_PER_PART {
            return Candidates {
                values: values.to_vec(),
                indices: wanted.to_vec(),
            };
        }
        let buckets = Buckets::new(values);

        // Keep each bucket that holds a wanted index. Leaving one out lowers all later indices.
        let mut is_kept = vec![false; BUCKET_COUNT];
        let mut indices = Vec::new();
        let mut bucket_end = 0;
        let mut left_out = 0;
        for (bucket, count) in buckets.counts().into_iter().enumerate() {
            bucket_end += count;
            let wanted_so_far = wanted.partition_point(|&index| index < bucket_end);
            let wanted_here = &wanted[indices.len()..wanted_so_far];
            if wanted_here.is_empty() {
                left_out += count;
            } else {
                is_kept[bucket] = true;
                indices.extend(wanted_here.iter().map(|index| index - left_out));
            }
        }

        let parts = parallel::map(values.len(), |rows| buckets.kept_values(rows, &is_kept));
        Candidates {
            values: parts.concat(),
            indices,
        }
    }
}

/// Buckets of equal width over the bulk of some values. The first and last also take the tails.
struct Buckets<'a> {
    values: &'a [f64],
    start: f64,
    buckets_per_unit: f64,
}

impl Buckets<'_> {
    fn new(values: &[f64]) -> Buckets<'_> {
        const SAMPLE_SIZE: usize = 1000;
        const TAIL_SIZE: usize = 10;

        // The buckets span all but the tails of a sample. A poor sample costs time, but cannot
        // change the result.
        let stride = values.len() / SAMPLE_SIZE;
        let mut sample: Vec<f64> = values.iter().step_by(stride).copied().collect();
        sample.sort_unstable_by(f64::total_cmp);
        let start = sample[TAIL_SIZE];
        let end = sample[sample.len() - 1 - TAIL_SIZE];
        Buckets {
            values,
            start,
            buckets_per_unit: BUCKET_COUNT as f64 / (end - start),
        }
    }

    /// How many values are in each bucket.
    fn counts(&self) -> Vec<usize> {
        parallel::fold(
            self.values.len(),
            || vec![0; BUCKET_COUNT],
            |counts, rows| {
                for batch in parallel::batches(rows) {
                    for bucket in self.of_batch(batch) {
                        counts[bucket] += 1;
                    }
                }
            },
            |mut counts, more_counts| {
                for (count, more) in counts.iter_mut().zip(more_counts) {
                    *count += more;
                }
                counts
            },
        )
    }

    /// The values of those `rows` whose buckets are kept.
    fn kept_values(&self, rows: Range<usize>, is_kept: &[bool]) -> Vec<f64> {
        let mut kept = Vec::new();
        for batch in parallel::batches(rows) {
            let buckets = self.of_batch(batch.clone());
            for (&value, bucket) in self.values[batch].iter().zip(buckets) {
                if is_kept[bucket] {
                    kept.push(value);
                }
            }
        }
        kept
    }

    /// The bucket of each row of a batch. As a loop of its own, this uses vector instructions.
    fn of_batch(&self, batch: Range<usize>) -> Vec<usize> {
        let last = (BUCKET_COUNT - 1) as f64;
        self.values[batch]
            .iter()
            .map(|value| clamped_index((value - self.start) * self.buckets_per_unit, last))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::order_statistics;

    #[test]
    fn many_values_give_what_sorting_does() {
        // A prime, so that any stride visits every row once.
        const COUNT: u32 = 100_003;

        // Each turns a uniform value from 0 to 1 into one that is awkward for the buckets.
        let distributions: [fn(f64) -> f64; 6] = [
            |u| u,
            // Very skewed.
            |u| libm::exp(u * 600.0),
            // Three distinct values.
            |u| (u * 3.0).floor(),
            // A constant bulk, with values on both sides of it.
            |u| if u < 0.995 { 7.0 } else { (u - 0.997) * 1e4 },
            // A range that overflows.
            |u| (u - 0.5) * 2.0 * f64::MAX,
            // A range whose inverse overflows.
            |u| u * 1e-320,
        ];
        for distribution in distributions {
            let shuffled = (0..COUNT).map(|row| f64::from(row * 7919 % COUNT) / f64::from(COUNT));
            let mut values: Vec<f64> = shuffled.map(distribution).collect();
            let indices = [0, 1, 150, 25_000, 25_001, 66_668, 99_990, 100_002];

            let found = order_statistics(&values, &indices);
            values.sort_by(f64::total_cmp);
            assert_eq!(found, indices.map(|index| values[index]));
        }
    }
}
