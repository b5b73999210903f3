//! The commands that print something about one spec, or one code.

use std::path::Path;

use super::Session;
use super::arguments::Stats;
use super::console::Console;
use crate::diagnostic::{Code, Problem, wording};
use crate::{Compiler, Spelling};

pub(super) fn stats(options: &Stats, session: &Session) {
    let (console, reader) = (&session.console, session.reader());
    let Some(statistics) = console.take(Compiler::new(&reader).statistics(&options.spec)) else {
        return;
    };
    if !options.csv {
        return console.print(statistics.to_json().as_bytes());
    }
    let count = statistics.layer_count();
    match options
        .layer
        .or((count == 1).then_some(0))
        .and_then(|layer| statistics.to_csv(layer))
    {
        Some(table) => console.print(table.as_bytes()),
        None => {
            let message = options
                .layer
                .map_or(format!("the figure has {count} tables"), |layer| {
                    format!("the figure has no table {layer}")
                });
            console.report(Problem::error(Code::InvalidValue, message).help(format!(
                "choose one with `--layer`, from 0 to {}",
                count.max(1) - 1
            )));
        }
    }
}

pub(super) fn ir(spec: &Path, session: &Session) {
    let (console, reader) = (&session.console, session.reader());
    if let Some(figure) = console.take(Compiler::new(&reader).figure(spec)) {
        console.print(figure.to_ir().as_bytes());
    }
}

pub(super) fn convert(spec: &Path, to: Spelling, session: &Session) {
    let (console, reader) = (&session.console, session.reader());
    if let Some(text) = console.take(Compiler::new(&reader).convert(spec, to)) {
        console.print(text.as_bytes());
    }
}

pub(super) fn explain(code: Option<&str>, console: &Console) {
    let all = Code::explanations();
    let Some(code) = code else {
        return console.print(
            all.iter()
                .map(|(name, text)| format!("{name}\n    {text}\n"))
                .collect::<String>()
                .as_bytes(),
        );
    };
    match all.iter().find(|(name, _)| name == code) {
        Some((name, text)) => console.print(
            format!("{name}\n\n{text}\n\nA note or warning can be accepted for one figure with `allow: [{name}]`.\n")
                .as_bytes(),
        ),
        None => {
            let near = wording::closest(code, all.iter().map(|(name, _)| name.as_str()));
            let help =
                near.map_or("`plotc explain` lists them all".to_owned(), |near| format!("did you mean `{near}`?"));
            console.report(
                Problem::error(Code::UnknownValue, format!("unknown code {}", wording::quoted(code))).help(help),
            );
        }
    }
}
