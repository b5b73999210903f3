//! Runs many jobs at once, and reports on them in order.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::Session;
use super::jobs::Job;
use crate::data::{TableCache, TableKey};
use crate::{Compiler, Diagnostic, compile};

/// What came of one job.
pub(super) struct Done<T> {
    pub value: T,
    pub diagnostics: Vec<Diagnostic>,
    pub dependencies: BTreeSet<PathBuf>,
}

/// As deep as the main thread's, so that a spec compiles on any.
const STACK: usize = 8 << 20;
const TICK: Duration = Duration::from_millis(100);
/// Work that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// Runs `work` on each job, and shows the diagnostics that it gathers.
pub(super) fn run<T: Send>(
    jobs: &[&Job],
    session: &Session,
    work: impl Fn(&Job, &Compiler<'_>, &mut Vec<Diagnostic>) -> T + Sync,
) -> Vec<Done<T>> {
    let cache = Arc::new(TableCache::default());
    let keys = expect_shared_tables(jobs, session, &cache);
    let do_job = |index: usize| {
        let (reader, mut diagnostics) = (session.reader(), Vec::new());
        let value = work(
            jobs[index],
            &Compiler::with_cache(&reader, Arc::clone(&cache)),
            &mut diagnostics,
        );
        keys[index].iter().for_each(|key| cache.release(key));
        Done {
            value,
            diagnostics,
            dependencies: reader.into_dependencies(),
        }
    };
    let progress = session
        .console
        .shows_progress()
        .then(|| progress_bar(jobs.len()));
    let mut results = Vec::new();
    in_order(jobs.len(), session, do_job, |done| {
        if let Some(done) = done {
            let report = || {
                done.diagnostics.iter().for_each(|found| {
                    session
                        .console
                        .report_under(found, jobs[results.len()].is_strict)
                })
            };
            progress
                .as_ref()
                .filter(|_| !done.diagnostics.is_empty())
                .map_or_else(report, |bar| bar.suspend(report));
            results.push(done);
        }
        if let Some(bar) = progress.as_ref().filter(|bar| bar.elapsed() > PATIENCE) {
            if bar.is_hidden() {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_position(results.len() as u64);
            bar.tick();
        }
    });
    progress.iter().for_each(ProgressBar::finish_and_clear);
    results
}

fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {bar:30} {pos}/{len} specs, {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(Some(length as u64), ProgressDrawTarget::hidden())
        .with_style(style)
}

/// Tells `shared` of the tables that more than one spec reads. Gives each job's share of them.
fn expect_shared_tables(
    jobs: &[&Job],
    session: &Session,
    cache: &TableCache,
) -> Vec<BTreeSet<TableKey>> {
    if jobs.len() < 2 {
        return vec![BTreeSet::new(); jobs.len()];
    }
    let (mut paths, mut keys): (Vec<BTreeSet<PathBuf>>, Vec<BTreeSet<TableKey>>) =
        Default::default();
    in_order(
        jobs.len(),
        session,
        |index| compile::data_paths(&jobs[index].spec, &session.reader()),
        |found| paths.extend(found),
    );
    let mut users: BTreeMap<&PathBuf, usize> = BTreeMap::new();
    paths
        .iter()
        .flatten()
        .for_each(|path| *users.entry(path).or_default() += 1);
    let expect = |index: usize| {
        let shares = paths[index].iter().any(|path| users[path] > 1);
        let (keys, columns) = if shares {
            compile::tables_needed(&jobs[index].spec, &session.reader())
        } else {
            Default::default()
        };
        keys.iter()
            .for_each(|key| cache.expect(key.clone(), &columns));
        keys
    };
    in_order(jobs.len(), session, expect, |found| keys.extend(found));
    keys
}

/// Gives `take` the result for each index in order, and `None` now and then while it waits.
///
/// These are plain threads: one of rayon's that waited for a shared table could be the one meant to read it.
fn in_order<T: Send>(
    count: usize,
    session: &Session,
    work: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(Option<T>),
) {
    let (next, (sender, receiver)) = (AtomicUsize::new(0), mpsc::channel());
    let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|index| *index < count);
    let threads = match count {
        0 | 1 => usize::from(session.console.shows_progress()),
        _ => session
            .threads
            .or(std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
            .min(count),
    };
    std::thread::scope(|scope| {
        for sender in vec![sender; threads] {
            let (claim, work) = (&claim, &work);
            let worker = move || {
                std::iter::from_fn(claim)
                    .try_for_each(|index| sender.send((index, work(index))).ok())
            };
            // What no thread could be started for is done below.
            std::thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, worker)
                .ok();
        }
        let (mut waiting, mut taken) = (BTreeMap::new(), 0);
        loop {
            match receiver.recv_timeout(TICK) {
                Ok((index, result)) => drop(waiting.insert(index, result)),
                Err(mpsc::RecvTimeoutError::Timeout) => take(None),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
            }
            while let Some(result) = waiting.remove(&taken) {
                take(Some(result));
                taken += 1;
            }
        }
    });
    std::iter::from_fn(claim).for_each(|index| take(Some(work(index))));
}
