//! JSON taken apart one level at a time. Each value stays a slice of the text, so a number keeps
//! its spelling and a row knows its line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// One entry of a map.
pub(super) struct Field<'a> {
    pub key: String,
    pub value: &'a RawValue,
}

pub(super) fn is_map(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

/// Whether a value is a map or a list.
pub(super) fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['{', '['])
}

/// The entries of a map, in order, and with any that repeat a key.
pub(super) fn fields(value: &RawValue) -> Option<Vec<Field<'_>>> {
    if !is_map(value) {
        return None;
    }
    let mut deserializer = serde_json::Deserializer::from_str(value.get());
    deserializer.deserialize_map(FieldsVisitor).ok()
}

/// The items of a list.
pub(super) fn items(value: &RawValue) -> Option<Vec<&RawValue>> {
    if !value.get().starts_with('[') {
        return None;
    }
    serde_json::from_str(value.get()).ok()
}

/// A value as the text of a cell: blank for null, a string's contents, and else as it is written.
pub(super) fn cell(value: &RawValue) -> Cow<'_, str> {
    let text = value.get();
    if text == "null" {
        return Cow::Borrowed("");
    }
    let Some(contents) = text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    else {
        return Cow::Borrowed(text);
    };
    if !contents.contains('\\') {
        return Cow::Borrowed(contents);
    }
    match serde_json::from_str(text) {
        Ok(unescaped) => Cow::Owned(unescaped),
        Err(_) => Cow::Borrowed(text),
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become strings.
pub(super) fn quote_non_finite(text: String) -> String {
    const WORDS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text;
    }

    let mut output = String::with_capacity(text.len());
    let mut characters = text.chars();
    let mut is_in_string = false;
    loop {
        let rest = characters.as_str();
        if !is_in_string && let Some(word) = WORDS.iter().find(|&word| rest.starts_with(word)) {
            output.extend(["\"", word, "\""]);
            characters = rest[word.len()..].chars();
            continue;
        }

        let Some(character) = characters.next() else {
            return output;
        };
        output.push(character);
        if character == '"' {
            is_in_string = !is_in_string;
        } else if character == '\\'
            && is_in_string
            && let Some(escaped) = characters.next()
        {
            output.push(escaped);
        }
    }
}

struct FieldsVisitor;

impl<'de> Visitor<'de> for FieldsVisitor {
    type Value = Vec<Field<'de>>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut fields = Vec::new();
        while let Some((key, value)) = map.next_entry()? {
            fields.push(Field { key, value });
        }
        Ok(fields)
    }
}
