//! Ties a syntax tree to a table: finds its columns and functions, and checks their types.

use std::cmp::Ordering;
use std::ops::Range;

use super::functions::{BUILT_IN, FOLDING, FUNCTIONS, Function, Value};
use super::parse::{Term, Tree};
use crate::base::calendar;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Spanned};

/// An expression that cannot fail to evaluate.
pub(super) enum Program<'a> {
    Constant(Value<'a>),
    Numbers(&'a [f64]),
    Texts(&'a crate::data::Categories),
    Apply(&'static Function, Vec<Program<'a>>),
    Compare(fn(Ordering) -> bool, Box<[Program<'a>; 2]>),
    /// `or` when the deciding value is true, `and` when it is false.
    Logic {
        deciding: bool,
        operands: Box<[Program<'a>; 2]>,
    },
    In(Box<Program<'a>>, Vec<Program<'a>>),
    If(Box<[Program<'a>; 3]>),
    IsMissing(Box<Program<'a>>),
    Coalesce(Box<[Program<'a>; 2]>),
}

pub(super) struct Checked<'a> {
    pub program: Program<'a>,
    /// `None` for `null`, which suits any type.
    pub kind: Option<Kind>,
    column: Option<(&'a str, &'a Column)>,
    bytes: Range<usize>,
}

pub(super) struct Checker<'a, 'r> {
    pub source: &'a Spanned<String>,
    pub table: &'a Table,
    pub report: &'r mut Report,
}

impl<'a> Checker<'a, '_> {
    fn fail(
        &mut self,
        code: Code,
        bytes: &Range<usize>,
        message: String,
        help: impl Into<String>,
    ) -> Reported {
        self.report.fail(
            Problem::error(code, message)
                .inside(self.source, bytes.clone())
                .help(help),
        )
    }

    pub fn check(&mut self, tree: &'a Tree) -> Result<Checked<'a>, Reported> {
        let checked = |program: Program<'a>, kind: Option<Kind>| Checked {
            program,
            kind,
            column: None,
            bytes: tree.bytes.clone(),
        };
        let constant =
            |value: Value<'a>, kind: Kind| Ok(checked(Program::Constant(value), Some(kind)));
        match &tree.term {
            Term::Null => Ok(checked(Program::Constant(Value::Missing), None)),
            Term::Number(number) => constant(Value::Number(*number), Kind::Number),
            Term::Flag(flag) => constant(Value::flag(*flag), Kind::Flag),
            Term::Text(text) => constant(Value::Text(text.into()), Kind::Text),
            Term::Date(text) => constant(self.date(text, &tree.bytes)?, Kind::Date),
            Term::Column(name) => self.column(name, &tree.bytes),
            Term::Call(name, arguments) => {
                let arguments =
                    diagnostic::all(arguments.iter().map(|argument| self.check(argument)))?;
                self.call(name, arguments, &tree.bytes)
            }
        }
    }

    fn date(&mut self, text: &str, bytes: &Range<usize>) -> Result<Value<'a>, Reported> {
        let failure = || {
            self.fail(
                Code::InvalidValue,
                bytes,
                format!("{} is not a date", quoted(text)),
                "write it as year-month-day, such as `2021-04-13`",
            )
        };
        calendar::parse_plain(text)
            .map(Value::Number)
            .ok_or_else(failure)
    }

    fn column(&mut self, name: &'a str, bytes: &Range<usize>) -> Result<Checked<'a>, Reported> {
        let column: &Column = match self.table.get(name) {
            Some(column) => column.as_ref().map_err(|reported| *reported)?,
            None => {
                let mut problem = self
                    .table
                    .unknown_column(name)
                    .inside(self.source, bytes.clone());
                let after_comparison = self.source[..bytes.start].trim_end().ends_with("=");
                if after_comparison && wording::closest(name, self.table.names()).is_none() {
                    problem =
                        problem.help(format!("if this is text, put it in quotes: `\"{name}\"`"));
                }
                return Err(self.report.fail(problem));
            }
        };
        let program = match (column.kind, column.written()) {
            (Kind::Text, Some(texts)) => Program::Texts(texts),
            _ => Program::Numbers(column.numbers()),
        };
        Ok(Checked {
            program,
            kind: Some(column.kind),
            column: Some((name, column)),
            bytes: bytes.clone(),
        })
    }

    /// Whether `value` can be used as `wanted`. Truth values count as 1 and 0.
    fn suits(value: &Checked<'a>, wanted: Kind) -> bool {
        value
            .kind
            .is_none_or(|kind| kind == wanted || (kind, wanted) == (Kind::Flag, Kind::Number))
    }

    /// The program of a value that is about to be computed with, warning of cells that it lost.
    pub fn used(&mut self, value: Checked<'a>) -> Program<'a> {
        if let (Some((name, column)), Program::Numbers(_)) = (value.column, &value.program) {
            let warning = column.unreadable_warning(name, self.table);
            warning.into_iter().for_each(|warning| {
                self.report
                    .add(warning.inside(self.source, value.bytes.clone()))
            });
        }
        value.program
    }

    pub fn expect(&mut self, value: Checked<'a>, wanted: Kind) -> Result<Program<'a>, Reported> {
        if Self::suits(&value, wanted) {
            return Ok(self.used(value));
        }
        let text = &self.source[value.bytes.clone()];
        let help = match (value.kind, wanted) {
            (Some(Kind::Text), Kind::Flag) if value.column.is_none() => {
                "write the condition without quotes around it".to_owned()
            }
            (Some(Kind::Text), Kind::Flag) => {
                format!("compare it with something, as in `{text} == \"…\"`")
            }
            (_, Kind::Flag) => format!("compare it with something, as in `{text} > 0`"),
            (_, Kind::Text) => format!("turn it into text with `text({text})`"),
            (Some(Kind::Text), Kind::Number) if value.column.is_none() => {
                "write a number without quotes".to_owned()
            }
            _ => format!("use {} here", wanted.described()),
        };
        let found = value.kind.map_or("nothing", Kind::described);
        Err(self.fail(
            Code::WrongType,
            &value.bytes,
            format!(
                "expected {}, but {} is {found}",
                wanted.described(),
                quoted(text)
            ),
            help,
        ))
    }

    /// Gives values one type. Beside a date, text is a date; beside text, a column is as written.
    fn alike(
        &mut self,
        mut values: Vec<Checked<'a>>,
    ) -> Result<(Vec<Program<'a>>, Option<Kind>), Reported> {
        let has = |kind: Kind| values.iter().any(|value| value.kind == Some(kind));
        let (has_date, has_text) = (has(Kind::Date), has(Kind::Text));
        for value in &mut values {
            match (
                &value.program,
                value.column.and_then(|(_, column)| column.written()),
            ) {
                (Program::Constant(Value::Text(text)), _) if has_date => {
                    (value.program, value.kind) = (
                        Program::Constant(self.date(text, &value.bytes)?),
                        Some(Kind::Date),
                    );
                }
                (_, Some(texts)) if has_text && !has_date => {
                    (value.program, value.kind) = (Program::Texts(texts), Some(Kind::Text))
                }
                _ => {}
            }
        }
        let kinds = || values.iter().filter_map(|value| value.kind);
        let kind = kinds().find(|kind| *kind != Kind::Flag).or(kinds().next());
        let programs = diagnostic::all(
            values
                .into_iter()
                .map(|value| self.expect(value, kind.unwrap_or(Kind::Number))),
        )?;
        Ok((programs, kind))
    }

    fn call(
        &mut self,
        name: &str,
        mut arguments: Vec<Checked<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Checked<'a>, Reported> {
        if FOLDING.contains(&name) && arguments.len() > 2 {
            let rest = arguments.split_off(arguments.len() / 2 + 1);
            let [first, rest] = [arguments, rest].map(|mut half| {
                if half.len() == 1 {
                    Ok(half.remove(0))
                } else {
                    self.call(name, half, bytes)
                }
            });
            return self.call(name, vec![first?, rest?], bytes);
        }
        let (program, kind) = match (name, arguments.len()) {
            ("==" | "!=" | "<" | "<=" | ">" | ">=", _) => {
                (self.comparison(name, arguments, bytes)?, Some(Kind::Flag))
            }
            ("and" | "or", _) => {
                let operands = diagnostic::all(
                    arguments
                        .into_iter()
                        .map(|operand| self.expect(operand, Kind::Flag)),
                )?;
                (
                    Program::Logic {
                        deciding: name == "or",
                        operands: boxed(operands),
                    },
                    Some(Kind::Flag),
                )
            }
            ("in", _) => {
                self.check_levels(&arguments);
                let (mut programs, _) = self.alike(arguments)?;
                (
                    Program::In(Box::new(programs.remove(0)), programs),
                    Some(Kind::Flag),
                )
            }
            ("if", 3) => {
                let condition = self.expect(arguments.remove(0), Kind::Flag);
                let (mut programs, kind) = self.alike(arguments)?;
                programs.insert(0, condition?);
                (Program::If(boxed(programs)), kind)
            }
            ("is_missing", 1) => (
                Program::IsMissing(Box::new(arguments.remove(0).program)),
                Some(Kind::Flag),
            ),
            ("coalesce", 2) => self
                .alike(arguments)
                .map(|(programs, kind)| (Program::Coalesce(boxed(programs)), kind))?,
            _ => self.function(name, arguments, bytes)?,
        };
        Ok(Checked {
            program,
            kind,
            column: None,
            bytes: bytes.clone(),
        })
    }

    fn comparison(
        &mut self,
        operator: &str,
        operands: Vec<Checked<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Program<'a>, Reported> {
        if operands.iter().any(|operand| operand.kind.is_none()) {
            return Err(self.fail(
                Code::WrongType,
                bytes,
                "a comparison with `null` is never true".to_owned(),
                "test for a blank with `is_missing(…)`",
            ));
        }
        let is_equality = matches!(operator, "==" | "!=");
        if !is_equality && matches!(operands[0].program, Program::Compare(..)) {
            return Err(self.fail(
                Code::WrongType,
                bytes,
                "comparisons cannot be chained".to_owned(),
                "join two with `and`, as in `0 < x and x < 1`",
            ));
        }
        if is_equality {
            self.check_levels(&operands);
        }
        let test: fn(Ordering) -> bool = match operator {
            "==" => Ordering::is_eq,
            "!=" => Ordering::is_ne,
            "<" => Ordering::is_lt,
            "<=" => Ordering::is_le,
            ">" => Ordering::is_gt,
            _ => Ordering::is_ge,
        };
        Ok(Program::Compare(test, boxed(self.alike(operands)?.0)))
    }

    /// Warns when a column is compared with text that looks like a slip for one of its levels.
    fn check_levels(&mut self, operands: &[Checked<'a>]) {
        let [
            Checked {
                program: Program::Texts(texts),
                column: Some((name, _)),
                ..
            },
            others @ ..,
        ] = operands
        else {
            return;
        };
        for other in others {
            let Program::Constant(Value::Text(text)) = &other.program else {
                continue;
            };
            let levels = || texts.levels.iter().map(String::as_str);
            if let Some(near) = (!levels().any(|level| level == text))
                .then(|| wording::closest(text, levels()))
                .flatten()
            {
                let warning = Problem::warning(
                    Code::UnknownLevel,
                    format!("{} has no level {}", quoted(name), quoted(text)),
                );
                self.report.add(
                    warning
                        .inside(self.source, other.bytes.clone())
                        .help(format!("did you mean {}?", quoted(near))),
                );
            }
        }
    }

    fn function(
        &mut self,
        name: &str,
        mut arguments: Vec<Checked<'a>>,
        bytes: &Range<usize>,
    ) -> Result<(Program<'a>, Option<Kind>), Reported> {
        if name == "concat" {
            let as_text = |argument: Checked<'a>| self.call("text", vec![argument], bytes);
            arguments = diagnostic::all(arguments.into_iter().map(as_text))?;
        }
        if let ("text", [only]) = (name, arguments.as_slice())
            && let Some(texts) = only.column.and_then(|(_, column)| column.written())
        {
            return Ok((Program::Texts(texts), Some(Kind::Text)));
        }
        let meanings = || FUNCTIONS.iter().filter(|function| function.name == name);
        let fitting = || meanings().filter(|function| function.takes.len() == arguments.len());
        let matches = |function: &&Function| {
            arguments
                .iter()
                .zip(function.takes)
                .take_while(|(argument, kind)| Self::suits(argument, **kind))
                .count()
        };
        let Some(function) = fitting().min_by_key(|function| std::cmp::Reverse(matches(function)))
        else {
            return Err(self.no_such_call(
                name,
                meanings().map(|function| function.takes.len()).collect(),
                bytes,
            ));
        };
        let programs = diagnostic::all(
            arguments
                .into_iter()
                .zip(function.takes)
                .map(|(argument, kind)| self.expect(argument, *kind)),
        )?;
        Ok((Program::Apply(function, programs), Some(function.gives)))
    }

    fn no_such_call(
        &mut self,
        name: &str,
        mut counts: Vec<usize>,
        bytes: &Range<usize>,
    ) -> Reported {
        counts.extend(
            BUILT_IN
                .iter()
                .position(|built_in| *built_in == name)
                .map(|index| [3, 1, 2][index]),
        );
        counts.dedup();
        if super::SUMMARIES.contains(&name) || super::SERIES.contains(&name) {
            let help = format!(
                "use it in a `window` step{}",
                if super::SERIES.contains(&name) {
                    ""
                } else {
                    ", or in `aggregate`"
                }
            );
            return self.fail(
                Code::WrongType,
                bytes,
                format!("`{name}` looks at many rows, and cannot stand here"),
                help,
            );
        }
        if counts.is_empty() {
            let help = wording::suggestion(name, "functions", super::function_names());
            return self.fail(
                Code::UnknownFunction,
                &(bytes.start..bytes.start + name.len()),
                format!("unknown function {}", quoted(name)),
                help,
            );
        }
        let counts = wording::joined(
            &counts.iter().map(usize::to_string).collect::<Vec<_>>(),
            "or",
        );
        self.fail(
            Code::WrongType,
            bytes,
            format!("wrong number of arguments for `{name}`"),
            format!("it takes {counts}"),
        )
    }
}

/// The operands of a call whose count has been checked.
fn boxed<const N: usize>(programs: Vec<Program<'_>>) -> Box<[Program<'_>; N]> {
    let mut programs = programs.into_iter();
    Box::new(std::array::from_fn(|_| {
        programs.next().unwrap_or(Program::Constant(Value::Missing))
    }))
}
