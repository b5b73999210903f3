//! The glyph IR as a PNG that knows its resolution.
//!
//! Everything is drawn by filling: strokes and text are first turned into outlines.

use std::fmt::Display;

use tiny_skia::{FillRule, LineCap, LineJoin, Mask, PathBuilder, Pixmap, StrokeDash, Transform};

use super::outline;
use super::single_precision::{PathStep, Point32, to_f32, trace};
use crate::diagnostic::{Code, Problem, limits};
use crate::ir::{Instances, Node, Paint, Scene, Stroke};
use crate::page::{Color, Length, Path, Rect};

const POINTS_PER_INCH: f64 = 72.0;
const METERS_PER_INCH: f64 = 0.0254;

/// The bytes in a pixel, with and without its alpha channel.
const RGBA_BYTES: usize = 4;
const RGB_BYTES: usize = 3;

/// The outline of a stroke is accurate at this many times the resolution of the image.
const STROKE_OVERSAMPLING: f32 = 4.0;

pub(crate) fn to_png(scene: &Scene, dpi: f64) -> Result<Vec<u8>, Problem> {
    let mut pixmap = blank_pixmap(scene, dpi)?;
    pixmap.fill(skia_color(scene.background));

    let mut painter = Painter {
        pixmap: &mut pixmap,
        scale: (dpi / POINTS_PER_INCH) as f32,
    };
    painter.draw_nodes(&scene.children, None);

    encode(pixmap, dpi, scene.background).map_err(failure)
}

fn failure(cause: impl Display) -> Problem {
    Problem::error(Code::UnwritableFile, format!("cannot make a PNG: {cause}"))
}

/// A transparent image of the page's size, unless that is too many pixels.
fn blank_pixmap(scene: &Scene, dpi: f64) -> Result<Pixmap, Problem> {
    let pixels = |side: Length| (side.pt().0 / POINTS_PER_INCH * dpi).round().max(1.0);
    let width = pixels(scene.width);
    let height = pixels(scene.height);
    limits::PIXELS
        .check((width * height) as usize)
        .map_err(|problem| problem.help("lower `--dpi`, or write SVG or PDF"))?;

    match Pixmap::new(width as u32, height as u32) {
        Some(pixmap) if dpi > 0.0 => Ok(pixmap),
        _ => Err(failure("the resolution is not a positive number")),
    }
}

/// The bytes of the PNG file.
fn encode(pixmap: Pixmap, dpi: f64, background: Color) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());

    let pixels_per_meter = (dpi / METERS_PER_INCH).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: pixels_per_meter,
        yppu: pixels_per_meter,
        unit: png::Unit::Meter,
    }));

    // Journals refuse an alpha channel, so there is one only for a page that is not opaque.
    let mut pixels = pixmap.take_demultiplied();
    if background.is_opaque() {
        remove_alpha(&mut pixels);
        encoder.set_color(png::ColorType::Rgb);
    } else {
        encoder.set_color(png::ColorType::Rgba);
    }

    encoder.write_header()?.write_image_data(&pixels)?;
    Ok(bytes)
}

/// Turns RGBA into RGB. It works in place, since an image may take hundreds of megabytes.
fn remove_alpha(pixels: &mut Vec<u8>) {
    let count = pixels.len() / RGBA_BYTES;
    for pixel in 0..count {
        let start = pixel * RGBA_BYTES;
        pixels.copy_within(start..start + RGB_BYTES, pixel * RGB_BYTES);
    }
    pixels.truncate(count * RGB_BYTES);
}

/// Draws nodes on an image.
struct Painter<'a> {
    pixmap: &'a mut Pixmap,
    /// Pixels to the point.
    scale: f32,
}

/// A region to fill with one colour.
struct Area {
    path: tiny_skia::Path,
    color: Color,
}

