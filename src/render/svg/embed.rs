//! Subsets of the fonts, embedded in the file.

use std::collections::{BTreeMap, BTreeSet};

use base64::Engine;
use skera::{Plan, SubsetFlags};
use skrifa::raw::collections::IntSet;
use skrifa::raw::types::NameId;
use skrifa::{FontRef, Tag};
use svg::node::element::Style;

use crate::font::Face;
use crate::ir::Scene;

/// Always in an upright face's subset, so that a change of data rarely changes the font.
const NUMBER_SIGNS: &str = "0123456789.,−+×% ";

/// The `@font-face` rules for the scene's text, if it has any.
pub(super) fn style_sheet(scene: &Scene, prefix: &str) -> Option<Style> {
    let mut used: BTreeMap<String, (&Face, BTreeSet<char>)> = BTreeMap::new();
    for run in scene.runs() {
        let always = if run.face.is_bold || run.face.is_italic {
            ""
        } else {
            NUMBER_SIGNS
        };
        used.entry(run.face.name())
            .or_insert_with(|| (&run.face, always.chars().collect()))
            .1
            .extend(run.text.chars());
    }
    let rule = |(face, characters): &(&Face, BTreeSet<char>)| {
        let data = base64::engine::general_purpose::STANDARD.encode(subset(face, characters)?);
        let (weight, slant) = (
            if face.is_bold { "bold" } else { "normal" },
            if face.is_italic { "italic" } else { "normal" },
        );
        Some(format!(
            "@font-face{{font-family:{prefix}-{};font-weight:{weight};font-style:{slant};src:url(data:font/ttf;base64,{data})}}",
            face.family
        ))
    };
    let rules: Vec<String> = used.values().filter_map(rule).collect();
    (!rules.is_empty())
        .then(|| Style::new(format!("\n{}\n", rules.join("\n"))).set("type", "text/css"))
}

fn subset(face: &Face, characters: &BTreeSet<char>) -> Option<Vec<u8>> {
    let font = FontRef::from_index(&face.data, 0).ok()?;
    let tags = |names: &[&[u8; 4]]| {
        names
            .iter()
            .map(|name| Tag::new(name))
            .collect::<IntSet<Tag>>()
    };
    let plan = Plan::new(
        &IntSet::empty(),
        &characters
            .iter()
            .map(|character| u32::from(*character))
            .collect(),
        &font,
        SubsetFlags::SUBSET_FLAGS_NO_HINTING | SubsetFlags::SUBSET_FLAGS_NO_BIDI_CLOSURE,
        &tags(&[b"STAT", b"MATH", b"DSIG", b"gasp"]),
        &IntSet::all(),
        &tags(&[
            b"kern", b"mark", b"mkmk", b"ccmp", b"rlig", b"init", b"medi", b"fina", b"isol",
        ]),
        &[
            NameId::COPYRIGHT_NOTICE,
            NameId::FAMILY_NAME,
            NameId::SUBFAMILY_NAME,
        ]
        .into_iter()
        .collect(),
        &[0x0409].into_iter().collect(),
    );
    skera::subset_font(&font, &plan).ok()
}
