//! Work on many rows, split at fixed places so that no result depends on the number of threads.
//!
//! Rows are split twice. A *part* is what one thread takes at a time, and a *batch* is a run within
//! a part that is short enough to stay in the processor's cache. Callers are handed ranges of rows,
//! so that their own loops can compile to vector instructions. A single part starts no threads.

mod pipeline;

use std::cmp::Ordering;
use std::ops::Range;

use rayon::prelude::*;

pub(crate) use pipeline::{Input, run_pipeline};

/// Fewer rows than this are not worth starting threads for.
pub(crate) const ROWS_PER_PART: usize = 1 << 16;

const ROWS_PER_BATCH: usize = 512;

/// What `work` makes of each part of the rows, in order. There is always at least one part.
pub(crate) fn map<T: Send>(
    row_count: usize,
    work: impl Fn(Range<usize>) -> T + Sync + Send,
) -> Vec<T> {
    if row_count <= ROWS_PER_PART {
        vec![work(0..row_count)]
    } else {
        parts(row_count).map(work).collect()
    }
}

/// Adds all rows to a total. Each thread starts from an `empty` total, and `add`s parts to it.
///
/// Which parts go into which total varies, so `merge` must be exact, as addition of integers is.
pub(crate) fn fold<T: Send>(
    row_count: usize,
    empty: impl Fn() -> T + Sync + Send,
    add: impl Fn(&mut T, Range<usize>) + Sync + Send,
    merge: impl Fn(T, T) -> T + Sync + Send,
) -> T {
    /// A total may be a whole grid of counts, which is costly to make and to merge.
    const MIN_PARTS_PER_TOTAL: usize = 8;

    if row_count <= ROWS_PER_PART {
        let mut total = empty();
        add(&mut total, 0..row_count);
        return total;
    }
    let totals =
        parts(row_count)
            .with_min_len(MIN_PARTS_PER_TOTAL)
            .fold(&empty, |mut total, part| {
                add(&mut total, part);
                total
            });
    totals.reduce_with(merge).unwrap_or_else(empty)
}

/// A value for each row, where `values_of` gives the values for a batch of rows.
pub(crate) fn fill<T: Clone + Default + Send, I: IntoIterator<Item = T>>(
    row_count: usize,
    values_of: impl Fn(Range<usize>) -> I + Sync,
) -> Vec<T> {
    let mut values = vec![T::default(); row_count];
    if row_count <= ROWS_PER_PART {
        fill_part(&mut values, 0, &values_of);
    } else {
        values
            .par_chunks_mut(ROWS_PER_PART)
            .enumerate()
            .for_each(|(index, part)| fill_part(part, index * ROWS_PER_PART, &values_of));
    }
    values
}

/// Fills one part, which starts at `first_row`, a batch at a time.
fn fill_part<T, I: IntoIterator<Item = T>>(
    part: &mut [T],
    first_row: usize,
    values_of: impl Fn(Range<usize>) -> I,
) {
    for batch in batches(0..part.len()) {
        let values = values_of(first_row + batch.start..first_row + batch.end);
        for (slot, value) in part[batch].iter_mut().zip(values) {
            *slot = value;
        }
    }
}

/// The indices of the items that pass a test, in order. It is quickest when few do.
pub(crate) fn positions<T: Sync>(items: &[T], test: impl Fn(&T) -> bool + Sync) -> Vec<u32> {
    map(items.len(), |part| positions_in_part(items, part, &test)).concat()
}

fn positions_in_part<T>(items: &[T], part: Range<usize>, test: impl Fn(&T) -> bool) -> Vec<u32> {
    let mut found = Vec::new();
    for batch in batches(part) {
        // Unlike `any`, this loop has no early way out, so it compiles to vector instructions.
        let mut has_any = false;
        for item in &items[batch.clone()] {
            has_any |= test(item);
        }
        if !has_any {
            continue;
        }

        for row in batch {
            if test(&items[row]) {
                found.push(row as u32);
            }
        }
    }
    found
}

/// What `work` makes of each item, in order. Threads are used only if `rows_visited`, the number
/// of rows that the work on all the items reads, is large.
pub(crate) fn map_items<I: Sync, T: Send>(
    items: &[I],
    rows_visited: usize,
    work: impl Fn(&I) -> T + Sync + Send,
) -> Vec<T> {
    const MAX_VISITS_ON_ONE_THREAD: usize = 16 * ROWS_PER_PART;

    if rows_visited <= MAX_VISITS_ON_ONE_THREAD {
        items.iter().map(work).collect()
    } else {
        items.par_iter().map(work).collect()
    }
}

/// Sorts in place. The sort is not stable, so items that compare equal must be interchangeable.
pub(crate) fn sort<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
    if items.len() <= ROWS_PER_PART {
        items.sort_unstable_by(compare)
    } else {
        items.par_sort_unstable_by(compare)
    }
}

/// Some rows in runs so short that what is worked out for one stays in the processor's cache.
pub(crate) fn batches(rows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let end = rows.end;
    rows.step_by(ROWS_PER_BATCH)
        .map(move |start| start..end.min(start + ROWS_PER_BATCH))
}

fn parts(row_count: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    let part_count = row_count.div_ceil(ROWS_PER_PART);
    (0..part_count).into_par_iter().map(move |index| {
        let start = index * ROWS_PER_PART;
        start..row_count.min(start + ROWS_PER_PART)
    })
}
