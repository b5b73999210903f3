//! How two layers that stand in slots lie on each other: apart, one inside the other, or covering.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::compile::resolve::rows::{LayerRows, place_key};
use crate::layer::{Dodge, Rows, Stacking};
use crate::page::Axis;
use crate::scale::Interval;
use crate::spec::Channel;
use crate::stat::{ExactSum, Moments};

/// Whether a layer draws all the rows of some slots of another again, to pick them out by colour.
pub(super) fn highlights(layer: &LayerRows<'_>, under: &LayerRows<'_>) -> bool {
    let Some(axis) = layer.source.plan.slots else {
        return false;
    };
    if layer.column_on(axis.other()) != under.column_on(axis.other()) || has_only_ends(layer) {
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

/// Whether two layers of error bars are about the same estimates, as a 50% and a 95% interval are.
/// Where one gives no estimates, the intervals of one must lie within those of the other.
pub(super) fn are_tiers(layer: &LayerRows<'_>, other: &LayerRows<'_>) -> bool {
    if has_only_ends(layer) || has_only_ends(other) {
        return has_intervals_within(layer, other) || has_intervals_within(other, layer);
    }
    highlights(layer, other) || highlights(other, layer)
}

fn has_only_ends(layer: &LayerRows<'_>) -> bool {
    let bounds = layer.source.plan.bounds.as_ref();
    bounds.is_some_and(|bounds| layer.column_on(bounds.axis).is_none())
}

fn has_intervals_within(inner: &LayerRows<'_>, outer: &LayerRows<'_>) -> bool {
    let Some(axis) = inner.source.plan.slots else {
        return false;
    };
    inner
        .facets
        .iter()
        .zip(&outer.facets)
        .all(|(inner, outer)| {
            let outer = intervals(outer, axis);
            intervals(inner, axis).iter().all(|(place, inner)| {
                let outer = outer.get(place);
                outer.is_none_or(|outer| outer.low <= inner.low && inner.high <= outer.high)
            })
        })
}

/// What the rows at each place span together.
fn intervals(rows: &Rows, axis: Axis) -> BTreeMap<u64, Interval> {
    let mut intervals = BTreeMap::new();
    for channel in [Channel::Low, axis.other().into(), Channel::High] {
        let values = rows.get(channel).unwrap_or_default();
        for (&place, &value) in rows.along(axis).iter().zip(values) {
            let lone = Interval::between(value, value);
            let interval = intervals.entry(place_key(place)).or_insert(lone);
            interval.low = interval.low.min(value);
            interval.high = interval.high.max(value);
        }
    }
    intervals
}

/// The room that a bar takes.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Room {
    facet: usize,
    place: u64,
    lane: u64,
    /// Bars on the two sides of zero, as in a population pyramid, do not meet.
    is_below_zero: bool,
}

/// Whether some layers are all dodged by the same colours, or all have none.
fn share_lanes(layers: &[&LayerRows<'_>]) -> bool {
    layers.iter().all(|layer| {
        layer.source.plan.dodge != Dodge::Refused
            && layer.color_column() == layers[0].color_column()
    })
}

pub(super) fn first_to_cover_another<'l, 'a>(
    rivals: &[&'l LayerRows<'a>],
    axis: Axis,
) -> Option<&'l LayerRows<'a>> {
    let have_lanes = share_lanes(rivals);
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

pub(super) fn do_meet(layer: &LayerRows<'_>, other: &LayerRows<'_>, axis: Axis) -> bool {
    first_to_cover_another(&[other, layer], axis).is_some()
}

fn rooms(layer: &LayerRows<'_>, axis: Axis, has_lanes: bool) -> FxHashSet<Room> {
    let rises_from_zero = layer.source.plan.rises_along.is_some();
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
                place: place_key(*place),
                lane: lanes.map_or(0, |lanes| lanes[row] as u64),
                is_below_zero: rises_from_zero && value < 0.0,
            });
        }
    }
    rooms
}

/// Whether opaque bars would hide what an earlier layer of bars says.
pub(in crate::compile::resolve) fn hides_bars(
    layer: &LayerRows<'_>,
    under: &LayerRows<'_>,
) -> bool {
    let Some(axis) = layer.source.plan.slots else {
        return true;
    };
    do_meet(layer, under, axis) && !highlights(layer, under) && !lies_within(layer, under)
}

/// Whether two layers of bars have no names, and the later is drawn inside the earlier.
pub(in crate::compile::resolve) fn is_inset(layer: &LayerRows<'_>, under: &LayerRows<'_>) -> bool {
    let Some(axis) = layer.source.plan.slots else {
        return false;
    };
    let are_unnamed = layer.aesthetics.name.is_none() && under.aesthetics.name.is_none();
    are_unnamed && lies_within(layer, under) && do_meet(layer, under, axis)
}

/// Whether no bar of a layer passes the tip of the one `under` it, or covers a join of two colours.
fn lies_within(layer: &LayerRows<'_>, under: &LayerRows<'_>) -> bool {
    let have_lanes = share_lanes(&[under, layer]);
    if under.color_column().is_some() && !have_lanes {
        return false;
    }
    let (Some(inner), Some(outer)) = (lengths(layer, have_lanes), lengths(under, have_lanes))
    else {
        return false;
    };
    inner
        .iter()
        .all(|(room, length)| outer.get(room).is_none_or(|outer| length <= outer))
}

/// How far from zero a layer reaches in each room, if it draws bars in the units of its values.
fn lengths(layer: &LayerRows<'_>, has_lanes: bool) -> Option<BTreeMap<Room, f64>> {
    let plan = layer.source.plan;
    let axis = plan.slots?;
    let has_bars = plan.rises_along.is_some() && plan.dodge != Dodge::Never;
    if !has_bars || plan.stacking == Some(Stacking::Shares) {
        return None;
    }

    let mut lengths = BTreeMap::new();
    for (facet, rows) in layer.facets.iter().enumerate() {
        let places = rows.along(axis);
        let colors = rows.get(Channel::Color);
        let bar_of = |row: usize| {
            let color = colors.map_or(0, |colors| colors[row] as u64);
            (place_key(places[row]), color)
        };
        for ((place, color), bar) in rows.split(bar_of) {
            let value = bar_value(&bar, axis.other(), plan.sums_rows);
            let room = Room {
                facet,
                place,
                lane: if has_lanes { color } else { 0 },
                is_below_zero: value < 0.0,
            };
            let length = lengths.entry(room).or_insert(0.0);
            *length = match plan.stacking {
                Some(_) => *length + value.abs(),
                None => value.abs().max(*length),
            };
        }
    }
    Some(lengths)
}

/// The count, sum or mean of the rows of one bar.
fn bar_value(rows: &Rows, value_axis: Axis, is_sum: bool) -> f64 {
    let Some(values) = rows.get(value_axis.into()) else {
        return rows.count();
    };
    if !is_sum {
        return Moments::of(values, rows.weights()).mean;
    }
    let Some(weights) = rows.weights() else {
        return ExactSum::sum(values);
    };
    let pairs = values.iter().zip(weights);
    let products: Vec<f64> = pairs.map(|(value, weight)| value * weight).collect();
    ExactSum::sum(&products)
}
