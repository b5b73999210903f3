//! A spec file into a tree.

use std::path::Path;
use std::sync::Arc;

use super::{Channels, FigureSpec, PanelSpec, PlotSpec, Step, TableSpec, american, keys_of};
use crate::diagnostic::limits;
use crate::diagnostic::{Report, Reported, Source};
use crate::io::files::{self, Files};
use crate::syntax::{self, Node, Vocabulary};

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
        match path
            .extension()
            .and_then(|extension| extension.to_str())
            .map(str::to_ascii_lowercase)
            .as_deref()
        {
            Some("yaml" | "yml" | "json") => Spelling::Yaml,
            _ => Spelling::Dsl,
        }
    }
}

pub(crate) const VOCABULARY: Vocabulary = Vocabulary {
    is_key: |name| {
        let groups = [
            keys_of::<FigureSpec>(),
            keys_of::<PlotSpec>(),
            keys_of::<PanelSpec>(),
            keys_of::<TableSpec>(),
            keys_of::<Channels>(),
            &["layers", "panels"],
        ];
        groups
            .iter()
            .any(|keys| keys.contains(&american(name).as_ref()))
    },
    is_step: |name| keys_of::<Step>().contains(&name),
    main_field: |key| match american(key).as_ref() {
        "data" => Some("path"),
        "theme" => Some("base"),
        "fold" => Some("columns"),
        "x" | "y" | "color" | "shape" | "dash" | "size" | "weight" | "facet" | "sort" => {
            Some("column")
        }
        _ => None,
    },
};

pub(crate) fn load(
    path: &Path,
    files: &dyn Files,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Node, Reported> {
    let name = files::shown(path);
    let bytes = report.take(files::read(files, path, limits::SPEC_BYTES.most as u64 + 1))?;
    report.take(limits::SPEC_BYTES.check(bytes.len()).map_err(|problem| {
        problem.help(format!("move the data of `{name}` into a file of its own"))
    }))?;
    let (text, guess) = report.take(crate::io::encoding::decode(bytes, None, &name))?;
    guess.into_iter().for_each(|note| report.add(note));
    // Text pasted from a web page is often indented with no-break spaces.
    let indented = |line: &str| {
        let (indent, rest) =
            line.split_at(line.len() - line.trim_start_matches([' ', '\u{a0}', '-']).len());
        indent.replace('\u{a0}', " ") + &rest.replacen(":\u{a0}", ": ", 1)
    };
    let text = if text.contains('\u{a0}') {
        text.split_inclusive('\n').map(indented).collect()
    } else {
        text
    };
    let source = Arc::new(Source {
        name,
        path: path.to_owned(),
        text: crate::io::encoding::composed(&text)
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
    });
    let file = report.add_source(Arc::clone(&source));
    let mut tree = match Spelling::of(path) {
        Spelling::Yaml => syntax::read_yaml(&source.text, file, report)?,
        Spelling::Dsl => syntax::read_dsl(&source.text, file, vocabulary, report)?,
    };
    // JSON specs name their schema for editors.
    if let syntax::Value::Map(entries) = &mut tree.value {
        entries.retain(|entry| entry.key.value != "$schema");
    }
    Ok(tree)
}

/// A spec's name: that of its file, less `.plot.yaml` or the like.
pub(crate) fn name_of(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    stem.strip_suffix(".plot").unwrap_or(&stem).to_owned()
}
