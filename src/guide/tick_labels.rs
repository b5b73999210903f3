//! Tick labels that do not touch.
//!
//! Takes ticks and a side of a frame, and gives their labels in place. Crowded numbers give way to
//! fewer ticks; crowded words wrap, and then rotate. Whatever still overlaps is thinned out.

use crate::defaults;
use crate::ir::{Align, Fragment};
use crate::page::{Axis, Point, Pt};
use crate::scale::{PageScale, PositionScale, Tick, TickRule, TickSet};
use crate::text::{Block, RichText};
use crate::theme::Theme;

/// One of the two sides of a frame that run along an axis.
#[derive(Clone, Copy)]
pub(super) enum Side {
    /// The bottom or the left.
    Primary,
    /// The top or the right.
    Opposite,
}

/// Places labels along one side of a frame or a colour bar.
pub(super) struct TickLabeler<'a> {
    pub page_scale: &'a PageScale,
    pub axis: Axis,
    pub side: Side,
    /// The coordinate, across the axis, at which the labels start.
    pub edge: Pt,
    /// How far labels that are words should reach from there, at most.
    pub room: Pt,
    pub theme: &'a Theme,
}

/// A way to stack words along an axis.
#[derive(Clone, Copy)]
struct Stacking {
    /// The rotation, clockwise.
    degrees: f64,
    /// The length at which a label wraps, as a multiple of the room. A longer label has fewer
    /// lines, and so takes less of the axis.
    length: f64,
}

/// The ways to stack words on the x axis, from the best to the worst.
const X_STACKINGS: [Stacking; 5] = [
    Stacking {
        degrees: defaults::axis::SLANTED_LABEL_ANGLE,
        length: 1.0,
    },
    Stacking::vertical(1.0),
    Stacking::vertical(1.4),
    Stacking::vertical(2.0),
    Stacking::vertical(4.0),
];

/// The same for the y axis.
const Y_STACKINGS: [Stacking; 4] = [
    Stacking::horizontal(1.0),
    Stacking::horizontal(1.3),
    Stacking::horizontal(1.6),
    Stacking::horizontal(2.0),
];

/// The index, in either list, of the way that is used if none fits.
const FALLBACK_STACKING: usize = 1;

impl Stacking {
    const fn horizontal(length: f64) -> Stacking {
        let degrees = 0.0;
        Stacking { degrees, length }
    }

    const fn vertical(length: f64) -> Stacking {
        let degrees = -90.0;
        Stacking { degrees, length }
    }
}

