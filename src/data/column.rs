//! One typed column.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::Table;
use crate::base::{calendar, number};
use crate::diagnostic::limits;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Date,
    Text,
    /// True or false, held as 1 and 0.
    Flag,
}

impl Kind {
    pub fn described(self) -> &'static str {
        match self {
            Kind::Number => "a number",
            Kind::Date => "a date",
            Kind::Text => "text",
            Kind::Flag => "true or false",
        }
    }
}

/// Text held as codes. Some levels may be in no row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Categories {
    pub levels: Arc<Vec<String>>,
    pub codes: Vec<u32>,
}

impl Categories {
    pub const MISSING: u32 = u32::MAX;

    pub fn get(&self, row: usize) -> Option<&str> {
        self.levels
            .get(self.codes[row] as usize)
            .map(String::as_str)
    }

    /// A warning of two levels in use that differ only in case or spacing. Short ones, such as the genotypes `AA` and `Aa`, get a note.
    pub fn similar_warning(&self, name: &str, table: &Table) -> Option<Problem> {
        let mut alike: BTreeMap<String, Vec<u32>> = BTreeMap::new();
        for (code, level) in (0..).zip(self.levels.iter()).take(limits::LEVELS.most) {
            alike
                .entry(
                    level
                        .split_whitespace()
                        .collect::<Vec<&str>>()
                        .join(" ")
                        .to_lowercase(),
                )
                .or_default()
                .push(code);
        }
        alike.retain(|_, codes| codes.len() > 1);
        if alike.is_empty() {
            return None;
        }
        let mut counts = vec![0_usize; self.levels.len()];
        self.codes
            .iter()
            .filter(|code| **code != Self::MISSING)
            .for_each(|code| counts[*code as usize] += 1);
        alike.into_values().find_map(|mut codes| {
            codes.retain(|code| counts[*code as usize] > 0);
            codes.sort_by_key(|code| (counts[*code as usize], &self.levels[*code as usize]));
            let [rare, .., default] = codes[..] else {
                return None;
            };
            let [rare_name, usual_name] = [rare, default].map(|code| &self.levels[code as usize]);
            let message = format!(
                "{} has both {} and {}, which are drawn as different levels",
                quoted(name),
                quoted(usual_name),
                quoted(rare_name)
            );
            let problem = Problem::new(
                if rare_name.chars().count() > 2 {
                    Severity::Warning
                } else {
                    Severity::Note
                },
                Code::SimilarLevels,
                message,
            );
            Some(table.blame(
                problem.help(
                    "if they are one, correct the cell, or derive the column with `lower(…)`",
                ),
                self.codes.iter().position(|code| *code == rare)?,
            ))
        })
    }

