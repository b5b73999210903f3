//! The `join` step adds the columns of another table, the right one, to the rows that match.
//!
//! It is a hash join. The result keeps the order of the left table, in which a row is repeated for
//! each of its matches. As in SQL, a blank matches nothing. Rows that have no match, or several,
//! are counted in a note.

use std::sync::Arc;

use super::NO_ROW;
use super::groups::{self, Group, KeyRefiner};
use crate::data::{Column, Kind, Table};
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, limits};
use crate::spec::{ColumnName, Join, JoinKind};

/// Added to the name of a column of the right table if the left table has that name too.
pub(crate) const RIGHT_SUFFIX: &str = "_right";

/// The key of a row that has a blank in one of the columns that must match.
const BLANK_KEY: u32 = u32::MAX;

pub(super) fn join(
    spec: &Join,
    left: &Table,
    right: &Table,
    report: &mut Report,
) -> Result<Table, Reported> {
    let kind = spec.how.unwrap_or(JoinKind::Left);
    let names = report.catch(key_names(spec))?;
    let columns = diagnostic::all(names.iter().map(|names| names.find(left, right, report)))?;

    let matches = Matches::find(&columns, left.len(), right.len());
    report.catch(check_match_count(&matches, spec))?;
    for note in notes(&matches, kind, left) {
        report.add(note.at(spec.on.span));
    }

    let rows = matches.joined_rows(kind);
    let mut joined = left.take(&rows.left);
    for name in right.names() {
        // A key that has one name in both tables would only be there twice.
        if names.iter().any(|names| names.are_both(name)) {
            continue;
        }
        let new_name = if left.names().any(|left_name| left_name == name) {
            format!("{name}{RIGHT_SUFFIX}")
        } else {
            name.to_owned()
        };
        match right.get(name) {
            Some(Ok(column)) => joined.set(&new_name, Ok(column.take(&rows.right))),
            Some(Err(reported)) => joined.set(&new_name, Err(*reported)),
            // The spec never mentions this column, so it has not been read.
            None => joined.add_unread_column(new_name),
        }
    }
    Ok(joined)
}

/// The names of two columns that must match, one in each table.
struct KeyNames<'a> {
    left: &'a ColumnName,
    right: &'a ColumnName,
}

/// Pairs each name under `on` with its name in the right table.
fn key_names(spec: &Join) -> Result<Vec<KeyNames<'_>>, Problem> {
    let right_on = spec.right_on.as_ref().unwrap_or(&spec.on);
    if spec.on.is_empty() || right_on.len() != spec.on.len() {
        let message = "a join needs the same number of columns from each table, and at least one";
        return Err(Problem::error(Code::InvalidValue, message)
            .at(right_on.span)
            .help("list them under `on`"));
    }
    let pairs = spec.on.iter().zip(right_on.iter());
    let names = pairs.map(|(left, right)| KeyNames { left, right });
    Ok(names.collect())
}

impl KeyNames<'_> {
    fn find(
        &self,
        left: &Table,
        right: &Table,
        report: &mut Report,
    ) -> Result<KeyColumns, Reported> {
        Ok(KeyColumns {
            left: left.column(self.left, report)?,
            right: right.column(self.right, report)?,
        })
    }

    fn are_both(&self, name: &str) -> bool {
        self.left.value == name && self.right.value == name
    }
}

/// Two columns that must match, one of each table.
struct KeyColumns {
    left: Arc<Column>,
    right: Arc<Column>,
}

impl KeyColumns {
    /// The left column followed by the right. Unlike types, and codes such as `007`, become text.
    fn concat(&self) -> Column {
        let KeyColumns { left, right } = self;
        let match_as_text = left.kind != right.kind || left.is_code || right.is_code;
        let kind = if match_as_text { Kind::Text } else { left.kind };
        Column::concat(&[Arc::clone(left), Arc::clone(right)], kind)
    }
}

