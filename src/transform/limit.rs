//! The `limit` step keeps the first rows.
//!
//! After a `sort` those are the least or the greatest, unless the cut goes through a tie.

use super::sort::RowOrder;
use crate::data::Table;
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::spec::{Short, SortKey, Step};

/// The first `count` rows, or all if there are fewer.
pub(super) fn limit(count: usize, table: &Table) -> Table {
    let count = count.min(table.len()) as u32;
    let rows: Vec<u32> = (0..count).collect();
    table.take(&rows)
}

/// Tells of a `limit` that keeps some rows of a tie and drops the others. `table` is what the
/// `earlier` steps have made.
pub(crate) fn note_cut_tie(
    step: &Spanned<Step>,
    earlier: &[Spanned<Step>],
    table: &Table,
    report: &mut Report,
) {
    let Step::Limit(count) = &step.value else {
        return;
    };
    if count.0 == 0 || count.0 >= table.len() {
        return;
    }
    let Some(keys) = sort_in_force(earlier) else {
        return;
    };
    let Ok(order) = RowOrder::new(keys, table, report) else {
        return;
    };

    let first_dropped = count.0 as u32;
    let is_in_tie = |row: &u32| order.are_tied(*row, first_dropped);
    let kept = (0..first_dropped).rev().take_while(is_in_tie).count();
    if kept == 0 {
        return;
    }
    let later_rows = first_dropped..table.len() as u32;
    let tied = kept + later_rows.take_while(is_in_tie).count();

    let message = format!(
        "`limit` keeps {kept} of {tied} rows that tie in `sort`, chosen by their other columns"
    );
    let with_whole_tie = count.0 - kept + tied;
    let help = format!("add a column to `sort`, or keep them all with a limit of {with_whole_tie}");
    let note = Problem::note(Code::TiedOrder, message)
        .at(step.span)
        .help(help);
    report.add(table.at_row(note, count.0));
}

/// The keys of the last `sort`, if the steps after it leave both its order and its columns.
fn sort_in_force(steps: &[Spanned<Step>]) -> Option<&[Short<SortKey>]> {
    let mut computed: Vec<&str> = Vec::new();
    for step in steps.iter().rev() {
        let columns = match &step.value {
            Step::Sort(keys) => {
                let is_replaced = |key: &Short<SortKey>| computed.contains(&key.column.as_str());
                let is_intact = !keys.is_empty() && !keys.iter().any(is_replaced);
                return is_intact.then_some(keys);
            }
            Step::Derive(columns) => columns,
            Step::Window(window) => &window.values,
            Step::Filter(_) | Step::Limit(_) | Step::Join(_) => continue,
            Step::Aggregate(_) | Step::Fold(_) => return None,
        };
        computed.extend(columns.0.iter().map(|(name, _)| name.as_str()));
    }
    None
}
