//! The glyph IR: a figure, fully resolved.
//!
//! Lengths are points on the page, colours are final, and text is shaped. There are four kinds of
//! node, and none knows of a plot type, so a backend only paints. Nodes are painted in order.

use std::sync::Arc;

use serde::Serialize;

use crate::font::{Face, Glyph};
use crate::page::{Color, Length, Path, Point, Pt, Rect};

#[derive(Debug, Serialize)]
pub(crate) struct Scene {
    /// The spec's name, which prefixes ids.
    pub name: String,
    pub width: Length,
    pub height: Length,
    pub background: Color,
    /// Whether SVG should hold the shapes of letters, and not text.
    pub has_outlined_text: bool,
    pub title: String,
    pub description: String,
    /// Domains, rows and parameters, so that two figures can be compared in terms of their data.
    pub summary: serde_json::Value,
    pub children: Vec<Node>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Node {
    Group(Group),
    Path(Shape),
    Instances(Instances),
    Text(Text),
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Group {
    pub class: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clip: Option<Rect>,
    pub children: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Shape {
    pub path: Path,
    #[serde(flatten)]
    pub paint: Paint,
}

/// One symbol, drawn with its origin at each of many places.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Instances {
    pub symbol: Vec<Shape>,
    pub at: Vec<Point>,
}

/// One line of text.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Text {
    /// The point on the baseline that the line is aligned to, and turned about.
    pub anchor: Point,
    pub align: Align,
    /// Degrees clockwise.
    pub rotation: f64,
    pub width: Pt,
    pub color: Color,
    pub runs: Vec<Run>,
}

/// Glyphs of one face and size.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Run {
    pub text: String,
    pub face: Arc<Face>,
    pub size: Pt,
    /// From the start of the line's baseline.
    pub offset: Point,
    pub glyphs: Arc<[Glyph]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// The share of a thing's length that lies before the point it is aligned to.
    pub fn share(self) -> f64 {
        [0.0, 0.5, 1.0][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Paint {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill: Option<Color>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stroke: Option<Stroke>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Stroke {
    pub color: Color,
    pub width: Pt,
    /// Lengths on and off; empty for a solid line.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dashes: Vec<Pt>,
    /// Round caps and joins, or else flat caps and mitres.
    pub is_round: bool,
}

impl Stroke {
    pub fn new(color: Color, width: Pt) -> Stroke {
        Stroke {
            color,
            width,
            dashes: Vec::new(),
            is_round: false,
        }
    }

    pub fn round(self) -> Stroke {
        Stroke {
            is_round: true,
            ..self
        }
    }
}

impl Paint {
    pub fn filled(color: Color) -> Paint {
        Paint {
            fill: Some(color).filter(|color| color.alpha > 0),
            stroke: None,
        }
    }

    /// The fill of a tile. Without the hairline, antialiasing would leave seams between tiles.
    pub fn seamless(color: Color) -> Paint {
        Paint::filled(color).with_stroke(Stroke::new(
            color,
            Pt(if color.alpha == 100 { 0.2 } else { 0.0 }),
        ))
    }

    pub fn with_stroke(self, stroke: Stroke) -> Paint {
        Paint {
            stroke: Some(stroke).filter(|stroke| stroke.color.alpha > 0 && stroke.width > Pt::ZERO),
            ..self
        }
    }
}

impl From<Stroke> for Paint {
    fn from(stroke: Stroke) -> Paint {
        Paint::default().with_stroke(stroke)
    }
}

impl Shape {
    pub fn new(path: Path, paint: impl Into<Paint>) -> Shape {
        Shape {
            path,
            paint: paint.into(),
        }
    }

    /// The bounds of the ink.
    pub fn bounds(&self) -> Option<Rect> {
        Some(
            self.path.bounds()?.grown(
                self.paint
                    .stroke
                    .as_ref()
                    .map_or(Pt::ZERO, |stroke| stroke.width / 2.0),
            ),
        )
    }
}

impl Node {
    pub fn group(class: impl Into<String>, children: Vec<Node>) -> Node {
        Node::Group(Group {
            class: class.into(),
            clip: None,
            children,
        })
    }

    pub fn path(path: Path, paint: impl Into<Paint>) -> Node {
        Node::Path(Shape::new(path, paint))
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Node::Group(group) => group.children.iter().all(Node::is_empty),
            Node::Path(shape) => shape.path.is_empty() || shape.paint == Paint::default(),
            Node::Instances(instances) => instances.at.is_empty(),
            Node::Text(text) => text.runs.is_empty(),
        }
    }

    pub fn moved(self, step: Point) -> Node {
        match self {
            Node::Group(Group {
                class,
                clip,
                children,
            }) => Node::Group(Group {
                class,
                clip: clip.map(|clip| clip.moved(step)),
                children: children
                    .into_iter()
                    .map(|child| child.moved(step))
                    .collect(),
            }),
            Node::Path(shape) => Node::path(shape.path.mapped(|point| point + step), shape.paint),
            Node::Instances(Instances { symbol, at }) => Node::Instances(Instances {
                symbol,
                at: at.into_iter().map(|point| point + step).collect(),
            }),
            Node::Text(text) => Node::Text(Text {
                anchor: text.anchor + step,
                ..text
            }),
        }
    }

    /// Calls `visit` on each node that is not a group, in painting order.
    pub fn leaves<'a>(nodes: &'a [Node], visit: &mut impl FnMut(&'a Node)) {
        for node in nodes {
            match node {
                Node::Group(group) => Node::leaves(&group.children, visit),
                leaf => visit(leaf),
            }
        }
    }
}

impl Scene {
    /// Every run of text, in painting order.
    pub fn runs(&self) -> Vec<&Run> {
        let mut runs = Vec::new();
        Node::leaves(&self.children, &mut |node| {
            if let Node::Text(text) = node {
                runs.extend(&text.runs);
            }
        });
        runs
    }
}

/// Nodes and the room that they take.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fragment {
    pub nodes: Vec<Node>,
    pub bounds: Option<Rect>,
}

impl Fragment {
    pub fn of(shapes: impl IntoIterator<Item = Shape>) -> Fragment {
        shapes
            .into_iter()
            .map(|shape| Fragment {
                bounds: shape.bounds(),
                nodes: vec![Node::Path(shape)],
            })
            .collect()
    }

    pub fn add(&mut self, other: Fragment) {
        self.nodes.extend(other.nodes);
        self.bounds = self
            .bounds
            .into_iter()
            .chain(other.bounds)
            .reduce(Rect::union);
    }

    pub fn moved(self, step: Point) -> Fragment {
        Fragment {
            nodes: self
                .nodes
                .into_iter()
                .map(|node| node.moved(step))
                .collect(),
            bounds: self.bounds.map(|bounds| bounds.moved(step)),
        }
    }

    pub fn grouped(self, class: &str) -> Fragment {
        Fragment {
            nodes: vec![Node::group(class, self.nodes)],
            ..self
        }
    }

    /// The least rectangle that holds both the sketch and `rect`.
    pub fn around(&self, rect: Rect) -> Rect {
        self.bounds.map_or(rect, |bounds| bounds.union(rect))
    }
}

impl FromIterator<Fragment> for Fragment {
    fn from_iter<I: IntoIterator<Item = Fragment>>(fragments: I) -> Fragment {
        let mut whole = Fragment::default();
        fragments
            .into_iter()
            .for_each(|fragment| whole.add(fragment));
        whole
    }
}
