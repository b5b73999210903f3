//! The type of a column, from its cells.

use std::sync::Arc;

use super::cells::{Cells, MOST_SPELLINGS, Packing};
use super::lines::Lines;
use super::numerals::{self, is_missing_anywhere, is_missing_number};
use super::sheet::DecimalHint;
use super::{Categories, Column, Kind};
use crate::base::calendar::{self, FieldOrder};
use crate::base::number;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::spec::{ColumnType, DataSpec, Decimal};

/// A column or the error that kept it from being made, and what was guessed on the way.
pub(super) type Inferred = (Result<Arc<Column>, Problem>, Vec<Problem>);

/// What each distinct text is under one reading.
#[derive(Clone, Copy, PartialEq)]
enum Read {
    Value(f64),
    Missing,
    Unreadable,
}

pub(super) struct Inference<'a> {
    name: &'a str,
    cells: Cells,
    /// How many rows have each text.
    counts: Vec<usize>,
    spec: &'a DataSpec,
    hint: DecimalHint,
    lines: &'a Lines,
    notes: Vec<Problem>,
}

impl<'a> Inference<'a> {
    /// `None` if the column was packed, and its spelling turns out to matter.
    pub fn run(
        name: &'a str,
        cells: Cells,
        spec: &'a DataSpec,
        hint: DecimalHint,
        lines: &'a Lines,
    ) -> Option<Inferred> {
        let mut counts = vec![0; cells.texts.len()];
        cells
            .codes
            .iter()
            .for_each(|code| counts[*code as usize] += 1);
        let mut inference = Inference {
            name,
            cells,
            counts,
            spec,
            hint,
            lines,
            notes: Vec::new(),
        };
        let column = match inference.cells.packing {
            Some(packing) => Ok(inference.packed(packing)?),
            None => inference.spelled(),
        };
        let sentinel = column
            .as_ref()
            .ok()
            .and_then(|column| inference.sentinel_note(column));
        inference.notes.extend(sentinel);
        Some((column.map(Arc::new), inference.notes))
    }

    fn texts(&self) -> impl Iterator<Item = (&str, usize)> + Clone {
        self.cells
            .texts
            .iter()
            .map(String::as_str)
            .zip(self.counts.iter().copied())
            .filter(|(_, count)| *count > 0)
    }

    fn stated_numbers(&self) -> Vec<f64> {
        let explicit = self.spec.missing.as_deref().unwrap_or_default().iter();
        explicit
            .filter_map(|text| {
                numerals::read(text, Decimal::Point)
                    .or_else(|| numerals::read(text, Decimal::Comma))
            })
            .collect()
    }

    fn is_stated_missing(&self, cell: &str) -> bool {
        self.spec
            .missing
            .as_deref()
            .unwrap_or_default()
            .iter()
            .any(|explicit| explicit.value == cell)
    }

    fn readings(&self, kind: Kind, parse: impl Fn(&str) -> Option<f64>) -> Vec<Read> {
        let sentinels = if kind == Kind::Number {
            self.stated_numbers()
        } else {
            Vec::new()
        };
        let read = |cell: &String| match parse(cell) {
            _ if self.is_stated_missing(cell) => Read::Missing,
            Some(value) if !sentinels.contains(&value) => Read::Value(value),
            None if !is_missing_number(cell) => Read::Unreadable,
            _ => Read::Missing,
        };
        self.cells.texts.iter().map(read).collect()
    }

    /// How many rows have a value, and how many are unreadable.
    fn tally(&self, readings: &[Read]) -> (usize, usize) {
        let rows = |is_counted: fn(&Read) -> bool| {
            readings
                .iter()
                .zip(&self.counts)
                .filter(|(read, _)| is_counted(read))
                .map(|(_, count)| count)
                .sum()
        };
        (
            rows(|read| matches!(read, Read::Value(_))),
            rows(|read| *read == Read::Unreadable),
        )
    }

    fn fits(&self, readings: &[Read]) -> bool {
        let (values, unreadable) = self.tally(readings);
        values > unreadable
    }

    /// The problem, at the first row whose text is `at_fault`.
    fn blame(&self, problem: Problem, at_fault: impl Fn(usize) -> bool) -> Problem {
        let row = self
            .cells
            .codes
            .iter()
            .position(|code| at_fault(*code as usize));
        row.and_then(|row| self.lines.get(row))
            .into_iter()
            .fold(problem, Problem::in_data)
    }

