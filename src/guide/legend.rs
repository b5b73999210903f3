//! What a legend says, before it is laid out.
//!
//! Each layer gives its own legends. Merging them leaves one legend for each id and one entry for
//! each rank, so that the points and the line of a group share an entry.

use crate::defaults;
use crate::ir::{Fragment, Node};
use crate::scale::ColorRamp;
use crate::spec::LegendPlace;
use crate::text::RichText;

/// How the id of an explanatory legend starts.
const EXPLANATORY_PREFIX: &str = "explanation";

/// A title, with a list of entries or a colour bar.
#[derive(Clone, Debug)]
pub(crate) struct Legend {
    /// Legends with the same id, from any layer or panel, are merged.
    pub id: String,
    pub title: RichText,
    pub body: LegendBody,
}

/// What stands under a legend's title.
#[derive(Clone, Debug)]
pub(crate) enum LegendBody {
    /// In order of rank.
    Entries(Vec<LegendEntry>),
    /// Drawn as a colour bar.
    Ramp(ColorRamp),
}

/// A swatch and its label, at a given place in a legend.
#[derive(Clone, Debug)]
pub(crate) struct LegendEntry {
    /// The entry's place. Entries of the same rank are merged, with their swatches overlaid.
    pub rank: usize,
    pub label: RichText,
    /// Centred on the origin.
    pub swatch: Fragment,
}

/// A swatch and its label, for a legend whose entries are simply in the order given.
#[derive(Clone, Debug)]
pub(crate) struct LegendItem {
    pub label: RichText,
    /// Centred on the origin.
    pub swatch: Fragment,
}

impl LegendItem {
    pub fn new(label: RichText, swatch: Fragment) -> LegendItem {
        LegendItem { label, swatch }
    }
}

impl Legend {
    /// A mark's own legend, which is merged with another only if the two are identical.
    pub fn from_items(title: RichText, items: impl IntoIterator<Item = LegendItem>) -> Legend {
        let mut entries = Vec::new();
        for (rank, LegendItem { label, swatch }) in items.into_iter().enumerate() {
            entries.push(LegendEntry {
                rank,
                label,
                swatch,
            });
        }
        Legend {
            id: format!("{title:?} {entries:?}"),
            title,
            body: LegendBody::Entries(entries),
        }
    }

    /// A legend with no title that says how to read a mark, such as what an error bar spans.
    pub fn explanatory(items: impl IntoIterator<Item = LegendItem>) -> Legend {
        let legend = Legend::from_items(RichText::default(), items);
        Legend {
            id: format!("{EXPLANATORY_PREFIX} {}", legend.id),
            ..legend
        }
    }

    /// The colour bar of a continuous scale.
    pub fn ramp(ramp: &ColorRamp) -> Legend {
        Legend {
            id: format!("{ramp:?}"),
            title: ramp.title.clone(),
            body: LegendBody::Ramp(ramp.clone()),
        }
    }

    /// Where some legends go if the spec does not say. An explanation alone would waste the whole
    /// height of a column, so it goes on top.
    pub fn default_place(legends: &[Legend]) -> LegendPlace {
        let is_explanatory = |legend: &Legend| legend.id.starts_with(EXPLANATORY_PREFIX);
        if legends.iter().all(is_explanatory) {
            LegendPlace::Top
        } else {
            LegendPlace::Right
        }
    }

    /// One legend for each id, in order of first appearance. Empty legends are dropped.
    pub fn merged(legends: impl IntoIterator<Item = Legend>) -> Vec<Legend> {
        let mut merged: Vec<Legend> = Vec::new();
        for legend in legends {
            if legend.is_empty() {
                continue;
            }
            match merged.iter_mut().find(|earlier| earlier.id == legend.id) {
                Some(earlier) => earlier.merge(legend),
                None => merged.push(legend),
            }
        }
        merged
    }

    fn is_empty(&self) -> bool {
        matches!(&self.body, LegendBody::Entries(entries) if entries.is_empty())
    }

    /// Takes in the entries of a legend with the same id. A second colour bar adds nothing.
    fn merge(&mut self, other: Legend) {
        let (LegendBody::Entries(entries), LegendBody::Entries(additions)) =
            (&mut self.body, other.body)
        else {
            return;
        };
        for addition in additions {
            match entries.binary_search_by_key(&addition.rank, |entry| entry.rank) {
                Ok(index) => overlay(&mut entries[index].swatch, addition.swatch),
                Err(index) => entries.insert(index, addition),
            }
        }
    }
}

/// Adds to a swatch those parts of another that it lacks.
fn overlay(swatch: &mut Fragment, mut addition: Fragment) {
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
