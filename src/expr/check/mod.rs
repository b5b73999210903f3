//! Ties a syntax tree to a table: finds its columns and functions, and checks their types.
//!
//! The result is a [`Program`] that cannot fail to run. The arguments of a call are all checked
//! even if one is wrong, so that one run reports all independent errors. This file has the
//! literals, the columns and the rules for types; `calls` has the operators and the functions.

mod calls;

use std::borrow::Cow;
use std::ops::Range;

use super::parse::{Term, Tree};
use super::program::Program;
use super::value::Value;
use crate::base::calendar;
use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Spanned};
use crate::stat::widened::are_widened;

/// A whole expression that is ready to run.
pub(super) struct Typed<'a> {
    pub program: Program<'a>,
    /// The type of its values.
    pub kind: Kind,
}

/// Checks `tree`, which is part or all of `source`. Its type must suit `wanted`, if that is given.
pub(super) fn check<'a>(
    source: &'a Spanned<String>,
    tree: &'a Tree,
    wanted: Option<Kind>,
    table: &'a Table,
    report: &mut Report,
) -> Result<Typed<'a>, Reported> {
    let mut checker = Checker {
        source,
        table,
        report,
    };
    let whole = checker.check(tree)?;
    let kind = wanted.or(whole.kind).unwrap_or(Kind::Number);
    let program = checker.expect(whole, kind)?;
    Ok(Typed { program, kind })
}

/// A part of an expression that has been checked in itself, but not yet against its use.
struct Operand<'a> {
    program: Program<'a>,
    /// `None` for `null`, which suits any type.
    kind: Option<Kind>,
    /// The column, if the operand is nothing but a column's name.
    column: Option<NamedColumn<'a>>,
    /// The bytes of the expression's text that it covers.
    bytes: Range<usize>,
}

#[derive(Clone, Copy)]
struct NamedColumn<'a> {
    name: &'a str,
    column: &'a Column,
}

impl<'a> Operand<'a> {
    fn new(program: Program<'a>, kind: Option<Kind>, bytes: &Range<usize>) -> Self {
        Self {
            program,
            kind,
            column: None,
            bytes: bytes.clone(),
        }
    }

    /// Whether it can be used as `wanted`. Truth values count as 1 and 0.
    fn suits(&self, wanted: Kind) -> bool {
        match self.kind {
            None => true,
            Some(Kind::Flag) => matches!(wanted, Kind::Flag | Kind::Number),
            Some(kind) => kind == wanted,
        }
    }

    /// The cells as the file spells them, if the operand is a column that keeps its spelling.
    fn written_cells(&self) -> Option<&'a Categories> {
        self.column?.column.written()
    }
}

/// Operands that have been given one type.
struct Unified<'a> {
    programs: Vec<Program<'a>>,
    /// `None` if all of them are `null`.
    kind: Option<Kind>,
}

struct Checker<'a, 'r> {
    source: &'a Spanned<String>,
    table: &'a Table,
    report: &'r mut Report,
}

