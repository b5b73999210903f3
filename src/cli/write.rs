//! Replaces a file all at once, or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::path::Path;

use crate::diagnostic::{Code, Problem};
use crate::io::files::shown;

/// What writing did to a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Written {
    Changed,
    /// It had these bytes already, so it was left alone and keeps its time.
    Unchanged,
}

/// Makes `bytes` the contents of a file, and makes its folder if need be.
pub(super) fn write_file(path: &Path, bytes: &[u8]) -> Result<Written, Problem> {
    write_if_changed(path, bytes).map_err(|error| {
        let message = format!("cannot write `{}`: {}", shown(path), error.kind());
        Problem::error(Code::UnwritableFile, message)
            .help("check the folder's permissions and free space; any old file is as it was")
    })
}

fn write_if_changed(path: &Path, bytes: &[u8]) -> io::Result<Written> {
    let Ok(old) = fs::metadata(path) else {
        replace(path, bytes, None)?;
        return Ok(Written::Changed);
    };
    if old.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // A device or a pipe cannot be replaced.
    if !old.is_file() {
        fs::write(path, bytes)?;
        return Ok(Written::Changed);
    }

    let has_same_length = old.len() == bytes.len() as u64;
    if has_same_length && fs::read(path).is_ok_and(|old_bytes| old_bytes == bytes) {
        return Ok(Written::Unchanged);
    }
    replace(path, bytes, Some(old.permissions()))?;
    Ok(Written::Changed)
}

/// Writes a temporary file beside `path`, and renames it, which is atomic.
fn replace(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    // A link keeps pointing where it did.
    let mut path = path.to_owned();
    if path.is_symlink()
        && let Ok(target) = fs::canonicalize(&path)
    {
        path = target;
    }

    let folder = match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
    fs::create_dir_all(folder).map_err(|error| match error.kind() {
        // A file has the folder's name.
        io::ErrorKind::AlreadyExists => io::ErrorKind::NotADirectory.into(),
        _ => error,
    })?;

    // Opened this way, it has the permissions of any new file, and not tempfile's private ones.
    let mut draft = tempfile::Builder::new()
        .prefix(".plotc-")
        .suffix(".tmp")
        .make_in(folder, |draft_path| File::create_new(draft_path))?;
    draft.write_all(bytes)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}
