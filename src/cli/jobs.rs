//! Which files each spec makes. A flag on the command line outranks the spec's project file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{self, Path, PathBuf};

use super::arguments::{Figures, parse_format};
use super::console::Console;
use super::discover::{self, FoundSpec};
use super::session::Session;
use crate::diagnostic::{Code, Problem, Report};
use crate::io::files::{self, shown};
use crate::spec::{self, FileFormat, Project};
use crate::{Diagnostic, Figure};

const DEFAULT_FORMAT: FileFormat = FileFormat::Svg;
const DEFAULT_DPI: f64 = 300.0;

/// A job for each spec, and what went wrong in finding them.
pub(super) struct Plan {
    pub jobs: Vec<Job>,
    pub problems: Vec<Problem>,
}

/// One spec, and the files to make of it.
pub(super) struct Job {
    pub spec: PathBuf,
    pub targets: Vec<Target>,
    /// Whether the spec's project file sets `strict`.
    pub is_strict: bool,
    dpi: f64,
}

/// A file to make.
#[derive(Clone)]
pub(super) struct Target {
    pub format: FileFormat,
    pub path: PathBuf,
}

impl Plan {
    pub fn new(options: &Figures, session: &Session<'_>) -> Plan {
        let mut jobs = Vec::new();
        let mut problems = Vec::new();
        let specs = discover::specs(&options.paths, &mut problems);
        let output = match explicit_output(options, specs.len()) {
            Ok(output) => output,
            Err(problem) => {
                problems.push(problem);
                return Plan { jobs, problems };
            }
        };

        let mut projects_by_folder: BTreeMap<PathBuf, Project> = BTreeMap::new();
        for spec in specs {
            let project = projects_by_folder
                .entry(spec.path.with_file_name(""))
                .or_insert_with(|| project_of(&spec.path, session));
            let targets = match &output {
                Some(target) => vec![target.clone()],
                None => targets_named_after(&spec, options, project),
            };
            let project_dpi = project.settings.dpi.map(|dpi| dpi.0);
            jobs.push(Job {
                spec: spec.path,
                targets,
                is_strict: project.settings.strict == Some(true),
                dpi: options.dpi.or(project_dpi).unwrap_or(DEFAULT_DPI),
            });
        }

        if options.dpi.is_some() && !jobs.is_empty() && !jobs.iter().any(Job::makes_png) {
            let warning = Problem::warning(Code::UnusedOption, "`--dpi` is for PNG");
            problems.push(warning.help("add `--format png`"));
        }
        Plan { jobs, problems }
    }

    /// Takes out the jobs that would write the same file, with an error for each such pair.
    pub fn without_clashes(mut self) -> Plan {
        let current_folder = absolute(Path::new(""));
        let mut spec_of_file: BTreeMap<PathBuf, &Path> = BTreeMap::new();
        let mut clashing_specs = BTreeSet::new();

        for job in &self.jobs {
            // Two jobs may clash in each of their formats, and one error is enough.
            let mut last_clash = None;
            for target in &job.targets {
                let file = files::normalize(&current_folder.join(&target.path));
                if let Some(earlier_spec) = spec_of_file.insert(file, &job.spec) {
                    last_clash = Some((earlier_spec, target));
                }
            }

            if let Some((earlier_spec, target)) = last_clash {
                self.problems.push(clash(earlier_spec, &job.spec, target));
                clashing_specs.insert(earlier_spec.to_owned());
                clashing_specs.insert(job.spec.clone());
            }
        }

        self.jobs.retain(|job| !clashing_specs.contains(&job.spec));
        self
    }

    /// Shows the problems, and gives the jobs.
    pub fn report(self, console: &Console) -> Vec<Job> {
        for problem in self.problems {
            console.report(problem);
        }
        self.jobs
    }
}

