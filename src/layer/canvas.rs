//! A panel, and what a layer draws on it.

use super::ink::Ink;
use super::labels::{self, Label};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Span};
use crate::ir::{self, Fragment, Instances, Node, Paint, Shape, Stroke};
use crate::page::{Axis, CollisionGrid, Path, Point, Pt, Rect, Xy, clip_polygon, clip_polyline};
use crate::scale::PageScale;
use crate::theme::Theme;

/// A frame on the page, with its scales laid on it.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub frame: Rect,
    pub scales: Xy<PageScale>,
}

impl Panel {
    pub fn at(&self, x: f64, y: f64) -> Point {
        Point::new(self.scales.x.at(x), self.scales.y.at(y))
    }

    pub fn at_transformed(&self, transformed: Xy<f64>) -> Point {
        Xy::from_fn(|axis| self.scales[axis].at_transformed(transformed[axis]))
    }

    /// The point at a `spaced` place on `axis`, and a data value on the other.
    pub fn at_slot(&self, axis: Axis, transformed: f64, value: f64) -> Point {
        Point::oriented(
            axis,
            self.scales[axis].at_transformed(transformed),
            self.scales[axis.other()].at(value),
        )
    }

    /// The line from side to side of the frame, at a place on `axis`.
    pub fn across(&self, axis: Axis, place: Pt) -> [Point; 2] {
        let [start, _, end, _] = self.frame.corners();
        [start, end].map(|corner| Point::oriented(axis, place, corner[axis.other()]))
    }

    /// The places of some spaced points, each once, in an order that is not the file's.
    pub fn distinct_places(&self, mut transformed: Vec<Xy<f64>>) -> Vec<Point> {
        transformed.sort_unstable_by(|one, other| {
            one.x.total_cmp(&other.x).then(one.y.total_cmp(&other.y))
        });
        transformed.dedup();
        transformed
            .into_iter()
            .map(|transformed| self.at_transformed(transformed))
            .collect()
    }

    /// Fails for a bin so large that its coordinates would be huge.
    pub fn check_bin_size(&self, side: Pt) -> Result<(), Problem> {
        if side <= self.frame.width().max(self.frame.height()) * 100.0 {
            return Ok(());
        }
        Err(Problem::error(
            Code::InvalidValue,
            "a bin is over 100 times as large as the panel",
        )
        .help("make the bins smaller, or the `domain` wider"))
    }

    /// The rectangle between two spaced values on each axis.
    pub fn between(&self, transformed: Xy<[f64; 2]>) -> Rect {
        let [one, other] =
            [0, 1].map(|end| self.at_transformed(Xy::from_fn(|axis| transformed[axis][end])));
        Rect::between(one, other)
    }
}

/// Text that may stand at any of several places, the best first.
struct Floating {
    places: Vec<Fragment>,
    what: String,
    span: Span,
}

/// Collects the nodes of a panel's layers. Shapes are cut at the frame, and symbols outside it are left out.
pub(crate) struct Canvas<'a> {
    pub panel: &'a Panel,
    nodes: Vec<Node>,
    /// Where there is text.
    texts: CollisionGrid,
    /// These are placed last, when all that they must avoid is known.
    labels: Vec<Label>,
    floating: Vec<Floating>,
    /// What the user should know about this drawing.
    pub problems: Vec<Problem>,
}

impl<'a> Canvas<'a> {
    /// `taken` is a part of the panel that text must keep clear of, such as a key.
    pub fn new(panel: &'a Panel, taken: Option<Rect>) -> Canvas<'a> {
        let mut texts = CollisionGrid::default();
        taken.into_iter().for_each(|rect| texts.add(rect));
        Canvas {
            panel,
            nodes: Vec::new(),
            texts,
            labels: Vec::new(),
            floating: Vec::new(),
            problems: Vec::new(),
        }
    }

    pub fn add(&mut self, node: Node) {
        self.nodes.push(node);
    }

    /// Puts what `draw` draws in a group, which is cut at the frame if `is_clipped`.
    pub fn group(&mut self, class: &str, is_clipped: bool, draw: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.nodes);
        draw(self);
        let children = std::mem::replace(&mut self.nodes, outer);
        self.add(Node::Group(ir::Group {
            class: class.to_owned(),
            clip: is_clipped.then_some(self.panel.frame),
            children,
        }));
    }

    pub fn symbols(&mut self, symbol: Vec<Shape>, places: impl IntoIterator<Item = Point>) {
        self.symbols_within(self.panel.frame, symbol, places);
    }

    pub fn symbols_within(
        &mut self,
        bounds: Rect,
        symbol: Vec<Shape>,
        places: impl IntoIterator<Item = Point>,
    ) {
        let at = places
            .into_iter()
            .filter(|place| bounds.contains(*place))
            .collect();
        self.add(Node::Instances(Instances { symbol, at }));
    }

    pub fn line(&mut self, points: &[Point], stroke: Stroke) {
        self.add(Node::path(clip_polyline(points, self.panel.frame), stroke));
    }

