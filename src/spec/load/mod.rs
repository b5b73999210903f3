//! From a spec's file to the one syntax tree that describes its figure.
//!
//! [`load`] reads a file, [`Project::find`] reads the project file above it, and [`extended`] lays
//! the spec over all that it inherits from other files. Every node keeps its span in the file that
//! it came from, so that errors and relative paths refer to that file.

mod extends;
mod file;
mod inherit;
mod project;
mod vocabulary;

pub(crate) use extends::extended;
pub use file::Spelling;
pub(crate) use file::{load, name_of};
pub(crate) use inherit::inherit;
pub(crate) use project::{PROJECT_FILE, Project};
pub(crate) use vocabulary::VOCABULARY;
