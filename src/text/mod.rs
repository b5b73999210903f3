//! Text, from what the user wrote to measured lines that can be placed on the page.
//!
//! A [`RichText`] is parsed text with any maths in it. The [`Typesetter`] shapes it and breaks it
//! into a [`Block`] of lines, whose size is known before it is given a place.

mod bidi;
mod block;
mod line;
mod line_breaking;
mod math;
mod printable;
mod rich;
mod shaper;
mod single_line;
mod style;
mod typesetter;

pub(crate) use block::Block;
pub(crate) use rich::RichText;
pub(crate) use style::TextStyle;
pub(crate) use typesetter::Typesetter;
