//! Lists the levels of a column over the layers that use it, in the one order that axes, legends
//! and facets share.

use std::sync::Arc;

use crate::compile::classify::ScaledField;
use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::data::{Categories, Table};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Problem, Report, Spanned, limits};
use crate::scale::{LevelCounts, Levels};
use crate::spec::{Channel, Order, OrderRule, Step};
use crate::syntax::Value;

/// A column, and a layer that shows it.
#[derive(Clone, Copy)]
pub(super) struct FieldUse<'a> {
    pub layer: &'a SelectedLayer<'a>,
    pub field: &'a ScaledField<'a>,
}

/// The levels that the drawn rows of some columns have, in the `explicit` order or else the
/// `default` one.
pub(super) fn ordered(
    uses: &[FieldUse<'_>],
    explicit: Option<&Spanned<Order>>,
    default: OrderRule,
    report: &mut Report,
) -> Levels {
    let explicit = explicit.map(|order| &order.value);
    let is_by_value =
        default == OrderRule::Value || matches!(explicit, Some(Order::Text(OrderRule::Value)));
    // Levels are ranked by what the first layer plots.
    let values = match uses.first() {
        Some(first) if is_by_value => plotted_values(first.layer),
        _ => None,
    };

    let mut counts = count(uses, values);
    if matches!(explicit, Some(Order::Text(OrderRule::Data))) {
        let columns = columns_in_data_order(uses);
        counts.rank_by_rows(columns.iter().map(Arc::as_ref));
    }
    counts.ordered(explicit, default, report)
}

/// The columns whose rows give `order: data`. That of the plot's table goes first, and the layers'
/// own then place the levels that it lacks.
fn columns_in_data_order(uses: &[FieldUse<'_>]) -> Vec<Arc<Categories>> {
    let mut columns = Vec::new();
    for FieldUse { layer, field } in uses {
        if let Some(table) = plot_table(layer)
            && let Some(Ok(column)) = table.get(&field.name)
        {
            columns.push(column.categories());
        }
    }
    columns.extend(uses.iter().map(|used| used.field.column.categories()));
    columns
}

/// A layer's table as it was before the layer's own steps. A layer that has its own data, or that
/// sorts the rows itself, does not follow the plot's order.
fn plot_table<'a>(layer: &SelectedLayer<'a>) -> Option<&'a Table> {
    let own = &layer.checked.own;
    if own.get("data").is_some() {
        return None;
    }
    let own_step_count = match own.get("transform").map(|steps| &steps.value) {
        Some(Value::List(steps)) if !steps.is_empty() => steps.len(),
        _ => return Some(layer.table),
    };

    let steps = layer.checked.source.as_ref().ok()?.transform.as_ref()?;
    let first_own = steps.len().checked_sub(own_step_count)?;
    let is_sort = |step: &Spanned<Step>| matches!(step.value, Step::Sort(_));
    if steps[first_own..].iter().any(is_sort) {
        return None;
    }
    layer.table.step_inputs.get(first_own).map(Arc::as_ref)
}

/// Whether any of some columns has a level, in any row of its table, drawn or not.
pub(super) fn is_known(uses: &[FieldUse<'_>], level: &str) -> bool {
    count(uses, None).knows(level)
}

/// Counts the drawn rows of each level. `first_values` are what the first layer plots, if needed.
fn count(uses: &[FieldUse<'_>], first_values: Option<&[f64]>) -> LevelCounts {
    let mut counts = LevelCounts::default();
    counts.sums_rows = uses.first().is_some_and(|first| first.layer.plan.sums_rows);
    for (index, FieldUse { layer, field }) in uses.iter().enumerate() {
        let Some(categories) = field.categories() else {
            continue;
        };
        let weights = layer.weights().map(|weights| weights.as_slice());
        let values = if index == 0 { first_values } else { None };
        counts.add(
            categories,
            field.column.has_level_order,
            layer.selection.rows(),
            weights,
            values,
        );
    }
    counts
}

/// The numbers that a layer plots against its categories.
fn plotted_values<'a>(layer: &'a SelectedLayer<'_>) -> Option<&'a [f64]> {
    let candidates = [Channel::Y, Channel::X, Channel::Color].into_iter();
    let plotted = candidates
        .filter_map(|channel| layer.fields.get(channel))
        .find(|field| field.is_continuous())?;
    Some(plotted.column.numbers())
}

/// The first order that any channel or facet of these plots states for a column.
pub(super) fn explicit_order<'a>(
    plots: &'a [SelectedPlot<'a>],
    column: &str,
) -> Option<&'a Spanned<Order>> {
    for plot in plots {
        for layer in &plot.layers {
            for (&channel, field) in &layer.fields.channels {
                let order = match channel {
                    Channel::X => plot.checked.axes.x.spec.order.as_ref(),
                    Channel::Y => plot.checked.axes.y.spec.order.as_ref(),
                    _ => layer.checked.channels.order(channel),
                };
                if field.name.value == column && order.is_some() {
                    return order;
                }
            }
        }

        let sides = &plot.faceting.sides;
        for side in sides.x.iter().chain(&sides.y) {
            if side.column.value == column && side.order.is_some() {
                return side.order.as_ref();
            }
        }
    }
    None
}

/// Fails if a column has more levels than an axis or a legend could show.
pub(super) fn check_count(levels: &Levels, column: &Spanned<String>) -> Result<(), Problem> {
    limits::LEVELS.check(levels.len()).map_err(|problem| {
        problem.at(column.span).help(format!(
            "{} has {} levels; filter or group them, \
             or set its `type` if it holds numbers or dates",
            quoted(column),
            levels.len()
        ))
    })
}

/// For each code of a discrete column, its place among `levels`, or NaN if it has none.
pub(super) fn places(categories: &Categories, levels: &Levels) -> Vec<f64> {
    let place = |name: &String| levels.position(name).map_or(f64::NAN, |place| place as f64);
    categories.levels.iter().map(place).collect()
}
