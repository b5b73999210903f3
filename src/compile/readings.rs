//! Settles how each column is read: as levels, or as values on a scale. Layers that share an axis agree.

use std::collections::BTreeSet;

use super::bind::{BoundLayer, BoundPlot, Field, Reading};
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::layer::{ColorUse, Role};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Transform};
use crate::spec::{Axes, AxisSpec, Channel, ColorSpec, ColumnType, ScaleName};
use crate::stat::distinct;

/// The kind of each plot's axes. Categories are yet to be listed.
pub(super) fn settle(
    plots: &mut [BoundPlot<'_>],
    shared: Axes,
    report: &mut Report,
) -> Result<Vec<Xy<AxisKind>>, Reported> {
    let kinds = Xy::try_from_fn(|axis| {
        let sharing = if shared.has(axis) { plots.len() } else { 1 };
        diagnostic::all(plots.chunks_mut(sharing).map(|plots| {
            report
                .take(settle_axis(plots, axis))
                .map(|kind| vec![kind; sharing])
        }))
        .map(|kinds| kinds.concat())
    });
    let others = diagnostic::all(
        plots
            .iter_mut()
            .flat_map(|plot| &mut plot.layers)
            .map(|layer| report.take(settle_others(layer))),
    );
    let Xy { x, y } = kinds?;
    others?;
    settle_colors(plots, report)?;
    Ok(x.into_iter().zip(y).map(|(x, y)| Xy::new(x, y)).collect())
}

fn settle_axis(plots: &mut [BoundPlot<'_>], axis: Axis) -> Result<AxisKind, Problem> {
    let spec = &plots[0].checked.axes[axis];
    let transform = transform_of(spec)?;
    for plot in &plots[1..] {
        if transform_of(&plot.checked.axes[axis])? != transform {
            let message = format!(
                "panels that share the {} axis have unlike scales",
                axis.name()
            );
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(plot.checked.span)
                .help("state the scale once, above `panels`"));
        }
    }
    let layers = || plots.iter().flat_map(|plot| &plot.layers);
    let fields = || layers().flat_map(|layer| layer.fields_on(axis));
    let needs_values =
        layers().find(|layer| matches!(layer.plan.roles[axis], Role::Continuous | Role::Computed));
    let asks_for_values = needs_values.is_some()
        || spec.scale.is_some()
        || matches!(spec.r#type, Some(ColumnType::Number | ColumnType::Date));
    let prefers_levels = layers().any(|layer| wants_levels(layer, axis))
        || spec.order.is_some()
        || fields().any(|field| field.column.is_code);
    let text = fields().find(|field| field.kind() == Kind::Text);
    let kind = match (text, needs_values) {
        (Some(text), Some(layer)) => {
            let wanted = format!(
                "`{}` needs numbers or dates on the {} axis",
                layer.checked.definition.name,
                axis.name()
            );
            return Err(text
                .wrong_kind(&wanted)
                .help("layers share their axes; use `panels` to keep them apart"));
        }
        _ if text.is_some() || (prefers_levels && !asks_for_values) => {
            AxisKind::Category(Default::default())
        }
        _ => match (
            fields().find(|field| field.kind() == Kind::Date),
            fields().find(|field| field.kind() == Kind::Number),
        ) {
            (Some(date), Some(number)) => {
                let wanted = format!(
                    "{} puts dates on the {} axis",
                    quoted(&date.name),
                    axis.name()
                );
                return Err(number
                    .wrong_kind(&wanted)
                    .help("if the numbers are years, set the axis's `type` to `date`"));
            }
            (None, _) if spec.r#type != Some(ColumnType::Date) => AxisKind::Number(transform),
            _ => AxisKind::Date,
        },
    };
    if let Some(scale) = spec
        .scale
        .as_ref()
        .filter(|_| transform != Transform::Linear && !matches!(kind, AxisKind::Number(_)))
    {
        let wanted = format!("a {} scale needs numbers", transform.name());
        let problem = text.or(fields().next()).map_or_else(
            || Problem::error(Code::ConflictingOptions, &wanted),
            |field| field.wrong_kind(&wanted),
        );
        return Err(problem
            .at(scale.span)
            .help("remove `scale`, or set the axis's `type` to `number`"));
    }
    for layer in plots.iter_mut().flat_map(|plot| &mut plot.layers) {
        for channel in layer.channels_on(axis) {
            layer
                .fields
                .get_mut(&channel)
                .into_iter()
                .for_each(|field| read_on(field, &kind));
        }
    }
    Ok(kind)
}

fn wants_levels(layer: &BoundLayer<'_>, axis: Axis) -> bool {
    const MOST_CATEGORIES: usize = 24;
    let has_few_numbers = |field: &Field| {
        field.kind() != Kind::Date
            && distinct(field.column.numbers().iter().copied(), MOST_CATEGORIES).is_some()
    };
    match layer.plan.roles[axis] {
        Role::Category => layer.fields_on(axis).all(has_few_numbers),
        role => role == Role::Levels,
    }
}

fn read_on(field: &mut Field, kind: &AxisKind) {
    match kind {
        AxisKind::Category(_) => field.read_as_levels(),
        _ => field.reading = Reading::Values(kind.transform()),
    }
}

fn transform_of(spec: &AxisSpec) -> Result<Transform, Problem> {
    let name = spec.scale.as_ref().map(|scale| scale.value);
    let options = [
        (
            "base",
            spec.base.as_ref().map(|base| base.span),
            ScaleName::Log,
            "log",
        ),
        (
            "exponents",
            spec.exponents
                .as_ref()
                .filter(|has| has.value)
                .map(|has| has.span),
            ScaleName::Log,
            "log",
        ),
        (
            "threshold",
            spec.threshold.as_ref().map(|threshold| threshold.span),
            ScaleName::Symlog,
            "symlog",
        ),
    ];
    for (key, span, needed, needed_name) in options {
        if let Some(span) = span.filter(|_| name != Some(needed)) {
            return Err(Problem::error(
                Code::UnusedOption,
                format!("`{key}` is for a {needed_name} scale"),
            )
            .at(span)
            .help(format!("add `scale: {needed_name}`")));
        }
    }
    Ok(Transform::new(
        name,
        spec.base.as_ref().map(|base| base.value),
        spec.threshold.as_ref().map(|threshold| threshold.0),
    ))
}

fn settle_others(layer: &mut BoundLayer<'_>) -> Result<(), Problem> {
    for (channel, field) in &mut layer.fields {
        match channel {
            Channel::Shape | Channel::Dash | Channel::Group | Channel::Label => {
                field.read_as_levels()
            }
            Channel::Size | Channel::Weight if field.kind() != Kind::Number => {
                return Err(field
                    .wrong_kind(&format!("`{}` needs numbers", channel.name()))
                    .help("choose another column, or give its type under `types` in `data`"));
            }
            // An area cannot be negative, any more than a root can.
            Channel::Size => field.reading = Reading::Values(Transform::Sqrt),
            _ => {}
        }
    }
    [&mut layer.facets.x, &mut layer.facets.y]
        .into_iter()
        .flatten()
        .for_each(Field::read_as_levels);
    layer
        .needs
        .iter_mut()
        .filter(|field| field.kind() == Kind::Text)
        .for_each(Field::read_as_levels);
    Ok(())
}

/// A column that one layer must take for groups is taken so by all, or their colours would disagree.
fn settle_colors(plots: &mut [BoundPlot<'_>], report: &mut Report) -> Result<(), Reported> {
    let default = ColorSpec::default();
    let spec_of = |layer: &BoundLayer<'_>| {
        layer
            .checked
            .channels
            .color
            .as_deref()
            .unwrap_or(&default)
            .clone()
    };
    let grouping = |layer: &BoundLayer<'_>| {
        layer
            .fields
            .get(&Channel::Color)
            .filter(|field| has_groups(field, &spec_of(layer), layer.plan.color))
            .map(|field| field.name.value.clone())
    };
    let grouped: BTreeSet<String> = plots
        .iter()
        .flat_map(|plot| &plot.layers)
        .filter_map(grouping)
        .collect();
    for layer in plots.iter_mut().flat_map(|plot| &mut plot.layers) {
        let spec = spec_of(layer);
        let Some(field) = layer.fields.get_mut(&Channel::Color) else {
            continue;
        };
        let is_grouped = grouped.contains(&field.name.value);
        if let Some((key, span)) = spec.ramp_option().filter(|_| is_grouped) {
            let message = format!(
                "`{key}` is for a ramp of colours, but {} is shown as groups",
                quoted(&field.name)
            );
            report.add(
                Problem::error(Code::UnusedOption, message)
                    .at(span)
                    .help("remove it; `values` gives each level its colour"),
            );
        }
        match is_grouped {
            true => field.read_as_levels(),
            false => {
                field.reading = Reading::Values(Transform::new(
                    spec.scale.as_ref().map(|scale| scale.value),
                    None,
                    None,
                ))
            }
        }
    }
    report.checkpoint()
}

fn has_groups(field: &Field, spec: &ColorSpec, usage: ColorUse) -> bool {
    const MOST_GROUPS: usize = 8;
    if field.kind() == Kind::Text
        || matches!(usage, ColorUse::Levels | ColorUse::OfAxis(_))
        || spec.values.is_some()
        || spec.order.is_some()
    {
        return true;
    }
    if usage == ColorUse::Ramp || spec.r#type.is_some() || spec.ramp_option().is_some() {
        return false;
    }
    let mut distinct = BTreeSet::new();
    let mut present = field
        .column
        .numbers()
        .iter()
        .filter(|value| !value.is_nan());
    let are_few = present
        .clone()
        .all(|value| !distinct.insert(value.to_bits()) || distinct.len() <= MOST_GROUPS);
    field.column.is_code
        || (are_few
            && present
                .nth((2 * distinct.len()).saturating_sub(1))
                .is_some())
}
