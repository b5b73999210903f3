//! Bars, dots and intervals.

mod arrangements;
mod bands;
mod bars;
mod hiding;
mod intervals;
mod layers;
mod lines;
