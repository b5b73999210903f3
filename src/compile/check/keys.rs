//! Which keys each level of a spec may have, and which of them it hands down.

use crate::mark;
use crate::spec::{self, Channels, FigureSpec, PanelSpec, PlotSpec, Step, TableSpec, keys_of};
use crate::syntax::Vocabulary;

/// The model's vocabulary, with the options that marks' bare values fill.
pub(in crate::compile) const VOCABULARY: Vocabulary = Vocabulary {
    main_field,
    ..spec::VOCABULARY
};

fn main_field(statement: &str) -> Option<&'static str> {
    (spec::VOCABULARY.main_field)(statement).or_else(|| mark::named(statement)?.main)
}

pub(super) fn of_figure() -> Vec<&'static str> {
    [
        keys_of::<FigureSpec>(),
        keys_of::<PlotSpec>(),
        &inherited_by_layers(),
        &["layers", "panels"],
    ]
    .concat()
}

pub(super) fn of_panel() -> Vec<&'static str> {
    [
        keys_of::<PlotSpec>(),
        keys_of::<PanelSpec>(),
        &inherited_by_layers(),
        &["layers"],
    ]
    .concat()
}

pub(super) fn inherited_by_panels() -> Vec<&'static str> {
    [
        inherited_by_layers().as_slice(),
        &["facet", "aspect", "layers"],
    ]
    .concat()
}

/// The data, its transforms and the channels.
pub(super) fn inherited_by_layers() -> Vec<&'static str> {
    [keys_of::<TableSpec>(), keys_of::<Channels>()].concat()
}

/// The statements of the DSL that are not marks.
pub(super) fn of_dsl_statements() -> Vec<&'static str> {
    [
        keys_of::<FigureSpec>(),
        keys_of::<PlotSpec>(),
        &inherited_by_layers(),
        keys_of::<Step>(),
        &["panel"],
    ]
    .concat()
}
