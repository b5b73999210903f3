//! Legends laid out in columns or in rows.
//!
//! Takes legends and the room for them, and gives one fragment with its top left at the origin.
//! No entry is ever dropped: legends that need more room take it, and layout sees their bounds.

use super::color_bar::color_bar;
use super::flow::{Flow, Piece};
use super::{Legend, LegendBody, LegendEntry};
use crate::defaults::legend;
use crate::ir::{Align, Fragment};
use crate::page::{Axis, Point, Pt, Rect, Size};
use crate::scale::ColorRamp;
use crate::text::TextStyle;
use crate::theme::Theme;

/// Legends stacked within the height of `room`, in more columns if need be. Labels wrap at its
/// width.
pub(crate) fn vertical_legends(legends: &[Legend], room: Size, theme: &Theme) -> Fragment {
    let pieces = legends
        .iter()
        .map(|legend| vertical_legend(legend, room, theme));
    let columns = Flow {
        axis: Axis::Y,
        limit: room.height,
        gap: legend::VERTICAL_LEGEND_GAP,
        align: Align::Start,
        run_gap: legend::VERTICAL_LEGEND_GAP,
    };
    columns.arrange(pieces.collect()).fragment.grouped("legend")
}

/// Legends side by side, in rows no wider than `width`.
pub(crate) fn horizontal_legends(legends: &[Legend], width: Pt, theme: &Theme) -> Fragment {
    let pieces = legends
        .iter()
        .map(|legend| horizontal_legend(legend, width, theme));
    let rows = Flow {
        axis: Axis::X,
        limit: width,
        gap: legend::HORIZONTAL_LEGEND_GAP.x,
        align: Align::Start,
        run_gap: legend::HORIZONTAL_LEGEND_GAP.y,
    };
    rows.arrange(pieces.collect()).fragment.grouped("legend")
}

/// A title above a vertical colour bar or columns of entries.
fn vertical_legend(legend: &Legend, room: Size, theme: &Theme) -> Piece {
    // A title wraps sooner than labels do, since it would otherwise set the width alone. The body
    // gets the height that the title leaves when it is at its narrowest.
    let min_title_width = room.width.max(Pt::ZERO) * legend::VERTICAL_TITLE_FRACTION;
    let mut height = room.height;
    if let Some(title) = title(legend, min_title_width, theme) {
        height -= title.size.height + legend::VERTICAL_TITLE_GAP;
    }

    let body = match &legend.body {
        LegendBody::Ramp(ramp) => {
            let preferred = (room.height * legend::VERTICAL_BAR_FRACTION)
                .clamp(legend::SHORT_VERTICAL_BAR, legend::LONG_VERTICAL_BAR);
            bar(ramp, Axis::Y, preferred, height, theme)
        }
        LegendBody::Entries(entries) => {
            let columns = Flow {
                axis: Axis::Y,
                limit: height,
                gap: legend::ROW_GAP,
                align: Align::Start,
                run_gap: legend::VERTICAL_COLUMN_GAP,
            };
            columns.arrange(entry_pieces(entries, room.width, theme))
        }
    };

    let title = title(legend, body.size.width.max(min_title_width), theme);
    title_above(title, body, legend::VERTICAL_TITLE_GAP)
}

/// A horizontal colour bar or rows of entries. The title is in front if one row holds both, and
/// otherwise above.
fn horizontal_legend(legend: &Legend, width: Pt, theme: &Theme) -> Piece {
    let title = title(legend, width, theme);
    let mut after_title = width;
    if let Some(title) = &title {
        after_title -= title.size.width + legend::HORIZONTAL_ENTRY_GAP;
    }

    match &legend.body {
        LegendBody::Ramp(ramp) => {
            let preferred = legend::HORIZONTAL_BAR_LENGTH;
            if after_title > legend::MIN_WIDTH_AFTER_TITLE {
                let body = bar(ramp, Axis::X, preferred, after_title, theme);
                title_in_front(title, body, Align::Start)
            } else {
                let body = bar(ramp, Axis::X, preferred, width, theme);
                title_above(title, body, legend::ROW_GAP)
            }
        }
        LegendBody::Entries(entries) => {
            let pieces = entry_pieces(entries, after_title, theme);
            if fit_in_one_row(&pieces, after_title) {
                title_in_front(title, entry_rows(pieces, after_title), Align::Middle)
            } else {
                let pieces = entry_pieces(entries, width, theme);
                title_above(title, entry_rows(pieces, width), legend::ROW_GAP)
            }
        }
    }
}

