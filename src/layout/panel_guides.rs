//! Draws the guides that belong to single panels: strips, axes, grid lines and side columns.
//!
//! Tick labels that have no room are left out, and reported.

use super::arrange::PlacedPlot;
use super::strips::Strips;
use super::{Cell, PlotContent};
use crate::defaults::layout::{
    AXIS_TITLE_GAP, MIN_TICK_LABEL_HEIGHT, SIDE_COLUMN_GAP, TICK_LABEL_FRACTION,
};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Severity};
use crate::draw::Panel;
use crate::guide::{self, AxisPlan};
use crate::ir::Fragment;
use crate::layer::SideColumn;
use crate::page::{Axis, Point, Pt, Rect, Sides, Xy};
use crate::theme::Theme;

/// The guides of one panel.
pub(super) struct PanelGuides {
    /// The column and row among the plot's cells.
    pub grid_position: Xy<usize>,
    frame: Rect,
    /// What lies under the data.
    pub grid: Fragment,
    /// What lies on the frame and outside it.
    pub outside: Fragment,
}

/// The guides of each panel of a plot.
pub(super) fn draw(
    content: &PlotContent<'_>,
    theme: &Theme,
    problems: &mut Vec<Problem>,
) -> Vec<PanelGuides> {
    let placed = &content.placed;
    let strips = Strips::new(placed, theme);

    let mut all = Vec::new();
    for (facet, (cell, panel)) in placed.cells().enumerate() {
        let mut axes = Axes::default();
        if !placed.plot.is_bare {
            axes = Axes::draw(placed, cell, panel, theme, problems);
        }
        let mut outside = strips.draw(facet, panel.frame, axes.strip_distance, theme);
        outside.add(axes.outside);
        let mut guides = PanelGuides {
            grid_position: cell.grid_position,
            frame: panel.frame,
            grid: axes.grid,
            outside,
        };

        // Columns are added from the frame outward, and must read from left to right.
        let drawings = content.drawings.iter();
        let (on_left, on_right): (Vec<_>, Vec<_>) = drawings
            .filter_map(|drawing| drawing.side_column(facet, panel))
            .partition(|column| column.is_on_left);
        for column in on_left.into_iter().rev().chain(on_right) {
            guides.add_side_column(column, problems);
        }
        all.push(guides);
    }
    all
}

impl PanelGuides {
    /// How far the guides reach past each side of the frame.
    pub fn overhang(&self) -> Sides {
        self.frame.overhang(self.outside.bounds_with(self.frame))
    }

    /// Puts a column of text beyond all that the panel has on that side.
    fn add_side_column(&mut self, column: SideColumn, problems: &mut Vec<Problem>) {
        let occupied = self.outside.bounds_with(self.frame);
        let left = if column.is_on_left {
            let width = column.fragment.bounds.unwrap_or_default().right;
            occupied.left - SIDE_COLUMN_GAP - width
        } else {
            occupied.right + SIDE_COLUMN_GAP
        };
        let fragment = column.fragment.moved(Point::new(left, Pt::ZERO));
        self.outside.add(fragment.grouped("aside"));

        if let Some(problem) = column.problem {
            problems.push(problem);
        }
    }
}

/// The two axes of one panel.
#[derive(Default)]
struct Axes {
    grid: Fragment,
    outside: Fragment,
    /// How far from the frame each strip must stand to clear any exponents.
    strip_distance: Xy<Pt>,
}

impl Axes {
    fn draw(
        placed: &PlacedPlot<'_>,
        cell: &Cell,
        panel: &Panel,
        theme: &Theme,
        problems: &mut Vec<Problem>,
    ) -> Axes {
        let mut outside = guide::axis_lines(panel.frame, theme);
        let mut grid = Fragment::default();
        let mut strip_distance = Xy::default();
        for axis in Axis::BOTH {
            let drawn = plan_axis(placed, cell, panel, axis).draw(theme);
            if has_exponents(placed, cell, panel, axis) {
                let reach = panel
                    .frame
                    .overhang(drawn.fragment.bounds_with(panel.frame));
                strip_distance[axis] = Xy::new(reach.top, reach.right)[axis] + AXIS_TITLE_GAP;
            }
            grid.add(drawn.grid);
            outside.add(drawn.fragment);
            if drawn.hidden_labels > 0 {
                let problem = labels_hidden(drawn.hidden_labels, cell, axis);
                problems.push(problem.at(placed.plot.axis_spans[axis]));
            }
            if let Some(note) = drawn.format_note {
                problems.push(note.at(placed.plot.axis_spans[axis]));
            }
        }
        Axes {
            grid: grid.grouped("grid"),
            outside,
            strip_distance,
        }
    }
}

/// Whether a panel writes exponents opposite an axis. It leaves them to the next panel on that
/// side, if that has the same domain.
fn has_exponents(placed: &PlacedPlot<'_>, cell: &Cell, panel: &Panel, axis: Axis) -> bool {
    if cell.scales[axis].exponents_title.is_none() {
        return false;
    }
    let Xy { x: column, y: row } = cell.grid_position;
    let next_position = match axis {
        Axis::X if row == 0 => return true,
        Axis::X => Xy::new(column, row - 1),
        Axis::Y => Xy::new(column + 1, row),
    };
    let mut cells = placed.cells();
    match cells.find(|(other, _)| other.grid_position == next_position) {
        Some((_, next)) => next.scales[axis].domain() != panel.scales[axis].domain(),
        None => true,
    }
}

fn plan_axis<'a>(
    placed: &PlacedPlot<'_>,
    cell: &Cell,
    panel: &'a Panel,
    axis: Axis,
) -> AxisPlan<'a> {
    // Ticks are repeated only along the top row and the last column, and not under a strip.
    let is_outermost = match axis {
        Axis::X => cell.grid_position.y == 0,
        Axis::Y => cell.grid_position.x + 1 == placed.plot.grid.x,
    };
    let has_room_for_ticks = is_outermost && cell.strips[axis].is_none();
    let label_room = match axis {
        Axis::X => (placed.allotted.height * TICK_LABEL_FRACTION.x).max(MIN_TICK_LABEL_HEIGHT),
        Axis::Y => placed.allotted.width * TICK_LABEL_FRACTION.y,
    };
    AxisPlan {
        page_scale: &panel.scales[axis],
        axis,
        frame: panel.frame,
        is_labeled: cell.is_labelled[axis],
        is_opposite_free: has_room_for_ticks || has_exponents(placed, cell, panel, axis),
        label_room,
    }
}

/// The report that `count` tick labels were left out.
fn labels_hidden(count: usize, cell: &Cell, axis: Axis) -> Problem {
    // Ticks that a mark chose stand on a number line, and can be read without every label.
    let severity = if cell.scales[axis].has_own_ticks {
        Severity::Note
    } else {
        Severity::Warning
    };
    let labels = counted(count, "label");
    let message = format!("{labels} on the {} axis had no room", axis.name());
    let help = match axis {
        Axis::X => "raise `width`, or put the long axis on y",
        Axis::Y => "raise `height`",
    };
    Problem::new(severity, Code::LabelsHidden, message).help(help)
}
