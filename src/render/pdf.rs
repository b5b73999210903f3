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

use super::outline::{PathStep, single, steps};
use crate::diagnostic::{Code, Problem};
use crate::ir::{Node, Paint, Run, Scene, Text};
use crate::page::{Color, Path, Point, Pt, Rect, Size};

pub(crate) fn to_pdf(scene: &Scene) -> Result<Vec<u8>, Problem> {
    let failure = |cause: String| {
        Problem::error(Code::UnwritableFile, format!("cannot make a PDF: {cause}"))
            .help("if the theme names a font file, try another")
    };
    let size = Size::new(scene.width.pt(), scene.height.pt());
    let settings = PageSettings::from_wh(size.width.0 as f32, size.height.0 as f32)
        .ok_or_else(|| failure("the page is empty".to_owned()))?;
    let mut document = krilla::Document::new();
    document.set_metadata(
        Metadata::new()
            .title(scene.title.clone())
            .description(scene.description.clone()),
    );
    let mut page = document.start_page_with(settings);
    let mut painter = Painter {
        surface: page.surface(),
        fonts: BTreeMap::new(),
    };
    painter.nodes(&[Node::path(
        Path::rect(Rect::at(Point::ORIGIN, size)),
        Paint::filled(scene.background),
    )]);
    painter.nodes(&scene.children);
    drop(painter);
    page.finish();
    document
        .finish()
        .map_err(|error| failure(format!("{error:?}")))
}

fn path(own: &Path) -> Option<geom::Path> {
    let mut builder = PathBuilder::new();
    steps(own, &mut |step| match step {
        PathStep::Move([x, y]) => builder.move_to(x, y),
        PathStep::Line([x, y]) => builder.line_to(x, y),
        PathStep::Curve([first, second, to]) => {
            builder.cubic_to(first[0], first[1], second[0], second[1], to[0], to[1])
        }
        PathStep::Close => builder.close(),
    });
    builder.finish()
}

fn ink(color: Color) -> (paint::Paint, NormalizedF32) {
    (
        rgb::Color::new(color.red, color.green, color.blue).into(),
        NormalizedF32::new(color.opacity() as f32).unwrap_or(NormalizedF32::ONE),
    )
}

struct Painter<'a> {
    surface: Surface<'a>,
    /// By the face's name.
    fonts: BTreeMap<String, Option<Font>>,
}

impl Painter<'_> {
    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes.iter().filter(|node| !node.is_empty()) {
            match node {
                Node::Group(group) => {
                    let clip = group.clip.and_then(|clip| path(&Path::rect(clip)));
                    clip.iter()
                        .for_each(|clip| self.surface.push_clip_path(clip, &FillRule::NonZero));
                    self.nodes(&group.children);
                    clip.iter().for_each(|_| self.surface.pop());
                }
                Node::Path(shape) => path(&shape.path)
                    .iter()
                    .for_each(|path| self.shape(path, &shape.paint)),
                Node::Instances(instances) => {
                    let symbol: Vec<(geom::Path, &Paint)> = instances
                        .symbol
                        .iter()
                        .filter_map(|shape| Some((path(&shape.path)?, &shape.paint)))
                        .collect();
                    for place in &instances.at {
                        self.surface.push_transform(&Transform::from_translate(
                            single(place.x),
                            single(place.y),
                        ));
                        symbol
                            .iter()
                            .for_each(|(path, paint)| self.shape(path, paint));
                        self.surface.pop();
                    }
                }
                Node::Text(text) => self.text(text),
            }
        }
    }

    fn set_paint(&mut self, own: &Paint) {
        self.surface
            .set_fill(own.fill.map(ink).map(|(paint, opacity)| Fill {
                paint,
                opacity,
                rule: FillRule::NonZero,
            }));
        self.surface.set_stroke(own.stroke.as_ref().map(|stroke| {
            let (paint, opacity) = ink(stroke.color);
            let (line_cap, line_join) = if stroke.is_round {
                (LineCap::Round, LineJoin::Round)
            } else {
                (LineCap::Butt, LineJoin::Miter)
            };
            let dash = (!stroke.dashes.is_empty()).then(|| StrokeDash {
                array: stroke.dashes.iter().copied().map(single).collect(),
                offset: 0.0,
            });
            paint::Stroke {
                paint,
                width: single(stroke.width),
                miter_limit: 4.0,
                line_cap,
                line_join,
                opacity,
                dash,
            }
        }));
    }

    fn shape(&mut self, path: &geom::Path, paint: &Paint) {
        if *paint != Paint::default() {
            self.set_paint(paint);
            self.surface.draw_path(path);
        }
    }

    fn text(&mut self, text: &Text) {
        let (sine, cosine) = libm::sincos(text.rotation.to_radians());
        let [sine, cosine] = [sine, cosine].map(|ratio| ((ratio * 1e6).round() / 1e6) as f32);
        self.set_paint(&Paint {
            fill: Some(text.color),
            stroke: None,
        });
        self.surface.push_transform(&Transform::from_row(
            cosine,
            sine,
            -sine,
            cosine,
            single(text.anchor.x),
            single(text.anchor.y),
        ));
        for run in &text.runs {
            let load = || match &run.face.data {
                Cow::Borrowed(data) => Font::new((*data).into(), 0),
                Cow::Owned(data) => Font::new(data.clone().into(), 0),
            };
            if let Some(font) = self
                .fonts
                .entry(run.face.name())
                .or_insert_with(load)
                .clone()
            {
                let start = run.offset - Point::new(text.width * text.align.share(), Pt::ZERO);
                self.surface.draw_glyphs(
                    geom::Point::from_xy(single(start.x), single(start.y)),
                    &glyphs(run),
                    font,
                    &run.text,
                    single(run.size),
                    false,
                );
            }
        }
        self.surface.pop();
    }
}

fn glyphs(run: &Run) -> Vec<KrillaGlyph> {
    let mut starts: Vec<usize> = run
        .glyphs
        .iter()
        .map(|glyph| glyph.cluster)
        .chain([run.text.len()])
        .collect();
    starts.sort_unstable();
    let mut pen = 0.0;
    let placed = run.glyphs.iter().map(|glyph| {
        let end = starts
            .get(starts.partition_point(|start| *start <= glyph.cluster))
            .copied()
            .unwrap_or(run.text.len());
        let offset = glyph.x - pen;
        pen += glyph.advance;
        KrillaGlyph {
            glyph_id: GlyphId::new(glyph.id),
            text_range: glyph.cluster..end,
            x_advance: glyph.advance as f32,
            x_offset: offset as f32,
            y_offset: -glyph.y as f32,
            y_advance: 0.0,
            location: None,
        }
    });
    placed.collect()
}
