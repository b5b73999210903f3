//! `plotc build`.

use std::path::Path;

use super::arguments::Figures;
use super::jobs::{self, Job};
use super::write::write;
use super::{Session, batch, depfile};
use crate::diagnostic::wording::counted;
use crate::{Compiler, Diagnostic, Figure};

pub(super) fn build(options: &Figures, depfile: Option<&Path>, session: &Session) {
    let jobs = jobs::writable(options, session);
    let done = batch::run(
        &jobs.iter().collect::<Vec<&Job>>(),
        session,
        |job, compiler, said| build_one(job, compiler, session, said).map(|(_, changed)| changed),
    );
    if let Some(path) = depfile {
        depfile::write(path, jobs.iter().zip(&done))
            .into_iter()
            .for_each(|problem| session.console.report(problem));
    }
    if !jobs.is_empty() && options.output.as_deref() != Some(Path::new("-")) {
        session
            .console
            .say(&summary(done.iter().map(|done| done.value)));
    }
}

/// The figure, and whether any of its files changed. Nothing is written unless every format can be made.
pub(super) fn build_one(
    job: &Job,
    compiler: &Compiler<'_>,
    session: &Session,
    said: &mut Vec<Diagnostic>,
) -> Option<(Figure, bool)> {
    let outcome = compiler.figure(&job.spec);
    said.extend(outcome.diagnostics);
    let figure = outcome.value?;
    let written = job
        .targets
        .iter()
        .map(|(format, _)| job.render(&figure, *format))
        .collect::<Result<Vec<Vec<u8>>, Diagnostic>>()
        .and_then(|files| {
            job.targets
                .iter()
                .zip(files)
                .try_fold(false, |changed, ((_, path), bytes)| {
                    if path == Path::new("-") {
                        session.console.print(&bytes);
                        return Ok(true);
                    }
                    Ok(write(path, &bytes)? || changed)
                })
        });
    written
        .map_err(|error| said.push(error))
        .ok()
        .map(|changed| (figure, changed))
}

/// For each figure, whether it changed, or `None` if it failed.
pub(super) fn summary(results: impl Iterator<Item = Option<bool>> + Clone) -> String {
    let count = |wanted: Option<bool>| results.clone().filter(|result| *result == wanted).count();
    let others = [(count(Some(false)), "unchanged"), (count(None), "failed")]
        .into_iter()
        .filter(|(count, _)| *count > 0);
    format!(
        "wrote {}{}",
        counted(count(Some(true)), "figure"),
        others
            .map(|(count, state)| format!(", {count} {state}"))
            .collect::<String>()
    )
}
