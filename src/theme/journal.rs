//! What journals ask of a figure, from their guidelines for authors.

use crate::defaults;
use crate::page::{Length, Pt, Unit};
use crate::spec::{ThemeName, WidthName};

/// One journal's guidelines.
#[derive(Debug)]
pub(crate) struct Journal {
    pub name: &'static str,
    pub widths: Widths,
    /// The greatest height of a figure, if the guidelines give one.
    pub max_height: Option<Pt>,
    pub text: FontSizes,
    /// The least width of a line; zero if the guidelines give none.
    pub min_line_width: Pt,
}

/// The widths at which a journal prints a figure.
#[derive(Debug)]
pub(crate) struct Widths {
    /// One column.
    pub single: Length,
    /// Two columns.
    pub double: Length,
    /// The whole page.
    pub full: Length,
}

/// The sizes of text in a journal's figures.
#[derive(Debug)]
pub(crate) struct FontSizes {
    pub min: Pt,
    /// The base font size, unless the spec gives one.
    pub default: Pt,
    /// Unbounded if the guidelines give no limit.
    pub max: Pt,
}

impl Journal {
    /// The journal that a theme is named for, if any.
    pub fn of(theme: ThemeName) -> Option<Journal> {
        let journal = match theme {
            ThemeName::Nature => Journal {
                name: "Nature",
                widths: Widths {
                    single: Length::new(89.0, Unit::Mm),
                    double: Length::new(183.0, Unit::Mm),
                    full: Length::new(183.0, Unit::Mm),
                },
                max_height: Some(Pt::mm(170.0)),
                text: FontSizes {
                    min: Pt(5.0),
                    default: Pt(7.0),
                    max: Pt(7.0),
                },
                min_line_width: Pt(0.25),
            },
            ThemeName::Science => Journal {
                name: "Science",
                widths: Widths {
                    single: Length::new(57.0, Unit::Mm),
                    double: Length::new(121.0, Unit::Mm),
                    full: Length::new(184.0, Unit::Mm),
                },
                max_height: None,
                text: FontSizes {
                    min: Pt(5.0),
                    default: Pt(7.0),
                    max: Pt::UNBOUNDED,
                },
                min_line_width: Pt(0.5),
            },
            ThemeName::Ieee => Journal {
                name: "IEEE",
                widths: Widths {
                    single: Length::new(3.5, Unit::In),
                    double: Length::new(7.16, Unit::In),
                    full: Length::new(7.16, Unit::In),
                },
                max_height: Some(Pt::mm(216.0)),
                text: FontSizes {
                    min: Pt(8.0),
                    default: Pt(9.0),
                    max: Pt(10.0),
                },
                min_line_width: Pt::ZERO,
            },
            ThemeName::Plos => Journal {
                name: "PLOS",
                widths: Widths {
                    single: Length::new(132.0, Unit::Mm),
                    double: Length::new(190.5, Unit::Mm),
                    full: Length::new(190.5, Unit::Mm),
                },
                max_height: Some(Pt::mm(222.3)),
                text: FontSizes {
                    min: Pt(8.0),
                    default: Pt(9.0),
                    max: Pt(12.0),
                },
                min_line_width: Pt::ZERO,
            },
            _ => return None,
        };
        Some(journal)
    }

    /// One column, or two if the columns are very narrow.
    pub(super) fn default_width(&self) -> Length {
        if self.widths.single.pt() < Pt::mm(defaults::theme::MIN_COLUMN_WIDTH_MM) {
            self.widths.double
        } else {
            self.widths.single
        }
    }
}

impl Widths {
    pub(super) fn named(&self, name: WidthName) -> Length {
        match name {
            WidthName::Single => self.single,
            WidthName::Double => self.double,
            WidthName::Full => self.full,
        }
    }
}
