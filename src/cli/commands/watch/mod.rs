//! `plotc watch`: rebuilds figures when their files change, and serves a live preview.
//!
//! An event only wakes it; what is rebuilt is decided from the files themselves.

mod notifier;
mod preview;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use self::notifier::Notifier;
use self::preview::{Preview, Section};
use super::build::{self, Status};
use crate::cli::arguments::Figures;
use crate::cli::batch::{self, Finished};
use crate::cli::jobs::{Job, Plan};
use crate::cli::session::Session;
use crate::io::files::{Disk, Files};
use crate::spec::PROJECT_FILE;
use crate::{Diagnostic, Figure};

/// Runs until the process is stopped, unless the preview cannot be served.
pub(super) fn run(options: &Figures, port: Option<u16>, session: &Session<'_>) {
    let preview = match Preview::start(port) {
        Ok(preview) => preview,
        Err(problem) => {
            session.console.report(problem);
            return;
        }
    };
    let mut notifier = Notifier::new();
    let mut state = State::default();

    state.refresh(options, session, &preview);
    let address = format!("preview at http://127.0.0.1:{}/\n", preview.port);
    session.console.print(address);

    loop {
        for input in state.existing_inputs() {
            notifier.watch_folder_of(input);
        }
        notifier.wait();
        state.refresh(options, session, &preview);
    }
}

/// What is known from the builds so far.
#[derive(Default)]
struct State {
    specs: BTreeMap<PathBuf, WatchedSpec>,
    /// What is wrong beyond any one spec.
    general: Vec<Diagnostic>,
}

struct WatchedSpec {
    /// Its inputs, as they were when it was built.
    inputs: Stamps,
    section: Section,
}

/// What came of rebuilding one spec.
struct Rebuilt {
    status: Status,
    /// `None` if the build failed.
    svg: Option<String>,
}

impl State {
    /// Rebuilds each spec that is new or has an input that changed, and updates the preview.
    fn refresh(&mut self, options: &Figures, session: &Session<'_>, preview: &Preview) {
        let Plan { jobs, problems } = Plan::new(options, session).without_clashes();

        // The plan is made again every second, so its problems are shown only when they change.
        let general: Vec<Diagnostic> = problems.into_iter().map(Diagnostic::from).collect();
        let has_general_changed = !have_same_messages(&general, &self.general);
        if has_general_changed {
            for diagnostic in &general {
                session.console.report(diagnostic.clone());
            }
        }

        let spec_count = self.specs.len();
        self.specs
            .retain(|spec, _| jobs.iter().any(|job| job.spec == *spec));
        let has_lost_specs = self.specs.len() < spec_count;

        // Stamps are taken before the build, so that a change during it is seen next time.
        let stamps = self.take_stamps(&jobs);
        let stale: Vec<&Job> = jobs
            .iter()
            .filter(|job| self.is_stale(job, &stamps))
            .collect();
        if stale.is_empty() && !has_general_changed && !has_lost_specs {
            return;
        }

        for result in rebuild(stale, session) {
            self.record(result, &stamps);
        }
        self.general = general;
        preview.show(&self.general, self.specs.values().map(|spec| &spec.section));
    }

    /// The present stamp of each spec, and of each input that is known.
    fn take_stamps(&self, jobs: &[Job]) -> Stamps {
        let inputs = self.specs.values().flat_map(|spec| spec.inputs.keys());
        let specs = jobs.iter().map(|job| &job.spec);
        inputs
            .chain(specs)
            .map(|path| (path.clone(), Stamp::of(path)))
            .collect()
    }

    fn is_stale(&self, job: &Job, stamps: &Stamps) -> bool {
        match self.specs.get(&job.spec) {
            Some(spec) => spec.inputs.iter().any(|(path, old)| stamps[path] != *old),
            None => true,
        }
    }

    /// Keeps what a build read and made. `stamps` were taken before it.
    fn record(&mut self, result: Finished<'_, Rebuilt>, stamps: &Stamps) {
        let spec = &result.job.spec;

        // A project file that appears in any folder above the spec would change the figure too.
        let mut paths = result.dependencies;
        for folder in Disk.folders_above(spec) {
            paths.insert(folder.join(PROJECT_FILE));
        }
        let mut inputs = Stamps::new();
        for path in paths {
            let known = stamps.get(&path).cloned();
            let stamp = known.unwrap_or_else(|| Stamp::of(&path));
            inputs.insert(path, stamp);
        }

        let previous_svg = self.specs.remove(spec).and_then(|old| old.section.svg);
        let section = Section {
            spec: spec.clone(),
            svg: result.value.svg.or(previous_svg),
            diagnostics: result.diagnostics,
        };
        self.specs
            .insert(spec.clone(), WatchedSpec { inputs, section });
    }

    /// The inputs that were there when they were last looked at.
    fn existing_inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.specs
            .values()
            .flat_map(|spec| &spec.inputs)
            .filter(|(_, stamp)| **stamp != Stamp::Absent)
            .map(|(path, _)| path)
    }
}

/// Builds figures as `plotc build` does, and keeps their SVG for the preview.
fn rebuild<'a>(jobs: Vec<&'a Job>, session: &Session<'_>) -> Vec<Finished<'a, Rebuilt>> {
    let results = batch::run(jobs, session, |job, compiler, diagnostics| {
        let built = build::build_figure(job, compiler, session.console, diagnostics);
        Rebuilt {
            status: built.status,
            svg: built.figure.as_ref().map(Figure::to_svg),
        }
    });

    let statuses: Vec<Status> = results.iter().map(|result| result.value.status).collect();
    session.console.say(&build::summary(&statuses));
    results
}

fn have_same_messages(a: &[Diagnostic], b: &[Diagnostic]) -> bool {
    let a = a.iter().map(Diagnostic::message);
    let b = b.iter().map(Diagnostic::message);
    a.eq(b)
}

type Stamps = BTreeMap<PathBuf, Stamp>;

/// What tells whether a file or a folder has changed.
#[derive(Clone, PartialEq)]
enum Stamp {
    Absent,
    File {
        length: u64,
        modified: Option<SystemTime>,
    },
    Folder {
        names: Vec<String>,
    },
}

impl Stamp {
    fn of(path: &Path) -> Stamp {
        match path.metadata() {
            Ok(metadata) if metadata.is_dir() => Stamp::Folder {
                names: Disk.names_in(path),
            },
            Ok(metadata) => Stamp::File {
                length: metadata.len(),
                modified: metadata.modified().ok(),
            },
            Err(_) => Stamp::Absent,
        }
    }
}
