//! The cells of one column, before its type is known.
//!
//! Each distinct text is kept once. A column of very many numbers or dates is *packed* into doubles
//! as it is read. That loses their spelling, so if the guess proves wrong the file is read again.

use rustc_hash::FxHashMap;

use crate::base::calendar;
use crate::data::numerals;
use crate::io::encoding;
use crate::spec::Decimal;

/// A column with more distinct cells than this does not keep the spelling of its numbers.
pub(in crate::data) const MAX_SPELLINGS: usize = 1000;

/// Packing is tried once a column has more distinct cells than this.
const PACKING_THRESHOLD: usize = 2 * MAX_SPELLINGS;

/// A column is packed if fewer than one in this many of its distinct cells do not fit.
const CELLS_PER_MISFIT: usize = 20;

/// What a packed column's doubles are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::data) enum Packing {
    Number(Decimal),
    Date,
}

impl Packing {
    /// The value of a cell that is a plain number or an ISO date. Any other cell does not fit.
    fn parse(self, cell: &[u8]) -> Option<f64> {
        match self {
            Packing::Number(decimal) => {
                let value = numerals::parse_plain(cell, decimal)?;
                (!numerals::is_code(cell)).then_some(value)
            }
            Packing::Date => calendar::parse_iso(cell),
        }
    }
}

/// Two parts of a column were packed in different ways, and cannot be joined.
pub(in crate::data) struct PackingMismatch;

#[derive(Clone, Debug, Default)]
pub(in crate::data) struct Cells {
    /// The code of each cell met so far, as the file has it.
    known: FxHashMap<Box<[u8]>, u32>,
    /// The distinct texts, trimmed and normalised. After [`Self::truncate`], some may be in no row.
    pub texts: Vec<String>,
    /// Each row's index in `texts`; once packed, only of the rows in `misfit_rows`.
    pub codes: Vec<u32>,
    pub packing: Option<Packing>,
    /// Once packed, each row's value, and NaN for the rows that did not fit.
    pub values: Vec<f64>,
    /// Once packed, the rows that did not fit, in order.
    pub misfit_rows: Vec<u32>,
    /// The decimal sign with which the column may be packed; `None` if it must not be.
    packable_with: Option<Decimal>,
}

impl Cells {
    /// An empty column that is packed if it turns out to have very many numbers or dates.
    pub fn packable(decimal: Decimal) -> Cells {
        Cells {
            packable_with: Some(decimal),
            ..Cells::default()
        }
    }

    /// An empty column that keeps the spelling of every cell.
    pub fn never_packed() -> Cells {
        Cells::default()
    }

