//! Takes stacked totals, and draws and tabulates them as bars.

use super::labels::ValueLabels;
use crate::defaults::mark::bar as defaults;
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{Drawing, Layer, PerPanel, Record};
use crate::mark::shared::legend;
use crate::mark::shared::totals::{Position, Total};
use crate::page::{Point, Pt, Rect, Xy};
use crate::scale::Ends;

pub(super) struct Bars<'a> {
    pub layer: &'a Layer<'a>,
    pub position: Position,
    pub panels: PerPanel<Vec<Total>>,
    pub labels: Option<ValueLabels<'a>>,
}

impl Drawing for Bars<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let totals = &self.panels[facet];
        let paint_of = |total: &Total| self.paint(&self.layer.aesthetics.of(total.group));

        for total in totals {
            if panel.scales[self.layer.slots.axis].shows(total.at) {
                canvas.rect(self.rect(total, panel), paint_of(total));
            }
        }

        if let Some(labels) = &self.labels {
            let labelled = totals.iter().filter(|total| labels.applies_to(total));
            let candidates = labelled.map(|total| {
                let bar = self.rect(total, panel);
                labels.candidates(total, bar, paint_of(total).fill, panel)
            });
            canvas.texts(candidates, "value label", self.layer.span);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::patch_swatch(self.paint(appearance))
        })
    }

    fn overhang_at_ends(&self) -> Xy<Ends<Pt>> {
        let mut room = Xy::default();
        if let Some(labels) = &self.labels {
            room[self.layer.value_axis()] = labels.overhang_at_ends(&self.panels);
        }
        room
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let totals = self.panels[facet].iter();
        totals
            .map(|total| total.record(self.layer, facet))
            .collect()
    }
}

impl Bars<'_> {
    fn paint(&self, appearance: &Appearance) -> Paint {
        // What is drawn over a bar must stand out from it.
        if self.layer.siblings.has_data_over || self.position == Position::Overlay {
            appearance.filled(defaults::PALE_FILL_OPACITY, defaults::PALE_OUTLINE_WIDTH)
        } else {
            appearance.solid(self.layer.theme)
        }
    }

    /// The part of a bar that is inside the frame.
    fn rect(&self, total: &Total, panel: &Panel) -> Rect {
        let slots = &self.layer.slots;
        let fraction = if slots.is_dodged() {
            defaults::DODGED_HALF_WIDTH
        } else {
            defaults::HALF_WIDTH
        };
        let half_width = slots.on_page(panel, fraction, defaults::MAX_HALF_WIDTH);
        let to_side = Point::oriented(slots.axis, half_width, Pt::ZERO);

        let base = panel.at_slot(slots.axis, total.center, total.span.start);
        let tip = panel.at_slot(slots.axis, total.center, total.span.end);
        Rect::between(
            panel.frame.nearest(base - to_side),
            panel.frame.nearest(tip + to_side),
        )
    }
}
