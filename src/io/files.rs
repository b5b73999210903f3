//! All reading of files goes through [`Files`], so that the library can compile from memory.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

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
        Ok(Box::new(std::fs::File::open(path)?))
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let entries = std::fs::read_dir(Path::new(".").join(folder))
            .into_iter()
            .flatten()
            .flatten();
        let mut names: Vec<String> = entries
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect();
        names.sort();
        names
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn folders_above(&self, spec: &Path) -> Vec<PathBuf> {
        let folder = plain(spec.parent().unwrap_or(Path::new("")));
        let depth = std::path::absolute(Path::new(".").join(&folder))
            .map_or(1, |whole| plain(&whole).iter().count());
        std::iter::successors(Some(folder), |folder| Some(plain(&folder.join(".."))))
            .take(depth)
            .collect()
    }
}

/// Files held in memory, by path.
impl Files for BTreeMap<PathBuf, Vec<u8>> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        let bytes = self
            .get(&plain(path))
            .or(self.get(path))
            .ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(bytes.as_slice()))
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let inside = self
            .keys()
            .filter_map(|path| path.strip_prefix(plain(folder)).ok()?.iter().next());
        let mut names: Vec<String> = inside
            .map(|name| name.to_string_lossy().into_owned())
            .collect();
        names.dedup();
        names
    }
}

/// A path without `.`, and without each `..` that undoes a name before it.
pub(crate) fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if !(part == Component::ParentDir && plain.file_name().is_some() && plain.pop()) {
            plain.push(part);
        }
    }
    plain
}

/// A path as messages show it, the same on every platform.
pub(crate) fn shown(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

/// Reads at most `most` bytes of a file.
pub(crate) fn read(files: &dyn Files, path: &Path, most: u64) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    files.depend_on(path);
    files
        .open(path)
        .and_then(|file| file.take(most).read_to_end(&mut bytes))
        .map_err(|error| failure(files, path, &error))?;
    Ok(bytes)
}

/// Why a file could not be read.
pub(crate) fn failure(files: &dyn Files, path: &Path, error: &io::Error) -> Problem {
    let problem = |cause: &str| {
        Problem::error(
            Code::UnreadableFile,
            format!("cannot read `{}`: {cause}", shown(path)),
        )
    };
    if let Some(cause) = error.get_ref() {
        return problem(&cause.to_string());
    }
    if error.kind() != io::ErrorKind::NotFound {
        return problem(&error.kind().to_string())
            .help("check that it is a file that you may read");
    }
    let names = files.names_in(path.parent().unwrap_or(Path::new("")));
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    let help = match wording::closest(&wanted, names.iter().map(String::as_str)) {
        Some(name) => format!("did you mean {}?", wording::quoted(name)),
        None => "check the path; one in a spec is relative to the spec's folder".to_owned(),
    };
    problem("there is no such file").help(help)
}
