//! Guesses which of a table's first rows is the header, and where the data start.
//!
//! Each row is held against the [`Body`], a profile of the rows that are surely data: how wide they
//! are, and which of their columns hold values (numbers or dates).

use super::Layout;
use super::body::Body;
use super::row::Row;

/// How many rows under the header may be passed over as units or comments.
const MAX_UNIT_ROWS: usize = 3;

/// How many rows above the data a header that is written as a comment may be.
const MAX_COMMENT_DISTANCE: usize = 2;

/// The names of the columns, and the row at which the data start.
pub(super) fn layout(rows: &[Row], body: &Body) -> Layout {
    // The table starts at the first row that is too wide to be a title, if any is.
    let first_wide = rows.iter().position(|row| is_table_row(row, body));
    let Some(first) = first_wide.or_else(|| rows.iter().position(Row::is_content)) else {
        return Layout::without_header(rows.len());
    };

    // A preamble can be as wide as the table, so a later row may have the better claim.
    let best = best_candidate(rows, first, body);
    let row = &rows[best];

    // With no words over the columns of values, the row may be data itself.
    if !body.value_columns.is_empty() && !body.has_words(row) {
        if body.is_matched_by(row)
            && let Some(layout) = header_in_comment(rows, best, body)
        {
            return layout;
        }
        // `2019, 2020, 2021` is a header, though it is all values.
        if row.has_only_values() && !row.is_run_of_years() {
            return Layout::without_header(best);
        }
    }

    Layout {
        names: row.cells.clone(),
        header_row: Some(best),
        first_data_row: first_row_after_units(rows, best, body),
    }
}

/// Of the wide rows from `first` down to the data, the one most likely to be the header.
fn best_candidate(rows: &[Row], first: usize, body: &Body) -> usize {
    let mut best = first;
    for (index, row) in rows.iter().enumerate().skip(first + 1) {
        if !is_table_row(row, body) {
            continue;
        }
        // A row such as `Operator:, 7` has values, but is still preamble.
        let is_data = !body.has_words(row) && !row.is_metadata();
        if is_data || !has_content_after(rows, index) {
            break;
        }
        if is_better_header(row, &rows[best], &rows[best + 1..index], body) {
            best = index;
        }
    }
    best
}

/// Whether `later` has more claim to be the header than `earlier`, given the rows `between` them.
fn is_better_header(later: &Row, earlier: &Row, between: &[Row], body: &Body) -> bool {
    // `Operator:, Smith` is preamble.
    if earlier.is_metadata() {
        return true;
    }
    // `(s), (mV)` stands under the header.
    if later.looks_like_units() {
        return false;
    }

    // A preamble is often parted from the table by a blank line, or is not as wide.
    let has_lines_between = later.line > earlier.line + 1;
    let is_set_apart = has_lines_between && !between.iter().any(|row| body.has_words(row));
    let has_better_width = later.cells.len() == body.width && earlier.cells.len() != body.width;
    let has_more_names = later.filled_count() > earlier.filled_count();
    is_set_apart || has_better_width || has_more_names
}

/// A header such as `# time volts`: a comment just above the data, with a name for each column.
fn header_in_comment(rows: &[Row], first_data_row: usize, body: &Body) -> Option<Layout> {
    let farthest = first_data_row.saturating_sub(MAX_COMMENT_DISTANCE);
    for index in (farthest..first_data_row).rev() {
        if !rows[index].is_comment() {
            continue;
        }
        let names = names_in_comment(&rows[index], body.width);
        if names.len() == body.width {
            return Some(Layout {
                names,
                header_row: Some(index),
                first_data_row,
            });
        }
    }
    None
}

/// The cells of a comment without its marker. A marker that is a cell by itself is the name `#`
/// if the row needs it to be as wide as the data.
fn names_in_comment(comment: &Row, width: usize) -> Vec<String> {
    let mut names = comment.cells.clone();
    let first = comment.cell(0).trim_start_matches(['#', '%', '/', ' ']);
    if !first.is_empty() {
        names[0] = first.to_owned();
    } else if names.len() == width {
        names[0] = "#".to_owned();
    } else {
        names.remove(0);
    }
    names
}

/// The index after the header and any units or comments under it. The last row with content is
/// never taken for units, since that would leave no data.
fn first_row_after_units(rows: &[Row], header_row: usize, body: &Body) -> usize {
    let mut last_skipped = header_row;
    let below = (header_row + 1..rows.len()).filter(|&index| !rows[index].is_blank());
    for index in below.take(MAX_UNIT_ROWS) {
        let row = &rows[index];
        let is_data = !row.is_comment() && !body.has_words(row);
        if is_data || !has_content_after(rows, index) {
            break;
        }
        last_skipped = index;
    }
    last_skipped + 1
}

/// Whether a row has content, and too much of it to be a title.
fn is_table_row(row: &Row, body: &Body) -> bool {
    row.is_content() && body.is_spanned_by(row)
}

fn has_content_after(rows: &[Row], index: usize) -> bool {
    rows[index + 1..].iter().any(Row::is_content)
}
