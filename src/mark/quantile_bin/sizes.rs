//! The sizes of the markers and the counts, fitted to the page.
//!
//! The bins are narrow where the data are dense, so the closest neighbours set the sizes. All
//! panels get the same ones, so that they can be compared.

use super::{BinnedLayer, Form, QuantileBin};
use crate::base::number;
use crate::defaults::mark::quantile_bin as defaults;
use crate::draw::Panel;
use crate::page::{Axis, Pt, Xy};
use crate::text::RichText;
use crate::text::TextStyle;

pub(super) struct Sizes {
    /// The diameter of a marker, or of the largest bubble.
    pub marker: Pt,
    /// The style of the counts, if they are written.
    pub count_style: Option<TextStyle>,
}

impl Sizes {
    /// The sizes for these panels, whose fullest bin has `max_count`.
    pub fn fit(binned: &BinnedLayer<'_>, panels: &[Panel], max_count: f64) -> Sizes {
        let room = Room::measure(binned, panels, max_count);
        let marker = match binned.layer.aesthetics.style.size {
            Some(explicit_size) => explicit_size.0,
            None => marker_size(binned.options, &room),
        };
        let count_style = count_style(binned.layer.theme.small(), room.text_scale);
        Sizes {
            marker,
            count_style: binned.options.has_labels().then_some(count_style),
        }
    }
}

/// How large things can be before those of two adjoining bins touch.
struct Room {
    /// The diameter of the largest bubble.
    bubble_size: Pt,
    /// The same, before any bubble touches the frame.
    size_in_frame: Pt,
    /// The size of the counts, as a fraction of that of the theme's small text.
    text_scale: f64,
}

impl Room {
    fn measure(binned: &BinnedLayer<'_>, panels: &[Panel], max_count: f64) -> Room {
        let theme = binned.layer.theme;
        let widest_count = theme.text.set(&count_text(max_count), theme.small()).size();
        let count_pitch = widest_count.width + defaults::COUNT_SPACING;
        // A bubble's diameter over that of the largest, as its area is in proportion to its count.
        let relative_size = |count: f64| (count / max_count).sqrt();

        let mut room = Room {
            bubble_size: defaults::MAX_TOUCHING_SIZE,
            size_in_frame: Pt::UNBOUNDED,
            text_scale: 1.0,
        };
        for (grid, panel) in binned.grids.iter().zip(panels) {
            for bin in &grid.bins {
                if let Some(distance) = distance_to_frame(panel, bin.mean) {
                    let size = distance * 2.0 / relative_size(bin.count);
                    room.size_in_frame = room.size_in_frame.min(size);
                }

                for axis in Axis::BOTH {
                    let Some(next) = grid.next_bin(bin, axis) else {
                        continue;
                    };
                    let step =
                        panel.at(next.mean.x, next.mean.y) - panel.at(bin.mean.x, bin.mean.y);

                    // Two bubbles touch when their diameters add up to twice their distance.
                    let both_sizes = relative_size(bin.count) + relative_size(next.count);
                    room.bubble_size = room.bubble_size.min(step.length() * 2.0 / both_sizes);

                    // Two counts are apart if they are so either horizontally or vertically.
                    let side_by_side = step.x.abs() / count_pitch;
                    let stacked = step.y.abs() / widest_count.height;
                    room.text_scale = room.text_scale.min(side_by_side.max(stacked));
                }
            }
        }
        room
    }
}

/// How far a point in data units is from the nearest side of the frame, if it is inside.
fn distance_to_frame(panel: &Panel, point: Xy<f64>) -> Option<Pt> {
    let frame = panel.frame;
    let place = panel.at(point.x, point.y);
    let horizontal = (place.x - frame.left).min(frame.right - place.x);
    let vertical = (place.y - frame.top).min(frame.bottom - place.y);
    frame.contains(place).then_some(horizontal.min(vertical))
}

/// The default diameter of a marker.
fn marker_size(options: &QuantileBin, room: &Room) -> Pt {
    let touching = room.bubble_size;
    let size = match options.form() {
        Form::Means => {
            let max_size = if options.has_colors() {
                defaults::MAX_COLORED_MEAN_SIZE
            } else {
                defaults::MAX_MEAN_SIZE
            };
            (touching * defaults::MEAN_SCALE).clamp(defaults::MIN_MEAN_SIZE, max_size)
        }
        Form::Bubbles => {
            let scale = if options.has_labels() {
                defaults::LABELED_BUBBLE_SCALE
            } else {
                1.0
            };
            let in_frame = room.size_in_frame - defaults::FRAME_GAP;
            (touching * scale)
                .min(in_frame)
                .max(defaults::MIN_LARGEST_BUBBLE_SIZE)
        }
        Form::Heatmap => {
            (touching * defaults::DOT_SCALE).clamp(defaults::MIN_DOT_SIZE, defaults::MAX_DOT_SIZE)
        }
    };
    round_down(size, defaults::SIZE_STEP)
}

/// The theme's `small` text, shrunk by `scale` as far as it stays legible.
fn count_style(small: TextStyle, scale: f64) -> TextStyle {
    let fitted = small.size * scale.min(defaults::MAX_COUNT_SCALE);
    let min_size = small.size.min(defaults::MIN_COUNT_SIZE);
    TextStyle {
        size: round_down(fitted, defaults::COUNT_SIZE_STEP).max(min_size),
        ..small
    }
}

fn round_down(size: Pt, step: Pt) -> Pt {
    step * (size / step).floor()
}

/// A count as it is written. Weights can make it fractional, and it is then rounded to three
/// digits, or to a whole number if that has more.
pub(super) fn count_text(count: f64) -> RichText {
    let rounded = if count >= 100.0 {
        count.round()
    } else {
        number::significant(count, 3)
    };
    RichText::plain(&number::readable(rounded))
}
