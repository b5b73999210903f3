//! Makes one swatch of those that several layers give for an entry.

use crate::defaults;
use crate::ir::{Fragment, Node};
use crate::page::{Point, Pt};

/// How the swatches of two legends stand in one, where they may differ in colour.
pub(super) enum Pairing {
    /// One has only lines and the other only symbols, so neither hides the other.
    Overlaid,
    /// Each is moved so far to the right of the entry's centre.
    SideBySide { first: Pt, second: Pt },
}

impl Pairing {
    pub fn of(first: &[&Fragment], second: &[&Fragment]) -> Pairing {
        use SwatchPart::{Line, Symbol};
        if (has_only(first, Line) && has_only(second, Symbol))
            || (has_only(first, Symbol) && has_only(second, Line))
        {
            return Pairing::Overlaid;
        }
        let gap = defaults::legend::PAIRED_SWATCH_GAP;
        Pairing::SideBySide {
            first: -(max_width(second) + gap) / 2.0,
            second: (max_width(first) + gap) / 2.0,
        }
    }

    pub fn join(&self, mut swatch: Fragment, addition: Fragment) -> Fragment {
        match *self {
            Pairing::Overlaid => overlay(&mut swatch, addition),
            Pairing::SideBySide { first, second } => {
                swatch = swatch.moved(Point::new(first, Pt::ZERO));
                swatch.add(addition.moved(Point::new(second, Pt::ZERO)));
            }
        }
        swatch
    }
}

fn has_only(swatches: &[&Fragment], part: SwatchPart) -> bool {
    let mut nodes = swatches.iter().flat_map(|swatch| &swatch.nodes);
    nodes.all(|node| SwatchPart::of(node) == part)
}

fn max_width(swatches: &[&Fragment]) -> Pt {
    let bounds = swatches.iter().filter_map(|swatch| swatch.bounds);
    Pt::max_of(bounds.map(|bounds| bounds.width()))
}

/// Adds to a swatch those parts of another that it lacks.
pub(super) fn overlay(swatch: &mut Fragment, mut addition: Fragment) {
    // Nodes cannot be compared with `==`, so their debug forms are.
    for drawn in &swatch.nodes {
        let drawn = format!("{drawn:?}");
        addition.nodes.retain(|node| format!("{node:?}") != drawn);
    }
    swatch.add(addition);

    let nodes = &mut swatch.nodes;
    nodes.sort_by_key(SwatchPart::of);

    // One patch is enough, and a symbol shows the colour better than a patch under it.
    let is_patch = |node: &Node| SwatchPart::of(node) == SwatchPart::Patch;
    nodes.dedup_by(|a, b| is_patch(a) && is_patch(b));
    if nodes.last().map(SwatchPart::of) == Some(SwatchPart::Symbol) {
        nodes.retain(|node| !is_patch(node));
    }
}

/// What a node of a swatch shows. Parts are painted in this order, whatever that of their layers.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SwatchPart {
    Patch,
    Line,
    Symbol,
}

impl SwatchPart {
    fn of(node: &Node) -> SwatchPart {
        let Node::Path(shape) = node else {
            return SwatchPart::Symbol;
        };
        let bounds = shape.path.bounds().unwrap_or_default();
        let is_wide = bounds.width() >= defaults::legend::MAX_SYMBOL_WIDTH;
        if !is_wide {
            SwatchPart::Symbol
        } else if shape.paint.fill.is_some() {
            SwatchPart::Patch
        } else {
            SwatchPart::Line
        }
    }
}
