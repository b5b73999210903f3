//! Settles the slots and lanes that a plot's layers share, so that they line up.

use std::collections::{BTreeMap, BTreeSet};

use super::bind::BoundPlot;
use crate::layer::{Dodge, Layer, Shows, Siblings, Slots};
use crate::page::Axis;
use crate::spec::Channel;
use crate::stat::{distinct, least_gap};

pub(super) fn settle(plot: &BoundPlot<'_>, layers: &mut [Layer<'_>]) {
    let is_category = |axis: &Axis| layers[0].axes[*axis].levels().is_some();
    let found = plot
        .layers
        .iter()
        .find_map(|layer| layer.plan.slots)
        .or(Axis::BOTH.into_iter().find(is_category));
    let is_wide = plot
        .layers
        .iter()
        .any(|layer| layer.plan.shows == Shows::Fills || layer.plan.dodge == Dodge::Wide);
    let insists = plot
        .layers
        .iter()
        .any(|layer| layer.plan.dodge == Dodge::Forced);
    let shared = found.or(insists.then_some(Axis::X));
    let lanes = shared.and_then(|axis| lanes(plot, layers, axis));
    let pitches = Axis::BOTH.map(|axis| pitch(plot, layers, axis, shared));
    for (index, (layer, bound)) in layers.iter_mut().zip(&plot.layers).enumerate() {
        let axis = bound.plan.slots.or(shared).unwrap_or(Axis::X);
        let takes_part =
            !matches!(bound.plan.dodge, Dodge::Never | Dodge::Refused) && Some(axis) == shared;
        let own = lanes
            .as_ref()
            .filter(|(column, _)| takes_part && color_column(layer) == Some(column));
        layer.slots = Slots {
            axis,
            is_shared: shared == Some(axis),
            pitch: pitches[axis as usize],
            breadth: if is_wide { 0.8 } else { 0.6 },
            lanes: own.map(|(_, levels)| levels.clone()).unwrap_or_default(),
        };
        layer.siblings = siblings(plot, index);
    }
}

fn color_column<'a>(layer: &'a Layer<'_>) -> Option<&'a String> {
    layer.aesthetics.color_levels().map(|scale| &scale.column)
}

/// The column whose levels get lanes, and those levels. There are none unless two of them share a slot.
fn lanes(plot: &BoundPlot<'_>, layers: &[Layer<'_>], axis: Axis) -> Option<(String, Vec<usize>)> {
    let voters = || {
        let dodge = plot.layers.iter().map(|layer| layer.plan.dodge).zip(layers);
        dodge.filter(|(dodge, layer)| *dodge != Dodge::Never && color_column(layer).is_some())
    };
    let (dodge, leader) = voters().max_by_key(|(dodge, _)| *dodge)?;
    let is_category = leader.axes[axis].levels().is_some();
    if matches!(dodge, Dodge::Follows | Dodge::Avoided | Dodge::Refused)
        || (dodge == Dodge::Preferred && !is_category)
    {
        return None;
    }
    let (mut used, mut is_shared) = (BTreeSet::new(), false);
    for (_, layer) in voters().filter(|(_, layer)| color_column(layer) == color_column(leader)) {
        let count = layer.aesthetics.color_levels()?.levels.len();
        for rows in &layer.facets {
            let mut first: BTreeMap<u64, f64> = BTreeMap::new();
            for (place, level) in rows.along(axis).iter().zip(rows.get(Channel::Color)?) {
                used.insert(*level as usize);
                is_shared = is_shared || *first.entry(place.to_bits()).or_insert(*level) != *level;
                if is_shared && used.len() == count {
                    break;
                }
            }
        }
    }
    is_shared.then_some((color_column(leader)?.clone(), used.into_iter().collect()))
}

/// The least gap between the places of the layers that stand in slots on an axis.
fn pitch(plot: &BoundPlot<'_>, layers: &[Layer<'_>], axis: Axis, shared: Option<Axis>) -> f64 {
    let kind = &layers[0].axes[axis];
    if kind.levels().is_some() {
        return 1.0;
    }
    let slotted = plot.layers.iter().zip(layers).filter(|(bound, _)| {
        bound.plan.slots == Some(axis)
            || (bound.plan.dodge == Dodge::Forced && shared == Some(axis))
    });
    let places = slotted
        .flat_map(|(_, layer)| &layer.facets)
        .flat_map(|rows| rows.along(axis));
    let transformed = distinct(
        places.map(|place| kind.transform().forward(*place)),
        usize::MAX,
    )
    .unwrap_or_default();
    least_gap(&transformed).unwrap_or(layers[0].unit(axis))
}

fn siblings(plot: &BoundPlot<'_>, index: usize) -> Siblings {
    let (under, own, over) = (
        &plot.layers[..index],
        &plot.layers[index],
        &plot.layers[index + 1..],
    );
    Siblings {
        draws_rows: under
            .iter()
            .chain(over)
            .any(|layer| layer.plan.shows == Shows::Rows && layer.table.len() == own.table.len()),
        has_fills_under: under.iter().any(|layer| layer.plan.shows == Shows::Fills),
        has_data_under: under
            .iter()
            .any(|layer| layer.checked.definition.reads_data),
        has_data_over: over.iter().any(|layer| layer.checked.definition.reads_data),
    }
}
