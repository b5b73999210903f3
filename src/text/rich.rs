//! Text with maths in it, not yet measured.
//!
//! Text from the spec is parsed for `$…$`, and text from the data never is. Either way, the result
//! has no character that XML forbids.

use std::fmt;
use std::mem;
use std::ops::Range;

use super::math::{self, Atom};
use super::printable::printable;
use crate::diagnostic::{Problem, Span, Spanned};

/// A sequence of plain text and formulas.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RichText(Vec<Part>);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Part {
    Plain(String),
    Math(Vec<Atom>),
}

impl RichText {
    /// Text that is shown as it is, but for control characters, which become visible escapes.
    pub fn plain(text: &str) -> RichText {
        RichText(vec![Part::Plain(printable(text))])
    }

    /// `base` with `exponent` as a superscript.
    pub fn power(base: &str, exponent: &str) -> RichText {
        RichText(vec![
            Part::Plain(printable(base)),
            Part::Math(vec![Atom::superscript(exponent)]),
        ])
    }

    /// Text from the spec, in which `$…$` is maths and `\$` is a dollar sign.
    pub fn parse(source: &Spanned<String>) -> Result<RichText, Problem> {
        let unescaped = |text: &str| Part::Plain(printable(&text.replace("\\$", "$")));

        let mut parts = Vec::new();
        let mut start = 0;
        while let Some(formula) = next_formula(source, start) {
            let opening_dollar = formula.start - 1;
            parts.push(unescaped(&source[start..opening_dollar]));
            start = formula.end + 1;
            parts.push(Part::Math(math::parse(source, formula)?));
        }
        parts.push(unescaped(source[start..].trim_end()));
        Ok(RichText(parts))
    }

    /// As [`Self::parse`], for text whose errors have been reported already.
    pub fn markup(source: &Spanned<String>) -> RichText {
        RichText::parse(source).unwrap_or_else(|_| RichText::plain(source))
    }

    /// Text that the program writes, in which `$…$` is maths.
    pub fn formula(text: &str) -> RichText {
        RichText::markup(&Spanned {
            value: text.to_owned(),
            span: Span::default(),
        })
    }

    /// This text followed by `more`.
    pub fn then(mut self, more: RichText) -> RichText {
        self.0.extend(more.0);
        self
    }

    /// The text with a space for each line break.
    pub fn on_one_line(&self) -> RichText {
        let parts = self.0.iter().map(|part| match part {
            Part::Plain(text) => Part::Plain(text.replace('\n', " ")),
            Part::Math(_) => part.clone(),
        });
        RichText(parts.collect())
    }

    /// Whether there is nothing but white space.
    pub fn is_empty(&self) -> bool {
        self.0
            .iter()
            .all(|part| matches!(part, Part::Plain(text) if text.trim().is_empty()))
    }

    /// The text split at its line breaks. There is always at least one paragraph.
    pub(super) fn paragraphs(&self) -> Vec<Vec<Part>> {
        let mut paragraphs = Vec::new();
        let mut current = Vec::new();
        for part in &self.0 {
            let Part::Plain(text) = part else {
                current.push(part.clone());
                continue;
            };
            for (index, line) in text.split('\n').enumerate() {
                if index > 0 {
                    paragraphs.push(mem::take(&mut current));
                }
                current.push(Part::Plain(line.to_owned()));
            }
        }
        paragraphs.push(current);
        paragraphs
    }
}

/// The text on one line, with maths spelled out.
impl fmt::Display for RichText {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for part in &self.0 {
            match part {
                Part::Plain(text) => formatter.write_str(&text.replace('\n', " "))?,
                Part::Math(atoms) => formatter.write_str(&math::to_plain_text(atoms))?,
            }
        }
        Ok(())
    }
}

/// The bytes inside the first `$…$` that starts at or after `from`.
///
/// The rules are Pandoc's, which keep prices from being taken for maths.
fn next_formula(text: &str, from: usize) -> Option<Range<usize>> {
    let mut opening = None;
    for (offset, _) in text[from..].match_indices('$') {
        let dollar = from + offset;
        let before = &text[..dollar];
        let after = &text[dollar + 1..];
        if before.ends_with('\\') {
            continue;
        }

        let can_close = !before.ends_with(char::is_whitespace)
            && !after.starts_with(|next: char| next.is_ascii_digit());
        if can_close && let Some(opening) = opening {
            return Some(opening + 1..dollar);
        }

        let can_open =
            after.starts_with(|next: char| !next.is_whitespace() && next != ')' && next != '$');
        opening = can_open.then_some(dollar);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prices_are_not_maths() {
        for text in [
            "Price ($) and cost ($)",
            "$5 to $9",
            "from $5-$9",
            "a $ b $ c",
            "only $",
        ] {
            assert_eq!(RichText::formula(text), RichText::plain(text));
        }
        assert_eq!(RichText::formula(r"\$x\$"), RichText::plain("$x$"));
    }

    #[test]
    fn maths_is_spelled_out_for_screen_readers() {
        assert_eq!(
            RichText::formula(r"kg/m$^2$, $\sigma_{ij}$, $\frac{a}{b}$").to_string(),
            "kg/m², σ_ij, a/b"
        );
    }
}
