//! What a mark may know of the other layers of its plot.

use std::sync::Arc;

use super::{PerPanel, Slots};
use crate::page::Xy;
use crate::scale::{Interval, Levels};

/// What the other layers put on the page, by which a mark chooses a look that suits them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Siblings {
    /// Whether one has a symbol for every row of this layer's table.
    pub draws_rows: bool,
    /// Whether one before this layer draws bars, violins or other filled shapes.
    pub has_fills_under: bool,
    /// Whether one before this layer draws data.
    pub has_data_under: bool,
    /// Whether one after this layer draws data.
    pub has_data_over: bool,
}

/// What the layers that are already prepared show, for a mark that annotates them.
#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// In data units. A range is empty where no layer or `domain` gives one.
    pub ranges: PerPanel<Xy<Interval>>,
    pub brackets: Vec<BracketSpan>,
    /// Set if some layer has colours side by side.
    pub dodged: Option<DodgedLevels>,
}

/// The lanes of a dodged layer, and the levels of colour that they are for.
#[derive(Clone, Debug)]
pub(crate) struct DodgedLevels {
    pub slots: Slots,
    pub levels: Arc<Levels>,
}

/// The room that a bracket takes above the data.
#[derive(Clone, Debug)]
pub(crate) struct BracketSpan {
    /// Whether each panel has it.
    pub is_drawn: PerPanel<bool>,
    /// From one end to the other on the slots' axis, in transformed units.
    pub stretch: Interval,
    /// How many brackets are stacked under it.
    pub tier: usize,
}