    /// An empty column that goes on as this one has ended.
    pub fn continuation(&self) -> Cells {
        Cells {
            packing: self.packing,
            packable_with: self.packable_with,
            ..Cells::default()
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        match self.packing {
            Some(_) => self.values.len(),
            None => self.codes.len(),
        }
    }

    /// The decimal sign, if the column is packed as numbers.
    #[inline]
    pub fn packed_decimal_sign(&self) -> Option<u8> {
        match self.packing {
            Some(Packing::Number(decimal)) => Some(decimal.sign() as u8),
            _ => None,
        }
    }

    /// Adds a row.
    #[inline]
    pub fn push(&mut self, cell: &[u8]) {
        let cell = cell.trim_ascii();
        if let Some(packing) = self.packing {
            if let Some(value) = packing.parse(cell) {
                self.values.push(value);
                return;
            }
            self.misfit_rows.push(self.values.len() as u32);
            self.values.push(f64::NAN);
        }

        let code = self.intern(cell);
        self.codes.push(code);
        if self.texts.len() > PACKING_THRESHOLD {
            self.try_packing();
        }
    }

    /// Keeps only the first `rows` rows.
    pub fn truncate(&mut self, rows: usize) {
        if self.packing.is_none() {
            self.codes.truncate(rows);
            return;
        }
        let misfits = self
            .misfit_rows
            .partition_point(|&row| (row as usize) < rows);
        self.values.truncate(rows);
        self.misfit_rows.truncate(misfits);
        self.codes.truncate(misfits);
    }

    /// Adds the rows of `more`. If either is packed, so is the result.
    pub fn append(&mut self, more: Cells) -> Result<(), PackingMismatch> {
        match (self.packing, more.packing) {
            (None, None) if self.texts.is_empty() && self.packable_with == more.packable_with => {
                *self = more;
            }
            (None, None) => self.append_alike(&more),
            (None, Some(packing)) => {
                self.pack(packing);
                self.append_alike(&more);
            }
            (Some(packing), None) => self.append_unpacked(&more, packing),
            (Some(a), Some(b)) if a == b => self.append_alike(&more),
            (Some(_), Some(_)) => return Err(PackingMismatch),
        }
        Ok(())
    }

    /// Adds rows that are held as these are: unpacked, or packed in the same way.
    fn append_alike(&mut self, more: &Cells) {
        let first_row = self.len() as u32;
        let new_codes: Vec<u32> = more
            .texts
            .iter()
            .map(|text| self.intern(text.as_bytes()))
            .collect();

        let codes = more.codes.iter().map(|&code| new_codes[code as usize]);
        self.codes.extend(codes);
        self.values.extend_from_slice(&more.values);
        let misfit_rows = more.misfit_rows.iter().map(|row| row + first_row);
        self.misfit_rows.extend(misfit_rows);

        if self.texts.len() > PACKING_THRESHOLD {
            self.try_packing();
        }
    }

    /// Adds unpacked rows to a column that has this `packing`. Each distinct text is parsed once.
    fn append_unpacked(&mut self, more: &Cells, packing: Packing) {
        let values: Vec<Option<f64>> = more
            .texts
            .iter()
            .map(|text| packing.parse(text.as_bytes()))
            .collect();
        for &code in &more.codes {
            match values[code as usize] {
                Some(value) => self.values.push(value),
                None => self.push(more.texts[code as usize].as_bytes()),
            }
        }
    }

    /// Packs the column if nearly all its texts are numbers, or dates. It is tried only once.
    fn try_packing(&mut self) {
        if self.packing.is_some() {
            return;
        }
        let Some(decimal) = self.packable_with else {
            return;
        };

        if self.mostly_fits(Packing::Number(decimal)) {
            self.pack(Packing::Number(decimal));
        } else if self.mostly_fits(Packing::Date) {
            self.pack(Packing::Date);
        } else {
            self.packable_with = None;
        }
    }

    fn mostly_fits(&self, packing: Packing) -> bool {
        let is_misfit = |text: &&String| packing.parse(text.as_bytes()).is_none();
        let misfits = self.texts.iter().filter(is_misfit).count();
        misfits * CELLS_PER_MISFIT < self.texts.len()
    }

    /// Packs a column that is not yet packed.
    fn pack(&mut self, packing: Packing) {
        let unpacked = std::mem::take(self);
        self.packing = Some(packing);
        self.packable_with = unpacked.packable_with;
        self.append_unpacked(&unpacked, packing);
    }

    /// The code of a cell's text, which is added if it is new.
    #[inline]
    fn intern(&mut self, cell: &[u8]) -> u32 {
        match self.known.get(cell) {
            Some(&code) => code,
            None => self.intern_new(cell),
        }
    }

    /// Cells that differ only in invisible padding, or in how accents are encoded, share a code.
    #[cold]
    fn intern_new(&mut self, cell: &[u8]) -> u32 {
        let text = String::from_utf8_lossy(cell);
        let normalized = encoding::composed(text.trim_matches(is_padding));
        let code = if normalized == text {
            self.texts.push(text.into_owned());
            self.texts.len() as u32 - 1
        } else {
            self.intern(normalized.as_bytes())
        };
        self.known.insert(cell.into(), code);
        code
    }
}

/// White space, a byte-order mark or a zero-width space.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}
