//! Replaces a file all at once, or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::diagnostic::{Code, Problem};
use crate::io::files::shown;

/// Whether the file changed. One that has these bytes already is left alone, and keeps its time.
pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<bool, Problem> {
    replace(path, bytes).map_err(|error| {
        Problem::error(
            Code::UnwritableFile,
            format!("cannot write `{}`: {}", shown(path), error.kind()),
        )
        .help("check the folder's permissions and free space; any old file is as it was")
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A device or a pipe cannot be replaced.
        Some(old) if !old.is_file() => return fs::write(path, bytes).map(|()| true),
        Some(old)
            if old.len() == bytes.len() as u64
                && fs::read(path).is_ok_and(|known| known == bytes) =>
        {
            return Ok(false);
        }
        _ => {}
    }
    // A link keeps pointing where it did.
    let path = if path.is_symlink() {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    } else {
        path.to_owned()
    };
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    fs::create_dir_all(folder).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => io::ErrorKind::NotADirectory.into(),
        _ => error,
    })?;
    let mut draft = tempfile::Builder::new()
        .prefix(".plotc-")
        .suffix(".tmp")
        .make_in(folder, |draft| fs::File::create_new(draft))?;
    draft.write_all(bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft
        .persist(&path)
        .map(|_| true)
        .map_err(|failure| failure.error)
}
