//! The value labels of bars: takes a bar, and gives the places where its label may stand.

use super::shape;
use crate::defaults::mark::bar as defaults;
use crate::diagnostic::Problem;
use crate::draw::Panel;
use crate::ir::{Align, Fragment};
use crate::layer::Layer;
use crate::mark::shared::numerals::{Numerals, has_percent_totals};
use crate::mark::shared::totals::{Position, Total};
use crate::page::{Axis, Color, Point, Pt, Rect};
use crate::scale::Ends;
use crate::spec::Literal;
use crate::text::{Block, TextStyle};

pub(super) struct ValueLabels<'a> {
    layer: &'a Layer<'a>,
    position: Position,
    numerals: Numerals,
}

impl<'a> ValueLabels<'a> {
    /// Labels that write the totals of all the `panels` alike. Fails if the `format` is invalid.
    pub fn new(
        layer: &'a Layer<'a>,
        position: Position,
        format: Option<&Literal>,
        panels: &[Vec<Total>],
    ) -> Result<Self, Problem> {
        let totals = panels.iter().flatten();
        let values = totals.map(|total| shown_value(total, position));
        let mut numerals = Numerals::new(format, values)?;
        if position == Position::Fill || has_percent_totals(layer, layer.value_axis().into()) {
            numerals = numerals.for_percents();
        }
        Ok(ValueLabels {
            layer,
            position,
            numerals,
        })
    }

    /// Whether a bar gets a label. In a stack, a zero has no place for one.
    pub fn applies_to(&self, total: &Total) -> bool {
        total.value != 0.0 || !self.position.is_stacked()
    }

    /// A bar's label at each place where it may stand, the preferred one first: past the bar's tip,
    /// and then inside the `bar`, on its `fill`.
    pub fn candidates(
        &self,
        total: &Total,
        bar: Rect,
        fill: Option<Color>,
        panel: &Panel,
    ) -> Vec<Fragment> {
        let outside = self.text(total, self.layer.theme.foreground);
        let directions = self.directions(&outside, panel);
        let mut candidates = Vec::new();

        // Past the tip of a stacked bar is the next bar.
        if !self.position.is_stacked() {
            for &direction in directions {
                let length = self.length_along_bar(&outside, direction);
                let center = self.past_tip(total, length / 2.0 + defaults::LABEL_GAP, panel);
                candidates.push(direction.place(&outside, center));
            }
        }

        let inside = self.text(total, self.color_on(fill));
        let allowed = bar.grown(defaults::LABEL_TOLERANCE);
        for &direction in directions {
            let placed = direction.place(&inside, bar.center());
            if allowed.encloses(placed.bounds_with(bar)) {
                candidates.push(placed);
            }
        }
        candidates
    }

    /// The room that labels past the tips need, at the low and at the high end of the value axis.
    pub fn overhang_at_ends(&self, panels: &[Vec<Total>]) -> Ends<Pt> {
        if self.position.is_stacked() {
            return Ends::both(Pt::ZERO);
        }

        // The bars' width is not known before layout. Many are narrow, and need rotated labels.
        let are_few = matches!(panels, [only] if only.len() <= defaults::MAX_WIDE_BARS);
        let direction = if self.are_bars_vertical() && !are_few {
            TextDirection::Vertical
        } else {
            TextDirection::Horizontal
        };

        let mut low = Pt::ZERO;
        let mut high = Pt::ZERO;
        for total in panels.iter().flatten() {
            let label = self.text(total, self.layer.theme.foreground);
            let room = defaults::LABEL_MARGIN + self.length_along_bar(&label, direction);
            if total.value < 0.0 {
                low = low.max(room);
            } else {
                high = high.max(room);
            }
        }
        Ends { low, high }
    }

    fn are_bars_vertical(&self) -> bool {
        self.layer.value_axis() == Axis::Y
    }

    fn text(&self, total: &Total, color: Color) -> Block {
        let theme = self.layer.theme;
        let text = self.numerals.write(shown_value(total, self.position));
        let style = TextStyle {
            color,
            ..theme.small()
        };
        theme.text.set(&text, style)
    }

    /// The colour that reads best on a `fill`, through which the page may show.
    fn color_on(&self, fill: Option<Color>) -> Color {
        let paper = self.layer.theme.paper();
        let fill = fill.unwrap_or(paper);
        paper.mixed(fill, fill.opacity()).contrasting()
    }

    /// The directions that a label may run in, the preferred one first.
    fn directions(&self, label: &Block, panel: &Panel) -> &'static [TextDirection] {
        if !self.are_bars_vertical() {
            return &[TextDirection::Horizontal];
        }
        let slots = &self.layer.slots;
        let room = slots.on_page(panel, defaults::LABEL_WIDTH, Pt::UNBOUNDED);
        if label.width() > room + defaults::LABEL_WIDTH_SLACK {
            &[TextDirection::Vertical, TextDirection::Horizontal]
        } else {
            &[TextDirection::Horizontal, TextDirection::Vertical]
        }
    }

    /// How much of the value axis a label takes.
    fn length_along_bar(&self, label: &Block, direction: TextDirection) -> Pt {
        if self.are_bars_vertical() && direction == TextDirection::Horizontal {
            label.height()
        } else {
            label.width()
        }
    }

    /// The point at a `distance` past the tip of a bar.
    fn past_tip(&self, total: &Total, distance: Pt, panel: &Panel) -> Point {
        let axis = self.layer.value_axis();
        let slots = &self.layer.slots;
        let outward = shape::outward(total, slots, panel);

        let mut tip = panel.at_slot(slots.axis, total.center, total.span.end);
        if !self.layer.axes[axis].transform().accepts(total.span.end) {
            tip[axis] = panel.frame.nearest(tip)[axis];
        }
        tip + Point::oriented(axis, distance * outward, Pt::ZERO)
    }
}

/// The number on a bar's label: its value, or with `position: fill` its percentage.
fn shown_value(total: &Total, position: Position) -> f64 {
    if position == Position::Fill {
        total.span.signed_length()
    } else {
        total.value
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TextDirection {
    Horizontal,
    /// It reads upward.
    Vertical,
}

impl TextDirection {
    fn place(self, label: &Block, center: Point) -> Fragment {
        let degrees = match self {
            TextDirection::Horizontal => 0.0,
            TextDirection::Vertical => -90.0,
        };
        label.place_rotated(center, Align::Middle, Align::Middle, degrees)
    }
}
