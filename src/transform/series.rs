//! The series of a `window` step: takes its `by` and `order`, and gives each group's rows in order.
//!
//! A window counts rows, which stand for time only if each has a place of its own and the places
//! are evenly spaced. This finds where they are not: blanks, ties and gaps.

use super::NO_ROW;
use super::call::Call;
use super::groups::{self, Group};
use super::sort::{self, RowOrder};
use super::spacing::Spacing;
use crate::data::Table;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Report, Reported, Severity};
use crate::spec::Window;

pub(super) struct Series<'a> {
    /// All the rows of each group.
    pub groups: Vec<Group>,
    /// The rows of each group that have a place in the order, in that order.
    pub ordered: Vec<Group>,
    order: RowOrder<'a>,
    table: &'a Table,
}

impl<'a> Series<'a> {
    pub fn new(spec: &'a Window, table: &'a Table, report: &mut Report) -> Result<Self, Reported> {
        let keys = spec.order.as_deref().unwrap_or_default();
        let order = RowOrder::new(keys, table, report)?;
        let by = spec.by.as_deref().unwrap_or_default();
        let groups = groups::partition(by, order.sorted_rows(), table, report)?;

        let mut ordered = groups.clone();
        for rows in &mut ordered {
            rows.retain(|&row| !order.has_blank(row));
        }
        if !keys.is_empty() {
            order.break_ties(&mut ordered);
        }
        Ok(Self {
            groups,
            ordered,
            order,
            table,
        })
    }

    /// For each row of the table, the index of its group.
    pub fn group_of_each_row(&self) -> Vec<u32> {
        let mut indices = vec![NO_ROW; self.table.len()];
        for (index, rows) in self.groups.iter().enumerate() {
            for &row in rows {
                indices[row as usize] = index as u32;
            }
        }
        indices
    }

    /// Whether any rows share a place. With no `order`, all do.
    pub fn has_ties(&self) -> bool {
        self.neighbors().any(|[a, b]| self.order.are_tied(a, b))
    }

    pub fn is_ordered_by(&self, name: &str) -> bool {
        self.order.keys.iter().any(|key| key.column.value == name)
    }

    /// Each row that follows another in its series, after that other.
    pub fn neighbors(&self) -> impl Iterator<Item = [u32; 2]> {
        let pairs = self.ordered.iter().flat_map(|rows| rows.windows(2));
        pairs.map(|pair| [pair[0], pair[1]])
    }
}

/// Diagnostics, for a call that depends on the order.
impl Series<'_> {
    /// Counts the rows that have no place in the order, if there are any.
    pub fn note_unplaced_rows(&self, report: &mut Report) {
        for (key, values) in self.order.keys.iter().zip(&self.order.values) {
            let Some(first) = values.iter().position(|value| value.is_nan()) else {
                continue;
            };
            let name = &key.column;
            if let Some(Ok(column)) = self.table.get(name)
                && let Some(warning) = column.unreadable_warning(name, self.table)
            {
                report.add(warning.at(name.span));
            }

            let count = values.iter().filter(|value| value.is_nan()).count();
            let message = format!(
                "{} left out of the window's order for a blank in {}",
                counted(count, "row"),
                quoted(name)
            );
            let note = Problem::note(Code::MissingValues, message)
                .at(name.span)
                .help("what follows the order is blank there; fill in the cell, or filter it out");
            report.add(self.table.at_row(note, first));
        }
    }

    /// Tells of rows that share a place. It is a warning if they differ in the `values` that the
    /// call reads, since another order would then give other numbers.
    pub fn report_ties(&self, call: &Call<'_>, values: Option<&[f64]>, report: &mut Report) {
        let Some(first_key) = self.order.keys.first() else {
            return;
        };
        let ties = || self.neighbors().filter(|&[a, b]| self.order.are_tied(a, b));
        let differs = |&[a, b]: &[u32; 2]| {
            values.is_some_and(|values| sort::compare_cells(values, a, b).is_ne())
        };
        let (severity, [_, row]) = match (ties().find(differs), ties().next()) {
            (Some(tie), _) => (Severity::Warning, tie),
            (None, Some(tie)) => (Severity::Note, tie),
            (None, None) => return,
        };

        let message = format!(
            "`order` has {}; `{}` takes tied rows in the order of their other columns",
            counted(ties().count(), "tie"),
            call.text()
        );
        let problem = Problem::new(severity, Code::TiedOrder, message)
            .at(first_key.column.span)
            .help("add a column to `order`, part the series with `by`, or `aggregate` first");
        report.add(self.table.at_row(problem, row as usize));
    }

    /// Tells of each key whose steps are uneven within a series, or else of a gap between keys.
    pub fn note_uneven_steps(&self, call: &Call<'_>, report: &mut Report) {
        let note = |fault: String, key: usize, row: u32| {
            let message = format!("`{}` counts rows, but {fault}", call.text());
            let help = "a window reaches across any gap; add blank rows for what is missing, or \
                        part the series with `by`";
            let note = Problem::note(Code::UnevenSteps, message)
                .at(self.order.keys[key].column.span)
                .help(help);
            self.table.at_row(note, row as usize)
        };

        let spacing = Spacing::new(&self.order, self.table);
        let mut are_keys_even = true;
        for (index, key) in self.order.keys.iter().enumerate() {
            if let Some(steps) = spacing.uneven_steps(&self.ordered, index) {
                let name = quoted(&key.column);
                let fault = format!("the steps of {name} are uneven: from {}", steps.described());
                report.add(note(fault, index, steps.row_after_longest));
                are_keys_even = false;
            }
        }

        let mut series = self.ordered.iter();
        if are_keys_even
            && let Some([before, after]) = series.find_map(|rows| spacing.gap_between_cycles(rows))
        {
            let from = self.place_of(before);
            let to = self.place_of(after);
            report.add(note(
                format!("`order` has a gap: from {from} to {to}"),
                0,
                after,
            ));
        }
    }

    /// The keys of one row: "2015, 3".
    fn place_of(&self, row: u32) -> String {
        let mut cells = Vec::new();
        for key in self.order.keys {
            if let Some(Ok(column)) = self.table.get(&key.column) {
                let cell = column.take(&[row]).categories();
                cells.push(cell.get(0).unwrap_or_default().to_owned());
            }
        }
        cells.join(", ")
    }
}
