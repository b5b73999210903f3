//! What the DSL is told of the model: which names are keys and steps, and their main fields.

use crate::spec::{Channels, FigureSpec, PanelSpec, PlotSpec, Step, TableSpec, american, keys_of};
use crate::syntax::Vocabulary;

/// The names of the model. It lacks the main fields of marks, which the model does not know.
pub(crate) const VOCABULARY: Vocabulary = Vocabulary {
    is_key,
    is_step,
    main_field,
};

fn is_key(name: &str) -> bool {
    let name = american(name);
    let groups = [
        keys_of::<FigureSpec>(),
        keys_of::<PlotSpec>(),
        keys_of::<PanelSpec>(),
        keys_of::<TableSpec>(),
        keys_of::<Channels>(),
        &["layers", "panels"],
    ];
    groups.iter().any(|keys| keys.contains(&name.as_ref()))
}

fn is_step(name: &str) -> bool {
    keys_of::<Step>().contains(&name)
}

/// The field that the short form of a key or a step fills: `x: bmi` is `x: {column: bmi}`.
pub(super) fn main_field(name: &str) -> Option<&'static str> {
    match american(name).as_ref() {
        "data" => Some("path"),
        "theme" => Some("base"),
        "fold" => Some("columns"),
        "x" | "y" | "color" | "shape" | "dash" | "size" | "weight" | "facet" | "sort" => {
            Some("column")
        }
        _ => None,
    }
}
