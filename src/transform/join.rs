//! The columns of another table, added to the rows that match.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::groups::identities;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::limits;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::spec::{Join, JoinKind};

/// Added to a name that both tables have.
pub(crate) const RIGHT_ENDING: &str = "_right";

/// A row with a blank key, which matches none.
const BLANK: u32 = u32::MAX;

pub(super) fn join(
    spec: &Join,
    left: &Table,
    right: &Table,
    report: &mut Report,
) -> Result<Table, Reported> {
    let right_on = spec.right_on.as_ref().unwrap_or(&spec.on);
    if spec.on.is_empty() || right_on.len() != spec.on.len() {
        let problem = Problem::error(
            Code::InvalidValue,
            "a join needs the same number of columns from each table, and at least one",
        );
        return Err(report.fail(problem.at(right_on.span).help("list them under `on`")));
    }
    let pairs = diagnostic::all(
        spec.on
            .iter()
            .zip(right_on.iter())
            .map(|(own, other)| Ok([left.column(own, report)?, right.column(other, report)?])),
    )?;
    let keys = keys(&pairs, left.len() + right.len());
    let (own_keys, other_keys) = keys.split_at(left.len());
    let mut matches: Vec<Vec<u32>> = vec![
        Vec::new();
        keys.iter()
            .filter(|key| **key != BLANK)
            .max()
            .map_or(0, |last| *last as usize + 1)
    ];
    (0..)
        .zip(other_keys)
        .filter(|(_, key)| **key != BLANK)
        .for_each(|(row, key)| matches[*key as usize].push(row));
    let matching = |row: usize| {
        matches
            .get(own_keys[row] as usize)
            .map_or(&[][..], Vec::as_slice)
    };
    let made: usize = (0..left.len()).map(|row| matching(row).len()).sum();
    report.take(
        limits::MADE_ROWS
            .check(made.saturating_sub(left.len()))
            .map_err(|problem| {
                problem
                    .at(spec.on.span)
                    .help("join on columns that tell the other table's rows apart")
            }),
    )?;

    let is_inner = spec.how == Some(JoinKind::Inner);
    if made == 0 {
        let problem = Problem::error(
            Code::NoRows,
            format!("no row has a match in {}", quoted(&spec.on[0])),
        )
        .at(spec.on.span);
        return Err(report.fail(problem.help("check that both tables spell these values alike")));
    }
    let fate = if is_inner {
        "with no match left out"
    } else {
        "with no match given blanks"
    };
    for (is_noted, what) in [
        ((|count| count == 0) as fn(usize) -> bool, fate),
        (|count| count > 1, "with several matches repeated"),
    ] {
        let mut rows = (0..left.len()).filter(|row| is_noted(matching(*row).len()));
        if let Some(first) = rows.next() {
            let message = format!(
                "{} of {} {what}",
                counted(rows.count() + 1, "row"),
                left.len()
            );
            report.add(left.blame(
                Problem::note(Code::UnmatchedRows, message).at(spec.on.span),
                first,
            ));
        }
    }
    let partners = |row: usize| {
        if matching(row).is_empty() && !is_inner {
            &[BLANK]
        } else {
            matching(row)
        }
    };
    let (own_rows, other_rows): (Vec<u32>, Vec<u32>) = (0..left.len())
        .flat_map(|row| partners(row).iter().map(move |other| (row as u32, *other)))
        .unzip();
    let mut joined = left.take(&own_rows);
    for name in right.names().filter(|name| {
        spec.on
            .iter()
            .zip(right_on.iter())
            .all(|(own, other)| own.value != *name || other.value != *name)
    }) {
        let new_name = if left.names().any(|known| known == name) {
            format!("{name}{RIGHT_ENDING}")
        } else {
            name.to_owned()
        };
        match right.get(name) {
            Some(column) => joined.set(
                &new_name,
                column.clone().map(|column| column.take(&other_rows)),
            ),
            None => joined.add_name(new_name),
        }
    }
    Ok(joined)
}

/// A number for each row of both tables, the same where all their keys are. Unlike types are matched as text.
fn keys(pairs: &[[Arc<Column>; 2]], rows: usize) -> Vec<u32> {
    let mut keys = vec![0_u32; rows];
    for pair in pairs {
        let is_alike = pair[0].kind == pair[1].kind && !pair[0].is_code && !pair[1].is_code;
        let both = Column::end_to_end(pair, if is_alike { pair[0].kind } else { Kind::Text });
        let blank = if both.kind == Kind::Text {
            u64::from(u32::MAX)
        } else {
            u64::MAX
        };
        let mut known: FxHashMap<(u32, u64), u32> = FxHashMap::default();
        for (key, identity) in keys.iter_mut().zip(identities(&both)) {
            let next = known.len() as u32;
            *key = if *key == BLANK || identity == blank {
                BLANK
            } else {
                *known
                    .entry((*key, identity.rotate_left(32)))
                    .or_insert(next)
            };
        }
    }
    keys
}
