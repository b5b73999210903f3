//! Expressions over the columns of a table.
//!
//! [`parse`] gives a syntax tree, and [`evaluate`] checks its types and gives a column. Errors point
//! inside the expression's text. Missing values propagate, except where the answer is certain without
//! them, as in `false and …`.

mod check;
mod evaluate;
mod functions;
mod parse;

pub(crate) use evaluate::{evaluate, evaluate_condition, evaluate_function, evaluate_part};
pub(crate) use parse::{Term, Tree, parse};

/// The functions that make one value of a group, in `aggregate` and `window`.
pub(crate) const SUMMARIES: [&str; 14] = [
    "count",
    "distinct",
    "sum",
    "mean",
    "weighted_mean",
    "median",
    "quantile",
    "min",
    "max",
    "sd",
    "var",
    "se",
    "first",
    "last",
];

/// The functions that look along a series, in `window`.
pub(crate) const SERIES: [&str; 18] = [
    "row_number",
    "rank",
    "lag",
    "lead",
    "cumulative_sum",
    "cumulative_mean",
    "cumulative_min",
    "cumulative_max",
    "rolling_sum",
    "rolling_mean",
    "rolling_median",
    "rolling_min",
    "rolling_max",
    "trailing_sum",
    "trailing_mean",
    "trailing_median",
    "trailing_min",
    "trailing_max",
];

/// With two or more arguments, `min` and `max` are ordinary functions.
pub(crate) fn takes_many_rows(name: &str, arguments: usize) -> bool {
    (SUMMARIES.contains(&name) || SERIES.contains(&name))
        && !(["min", "max"].contains(&name) && arguments > 1)
}

/// The names that can be called.
pub(crate) fn function_names() -> std::collections::BTreeSet<&'static str> {
    let names = functions::FUNCTIONS
        .iter()
        .map(|function| function.name)
        .chain(functions::BUILT_IN)
        .chain(SUMMARIES)
        .chain(SERIES);
    names
        .filter(|name| name.starts_with(char::is_alphabetic) && !["negate", "not"].contains(name))
        .collect()
}

/// A column's name as an expression must write it.
pub(crate) fn column_reference(name: &str) -> String {
    let source = crate::diagnostic::Spanned {
        value: name.to_owned(),
        span: Default::default(),
    };
    let is_plain = parse(&source)
        .is_ok_and(|tree| matches!(&tree.term, parse::Term::Column(column) if column == name));
    if is_plain {
        source.value
    } else {
        format!("`{}`", name.replace('`', "``"))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_lists_every_function() {
        let manual = include_str!("../../docs/expressions.md");
        for name in super::function_names() {
            assert!(
                manual.contains(&format!("`{name}`")) || manual.contains(&format!("`{name}(")),
                "{name}"
            );
        }
    }
}
