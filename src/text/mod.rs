//! Text, from what the user wrote to measured lines that can be placed on the page.

mod block;
mod line;
mod math;
mod math_layout;
mod math_symbols;
mod rich;
mod typesetter;

pub(crate) use block::Block;
pub(crate) use rich::RichText;
pub(crate) use typesetter::{TextStyle, Typesetter};
