//! Pairs the rows of a layer with the symbols of another, so that a line or a label meets its own
//! points however they are dodged or jittered.
//!
//! Rows are paired by their values and not by their indices. So a layer with a filter of its own is
//! paired too, and the order of the file leaves no trace.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ResolvedLayer;
use crate::data::Categories;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Footprint, Group, Layer, MovedSymbol, MovedSymbols, SymbolPlaces};
use crate::page::{Axis, Xy};
use crate::spec::Step;

pub(super) fn follow_symbols(layers: &mut [ResolvedLayer<'_>], report: &mut Report) {
    for index in 0..layers.len() {
        if layers[index].source.plan.follows_symbols {
            layers[index].layer.slots.symbol_places = symbol_places(&layers[index], layers, report);
        }
    }
}

/// Where the first layer that moves the symbols of a follower's rows has put them.
fn symbol_places(
    follower: &ResolvedLayer<'_>,
    layers: &[ResolvedLayer<'_>],
    report: &mut Report,
) -> Option<SymbolPlaces> {
    let layer = &follower.layer;
    for other in layers {
        let points = &other.layer;
        let has_symbols = other.source.plan.footprint == Footprint::Symbols;
        let has_same_columns = points.columns == layer.columns;
        // A median may equal a row's value, but is not that row.
        let is_summary = is_aggregated(follower) && !is_aggregated(other);
        if has_symbols
            && has_same_columns
            && !is_summary
            && let Some(symbols) = other.source.mark.moved_symbols(points)
            && let Some(places) = pair(layer, points, &symbols)
        {
            if symbols.spreads_ties && symbols.panels.iter().any(|panel| has_ties(panel)) {
                let mark = follower.mark_name();
                let message =
                    format!("the `{mark}` layer misses the points that `ties` sets side by side");
                let warning = Problem::warning(Code::MismatchedLayers, message).at(layer.span);
                report.add(warning.help("it follows points that have `jitter: true` instead"));
            }
            return Some(places);
        }
    }
    None
}

fn is_aggregated(layer: &ResolvedLayer<'_>) -> bool {
    let Ok(table) = &layer.source.checked.source else {
        return false;
    };
    let mut steps = table.transform.iter().flatten();
    steps.any(|step| matches!(step.value, Step::Aggregate(_)))
}

/// What a symbol and the row that it stands for have in common.
#[derive(PartialEq, Eq, Hash)]
struct Identity<'a> {
    place: [u64; 2],
    /// Its level of each column that splits the symbols.
    levels: Vec<&'a str>,
}

fn bits(place: Xy<f64>) -> [u64; 2] {
    [place.x.to_bits(), place.y.to_bits()]
}

/// The place of the symbol of each row of a layer. `None` if those are not the points' rows.
fn pair(layer: &Layer<'_>, points: &Layer<'_>, symbols: &MovedSymbols) -> Option<SymbolPlaces> {
    let columns = splitting_columns(layer, points)?;

    let mut places = SymbolPlaces::new();
    let mut has_unpaired_row = false;
    let mut has_unpaired_symbol = false;
    for (rows, symbols) in layer.facets.iter().zip(&symbols.panels) {
        let mut unpaired: FxHashMap<Identity<'_>, VecDeque<Xy<f64>>> = FxHashMap::default();
        for symbol in symbols {
            let identity = Identity {
                place: bits(symbol.at),
                levels: points.aesthetics.group_names(symbol.group),
            };
            unpaired
                .entry(identity)
                .or_default()
                .push_back(symbol.moved);
        }

        let mut paired = FxHashMap::default();
        for series in layer.series(rows) {
            let rows = series.rows.sorted(Axis::X);
            for (row, at) in rows.points().enumerate() {
                let table_row = rows.table_row(row);
                let identity = Identity {
                    place: bits(at),
                    levels: columns
                        .iter()
                        .filter_map(|texts| texts.get(table_row))
                        .collect(),
                };
                if let Some(moved) = unpaired.get_mut(&identity).and_then(VecDeque::pop_front) {
                    paired.insert(table_row, moved);
                } else if !at.x.is_nan() && !at.y.is_nan() {
                    has_unpaired_row = true;
                }
            }
        }
        has_unpaired_symbol |= paired.len() < symbols.len();
        places.push(paired);
    }

    let has_same_rows = layer.table.len() == points.table.len();
    let one_is_part_of_other = !has_unpaired_row || !has_unpaired_symbol;
    (has_same_rows || one_is_part_of_other).then_some(places)
}

/// The columns of a layer's table that split the points into groups, if it has them all.
fn splitting_columns(layer: &Layer<'_>, points: &Layer<'_>) -> Option<Vec<Arc<Categories>>> {
    let mut names = Vec::new();
    let mut columns = Vec::new();
    for channel in Group::CHANNELS {
        if let Some(shown) = points.aesthetics.levels(channel)
            && !names.contains(&shown.column)
        {
            names.push(shown.column);
            columns.push(layer.table.get(shown.column)?.as_ref().ok()?.categories());
        }
    }
    Some(columns)
}

fn has_ties(symbols: &[MovedSymbol]) -> bool {
    let places: FxHashSet<[u64; 2]> = symbols.iter().map(|symbol| bits(symbol.moved)).collect();
    places.len() < symbols.len()
}
