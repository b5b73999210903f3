//! Valid YAML that does not mean what its writer meant.
//!
//! The parser raises no error for these. Each function looks at the source of one value, and gives
//! a problem that shows how to quote it.

use std::ops::Range;

use super::{inside_double_quotes, single_quoted};
use crate::diagnostic::{Code, Problem, Span};
use crate::syntax::leading_hex_color;

/// `color: #f00` is a key with no value, and a comment. `key_end` is where the key ends.
pub(super) fn color_as_comment(text: &str, file: u32, key_end: usize) -> Option<Problem> {
    let after_colon = text[key_end..].strip_prefix(':')?;
    let rest = after_colon.trim_start_matches([' ', '\t']);
    let color = leading_hex_color(rest)?;

    let start = text.len() - rest.len();
    let message = format!("`{color}` starts a comment here, so the key has no value");
    let problem = Problem::error(Code::YamlSyntax, message)
        .at(Span::new(file, start..start + color.len()))
        .help(format!("put the colour in quotes: `'{color}'`"));
    Some(problem)
}

/// In `"$\beta$"` YAML takes `\b` for a backspace, and in `"data\run.csv"` `\r` for a carriage
/// return. `bytes` spell the scalar, and `value` is what YAML made of them.
pub(super) fn accidental_escape(
    text: &str,
    file: u32,
    bytes: Range<usize>,
    value: &str,
) -> Option<Problem> {
    let written = inside_double_quotes(&text[bytes.clone()])?;
    if !has_command_in_math(written) && !value.contains(['\r', '\0']) {
        return None;
    }

    let message = "in double quotes YAML reads a backslash as an escape";
    let problem = Problem::error(Code::YamlSyntax, message)
        .at(Span::new(file, bytes))
        .help(format!("use single quotes: `{}`", single_quoted(written)));
    Some(problem)
}

/// Whether some `$…$` in `written` holds a command such as `\beta`.
fn has_command_in_math(written: &str) -> bool {
    let Some((closed, _after_last_dollar)) = written.rsplit_once('$') else {
        return false;
    };
    for between_dollars in closed.split('$').skip(1).step_by(2) {
        // `5 $ each`, `Price ($)` and `$5` are money.
        let is_money = between_dollars.starts_with(|c| matches!(c, ' ' | ')' | '0'..='9'));
        if !is_money && has_command(between_dollars) {
            return true;
        }
    }
    false
}

/// Whether a lone backslash comes before a small letter. `\u` is left to be a Unicode escape.
fn has_command(math: &str) -> bool {
    let starts_command = |c: char| c.is_ascii_lowercase() && c != 'u';
    let without_doubled = math.replace(r"\\", "");
    let mut after_backslashes = without_doubled.split('\\').skip(1);
    after_backslashes.any(|after| after.starts_with(starts_command))
}

/// A warning for a value in a word processor's quotes, which YAML takes for part of the value.
pub(super) fn curly_quotes(text: &str, span: Span) -> Option<Problem> {
    let before = text.get(..span.start as usize)?;
    let written = text.get(span.start as usize..span.end as usize)?;
    let is_curly = written.starts_with(['“', '„', '‘']) && written.ends_with(['”', '“', '’']);
    let is_in_straight_quotes = before.ends_with(['"', '\'']);
    if !is_curly || is_in_straight_quotes {
        return None;
    }

    let message = "curly quotes are not quotes in YAML, and are taken for part of the value";
    let problem = Problem::warning(Code::YamlSyntax, message)
        .at(span)
        .help("use straight quotes; if the curly ones are meant, put straight ones around them");
    Some(problem)
}
