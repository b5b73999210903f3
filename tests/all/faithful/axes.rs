//! Marks and ticks can be read against their scales.

mod dates;
mod legends;
mod ribbons;
mod rules;
mod sizes;