impl Job {
    /// The bytes of the job's figure in one format.
    pub fn render(&self, figure: &Figure, format: FileFormat) -> Result<Vec<u8>, Diagnostic> {
        match format {
            FileFormat::Svg => Ok(figure.to_svg().into_bytes()),
            FileFormat::Pdf => figure.to_pdf(),
            FileFormat::Png => figure.to_png(self.dpi),
        }
    }

    fn makes_png(&self) -> bool {
        let is_png = |target: &Target| target.format == FileFormat::Png;
        self.targets.iter().any(is_png)
    }
}

/// The file that `-o` names, if it is given, in the format of its extension or of `--format`.
fn explicit_output(options: &Figures, spec_count: usize) -> Result<Option<Target>, Problem> {
    let Some(path) = &options.output else {
        return Ok(None);
    };
    if spec_count > 1 || options.format.len() > 1 {
        let figure_count = spec_count * options.format.len().max(1);
        let message = format!("`-o` names one file, but there are {figure_count} figures");
        return Err(Problem::error(Code::OutputClash, message).help("use `--out-dir`"));
    }

    let from_flag = options.format.first().copied();
    let from_extension = path
        .extension()
        .map(|extension| parse_format(&extension.to_string_lossy()));
    let format = match (from_extension, from_flag) {
        (Some(Ok(a)), Some(b)) if a != b => {
            let message = "`-o` and `--format` name different formats";
            return Err(Problem::error(Code::ConflictingOptions, message).help("keep one of them"));
        }
        (Some(Err(help)), None) => {
            let message = format!("the extension of `{}` names no format", shown(path));
            return Err(Problem::error(Code::UnknownValue, message).help(help));
        }
        (Some(Ok(format)), _) | (_, Some(format)) => format,
        (None, None) => DEFAULT_FORMAT,
    };
    let path = path.clone();
    Ok(Some(Target { format, path }))
}

/// A spec's project. A fault in the project file is left to be reported with each spec it spoils.
fn project_of(spec: &Path, session: &Session<'_>) -> Project {
    Project::find(spec, &session.reader(), &mut Report::default()).unwrap_or_default()
}

/// A file of the spec's name for each format that is asked for.
fn targets_named_after(spec: &FoundSpec, options: &Figures, project: &Project) -> Vec<Target> {
    let mut formats = if !options.format.is_empty() {
        options.format.clone()
    } else if let Some(formats) = &project.settings.formats {
        formats.to_vec()
    } else {
        vec![DEFAULT_FORMAT]
    };
    formats.sort();
    formats.dedup();

    let folder = output_folder(spec, options, project);
    let name = spec::name_of(&spec.path);
    let mut targets = Vec::new();
    for format in formats {
        let path = folder.join(format!("{name}.{}", format.extension()));
        targets.push(Target { format, path });
    }
    targets
}

/// The spec's own folder, or its counterpart in an output folder, which mirrors the specs' tree.
fn output_folder(spec: &FoundSpec, options: &Figures, project: &Project) -> PathBuf {
    if let Some(out_dir) = &options.out_dir {
        return out_dir.join(&spec.subfolder);
    }
    let spec_folder = spec.path.parent().unwrap_or(Path::new(""));
    let Some(out_dir) = &project.settings.out_dir else {
        return spec_folder.to_owned();
    };

    let spec_folder = absolute(spec_folder);
    let within_project = spec_folder
        .strip_prefix(absolute(&project.folder))
        .unwrap_or(Path::new(""));
    project.folder.join(out_dir.as_str()).join(within_project)
}

/// A path from the root, without `.` or `..`. The empty path is the current folder.
fn absolute(path: &Path) -> PathBuf {
    let absolute = path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    files::normalize(&absolute)
}

fn clash(earlier_spec: &Path, spec: &Path, target: &Target) -> Problem {
    let message = format!(
        "both `{}` and `{}` would write `{}`",
        shown(earlier_spec),
        shown(spec),
        shown(&target.path)
    );
    Problem::error(Code::OutputClash, message)
        .about(shown(spec))
        .help("rename one of them")
}
