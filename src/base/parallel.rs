//! Work on many rows, split at fixed places so that no result depends on the number of threads.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

/// Fewer rows than this are not worth starting threads for.
pub(crate) const PART: usize = 1 << 16;

fn parts(length: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    (0..length.div_ceil(PART))
        .into_par_iter()
        .map(move |part| part * PART..length.min((part + 1) * PART))
}

/// Adds all rows to a total. `merge` must be exact, as addition of integers is.
pub(crate) fn fold<T: Send>(
    length: usize,
    empty: impl Fn() -> T + Sync + Send,
    add: impl Fn(&mut T, Range<usize>) + Sync + Send,
    merge: impl Fn(T, T) -> T + Sync + Send,
) -> T {
    let added = |mut total: T, rows: Range<usize>| {
        add(&mut total, rows);
        total
    };
    if length <= PART {
        return added(empty(), 0..length);
    }
    parts(length)
        .with_min_len(8)
        .fold(&empty, added)
        .reduce_with(merge)
        .unwrap_or_else(empty)
}

/// What `work` makes of each part, in order.
pub(crate) fn map<T: Send>(
    length: usize,
    work: impl Fn(Range<usize>) -> T + Sync + Send,
) -> Vec<T> {
    if length <= PART {
        vec![work(0..length)]
    } else {
        parts(length).map(work).collect()
    }
}

/// A value for each row, from what `work` makes of each batch.
pub(crate) fn fill<T: Clone + Default + Send, I: IntoIterator<Item = T>>(
    length: usize,
    work: impl Fn(Range<usize>) -> I + Sync,
) -> Vec<T> {
    let mut all = vec![T::default(); length];
    let fill_part = |(part, values): (usize, &mut [T])| {
        for batch in batches(0..values.len()) {
            let made = work(part * PART + batch.start..part * PART + batch.end);
            values[batch]
                .iter_mut()
                .zip(made)
                .for_each(|(place, value)| *place = value);
        }
    };
    if length <= PART {
        fill_part((0, &mut all));
    } else {
        all.par_chunks_mut(PART).enumerate().for_each(fill_part);
    }
    all
}

/// The places of the items that pass a test which few do.
pub(crate) fn positions<T: Sync>(items: &[T], test: impl Fn(&T) -> bool + Sync) -> Vec<u32> {
    let of_part = |rows: Range<usize>| {
        // Without an early way out, this compiles to vector instructions.
        let has_any = |batch: &Range<usize>| {
            items[batch.clone()]
                .iter()
                .fold(false, |found, item| found | test(item))
        };
        batches(rows)
            .filter(has_any)
            .flatten()
            .filter(|row| test(&items[*row]))
            .map(|row| row as u32)
            .collect::<Vec<u32>>()
    };
    map(items.len(), of_part).concat()
}

/// Some rows in runs so short that what is worked out for one stays in the processor's cache.
pub(crate) fn batches(rows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    const BATCH: usize = 512;
    rows.clone()
        .step_by(BATCH)
        .map(move |start| start..rows.end.min(start + BATCH))
}

/// What `work` makes of each item, in order. `cost` is the rows that all of it visits.
pub(crate) fn each<I: Sync, T: Send>(
    items: &[I],
    cost: usize,
    work: impl Fn(&I) -> T + Sync + Send,
) -> Vec<T> {
    if cost <= PART * 16 {
        items.iter().map(work).collect()
    } else {
        items.par_iter().map(work).collect()
    }
}

/// Sorts, in place. Items that compare equal must be alike.
pub(crate) fn sort<T: Send>(
    items: &mut [T],
    compare: impl Fn(&T, &T) -> std::cmp::Ordering + Sync,
) {
    if items.len() <= PART {
        items.sort_unstable_by(compare)
    } else {
        items.par_sort_unstable_by(compare)
    }
}

/// Takes items in turn, works on several at once, and gives the results to `merge` in order, until it
/// breaks. `next` also says whether an item is the last; a lone item starts no threads.
pub(crate) fn pipeline<I: Send, T: Send>(
    mut next: impl FnMut() -> Option<(I, bool)> + Send,
    work: impl Fn(I) -> T + Sync,
    mut merge: impl FnMut(T) -> ControlFlow<()> + Send,
) {
    let Some((first, is_last)) = next() else {
        return;
    };
    if merge(work(first)).is_break() || is_last {
        return;
    }
    let (source, sink, is_over) = (
        Mutex::new((next, 0_usize)),
        Mutex::new((merge, 0_usize, BTreeMap::new())),
        AtomicBool::new(false),
    );
    let take = || {
        let (next, taken) = &mut *source.lock().ok()?;
        *taken += 1;
        Some((
            *taken - 1,
            next().filter(|_| !is_over.load(Ordering::Relaxed))?.0,
        ))
    };
    let run = || {
        while let Some((number, item)) = take() {
            let result = work(item);
            let Ok(mut sink) = sink.lock() else { return };
            let (merge, merged, waiting) = &mut *sink;
            waiting.insert(number, result);
            while let Some(result) = waiting
                .remove(&*merged)
                .filter(|_| !is_over.load(Ordering::Relaxed))
            {
                *merged += 1;
                is_over.fetch_or(merge(result).is_break(), Ordering::Relaxed);
            }
        }
    };
    rayon::scope(|scope| (0..rayon::current_num_threads()).for_each(|_| scope.spawn(|_| run())));
}
