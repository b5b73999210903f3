//! Embedded fonts: takes a scene, and gives a style sheet with a subset of each face that it uses.

use std::collections::{BTreeMap, BTreeSet};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use skera::{Plan, SubsetFlags};
use skrifa::raw::collections::IntSet;
use skrifa::raw::types::NameId;
use skrifa::{MetadataProvider, Tag};
use svg::node::element::Style;

use super::kerning;
use crate::font::{Face, FontStyle};
use crate::ir::Scene;

/// Always in a regular face's subset, so that a change of data rarely changes the font.
const NUMBER_CHARACTERS: &str = "0123456789.,−+×% ";

/// Tables that drawing the text does not need.
const DROPPED_TABLES: &[&[u8; 4]] = &[b"STAT", b"MATH", b"DSIG", b"gasp"];

/// The OpenType features that are kept: kerning, the placing of accents, and the forms that
/// joining scripts require.
const KEPT_FEATURES: &[&[u8; 4]] = &[
    b"kern", b"mark", b"mkmk", b"ccmp", b"rlig", b"init", b"medi", b"fina", b"isol",
];

/// The entries of the `name` table that are kept.
const KEPT_NAMES: [NameId; 3] = [
    NameId::COPYRIGHT_NOTICE,
    NameId::FAMILY_NAME,
    NameId::SUBFAMILY_NAME,
];

/// The language of the names that are kept, by its Windows id.
const US_ENGLISH: u16 = 0x0409;

/// The `@font-face` rules for the scene's text, if it has any.
pub(super) fn style_sheet(scene: &Scene, id_prefix: &str) -> Option<Style> {
    let mut subsets: BTreeMap<String, Subset<'_>> = BTreeMap::new();
    for run in scene.runs() {
        let subset = subsets
            .entry(run.face.name())
            .or_insert_with(|| Subset::new(&run.face));
        subset.characters.extend(run.text.chars());
    }

    let rules: Vec<String> = subsets
        .values()
        .filter_map(|subset| subset.font_face_rule(id_prefix))
        .collect();
    if rules.is_empty() {
        return None;
    }
    let css = format!("\n{}\n", rules.join("\n"));
    Some(Style::new(css).set("type", "text/css"))
}

/// The characters to embed from one face.
struct Subset<'a> {
    face: &'a Face,
    characters: BTreeSet<char>,
}

impl<'a> Subset<'a> {
    /// The subset that a face has whatever the text.
    fn new(face: &'a Face) -> Subset<'a> {
        let mut characters = BTreeSet::new();
        if face.style == FontStyle::REGULAR {
            characters.extend(NUMBER_CHARACTERS.chars());
        }
        Subset { face, characters }
    }

    /// The rule that holds the subset as a data URL, unless the font cannot be subset.
    fn font_face_rule(&self, id_prefix: &str) -> Option<String> {
        let data = BASE64.encode(self.font_file()?);
        let family = self.face.family;
        let FontStyle { is_bold, is_italic } = self.face.style;
        let weight = if is_bold { "bold" } else { "normal" };
        let slant = if is_italic { "italic" } else { "normal" };
        Some(format!(
            "@font-face{{font-family:{id_prefix}-{family};font-weight:{weight};\
             font-style:{slant};src:url(data:font/ttf;base64,{data})}}"
        ))
    }

    fn font_file(&self) -> Option<Vec<u8>> {
        let font = self.face.font();
        let features = tag_set(KEPT_FEATURES);
        let charmap = font.charmap();
        let characters = self.characters.iter();
        let glyphs = characters
            .filter_map(|character| charmap.map(*character))
            .collect();
        let mut extra_glyphs = kerning::missing_partners(&font, &features, glyphs).ok()?;

        // Asked for any glyph by its id, skera reads the font's whole map of characters, which
        // takes a fifth of a small figure's time. Most partners can be asked for as ASCII.
        let mut code_points: IntSet<u32> = self.characters.iter().copied().map(u32::from).collect();
        for character in ' '..='~' {
            if let Some(glyph) = charmap.map(character)
                && extra_glyphs.remove(glyph)
            {
                code_points.insert(character.into());
            }
        }

        let flags =
            SubsetFlags::SUBSET_FLAGS_NO_HINTING | SubsetFlags::SUBSET_FLAGS_NO_BIDI_CLOSURE;
        let scripts = IntSet::all();
        let plan = Plan::new(
            &extra_glyphs,
            &code_points,
            &font,
            flags,
            &tag_set(DROPPED_TABLES),
            &scripts,
            &features,
            &IntSet::from_iter(KEPT_NAMES),
            &IntSet::from_iter([US_ENGLISH]),
        );
        skera::subset_font(&font, &plan).ok()
    }
}

fn tag_set(names: &[&[u8; 4]]) -> IntSet<Tag> {
    names.iter().map(|name| Tag::new(name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::{Direction, Family};

    #[test]
    fn a_subset_is_kerned_like_the_whole_font() {
        let texts = [
            "Waist (cm)",
            "Poor",
            "Τύπος Λόγος",
            "Гора Тула",
            "Very good",
            "1.8 Female",
            "fry, TAVERN. LYrw 11",
        ];
        for family in [Family::Sans, Family::Serif] {
            for text in texts {
                let face = family
                    .split_by_face(text, FontStyle::REGULAR)
                    .remove(0)
                    .face;
                let mut subset = Subset::new(&face);
                subset.characters.extend(text.chars());
                let embedded = Face::custom(subset.font_file().unwrap()).unwrap();

                let positions = |face: &Face| -> Vec<f64> {
                    let glyphs = face.shape(text, Direction::LeftToRight);
                    glyphs.iter().map(|glyph| glyph.x).collect()
                };
                assert_eq!(positions(&embedded), positions(&face), "{text}");
            }
        }
    }
}
