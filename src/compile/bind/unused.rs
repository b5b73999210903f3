//! Finds what a spec says of an axis that its marks do not have, or do not take from the spec,
//! and weights and styles that no cell of a matrix uses.
//!
//! What several plots or layers inherit is unused only if none of them uses it. What comes from
//! another file is meant for other figures too, and is passed over.

use std::collections::BTreeSet;

use super::{BoundLayer, BoundPlot};
use crate::compile::check::CheckedFigure;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Span};
use crate::layer::{ColorUse, Role};
use crate::page::Axis;
use crate::spec::Channel;

/// The places in the spec that have been met, by whether they had an effect there.
#[derive(Default)]
struct Usage {
    used: BTreeSet<Span>,
    unused: Vec<Unused>,
}

struct Unused {
    span: Span,
    warning: Problem,
}

impl Usage {
    /// Records a place, with the `warning` that it earns if it has no effect.
    fn record(&mut self, span: Span, warning: Option<Problem>) {
        if let Some(warning) = warning {
            self.unused.push(Unused { span, warning });
        } else {
            self.used.insert(span);
        }
    }
}

pub(super) fn warn_of_unused_keys(
    figure: &CheckedFigure,
    plots: &[BoundPlot<'_>],
    report: &mut Report,
) {
    // After an error, the layer that uses a key may be one that was left out.
    if report.checkpoint().is_err() {
        return;
    }

    let mut usage = Usage::default();
    for plot in plots {
        for layer in &plot.layers {
            if let Some(weight) = layer.fields.get(Channel::Weight) {
                usage.record(weight.name.span, unused_weight(layer));
            }
            for key in &layer.checked.style_keys {
                usage.record(key.span, unused_style(key, layer));
            }
        }
        for axis in Axis::BOTH {
            for key in &plot.checked.axes[axis].options {
                usage.record(key.span, unused_option(key, plot, axis));
            }
            for layer in &plot.layers {
                // A channel that no mark shows has been reported already.
                if layer.checked.definition.channels.contains(&axis.into())
                    && let Some(column) = layer.checked.channels.columns(axis.into()).first()
                {
                    usage.record(column.span, unused_column(layer, plot, axis));
                }
            }
        }
    }

    let mut settled = usage.used;
    for Unused { span, warning } in usage.unused {
        if span.file == figure.own_tree.span.file && settled.insert(span) {
            report.add(warning.at(span));
        }
    }
}

/// Whether a mark only holds other layers, and draws nothing of the rows itself.
fn only_holds_layers(layer: &BoundLayer<'_>) -> bool {
    let holds_layers = layer.checked.definition.nested.is_some();
    holds_layers && layer.plan.summarized.is_empty()
}

/// The warning for a mark that only hands a key of its style to the layers that it holds.
fn unused_style(key: &str, layer: &BoundLayer<'_>) -> Option<Problem> {
    if !only_holds_layers(layer) {
        return None;
    }
    let message = format!("no cell of the matrix uses this {}", quoted(key));
    let help = "remove it, or add something that shows it, such as `diagonal: histogram`";
    Some(unused(message).help(help))
}

/// The same for its weights.
fn unused_weight(layer: &BoundLayer<'_>) -> Option<Problem> {
    if !only_holds_layers(layer) {
        return None;
    }
    let message = "no cell of the matrix uses `weight`".to_owned();
    let help = "remove it, or count the rows with `mark: hexbin` or `diagonal: histogram`";
    Some(unused(message).help(help))
}

/// The warning for a layer that passes over the column on an axis, if it does.
fn unused_column(layer: &BoundLayer<'_>, plot: &BoundPlot<'_>, axis: Axis) -> Option<Problem> {
    let name = axis.name();
    if plot.faceting.is_matrix() {
        let message = format!("a matrix takes no column on {name}");
        let help = "remove it, or list it under `columns`";
        return Some(unused(message).help(help));
    }
    if layer.plan.roles[axis] != Role::Unused {
        return None;
    }
    let mark = layer.checked.definition.name;
    let message = format!("this `{mark}` layer takes no column on {name}");
    Some(unused(message).help("remove it, or add a layer that shows it, such as `line`"))
}

/// The warning for an option of an axis, if it has no effect in this plot.
fn unused_option(key: &str, plot: &BoundPlot<'_>, axis: Axis) -> Option<Problem> {
    if let Some(bare) = plot.layers.iter().find(|layer| layer.plan.is_bare) {
        return unused_without_axes(key, bare, axis);
    }
    let name = axis.name();
    match key {
        "label" if plot.faceting.is_matrix() => {
            let message = format!("a matrix has no title on its {name} axis");
            let help = "name a column on the diagonal: `columns: [{column: …, label: …}, …]`";
            Some(unused(message).help(help))
        }
        "order" if !has_levels_to_order(plot, axis) => {
            let message = format!("`order` is for categories, and the {name} axis has none");
            let help = "state it for the column of categories, or use `reverse: true` here";
            Some(unused(message).help(help))
        }
        _ => None,
    }
}

/// The same for a mark that draws no axes. It may still read a column there, as a pie does.
fn unused_without_axes(key: &str, layer: &BoundLayer<'_>, axis: Axis) -> Option<Problem> {
    let has_column = layer.fields.get(axis).is_some();
    let has_categories = has_column && layer.plan.roles[axis].has_categories();
    if (key == "type" && has_column) || (key == "order" && has_categories) {
        return None;
    }

    let definition = layer.checked.definition;
    let mark = definition.name;
    let help = if key == "label" && layer.plan.color == ColorUse::OfAxis(axis) {
        "title the legend with `color: {label: …}`".to_owned()
    } else if key == "label" {
        "remove it, or say it in `title`".to_owned()
    } else if (definition.options)().contains(&key) {
        format!("the mark has its own: `{mark}: {{{key}: …}}`")
    } else {
        "remove it".to_owned()
    };
    let message = format!(
        "`{mark}` has no {} axis, so {} has no effect",
        axis.name(),
        quoted(key)
    );
    Some(unused(message).help(help))
}

/// Whether an axis may have categories, or its column is also shown as groups or facets.
fn has_levels_to_order(plot: &BoundPlot<'_>, axis: Axis) -> bool {
    let needs_numbers = |layer: &BoundLayer<'_>| {
        matches!(layer.plan.roles[axis], Role::Continuous | Role::Computed)
    };
    let has_scale = plot.checked.axes[axis].spec.scale.is_some();
    if !has_scale && !plot.layers.iter().any(needs_numbers) {
        return true;
    }
    plot.layers.iter().any(|layer| groups_by_axis(layer, axis))
}

fn groups_by_axis(layer: &BoundLayer<'_>, axis: Axis) -> bool {
    let fields = &layer.fields;
    let Some(on_axis) = fields.get(axis) else {
        return false;
    };
    let channels = [Channel::Color, Channel::Shape, Channel::Dash];
    let groups = channels
        .into_iter()
        .filter_map(|channel| fields.get(channel));
    let facets = fields.facets.x.iter().chain(&fields.facets.y);
    groups
        .chain(facets)
        .any(|field| field.name.value == on_axis.name.value)
}

fn unused(message: String) -> Problem {
    Problem::warning(Code::UnusedOption, message)
}
