//! Greedy line breaking, with the lines balanced as by CSS's `text-wrap: balance`.
//!
//! Takes rich text and a width, and gives a block of lines. A line breaks after a space, or after
//! a hyphen or the like between two words, and never inside maths. No character is lost or added.

use std::mem;

use super::line::Line;
use super::rich::Part;
use super::shaper::TextShaper;
use super::style::Slant;
use super::{Block, RichText, TextStyle, single_line};
use crate::page::Pt;

/// The characters after which a line may break.
const SEPARATORS: [char; 4] = [' ', '-', '_', '/'];

/// How many letters a separator other than a space needs on each side for a line to break at it.
/// This keeps `IL-6` and `mg/dL` whole.
const MIN_LETTERS: usize = 3;

/// Balancing tries widths from half of the real one upward, in steps of one part in this many.
const BALANCING_STEPS: u32 = 20;

/// Breaks text of one style into lines of a given width.
pub(super) struct LineBreaker<'a> {
    shaper: &'a TextShaper,
    style: TextStyle,
    width: Pt,
    /// A word that is wider than this may be broken inside.
    max_word_width: Pt,
    /// Whether lines are made about equally long, or else filled from the first.
    is_balanced: bool,
}

/// Text that stays on one line, with any space after it.
struct Word {
    parts: Vec<Part>,
    /// Without the space.
    width: Pt,
    space_width: Pt,
}

impl<'a> LineBreaker<'a> {
    /// A breaker that balances lines and keeps every word whole.
    pub fn new(shaper: &'a TextShaper, style: TextStyle, width: Pt) -> Self {
        LineBreaker {
            shaper,
            style,
            width,
            max_word_width: Pt::UNBOUNDED,
            is_balanced: true,
        }
    }

    pub fn breaking_words_over(mut self, max_word_width: Pt) -> Self {
        self.max_word_width = max_word_width;
        self
    }

    pub fn unbalanced(mut self) -> Self {
        self.is_balanced = false;
        self
    }

    /// Sets the text, breaking each paragraph that is too wide for one line.
    pub fn wrap(&self, text: &RichText) -> Block {
        let mut lines = Vec::new();
        for paragraph in text.paragraphs() {
            let unbroken = single_line::set(&paragraph, self.style, self.shaper);
            if unbroken.width <= self.width {
                lines.push(unbroken);
                continue;
            }

            let words = self.measure(self.split_into_words(&paragraph));
            let rows = if self.is_balanced {
                break_balanced(&words, self.width)
            } else {
                break_greedily(&words, self.width)
            };
            for row in rows {
                lines.push(self.join(row));
            }
        }
        Block {
            lines,
            style: self.style,
        }
    }

    /// Splits a paragraph wherever a line may break. Maths stays with the text that touches it.
    fn split_into_words(&self, paragraph: &[Part]) -> Vec<Vec<Part>> {
        let mut words = Vec::new();
        let mut word = Vec::new();
        for part in paragraph {
            let Part::Plain(text) = part else {
                word.push(part.clone());
                continue;
            };
            for segment in split_after_separators(text) {
                if self.is_too_wide(segment) {
                    for piece in self.split_long_word(segment) {
                        word.push(Part::Plain(piece.to_owned()));
                        words.push(mem::take(&mut word));
                    }
                } else {
                    word.push(Part::Plain(segment.to_owned()));
                    if segment.ends_with(SEPARATORS) {
                        words.push(mem::take(&mut word));
                    }
                }
            }
        }
        if !word.is_empty() {
            words.push(word);
        }
        words
    }

    /// Splits a word at its capitals, and what is still too wide into single characters.
    fn split_long_word<'t>(&self, word: &'t str) -> Vec<&'t str> {
        let mut pieces = Vec::new();
        for piece in split_camel_case(word) {
            if self.is_too_wide(piece) {
                pieces.extend(piece.split_inclusive(|_: char| true));
            } else {
                pieces.push(piece);
            }
        }
        pieces
    }

    fn is_too_wide(&self, word: &str) -> bool {
        self.width_of(word.trim_end()) > self.max_word_width
    }

    fn width_of(&self, text: &str) -> Pt {
        let line = self.shaper.shape(text, self.style, Slant::Upright);
        line.width
    }

    fn measure(&self, words: Vec<Vec<Part>>) -> Vec<Word> {
        let space = self.width_of(" ");
        let mut measured = Vec::new();
        for parts in words {
            let has_space = matches!(parts.last(), Some(Part::Plain(text)) if text.ends_with(' '));
            measured.push(Word {
                width: single_line::set(&parts, self.style, self.shaper).width,
                space_width: if has_space { space } else { Pt::ZERO },
                parts,
            });
        }
        measured
    }

    /// Sets words as one line.
    fn join(&self, words: &[Word]) -> Line {
        let parts: Vec<Part> = words.iter().flat_map(|word| word.parts.clone()).collect();
        single_line::set(&parts, self.style, self.shaper)
    }
}

/// The words of each line, at the narrowest width that needs no more lines than `width` does.
fn break_balanced(words: &[Word], width: Pt) -> Vec<&[Word]> {
    let greedy = break_greedily(words, width);
    for step in BALANCING_STEPS / 2..BALANCING_STEPS {
        let fraction = f64::from(step) / f64::from(BALANCING_STEPS);
        let lines = break_greedily(words, width * fraction);
        if lines.len() == greedy.len() {
            return lines;
        }
    }
    greedy
}

/// The words of each line, if each takes as many as fit, and at least one.
fn break_greedily(words: &[Word], width: Pt) -> Vec<&[Word]> {
    let mut lines = Vec::new();
    let mut start = 0;
    let mut used = Pt::ZERO;
    for (index, word) in words.iter().enumerate() {
        if index > start && used + word.width > width {
            lines.push(&words[start..index]);
            start = index;
            used = Pt::ZERO;
        }
        used += word.width + word.space_width;
    }
    lines.push(&words[start..]);
    lines
}

/// Splits after each space, and after a hyphen or the like that stands between two words.
fn split_after_separators(text: &str) -> Vec<&str> {
    let mut cuts = Vec::new();
    for (offset, separator) in text.match_indices(SEPARATORS) {
        let end = offset + separator.len();
        let before = text[..offset].chars().rev();
        let after = text[end..].chars();
        if separator == " " || (starts_with_word(before) && starts_with_word(after)) {
            cuts.push(end);
        }
    }
    split_at(text, &cuts)
}

fn starts_with_word(characters: impl Iterator<Item = char>) -> bool {
    let letters = characters.take(MIN_LETTERS).filter(|c| c.is_alphabetic());
    letters.count() == MIN_LETTERS
}

/// The parts of a name such as `BodyMassIndex`.
fn split_camel_case(word: &str) -> Vec<&str> {
    let mut cuts = Vec::new();
    for (previous, (offset, letter)) in word.chars().zip(word.char_indices().skip(1)) {
        if letter.is_uppercase() && !previous.is_uppercase() {
            cuts.push(offset);
        }
    }
    split_at(word, &cuts)
}

/// Splits at some increasing byte offsets above zero. No piece is empty.
fn split_at<'t>(text: &'t str, cuts: &[usize]) -> Vec<&'t str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for &cut in cuts {
        pieces.push(&text[start..cut]);
        start = cut;
    }
    if start < text.len() {
        pieces.push(&text[start..]);
    }
    pieces
}
