//! Where the axes and stations of a hammock plot are, and the one scale of its widths.

use std::sync::Arc;

use super::axis::{Stations, Stops};
use super::options::Display;
use super::{Flows, Net, total};
use crate::diagnostic::{Code, Problem};
use crate::page::{Pt, Rect};
use crate::scale::{DomainRequest, PositionScale};
use crate::text::{Block, RichText};

/// The width of the part of a bar on each side of its label.
pub(super) const STUB: Pt = Pt(3.5);
pub(super) const SUMMARY_WIDTH: Pt = Pt(15.0);
/// An axis of more values than this is labelled at round numbers.
const MOST_LABELLED_VALUES: usize = 24;

/// A label that an axis would like to show.
pub(super) struct Tag {
    pub station: Option<usize>,
    /// `None` in the band of missing values.
    pub depth: Option<f64>,
    pub block: Block,
}

pub(super) struct Post {
    /// The left and right edges, from the frame's left.
    pub sides: [Pt; 2],
    pub title: Block,
    pub tags: Vec<Tag>,
}

/// Places are from the frame's top left, and hold for every panel.
pub(super) struct Geometry {
    pub posts: Vec<Post>,
    /// Where depths 0 and 1 are.
    ends: [Pt; 2],
    /// The line above the band of missing values, and the band's middle.
    pub missing: Option<[Pt; 2]>,
    /// The top of the axes' titles.
    pub foot: Pt,
    /// The width of one row.
    pub unit: Pt,
}

impl Geometry {
    pub fn new(net: &Net<'_>, frame: Rect) -> Result<Geometry, Problem> {
        let (theme, pitch) = (net.layer.theme, frame.width() / net.axes.len() as f64);
        let titles: Vec<Block> = net
            .axes
            .iter()
            .map(|axis| {
                theme
                    .text
                    .squeeze(&axis.title, theme.label(), pitch - Pt(3.0))
            })
            .collect();
        let foot = frame.height() - Pt::greatest(titles.iter().map(Block::height)) - Pt(1.0);
        let mut posts: Vec<Post> = (0..net.axes.len())
            .zip(titles)
            .map(|(index, title)| Post {
                sides: [Pt::ZERO; 2],
                title,
                tags: tags(net, index, foot, pitch * 0.55),
            })
            .collect();
        let widths: Vec<Pt> = posts
            .iter()
            .zip(&net.axes)
            .map(|(post, axis)| post_width(post, axis))
            .collect();
        let overhang =
            |index: usize| ((posts[index].title.width() - widths[index]) / 2.0).max(Pt(0.5));
        let margins = [overhang(0), overhang(posts.len() - 1)];
        let gap = (frame.width() - margins[0] - margins[1] - widths.iter().copied().sum())
            / (posts.len() - 1) as f64;
        if gap < Pt(4.0) || foot < Pt(20.0) {
            return Err(Problem::error(
                Code::DoesNotFit,
                "the axes leave no room for the connectors",
            )
            .at(net.layer.span)
            .help("raise `width`, list fewer columns, or use `display: none`"));
        }
        let mut left = margins[0];
        for (post, width) in posts.iter_mut().zip(widths) {
            post.sides = [left, left + width];
            left += width + gap;
        }

        let line = theme.small().line_height();
        let unit = unit(net, foot * 0.85, gap);
        let tallest = |wanted: &dyn Fn(&Stations, usize) -> bool| {
            let stations = net
                .facets
                .iter()
                .flat_map(|flows| flows.totals.iter().zip(&net.axes))
                .flat_map(|(totals, axis)| {
                    totals
                        .iter()
                        .map(move |(station, parts)| (axis, *station, parts))
                });
            stations
                .filter(|(axis, station, _)| wanted(axis, *station))
                .map(|(_, _, parts)| (unit * total(parts)).clamp(line, foot * 0.3))
                .reduce(Pt::max)
        };
        let band = tallest(&|axis, station| station == axis.count()).map(|height| height + Pt(7.0));
        let floor = foot - Pt(4.0) - band.unwrap_or_default();
        let tallest_tag = Pt::greatest(
            posts
                .iter()
                .flat_map(|post| &post.tags)
                .map(|tag| tag.block.height()),
        )
        .min(foot * 0.2);
        let pad = |is_near: fn(f64) -> bool| {
            tallest(&|axis, station| axis.depth(station).is_some_and(is_near))
                .unwrap_or(line)
                .max(tallest_tag)
                / 2.0
                + Pt(1.0)
        };
        let ends = [
            pad(|depth| depth < 0.1),
            floor - pad(|depth| depth > 0.9) - Pt(if band.is_some() { 3.0 } else { 0.0 }),
        ];
        Ok(Geometry {
            posts,
            ends,
            missing: band.map(|band| [floor, floor + band / 2.0 + Pt(1.0)]),
            foot,
            unit,
        })
    }

    pub fn height_of(&self, depth: Option<f64>) -> Pt {
        depth.map_or(
            self.missing.map_or(self.foot, |[_, middle]| middle),
            |depth| self.ends[0] + (self.ends[1] - self.ends[0]) * depth,
        )
    }
}

