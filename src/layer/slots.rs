//! The places along an axis at which bars, boxes and their like stand.
//!
//! There is a slot for each category or distinct value. Where colours are dodged, the slot is
//! divided into lanes, one for each colour. Where whole layers stand side by side, it is first
//! divided into sections, one for each of them. All the layers of a plot agree on these.

use super::{Group, StackIndex, SymbolPlaces};
use crate::draw::Panel;
use crate::page::{Axis, Pt};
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
    /// The levels of colour that have lanes, rising. Empty if the layer is not dodged.
    pub lanes: Vec<usize>,
    pub section: Section,
    /// Another layer's stack, if this layer's plan follows stacks and it shows the values in it.
    pub stack: Option<StackIndex>,
    /// Set if this layer's plan joins rows, and another layer moves the symbols of those rows.
    pub symbol_places: Option<SymbolPlaces>,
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
        !self.lanes.is_empty() || self.section != Section::WHOLE
    }

    /// The width of a lane. A slot that is not dodged has one.
    pub fn lane_width(&self) -> f64 {
        self.section_width() / self.lanes.len().max(1) as f64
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
        let Some(level) = group.level(Channel::Color) else {
            return 0.0;
        };
        let Ok(lane) = self.lanes.binary_search(&level) else {
            return 0.0;
        };
        let middle = (self.lanes.len() - 1) as f64 / 2.0;
        (lane as f64 - middle) * self.lane_width()
    }

    /// A `fraction` of a lane's width on the page, but no more than `max`.
    pub fn on_page(&self, panel: &Panel, fraction: f64, max: Pt) -> Pt {
        let lane_width = panel.scales[self.axis].span(self.lane_width());
        (lane_width * fraction).min(max)
    }
}