impl TickLabeler<'_> {
    /// The best ticks, about `spacing` apart, whose labels do not touch.
    pub fn choose_ticks(&self, spacing: Pt) -> TickSet {
        self.page_scale
            .choose_ticks(spacing, |ticks| self.numbers(&ticks.major).fit())
    }

    /// Labels that are numbers or dates, which are neither wrapped nor rotated.
    pub fn numbers(&self, ticks: &[Tick]) -> TickLabels {
        let style = self.theme.label();

        // Ticks that were chosen for their values cannot give way to rounder ones, so they may
        // stand closer.
        let gap_in_ems = match (self.axis, &self.page_scale.scale.ticks) {
            (Axis::X, TickRule::Round(_)) => defaults::axis::ROUND_NUMBER_GAP,
            _ => defaults::axis::NUMBER_GAP[self.axis],
        };
        let gap = style.size * gap_in_ems;

        self.place(ticks, 0.0, gap, |label| match self.axis {
            Axis::X => self.theme.text.set(label, style),
            Axis::Y => self.theme.text.set(&label.on_one_line(), style),
        })
    }

    /// Labels that are words, in the first arrangement that fits.
    pub fn words(&self, ticks: &[Tick]) -> TickLabels {
        if self.axis == Axis::X
            && let Some(labels) = self.words_side_by_side(ticks)
        {
            return labels;
        }

        let stackings: &[Stacking] = match self.axis {
            Axis::X => &X_STACKINGS,
            Axis::Y => &Y_STACKINGS,
        };
        for &stacking in stackings {
            let labels = self.words_stacked(ticks, stacking);
            if labels.fit() {
                return labels;
            }
        }
        self.words_stacked(ticks, stackings[FALLBACK_STACKING])
    }

    /// Horizontal labels on the x axis, wrapped between their ticks. `None` if they should rotate.
    fn words_side_by_side(&self, ticks: &[Tick]) -> Option<TickLabels> {
        let style = self.theme.label();
        let spacing = self.min_spacing(ticks);
        let gap = style.size * defaults::axis::WORD_GAP;
        let labels = self.place(ticks, 0.0, gap, |label| {
            if ticks.len() == 1 {
                self.theme.text.wrap_anywhere(label, style, spacing)
            } else {
                self.theme.text.wrap(label, style, spacing - gap)
            }
        });

        let max_width = spacing * defaults::axis::MAX_WORD_WIDTH;
        let are_compact = labels
            .labels
            .iter()
            .filter_map(|label| label.fragment.bounds)
            .all(|bounds| bounds.height() <= self.room && bounds.width() <= max_width);
        if are_compact && labels.fit() {
            return Some(labels);
        }

        // Ticks this close would have their labels thinned even if they were rotated.
        let are_dense = spacing < style.size;
        let are_short = ticks.iter().all(|tick| {
            tick.label.to_string().chars().count() <= defaults::axis::SHORT_WORD_LENGTH
        });
        (are_dense && are_short).then_some(labels)
    }

    fn words_stacked(&self, ticks: &[Tick], stacking: Stacking) -> TickLabels {
        let style = self.theme.label();
        let length = self.room * stacking.length;
        let gap = defaults::axis::STACKED_WORD_GAP;
        self.place(ticks, stacking.degrees, gap, |label| {
            self.theme.text.wrap_anywhere(label, style, length)
        })
    }

    /// The distance between the closest two ticks, or the length of the frame for a single tick.
    fn min_spacing(&self, ticks: &[Tick]) -> Pt {
        let mut spacing = self.page_scale.frame_length();
        for pair in ticks.windows(2) {
            let distance = self.page_scale.at(pair[1].value) - self.page_scale.at(pair[0].value);
            spacing = spacing.min(distance.abs());
        }
        spacing
    }

    /// Sets each tick's label with `typeset`, and puts it at its tick, rotated by `degrees`.
    fn place(
        &self,
        ticks: &[Tick],
        degrees: f64,
        gap: Pt,
        typeset: impl Fn(&RichText) -> Block,
    ) -> TickLabels {
        let blocks: Vec<Block> = ticks.iter().map(|tick| typeset(&tick.label)).collect();
        let max_extra_ascent = Pt::max_of(blocks.iter().map(Block::extra_ascent));

        let mut labels = Vec::new();
        for (tick, block) in ticks.iter().zip(&blocks) {
            let position = self.page_scale.at(tick.value);
            labels.push(match self.axis {
                Axis::X if degrees == 0.0 => self.x_label(block, position, max_extra_ascent),
                Axis::X => self.rotated_x_label(block, position, degrees),
                Axis::Y => self.y_label(block, position),
            });
        }
        TickLabels { labels, gap }
    }

    /// A horizontal label, centred below or above the tick at `x`.
    fn x_label(&self, block: &Block, x: Pt, max_extra_ascent: Pt) -> TickLabel {
        let fragment = match self.side {
            Side::Primary => {
                // A label with no superscript drops to the baseline of those that have one.
                let drop = max_extra_ascent - block.extra_ascent();
                block.place(Point::new(x, self.edge + drop), Align::Middle, Align::Start)
            }
            Side::Opposite => block.place(Point::new(x, self.edge), Align::Middle, Align::End),
        };
        TickLabel {
            fragment,
            center: x,
            length: block.width(),
        }
    }

    /// A rotated label that ends under the tick at `x`.
    fn rotated_x_label(&self, block: &Block, x: Pt, degrees: f64) -> TickLabel {
        let (sine, cosine) = libm::sincos(degrees.to_radians());
        let shift = defaults::axis::ROTATED_LABEL_SHIFT * cosine;
        let drop = block.height() * (cosine / 2.0);
        let anchor = Point::new(x + shift, self.edge + drop);
        TickLabel {
            fragment: block.place_rotated(anchor, Align::End, Align::Middle, degrees),
            // A taller label starts lower, and so lies further along.
            center: x + drop,
            length: block.height() / sine.abs(),
        }
    }

    /// A horizontal label, centred beside the tick at `y`.
    fn y_label(&self, block: &Block, y: Pt) -> TickLabel {
        let align = match self.side {
            Side::Primary => Align::End,
            Side::Opposite => Align::Start,
        };
        TickLabel {
            fragment: block.place(Point::new(self.edge, y), align, Align::Middle),
            center: y,
            length: block.height(),
        }
    }
}

/// The labels of an axis, in order along it. They may overlap.
pub(super) struct TickLabels {
    labels: Vec<TickLabel>,
    /// The space that must be left between neighbours.
    gap: Pt,
}

/// A label in place, with the part of the axis that it covers.
struct TickLabel {
    fragment: Fragment,
    center: Pt,
    length: Pt,
}

/// What is left of some labels when those that overlap are dropped.
pub(super) struct Thinned {
    pub shown: Fragment,
    /// How many were dropped.
    pub hidden: usize,
}

impl TickLabels {
    /// Whether every label is clear of its neighbours.
    fn fit(&self) -> bool {
        self.labels
            .windows(2)
            .all(|pair| are_apart(&pair[0], &pair[1], self.gap))
    }

    /// Keeps the first label, and each later one that is clear of the last one kept.
    pub fn thinned(self) -> Thinned {
        let mut kept: Vec<TickLabel> = Vec::new();
        let mut hidden = 0;
        for label in self.labels {
            match kept.last() {
                Some(last) if !are_apart(last, &label, self.gap) => hidden += 1,
                _ => kept.push(label),
            }
        }
        Thinned {
            shown: kept.into_iter().map(|label| label.fragment).collect(),
            hidden,
        }
    }
}

/// Whether two labels leave `gap` between them. Either may come first on the page.
fn are_apart(a: &TickLabel, b: &TickLabel, gap: Pt) -> bool {
    let a_reach = (a.length + gap) / 2.0;
    let b_reach = (b.length + gap) / 2.0;
    a.center + a_reach <= b.center - b_reach || b.center + b_reach <= a.center - a_reach
}

/// The length of axis at which every category's label has room, or zero if the scale has no
/// categories. Labels on the y axis wrap at `label_width`.
pub(crate) fn min_axis_length(
    scale: &PositionScale,
    axis: Axis,
    label_width: Pt,
    theme: &Theme,
) -> Pt {
    let Some(levels) = scale.kind.levels() else {
        return Pt::ZERO;
    };

    let style = theme.label();
    let label_length = match axis {
        Axis::X => style.line_height() * defaults::axis::CATEGORY_LABEL_LINES,
        Axis::Y => Pt::max_of(levels.names.iter().map(|name| {
            let label = RichText::plain(name);
            let block = theme.text.wrap_anywhere(&label, style, label_width);
            block.height()
        })),
    };
    (label_length + defaults::axis::CATEGORY_GAP) * scale.domain.length()
}