impl Painter<'_> {
    /// Draws nodes inside `clip`. A group's own clip replaces it.
    fn draw_nodes(&mut self, nodes: &[Node], clip: Option<&Mask>) {
        for node in nodes {
            match node {
                Node::Group(group) => {
                    let group_clip = group.clip.and_then(|rect| self.mask(rect));
                    self.draw_nodes(&group.children, group_clip.as_ref().or(clip));
                }
                Node::Path(shape) => self.draw_path(&shape.path, &shape.paint, clip),
                Node::Instances(instances) => self.draw_instances(instances, clip),
                Node::Text(text) => {
                    self.draw_path(&outline::of_text(text), &Paint::filled(text.color), clip);
                }
            }
        }
    }

    fn draw_path(&mut self, path: &Path, paint: &Paint, clip: Option<&Mask>) {
        let areas = self.areas(path, paint);
        self.fill(&areas, self.page_transform(), clip);
    }

    /// Outlines the symbol's strokes once, and fills the outlines at each place.
    fn draw_instances(&mut self, instances: &Instances, clip: Option<&Mask>) {
        let mut areas = Vec::new();
        for shape in &instances.symbol {
            areas.extend(self.areas(&shape.path, &shape.paint));
        }

        let page_transform = self.page_transform();
        for place in &instances.at {
            let Point32 { x, y } = Point32::from(*place);
            self.fill(&areas, page_transform.pre_translate(x, y), clip);
        }
    }

    fn fill(&mut self, areas: &[Area], transform: Transform, clip: Option<&Mask>) {
        for area in areas {
            let mut paint = tiny_skia::Paint::default();
            paint.set_color(skia_color(area.color));
            self.pixmap
                .fill_path(&area.path, &paint, FillRule::Winding, transform, clip);
        }
    }

    /// The areas that a shape inks, in painting order: its inside, then its stroke.
    fn areas(&self, path: &Path, paint: &Paint) -> Vec<Area> {
        let mut areas = Vec::new();
        let Some(path) = skia_path(path) else {
            return areas;
        };

        // The stroke is outlined first, so that the fill can take the path without a copy.
        let stroke = paint.stroke.as_ref();
        let stroke_area = stroke.and_then(|stroke| self.stroke_area(&path, stroke));
        if let Some(color) = paint.fill {
            areas.push(Area { path, color });
        }
        if let Some(area) = stroke_area {
            areas.push(area);
        }
        areas
    }

    /// The area that a stroke along `path` covers, if it covers any.
    fn stroke_area(&self, path: &tiny_skia::Path, stroke: &Stroke) -> Option<Area> {
        let dashes = stroke.dashes.iter().copied().map(to_f32).collect();
        let dashed = StrokeDash::new(dashes, 0.0).and_then(|dash| path.dash(&dash, self.scale));
        let center_line = dashed.as_ref().unwrap_or(path);

        let (line_cap, line_join) = if stroke.is_round {
            (LineCap::Round, LineJoin::Round)
        } else {
            (LineCap::Butt, LineJoin::Miter)
        };
        let pen = tiny_skia::Stroke {
            width: to_f32(stroke.width),
            line_cap,
            line_join,
            ..tiny_skia::Stroke::default()
        };
        Some(Area {
            path: center_line.stroke(&pen, self.scale * STROKE_OVERSAMPLING)?,
            color: stroke.color,
        })
    }

    /// A mask that lets through what is inside `rect`.
    fn mask(&self, rect: Rect) -> Option<Mask> {
        let path = skia_path(&Path::rect(rect))?;
        let mut mask = Mask::new(self.pixmap.width(), self.pixmap.height())?;
        let anti_alias = true;
        mask.fill_path(&path, FillRule::Winding, anti_alias, self.page_transform());
        Some(mask)
    }

    /// From points to pixels.
    fn page_transform(&self) -> Transform {
        Transform::from_scale(self.scale, self.scale)
    }
}

fn skia_color(color: Color) -> tiny_skia::Color {
    let alpha = (color.opacity() * 255.0).round() as u8;
    tiny_skia::Color::from_rgba8(color.red, color.green, color.blue, alpha)
}

/// The path as tiny-skia's, unless it is empty.
fn skia_path(path: &Path) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    trace(path, &mut |step| match step {
        PathStep::Move(to) => builder.move_to(to.x, to.y),
        PathStep::Line(to) => builder.line_to(to.x, to.y),
        PathStep::Curve(a, b, to) => builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
        PathStep::Close => builder.close(),
    });
    builder.finish()
}
