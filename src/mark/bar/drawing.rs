//! Takes stacked totals, and draws and tabulates them as bars.

use super::labels::ValueLabels;
use super::shape::{self, BarShape};
use crate::defaults::mark::bar as defaults;
use crate::diagnostic::{Code, Problem};
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{Coverage, Drawing, Layer, PerPanel, Record, line_at};
use crate::mark::shared::legend;
use crate::mark::shared::totals::{Position, Total};
use crate::page::{Pt, Xy};
use crate::scale::Ends;

pub(super) struct Bars<'a> {
    pub layer: &'a Layer<'a>,
    pub position: Position,
    pub panels: PerPanel<Vec<Total>>,
    pub labels: Option<ValueLabels<'a>>,
}

struct PlacedBar<'a> {
    total: &'a Total,
    shape: BarShape,
}

impl Drawing for Bars<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let slots = &self.layer.slots;
        let totals = &self.panels[facet];

        let mut bars = Vec::new();
        for total in totals {
            if panel.scales[slots.axis].shows(total.at) {
                bars.push(PlacedBar {
                    total,
                    shape: BarShape::new(total, slots, panel),
                });
            }
        }
        canvas.problems.extend(self.crowding_note(&bars, panel));
        canvas.problems.extend(self.hairlines_note(&bars));

        // A hairline reaches into the next part of its stack, which must not cover it.
        bars.sort_by_key(|bar| bar.shape.is_hairline);
        let are_thin = shape::half_width(slots, panel) < defaults::MIN_SEPARATED_HALF_WIDTH;
        for PlacedBar { total, shape } in bars {
            let mut paint = self.paint_of(total);
            // A line of the page's colour would leave little of so small a bar.
            if are_thin || shape.is_hairline {
                paint
                    .stroke
                    .take_if(|line| line.color == self.layer.theme.paper());
            }
            canvas.rect(shape.rect, paint);
        }

        if let Some(labels) = &self.labels {
            let labelled = totals.iter().filter(|total| labels.applies_to(total));
            let candidates = labelled.map(|total| {
                let bar = BarShape::new(total, slots, panel).rect;
                labels.candidates(total, bar, self.paint_of(total).fill, panel)
            });
            canvas.texts(candidates, "value label", self.layer.span);
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let axis = self.layer.slots.axis;
        let mut bars = Vec::new();
        for total in &self.panels[facet] {
            let ends = [total.span.start, total.span.end];
            bars.push(line_at(&self.layer.axes, axis, total.center, ends));
        }
        Coverage::Lines(bars)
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
        // What is drawn over a bar must stand out from it, and what is under it must show through.
        let has_other_data = self.layer.siblings.has_data_over || appearance.is_see_through;
        if has_other_data || self.position == Position::Overlay {
            appearance.filled(defaults::PALE_FILL_OPACITY, defaults::PALE_OUTLINE_WIDTH)
        } else {
            appearance.solid(self.layer.theme)
        }
    }

    fn paint_of(&self, total: &Total) -> Paint {
        self.paint(&self.layer.aesthetics.of(total.group))
    }

    /// A note if bars were widened so far that one covers the middle of the next.
    fn crowding_note(&self, bars: &[PlacedBar<'_>], panel: &Panel) -> Option<Problem> {
        let axis = self.layer.slots.axis;
        let are_merged = |pair: &[PlacedBar<'_>]| {
            let distance = (pair[1].total.center - pair[0].total.center).abs();
            distance > 0.0 && panel.scales[axis].span(distance) < defaults::MIN_HALF_WIDTH
        };
        if !bars.windows(2).any(are_merged) {
            return None;
        }

        let help = match self.layer.axes[axis].levels() {
            Some(_) => "make the figure larger, or draw fewer bars".to_owned(),
            None => format!(
                "`type: category` under `{}` spaces them evenly",
                axis.name()
            ),
        };
        let message = "some bars are too close to be told apart, and the longer hide the shorter";
        let note = Problem::note(Code::HiddenMarks, message).at(self.layer.span);
        Some(note.help(help))
    }

    /// A note if the hairlines of neighbouring parts of a stack lie on each other.
    fn hairlines_note(&self, bars: &[PlacedBar<'_>]) -> Option<Problem> {
        let hairlines: Vec<&PlacedBar<'_>> =
            bars.iter().filter(|bar| bar.shape.is_hairline).collect();
        let are_merged = |pair: &[&PlacedBar<'_>]| {
            let apart = (pair[1].shape.rect.center() - pair[0].shape.rect.center()).length();
            pair[0].total.shares_slot(pair[1].total) && apart < defaults::MIN_LENGTH / 2.0
        };
        if !self.position.is_stacked() || !hairlines.windows(2).any(are_merged) {
            return None;
        }

        let message = "some parts of a stack are too short to be told apart";
        let note = Problem::note(Code::HiddenMarks, message).at(self.layer.span);
        Some(note.help("`position: dodge` with `labels: true` or a log scale shows each"))
    }
}
