//! How evenly the rows of a series are spaced: takes its order, and finds uneven steps and gaps.
//!
//! A key has steps if it holds numbers, dates, or the names of months or weekdays. Under
//! `[year, month]` the month goes round in a cycle, and the fall from 12 to 1 is a step of the
//! year. A gap can then hide between the two, as from March of one year to January of the next.

use std::cmp::Ordering;
use std::sync::Arc;

use super::NO_ROW;
use super::groups::Group;
use super::sort::RowOrder;
use crate::base::calendar::{self, MONTHS, WEEKDAYS};
use crate::base::number;
use crate::data::{Column, Kind, Table};
use crate::stat::arithmetic;

/// Steps are even while the longest is at most this many times the shortest. That allows for months
/// of 28 and 31 days, for daylight saving, and for rounded times such as 0.08, 0.17, 0.25.
const MAX_STEP_RATIO: f64 = 1.15;

/// The keys of an order, as places along a line.
pub(super) struct Spacing<'a> {
    order: &'a RowOrder<'a>,
    /// `None` for a key of other text, which has no steps.
    keys: Vec<Option<Places>>,
}

impl<'a> Spacing<'a> {
    pub fn new(order: &'a RowOrder<'a>, table: &Table) -> Self {
        let mut keys = Vec::new();
        for key in order.keys {
            keys.push(match table.get(&key.column) {
                Some(Ok(column)) => Places::of(column, key.descending == Some(true)),
                _ => None,
            });
        }
        Spacing { order, keys }
    }

    /// The steps of one key in the series where they are least even, unless they are even in all.
    pub fn uneven_steps(&self, series: &[Group], key: usize) -> Option<Steps> {
        let all_steps = series.iter().filter_map(|rows| self.steps(rows, key));
        let uneven = all_steps.filter(|steps| steps.ratio() > MAX_STEP_RATIO);
        uneven.max_by(Steps::compare_unevenness)
    }

    /// The first two rows of a series between which one key moves on, though the cycle of the next
    /// key is not complete, or whole cycles are missing.
    pub fn gap_between_cycles(&self, rows: &[u32]) -> Option<[u32; 2]> {
        (1..self.keys.len()).find_map(|key| self.gap_in_cycles_of(rows, key))
    }

    fn gap_in_cycles_of(&self, rows: &[u32], key: usize) -> Option<[u32; 2]> {
        let outer = self.keys[key - 1].as_ref()?;
        let inner = self.keys[key].as_ref()?;
        let step = self.steps(rows, key)?.shortest;

        let deciding_key = |&[a, b]: &[u32; 2]| self.order.deciding_key(a, b);
        let pairs = rows.windows(2).map(|pair| [pair[0], pair[1]]);
        let mut turns = pairs.filter(|pair| deciding_key(pair).is_some_and(|index| index < key));

        let seen = Cycle::seen_in(inner, rows);
        let is_month = inner.unit == Unit::Month || seen.suits_months();
        let cycle = if is_month && are_years(&outer.values) {
            Cycle::MONTHS
        } else if turns.clone().any(|pair| inner.advance(pair) <= 0.0) {
            seen
        } else {
            // A key that never starts again, such as a serial number, only breaks ties.
            return None;
        };

        turns.find(|pair| {
            let skips_cycles = deciding_key(pair) == Some(key - 1)
                && outer.step(*pair) > MAX_STEP_RATIO * outer.unit.least_step();
            skips_cycles || cycle.has_room(inner.rising(*pair), step)
        })
    }

    /// The steps that one key takes along a series, if it takes any.
    fn steps(&self, rows: &[u32], key: usize) -> Option<Steps> {
        let places = self.keys[key].as_ref()?;
        let mut steps = Steps {
            shortest: f64::INFINITY,
            longest: 0.0,
            row_after_longest: NO_ROW,
            unit: places.unit,
        };
        for pair in rows.windows(2) {
            if self.order.deciding_key(pair[0], pair[1]) != Some(key) {
                continue;
            }
            let length = places.step([pair[0], pair[1]]);
            steps.shortest = steps.shortest.min(length);
            if length > steps.longest {
                steps.longest = length;
                steps.row_after_longest = pair[1];
            }
        }
        (steps.longest > 0.0).then_some(steps)
    }
}

/// Whether all of some numbers could be years.
pub(super) fn are_years(values: &[f64]) -> bool {
    let is_year = |value: f64| (1500.0..=2500.0).contains(&value) && value.fract() == 0.0;
    values.iter().all(|&value| value.is_nan() || is_year(value))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Number,
    /// Of dates.
    Second,
    Month,
    Weekday,
}

impl Unit {
    /// The step of a key that counts cycles, as a date counts those of the hour.
    fn least_step(self) -> f64 {
        match self {
            Unit::Second => calendar::DAY,
            Unit::Number | Unit::Month | Unit::Weekday => 1.0,
        }
    }
}

