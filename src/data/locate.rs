//! The files that a path, a glob or a folder stands for, in order of name.

use std::path::{Path, PathBuf};

use glob::Pattern;

use super::formats::is_named_as_data;
use crate::diagnostic::{Code, Problem, limits};
use crate::io::files::{Files, shown};

/// How many levels of a folder are searched for parts. Links can make a tree endless.
const MAX_FOLDER_DEPTH: usize = limits::NESTING.max / 8;

/// `**` does not go into a folder whose path has this many components.
const MAX_GLOB_COMPONENTS: usize = limits::NESTING.max / 2;

/// One file of a table.
pub(super) struct Part {
    pub path: PathBuf,
    pub keys: Vec<PartitionKey>,
}

/// What a folder such as `year=2021` says of all the rows under it, as in Hive.
pub(super) struct PartitionKey {
    pub column: String,
    pub value: String,
}

/// The files of a table. `written` is relative to `folder`, whose own name is never a pattern.
pub(super) fn parts(folder: &Path, written: &str, files: &dyn Files) -> Result<Vec<Part>, Problem> {
    let path = folder.join(written);
    let is_folder = files.is_folder(&path);
    // A file's real name may look like a glob.
    if !is_folder && (!is_glob(written) || files.open(&path).is_ok()) {
        return Ok(vec![Part::lone(path)]);
    }

    let mut found = Vec::new();
    if is_folder {
        search_folder(&path, 0, files, &mut found);
    } else {
        let components: Vec<String> = Path::new(written)
            .iter()
            .map(|component| component.to_string_lossy().into_owned())
            .collect();
        expand_glob(folder, &components, files, &mut found);
    }

    if found.is_empty() {
        let relation = if is_folder { "in" } else { "that matches" };
        let message = format!("there is no data file {relation} `{}`", shown(&path));
        return Err(Problem::error(Code::UnreadableFile, message).help(
            "a path is relative to the spec's folder; \
             names that start with `.` or `_` are passed over",
        ));
    }

    found.sort();
    found.dedup();
    let root = if is_folder { &path } else { folder };
    let parts = found.into_iter().map(|file| Part::under(root, file));
    Ok(parts.collect())
}

fn is_glob(text: &str) -> bool {
    text.contains(['*', '?', '['])
}

/// Adds to `found` the data files in a folder and in the folders under it.
fn search_folder(folder: &Path, depth: usize, files: &dyn Files, found: &mut Vec<PathBuf>) {
    if depth >= MAX_FOLDER_DEPTH {
        return;
    }
    for name in visible_names(folder, files) {
        let path = folder.join(&name);
        if files.is_folder(&path) {
            search_folder(&path, depth + 1, files, found);
        } else if is_named_as_part(&name) {
            found.push(path);
        }
    }
}

fn is_named_as_part(name: &str) -> bool {
    let is_readme = name.to_ascii_lowercase().starts_with("readme");
    name.starts_with("part-") || (is_named_as_data(name) && !is_readme)
}

/// Adds to `found` the files that the remaining `components` of a glob lead to from `base`.
fn expand_glob(base: &Path, components: &[String], files: &dyn Files, found: &mut Vec<PathBuf>) {
    let Some((component, rest)) = components.split_first() else {
        if files.is_folder(base) {
            search_folder(base, 0, files, found);
        } else if files.open(base).is_ok() {
            found.push(base.to_owned());
        }
        return;
    };

    // `**` stands for no folder, or for one and then `**` again.
    if component == "**" {
        expand_glob(base, rest, files, found);
        for name in visible_names(base, files) {
            let path = base.join(name);
            if files.is_folder(&path) && path.iter().count() < MAX_GLOB_COMPONENTS {
                expand_glob(&path, components, files, found);
            }
        }
        return;
    }

    match Pattern::new(component) {
        Ok(pattern) if is_glob(component) => {
            for name in visible_names(base, files) {
                if pattern.matches(&name) {
                    expand_glob(&base.join(name), rest, files, found);
                }
            }
        }
        _ => expand_glob(&base.join(component), rest, files, found),
    }
}

/// The names in a folder, but for the likes of Spark's `_SUCCESS` and `.crc` files.
fn visible_names(folder: &Path, files: &dyn Files) -> Vec<String> {
    let mut names = files.names_in(folder);
    names.retain(|name| !name.starts_with(['.', '_', '~']));
    names
}

impl Part {
    /// A file that is the whole table.
    pub fn lone(path: PathBuf) -> Part {
        Part {
            path,
            keys: Vec::new(),
        }
    }

    /// A file with the keys of the folders between `root` and it.
    fn under(root: &Path, path: PathBuf) -> Part {
        let relative = path.strip_prefix(root).unwrap_or(&path);
        let folders = relative.parent().unwrap_or(Path::new(""));
        let keys = folders
            .iter()
            .filter_map(|name| PartitionKey::parse(name.to_str()?))
            .collect();
        Part { path, keys }
    }
}

impl PartitionKey {
    /// How Hive writes a missing value.
    const NULL: &str = "__HIVE_DEFAULT_PARTITION__";

    fn parse(folder_name: &str) -> Option<PartitionKey> {
        let (column, value) = folder_name.split_once('=')?;
        if column.is_empty() {
            return None;
        }
        let value = if value == Self::NULL { "" } else { value };
        Some(PartitionKey {
            column: column.to_owned(),
            value: percent_decode(value),
        })
    }
}

/// Undoes escapes such as `%2F`. A `%` that starts no escape stays.
fn percent_decode(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        if let Some((digits, rest)) = piece.split_at_checked(2)
            && let Ok(byte) = u8::from_str_radix(digits, 16)
        {
            bytes.push(byte);
            bytes.extend(rest.bytes());
        } else {
            bytes.push(b'%');
            bytes.extend(piece.bytes());
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
