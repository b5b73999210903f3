//! Checks a call of an operator or a function, whose arguments have each been checked already.
//!
//! Calls that look at missing values or take any type have a method each. All others are looked up
//! in the table of functions.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use super::{Checker, NamedColumn, Operand};
use crate::data::Kind;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{self, Code, Problem, Reported};
use crate::expr::functions::{self, Function};
use crate::expr::program::Program;
use crate::expr::value::Value;
use crate::expr::{GroupFunction, function_names};

impl<'a> Checker<'a, '_> {
    /// Checks the call that covers `bytes` of the expression.
    pub(super) fn call(
        &mut self,
        name: &str,
        arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let count = arguments.len();
        if functions::VARIADIC.contains(&name) && count > 2 {
            return self.variadic(name, arguments, bytes);
        }
        match name {
            "==" => self.equality(Ordering::is_eq, arguments, bytes),
            "!=" => self.equality(Ordering::is_ne, arguments, bytes),
            "<" => self.inequality(Ordering::is_lt, arguments, bytes),
            "<=" => self.inequality(Ordering::is_le, arguments, bytes),
            ">" => self.inequality(Ordering::is_gt, arguments, bytes),
            ">=" => self.inequality(Ordering::is_ge, arguments, bytes),
            "and" | "or" => self.logic(name, arguments, bytes),
            "in" => self.membership(arguments, bytes),
            "if" if count == 3 => self.conditional(arguments, bytes),
            "is_missing" if count == 1 => Ok(missing_test(arguments, bytes)),
            "coalesce" if count == 2 => self.coalesce(arguments, bytes),
            "concat" => self.concat(arguments, bytes),
            "text" => self.text(arguments, bytes),
            _ => self.function(name, arguments, bytes),
        }
    }

    /// Checks `min(a, b, c, d)` as calls of two arguments. Splitting them near the middle keeps the
    /// program shallow, however many there are.
    fn variadic(
        &mut self,
        name: &str,
        mut arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let mut rest = arguments.split_off(arguments.len() / 2 + 1);
        let left = self.call(name, arguments, bytes);
        let right = if rest.len() == 1 {
            Ok(rest.remove(0))
        } else {
            self.call(name, rest, bytes)
        };
        self.call(name, vec![left?, right?], bytes)
    }

    /// `==` or `!=`.
    fn equality(
        &mut self,
        holds: fn(Ordering) -> bool,
        operands: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        self.refuse_null(&operands, bytes)?;
        self.warn_of_misspelled_levels(&operands);
        self.comparison(holds, operands, bytes)
    }

    /// `<`, `<=`, `>` or `>=`.
    fn inequality(
        &mut self,
        holds: fn(Ordering) -> bool,
        operands: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        self.refuse_null(&operands, bytes)?;
        // `0 < x < 1` would compare a truth value with 1.
        if let Program::Compare { .. } = operands[0].program {
            let error = Problem::error(Code::WrongType, "comparisons cannot be chained")
                .help("join two with `and`, as in `0 < x and x < 1`");
            return Err(self.fail(error, bytes));
        }
        self.comparison(holds, operands, bytes)
    }

    fn comparison(
        &mut self,
        holds: fn(Ordering) -> bool,
        operands: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let operands = pair(self.unify(operands)?.programs);
        let program = Program::Compare { holds, operands };
        Ok(Operand::new(program, Some(Kind::Flag), bytes))
    }

    fn refuse_null(
        &mut self,
        operands: &[Operand<'a>],
        bytes: &Range<usize>,
    ) -> Result<(), Reported> {
        if operands.iter().any(|operand| operand.kind.is_none()) {
            let error = Problem::error(Code::WrongType, "a comparison with `null` is never true")
                .help("test for a blank with `is_missing(…)`");
            return Err(self.fail(error, bytes));
        }
        Ok(())
    }

    /// Warns if the first operand is a column of text, and another looks like a typo for one of
    /// its levels.
    fn warn_of_misspelled_levels(&mut self, operands: &[Operand<'a>]) {
        let [first, others @ ..] = operands else {
            return;
        };
        let Program::Texts(texts) = first.program else {
            return;
        };
        let Some(NamedColumn { name, .. }) = first.column else {
            return;
        };

        let levels = texts.levels.iter().map(String::as_str);
        for other in others {
            if let Program::Constant(Value::Text(text)) = &other.program
                && !levels.clone().any(|level| level == text)
                && let Some(closest) = wording::closest(text, levels.clone())
            {
                let message = format!("{} has no level {}", quoted(name), quoted(text));
                let warning = Problem::warning(Code::UnknownLevel, message)
                    .inside(self.source, other.bytes.clone())
                    .help(format!("did you mean {}?", quoted(closest)));
                self.report.add(warning);
            }
        }
    }

    /// `and` or `or`.
    fn logic(
        &mut self,
        operator: &str,
        operands: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let program = Program::Logic {
            deciding: operator == "or",
            operands: pair(self.expect_all(operands, Kind::Flag)?),
        };
        Ok(Operand::new(program, Some(Kind::Flag), bytes))
    }

    /// `a in [b, c]`, whose operands are `a`, `b` and `c`.
    fn membership(
        &mut self,
        operands: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        self.warn_of_misspelled_levels(&operands);
        let mut programs = self.unify(operands)?.programs;
        let program = Program::In {
            value: Box::new(programs.remove(0)),
            choices: programs,
        };
        Ok(Operand::new(program, Some(Kind::Flag), bytes))
    }

    /// `if(condition, then, else)`.
    fn conditional(
        &mut self,
        mut arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        // The branches are checked even if the condition is wrong.
        let condition = self.expect(arguments.remove(0), Kind::Flag);
        let branches = self.unify(arguments)?;
        let program = Program::If {
            condition: Box::new(condition?),
            branches: pair(branches.programs),
        };
        Ok(Operand::new(program, branches.kind, bytes))
    }

    fn coalesce(
        &mut self,
        arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let choices = self.unify(arguments)?;
        let program = Program::Coalesce(pair(choices.programs));
        Ok(Operand::new(program, choices.kind, bytes))
    }

    /// `concat(a, b)` takes any type, since it stands for `concat(text(a), text(b))`.
    fn concat(
        &mut self,
        arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let texts = arguments
            .into_iter()
            .map(|argument| self.text(vec![argument], bytes));
        let texts = diagnostic::all(texts)?;
        self.function("concat", texts, bytes)
    }

    /// `text(column)` gives the cells as they are written, so that `007` keeps its zeros.
    fn text(
        &mut self,
        arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        if let [only] = arguments.as_slice()
            && let Some(texts) = only.written_cells()
        {
            return Ok(Operand::new(Program::Texts(texts), Some(Kind::Text), bytes));
        }
        self.function("text", arguments, bytes)
    }

    /// A call of a function in the table.
    fn function(
        &mut self,
        name: &str,
        arguments: Vec<Operand<'a>>,
        bytes: &Range<usize>,
    ) -> Result<Operand<'a>, Reported> {
        let Some(function) = best_overload(name, &arguments) else {
            return Err(self.no_such_function(name, bytes));
        };

        let programs = arguments
            .into_iter()
            .zip(function.parameters)
            .map(|(argument, kind)| self.expect(argument, *kind));
        let program = Program::Apply {
            function,
            arguments: diagnostic::all(programs)?,
        };
        Ok(Operand::new(program, Some(function.result), bytes))
    }

    /// Says why no function in the table has this name and this number of arguments.
    fn no_such_function(&mut self, name: &str, bytes: &Range<usize>) -> Reported {
        if let Some(function) = GroupFunction::named(name) {
            let message = format!("`{name}` looks at many rows, and cannot stand here");
            let help = match function {
                GroupFunction::Summary(_) => "use it in a `window` step, or in `aggregate`",
                GroupFunction::Window(_) => "use it in a `window` step",
            };
            let error = Problem::error(Code::WrongType, message).help(help);
            return self.fail(error, bytes);
        }

        let counts = functions::argument_counts(name);
        if counts.is_empty() {
            let message = format!("unknown function {}", quoted(name));
            let help = wording::suggestion(name, "functions", function_names());
            let error = Problem::error(Code::UnknownFunction, message).help(help);
            let name_bytes = bytes.start..bytes.start + name.len();
            return self.fail(error, &name_bytes);
        }

        let counts: Vec<String> = counts.iter().map(usize::to_string).collect();
        let message = format!("wrong number of arguments for `{name}`");
        let help = format!("it takes {}", wording::joined(&counts, "or"));
        let error = Problem::error(Code::WrongType, message).help(help);
        self.fail(error, bytes)
    }
}

