//! Keys laid out in a column or in rows, with their top left at the origin.

use super::color_bar::color_bar;
use super::{Legend, LegendBody, LegendEntry};
use crate::ir::{Align, Fragment};
use crate::page::{Axis, Point, Pt, Rect, Size};
use crate::text::{Block, TextStyle};
use crate::theme::Theme;

const SWATCH_GAP: Pt = Pt(4.0);
const ROW_GAP: Pt = Pt(3.0);
const LEGEND_GAP: Pt = Pt(10.0);

/// A piece of a legend, with its top left at the origin.
struct Piece {
    fragment: Fragment,
    size: Size,
}

impl Piece {
    fn new(fragment: Fragment) -> Piece {
        let bounds = fragment.bounds.unwrap_or_default();
        Piece {
            fragment: fragment.moved(Point::ORIGIN - bounds.top_left()),
            size: bounds.size(),
        }
    }

    fn text(block: &Block) -> Piece {
        Piece::new(block.place(Point::ORIGIN, Align::Start, Align::Start))
    }

    /// Pieces one after another along `axis`, lined up at the share `across` of their breadth.
    fn joined(pieces: impl IntoIterator<Item = Piece>, axis: Axis, gap: Pt, across: f64) -> Piece {
        let mut along = Pt::ZERO;
        let placed = pieces.into_iter().map(|piece| {
            let extent = Point::new(piece.size.width, piece.size.height);
            let corner = Point::oriented(axis, along, -extent[axis.other()] * across);
            along += extent[axis] + gap;
            Fragment {
                bounds: Some(Rect::at(corner, piece.size)),
                ..piece.fragment.moved(corner)
            }
        });
        Piece::new(placed.collect())
    }
}

/// Splits pieces into runs that are each at most `limit` long along `axis`.
fn flow(pieces: Vec<Piece>, axis: Axis, gap: Pt, limit: Pt) -> Vec<Vec<Piece>> {
    let length = |piece: &Piece| Point::new(piece.size.width, piece.size.height)[axis];
    let starts = |limit: Pt| -> Vec<bool> {
        let mut used = Pt::UNBOUNDED;
        let is_start = |piece: &Piece| {
            let is_start = used + length(piece) > limit;
            used = if is_start { Pt::ZERO } else { used } + length(piece) + gap;
            is_start
        };
        pieces.iter().map(is_start).collect()
    };
    // The shortest limit that needs no more runs makes them even.
    let count = |limit: Pt| starts(limit).iter().filter(|is_start| **is_start).count();
    let even = (20..40)
        .map(|fortieths| limit * (f64::from(fortieths) / 40.0))
        .find(|shorter| count(*shorter) == count(limit));
    let mut runs: Vec<Vec<Piece>> = Vec::new();
    for (is_start, piece) in starts(even.unwrap_or(limit)).into_iter().zip(pieces) {
        match runs.last_mut() {
            Some(run) if !is_start => run.push(piece),
            _ => runs.push(vec![piece]),
        }
    }
    runs
}

fn title(legend: &Legend, width: Pt, theme: &Theme) -> Option<Piece> {
    (!legend.title.is_empty()).then(|| {
        Piece::text(&theme.text.squeeze(
            &legend.title,
            TextStyle {
                is_bold: true,
                ..theme.label()
            },
            width,
        ))
    })
}

/// Each entry as its swatch and label, with the labels in line.
fn entries(entries: &[LegendEntry], width: Pt, theme: &Theme) -> Vec<Piece> {
    let reach = |entry: &LegendEntry| {
        entry.swatch.bounds.map_or(Point::ORIGIN, |bounds| {
            Point::new(
                bounds.right.max(-bounds.left),
                bounds.bottom.max(-bounds.top),
            )
        })
    };
    let half_width = Pt::greatest(entries.iter().map(|entry| reach(entry).x)).max(Pt(3.0));
    let piece = |entry: &LegendEntry| {
        let label = theme.text.squeeze(
            &entry.label,
            theme.label(),
            (width - half_width * 2.0 - SWATCH_GAP).max(width / 2.0),
        );
        let corner = Point::new(half_width, reach(entry).y);
        let mut fragment = Fragment {
            bounds: Some(Rect::between(corner, corner * -1.0)),
            ..entry.swatch.clone()
        };
        fragment.add(label.place(
            Point::new(half_width + SWATCH_GAP, Pt::ZERO),
            Align::Start,
            Align::Middle,
        ));
        Piece::new(fragment)
    };
    entries.iter().map(piece).collect()
}

