//! `plotc check` and `plotc lint`, which write nothing.

use std::io;
use std::path::{Path, PathBuf};

use super::arguments::Figures;
use super::jobs::{self, Job};
use super::{Session, batch};
use crate::cli::compare;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem};
use crate::io::files::{self, Disk, shown};
use crate::spec::FileFormat;
use crate::{Compiler, Diagnostic, Figure, Severity};

pub(super) fn check(options: &Figures, session: &Session) {
    let jobs = jobs::writable(options, session);
    let check_one =
        |job: &Job, compiler: &Compiler<'_>, said: &mut Vec<Diagnostic>| {
            let outcome = compiler.figure(&job.spec);
            said.extend(outcome.diagnostics);
            let (figure, before) = (outcome.value?, said.len());
            said.extend(job.targets.iter().filter_map(|(format, path)| {
                compare_file(job, &figure, *format, path, options).err()
            }));
            Some(said.len() == before)
        };
    let done = batch::run(&jobs.iter().collect::<Vec<&Job>>(), session, check_one);
    let count = |wanted: Option<bool>| done.iter().filter(|done| done.value == wanted).count();
    let others = [
        (count(Some(false)), "stale or missing"),
        (count(None), "failed"),
    ]
    .into_iter()
    .filter(|(count, _)| *count > 0);
    session.console.say(&format!(
        "{} up to date{}",
        counted(count(Some(true)), "figure"),
        others
            .map(|(count, state)| format!(", {count} {state}"))
            .collect::<String>()
    ));
}

fn compare_file(
    job: &Job,
    figure: &Figure,
    format: FileFormat,
    path: &Path,
    options: &Figures,
) -> Result<(), Diagnostic> {
    let new = job.render(figure, format)?;
    let (code, state) = match std::fs::read(path) {
        Ok(old) if old == new || (format == FileFormat::Svg && compare::are_same(&old, &new)) => {
            return Ok(());
        }
        Ok(old) if format == FileFormat::Svg => (
            Code::StaleFigure,
            format!(
                "stale: {}",
                in_brief(
                    &String::from_utf8_lossy(&old),
                    &String::from_utf8_lossy(&new)
                )
            ),
        ),
        Ok(_) => (Code::StaleFigure, "stale: its bytes differ".to_owned()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            (Code::MissingFigure, "missing".to_owned())
        }
        Err(error) => return Err(files::failure(&Disk, path, &error).into()),
    };
    Err(
        Problem::error(code, format!("`{}` is {state}", shown(path)))
            .about(shown(&job.spec))
            .help(format!("run `{}`", command(job, options)))
            .into(),
    )
}

fn in_brief(old: &str, new: &str) -> String {
    const MOST: usize = 8;
    let mut changes = compare::changes(old, new);
    let more = changes.split_off(MOST.min(changes.len())).len();
    changes.extend((more > 0).then(|| format!("and {more} more")));
    changes.join("; ")
}

/// The command that writes what was checked.
fn command(job: &Job, options: &Figures) -> String {
    let word = |path: &Path| match shown(path) {
        plain
            if plain
                .chars()
                .all(|sign| sign.is_alphanumeric() || "/._-".contains(sign)) =>
        {
            plain
        }
        odd => format!("'{}'", odd.replace('\'', r"'\''")),
    };
    let mut words = vec!["plotc build".to_owned(), word(&job.spec)];
    words.extend(
        options
            .output
            .iter()
            .map(|file| format!("-o {}", word(file))),
    );
    words.extend(options.out_dir.iter().filter_map(|_| {
        Some(format!(
            "--out-dir {}",
            word(job.targets.first()?.1.parent()?)
        ))
    }));
    words.extend((!options.format.is_empty()).then(|| {
        format!(
            "--format {}",
            options
                .format
                .iter()
                .map(|format| format.extension())
                .collect::<Vec<&str>>()
                .join(",")
        )
    }));
    words.extend(options.dpi.map(|dpi| format!("--dpi {dpi}")));
    words.join(" ")
}

pub(super) fn lint(paths: Vec<PathBuf>, session: &Session) {
    let (jobs, problems) = jobs::plan(
        &Figures {
            paths,
            ..Figures::default()
        },
        session,
    );
    problems
        .into_iter()
        .for_each(|problem| session.console.report(problem));
    let done = batch::run(
        &jobs.iter().collect::<Vec<&Job>>(),
        session,
        |job, compiler, said| said.extend(compiler.lint(&job.spec)),
    );
    let count = |severity: Severity| {
        done.iter()
            .flat_map(|done| &done.diagnostics)
            .filter(|found| found.severity() == severity)
            .count()
    };
    session.console.say(&format!(
        "{}: {}, {}",
        counted(jobs.len(), "spec"),
        counted(count(Severity::Error), "error"),
        counted(count(Severity::Warning), "warning")
    ));
}