/// The legend's title, if it has one, wrapped at `width`.
fn title(legend: &Legend, width: Pt, theme: &Theme) -> Option<Piece> {
    if legend.title.is_empty() {
        return None;
    }
    let style = TextStyle {
        is_bold: true,
        ..theme.label()
    };
    let block = theme.text.wrap_anywhere(&legend.title, style, width);
    Some(Piece::text(&block))
}

fn title_above(title: Option<Piece>, body: Piece, gap: Pt) -> Piece {
    let mut pieces = Vec::from_iter(title);
    pieces.push(body);
    Piece::stack(pieces, Axis::Y, gap, Align::Start)
}

fn title_in_front(title: Option<Piece>, body: Piece, align: Align) -> Piece {
    let mut pieces = Vec::from_iter(title);
    pieces.push(body);
    Piece::stack(pieces, Axis::X, legend::HORIZONTAL_ENTRY_GAP, align)
}

/// A colour bar of the `preferred` length, or shorter if it and its labels would exceed `room`.
fn bar(ramp: &ColorRamp, axis: Axis, preferred: Pt, room: Pt, theme: &Theme) -> Piece {
    let end_room = theme.label().size * legend::BAR_END_ROOM[axis];
    let length = (room - end_room).clamp(legend::MIN_BAR_LENGTH, preferred);
    Piece::new(color_bar(ramp, axis, length, theme))
}

/// Each entry as its swatch and its label, wrapped to fit `width`. All the swatches get the width
/// of the widest, so that the labels line up.
fn entry_pieces(entries: &[LegendEntry], width: Pt, theme: &Theme) -> Vec<Piece> {
    let widest = Pt::max_of(entries.iter().map(|entry| half_size(&entry.swatch).width));
    let half_width = widest.max(legend::MIN_SWATCH_WIDTH / 2.0);
    let after_swatch = width - half_width * 2.0 - legend::SWATCH_GAP;
    let label_width = after_swatch.max(width * legend::MIN_LABEL_FRACTION);
    let label_start = Point::new(half_width + legend::SWATCH_GAP, Pt::ZERO);

    let mut pieces = Vec::new();
    for entry in entries {
        let corner = Point::new(half_width, half_size(&entry.swatch).height);
        let mut fragment = entry.swatch.clone();
        fragment.bounds = Some(Rect::between(corner, corner * -1.0));

        let label = theme
            .text
            .wrap_anywhere(&entry.label, theme.label(), label_width);
        fragment.add(label.place(label_start, Align::Start, Align::Middle));
        pieces.push(Piece::new(fragment));
    }
    pieces
}

/// How far a swatch reaches from the origin, on whichever side it reaches further.
fn half_size(swatch: &Fragment) -> Size {
    let Some(bounds) = swatch.bounds else {
        return Size::default();
    };
    Size::new(
        bounds.right.max(-bounds.left),
        bounds.bottom.max(-bounds.top),
    )
}

/// Entries in rows no wider than `width`.
fn entry_rows(mut entries: Vec<Piece>, width: Pt) -> Piece {
    // Entries of equal width line up in columns, which is worth it if a row still holds two.
    let widest = Pt::max_of(entries.iter().map(|entry| entry.size.width));
    let holds_two = widest * 2.0 + legend::HORIZONTAL_ENTRY_GAP <= width;
    if holds_two && !fit_in_one_row(&entries, width) {
        for entry in &mut entries {
            entry.size.width = widest;
        }
    }

    let rows = Flow {
        axis: Axis::X,
        limit: width,
        gap: legend::HORIZONTAL_ENTRY_GAP,
        align: Align::Middle,
        run_gap: legend::ROW_GAP,
    };
    rows.arrange(entries)
}

fn fit_in_one_row(entries: &[Piece], width: Pt) -> bool {
    let gap = legend::HORIZONTAL_ENTRY_GAP;
    let with_gaps: Pt = entries.iter().map(|entry| entry.size.width + gap).sum();
    with_gaps - gap <= width
}