/// Keys stacked within the height of `room`, in more columns if need be. Labels wrap at its width.
pub(crate) fn column_legend(legends: &[Legend], room: Size, theme: &Theme) -> Fragment {
    let piece = |legend: &Legend| {
        // A title wraps sooner than labels do, since it would otherwise set the width alone.
        let titled = |body_width: Pt| {
            title(
                legend,
                body_width.clamp(room.width * 0.6, room.width.max(body_width)),
                theme,
            )
        };
        let height = room.height
            - titled(Pt::ZERO).map_or(Pt::ZERO, |title| title.size.height + ROW_GAP * 1.5);
        let body = match &legend.body {
            LegendBody::Ramp(ramp) => Piece::new(color_bar(
                ramp,
                Axis::Y,
                (height - theme.label().size)
                    .clamp(Pt(20.0), (room.height * 0.45).max(Pt(60.0)).min(Pt(110.0))),
                theme,
            )),
            LegendBody::Entries(all) => {
                let columns = flow(entries(all, room.width, theme), Axis::Y, ROW_GAP, height);
                Piece::joined(
                    columns
                        .into_iter()
                        .map(|column| Piece::joined(column, Axis::Y, ROW_GAP, 0.0)),
                    Axis::X,
                    LEGEND_GAP * 0.8,
                    0.0,
                )
            }
        };
        Piece::joined(
            titled(body.size.width).into_iter().chain([body]),
            Axis::Y,
            ROW_GAP * 1.5,
            0.0,
        )
    };
    let columns = flow(
        legends.iter().map(piece).collect(),
        Axis::Y,
        LEGEND_GAP,
        room.height,
    );
    Piece::joined(
        columns
            .into_iter()
            .map(|column| Piece::joined(column, Axis::Y, LEGEND_GAP, 0.0)),
        Axis::X,
        LEGEND_GAP,
        0.0,
    )
    .fragment
    .grouped("legend")
}

/// Keys in rows no wider than `width`, each with its title in front or, if it is long, above.
pub(crate) fn row_legend(legends: &[Legend], width: Pt, theme: &Theme) -> Fragment {
    let piece = |legend: &Legend| {
        let title = title(legend, width, theme);
        let beside = width
            - title
                .as_ref()
                .map_or(Pt::ZERO, |title| title.size.width + LEGEND_GAP);
        let body = |width: Pt| match &legend.body {
            LegendBody::Ramp(ramp) => (
                Piece::new(color_bar(
                    ramp,
                    Axis::X,
                    (width - theme.label().size * 4.0).clamp(Pt(20.0), Pt(120.0)),
                    theme,
                )),
                beside > Pt(110.0),
                0.0,
            ),
            LegendBody::Entries(all) => {
                let mut pieces = entries(all, width, theme);
                let is_one_row = pieces
                    .iter()
                    .map(|piece| piece.size.width + LEGEND_GAP)
                    .sum::<Pt>()
                    - LEGEND_GAP
                    <= width;
                if !is_one_row {
                    align_in_columns(&mut pieces, width);
                }
                let rows = flow(pieces, Axis::X, LEGEND_GAP, width)
                    .into_iter()
                    .map(|row| Piece::joined(row, Axis::X, LEGEND_GAP, 0.5));
                (Piece::joined(rows, Axis::Y, ROW_GAP, 0.0), is_one_row, 0.5)
            }
        };
        match body(beside) {
            (body, true, across) => {
                Piece::joined(title.into_iter().chain([body]), Axis::X, LEGEND_GAP, across)
            }
            _ => Piece::joined(
                title.into_iter().chain([body(width).0]),
                Axis::Y,
                ROW_GAP,
                0.0,
            ),
        }
    };
    let rows = flow(
        legends.iter().map(piece).collect(),
        Axis::X,
        LEGEND_GAP * 2.0,
        width,
    );
    Piece::joined(
        rows.into_iter()
            .map(|row| Piece::joined(row, Axis::X, LEGEND_GAP * 2.0, 0.0)),
        Axis::Y,
        ROW_GAP * 1.5,
        0.0,
    )
    .fragment
    .grouped("legend")
}

/// Gives pieces one width, so that rows line up, unless that would leave one to a row.
fn align_in_columns(pieces: &mut [Piece], width: Pt) {
    let widest = Pt::greatest(pieces.iter().map(|piece| piece.size.width));
    if widest * 2.0 + LEGEND_GAP <= width {
        pieces
            .iter_mut()
            .for_each(|piece| piece.size.width = widest);
    }
}
