//! Named columns of one length, whose rows remember their lines in the data file.

mod categories;
mod column;
mod lines;

use std::sync::Arc;

pub(crate) use categories::{Categories, CategoriesBuilder};
pub(super) use column::UnreadableCell;
pub(crate) use column::{Column, Kind};
pub(super) use lines::Lines;

use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};

/// A column, or proof that the error which kept it from being made has been reported.
type ColumnResult = Result<Arc<Column>, Reported>;

/// A table of typed columns. Clones share the columns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    entries: Vec<Entry>,
    lines: Arc<Lines>,
    /// Each row's index in `lines`, once rows have been picked or moved.
    source_rows: Option<Arc<Vec<u32>>>,
    /// The table that each step of `transform` was given on the way to this one.
    pub step_inputs: Vec<Arc<Table>>,
}

#[derive(Clone, Debug)]
struct Entry {
    name: String,
    /// A column that the spec never mentions is not read, and has only its name.
    column: Option<ColumnResult>,
}

impl Table {
    /// A table none of whose columns has been read.
    pub(super) fn new(names: Vec<String>, lines: Arc<Lines>) -> Table {
        let entries = names.into_iter().map(|name| Entry { name, column: None });
        Table {
            entries: entries.collect(),
            lines,
            source_rows: None,
            step_inputs: Vec::new(),
        }
    }

    /// A table of one column, whose rows come from no file.
    pub fn of_column(name: &str, column: Column, rows: usize) -> Table {
        let mut table = Table::new(Vec::new(), Arc::new(Lines::without_file(rows)));
        table.set(name, Ok(column));
        table
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        match &self.source_rows {
            Some(rows) => rows.len(),
            None => self.lines.rows,
        }
    }

    /// The names of all columns, read or not.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| entry.name.as_str())
    }

    /// The columns that have been read or made.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &Arc<Column>)> {
        self.entries.iter().filter_map(|entry| match &entry.column {
            Some(Ok(column)) => Some((entry.name.as_str(), column)),
            _ => None,
        })
    }

    /// The column of that name, unless there is none or it was not read. It is `Some(Err)` if
    /// the column could not be made, which has been reported.
    pub fn get(&self, name: &str) -> Option<&ColumnResult> {
        let entry = self.entries.iter().find(|entry| entry.name == name)?;
        entry.column.as_ref()
    }

    /// The column that the spec names, or an error at that name.
    pub fn column(
        &self,
        name: &Spanned<String>,
        report: &mut Report,
    ) -> Result<Arc<Column>, Reported> {
        match self.get(name) {
            Some(column) => column.clone(),
            None => Err(report.fail(self.unknown_column(name).at(name.span))),
        }
    }

    /// The error for a name that is no column's, with a suggestion.
    pub fn unknown_column(&self, name: &str) -> Problem {
        let message = format!("the data has no column {}", quoted(name));
        let help = wording::suggestion(name, "columns", self.names());
        Problem::error(Code::UnknownColumn, message).help(help)
    }

    /// Adds or replaces a column.
    pub fn set(&mut self, name: &str, column: Result<Column, Reported>) {
        self.set_shared(name, column.map(Arc::new));
    }

    /// As [`Self::set`], for a column that is held elsewhere too.
    pub fn set_shared(&mut self, name: &str, column: ColumnResult) {
        match self.entries.iter_mut().find(|entry| entry.name == name) {
            Some(entry) => entry.column = Some(column),
            None => self.entries.push(Entry {
                name: name.to_owned(),
                column: Some(column),
            }),
        }
    }

    /// Adds a column that the spec never mentions.
    pub fn add_unread_column(&mut self, name: String) {
        self.entries.push(Entry { name, column: None });
    }

    /// The table with only these of its columns.
    pub fn select_columns(mut self, names: &[&str]) -> Table {
        self.entries
            .retain(|entry| names.contains(&entry.name.as_str()));
        self
    }

    /// The given rows, in that order.
    pub fn take(&self, rows: &[u32]) -> Table {
        let source_rows = match &self.source_rows {
            Some(source) => rows.iter().map(|&row| source[row as usize]).collect(),
            None => rows.to_vec(),
        };
        let mut entries = self.entries.clone();
        for entry in &mut entries {
            if let Some(Ok(column)) = &mut entry.column {
                *column = Arc::new(column.take(rows));
            }
        }
        Table {
            entries,
            lines: Arc::clone(&self.lines),
            source_rows: Some(Arc::new(source_rows)),
            step_inputs: self.step_inputs.clone(),
        }
    }

    /// Adds to a problem the file and line that `row` came from.
    pub fn at_row(&self, problem: Problem, row: usize) -> Problem {
        let source_row = match &self.source_rows {
            Some(source) => source[row] as usize,
            None => row,
        };
        self.lines.at_row(problem, source_row)
    }
}
