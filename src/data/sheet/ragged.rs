//! A tally of the rows that have more cells than the header, or of those that have fewer.

use crate::diagnostic::wording::counted;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RaggedRows {
    pub count: usize,
    /// The line of the first such row.
    pub first_line: usize,
    /// How many cells that row has.
    first_width: usize,
}

impl RaggedRows {
    /// Counts a row of `width` cells.
    pub fn add(&mut self, line: usize, width: usize) {
        if self.count == 0 {
            self.first_line = line;
            self.first_width = width;
        }
        self.count += 1;
    }

    /// Counts later rows, whose lines were counted from `line_offset`.
    pub fn append(&mut self, more: RaggedRows, line_offset: usize) {
        if self.count == 0 {
            self.first_line = more.first_line + line_offset;
            self.first_width = more.first_width;
        }
        self.count += more.count;
    }

    pub fn message(&self, header_width: usize) -> String {
        if self.count == 1 {
            let cells = counted(self.first_width, "cell");
            return format!("a row has {cells}, but the header has {header_width}");
        }
        format!(
            "{} rows do not have the header's {header_width} cells; the first has {}",
            self.count, self.first_width
        )
    }
}
