//! A column that was packed into doubles as it was read.
//!
//! Packing was a guess. It stands only where inference from the spelling would surely give the
//! same column; otherwise the file is read again.

use super::raw::RawColumn;
use crate::base::{calendar, number};
use crate::data::sheet::Packing;
use crate::data::{Column, Kind, numerals};
use crate::spec::ColumnType;

/// The column, or `None` if its spelling is needed.
pub(super) fn column(raw: RawColumn<'_>, packing: Packing) -> Option<Column> {
    if spec_needs_spelling(&raw, packing) {
        return None;
    }

    // The only texts are those of the cells that did not fit. One such as `1,5` or `$3` could be a
    // value, and could change how the rest are read.
    if raw.used_texts().any(numerals::is_number_or_date) {
        return None;
    }

    // So each is missing or unreadable, and the type must still fit.
    let kind = match packing {
        Packing::Number(_) => Kind::Number,
        Packing::Date => Kind::Date,
    };
    let misfits = raw.parse(kind, |_| None);
    let value_rows = raw.cells.values.len() - raw.cells.misfit_rows.len();
    if value_rows <= misfits.unreadable_rows {
        return None;
    }
    let unreadable = misfits.unreadable_cells(&raw, raw.cells.misfit_rows.iter().copied());

    let missing_numbers = raw.missing_numbers();
    let mut values = raw.cells.values;
    if !missing_numbers.is_empty() {
        for value in &mut values {
            if missing_numbers.contains(value) {
                *value = f64::NAN;
            }
        }
    }
    Some(Column::of_numbers(kind, values).with_unreadable(unreadable))
}

/// Whether `missing`, `types` or `date_format` could make the column other than it was packed.
fn spec_needs_spelling(raw: &RawColumn<'_>, packing: Packing) -> bool {
    // Numbers under `missing` go by value, but dates go by spelling.
    if packing == Packing::Date && raw.spec.missing.is_some() {
        return true;
    }
    match (raw.explicit_type(), packing) {
        (Some(ColumnType::Number), Packing::Number(_)) => false,
        (Some(ColumnType::Date), Packing::Date) => false,
        (Some(_), _) => true,
        (None, _) => first_value_matches_date_format(raw, packing),
    }
}

fn first_value_matches_date_format(raw: &RawColumn<'_>, packing: Packing) -> bool {
    let Some(format) = &raw.spec.date_format else {
        return false;
    };
    let Some(&value) = raw.cells.values.iter().find(|value| !value.is_nan()) else {
        return false;
    };
    let text = match packing {
        Packing::Number(_) => number::plain(value),
        Packing::Date => calendar::iso(value),
    };
    calendar::parse_with(&text, format).is_some()
}
