//! Expressions over the columns of a table, as in `filter: age >= 40 and sex == "female"`.
//!
//! An expression goes through three forms:
//!
//! 1. [`parse()`] reads its text into a [`Tree`].
//! 2. `check` finds the tree's columns and functions, checks their types, and gives a program.
//! 3. The program runs on each row, which cannot fail, and its values make a column.
//!
//! [`evaluate_tree`] does the last two. Errors point inside the expression's text. Missing values
//! propagate, except where the answer is certain without them, as in `false and …`.
//!
//! Functions of one row are in the table in `functions`. Those of many rows, such as `mean`, are
//! only named here, in `group_functions`; the `aggregate` and `window` steps compute them.

mod check;
mod evaluate;
mod functions;
mod grammar;
mod group_functions;
mod parse;
mod program;
mod syntax_error;
mod value;

use std::collections::BTreeSet;

use crate::diagnostic::{Span, Spanned};

pub(crate) use evaluate::{evaluate_condition, evaluate_function, evaluate_tree};
pub(crate) use group_functions::{GroupFunction, MovingStatistic, Summary, WindowFunction};
pub(crate) use parse::{Term, Tree, parse};

/// A column's name as an expression must write it: bare if it reads back as that column, and
/// otherwise in backticks.
pub(crate) fn column_reference(name: &str) -> String {
    let bare = Spanned {
        value: name.to_owned(),
        span: Span::default(),
    };
    if let Ok(tree) = parse(&bare)
        && let Term::Column(column) = tree.term
        && column == name
    {
        return column;
    }
    format!("`{}`", name.replace('`', "``"))
}

/// The name of every function, whether of one row or of many.
fn function_names() -> BTreeSet<&'static str> {
    functions::names().chain(group_functions::names()).collect()
}

#[cfg(test)]
mod tests {
    use super::function_names;

    #[test]
    fn the_manual_lists_every_function() {
        let manual = include_str!("../../docs/expressions.md");
        for name in function_names() {
            let is_named = manual.contains(&format!("`{name}`"));
            let is_called = manual.contains(&format!("`{name}("));
            assert!(is_named || is_called, "{name}");
        }
    }
}
