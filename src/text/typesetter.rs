//! Measures text, and breaks it into lines.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::line::Line;
use super::rich::Part;
use super::{Block, RichText, math_layout};
use crate::font::{Family, Glyph};
use crate::ir::Run;
use crate::page::{Color, Point, Pt};

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextStyle {
    pub size: Pt,
    pub is_bold: bool,
    pub color: Color,
}

/// The name of a face, and a text.
type ShapingKey = (String, String);

#[derive(Debug)]
pub(crate) struct Typesetter {
    family: Family,
    /// Layout measures the same labels in each of its rounds.
    shaped: RefCell<HashMap<ShapingKey, Arc<[Glyph]>>>,
}

/// Text that is not broken, with any space after it.
struct Word {
    parts: Vec<Part>,
    width: Pt,
    space: Pt,
}

impl Typesetter {
    pub fn new(family: Family) -> Typesetter {
        Typesetter {
            family,
            shaped: RefCell::default(),
        }
    }

    /// Sets text, with a new line only where it has one.
    pub fn set(&self, text: &RichText, style: TextStyle) -> Block {
        Block {
            lines: paragraphs(text)
                .iter()
                .map(|parts| self.line(parts, style))
                .collect(),
            style,
        }
    }

    /// Sets text in lines of about equal length, no wider than `width` unless one word is.
    pub fn wrap(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        self.wrapped(text, style, width, Pt::UNBOUNDED, true)
    }

    /// As [`Self::wrap`], but a word that is too long is broken.
    pub fn squeeze(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        self.wrapped(text, style, width, width, true)
    }

    /// As [`Self::wrap`], but a word that is far too long is broken.
    pub fn wrap_or_squeeze(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        self.wrapped(text, style, width, width * 1.4, true)
    }

    /// Sets running text, filling each line.
    pub fn fill(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        self.wrapped(text, style, width, width, false)
    }

    fn wrapped(
        &self,
        text: &RichText,
        style: TextStyle,
        width: Pt,
        longest_word: Pt,
        is_balanced: bool,
    ) -> Block {
        let mut lines = Vec::new();
        for parts in paragraphs(text) {
            let whole = self.line(&parts, style);
            if whole.width <= width {
                lines.push(whole);
                continue;
            }
            let words = self.words(&parts, style, longest_word);
            let count = break_lines(&words, width).len();
            let narrower = (10..20).map(|twentieths| width * (f64::from(twentieths) / 20.0));
            let measure = narrower
                .filter(|_| is_balanced)
                .find(|measure| break_lines(&words, *measure).len() == count)
                .unwrap_or(width);
            lines.extend(break_lines(&words, measure).into_iter().map(|words| {
                self.line(
                    &words
                        .iter()
                        .flat_map(|word| word.parts.clone())
                        .collect::<Vec<_>>(),
                    style,
                )
            }));
        }
        Block { lines, style }
    }

    fn words(&self, parts: &[Part], style: TextStyle, longest: Pt) -> Vec<Word> {
        let mut pieces: Vec<Vec<Part>> = vec![Vec::new()];
        for part in parts {
            let Part::Plain(text) = part else {
                pieces
                    .last_mut()
                    .into_iter()
                    .for_each(|word| word.push(part.clone()));
                continue;
            };
            for piece in split_after_breaks(text) {
                let is_wide =
                    |text: &str| self.letters(text.trim_end(), style, false).width > longest;
                let is_too_long = is_wide(piece);
                let bits_of = |hump| {
                    if is_wide(hump) {
                        str::split_inclusive(hump, |_| true).collect()
                    } else {
                        vec![hump]
                    }
                };
                let bits: Vec<&str> = if is_too_long {
                    humps(piece).into_iter().flat_map(bits_of).collect()
                } else {
                    vec![piece]
                };
                for bit in bits {
                    pieces
                        .last_mut()
                        .into_iter()
                        .for_each(|word| word.push(Part::Plain(bit.to_owned())));
                    if is_too_long || bit.ends_with(BREAKS) {
                        pieces.push(Vec::new());
                    }
                }
            }
        }
        let space = self.letters(" ", style, false).width;
        let measured = |parts: Vec<Part>| {
            let has_space = matches!(parts.last(), Some(Part::Plain(text)) if text.ends_with(' '));
            Word {
                width: self.line(&parts, style).width,
                space: if has_space { space } else { Pt::ZERO },
                parts,
            }
        };
        pieces
            .into_iter()
            .filter(|parts| !parts.is_empty())
            .map(measured)
            .collect()
    }

