//! Turns the parser's failure into an error that names the token at fault and says what to write.

use pest::error::{Error, ErrorVariant};

use super::grammar::Rule;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::syntax;

pub(super) fn explain(source: &Spanned<String>, error: &Error<Rule>) -> Problem {
    let offset = syntax::failure_offset(error);
    let rest = &source[offset..];
    let (token, after) = rest.split_at(token_length(rest));
    let expected = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
        ErrorVariant::CustomError { .. } => &[],
    };

    let message = if token.is_empty() {
        "the expression ends too soon".to_owned()
    } else {
        format!("unexpected {} in the expression", quoted(token))
    };
    Problem::error(Code::ExpressionSyntax, message)
        .inside(source, offset..offset + token.len())
        .help(advice(token, after, expected))
}

/// The bytes in the token that `text` starts with: a word, a run such as `&&`, or one character.
fn token_length(text: &str) -> usize {
    let Some(first) = text.chars().next() else {
        return 0;
    };
    if is_word_char(first) {
        text.find(|c| !is_word_char(c)).unwrap_or(text.len())
    } else if matches!(first, '&' | '|') {
        text.find(|c| c != '&' && c != '|').unwrap_or(text.len())
    } else {
        first.len_utf8()
    }
}

/// What to do about an unexpected token, given the text after it and the rules that the parser
/// would have taken in its place.
fn advice(token: &str, after: &str, expected: &[Rule]) -> &'static str {
    match token {
        // The operators of other languages.
        "=" => "compare with `==`",
        "&&" | "&" | "AND" => "write `and`",
        "||" | "|" | "OR" => "write `or`",
        "!" | "~" => "write `not`",

        "\"" | "'" | "`" if !after.contains(token) => "this quote is never closed",
        "“" | "”" | "‘" | "’" => "use straight quotes",

        // The end of the text.
        "" if expected.contains(&Rule::round_end) => "a `)` is missing",
        "" if expected.contains(&Rule::square_end) => "a `]` is missing",
        "" => "a value should follow",

        _ if token.starts_with(is_word_char) || token == "[" => {
            "an operator may be missing; a column name with spaces or signs goes in backticks, \
             as in `` `body mass` ``"
        }
        _ if expected.contains(&Rule::compare) => "an operator should come here",
        _ => "a value should come here",
    }
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
