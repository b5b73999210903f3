//! Places typeset labels, in the panel or in a column beside it, and tabulates them.

use super::Side;
use super::labels::RowLabel;
use crate::defaults::label::EDGE_GAP;
use crate::defaults::mark::text as defaults;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem};
use crate::draw::{Appearance, Backdrop, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint};
use crate::layer::{Coverage, Drawing, Layer, PerPanel, Record, SideColumn, record};
use crate::mark::shared::legend;
use crate::page::{Axis, CollisionGrid, Point, Pt, Xy};
use crate::scale::{ColorRamp, Ends};
use crate::spec::Markup;
use crate::text::{Block, RichText, TextStyle};

pub(super) struct TextDrawing<'a> {
    pub layer: &'a Layer<'a>,
    pub panels: PerPanel<Vec<RowLabel>>,
    /// Set if the labels have the colours of a ramp that no other layer explains.
    pub ramp: Option<ColorRamp>,
    pub align: Align,
    /// Set if the labels stand in a column beside the frame, and not in the panel.
    pub column_side: Option<Side>,
    pub heading: Option<&'a Markup>,
}

impl Drawing for TextDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        if self.column_side.is_some() {
            return;
        }
        let panel = canvas.panel;
        let backdrop = canvas.backdrop(self.layer.theme.paper());
        let labels = self.panels[facet].iter();
        let candidates = labels.filter_map(|label| self.candidates(label, panel, &backdrop));

        let may_change_color = self.layer.aesthetics.style.color.is_none();
        let backdrop = may_change_color.then_some(&backdrop);
        canvas.texts_on(backdrop, candidates, "label", self.layer.span);
    }

    fn coverage(&self, _facet: usize) -> Coverage {
        Coverage::Rows
    }

    fn legends(&self) -> Vec<Legend> {
        let swatch =
            |appearance: &Appearance| legend::patch_swatch(Paint::filled(appearance.color));
        let aesthetics = &self.layer.aesthetics;
        if aesthetics.ramp().is_some() {
            let mut legends = Vec::from_iter(self.ramp.as_ref().map(Legend::ramp));
            legends.extend(legend::of_name(self.layer, swatch(&aesthetics.base())));
            return legends;
        }

        // Beside another layer, that layer's swatches say what the colours mean.
        let siblings = self.layer.siblings;
        let has_other_data = siblings.has_data_under || siblings.has_data_over;
        if has_other_data && aesthetics.name.is_none() {
            return Vec::new();
        }
        legend::of_layer(self.layer, swatch)
    }

    fn overhang_at_ends(&self) -> Xy<Ends<Pt>> {
        let vertical = Ends::both(self.layer.theme.label().size);
        if self.column_side.is_some() {
            return Xy::new(Ends::both(Pt::ZERO), vertical);
        }
        let width = self.max_label_width() + self.nudge().abs();
        let left = width * self.align.fraction() + defaults::FRAME_GAP;
        let right = width * (1.0 - self.align.fraction()) + defaults::FRAME_GAP;
        Xy::new(
            Ends {
                low: left,
                high: right,
            },
            vertical,
        )
    }

    fn side_column(&self, facet: usize, panel: &Panel) -> Option<SideColumn> {
        let side = self.column_side?;
        let heading = self.heading.map(|heading| self.set_heading(heading));
        let heading_width = heading.as_ref().map_or(Pt::ZERO, Block::width);
        let width = self.max_label_width().max(heading_width);
        let x = width * self.align.fraction();

        let mut column = Column::default();
        if let Some(heading) = heading {
            let anchor = Point::new(x, panel.frame.top - defaults::HEADING_GAP);
            column.add(heading.place(anchor, self.align, Align::End));
        }
        for label in &self.panels[facet] {
            if panel.scales.y.shows(label.at.y) {
                let anchor = Point::new(x, panel.at_transformed(label.moved).y);
                column.add(label.block.place(anchor, self.align, Align::Middle));
            }
        }

        // The column is as wide in every panel, whichever labels it has there.
        if let Some(bounds) = &mut column.fragment.bounds {
            bounds.left = Pt::ZERO;
            bounds.right = width;
        }
        Some(SideColumn {
            is_on_left: side == Side::Left,
            fragment: column.fragment,
            problem: self.no_room_warning(column.hidden_count),
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = &self.layer.facets[facet];
        let mut table = Vec::new();
        for label in &self.panels[facet] {
            table.push(record([
                ("x", rows.json(Axis::X, label.at.x)),
                ("y", rows.json(Axis::Y, label.at.y)),
                ("label", label.text.as_str().into()),
                ("group", self.layer.aesthetics.group_json(label.group)),
            ]));
        }
        table
    }
}

impl TextDrawing<'_> {
    /// A label at each place where it may stand, the best first, unless its row is out of view.
    fn candidates(
        &self,
        label: &RowLabel,
        panel: &Panel,
        backdrop: &Backdrop,
    ) -> Option<impl Iterator<Item = Fragment>> {
        let place = panel.at_transformed(label.moved);
        if !panel.frame.contains(place) {
            return None;
        }
        let block = &label.block;
        let off_edge = self.offsets_off_edge(block, place, backdrop);
        let shifted =
            defaults::VERTICAL_SHIFTS.map(|shift| Point::new(self.nudge(), block.height() * shift));
        let offsets = off_edge.into_iter().flatten().chain(shifted);
        Some(offsets.map(move |offset| block.place(place + offset, self.align, Align::Middle)))
    }

    /// Where a label goes that would be half on a fill, as at the end of a bar: just outside the
    /// fill, or else just inside.
    fn offsets_off_edge(
        &self,
        block: &Block,
        place: Point,
        backdrop: &Backdrop,
    ) -> Option<[Point; 2]> {
        let nudge = Point::new(self.nudge(), Pt::ZERO);
        let outward = if let Some(step) = backdrop.step_off_edge(place, Axis::Y) {
            step * (block.height() / 2.0 + EDGE_GAP).0
        } else if self.align == Align::Middle {
            backdrop.step_off_edge(place, Axis::X)? * (block.width() / 2.0 + EDGE_GAP).0
        } else {
            // A label that starts or ends at its place is to one side of it already.
            return None;
        };
        Some([nudge + outward, nudge - outward])
    }

    /// How far right of its place a label is anchored, to keep it off a symbol there.
    fn nudge(&self) -> Pt {
        match self.align {
            Align::Start => defaults::NUDGE,
            Align::Middle => Pt::ZERO,
            Align::End => -defaults::NUDGE,
        }
    }

    /// The width of the widest label of any panel.
    fn max_label_width(&self) -> Pt {
        let labels = self.panels.iter().flatten();
        Pt::max_of(labels.map(|label| label.block.width()))
    }

    fn set_heading(&self, heading: &Markup) -> Block {
        let theme = self.layer.theme;
        let style = TextStyle {
            is_bold: true,
            ..theme.label()
        };
        theme.text.set(&RichText::markup(heading), style)
    }

    fn no_room_warning(&self, hidden_count: usize) -> Option<Problem> {
        if hidden_count == 0 {
            return None;
        }
        let labels = counted(hidden_count, "label");
        let message = format!("{labels} had no room in the column");
        let problem = Problem::warning(Code::LabelsHidden, message);
        Some(problem.at(self.layer.span).help("raise `height`"))
    }
}

/// Lines of text, of which none overlaps another.
#[derive(Default)]
struct Column {
    fragment: Fragment,
    taken: CollisionGrid,
    hidden_count: usize,
}

impl Column {
    /// Adds a line, or counts it as hidden if an earlier one is in its way.
    fn add(&mut self, line: Fragment) {
        let has_room = line.bounds.is_none_or(|bounds| self.taken.try_add(bounds));
        if has_room {
            self.fragment.add(line);
        } else {
            self.hidden_count += 1;
        }
    }
}
