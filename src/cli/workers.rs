//! Works on a list in parallel, and gives the results in the list's order.
//!
//! These are plain threads: one of rayon's that waited for a shared table could be the one meant to
//! read it.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use super::session::Session;

/// As deep as the main thread's stack, so that a spec compiles on any thread.
const STACK_BYTES: usize = 8 << 20;
/// How often the caller hears that work is still going on.
const TICK: Duration = Duration::from_millis(100);

/// What the calling thread is told.
pub(super) enum Event<T> {
    /// The result for the next item.
    Done(T),
    /// No item has been finished for a while.
    Waiting,
}

/// The result of `work` for each item.
pub(super) fn map<I: Sync, T: Send>(
    items: &[I],
    session: &Session<'_>,
    work: impl Fn(&I) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    run_in_order(items, session, work, |event| {
        if let Event::Done(result) = event {
            results.push(result);
        }
    });
    results
}

/// Runs `work` on each item, and tells `on_event` of each result once those before it are in.
pub(super) fn run_in_order<I: Sync, T: Send>(
    items: &[I],
    session: &Session<'_>,
    work: impl Fn(&I) -> T + Sync,
    mut on_event: impl FnMut(Event<T>),
) {
    let work = &work;
    let queue = &Queue {
        items,
        next: AtomicUsize::new(0),
    };

    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for _ in 0..worker_count(items.len(), session) {
            let sender = sender.clone();
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder
                .spawn_scoped(scope, move || queue.work_through(work, &sender))
                .ok();
        }
        drop(sender);
        receive_in_order(&receiver, &mut on_event);
    });

    // Items are left only if no worker was wanted, or none could be started.
    while let Some((_, item)) = queue.claim() {
        on_event(Event::Done(work(item)));
    }
}

fn worker_count(item_count: usize, session: &Session<'_>) -> usize {
    match item_count {
        // A lone item is done on the calling thread, unless that must keep a progress bar moving.
        0 | 1 if session.console.shows_progress() => 1,
        0 | 1 => 0,
        _ => session.thread_count().min(item_count),
    }
}

/// Items that threads take in turn.
struct Queue<'a, I> {
    items: &'a [I],
    next: AtomicUsize,
}

/// The result for the item at `index`.
struct Indexed<T> {
    index: usize,
    result: T,
}

impl<I> Queue<'_, I> {
    /// The first item that no thread has taken, after its index.
    fn claim(&self) -> Option<(usize, &I)> {
        let index = self.next.fetch_add(1, Ordering::Relaxed);
        Some((index, self.items.get(index)?))
    }

    /// Sends results until no item is left, or nobody is listening.
    fn work_through<T>(&self, work: impl Fn(&I) -> T, sender: &Sender<Indexed<T>>) {
        while let Some((index, item)) = self.claim() {
            let result = work(item);
            if sender.send(Indexed { index, result }).is_err() {
                return;
            }
        }
    }
}

/// Passes results on in order, holding back those that come early, until every worker has ended.
fn receive_in_order<T>(receiver: &Receiver<Indexed<T>>, mut on_event: impl FnMut(Event<T>)) {
    let mut held_back = BTreeMap::new();
    let mut next_index = 0;
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(Indexed { index, result }) => {
                held_back.insert(index, result);
            }
            Err(RecvTimeoutError::Timeout) => on_event(Event::Waiting),
            Err(RecvTimeoutError::Disconnected) => return,
        }
        while let Some(result) = held_back.remove(&next_index) {
            on_event(Event::Done(result));
            next_index += 1;
        }
    }
}
