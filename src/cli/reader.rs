//! The disk as one spec sees it: confined to `--root`, with a record of what the spec depends on.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::io::files::{Disk, Files};

/// Whether a path is `-`, which stands for standard input or standard output.
pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) struct Reader<'a> {
    root: Option<&'a Path>,
    dependencies: Mutex<BTreeSet<PathBuf>>,
}

impl<'a> Reader<'a> {
    /// `root` has had its links resolved.
    pub fn new(root: Option<&'a Path>) -> Reader<'a> {
        Reader {
            root,
            dependencies: Mutex::default(),
        }
    }

    /// The files that were read or looked for, and the folders that were listed.
    pub fn into_dependencies(self) -> BTreeSet<PathBuf> {
        self.dependencies
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether `--root` lets a path be read.
    fn is_allowed(&self, path: &Path) -> bool {
        let Some(root) = self.root else {
            return true;
        };
        if is_standard_stream(path) {
            return true;
        }

        // A path that is not there is judged by the nearest folder that is, so that the answer
        // tells nothing of what is outside.
        let nearest_existing = Path::new(".")
            .join(path)
            .ancestors()
            .find_map(|ancestor| ancestor.canonicalize().ok());
        nearest_existing.is_some_and(|resolved| resolved.starts_with(root))
    }
}

impl Files for Reader<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        if !self.is_allowed(path) {
            let cause = "it is outside the folder that `--root` names";
            return Err(io::Error::other(cause));
        }
        Disk.open(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.depend_on(folder);
        if !self.is_allowed(folder) {
            return Vec::new();
        }
        Disk.names_in(folder)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.is_allowed(path) && Disk.is_folder(path)
    }

    fn folders_above(&self, spec: &Path) -> Vec<PathBuf> {
        Disk.folders_above(spec)
    }

    fn depend_on(&self, path: &Path) {
        if is_standard_stream(path) {
            return;
        }
        let dependency = if path.as_os_str().is_empty() {
            PathBuf::from(".")
        } else {
            path.to_owned()
        };
        self.dependencies
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(dependency);
    }
}
