//! Sets text in blocks, wrapped or not.
//!
//! Takes rich text and a style, and gives a block of lines in the figure's font. Every width comes
//! from the font's own advances, so a block is as wide as it will be drawn.

use super::line_breaking::LineBreaker;
use super::shaper::TextShaper;
use super::{Block, RichText, TextStyle, single_line};
use crate::defaults::text::MAX_LOOSE_WORD;
use crate::font::Family;
use crate::page::Pt;

/// Sets text in one font family.
#[derive(Debug)]
pub(crate) struct Typesetter {
    shaper: TextShaper,
}

impl Typesetter {
    pub fn new(family: Family) -> Typesetter {
        Typesetter {
            shaper: TextShaper::new(family),
        }
    }

    /// Sets text, with a line break only where it has one.
    pub fn set(&self, text: &RichText, style: TextStyle) -> Block {
        let mut lines = Vec::new();
        for paragraph in text.paragraphs() {
            lines.push(single_line::set(&paragraph, style, &self.shaper));
        }
        Block { lines, style }
    }

    /// Sets text in lines of about equal length, no wider than `width` unless one word is.
    pub fn wrap(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(&self.shaper, style, width).wrap(text)
    }

    /// As [`Self::wrap`], but a word that is wider than `width` is broken.
    pub fn wrap_anywhere(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(&self.shaper, style, width)
            .breaking_words_over(width)
            .wrap(text)
    }

    /// As [`Self::wrap`], but a word that is far wider than `width` is broken.
    pub fn wrap_loosely(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(&self.shaper, style, width)
            .breaking_words_over(width * MAX_LOOSE_WORD)
            .wrap(text)
    }

    /// Sets running text, in which each line is filled before the next is begun.
    pub fn fill(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(&self.shaper, style, width)
            .breaking_words_over(width)
            .unbalanced()
            .wrap(text)
    }
}
