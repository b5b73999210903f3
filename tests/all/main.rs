//! The integration tests, as one binary with a module for each topic.
#![allow(
    clippy::unwrap_used,
    clippy::disallowed_methods,
    reason = "a test may panic, and is not part of a figure"
)]

mod annotations;
mod architecture;
mod backends;
mod banking;
mod binned;
mod categories;
mod command_line;
mod determinism;
mod diagnostics;
mod distributions;
mod expressions;
mod formats;
mod gallery;
mod hammock;
mod layout;
mod limits;
mod lint;
mod manual;
mod marks;
mod messy_files;
mod mutations;
mod panels;
mod projects;
mod reference;
mod regression;
mod repository;
mod scales;
mod schema;
mod sunflower;
mod support;
mod svg;
mod tables;
mod transforms;
mod varebi;
mod watch;
