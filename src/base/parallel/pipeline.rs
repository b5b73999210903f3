//! An ordered pipeline, for input whose length is not known beforehand, such as a file's blocks.
//!
//! Items are read one at a time, worked on by several threads at once, and merged in the order in
//! which they were read.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

/// An item on its way into a pipeline.
pub(crate) struct Input<I> {
    pub item: I,
    /// Whether no item follows. A lone item starts no threads.
    pub is_last: bool,
}

/// Takes items from `next`, does `work` on each, and gives the results to `merge` in order, until
/// the items run out or `merge` breaks.
pub(crate) fn run_pipeline<I: Send, T: Send>(
    mut next: impl FnMut() -> Option<Input<I>> + Send,
    work: impl Fn(I) -> T + Sync,
    mut merge: impl FnMut(T) -> ControlFlow<()> + Send,
) {
    // The first item is merged before any other is read.
    let Some(first) = next() else {
        return;
    };
    if merge(work(first.item)).is_break() || first.is_last {
        return;
    }

    let source = Mutex::new(Source { next, taken: 0 });
    let sink = Mutex::new(Sink {
        merge,
        merged: 0,
        waiting: BTreeMap::new(),
    });
    let is_stopped = AtomicBool::new(false);
    rayon::scope(|scope| {
        for _ in 0..rayon::current_num_threads() {
            scope.spawn(|_| run_worker(&source, &work, &sink, &is_stopped));
        }
    });
}

/// Where the workers take items from.
struct Source<N> {
    next: N,
    /// How many items have been taken, which is the index of the next.
    taken: usize,
}

/// Where the workers leave results.
struct Sink<M, T> {
    merge: M,
    /// How many results have been merged, which is the index of the one that is due.
    merged: usize,
    /// Results that are ready before their turn, by index.
    waiting: BTreeMap<usize, T>,
}

/// One thread's share of the work. It gives up at a poisoned lock, since another has panicked.
fn run_worker<I, T>(
    source: &Mutex<Source<impl FnMut() -> Option<Input<I>>>>,
    work: impl Fn(I) -> T,
    sink: &Mutex<Sink<impl FnMut(T) -> ControlFlow<()>, T>>,
    is_stopped: &AtomicBool,
) {
    loop {
        let Ok(mut source) = source.lock() else {
            return;
        };
        let Some(input) = (source.next)() else {
            return;
        };
        if is_stopped.load(Ordering::Relaxed) {
            return;
        }
        let index = source.taken;
        source.taken += 1;
        drop(source);

        // No lock is held during the work.
        let result = work(input.item);

        let Ok(mut sink) = sink.lock() else {
            return;
        };
        sink.waiting.insert(index, result);
        sink.merge_due_results(is_stopped);
    }
}

impl<T, M: FnMut(T) -> ControlFlow<()>> Sink<M, T> {
    /// Merges waiting results until the one that is due is not ready, or the pipeline stops.
    fn merge_due_results(&mut self, is_stopped: &AtomicBool) {
        while !is_stopped.load(Ordering::Relaxed)
            && let Some(result) = self.waiting.remove(&self.merged)
        {
            self.merged += 1;
            if (self.merge)(result).is_break() {
                is_stopped.store(true, Ordering::Relaxed);
            }
        }
    }
}
