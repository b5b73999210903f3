//! What a legend says, before it is laid out.
//!
//! Each layer gives its own legends. Merging them leaves one legend for each id and one entry for
//! each rank, so that the points and the line of a group share an entry.

use std::mem;

use super::swatch::{Pairing, overlay};
use crate::ir::Fragment;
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
    /// Set if the entries are the levels of a column.
    pub subject: Option<LegendSubject>,
}

/// The column whose levels a legend lists.
#[derive(Clone, Debug)]
pub(crate) struct LegendSubject {
    pub column: String,
    /// Whether colour shows it, and not only shape or dash.
    pub has_colors: bool,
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
            subject: None,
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
            subject: None,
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

    /// One legend for each column, where some layers show it by colour and others by shape or dash.
    /// The entries keep the order of the colours.
    pub fn joined(legends: Vec<Legend>) -> Vec<Legend> {
        let mut joined: Vec<Legend> = Vec::new();
        for mut legend in legends {
            let Some(earlier) = joined.iter_mut().find(|other| other.complements(&legend)) else {
                joined.push(legend);
                continue;
            };
            if legend.has_colors() {
                mem::swap(earlier, &mut legend);
            }
            if let (LegendBody::Entries(entries), LegendBody::Entries(additions)) =
                (&mut earlier.body, legend.body)
            {
                join_entries(entries, additions);
            }
        }
        joined
    }

    /// Whether both list the levels of one column under one title, and at most one has colours.
    pub fn complements(&self, other: &Legend) -> bool {
        let (Some(own), Some(others)) = (&self.subject, &other.subject) else {
            return false;
        };
        own.column == others.column
            && self.title == other.title
            && !(own.has_colors && others.has_colors)
    }

    fn has_colors(&self) -> bool {
        matches!(&self.subject, Some(subject) if subject.has_colors)
    }

    fn is_empty(&self) -> bool {
        matches!(&self.body, LegendBody::Entries(entries) if entries.is_empty())
    }

    /// Takes in the entries of a legend with the same id, or the values of its colour bar.
    fn merge(&mut self, other: Legend) {
        if let (LegendBody::Ramp(ramp), LegendBody::Ramp(addition)) = (&mut self.body, &other.body)
        {
            ramp.values = ramp.values.union(addition.values);
        }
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

/// Adds the swatches of `additions` to the entries that have their labels.
fn join_entries(entries: &mut Vec<LegendEntry>, mut additions: Vec<LegendEntry>) {
    let own: Vec<&Fragment> = entries.iter().map(|entry| &entry.swatch).collect();
    let added: Vec<&Fragment> = additions.iter().map(|entry| &entry.swatch).collect();
    let pairing = Pairing::of(&own, &added);

    for entry in entries.iter_mut() {
        let partner = additions
            .iter()
            .position(|other| other.label == entry.label);
        let addition = partner.map(|index| additions.remove(index).swatch);
        entry.swatch = pairing.join(mem::take(&mut entry.swatch), addition.unwrap_or_default());
    }
    for mut entry in additions {
        entry.swatch = pairing.join(Fragment::default(), entry.swatch);
        entries.push(entry);
    }
    for (rank, entry) in entries.iter_mut().enumerate() {
        entry.rank = rank;
    }
}
