//! British spellings, accepted wherever the model has the American one.

use std::borrow::Cow;

/// Each British word, and the model's. They are also replaced inside longer words: `greyscale`.
const WORDS: [(&str, &str); 4] = [
    ("colour", "color"),
    ("grey", "gray"),
    ("centre", "center"),
    ("summarise", "summarize"),
];

/// A key or a value as the model spells it.
pub(crate) fn american(word: &str) -> Cow<'_, str> {
    let mut word = Cow::Borrowed(word);
    for (british, american) in WORDS {
        if word.contains(british) {
            word = Cow::Owned(word.replace(british, american));
        }
    }
    word
}

/// The British spelling of a word of the model, if it differs.
pub(crate) fn british(word: &str) -> Option<String> {
    for (british, american) in WORDS {
        if word.contains(american) {
            return Some(word.replace(american, british));
        }
    }
    None
}
