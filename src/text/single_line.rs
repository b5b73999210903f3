//! One line of plain text and maths.

use super::line::Line;
use super::rich::Part;
use super::shaper::TextShaper;
use super::style::{Slant, TextStyle};
use super::{bidi, math};

/// Sets plain text and maths on one line, without any space at its end.
pub(super) fn set(parts: &[Part], style: TextStyle, shaper: &TextShaper) -> Line {
    if bidi::has_right_to_left(parts) {
        return bidi::set_line(parts, style, shaper);
    }
    let mut line = Line::strut(style.size);

    // Neighbouring plain parts are shaped as one, so that they are kerned.
    let mut plain = String::new();
    for part in parts {
        match part {
            Part::Plain(text) => plain += text,
            Part::Math(atoms) => {
                line.append(shaper.shape(&plain, style, Slant::Upright));
                plain.clear();
                line.append(math::lay_out(atoms, style, shaper));
            }
        }
    }
    line.append(shaper.shape(plain.trim_end(), style, Slant::Upright));
    line
}
