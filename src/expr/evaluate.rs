//! Takes an expression and a table, and gives the expression's value in each row.

use super::check::{Typed, check};
use super::parse::{Tree, parse};
use super::program::Interpreter;
use crate::data::{CategoriesBuilder, Column, Kind, Table};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};

/// The column made by `tree`, which is part or all of `source`.
pub(crate) fn evaluate_tree(
    source: &Spanned<String>,
    tree: &Tree,
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    let typed = check(source, tree, None, table, report)?;
    Ok(run_on_table(&typed, source.span, table, report))
}

/// A column of 1 where a condition holds, 0 where it does not, and NaN where it cannot be told.
pub(crate) fn evaluate_condition(
    source: &Spanned<String>,
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    let tree = report.catch(parse(source))?;
    let typed = check(source, &tree, Some(Kind::Flag), table, report)?;
    Ok(run_on_table(&typed, source.span, table, report))
}

/// The value of an expression in `x` at each of some places. Where it has none, the value is NaN
/// and there is no warning.
pub(crate) fn evaluate_function(
    source: &Spanned<String>,
    x: Column,
    report: &mut Report,
) -> Result<Vec<f64>, Reported> {
    let tree = report.catch(parse(source))?;
    let row_count = x.numbers().len();
    let table = Table::of_column("x", x, row_count);
    let typed = check(source, &tree, Some(Kind::Number), &table, report)?;

    let mut interpreter = Interpreter::new(&typed.program);
    let values = (0..row_count).map(|row| interpreter.value_at(row).number());
    Ok(values.collect())
}

/// Makes a column of the program's values, with a warning at `span` if any is undefined.
fn run_on_table(typed: &Typed<'_>, span: Span, table: &Table, report: &mut Report) -> Column {
    let mut interpreter = Interpreter::new(&typed.program);
    let values = (0..table.len()).map(|row| interpreter.value_at(row));
    let column = if typed.kind == Kind::Text {
        let mut texts = CategoriesBuilder::default();
        for value in values {
            // Empty text is missing, as an empty cell of a file is.
            match value.text() {
                "" => texts.push(None),
                text => texts.push(Some(text)),
            }
        }
        Column::of_text(texts.finish())
    } else {
        let numbers = values.map(|value| value.number()).collect();
        Column::of_numbers(typed.kind, numbers)
    };

    if let Some(&first) = interpreter.undefined_rows.first() {
        let warning = undefined_warning(interpreter.undefined_rows.len()).at(span);
        report.add(table.at_row(warning, first));
    }
    column
}

fn undefined_warning(row_count: usize) -> Problem {
    let rows = counted(row_count, "row");
    let message = format!("the result is undefined in {rows}, and is taken as missing");
    let help = "look for a division by zero, the root or logarithm of a negative number, \
                or text that does not convert; `if(…)` can guard against it";
    Problem::warning(Code::UndefinedResult, message).help(help)
}
