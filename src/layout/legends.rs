//! Where legends go: beside a plot, inside its frame, or beside the whole figure.
//!
//! A legend that several plots have is drawn once, for the figure.

use std::mem;

use super::PlotContent;
use super::arrange::FigureArea;
use crate::defaults::legend;
use crate::diagnostic::{Code, Problem};
use crate::guide::{self, Legend};
use crate::ir::{Fragment, Paint, Shape};
use crate::page::{Path, Point, Pt, Rect, Size, Xy};
use crate::spec::{Corner, LegendPlace};
use crate::theme::Theme;

/// Takes from the plots the legends that more than one of them has, and returns them merged. Both
/// these and the rest are left with one legend for each column.
pub(super) fn take_shared(
    plots: &mut [PlotContent<'_>],
    figure_place: Option<LegendPlace>,
) -> Vec<Legend> {
    // A plot that says where its legends go keeps them all.
    let mut sharers: Vec<&mut PlotContent<'_>> = plots
        .iter_mut()
        .filter(|content| content.placed.plot.legend.is_none())
        .collect();

    let mut ids = Vec::new();
    for plot in &sharers {
        ids.extend(plot.legends.iter().map(|legend| legend.id.clone()));
    }
    let mut shared = Vec::new();
    for plot in &mut sharers {
        let legends = &mut plot.legends;
        let repeated: Vec<Legend> = legends
            .extract_if(.., |legend| is_repeated(&legend.id, &ids))
            .collect();
        // The shapes of a column go wherever its colours do.
        let is_complement =
            |legend: &Legend| repeated.iter().any(|other| other.complements(legend));
        let complements: Vec<Legend> = legends
            .extract_if(.., |legend| is_complement(legend))
            .collect();
        shared.extend(repeated);
        shared.extend(complements);
    }
    let mut shared = Legend::merged(shared);

    // A legend in a corner needs a frame to be in, so the first plot gets them all.
    let is_in_corner = figure_place.and_then(LegendPlace::inside_corner).is_some();
    if is_in_corner && let Some(first) = sharers.first_mut() {
        first.legends.append(&mut shared);
    }

    for plot in plots {
        plot.legends = Legend::joined(mem::take(&mut plot.legends));
    }
    Legend::joined(shared)
}

fn is_repeated(id: &str, ids: &[String]) -> bool {
    ids.iter().filter(|other| *other == id).count() > 1
}

/// The figure's shared legends, outside all its plots.
pub(super) fn beside_figure(
    legends: &[Legend],
    place: LegendPlace,
    area: &FigureArea,
    theme: &Theme,
) -> Fragment {
    let room = Size::new(
        area.width.pt() * legend::SHARED_WIDTH_FRACTION,
        area.body.bottom - area.frames.top,
    );
    beside(legends, place, area.frames, area.body, room, theme)
}

/// A plot's legends, outside the rectangle that its other guides have `occupied`.
pub(super) fn beside_plot(
    content: &PlotContent<'_>,
    place: LegendPlace,
    occupied: Rect,
    theme: &Theme,
) -> Fragment {
    let placed = &content.placed;
    let bottom = placed.outer.bottom.min(occupied.bottom);

    // Beside a flat panel, a legend may make the figure taller.
    let min_height = match placed.plot.aspect {
        Some(_) => placed.allotted.height * legend::MIN_HEIGHT_FRACTION,
        None => Pt::ZERO,
    };
    let room = Size::new(
        placed.allotted.width * legend::WIDTH_FRACTION,
        (bottom - placed.block.top).max(min_height),
    );
    beside(&content.legends, place, placed.block, occupied, room, theme)
}

/// Legends on one side of `occupied`, lined up with `frames`. Nothing is drawn for a place that is
/// not a side.
fn beside(
    legends: &[Legend],
    place: LegendPlace,
    frames: Rect,
    occupied: Rect,
    room_on_right: Size,
    theme: &Theme,
) -> Fragment {
    match place {
        LegendPlace::Right => {
            let corner = Point::new(occupied.right + legend::MARGIN, frames.top);
            guide::vertical_legends(legends, room_on_right, theme).moved(corner)
        }
        LegendPlace::Top | LegendPlace::Bottom => {
            let fragment = guide::horizontal_legends(legends, occupied.width(), theme);
            let size = fragment.bounds.unwrap_or_default().size();
            let centered = frames.center().x - size.width / 2.0;
            let left = centered.clamp(occupied.left, occupied.right - size.width);
            let top = if place == LegendPlace::Top {
                occupied.top - legend::MARGIN_ABOVE - size.height
            } else {
                occupied.bottom + legend::MARGIN
            };
            fragment.moved(Point::new(left, top))
        }
        _ => Fragment::default(),
    }
}

/// Legends that are drawn over a panel.
pub(super) struct Inset {
    pub fragment: Fragment,
    /// The part of the panel that they cover.
    pub background: Rect,
}

/// A plot's legends in a corner of its grid of frames.
pub(super) fn inside(
    content: &PlotContent<'_>,
    corner: Corner,
    theme: &Theme,
    problems: &mut Vec<Problem>,
) -> Inset {
    let placed = &content.placed;
    let plot = placed.plot;
    let frame_size = placed.panels[0].frame.size();
    let frame = Rect::at(align(frame_size, placed.block, corner), frame_size);
    let within = frame.grown(-legend::INSET_MARGIN);

    // The corner of a grid may have no panel, and then the legends have its whole width.
    let grid_position = Xy::new(
        (plot.grid.x - 1) * corner.x as usize,
        (plot.grid.y - 1) * corner.y as usize,
    );
    let mut room = within.size();
    if plot.has_cell_at(grid_position) {
        let min_width = room.width.min(legend::INSET_MIN_WIDTH);
        room.width = (room.width * legend::INSET_WIDTH_FRACTION).max(min_width);
    }

    let legends = guide::vertical_legends(&content.legends, room, theme);
    let size = legends.bounds.unwrap_or_default().size();
    let top_left = align(size, within, corner);
    let background = Rect::at(top_left, size).grown(legend::INSET_PADDING);

    let limit = within.grown(legend::INSET_MAX_OVERFLOW);
    if !limit.encloses(background) {
        let problem = Problem::error(Code::DoesNotFit, "the key does not fit inside the frame")
            .at(plot.axis_spans.x)
            .help("use `legend: right`, or make the figure larger");
        problems.push(problem);
    }

    let paint = Paint::filled(theme.paper().faded(legend::INSET_OPACITY));
    let mut fragment = Fragment::of([Shape::new(Path::rect(background), paint)]);
    fragment.add(legends.moved(top_left));
    Inset {
        fragment,
        background,
    }
}

/// The top left of something of this size, when it is pushed into a corner of `container`.
fn align(size: Size, container: Rect, corner: Corner) -> Point {
    let offset = Point::new(
        (container.width() - size.width) * corner.x,
        (container.height() - size.height) * corner.y,
    );
    container.top_left() + offset
}
