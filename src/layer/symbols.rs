//! Symbols that are moved off their rows' places, and the lines that must move with them.

use rustc_hash::FxHashMap;

use super::{Group, PerPanel};
use crate::page::Xy;

/// Where a layer has put the symbol of each of its rows.
pub(crate) struct MovedSymbols {
    /// In an order that is not the file's.
    pub panels: PerPanel<Vec<MovedSymbol>>,
    /// Whether symbols that would coincide are moved further, by a length on the page.
    pub spreads_ties: bool,
}

pub(crate) struct MovedSymbol {
    /// Its row's place, in data units.
    pub at: Xy<f64>,
    pub group: Group,
    /// Its own place, once it is dodged and jittered, in transformed units.
    pub moved: Xy<f64>,
}

/// For each panel, the transformed places of the symbols that another layer draws for this layer's
/// rows, by their indices in its table.
pub(crate) type SymbolPlaces = PerPanel<FxHashMap<usize, Xy<f64>>>;
