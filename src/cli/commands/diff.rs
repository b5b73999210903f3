//! `plotc diff`: takes two SVG figures, and prints what changed, a line for each change.

use std::path::Path;

use crate::cli::arguments::Diff;
use crate::cli::session::Session;
use crate::cli::write::write_file;
use crate::cli::{compare, html};
use crate::diagnostic::{Code, Problem, limits};
use crate::io::files::{self, shown};

/// What git gives, on every platform, for the missing side of a file that was added or removed.
const GIT_NO_FILE: &str = "/dev/null";

/// Two figures, and what changed between them.
struct Comparison {
    title: String,
    old_svg: String,
    new_svg: String,
    changes: Vec<String>,
}

pub(super) fn run(options: &Diff, session: &Session<'_>) {
    let page = options.html.as_deref();
    let result = match &options.files[..] {
        [old, new] if !options.git => diff_files(old, new, page, session),
        [name, old, _old_hash, _old_mode, new, ..] if options.git => {
            diff_for_git(name, old, new, page, session)
        }
        [name] if options.git => Ok(format!("{}: not yet merged\n", shown(name))),
        _ => {
            let help = "give the old figure and the new one; `--git` takes git's seven arguments";
            Err(Problem::error(Code::InvalidValue, "wrong number of files").help(help))
        }
    };

    match result {
        Ok(text) => session.console.print(text),
        Err(problem) => session.console.report(problem),
    }
}

/// The text to print for two files that must both be figures. A change makes the exit code 1.
fn diff_files(
    old: &Path,
    new: &Path,
    page: Option<&Path>,
    session: &Session<'_>,
) -> Result<String, Problem> {
    let old_svg = read_figure(old, session)?;
    let new_svg = read_figure(new, session)?;
    let comparison = Comparison {
        title: format!("{} → {}", shown(old), shown(new)),
        changes: compare::changes(&old_svg, &new_svg),
        old_svg,
        new_svg,
    };

    if let Some(path) = page {
        write_file(path, comparison.to_html().as_bytes())?;
    }
    if !comparison.changes.is_empty() {
        session.console.note_difference();
    }
    Ok(comparison.to_lines(""))
}

/// The text to print as git's diff driver. Git stops at a driver that fails, so a file that is no
/// figure is only said to differ.
fn diff_for_git(
    name: &Path,
    old: &Path,
    new: &Path,
    page: Option<&Path>,
    session: &Session<'_>,
) -> Result<String, Problem> {
    let old_svg = read_from_git(old, session)?;
    let new_svg = read_from_git(new, session)?;
    let changes = if old_svg.is_empty() {
        vec!["added".to_owned()]
    } else if new_svg.is_empty() {
        vec!["removed".to_owned()]
    } else if compare::validate(&old_svg).is_ok() && compare::validate(&new_svg).is_ok() {
        compare::changes(&old_svg, &new_svg)
    } else {
        let change = "changed, and not a figure of plotc's; \
            `git diff --no-ext-diff` shows its lines";
        vec![change.to_owned()]
    };
    let comparison = Comparison {
        title: shown(name),
        old_svg,
        new_svg,
        changes,
    };

    if let Some(path) = page {
        write_file(path, comparison.to_html().as_bytes())?;
    }
    Ok(format!("{}\n{}", shown(name), comparison.to_lines("  ")))
}

/// The text of a file, or an error if it is not a figure of plotc's.
fn read_figure(path: &Path, session: &Session<'_>) -> Result<String, Problem> {
    let svg = read_text(path, session)?;
    if let Err(cause) = compare::validate(&svg) {
        let message = format!("cannot compare `{}`: {cause}", shown(path));
        let help = "`diff` reads the SVG files that plotc writes";
        return Err(Problem::error(Code::UnreadableFile, message).help(help));
    }
    Ok(svg)
}

/// The text of one side of git's diff, which is empty if that side has no file.
fn read_from_git(path: &Path, session: &Session<'_>) -> Result<String, Problem> {
    if path == Path::new(GIT_NO_FILE) {
        return Ok(String::new());
    }
    read_text(path, session)
}

fn read_text(path: &Path, session: &Session<'_>) -> Result<String, Problem> {
    let bytes = files::read(&session.reader(), path, limits::WHOLE_FILE.max as u64)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

impl Comparison {
    /// A line for each change.
    fn to_lines(&self, indent: &str) -> String {
        self.changes
            .iter()
            .map(|change| format!("{indent}{change}\n"))
            .collect()
    }

    /// The page for `--html`: the changes, the two figures, and one laid over the other.
    fn to_html(&self) -> String {
        let mut items = String::new();
        for change in &self.changes {
            items += &format!("<li>{}</li>\n", html::escaped(change));
        }
        if self.changes.is_empty() {
            items += "<li>no change</li>\n";
        }

        let heading = html::escaped(&self.title);
        let old = html::image(&self.old_svg, "The old figure");
        let new = html::image(&self.new_svg, "The new figure");
        let body = format!(
            "<h1>{heading}</h1>\n\
             <ul>\n{items}</ul>\n\
             <main>\n\
             <section><h2>Before</h2>{old}</section>\n\
             <section><h2>After</h2>{new}</section>\n\
             <section><h2>Difference</h2><div class=\"overlay\">{old}{new}</div></section>\n\
             </main>"
        );
        html::page(&self.title, &body)
    }
}
