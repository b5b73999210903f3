//! `plotc diff`.

use std::path::Path;

use super::arguments::Diff;
use super::write::write;
use super::{Session, html};
use crate::cli::compare;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem};
use crate::io::files::{self, shown};

pub(super) fn diff(options: &Diff, session: &Session) {
    let result = match (&options.files[..], options.git) {
        ([old, new], false) => of_files(old, new, options, session),
        ([name, old, _, _, new, ..], true) => for_git(
            name,
            [old, new].map(|path| path.as_path()),
            options,
            session,
        ),
        ([name], true) => Ok(format!("{}: not yet merged\n", shown(name))),
        _ => Err(Problem::error(Code::InvalidValue, "wrong number of files")
            .help("give the old figure and the new one; `--git` takes git's seven arguments")),
    };
    match result {
        Ok(text) => session.console.print(text.as_bytes()),
        Err(problem) => session.console.report(problem),
    }
}

fn read(path: &Path, session: &Session) -> Result<String, Problem> {
    files::read(&session.reader(), path, limits::WHOLE_FILE.most as u64)
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

fn of_files(old: &Path, new: &Path, options: &Diff, session: &Session) -> Result<String, Problem> {
    let figure = |path: &Path| {
        let svg = read(path, session)?;
        match compare::fault(&svg) {
            Some(fault) => Err(Problem::error(
                Code::UnreadableFile,
                format!("cannot compare `{}`: {fault}", shown(path)),
            )
            .help("`diff` reads the SVG files that plotc writes")),
            None => Ok(svg),
        }
    };
    let figures = [figure(old)?, figure(new)?];
    let changes = compare::changes(&figures[0], &figures[1]);
    write_page(
        options,
        &format!("{} → {}", shown(old), shown(new)),
        &figures,
        &changes,
    )?;
    if !changes.is_empty() {
        session.console.note_difference();
    }
    Ok(changes.iter().map(|change| format!("{change}\n")).collect())
}

/// Git stops at a driver that fails, so a file that is no figure is only said to differ.
fn for_git(
    name: &Path,
    paths: [&Path; 2],
    options: &Diff,
    session: &Session,
) -> Result<String, Problem> {
    let [old, new] = paths.map(|path| {
        if path == Path::new("/dev/null") {
            Ok(String::new())
        } else {
            read(path, session)
        }
    });
    let figures = [old?, new?];
    let changes = match figures
        .each_ref()
        .map(|svg| (svg.is_empty(), compare::fault(svg)))
    {
        [(true, _), _] => vec!["added".to_owned()],
        [_, (true, _)] => vec!["removed".to_owned()],
        [(_, None), (_, None)] => compare::changes(&figures[0], &figures[1]),
        _ => vec![
            "changed, and not a figure of plotc's; `git diff --no-ext-diff` shows its lines"
                .to_owned(),
        ],
    };
    write_page(options, &shown(name), &figures, &changes)?;
    Ok(format!(
        "{}\n{}",
        shown(name),
        changes
            .iter()
            .map(|change| format!("  {change}\n"))
            .collect::<String>()
    ))
}

fn write_page(
    options: &Diff,
    title: &str,
    [old, new]: &[String; 2],
    changes: &[String],
) -> Result<(), Problem> {
    let Some(path) = &options.html else {
        return Ok(());
    };
    let (old, new) = (
        html::image(old, "The old figure"),
        html::image(new, "The new figure"),
    );
    let items: String = changes
        .iter()
        .map(|change| format!("<li>{}</li>\n", html::escaped(change)))
        .collect();
    let body = format!(
        "<h1>{}</h1>\n<ul>\n{}</ul>\n<main>\n<section><h2>Before</h2>{old}</section>\n<section><h2>After</h2>{new}</section>\n\
         <section><h2>Difference</h2><div class=\"overlay\">{old}{new}</div></section>\n</main>",
        html::escaped(title),
        if items.is_empty() {
            "<li>no change</li>\n"
        } else {
            &items
        }
    );
    write(path, html::page(title, &body).as_bytes()).map(drop)
}
