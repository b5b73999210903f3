//! Functions of many rows, and the expressions that call them.
//!
//! Each such call is worked out first and becomes a column, so that the rest of the expression, as in
//! `sd(mass) / sqrt(count(mass))`, is an ordinary one.

use super::groups::identities;
use super::sort::ranks;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::expr::{self, Term, Tree};
use crate::stat::{ExactSum, Moments, quantiles};

/// A call of a function of many rows.
pub(super) struct Call<'a> {
    pub name: &'a str,
    source: &'a Spanned<String>,
    tree: &'a Tree,
    arguments: &'a [Tree],
}

/// Evaluates `source` on `target`, where `work` gives the column for each call of a function of many rows.
pub(super) fn evaluate(
    source: &Spanned<String>,
    target: &Table,
    work: &mut dyn FnMut(&Call<'_>, &mut Report) -> Result<Column, Reported>,
    report: &mut Report,
) -> Result<Column, Reported> {
    let (mut tree, mut target) = (report.take(expr::parse(source))?, target.clone());
    let mut pending = vec![&mut tree];
    while let Some(tree) = pending.pop() {
        match &tree.term {
            Term::Call(name, arguments) if expr::takes_many_rows(name, arguments.len()) => {
                let column = work(
                    &Call {
                        name,
                        source,
                        tree,
                        arguments,
                    },
                    report,
                )?;
                let name = source[tree.bytes.clone()].to_owned();
                target.set(&name, Ok(column));
                tree.term = Term::Column(name);
            }
            _ => {
                if let Term::Call(_, arguments) = &mut tree.term {
                    pending.extend(arguments);
                }
            }
        }
    }
    expr::evaluate_part(source, &tree, None, &target, report)
}

impl Call<'_> {
    pub fn error(&self, message: impl Into<String>) -> Problem {
        Problem::error(Code::WrongType, message).inside(self.source, self.tree.bytes.clone())
    }

    /// Fails unless there are as many arguments as one of `forms` has.
    pub fn check_form(&self, forms: &[&str], report: &mut Report) -> Result<(), Reported> {
        if forms.iter().any(|form| {
            form.split(',').filter(|part| !part.is_empty()).count() == self.arguments.len()
        }) {
            return Ok(());
        }
        Err(report.fail(
            self.error(format!("wrong number of arguments for `{}`", self.name))
                .help(format!("write `{}({})`", self.name, forms[0])),
        ))
    }

    pub fn argument(
        &self,
        index: usize,
        table: &Table,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        expr::evaluate_part(self.source, &self.arguments[index], None, table, report)
    }

    /// An argument that is not text. True counts as 1.
    pub fn numbers(
        &self,
        index: usize,
        table: &Table,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        let column = self.argument(index, table, report)?;
        if column.kind == Kind::Text {
            return Err(report.fail(
                self.error(format!("`{}` needs numbers, but is given text", self.name))
                    .help("`count`, `distinct`, `min` and `max` take text"),
            ));
        }
        Ok(column)
    }

    /// An argument that is written as a number, if there is one. `wanted` says what `is_valid` asks of it.
    pub fn constant(
        &self,
        index: usize,
        is_valid: fn(f64) -> bool,
        wanted: &str,
        report: &mut Report,
    ) -> Result<Option<f64>, Reported> {
        match self.arguments.get(index).map(|argument| &argument.term) {
            None => Ok(None),
            Some(Term::Number(value)) if is_valid(*value) => Ok(Some(*value)),
            Some(_) => Err(report.fail(
                self.error(format!("the last argument of `{}` is {wanted}", self.name))
                    .help("write it as a plain number"),
            )),
        }
    }

    /// One value for each group, if this is a summary such as `mean`. Blanks are passed over, with a note.
    pub fn summarise(
        &self,
        groups: &[Vec<u32>],
        table: &Table,
        report: &mut Report,
    ) -> Result<Column, Reported> {
        let forms: &[&str] = match self.name {
            "count" => &["", "column"],
            "quantile" => &["column, 0.9"],
            "weighted_mean" => &["column, weight"],
            _ => &["column"],
        };
        self.check_form(forms, report)?;
        if self.arguments.is_empty() {
            return Ok(Column::of_numbers(
                Kind::Number,
                groups.iter().map(|rows| rows.len() as f64).collect(),
            ));
        }
        let takes_text = ["count", "distinct", "min", "max", "first", "last"].contains(&self.name);
        let column = if takes_text {
            self.argument(0, table, report)?
        } else {
            self.numbers(0, table, report)?
        };
        let weights = (self.name == "weighted_mean")
            .then(|| self.numbers(1, table, report))
            .transpose()?;
        let values = ranks(&column);
        let is_present = |row: &u32| {
            !values[*row as usize].is_nan()
                && weights
                    .as_ref()
                    .is_none_or(|weights| !weights.numbers()[*row as usize].is_nan())
        };
        let mut blank = (0..table.len() as u32).filter(|row| !is_present(row));
        if let Some(first) = blank.next().filter(|_| self.name != "count") {
            let message = format!(
                "`{}` passes over {} with a blank",
                &self.source[self.tree.bytes.clone()],
                counted(blank.count() + 1, "row")
            );
            report.add(table.blame(
                Problem::note(Code::MissingValues, message).at(self.source.span),
                first as usize,
            ));
        }
        let present = groups.iter().map(|rows| {
            rows.iter()
                .copied()
                .filter(is_present)
                .collect::<Vec<u32>>()
        });
        if ["min", "max", "first", "last"].contains(&self.name) {
            let by_value = |one: &&u32, other: &&u32| {
                values[**one as usize].total_cmp(&values[**other as usize])
            };
            let pick = |rows: Vec<u32>| match self.name {
                "min" => rows.iter().min_by(by_value).copied(),
                "max" => rows.iter().max_by(by_value).copied(),
                "first" => rows.first().copied(),
                _ => rows.last().copied(),
            };
            return Ok(column.take(
                &present
                    .map(|rows| pick(rows).unwrap_or(u32::MAX))
                    .collect::<Vec<u32>>(),
            ));
        }
        let share = if self.name == "quantile" {
            self.constant(1, |share| share <= 1.0, "a number from 0 to 1", report)?
        } else {
            None
        };
        let identities = if self.name == "distinct" {
            identities(&column)
        } else {
            Vec::new()
        };
        let summary = |rows: Vec<u32>| {
            let gathered = |values: &[f64]| {
                rows.iter()
                    .map(|row| values[*row as usize])
                    .collect::<Vec<f64>>()
            };
            match self.name {
                "count" => rows.len() as f64,
                "distinct" => rows
                    .iter()
                    .map(|row| identities[*row as usize])
                    .collect::<std::collections::BTreeSet<u64>>()
                    .len() as f64,
                name => statistic(
                    name,
                    &gathered(&values),
                    weights
                        .as_ref()
                        .map(|weights| gathered(weights.numbers()))
                        .as_deref(),
                    share,
                ),
            }
        };
        let keeps_dates = column.kind == Kind::Date
            && ["mean", "weighted_mean", "median", "quantile"].contains(&self.name);
        Ok(Column::of_numbers(
            if keeps_dates {
                Kind::Date
            } else {
                Kind::Number
            },
            present.map(summary).collect(),
        ))
    }
}

/// NaN if there are too few values, or the result is not finite.
pub(super) fn statistic(
    name: &str,
    values: &[f64],
    weights: Option<&[f64]>,
    share: Option<f64>,
) -> f64 {
    let moments = || Moments::of(values, weights);
    let value = match name {
        _ if values.is_empty() => f64::NAN,
        "sum" => ExactSum::sum(values),
        "median" | "quantile" => quantiles(values, None, &[share.unwrap_or(0.5)], 7)[0],
        "sd" => moments().deviation,
        "var" => moments().deviation * moments().deviation,
        "se" => moments().deviation / (values.len() as f64).sqrt(),
        _ => moments().mean,
    };
    if value.is_finite() { value } else { f64::NAN }
}