fn post_width(post: &Post, axis: &Stations) -> Pt {
    let labels = Pt::greatest(post.tags.iter().map(|tag| tag.block.width()));
    match axis.display {
        Display::None => Pt::ZERO,
        Display::Labels => labels + STUB * 2.0,
        Display::Bars => labels + STUB * 2.0 + Pt(4.0),
        Display::Box | Display::Violin => {
            labels.max(
                Pt::greatest(
                    post.tags
                        .iter()
                        .filter(|tag| tag.depth.is_some())
                        .map(|tag| tag.block.width()),
                ) + SUMMARY_WIDTH,
            ) + STUB * 2.0
                + Pt(2.0)
        }
    }
}

fn tags(net: &Net<'_>, index: usize, height: Pt, width: Pt) -> Vec<Tag> {
    let (axis, theme) = (&net.axes[index], net.layer.theme);
    let set = |label: &RichText| {
        if matches!(axis.stops, Stops::Levels { .. }) {
            theme.text.wrap_or_squeeze(label, theme.small(), width)
        } else {
            theme.text.set(&label.on_one_line(), theme.small())
        }
    };
    let of_station = |station: usize| Tag {
        station: Some(station),
        depth: axis.depth(station),
        block: set(&axis.label(station)),
    };
    let is_labelled_singly = match &axis.stops {
        Stops::Levels { .. } => true,
        Stops::Values(values) => {
            values.len() <= MOST_LABELLED_VALUES
                && !matches!(axis.display, Display::Box | Display::Violin)
        }
        Stops::Bins(_) => false,
    };
    let mut tags: Vec<Tag> = if is_labelled_singly || axis.range.is_empty() {
        (0..axis.count()).map(of_station).collect()
    } else {
        let scale = PositionScale {
            has_margin: [false; 2],
            ..PositionScale::new(
                axis.axis_kind(),
                &DomainRequest {
                    range: axis.range,
                    has_fractions: true,
                    ..DomainRequest::default()
                },
                [None; 2],
            )
        };
        let ticks = Arc::new(scale)
            .lay([Pt::ZERO, height], [Pt::ZERO; 2])
            .choose_ticks(theme.small().size * 5.0, |_| true)
            .major;
        ticks
            .iter()
            .filter(|tick| axis.range.contains(tick.value))
            .map(|tick| Tag {
                station: None,
                depth: Some(axis.depth_of(tick.value)),
                block: set(&tick.label),
            })
            .collect()
    };
    tags.extend(
        net.facets
            .iter()
            .any(|flows| flows.totals[index].contains_key(&axis.count()))
            .then(|| of_station(axis.count())),
    );
    tags
}

/// As wide as keeps neighbouring bars apart, within bounds that suit the panel.
fn unit(net: &Net<'_>, height: Pt, gap: Pt) -> Pt {
    let rows = |flows: &Flows| {
        flows.totals[0]
            .values()
            .map(|parts| total(parts))
            .sum::<f64>()
    };
    let most_rows = net
        .facets
        .iter()
        .map(rows)
        .fold(f64::MIN_POSITIVE, f64::max);
    let widest_link = net
        .facets
        .iter()
        .flat_map(|flows| flows.links.iter().flatten())
        .map(|link| total(&link.parts))
        .fold(f64::MIN_POSITIVE, f64::max);
    let line = net.layer.theme.small().line_height() / height;
    let mut apart = Pt::UNBOUNDED;
    for (totals, axis) in net
        .facets
        .iter()
        .flat_map(|flows| flows.totals.iter().zip(&net.axes))
    {
        let mut bars: Vec<(f64, f64)> = totals
            .iter()
            .filter_map(|(station, parts)| Some((axis.depth(*station)?, total(parts))))
            .collect();
        bars.sort_by(|one, other| one.0.total_cmp(&other.0));
        let is_labelled = bars.len() <= MOST_LABELLED_VALUES;
        let share = |pair: &[(f64, f64)]| {
            let (distance, counts) = (pair[1].0 - pair[0].0, [pair[0].1, pair[1].1]);
            let touching = 1.9 * distance / (counts[0] + counts[1]);
            // A small bar is still as high as its label.
            let labelled = (2.0 * distance - line) / counts[0].max(counts[1]);
            if is_labelled && distance > line {
                touching.min(labelled)
            } else {
                touching
            }
        };
        // Unlabelled bars may run together, and so are not let make all connectors thin.
        let least = if is_labelled { 0.07 } else { 0.17 } / most_rows;
        apart = bars
            .windows(2)
            .map(share)
            .fold(apart, |apart, share| apart.min(height * share.max(least)));
    }
    // A few rows are lines, not slabs.
    let widest = (height * 0.32 / most_rows)
        .min(gap * 0.42 / widest_link)
        .min(if net.layer.has_fractional_counts() {
            Pt::UNBOUNDED
        } else {
            Pt(2.5)
        });
    (apart.min(widest) * net.options.thickness.map_or(1.0, |thickness| thickness.0))
        .min(height * 2.0 / most_rows)
}