    /// A note if the least value is a usual code for missing, and stands far from all the others.
    fn sentinel_note(&self, column: &Column) -> Option<Problem> {
        const SENTINELS: [f64; 7] = [-99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0];
        let (values, least) = (column.numbers(), crate::stat::extent(column.numbers())[0]);
        let is_apart = SENTINELS.contains(&least)
            && values
                .iter()
                .all(|value| value.is_nan() || *value == least || *value > least / 2.0);
        let line = self
            .lines
            .get(is_apart.then(|| values.iter().position(|value| *value == least))??)?;
        let note = Problem::note(
            Code::AmbiguousValue,
            format!("{least} in {} is drawn as a value", quoted(self.name)),
        );
        Some(note.in_data(line).help(format!(
            "if it means missing, add `missing: {least}` to `data`"
        )))
    }

    fn packed(&mut self, packing: Packing) -> Option<Column> {
        let kind = if packing == Packing::Date {
            Kind::Date
        } else {
            Kind::Number
        };
        let explicit = self
            .spec
            .types
            .as_ref()
            .and_then(|types| types.get(self.name));
        let is_otherwise_stated = match explicit {
            Some(explicit) => {
                *explicit
                    != if kind == Kind::Date {
                        ColumnType::Date
                    } else {
                        ColumnType::Number
                    }
            }
            None => self
                .spec
                .date_format
                .as_ref()
                .zip(self.cells.values.iter().find(|value| !value.is_nan()))
                .is_some_and(|(pattern, value)| {
                    calendar::parse_with(
                        &if kind == Kind::Date {
                            calendar::iso(*value)
                        } else {
                            number::plain(*value)
                        },
                        pattern,
                    )
                    .is_some()
                }),
        };
        let could_be_value = |cell: &str| {
            [Decimal::Point, Decimal::Comma]
                .iter()
                .any(|decimal| numerals::read(cell, *decimal).is_some())
                || [FieldOrder::DayFirst, FieldOrder::MonthFirst]
                    .iter()
                    .any(|order| calendar::parse(cell, *order).is_some())
        };
        let readings = self.readings(kind, |_| None);
        let is_in_doubt = self.texts().any(|(cell, _)| could_be_value(cell))
            || (kind == Kind::Date && self.spec.missing.is_some());
        if is_otherwise_stated
            || is_in_doubt
            || self.cells.values.len() - self.cells.odd_rows.len() <= self.tally(&readings).1
        {
            return None;
        }
        let (mut values, sentinels) = (
            std::mem::take(&mut self.cells.values),
            self.stated_numbers(),
        );
        if !sentinels.is_empty() {
            values
                .iter_mut()
                .filter(|value| sentinels.contains(value))
                .for_each(|value| *value = f64::NAN);
        }
        let odd = self
            .cells
            .odd_rows
            .iter()
            .zip(&self.cells.codes)
            .filter(|(_, code)| readings[**code as usize] == Read::Unreadable);
        Some(Column {
            unreadable: odd
                .map(|(row, code)| (*row, self.cells.texts[*code as usize].clone()))
                .collect(),
            ..Column::of_numbers(kind, values)
        })
    }

    fn spelled(&mut self) -> Result<Column, Problem> {
        let explicit = self
            .spec
            .types
            .as_ref()
            .and_then(|types| types.get(self.name))
            .copied();
        let by_pattern =
            self.spec.date_format.as_ref().map(|pattern| {
                self.readings(Kind::Date, |cell| calendar::parse_with(cell, pattern))
            });
        let (decimal, doubt) = self.decimal();
        let numbers = self.readings(Kind::Number, |cell| numerals::read(cell, decimal));
        let is_blank = self
            .texts()
            .all(|(cell, _)| is_missing_anywhere(cell) || self.is_stated_missing(cell));
        match (explicit, by_pattern) {
            (Some(ColumnType::Category), _) => Ok(self.text()),
            (Some(ColumnType::Number), _) => Ok(Column {
                is_code: false,
                ..self.numbers(&numbers, doubt)
            }),
            (Some(ColumnType::Date), Some(dates)) => Ok(self.column(Kind::Date, &dates)),
            (Some(ColumnType::Date), None) if self.fits(&numbers) => {
                Ok(self.numbers(&numbers, doubt).converted(Kind::Date))
            }
            // A pattern such as `%Y` would claim any column of whole numbers.
            (None, Some(dates))
                if self.fits(&dates) && (self.tally(&dates).1 == 0 || !self.fits(&numbers)) =>
            {
                Ok(self.column(Kind::Date, &dates))
            }
            (None, _)
                if self.fits(&numbers)
                    || is_blank
                    || (self.tally(&numbers).1 == 0
                        && self.texts().any(|(cell, _)| cell.starts_with(['*', '#']))) =>
            {
                Ok(self.numbers(&numbers, doubt))
            }
            _ => {
                let dates = [FieldOrder::DayFirst, FieldOrder::MonthFirst]
                    .map(|order| self.readings(Kind::Date, |cell| calendar::parse(cell, order)));
                if explicit.is_some() || dates.iter().any(|dates| self.fits(dates)) {
                    return self.dates(dates);
                }
                let flags = self.readings(Kind::Flag, |cell| {
                    ["false", "true"]
                        .iter()
                        .position(|word| cell.eq_ignore_ascii_case(word))
                        .map(|flag| flag as f64)
                });
                Ok(if self.fits(&flags) && self.tally(&flags).1 == 0 {
                    self.column(Kind::Flag, &flags)
                } else {
                    self.text()
                })
            }
        }
    }

