//! The glyph IR as a PDF of one page, with selectable text in embedded subsets of the fonts.

use std::borrow::Cow;
use std::collections::BTreeMap;

use krilla::color::rgb;
use krilla::geom::{self, PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, FillRule, LineCap, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use super::anchor_offset;
use super::single_precision::{PathStep, Point32, to_f32, trace};
use crate::diagnostic::{Code, Problem};
use crate::font::Face;
use crate::ir::{Group, Instances, Node, Paint, Run, Scene, Stroke, Text};
use crate::page::{Color, Path, Point, Rect, Size};

/// SVG's default. PDF's own is 10.
const MITER_LIMIT: f32 = 4.0;

pub(crate) fn to_pdf(scene: &Scene) -> Result<Vec<u8>, Problem> {
    let size = Size::new(scene.width.pt(), scene.height.pt());
    let Some(settings) = PageSettings::from_wh(size.width.0 as f32, size.height.0 as f32) else {
        return Err(failure("the page is empty"));
    };

    let metadata = Metadata::new()
        .title(scene.title.clone())
        .description(scene.description.clone());
    let mut document = krilla::Document::new();
    document.set_metadata(metadata);

    let whole_page = Path::rect(Rect::at(Point::ORIGIN, size));
    let background = Node::path(whole_page, Paint::filled(scene.background));
    let mut page = document.start_page_with(settings);
    let mut painter = Painter {
        surface: page.surface(),
        fonts: BTreeMap::new(),
    };
    painter.draw_nodes(&[background]);
    painter.draw_nodes(&scene.children);
    drop(painter);
    page.finish();

    document
        .finish()
        .map_err(|error| failure(&format!("{error:?}")))
}

fn failure(cause: &str) -> Problem {
    Problem::error(Code::UnwritableFile, format!("cannot make a PDF: {cause}"))
        .help("if the theme names a font file, try another")
}

/// Draws nodes on a page.
struct Painter<'a> {
    surface: Surface<'a>,
    /// The fonts loaded so far, by the face's name. `None` is one that krilla cannot read.
    fonts: BTreeMap<String, Option<Font>>,
}

impl Painter<'_> {
    fn draw_nodes(&mut self, nodes: &[Node]) {
        for node in nodes.iter().filter(|node| !node.is_empty()) {
            match node {
                Node::Group(group) => self.draw_group(group),
                Node::Path(shape) => {
                    if let Some(path) = pdf_path(&shape.path) {
                        self.draw_path(&path, &shape.paint);
                    }
                }
                Node::Instances(instances) => self.draw_instances(instances),
                Node::Text(text) => self.draw_text(text),
            }
        }
    }

    fn draw_group(&mut self, group: &Group) {
        match group.clip.and_then(|rect| pdf_path(&Path::rect(rect))) {
            Some(clip) => {
                self.surface.push_clip_path(&clip, &FillRule::NonZero);
                self.draw_nodes(&group.children);
                self.surface.pop();
            }
            None => self.draw_nodes(&group.children),
        }
    }

    fn draw_instances(&mut self, instances: &Instances) {
        let mut symbol = Vec::new();
        for shape in &instances.symbol {
            if let Some(path) = pdf_path(&shape.path) {
                symbol.push((path, &shape.paint));
            }
        }

        for place in &instances.at {
            let Point32 { x, y } = Point32::from(*place);
            let translation = Transform::from_translate(x, y);
            self.surface.push_transform(&translation);
            for (path, paint) in &symbol {
                self.draw_path(path, paint);
            }
            self.surface.pop();
        }
    }

    fn draw_path(&mut self, path: &geom::Path, paint: &Paint) {
        if paint.fill.is_none() && paint.stroke.is_none() {
            return;
        }
        self.surface.set_fill(paint.fill.map(pdf_fill));
        self.surface
            .set_stroke(paint.stroke.as_ref().map(pdf_stroke));
        self.surface.draw_path(path);
    }

    fn draw_text(&mut self, text: &Text) {
        self.surface.set_fill(Some(pdf_fill(text.color)));
        self.surface.set_stroke(None);
        self.surface.push_transform(&text_transform(text));

        for run in &text.runs {
            let Some(font) = self.font(&run.face) else {
                continue;
            };
            let start = Point32::from(run.offset - anchor_offset(text));
            let as_outlines = false;
            self.surface.draw_glyphs(
                geom::Point::from_xy(start.x, start.y),
                &pdf_glyphs(run),
                font,
                &run.text,
                to_f32(run.size),
                as_outlines,
            );
        }
        self.surface.pop();
    }

    /// The face as krilla's font, which is loaded only once.
    fn font(&mut self, face: &Face) -> Option<Font> {
        let load = || match &face.data {
            Cow::Borrowed(data) => Font::new((*data).into(), 0),
            Cow::Owned(data) => Font::new(data.clone().into(), 0),
        };
        self.fonts.entry(face.name()).or_insert_with(load).clone()
    }
}