    fn take(&self, rows: &[u32]) -> Categories {
        let codes = rows
            .iter()
            .map(|&row| {
                self.codes
                    .get(row as usize)
                    .copied()
                    .unwrap_or(Self::MISSING)
            })
            .collect();
        Categories {
            levels: Arc::clone(&self.levels),
            codes,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct CategoriesBuilder {
    known: HashMap<String, u32>,
    levels: Vec<String>,
    codes: Vec<u32>,
}

impl CategoriesBuilder {
    pub fn push(&mut self, text: Option<&str>) {
        let code = text.map_or(Categories::MISSING, |text| self.code(text));
        self.codes.push(code);
    }

    fn code(&mut self, text: &str) -> u32 {
        self.known.get(text).copied().unwrap_or_else(|| {
            self.known.insert(text.to_owned(), self.levels.len() as u32);
            self.levels.push(text.to_owned());
            self.levels.len() as u32 - 1
        })
    }

    pub fn finish(self) -> Categories {
        Categories {
            levels: Arc::new(self.levels),
            codes: self.codes,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub kind: Kind,
    /// NaN where missing; empty in a text column.
    pub(super) numbers: Arc<Vec<f64>>,
    /// The cells as written: always for text, and for numbers whose spelling matters, such as `1.10`.
    pub(super) written: Option<Arc<Categories>>,
    /// The rows, in order, whose cells are not of the column's kind.
    pub(super) unreadable: Vec<(u32, String)>,
    /// Whether the numbers look like codes, as `007` does.
    pub is_code: bool,
    /// Whether the levels are listed in an order that the user gave.
    pub has_level_order: bool,
}

impl Column {
    pub fn of_numbers(kind: Kind, numbers: Vec<f64>) -> Column {
        Column {
            kind,
            numbers: Arc::new(numbers),
            written: None,
            unreadable: Vec::new(),
            is_code: false,
            has_level_order: false,
        }
    }

    pub fn of_text(texts: Categories) -> Column {
        Column {
            written: Some(Arc::new(texts)),
            ..Column::of_numbers(Kind::Text, Vec::new())
        }
    }

    pub fn in_level_order(self) -> Column {
        Column {
            has_level_order: true,
            ..self
        }
    }

    /// Columns of one kind, one after another.
    pub fn end_to_end(columns: &[Arc<Column>], kind: Kind) -> Column {
        if kind == Kind::Text {
            let mut texts = CategoriesBuilder::default();
            for part in columns.iter().map(|column| column.categories()) {
                (0..part.codes.len()).for_each(|row| texts.push(part.get(row)));
            }
            return Column::of_text(texts.finish());
        }
        let (mut numbers, mut unreadable) = (Vec::new(), Vec::new());
        for column in columns {
            unreadable.extend(
                column
                    .unreadable
                    .iter()
                    .map(|(row, text)| (row + numbers.len() as u32, text.clone())),
            );
            numbers.extend_from_slice(&column.numbers);
        }
        Column {
            unreadable,
            ..Column::of_numbers(kind, numbers)
        }
    }

    pub fn numbers(&self) -> &Arc<Vec<f64>> {
        &self.numbers
    }

    pub fn written(&self) -> Option<&Categories> {
        self.written.as_deref()
    }

    /// The column as categories, whatever its kind.
    pub fn categories(&self) -> Arc<Categories> {
        if let Some(written) = &self.written {
            return Arc::clone(written);
        }
        let mut builder = CategoriesBuilder::default();
        let mut codes: HashMap<u64, u32> = HashMap::new();
        let is_month = |date: &f64| date.is_nan() || calendar::iso(*date).ends_with("-01");
        let is_monthly = self.kind == Kind::Date && self.numbers.iter().all(is_month);
        for &value in self.numbers.iter() {
            let code = *codes
                .entry(value.to_bits())
                .or_insert_with(|| match self.kind {
                    _ if value.is_nan() => Categories::MISSING,
                    Kind::Date if is_monthly => {
                        builder.code(calendar::iso(value).strip_suffix("-01").unwrap_or_default())
                    }
                    Kind::Date => builder.code(&calendar::iso(value)),
                    Kind::Flag => builder.code(if value == 0.0 { "false" } else { "true" }),
                    _ => builder.code(&number::plain(value)),
                });
            builder.codes.push(code);
        }
        for (row, text) in &self.unreadable {
            builder.codes[*row as usize] = builder.code(text);
        }
        Arc::new(builder.finish())
    }

    /// The column read as numbers or dates, whatever it looked like.
    pub fn converted(&self, kind: Kind) -> Column {
        let texts = self.categories();
        let parse = |text: &String| match kind {
            Kind::Date => calendar::parse_plain(text)
                .or_else(|| {
                    ["%Y", "%Y%m%d"]
                        .iter()
                        .find_map(|pattern| calendar::parse_with(text, pattern))
                })
                .or_else(|| calendar::from_serial(text.parse().ok()?)),
            _ => text.parse().ok().filter(|value: &f64| value.is_finite()),
        };
        let values: Vec<Option<f64>> = texts.levels.iter().map(parse).collect();
        let value = |code: &u32| {
            values
                .get(*code as usize)
                .copied()
                .flatten()
                .unwrap_or(f64::NAN)
        };
        let is_unreadable = |code: u32| values.get(code as usize) == Some(&None);
        let unreadable = (0..)
            .zip(&texts.codes)
            .filter(|(_, code)| is_unreadable(**code))
            .map(|(row, code)| (row, texts.levels[*code as usize].clone()));
        Column {
            unreadable: unreadable.collect(),
            ..Column::of_numbers(kind, texts.codes.iter().map(value).collect())
        }
    }

    /// The given rows, in that order. A row past the end is missing.
    pub fn take(&self, rows: &[u32]) -> Column {
        let numbers = match self.kind {
            Kind::Text => Vec::new(),
            _ => rows
                .iter()
                .map(|&row| self.numbers.get(row as usize).copied().unwrap_or(f64::NAN))
                .collect(),
        };
        let unreadable = match self.unreadable.is_empty() {
            true => Vec::new(),
            false => (0..)
                .zip(rows)
                .filter_map(|(new, &old)| Some((new, self.unreadable_at(old as usize)?.to_owned())))
                .collect(),
        };
        Column {
            numbers: Arc::new(numbers),
            written: self
                .written
                .as_ref()
                .map(|texts| Arc::new(texts.take(rows))),
            unreadable,
            ..*self
        }
    }

    pub fn has_unreadable(&self) -> bool {
        !self.unreadable.is_empty()
    }

    pub fn unreadable_at(&self, row: usize) -> Option<&str> {
        let index = self
            .unreadable
            .binary_search_by_key(&row, |(row, _)| *row as usize)
            .ok()?;
        Some(&self.unreadable[index].1)
    }

    /// The warning to give when the column is used as numbers or dates.
    pub fn unreadable_warning(&self, name: &str, table: &Table) -> Option<Problem> {
        let (row, text) = self.unreadable.first()?;
        let others = match self.unreadable.len() - 1 {
            0 => "it is".to_owned(),
            more => format!("it and {} are", counted(more, "more cell")),
        };
        let message = format!(
            "{} in {} is not {}; {others} left out",
            quoted(text),
            quoted(name),
            self.kind.described()
        );
        let help = "correct the cell, list it under `missing` in `data`, or set the column's `type` to `category`";
        Some(table.blame(
            Problem::warning(Code::UnreadableCell, message).help(help),
            *row as usize,
        ))
    }
}
