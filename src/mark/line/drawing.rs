//! Draws lines and their symbols.
//!
//! Missing values break a line into runs. Where colour is on a ramp, a run is drawn in stretches,
//! each of one colour.

use super::banking;
use crate::defaults::mark::line as defaults;
use crate::defaults::mark::point::SYMBOL_REACH;
use crate::diagnostic::Problem;
use crate::draw::{Appearance, Canvas, Panel, Step};
use crate::guide::Legend;
use crate::ir::{Fragment, Node, Shape};
use crate::layer::{Coverage, Curve, Drawing, Layer, PerPanel, Record, Series};
use crate::mark::shared::{legend, table};
use crate::page::{Axis, Path, Point, Pt, Rect, Xy, clip_polyline};
use crate::spec::Channel;

/// The fill opacity of a line's symbols.
const OPAQUE: f64 = 1.0;

pub(super) struct LineDrawing<'a> {
    pub layer: &'a Layer<'a>,
    /// A series for each line, with its rows in the order that they are joined.
    pub panels: PerPanel<Vec<Series>>,
    pub is_connected: bool,
    pub has_symbols: bool,
    /// The axis that the lines run along.
    pub axis: Axis,
    pub step: Option<Step>,
    /// The width of the lines where the style gives none.
    pub default_width: Pt,
    /// The diameter of the symbols where the style gives none.
    pub default_size: Pt,
}

/// A row on the page.
struct Vertex {
    place: Point,
    ramp_step: Option<usize>,
}

impl Vertex {
    fn is_missing(&self) -> bool {
        self.place.x.0.is_nan() || self.place.y.0.is_nan()
    }
}

impl Drawing for LineDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        for line in &self.panels[facet] {
            let appearance = self.layer.aesthetics.of(line.group);
            let vertices = self.vertices(facet, line, canvas.panel);
            for run in vertices.split(Vertex::is_missing) {
                self.draw_run(run, appearance, canvas);
            }
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let mut lines = self.curves(facet);
        if let Some(step) = self.step {
            for line in &mut lines {
                *line = step.corners_of_values(line, self.axis);
            }
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| self.swatch(appearance))
    }

    fn overhang(&self) -> Xy<Pt> {
        if !self.has_symbols {
            return Xy::default();
        }
        let explicit_size = self.layer.aesthetics.style.size;
        let diameter = explicit_size.map_or(self.default_size, |size| size.0);
        let overhang = diameter * SYMBOL_REACH + defaults::FRAME_GAP;
        Xy::new(overhang, overhang)
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let lines = self.panels[facet].iter();
        lines
            .map(|line| self.transformed(facet, line).collect())
            .collect()
    }

    fn advice(&self, panels: &[Panel]) -> Option<Problem> {
        let has_slopes = self.is_connected && self.step.is_none();
        if !has_slopes {
            return None;
        }
        let mut segments = Vec::new();
        for (facet, panel) in panels.iter().enumerate() {
            for curve in self.curves(facet) {
                segments.extend(banking::segments(&curve, panel));
            }
        }
        banking::warning(&segments, panels.first()?.frame, self.layer.span)
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        table::point_records(self.layer, &self.panels[facet])
    }
}

impl LineDrawing<'_> {
    /// The points of a line in transformed units: at the symbols that another layer draws for its
    /// rows, or else in its own lane.
    fn transformed(&self, facet: usize, line: &Series) -> impl Iterator<Item = Xy<f64>> {
        let layer = self.layer;
        line.rows.points().enumerate().map(move |(row, point)| {
            let symbol = layer.slots.symbol_place(facet, line.rows.table_row(row));
            symbol.unwrap_or_else(|| layer.dodged(point, line.group))
        })
    }

    fn vertices(&self, facet: usize, line: &Series, panel: &Panel) -> Vec<Vertex> {
        let ramp = self.layer.aesthetics.ramp();
        let colors = ramp.zip(line.rows.get(Channel::Color));
        let mut vertices = Vec::with_capacity(line.rows.len());
        for (row, point) in self.transformed(facet, line).enumerate() {
            vertices.push(Vertex {
                place: panel.at_transformed(point),
                ramp_step: colors.map(|(ramp, values)| ramp.step(values[row])),
            });
        }
        vertices
    }

    /// Draws some consecutive rows, of which none is missing.
    fn draw_run(&self, run: &[Vertex], appearance: Appearance, canvas: &mut Canvas<'_>) {
        let aesthetics = &self.layer.aesthetics;
        let mut end = 0;
        for stretch in run.chunk_by(|a, b| a.ramp_step == b.ramp_step) {
            let appearance = aesthetics.on_ramp(appearance, stretch[0].ramp_step);
            let places = stretch.iter().map(|vertex| vertex.place);
            end += stretch.len();

            if self.is_connected {
                // A stretch keeps its colour as far as the first row of the next.
                let next = run.get(end).map(|vertex| vertex.place);
                let joined: Vec<Point> = places.clone().chain(next).collect();
                let path = self.connections(&joined, &appearance, canvas.panel.frame);
                canvas.add(Node::path(path, appearance.stroke(self.default_width)));
            }

            if self.has_symbols {
                canvas.symbols(self.symbol(&appearance), places);
            } else if run.len() == 1 {
                // A row between two gaps has no connection to show it.
                let diameter = self.width(&appearance) * defaults::ISOLATED_DOT_SIZE;
                canvas.symbols(appearance.symbol(diameter, OPAQUE), places);
            }
        }
    }

    /// The path that joins some points, cut at the frame. It stops short of their symbols.
    fn connections(&self, points: &[Point], appearance: &Appearance, frame: Rect) -> Path {
        if !self.has_symbols {
            return clip_polyline(&self.corners(points), frame);
        }

        let diameter = appearance.size.unwrap_or(self.default_size);
        // The line's round cap reaches half its width past its end.
        let clearance = diameter * 0.5 + self.width(appearance) * 0.5 + defaults::SYMBOL_GAP;
        let pairs = points.windows(2);
        let far_apart = pairs.filter(|pair| (pair[1] - pair[0]).length() > clearance * 2.0);
        far_apart
            .map(|pair| clip_polyline(&shortened(self.corners(pair), clearance), frame))
            .collect()
    }

    /// The corners of the line through some points, straight or stepped.
    fn corners(&self, points: &[Point]) -> Vec<Point> {
        match self.step {
            Some(step) => step.corners(points, self.axis),
            None => points.to_vec(),
        }
    }

    fn width(&self, appearance: &Appearance) -> Pt {
        appearance.line_width.unwrap_or(self.default_width)
    }

    fn symbol(&self, appearance: &Appearance) -> Vec<Shape> {
        // The style's `line_width` is for the line, and not for the symbol's outline.
        let appearance = Appearance {
            line_width: None,
            ..*appearance
        };
        appearance.symbol(self.default_size, OPAQUE)
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        let mut swatch = Fragment::default();
        if self.is_connected {
            let stroke = appearance.stroke(self.layer.theme.line_width);
            swatch.add(legend::line_swatch(stroke));
        }
        if self.has_symbols {
            swatch.add(Fragment::of(self.symbol(appearance)));
        }
        swatch
    }
}

/// A line of two or more distinct corners, with each end drawn back by some `length`, but not past
/// the corner next to it.
fn shortened(mut corners: Vec<Point>, length: Pt) -> Vec<Point> {
    let last = corners.len() - 1;
    for (end, neighbor) in [(0, 1), (last, last - 1)] {
        let inward = corners[neighbor] - corners[end];
        corners[end] = corners[end] + inward.with_length(length.min(inward.length()));
    }
    corners
}
