//! Runs a checked expression on each row.

use std::cell::Cell;

use super::check::{Checker, Program};
use super::functions::{Body, Value};
use super::parse::{Tree, parse};
use crate::data::{CategoriesBuilder, Column, Kind, Table};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};

/// The column that an expression makes.
pub(crate) fn evaluate(
    source: &Spanned<String>,
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    let tree = report.take(parse(source))?;
    evaluate_part(source, &tree, None, table, report)
}

/// A column of 1 where a condition holds, 0 where it does not, and NaN where it cannot be told.
pub(crate) fn evaluate_condition(
    source: &Spanned<String>,
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    let tree = report.take(parse(source))?;
    evaluate_part(source, &tree, Some(Kind::Flag), table, report)
}

/// The value of an expression in `x` at each of some places, and NaN where it has none.
pub(crate) fn evaluate_function(
    source: &Spanned<String>,
    x: Column,
    report: &mut Report,
) -> Result<Vec<f64>, Reported> {
    let (tree, rows) = (report.take(parse(source))?, x.numbers().len());
    let table = Table::of_column("x", x, rows);
    let mut checker = Checker {
        source,
        table: &table,
        report,
    };
    let checked = checker.check(&tree)?;
    let program = checker.expect(checked, Kind::Number)?;
    Ok((0..rows)
        .map(|row| {
            Row {
                row,
                was_undefined: Cell::new(false),
            }
            .run(&program)
            .number()
        })
        .collect())
}

/// The column made by `tree`, which is part or all of `source`.
pub(crate) fn evaluate_part(
    source: &Spanned<String>,
    tree: &Tree,
    wanted: Option<Kind>,
    table: &Table,
    report: &mut Report,
) -> Result<Column, Reported> {
    let mut checker = Checker {
        source,
        table,
        report,
    };
    let checked = checker.check(tree)?;
    let kind = wanted.or(checked.kind).unwrap_or(Kind::Number);
    let program = checker.expect(checked, kind)?;

    let mut undefined = Vec::new();
    let values = (0..table.len()).map(|row| {
        let context = Row {
            row,
            was_undefined: Cell::new(false),
        };
        let value = context.run(&program);
        if value == Value::Missing && context.was_undefined.get() {
            undefined.push(row);
        }
        value
    });
    let column = if kind == Kind::Text {
        let mut texts = CategoriesBuilder::default();
        values.for_each(|value| texts.push(Some(value.text()).filter(|text| !text.is_empty())));
        Column::of_text(texts.finish())
    } else {
        Column::of_numbers(kind, values.map(|value| value.number()).collect())
    };
    if let Some(&first) = undefined.first() {
        let message = format!(
            "the result is undefined in {}, and is taken as missing",
            counted(undefined.len(), "row")
        );
        let help = "look for a division by zero, the root or logarithm of a negative number, or text that does not convert; `if(…)` can guard against it";
        report.add(
            table.blame(
                Problem::warning(Code::UndefinedResult, message)
                    .at(source.span)
                    .help(help),
                first,
            ),
        );
    }
    Ok(column)
}

struct Row {
    row: usize,
    was_undefined: Cell<bool>,
}

impl Row {
    fn run<'a>(&self, program: &'a Program<'a>) -> Value<'a> {
        match program {
            Program::Constant(Value::Text(text)) => Value::Text(text.as_ref().into()),
            Program::Constant(value) => value.clone(),
            Program::Numbers(numbers) => Some(numbers[self.row])
                .filter(|number| !number.is_nan())
                .map_or(Value::Missing, Value::Number),
            Program::Texts(texts) => texts
                .get(self.row)
                .map_or(Value::Missing, |text| Value::Text(text.into())),
            Program::Apply(function, arguments) => self.apply(&function.body, arguments),
            Program::Compare(test, operands) => {
                match operands.each_ref().map(|operand| self.run(operand)) {
                    [Value::Missing, _] | [_, Value::Missing] => Value::Missing,
                    [left, right] => left
                        .partial_cmp(&right)
                        .map_or(Value::Missing, |order| Value::flag(test(order))),
                }
            }
            Program::Logic { deciding, operands } => {
                let decided = Value::flag(*deciding);
                match self.run(&operands[0]) {
                    left if left == decided => left,
                    Value::Missing if self.run(&operands[1]) != decided => Value::Missing,
                    _ => self.run(&operands[1]),
                }
            }
            Program::In(value, choices) => match self.run(value) {
                Value::Missing => Value::Missing,
                value => Value::flag(choices.iter().any(|choice| self.run(choice) == value)),
            },
            Program::If(parts) => match self.run(&parts[0]) {
                Value::Missing => Value::Missing,
                condition => self.run(&parts[if condition.number() == 0.0 { 2 } else { 1 }]),
            },
            Program::IsMissing(value) => Value::flag(self.run(value) == Value::Missing),
            Program::Coalesce(choices) => match self.run(&choices[0]) {
                Value::Missing => self.run(&choices[1]),
                value => value,
            },
        }
    }

    fn apply<'a>(&self, body: &Body, arguments: &'a [Program<'a>]) -> Value<'a> {
        let mut values = [const { Value::Missing }; 3];
        for (value, argument) in values.iter_mut().zip(arguments) {
            *value = self.run(argument);
            if *value == Value::Missing {
                return Value::Missing;
            }
        }
        let result = match body {
            Body::Unary(body) => Value::Number(body(values[0].number())),
            Body::Binary(body) => Value::Number(body(values[0].number(), values[1].number())),
            Body::General(body) => body(&values),
        };
        if matches!(result, Value::Number(number) if !number.is_finite()) {
            self.was_undefined.set(true);
            return Value::Missing;
        }
        result
    }
}
