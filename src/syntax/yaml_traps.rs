//! Values that YAML reads as something else unless they are quoted, and how to say so.

use std::ops::Range;

use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Span};

/// Turns serde_yaml's error into one that shows the quoted form, where that is the cure.
pub(super) fn explain(error: &serde_yaml::Error, text: &str, file: u32) -> Problem {
    let offset = error
        .location()
        .map_or(0, |place| place.index())
        .min(text.len());
    let offset = (0..=offset)
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(0);
    let span = Span::new(
        file,
        offset..offset + text[offset..].chars().next().map_or(0, char::len_utf8),
    );
    let full = error.to_string();
    let cause = full.split(" at line ").next().unwrap_or(&full);
    if cause.contains("repetition limit") {
        return limits::NODES.exceeded().at(span);
    }
    let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    let is_tagged = cause.contains("`!` tag");
    let help = if cause.contains("more than one document") {
        "keep one spec in a file".to_owned()
    } else if line.trim_start_matches(' ').starts_with('\t') {
        "indent with spaces, not tabs".to_owned()
    } else if let Some((key, value)) = suspect_value(line, offset - line_start) {
        format!(
            "put the value in single quotes: `{key}: {}`",
            single_quoted(value)
        )
    } else if text[..offset].matches(['[', '{']).count()
        > text[..offset].matches([']', '}']).count()
    {
        "a bracket before this place may not be closed".to_owned()
    } else {
        "check the indentation, and that each key is followed by a colon and a space".to_owned()
    };
    let cause = if is_tagged {
        "a value cannot start with `!`"
    } else {
        cause
    };
    Problem::error(Code::YamlSyntax, format!("invalid YAML: {cause}"))
        .at(span)
        .help(help)
}

/// The key on `line` whose value reaches `column` and holds one of YAML's own signs.
fn suspect_value(line: &str, column: usize) -> Option<(&str, &str)> {
    let mut keys = line
        .match_indices(": ")
        .map(|(colon, _)| colon)
        .filter(|&colon| colon < column);
    let mut colon = keys.next()?;
    let in_flow = line[..colon].contains(['{', '['])
        || line[colon + 1..].trim_start().starts_with(['{', '[']);
    if in_flow {
        colon = keys.last().unwrap_or(colon);
    }
    let key = line[..colon].rsplit(['{', '[', ',', ' ']).next()?;
    let mut value = line[colon + 1..].trim();
    if in_flow {
        value = &value[..flow_value_length(value)];
    }
    let is_collection = value.starts_with(['{', '[']);
    let value = match value
        .strip_prefix('"')
        .and_then(|inner| inner.strip_suffix('"'))
    {
        Some(inner) if inner.contains('\\') => inner,
        _ => value,
    };
    let has_sign = value.starts_with(['*', '&', '%', '@', '`', '!', '>', '|', '"', '\''])
        || value.contains(['[', '{', '\\'])
        || value.contains(": ");
    (has_sign && !is_collection).then_some((key, value))
}

/// How far a value in `{…}` or `[…]` runs if its own brackets are taken as text.
fn flow_value_length(value: &str) -> usize {
    let mut depth = 0;
    for (at, character) in value.char_indices() {
        match character {
            '[' | '{' | '(' => depth += 1,
            ']' | '}' | ')' if depth > 0 => depth -= 1,
            ']' | '}' | ',' if depth == 0 => return at,
            _ => {}
        }
    }
    value.len()
}

pub(super) fn single_quoted(value: &str) -> String {
    format!("'{}'", value.replace('\'', "''"))
}

/// `color: #f00` is a key with no value, and a comment. `after_key` is where the key ends.
pub(super) fn color_as_comment(text: &str, file: u32, after_key: usize) -> Option<Problem> {
    let rest = text[after_key..]
        .strip_prefix(':')?
        .trim_start_matches([' ', '\t']);
    let color = hex_color(rest)?;
    let start = text.len() - rest.len();
    let problem = Problem::error(
        Code::YamlSyntax,
        format!("`{color}` starts a comment here, so the key has no value"),
    );
    Some(
        problem
            .at(Span::new(file, start..start + color.len()))
            .help(format!("put the colour in quotes: `'{color}'`")),
    )
}

/// The hexadecimal colour that `text` starts with.
pub(super) fn hex_color(text: &str) -> Option<&str> {
    let word = text
        .strip_prefix('#')?
        .split(|c: char| !c.is_alphanumeric())
        .next()?;
    (matches!(word.len(), 3 | 4 | 6 | 8) && word.chars().all(|c| c.is_ascii_hexdigit()))
        .then(|| &text[..=word.len()])
}

/// In `"$\beta$"` YAML takes `\b` for a backspace, and in `"data\run.csv"` `\r` for a return, and raises no error.
pub(super) fn unmeant_escape(
    text: &str,
    file: u32,
    bytes: Range<usize>,
    value: &str,
) -> Option<Problem> {
    let inner = text[bytes.clone()].strip_prefix('"')?.strip_suffix('"')?;
    let pieces: Vec<&str> = inner.split('$').collect();
    let is_math = |piece: &&&str| {
        !piece.starts_with([' ', ')']) && !piece.starts_with(|c: char| c.is_ascii_digit())
    };
    let has_command = |piece: &&str| {
        piece
            .replace("\\\\", "")
            .split('\\')
            .skip(1)
            .any(|after| after.starts_with(|c: char| c.is_ascii_lowercase() && c != 'u'))
    };
    let is_in_math = pieces[..pieces.len() - 1]
        .iter()
        .skip(1)
        .step_by(2)
        .filter(is_math)
        .any(has_command);
    (is_in_math || value.contains(['\r', '\0'])).then(|| {
        Problem::error(
            Code::YamlSyntax,
            "in double quotes YAML reads a backslash as an escape",
        )
        .at(Span::new(file, bytes))
        .help(format!("use single quotes: `{}`", single_quoted(inner)))
    })
}

/// A warning for a value in a word processor's quotes, which YAML takes for part of the value.
pub(super) fn curly_quotes(text: &str, span: Span) -> Option<Problem> {
    let (before, written) = (
        text.get(..span.start as usize)?,
        text.get(span.start as usize..span.end as usize)?,
    );
    let is_curly = written.starts_with(['“', '„', '‘'])
        && written.ends_with(['”', '“', '’'])
        && !before.ends_with(['"', '\'']);
    is_curly.then(|| {
        Problem::warning(
            Code::YamlSyntax,
            "curly quotes are not quotes in YAML, and are taken for part of the value",
        )
        .at(span)
        .help("use straight quotes; if the curly ones are meant, put straight ones around them")
    })
}
