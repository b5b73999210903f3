//! The legends of a hammock plot: the groups, and the counts that widths and hairlines stand for.

use super::connector;
use super::geometry::FittedHammock;
use super::groups::{HIGHLIGHTED, OTHERS};
use super::hairlines::Hairline;
use crate::base::number;
use crate::defaults::mark::hammock::swatch as defaults;
use crate::guide::{Legend, LegendItem};
use crate::ir::{Fragment, Paint, Shape};
use crate::mark::shared::counts::CountFormat;
use crate::mark::shared::legend;
use crate::page::{Color, Path, Point, Pt, Rect, Size};
use crate::scale::{Interval, round_below};
use crate::text::RichText;

pub(super) fn all(hammock: &FittedHammock<'_>) -> Vec<Legend> {
    let mut legends = legend::of_channels(hammock.plot.layer, |appearance| {
        swatch(hammock, defaults::HEIGHT, appearance.color, false)
    });
    if let Some(condition) = &hammock.plot.options.highlight {
        legends.push(of_highlight(hammock, condition));
    }
    if hammock.geometry.widths.per_row > Pt::ZERO {
        legends.push(of_counts(hammock));
    }
    legends
}

/// Calls the highlighted rows by the layer's name, or else by their condition.
fn of_highlight(hammock: &FittedHammock<'_>, condition: &str) -> Legend {
    let plot = hammock.plot;
    let name = legend::title(plot.layer, condition.trim());
    let swatch_of = |group| {
        let color = plot.groups.color(group);
        swatch(hammock, defaults::HEIGHT, color, group == HIGHLIGHTED)
    };
    let items = [
        LegendItem::new(name, swatch_of(HIGHLIGHTED)),
        LegendItem::new(RichText::plain("others"), swatch_of(OTHERS)),
    ];
    Legend::from_items(RichText::default(), items)
}

/// Each kind of hairline with its range of counts, and then the widths of some round counts.
fn of_counts(hammock: &FittedHammock<'_>) -> Legend {
    let plot = hammock.plot;
    let widths = &hammock.geometry.widths;
    let color = plot.groups.overall_color();
    let samples = round_counts(hammock);
    let largest_sample = samples.last().copied();
    let format = CountFormat::up_to(largest_sample.unwrap_or(plot.max_connector_count()));

    let mut items = Vec::new();
    for kind in [Hairline::Dotted, Hairline::Solid] {
        let counts = hammock.hairlines.counts(kind, plot);
        if counts.is_empty() {
            continue;
        }
        let swatch = match kind {
            Hairline::Dotted => dotted_swatch(hammock, color),
            Hairline::Solid => swatch(hammock, widths.hairline, color, false),
        };
        items.push(LegendItem::new(range_label(counts, format), swatch));
    }
    for count in samples {
        let label = RichText::plain(&format.write(count));
        let swatch = swatch(hammock, widths.exact(count), color, false);
        items.push(LegendItem::new(label, swatch));
    }

    // With `highlight`, the layer's name belongs to the highlighted rows.
    let title = if plot.options.highlight.is_some() {
        RichText::plain("Count")
    } else {
        legend::title(plot.layer, "Count")
    };
    Legend::from_items(title, items)
}

/// One or two round counts that are wider than a hairline, rising. Neither is more than that of the
/// widest connector.
fn round_counts(hammock: &FittedHammock<'_>) -> Vec<f64> {
    let widths = &hammock.geometry.widths;
    let max_that_fits = defaults::MAX_COUNT_HEIGHT / widths.per_row;
    let large = round_below(hammock.plot.max_connector_count().min(max_that_fits));
    let min_drawn = Interval::of(hammock.plot.strip_counts()).low;
    let small = round_below((large * defaults::SMALL_COUNT_FRACTION).max(min_drawn));

    let mut counts = Vec::new();
    let is_distinct = widths.exact(small) >= widths.hairline * defaults::MIN_RATIO_TO_HAIRLINE;
    if is_distinct && small < large {
        counts.push(small);
    }
    let is_hairline = hammock.hairlines.kind(large).is_some();
    if !is_hairline {
        counts.push(large);
    }
    counts
}

/// "3–12", or "3" for a single count.
fn range_label(counts: Interval, format: CountFormat) -> RichText {
    /// The digits of counts that weights have made fractional.
    const DIGITS: usize = 2;

    let write = |count: f64| {
        if count.fract() == 0.0 {
            format.write(count)
        } else {
            format.write(number::significant(count, DIGITS))
        }
    };
    let low = write(counts.low);
    let high = write(counts.high);
    if low == high {
        RichText::plain(&low)
    } else {
        RichText::plain(&format!("{low}–{high}"))
    }
}

/// A short piece of a horizontal connector, as it is drawn where connectors are fewest.
fn swatch(hammock: &FittedHammock<'_>, width: Pt, color: Color, is_highlighted: bool) -> Fragment {
    let opacity = connector::opacity(hammock, min_connectors(hammock), width, is_highlighted);
    let rect = Rect::around(Point::ORIGIN, Size::new(defaults::WIDTH, width));
    let paint = Paint::filled(color.faded(opacity));
    Fragment::of([Shape::new(Path::rect(rect), paint)])
}

fn dotted_swatch(hammock: &FittedHammock<'_>, color: Color) -> Fragment {
    let width = hammock.geometry.widths.hairline;
    let opacity = connector::opacity(hammock, min_connectors(hammock), width, false);
    let half = Point::new(defaults::WIDTH / 2.0, Pt::ZERO);
    let line = Path::line(Point::ORIGIN - half, half);
    let stroke = hammock.hairlines.dotted_stroke(color.faded(opacity));
    Fragment::of([Shape::new(line, stroke)])
}

/// The number of connectors between the two axes that have fewest.
fn min_connectors(hammock: &FittedHammock<'_>) -> usize {
    let gaps = hammock
        .plot
        .panels
        .iter()
        .flat_map(|panel| &panel.connectors);
    gaps.map(Vec::len).min().unwrap_or(0)
}
