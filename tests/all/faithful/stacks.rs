//! Bars, dots and intervals.

mod arrangements;
mod bands;
mod bars;
mod intervals;
mod layers;
mod lines;
