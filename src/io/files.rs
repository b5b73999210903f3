//! All reading of files goes through [`Files`], so that the library can compile from memory.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs;
use std::io::{self, Read};
use std::path::{self, Component, Path, PathBuf};

use crate::diagnostic::{Code, Problem, wording};

/// Where specs, data and fonts come from.
pub trait Files: Sync {
    /// Opens the file at `path`.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>>;

    /// The names in `folder`, in order. Globs need them, and so do suggestions for a missing file.
    fn names_in(&self, _folder: &Path) -> Vec<String> {
        Vec::new()
    }

    /// Whether `path` is a folder.
    fn is_folder(&self, path: &Path) -> bool {
        !self.names_in(path).is_empty()
    }

    /// The folders in which to look for a spec's project file, the nearest first.
    fn folders_above(&self, spec: &Path) -> Vec<PathBuf> {
        spec.ancestors().skip(1).map(Path::to_owned).collect()
    }

    /// Told of each file that a figure is made from, or would be if it were there.
    fn depend_on(&self, _path: &Path) {}
}

/// The machine's file system. The path `-` is standard input.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        if path == Path::new("-") {
            return Ok(Box::new(io::stdin()));
        }
        Ok(Box::new(fs::File::open(path)?))
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        // The parent of a bare file name is the empty path, which the system does not take for `.`.
        let Ok(entries) = fs::read_dir(Path::new(".").join(folder)) else {
            return Vec::new();
        };
        let mut names: Vec<String> = entries
            .flatten()
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect();
        names.sort();
        names
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn folders_above(&self, spec: &Path) -> Vec<PathBuf> {
        // The folders stay relative if the spec's path is. The absolute path only tells how many
        // there are up to the root.
        let mut folder = normalize(spec.parent().unwrap_or(Path::new("")));
        let depth = match path::absolute(Path::new(".").join(&folder)) {
            Ok(absolute) => normalize(&absolute).iter().count(),
            Err(_) => 1,
        };

        let mut folders = Vec::new();
        for _ in 0..depth {
            let parent = normalize(&folder.join(".."));
            folders.push(folder);
            folder = parent;
        }
        folders
    }
}

/// Files held in memory, by path.
impl Files for BTreeMap<PathBuf, Vec<u8>> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        match self.get(&normalize(path)).or(self.get(path)) {
            Some(bytes) => Ok(Box::new(bytes.as_slice())),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let folder = normalize(folder);
        let mut names = Vec::new();
        for path in self.keys() {
            if let Ok(inside) = path.strip_prefix(&folder)
                && let Some(name) = inside.iter().next()
            {
                names.push(name.to_string_lossy().into_owned());
            }
        }
        // A subfolder is named once for each file in it, and the keys are in order.
        names.dedup();
        names
    }
}

/// A path without `.`, and without each `..` that undoes a name before it. Links are not followed.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => {
                normal.pop();
            }
            _ => normal.push(component),
        }
    }
    normal
}

/// A path as messages show it, the same on every platform.
pub(crate) fn shown(path: &Path) -> String {
    path.to_string_lossy().replace(path::MAIN_SEPARATOR, "/")
}

/// Reads at most `max_bytes` of a file, and records that the figure depends on it.
pub(crate) fn read(files: &dyn Files, path: &Path, max_bytes: u64) -> Result<Vec<u8>, Problem> {
    files.depend_on(path);
    let mut bytes = Vec::new();
    files
        .open(path)
        .and_then(|file| file.take(max_bytes).read_to_end(&mut bytes))
        .map_err(|error| failure(files, path, &error))?;
    Ok(bytes)
}

/// Why a file could not be read. The system's own message is not used, since it differs between
/// platforms.
pub(crate) fn failure(files: &dyn Files, path: &Path, error: &io::Error) -> Problem {
    // An implementation of `Files` may give a reason of its own.
    if let Some(reason) = error.get_ref() {
        return cannot_read(path, reason);
    }
    if error.kind() != io::ErrorKind::NotFound {
        return cannot_read(path, error.kind()).help("check that it is a file that you may read");
    }

    let siblings = files.names_in(path.parent().unwrap_or(Path::new("")));
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let help = match wording::closest(&name, siblings.iter().map(String::as_str)) {
        Some(sibling) => format!("did you mean {}?", wording::quoted(sibling)),
        None => "check the path; one in a spec is relative to the spec's folder".to_owned(),
    };
    cannot_read(path, "there is no such file").help(help)
}

fn cannot_read(path: &Path, reason: impl Display) -> Problem {
    let message = format!("cannot read `{}`: {reason}", shown(path));
    Problem::error(Code::UnreadableFile, message)
}
