//! Shapes and measures text.
//!
//! Takes rich text and a style, and gives a block of lines in the figure's font. Every width comes
//! from the font's own advances, so a block is as wide as it will be drawn.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::bidi;
use super::line::Line;
use super::line_breaking::LineBreaker;
use super::rich::Part;
use super::{Block, RichText, math};
use crate::defaults::text::{ASCENT, DESCENT, MAX_LOOSE_WORD};
use crate::font::{Direction, Face, Family, FontStyle, Glyph};
use crate::ir::Run;
use crate::page::{Color, Point, Pt};

/// How a piece of text looks. The font family is the same for the whole figure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextStyle {
    pub size: Pt,
    pub is_bold: bool,
    pub color: Color,
}

impl TextStyle {
    /// The height of one line of plain text.
    pub fn line_height(self) -> Pt {
        self.size * (ASCENT + DESCENT)
    }
}

/// Only maths is ever italic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Slant {
    Upright,
    Italic,
}

/// Sets text in one font family.
#[derive(Debug)]
pub(crate) struct Typesetter {
    family: Family,
    /// All that has been shaped, since layout measures the same labels in each of its rounds.
    cache: RefCell<HashMap<CacheKey, Arc<[Glyph]>>>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct CacheKey {
    face_name: String,
    text: String,
    direction: Direction,
}

impl Typesetter {
    pub fn new(family: Family) -> Typesetter {
        Typesetter {
            family,
            cache: RefCell::default(),
        }
    }

    /// Sets text, with a line break only where it has one.
    pub fn set(&self, text: &RichText, style: TextStyle) -> Block {
        let mut lines = Vec::new();
        for paragraph in text.paragraphs() {
            lines.push(self.line(&paragraph, style));
        }
        Block { lines, style }
    }

    /// Sets text in lines of about equal length, no wider than `width` unless one word is.
    pub fn wrap(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(self, style, width).wrap(text)
    }

    /// As [`Self::wrap`], but a word that is wider than `width` is broken.
    pub fn wrap_anywhere(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(self, style, width)
            .breaking_words_over(width)
            .wrap(text)
    }

    /// As [`Self::wrap`], but a word that is far wider than `width` is broken.
    pub fn wrap_loosely(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(self, style, width)
            .breaking_words_over(width * MAX_LOOSE_WORD)
            .wrap(text)
    }

    /// Sets running text, in which each line is filled before the next is begun.
    pub fn fill(&self, text: &RichText, style: TextStyle, width: Pt) -> Block {
        LineBreaker::new(self, style, width)
            .breaking_words_over(width)
            .unbalanced()
            .wrap(text)
    }

    /// Sets plain text and maths on one line, without any space at its end.
    pub(super) fn line(&self, parts: &[Part], style: TextStyle) -> Line {
        if bidi::has_right_to_left(parts) {
            return bidi::set_line(parts, style, self);
        }
        let mut line = Line::strut(style.size);

        // Neighbouring plain parts are shaped as one, so that they are kerned.
        let mut plain = String::new();
        for part in parts {
            match part {
                Part::Plain(text) => plain += text,
                Part::Math(atoms) => {
                    line.append(self.shape(&plain, style, Slant::Upright));
                    plain.clear();
                    line.append(math::lay_out(atoms, style, self));
                }
            }
        }
        line.append(self.shape(plain.trim_end(), style, Slant::Upright));
        line
    }

    /// Sets plain text from left to right.
    pub(super) fn shape(&self, text: &str, style: TextStyle, slant: Slant) -> Line {
        self.shape_directed(text, style, slant, Direction::LeftToRight)
    }

    /// Sets plain text of one direction, with a run for each face that its characters need.
    pub(super) fn shape_directed(
        &self,
        text: &str,
        style: TextStyle,
        slant: Slant,
        direction: Direction,
    ) -> Line {
        let font_style = FontStyle {
            is_bold: style.is_bold,
            is_italic: slant == Slant::Italic,
        };
        let mut runs = self.family.split_by_face(text, font_style);
        if direction == Direction::RightToLeft {
            runs.reverse();
        }

        let mut line = Line::strut(style.size);
        for run in runs {
            if run.text.is_empty() {
                continue;
            }
            let glyphs = self.glyphs(&run.face, run.text, direction);
            let advance: f64 = glyphs.iter().map(|glyph| glyph.advance).sum();
            line.runs.push(Run {
                text: run.text.to_owned(),
                face: run.face,
                size: style.size,
                offset: Point::new(line.width, Pt::ZERO),
                direction,
                glyphs,
            });
            line.width += style.size * advance;
        }
        line
    }

    /// The glyphs of a text in one face, from the cache if they are in it.
    fn glyphs(&self, face: &Face, text: &str, direction: Direction) -> Arc<[Glyph]> {
        let key = CacheKey {
            face_name: face.name(),
            text: text.to_owned(),
            direction,
        };
        let mut cache = self.cache.borrow_mut();
        let glyphs = cache
            .entry(key)
            .or_insert_with(|| face.shape(text, direction).into());
        Arc::clone(glyphs)
    }
}
