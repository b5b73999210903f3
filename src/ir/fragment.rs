//! Pieces of a figure that know their own bounds, so that layout can measure and move them.

use super::{Node, Shape};
use crate::page::{Point, Rect};

/// Nodes and the room that they take.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fragment {
    pub nodes: Vec<Node>,
    /// `None` if the nodes take no room.
    pub bounds: Option<Rect>,
}

impl Fragment {
    /// The shapes, painted in order.
    pub fn of(shapes: impl IntoIterator<Item = Shape>) -> Fragment {
        shapes.into_iter().map(Fragment::from).collect()
    }

    /// Paints `other` over this fragment, and grows the bounds to hold it.
    pub fn add(&mut self, other: Fragment) {
        self.nodes.extend(other.nodes);
        if let Some(bounds) = other.bounds {
            self.bounds = Some(self.bounds_with(bounds));
        }
    }

    pub fn moved(self, offset: Point) -> Fragment {
        let nodes = self.nodes.into_iter().map(|node| node.moved(offset));
        Fragment {
            nodes: nodes.collect(),
            bounds: self.bounds.map(|bounds| bounds.moved(offset)),
        }
    }

    /// This fragment with its nodes inside one group.
    pub fn grouped(self, class: &str) -> Fragment {
        Fragment {
            nodes: vec![Node::group(class, self.nodes)],
            bounds: self.bounds,
        }
    }

    /// The bounding box of this fragment and `rect`.
    pub fn bounds_with(&self, rect: Rect) -> Rect {
        match self.bounds {
            Some(bounds) => bounds.union(rect),
            None => rect,
        }
    }
}

impl From<Shape> for Fragment {
    fn from(shape: Shape) -> Fragment {
        Fragment {
            bounds: shape.bounds(),
            nodes: vec![Node::Path(shape)],
        }
    }
}

impl FromIterator<Fragment> for Fragment {
    fn from_iter<I: IntoIterator<Item = Fragment>>(fragments: I) -> Fragment {
        let mut whole = Fragment::default();
        for fragment in fragments {
            whole.add(fragment);
        }
        whole
    }
}
