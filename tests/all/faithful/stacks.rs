//! Bars, dots and intervals.

mod bars;
mod intervals;
mod layers;
mod lines;
