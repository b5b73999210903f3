//! plotc compiles a plot spec and its data into a figure that is fit to publish and fit to commit:
//! the same inputs give the same bytes, and nothing is dropped without a word.
//!
//! ```
//! use std::collections::BTreeMap;
//! use std::path::PathBuf;
//!
//! let files = BTreeMap::from([
//!     (PathBuf::from("growth.plot"), b"data \"growth.csv\"\nx day\ny mass\nline".to_vec()),
//!     (PathBuf::from("growth.csv"), b"day,mass\n1,2.5\n2,3.1\n3,4.4\n".to_vec()),
//! ]);
//! let outcome = plotc::Compiler::new(&files).figure("growth.plot");
//! assert!(outcome.diagnostics.is_empty());
//! assert!(outcome.value.unwrap().to_svg().starts_with("<svg"));
//! ```

mod api;
mod base;
#[doc(hidden)]
pub mod cli;
mod compile;
mod data;
mod defaults;
mod diagnostic;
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