impl<'a> Checker<'a, '_> {
    fn check(&mut self, tree: &'a Tree) -> Result<Operand<'a>, Reported> {
        let bytes = &tree.bytes;
        let (value, kind) = match &tree.term {
            Term::Column(name) => return self.column(name, bytes),
            Term::Call { name, arguments } => {
                let arguments = arguments.iter().map(|argument| self.check(argument));
                let arguments = diagnostic::all(arguments)?;
                return self.call(name, arguments, bytes);
            }
            Term::Null => (Value::Missing, None),
            Term::Number(number) => (Value::Number(*number), Some(Kind::Number)),
            Term::Flag(flag) => (Value::of_flag(*flag), Some(Kind::Flag)),
            Term::Text(text) => (Value::Text(Cow::Borrowed(text)), Some(Kind::Text)),
            Term::Date(text) => (self.date(text, bytes)?, Some(Kind::Date)),
        };
        Ok(Operand::new(Program::Constant(value), kind, bytes))
    }

    fn date(&mut self, text: &str, bytes: &Range<usize>) -> Result<Value<'a>, Reported> {
        let Some(seconds) = calendar::parse_plain(text) else {
            let message = format!("{} is not a date", quoted(text));
            let error = Problem::error(Code::InvalidValue, message)
                .help("write it as year-month-day, such as `2021-04-13`");
            return Err(self.fail(error, bytes));
        };
        Ok(Value::Number(seconds))
    }

    fn column(&mut self, name: &'a str, bytes: &Range<usize>) -> Result<Operand<'a>, Reported> {
        let column: &Column = match self.table.get(name) {
            Some(Ok(column)) => column,
            Some(Err(reported)) => return Err(*reported),
            None => return Err(self.unknown_column(name, bytes)),
        };
        let program = match column.written() {
            Some(texts) if column.kind == Kind::Text => Program::Texts(texts),
            _ if are_widened(column.numbers()) => Program::Widened(column.numbers()),
            _ => Program::Numbers(column.numbers()),
        };
        Ok(Operand {
            program,
            kind: Some(column.kind),
            column: Some(NamedColumn { name, column }),
            bytes: bytes.clone(),
        })
    }

    fn unknown_column(&mut self, name: &str, bytes: &Range<usize>) -> Reported {
        let mut error = self.table.unknown_column(name);

        // In `sex == female`, the likely mistake is the lack of quotes.
        let follows_comparison = self.source[..bytes.start].trim_end().ends_with('=');
        if follows_comparison && wording::closest(name, self.table.names()).is_none() {
            error = error.help(format!("if this is text, put it in quotes: `\"{name}\"`"));
        }
        self.fail(error, bytes)
    }

    /// The program of an operand that is about to be used as `wanted`.
    fn expect(&mut self, operand: Operand<'a>, wanted: Kind) -> Result<Program<'a>, Reported> {
        if !operand.suits(wanted) {
            return Err(self.wrong_type(&operand, wanted));
        }

        // Cells that could not be read as numbers are lost only if the column is used as numbers.
        if let Program::Numbers(_) | Program::Widened(_) = operand.program
            && let Some(NamedColumn { name, column }) = operand.column
            && let Some(warning) = column.unreadable_warning(name, self.table)
        {
            self.report.add(warning.inside(self.source, operand.bytes));
        }
        Ok(operand.program)
    }

    /// The programs of operands that are all about to be used as `wanted`.
    fn expect_all(
        &mut self,
        operands: Vec<Operand<'a>>,
        wanted: Kind,
    ) -> Result<Vec<Program<'a>>, Reported> {
        let programs = operands
            .into_iter()
            .map(|operand| self.expect(operand, wanted));
        diagnostic::all(programs)
    }

    fn wrong_type(&mut self, operand: &Operand<'a>, wanted: Kind) -> Reported {
        let text = &self.source[operand.bytes.clone()];
        let expected = wanted.described();
        let found = operand.kind.map_or("nothing", Kind::described);
        let message = format!("expected {expected}, but {} is {found}", quoted(text));

        let is_text = operand.kind == Some(Kind::Text);
        let may_be_quoted = is_text && operand.column.is_none();
        let help = match wanted {
            Kind::Flag if may_be_quoted => "write the condition without quotes around it".into(),
            Kind::Flag if is_text => format!("compare it with something, as in `{text} == \"…\"`"),
            Kind::Flag => format!("compare it with something, as in `{text} > 0`"),
            Kind::Text => format!("turn it into text with `text({text})`"),
            Kind::Number if may_be_quoted => "write a number without quotes".into(),
            Kind::Number | Kind::Date => format!("use {expected} here"),
        };

        let error = Problem::error(Code::WrongType, message).help(help);
        self.fail(error, &operand.bytes)
    }

    /// Gives one type to operands that are compared with each other, or chosen among.
    fn unify(&mut self, mut operands: Vec<Operand<'a>>) -> Result<Unified<'a>, Reported> {
        let kinds = kinds_of(&operands);
        if kinds.contains(&Kind::Date) {
            // Beside a date, quoted text is a date, as in `day > "2021-04-13"`.
            for operand in &mut operands {
                if let Program::Constant(Value::Text(text)) = &operand.program {
                    operand.program = Program::Constant(self.date(text, &operand.bytes)?);
                    operand.kind = Some(Kind::Date);
                }
            }
        } else if kinds.contains(&Kind::Text) {
            // Beside text, a column is taken as written, as in `agent == "007"`.
            for operand in &mut operands {
                if let Some(texts) = operand.written_cells() {
                    operand.program = Program::Texts(texts);
                    operand.kind = Some(Kind::Text);
                }
            }
        }

        // The first type sets that of the rest, but a truth value gives way to any other.
        let kinds = kinds_of(&operands);
        let first_other = kinds.iter().find(|kind| **kind != Kind::Flag);
        let kind = first_other.or(kinds.first()).copied();
        let programs = self.expect_all(operands, kind.unwrap_or(Kind::Number))?;
        Ok(Unified { programs, kind })
    }

    /// Reports an error at some bytes of the expression.
    fn fail(&mut self, error: Problem, bytes: &Range<usize>) -> Reported {
        self.report.fail(error.inside(self.source, bytes.clone()))
    }
}

/// The types of those operands that are not `null`.
fn kinds_of(operands: &[Operand<'_>]) -> Vec<Kind> {
    operands.iter().filter_map(|operand| operand.kind).collect()
}
