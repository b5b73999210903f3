//! Wide tables. `y: [a, b]` folds those columns into one of values and one of their names, and some
//! channel then tells the series apart.

use std::collections::BTreeMap;

use super::Field;
use crate::compile::check::CheckedLayer;
use crate::data::Table;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{ColorUse, Plan, Role};
use crate::page::Axis;
use crate::spec::Channel;
use crate::transform;

/// The column that holds the names of the folded columns.
pub(super) const SERIES: &str = "series";

/// An axis that lists several columns.
pub(super) struct Folded {
    pub axis: Axis,
    /// The name of the column that their values go in: theirs, joined by commas.
    pub values: Spanned<String>,
}

impl Folded {
    /// The axis on which a layer lists several columns, if there is one.
    pub fn of(layer: &CheckedLayer) -> Result<Option<Folded>, Problem> {
        let is_wide = |channel: Channel| {
            layer.definition.channels.contains(&channel)
                && layer.channels.columns(channel).len() > 1
        };
        let axis = match (is_wide(Channel::X), is_wide(Channel::Y)) {
            (false, false) => return Ok(None),
            (true, false) => Axis::X,
            (false, true) => Axis::Y,
            (true, true) => {
                let message = "both `x` and `y` list several columns";
                return Err(Problem::error(Code::ConflictingOptions, message)
                    .at(layer.channels.columns(Channel::Y)[0].span)
                    .help(
                        "list them on one axis, or use a layer for each pair, or the `matrix` mark",
                    ));
            }
        };

        let columns = layer.channels.columns(axis.into());
        let names: Vec<&str> = columns.iter().map(|name| name.as_str()).collect();
        let values = Spanned {
            value: names.join(", "),
            span: columns[0].span,
        };
        Ok(Some(Folded { axis, values }))
    }

    pub fn apply(
        &self,
        table: &Table,
        layer: &CheckedLayer,
        report: &mut Report,
    ) -> Result<Table, Reported> {
        let columns = layer.channels.columns(self.axis.into());
        transform::fold(table, columns, SERIES, &self.values, report)
    }
}

/// Puts the names of the folded columns on one of a layer's `channels`.
pub(super) fn show_series(
    folded: &Folded,
    layer: &CheckedLayer,
    plan: &Plan,
    table: &Table,
    channels: &mut BTreeMap<Channel, Field>,
    report: &mut Report,
) -> Result<(), Reported> {
    if plan.roles[folded.axis] == Role::Unused {
        return Ok(());
    }
    let span = folded.values.span;

    let channel = if plan.color == ColorUse::Ramp && !channels.contains_key(&Channel::Color) {
        // A heat map shows a wide table as it stands: the names on the axis, the cells by colour.
        if let Some(mut cells) = channels.remove(&folded.axis.into()) {
            cells.name = Spanned {
                value: "value".to_owned(),
                span,
            };
            channels.insert(Channel::Color, cells);
        }
        Some(folded.axis.into())
    } else {
        let free = free_channel(folded.axis, layer, plan, channels);
        report.catch(free.map_err(|problem| problem.at(span)))?
    };

    if let Some(channel) = channel {
        let name = Spanned {
            value: SERIES.to_owned(),
            span,
        };
        channels.insert(channel, Field::look_up(&name, table, report)?);
    }
    Ok(())
}

/// The channel that should tell the series apart. There is none if the spec shows them already, or
/// if the mark has no colours and so pools them.
fn free_channel(
    folded_axis: Axis,
    layer: &CheckedLayer,
    plan: &Plan,
    channels: &BTreeMap<Channel, Field>,
) -> Result<Option<Channel>, Problem> {
    if channels.values().any(|field| field.name.value == SERIES) {
        return Ok(None);
    }

    let mut choices = vec![Channel::Color, Channel::Dash, Channel::Shape];
    let other_axis = folded_axis.other();
    if plan.roles[other_axis].has_categories() {
        choices.insert(0, other_axis.into());
    }
    let shown = layer.definition.channels;
    let free = choices
        .into_iter()
        .find(|choice| shown.contains(choice) && !channels.contains_key(choice));

    if free.is_none() && shown.contains(&Channel::Color) {
        let message = "no channel is free to tell these columns apart";
        let help = "remove `color`, or show its column with `facet`";
        return Err(Problem::error(Code::ConflictingOptions, message).help(help));
    }
    Ok(free)
}
