//! Tick labels that do not touch: crowded ones wrap, then turn, and at last thin.

use crate::ir::{Align, Fragment};
use crate::page::{Axis, Point, Pt};
use crate::scale::{PageScale, PositionScale, Tick, TickRule};
use crate::text::{Block, RichText};
use crate::theme::Theme;

/// One side of a frame, along which labels stand.
pub(super) struct Side<'a> {
    pub page_scale: &'a PageScale,
    pub axis: Axis,
    /// Where the labels start, across the axis.
    pub edge: Pt,
    /// Whether this is the top or the right side.
    pub is_opposite: bool,
    /// How far labels should reach from the frame, at most.
    pub room: Pt,
    pub theme: &'a Theme,
}

/// Labels, each with the stretch of the axis that it needs to itself.
pub(super) struct Labels {
    fragments: Vec<Fragment>,
    stretches: Vec<[Pt; 2]>,
}

impl Labels {
    pub fn fit(&self) -> bool {
        self.stretches
            .windows(2)
            .all(|pair| are_apart(pair[0], pair[1]))
    }

    /// The labels that can be shown, and how many cannot.
    pub fn thinned(self) -> (Fragment, usize) {
        let shown = thin(&self.stretches);
        let hidden = shown.iter().filter(|is_shown| !**is_shown).count();
        (
            self.fragments
                .into_iter()
                .zip(shown)
                .filter(|(_, is_shown)| *is_shown)
                .map(|(fragment, _)| fragment)
                .collect(),
            hidden,
        )
    }
}

fn are_apart(one: [Pt; 2], other: [Pt; 2]) -> bool {
    one[1] <= other[0] || other[1] <= one[0]
}

/// Which of some stretches, given in order along an axis, to keep so that none overlap.
fn thin(stretches: &[[Pt; 2]]) -> Vec<bool> {
    let mut last: Option<[Pt; 2]> = None;
    let keep = |stretch: &[Pt; 2]| {
        let is_free = last.is_none_or(|last| are_apart(last, *stretch));
        last = if is_free { Some(*stretch) } else { last };
        is_free
    };
    stretches.iter().map(keep).collect()
}

/// The length of axis at which every category's label has room.
pub(crate) fn least_length(scale: &PositionScale, axis: Axis, room: Pt, theme: &Theme) -> Pt {
    let Some(levels) = scale.kind.levels() else {
        return Pt::ZERO;
    };
    let height = |name: &String| {
        theme
            .text
            .squeeze(&RichText::plain(name), theme.label(), room)
            .height()
    };
    let tallest = if axis == Axis::Y {
        Pt::greatest(levels.names.iter().map(height))
    } else {
        theme.label().line_height() * 1.3
    };
    (tallest + Pt(3.0)) * scale.domain.length()
}

impl Side<'_> {
    fn placed(
        &self,
        ticks: &[Tick],
        degrees: f64,
        gap: Pt,
        set: impl Fn(&RichText) -> Block,
    ) -> Labels {
        let blocks: Vec<Block> = ticks.iter().map(|tick| set(&tick.label)).collect();
        let tallest_rise = Pt::greatest(blocks.iter().map(Block::extra_ascent));
        let (near, far) = if self.is_opposite {
            (Align::End, Align::Start)
        } else {
            (Align::Start, Align::End)
        };
        let place = |(tick, block): (&Tick, &Block)| {
            let mut along = self.page_scale.at(tick.value);
            let (fragment, length) = match self.axis {
                Axis::Y => (
                    block.place(Point::new(self.edge, along), far, Align::Middle),
                    block.height(),
                ),
                Axis::X if degrees == 0.0 => {
                    let drop = if self.is_opposite {
                        Pt::ZERO
                    } else {
                        tallest_rise - block.extra_ascent()
                    };
                    (
                        block.place(Point::new(along, self.edge + drop), Align::Middle, near),
                        block.width(),
                    )
                }
                Axis::X => {
                    let (sine, cosine) = libm::sincos(degrees.to_radians());
                    let anchor = Point::new(
                        along + Pt(cosine),
                        self.edge + block.height() * (cosine / 2.0),
                    );
                    // A taller label starts lower, and so lies further along.
                    along += block.height() * (cosine / 2.0);
                    (
                        block.place_turned(anchor, Align::End, Align::Middle, degrees),
                        block.height() / sine.abs(),
                    )
                }
            };
            (
                fragment,
                [along - (length + gap) / 2.0, along + (length + gap) / 2.0],
            )
        };
        let (fragments, stretches) = ticks.iter().zip(&blocks).map(place).unzip();
        Labels {
            fragments,
            stretches,
        }
    }

    /// Labels of numbers or dates.
    pub fn plain(&self, ticks: &[Tick]) -> Labels {
        let style = self.theme.label();
        // Ticks that were chosen for their values cannot give way to rounder ones.
        let is_roomy =
            self.axis == Axis::X && matches!(self.page_scale.scale.ticks, TickRule::Round(_));
        let gap = style.size
            * if is_roomy {
                0.7
            } else if self.axis == Axis::X {
                0.3
            } else {
                0.15
            };
        self.placed(ticks, 0.0, gap, |label| {
            self.theme.text.set(
                &if self.axis == Axis::Y {
                    label.on_one_line()
                } else {
                    label.clone()
                },
                style,
            )
        })
    }

    /// Labels that are words, in the first arrangement that fits.
    pub fn words(&self, ticks: &[Tick]) -> Labels {
        let (text, style) = (&self.theme.text, self.theme.label());
        if self.axis == Axis::X {
            let pitch = ticks
                .windows(2)
                .map(|pair| {
                    (self.page_scale.at(pair[1].value) - self.page_scale.at(pair[0].value)).abs()
                })
                .fold(self.page_scale.frame_length(), Pt::min);
            let gap = style.size * 0.5;
            let level = self.placed(ticks, 0.0, gap, |label| {
                if ticks.len() == 1 {
                    text.squeeze(label, style, pitch)
                } else {
                    text.wrap(label, style, pitch - gap)
                }
            });
            let is_shallow = level.fragments.iter().all(|fragment| {
                fragment.bounds.is_none_or(|bounds| {
                    bounds.height() <= self.room && bounds.width() <= pitch * 1.6
                })
            });
            let are_short = ticks
                .iter()
                .all(|tick| tick.label.to_string().chars().count() <= 2);
            if (level.fit() && is_shallow) || (are_short && pitch < style.size) {
                return level;
            }
        }
        let attempts: &[(f64, f64)] = match self.axis {
            Axis::X => &[
                (-45.0, 1.0),
                (-90.0, 1.0),
                (-90.0, 1.4),
                (-90.0, 2.0),
                (-90.0, 4.0),
            ],
            Axis::Y => &[(0.0, 1.0), (0.0, 1.3), (0.0, 1.6), (0.0, 2.0)],
        };
        let attempt = |&(degrees, stretch): &(f64, f64)| {
            self.placed(ticks, degrees, Pt(1.0), |label| {
                text.squeeze(label, style, self.room * stretch)
            })
        };
        attempts
            .iter()
            .map(attempt)
            .find(Labels::fit)
            .unwrap_or_else(|| attempt(&attempts[1]))
    }
}
