//! Finds the specs that the command line names.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Problem};
use crate::io::files::shown;

pub(super) struct Found {
    pub path: PathBuf,
    /// The spec's folder, from the one that was searched.
    pub subfolder: PathBuf,
}

/// The specs, in order and each once. Hidden folders and those that git ignores are not searched.
pub(super) fn specs(paths: &[PathBuf]) -> (Vec<Found>, Vec<Problem>) {
    let mut problems = Vec::new();
    let here = [PathBuf::from(".")];
    let mut found: Vec<Found> = Vec::new();
    for path in if paths.is_empty() { &here } else { paths } {
        if !path.is_dir() {
            found.push(Found {
                path: tidy(path),
                subfolder: PathBuf::new(),
            });
            continue;
        }
        let before = found.len();
        for entry in ignore::WalkBuilder::new(path)
            .git_global(false)
            .git_exclude(false)
            .parents(false)
            .sort_by_file_name(Ord::cmp)
            .build()
        {
            match entry {
                Ok(entry) if is_spec(entry.path()) => {
                    let subfolder = entry
                        .path()
                        .parent()
                        .and_then(|folder| folder.strip_prefix(path).ok())
                        .unwrap_or(Path::new(""));
                    found.push(Found {
                        path: tidy(entry.path()),
                        subfolder: subfolder.to_owned(),
                    });
                }
                Ok(_) => {}
                Err(error) => problems.push(Problem::error(
                    Code::UnreadableFile,
                    format!("cannot search for specs: {error}"),
                )),
            }
        }
        if found.len() == before {
            let help = "a spec's name ends in `.plot`, `.plot.yaml` or `.plot.yml`";
            problems.push(
                Problem::error(
                    Code::NoSpecs,
                    format!("there are no specs in `{}`", shown(path)),
                )
                .help(help),
            );
        }
    }
    let mut seen = std::collections::BTreeSet::new();
    found.retain(|spec| {
        seen.insert(std::path::absolute(&spec.path).unwrap_or_else(|_| spec.path.clone()))
    });
    (found, problems)
}

fn is_spec(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    [".plot", ".plot.yaml", ".plot.yml"]
        .iter()
        .any(|ending| name.ends_with(ending))
        && !path.is_dir()
}

fn tidy(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}
