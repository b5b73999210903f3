//! Slots along an axis, one for each category or distinct value, with a lane in each for every colour.

use serde_json::Value;

use super::{Group, Layer, Panel, Record, Rows, record};
use crate::page::{Axis, Pt, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::Channel;

/// Lengths are in spaced values.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots {
    pub axis: Axis,
    /// Whether some layer of the plot stands in them.
    pub is_shared: bool,
    /// From one slot to the next, at the least.
    pub pitch: f64,
    /// The share of the pitch that the lanes take together.
    pub breadth: f64,
    /// The levels of colour that have lanes, rising. Empty if the layer is not dodged.
    pub lanes: Vec<usize>,
}

/// The rows of one group in one slot.
pub(crate) struct Slot {
    /// The slot's place, in data units.
    pub at: f64,
    /// The middle of the group's lane, in spaced values.
    pub center: f64,
    pub group: Group,
    /// They have no positions on the slots' axis.
    pub rows: Rows,
}

/// What a summary mark draws, in order, for each panel.
pub(crate) type Facets<T> = Vec<Vec<T>>;

impl Slots {
    pub fn lane_width(&self) -> f64 {
        self.pitch * self.breadth / self.lanes.len().max(1) as f64
    }

    /// From the middle of a slot to the middle of a group's lane.
    pub fn offset(&self, group: Group) -> f64 {
        let lane = group
            .level(Channel::Color)
            .and_then(|level| self.lanes.binary_search(&level).ok());
        lane.map_or(0.0, |lane| {
            (lane as f64 - (self.lanes.len() - 1) as f64 / 2.0) * self.lane_width()
        })
    }

    /// A `share` of a lane on the page, but no more than `most`.
    pub fn on_page(&self, panel: &Panel, share: f64, most: Pt) -> Pt {
        (panel.scales[self.axis].span(self.lane_width()) * share).min(most)
    }
}

impl Layer<'_> {
    /// Each panel's rows by slot and group, in order.
    pub fn slotted(&self) -> Facets<Slot> {
        let axis = self.slots.axis;
        let of_panel = |rows: &Rows| {
            let slot = |(at, group, rows): (f64, Group, Rows)| Slot {
                at,
                center: self.lane_center(at, group),
                group,
                rows,
            };
            self.partition(rows, Some(axis))
                .into_iter()
                .map(slot)
                .collect()
        };
        self.facets.iter().map(of_panel).collect()
    }

    /// The middle of a group's lane in the slot at a value, in spaced values.
    pub fn lane_center(&self, at: f64, group: Group) -> f64 {
        self.axes[self.slots.axis].transform().forward(at) + self.slots.offset(group)
    }

    /// A row's place in spaced values, moved into its group's lane.
    pub fn dodged(&self, (x, y): (f64, f64), group: Group) -> Xy<f64> {
        let mut transformed = Xy::new(
            self.axes.x.transform().forward(x),
            self.axes.y.transform().forward(y),
        );
        transformed[self.slots.axis] += self.slots.offset(group);
        transformed
    }

    /// Room for a panel's slots, whole if they are `filled` or have lanes, and for `across` them.
    pub fn slot_demand(
        &self,
        facet: usize,
        is_filled: bool,
        across: DomainRequest,
    ) -> Xy<DomainRequest> {
        let (axis, kind) = (self.slots.axis, &self.axes[self.slots.axis]);
        let mut along = DomainRequest::of(self.facets[facet].along(axis), kind);
        if kind.levels().is_none()
            && !along.range.is_empty()
            && (is_filled || !self.slots.lanes.is_empty())
        {
            let (transform, reach) = (
                kind.transform(),
                self.slots.pitch * self.slots.breadth / 2.0,
            );
            let Interval { low, high } = along.range.mapped(|value| transform.forward(value));
            along.range = Interval {
                low: transform.inverse(low - reach),
                high: transform.inverse(high + reach),
            };
        }
        Xy::oriented(axis, along, across)
    }

    /// The axis across the slots.
    pub fn value_axis(&self) -> Axis {
        self.slots.axis.other()
    }

    /// `category` and `group`, then `more`.
    pub fn slot_record<const N: usize>(
        &self,
        facet: usize,
        at: f64,
        group: Group,
        more: [(&str, Value); N],
    ) -> Record {
        let category = Some(self.facets[facet].json(self.slots.axis, at)).filter(|name| name != "");
        let mut fields = record([
            ("category", category.unwrap_or_default()),
            ("group", self.group_json(group)),
        ]);
        fields.extend(record(more));
        fields
    }
}
