//! `plotc build`: compiles specs, and writes the figures that have changed.

mod depfile;

use std::path::Path;

use super::push_count;
use crate::cli::arguments::Figures;
use crate::cli::batch;
use crate::cli::console::Console;
use crate::cli::jobs::{Job, Plan};
use crate::cli::reader::is_standard_stream;
use crate::cli::session::Session;
use crate::cli::write::{Written, write_file};
use crate::diagnostic::wording::counted;
use crate::{Compiler, Diagnostic, Figure};

/// How the build of one spec ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    /// At least one of its files changed.
    Changed,
    Unchanged,
    Failed,
}

pub(super) struct Built {
    pub status: Status,
    /// `None` if the build failed.
    pub figure: Option<Figure>,
}

pub(super) fn run(options: &Figures, depfile_path: Option<&Path>, session: &Session<'_>) {
    let console = session.console;
    let jobs = Plan::new(options, session)
        .without_clashes()
        .report(console);
    let results = batch::run(&jobs, session, |job, compiler, diagnostics| {
        build_figure(job, compiler, console, diagnostics).status
    });

    if let Some(path) = depfile_path {
        depfile::touch_figures(&results);
        if let Err(problem) = write_file(path, depfile::rules(&results).as_bytes()) {
            console.report(problem);
        }
    }

    let is_piped = options.output.as_deref().is_some_and(is_standard_stream);
    if !jobs.is_empty() && !is_piped {
        let statuses: Vec<Status> = results.iter().map(|result| result.value).collect();
        console.say(&summary(&statuses));
    }
}

/// Compiles a job's spec, and writes its files.
pub(super) fn build_figure(
    job: &Job,
    compiler: &Compiler<'_>,
    console: &Console,
    diagnostics: &mut Vec<Diagnostic>,
) -> Built {
    let failed = Built {
        status: Status::Failed,
        figure: None,
    };

    let outcome = compiler.figure(&job.spec);
    diagnostics.extend(outcome.diagnostics);
    let Some(figure) = outcome.value else {
        return failed;
    };

    match write_targets(job, &figure, console) {
        Ok(status) => Built {
            status,
            figure: Some(figure),
        },
        Err(error) => {
            diagnostics.push(error);
            failed
        }
    }
}

/// Writes each of a job's files. Nothing is written unless every format can be made.
fn write_targets(job: &Job, figure: &Figure, console: &Console) -> Result<Status, Diagnostic> {
    let mut rendered = Vec::new();
    for target in &job.targets {
        rendered.push((&target.path, job.render(figure, target.format)?));
    }

    let mut status = Status::Unchanged;
    for (path, bytes) in rendered {
        if is_standard_stream(path) {
            console.print(bytes);
            status = Status::Changed;
        } else if write_file(path, &bytes)? == Written::Changed {
            status = Status::Changed;
        }
    }
    Ok(status)
}

/// A line such as "wrote 2 figures, 5 unchanged, 1 failed".
pub(super) fn summary(statuses: &[Status]) -> String {
    let count = |wanted: Status| statuses.iter().filter(|status| **status == wanted).count();
    let mut summary = format!("wrote {}", counted(count(Status::Changed), "figure"));
    push_count(&mut summary, count(Status::Unchanged), "unchanged");
    push_count(&mut summary, count(Status::Failed), "failed");
    summary
}
