//! Scale lines, ticks, tick labels and grid lines.

use super::tick_labels::Side;
use crate::base::number;
use crate::ir::{Fragment, Shape};
use crate::page::{Axis, Path, Point, Pt, Rect};
use crate::scale::{PageScale, Tick, TickRule, Transform};
use crate::text::RichText;
use crate::theme::Theme;

pub(super) const TICK_LENGTH: Pt = Pt(3.0);
const MINOR_TICK_LENGTH: Pt = Pt(1.6);
const LABEL_GAP: Pt = Pt(2.2);

/// One axis of one panel, to be drawn.
pub(crate) struct AxisPlan<'a> {
    pub page_scale: &'a PageScale,
    pub axis: Axis,
    pub frame: Rect,
    pub is_labelled: bool,
    /// Whether the top or right side is free for ticks.
    pub is_opposite_free: bool,
    /// How far labels that are words should reach from the frame, at most.
    pub room: Pt,
}

pub(crate) struct AxisGuide {
    pub fragment: Fragment,
    /// Drawn under the data.
    pub grid: Fragment,
    pub hidden_labels: usize,
}

pub(crate) fn frame_lines(frame: Rect, theme: &Theme) -> Fragment {
    let [top_left, _, bottom_right, bottom_left] = frame.corners();
    let path = if theme.is_framed {
        Path::rect(frame)
    } else {
        Path::polyline([top_left, bottom_left, bottom_right])
    };
    Fragment::of([Shape::new(path, theme.scale_line())]).grouped("frame")
}

impl AxisPlan<'_> {
    /// Where a side of the frame is across the axis, and the sign of outward from it.
    fn edge(&self, is_opposite: bool) -> (Pt, f64) {
        match (self.axis, is_opposite) {
            (Axis::X, false) => (self.frame.bottom, 1.0),
            (Axis::X, true) => (self.frame.top, -1.0),
            (Axis::Y, false) => (self.frame.left, -1.0),
            (Axis::Y, true) => (self.frame.right, 1.0),
        }
    }

    fn side<'a>(&'a self, is_opposite: bool, theme: &'a Theme) -> Side<'a> {
        let (edge, outward) = self.edge(is_opposite);
        Side {
            page_scale: self.page_scale,
            axis: self.axis,
            edge: edge + (TICK_LENGTH + LABEL_GAP) * outward,
            is_opposite,
            room: self.room,
            theme,
        }
    }

    fn lines(&self, values: impl Iterator<Item = f64>, from: Pt, to: Pt) -> Path {
        values
            .map(|value| self.page_scale.at(value))
            .map(|along| {
                Path::line(
                    Point::oriented(self.axis, along, from),
                    Point::oriented(self.axis, along, to),
                )
            })
            .collect()
    }

    pub fn draw(&self, theme: &Theme) -> AxisGuide {
        let scale = &self.page_scale.scale;
        let side = self.side(false, theme);
        let spacing = theme.label().size * if self.axis == Axis::X { 6.0 } else { 4.6 };
        let ticks = self
            .page_scale
            .choose_ticks(spacing, |set| side.plain(&set.major).fit());
        let majors = || ticks.major.iter().map(|tick| tick.value);
        let is_category = scale.kind.levels().is_some();
        let has_opposite =
            self.is_opposite_free && (scale.has_exponents || theme.is_framed && !is_category);

        let minors = || {
            ticks
                .minor
                .iter()
                .copied()
                .filter(|value| majors().all(|major| major != *value))
        };
        let places: Vec<Pt> = ticks
            .minor
            .iter()
            .map(|value| self.page_scale.at(*value))
            .collect();
        let has_minors = places
            .windows(2)
            .all(|pair| (pair[1] - pair[0]).abs() > Pt(1.0));
        let marks = [false, true]
            .into_iter()
            .filter(|is_opposite| !is_opposite || has_opposite)
            .flat_map(|is_opposite| {
                let (edge, outward) = self.edge(is_opposite);
                [
                    self.lines(majors(), edge, edge + TICK_LENGTH * outward),
                    self.lines(
                        minors().filter(|_| has_minors),
                        edge,
                        edge + MINOR_TICK_LENGTH * outward,
                    ),
                ]
            });
        let mut fragment = Fragment::of(marks.map(|path| Shape::new(path, theme.scale_line())));

        let mut hidden_labels = 0;
        if self.is_labelled {
            let are_words = is_category || matches!(scale.ticks, TickRule::Labelled(_));
            let (labels, hidden) = if are_words {
                side.words(&ticks.major)
            } else {
                side.plain(&ticks.major)
            }
            .thinned();
            hidden_labels = if is_category || !matches!(scale.ticks, TickRule::Round(_)) {
                hidden
            } else {
                0
            };
            fragment.add(labels);
        }
        if scale.has_exponents && has_opposite {
            fragment.add(
                self.side(true, theme)
                    .plain(&exponents(&ticks.major, scale.kind.transform()))
                    .thinned()
                    .0,
            );
        }
        let grid = self.lines(
            majors().filter(|_| scale.has_grid),
            self.edge(false).0,
            self.edge(true).0,
        );
        let class = format!("axis {}", self.axis.name());
        AxisGuide {
            fragment: fragment.grouped(&class),
            grid: Fragment::of([Shape::new(grid, theme.grid_line())]),
            hidden_labels,
        }
    }
}

fn exponents(ticks: &[Tick], transform: Transform) -> Vec<Tick> {
    let label = |value: f64| {
        RichText::plain(&number::readable(number::round_to_power(
            transform.forward(value),
            -2,
        )))
    };
    ticks
        .iter()
        .map(|tick| Tick {
            value: tick.value,
            label: label(tick.value),
        })
        .collect()
}
