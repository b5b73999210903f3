//! The integration tests, as one binary with a module for each topic.
//!
//! Most tests compile a small spec in memory ([`support::Case`]) and look at its statistics, its
//! diagnostics or its page. The rest run the real binary in a [`support::TempFolder`].
//!
//! The program that writes the JSON Schema and the manual's reference pages is in [`generate`].
//!
//! insta names the files in `snapshots/` after the module and the test, so a test that takes a
//! snapshot cannot be moved or renamed without its file.
#![allow(
    clippy::unwrap_used,
    clippy::disallowed_methods,
    reason = "a test may panic, and is not part of a figure"
)]

// Reading and reshaping tables.
mod data;

// What is drawn: `marks` for what holds of every plot type, `plot_types` for each one's own rules.
mod marks;
mod plot_types;

// What a figure says is what the data say.
mod faithful;
mod properties;

// The figure around the marks.
mod banking;
mod layout;
mod panels;
mod scales;
mod themes;

// The files that come out.
mod backends;
mod determinism;
mod gallery;
mod svg;

// Faulty and hostile input.
mod diagnostics;
mod limits;
mod lint;
mod mutations;

// The `plotc` command.
mod command_line;
mod projects;
mod repository;
mod watch;

// The documents, held against the code.
mod architecture;
mod generate;
mod manual;
mod schema;

mod support;
