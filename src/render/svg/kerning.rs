//! Keeps the kerning of a font's subset right.
//!
//! A kerning table lists first glyphs, and for each a set of pairs. skera 0.2 drops a set that the
//! subset leaves empty but keeps its glyph in the list, so later glyphs get each other's kerning.
//! Here the subset gains a few glyphs, so that no set is left empty. skera 0.9 has no such fault,
//! but does not share krilla's `read-fonts`.

use skrifa::raw::collections::IntSet;
use skrifa::raw::tables::gpos::{PairPos, PairPosFormat1, PositionSubtables};
use skrifa::raw::{ReadError, TableProvider};
use skrifa::{FontRef, GlyphId, Tag};

/// The glyphs to add to `glyphs`, so that each that starts any kerning pair starts one that is in
/// the set. `features` are those that the subset keeps, whose substitutions bring in glyphs too.
pub(super) fn missing_partners(
    font: &FontRef<'_>,
    features: &IntSet<Tag>,
    mut glyphs: IntSet<GlyphId>,
) -> Result<IntSet<GlyphId>, ReadError> {
    let tables = pair_tables(font)?;
    let mut partners = IntSet::empty();
    // A glyph that is added may start pairs of its own.
    loop {
        let count_before = glyphs.len();
        add_substitutes(font, features, &mut glyphs)?;
        for table in &tables {
            while let Some(partner) = missing_partner(table, &glyphs)? {
                glyphs.insert(partner);
                partners.insert(partner);
            }
        }
        if glyphs.len() == count_before {
            return Ok(partners);
        }
    }
}

/// The kerning tables that list pairs of single glyphs. Those of classes are subset rightly.
fn pair_tables<'a>(font: &FontRef<'a>) -> Result<Vec<PairPosFormat1<'a>>, ReadError> {
    let mut tables = Vec::new();
    let Ok(positioning) = font.gpos() else {
        return Ok(tables);
    };
    for lookup in positioning.lookup_list()?.lookups().iter() {
        let PositionSubtables::Pair(subtables) = lookup?.subtables()? else {
            continue;
        };
        for subtable in subtables.iter() {
            if let PairPos::Format1(table) = subtable? {
                tables.push(table);
            }
        }
    }
    Ok(tables)
}

/// Adds the glyphs that some `features` can put in the place of others, such as joining forms.
fn add_substitutes(
    font: &FontRef<'_>,
    features: &IntSet<Tag>,
    glyphs: &mut IntSet<GlyphId>,
) -> Result<(), ReadError> {
    let Ok(substitution) = font.gsub() else {
        return Ok(());
    };
    let all = IntSet::all();
    let feature_indices = substitution.collect_features(&all, &all, features)?;
    let lookups = substitution.collect_lookups(&feature_indices)?;
    substitution.closure_glyphs(&lookups, glyphs)
}

/// A partner for one of `glyphs` that starts pairs in `table`, but none with another of them.
fn missing_partner(
    table: &PairPosFormat1<'_>,
    glyphs: &IntSet<GlyphId>,
) -> Result<Option<GlyphId>, ReadError> {
    let coverage = table.coverage()?;
    let pair_sets = table.pair_sets();
    for first in glyphs.iter() {
        let Some(index) = coverage.get(first) else {
            continue;
        };
        let pairs = pair_sets.get(index.into())?.pair_value_records();
        let partners = || {
            pairs
                .iter()
                .flatten()
                .map(|pair| GlyphId::from(pair.second_glyph()))
        };
        if !partners().any(|partner| glyphs.contains(partner))
            && let Some(partner) = partners().next()
        {
            return Ok(Some(partner));
        }
    }
    Ok(None)
}
