//! Reads an expression's text into a syntax tree.
//!
//! `grammar/expression.pest` gives a flat list of operands and operators, and a Pratt parser nests
//! them by precedence. The limits on nesting and on operators bound the tree's depth, so that later
//! stages can recurse on it.

use std::collections::BTreeSet;
use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::grammar::{Grammar, Rule};
use super::syntax_error;
use crate::diagnostic::{Problem, Spanned, limits};
use crate::syntax;

/// An expression, or a part of one.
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
    /// Digits in the form of a date, which may yet name a day that does not exist.
    Date(String),
    Flag(bool),
    Null,
    Column(String),
    /// A function or an operator. `-a` calls `negate`, and `a in [b, c]` is `in(a, b, c)`.
    Call {
        name: String,
        arguments: Vec<Tree>,
    },
}

impl Tree {
    fn call(name: &str, arguments: Vec<Tree>, bytes: Range<usize>) -> Tree {
        let name = name.to_owned();
        let term = Term::Call { name, arguments };
        Tree { term, bytes }
    }

    /// Adds to `names` those of the columns that the expression uses.
    pub fn columns(&self, names: &mut BTreeSet<String>) {
        match &self.term {
            Term::Column(name) => {
                names.insert(name.clone());
            }
            Term::Call { arguments, .. } => {
                for argument in arguments {
                    argument.columns(names);
                }
            }
            _ => {}
        }
    }
}

/// The syntax tree of an expression, or its first syntax error.
pub(crate) fn parse(source: &Spanned<String>) -> Result<Tree, Problem> {
    // The parser recurses at each bracket, so their depth is checked before it runs.
    if let Some(bracket) = syntax::too_deep(&blank_out_strings(source)) {
        return Err(limits::NESTING.exceeded().inside(source, bracket));
    }

    let mut pairs = match Grammar::parse(Rule::whole, source) {
        Ok(pairs) => pairs,
        Err(error) => return Err(syntax_error::explain(source, &error)),
    };

    let operator_count = pairs.clone().flatten().filter(is_operator_or_call).count();
    if let Err(problem) = limits::OPERATORS.check(operator_count) {
        return Err(problem.at(source.span));
    }

    let Some(whole) = pairs.next() else {
        unreachable!("the rule `whole` starts with an expression");
    };
    Ok(expression(whole, &precedence()))
}

/// The operators, from the one that binds most loosely to the one that binds most tightly.
fn precedence() -> PrattParser<Rule> {
    PrattParser::new()
        .op(Op::infix(Rule::or, Assoc::Left))
        .op(Op::infix(Rule::and, Assoc::Left))
        .op(Op::prefix(Rule::not))
        .op(Op::infix(Rule::compare, Assoc::Left) | Op::postfix(Rule::membership))
        .op(Op::infix(Rule::sum, Assoc::Left))
        .op(Op::infix(Rule::product, Assoc::Left))
        .op(Op::prefix(Rule::negate))
        .op(Op::infix(Rule::power, Assoc::Right))
}

/// The text with all that is in quotes blanked, so that brackets there do not count. Each byte
/// stays at its offset.
fn blank_out_strings(source: &str) -> String {
    let mut blanked = String::with_capacity(source.len());
    let mut open_quote = None;
    for byte in source.bytes() {
        if open_quote.is_some() || !byte.is_ascii() {
            blanked.push(' ');
        } else {
            blanked.push(char::from(byte));
        }

        match open_quote {
            Some(quote) if byte == quote => open_quote = None,
            None if matches!(byte, b'"' | b'\'' | b'`') => open_quote = Some(byte),
            _ => {}
        }
    }
    blanked
}

fn is_operator_or_call(pair: &Pair<'_, Rule>) -> bool {
    matches!(
        pair.as_rule(),
        Rule::not
            | Rule::negate
            | Rule::or
            | Rule::and
            | Rule::in_word
            | Rule::compare
            | Rule::sum
            | Rule::product
            | Rule::power
            | Rule::call
    )
}

fn expression(pair: Pair<'_, Rule>, precedence: &PrattParser<Rule>) -> Tree {
    // A closing bracket is a rule only so that a syntax error can say that it is missing.
    let parts = pair
        .into_inner()
        .filter(|part| part.as_rule() != Rule::round_end);
    precedence
        .map_primary(|pair| operand(pair, precedence))
        .map_prefix(prefix)
        .map_infix(infix)
        .map_postfix(|left, pair| membership(left, pair, precedence))
        .parse(parts)
}

/// A literal, a column, a call, or an expression in brackets.
fn operand(pair: Pair<'_, Rule>, precedence: &PrattParser<Rule>) -> Tree {
    let text = pair.as_str();
    let bytes = bytes_of(&pair);
    let term = match pair.as_rule() {
        Rule::expression => return expression(pair, precedence),
        Rule::call => {
            let (name, _) = text.split_once('(').unwrap_or_default();
            Term::Call {
                name: name.trim().to_owned(),
                arguments: arguments(pair.into_inner(), precedence),
            }
        }
        Rule::number => Term::Number(text.parse().unwrap_or(f64::NAN)),
        Rule::date => Term::Date(text.to_owned()),
        Rule::string => Term::Text(unquote(text)),
        Rule::flag => Term::Flag(text == "true"),
        Rule::null => Term::Null,
        Rule::column => Term::Column(unquote(text)),
        // All that is left is a bare name.
        _ => Term::Column(text.to_owned()),
    };
    Tree { term, bytes }
}

/// `not a` or `-a`.
fn prefix(operator: Pair<'_, Rule>, operand: Tree) -> Tree {
    let name = match operator.as_rule() {
        Rule::not => "not",
        _ => "negate",
    };
    let bytes = bytes_of(&operator).start..operand.bytes.end;
    Tree::call(name, vec![operand], bytes)
}

/// An operator between two operands. One that has two spellings gets a single name.
fn infix(left: Tree, operator: Pair<'_, Rule>, right: Tree) -> Tree {
    let name = match operator.as_str() {
        "\u{2212}" => "-", // The minus sign of typeset text.
        "**" => "^",
        name => name,
    };
    let bytes = left.bytes.start..right.bytes.end;
    Tree::call(name, vec![left, right], bytes)
}

/// `a in [b, c]` or `a not in [b, c]`, where `pair` is all that follows `a`.
fn membership(value: Tree, pair: Pair<'_, Rule>, precedence: &PrattParser<Rule>) -> Tree {
    let bytes = value.bytes.start..bytes_of(&pair).end;
    let is_negated = pair.as_str().starts_with("not");

    let mut operands = vec![value];
    operands.extend(arguments(pair.into_inner(), precedence));
    let test = Tree::call("in", operands, bytes.clone());

    if is_negated {
        Tree::call("not", vec![test], bytes)
    } else {
        test
    }
}

/// The expressions between the brackets of a call or a list.
fn arguments(pairs: Pairs<'_, Rule>, precedence: &PrattParser<Rule>) -> Vec<Tree> {
    pairs
        .filter(|pair| pair.as_rule() == Rule::expression)
        .map(|pair| expression(pair, precedence))
        .collect()
}

/// What is between two quotes or backticks, inside which a doubled one stands for itself.
fn unquote(text: &str) -> String {
    let quote = &text[..1];
    let inside = &text[1..text.len() - 1];
    inside.replace(&quote.repeat(2), quote)
}

/// The bytes that a pair covers, less any white space at its end.
fn bytes_of(pair: &Pair<'_, Rule>) -> Range<usize> {
    let start = pair.as_span().start();
    start..start + pair.as_str().trim_end().len()
}
