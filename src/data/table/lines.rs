//! Which file and line each row came from. Rows mostly follow line by line, so only the runs are
//! stored.

use std::sync::Arc;

use crate::diagnostic::{DataLine, Problem};

#[derive(Clone, Debug, Default)]
pub(in crate::data) struct Lines {
    runs: Vec<Run>,
    files: Vec<FileStart>,
    /// The number of rows.
    pub rows: usize,
}

/// Rows on successive lines, up to the start of the next run.
#[derive(Clone, Debug)]
struct Run {
    first_row: usize,
    first_line: usize,
}

#[derive(Clone, Debug)]
struct FileStart {
    first_row: usize,
    name: Arc<str>,
}

impl Run {
    #[inline]
    fn line(&self, row: usize) -> usize {
        self.first_line + (row - self.first_row)
    }
}

impl Lines {
    /// No rows yet, of the named file.
    pub fn of_file(name: &Arc<str>) -> Lines {
        let file = FileStart {
            first_row: 0,
            name: Arc::clone(name),
        };
        Lines {
            files: vec![file],
            ..Lines::default()
        }
    }

    /// Rows that were computed, and have no lines.
    pub fn without_file(rows: usize) -> Lines {
        Lines {
            rows,
            ..Lines::default()
        }
    }

    /// Adds `count` rows on successive lines, from `line` on.
    #[inline]
    pub fn push(&mut self, line: usize, count: usize) {
        let expected_line = self.runs.last().map(|run| run.line(self.rows));
        if expected_line != Some(line) {
            self.runs.push(Run {
                first_row: self.rows,
                first_line: line,
            });
        }
        self.rows += count;
    }

    /// Adds rows whose lines were counted from `line_offset`.
    pub fn append(&mut self, more: Lines, line_offset: usize) {
        for run in more.runs {
            self.runs.push(Run {
                first_row: run.first_row + self.rows,
                first_line: run.first_line + line_offset,
            });
        }
        for file in more.files {
            self.files.push(FileStart {
                first_row: file.first_row + self.rows,
                name: file.name,
            });
        }
        self.rows += more.rows;
    }

    /// The line of a row within its file.
    pub fn line(&self, row: usize) -> Option<usize> {
        let started = self.runs.partition_point(|run| run.first_row <= row);
        let run = self.runs[..started].last()?;
        Some(run.line(row))
    }

    /// The file and line of a row.
    pub fn get(&self, row: usize) -> Option<DataLine> {
        let started = self.files.partition_point(|file| file.first_row <= row);
        let file = self.files[..started].last()?;
        Some(DataLine {
            file: file.name.to_string(),
            line: self.line(row)?,
        })
    }

    /// Adds to a problem the file and line of a row, if it has them.
    pub fn at_row(&self, problem: Problem, row: usize) -> Problem {
        match self.get(row) {
            Some(line) => problem.in_data(line),
            None => problem,
        }
    }
}
