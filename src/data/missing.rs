//! The spellings of a missing value that need no `missing` option.

/// Missing in any column. Case matters.
const MISSING_ANYWHERE: [&str; 10] = [
    "", "NA", "N/A", "n/a", "#N/A", "NaN", "NULL", "null", "<NA>", "\\N",
];

/// Missing among numbers and dates, in any case. In a column of text they could be levels.
const MISSING_NUMBERS: [&str; 24] = [
    "na", "nan", "-nan", "none", "null", "nil", "nd", "n.d.", "n.a.", "n.a", "n/a", "missing",
    "nat", "<na>", "(null)", "(blank)", "#div/0!", "#value!", "#num!", "#ref!", "#null!", "#name?",
    "#n/a", "#nv",
];

/// A cell with nothing but these, such as `--`, stands in for a number.
const PLACEHOLDER_SIGNS: &str = "*.-–—−?…";

/// Whether a cell means "missing" whatever the type of its column.
pub(super) fn is_missing_anywhere(cell: &str) -> bool {
    MISSING_ANYWHERE.contains(&cell)
}

/// Whether a cell means "missing" in a column of numbers or dates.
pub(super) fn is_missing_number(cell: &str) -> bool {
    cell.chars().all(|sign| PLACEHOLDER_SIGNS.contains(sign))
        || is_missing_anywhere(cell)
        || MISSING_NUMBERS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(cell))
}
