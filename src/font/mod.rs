//! Fonts: takes text and a family, and gives positioned glyphs.
//!
//! A [`Family`] picks a [`Face`] for each character, and the face shapes its run of text into
//! [`Glyph`]s. A face is bundled with plotc or is the user's own file. No font of the machine is
//! ever read, so text measures the same everywhere.

mod bundled;
mod face;
mod family;
mod shaping;
mod substitutes;

pub(crate) use self::face::{Face, FontStyle};
pub(crate) use self::family::Family;
pub(crate) use self::shaping::{Direction, Glyph};