    /// The decimal sign, and a note if it was a guess that changes some value.
    fn decimal(&self) -> (Decimal, Option<Problem>) {
        if let Some(sign) = self
            .spec
            .decimal
            .or_else(|| numerals::majority(self.texts()))
        {
            return (sign, None);
        }
        let is_open = |cell: &str| {
            cell.contains([',', '.']) && numerals::read(cell, Decimal::Point).is_some()
        };
        let Some(example) = self
            .texts()
            .map(|(cell, _)| cell)
            .filter(|cell| is_open(cell))
            .min()
        else {
            return (Decimal::Point, None);
        };
        let has_comma = example.contains(',');
        let sign = self
            .hint
            .sign
            .unwrap_or(if has_comma && self.hint.has_semicolons {
                Decimal::Comma
            } else {
                Decimal::Point
            });
        let is_guess = self.hint.sign.is_none()
            && (has_comma || (self.hint.has_semicolons && self.texts().count() <= MOST_SPELLINGS));
        let note = is_guess.then(|| {
            let [taken, other] = [
                sign,
                if sign == Decimal::Point {
                    Decimal::Comma
                } else {
                    Decimal::Point
                },
            ];
            let [taken_value, other_value] = [taken, other]
                .map(|sign| number::plain(numerals::read(example, sign).unwrap_or(f64::NAN)));
            let note = Problem::note(
                Code::AmbiguousValue,
                format!(
                    "{} in {} is read as {taken_value}",
                    quoted(example),
                    quoted(self.name)
                ),
            );
            self.blame(
                note.help(format!(
                    "if it is {other_value}, add `decimal: '{}'` to `data`",
                    other.sign()
                )),
                |code| self.cells.texts[code] == example,
            )
        });
        (sign, note)
    }

    fn column(&self, kind: Kind, readings: &[Read]) -> Column {
        let values: Vec<f64> = readings
            .iter()
            .map(|read| {
                if let Read::Value(value) = read {
                    *value
                } else {
                    f64::NAN
                }
            })
            .collect();
        let rows = (0..)
            .zip(&self.cells.codes)
            .take(if self.tally(readings).1 > 0 {
                usize::MAX
            } else {
                0
            });
        let unreadable = rows.filter(|(_, code)| readings[**code as usize] == Read::Unreadable);
        Column {
            unreadable: unreadable
                .map(|(row, code)| (row, self.cells.texts[*code as usize].clone()))
                .collect(),
            ..Column::of_numbers(
                kind,
                self.cells
                    .codes
                    .iter()
                    .map(|code| values[*code as usize])
                    .collect(),
            )
        }
    }

    /// The texts that are `kept`, as levels in the order first met.
    fn categories(&self, kept: impl Fn(usize) -> bool) -> Categories {
        let (mut levels, mut places) = (Vec::new(), vec![None; self.cells.texts.len()]);
        let mut place = |code: usize| {
            *places[code].get_or_insert_with(|| {
                if !kept(code) {
                    return Categories::MISSING;
                }
                levels.push(self.cells.texts[code].clone());
                levels.len() as u32 - 1
            })
        };
        let codes = self
            .cells
            .codes
            .iter()
            .map(|code| place(*code as usize))
            .collect();
        Categories {
            levels: Arc::new(levels),
            codes,
        }
    }

