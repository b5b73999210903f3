//! Where the parts of a hammock plot stand in its frame.
//!
//! From the top come the axes, the band of missing values if there are any, and the titles. Each
//! axis is as wide as its labels need, and the gaps between axes are equal. Places are measured
//! from the frame's top left corner, and hold for every panel.

use super::PreparedHammock;
use super::axis::Position;
use super::hairlines::Hairlines;
use super::labels::{self, AxisLabel};
use super::options::Display;
use super::widths::WidthScale;
use crate::defaults::mark::hammock as defaults;
use crate::diagnostic::{Code, Problem};
use crate::page::{Pt, Rect};
use crate::text::Block;

/// A hammock plot that has been laid out for its panels.
pub(super) struct FittedHammock<'a> {
    pub plot: &'a PreparedHammock<'a>,
    pub geometry: Geometry,
    pub hairlines: Hairlines,
}

pub(super) struct Geometry {
    pub axes: Vec<AxisLayout>,
    pub vertical: VerticalLayout,
    pub widths: WidthScale,
}

/// One axis, and its place across the frame.
pub(super) struct AxisLayout {
    pub left: Pt,
    pub right: Pt,
    pub content: AxisContent,
}

/// The text of an axis, and the width that its descriptor needs.
pub(super) struct AxisContent {
    pub title: Block,
    pub labels: Vec<AxisLabel>,
    width: Pt,
}

/// The heights that all axes share.
pub(super) struct VerticalLayout {
    /// Where depths 0 and 1 are.
    top: Pt,
    bottom: Pt,
    pub missing_band: Option<MissingBand>,
    pub titles_top: Pt,
}

#[derive(Clone, Copy)]
pub(super) struct MissingBand {
    /// The line that parts it from the axes.
    pub top: Pt,
    /// Where its bars are centred.
    middle: Pt,
}

impl Geometry {
    /// Fails if the frame is too small. Each step needs the one before: the titles leave a height
    /// for the labels, the labels a gap for the connectors, and the bars then ask for margins.
    pub fn new(plot: &PreparedHammock<'_>, frame: Rect) -> Result<Geometry, Problem> {
        let width_per_axis = frame.width() / plot.axes.len() as f64;
        let titles = set_titles(plot, width_per_axis - defaults::axis::TITLE_GAP);
        let titles_height = Pt::max_of(titles.iter().map(Block::height));
        let height = frame.height() - titles_height - defaults::axis::MARGIN_BELOW_TITLES;

        let wrap_width = width_per_axis * defaults::label::WRAP_WIDTH;
        let mut contents = Vec::new();
        for (index, title) in titles.into_iter().enumerate() {
            let labels = labels::of_axis(plot, index, height, wrap_width);
            contents.push(AxisContent {
                title,
                width: descriptor_width(plot.axes[index].display, &labels),
                labels,
            });
        }

        let gap = gap_between(&contents, frame.width());
        if gap < defaults::axis::MIN_GAP || height < defaults::axis::MIN_HEIGHT {
            let message = "the axes leave no room for the connectors";
            let help = "raise `width`, list fewer columns, or use `display: none`";
            return Err(plot.layer.error(Code::DoesNotFit, message).help(help));
        }
        let axes = place_side_by_side(contents, gap);

        let widths = WidthScale::new(plot, height, gap);
        let bars = TallestBars::find(plot, &widths, height);
        let vertical = VerticalLayout::new(height, bars, &axes);
        Ok(Geometry {
            axes,
            vertical,
            widths,
        })
    }
}

fn set_titles(plot: &PreparedHammock<'_>, max_width: Pt) -> Vec<Block> {
    let theme = plot.layer.theme;
    let style = theme.label();
    plot.axes
        .iter()
        .map(|axis| theme.text.wrap_anywhere(&axis.title, style, max_width))
        .collect()
}

fn descriptor_width(display: Display, labels: &[AxisLabel]) -> Pt {
    let widest_label = Pt::max_of(labels.iter().map(|label| label.text.width()));
    let ends = defaults::bar::END_WIDTH * 2.0;
    match display {
        Display::None => Pt::ZERO,
        Display::Labels => widest_label + ends,
        Display::Bars => widest_label + ends + defaults::bar::PADDING,
        Display::Box | Display::Violin => {
            // Ticks stand beside the box or violin, but the label of missing values is under both.
            let ticks = labels
                .iter()
                .filter(|label| label.position != Position::Missing);
            let widest_tick = Pt::max_of(ticks.map(|label| label.text.width()));
            let inside = widest_label.max(widest_tick + defaults::distribution::WIDTH);
            inside + ends + defaults::distribution::PADDING
        }
    }
}

