//! `plotc stats`, `plotc ir` and `plotc convert`: each takes one spec, and prints a view of it.

use std::path::Path;

use crate::cli::arguments::Stats;
use crate::cli::session::Session;
use crate::diagnostic::{Code, Problem};
use crate::{Compiler, Spelling, Statistics};

/// Prints the numbers that a figure draws.
pub(super) fn stats(options: &Stats, session: &Session<'_>) {
    let console = session.console;
    let outcome = Compiler::new(&session.reader()).statistics(&options.spec);
    let Some(statistics) = console.report_outcome(outcome) else {
        return;
    };

    if !options.csv {
        console.print(statistics.to_json());
        return;
    }
    match layer_as_csv(&statistics, options.layer) {
        Ok(table) => console.print(table),
        Err(problem) => console.report(problem),
    }
}

/// The table of the layer that `--layer` names, which a figure of one layer may leave out.
fn layer_as_csv(statistics: &Statistics, layer: Option<usize>) -> Result<String, Problem> {
    let count = statistics.layer_count();
    let table = match layer {
        Some(layer) => statistics.to_csv(layer),
        None if count == 1 => statistics.to_csv(0),
        None => None,
    };
    if let Some(table) = table {
        return Ok(table);
    }

    let message = match layer {
        Some(layer) => format!("the figure has no table {layer}"),
        None => format!("the figure has {count} tables"),
    };
    let last = count.saturating_sub(1);
    let help = format!("choose one with `--layer`, from 0 to {last}");
    Err(Problem::error(Code::InvalidValue, message).help(help))
}

/// Prints a figure's glyph IR.
pub(super) fn ir(spec: &Path, session: &Session<'_>) {
    let outcome = Compiler::new(&session.reader()).figure(spec);
    if let Some(figure) = session.console.report_outcome(outcome) {
        session.console.print(figure.to_ir());
    }
}

/// Prints a spec in another spelling.
pub(super) fn convert(spec: &Path, to: Spelling, session: &Session<'_>) {
    let outcome = Compiler::new(&session.reader()).convert(spec, to);
    if let Some(text) = session.console.report_outcome(outcome) {
        session.console.print(text);
    }
}
