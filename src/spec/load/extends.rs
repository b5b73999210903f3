//! A spec with all that it inherits from other files: those named by `extends`, and the project's
//! defaults. A cycle of `extends` is an error.

use std::path::{Path, PathBuf};

use super::{Project, inherit, load};
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned, limits};
use crate::io::files::{self, Files};
use crate::syntax::{Node, Vocabulary};

/// `own`, the tree of the spec at `path`, over those that it extends and the project's defaults.
pub(crate) fn extended(
    own: &Node,
    path: &Path,
    project: &Project,
    files: &dyn Files,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Node, Reported> {
    if !own.is_map() {
        return Ok(own.clone());
    }

    let mut ancestors = load_ancestors(own, path, files, vocabulary, report)?;
    if let Some(defaults) = &project.defaults {
        ancestors.push(defaults.clone());
    }

    // Inheritance runs from the farthest ancestor to the spec itself.
    let Some(mut inherited) = ancestors.pop() else {
        return Ok(own.clone());
    };
    for ancestor in ancestors.iter().rev() {
        inherited = inherit(&inherited, ancestor);
    }
    Ok(inherit(&inherited, own))
}

/// The spec that `own` extends, the one that this extends, and so on.
fn load_ancestors(
    own: &Node,
    path: &Path,
    files: &dyn Files,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Vec<Node>, Reported> {
    let mut ancestors = Vec::new();
    let mut visited = vec![files::normalize(path)];
    while let Some(parent) = parent_path(ancestors.last().unwrap_or(own), report) {
        visited.push(files::normalize(&parent));
        if let Err(problem) = check_parent(&parent, &visited, files) {
            return Err(report.fail(problem.at(parent.span)));
        }
        ancestors.push(load(&parent, files, vocabulary, report)?);
    }
    Ok(ancestors)
}

/// The file that a spec's `extends` names.
fn parent_path(spec: &Node, report: &Report) -> Option<Spanned<PathBuf>> {
    let extends = spec.get("extends")?;
    let written = &extends.scalar()?.text;
    Some(Spanned {
        value: report.source(extends.span).resolve(written),
        span: extends.span,
    })
}

/// Checks that `parent`, which is the last of the `visited` files, may be loaded.
fn check_parent(parent: &Path, visited: &[PathBuf], files: &dyn Files) -> Result<(), Problem> {
    if let Some((last, earlier)) = visited.split_last()
        && earlier.contains(last)
    {
        return Err(cycle_error(visited));
    }
    limits::NESTING.check(visited.len())?;

    // A file that is not there is a fault of the spec that names it, which `load` cannot point to.
    files::read(files, parent, 0)?;
    Ok(())
}

fn cycle_error(visited: &[PathBuf]) -> Problem {
    let names: Vec<String> = visited
        .iter()
        .map(|path| format!("`{}`", files::shown(path)))
        .collect();
    let message = format!("a spec extends itself: {}", names.join(" → "));
    Problem::error(Code::ExtendsCycle, message)
        .help("move what they share into a file that extends none of them")
}
