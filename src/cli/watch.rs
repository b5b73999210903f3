//! `plotc watch`. An event only wakes it; what is rebuilt is decided from the files themselves.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, SystemTime};

use notify::{RecursiveMode, Watcher};

use super::arguments::Figures;
use super::build::{build_one, summary};
use super::jobs::{self, Job};
use super::preview::{Preview, Shown};
use super::{Session, batch};
use crate::Diagnostic;
use crate::io::files::{Disk, Files};
use crate::spec::PROJECT_FILE;

/// Editors save in several steps, so a rebuild waits for this much quiet.
const QUIET: Duration = Duration::from_millis(40);
/// Some file systems send no events, so the files are looked at this often in any case.
const PATROL: Duration = Duration::from_secs(1);

/// What tells whether a file or a folder has changed.
#[derive(Clone, PartialEq)]
enum Stamp {
    Absent,
    File(u64, Option<SystemTime>),
    Folder(Vec<String>),
}

impl Stamp {
    fn of(path: &Path) -> Stamp {
        match path.metadata() {
            Ok(file) if file.is_dir() => Stamp::Folder(Disk.names_in(path)),
            Ok(file) => Stamp::File(file.len(), file.modified().ok()),
            Err(_) => Stamp::Absent,
        }
    }
}

#[derive(Default)]
struct State {
    /// For each spec, its inputs as they were when it was built.
    inputs: BTreeMap<PathBuf, BTreeMap<PathBuf, Stamp>>,
    shown: BTreeMap<PathBuf, Shown>,
    general: Vec<Diagnostic>,
}

pub(super) fn watch(options: &Figures, port: Option<u16>, session: &Session) {
    let preview = match Preview::start(port) {
        Ok(preview) => preview,
        Err(problem) => return session.console.report(problem),
    };
    let (sender, events) = mpsc::channel();
    let wake = sender.clone();
    let on_event = move |event: notify::Result<notify::Event>| {
        if event.is_ok_and(|event| !event.kind.is_access()) {
            wake.send(()).ok();
        }
    };
    let (mut watcher, mut watched, mut state) = (
        notify::recommended_watcher(on_event).ok(),
        BTreeSet::new(),
        State::default(),
    );
    state.refresh(options, session, &preview);
    session
        .console
        .print(format!("preview at http://127.0.0.1:{}/\n", preview.port).as_bytes());
    loop {
        let used = state
            .inputs
            .values()
            .flatten()
            .filter(|(_, stamp)| **stamp != Stamp::Absent);
        for folder in used
            .filter_map(|(path, _)| Some(Path::new(".").join(path.parent()?)))
            .filter(|folder| watched.insert(folder.clone()))
        {
            watcher
                .iter_mut()
                .for_each(|watcher| drop(watcher.watch(&folder, RecursiveMode::NonRecursive)));
        }
        if events.recv_timeout(PATROL).is_ok() {
            (0..25)
                .take_while(|_| events.recv_timeout(QUIET).is_ok())
                .for_each(drop);
        }
        state.refresh(options, session, &preview);
    }
}

impl State {
    fn refresh(&mut self, options: &Figures, session: &Session, preview: &Preview) {
        let (mut jobs, problems) = jobs::plan(options, session);
        let general: Vec<Diagnostic> = problems
            .into_iter()
            .chain(jobs::remove_clashes(&mut jobs))
            .map(Into::into)
            .collect();
        let is_news = !general
            .iter()
            .map(Diagnostic::message)
            .eq(self.general.iter().map(Diagnostic::message));
        general
            .iter()
            .filter(|_| is_news)
            .for_each(|found| session.console.report_under(found, false));
        let known = self.shown.len();
        self.inputs
            .retain(|spec, _| jobs.iter().any(|job| job.spec == *spec));
        self.shown.retain(|spec, _| self.inputs.contains_key(spec));
        // Stamps are taken before the build, so that a change during it is seen next time.
        let paths = self
            .inputs
            .values()
            .flat_map(BTreeMap::keys)
            .chain(jobs.iter().map(|job| &job.spec));
        let now: BTreeMap<PathBuf, Stamp> =
            paths.map(|path| (path.clone(), Stamp::of(path))).collect();
        let is_stale = |job: &&Job| {
            self.inputs
                .get(&job.spec)
                .is_none_or(|inputs| inputs.iter().any(|(path, stamp)| now[path] != *stamp))
        };
        let stale: Vec<&Job> = jobs.iter().filter(is_stale).collect();
        if stale.is_empty() && !is_news && known == self.shown.len() {
            return;
        }
        let done = batch::run(&stale, session, |job, compiler, said| {
            build_one(job, compiler, session, said)
                .map(|(figure, changed)| (figure.to_svg(), changed))
        });
        session
            .console
            .say(&summary(done.iter().map(|done| {
                done.value.as_ref().map(|(_, changed)| *changed)
            })));
        for (job, done) in stale.into_iter().zip(done) {
            let projects = Disk
                .folders_above(&job.spec)
                .into_iter()
                .map(|folder| folder.join(PROJECT_FILE));
            let stamp = |path: PathBuf| {
                (
                    path.clone(),
                    now.get(&path).cloned().unwrap_or_else(|| Stamp::of(&path)),
                )
            };
            self.inputs.insert(
                job.spec.clone(),
                done.dependencies
                    .into_iter()
                    .chain(projects)
                    .map(stamp)
                    .collect(),
            );
            let shown = self.shown.entry(job.spec.clone()).or_default();
            *shown = Shown {
                svg: done.value.map(|(svg, _)| svg).or(shown.svg.take()),
                diagnostics: done.diagnostics,
            };
        }
        self.general = general;
        preview.show(&self.shown, &self.general);
    }
}
