//! The slots and lanes that a plot's layers share, so that error bars line up with their bars.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::rows::LayerRows;
use crate::defaults::mark::slots as defaults;
use crate::layer::{Dodge, Footprint, Lanes, Plan, Section, Slots};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Levels};
use crate::stat::{distinct, min_gap};

/// What all the layers of a plot agree on.
pub(super) struct PlotSlots {
    /// The axis that has slots, if any does.
    axis: Option<Axis>,
    pitch: Xy<f64>,
    fill: f64,
    dodged: Option<DodgedColumn>,
}

/// The column whose colours stand side by side.
struct DodgedColumn {
    name: String,
    levels: Arc<Levels>,
    /// The levels that some row has, rising. Each has a lane.
    used: Vec<usize>,
}

impl DodgedColumn {
    /// The lanes of a layer, if colour, shape, dash or `group` splits it by this column.
    fn lanes_of(&self, layer: &LayerRows<'_>) -> Option<Lanes> {
        let split = layer.aesthetics.split_by(&self.name)?;
        let mut of_level = Vec::new();
        for level in split.positions_in(&self.levels) {
            of_level.push(level.and_then(|level| self.used.binary_search(&level).ok()));
        }
        Some(Lanes {
            channel: split.channel,
            count: self.used.len(),
            of_level,
        })
    }
}

impl PlotSlots {
    pub fn new(layers: &[LayerRows<'_>], axes: &Xy<AxisKind>) -> PlotSlots {
        let plans: Vec<&Plan> = layers.iter().map(|layer| layer.source.plan).collect();

        // A mark that stands in slots decides; failing that, an axis of categories; and failing
        // that, a mark that was told to dodge.
        let of_a_mark = plans.iter().find_map(|plan| plan.slots);
        let of_categories = Axis::BOTH
            .into_iter()
            .find(|axis| axes[*axis].levels().is_some());
        let is_forced = plans.iter().any(|plan| plan.dodge == Dodge::Forced);
        let axis = of_a_mark.or(of_categories).or(is_forced.then_some(Axis::X));

        let is_wide = plans
            .iter()
            .any(|plan| plan.footprint == Footprint::Fills || plan.dodge == Dodge::Wide);
        PlotSlots {
            axis,
            pitch: Xy::from_fn(|along| pitch(layers, &axes[along], along, axis)),
            fill: if is_wide {
                defaults::WIDE_FILL
            } else {
                defaults::NARROW_FILL
            },
            dodged: axis.and_then(|axis| dodged_column(layers, &axes[axis], axis)),
        }
    }

    /// The slots of one layer. It has lanes if it dodges, and is split as the colours are.
    pub fn of_layer(&self, layer: &LayerRows<'_>, section: Section) -> Slots {
        let plan = layer.source.plan;
        let axis = plan.slots.or(self.axis).unwrap_or(Axis::X);
        let is_shared = self.axis == Some(axis);
        let dodges = is_shared && !matches!(plan.dodge, Dodge::Never | Dodge::Refused);
        let lanes = match &self.dodged {
            Some(column) if dodges => column.lanes_of(layer),
            _ => None,
        };
        Slots {
            axis,
            is_shared,
            pitch: self.pitch[axis],
            fill: self.fill,
            lanes,
            section,
            stack: None,
            symbol_places: None,
        }
    }
}

/// The column that has lanes, if the layers vote for them and two colours do share a slot.
fn dodged_column(layers: &[LayerRows<'_>], kind: &AxisKind, axis: Axis) -> Option<DodgedColumn> {
    let may_dodge = |layer: &&LayerRows<'_>| layer.source.plan.dodge != Dodge::Never;
    let voters = layers
        .iter()
        .filter(may_dodge)
        .filter(|layer| layer.color_column().is_some());
    let leader = voters.max_by_key(|layer| layer.source.plan.dodge)?;
    let wants_lanes = match leader.source.plan.dodge {
        Dodge::Never | Dodge::Follows | Dodge::Avoided | Dodge::Refused => false,
        Dodge::Preferred => kind.levels().is_some(),
        Dodge::Narrow | Dodge::Wide | Dodge::Forced => true,
    };
    if !wants_lanes {
        return None;
    }

    let colors = leader.aesthetics.color_levels()?;
    let mut used = BTreeSet::new();
    let mut is_slot_shared = false;
    for layer in layers.iter().filter(may_dodge) {
        let Some(split) = layer.aesthetics.split_by(&colors.column) else {
            continue;
        };
        let color_levels = split.positions_in(&colors.levels);
        for rows in &layer.facets {
            let mut first_level_at: BTreeMap<u64, f64> = BTreeMap::new();
            for (place, &level) in rows.along(axis).iter().zip(rows.get(split.channel)?) {
                used.extend(color_levels[level as usize]);
                if !is_slot_shared {
                    is_slot_shared =
                        *first_level_at.entry(place.to_bits()).or_insert(level) != level;
                }
                // The remaining rows can change nothing.
                if is_slot_shared && used.len() == colors.levels.len() {
                    break;
                }
            }
        }
    }
    is_slot_shared.then(|| DodgedColumn {
        name: colors.column.clone(),
        levels: colors.levels.clone(),
        used: used.into_iter().collect(),
    })
}

/// The least gap between the places of the layers that stand in slots on an axis, in transformed
/// units. `slot_axis` is the plot's axis of slots.
fn pitch(layers: &[LayerRows<'_>], kind: &AxisKind, axis: Axis, slot_axis: Option<Axis>) -> f64 {
    if kind.levels().is_some() {
        return 1.0;
    }
    let slotted = layers.iter().filter(|layer| {
        let plan = layer.source.plan;
        plan.slots == Some(axis) || (plan.dodge == Dodge::Forced && slot_axis == Some(axis))
    });
    let places = slotted
        .flat_map(|layer| &layer.facets)
        .flat_map(|rows| rows.along(axis));
    let transformed = places.map(|place| kind.transform().forward(*place));
    let distinct_places = distinct(transformed, usize::MAX).unwrap_or_default();
    min_gap(&distinct_places).unwrap_or(kind.unit())
}
