//! The numbers and the geometry of each plot type, held to R or NumPy where they have it.
//!
//! What must hold for every plot type is in [`crate::marks`].

mod annotations;
mod binned;
mod categories;
mod distributions;
mod hammock;
mod regression;
mod sunflower;
mod varebi;
