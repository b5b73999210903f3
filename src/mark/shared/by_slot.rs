//! Marks that sum up each category by itself, such as `box` and `violin`.
//!
//! As in ggplot2, such a mark is a statistic and a geom. The statistic is a function of the rows of
//! one group in one slot, given to [`BySlot::compute`]. The geom, a [`SlotGeom`], draws one result.
//! The loops over panels, slots and groups, the domains, the legend, and the `category` and `group`
//! columns of the table are here.

use super::domain::{self, SlotUse};
use super::{legend, table};
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::{Coverage, Drawing, Group, Layer, PerPanel, Prepared, Record, Rows, line_at};
use crate::page::{Pt, Xy};
use crate::scale::DomainRequest;

/// Draws and tabulates what a statistic made of one group in one slot.
pub(crate) trait SlotGeom {
    type Summary;

    /// What the axis of the values must show.
    fn domain(&self, summary: &Self::Summary) -> DomainRequest;

    /// `center` is the middle of the group's lane on the slots' axis, in transformed units.
    fn draw(
        &self,
        summary: &Self::Summary,
        center: f64,
        appearance: &Appearance,
        canvas: &mut Canvas<'_>,
    );

    /// The sample of a group in the legend, centred on the origin.
    fn swatch(&self, appearance: &Appearance) -> Fragment;

    /// The summary's row in `plotc stats`.
    fn record(&self, summary: &Self::Summary) -> Record;

    /// The parameters of the method.
    fn params(&self) -> Record {
        Record::new()
    }

    /// How far the drawing reaches past its values.
    fn overhang(&self) -> Pt {
        Pt::ZERO
    }
}

/// What a statistic made of one group in one slot.
pub(crate) struct OfSlot<T> {
    /// The slot's place, in data units.
    pub at: f64,
    /// The middle of the group's lane, in transformed units.
    pub center: f64,
    pub group: Group,
    pub summary: T,
}

/// What a statistic made of every slot of a layer.
pub(crate) struct BySlot<'a, T> {
    layer: &'a Layer<'a>,
    /// In order of slot, and then of group.
    pub panels: PerPanel<Vec<OfSlot<T>>>,
}

impl<'a, T: 'a> BySlot<'a, T> {
    /// Runs `statistic` on the rows of each group in each slot of each panel. None is empty.
    pub fn compute(layer: &'a Layer<'a>, mut statistic: impl FnMut(Rows) -> T) -> Self {
        let mut panels = Vec::new();
        for rows in &layer.facets {
            let mut summaries = Vec::new();
            for slot in layer.slotted(rows) {
                summaries.push(OfSlot {
                    at: slot.at,
                    center: slot.center,
                    group: slot.group,
                    summary: statistic(slot.rows),
                });
            }
            panels.push(summaries);
        }
        BySlot { layer, panels }
    }

    /// The summaries of all the panels.
    pub fn summaries(&self) -> impl Iterator<Item = &T> {
        self.panels.iter().flatten().map(|slot| &slot.summary)
    }

    /// The prepared layer in which `geom` draws each summary, as wide as its lane.
    pub fn drawn_by(self, geom: impl SlotGeom<Summary = T> + 'a) -> Prepared<'a> {
        let BySlot { layer, panels } = self;
        let mut domains = Vec::new();
        for (rows, slots) in layer.facets.iter().zip(&panels) {
            let mut values = DomainRequest::default();
            for slot in slots {
                values = values.join(&geom.domain(&slot.summary));
            }
            domains.push(domain::of_slots(layer, rows, SlotUse::Filled, values));
        }
        Prepared::ready(
            domains,
            SlotDrawing {
                layer,
                panels,
                geom,
            },
        )
    }
}

struct SlotDrawing<'a, G: SlotGeom> {
    layer: &'a Layer<'a>,
    panels: PerPanel<Vec<OfSlot<G::Summary>>>,
    geom: G,
}

impl<G: SlotGeom> Drawing for SlotDrawing<'_, G> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        for slot in &self.panels[facet] {
            let appearance = self.layer.aesthetics.of(slot.group);
            self.geom
                .draw(&slot.summary, slot.center, &appearance, canvas);
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let axis = self.layer.slots.axis;
        let mut lines = Vec::new();
        for slot in &self.panels[facet] {
            let range = self.geom.domain(&slot.summary).range;
            lines.push(line_at(
                &self.layer.axes,
                axis,
                slot.center,
                [range.low, range.high],
            ));
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| self.geom.swatch(appearance))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let mut rows = Vec::new();
        for slot in &self.panels[facet] {
            let mut row = table::slot_record(self.layer, facet, slot.at, slot.group);
            row.extend(self.geom.record(&slot.summary));
            rows.push(row);
        }
        rows
    }

    fn params(&self, _facet: usize) -> Record {
        self.geom.params()
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::new(self.geom.overhang(), self.geom.overhang())
    }
}
