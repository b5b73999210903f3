//! Lists the categories of a plot's axes, and of each panel's where its scales are free.

mod uneven;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::FacetGrid;
use super::levels::{self, FieldUse};
use super::rows::{self, RowSplit, UNNAMED_CATEGORY};
use crate::compile::classify::AxisType;
use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::PerPanel;
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Levels};
use crate::spec::{Axes, Order, OrderRule};

/// The axes of one plot. A `shared` axis has the categories of `all` the plots.
pub(super) fn of_plot<'a>(
    plot: &'a SelectedPlot<'a>,
    all: &'a [SelectedPlot<'a>],
    shared: Axes,
    report: &mut Report,
) -> Result<Xy<AxisKind>, Reported> {
    let axes = Xy::try_from_fn(|axis| {
        let sharers = if shared.has(axis) {
            all
        } else {
            std::slice::from_ref(plot)
        };
        let kind = axis_kind(plot.axes[axis], sharers, axis, report);
        report.catch(kind)
    })?;
    uneven::note_uneven_categories(plot, report);
    Ok(match_orders(axes, plot))
}

fn axis_kind<'a>(
    axis_type: AxisType,
    plots: &'a [SelectedPlot<'a>],
    axis: Axis,
    report: &mut Report,
) -> Result<AxisKind, Problem> {
    let order = plots
        .iter()
        .find_map(|plot| plot.checked.axes[axis].spec.order.as_ref());
    match (axis_type, order) {
        (AxisType::Category, _) => {
            let levels = categories(plots, axis, order, report)?;
            Ok(AxisKind::Category(Arc::new(levels)))
        }
        (AxisType::Number(transform), None) => Ok(AxisKind::Number(transform)),
        (AxisType::Date, None) => Ok(AxisKind::Date),
        (_, Some(order)) => {
            let help = "`reverse: true` turns an axis round; \
                        `type: category` makes categories of numbers";
            Err(
                Problem::error(Code::UnusedOption, "`order` is for categories")
                    .at(order.span)
                    .help(help),
            )
        }
    }
}

/// The categories that the layers of some plots have on an axis.
fn categories<'a>(
    plots: &'a [SelectedPlot<'a>],
    axis: Axis,
    axis_order: Option<&'a Spanned<Order>>,
    report: &mut Report,
) -> Result<Levels, Problem> {
    let layers: Vec<&SelectedLayer<'_>> = plots.iter().flat_map(|plot| &plot.layers).collect();
    let mut uses = Vec::new();
    for &layer in &layers {
        for field in layer.fields.on_axis(axis) {
            uses.push(FieldUse { layer, field });
        }
    }
    let column = uses.first().map(|first| &first.field.name);

    // An order that a legend or a facet states for the column serves the axis too.
    let order = match (axis_order, column) {
        (None, Some(column)) => levels::explicit_order(plots, column),
        _ => axis_order,
    };
    let default_order = if layers.iter().any(|layer| layer.plan.ranks_levels) {
        OrderRule::Value
    } else {
        OrderRule::Natural
    };

    // A box plot of a whole column, say, stands at a category that has no name.
    let has_unnamed = layers
        .iter()
        .any(|layer| rows::has_unnamed_category(layer, axis));
    let mut names = levels::ordered(&uses, order, default_order, report).names;
    if has_unnamed {
        names.push(UNNAMED_CATEGORY.to_owned());
    }

    let levels = Levels::new(names);
    if let Some(column) = column {
        levels::check_count(&levels, column)?;
    }
    Ok(levels)
}

/// Two axes with the same categories, as in a correlation matrix, must keep their diagonal. If only
/// one has an order of its own, the other takes it.
fn match_orders<'a>(axes: Xy<AxisKind>, plot: &'a SelectedPlot<'a>) -> Xy<AxisKind> {
    let (Some(x), Some(y)) = (axes.x.levels(), axes.y.levels()) else {
        return axes;
    };
    let are_the_same = x.len() == y.len() && x.names.iter().all(|name| y.position(name).is_some());
    if !are_the_same {
        return axes;
    }
    match (has_own_order(plot, Axis::X), has_own_order(plot, Axis::Y)) {
        (true, false) => Xy::from_fn(|_| axes.x.clone()),
        (false, true) => Xy::from_fn(|_| axes.y.clone()),
        _ => axes,
    }
}

/// Whether an axis's categories are ordered by the data file, or by an `order` that this axis, a
/// legend or a facet states for their column.
fn has_own_order<'a>(plot: &'a SelectedPlot<'a>, axis: Axis) -> bool {
    let mut fields = plot
        .layers
        .iter()
        .flat_map(|layer| layer.fields.on_axis(axis));
    fields.any(|field| {
        field.column.has_level_order
            || levels::explicit_order(std::slice::from_ref(plot), &field.name).is_some()
    })
}

/// The axes of each panel. They are the plot's, except that a free axis has only the categories of
/// the panels that share its scale.
pub(super) fn of_panels(
    axes: &Xy<AxisKind>,
    layers: &[RowSplit<'_>],
    grid: &FacetGrid<'_>,
) -> PerPanel<Xy<AxisKind>> {
    let mut panels = vec![axes.clone(); grid.facets.len()];
    for axis in Axis::BOTH {
        let Some(all_levels) = axes[axis].levels() else {
            continue;
        };
        if !grid.is_free(axis) {
            continue;
        }
        let used = used_levels(all_levels, axis, layers, grid);
        for (panel, facet) in panels.iter_mut().zip(&grid.facets) {
            let own = &used[&facet.scale_group[axis]];
            let names = own
                .iter()
                .map(|level| all_levels.names[*level].clone())
                .collect();
            panel[axis] = AxisKind::Category(Arc::new(Levels::new(names)));
        }
    }
    panels
}

/// For each scale group of an axis, the places among `levels` of the categories that it has.
fn used_levels(
    levels: &Levels,
    axis: Axis,
    layers: &[RowSplit<'_>],
    grid: &FacetGrid<'_>,
) -> BTreeMap<usize, BTreeSet<usize>> {
    let mut used: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    for RowSplit { layer, panels } in layers {
        for (selection, facet) in panels.iter().zip(&grid.facets) {
            let in_group = used.entry(facet.scale_group[axis]).or_default();
            for field in layer.fields.on_axis(axis) {
                let places = rows::values(field, selection, Some(levels));
                in_group.extend(level_indices(&places));
            }
            if rows::has_unnamed_category(layer, axis) {
                in_group.extend(levels.position(UNNAMED_CATEGORY));
            }
        }
    }
    used
}

/// Positions on an axis of categories, as indices of its levels. NaN is a blank, and is passed
/// over.
fn level_indices(positions: &[f64]) -> impl Iterator<Item = usize> {
    let present = positions.iter().filter(|position| !position.is_nan());
    present.map(|position| *position as usize)
}
