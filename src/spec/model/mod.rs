//! What each key of a spec means, as types.
//!
//! The name and the doc comments of a type that derives `JsonSchema` are written for users: they go
//! into the schema and the reference pages, line breaks included.
//!
//! A key that is left out is `None`, so what the user set stays apart from the defaults, which
//! later stages supply. One map of a spec is often read as several of these types, each of which
//! takes its own keys.
//!
//! An enum whose variants are named `Flag`, `Number`, `Text`, `List` and `Map` is a key that takes
//! values of several forms; the form that is written picks the variant.

pub(super) mod channel;
pub(super) mod figure;
pub(super) mod settings;
pub(super) mod source;
pub(super) mod step;
pub(super) mod style;
