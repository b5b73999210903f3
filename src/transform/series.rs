//! The series of a `window` step: takes its `by` and `order`, and gives each group's rows in order.
//!
//! A window counts rows, which stand for time only if each has a place of its own and the places
//! are evenly spaced. This finds where they are not: blanks, ties and gaps.

use std::cmp::Ordering;

use super::NO_ROW;
use super::call::Call;
use super::groups::{self, Group};
use super::sort::{self, RowOrder};
use crate::base::{calendar, number};
use crate::data::{Kind, Table};
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Report, Reported, Severity};
use crate::spec::Window;

/// Steps are even while the longest is at most this many times the shortest. That allows for months
/// of 28 and 31 days, for daylight saving, and for rounded times such as 0.08, 0.17, 0.25.
const MAX_STEP_RATIO: f64 = 1.15;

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

    /// Each row that follows another in its series, after that other.
    fn neighbors(&self) -> impl Iterator<Item = [u32; 2]> {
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

    /// Tells of a key of numbers or dates whose steps are uneven within a series.
    pub fn note_uneven_steps(&self, call: &Call<'_>, report: &mut Report) {
        for (index, key) in self.order.keys.iter().enumerate() {
            let name = &key.column;
            let kind = match self.table.get(name) {
                Some(Ok(column)) if matches!(column.kind, Kind::Number | Kind::Date) => column.kind,
                _ => continue,
            };
            let all_steps = self.ordered.iter().map(|rows| self.steps(rows, index));
            let uneven = all_steps.filter(|steps| steps.ratio() > MAX_STEP_RATIO);
            let Some(steps) = uneven.max_by(Steps::compare_unevenness) else {
                continue;
            };

            let message = format!(
                "`{}` counts rows, but the steps of {} are uneven: from {}",
                call.text(),
                quoted(name),
                steps.described(kind)
            );
            let note = Problem::note(Code::UnevenSteps, message).at(name.span).help(
                "a window reaches across any gap; add blank rows for what is missing, or part the \
                 series with `by`",
            );
            report.add(self.table.at_row(note, steps.row_after_longest as usize));
        }
    }

    /// The steps that one key takes along a series. Under `[year, month]`, the fall of the month
    /// from 12 to 1 is a step of the year.
    fn steps(&self, rows: &[u32], key: usize) -> Steps {
        let values = &self.order.values[key];
        let mut steps = Steps::NONE;
        for pair in rows.windows(2) {
            if self.order.deciding_key(pair[0], pair[1]) != Some(key) {
                continue;
            }
            let length = values[pair[1] as usize] - values[pair[0] as usize];
            steps.shortest = steps.shortest.min(length);
            if length > steps.longest {
                steps.longest = length;
                steps.row_after_longest = pair[1];
            }
        }
        steps
    }
}

/// The extremes of the steps between the rows of one series.
struct Steps {
    shortest: f64,
    longest: f64,
    row_after_longest: u32,
}

impl Steps {
    const NONE: Steps = Steps {
        shortest: f64::INFINITY,
        longest: 0.0,
        row_after_longest: NO_ROW,
    };

    fn ratio(&self) -> f64 {
        self.longest / self.shortest
    }

    fn compare_unevenness(&self, other: &Steps) -> Ordering {
        let by_ratio = self.ratio().total_cmp(&other.ratio());
        by_ratio.then(self.longest.total_cmp(&other.longest))
    }

    /// "1 to 58 days".
    fn described(&self, kind: Kind) -> String {
        let (unit, unit_name) = match kind {
            Kind::Date if self.longest > calendar::DAY => (calendar::DAY, " days"),
            Kind::Date => (1.0, " seconds"),
            _ => (1.0, ""),
        };
        let written = |length: f64| number::plain(number::significant(length / unit, 5));
        let shortest = written(self.shortest);
        let longest = written(self.longest);
        format!("{shortest} to {longest}{unit_name}")
    }
}
