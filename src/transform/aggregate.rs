//! The `aggregate` step makes one row of each group.
//!
//! The result has the columns under `by`, and one for each expression under `values`. Its rows are
//! in the order in which the groups first appear.

use std::collections::BTreeSet;

use super::call::{self, Call};
use super::groups::{self, Group};
use super::summary::summarize;
use crate::data::{Column, Table};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::expr::{self, GroupFunction, Term, Tree};
use crate::spec::{Aggregate, Expression};

pub(super) fn aggregate(
    spec: &Aggregate,
    table: &Table,
    report: &mut Report,
) -> Result<Table, Reported> {
    let by = spec.by.as_deref().unwrap_or_default();
    let groups = groups::partition(by, 0..table.len() as u32, table, report)?;

    // The rows of a group agree in the columns under `by`, so its first row stands for all.
    let by_names: Vec<&str> = by.iter().map(|name| name.as_str()).collect();
    let first_rows: Vec<u32> = groups.iter().map(|group| group[0]).collect();
    let mut result = table.clone().select_columns(&by_names).take(&first_rows);

    // A summary reads the rows of `table`. The expression around it reads those of `result`.
    for (name, expression) in &spec.values.0 {
        check_all_summarized(expression, table, &result, report)?;
        let column = call::evaluate(expression, &result, report, |call, report| {
            compute(call, &groups, table, report)
        });
        result.set(name, column);
    }
    Ok(result)
}

/// The value of a call for each group.
fn compute(
    call: &Call<'_>,
    groups: &[Group],
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    match call.function {
        GroupFunction::Summary(summary) => summarize(summary, call, groups, table, report),
        GroupFunction::Window(_) => {
            let message = format!("`{}` gives a value for each row", call.name);
            Err(report.fail(call.error(message).help("use it in a `window` step")))
        }
    }
}

/// Fails if the expression uses, outside any summary, a column of `table` that `result` lacks.
fn check_all_summarized(
    expression: &Expression,
    table: &Table,
    result: &Table,
    report: &mut Report,
) -> Result<(), Reported> {
    let tree = report.catch(expr::parse(expression))?;
    let mut names = BTreeSet::new();
    add_unsummarized_columns(&tree, &mut names);

    for name in names {
        if table.get(name).is_some() && result.get(name).is_none() {
            let message = format!("{} has many values in a group", quoted(name));
            let reference = expr::column_reference(name);
            let help = format!("summarise it, as in `mean({reference})`, or list it under `by`");
            let error = Problem::error(Code::WrongType, message)
                .at(expression.span)
                .help(help);
            return Err(report.fail(error));
        }
    }
    Ok(())
}

/// Adds the names of the columns that are used outside any function of many rows.
fn add_unsummarized_columns<'a>(tree: &'a Tree, names: &mut BTreeSet<&'a str>) {
    match &tree.term {
        Term::Column(name) => {
            names.insert(name);
        }
        Term::Call { name, arguments } => {
            if GroupFunction::of_call(name, arguments.len()).is_some() {
                return;
            }
            for argument in arguments {
                add_unsummarized_columns(argument, names);
            }
        }
        _ => {}
    }
}
