//! Draws a traced function, with a gap at each break.

use std::rc::Rc;

use super::accuracy::Step;
use super::trace::{Trace, Vertex};
use crate::defaults::mark::function as defaults;
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::{Paint, Shape, Stroke};
use crate::layer::{Coverage, Curve, Drawing, Group, Layer, PerPanel, Record, record};
use crate::mark::shared::appearance::accented;
use crate::mark::shared::legend;
use crate::mark::shared::thinning::thinned;
use crate::page::{Axis, Path, Point, Xy};

pub(super) struct Graph<'a> {
    pub layer: &'a Layer<'a>,
    pub traces: PerPanel<Rc<Trace>>,
}

impl Graph<'_> {
    fn stroke(&self, appearance: &Appearance) -> Stroke {
        accented(self.layer, appearance).stroke(self.layer.theme.line_width)
    }

    /// The stretches of a panel's curve that have no break.
    fn runs(&self, facet: usize) -> impl Iterator<Item = &[Vertex]> {
        let are_joined = |from: &Vertex, to: &Vertex| {
            from.step != Step::Break && from.sample.is_defined() && to.sample.is_defined()
        };
        let runs = self.traces[facet].vertices.chunk_by(are_joined);
        runs.filter(|run| run[0].sample.is_defined())
    }

    /// In transformed units.
    fn place(&self, vertex: &Vertex) -> Xy<f64> {
        self.layer.dodged(vertex.sample.value, Group::default())
    }
}

impl Drawing for Graph<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let stroke = self.stroke(&self.layer.aesthetics.base());

        // A run that is shorter than the line is wide, such as a narrow pulse, would not be seen.
        let mut dots = Vec::new();
        for run in self.runs(facet) {
            let points: Vec<Point> = run
                .iter()
                .map(|vertex| panel.at_transformed(self.place(vertex)))
                .collect();
            let is_at_start = |point: &Point| (*point - points[0]).length() < stroke.width;
            if points.iter().all(is_at_start) {
                dots.push(points[0]);
            } else {
                canvas.line(&thinned(&points, Axis::X), stroke.clone());
            }
        }

        dots.retain(|dot| panel.frame.contains(*dot));
        if !dots.is_empty() {
            let circle = Path::circle(Point::ORIGIN, stroke.width * defaults::DOT_RADIUS);
            canvas.symbols(vec![Shape::new(circle, Paint::filled(stroke.color))], dots);
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let mut lines = Vec::new();
        for run in self.runs(facet) {
            lines.push(run.iter().map(|vertex| self.place(vertex)).collect());
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::line_swatch(self.stroke(appearance))
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let axes = &self.layer.axes;
        let mut table = Vec::new();
        for vertex in &self.traces[facet].vertices {
            let Xy { x, y } = vertex.sample.value;
            table.push(record([("x", axes.x.json(x)), ("y", axes.y.json(y))]));
        }
        table
    }

    /// Only the even steps are banked, or the many vertices of a narrow peak would set the aspect.
    fn curves(&self, facet: usize) -> Vec<Curve> {
        let mut curve = Vec::new();
        for run in self.runs(facet) {
            let even = run.iter().filter(|vertex| vertex.is_even);
            curve.extend(even.map(|vertex| self.place(vertex)));
            curve.push(Xy::new(f64::NAN, f64::NAN));
        }
        vec![curve]
    }
}