/// The value of one key in each row. January and Monday are 1.
struct Places {
    values: Arc<Vec<f64>>,
    unit: Unit,
    is_descending: bool,
}

impl Places {
    fn of(column: &Column, is_descending: bool) -> Option<Places> {
        let places = |values, unit| Places {
            values,
            unit,
            is_descending,
        };
        match column.kind {
            Kind::Number => Some(places(Arc::clone(column.numbers()), Unit::Number)),
            Kind::Date => Some(places(Arc::clone(column.numbers()), Unit::Second)),
            Kind::Flag => None,
            Kind::Text => match positions_among(&MONTHS, column) {
                Some(months) => Some(places(months, Unit::Month)),
                None => Some(places(positions_among(&WEEKDAYS, column)?, Unit::Weekday)),
            },
        }
    }

    /// The values of two rows that follow each other, as an ascending order would have them.
    fn rising(&self, [a, b]: [u32; 2]) -> [f64; 2] {
        let rows = if self.is_descending { [b, a] } else { [a, b] };
        rows.map(|row| self.values[row as usize])
    }

    /// How far the key moves from one row to the next. It is negative if it moves back.
    fn advance(&self, rows: [u32; 2]) -> f64 {
        let [from, to] = self.rising(rows);
        arithmetic::subtract(to, from)
    }

    /// As [`Self::advance`], but January follows December, as it may among folded columns.
    fn step(&self, rows: [u32; 2]) -> f64 {
        let advance = self.advance(rows);
        match self.unit {
            Unit::Month => advance.rem_euclid(MONTHS.len() as f64),
            Unit::Weekday => advance.rem_euclid(WEEKDAYS.len() as f64),
            Unit::Number | Unit::Second => advance,
        }
    }
}

/// The position, from 1, of each cell among some names. `None` if any cell is other text.
fn positions_among(names: &[&str], column: &Column) -> Option<Arc<Vec<f64>>> {
    let texts = column.written()?;
    let levels = texts.levels.iter();
    let by_code: Vec<_> = levels
        .map(|level| calendar::position_of(level, names))
        .collect();

    let mut positions = Vec::with_capacity(texts.codes.len());
    for &code in texts.codes.iter() {
        // The code of a blank is past the last level.
        positions.push(match by_code.get(code as usize) {
            Some(&position) => position? as f64 + 1.0,
            None => f64::NAN,
        });
    }
    Some(Arc::new(positions))
}

/// The values that a key goes through before it starts again.
struct Cycle {
    first: f64,
    last: f64,
}

impl Cycle {
    const MONTHS: Cycle = Cycle {
        first: 1.0,
        last: 12.0,
    };

    /// From the least value in a series to the greatest.
    fn seen_in(places: &Places, rows: &[u32]) -> Cycle {
        let values = rows.iter().map(|&row| places.values[row as usize]);
        Cycle {
            first: values.clone().fold(f64::INFINITY, f64::min),
            last: values.fold(f64::NEG_INFINITY, f64::max),
        }
    }

    /// Whether these parts of a year are months. Those that end at 2 or 4 are halves or quarters.
    fn suits_months(&self) -> bool {
        self.first >= 1.0 && self.last <= 12.0 && self.last != 2.0 && self.last != 4.0
    }

    /// Whether another `step` would fit after the end of one round, or before the next one starts.
    fn has_room(&self, [end, start]: [f64; 2], step: f64) -> bool {
        // A month may end on day 28, and a year in week 52 or on day 365.
        let earliest_end = match self.last {
            29.0..=31.0 => 28.0,
            53.0 | 366.0 => self.last - 1.0,
            last => last,
        };
        arithmetic::add(end, step) <= earliest_end
            || arithmetic::subtract(start, step) >= self.first
    }
}

/// The extremes of the steps between the rows of one series.
pub(super) struct Steps {
    shortest: f64,
    longest: f64,
    pub row_after_longest: u32,
    unit: Unit,
}

impl Steps {
    fn ratio(&self) -> f64 {
        self.longest / self.shortest
    }

    fn compare_unevenness(&self, other: &Steps) -> Ordering {
        let by_ratio = self.ratio().total_cmp(&other.ratio());
        by_ratio.then(self.longest.total_cmp(&other.longest))
    }

    /// "1 to 58 days".
    pub fn described(&self) -> String {
        let (unit, unit_name) = match self.unit {
            Unit::Second if self.longest > calendar::DAY => (calendar::DAY, " days"),
            Unit::Second => (1.0, " seconds"),
            Unit::Month => (1.0, " months"),
            Unit::Weekday => (1.0, " days"),
            Unit::Number => (1.0, ""),
        };
        let written = |length: f64| number::plain(number::significant(length / unit, 5));
        let shortest = written(self.shortest);
        let longest = written(self.longest);
        format!("{shortest} to {longest}{unit_name}")
    }
}
