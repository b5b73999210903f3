//! plotc compiles a plot spec and its data into a figure that is fit to publish and fit to commit:
//! the same inputs give the same bytes, and nothing is dropped without a word.
//!
//! A [`Compiler`] reads a spec and its data from some [`Files`]. It gives an [`Outcome`]: a
//! [`Figure`] if there was no error, and every [`Diagnostic`].
//!
//! ```
//! use std::collections::BTreeMap;
//! use std::path::PathBuf;
//!
//! let spec = "data \"growth.csv\"\nx day\ny mass\nline";
//! let data = "day,mass\n1,2.5\n2,3.1\n3,4.4\n";
//! let files = BTreeMap::from([
//!     (PathBuf::from("growth.plot"), Vec::from(spec)),
//!     (PathBuf::from("growth.csv"), Vec::from(data)),
//! ]);
//!
//! let outcome = plotc::Compiler::new(&files).figure("growth.plot");
//! assert!(outcome.diagnostics.is_empty());
//! assert!(outcome.value.unwrap().to_svg().starts_with("<svg"));
//! ```
//!
//! # Features
//!
//! All five are on by default. With none, plotc reads delimited text and JSON, and writes SVG.
//!
//! | Feature | What it adds |
//! |---|---|
//! | `cli` | The `plotc` command. It implies `pdf` and `png`. |
//! | `pdf` | `Figure::to_pdf` |
//! | `png` | `Figure::to_png` |
//! | `parquet` | Reading Parquet files |
//! | `workbook` | Reading Excel and OpenDocument workbooks |

#![cfg_attr(
    not(all(feature = "cli", feature = "parquet", feature = "workbook")),
    allow(
        dead_code,
        unused_imports,
        reason = "the core keeps what its optional parts need; the full build finds dead code"
    )
)]

mod api;
mod base;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod compile;
mod data;
mod defaults;
mod diagnostic;
mod draw;
mod expr;
mod font;
mod guide;
mod io;
mod ir;
mod layer;
mod layout;
mod mark;
mod page;
mod render;
mod scale;
mod spec;
mod stat;
mod syntax;
mod text;
mod theme;
mod transform;

pub use api::{Compiler, Figure, Outcome, schema};
pub use compile::Statistics;
pub use diagnostic::{Diagnostic, Severity};
pub use io::files::{Disk, Files};
pub use spec::Spelling;
