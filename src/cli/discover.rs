//! Takes the files and folders that the command line names, and gives the specs, in order and each
//! once. Hidden folders and those that git ignores are not searched.

use std::collections::BTreeSet;
use std::path::{self, Path, PathBuf};

use ignore::WalkBuilder;

use crate::diagnostic::{Code, Problem};
use crate::io::files::shown;

const SPEC_ENDINGS: [&str; 3] = [".plot", ".plot.yaml", ".plot.yml"];

pub(super) struct FoundSpec {
    pub path: PathBuf,
    /// The spec's folder, from the one that was searched.
    pub subfolder: PathBuf,
}

/// The specs at `paths`, or in the current folder if there are no paths.
pub(super) fn specs(paths: &[PathBuf], problems: &mut Vec<Problem>) -> Vec<FoundSpec> {
    let current_folder = [PathBuf::from(".")];
    let paths = match paths {
        [] => &current_folder,
        _ => paths,
    };

    let mut specs = Vec::new();
    for path in paths {
        if path.is_dir() {
            specs.extend(search(path, problems));
        } else {
            specs.push(FoundSpec {
                path: without_leading_dot(path),
                subfolder: PathBuf::new(),
            });
        }
    }

    let mut seen = BTreeSet::new();
    specs.retain(|spec| {
        let absolute = path::absolute(&spec.path).unwrap_or_else(|_| spec.path.clone());
        seen.insert(absolute)
    });
    specs
}

/// The specs under a folder, by name. It is an error if there are none.
fn search(folder: &Path, problems: &mut Vec<Problem>) -> Vec<FoundSpec> {
    // Only the ignore files inside the folder count, so every checkout finds the same specs.
    let entries = WalkBuilder::new(folder)
        .git_global(false)
        .git_exclude(false)
        .parents(false)
        .sort_by_file_name(Ord::cmp)
        .build();

    let mut specs = Vec::new();
    for entry in entries {
        match entry {
            Ok(entry) if is_spec(entry.path()) => {
                let parent = entry.path().parent();
                let subfolder = parent.and_then(|parent| parent.strip_prefix(folder).ok());
                specs.push(FoundSpec {
                    path: without_leading_dot(entry.path()),
                    subfolder: subfolder.map(Path::to_owned).unwrap_or_default(),
                });
            }
            Ok(_) => {}
            Err(error) => {
                let message = format!("cannot search for specs: {error}");
                problems.push(Problem::error(Code::UnreadableFile, message));
            }
        }
    }

    if specs.is_empty() {
        let message = format!("there are no specs in `{}`", shown(folder));
        let help = "a spec's name ends in `.plot`, `.plot.yaml` or `.plot.yml`";
        problems.push(Problem::error(Code::NoSpecs, message).help(help));
    }
    specs
}

fn is_spec(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    SPEC_ENDINGS.iter().any(|ending| name.ends_with(ending)) && !path.is_dir()
}

fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}
