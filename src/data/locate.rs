//! The files that a path, a glob or a folder stands for.

use std::path::{Path, PathBuf};

use super::input::is_named_as_data;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem};
use crate::io::files::{Files, shown};

/// One file of a table, with the values that folders such as `year=2021` give all its rows.
pub(super) struct Part {
    pub path: PathBuf,
    pub keys: Vec<(String, String)>,
}

pub(super) fn is_glob(text: &str) -> bool {
    text.contains(['*', '?', '['])
}

/// `stated` is relative to `folder`, whose own name is never a pattern. Parts are in order of name.
pub(super) fn parts(
    folder: &Path,
    explicit: &str,
    files: &dyn Files,
) -> Result<Vec<Part>, Problem> {
    let whole = folder.join(explicit);
    let is_folder = files.is_folder(&whole);
    if !is_folder && (!is_glob(explicit) || files.open(&whole).is_ok()) {
        return Ok(vec![Part {
            path: whole,
            keys: Vec::new(),
        }]);
    }
    let mut found = Vec::new();
    if is_folder {
        gather(&whole, files, 0, &mut found);
    } else {
        let steps: Vec<String> = Path::new(explicit)
            .iter()
            .map(|step| step.to_string_lossy().into_owned())
            .collect();
        expand(folder, &steps, files, &mut found);
    }
    if found.is_empty() {
        let message = format!(
            "there is no data file {} `{}`",
            if is_folder { "in" } else { "that matches" },
            shown(&whole)
        );
        return Err(Problem::error(Code::UnreadableFile, message)
            .help("a path is relative to the spec's folder; names that start with `.` or `_` are passed over"));
    }
    found.sort();
    found.dedup();
    let part = |path: PathBuf| {
        let below = path
            .strip_prefix(if is_folder { &whole } else { folder })
            .unwrap_or(&path)
            .parent()
            .unwrap_or(Path::new(""));
        Part {
            keys: below
                .iter()
                .filter_map(|name| key(name.to_str()?))
                .collect(),
            path,
        }
    };
    Ok(found.into_iter().map(part).collect())
}

/// Spark's `_SUCCESS` and `.crc` files are not data.
fn visible(folder: &Path, files: &dyn Files) -> impl Iterator<Item = String> + use<> {
    files
        .names_in(folder)
        .into_iter()
        .filter(|name| !name.starts_with(['.', '_', '~']))
}

fn gather(folder: &Path, files: &dyn Files, depth: usize, found: &mut Vec<PathBuf>) {
    for name in visible(folder, files).filter(|_| depth < limits::NESTING.most / 8) {
        let path = folder.join(&name);
        if files.is_folder(&path) {
            gather(&path, files, depth + 1, found);
        } else if name.starts_with("part-")
            || (is_named_as_data(&name) && !name.to_ascii_lowercase().starts_with("readme"))
        {
            found.push(path);
        }
    }
}

fn expand(at: &Path, steps: &[String], files: &dyn Files, found: &mut Vec<PathBuf>) {
    let Some((step, rest)) = steps.split_first() else {
        return if files.is_folder(at) {
            gather(at, files, 0, found)
        } else {
            found.extend(files.open(at).ok().map(|_| at.to_owned()))
        };
    };
    let Some(pattern) = glob::Pattern::new(step).ok().filter(|_| is_glob(step)) else {
        return expand(&at.join(step), rest, files, found);
    };
    if step == "**" {
        expand(at, rest, files, found);
    }
    for path in visible(at, files)
        .filter(|name| pattern.matches(name))
        .map(|name| at.join(name))
    {
        match step.as_str() {
            "**" if files.is_folder(&path) && path.iter().count() < limits::NESTING.most / 2 => {
                expand(&path, steps, files, found)
            }
            "**" => {}
            _ => expand(&path, rest, files, found),
        }
    }
}

/// The column and value of a folder named as Hive does it, with signs written as `%2F`.
fn key(name: &str) -> Option<(String, String)> {
    let (column, value) = name
        .split_once('=')
        .filter(|(column, _)| !column.is_empty())?;
    let mut pieces = value.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        match piece
            .get(..2)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok())
        {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    Some((
        column.to_owned(),
        if value == "__HIVE_DEFAULT_PARTITION__" {
            String::new()
        } else {
            String::from_utf8_lossy(&bytes).into_owned()
        },
    ))
}
