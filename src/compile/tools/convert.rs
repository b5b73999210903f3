//! A spec in its other spelling.

use std::collections::BTreeSet;
use std::path::Path;

use crate::compile::check;
use crate::diagnostic::{Code, Problem, Report, Reported, Span};
use crate::io::files::Files;
use crate::spec::{Spelling, VOCABULARY};
use crate::syntax::{self, Node};

/// The text of the spec at `path`, spelt as `to` says. The comments at its top are kept, and a note
/// tells of any others.
pub(crate) fn convert(
    path: &Path,
    to: Spelling,
    files: &dyn Files,
    report: &mut Report,
) -> Result<String, Reported> {
    // The spec must be checked, since only the model knows which values are expressions.
    let checked = check::check(path, files, report)?;
    report.checkpoint()?;
    let tree = &checked.own_tree;
    let expressions: BTreeSet<Span> = checked
        .mentions
        .expressions
        .iter()
        .map(|expression| expression.span)
        .collect();

    let text = &report.source(tree.span).text;
    let mut converted = String::new();
    let mut header_length = 0;
    for line in text.split_inclusive('\n') {
        if !line.trim().is_empty() && !line.starts_with('#') {
            break;
        }
        header_length += line.len();
        // The line that points an editor to the schema means nothing outside YAML.
        if to == Spelling::Yaml || !line.contains("yaml-language-server") {
            converted += line;
        }
    }
    converted += &match to {
        Spelling::Yaml => syntax::write_yaml(tree, &expressions),
        Spelling::Dsl => syntax::write_dsl(tree, &VOCABULARY, &expressions),
    };

    if let Some(offset) = first_comment_after(header_length, text, tree) {
        let message = "only the comments at the top of the spec are kept";
        let span = Span::new(tree.span.file, offset..offset + 1);
        report.add(Problem::note(Code::CommentsDropped, message).at(span));
    }
    Ok(converted)
}

/// The offset of the first `#` from `start` on that is in no key or value.
fn first_comment_after(start: usize, text: &str, tree: &Node) -> Option<usize> {
    let mut is_content = vec![false; text.len()];
    mark_content(tree, &mut is_content);
    let mut hashes = text.match_indices('#').map(|(offset, _)| offset);
    hashes.find(|&offset| offset >= start && !is_content[offset])
}

/// Sets the flag of each byte that a key or a scalar under `node` takes.
fn mark_content(node: &Node, is_content: &mut [bool]) {
    if node.scalar().is_some() {
        mark_span(node.span, is_content);
    }
    for item in node.items() {
        mark_content(item, is_content);
    }
    for entry in node.entries() {
        mark_span(entry.key.span, is_content);
        mark_content(&entry.node, is_content);
    }
}

fn mark_span(span: Span, flags: &mut [bool]) {
    if let Some(flags) = flags.get_mut(span.start as usize..span.end as usize) {
        flags.fill(true);
    }
}
