//! One spec file into a syntax tree, whatever its spelling, encoding and line ends.

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Report, Reported, Source, limits};
use crate::io::encoding;
use crate::io::files::{self, Files};
use crate::syntax::{self, Node, Value, Vocabulary};

const NO_BREAK_SPACE: char = '\u{a0}';

/// The two ways to write a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// YAML, of which JSON is a part.
    Yaml,
    /// plotc's own statements.
    Dsl,
}

impl Spelling {
    /// The spelling that a file's name calls for.
    pub(crate) fn of(path: &Path) -> Spelling {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("yaml" | "yml" | "json") => Spelling::Yaml,
            _ => Spelling::Dsl,
        }
    }
}

/// Reads the file at `path`, and adds its text to the report as the source that spans refer to.
pub(crate) fn load(
    path: &Path,
    files: &dyn Files,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Node, Reported> {
    let source = Arc::new(read_source(path, files, report)?);
    let file = report.add_source(Arc::clone(&source));
    let mut tree = match Spelling::of(path) {
        Spelling::Yaml => syntax::read_yaml(&source.text, file, report)?,
        Spelling::Dsl => syntax::read_dsl(&source.text, file, vocabulary, report)?,
    };

    // JSON specs name their schema for editors.
    if let Value::Map(entries) = &mut tree.value {
        entries.retain(|entry| entry.key.value != "$schema");
    }
    Ok(tree)
}

/// A spec's name: that of its file, less `.plot.yaml` or the like.
pub(crate) fn name_of(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    stem.strip_suffix(".plot").unwrap_or(&stem).to_owned()
}

/// The text of a spec, with its accents composed and `\n` at the end of each line.
fn read_source(path: &Path, files: &dyn Files, report: &mut Report) -> Result<Source, Reported> {
    let name = files::shown(path);

    // One byte past the limit is enough to tell that the file is too long.
    let max_bytes = limits::SPEC_BYTES.max as u64 + 1;
    let bytes = report.catch(files::read(files, path, max_bytes))?;
    if let Err(too_long) = limits::SPEC_BYTES.check(bytes.len()) {
        let help = format!("move the data of `{name}` into a file of its own");
        return Err(report.fail(too_long.help(help)));
    }

    let decoded = report.catch(encoding::to_text(bytes, None, &name))?;
    if let Some(note) = decoded.note {
        report.add(note);
    }

    let mut text = decoded.text;
    if text.contains(NO_BREAK_SPACE) {
        text = text.split_inclusive('\n').map(with_plain_spaces).collect();
    }
    let text = encoding::composed(&text)
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    Ok(Source {
        name,
        path: path.to_owned(),
        text,
    })
}

/// Replaces the no-break spaces of a line where YAML needs plain ones: in the indentation, and
/// after a key's colon. Text pasted from a web page often has them.
fn with_plain_spaces(line: &str) -> String {
    let content = line.trim_start_matches([' ', NO_BREAK_SPACE, '-']);
    let indent = &line[..line.len() - content.len()];
    indent.replace(NO_BREAK_SPACE, " ") + &content.replacen(":\u{a0}", ": ", 1)
}
