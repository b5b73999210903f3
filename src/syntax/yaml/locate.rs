//! Finds the bytes of YAML source that spell a scalar, with its quotes if it has any.

use std::ops::Range;

/// The bytes that spell `value`, if it is a slice of `text`: its address then gives its offset.
pub(super) fn borrowed_scalar(text: &str, value: &str) -> Option<Range<usize>> {
    let start = value.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    let end = start.saturating_add(value.len());
    let before = text.get(..start)?;
    let after = text.get(end..)?;

    let is_between = |quote: char| before.ends_with(quote) && after.starts_with(quote);
    if is_between('"') || is_between('\'') {
        Some(start - 1..end + 1)
    } else {
        Some(start..end)
    }
}

/// The bytes that spell `value`, given that it is the first scalar after the offset `from`.
pub(super) fn next_scalar(text: &str, from: usize, value: &str) -> Range<usize> {
    let rest = skip_to_scalar(&text[from..]);
    let start = text.len() - rest.len();
    let length = match rest.chars().next() {
        Some(quote @ ('"' | '\'')) => quoted_length(rest, quote),
        _ => unquoted_length(rest, value),
    };
    start..start + length
}

/// Passes over white space, punctuation and comments.
fn skip_to_scalar(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || ":-,[]{}".contains(c));
        if !text.starts_with('#') {
            return text;
        }
        let Some((_comment, next_line)) = text.split_once('\n') else {
            return text;
        };
        text = next_line;
    }
}

/// The length of the scalar that `text` starts with, whose first character is `quote`.
///
/// In double quotes a backslash escapes the next character; in single quotes `''` is a quote.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((offset, character)) = characters.next() {
        let is_escape = if quote == '"' {
            character == '\\'
        } else {
            text[offset..].starts_with("''")
        };
        if is_escape {
            characters.next();
        } else if character == quote {
            return offset + 1;
        }
    }
    text.len()
}

/// The length of the plain or block scalar that `text` starts with.
///
/// Folding and indentation change only white space, so the words of `value` are found in turn.
fn unquoted_length(text: &str, value: &str) -> usize {
    let mut end = 0;
    for word in value.split_whitespace() {
        if let Some(gap) = text[end..].find(word) {
            end += gap + word.len();
        }
    }
    end
}
