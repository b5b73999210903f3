//! Text and circles as lines and cubic curves.

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::ir::Text;
use crate::page::{Path, Point, Pt, Segment};

/// Collects the outline of glyphs that are drawn one em high, with y upward.
struct Pen<'a> {
    path: &'a mut Path,
    place: &'a dyn Fn(f32, f32) -> Point,
    last: Point,
}

impl Pen<'_> {
    fn to(&mut self, x: f32, y: f32) -> Point {
        self.last = (self.place)(x, y);
        self.last
    }
}

impl OutlinePen for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        let to = self.to(x, y);
        self.path.0.push(Segment::Move(to));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let to = self.to(x, y);
        self.path.0.push(Segment::Line(to));
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        let (from, control, to) = (self.last, (self.place)(control_x, control_y), self.to(x, y));
        self.path.0.push(Segment::Curve([
            from + (control - from) * (2.0 / 3.0),
            to + (control - to) * (2.0 / 3.0),
            to,
        ]));
    }

    fn curve_to(
        &mut self,
        first_x: f32,
        first_y: f32,
        second_x: f32,
        second_y: f32,
        x: f32,
        y: f32,
    ) {
        let points = [
            (self.place)(first_x, first_y),
            (self.place)(second_x, second_y),
            self.to(x, y),
        ];
        self.path.0.push(Segment::Curve(points));
    }

    fn close(&mut self) {
        self.path.0.push(Segment::Close);
    }
}

/// The shapes of a line's letters, on the page.
pub(super) fn of_text(text: &Text) -> Path {
    let mut path = Path::default();
    for run in &text.runs {
        let Ok(font) = FontRef::from_index(&run.face.data, 0) else {
            continue;
        };
        let (outlines, em) = (
            font.outline_glyphs(),
            f64::from(
                font.metrics(Size::unscaled(), LocationRef::default())
                    .units_per_em,
            ),
        );
        let start = run.offset - Point::new(text.width * text.align.share(), Pt::ZERO);
        for (glyph, outline) in run
            .glyphs
            .iter()
            .filter_map(|glyph| Some((glyph, outlines.get(GlyphId::new(glyph.id))?)))
        {
            let place = |x: f32, y: f32| {
                let within = Point::new(
                    run.size * (glyph.x + f64::from(x) / em),
                    run.size * (glyph.y - f64::from(y) / em),
                );
                text.anchor + (start + within).rotated(text.rotation)
            };
            // A damaged glyph of the user's font is drawn as far as it goes.
            let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
            outline
                .draw(
                    settings,
                    &mut Pen {
                        path: &mut path,
                        place: &place,
                        last: Point::ORIGIN,
                    },
                )
                .ok();
        }
    }
    path
}

/// One step of a path, in the single precision of PDF and of the rasteriser.
pub(super) enum PathStep {
    Move([f32; 2]),
    Line([f32; 2]),
    Curve([[f32; 2]; 3]),
    Close,
}

/// Coordinates are rounded as the SVG's are, so that all formats agree.
pub(super) fn single(length: Pt) -> f32 {
    length.hundredths() as f32 / 100.0
}

pub(super) fn steps(path: &Path, visit: &mut impl FnMut(PathStep)) {
    let at = |point: Point| [point.x, point.y].map(single);
    for segment in &path.0 {
        match *segment {
            Segment::Move(to) => visit(PathStep::Move(at(to))),
            Segment::Line(to) => visit(PathStep::Line(at(to))),
            Segment::Curve(points) => visit(PathStep::Curve(points.map(at))),
            Segment::Close => visit(PathStep::Close),
            Segment::Circle { center, radius } => {
                steps(
                    &Path::polyline([center + Point::on_circle(radius, 0.0)])
                        .arc(center, radius, 0.0, 1.0)
                        .closed(),
                    visit,
                );
            }
        }
    }
}
