//! The glyph IR as a PNG that knows its resolution.

use tiny_skia::{FillRule, LineCap, LineJoin, Mask, PathBuilder, Pixmap, StrokeDash, Transform};

use super::outline::{self, PathStep, single, steps};
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem};
use crate::ir::{Node, Paint, Scene};
use crate::page::{Color, Path};

pub(crate) fn to_png(scene: &Scene, dpi: f64) -> Result<Vec<u8>, Problem> {
    let [width, height] =
        [scene.width, scene.height].map(|side| (side.pt().0 / 72.0 * dpi).round().max(1.0));
    limits::PIXELS
        .check((width * height) as usize)
        .map_err(|problem| problem.help("lower `--dpi`, or write SVG or PDF"))?;
    let failure = |cause: &dyn std::fmt::Display| {
        Problem::error(Code::UnwritableFile, format!("cannot make a PNG: {cause}"))
    };
    let mut pixmap = Pixmap::new(width as u32, height as u32)
        .filter(|_| dpi > 0.0)
        .ok_or_else(|| failure(&"the resolution is not a positive number"))?;
    pixmap.fill(color(scene.background));
    let scale = (dpi / 72.0) as f32;
    Painter {
        pixmap: &mut pixmap,
        transform: Transform::from_scale(scale, scale),
    }
    .nodes(&scene.children, None);

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    let per_metre = (dpi / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    // Journals refuse an alpha channel, so there is one only for a page that is not opaque.
    let channels = if scene.background.alpha == 100 { 3 } else { 4 };
    encoder.set_color(if channels == 3 {
        png::ColorType::Rgb
    } else {
        png::ColorType::Rgba
    });
    let mut pixels = pixmap.take_demultiplied();
    let count = pixels.len() / 4;
    (0..count)
        .for_each(|pixel| pixels.copy_within(pixel * 4..pixel * 4 + channels, pixel * channels));
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&pixels[..count * channels]))
        .map_err(|error| failure(&error))?;
    Ok(bytes)
}

fn color(own: Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(
        own.red,
        own.green,
        own.blue,
        (own.opacity() * 255.0).round() as u8,
    )
}

fn path(own: &Path) -> Option<tiny_skia::Path> {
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

struct Painter<'a> {
    pixmap: &'a mut Pixmap,
    transform: Transform,
}

impl Painter<'_> {
    fn nodes(&mut self, nodes: &[Node], mask: Option<&Mask>) {
        for node in nodes {
            match node {
                Node::Group(group) => {
                    let clip = group.clip.and_then(|clip| {
                        let mut own = Mask::new(self.pixmap.width(), self.pixmap.height())?;
                        own.fill_path(
                            &path(&Path::rect(clip))?,
                            FillRule::Winding,
                            true,
                            self.transform,
                        );
                        Some(own)
                    });
                    self.nodes(&group.children, clip.as_ref().or(mask));
                }
                Node::Path(shape) => {
                    self.fill(&self.areas(&shape.path, &shape.paint), self.transform, mask)
                }
                Node::Instances(instances) => {
                    let areas: Vec<_> = instances
                        .symbol
                        .iter()
                        .flat_map(|shape| self.areas(&shape.path, &shape.paint))
                        .collect();
                    instances.at.iter().for_each(|place| {
                        self.fill(
                            &areas,
                            self.transform
                                .pre_translate(single(place.x), single(place.y)),
                            mask,
                        )
                    });
                }
                Node::Text(text) => self.fill(
                    &self.areas(&outline::of_text(text), &Paint::filled(text.color)),
                    self.transform,
                    mask,
                ),
            }
        }
    }

    /// The areas that a shape inks. A stroke is outlined here, so that a symbol's is worked out once.
    fn areas(&self, own: &Path, paint: &Paint) -> Vec<(tiny_skia::Path, Color)> {
        let Some(path) = path(own) else {
            return Vec::new();
        };
        let stroked = paint.stroke.as_ref().and_then(|stroke| {
            let (line_cap, line_join) = if stroke.is_round {
                (LineCap::Round, LineJoin::Round)
            } else {
                (LineCap::Butt, LineJoin::Miter)
            };
            let dashed = StrokeDash::new(stroke.dashes.iter().copied().map(single).collect(), 0.0)
                .and_then(|dash| path.dash(&dash, self.transform.sx));
            let pen = tiny_skia::Stroke {
                width: single(stroke.width),
                line_cap,
                line_join,
                ..tiny_skia::Stroke::default()
            };
            Some((
                dashed
                    .as_ref()
                    .unwrap_or(&path)
                    .stroke(&pen, self.transform.sx * 4.0)?,
                stroke.color,
            ))
        });
        paint
            .fill
            .map(|fill| (path, fill))
            .into_iter()
            .chain(stroked)
            .collect()
    }

    fn fill(
        &mut self,
        areas: &[(tiny_skia::Path, Color)],
        transform: Transform,
        mask: Option<&Mask>,
    ) {
        for (path, ink) in areas {
            let mut paint = tiny_skia::Paint::default();
            paint.set_color(color(*ink));
            self.pixmap
                .fill_path(path, &paint, FillRule::Winding, transform, mask);
        }
    }
}
