//! Marks and ticks can be read against their scales.

mod ribbons;
mod sizes;
