//! How the DSL spells a single value: bare, or in quotes. The reader and the writer share these
//! rules, so that what one writes the other reads back.

use pest::Parser;

use super::{Grammar, Rule};
use crate::syntax::{Scalar, Value};

/// Bare text of this many bytes or more is never taken for a number.
const MAX_NUMBER_BYTES: usize = 400;

/// The value of bare text. It has the type that YAML gives it, so that the two spellings agree.
pub(super) fn bare_value(text: &str) -> Value {
    let mut scalar = Scalar::text(text);
    let may_be_typed = text.len() < MAX_NUMBER_BYTES
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-._".contains(c));
    if may_be_typed && let Ok(yaml) = serde_yaml::from_str::<serde_yaml::Value>(text) {
        // YAML also finds null in an empty document, such as `---`.
        if matches!(yaml, serde_yaml::Value::Null) && text.eq_ignore_ascii_case("null") {
            return Value::Null;
        }
        scalar.number = yaml.as_f64().filter(|number| number.is_finite());
        scalar.flag = yaml.as_bool();
    }
    Value::Scalar(scalar)
}

/// Whether `text`, written with no quotes, is read back as that one value, both in a block and
/// after a statement's name.
pub(super) fn can_be_bare(text: &str) -> bool {
    let is_all = |rule| Grammar::parse(rule, text).is_ok_and(|parsed| parsed.as_str() == text);
    is_all(Rule::bare_value) && is_all(Rule::bare_argument)
}

/// The text of a string in double quotes or of a column name in backticks.
pub(super) fn unquoted(written: &str) -> String {
    let quote = &written[..1];
    let inner = &written[1..written.len() - 1];
    inner.replace(&quote.repeat(2), quote).replace("\r\n", "\n")
}

/// `text` bare if it is one word that reads back as text, or else in double quotes.
pub(super) fn word_or_string(text: &str) -> String {
    let is_word = !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match bare_value(text) {
        Value::Scalar(scalar) if is_word && scalar.is_text() => text.to_owned(),
        _ => format!("\"{}\"", text.replace('"', "\"\"")),
    }
}
