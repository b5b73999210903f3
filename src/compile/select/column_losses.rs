//! Finds the rows that one column loses, and warns of those that a reader could not guess.

use crate::base::{number, parallel};
use crate::compile::classify::{ScaleKind, ScaledField};
use crate::data::{Categories, Column, Table};
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Report};
use crate::scale::Transform;
use crate::spec::Channel;

/// The rows that one column loses, by cause.
#[derive(Default)]
pub(super) struct ColumnLosses {
    pub blank: Vec<u32>,
    unreadable: Vec<u32>,
    /// Such as zero on a log scale.
    off_scale: Vec<u32>,
}

impl ColumnLosses {
    pub fn of(field: &ScaledField<'_>, column: &Column) -> ColumnLosses {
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
        let values = column.numbers();
        let lost = if transform.is_bounded() {
            parallel::positions(values, |value| !transform.accepts(*value))
        } else {
            parallel::positions(values, |value| value.is_nan())
        };

        let mut losses = ColumnLosses::default();
        for row in lost {
            if !values[row as usize].is_nan() {
                losses.off_scale.push(row);
            } else if column.unreadable_at(row as usize).is_some() {
                losses.unreadable.push(row);
            } else {
                losses.blank.push(row);
            }
        }
        losses
    }

    /// Takes back the rows that can be drawn though this column has no number for them.
    pub fn keep(&mut self, can_be_drawn: impl Fn(u32) -> bool) {
        self.blank.retain(|row| !can_be_drawn(*row));
        self.unreadable.retain(|row| !can_be_drawn(*row));
    }

    pub fn rows(&self) -> impl Iterator<Item = u32> {
        self.blank
            .iter()
            .chain(&self.unreadable)
            .chain(&self.off_scale)
            .copied()
    }

    /// Warns of what a reader could not guess: levels that differ only in spelling, cells that
    /// cannot be read, and values off the scale.
    pub fn warn(
        &self,
        field: &ScaledField<'_>,
        column: &Column,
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
            && let Some(warning) = column.unreadable_warning(name, table)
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
