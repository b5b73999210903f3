//! The size, weight, colour and slant of text.

use crate::defaults::text::{ASCENT, DESCENT};
use crate::page::{Color, Pt};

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
