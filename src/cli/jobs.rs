//! Which files each spec makes, from the command line and its project.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Session;
use super::arguments::{Figures, file_format};
use super::discover::{self, Found};
use crate::diagnostic::{Code, Problem, Report};
use crate::io::files::{self, shown};
use crate::spec::{self, FileFormat, Project};
use crate::{Diagnostic, Figure};

pub(super) struct Job {
    pub spec: PathBuf,
    pub targets: Vec<(FileFormat, PathBuf)>,
    pub is_strict: bool,
    dpi: f64,
}

impl Job {
    pub fn render(&self, figure: &Figure, format: FileFormat) -> Result<Vec<u8>, Diagnostic> {
        match format {
            FileFormat::Svg => Ok(figure.to_svg().into_bytes()),
            FileFormat::Pdf => figure.to_pdf(),
            FileFormat::Png => figure.to_png(self.dpi),
        }
    }
}

/// A job for each spec, and what went wrong in finding them.
pub(super) fn plan(options: &Figures, session: &Session) -> (Vec<Job>, Vec<Problem>) {
    let (specs, mut problems) = discover::specs(&options.paths);
    let only = match only_format(options, specs.len()) {
        Ok(only) => only,
        Err(problem) => return (Vec::new(), [problems, vec![problem]].concat()),
    };
    let mut projects: BTreeMap<PathBuf, Project> = BTreeMap::new();
    let mut job = |found: Found| {
        // A fault in the project file is reported with each spec that it spoils.
        let find = || {
            Project::find(&found.path, &session.reader(), &mut Report::default())
                .unwrap_or_default()
        };
        let project = projects
            .entry(found.path.with_file_name(""))
            .or_insert_with(find);
        let targets = match options.output.clone().zip(only) {
            Some((file, format)) => vec![(format, file)],
            None => targets(&found, options, project),
        };
        let dpi = options
            .dpi
            .or(project.settings.dpi.map(|dpi| dpi.0))
            .unwrap_or(300.0);
        Job {
            spec: found.path,
            targets,
            is_strict: project.settings.strict == Some(true),
            dpi,
        }
    };
    let jobs: Vec<Job> = specs.into_iter().map(&mut job).collect();
    if options.dpi.is_some()
        && !jobs.is_empty()
        && jobs
            .iter()
            .flat_map(|job| &job.targets)
            .all(|(format, _)| *format != FileFormat::Png)
    {
        problems.push(
            Problem::warning(Code::UnusedOption, "`--dpi` is for PNG").help("add `--format png`"),
        );
    }
    (jobs, problems)
}

/// The format of the file that `-o` names.
fn only_format(options: &Figures, specs: usize) -> Result<Option<FileFormat>, Problem> {
    let Some(file) = &options.output else {
        return Ok(None);
    };
    if specs > 1 || options.format.len() > 1 {
        let message = format!(
            "`-o` names one file, but there are {} figures",
            specs * options.format.len().max(1)
        );
        return Err(Problem::error(Code::OutputClash, message).help("use `--out-dir`"));
    }
    match (
        file.extension()
            .map(|extension| file_format(&extension.to_string_lossy())),
        options.format.first(),
    ) {
        (Some(Ok(own)), Some(explicit)) if own != *explicit => Err(Problem::error(
            Code::ConflictingOptions,
            "`-o` and `--format` name different formats",
        )
        .help("keep one of them")),
        (Some(Ok(own)), _) => Ok(Some(own)),
        (Some(Err(help)), None) => Err(Problem::error(
            Code::UnknownValue,
            format!("the extension of `{}` names no format", shown(file)),
        )
        .help(help)),
        (_, explicit) => Ok(Some(explicit.copied().unwrap_or(FileFormat::Svg))),
    }
}

fn absolute(path: &Path) -> PathBuf {
    files::plain(
        &std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned()),
    )
}

fn targets(found: &Found, options: &Figures, project: &Project) -> Vec<(FileFormat, PathBuf)> {
    let beside = found.path.parent().unwrap_or(Path::new(""));
    let folder = match (&options.out_dir, &project.settings.out_dir) {
        (Some(folder), _) => folder.join(&found.subfolder),
        (None, Some(folder)) => project.folder.join(folder.as_str()).join(
            absolute(beside)
                .strip_prefix(absolute(&project.folder))
                .unwrap_or(Path::new("")),
        ),
        (None, None) => beside.to_owned(),
    };
    let mut formats = Some(options.format.clone())
        .filter(|explicit| !explicit.is_empty())
        .or(project.settings.formats.as_deref().cloned())
        .unwrap_or(vec![FileFormat::Svg]);
    formats.sort();
    formats.dedup();
    formats
        .into_iter()
        .map(|format| {
            (
                format,
                folder.join(format!(
                    "{}.{}",
                    spec::name_of(&found.path),
                    format.extension()
                )),
            )
        })
        .collect()
}

/// Takes out the jobs that would write one file, and gives an error for each such pair.
pub(super) fn remove_clashes(jobs: &mut Vec<Job>) -> Vec<Problem> {
    let (mut writers, mut problems, mut clashing): (
        BTreeMap<PathBuf, &Job>,
        Vec<Problem>,
        Vec<PathBuf>,
    ) = Default::default();
    let here = absolute(Path::new(""));
    for job in jobs.iter() {
        if let Some((first, target)) = job
            .targets
            .iter()
            .filter_map(|(_, target)| {
                Some((
                    writers.insert(files::plain(&here.join(target)), job)?,
                    target,
                ))
            })
            .last()
        {
            let message = format!(
                "both `{}` and `{}` would write `{}`",
                shown(&first.spec),
                shown(&job.spec),
                shown(target)
            );
            problems.push(
                Problem::error(Code::OutputClash, message)
                    .about(shown(&job.spec))
                    .help("rename one of them"),
            );
            clashing.extend([first.spec.clone(), job.spec.clone()]);
        }
    }
    jobs.retain(|job| !clashing.contains(&job.spec));
    problems
}

/// The jobs that can run, with the faults of the rest reported.
pub(super) fn writable(options: &Figures, session: &Session) -> Vec<Job> {
    let (mut jobs, problems) = plan(options, session);
    problems
        .into_iter()
        .chain(remove_clashes(&mut jobs))
        .for_each(|problem| session.console.report(problem));
    jobs
}
