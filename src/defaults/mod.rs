//! The numbers that set the default look, each with a name.
//!
//! To change how a figure looks when its spec says nothing, change a number here. Constants of a
//! method, such as the factor in a bandwidth rule, stay beside their method.

pub(crate) mod axis;
pub(crate) mod label;
pub(crate) mod layout;
pub(crate) mod legend;
pub(crate) mod mark;
pub(crate) mod palette;
pub(crate) mod scale;
pub(crate) mod swatch;
pub(crate) mod symbol;
pub(crate) mod text;
pub(crate) mod theme;
