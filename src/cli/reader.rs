//! The disk as one spec sees it: fenced by `--root`, with a record of what it depends on.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::io::files::{Disk, Files};

pub(super) struct Reader<'a> {
    root: Option<&'a Path>,
    used: Mutex<BTreeSet<PathBuf>>,
}

impl<'a> Reader<'a> {
    /// `root` has had its links resolved.
    pub fn new(root: Option<&'a Path>) -> Reader<'a> {
        Reader {
            root,
            used: Mutex::default(),
        }
    }

    /// The files that were read or looked for, and the folders that were listed.
    pub fn into_dependencies(self) -> BTreeSet<PathBuf> {
        self.used
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// A path that is not there is judged by the nearest folder that is, so that the answer tells nothing of what is outside.
    fn is_allowed(&self, path: &Path) -> bool {
        self.root.is_none_or(|root| {
            let whole = Path::new(".").join(path);
            path == Path::new("-")
                || whole
                    .ancestors()
                    .find_map(|above| above.canonicalize().ok())
                    .is_some_and(|real| real.starts_with(root))
        })
    }
}

impl Files for Reader<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        if self.is_allowed(path) {
            Disk.open(path)
        } else {
            Err(io::Error::other(
                "it is outside the folder that `--root` names",
            ))
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.depend_on(folder);
        if self.is_allowed(folder) {
            Disk.names_in(folder)
        } else {
            Vec::new()
        }
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.is_allowed(path) && Disk.is_folder(path)
    }

    fn folders_above(&self, spec: &Path) -> Vec<PathBuf> {
        Disk.folders_above(spec)
    }

    fn depend_on(&self, path: &Path) {
        let path = if path.as_os_str().is_empty() {
            Path::new(".")
        } else {
            path
        };
        self.used
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .extend((path != Path::new("-")).then(|| path.to_owned()));
    }
}
