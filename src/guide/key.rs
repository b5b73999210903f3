//! What a key says, before it is laid out.

use crate::ir::{Node, Sketch};
use crate::page::{Pt, Rect};
use crate::scale::ColorRamp;
use crate::spec::LegendPlace;
use crate::text::Rich;

const EXPLANATION: &str = "explanation";

#[derive(Clone, Debug)]
pub(crate) struct Key {
    /// Keys with one id, from any layer or panel, become one.
    pub id: String,
    pub title: Rich,
    pub body: KeyBody,
}

#[derive(Clone, Debug)]
pub(crate) enum KeyBody {
    Entries(Vec<Entry>),
    Ramp(ColorRamp),
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The entry's place in its key. Entries of one rank become one, their swatches laid over each other.
    pub rank: usize,
    pub label: Rich,
    /// Centred on the origin.
    pub swatch: Sketch,
}

impl Key {
    /// A mark's own key, which joins another only if both say the same.
    pub fn listing(title: Rich, entries: Vec<(Rich, Sketch)>) -> Key {
        let entries: Vec<Entry> = entries
            .into_iter()
            .enumerate()
            .map(|(rank, (label, swatch))| Entry {
                rank,
                label,
                swatch,
            })
            .collect();
        Key {
            id: format!("{title:?} {entries:?}"),
            title,
            body: KeyBody::Entries(entries),
        }
    }

    pub fn ramp(ramp: &ColorRamp) -> Key {
        Key {
            id: format!("{ramp:?}"),
            title: ramp.title.clone(),
            body: KeyBody::Ramp(ramp.clone()),
        }
    }

    /// Entries that say how to read a mark, and have no title.
    pub fn explanation(entries: Vec<(Rich, Sketch)>) -> Key {
        let key = Key::listing(Rich::default(), entries);
        Key {
            id: format!("{EXPLANATION} {}", key.id),
            ..key
        }
    }

    /// An explanation alone would waste the whole height of a column.
    pub fn usual_place(keys: &[Key]) -> LegendPlace {
        if keys.iter().all(|key| key.id.starts_with(EXPLANATION)) {
            LegendPlace::Top
        } else {
            LegendPlace::Right
        }
    }

    pub fn merged(keys: impl IntoIterator<Item = Key>) -> Vec<Key> {
        let mut merged: Vec<Key> = Vec::new();
        for key in keys
            .into_iter()
            .filter(|key| !matches!(&key.body, KeyBody::Entries(entries) if entries.is_empty()))
        {
            match (
                merged
                    .iter_mut()
                    .find(|known| known.id == key.id)
                    .map(|known| &mut known.body),
                key.body,
            ) {
                (Some(KeyBody::Entries(known)), KeyBody::Entries(entries)) => entries
                    .into_iter()
                    .for_each(|entry| add_entry(known, entry)),
                (Some(_), _) => {}
                (None, body) => merged.push(Key { body, ..key }),
            }
        }
        merged
    }
}

fn add_entry(entries: &mut Vec<Entry>, mut entry: Entry) {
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
