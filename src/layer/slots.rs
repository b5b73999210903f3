//! The places along an axis at which bars, boxes and their like stand.
//!
//! There is a slot for each category or distinct value. Where colours are dodged, the slot is
//! divided into lanes, one for each colour. Where whole layers stand side by side, it is first
//! divided into sections, one for each of them. All the layers of a plot agree on these.

use super::{Group, StackIndex, SymbolPlaces};
use crate::draw::Panel;
use crate::page::{Axis, Pt, Xy};
use crate::spec::Channel;

/// Where a layer stands among the others. Lengths are in transformed units.
#[derive(Clone, Debug)]
pub(crate) struct Slots {
    pub axis: Axis,
    /// Whether some layer of the plot stands in slots on this axis.
    pub is_shared: bool,
    /// The least distance from one slot to the next.
    pub pitch: f64,
    /// The fraction of the pitch that the lanes take together.
    pub fill: f64,
    /// Set if the layer's groups stand side by side.
    pub lanes: Option<Lanes>,
    pub section: Section,
    /// Another layer's stack, if this layer's plan follows stacks and it shows the values in it.
    pub stack: Option<StackIndex>,
    /// Set if this layer's plan follows symbols, and another layer moves those of its rows.
    pub symbol_places: Option<SymbolPlaces>,
}

/// The lane that each group of a layer stands in.
#[derive(Clone, Debug)]
pub(crate) struct Lanes {
    /// The channel on which this layer shows the column of the dodged colours.
    pub channel: Channel,
    pub count: usize,
    /// The lane of each level of that channel. A level that no row has has none.
    pub of_level: Vec<Option<usize>>,
}

/// The part of each slot that one layer has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    pub index: usize,
    /// How many equal sections there are.
    pub count: usize,
}

impl Section {
    pub const WHOLE: Section = Section { index: 0, count: 1 };
}

impl Slots {
    pub fn is_dodged(&self) -> bool {
        self.lanes.is_some() || self.section != Section::WHOLE
    }

    /// The width of a lane. A slot that is not dodged has one.
    pub fn lane_width(&self) -> f64 {
        let count = self.lanes.as_ref().map_or(1, |lanes| lanes.count);
        self.section_width() / count as f64
    }

    fn section_width(&self) -> f64 {
        self.pitch * self.fill / self.section.count as f64
    }

    /// The distance from the middle of a slot to the middle of a group's lane.
    pub fn offset(&self, group: Group) -> f64 {
        let Section { index, count } = self.section;
        let middle = (count - 1) as f64 / 2.0;
        (index as f64 - middle) * self.section_width() + self.offset_in_section(group)
    }

    fn offset_in_section(&self, group: Group) -> f64 {
        let Some(lanes) = &self.lanes else {
            return 0.0;
        };
        let level = group.level(lanes.channel);
        let Some(lane) = level.and_then(|level| lanes.of_level[level]) else {
            return 0.0;
        };
        let middle = (lanes.count - 1) as f64 / 2.0;
        (lane as f64 - middle) * self.lane_width()
    }

    /// Where another layer has moved the symbol of a row of the table, if any has.
    pub fn symbol_place(&self, facet: usize, table_row: usize) -> Option<Xy<f64>> {
        self.symbol_places.as_ref()?[facet].get(&table_row).copied()
    }

    /// A `fraction` of a lane's width on the page, but no more than `max`.
    pub fn on_page(&self, panel: &Panel, fraction: f64, max: Pt) -> Pt {
        let lane_width = panel.scales[self.axis].span(self.lane_width());
        (lane_width * fraction).min(max)
    }
}
