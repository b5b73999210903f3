//! Evaluates expressions that call functions of many rows.
//!
//! Each such call is computed first and becomes a column, so that the rest of the expression, as in
//! `sd(mass) / sqrt(count(mass))`, is an ordinary one.

use std::ops::{Range, RangeInclusive};

use super::percents;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::expr::{self, GroupFunction, Term, Tree};

/// Evaluates `source` on `table`. `compute` gives the column for each call of a function of many
/// rows, with a value for each row of `table`.
pub(super) fn evaluate(
    source: &Spanned<String>,
    table: &Table,
    report: &mut Report,
    compute: impl Fn(&Call<'_>, &mut Report) -> Result<Column, Reported>,
) -> Result<Column, Reported> {
    let mut tree = report.catch(expr::parse(source))?;
    let mut table = table.clone();

    // Replace each outermost call with a new column, which is named by the call's own text.
    let mut pending = vec![&mut tree];
    while let Some(node) = pending.pop() {
        if let Some(call) = Call::of(node, source) {
            let column = compute(&call, report)?;
            let name = call.text().to_owned();
            table.set(&name, Ok(column));
            node.term = Term::Column(name);
        } else if let Term::Call { arguments, .. } = &mut node.term {
            pending.extend(arguments);
        }
    }
    percents::evaluate(source, &tree, &table, report)
}

/// A call of a function of many rows.
pub(super) struct Call<'a> {
    pub function: GroupFunction,
    pub name: &'a str,
    pub arguments: &'a [Tree],
    /// The whole expression, of which the call covers `bytes`.
    source: &'a Spanned<String>,
    bytes: Range<usize>,
}

/// How a function is called.
pub(super) struct Usage {
    argument_counts: RangeInclusive<usize>,
    /// The arguments to show to someone who gives too few or too many.
    example: &'static str,
}

impl Usage {
    pub fn new(argument_counts: RangeInclusive<usize>, example: &'static str) -> Self {
        Self {
            argument_counts,
            example,
        }
    }
}

impl<'a> Call<'a> {
    /// The call at the root of `tree`, if it is one of a function of many rows.
    fn of(tree: &'a Tree, source: &'a Spanned<String>) -> Option<Self> {
        let Term::Call { name, arguments } = &tree.term else {
            return None;
        };
        Some(Self {
            function: GroupFunction::of_call(name, arguments.len())?,
            name,
            arguments,
            source,
            bytes: tree.bytes.clone(),
        })
    }

    /// The call as it is written.
    pub fn text(&self) -> &'a str {
        &self.source[self.bytes.clone()]
    }

    /// The place in the spec of the whole expression.
    pub fn expression_span(&self) -> Span {
        self.source.span
    }

    /// An error that points at the call.
    pub fn error(&self, message: String) -> Problem {
        Problem::error(Code::WrongType, message).inside(self.source, self.bytes.clone())
    }

    /// Says what became of the rows that have a blank, if there are any. `treatment` is a verb,
    /// such as "passes over".
    pub fn note_blanks(
        &self,
        treatment: &str,
        is_blank: impl Fn(usize) -> bool,
        table: &Table,
        report: &mut Report,
    ) {
        let mut blank_rows = (0..table.len()).filter(|&row| is_blank(row));
        let Some(first) = blank_rows.next() else {
            return;
        };
        let rows = counted(1 + blank_rows.count(), "row");
        let message = format!("`{}` {treatment} {rows} with a blank", self.text());
        let note = Problem::note(Code::MissingValues, message).at(self.expression_span());
        report.add(table.at_row(note, first));
    }

    /// A column of the call's results. Any that overflowed are blanks, with a warning.
    pub fn finite_column(&self, kind: Kind, mut results: Vec<f64>, report: &mut Report) -> Column {
        let mut overflow_count = 0;
        for result in &mut results {
            if result.is_infinite() {
                *result = f64::NAN;
                overflow_count += 1;
            }
        }

        if overflow_count > 0 {
            let message = format!(
                "`{}` is too large for a number in {}, and is taken as missing",
                self.text(),
                counted(overflow_count, "row")
            );
            let warning = Problem::warning(Code::UndefinedResult, message)
                .at(self.expression_span())
                .help("divide the values by a power of ten first");
            report.add(warning);
        }
        Column::of_numbers(kind, results)
    }

    /// Fails if there are too few arguments, or too many.
    pub fn check_usage(&self, usage: Usage, report: &mut Report) -> Result<(), Reported> {
        if usage.argument_counts.contains(&self.arguments.len()) {
            return Ok(());
        }
        let message = format!("wrong number of arguments for `{}`", self.name);
        let help = format!("write `{}({})`", self.name, usage.example);
        Err(report.fail(self.error(message).help(help)))
    }

    /// The value of an argument in each row of `table`.
    pub fn argument(
        &self,
        index: usize,
        table: &Table,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        percents::evaluate(self.source, &self.arguments[index], table, report)
    }

    /// As [`Self::argument`], for one that may not be text. True counts as 1.
    pub fn numeric_argument(
        &self,
        index: usize,
        table: &Table,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        let column = self.argument(index, table, report)?;
        if column.kind == Kind::Text {
            let message = format!("`{}` needs numbers, but is given text", self.name);
            let help = "`count`, `distinct`, `min` and `max` take text";
            return Err(report.fail(self.error(message).help(help)));
        }
        Ok(column)
    }

    /// The last argument, which must be written as a plain number and so is never negative.
    /// `requirement` puts into words what `is_valid` asks of it.
    pub fn constant_argument(
        &self,
        is_valid: fn(f64) -> bool,
        requirement: &str,
        report: &mut Report,
    ) -> Result<f64, Reported> {
        if let Some(last) = self.arguments.last()
            && let Term::Number(value) = last.term
            && is_valid(value)
        {
            return Ok(value);
        }
        let message = format!("the last argument of `{}` is {requirement}", self.name);
        Err(report.fail(self.error(message).help("write it as a plain number")))
    }
}
