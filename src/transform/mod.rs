//! The steps of `transform`. Each takes a table and gives a new one.

mod aggregate;
mod filter;
mod fold;
mod groups;
mod join;
mod sort;
mod summaries;
mod window;

pub(crate) use fold::fold;
pub(crate) use join::RIGHT_ENDING;

use crate::data::Table;
use crate::diagnostic::{Report, Reported, Spanned};
use crate::expr;
use crate::spec::{DataSpec, Short, Step};

/// `read` gives the other table of a join.
pub(crate) fn apply(
    step: &Step,
    table: &Table,
    read: impl FnOnce(&Spanned<Short<DataSpec>>, &mut Report) -> Result<Table, Reported>,
    report: &mut Report,
) -> Result<Table, Reported> {
    match step {
        // A filter that fails leaves the columns as they were, so later errors can still be found.
        Step::Filter(condition) => {
            Ok(filter::filter(condition, table, report).unwrap_or_else(|_| table.clone()))
        }
        Step::Derive(columns) => {
            Ok(columns
                .0
                .iter()
                .fold(table.clone(), |mut table, (name, expression)| {
                    table.set(name, expr::evaluate(expression, &table, report));
                    table
                }))
        }
        Step::Aggregate(spec) => aggregate::aggregate(spec, table, report),
        Step::Fold(spec) => fold::step(spec, table, report),
        Step::Sort(keys) => Ok(table.take(&sort::order(keys, table, report)?)),
        Step::Limit(count) => {
            Ok(table.take(&(0..count.0.min(table.len()) as u32).collect::<Vec<u32>>()))
        }
        Step::Window(spec) => window::window(spec, table, report),
        Step::Join(spec) => join::join(spec, table, &read(&spec.data, report)?, report),
    }
}
