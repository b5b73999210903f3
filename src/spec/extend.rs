//! A spec with all that it inherits from other files.

use std::path::{Path, PathBuf};

use super::{Project, inherit, load};
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::io::files::{self, Files};
use crate::syntax::{Node, Value, Vocabulary};

/// `own`, the tree of the spec at `path`, over those that it extends and the project's defaults.
pub(crate) fn extended(
    own: &Node,
    path: &Path,
    project: &Project,
    files: &dyn Files,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Node, Reported> {
    if !matches!(own.value, Value::Map(_)) {
        return Ok(own.clone());
    }
    let (mut chain, mut paths): (Vec<Node>, Vec<PathBuf>) =
        (vec![own.clone()], vec![files::plain(path)]);
    while let Some((name, span)) = chain
        .last()
        .and_then(|last| last.get("extends"))
        .and_then(|node| Some((node.scalar()?.text.clone(), node.span)))
    {
        let parent = report.source(span).resolve(&name);
        let is_cycle = paths.contains(&files::plain(&parent));
        paths.push(files::plain(&parent));
        if is_cycle {
            let names: Vec<String> = paths
                .iter()
                .map(|path| format!("`{}`", files::shown(path)))
                .collect();
            let problem = Problem::error(
                Code::ExtendsCycle,
                format!("a spec extends itself: {}", names.join(" → ")),
            );
            return Err(report.fail(
                problem
                    .at(span)
                    .help("move what they share into a file that extends none of them"),
            ));
        }
        report.take(
            limits::NESTING
                .check(paths.len())
                .map_err(|problem| problem.at(span)),
        )?;
        // A file that is not there is a fault of the spec that names it.
        report.take(files::read(files, &parent, 0).map_err(|problem| problem.at(span)))?;
        chain.push(load(&parent, files, vocabulary, report)?);
    }
    chain.extend(project.defaults.clone());
    Ok(chain
        .into_iter()
        .rev()
        .reduce(|parent, child| inherit(&parent, &child))
        .unwrap_or_else(|| own.clone()))
}
