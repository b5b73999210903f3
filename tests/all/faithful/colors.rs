//! Colour ramps, heat maps and annotations.

mod annotations;
mod heat_maps;
mod ramps;
mod text_on_fills;
