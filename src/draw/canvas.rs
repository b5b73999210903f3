//! The surface that the layers of one panel draw on.
//!
//! Shapes are cut at the frame, and symbols outside it are left out. No text overlaps other text:
//! what has no room is not drawn, and a warning says so.

use super::ink::InkMap;
use super::labels::{self, Label};
use super::{Backdrop, FloatingText, Panel};
use crate::defaults::{label, symbol};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Span};
use crate::ir::{self, Fragment, Instances, Node, Paint, Shape, Stroke};
use crate::page::{CollisionGrid, Color, Path, Point, Pt, Rect, clip_polygon, clip_polyline};
use crate::theme::Theme;

/// Collects the nodes of a panel's layers, in painting order.
pub(crate) struct Canvas<'a> {
    pub panel: &'a Panel,
    /// What the user should know about this drawing.
    pub problems: Vec<Problem>,
    /// The nodes of the innermost group that is being drawn.
    nodes: Vec<Node>,
    /// What was drawn before each of the groups that are open, the outermost first.
    outer_nodes: Vec<Vec<Node>>,
    /// The parts of the panel that new text must keep clear of.
    taken: CollisionGrid,
    /// Labels and floating text are placed last, when all that they must avoid is known.
    labels: Vec<Label>,
    floating: Vec<FloatingText>,
}

impl<'a> Canvas<'a> {
    /// An empty canvas. Text keeps clear of `inset`, a legend that stands inside the frame.
    pub fn new(panel: &'a Panel, inset: Option<Rect>) -> Canvas<'a> {
        let mut taken = CollisionGrid::default();
        if let Some(inset) = inset {
            taken.add(inset);
        }
        Canvas {
            panel,
            problems: Vec::new(),
            nodes: Vec::new(),
            outer_nodes: Vec::new(),
            taken,
            labels: Vec::new(),
            floating: Vec::new(),
        }
    }

    /// Places the text that was waiting for the data to be drawn, and gives all the nodes.
    pub fn finish(mut self, theme: &Theme, report: &mut Report) -> Vec<Node> {
        if !self.floating.is_empty() {
            self.place_floating_text(&self.backdrop(theme.paper()));
        }
        if !self.labels.is_empty() {
            let frame = self.panel.frame;
            let backdrop = self.backdrop(theme.paper());
            let placed = labels::place(self.labels, &self.nodes, &self.taken, frame, theme);
            let mut nodes = placed.leaders;
            for text in placed.texts {
                nodes.extend(backdrop.legible(text).nodes);
            }
            self.nodes.push(Node::group("labels", nodes));
            self.problems.extend(placed.warning);
        }
        for problem in self.problems {
            report.add(problem);
        }
        self.nodes
    }

    /// The colours of all the fills so far, on a page of the colour `paper`.
    pub fn backdrop(&self, paper: Color) -> Backdrop {
        let mut backdrop = Backdrop::blank(self.panel.frame, paper);
        for nodes in &self.outer_nodes {
            backdrop.paint(nodes);
        }
        backdrop.paint(&self.nodes);
        backdrop
    }
}

/// Shapes and symbols.
impl Canvas<'_> {
    /// Adds a node as it is, uncut.
    pub fn add(&mut self, node: Node) {
        self.nodes.push(node);
    }

    /// Adds the nodes of a fragment as they are, uncut.
    pub fn extend(&mut self, fragment: Fragment) {
        self.nodes.extend(fragment.nodes);
    }

    /// Puts what `draw` draws in a group, which is clipped at the frame if `is_clipped`.
    pub fn group(&mut self, class: &str, is_clipped: bool, draw: impl FnOnce(&mut Self)) {
        self.outer_nodes.push(std::mem::take(&mut self.nodes));
        draw(self);
        let outer_nodes = self.outer_nodes.pop().unwrap_or_default();
        let children = std::mem::replace(&mut self.nodes, outer_nodes);
        self.add(Node::Group(ir::Group {
            class: class.to_owned(),
            clip: is_clipped.then_some(self.panel.frame),
            children,
        }));
    }

    /// Draws a symbol at each of the places that are inside the frame.
    pub fn symbols(&mut self, symbol: Vec<Shape>, places: impl IntoIterator<Item = Point>) {
        self.symbols_within(self.panel.frame, symbol, places);
    }

    /// Draws a symbol at each of the places that are inside `bounds`.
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

    /// Draws a line through some points.
    pub fn line(&mut self, points: &[Point], stroke: Stroke) {
        self.add(Node::path(clip_polyline(points, self.panel.frame), stroke));
    }

    /// Draws separate straight lines, as one path.
    pub fn segments(&mut self, segments: impl IntoIterator<Item = [Point; 2]>, stroke: Stroke) {
        let frame = self.panel.frame;
        let path = segments
            .into_iter()
            .map(|ends| clip_polyline(&ends, frame))
            .collect();
        self.add(Node::path(path, stroke));
    }

    pub fn polygon(&mut self, corners: &[Point], paint: impl Into<Paint>) {
        self.add(Node::path(clip_polygon(corners, self.panel.frame), paint));
    }

