//! Which computed columns are still per cents, so that a `%` format does not multiply them again.
//!
//! A sum or a difference of per cents is one. A product may be a change of unit, as `share / 100`
//! is, and is a plain number.

use crate::data::{Column, Kind, Table};
use crate::diagnostic::{Report, Reported, Spanned};
use crate::expr::{self, Term, Tree};

/// The functions whose result is in the unit of their arguments.
const UNIT_KEEPING: [&str; 13] = [
    "+", "-", "negate", "abs", "floor", "ceil", "round", "min", "max", "clamp", "number", "if",
    "coalesce",
];

/// The column of an expression, marked as per cents if it keeps the unit of some.
pub(super) fn evaluate(
    source: &Spanned<String>,
    tree: &Tree,
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    let mut column = expr::evaluate_tree(source, tree, table, report)?;
    column.is_percent = column.kind == Kind::Number && is_percent(tree, table);
    Ok(column)
}

fn is_percent(tree: &Tree, table: &Table) -> bool {
    match &tree.term {
        Term::Column(name) => matches!(table.get(name), Some(Ok(column)) if column.is_percent),
        Term::Call { name, arguments } if UNIT_KEEPING.contains(&name.as_str()) => {
            arguments.iter().any(|argument| is_percent(argument, table))
        }
        _ => false,
    }
}
