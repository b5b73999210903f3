//! Which file and line each row came from.

use std::sync::Arc;

use crate::diagnostic::DataLine;

#[derive(Clone, Debug, Default)]
pub(super) struct Lines {
    /// The rows that do not follow on from the row before, each with its line.
    jumps: Vec<(usize, usize)>,
    /// The first row of each file.
    files: Vec<(usize, Arc<str>)>,
    pub rows: usize,
}

impl Lines {
    pub fn of_file(name: &Arc<str>) -> Lines {
        Lines {
            files: vec![(0, Arc::clone(name))],
            ..Lines::default()
        }
    }

    pub fn unplaced(rows: usize) -> Lines {
        Lines {
            rows,
            ..Lines::default()
        }
    }

    /// Adds `count` rows on successive lines.
    #[inline]
    pub fn push(&mut self, line: usize, count: usize) {
        if self
            .jumps
            .last()
            .is_none_or(|(row, first)| first + (self.rows - row) != line)
        {
            self.jumps.push((self.rows, line));
        }
        self.rows += count;
    }

    /// Adds rows whose lines were counted from `offset`.
    pub fn append(&mut self, more: Lines, offset: usize) {
        self.jumps.extend(
            more.jumps
                .into_iter()
                .map(|(row, line)| (row + self.rows, line + offset)),
        );
        self.files.extend(
            more.files
                .into_iter()
                .map(|(row, name)| (row + self.rows, name)),
        );
        self.rows += more.rows;
    }

    pub fn line(&self, row: usize) -> Option<usize> {
        let (start, first) =
            self.jumps[..self.jumps.partition_point(|(start, _)| *start <= row)].last()?;
        Some(first + (row - start))
    }

    pub fn get(&self, row: usize) -> Option<DataLine> {
        let (_, file) =
            self.files[..self.files.partition_point(|(start, _)| *start <= row)].last()?;
        Some(DataLine {
            file: file.to_string(),
            line: self.line(row)?,
        })
    }
}
