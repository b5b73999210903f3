//! One row for each group.

use std::collections::BTreeSet;

use super::groups::groups;
use super::summaries::{self, Call};
use crate::data::Table;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::expr::{self, Term, Tree};
use crate::spec::Aggregate;

pub(super) fn aggregate(
    spec: &Aggregate,
    table: &Table,
    report: &mut Report,
) -> Result<Table, Reported> {
    let by = spec.by.as_deref().unwrap_or_default();
    let groups = groups(by, 0..table.len() as u32, table, report)?;
    let firsts: Vec<u32> = groups.iter().map(|rows| rows[0]).collect();
    let mut result = table
        .clone()
        .keeping(&by.iter().map(|name| name.as_str()).collect::<Vec<&str>>())
        .take(&firsts);
    for (name, expression) in &spec.values.0 {
        let mut loose = BTreeSet::new();
        loose_columns(&report.take(expr::parse(expression))?, &mut loose);
        if let Some(loose) = loose
            .iter()
            .find(|loose| result.get(loose).is_none() && table.get(loose).is_some())
        {
            let problem = Problem::error(
                Code::WrongType,
                format!("{} has many values in a group", quoted(loose)),
            )
            .at(expression.span);
            return Err(report.fail(problem.help(format!(
                "summarise it, as in `mean({})`, or list it under `by`",
                expr::column_reference(loose)
            ))));
        }
        let mut summarise =
            |call: &Call<'_>, report: &mut Report| match expr::SUMMARIES.contains(&call.name) {
                true => call.summarise(&groups, table, report),
                false => Err(report.fail(
                    call.error(format!("`{}` gives a value for each row", call.name))
                        .help("use it in a `window` step"),
                )),
            };
        result.set(
            name,
            summaries::evaluate(expression, &result, &mut summarise, report),
        );
    }
    Ok(result)
}

/// Adds the columns that are used outside any summary.
fn loose_columns(tree: &Tree, names: &mut BTreeSet<String>) {
    match &tree.term {
        Term::Call(name, arguments) if !expr::takes_many_rows(name, arguments.len()) => arguments
            .iter()
            .for_each(|argument| loose_columns(argument, names)),
        Term::Column(name) => drop(names.insert(name.clone())),
        _ => {}
    }
}
