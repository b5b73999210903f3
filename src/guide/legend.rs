//! What a key says, before it is laid out.

use crate::ir::{Fragment, Node};
use crate::page::{Pt, Rect};
use crate::scale::ColorRamp;
use crate::spec::LegendPlace;
use crate::text::RichText;

const EXPLANATION: &str = "explanation";

#[derive(Clone, Debug)]
pub(crate) struct Legend {
    /// Keys with one id, from any layer or panel, become one.
    pub id: String,
    pub title: RichText,
    pub body: LegendBody,
}

#[derive(Clone, Debug)]
pub(crate) enum LegendBody {
    Entries(Vec<LegendEntry>),
    Ramp(ColorRamp),
}

#[derive(Clone, Debug)]
pub(crate) struct LegendEntry {
    /// The entry's place in its key. Entries of one rank become one, their swatches laid over each other.
    pub rank: usize,
    pub label: RichText,
    /// Centred on the origin.
    pub swatch: Fragment,
}

impl Legend {
    /// A mark's own key, which joins another only if both say the same.
    pub fn listing(title: RichText, entries: Vec<(RichText, Fragment)>) -> Legend {
        let entries: Vec<LegendEntry> = entries
            .into_iter()
            .enumerate()
            .map(|(rank, (label, swatch))| LegendEntry {
                rank,
                label,
                swatch,
            })
            .collect();
        Legend {
            id: format!("{title:?} {entries:?}"),
            title,
            body: LegendBody::Entries(entries),
        }
    }

    pub fn ramp(ramp: &ColorRamp) -> Legend {
        Legend {
            id: format!("{ramp:?}"),
            title: ramp.title.clone(),
            body: LegendBody::Ramp(ramp.clone()),
        }
    }

    /// Entries that say how to read a mark, and have no title.
    pub fn explanation(entries: Vec<(RichText, Fragment)>) -> Legend {
        let legend = Legend::listing(RichText::default(), entries);
        Legend {
            id: format!("{EXPLANATION} {}", legend.id),
            ..legend
        }
    }

    /// An explanation alone would waste the whole height of a column.
    pub fn default_place(legends: &[Legend]) -> LegendPlace {
        if legends
            .iter()
            .all(|legend| legend.id.starts_with(EXPLANATION))
        {
            LegendPlace::Top
        } else {
            LegendPlace::Right
        }
    }

    pub fn merged(legends: impl IntoIterator<Item = Legend>) -> Vec<Legend> {
        let mut merged: Vec<Legend> = Vec::new();
        for legend in legends.into_iter().filter(
            |legend| !matches!(&legend.body, LegendBody::Entries(entries) if entries.is_empty()),
        ) {
            match (
                merged
                    .iter_mut()
                    .find(|known| known.id == legend.id)
                    .map(|known| &mut known.body),
                legend.body,
            ) {
                (Some(LegendBody::Entries(known)), LegendBody::Entries(entries)) => entries
                    .into_iter()
                    .for_each(|entry| add_entry(known, entry)),
                (Some(_), _) => {}
                (None, body) => merged.push(Legend { body, ..legend }),
            }
        }
        merged
    }
}

fn add_entry(entries: &mut Vec<LegendEntry>, mut entry: LegendEntry) {
    match entries.binary_search_by_key(&entry.rank, |known| known.rank) {
        Ok(index) => {
            let known = &mut entries[index].swatch;
            entry.swatch.nodes.retain(|node| {
                known
                    .nodes
                    .iter()
                    .all(|drawn| format!("{drawn:?}") != format!("{node:?}"))
            });
            known.add(entry.swatch);
            known.nodes.sort_by_key(depth);
            // One patch is enough, and a symbol says the colour better than a patch under it.
            known
                .nodes
                .dedup_by(|next, last| depth(next) + depth(last) == 0);
            if known.nodes.last().is_some_and(|node| depth(node) == 2) {
                known.nodes.retain(|node| depth(node) > 0);
            }
        }
        Err(index) => entries.insert(index, entry),
    }
}

/// Patches lie under lines, and lines under symbols, whatever the order of their layers.
fn depth(node: &Node) -> u8 {
    let Node::Path(shape) = node else { return 2 };
    match shape.path.bounds().map(Rect::size) {
        Some(size) if size.width >= Pt(8.9) => u8::from(shape.paint.fill.is_none()),
        _ => 2,
    }
}
