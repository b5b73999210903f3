//! Finds the levels that rows have, and puts them in the order that the spec asks for.
//!
//! Sums are exact, so an order by count or by value does not depend on the order of the rows.

use std::collections::{BTreeMap, BTreeSet};

use super::{Levels, natural_order};
use crate::data::Categories;
use crate::diagnostic::{Report, Severity};
use crate::spec::{Literal, Order, OrderRule};
use crate::stat::ExactSum;

/// The levels of one or more columns, with what is needed to order them.
#[derive(Debug, Default)]
pub(crate) struct LevelCounts {
    records: BTreeMap<String, Record>,
    /// Levels of the columns that none of the rows has, as after a filter.
    absent: BTreeSet<String>,
    /// The levels in an order that the user gave, as by listing the columns to fold.
    own_order: Option<Levels>,
    /// Whether a level's value is the sum of its rows, and not their mean.
    pub sums_rows: bool,
}

/// What is known of one level.
#[derive(Clone, Copy, Debug, Default)]
struct Record {
    /// Its rank among the levels as they were first met.
    rank_in_data: usize,
    /// The total weight of its rows.
    count: f64,
    /// The weighted sum of the plotted values.
    sum: f64,
    /// The total weight of the rows that have a value.
    count_with_value: f64,
}

/// The same totals for one column, in the fixed point of an [`ExactSum`].
#[derive(Clone, Copy)]
struct Tally {
    /// The first row that has the level. `usize::MAX` stands for none, which spares the loop over
    /// rows a branch.
    first_row: usize,
    count: i128,
    sum: i128,
    count_with_value: i128,
}

impl Tally {
    const EMPTY: Tally = Tally {
        first_row: usize::MAX,
        count: 0,
        sum: 0,
        count_with_value: 0,
    };

    fn is_empty(&self) -> bool {
        self.first_row == usize::MAX
    }
}

impl LevelCounts {
    /// Counts some rows of a column. `is_ordered` says that the user gave the order of its levels,
    /// and `values` are what is plotted against it.
    pub fn add(
        &mut self,
        column: &Categories,
        is_ordered: bool,
        rows: impl Iterator<Item = usize>,
        weights: Option<&[f64]>,
        values: Option<&[f64]>,
    ) {
        let max_weight = weights.map_or(1.0, max_abs);
        let max_value = values.map_or(1.0, max_abs);
        let counts = ExactSum::new(max_weight);
        let sums = ExactSum::new((max_weight * max_value).min(f64::MAX));

        // Tally by code, so that no row needs its level's name.
        let unit_weight = counts.fixed(1.0);
        let mut tallies = vec![Tally::EMPTY; column.levels.len()];
        for row in rows {
            // The code of a missing value is beyond the levels.
            let Some(tally) = tallies.get_mut(column.codes[row] as usize) else {
                continue;
            };
            let fixed_weight = weights.map_or(unit_weight, |weights| counts.fixed(weights[row]));
            tally.first_row = tally.first_row.min(row);
            tally.count += fixed_weight;

            if let Some(values) = values
                && !values[row].is_nan()
            {
                let weight = weights.map_or(1.0, |weights| weights[row]);
                tally.sum += sums.fixed((values[row] * weight).clamp(f64::MIN, f64::MAX));
                tally.count_with_value += fixed_weight;
            }
        }

        if is_ordered {
            self.extend_own_order(&column.levels);
        }

        let mut named: Vec<(&String, &Tally)> = column.levels.iter().zip(&tallies).collect();
        named.sort_by_key(|(_, tally)| tally.first_row);
        for (name, tally) in named {
            if tally.is_empty() {
                self.absent.insert(name.clone());
                continue;
            }
            let record = self.record_mut(name);
            record.count += counts.value(tally.count);
            record.sum += sums.value(tally.sum);
            record.count_with_value += counts.value(tally.count_with_value);
        }
    }

