//! A checked expression, and the interpreter that runs it on one row at a time.
//!
//! Running cannot fail. Where a function has no finite answer the value is missing, and the row is
//! noted for a warning.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::functions::{Arguments, Body, Function};
use super::value::Value;
use crate::data::Categories;
use crate::stat::widened;

/// An expression whose columns and functions have been found, and whose types agree.
pub(super) enum Program<'a> {
    Constant(Value<'a>),
    /// A column of numbers, dates or truth values, with NaN where one is missing.
    Numbers(&'a [f64]),
    /// A column of decimals that were once 32-bit floats, and are read as those decimals.
    Widened(&'a [f64]),
    /// A column of text.
    Texts(&'a Categories),
    /// A call of a function in the table.
    Apply {
        function: &'static Function,
        arguments: Vec<Program<'a>>,
    },
    Compare {
        /// Whether the comparison holds, given how the left operand is ordered against the right.
        holds: fn(Ordering) -> bool,
        operands: Box<[Program<'a>; 2]>,
    },
    /// `and` or `or`.
    Logic {
        /// The operand that decides the result alone: false for `and`, and true for `or`.
        deciding: bool,
        operands: Box<[Program<'a>; 2]>,
    },
    In {
        value: Box<Program<'a>>,
        choices: Vec<Program<'a>>,
    },
    If {
        condition: Box<Program<'a>>,
        branches: Box<[Program<'a>; 2]>,
    },
    IsMissing(Box<Program<'a>>),
    Coalesce(Box<[Program<'a>; 2]>),
}

/// Runs a program on rows of the table that it was checked against.
pub(super) struct Interpreter<'a> {
    program: &'a Program<'a>,
    /// The rows so far whose value is missing because a function was undefined.
    pub undefined_rows: Vec<usize>,
}

impl<'a> Interpreter<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        Self {
            program,
            undefined_rows: Vec::new(),
        }
    }

    #[inline]
    pub fn value_at(&mut self, index: usize) -> Value<'a> {
        let mut row = Row {
            index,
            met_undefined: false,
        };
        let value = row.run(self.program);
        // An expression that makes up for it, as `coalesce(1 / 0, 0)` does, needs no warning.
        if value.is_missing() && row.met_undefined {
            self.undefined_rows.push(index);
        }
        value
    }
}

/// The row that is being evaluated.
struct Row {
    index: usize,
    met_undefined: bool,
}

impl Row {
    fn run<'a>(&mut self, program: &'a Program<'a>) -> Value<'a> {
        match program {
            Program::Constant(Value::Text(text)) => Value::Text(Cow::Borrowed(text)),
            Program::Constant(value) => value.clone(),
            Program::Numbers(numbers) => match numbers[self.index] {
                number if number.is_nan() => Value::Missing,
                number => Value::Number(number),
            },
            Program::Widened(numbers) => match numbers[self.index] {
                number if number.is_nan() => Value::Missing,
                number => Value::Number(widened::original(number)),
            },
            Program::Texts(texts) => match texts.get(self.index) {
                Some(text) => Value::Text(Cow::Borrowed(text)),
                None => Value::Missing,
            },
            Program::Apply {
                function,
                arguments,
            } => self.apply(function, arguments),
            Program::Compare { holds, operands } => self.compare(*holds, operands),
            Program::Logic { deciding, operands } => self.logic(*deciding, operands),
            Program::In { value, choices } => {
                let value = self.run(value);
                if value.is_missing() {
                    return Value::Missing;
                }
                Value::of_flag(choices.iter().any(|choice| self.run(choice) == value))
            }
            Program::If {
                condition,
                branches,
            } => {
                let [then, otherwise] = branches.as_ref();
                match self.run(condition) {
                    Value::Missing => Value::Missing,
                    condition if condition.is_true() => self.run(then),
                    _ => self.run(otherwise),
                }
            }
            Program::IsMissing(value) => Value::of_flag(self.run(value).is_missing()),
            Program::Coalesce(choices) => {
                let [preferred, fallback] = choices.as_ref();
                match self.run(preferred) {
                    Value::Missing => self.run(fallback),
                    value => value,
                }
            }
        }
    }

    /// Calls a function, unless one of its arguments is missing.
    fn apply<'a>(&mut self, function: &Function, arguments: &'a [Program<'a>]) -> Value<'a> {
        let mut values: Arguments<'a> = [Value::Missing, Value::Missing, Value::Missing];
        for (value, argument) in values.iter_mut().zip(arguments) {
            *value = self.run(argument);
            if value.is_missing() {
                return Value::Missing;
            }
        }

        let result = match function.body {
            Body::Unary(body) => Value::Number(body(values[0].number())),
            Body::Binary(body) => Value::Number(body(values[0].number(), values[1].number())),
            Body::General(body) => body(&values),
        };
        if let Value::Number(number) = result
            && !number.is_finite()
        {
            self.met_undefined = true;
            return Value::Missing;
        }
        result
    }

    fn compare<'a>(
        &mut self,
        holds: fn(Ordering) -> bool,
        [left, right]: &'a [Program<'a>; 2],
    ) -> Value<'a> {
        let left = self.run(left);
        let right = self.run(right);
        if left.is_missing() || right.is_missing() {
            return Value::Missing;
        }
        match left.partial_cmp(&right) {
            Some(ordering) => Value::of_flag(holds(ordering)),
            None => Value::Missing,
        }
    }

    /// Three-valued logic, as in SQL and R: a missing operand makes the result missing, unless the
    /// other one decides it.
    fn logic<'a>(&mut self, deciding: bool, [left, right]: &'a [Program<'a>; 2]) -> Value<'a> {
        let deciding = Value::of_flag(deciding);
        let left = self.run(left);
        if left == deciding {
            return left;
        }
        let right = self.run(right);
        if left.is_missing() && right != deciding {
            return Value::Missing;
        }
        right
    }
}
