//! A column as numbers: its decimal sign, whether its spelling is kept, and the notes on values
//! that may not mean what they seem to.

use std::sync::Arc;

use super::raw::{Outcome, Parsed, RawColumn};
use crate::base::number;
use crate::data::sheet::MAX_SPELLINGS;
use crate::data::table::Lines;
use crate::data::{Column, Kind, numerals};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::spec::Decimal;
use crate::stat::Extent;

/// Values that often stand for "missing".
const SENTINELS: [f64; 7] = [-99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0];

/// A column parsed as numbers.
pub(super) struct Numbers {
    pub parsed: Parsed,
    /// Given only if the column does become numbers.
    decimal_note: Option<Problem>,
}

impl Numbers {
    pub fn parse(raw: &RawColumn<'_>) -> Numbers {
        let DecimalChoice { sign, note } = choose_decimal(raw);
        Numbers {
            parsed: raw.parse(Kind::Number, |cell| numerals::parse(cell, sign)),
            decimal_note: note,
        }
    }

    /// Whether a column with no values is still best taken for numbers: it is blank, or has only
    /// missing numbers, and among them some such as `***` or `#DIV/0!` that would not be levels.
    pub fn are_all_missing(&self, raw: &RawColumn<'_>) -> bool {
        if raw.used_texts().all(|cell| raw.is_missing(cell)) {
            return true;
        }
        self.parsed.unreadable_rows == 0
            && raw.used_texts().any(|cell| cell.starts_with(['*', '#']))
    }

    pub fn into_column(self, raw: &RawColumn<'_>, notes: &mut Vec<Problem>) -> Column {
        let outcomes = &self.parsed.outcomes;
        let value_codes = raw.used_codes().filter(|&code| outcomes[code].is_value());
        let spellings = value_codes.map(|code| raw.text(code));
        let mut column = self.parsed.to_column(raw);
        // A sign is passed over, so a bare `0` among per cents is one too.
        column.is_percent = spellings.clone().any(numerals::is_percent);

        // Numbers that may be names keep their spelling, in case they are used as categories.
        let has_identifiers = spellings.clone().any(is_identifier);
        let has_few_texts = raw.used_codes().count() <= MAX_SPELLINGS;
        if has_identifiers || (has_few_texts && spellings.clone().any(could_be_name)) {
            let written = raw.categories_where(|code| outcomes[code] != Outcome::Missing);
            column.written = Some(Arc::new(written));
            column.is_code = spellings.clone().any(is_zero_padded);
        }

        if let Some(note) = self.decimal_note {
            notes.push(note);
        }
        if let Some(note) = mixed_units_note(raw, spellings) {
            notes.push(note);
        }
        column
    }
}

fn is_identifier(cell: &str) -> bool {
    numerals::is_code(cell.as_bytes())
}

fn is_zero_padded(cell: &str) -> bool {
    cell.starts_with('0') && is_identifier(cell)
}

/// Whether a number would not be printed as it is spelt. `1.10` and `007` may be names; `2.0`,
/// `1,5` and `$3` are only other ways to write a number.
fn could_be_name(cell: &str) -> bool {
    let Ok(value) = cell.parse() else {
        return false;
    };
    number::plain(value) != cell.strip_suffix(".0").unwrap_or(cell)
}

struct DecimalChoice {
    sign: Decimal,
    /// Present if the sign was a guess that changes some value.
    note: Option<Problem>,
}

/// The decimal sign: by the spec, or else the column's cells, or else the rest of the file.
fn choose_decimal(raw: &RawColumn<'_>) -> DecimalChoice {
    let without_note = |sign| DecimalChoice { sign, note: None };
    if let Some(sign) = raw.spec.decimal {
        return without_note(sign);
    }
    let votes = raw
        .used_codes()
        .map(|code| (raw.text(code), raw.counts[code]));
    if let Some(sign) = numerals::majority_sign(votes) {
        return without_note(sign);
    }

    // No cell needs one sign or the other, so any with a sign is like `1,234`, and reads both ways.
    // The least is the example, whatever the order of the rows.
    let Some(example) = raw.used_texts().filter(|cell| is_ambiguous(cell)).min() else {
        return without_note(Decimal::Point);
    };
    if let Some(sign) = raw.hint.sign {
        return without_note(sign);
    }

    let has_comma = example.contains(',');
    let has_semicolons = raw.hint.has_semicolons;
    let sign = if has_comma && has_semicolons {
        Decimal::Comma
    } else {
        Decimal::Point
    };

    // `1.234` is in doubt only where semicolons hint at a decimal comma.
    let is_in_doubt = has_comma || (has_semicolons && raw.used_codes().count() <= MAX_SPELLINGS);
    if !is_in_doubt {
        return without_note(sign);
    }
    let note = Some(decimal_note(raw, example, sign));
    DecimalChoice { sign, note }
}

fn is_ambiguous(cell: &str) -> bool {
    cell.contains([',', '.']) && numerals::parse(cell, Decimal::Point).is_some()
}

/// Says how `example` was read, and how to have it read the other way.
fn decimal_note(raw: &RawColumn<'_>, example: &str, chosen: Decimal) -> Problem {
    let value_with = |sign| number::plain(numerals::parse(example, sign).unwrap_or(f64::NAN));
    let rejected = numerals::opposite(chosen);
    let message = format!(
        "{} in {} is read as {}",
        quoted(example),
        quoted(raw.name),
        value_with(chosen)
    );
    let help = format!(
        "if it is {}, add `decimal: '{}'` to `data`",
        value_with(rejected),
        rejected.sign()
    );
    let note = Problem::note(Code::AmbiguousValue, message).help(help);
    raw.at_row(note, |cell| cell == example)
}

/// A note if the values do not all have the same per cent or currency sign, as in `45%` and `0.5`.
fn mixed_units_note<'a>(
    raw: &RawColumn<'_>,
    spellings: impl Iterator<Item = &'a str> + Clone,
) -> Option<Problem> {
    // The greatest is the example, whatever the order of the rows.
    let unit = spellings.clone().filter_map(numerals::unit).max()?;
    let has_unit = |cell: &str| numerals::unit(cell) == Some(unit);
    if spellings.clone().all(has_unit) {
        return None;
    }

    let message = format!(
        "only some cells of {} have `{unit}`; signs are passed over, and no value is converted",
        quoted(raw.name)
    );
    Some(raw.at_row(Problem::note(Code::AmbiguousValue, message), has_unit))
}

/// A note if the minimum is a common code for "missing", and stands far from all other values.
pub(super) fn sentinel_note(name: &str, column: &Column, lines: &Lines) -> Option<Problem> {
    let values = column.numbers();
    let min = Extent::of(values).min;
    if !SENTINELS.contains(&min) {
        return None;
    }
    let has_neighbor = values
        .iter()
        .any(|&value| value != min && value <= min / 2.0);
    if has_neighbor {
        return None;
    }

    let row = values.iter().position(|&value| value == min)?;
    let message = format!("{min} in {} is drawn as a value", quoted(name));
    let help = format!("if it means missing, add `missing: {min}` to `data`");
    let note = Problem::note(Code::AmbiguousValue, message).help(help);
    Some(note.in_data(lines.get(row)?))
}
