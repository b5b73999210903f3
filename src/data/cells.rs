//! The cells of one column, before its type is known.
//!
//! Each distinct text is kept once. A column of very many numbers or dates is packed into doubles as
//! it is read. That loses their spelling, so if the guess proves wrong the file is read again.

use rustc_hash::FxHashMap;

use super::numerals;
use crate::base::{calendar, number};
use crate::io::encoding;
use crate::spec::Decimal;

/// A column with more distinct cells than this does not keep the spelling of its numbers.
pub(super) const MOST_SPELLINGS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    Number(Decimal),
    Date,
}

impl Packing {
    fn read(self, cell: &[u8]) -> Option<f64> {
        match self {
            Packing::Number(decimal) => {
                numerals::plain(cell, decimal).filter(|_| !numerals::is_code(cell))
            }
            Packing::Date => calendar::parse_iso(cell),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    known: FxHashMap<Box<[u8]>, u32>,
    pub texts: Vec<String>,
    /// The text of each row; once packed, only of the rows in `odd_rows`.
    pub codes: Vec<u32>,
    pub packing: Option<Packing>,
    /// Once packed, each row's value, and NaN for the rows that did not fit.
    pub values: Vec<f64>,
    pub odd_rows: Vec<u32>,
    /// The decimal sign with which it may be packed; `None` if it must not be.
    packable: Option<Decimal>,
}

impl Cells {
    pub fn new(packable: Option<Decimal>) -> Cells {
        Cells {
            packable,
            ..Cells::default()
        }
    }

    /// An empty column that goes on as this one has ended.
    pub fn continuation(&self) -> Cells {
        Cells {
            packing: self.packing,
            ..Cells::new(self.packable)
        }
    }

    pub fn len(&self) -> usize {
        if self.packing.is_some() {
            self.values.len()
        } else {
            self.codes.len()
        }
    }

    #[inline]
    fn code(&mut self, cell: &[u8]) -> u32 {
        self.known
            .get(cell)
            .copied()
            .unwrap_or_else(|| self.new_code(cell))
    }

    #[cold]
    fn new_code(&mut self, cell: &[u8]) -> u32 {
        let text = String::from_utf8_lossy(cell);
        let trimmed = text.trim_matches(|edge: char| {
            edge.is_whitespace() || matches!(edge, '\u{feff}' | '\u{200b}')
        });
        let tidy = encoding::composed(trimmed);
        let code = if tidy != text {
            self.code(tidy.as_bytes())
        } else {
            self.texts.push(text.into_owned());
            self.texts.len() as u32 - 1
        };
        self.known.insert(cell.into(), code);
        code
    }

    #[inline]
    pub fn push(&mut self, cell: &[u8]) {
        let cell = cell.trim_ascii();
        if let Some(packing) = self.packing {
            let value = packing.read(cell);
            self.values.push(value.unwrap_or(f64::NAN));
            if value.is_some() {
                return;
            }
            self.odd_rows.push(self.values.len() as u32 - 1);
        }
        let code = self.code(cell);
        self.codes.push(code);
        if self.texts.len() > 2 * MOST_SPELLINGS {
            self.try_packing();
        }
    }

    /// Adds a value from a format that has types.
    pub fn push_value(&mut self, packing: Packing, value: f64) {
        match packing {
            _ if !value.is_finite() => self.push(value.to_string().as_bytes()),
            _ if self.packing == Some(packing) => self.values.push(value + 0.0),
            Packing::Date => self.push(calendar::iso(value).as_bytes()),
            Packing::Number(_) => self.push(number::plain(value).as_bytes()),
        }
    }

    /// The decimal sign, if the column is packed as numbers.
    #[inline]
    pub fn point(&self) -> Option<u8> {
        if let Some(Packing::Number(decimal)) = self.packing {
            Some(decimal.sign() as u8)
        } else {
            None
        }
    }

    fn try_packing(&mut self) {
        let Some(decimal) = self.packable.filter(|_| self.packing.is_none()) else {
            return;
        };
        let fits = |packing: &Packing| {
            self.texts
                .iter()
                .filter(|text| packing.read(text.as_bytes()).is_none())
                .count()
                * 20
                < self.texts.len()
        };
        match [Packing::Number(decimal), Packing::Date]
            .into_iter()
            .find(fits)
        {
            Some(packing) => self.pack(packing),
            None => self.packable = None,
        }
    }

    fn pack(&mut self, packing: Packing) {
        let old = std::mem::replace(
            self,
            Cells {
                packing: Some(packing),
                ..Cells::new(self.packable)
            },
        );
        self.append(old);
    }

    pub fn truncate(&mut self, rows: usize) {
        self.values.truncate(rows);
        self.odd_rows
            .truncate(self.odd_rows.partition_point(|row| (*row as usize) < rows));
        self.codes.truncate(if self.packing.is_some() {
            self.odd_rows.len()
        } else {
            rows
        });
    }

    /// Adds the rows of `more`. It is false if the two were packed in different ways, and cannot be joined.
    pub fn append(&mut self, more: Cells) -> bool {
        let start = self.len() as u32;
        match (self.packing, more.packing) {
            (None, None) if self.texts.is_empty() && self.packable == more.packable => *self = more,
            (None, Some(packing)) => {
                self.pack(packing);
                return self.append(more);
            }
            (Some(own), Some(other)) if own != other => return false,
            (Some(packing), None) => {
                let values: Vec<Option<f64>> = more
                    .texts
                    .iter()
                    .map(|text| packing.read(text.as_bytes()))
                    .collect();
                for code in more.codes.iter().map(|code| *code as usize) {
                    match values[code] {
                        Some(value) => self.values.push(value),
                        None => self.push(more.texts[code].as_bytes()),
                    }
                }
            }
            _ => {
                let codes: Vec<u32> = more
                    .texts
                    .iter()
                    .map(|text| self.code(text.as_bytes()))
                    .collect();
                self.codes
                    .extend(more.codes.iter().map(|code| codes[*code as usize]));
                self.values.extend_from_slice(&more.values);
                self.odd_rows
                    .extend(more.odd_rows.iter().map(|row| row + start));
                if self.texts.len() > 2 * MOST_SPELLINGS {
                    self.try_packing();
                }
            }
        }
        true
    }
}
