//! Text as outlines: takes a shaped line, and gives the path of its letters on the page.

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{GlyphId, MetadataProvider};

use super::anchor_offset;
use crate::ir::{Run, Text};
use crate::page::{Path, Point, Segment};

/// The shapes of a line's letters, on the page.
pub(super) fn of_text(text: &Text) -> Path {
    let mut path = Path::default();
    for run in &text.runs {
        push_run(&mut path, text, run);
    }
    path
}

/// Appends the outlines of one of the runs of `text`.
fn push_run(path: &mut Path, text: &Text, run: &Run) {
    let font = run.face.font();
    let outlines = font.outline_glyphs();
    let metrics = font.metrics(Size::unscaled(), LocationRef::default());
    let units_per_em = f64::from(metrics.units_per_em);
    let run_start = run.offset - anchor_offset(text);

    for glyph in run.glyphs.iter() {
        let Some(outline) = outlines.get(GlyphId::new(glyph.id)) else {
            continue;
        };

        // In a font y runs up, and on the page it runs down.
        let to_page = |x: f32, y: f32| {
            let within_run = Point::new(
                run.size * (glyph.x + f64::from(x) / units_per_em),
                run.size * (glyph.y - f64::from(y) / units_per_em),
            );
            text.anchor + (run_start + within_run).rotated(text.rotation)
        };
        let mut pen = Pen {
            segments: &mut path.0,
            to_page: &to_page,
            position: Point::ORIGIN,
        };

        // A damaged glyph of the user's font is drawn as far as it goes.
        let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        outline.draw(settings, &mut pen).ok();
    }
}

/// Takes a glyph's outline in font units, and records it on the page.
struct Pen<'a> {
    segments: &'a mut Vec<Segment>,
    to_page: &'a dyn Fn(f32, f32) -> Point,
    /// Where the last segment ended.
    position: Point,
}

impl OutlinePen for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.position = (self.to_page)(x, y);
        self.segments.push(Segment::Move(self.position));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.position = (self.to_page)(x, y);
        self.segments.push(Segment::Line(self.position));
    }

    /// A quadratic curve is the cubic whose control points lie two thirds of the way from each end
    /// to its own control point.
    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        let start = self.position;
        let control = (self.to_page)(control_x, control_y);
        let end = (self.to_page)(x, y);

        let first = start + (control - start) * (2.0 / 3.0);
        let second = end + (control - end) * (2.0 / 3.0);
        self.segments.push(Segment::Curve([first, second, end]));
        self.position = end;
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let first = (self.to_page)(x1, y1);
        let second = (self.to_page)(x2, y2);
        let end = (self.to_page)(x, y);
        self.segments.push(Segment::Curve([first, second, end]));
        self.position = end;
    }

    fn close(&mut self) {
        self.segments.push(Segment::Close);
    }
}
