//! Lines with right-to-left text, ordered by Unicode's bidirectional algorithm (UAX #9).
//!
//! A line is cut into pieces of one direction, which are shaped apart and then placed in visual
//! order. So in Hebrew or Arabic, `2024` and `(kg)` still run from left to right.

use unicode_bidi::{BidiClass, BidiInfo, Level, ParagraphBidiInfo, bidi_class};

use super::line::Line;
use super::math;
use super::rich::Part;
use super::shaper::TextShaper;
use super::style::{Slant, TextStyle};
use crate::font::Direction;
use crate::page::{Point, Pt};

/// Stands for a formula while directions are resolved, so that it moves as one neutral character.
const FORMULA: char = '\u{fffc}';

/// Shaped text of one direction, or a formula.
struct Piece {
    line: Line,
    level: Level,
}

pub(super) fn has_right_to_left(parts: &[Part]) -> bool {
    let is_right_to_left = |character| {
        matches!(
            bidi_class(character),
            BidiClass::R | BidiClass::AL | BidiClass::AN
        )
    };
    parts.iter().any(|part| match part {
        Part::Plain(text) => !text.is_ascii() && text.chars().any(is_right_to_left),
        Part::Math(_) => false,
    })
}

/// Sets one line. Its runs stay in reading order, and only their offsets are in visual order.
pub(super) fn set_line(parts: &[Part], style: TextStyle, shaper: &TextShaper) -> Line {
    let pieces = shape_pieces(parts, style, shaper);

    let levels: Vec<Level> = pieces.iter().map(|piece| piece.level).collect();
    let mut offsets = vec![Pt::ZERO; pieces.len()];
    let mut pen = Pt::ZERO;
    for index in BidiInfo::reorder_visual(&levels) {
        offsets[index] = pen;
        pen += pieces[index].line.width;
    }

    let mut line = Line::strut(style.size);
    for (piece, offset) in pieces.into_iter().zip(offsets) {
        line.overlay(piece.line, Point::new(offset, Pt::ZERO));
    }
    line
}

/// The pieces of a line, in reading order.
fn shape_pieces(parts: &[Part], style: TextStyle, shaper: &TextShaper) -> Vec<Piece> {
    let mut text = String::new();
    let mut formulas = Vec::new();
    for part in parts {
        match part {
            Part::Plain(plain) => text += plain,
            Part::Math(atoms) => {
                formulas.push((text.len(), atoms));
                text.push(FORMULA);
            }
        }
    }
    let text = text.trim_end();
    // There is a level for each byte.
    let levels = ParagraphBidiInfo::new(text, None).levels;

    let mut pieces = Vec::new();
    let mut formulas = formulas.into_iter().peekable();
    let mut start = 0;
    while start < text.len() {
        let level = levels[start];
        if let Some((_, atoms)) = formulas.next_if(|(offset, _)| *offset == start) {
            let line = math::lay_out(atoms, style, shaper);
            pieces.push(Piece { line, level });
            start += FORMULA.len_utf8();
            continue;
        }

        let next_formula = formulas.peek().map_or(text.len(), |(offset, _)| *offset);
        let next_level = (start..next_formula).find(|byte| levels[*byte] != level);
        let end = next_level.unwrap_or(next_formula);
        let direction = if level.is_rtl() {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        };
        let line = shaper.shape_directed(&text[start..end], style, Slant::Upright, direction);
        pieces.push(Piece { line, level });
        start = end;
    }
    pieces
}
