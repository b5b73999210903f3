//! Turns plain text into measured runs of glyphs.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::line::Line;
use super::style::{Slant, TextStyle};
use crate::font::{Direction, Face, Family, FontStyle, Glyph};
use crate::ir::Run;
use crate::page::{Point, Pt};

/// Shapes text in one font family.
#[derive(Debug)]
pub(super) struct TextShaper {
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

impl TextShaper {
    pub fn new(family: Family) -> TextShaper {
        TextShaper {
            family,
            cache: RefCell::default(),
        }
    }

    /// Sets plain text from left to right.
    pub fn shape(&self, text: &str, style: TextStyle, slant: Slant) -> Line {
        self.shape_directed(text, style, slant, Direction::LeftToRight)
    }

    /// Sets plain text of one direction, with a run for each face that its characters need.
    pub fn shape_directed(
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