    /// Separate straight lines, as one path.
    pub fn segments(&mut self, ends: impl IntoIterator<Item = [Point; 2]>, stroke: Stroke) {
        self.add(Node::path(
            ends.into_iter()
                .map(|ends| clip_polyline(&ends, self.panel.frame))
                .collect(),
            stroke,
        ));
    }

    pub fn polygon(&mut self, corners: &[Point], paint: impl Into<Paint>) {
        self.add(Node::path(clip_polygon(corners, self.panel.frame), paint));
    }

    /// Fills the space between two edges that run the same way, and strokes the second.
    pub fn between(&mut self, [base, edge]: &[Vec<Point>; 2], paint: Paint) {
        if let ([from], [to], Some(fill)) = (&base[..], &edge[..], paint.fill) {
            // One place has no area to show it.
            return self.line(&[*from, *to], Stroke::new(fill, Pt(2.0)));
        }
        self.polygon(
            &edge
                .iter()
                .chain(base.iter().rev())
                .copied()
                .collect::<Vec<Point>>(),
            Paint {
                stroke: None,
                ..paint
            },
        );
        paint
            .stroke
            .into_iter()
            .for_each(|stroke| self.line(edge, stroke));
    }

    pub fn rect(&mut self, rect: Rect, paint: impl Into<Paint>) {
        let frame = self.panel.frame;
        if rect.overlaps(frame.grown(Pt(1e-6))) {
            let [one, _, other, _] = rect.corners().map(|corner| frame.nearest(corner));
            self.add(Node::path(Path::rect(Rect::between(one, other)), paint));
        }
    }

    /// Draws text if it is inside the frame and clear of other text, and tells whether it was.
    pub fn text(&mut self, text: Fragment) -> bool {
        let fits = text.bounds.is_none_or(|bounds| self.admit(bounds));
        if fits {
            self.extend(text);
        }
        fits
    }

    /// Takes room for text, if it is inside the frame and free.
    pub fn admit(&mut self, bounds: Rect) -> bool {
        self.panel.frame.grown(Pt(0.5)).encloses(bounds) && self.texts.admit(bounds)
    }

    /// Keeps text off a part of the panel.
    pub fn reserve(&mut self, bounds: Rect) {
        self.texts.add(bounds);
    }

    pub fn extend(&mut self, fragment: Fragment) {
        self.nodes.extend(fragment.nodes);
    }

    /// Draws each text at the first of its places that has room, and warns of those that have none.
    pub fn texts<P: IntoIterator<Item = Fragment>>(
        &mut self,
        texts: impl IntoIterator<Item = P>,
        noun: &str,
        span: Span,
    ) {
        let hidden = texts
            .into_iter()
            .map(|places| places.into_iter().any(|text| self.text(text)))
            .filter(|is_drawn| !is_drawn)
            .count();
        if hidden > 0 {
            let problem = Problem::warning(
                Code::LabelsHidden,
                format!("{} had no room", counted(hidden, noun)),
            );
            self.problems.push(
                problem.at(span).help(
                    "make the figure larger, or the text smaller with `font_size` in `theme`",
                ),
            );
        }
    }

    /// Asks for a label near a point, clear of the data and of other text.
    pub fn label(&mut self, label: Label) {
        if self.panel.frame.contains(label.anchor) {
            self.labels.push(label);
        }
    }

    /// Asks for text at whichever of `places` will hide the least. A warning calls it `what`.
    pub fn float(&mut self, places: Vec<Fragment>, what: String, span: Span) {
        self.floating.push(Floating { places, what, span });
    }

    fn settle_floating(&mut self) {
        let (frame, ink) = (self.panel.frame, Ink::of(&self.nodes, self.panel.frame));
        for Floating { places, what, span } in std::mem::take(&mut self.floating) {
            let free = places
                .into_iter()
                .filter_map(|place| Some((place.bounds?, place)));
            let free = free.filter(|(bounds, _)| {
                frame.encloses(*bounds) && self.texts.is_clear(bounds.grown(Pt(1.0)))
            });
            match free.min_by_key(|(bounds, _)| {
                ink.symbols_in(bounds.grown(Pt(1.5))) + 2 * ink.lines_in(bounds.grown(Pt(1.0)))
            }) {
                Some((bounds, place)) => {
                    self.reserve(bounds);
                    self.extend(place.grouped("annotation"));
                }
                None => self.problems.push(
                    Problem::warning(Code::LabelsHidden, format!("{what} had no room"))
                        .at(span)
                        .help("make the figure larger, or the text shorter"),
                ),
            }
        }
    }

    pub fn finish(mut self, theme: &Theme) -> (Vec<Node>, Vec<Problem>) {
        if !self.floating.is_empty() {
            self.settle_floating();
        }
        if !self.labels.is_empty() {
            let (nodes, problem) = labels::place(
                self.labels,
                &self.nodes,
                self.texts,
                self.panel.frame,
                theme,
            );
            self.nodes.push(Node::group("labels", nodes));
            self.problems.extend(problem);
        }
        (self.nodes, self.problems)
    }
}
