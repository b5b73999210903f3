//! Options, legends and layout.

mod legends;
mod proportions;
mod unused;
