//! A column as text, with notes on levels that may not mean what they seem to.

use super::raw::RawColumn;
use crate::data::Column;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};

/// What a last row is called when it sums up the others.
const TOTAL_LABELS: [&str; 3] = ["total", "grand total", "sum"];

/// The column as categories. A cell that spells a missing value becomes a blank.
pub(super) fn column(raw: &RawColumn<'_>, notes: &mut Vec<Problem>) -> Column {
    let is_na_a_level = is_na_a_country_code(raw);
    if is_na_a_level {
        notes.push(country_code_note(raw));
    }
    if let Some(note) = total_row_note(raw) {
        notes.push(note);
    }

    let is_level = |cell: &str| !raw.is_missing(cell) || (is_na_a_level && cell == "NA");
    Column::of_text(raw.categories_where(|index| is_level(raw.text(index))))
}

/// Whether the column has `NA` among other codes of two capitals, where it is Namibia. The spec
/// overrules this by listing `NA` under `missing`.
fn is_na_a_country_code(raw: &RawColumn<'_>) -> bool {
    let mut levels = raw.used_texts().filter(|cell| !raw.is_missing(cell));
    let has_levels = levels.clone().next().is_some();
    has_levels
        && levels.all(is_country_code)
        && !raw.is_listed_as_missing("NA")
        && raw.used_texts().any(|cell| cell == "NA")
}

fn is_country_code(cell: &str) -> bool {
    cell.len() == 2 && cell.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn country_code_note(raw: &RawColumn<'_>) -> Problem {
    let message = format!(
        "`NA` in {} is taken for a code like the other levels, such as Namibia's",
        quoted(raw.name)
    );
    let note = Problem::note(Code::AmbiguousValue, message)
        .help("if it means missing, add `missing: NA` to `data`");
    raw.at_row(note, |cell| cell == "NA")
}

/// A note if the last row, and no other, is labelled as a total.
fn total_row_note(raw: &RawColumn<'_>) -> Option<Problem> {
    let last_cell = raw.cells.codes.last()?;
    let code = *last_cell as usize;
    let label = raw.text(code);
    let is_total = TOTAL_LABELS
        .iter()
        .any(|word| word.eq_ignore_ascii_case(label));
    if !is_total || raw.counts[code] != 1 {
        return None;
    }

    let message = format!(
        "the last row of {} is {}, and is drawn like the rest",
        quoted(raw.name),
        quoted(label)
    );
    let note = Problem::note(Code::AmbiguousValue, message).help("a `filter` can leave it out");
    Some(raw.at_row(note, |cell| cell == label))
}
