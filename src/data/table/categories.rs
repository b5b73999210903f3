//! Text held as codes into a list of levels, like a factor in R.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::Table;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Severity, limits};

/// Levels of at most this many characters, such as the genotypes `AA` and `Aa`, may well be meant
/// to differ only in case.
const SHORT_LEVEL: usize = 2;

#[derive(Clone, Debug, Default)]
pub(crate) struct Categories {
    /// The distinct texts. Some may be in no row.
    pub levels: Arc<Vec<String>>,
    /// Each row's index in `levels`, or [`Self::MISSING`].
    pub codes: Vec<u32>,
}

impl Categories {
    pub const MISSING: u32 = u32::MAX;

    /// The text of a row, unless it is missing.
    pub fn get(&self, row: usize) -> Option<&str> {
        let code = self.codes[row];
        self.levels.get(code as usize).map(String::as_str)
    }

    /// The levels that any row has, in the order in which they first appear.
    pub fn levels_by_first_row(&self) -> Vec<&str> {
        let mut is_met = vec![false; self.levels.len()];
        let mut names = Vec::new();
        for &code in &self.codes {
            if code != Self::MISSING && !is_met[code as usize] {
                is_met[code as usize] = true;
                names.push(self.levels[code as usize].as_str());
            }
        }
        names
    }

    /// The given rows, in that order. A row past the end is missing.
    pub(super) fn take(&self, rows: &[u32]) -> Categories {
        let code_at = |row: u32| self.codes.get(row as usize).unwrap_or(&Self::MISSING);
        Categories {
            levels: Arc::clone(&self.levels),
            codes: rows.iter().map(|&row| *code_at(row)).collect(),
        }
    }

    /// A warning of two levels in use that differ only in case or spacing. It points at the rarer,
    /// and is only a note if that is short.
    pub fn similar_warning(&self, name: &str, table: &Table) -> Option<Problem> {
        let groups = self.similar_levels();
        if groups.is_empty() {
            return None;
        }

        let counts = self.level_counts();
        for mut codes in groups {
            codes.retain(|&code| counts[code] > 0);
            codes.sort_by_key(|&code| (counts[code], &self.levels[code]));
            let [rare, .., common] = codes[..] else {
                continue;
            };

            let problem = similar_levels_problem(name, &self.levels[common], &self.levels[rare]);
            let row = self.codes.iter().position(|&code| code as usize == rare)?;
            return Some(table.at_row(problem, row));
        }
        None
    }

    /// The codes of each group of two or more levels that differ only in case or spacing.
    fn similar_levels(&self) -> Vec<Vec<usize>> {
        let mut groups: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (code, level) in self.levels.iter().enumerate().take(limits::LEVELS.max) {
            let words: Vec<&str> = level.split_whitespace().collect();
            let folded = words.join(" ").to_lowercase();
            groups.entry(folded).or_default().push(code);
        }
        groups
            .into_values()
            .filter(|group| group.len() > 1)
            .collect()
    }

    /// How many rows have each level.
    fn level_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.levels.len()];
        for &code in &self.codes {
            if code != Self::MISSING {
                counts[code as usize] += 1;
            }
        }
        counts
    }
}

fn similar_levels_problem(column: &str, common: &str, rare: &str) -> Problem {
    let severity = if rare.chars().count() > SHORT_LEVEL {
        Severity::Warning
    } else {
        Severity::Note
    };
    let message = format!(
        "{} has both {} and {}, which are drawn as different levels",
        quoted(column),
        quoted(common),
        quoted(rare)
    );
    Problem::new(severity, Code::SimilarLevels, message)
        .help("if they are one, correct the cell, or derive the column with `lower(…)`")
}

/// Makes [`Categories`] row by row. The levels are in the order first met.
#[derive(Debug, Default)]
pub(crate) struct CategoriesBuilder {
    known: HashMap<String, u32>,
    levels: Vec<String>,
    pub(super) codes: Vec<u32>,
}

impl CategoriesBuilder {
    /// Adds a row, which is missing if it has no text.
    pub fn push(&mut self, text: Option<&str>) {
        let code = match text {
            Some(text) => self.intern(text),
            None => Categories::MISSING,
        };
        self.codes.push(code);
    }

    /// The code of a text, which becomes a level if it is new.
    pub(super) fn intern(&mut self, text: &str) -> u32 {
        if let Some(&code) = self.known.get(text) {
            return code;
        }
        let code = self.levels.len() as u32;
        self.known.insert(text.to_owned(), code);
        self.levels.push(text.to_owned());
        code
    }

    pub fn finish(self) -> Categories {
        Categories {
            levels: Arc::new(self.levels),
            codes: self.codes,
        }
    }
}
