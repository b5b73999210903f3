//! Options, legends and layout.

mod columnless;
mod legends;
mod proportions;
mod unused;
