//! `plotc lint`: shows all that a build would say of each spec, and advice on its design. It writes
//! nothing.

use std::path::PathBuf;

use crate::Severity;
use crate::cli::arguments::Figures;
use crate::cli::batch;
use crate::cli::jobs::Plan;
use crate::cli::session::Session;
use crate::diagnostic::wording::counted;

pub(super) fn run(paths: Vec<PathBuf>, session: &Session<'_>) {
    let options = Figures {
        paths,
        ..Figures::default()
    };
    let jobs = Plan::new(&options, session).report(session.console);
    let results = batch::run(&jobs, session, |job, compiler, diagnostics| {
        diagnostics.extend(compiler.lint(&job.spec));
    });

    let mut errors = 0;
    let mut warnings = 0;
    for diagnostic in results.iter().flat_map(|result| &result.diagnostics) {
        match diagnostic.severity() {
            Severity::Error => errors += 1,
            Severity::Warning => warnings += 1,
            Severity::Note => {}
        }
    }
    session.console.say(&format!(
        "{}: {}, {}",
        counted(jobs.len(), "spec"),
        counted(errors, "error"),
        counted(warnings, "warning")
    ));
}