/// The path as krilla's, unless it is empty.
fn pdf_path(path: &Path) -> Option<geom::Path> {
    let mut builder = PathBuilder::new();
    trace(path, &mut |step| match step {
        PathStep::Move(to) => builder.move_to(to.x, to.y),
        PathStep::Line(to) => builder.line_to(to.x, to.y),
        PathStep::Curve(a, b, to) => builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
        PathStep::Close => builder.close(),
    });
    builder.finish()
}

fn pdf_fill(color: Color) -> Fill {
    Fill {
        paint: pdf_color(color),
        opacity: pdf_opacity(color),
        rule: FillRule::NonZero,
    }
}

fn pdf_stroke(stroke: &Stroke) -> paint::Stroke {
    let (line_cap, line_join) = if stroke.is_round {
        (LineCap::Round, LineJoin::Round)
    } else {
        (LineCap::Butt, LineJoin::Miter)
    };
    let dash = if stroke.dashes.is_empty() {
        None
    } else {
        let array = stroke.dashes.iter().copied().map(to_f32).collect();
        Some(StrokeDash { array, offset: 0.0 })
    };

    paint::Stroke {
        paint: pdf_color(stroke.color),
        opacity: pdf_opacity(stroke.color),
        width: to_f32(stroke.width),
        miter_limit: MITER_LIMIT,
        line_cap,
        line_join,
        dash,
    }
}

fn pdf_color(color: Color) -> paint::Paint {
    rgb::Color::new(color.red, color.green, color.blue).into()
}

fn pdf_opacity(color: Color) -> NormalizedF32 {
    NormalizedF32::new(color.opacity() as f32).unwrap_or(NormalizedF32::ONE)
}

/// Puts the origin at a line's anchor, and the x axis along its baseline.
fn text_transform(text: &Text) -> Transform {
    // Rounding to six decimals makes a right angle exact.
    let round = |ratio: f64| ((ratio * 1e6).round() / 1e6) as f32;
    let (sine, cosine) = libm::sincos(text.rotation.to_radians());
    let sine = round(sine);
    let cosine = round(cosine);

    let anchor = Point32::from(text.anchor);
    Transform::from_row(cosine, sine, -sine, cosine, anchor.x, anchor.y)
}

/// A run's glyphs, each with the bytes of the text that selecting it copies.
fn pdf_glyphs(run: &Run) -> Vec<KrillaGlyph> {
    // A cluster ends where the next in the text starts. Right-to-left glyphs are not in that order.
    let mut cluster_starts: Vec<usize> = run.glyphs.iter().map(|glyph| glyph.cluster).collect();
    cluster_starts.sort_unstable();

    let mut glyphs = Vec::with_capacity(run.glyphs.len());
    let mut pen = 0.0;
    for glyph in run.glyphs.iter() {
        let next = cluster_starts.partition_point(|start| *start <= glyph.cluster);
        let cluster_end = cluster_starts.get(next).copied().unwrap_or(run.text.len());
        glyphs.push(KrillaGlyph {
            glyph_id: GlyphId::new(glyph.id),
            text_range: glyph.cluster..cluster_end,
            x_advance: glyph.advance as f32,
            x_offset: (glyph.x - pen) as f32,
            y_offset: -glyph.y as f32,
            y_advance: 0.0,
            location: None,
        });
        pen += glyph.advance;
    }
    glyphs
}
