//! `plotc check`: compiles specs, and says which figures on disk differ. It writes nothing.

use std::fs;
use std::io;
use std::path::Path;

use super::push_count;
use crate::cli::arguments::Figures;
use crate::cli::jobs::{Job, Plan, Target};
use crate::cli::session::Session;
use crate::cli::{batch, compare};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem};
use crate::io::files::{self, Disk, shown};
use crate::spec::FileFormat;
use crate::{Compiler, Diagnostic, Figure};

/// A message about a stale figure lists this many changes, and counts the rest.
const MAX_LISTED_CHANGES: usize = 8;

/// How the check of one spec ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    UpToDate,
    /// At least one of its files is stale or missing, or could not be compared.
    OutOfDate,
    /// The spec did not compile.
    Failed,
}

pub(super) fn run(options: &Figures, session: &Session<'_>) {
    let jobs = Plan::new(options, session)
        .without_clashes()
        .report(session.console);
    let results = batch::run(&jobs, session, |job, compiler, diagnostics| {
        check_figure(job, compiler, options, diagnostics)
    });

    let count = |status: Status| results.iter().filter(|done| done.value == status).count();
    let mut summary = format!("{} up to date", counted(count(Status::UpToDate), "figure"));
    push_count(&mut summary, count(Status::OutOfDate), "stale or missing");
    push_count(&mut summary, count(Status::Failed), "failed");
    session.console.say(&summary);
}

/// Compiles a job's spec, and checks each of its files.
fn check_figure(
    job: &Job,
    compiler: &Compiler<'_>,
    options: &Figures,
    diagnostics: &mut Vec<Diagnostic>,
) -> Status {
    let outcome = compiler.figure(&job.spec);
    diagnostics.extend(outcome.diagnostics);
    let Some(figure) = outcome.value else {
        return Status::Failed;
    };

    let mut status = Status::UpToDate;
    for target in &job.targets {
        if let Err(error) = check_target(job, &figure, target, options) {
            diagnostics.push(error);
            status = Status::OutOfDate;
        }
    }
    status
}

/// An error unless the target's file holds the figure.
fn check_target(
    job: &Job,
    figure: &Figure,
    target: &Target,
    options: &Figures,
) -> Result<(), Diagnostic> {
    let out_of_date = |code: Code, state: &str| {
        let problem = Problem::error(code, format!("`{}` is {state}", shown(&target.path)))
            .about(shown(&job.spec))
            .help(format!("run `{}`", build_command(job, options)));
        Err(problem.into())
    };

    let new = job.render(figure, target.format)?;
    let old = match fs::read(&target.path) {
        Ok(old) => old,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return out_of_date(Code::MissingFigure, "missing");
        }
        Err(error) => return Err(files::failure(&Disk, &target.path, &error).into()),
    };

    let change = match target.format {
        FileFormat::Svg if compare::are_same(&old, &new) => return Ok(()),
        FileFormat::Svg => changes_in_brief(&old, &new),
        FileFormat::Pdf | FileFormat::Png if old == new => return Ok(()),
        FileFormat::Pdf | FileFormat::Png => "its bytes differ".to_owned(),
    };
    out_of_date(Code::StaleFigure, &format!("stale: {change}"))
}

/// What changed between two SVG files, on one line.
fn changes_in_brief(old: &[u8], new: &[u8]) -> String {
    let old = String::from_utf8_lossy(old);
    let new = String::from_utf8_lossy(new);
    let mut changes = compare::changes(&old, &new);
    if changes.len() > MAX_LISTED_CHANGES {
        let unlisted = changes.len() - MAX_LISTED_CHANGES;
        changes.truncate(MAX_LISTED_CHANGES);
        changes.push(format!("and {unlisted} more"));
    }
    changes.join("; ")
}

/// The command that writes what was checked.
fn build_command(job: &Job, options: &Figures) -> String {
    let mut command = format!("plotc build {}", shell_word(&job.spec));
    if let Some(file) = &options.output {
        command += &format!(" -o {}", shell_word(file));
    }

    // A spec that is named outright has no subfolder, so the flag names the figure's own folder.
    if options.out_dir.is_some()
        && let Some(target) = job.targets.first()
        && let Some(folder) = target.path.parent()
    {
        command += &format!(" --out-dir {}", shell_word(folder));
    }

    if !options.format.is_empty() {
        let formats = options.format.iter();
        let names: Vec<&str> = formats.map(|format| format.extension()).collect();
        command += &format!(" --format {}", names.join(","));
    }
    if let Some(dpi) = options.dpi {
        command += &format!(" --dpi {dpi}");
    }
    command
}

/// A path as one word for a POSIX shell, in quotes only if it needs them.
fn shell_word(path: &Path) -> String {
    let text = shown(path);
    let is_safe = |character: char| character.is_alphanumeric() || "/._-".contains(character);
    if text.chars().all(is_safe) {
        return text;
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
