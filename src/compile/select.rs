//! Picks the rows that a layer can draw, and accounts for each one that it cannot.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::bind::{BoundLayer, Field, Reading};
use super::pairs;
use crate::base::{number, parallel};
use crate::data::{Categories, Table};
use crate::diagnostic::wording::{self, counted, quoted};
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::scale::Transform;
use crate::spec::{Channel, WeightType};

#[derive(Clone)]
pub(super) struct Selection {
    /// The rows that the mark gets, unless they are all the table's.
    pub kept: Option<Arc<Vec<u32>>>,
    pub length: usize,
    /// The rows that are not drawn, in order. Gaps in a line are both kept and dropped.
    pub dropped: Vec<u32>,
}

impl Selection {
    pub fn all(length: usize) -> Selection {
        Selection {
            kept: None,
            length,
            dropped: Vec::new(),
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.length).map(|index| {
            self.kept
                .as_ref()
                .map_or(index, |kept| kept[index] as usize)
        })
    }
}

/// The rows that one column loses.
#[derive(Default)]
struct Losses {
    blank: Vec<u32>,
    unreadable: Vec<u32>,
    off_scale: Vec<u32>,
}

impl Losses {
    fn of(field: &Field) -> Losses {
        let mut losses = Losses::default();
        match &field.reading {
            Reading::Levels(levels) => {
                losses.blank =
                    parallel::positions(&levels.codes, |code| *code == Categories::MISSING)
            }
            Reading::Values(transform) => {
                let values = field.column.numbers();
                let rows = match transform.is_bounded() {
                    true => parallel::positions(values, |value| !transform.accepts(*value)),
                    false => parallel::positions(values, |value| value.is_nan()),
                };
                for (row, value) in rows.into_iter().map(|row| (row, values[row as usize])) {
                    match (value.is_nan(), field.column.unreadable_at(row as usize)) {
                        (false, _) => losses.off_scale.push(row),
                        (true, Some(_)) => losses.unreadable.push(row),
                        (true, None) => losses.blank.push(row),
                    }
                }
            }
        }
        losses
    }

    fn rows(&self) -> impl Iterator<Item = u32> {
        self.blank
            .iter()
            .chain(&self.unreadable)
            .chain(&self.off_scale)
            .copied()
    }
}

pub(super) fn select(layer: &BoundLayer<'_>, report: &mut Report) -> Result<Selection, Reported> {
    let table = &layer.table;
    let channels = layer
        .fields
        .iter()
        .filter(|(channel, _)| **channel != Channel::Label)
        .map(|(channel, field)| (Some(*channel), field));
    let others = [&layer.facets.x, &layer.facets.y]
        .into_iter()
        .flatten()
        .chain(&layer.needs)
        .map(|field| (None, field));
    let (mut removed, mut gaps, mut blank, mut blank_in) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (channel, field) in channels.chain(others) {
        field
            .levels()
            .and_then(|levels| levels.similar_warning(&field.name, table))
            .into_iter()
            .for_each(|warning| report.add(warning.at(field.name.span)));
        let losses = Losses::of(field);
        if !losses.unreadable.is_empty() {
            field
                .column
                .unreadable_warning(&field.name, table)
                .into_iter()
                .for_each(|warning| report.add(warning.at(field.name.span)));
        }
        if let (Some(first), Reading::Values(transform)) =
            (losses.off_scale.first(), &field.reading)
        {
            report.add(table.blame(
                off_scale(field, channel, *transform, &losses.off_scale),
                *first as usize,
            ));
        }
        let is_gap = layer.plan.keeps_gaps
            && matches!(
                channel,
                Some(Channel::X | Channel::Y | Channel::Low | Channel::High)
            );
        (if is_gap { &mut gaps } else { &mut removed }).extend(losses.rows());
        // A matrix has said which of its columns have blanks.
        if channel.is_none_or(|channel| {
            field.name.value != pairs::position(channel, field.name.span).value
        }) {
            blank_in.extend((!losses.blank.is_empty()).then_some(&field.name));
            blank.extend(losses.blank);
        }
    }
    if let Some(weight) = layer.fields.get(&Channel::Weight) {
        removed.extend(report.take(weightless_rows(weight, layer.weight_type(), table))?);
    }
    let (blank, dropped, removed) = (
        distinct(blank),
        distinct([&removed[..], &gaps].concat()),
        distinct(removed),
    );
    let names: BTreeSet<String> = blank_in.iter().map(|name| quoted(name)).collect();
    let names = wording::joined(&Vec::from_iter(names), "or");
    if dropped.len() == table.len() && layer.checked.definition.reads_data {
        let cause = if blank.len() == table.len() {
            format!("each is blank in {names}")
        } else {
            "each has a blank, a zero weight or a value off the scale".to_owned()
        };
        let problem = Problem::error(
            Code::NoRows,
            format!(
                "none of the {} can be drawn: {cause}",
                counted(table.len(), "row")
            ),
        );
        return Err(report.fail(
            problem
                .at(blank_in
                    .first()
                    .map_or(layer.checked.span, |name| name.span))
                .help("check the columns that the layer uses"),
        ));
    }
    if let Some((first, name)) = blank.first().zip(blank_in.first()) {
        let message = format!(
            "{} of {} left out for a blank in {names}",
            counted(blank.len() / layer.copies, "row"),
            table.len() / layer.copies
        );
        report.add(table.blame(
            Problem::note(Code::MissingValues, message).at(name.span),
            *first as usize,
        ));
    }
    let kept = (!removed.is_empty()).then(|| Arc::new(others_than(&removed, table.len())));
    Ok(Selection {
        kept,
        length: table.len() - removed.len(),
        dropped,
    })
}

