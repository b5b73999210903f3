//! British spellings, accepted wherever the model has the American one.

use std::borrow::Cow;

const PAIRS: [(&str, &str); 4] = [
    ("colour", "color"),
    ("grey", "gray"),
    ("centre", "center"),
    ("summarise", "summarize"),
];

pub(crate) fn american(word: &str) -> Cow<'_, str> {
    PAIRS
        .iter()
        .fold(Cow::Borrowed(word), |word, (british, american)| {
            if word.contains(british) {
                Cow::Owned(word.replace(british, american))
            } else {
                word
            }
        })
}

/// The British spelling of a word of the model, if it differs.
pub(crate) fn british(word: &str) -> Option<String> {
    PAIRS
        .iter()
        .find(|(_, american)| word.contains(american))
        .map(|(british, american)| word.replace(american, british))
}
