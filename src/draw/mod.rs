//! The tools that marks draw with.
//!
//! A [`Panel`] turns data values into places on the page, an [`Appearance`] gives paints and
//! symbols, and a [`Canvas`] collects what is drawn as nodes of the glyph IR. The canvas cuts
//! shapes at the frame, keeps text from overlapping, and reports the text that it had to leave out.
//! Its [`Backdrop`] makes text stand out from the fills under it.

mod appearance;
mod backdrop;
mod canvas;
mod contrast;
mod floating;
mod ink;
mod labels;
mod panel;
mod step;
mod symbol;
mod windings;

pub(crate) use appearance::Appearance;
pub(crate) use backdrop::Backdrop;
pub(crate) use canvas::Canvas;
pub(crate) use floating::FloatingText;
pub(crate) use labels::Label;
pub(crate) use panel::Panel;
pub(crate) use step::Step;
pub(crate) use symbol::{DASHES, SHAPES};
