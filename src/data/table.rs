//! Named columns of one length, whose rows remember their lines in the data file.

use std::sync::Arc;

use super::Column;
use super::lines::Lines;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};

/// A column, or proof that the error which kept it from being made has been reported.
type Slot = Result<Arc<Column>, Reported>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    /// A column that the spec never mentions has only its name.
    columns: Vec<(String, Option<Slot>)>,
    lines: Arc<Lines>,
    /// Each row's place in `lines`, once rows have been picked or moved.
    picked: Option<Arc<Vec<u32>>>,
}

impl Table {
    pub(super) fn new(names: Vec<String>, lines: Arc<Lines>) -> Table {
        Table {
            columns: names.into_iter().map(|name| (name, None)).collect(),
            lines,
            picked: None,
        }
    }

    /// A table of one column, whose rows come from no file.
    pub fn of_column(name: &str, column: Column, rows: usize) -> Table {
        let mut table = Table::new(Vec::new(), Arc::new(Lines::unplaced(rows)));
        table.set(name, Ok(column));
        table
    }

    pub fn len(&self) -> usize {
        self.picked
            .as_ref()
            .map_or(self.lines.rows, |rows| rows.len())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|(name, _)| name.as_str())
    }

    pub fn get(&self, name: &str) -> Option<&Slot> {
        self.columns
            .iter()
            .find(|(known, _)| known == name)?
            .1
            .as_ref()
    }

    /// The column that the spec names, or an error at that name.
    pub fn column(
        &self,
        name: &Spanned<String>,
        report: &mut Report,
    ) -> Result<Arc<Column>, Reported> {
        self.get(name)
            .cloned()
            .unwrap_or_else(|| Err(report.fail(self.unknown_column(name).at(name.span))))
    }

    pub fn unknown_column(&self, name: &str) -> Problem {
        Problem::error(
            Code::UnknownColumn,
            format!("the data has no column {}", quoted(name)),
        )
        .help(wording::suggestion(name, "columns", self.names()))
    }

    /// Adds or replaces a column.
    pub fn set(&mut self, name: &str, column: Result<Column, Reported>) {
        self.share(name, column.map(Arc::new));
    }

    /// The columns that have been read or made.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &Arc<Column>)> {
        self.columns
            .iter()
            .filter_map(|(name, slot)| Some((name.as_str(), slot.as_ref()?.as_ref().ok()?)))
    }

    /// Adds a column that the spec never mentions.
    pub fn add_name(&mut self, name: String) {
        self.columns.push((name, None));
    }

    /// The table with only these of its columns.
    pub fn keeping(mut self, names: &[&str]) -> Table {
        self.columns
            .retain(|(name, _)| names.contains(&name.as_str()));
        self
    }

    /// As [`Self::set`], for a column that is held elsewhere too.
    pub fn share(&mut self, name: &str, column: Slot) {
        let slot = Some(column);
        match self.columns.iter_mut().find(|(known, _)| known == name) {
            Some((_, old)) => *old = slot,
            None => self.columns.push((name.to_owned(), slot)),
        }
    }

    /// The given rows, in that order.
    pub fn take(&self, rows: &[u32]) -> Table {
        let taken = |slot: &Slot| slot.clone().map(|column| Arc::new(column.take(rows)));
        let picked = rows
            .iter()
            .map(|&row| {
                self.picked
                    .as_ref()
                    .map_or(row, |picked| picked[row as usize])
            })
            .collect();
        Table {
            columns: self
                .columns
                .iter()
                .map(|(name, slot)| (name.clone(), slot.as_ref().map(taken)))
                .collect(),
            lines: Arc::clone(&self.lines),
            picked: Some(Arc::new(picked)),
        }
    }

    /// Adds to a problem the line that `row` came from.
    pub fn blame(&self, problem: Problem, row: usize) -> Problem {
        match self.lines.get(
            self.picked
                .as_ref()
                .map_or(row, |picked| picked[row] as usize),
        ) {
            Some(line) => problem.in_data(line),
            None => problem,
        }
    }
}