    /// Fills the space between two lines that run the same way, and strokes `edge`.
    pub fn area(&mut self, base: &[Point], edge: &[Point], paint: Paint) {
        // A single position has no area, so it is drawn as a thin line.
        if let ([from], [to], Some(fill)) = (base, edge, paint.fill) {
            self.line(&[*from, *to], Stroke::new(fill, symbol::SLIVER_WIDTH));
            return;
        }

        let outline: Vec<Point> = edge.iter().chain(base.iter().rev()).copied().collect();
        self.polygon(
            &outline,
            Paint {
                stroke: None,
                ..paint
            },
        );
        if let Some(stroke) = paint.stroke {
            self.line(edge, stroke);
        }
    }

    /// Draws the part of a rectangle that is inside the frame.
    pub fn rect(&mut self, rect: Rect, paint: impl Into<Paint>) {
        // A bar of no height on the frame's edge still counts as inside.
        const TOLERANCE: Pt = Pt(1e-6);
        let frame = self.panel.frame;
        if !rect.overlaps(frame.grown(TOLERANCE)) {
            return;
        }
        let [top_left, _, bottom_right, _] = rect.corners();
        let visible = Rect::between(frame.nearest(top_left), frame.nearest(bottom_right));
        self.add(Node::path(Path::rect(visible), paint));
    }
}

/// Text.
impl Canvas<'_> {
    /// Draws text if it is inside the frame and clear of other text, and tells whether it was.
    pub fn try_text(&mut self, text: Fragment) -> bool {
        if let Some(bounds) = text.bounds
            && !self.try_reserve(bounds)
        {
            return false;
        }
        self.extend(text);
        true
    }

    /// Draws each text at the first of its candidate places that has room. A warning counts those
    /// that have none, and calls each a `noun`.
    pub fn texts<Candidates: IntoIterator<Item = Fragment>>(
        &mut self,
        texts: impl IntoIterator<Item = Candidates>,
        noun: &str,
        span: Span,
    ) {
        self.texts_on(None, texts, noun, span);
    }

    /// As [`Self::texts`], but each stands out from the `backdrop`, if there is one.
    pub fn texts_on<Candidates: IntoIterator<Item = Fragment>>(
        &mut self,
        backdrop: Option<&Backdrop>,
        texts: impl IntoIterator<Item = Candidates>,
        noun: &str,
        span: Span,
    ) {
        let mut hidden = 0;
        for candidates in texts {
            match (self.reserve_first(candidates), backdrop) {
                (Some(text), Some(backdrop)) => self.extend(backdrop.legible(text)),
                (Some(text), None) => self.extend(text),
                (None, _) => hidden += 1,
            }
        }

        if hidden > 0 {
            let message = format!("{} had no room", counted(hidden, noun));
            let help = "make the figure larger, or the text smaller with `font_size` in `theme`";
            self.problems.push(
                Problem::warning(Code::LabelsHidden, message)
                    .at(span)
                    .help(help),
            );
        }
    }

    /// The first of the candidates that has room, which is then reserved for it.
    fn reserve_first(
        &mut self,
        candidates: impl IntoIterator<Item = Fragment>,
    ) -> Option<Fragment> {
        for text in candidates {
            let Some(bounds) = text.bounds else {
                return Some(text);
            };
            if self.try_reserve(bounds) {
                return Some(text);
            }
        }
        None
    }

    /// Keeps later text off a part of the panel.
    pub fn reserve(&mut self, bounds: Rect) {
        self.taken.add(bounds);
    }

    /// Reserves room for text if it is inside the frame and free, and tells whether it was.
    pub fn try_reserve(&mut self, bounds: Rect) -> bool {
        let allowed = self.panel.frame.grown(label::FRAME_TOLERANCE);
        allowed.encloses(bounds) && self.taken.try_add(bounds)
    }

    /// Asks for a label near a point, clear of the data and of other text.
    pub fn queue_label(&mut self, label: Label) {
        if self.panel.frame.contains(label.anchor) {
            self.labels.push(label);
        }
    }

    /// Asks for text at whichever of its `candidates` will hide the least data. If none has room,
    /// a warning names it by its `description`.
    pub fn queue_floating_text(
        &mut self,
        candidates: Vec<Fragment>,
        description: String,
        span: Span,
    ) {
        self.queue_annotation(FloatingText {
            candidates,
            description,
            span,
            keeps_color: false,
        });
    }

    /// As [`Self::queue_floating_text`], for text that may have a stated colour.
    pub fn queue_annotation(&mut self, text: FloatingText) {
        self.floating.push(text);
    }

    fn place_floating_text(&mut self, backdrop: &Backdrop) {
        let ink = InkMap::of(&self.nodes, self.panel.frame);
        for mut text in std::mem::take(&mut self.floating) {
            let Some(mut best) = text.take_best(self.panel.frame, &self.taken, &ink) else {
                self.problems.push(text.no_room_warning());
                continue;
            };
            if let Some(bounds) = best.bounds {
                self.reserve(bounds);
            }
            if !text.keeps_color {
                best = backdrop.legible(best);
            }
            self.extend(best.grouped("annotation"));
        }
    }
}
