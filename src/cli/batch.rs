//! Runs many jobs at once, and reports on them in order.
//!
//! What is shown does not depend on the number of threads. A table that several of the specs use is
//! read once, and let go when the last of them is done.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::jobs::Job;
use super::progress::Progress;
use super::session::Session;
use super::workers::{self, Event};
use crate::data::{TableCache, TableKey};
use crate::{Compiler, Diagnostic, compile};

/// What came of one job.
pub(super) struct Finished<'a, T> {
    pub job: &'a Job,
    pub value: T,
    /// These have been shown already.
    pub diagnostics: Vec<Diagnostic>,
    /// The files that were read or looked for, and the folders that were listed.
    pub dependencies: BTreeSet<PathBuf>,
}

/// A job, and the tables that the cache keeps for it until it is done.
struct Task<'a> {
    job: &'a Job,
    reserved_tables: BTreeSet<TableKey>,
}

/// Runs `work` on each job, and shows the diagnostics that it gathers.
pub(super) fn run<'a, T: Send>(
    jobs: impl IntoIterator<Item = &'a Job>,
    session: &Session<'_>,
    work: impl Fn(&Job, &Compiler<'_>, &mut Vec<Diagnostic>) -> T + Sync,
) -> Vec<Finished<'a, T>> {
    let jobs: Vec<&Job> = jobs.into_iter().collect();
    let cache = Arc::new(TableCache::default());
    let tasks = reserve_shared_tables(&jobs, session, &cache);

    let progress = Progress::new(session.console, tasks.len());
    let mut results = Vec::new();
    workers::run_in_order(
        &tasks,
        session,
        |task| task.run(session, &cache, &work),
        |event| {
            if let Event::Done(finished) = event {
                progress.report(&finished.diagnostics, finished.job.is_strict);
                results.push(finished);
            }
            progress.update(results.len());
        },
    );
    progress.finish();
    results
}

impl<'a> Task<'a> {
    /// Does the job with a compiler of its own, and releases its tables.
    fn run<T>(
        &self,
        session: &Session<'_>,
        cache: &Arc<TableCache>,
        work: impl Fn(&Job, &Compiler<'_>, &mut Vec<Diagnostic>) -> T,
    ) -> Finished<'a, T> {
        let reader = session.reader();
        let compiler = Compiler::with_cache(&reader, Arc::clone(cache));
        let mut diagnostics = Vec::new();
        let value = work(self.job, &compiler, &mut diagnostics);

        for key in &self.reserved_tables {
            cache.release(key);
        }
        Finished {
            job: self.job,
            value,
            diagnostics,
            dependencies: reader.into_dependencies(),
        }
    }
}

/// Makes a task of each job, and tells the cache of the tables of those that share a data file.
fn reserve_shared_tables<'a>(
    jobs: &[&'a Job],
    session: &Session<'_>,
    cache: &TableCache,
) -> Vec<Task<'a>> {
    let unshared = |job| Task {
        job,
        reserved_tables: BTreeSet::new(),
    };
    if let [only] = jobs {
        return vec![unshared(*only)];
    }

    // A spec's data files are cheap to find. Its tables and columns take a full check of the spec,
    // so they are found only for a spec that shares a file.
    let data_paths = workers::map(jobs, session, |job| {
        (*job, compile::data_paths(&job.spec, &session.reader()))
    });
    let mut user_counts: BTreeMap<&Path, usize> = BTreeMap::new();
    for (_, paths) in &data_paths {
        for path in paths {
            *user_counts.entry(path).or_default() += 1;
        }
    }
    let is_shared = |path: &PathBuf| user_counts[path.as_path()] > 1;

    workers::map(&data_paths, session, |(job, paths)| {
        if !paths.iter().any(is_shared) {
            return unshared(*job);
        }
        let needs = compile::data_needs(&job.spec, &session.reader());
        for key in &needs.tables {
            cache.expect(key.clone(), &needs.columns);
        }
        Task {
            job,
            reserved_tables: needs.tables,
        }
    })
}