    fn numbers(&mut self, readings: &[Read], doubt: Option<Problem>) -> Column {
        let mut column = self.column(Kind::Number, readings);
        let read = || {
            self.cells
                .texts
                .iter()
                .zip(readings)
                .zip(&self.counts)
                .filter(|(_, count)| **count > 0)
                .map(|(pair, _)| pair)
        };
        let valued = || {
            read()
                .filter(|(_, read)| matches!(read, Read::Value(_)))
                .map(|(cell, _)| cell)
        };
        // `1.10` and `007` may be names; `1,5` and `$3` are only other ways to write a number.
        let is_name = |cell: &String| {
            cell.parse()
                .is_ok_and(|value| number::plain(value) != cell.strip_suffix(".0").unwrap_or(cell))
        };
        let has_codes = valued().any(|cell| numerals::is_code(cell.as_bytes()));
        if has_codes || (read().count() <= MOST_SPELLINGS && valued().any(is_name)) {
            column.is_code =
                valued().any(|cell| cell.starts_with('0') && numerals::is_code(cell.as_bytes()));
            column.written = Some(Arc::new(
                self.categories(|code| readings[code] != Read::Missing),
            ));
        }
        let units = valued().map(|cell| numerals::unit(cell));
        let mixed = units.clone().max().filter(|last| units.clone().any(|unit| unit != *last)).flatten().map(|unit| {
            let note = Problem::note(
                Code::AmbiguousValue,
                format!(
                    "only some cells of {} have `{unit}`; signs are passed over, and no value is converted",
                    quoted(self.name)
                ),
            );
            self.blame(note, |code| numerals::unit(&self.cells.texts[code]) == Some(unit))
        });
        self.notes.extend(doubt.into_iter().chain(mixed));
        column
    }

    /// Dates in whichever order of day and month reads them all.
    fn dates(&self, [day_first, month_first]: [Vec<Read>; 2]) -> Result<Column, Problem> {
        let codes = || (0..self.counts.len()).filter(|code| self.counts[*code] > 0);
        let only = |one: &[Read], other: &[Read]| {
            codes().find(|code| {
                matches!(one[*code], Read::Value(_)) && other[*code] == Read::Unreadable
            })
        };
        let differing = codes()
            .filter(|code| day_first[*code] != month_first[*code])
            .min_by_key(|code| &self.cells.texts[*code]);
        let (code, fault) = match (
            differing,
            only(&day_first, &month_first),
            only(&month_first, &day_first),
        ) {
            (_, None, Some(_)) => return Ok(self.column(Kind::Date, &month_first)),
            (_, Some(_), None) | (None, ..) => return Ok(self.column(Kind::Date, &day_first)),
            (_, Some(code), Some(_)) => {
                (code, "have the day first, but others have the month first")
            }
            (Some(code), None, None) => (code, "could have the day or the month first"),
        };
        let cell = &self.cells.texts[code];
        let sign = cell
            .chars()
            .find(|sign| !sign.is_ascii_digit())
            .unwrap_or('/');
        let year = if cell
            .split(|sign: char| !sign.is_ascii_digit())
            .any(|field| field.len() == 4)
        {
            "%Y"
        } else {
            "%y"
        };
        let time = ["", " %H:%M", " %H:%M:%S"][cell.matches(':').count().min(2)];
        let help = format!(
            "add `date_format: '%d{sign}%m{sign}{year}{time}'` or `date_format: '%m{sign}%d{sign}{year}{time}'` to `data`"
        );
        let problem = Problem::error(
            Code::AmbiguousDate,
            format!(
                "dates such as {} in {} {fault}",
                quoted(cell),
                quoted(self.name)
            ),
        );
        Err(self.blame(problem.help(help), |other| other == code))
    }

    fn text(&mut self) -> Column {
        let is_missing = |cell: &str| is_missing_anywhere(cell) || self.is_stated_missing(cell);
        let is_country =
            |cell: &str| cell.len() == 2 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
        let others = || {
            self.texts()
                .map(|(cell, _)| cell)
                .filter(|cell| !is_missing(cell))
        };
        let has_namibia = others().next().is_some()
            && others().all(is_country)
            && !self.is_stated_missing("NA")
            && self.texts().any(|(cell, _)| cell == "NA");
        let column = Column::of_text(self.categories(|code| {
            (has_namibia && self.cells.texts[code] == "NA") || !is_missing(&self.cells.texts[code])
        }));
        let namibia = has_namibia.then(|| {
            let message = format!(
                "`NA` in {} is taken for a code like the other levels, such as Namibia's",
                quoted(self.name)
            );
            self.blame(
                Problem::note(Code::AmbiguousValue, message)
                    .help("if it means missing, add `missing: NA` to `data`"),
                |code| self.cells.texts[code] == "NA",
            )
        });
        let last = self
            .cells
            .codes
            .last()
            .map(|code| *code as usize)
            .filter(|code| self.counts[*code] == 1);
        let total = last
            .filter(|code| {
                ["total", "grand total", "sum"]
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(&self.cells.texts[*code]))
            })
            .map(|last| {
                let note = Problem::note(
                    Code::AmbiguousValue,
                    format!(
                        "the last row of {} is {}, and is drawn like the rest",
                        quoted(self.name),
                        quoted(&self.cells.texts[last])
                    ),
                );
                self.blame(note.help("a `filter` can leave it out"), |code| {
                    code == last
                })
            });
        self.notes.extend(namibia.into_iter().chain(total));
        column
    }
}
