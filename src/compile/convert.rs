//! A spec in its other spelling.

use std::collections::BTreeSet;
use std::path::Path;

use crate::diagnostic::{Code, Problem, Report, Reported, Span};
use crate::io::files::Files;
use crate::spec::{Spelling, VOCABULARY};
use crate::syntax::{self, Node};

pub(crate) fn convert(
    path: &Path,
    to: Spelling,
    files: &dyn Files,
    report: &mut Report,
) -> Result<String, Reported> {
    // Only the model knows which values are expressions.
    let (tree, checked) = super::read(path, files, report)?;
    report.checkpoint()?;
    let expressions: BTreeSet<Span> = checked
        .mentions
        .expressions
        .iter()
        .map(|expression| expression.span)
        .collect();
    let text = &report.source(tree.span).text;
    let head: usize = text
        .split_inclusive('\n')
        .take_while(|line| line.trim().is_empty() || line.starts_with('#'))
        .map(str::len)
        .sum();
    let comments: String = text[..head]
        .split_inclusive('\n')
        .filter(|line| to == Spelling::Yaml || !line.contains("yaml-language-server"))
        .collect();
    if let Some(at) = later_comment(text, head, &tree) {
        report.add(
            Problem::note(
                Code::CommentsDropped,
                "only the comments at the top of the spec are kept",
            )
            .at(Span::new(tree.span.file, at..at + 1)),
        );
    }
    Ok(comments
        + &match to {
            Spelling::Yaml => syntax::write_yaml(&tree, &expressions),
            Spelling::Dsl => syntax::write_dsl(&tree, &VOCABULARY, &expressions),
        })
}

/// The first `#` after `from` that is in no key or value.
fn later_comment(text: &str, from: usize, tree: &Node) -> Option<usize> {
    fn scalars(node: &Node, spans: &mut Vec<Span>) {
        spans.extend(
            node.scalar()
                .map(|_| node.span)
                .into_iter()
                .chain(node.entries().iter().map(|entry| entry.key.span)),
        );
        node.items()
            .iter()
            .chain(node.entries().iter().map(|entry| &entry.node))
            .for_each(|child| scalars(child, spans));
    }
    let mut spans = Vec::new();
    scalars(tree, &mut spans);
    let mut is_value = vec![false; text.len()];
    spans
        .iter()
        .filter_map(|span| {
            Some(span.start as usize..span.end as usize)
                .filter(|bytes| bytes.end <= text.len() && !bytes.is_empty())
        })
        .for_each(|bytes| is_value[bytes].fill(true));
    text.match_indices('#')
        .map(|(at, _)| at)
        .find(|at| *at >= from && !is_value[*at])
}
