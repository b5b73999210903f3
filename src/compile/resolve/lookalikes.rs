//! Warns of layers that show different columns and look the same, with no legend to part them.

use rustc_hash::FxHashSet;

use super::rivals::{Rivals, is_inset};
use super::rows::{LayerRows, place_key};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Footprint, Group, Rows, Section};
use crate::page::Axis;
use crate::spec::Channel;

pub(super) fn warn(layers: &[LayerRows<'_>], rivals: &Rivals, report: &mut Report) {
    let mut anonymous: Vec<&LayerRows<'_>> = Vec::new();
    for (index, layer) in layers.iter().enumerate() {
        let is_dealt_with = rivals.section(index) != Section::WHOLE || rivals.is_overprinted(index);
        if !is_dealt_with && is_anonymous(layer, layers) {
            anonymous.push(layer);
        }
    }

    for (index, layer) in anonymous.iter().enumerate() {
        let mut earlier = anonymous[..index].iter();
        if let Some(warning) = earlier.find_map(|other| compare(layer, other)) {
            report.add(warning.at(layer.source.checked.span));
        }
    }
}

/// Whether nothing says what a layer shows. Text speaks for itself, and error bars are explained by
/// the named or coloured line that they stand on.
fn is_anonymous(layer: &LayerRows<'_>, layers: &[LayerRows<'_>]) -> bool {
    let is_guide = |other: &LayerRows<'_>| {
        let has_same_columns = Axis::BOTH
            .into_iter()
            .all(|axis| other.column_on(axis) == layer.column_on(axis));
        let aesthetics = &other.aesthetics;
        let stands_out = aesthetics.name.is_some() || aesthetics.style.color.is_some();
        has_same_columns && stands_out && other.mark_name() != layer.mark_name()
    };
    layer.aesthetics.name.is_none()
        && !layer.source.plan.footprint.is_text()
        && layer.source.plan.footprint != Footprint::Cells
        && !layers.iter().any(is_guide)
}

/// The warning for a layer that would be taken for an `earlier` one.
fn compare(layer: &LayerRows<'_>, earlier: &LayerRows<'_>) -> Option<Problem> {
    if layer.mark_name() != earlier.mark_name() || !look_alike(layer, earlier) {
        return None;
    }
    let axis = [Axis::Y, Axis::X]
        .into_iter()
        .find(|&axis| have_different_numbers(layer, earlier, axis))?;
    let mut panels = layer.facets.iter().zip(&earlier.facets);
    if !panels.any(|(rows, others)| share_categories(rows, others)) || is_inset(layer, earlier) {
        return None;
    }

    let message = format!(
        "the `{}` layers of {} and {} look the same, and no legend tells them apart",
        layer.mark_name(),
        quoted(earlier.column_on(axis)?),
        quoted(layer.column_on(axis)?)
    );
    // A name changes nothing about groups of colour.
    let help = match layer.aesthetics.color {
        Some(_) => "give each layer a `name` and a `style` of its own, or a panel of its own",
        None => "give each layer a `name`",
    };
    Some(Problem::warning(Code::MismatchedLayers, message).help(help))
}

fn look_alike(layer: &LayerRows<'_>, other: &LayerRows<'_>) -> bool {
    let own = &layer.aesthetics;
    let others = &other.aesthetics;
    let have_same_groups = Group::CHANNELS.into_iter().all(|channel| {
        let column = own.levels(channel).map(|shown| shown.column);
        channel == Channel::Group || column == others.levels(channel).map(|shown| shown.column)
    });
    have_same_groups
        && own.color_column == others.color_column
        && own.size_column == others.size_column
        && own.base() == others.base()
}

fn have_different_numbers(layer: &LayerRows<'_>, other: &LayerRows<'_>, axis: Axis) -> bool {
    let (Some(own), Some(others)) = (layer.source.fields.get(axis), other.source.fields.get(axis))
    else {
        return false;
    };
    own.is_continuous() && own.name.value != others.name.value
}

/// Whether two layers meet in a panel. If they have different categories, the axis names each.
fn share_categories(rows: &Rows, others: &Rows) -> bool {
    for axis in Axis::BOTH {
        if rows.panel.axes[axis].levels().is_none() {
            continue;
        }
        let places: FxHashSet<u64> = rows.along(axis).iter().map(|at| place_key(*at)).collect();
        let mut other_places = others.along(axis).iter();
        if !other_places.any(|at| places.contains(&place_key(*at))) {
            return false;
        }
    }
    rows.len() > 0 && others.len() > 0
}
