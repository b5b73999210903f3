//! Finds the rows that a layer's columns lose, and says why they are lost.

use std::collections::{BTreeMap, BTreeSet};

use super::column_losses::ColumnLosses;
use super::open_ends::OpenEnds;
use crate::compile::bind::{BoundLayer, is_matrix_position};
use crate::compile::classify::{ClassifiedLayer, ScaledField};
use crate::diagnostic::wording::{self, counted, quoted};
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::layer::ColorUse;
use crate::spec::Channel;

/// The rows that any column of a layer loses. A row may be listed more than once.
pub(super) struct Losses {
    /// The rows that the mark does not get.
    pub removed: Vec<u32>,
    /// The rows that it gets with a missing position, because its plan keeps gaps.
    pub gaps: Vec<u32>,
    pub blanks: Blanks,
}

/// The rows that are lost to a blank cell. One note counts them for all the columns.
pub(super) struct Blanks {
    /// Rising, and each once.
    rows: Vec<u32>,
    columns: Vec<Spanned<String>>,
}

impl Losses {
    /// Goes through a layer's columns, and warns of each loss that is not a blank.
    pub fn find(
        layer: &ClassifiedLayer<'_>,
        open_ends: &BTreeMap<Channel, OpenEnds>,
        report: &mut Report,
    ) -> Losses {
        let mut removed = Vec::new();
        let mut gaps = Vec::new();
        let mut blank_rows = Vec::new();
        let mut blank_columns = Vec::new();

        let partial_channels = partial_channels(layer);
        for (channel, field) in fields_that_drop_rows(layer) {
            let open = channel.and_then(|channel| open_ends.get(&channel));
            let column = open.map_or(field.column.as_ref(), |ends| &ends.rest);
            let mut lost = ColumnLosses::of(field, column);
            lost.warn(field, column, channel, &layer.bound.table, report);

            if let Some(ends) = open {
                lost.keep(|row| ends.is_open(row));
            }
            if channel.is_some_and(|channel| partial_channels.contains(&channel)) {
                lost.keep(|row| has_any_value(layer, &partial_channels, open_ends, row));
            }

            let is_position =
                channel.is_some_and(|channel| layer.fields.axis_of(channel).is_some());
            if is_position && layer.bound.plan.keeps_gaps {
                gaps.extend(lost.rows());
            } else {
                removed.extend(lost.rows());
            }

            // A matrix has already said which of its columns have blanks.
            let is_reported = channel.is_some_and(|channel| is_matrix_position(channel, field));
            if !is_reported && !lost.blank.is_empty() {
                blank_columns.push(field.name.clone());
                blank_rows.extend(lost.blank);
            }
        }

        let blanks = Blanks {
            rows: sorted_distinct(blank_rows),
            columns: blank_columns,
        };
        Losses {
            removed,
            gaps,
            blanks,
        }
    }
}

/// The channels of which one is enough for a row to be drawn: an estimate and its two ends.
fn partial_channels(layer: &ClassifiedLayer<'_>) -> Vec<Channel> {
    match &layer.bound.plan.bounds {
        Some(bounds) if bounds.may_be_blank => {
            vec![bounds.axis.into(), Channel::Low, Channel::High]
        }
        _ => Vec::new(),
    }
}

fn has_any_value(
    layer: &ClassifiedLayer<'_>,
    channels: &[Channel],
    open_ends: &BTreeMap<Channel, OpenEnds>,
    row: u32,
) -> bool {
    let mut fields = channels
        .iter()
        .filter_map(|channel| layer.fields.get(*channel));
    fields.any(|field| !field.column.numbers()[row as usize].is_nan())
        || open_ends.values().any(|ends| ends.is_open(row))
}

/// The columns that a row must have a value in, each with its channel if it has one. A row whose
/// label is blank is drawn without one, and a mark that pools the rows of a ramp needs no colour.
fn fields_that_drop_rows<'l>(
    layer: &'l ClassifiedLayer<'_>,
) -> Vec<(Option<Channel>, &'l ScaledField<'l>)> {
    let fields = &layer.fields;
    let mut found = Vec::new();
    for (&channel, field) in &fields.channels {
        let is_pooled = channel == Channel::Color
            && layer.bound.plan.color == ColorUse::Follows
            && field.is_continuous();
        if channel != Channel::Label && !is_pooled {
            found.push((Some(channel), field));
        }
    }
    for field in fields
        .facets
        .x
        .iter()
        .chain(&fields.facets.y)
        .chain(&fields.required)
    {
        found.push((None, field));
    }
    found
}

pub(super) fn sorted_distinct(mut rows: Vec<u32>) -> Vec<u32> {
    // The rows come in rising runs, which the stable sort merges quickly.
    rows.sort();
    rows.dedup();
    rows
}

impl Blanks {
    /// The note that counts them, if there are any.
    pub fn note(&self, layer: &BoundLayer<'_>) -> Option<Problem> {
        let first_row = *self.rows.first()?;
        let first_column = self.columns.first()?;
        let message = format!(
            "{} of {} left out for a blank in {}",
            counted(self.rows.len() / layer.copies, "row"),
            layer.table.len() / layer.copies,
            self.column_names()
        );
        let note = Problem::note(Code::MissingValues, message).at(first_column.span);
        Some(layer.table.at_row(note, first_row as usize))
    }

    /// The error for a layer that has lost every row, to these blanks or otherwise.
    pub fn no_rows_error(&self, layer: &BoundLayer<'_>) -> Problem {
        let total = layer.table.len();
        let cause = if self.rows.len() == total {
            format!("each is blank in {}", self.column_names())
        } else {
            "each has a blank, a zero weight or a value off the scale".to_owned()
        };
        let message = format!(
            "none of the {} can be drawn: {cause}",
            counted(total, "row")
        );
        let span = self
            .columns
            .first()
            .map_or(layer.checked.span, |name| name.span);
        Problem::error(Code::NoRows, message)
            .at(span)
            .help("check the columns that the layer uses")
    }

    fn column_names(&self) -> String {
        let names: BTreeSet<String> = self.columns.iter().map(|name| quoted(name)).collect();
        wording::joined(&Vec::from_iter(names), "or")
    }
}
