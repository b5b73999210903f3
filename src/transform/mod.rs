//! The steps of `transform`. Each takes a table and gives a new one, whose rows still know their
//! lines in the data file.
//!
//! Each step but `derive` has a file of its name. `aggregate` and `window` share the rest: `groups`
//! partitions the rows, `call` finds the functions of many rows in an expression, and `summary` and
//! `moving` compute them. `series` puts the rows of a window in order, `spacing` finds its gaps,
//! and `mixing` the groups that it runs across. `percents` follows per cents through an expression.

mod aggregate;
mod call;
mod filter;
mod fold;
mod groups;
mod join;
mod limit;
mod mixing;
mod moving;
mod percents;
mod series;
mod sort;
mod spacing;
mod summary;
mod window;

pub(crate) use fold::fold;
pub(crate) use join::RIGHT_SUFFIX;
pub(crate) use limit::note_cut_tie;
pub(crate) use mixing::{Mixing, mixing};

use crate::data::Table;
use crate::diagnostic::{Report, Reported, Spanned};
use crate::expr;
use crate::spec::{DataSpec, Expression, Named, Short, Step, Window};

/// A row past the end of any table, for which `Column::take` gives a blank.
const NO_ROW: u32 = u32::MAX;

/// The table after one step. `read` gives the other table of a join.
pub(crate) fn apply(
    step: &Step,
    table: &Table,
    read: impl FnOnce(&Spanned<Short<DataSpec>>, &mut Report) -> Result<Table, Reported>,
    report: &mut Report,
) -> Result<Table, Reported> {
    match step {
        Step::Filter(condition) => {
            // A filter changes no column, so the errors of later steps can be found if it fails.
            let filtered = filter::filter(condition, table, report);
            Ok(filtered.unwrap_or_else(|_| table.clone()))
        }
        Step::Derive(columns) => Ok(derive(columns, table, report)),
        Step::Aggregate(spec) => aggregate::aggregate(spec, table, report),
        Step::Fold(spec) => fold::step(spec, table, report),
        Step::Sort(keys) => sort::sort(keys, table, report),
        Step::Limit(count) => Ok(limit::limit(count.0, table)),
        Step::Window(spec) => window::window(spec, table, report),
        Step::Join(spec) => {
            let right = read(&spec.data, report)?;
            join::join(spec, table, &right, report)
        }
    }
}

/// Whether a step must put in order rows that tie. It then looks at every column of the table, even
/// those that the spec never names.
pub(crate) fn breaks_ties(step: &Step, table: &Table) -> bool {
    match step {
        Step::Sort(keys) => sort::has_ties(&[], keys, table),
        Step::Window(Window {
            by,
            order: Some(keys),
            ..
        }) => sort::has_ties(by.as_deref().unwrap_or_default(), keys, table),
        _ => false,
    }
}

/// Adds a column for each expression, which may use those before it. One that fails is kept as a
/// failure, so that its users do not report it as unknown.
fn derive(columns: &Named<Expression>, table: &Table, report: &mut Report) -> Table {
    let mut derived = table.clone();
    for (name, expression) in &columns.0 {
        let tree = report.catch(expr::parse(expression));
        let column = tree.and_then(|tree| percents::evaluate(expression, &tree, &derived, report));
        derived.set(name, column);
    }
    derived
}

/// The values in some rows, in that order.
fn gather(values: &[f64], rows: &[u32]) -> Vec<f64> {
    rows.iter().map(|&row| values[row as usize]).collect()
}
