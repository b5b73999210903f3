//! Finds the rows that a layer's columns lose, and says why they are lost.

use std::collections::BTreeSet;

use crate::base::{number, parallel};
use crate::compile::bind::{BoundLayer, is_matrix_position};
use crate::compile::classify::{ClassifiedLayer, ScaleKind, ScaledField};
use crate::data::{Categories, Table};
use crate::diagnostic::wording::{self, counted, quoted};
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::scale::Transform;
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
    pub fn find(layer: &ClassifiedLayer<'_>, report: &mut Report) -> Losses {
        let mut removed = Vec::new();
        let mut gaps = Vec::new();
        let mut blank_rows = Vec::new();
        let mut blank_columns = Vec::new();

        for (channel, field) in fields_that_drop_rows(layer) {
            let lost = ColumnLosses::of(field);
            lost.warn(field, channel, &layer.bound.table, report);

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

/// Every column of a layer, with its channel if it has one, but for labels: a row whose label is
/// blank is drawn without one.
fn fields_that_drop_rows<'l>(
    layer: &'l ClassifiedLayer<'_>,
) -> Vec<(Option<Channel>, &'l ScaledField<'l>)> {
    let fields = &layer.fields;
    let mut found = Vec::new();
    for (&channel, field) in &fields.channels {
        if channel != Channel::Label {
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

/// The rows that one column loses, by cause.
#[derive(Default)]
struct ColumnLosses {
    blank: Vec<u32>,
    unreadable: Vec<u32>,
    /// Such as zero on a log scale.
    off_scale: Vec<u32>,
}

impl ColumnLosses {
    fn of(field: &ScaledField<'_>) -> ColumnLosses {
        let transform = match &field.scale {
            ScaleKind::Continuous(transform) => transform,
            ScaleKind::Discrete(categories) => {
                let blank =
                    parallel::positions(&categories.codes, |code| *code == Categories::MISSING);
                return ColumnLosses {
                    blank,
                    ..ColumnLosses::default()
                };
            }
        };

        // Most scales accept every number, and a test for NaN alone is much the quicker.
        let values = field.column.numbers();
        let lost = if transform.is_bounded() {
            parallel::positions(values, |value| !transform.accepts(*value))
        } else {
            parallel::positions(values, |value| value.is_nan())
        };

        let mut losses = ColumnLosses::default();
        for row in lost {
            if !values[row as usize].is_nan() {
                losses.off_scale.push(row);
            } else if field.column.unreadable_at(row as usize).is_some() {
                losses.unreadable.push(row);
            } else {
                losses.blank.push(row);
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

    /// Warns of what a reader could not guess: levels that differ only in spelling, cells that
    /// cannot be read, and values off the scale.
    fn warn(
        &self,
        field: &ScaledField<'_>,
        channel: Option<Channel>,
        table: &Table,
        report: &mut Report,
    ) {
        let name = &field.name;
        if let Some(categories) = field.categories()
            && let Some(warning) = categories.similar_warning(name, table)
        {
            report.add(warning.at(name.span));
        }
        if !self.unreadable.is_empty()
            && let Some(warning) = field.column.unreadable_warning(name, table)
        {
            report.add(warning.at(name.span));
        }
        if let Some(&first) = self.off_scale.first()
            && let ScaleKind::Continuous(transform) = field.scale
        {
            let warning = self.off_scale_warning(field, channel, transform);
            report.add(table.at_row(warning, first as usize));
        }
    }

    fn off_scale_warning(
        &self,
        field: &ScaledField<'_>,
        channel: Option<Channel>,
        transform: Transform,
    ) -> Problem {
        let example = number::plain(field.column.numbers()[self.off_scale[0] as usize]);
        let (manner, help) = if channel == Some(Channel::Size) {
            (
                "as a size".to_owned(),
                "derive the size from `abs(…)`, and show the sign by colour",
            )
        } else {
            (
                format!("on a {} scale", transform.name()),
                "`scale: symlog` shows zero and negative values",
            )
        };
        let message = format!(
            "{} left out: {example} in {} cannot be shown {manner}",
            counted(self.off_scale.len(), "row"),
            quoted(&field.name)
        );
        Problem::warning(Code::OutsideScale, message)
            .at(field.name.span)
            .help(help)
    }
}
