//! Draws what stands around all the plots: the title, the caption and any shared key.

use super::Composition;
use super::arrange::{Arrangement, PADDING};
use super::plot_guides::{legend_beside, stack};
use crate::guide::Legend;
use crate::ir::{Align, Fragment};
use crate::page::{Point, Pt, Rect, Sides, Size};
use crate::theme::Theme;

/// The guides, and the room that they need around the plots.
pub(super) fn draw(
    figure: &Composition<'_>,
    arrangement: &Arrangement,
    legends: &[Legend],
    theme: &Theme,
) -> (Fragment, Sides) {
    let body = arrangement.body;
    let frames = arrangement
        .plots
        .iter()
        .map(|place| place.block)
        .reduce(Rect::union)
        .unwrap_or(body);
    let page_width = arrangement.width.pt();
    let mut fragment = Fragment::default();
    if !legends.is_empty() {
        fragment = legend_beside(
            legends,
            figure.legend.unwrap_or(Legend::default_place(legends)),
            frames,
            body,
            Size::new(page_width * 0.25, body.bottom - frames.top),
            theme,
        );
    }
    let around = fragment.around(body);
    let mut needs = body.overhang(around);

    // Text starts over the frame of a lone plot, unless starting at the page's edge saves a line.
    let over_frame = if figure.plots.len() == 1 {
        frames.left
    } else {
        body.left
    };
    let best_start = |set: &dyn Fn(Pt) -> Fragment| {
        let [indented, full] = [over_frame, PADDING].map(set);
        let height = |fragment: &Fragment| fragment.bounds.unwrap_or_default().height();
        if height(&indented) <= height(&full) && over_frame < page_width * 0.3 {
            indented
        } else {
            full
        }
    };
    let lines = [
        (&figure.title, theme.title()),
        (&figure.subtitle, theme.subtitle()),
    ];
    let heading = best_start(&|left| {
        stack(
            &lines,
            Point::new(left, Pt::ZERO),
            page_width - PADDING - left,
            theme,
        )
    });
    if let Some(bounds) = heading.bounds {
        let height = bounds.height() + Pt(5.0);
        fragment.add(
            heading
                .moved(Point::new(Pt::ZERO, around.top - height))
                .grouped("title"),
        );
        needs.top += height;
    }
    if let Some(caption) = &figure.caption {
        let top = around.bottom + Pt(6.0);
        let caption = best_start(&|left| {
            theme
                .text
                .fill(caption, theme.caption(), page_width - PADDING - left)
                .place(Point::new(left, top), Align::Start, Align::Start)
        });
        needs.bottom += caption.around(around).bottom - around.bottom;
        fragment.add(caption.grouped("caption"));
    }
    (fragment, needs)
}
