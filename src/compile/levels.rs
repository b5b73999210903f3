//! Lists the levels of a column over the layers that use it.

use super::bind::{BoundLayer, BoundPlot, Field};
use crate::diagnostic::limits;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Report, Reported, Spanned};
use crate::page::Axis;
use crate::scale::{LevelCounts, Levels};
use crate::spec::{Channel, Order, OrderRule};

/// A column that is read as levels, and the layer that reads it.
pub(super) type Use<'a> = (&'a BoundLayer<'a>, &'a Field);

/// The order that any channel or facet of these plots states for a column.
pub(super) fn stated_order<'a>(
    plots: &'a [BoundPlot<'a>],
    column: &str,
) -> Option<&'a Spanned<Order>> {
    plots.iter().find_map(|plot| {
        let of_layer = |layer: &'a BoundLayer<'a>| {
            let order = |channel: Channel| match channel {
                Channel::X => plot.checked.axes.x.order.as_ref(),
                Channel::Y => plot.checked.axes.y.order.as_ref(),
                _ => layer.checked.channels.order(channel),
            };
            layer
                .fields
                .iter()
                .filter(|(_, field)| field.name.value == column)
                .find_map(|(channel, _)| order(*channel))
        };
        let sides = Axis::BOTH
            .into_iter()
            .filter_map(|axis| plot.faceting.sides[axis].as_ref());
        plot.layers.iter().find_map(of_layer).or_else(|| {
            sides
                .filter(|side| side.column.value == column)
                .find_map(|side| side.order.as_ref())
        })
    })
}

pub(super) fn census(uses: &[Use<'_>], needs_values: bool) -> LevelCounts {
    let mut census = LevelCounts::default();
    census.sums_rows = uses.first().is_some_and(|(layer, _)| layer.plan.sums_rows);
    for (index, (layer, field)) in uses.iter().enumerate() {
        // Levels are ranked by what the first layer plots.
        let plotted = [Channel::Y, Channel::X, Channel::Color]
            .into_iter()
            .filter_map(|channel| layer.fields.get(&channel))
            .find(|field| field.levels().is_none());
        let values = plotted
            .filter(|_| needs_values && index == 0)
            .map(|field| field.column.numbers().as_slice());
        if let Some(levels) = field.levels() {
            census.add(
                levels,
                field.column.has_level_order,
                layer.selection.rows(),
                layer.weights(),
                values,
            );
        }
    }
    census
}

pub(super) fn ordered(
    uses: &[Use<'_>],
    explicit: Option<&Spanned<Order>>,
    default: OrderRule,
    report: &mut Report,
) -> Levels {
    let needs_values = matches!(
        explicit.map(|order| &order.value),
        Some(Order::Text(OrderRule::Value))
    ) || default == OrderRule::Value;
    census(uses, needs_values).ordered(explicit.map(|order| &order.value), default, report)
}

/// Fails if there are more levels than an axis or a key could show.
pub(super) fn check_count(
    levels: &Levels,
    uses: &[Use<'_>],
    report: &mut Report,
) -> Result<(), Reported> {
    let Some((_, field)) = uses.first() else {
        return Ok(());
    };
    let help = format!(
        "{} has {} levels; filter or group them, or set its `type` if it holds numbers or dates",
        quoted(&field.name),
        levels.len()
    );
    report.take(
        limits::LEVELS
            .check(levels.len())
            .map_err(|problem| problem.at(field.name.span).help(help)),
    )
}

/// For each code of a column, its place among `levels`; NaN if it has none.
pub(super) fn places(field: &Field, levels: &Levels) -> Vec<f64> {
    let names = field
        .levels()
        .map(|column| column.levels.as_slice())
        .unwrap_or_default();
    names
        .iter()
        .map(|name| levels.position(name).map_or(f64::NAN, |place| place as f64))
        .collect()
}
