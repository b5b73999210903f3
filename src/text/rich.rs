//! Text with maths in it, not yet measured.

use std::fmt;
use std::ops::Range;

use super::math::{self, Atom};
use crate::diagnostic::{Problem, Spanned};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RichText(pub(super) Vec<Part>);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Part {
    Plain(String),
    Math(Vec<Atom>),
}

impl RichText {
    /// Text that is shown as it is. Control characters, which XML forbids, become visible escapes.
    pub fn plain(text: &str) -> RichText {
        RichText(vec![Part::Plain(printable(text))])
    }

    /// `base` with a raised `exponent`.
    pub fn power(base: &str, exponent: &str) -> RichText {
        RichText::plain(base).then(RichText(vec![Part::Math(vec![Atom::raised(exponent)])]))
    }

    /// Text from the spec, in which `$…$` is maths.
    pub fn parse(source: &Spanned<String>) -> Result<RichText, Problem> {
        let plain = |text: &str| Part::Plain(printable(&text.replace("\\$", "$")));
        let (mut parts, mut done) = (Vec::new(), 0);
        while let Some(formula) = next_formula(source, done) {
            parts.push(plain(&source[done..formula.start - 1]));
            parts.push(Part::Math(math::parse(source, formula.clone())?));
            done = formula.end + 1;
        }
        parts.push(plain(source[done..].trim_end()));
        Ok(RichText(parts))
    }

    /// Text from the spec whose errors have been reported already.
    pub fn markup(source: &Spanned<String>) -> RichText {
        RichText::parse(source).unwrap_or_else(|_| RichText::plain(source))
    }

    /// Text that the program writes, in which `$…$` is maths.
    pub fn formula(text: &str) -> RichText {
        RichText::markup(&Spanned {
            value: text.to_owned(),
            span: crate::diagnostic::Span::default(),
        })
    }

    pub fn then(mut self, more: RichText) -> RichText {
        self.0.extend(more.0);
        self
    }

    pub fn on_one_line(&self) -> RichText {
        let joined = |part: &Part| {
            if let Part::Plain(text) = part {
                Part::Plain(text.replace('\n', " "))
            } else {
                part.clone()
            }
        };
        RichText(self.0.iter().map(joined).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0
            .iter()
            .all(|part| matches!(part, Part::Plain(text) if text.trim().is_empty()))
    }
}

/// The text on one line, with maths spelled out.
impl fmt::Display for RichText {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|part| match part {
            Part::Plain(text) => formatter.write_str(&text.replace('\n', " ")),
            Part::Math(atoms) => formatter.write_str(&math::spelled(atoms)),
        })
    }
}

pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => shown.push('\n'),
            '\r' => {}
            '\t' => shown.push(' '),
            _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                shown += &format!("\\x{:02x}", u32::from(character))
            }
            _ => shown.push(character),
        }
    }
    shown
}

/// The inside of the first `$…$` after `from`, by Pandoc's rules.
fn next_formula(text: &str, from: usize) -> Option<Range<usize>> {
    let dollars: Vec<usize> = text[from..]
        .match_indices('$')
        .map(|(at, _)| from + at)
        .filter(|&at| !text[..at].ends_with('\\'))
        .collect();
    let opens = |at: usize| {
        text[at + 1..].starts_with(|next: char| !next.is_whitespace() && next != ')' && next != '$')
    };
    let closes = |at: usize| {
        !text[..at].ends_with(char::is_whitespace)
            && !text[at + 1..].starts_with(|next: char| next.is_ascii_digit())
    };
    dollars
        .windows(2)
        .find(|pair| opens(pair[0]) && closes(pair[1]))
        .map(|pair| pair[0] + 1..pair[1])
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
