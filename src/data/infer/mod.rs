//! The type of a column, from its cells.
//!
//! Unless the spec gives the type, it is the first of these that fits:
//!
//! 1. dates in the spec's `date_format`;
//! 2. numbers;
//! 3. dates in any known form;
//! 4. `true` and `false`;
//! 5. text.
//!
//! A type fits if more rows are values of it than are unreadable; missing cells have no say. Each
//! distinct text is parsed once and counts for all its rows, so their order does not matter.

mod dates;
mod numbers;
mod packed;
mod raw;
mod text;

use std::sync::Arc;

use self::dates::DateOrders;
use self::numbers::Numbers;
use self::raw::RawColumn;
use super::sheet::{Cells, DecimalHint};
use super::table::Lines;
use super::{Column, Kind};
use crate::diagnostic::Problem;
use crate::spec::{ColumnType, DataSpec};

#[derive(Debug)]
pub(super) struct Inferred {
    /// The column, or the error that kept it from being made.
    pub column: Result<Arc<Column>, Problem>,
    /// What was guessed on the way.
    pub notes: Vec<Problem>,
}

/// Gives cells a type. It is `None` if they were packed, and their spelling turns out to matter.
pub(super) fn infer(
    name: &str,
    cells: Cells,
    spec: &DataSpec,
    hint: DecimalHint,
    lines: &Lines,
) -> Option<Inferred> {
    let raw = RawColumn::new(name, cells, spec, hint, lines);
    let mut notes = Vec::new();
    let column = match (raw.cells.packing, raw.explicit_type()) {
        (Some(packing), _) => Ok(packed::column(raw, packing)?),
        (None, Some(column_type)) => with_explicit_type(&raw, column_type, &mut notes),
        (None, None) => with_guessed_type(&raw, &mut notes),
    };

    if let Ok(column) = &column
        && let Some(note) = numbers::sentinel_note(name, column, lines)
    {
        notes.push(note);
    }
    Some(Inferred {
        column: column.map(Arc::new),
        notes,
    })
}

/// The column as the type that the spec gives under `types`, however few of its cells fit.
fn with_explicit_type(
    raw: &RawColumn<'_>,
    column_type: ColumnType,
    notes: &mut Vec<Problem>,
) -> Result<Column, Problem> {
    match column_type {
        ColumnType::Category => Ok(text::column(raw, notes)),
        ColumnType::Number => {
            let mut column = Numbers::parse(raw).into_column(raw, notes);
            column.is_code = false;
            Ok(column)
        }
        ColumnType::Date => {
            if let Some(dates) = dates::parse_with_format(raw) {
                return Ok(dates.to_column(raw));
            }
            // Years, and a spreadsheet's counts of days, look like numbers.
            let numbers = Numbers::parse(raw);
            if numbers.parsed.fits() {
                return Ok(numbers.into_column(raw, notes).converted(Kind::Date));
            }
            DateOrders::parse(raw).to_column(raw)
        }
    }
}

/// The column as the first type that fits.
fn with_guessed_type(raw: &RawColumn<'_>, notes: &mut Vec<Problem>) -> Result<Column, Problem> {
    let numbers = Numbers::parse(raw);

    // A format such as `%Y` would claim any column of whole numbers, so it wins over numbers only
    // if it reads every cell.
    if let Some(dates) = dates::parse_with_format(raw)
        && dates.fits()
        && (dates.unreadable_rows == 0 || !numbers.parsed.fits())
    {
        return Ok(dates.to_column(raw));
    }

    if numbers.parsed.fits() || numbers.are_all_missing(raw) {
        return Ok(numbers.into_column(raw, notes));
    }

    let dates = DateOrders::parse(raw);
    if dates.either_fits() {
        return dates.to_column(raw);
    }

    let flags = raw.parse(Kind::Flag, parse_flag);
    if flags.fits() && flags.unreadable_rows == 0 {
        return Ok(flags.to_column(raw));
    }

    Ok(text::column(raw, notes))
}

fn parse_flag(cell: &str) -> Option<f64> {
    if cell.eq_ignore_ascii_case("false") {
        Some(0.0)
    } else if cell.eq_ignore_ascii_case("true") {
        Some(1.0)
    } else {
        None
    }
}
