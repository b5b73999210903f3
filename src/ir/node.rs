//! The tree of things to paint: groups, paths, repeated symbols and lines of text.

use serde::Serialize;

use super::{Paint, Text};
use crate::page::{Path, Point, Pt, Rect};

/// One thing to paint.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Node {
    Group(Group),
    Path(Shape),
    Instances(Instances),
    Text(Text),
}

/// Nodes that belong together, such as an axis or a layer.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Group {
    /// What the group is, as its class in SVG.
    pub class: String,
    /// Nothing outside this rectangle is painted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clip: Option<Rect>,
    pub children: Vec<Node>,
}

/// A path, and how to paint it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Shape {
    pub path: Path,
    #[serde(flatten)]
    pub paint: Paint,
}

/// One symbol, drawn with its origin at each of many positions.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Instances {
    pub symbol: Vec<Shape>,
    pub at: Vec<Point>,
}

impl Node {
    /// A group that is not clipped.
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

    /// Whether there is nothing to paint.
    pub fn is_empty(&self) -> bool {
        match self {
            Node::Group(group) => group.children.iter().all(Node::is_empty),
            Node::Path(shape) => shape.path.is_empty() || shape.paint == Paint::default(),
            Node::Instances(instances) => instances.at.is_empty(),
            Node::Text(text) => text.runs.is_empty(),
        }
    }

    pub fn moved(mut self, offset: Point) -> Node {
        self.translate(offset);
        self
    }

    /// Moves the node in place. The IR has no transforms, so every coordinate changes.
    fn translate(&mut self, offset: Point) {
        match self {
            Node::Group(group) => {
                group.clip = group.clip.map(|clip| clip.moved(offset));
                for child in &mut group.children {
                    child.translate(offset);
                }
            }
            Node::Path(shape) => shape.path = shape.path.mapped(|point| point + offset),
            Node::Instances(instances) => {
                for position in &mut instances.at {
                    *position = *position + offset;
                }
            }
            Node::Text(text) => text.anchor = text.anchor + offset,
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

impl Shape {
    pub fn new(path: Path, paint: impl Into<Paint>) -> Shape {
        Shape {
            path,
            paint: paint.into(),
        }
    }

    /// The bounding box of the path and its stroke, unless the path is empty.
    pub fn bounds(&self) -> Option<Rect> {
        let half_stroke = match &self.paint.stroke {
            Some(stroke) => stroke.width / 2.0,
            None => Pt::ZERO,
        };
        Some(self.path.bounds()?.grown(half_stroke))
    }
}