fn others_than(removed: &[u32], length: usize) -> Vec<u32> {
    let (mut kept, mut start) = (Vec::with_capacity(length - removed.len()), 0);
    for end in removed.iter().copied().chain([length as u32]) {
        kept.extend(start..end);
        start = end + 1;
    }
    kept
}

fn distinct(mut rows: Vec<u32>) -> Vec<u32> {
    rows.sort();
    rows.dedup();
    rows
}

fn off_scale(
    field: &Field,
    channel: Option<Channel>,
    transform: Transform,
    rows: &[u32],
) -> Problem {
    let value = number::plain(field.column.numbers()[rows[0] as usize]);
    let (place, help) = match channel {
        Some(Channel::Size) => (
            "as a size".to_owned(),
            "derive the size from `abs(…)`, and show the sign by colour",
        ),
        _ => (
            format!("on a {} scale", transform.name()),
            "`scale: symlog` shows zero and negative values",
        ),
    };
    let message = format!(
        "{} left out: {value} in {} cannot be shown {place}",
        counted(rows.len(), "row"),
        quoted(&field.name)
    );
    Problem::warning(Code::OutsideScale, message)
        .at(field.name.span)
        .help(help)
}

/// The rows of weight zero, which stand for no rows. Fails on a weight that cannot be.
fn weightless_rows(field: &Field, kind: WeightType, table: &Table) -> Result<Vec<u32>, Problem> {
    const HEAVIEST: f64 = 1e15;
    let weights = field.column.numbers();
    let fault = |weight: f64| {
        match weight {
        ..0.0 => Some(("is negative", "a weight is 0 or more; correct the cell, or filter the row out")),
        _ if kind != WeightType::Frequency => (weight > 1e150).then_some(("is too large", "scale the weights down")),
        HEAVIEST.. => Some(("is too large to count exactly", "scale the weights down, with `type: sampling`")),
        _ => (weight.fract() > 0.0).then_some(("is not a whole number", "a frequency weight counts rows; add `type: sampling` for survey weights, or `type: precision` for a weighted fit")),
    }
    };
    if let Some((row, (fault, help))) = weights
        .iter()
        .enumerate()
        .find_map(|(row, weight)| Some((row, fault(*weight)?)))
    {
        let message = format!(
            "the weight {} in {} {fault}",
            number::plain(weights[row]),
            quoted(&field.name)
        );
        return Err(table.blame(
            Problem::error(Code::InvalidWeight, message)
                .at(field.name.span)
                .help(help),
            row,
        ));
    }
    Ok((0..)
        .zip(weights.iter())
        .filter(|(_, weight)| **weight == 0.0)
        .map(|(row, _)| row)
        .collect())
}
