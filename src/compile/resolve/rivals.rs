//! Layers of one mark that would cover each other, as two layers of bars would.
//!
//! Each gets a section of every slot, and the layers that go with it, such as its error bars, stand
//! in that section too. Where sections would not tell the layers apart, there is a warning.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::rows::LayerRows;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Dodge, Rows, Section};
use crate::page::Axis;
use crate::spec::Channel;

/// The layers of a plot that stand side by side.
#[derive(Default)]
pub(super) struct Rivals {
    /// Their indices, rising.
    indices: Vec<usize>,
    /// The section of each layer of the plot that has one.
    sections: Vec<Option<Section>>,
}

impl Rivals {
    pub fn find(layers: &[LayerRows<'_>], report: &mut Report) -> Rivals {
        let indices = candidates(layers);
        let rivals: Vec<&LayerRows<'_>> = indices.iter().map(|&index| &layers[index]).collect();
        let Some(axis) = rivals.first().and_then(|first| first.source.plan.slots) else {
            return Rivals::default();
        };
        let Some(covering) = first_to_cover_another(&rivals, axis) else {
            return Rivals::default();
        };
        if !can_stand_side_by_side(&rivals) {
            report.add(covering_warning(covering, axis));
            return Rivals::default();
        }

        let mut sections = Vec::new();
        for (index, layer) in layers.iter().enumerate() {
            let own = indices.iter().position(|&rival| rival == index);
            let position = own.or_else(|| companion_of(layer, &rivals, axis));
            if position.is_none() && layer.source.plan.dodge == Dodge::Narrow {
                report.add(stray_warning(layer, covering, axis));
            }
            sections.push(position.map(|index| Section {
                index,
                count: rivals.len(),
            }));
        }
        Rivals { indices, sections }
    }

    pub fn section(&self, layer: usize) -> Section {
        let section = self.sections.get(layer).copied().flatten();
        section.unwrap_or(Section::WHOLE)
    }

    pub fn are_side_by_side(&self, layer: usize, other: usize) -> bool {
        self.indices.contains(&layer) && self.indices.contains(&other)
    }
}

fn mark_name(layer: &LayerRows<'_>) -> &'static str {
    layer.source.checked.definition.name
}

fn value_column<'a>(layer: &'a LayerRows<'_>, slot_axis: Axis) -> Option<&'a str> {
    Some(&layer.source.fields.get(slot_axis.other())?.name.value)
}

/// The layers of the first mark that has several which take their whole slot.
fn candidates(layers: &[LayerRows<'_>]) -> Vec<usize> {
    let is_wide = |layer: &LayerRows<'_>| {
        layer.source.plan.fills_slot || layer.source.plan.dodge == Dodge::Wide
    };
    for first in layers.iter().filter(|layer| is_wide(layer)) {
        let mut indices: Vec<usize> = Vec::new();
        for (index, layer) in layers.iter().enumerate() {
            let is_alike = mark_name(layer) == mark_name(first)
                && layer.source.plan.slots == first.source.plan.slots;
            if is_alike
                && is_wide(layer)
                && !indices
                    .iter()
                    .any(|&under| highlights(layer, &layers[under]))
            {
                indices.push(index);
            }
        }
        if indices.len() > 1 {
            return indices;
        }
    }
    Vec::new()
}

/// Whether a layer draws all the rows of some slots of another again, to pick them out by colour.
fn highlights(layer: &LayerRows<'_>, under: &LayerRows<'_>) -> bool {
    let Some(axis) = layer.source.plan.slots else {
        return false;
    };
    if value_column(layer, axis) != value_column(under, axis) {
        return false;
    }
    layer.facets.iter().zip(&under.facets).all(|(rows, all)| {
        let places: FxHashSet<u64> = rows.along(axis).iter().map(|at| at.to_bits()).collect();
        sorted_cells(rows, axis, &places) == sorted_cells(all, axis, &places)
    })
}

/// The place, value and weight of each row that is at one of some `places`, as bits.
fn sorted_cells(rows: &Rows, axis: Axis, places: &FxHashSet<u64>) -> Vec<[u64; 3]> {
    let columns = [axis.into(), axis.other().into(), Channel::Weight].map(|own| rows.get(own));
    let mut cells = Vec::new();
    for row in 0..rows.len() {
        let cell = columns.map(|column| column.map_or(0, |values| values[row].to_bits()));
        if places.contains(&cell[0]) {
            cells.push(cell);
        }
    }
    cells.sort_unstable();
    cells
}

/// The room that a bar takes.
#[derive(PartialEq, Eq, Hash)]
struct Room {
    facet: usize,
    place: u64,
    lane: u64,
    /// Bars on the two sides of zero, as in a population pyramid, do not meet.
    is_below_zero: bool,
}

fn first_to_cover_another<'l, 'a>(
    rivals: &[&'l LayerRows<'a>],
    axis: Axis,
) -> Option<&'l LayerRows<'a>> {
    let have_lanes = rivals.iter().all(|layer| {
        layer.source.plan.dodge == Dodge::Wide && layer.color_column() == rivals[0].color_column()
    });

    let mut taken = FxHashSet::default();
    for &layer in rivals {
        let rooms = rooms(layer, axis, have_lanes);
        if !taken.is_disjoint(&rooms) {
            return Some(layer);
        }
        taken.extend(rooms);
    }
    None
}

fn rooms(layer: &LayerRows<'_>, axis: Axis, has_lanes: bool) -> FxHashSet<Room> {
    let rises_from_zero = layer.source.plan.fills_slot;
    let mut rooms = FxHashSet::default();
    for (facet, rows) in layer.facets.iter().enumerate() {
        let values = rows.along(axis.other());
        let lanes = if has_lanes {
            rows.get(Channel::Color)
        } else {
            None
        };
        for (row, place) in rows.along(axis).iter().enumerate() {
            // A row that is only counted has no value, and adds one.
            let value = values.get(row).copied().unwrap_or(1.0);
            if rises_from_zero && value == 0.0 {
                continue;
            }
            rooms.insert(Room {
                facet,
                place: place.to_bits().swap_bytes(),
                lane: lanes.map_or(0, |lanes| lanes[row] as u64),
                is_below_zero: rises_from_zero && value < 0.0,
            });
        }
    }
    rooms
}

/// Whether each layer may be dodged, and has one colour that is not another's.
fn can_stand_side_by_side(rivals: &[&LayerRows<'_>]) -> bool {
    let mut colors = Vec::new();
    for layer in rivals {
        let appearance = layer.aesthetics.base();
        let color = appearance.fill.unwrap_or(appearance.color);
        let may_dodge = layer.source.plan.dodge == Dodge::Wide;
        if !may_dodge || layer.aesthetics.color.is_some() || colors.contains(&color) {
            return false;
        }
        colors.push(color);
    }
    true
}

/// Which of the `rivals` a layer goes with: the only one that has its name, its rows and values, or
/// its column of values.
fn companion_of(layer: &LayerRows<'_>, rivals: &[&LayerRows<'_>], axis: Axis) -> Option<usize> {
    if matches!(layer.source.plan.dodge, Dodge::Never | Dodge::Refused) {
        return None;
    }
    let only = |matches: &dyn Fn(&LayerRows<'_>) -> bool| {
        let mut found = (0..rivals.len()).filter(|&index| matches(rivals[index]));
        let first = found.next()?;
        found.next().is_none().then_some(first)
    };

    let name_of = |layer: &LayerRows<'_>| Some(layer.aesthetics.name.as_ref()?.rank);
    let has_name =
        |rival: &LayerRows<'_>| name_of(layer).is_some() && name_of(rival) == name_of(layer);
    let has_column = |rival: &LayerRows<'_>| value_column(rival, axis) == value_column(layer, axis);
    let has_rows = |rival: &LayerRows<'_>| {
        has_column(rival)
            && (Arc::ptr_eq(rival.source.table, layer.source.table) || highlights(layer, rival))
    };
    only(&has_name)
        .or_else(|| only(&has_column))
        .or_else(|| only(&has_rows))
}

fn covering_warning(layer: &LayerRows<'_>, axis: Axis) -> Problem {
    let message = format!("this `{}` layer covers part of another", mark_name(layer));
    let help = format!(
        "list both columns in one layer, as `{}: [a, b]`, or give each layer a panel of its own",
        axis.other().name()
    );
    Problem::warning(Code::MismatchedLayers, message)
        .at(layer.source.checked.span)
        .help(help)
}

fn stray_warning(layer: &LayerRows<'_>, rival: &LayerRows<'_>, axis: Axis) -> Problem {
    let message = format!(
        "the `{}` layer stands between the `{}` layers, and goes with none of them",
        mark_name(layer),
        mark_name(rival)
    );
    let help = format!("give it the `name` or the `{}` of one", axis.other().name());
    Problem::warning(Code::MismatchedLayers, message)
        .at(layer.source.checked.span)
        .help(help)
}
