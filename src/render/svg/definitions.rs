//! The symbols, markers and clip paths in `<defs>`, and their ids.
//!
//! An id is the spec's name and a hash of the element. So it stays the same when the rest of the
//! figure changes, and two figures can be inlined in one web page.

use std::collections::BTreeMap;

use svg::Node as _;
use svg::node::element::Element;

use crate::base::hash::stable_hash;

/// An id has this many hexadecimal digits of its hash, and more only to avoid a collision.
const MIN_HASH_DIGITS: usize = 4;

pub(super) struct Definitions {
    id_prefix: String,
    by_id: BTreeMap<String, Definition>,
}

struct Definition {
    element: Element,
    /// The element's markup before it had an id.
    markup: String,
}

impl Definitions {
    pub fn new(spec_name: &str) -> Definitions {
        Definitions {
            id_prefix: xml_name(spec_name),
            by_id: BTreeMap::new(),
        }
    }

    /// What each id, and the name of each embedded font, starts with.
    pub fn id_prefix(&self) -> &str {
        &self.id_prefix
    }

    /// Defines an element, unless the same one is defined already, and gives its id.
    pub fn define(&mut self, mut element: Element) -> String {
        let markup = element.to_string();
        let id = self.id_for(&markup);
        element.assign("id", id.as_str());

        let definition = Definition { element, markup };
        self.by_id.entry(id.clone()).or_insert(definition);
        id
    }

    /// The elements, in the order of their ids.
    pub fn into_elements(self) -> impl Iterator<Item = Element> {
        self.by_id.into_values().map(|defined| defined.element)
    }

    /// The shortest id that is free, or that names this markup already.
    fn id_for(&self, markup: &str) -> String {
        let hash = format!("{:016x}", stable_hash(markup.bytes()));
        for digits in MIN_HASH_DIGITS..=hash.len() {
            let id = format!("{}-{}", self.id_prefix, &hash[..digits]);
            let known = self.by_id.get(&id);
            if known.is_none_or(|known| known.markup == markup) {
                return id;
            }
        }
        hash
    }
}

/// The spec's name as an XML name, which starts with a letter and has few other characters.
fn xml_name(spec_name: &str) -> String {
    let is_allowed = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let mut name: String = spec_name.chars().filter(is_allowed).collect();
    let has_lost_characters = name != spec_name;

    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name.insert(0, 'f');
    }
    // A short hash keeps names apart that differ only in the characters that were left out.
    if has_lost_characters {
        let top_16_bits = stable_hash(spec_name.bytes()) >> 48;
        name += &format!("{top_16_bits:04x}");
    }
    name
}
