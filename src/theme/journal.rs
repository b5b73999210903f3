//! What journals ask of a figure, from their guidelines for authors. A limit that a guideline does not give is absent.

use crate::page::{Length, Pt, Unit};
use crate::spec::ThemeName;

#[derive(Debug)]
pub(crate) struct Journal {
    pub name: &'static str,
    /// One column, two columns, and the whole page.
    pub widths: [Length; 3],
    pub most_height: Option<Pt>,
    /// The least, the usual and the greatest size of text.
    pub text: [Pt; 3],
    pub least_line: Pt,
}

impl Journal {
    pub fn of(theme: ThemeName) -> Option<Journal> {
        let (name, widths, unit, height, text, line) = match theme {
            ThemeName::Nature => (
                "Nature",
                [89.0, 183.0, 183.0],
                Unit::Mm,
                Some(170.0),
                [5.0, 7.0, 7.0],
                0.25,
            ),
            ThemeName::Science => (
                "Science",
                [57.0, 121.0, 184.0],
                Unit::Mm,
                None,
                [5.0, 7.0, f64::INFINITY],
                0.5,
            ),
            ThemeName::Ieee => (
                "IEEE",
                [3.5, 7.16, 7.16],
                Unit::In,
                Some(216.0),
                [8.0, 9.0, 10.0],
                0.0,
            ),
            ThemeName::Plos => (
                "PLOS",
                [132.0, 190.5, 190.5],
                Unit::Mm,
                Some(222.3),
                [8.0, 9.0, 12.0],
                0.0,
            ),
            _ => return None,
        };
        Some(Journal {
            name,
            widths: widths.map(|amount| Length { amount, unit }),
            most_height: height.map(Pt::mm),
            text: text.map(Pt),
            least_line: Pt(line),
        })
    }
}