/// The gap at which two or more axes fill the frame's width. It is negative if they overflow it.
fn gap_between(contents: &[AxisContent], frame_width: Pt) -> Pt {
    let last = contents.len() - 1;
    let inside_margins = frame_width - side_margin(&contents[0]) - side_margin(&contents[last]);
    let taken: Pt = contents.iter().map(|content| content.width).sum();
    (inside_margins - taken) / last as f64
}

/// The margin that an outer axis needs, since its title may be wider than it is.
fn side_margin(content: &AxisContent) -> Pt {
    let overhang = (content.title.width() - content.width) / 2.0;
    overhang.max(defaults::axis::MIN_SIDE_MARGIN)
}

fn place_side_by_side(contents: Vec<AxisContent>, gap: Pt) -> Vec<AxisLayout> {
    let mut axes = Vec::new();
    let mut left = side_margin(&contents[0]);
    for content in contents {
        let width = content.width;
        axes.push(AxisLayout {
            left,
            right: left + width,
            content,
        });
        left += width + gap;
    }
    axes
}

/// The heights of the tallest bars that need room kept for them, on any axis of any panel. Each is
/// at least that of a line of text.
struct TallestBars {
    near_top: Pt,
    near_bottom: Pt,
    /// `None` if no value is missing.
    missing: Option<Pt>,
}

impl TallestBars {
    fn find(plot: &PreparedHammock<'_>, widths: &WidthScale, height: Pt) -> TallestBars {
        let min_bar = plot.layer.theme.small().line_height();
        let max_bar = height * defaults::axis::MAX_BAR_ROOM;
        let mut tallest = TallestBars {
            near_top: min_bar,
            near_bottom: min_bar,
            missing: None,
        };
        for panel in &plot.panels {
            for (axis, stats) in plot.axes.iter().zip(&panel.axes) {
                for (category, counts) in &stats.totals {
                    let bar = widths.exact(counts.total()).clamp(min_bar, max_bar);
                    tallest.add(axis.position(*category), bar);
                }
            }
        }
        tallest
    }

    fn add(&mut self, position: Position, bar: Pt) {
        let zone = defaults::axis::END_ZONE;
        let tallest = match position {
            Position::Missing => self.missing.get_or_insert(bar),
            Position::Depth(depth) if depth < zone => &mut self.near_top,
            Position::Depth(depth) if depth > 1.0 - zone => &mut self.near_bottom,
            Position::Depth(_) => return,
        };
        *tallest = tallest.max(bar);
    }
}

impl VerticalLayout {
    /// Divides the `height` above the titles.
    fn new(height: Pt, bars: TallestBars, axes: &[AxisLayout]) -> VerticalLayout {
        let mut lower_edge = height - defaults::axis::MARGIN_ABOVE_TITLES;
        let mut missing_band = None;
        if let Some(bar) = bars.missing {
            let band_height = bar + defaults::missing::PADDING;
            lower_edge -= band_height;
            missing_band = Some(MissingBand {
                top: lower_edge,
                middle: lower_edge + band_height / 2.0 + defaults::missing::BAR_OFFSET,
            });
        }

        // Bars and labels are centred on their places, so half of one may pass each end.
        let labels = axes.iter().flat_map(|axis| &axis.content.labels);
        let tallest_label = Pt::max_of(labels.map(|label| label.text.height()));
        let label_room = tallest_label.min(height * defaults::axis::MAX_LABEL_ROOM);
        let margin_for = |bar: Pt| bar.max(label_room) / 2.0 + defaults::axis::END_PADDING;

        let top = margin_for(bars.near_top);
        let mut bottom = lower_edge - margin_for(bars.near_bottom);
        if missing_band.is_some() {
            bottom -= defaults::missing::GAP;
        }
        VerticalLayout {
            top,
            bottom,
            missing_band,
            titles_top: height,
        }
    }

    /// How far a position is under the top of the frame.
    pub fn offset_of(&self, position: Position) -> Pt {
        match (position, self.missing_band) {
            (Position::Depth(depth), _) => self.top + (self.bottom - self.top) * depth,
            (Position::Missing, Some(band)) => band.middle,
            (Position::Missing, None) => self.titles_top,
        }
    }
}