/// A key for each row of the left table and then of the right, the same where all `columns` agree.
fn row_keys(columns: &[KeyColumns], row_count: usize) -> Vec<u32> {
    let mut keys = vec![0_u32; row_count];
    for pair in columns {
        let both = pair.concat();
        let blank = match both.kind {
            Kind::Text => groups::BLANK_TEXT,
            _ => groups::BLANK_NUMBER,
        };
        let mut refiner = KeyRefiner::default();
        for (key, identity) in keys.iter_mut().zip(groups::identities(&both)) {
            if *key == BLANK_KEY || identity == blank {
                *key = BLANK_KEY;
            } else {
                *key = refiner.refine(*key, identity);
            }
        }
    }
    keys
}

/// Which rows of the right table match each row of the left.
struct Matches {
    left_keys: Vec<u32>,
    right_rows_by_key: Vec<Group>,
}

/// For each row of the joined table, the row of either table that it comes from.
#[derive(Default)]
struct JoinedRows {
    left: Vec<u32>,
    /// [`NO_ROW`] where the left row has no match.
    right: Vec<u32>,
}

impl Matches {
    fn find(columns: &[KeyColumns], left_count: usize, right_count: usize) -> Matches {
        let mut keys = row_keys(columns, left_count + right_count);

        let max_key = keys.iter().filter(|&&key| key != BLANK_KEY).max();
        let key_count = max_key.map_or(0, |&key| key as usize + 1);
        let mut right_rows_by_key = vec![Group::new(); key_count];
        for (row, key) in keys.drain(left_count..).enumerate() {
            if key != BLANK_KEY {
                right_rows_by_key[key as usize].push(row as u32);
            }
        }

        Matches {
            left_keys: keys,
            right_rows_by_key,
        }
    }

    /// For each row of the left table in turn, the rows of the right table that match it.
    fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.left_keys.iter().map(|&key| match key {
            BLANK_KEY => &[],
            _ => self.right_rows_by_key[key as usize].as_slice(),
        })
    }

    fn joined_rows(&self, kind: JoinKind) -> JoinedRows {
        let mut rows = JoinedRows::default();
        for (left_row, mut right_rows) in self.iter().enumerate() {
            if right_rows.is_empty() && kind == JoinKind::Left {
                right_rows = &[NO_ROW];
            }
            for &right_row in right_rows {
                rows.left.push(left_row as u32);
                rows.right.push(right_row);
            }
        }
        rows
    }
}

/// Fails if the join would add too many rows, or if nothing matches at all.
fn check_match_count(matches: &Matches, spec: &Join) -> Result<(), Problem> {
    let match_count: usize = matches.iter().map(|rows| rows.len()).sum();

    let added_rows = match_count.saturating_sub(matches.left_keys.len());
    if let Err(error) = limits::MADE_ROWS.check(added_rows) {
        let help = "join on columns that tell the other table's rows apart";
        return Err(error.at(spec.on.span).help(help));
    }

    if match_count == 0 {
        let message = format!("no row has a match in {}", quoted(&spec.on[0]));
        return Err(Problem::error(Code::NoRows, message)
            .at(spec.on.span)
            .help("check that both tables spell these values alike"));
    }
    Ok(())
}

/// The notes on the rows of the left table that have no match, and on those that have several.
fn notes(matches: &Matches, kind: JoinKind, left: &Table) -> Vec<Problem> {
    let mut unmatched = RowTally::default();
    let mut repeated = RowTally::default();
    for (row, right_rows) in matches.iter().enumerate() {
        match right_rows.len() {
            0 => unmatched.add(row),
            1 => {}
            _ => repeated.add(row),
        }
    }

    let fate_of_unmatched = match kind {
        JoinKind::Left => "with no match given blanks",
        JoinKind::Inner => "with no match left out",
    };
    let notes = [
        unmatched.note(fate_of_unmatched, left),
        repeated.note("with several matches repeated", left),
    ];
    notes.into_iter().flatten().collect()
}

/// How many rows met with some fate, and the first of them.
#[derive(Default)]
struct RowTally {
    count: usize,
    first: Option<usize>,
}

impl RowTally {
    fn add(&mut self, row: usize) {
        self.count += 1;
        self.first.get_or_insert(row);
    }

    /// "2 rows of 10 …", unless there are none.
    fn note(&self, fate: &str, table: &Table) -> Option<Problem> {
        let first = self.first?;
        let message = format!("{} of {} {fate}", counted(self.count, "row"), table.len());
        Some(table.at_row(Problem::note(Code::UnmatchedRows, message), first))
    }
}
