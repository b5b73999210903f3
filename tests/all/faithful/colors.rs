//! Colour ramps, heat maps, pies, annotations, and numbers that are taken for categories.

mod annotations;
mod heat_maps;
mod pies;
mod ramps;
mod text_on_fills;
mod uneven_categories;