    fn line(&self, parts: &[Part], style: TextStyle) -> Line {
        let mut line = Line::strut(style.size);
        let mut plain = String::new();
        for part in parts {
            match part {
                Part::Plain(text) => plain += text,
                Part::Math(atoms) => {
                    line.append(self.letters(&std::mem::take(&mut plain), style, false));
                    line.append(math_layout::set(self, atoms, style));
                }
            }
        }
        line.append(self.letters(plain.trim_end(), style, false));
        line
    }

    pub(super) fn letters(&self, text: &str, style: TextStyle, is_italic: bool) -> Line {
        let mut line = Line::strut(style.size);
        for (face, text) in self
            .family
            .runs(text, style.is_bold, is_italic)
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
        {
            let glyphs = Arc::clone(
                self.shaped
                    .borrow_mut()
                    .entry((face.name(), text.to_owned()))
                    .or_insert_with(|| face.shape(text).into()),
            );
            let offset = Point::new(line.width, Pt::ZERO);
            line.width += style.size * glyphs.iter().map(|glyph| glyph.advance).sum::<f64>();
            line.runs.push(Run {
                text: text.to_owned(),
                face,
                size: style.size,
                offset,
                glyphs,
            });
        }
        line
    }
}

const BREAKS: [char; 4] = [' ', '-', '_', '/'];

/// Splits after each space, and after a hyphen or the like that stands between two words.
fn split_after_breaks(text: &str) -> Vec<&str> {
    let is_word = |side: &mut dyn Iterator<Item = char>| {
        side.take(3).filter(|letter| letter.is_alphabetic()).count() == 3
    };
    let ends = text.match_indices(BREAKS).filter(|(at, sign)| {
        *sign == " "
            || is_word(&mut text[..*at].chars().rev()) && is_word(&mut text[at + 1..].chars())
    });
    split_at(text, ends.map(|(at, _)| at + 1))
}

/// The parts of a name such as `BodyMassIndex`.
fn humps(word: &str) -> Vec<&str> {
    let pairs = word.chars().zip(word.char_indices().skip(1));
    split_at(
        word,
        pairs
            .filter(|(last, (_, next))| !last.is_uppercase() && next.is_uppercase())
            .map(|(_, (at, _))| at),
    )
}

fn split_at(text: &str, places: impl Iterator<Item = usize>) -> Vec<&str> {
    let mut start = 0;
    let pieces = places
        .chain([text.len()])
        .map(|end| &text[std::mem::replace(&mut start, end)..end]);
    pieces.filter(|piece| !piece.is_empty()).collect()
}

fn paragraphs(text: &RichText) -> Vec<Vec<Part>> {
    let mut paragraphs = vec![Vec::new()];
    for part in &text.0 {
        let pieces: Vec<Part> = match part {
            Part::Plain(text) => text
                .split('\n')
                .map(|piece| Part::Plain(piece.to_owned()))
                .collect(),
            Part::Math(_) => vec![part.clone()],
        };
        let mut pieces = pieces.into_iter();
        paragraphs
            .last_mut()
            .into_iter()
            .for_each(|last| last.extend(pieces.next()));
        paragraphs.extend(pieces.map(|piece| vec![piece]));
    }
    paragraphs
}

fn break_lines(words: &[Word], width: Pt) -> Vec<&[Word]> {
    let (mut lines, mut start, mut used) = (Vec::new(), 0, Pt::ZERO);
    for (index, word) in words.iter().enumerate() {
        if index > start && used + word.width > width {
            lines.push(&words[start..index]);
            (start, used) = (index, Pt::ZERO);
        }
        used += word.width + word.space;
    }
    lines.push(&words[start..]);
    lines
}
