//! The levels of a category, in the one order that axes, legends and facets share, and the
//! discrete scales that give each level a colour, a shape or a dash.

use std::collections::HashMap;
use std::sync::Arc;

use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Severity, Spanned};
use crate::text::RichText;

/// The distinct values of a category, in order, like the levels of a factor in R.
#[derive(Clone, Debug, Default)]
pub(crate) struct Levels {
    pub names: Vec<String>,
    /// The index of each name in `names`.
    indices: HashMap<String, usize>,
}

impl Levels {
    pub fn new(names: Vec<String>) -> Levels {
        let indices = names.iter().cloned().zip(0..).collect();
        Levels { names, indices }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// The index of the level with exactly this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// The index of a level that the spec names. It may spell a number another way: `1.0` for `1`.
    pub fn find(&self, name: &str) -> Option<usize> {
        if let Some(index) = self.position(name) {
            return Some(index);
        }
        let number: f64 = name.parse().ok()?;
        self.names
            .iter()
            .position(|level| level.parse() == Ok(number))
    }

    /// The problem that the spec names a level that is not among these, with a suggestion.
    pub fn unknown(&self, severity: Severity, name: &Spanned<String>) -> Problem {
        let message = format!("no row has the level {}", quoted(name));
        let help = wording::suggestion(name, "levels", self.names.iter().map(String::as_str));
        Problem::new(severity, Code::UnknownLevel, message)
            .at(name.span)
            .help(help)
    }
}

/// A discrete scale: one output, such as a colour, for each level of a column.
#[derive(Clone, Debug)]
pub(crate) struct LevelScale<T> {
    pub column: String,
    /// The title of the legend.
    pub title: RichText,
    pub levels: Arc<Levels>,
    /// The output for each level.
    pub outputs: Vec<T>,
    /// For each level, which shape and dash go with its colour.
    pub variants: Vec<usize>,
    /// Whether the user chose the outputs.
    pub is_chosen: bool,
}