/// `is_missing(a)`. A cell that could not be read counts as missing, and draws no warning here.
fn missing_test<'a>(mut arguments: Vec<Operand<'a>>, bytes: &Range<usize>) -> Operand<'a> {
    let value = arguments.remove(0).program;
    let program = Program::IsMissing(Box::new(value));
    Operand::new(program, Some(Kind::Flag), bytes)
}

/// Of the functions with this name and this number of arguments, the first that suits the most
/// of them from the left. If none suits them all, the errors are those of the nearest miss.
fn best_overload(name: &str, arguments: &[Operand<'_>]) -> Option<&'static Function> {
    functions::overloads(name)
        .filter(|function| function.parameters.len() == arguments.len())
        .min_by_key(|function| Reverse(leading_matches(function, arguments)))
}

/// How many arguments, from the left, suit the function's parameters.
fn leading_matches(function: &Function, arguments: &[Operand<'_>]) -> usize {
    arguments
        .iter()
        .zip(function.parameters)
        .take_while(|(argument, kind)| argument.suits(**kind))
        .count()
}

/// The operands of a call that is known to have two.
fn pair(programs: Vec<Program<'_>>) -> Box<[Program<'_>; 2]> {
    match programs.try_into() {
        Ok(pair) => pair,
        Err(_) => unreachable!("the grammar or the checker has counted the operands"),
    }
}
