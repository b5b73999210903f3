//! Takes the curves of a panel, and gives the text about them at each place where it may stand.

use super::Statistic;
use super::curve::FittedCurve;
use super::statistics::phrase;
use crate::defaults::mark::regression as defaults;
use crate::ir::{Align, Fragment};
use crate::layer::{Group, Layer};
use crate::page::{Color, Point, Pt, Rect};
use crate::text::{Block, RichText, TextStyle};

/// The text of all the curves, one under another: on the left and right sides of the frame, and
/// then in the middle of its top and bottom. The preferred place comes first.
pub(super) fn candidates(
    layer: &Layer<'_>,
    curves: &[FittedCurve],
    statistics: &[Statistic],
    frame: Rect,
) -> Vec<Fragment> {
    let area = frame.grown(-defaults::ANNOTATION_INSET);
    let blocks = typeset(layer, curves, statistics, area.width());

    let mut candidates = Vec::new();
    for position in defaults::ANNOTATION_POSITIONS {
        for side in [Align::Start, Align::End] {
            candidates.push(stack(&blocks, area, side, position));
        }
    }
    for edge in [Align::Start, Align::End] {
        candidates.push(stack(&blocks, area, Align::Middle, edge.fraction()));
    }
    candidates
}

/// A block of text for each curve.
fn typeset(
    layer: &Layer<'_>,
    curves: &[FittedCurve],
    statistics: &[Statistic],
    width: Pt,
) -> Vec<Block> {
    // A lone curve has a line for each statistic. Several have a line each, in smaller type.
    let theme = layer.theme;
    let (style, separator) = if curves.len() > 1 {
        (theme.small(), ", ")
    } else {
        (theme.label(), "\n")
    };

    let mut blocks = Vec::new();
    for curve in curves {
        let mut prefix = layer.aesthetics.group_names(curve.group).join(", ");
        if !prefix.is_empty() {
            prefix += ": ";
        }
        let phrases: Vec<String> = statistics
            .iter()
            .filter_map(|statistic| phrase(layer, curve, *statistic))
            .collect();
        let text = RichText::plain(&prefix).then(RichText::formula(&phrases.join(separator)));

        let color = text_color(layer, curve.group);
        blocks.push(theme.text.wrap(&text, TextStyle { color, ..style }, width));
    }
    blocks
}

/// Where colour tells curves apart, the text takes that of its curve.
fn text_color(layer: &Layer<'_>, group: Group) -> Color {
    let aesthetics = &layer.aesthetics;
    if aesthetics.color_levels().is_some() || aesthetics.name.is_some() {
        layer.theme.legible(aesthetics.of(group).color)
    } else {
        layer.theme.foreground
    }
}

/// Some blocks, one under another in an area. A `vertical` position of 0 puts them at its top, and
/// 1 at its bottom.
fn stack(blocks: &[Block], area: Rect, horizontal: Align, vertical: f64) -> Fragment {
    let gap = defaults::ANNOTATION_GAP;
    let height_with_gaps: Pt = blocks.iter().map(|block| block.height() + gap).sum();
    let height = height_with_gaps - gap;

    let mut anchor = Point::new(
        area.left + area.width() * horizontal.fraction(),
        area.top + (area.height() - height) * vertical,
    );
    let mut stack = Fragment::default();
    for block in blocks {
        stack.add(block.place(anchor, horizontal, Align::Start));
        anchor.y += block.height() + gap;
    }
    stack
}
