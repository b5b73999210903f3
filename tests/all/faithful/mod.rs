//! Figures that could say what the data do not, each with the right result.

mod axes;
mod colors;
mod dense;
mod distributions;
mod fits;
mod hammock;
mod numerals;
mod options;
mod stacks;
mod steps;
mod words;
