//! YAML into the tree, and back.
//!
//! serde_yaml gives no spans, and gives a scalar either typed or as text, so the text is read
//! twice. The first pass, [`structure`], finds the nesting and each scalar's type. The second,
//! [`nodes`], asks for every scalar as a string. That gives its text as written and, because the
//! string is borrowed from the source, its span.

mod errors;
mod locate;
mod nodes;
mod structure;
mod traps;
mod writer;

pub(crate) use writer::write_yaml;

use super::{Node, check_nesting};
use crate::diagnostic::{Report, Reported};

/// Reads the text of the source numbered `file`.
///
/// Invalid YAML gives no tree. A duplicate key, or a value that needed quotes, is reported and the
/// tree is still given, so that later stages can look for other errors.
pub(crate) fn read_yaml(text: &str, file: u32, report: &mut Report) -> Result<Node, Reported> {
    report.catch(check_nesting(text, file))?;
    let structure = report.catch(structure::read(text, file))?;
    let tree = nodes::read(text, file, &structure, report)?;
    tree.report_duplicate_keys(report);
    Ok(tree)
}

/// `text` as a single-quoted scalar, in which no character but the quote is special.
fn single_quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// What is between the quotes of a double-quoted scalar, with its escapes as written.
fn inside_double_quotes(written: &str) -> Option<&str> {
    written.strip_prefix('"')?.strip_suffix('"')
}
