//! The DSL into the tree, and back.
//!
//! A statement is `name [value] [{ key: value, … }]`. It becomes what YAML would spell out: a key
//! of the spec, or an item of `transform`, `layers` or `panels`. The grammar, `grammar/dsl.pest`,
//! lists no names, so a [`Vocabulary`] says which is which.

mod reader;
mod scalar;
mod writer;

pub(crate) use reader::read_dsl;
pub(crate) use writer::write_dsl;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/dsl.pest"]
struct Grammar;

/// What the model calls things, which decides what a statement does.
pub(crate) struct Vocabulary {
    /// Whether a name is a key of a spec, which its statement sets.
    pub is_key: fn(&str) -> bool,
    /// Whether a name is a step of `transform`. A name that is neither key nor step is a mark.
    pub is_step: fn(&str) -> bool,
    /// The field that a statement's bare value fills when a block follows it.
    pub main_field: fn(&str) -> Option<&'static str>,
}