    fn extend_own_order(&mut self, levels: &[String]) {
        let known = self.own_order.take().unwrap_or_default();
        let added = levels.iter().filter(|name| known.position(name).is_none());
        let names = known.names.iter().chain(added).cloned().collect();
        self.own_order = Some(Levels::new(names));
    }

    /// Takes the order of the data from all the rows of some columns, one column after another, and
    /// not from the rows that were counted.
    pub fn rank_by_rows<'c>(&mut self, columns: impl IntoIterator<Item = &'c Categories>) {
        for record in self.records.values_mut() {
            record.rank_in_data = usize::MAX;
        }
        let names = columns
            .into_iter()
            .flat_map(Categories::levels_by_first_row);
        for (rank, name) in names.enumerate() {
            if let Some(record) = self.records.get_mut(name) {
                record.rank_in_data = record.rank_in_data.min(rank);
            }
        }
    }

    /// The record of a level. A new one ranks after all that have been met.
    fn record_mut(&mut self, name: &str) -> &mut Record {
        let new = Record {
            rank_in_data: self.records.len(),
            ..Record::default()
        };
        self.records.entry(name.to_owned()).or_insert(new)
    }

    /// Whether a column has this level, even if none of the rows counted does.
    pub fn knows(&self, name: &str) -> bool {
        self.records.contains_key(name) || self.absent.contains(name)
    }

    /// The levels in the `explicit` order. Without one, they keep any order of their own, as
    /// months do, and otherwise follow `default_rule`.
    pub fn ordered(
        &self,
        explicit: Option<&Order>,
        default_rule: OrderRule,
        report: &mut Report,
    ) -> Levels {
        // Later sorts are stable, so the natural order breaks their ties.
        let mut names: Vec<String> = self.records.keys().cloned().collect();
        let is_sequence = natural_order(&mut names);

        let rule = match explicit {
            Some(Order::Text(rule)) => *rule,
            _ if self.own_order.is_some() => OrderRule::Data,
            None if !is_sequence => default_rule,
            _ => OrderRule::Natural,
        };
        names.sort_by(|a, b| self.sort_key(a, rule).total_cmp(&self.sort_key(b, rule)));

        let has_stated_rule = matches!(explicit, Some(Order::Text(_)));
        if let Some(own_order) = &self.own_order
            && !has_stated_rule
        {
            names.sort_by_key(|name| own_order.position(name).unwrap_or(usize::MAX));
        }

        let levels = Levels::new(names);
        match explicit {
            Some(Order::List(listed)) => self.listed_first(levels, listed, report),
            _ => levels,
        }
    }

    /// A number that rises along the order. The greatest count or value comes first.
    fn sort_key(&self, name: &str, rule: OrderRule) -> f64 {
        let record = self.records[name];
        let has_values = record.count_with_value > 0.0;
        match rule {
            OrderRule::Natural => 0.0,
            OrderRule::Data => record.rank_in_data as f64,
            OrderRule::Value if has_values && self.sums_rows => -record.sum,
            OrderRule::Value if has_values => -record.sum / record.count_with_value,
            OrderRule::Value | OrderRule::Count => -record.count,
        }
    }

    /// Moves the `listed` levels to the front, in that order, and warns of any that no column has.
    fn listed_first(&self, levels: Levels, listed: &[Literal], report: &mut Report) -> Levels {
        let mut ranks = vec![usize::MAX; levels.len()];
        for (rank, name) in listed.iter().enumerate() {
            match levels.find(name) {
                Some(level) => ranks[level] = ranks[level].min(rank),
                None if self.absent.contains(name.as_str()) => {}
                None => report.add(levels.unknown(Severity::Warning, name)),
            }
        }

        let mut ranked: Vec<(usize, String)> = ranks.into_iter().zip(levels.names).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        Levels::new(ranked.into_iter().map(|(_, name)| name).collect())
    }
}

fn max_abs(terms: &[f64]) -> f64 {
    terms.iter().map(|term| term.abs()).fold(0.0, f64::max)
}
