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

/// Adds to `glyphs` until each that starts any kerning pair starts one that is in the set.
/// `features` are those that the subset keeps, whose substitutions bring in glyphs too.
pub(super) fn complete_pairs(
    font: &FontRef<'_>,
    features: &IntSet<Tag>,
    glyphs: &mut IntSet<GlyphId>,
) -> Result<(), ReadError> {
    let tables = pair_tables(font)?;
    // A glyph that is added may start pairs of its own.
    loop {
        let count_before = glyphs.len();
        add_substitutes(font, features, glyphs)?;
        for table in &tables {
            add_partners(table, glyphs)?;
        }
        if glyphs.len() == count_before {
            return Ok(());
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

/// Gives a partner to each glyph that starts pairs in `table`, but none with another of `glyphs`.
fn add_partners(table: &PairPosFormat1<'_>, glyphs: &mut IntSet<GlyphId>) -> Result<(), ReadError> {
    let pair_sets = table.pair_sets();
    for (index, first) in table.coverage()?.iter().enumerate() {
        if !glyphs.contains(first.into()) {
            continue;
        }
        let mut partners: Vec<GlyphId> = Vec::new();
        for pair in pair_sets.get(index)?.pair_value_records().iter() {
            partners.push(pair?.second_glyph().into());
        }
        if !partners.iter().any(|partner| glyphs.contains(*partner)) {
            glyphs.extend(partners.first().copied());
        }
    }
    Ok(())
}
