//! Makes room for a legend that stands inside a frame and would cover marks.
//!
//! The margin between the data and the frame grows at the legend's end of one axis, and gets no
//! ticks. The new layout is kept only if the legend then covers nothing.

use super::cover::Covered;
use super::margins::Margins;
use super::rounds::{Layout, Rounds};
use super::{Composition, Page};
use crate::defaults::legend::INSET_CLEARANCE;
use crate::defaults::scale::MAX_MARGIN;
use crate::diagnostic::Report;
use crate::draw::{Canvas, Panel};
use crate::ir::Node;
use crate::page::{Axis, Pt, Rect, Xy};
use crate::scale::Ends;

/// Marks that follow the page, as hexagons do, may need a wider margin than was foreseen.
const MAX_TRIES: usize = 3;

/// A layout in which the legend of the plot at `index` covers no marks. `None` if it covers none
/// as it is, or if no margin would help.
pub(super) fn make<'a>(
    rounds: &Rounds<'a, '_>,
    layout: &Layout<'a>,
    index: usize,
) -> Option<Layout<'a>> {
    let overlap = Overlap::find(rounds, &layout.page, index)?;
    let mut options: Vec<Room> = Axis::BOTH
        .into_iter()
        .filter_map(|axis| overlap.room(axis))
        .collect();
    options.sort_by(|a, b| a.fraction.total_cmp(&b.fraction));
    options
        .into_iter()
        .find_map(|room| try_room(rounds, layout.margins.clone(), index, room))
}

/// Lays the figure out again with some room, and with more on the same axis if that is too little.
fn try_room<'a>(
    rounds: &Rounds<'a, '_>,
    mut margins: Margins,
    index: usize,
    mut room: Room,
) -> Option<Layout<'a>> {
    for _ in 0..MAX_TRIES {
        room.add_to(&mut margins, rounds.figure, index);
        let layout = rounds.run(margins).ok()?;
        if !layout.page.fits_its_legends() {
            return None;
        }
        let Some(overlap) = Overlap::find(rounds, &layout.page, index) else {
            return Some(layout);
        };
        room = overlap.room(room.axis)?;
        margins = layout.margins;
    }
    None
}

/// A margin inside the frame, at one end of an axis.
struct Room {
    axis: Axis,
    /// Zero at the other end.
    margin: Ends<Pt>,
    /// The part of the frame's length that the marks give up for it.
    fraction: f64,
}

impl Room {
    /// Gives this room to a plot, and to those that must still be read against the same scale.
    fn add_to(&self, margins: &mut Margins, figure: &Composition<'_>, index: usize) {
        let domain = figure.plots[index].domain(self.axis);
        for (plot, margins) in figure.plots.iter().zip(&mut margins.plots) {
            if plot.domain(self.axis) == domain {
                margins.add_legend_room(self.axis, self.margin);
            }
        }
    }
}

/// A legend that covers marks, with its panel.
struct Overlap<'p> {
    legend: Rect,
    panel: &'p Panel,
    marks: Vec<Node>,
}

impl<'p> Overlap<'p> {
    fn find(rounds: &Rounds<'_, '_>, page: &'p Page<'_>, index: usize) -> Option<Overlap<'p>> {
        let plot = &page.plots[index];
        let legend = plot.guides.inset?;
        let mut panels = plot.panels.iter();
        let facet = panels.position(|panel| panel.frame.overlaps(legend))?;
        let panel = &plot.panels[facet];

        let layers = &rounds.figure.plots[index].layers;
        let mut canvas = Canvas::new(panel, None);
        canvas.group("marks", false, |canvas| {
            for (layer, drawing) in layers.iter().zip(&plot.drawings) {
                // A layer that asks nothing of the axes, such as a sloping rule, fills any margin.
                let Xy { x, y } = &layer.domain_requests[facet];
                if !x.range.is_empty() || !y.range.is_empty() {
                    drawing.draw(facet, canvas);
                }
            }
        });
        // After that group come the labels, which will find their own way around the legend.
        let mut marks = canvas.finish(rounds.theme, &mut Report::default());
        marks.truncate(1);

        Covered::by(legend, &marks, panel).bounds?;
        Some(Overlap {
            legend,
            panel,
            marks,
        })
    }

    /// The margin on `axis` that would move the marks clear, if the scale can have it.
    fn room(&self, axis: Axis) -> Option<Room> {
        let frame = self.panel.frame;
        let scale = &self.panel.scales[axis];

        // Depths are measured along the axis, inward from the side of the frame at the legend.
        let [top_left, _, bottom_right, _] = frame.corners();
        let side = if self.legend.center()[axis] < frame.center()[axis] {
            top_left[axis]
        } else {
            bottom_right[axis]
        };
        let inward = (frame.center()[axis] - side).0.signum();
        let depth = |place: Pt| (place - side) * inward;
        let depths = |rect: Rect| rect.corners().map(|corner| depth(corner[axis]));

        let low_end = depth(scale.at_transformed(scale.domain().low));
        let high_end = depth(scale.at_transformed(scale.domain().high));
        let is_at_high_end = high_end < low_end;
        let Ends { low, high } = scale.scale.has_margin;
        let has_margin = if is_at_high_end { high } else { low };
        if !has_margin {
            return None;
        }

        // Marks between the legend and that side must pass under the legend too.
        let zone = self.legend.grown(INSET_CLEARANCE);
        let mut on_side = zone.center();
        on_side[axis] = side;
        let strip = zone.union(Rect::between(on_side, on_side));
        let in_strip = Covered::by(strip, &self.marks, self.panel).bounds?;
        let outermost = depths(in_strip).into_iter().reduce(Pt::min)?;
        let clear = Pt::max_of(depths(zone));

        // The far end of the domain stays where it is, and all distances from it shrink alike.
        let near_end = low_end.min(high_end);
        let far_end = low_end.max(high_end);
        let shrinkage = (far_end - clear) / (far_end - outermost);
        let wanted = far_end - (far_end - near_end) * shrinkage;

        // The widest margin that a scale allows may still do, with less clearance.
        let needed = wanted.min(scale.frame_length() * MAX_MARGIN);
        if outermost >= far_end || needed <= near_end + Pt::TOLERANCE {
            return None;
        }

        let mut margin = Ends::default();
        if is_at_high_end {
            margin.high = needed;
        } else {
            margin.low = needed;
        }
        Some(Room {
            axis,
            margin,
            fraction: (wanted - near_end) / scale.frame_length(),
        })
    }
}
