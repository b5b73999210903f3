//! What journals ask of a figure, from their guidelines for authors.

use std::ops::Index;

use crate::defaults;
use crate::page::{Length, Pt, Unit};
use crate::spec::ThemeName;

/// One journal's guidelines.
#[derive(Debug)]
pub(crate) struct Journal {
    pub name: &'static str,
    pub widths: Widths,
    /// The greatest height of a figure, if the guidelines give one.
    pub most_height: Option<Pt>,
    pub text: FontSizes,
    /// The least width of a line; zero if the guidelines give none.
    pub least_line: Pt,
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
                most_height: Some(Pt::mm(170.0)),
                text: FontSizes {
                    min: Pt(5.0),
                    default: Pt(7.0),
                    max: Pt(7.0),
                },
                least_line: Pt(0.25),
            },
            ThemeName::Science => Journal {
                name: "Science",
                widths: Widths {
                    single: Length::new(57.0, Unit::Mm),
                    double: Length::new(121.0, Unit::Mm),
                    full: Length::new(184.0, Unit::Mm),
                },
                most_height: None,
                text: FontSizes {
                    min: Pt(5.0),
                    default: Pt(7.0),
                    max: Pt::UNBOUNDED,
                },
                least_line: Pt(0.5),
            },
            ThemeName::Ieee => Journal {
                name: "IEEE",
                widths: Widths {
                    single: Length::new(3.5, Unit::In),
                    double: Length::new(7.16, Unit::In),
                    full: Length::new(7.16, Unit::In),
                },
                most_height: Some(Pt::mm(216.0)),
                text: FontSizes {
                    min: Pt(8.0),
                    default: Pt(9.0),
                    max: Pt(10.0),
                },
                least_line: Pt::ZERO,
            },
            ThemeName::Plos => Journal {
                name: "PLOS",
                widths: Widths {
                    single: Length::new(132.0, Unit::Mm),
                    double: Length::new(190.5, Unit::Mm),
                    full: Length::new(190.5, Unit::Mm),
                },
                most_height: Some(Pt::mm(222.3)),
                text: FontSizes {
                    min: Pt(8.0),
                    default: Pt(9.0),
                    max: Pt(12.0),
                },
                least_line: Pt::ZERO,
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
    /// The width whose name is at `index` in [`crate::spec::Width::NAMES`].
    pub(super) fn named(&self, index: usize) -> Length {
        match index {
            0 => self.single,
            1 => self.double,
            _ => self.full,
        }
    }
}

/// Deprecated: use the fields.
impl Index<usize> for Widths {
    type Output = Length;

    fn index(&self, index: usize) -> &Length {
        [&self.single, &self.double, &self.full][index]
    }
}

/// Deprecated: use the fields.
impl Index<usize> for FontSizes {
    type Output = Pt;

    fn index(&self, index: usize) -> &Pt {
        [&self.min, &self.default, &self.max][index]
    }
}
