//! Draws what stands around all the plots: any shared legends, the title and the caption.
//!
//! The legends are next to the plots, and the title and the caption are outside them.

use super::arrange::FigureArea;
use super::titles::Heading;
use super::{Composition, legends};
use crate::defaults::layout::{
    CAPTION_GAP, FIGURE_HEADING_GAP, MAX_FIGURE_INDENT_FRACTION, PAGE_PADDING,
};
use crate::guide::Legend;
use crate::ir::{Align, Fragment};
use crate::page::{Point, Pt, Sides};
use crate::theme::Theme;

/// The guides of the figure as a whole.
pub(super) struct FigureGuides {
    pub fragment: Fragment,
    /// The room that they need around the plots and their margins.
    pub margin: Sides,
}

/// Draws and measures the figure's guides.
pub(super) fn draw(
    figure: &Composition<'_>,
    area: &FigureArea,
    shared: &[Legend],
    theme: &Theme,
) -> FigureGuides {
    let mut fragment = Fragment::default();
    if !shared.is_empty() {
        let place = figure.legend.unwrap_or(Legend::default_place(shared));
        fragment.add(legends::beside_figure(shared, place, area, theme));
    }
    let occupied = fragment.bounds_with(area.body);
    let mut margin = area.body.overhang(occupied);

    let heading = Heading {
        title: figure.title.as_ref(),
        title_style: theme.title(),
        subtitle: figure.subtitle.as_ref(),
        subtitle_style: theme.subtitle(),
    };
    let heading = indent_text(figure, area, |left, width| {
        heading.draw(Point::new(left, Pt::ZERO), width, theme)
    });
    if let Some(bounds) = heading.bounds {
        let height = bounds.height() + FIGURE_HEADING_GAP;
        let heading = heading.moved(Point::new(Pt::ZERO, occupied.top - height));
        fragment.add(heading.grouped("title"));
        margin.top += height;
    }

    if let Some(caption) = &figure.caption {
        let top = occupied.bottom + CAPTION_GAP;
        let caption = indent_text(figure, area, |left, width| {
            let text = theme.text.fill(caption, theme.caption(), width);
            text.place(Point::new(left, top), Align::Start, Align::Start)
        });
        margin.bottom += caption.bounds_with(occupied).bottom - occupied.bottom;
        fragment.add(caption.grouped("caption"));
    }

    FigureGuides { fragment, margin }
}

/// Draws text in line with the frame of a lone plot, or with the margins of several. It starts at
/// the page's edge instead if that saves a line, or if the indent would be too deep.
///
/// `draw` takes the text's left edge and the width at which to wrap it.
fn indent_text(
    figure: &Composition<'_>,
    area: &FigureArea,
    draw: impl Fn(Pt, Pt) -> Fragment,
) -> Fragment {
    let page_width = area.width.pt();
    let right = page_width - PAGE_PADDING;
    let indent = if figure.plots.len() == 1 {
        area.frames.left
    } else {
        area.body.left
    };

    let indented = draw(indent, right - indent);
    let flush = draw(PAGE_PADDING, right - PAGE_PADDING);

    let height = |text: &Fragment| text.bounds.unwrap_or_default().height();
    let is_shallow = indent < page_width * MAX_FIGURE_INDENT_FRACTION;
    if is_shallow && height(&indented) <= height(&flush) {
        indented
    } else {
        flush
    }
}
