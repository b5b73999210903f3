//! Text into a syntax tree.

use std::collections::BTreeSet;
use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};

use crate::diagnostic::limits;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::syntax;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/expression.pest"]
struct Grammar;

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub term: Term,
    /// The bytes of the expression's text that this part covers.
    pub bytes: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Number(f64),
    Text(String),
    Date(String),
    Flag(bool),
    Null,
    Column(String),
    /// A function or an operator, by name.
    Call(String, Vec<Tree>),
}

impl Tree {
    /// Adds the names of the columns that the expression uses.
    pub fn columns(&self, names: &mut BTreeSet<String>) {
        match &self.term {
            Term::Column(name) => drop(names.insert(name.clone())),
            Term::Call(_, arguments) => arguments
                .iter()
                .for_each(|argument| argument.columns(names)),
            _ => {}
        }
    }
}

pub(crate) fn parse(source: &Spanned<String>) -> Result<Tree, Problem> {
    if let Some(bracket) = syntax::too_deep(&without_strings(source)) {
        return Err(limits::NESTING.exceeded().inside(source, bracket));
    }
    let mut pairs = Grammar::parse(Rule::whole, source).map_err(|error| explain(source, &error))?;
    let is_operator = |pair: &Pair<'_, Rule>| {
        use Rule::*;
        matches!(
            pair.as_rule(),
            not | negate | or | and | in_word | compare | sum | product | power | call
        )
    };
    limits::OPERATORS
        .check(pairs.clone().flatten().filter(is_operator).count())
        .map_err(|problem| problem.at(source.span))?;
    let precedence = PrattParser::new()
        .op(Op::infix(Rule::or, Assoc::Left))
        .op(Op::infix(Rule::and, Assoc::Left))
        .op(Op::prefix(Rule::not))
        .op(Op::infix(Rule::compare, Assoc::Left) | Op::postfix(Rule::membership))
        .op(Op::infix(Rule::sum, Assoc::Left))
        .op(Op::infix(Rule::product, Assoc::Left))
        .op(Op::prefix(Rule::negate))
        .op(Op::infix(Rule::power, Assoc::Right));
    Ok(pairs.next().map_or(
        Tree {
            term: Term::Null,
            bytes: 0..0,
        },
        |whole| operand(whole, &precedence),
    ))
}

/// The text with all that is in quotes blanked, so that brackets there do not count.
fn without_strings(source: &str) -> String {
    let mut open: Option<u8> = None;
    let blank = |byte: u8| {
        let is_quoted = open.is_some();
        open = if open == Some(byte) {
            None
        } else {
            open.or(b"\"'`".contains(&byte).then_some(byte))
        };
        if is_quoted || !byte.is_ascii() {
            ' '
        } else {
            char::from(byte)
        }
    };
    source.bytes().map(blank).collect()
}

fn bytes(pair: &Pair<'_, Rule>) -> Range<usize> {
    pair.as_span().start()..pair.as_span().start() + pair.as_str().trim_end().len()
}

fn call(name: &str, arguments: Vec<Tree>, bytes: Range<usize>) -> Tree {
    Tree {
        term: Term::Call(name.replace('−', "-").replace("**", "^"), arguments),
        bytes,
    }
}

fn arguments(pairs: Pairs<'_, Rule>, precedence: &PrattParser<Rule>) -> Vec<Tree> {
    pairs
        .filter(|pair| pair.as_rule() == Rule::expression)
        .map(|pair| operand(pair, precedence))
        .collect()
}

fn operand(pair: Pair<'_, Rule>, precedence: &PrattParser<Rule>) -> Tree {
    let (text, range) = (pair.as_str(), bytes(&pair));
    let unquoted = || text[1..text.len() - 1].replace(&text[..1].repeat(2), &text[..1]);
    let term = match pair.as_rule() {
        Rule::expression => return expression(pair, precedence),
        Rule::call => Term::Call(
            text.split('(').next().unwrap_or(text).trim().to_owned(),
            arguments(pair.into_inner(), precedence),
        ),
        Rule::number => Term::Number(text.parse().unwrap_or(f64::NAN)),
        Rule::date => Term::Date(text.to_owned()),
        Rule::string => Term::Text(unquoted()),
        Rule::column => Term::Column(unquoted()),
        Rule::flag => Term::Flag(text == "true"),
        Rule::null => Term::Null,
        _ => Term::Column(text.to_owned()),
    };
    Tree { term, bytes: range }
}

fn expression(pair: Pair<'_, Rule>, precedence: &PrattParser<Rule>) -> Tree {
    precedence
        .map_primary(|pair| operand(pair, precedence))
        .map_prefix(|operator, right| {
            let range = bytes(&operator).start..right.bytes.end;
            call(
                if operator.as_rule() == Rule::not {
                    "not"
                } else {
                    "negate"
                },
                vec![right],
                range,
            )
        })
        .map_infix(|left, operator, right| {
            let range = left.bytes.start..right.bytes.end;
            call(operator.as_str(), vec![left, right], range)
        })
        .map_postfix(|left, membership| {
            let range = left.bytes.start..bytes(&membership).end;
            let is_negated = membership.as_str().starts_with("not");
            let test = call(
                "in",
                [vec![left], arguments(membership.into_inner(), precedence)].concat(),
                range.clone(),
            );
            if is_negated {
                call("not", vec![test], range)
            } else {
                test
            }
        })
        .parse(
            pair.into_inner()
                .filter(|part| part.as_rule() != Rule::round_end),
        )
}

fn explain(source: &Spanned<String>, error: &pest::error::Error<Rule>) -> Problem {
    let offset = syntax::failure_offset(error);
    let rest = &source[offset..];
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let length = match rest.chars().next() {
        Some(first) if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
        Some('&' | '|') => rest.find(|c| c != '&' && c != '|').unwrap_or(rest.len()),
        first => first.map_or(0, char::len_utf8),
    };
    let found = &rest[..length];
    let expects = |rule: Rule| matches!(&error.variant, pest::error::ErrorVariant::ParsingError { positives, .. } if positives.contains(&rule));
    let help = match found {
        "=" => "compare with `==`",
        "&&" | "&" | "AND" => "write `and`",
        "||" | "|" | "OR" => "write `or`",
        "!" | "~" => "write `not`",
        "\"" | "'" | "`" if !rest[1..].contains(found) => "this quote is never closed",
        "“" | "”" | "‘" | "’" => "use straight quotes",
        "" if expects(Rule::round_end) => "a `)` is missing",
        "" if expects(Rule::square_end) => "a `]` is missing",
        "" => "a value should follow",
        _ if found.starts_with(is_word) || found == "[" => {
            "an operator may be missing; a column name with spaces or signs goes in backticks, as in `` `body mass` ``"
        }
        _ if expects(Rule::compare) => "an operator should come here",
        _ => "a value should come here",
    };
    let message = if found.is_empty() {
        "the expression ends too soon".to_owned()
    } else {
        format!("unexpected {} in the expression", quoted(found))
    };
    Problem::error(Code::ExpressionSyntax, message)
        .inside(source, offset..offset + length)
        .help(help)
}
