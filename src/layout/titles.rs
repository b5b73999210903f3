//! The titles of a plot's axes, and headings: a title with a subtitle under it.
//!
//! Each is wrapped to the room that it has, and is returned in page coordinates.

use super::arrange::PlacedPlot;
use crate::defaults::layout;
use crate::defaults::text::ASCENT;
use crate::ir::{Align, Fragment};
use crate::page::{Point, Pt, Rect};
use crate::text::{Block, RichText, TextStyle};
use crate::theme::Theme;

/// The x title below `occupied` and the y title on its left, each centred on the frames.
pub(super) fn axis_titles(placed: &PlacedPlot<'_>, occupied: Rect, theme: &Theme) -> Fragment {
    let titles = &placed.plot.axis_titles;
    let center = placed.block.center();

    let mut fragment = Fragment::default();
    if let Some(title) = &titles.x {
        let text = wrap_axis_title(title, placed.block.width(), placed.allotted.width, theme);
        let anchor = Point::new(center.x, occupied.bottom + layout::AXIS_TITLE_GAP);
        let drawn = text.place(anchor, Align::Middle, Align::Start);
        fragment.add(drawn.grouped("axis-title x"));
    }
    if let Some(title) = &titles.y {
        let text = wrap_axis_title(title, placed.block.height(), placed.allotted.height, theme);
        let anchor = Point::new(occupied.left - layout::AXIS_TITLE_GAP, center.y);
        let drawn = text.place_rotated(anchor, Align::Middle, Align::End, -90.0);
        fragment.add(drawn.grouped("axis-title y"));
    }
    fragment
}

/// Wraps a title to about the length of its axis, unless that is very short.
fn wrap_axis_title(title: &RichText, axis_length: Pt, allotted: Pt, theme: &Theme) -> Block {
    let min_length = layout::MIN_AXIS_TITLE_LENGTH.min(allotted * layout::MIN_AXIS_TITLE_FRACTION);
    let length = (axis_length + layout::AXIS_TITLE_OVERHANG).max(min_length);
    theme.text.wrap_anywhere(title, theme.axis_title(), length)
}

/// A plot's tag, title and subtitle. They are at the top of its margin, so that they line up across
/// a row of plots.
pub(super) fn plot_heading(placed: &PlacedPlot<'_>, theme: &Theme) -> Fragment {
    let PlacedPlot { plot, outer, .. } = *placed;
    let heading = Heading {
        title: plot.title.as_ref(),
        title_style: TextStyle {
            is_bold: plot.tag.is_none(),
            ..theme.axis_title()
        },
        subtitle: plot.subtitle.as_ref(),
        subtitle_style: TextStyle {
            size: theme.label().size,
            ..theme.subtitle()
        },
    };

    let mut fragment = Fragment::default();
    let mut corner = Point::new(placed.block.left, outer.top);
    if let Some(tag) = &plot.tag {
        let tag = theme.text.set(tag, theme.tag());
        let drawn = tag.place(outer.top_left(), Align::Start, Align::Start);
        fragment.add(drawn.grouped("tag"));

        // The title stays clear of the tag but near it, and shares its baseline.
        let min_left = outer.left + tag.width() + layout::TAG_GAP;
        let max_left = outer.left + placed.allotted.width * layout::MAX_PLOT_INDENT_FRACTION;
        corner.x = corner.x.clamp(min_left, max_left);
        corner.y += (theme.tag().size - heading.title_style.size) * ASCENT;
    }

    let drawn = heading.draw(corner, outer.right - corner.x, theme);
    fragment.add(drawn.grouped("title"));
    fragment
}

/// A title and a subtitle, either of which may be missing.
pub(super) struct Heading<'a> {
    pub title: Option<&'a RichText>,
    pub title_style: TextStyle,
    pub subtitle: Option<&'a RichText>,
    pub subtitle_style: TextStyle,
}

impl Heading<'_> {
    /// Draws the heading with its top left at `corner`, wrapped at `width`.
    pub fn draw(&self, mut corner: Point, width: Pt, theme: &Theme) -> Fragment {
        let typesetter = &theme.text;
        let mut fragment = Fragment::default();
        if let Some(title) = self.title {
            let text = typesetter.wrap_anywhere(title, self.title_style, width);
            fragment.add(text.place(corner, Align::Start, Align::Start));
            corner.y += text.height() + layout::SUBTITLE_GAP;
        }
        if let Some(subtitle) = self.subtitle {
            let text = typesetter.wrap_anywhere(subtitle, self.subtitle_style, width);
            fragment.add(text.place(corner, Align::Start, Align::Start));
        }
        fragment
    }
}
