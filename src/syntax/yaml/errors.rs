//! Turns an error of serde_yaml into a problem with a span and a help line.
//!
//! Many such errors come from a value that needed quotes, and then the help shows the quoted form.

use super::{inside_double_quotes, single_quoted};
use crate::diagnostic::{Code, Problem, Span, limits};

/// What the first pass says that it expected, when it meets a `!` tag.
pub(super) const EXPECTED_UNTAGGED: &str = "a value without a `!` tag";

/// Characters that have a meaning in YAML at the start of a value.
const INDICATORS: [char; 10] = ['*', '&', '%', '@', '`', '!', '>', '|', '"', '\''];

/// The characters that open and close a flow collection, which is a list or a map in brackets.
const FLOW_OPENERS: [char; 2] = ['[', '{'];
const FLOW_CLOSERS: [char; 2] = [']', '}'];

/// The problem to report for an `error` in parsing `text`.
pub(super) fn explain(error: &serde_yaml::Error, text: &str, file: u32) -> Problem {
    let start = text.floor_char_boundary(offset(error));
    let length = text[start..].chars().next().map_or(0, char::len_utf8);
    let span = Span::new(file, start..start + length);

    // serde_yaml tells its errors apart only by their text, which ends with the line and column.
    let full_message = error.to_string();
    let cause = match full_message.split_once(" at line ") {
        Some((cause, _location)) => cause,
        None => &full_message,
    };
    if cause.contains("repetition limit") {
        return limits::NODES.exceeded().at(span);
    }

    let message = if cause.contains("`!` tag") {
        "invalid YAML: a value cannot start with `!`".to_owned()
    } else {
        format!("invalid YAML: {cause}")
    };
    Problem::error(Code::YamlSyntax, message)
        .at(span)
        .help(likely_cure(cause, text, start))
}

/// The offset at which serde_yaml gave up, or 0 if it does not say.
pub(super) fn offset(error: &serde_yaml::Error) -> usize {
    error.location().map_or(0, |location| location.index())
}

/// The help for an error at `offset`: the first of the common mistakes that fits.
fn likely_cure(cause: &str, text: &str, offset: usize) -> String {
    if cause.contains("more than one document") {
        return "keep one spec in a file".to_owned();
    }

    let before = &text[..offset];
    let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    if line.trim_start_matches(' ').starts_with('\t') {
        return "indent with spaces, not tabs".to_owned();
    }

    if let Some(entry) = entry_reaching(line, offset - line_start)
        && needs_quotes(entry.value)
    {
        let value = single_quoted(entry.value);
        return format!("put the value in single quotes: `{}: {value}`", entry.key);
    }

    if before.matches(FLOW_OPENERS).count() > before.matches(FLOW_CLOSERS).count() {
        return "a bracket before this place may not be closed".to_owned();
    }
    "check the indentation, and that each key is followed by a colon and a space".to_owned()
}

/// A `key: value` on a line that does not parse, as its writer most likely meant it.
struct IntendedEntry<'a> {
    key: &'a str,
    value: &'a str,
}

/// The entry on `line` whose value reaches the byte at `column`, unless that is a list or a map.
fn entry_reaching(line: &str, column: usize) -> Option<IntendedEntry<'_>> {
    let mut colons = line
        .match_indices(": ")
        .map(|(colon, _)| colon)
        .filter(|&colon| colon < column);

    // In block style all that follows the first colon is the value. In flow style a line has
    // several entries, and the nearest is the one at fault.
    let first_colon = colons.next()?;
    let is_flow = line[..first_colon].contains(FLOW_OPENERS)
        || line[first_colon + 1..]
            .trim_start()
            .starts_with(FLOW_OPENERS);
    let colon = if is_flow {
        colons.last().unwrap_or(first_colon)
    } else {
        first_colon
    };

    let key = line[..colon].rsplit(['{', '[', ',', ' ']).next()?;
    let mut value = line[colon + 1..].trim();
    if is_flow {
        value = &value[..flow_value_length(value)];
    }
    if value.starts_with(FLOW_OPENERS) {
        return None;
    }

    // Double quotes around a backslash are themselves the mistake, and no part of the value.
    if let Some(inner) = inside_double_quotes(value)
        && inner.contains('\\')
    {
        value = inner;
    }
    Some(IntendedEntry { key, value })
}

/// How far a value in `{…}` or `[…]` runs if its own brackets are taken as text.
fn flow_value_length(value: &str) -> usize {
    let mut depth = 0;
    for (offset, character) in value.char_indices() {
        match character {
            '[' | '{' | '(' => depth += 1,
            ']' | '}' | ')' if depth > 0 => depth -= 1,
            ']' | '}' | ',' if depth == 0 => return offset,
            _ => {}
        }
    }
    value.len()
}

/// Whether a value holds one of YAML's own signs.
fn needs_quotes(value: &str) -> bool {
    value.starts_with(INDICATORS) || value.contains(['[', '{', '\\']) || value.contains(": ")
}
