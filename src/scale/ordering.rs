//! Finds the levels that rows have, and puts them in the order that the spec asks for.

use std::collections::{BTreeMap, BTreeSet};

use super::{Levels, natural_order};
use crate::data::Categories;
use crate::diagnostic::{Report, Severity};
use crate::spec::{Order, OrderRule};
use crate::stat::ExactSum;

/// What is known of one level.
#[derive(Clone, Copy, Debug, Default)]
struct Record {
    /// Its rank among the levels as they were first met.
    met: usize,
    count: f64,
    /// The sum of the plotted values, and the weight of the rows that have one.
    sum: f64,
    summed: f64,
}

/// The levels of one or more columns, with what is needed to order them.
#[derive(Debug, Default)]
pub(crate) struct LevelCounts {
    records: BTreeMap<String, Record>,
    /// Levels of the columns that none of the rows has, as after a filter.
    absent: BTreeSet<String>,
    /// Whether the order in which levels were met is one that the user gave.
    has_own_order: bool,
    /// Whether a level's value is the sum of its rows, and not their mean.
    pub sums_rows: bool,
}

impl LevelCounts {
    /// Counts some rows of a column. `values` are what is plotted against it.
    pub fn add(
        &mut self,
        column: &Categories,
        is_ordered: bool,
        rows: impl Iterator<Item = usize>,
        weights: Option<&[f64]>,
        values: Option<&[f64]>,
    ) {
        let bound = |terms: Option<&[f64]>| {
            terms.map_or(1.0, |terms| {
                terms
                    .iter()
                    .fold(0.0, |most: f64, term| most.max(term.abs()))
            })
        };
        let (counting, summing) = (
            ExactSum::new(bound(weights)),
            ExactSum::new((bound(weights) * bound(values)).min(f64::MAX)),
        );
        let one = counting.fixed(1.0);
        let mut totals = vec![(usize::MAX, [0_i128; 3]); column.levels.len()];
        for row in rows {
            let Some((first, [count, sum, summed])) = totals.get_mut(column.codes[row] as usize)
            else {
                continue;
            };
            let weight = weights.map_or(one, |weights| counting.fixed(weights[row]));
            *first = row.min(*first);
            *count += weight;
            if let Some(value) = values
                .map(|values| values[row])
                .filter(|value| !value.is_nan())
            {
                *sum += summing.fixed(
                    (value * weights.map_or(1.0, |weights| weights[row])).clamp(f64::MIN, f64::MAX),
                );
                *summed += weight;
            }
        }
        let (mut present, absent): (Vec<usize>, Vec<usize>) =
            (0..totals.len()).partition(|code| totals[*code].0 != usize::MAX);
        if !is_ordered {
            present.sort_by_key(|code| totals[*code].0);
        }
        self.has_own_order |= is_ordered;
        self.absent
            .extend(absent.into_iter().map(|code| column.levels[code].clone()));
        for code in present {
            let (met, [count, sum, summed]) = (self.records.len(), totals[code].1);
            let record = self
                .records
                .entry(column.levels[code].clone())
                .or_insert(Record {
                    met,
                    ..Record::default()
                });
            record.count += counting.value(count);
            record.sum += summing.value(sum);
            record.summed += counting.value(summed);
        }
    }

    /// The levels in the `stated` order. If none is stated and they have none of their own, in the `usual` one.
    pub fn ordered(
        &self,
        explicit: Option<&Order>,
        default: OrderRule,
        report: &mut Report,
    ) -> Levels {
        let mut names: Vec<String> = self.records.keys().cloned().collect();
        let has_own_order = natural_order(&mut names);
        let rule = match explicit {
            Some(Order::Text(rule)) => *rule,
            _ if self.has_own_order => OrderRule::Data,
            None if !has_own_order => default,
            _ => OrderRule::Natural,
        };
        let key = |name: &String| {
            let record = self.records[name];
            match rule {
                OrderRule::Natural => 0.0,
                OrderRule::Data => record.met as f64,
                OrderRule::Value if record.summed > 0.0 => {
                    -record.sum / if self.sums_rows { 1.0 } else { record.summed }
                }
                OrderRule::Count | OrderRule::Value => -record.count,
            }
        };
        names.sort_by(|one, other| key(one).total_cmp(&key(other)));
        let levels = Levels::new(names);
        let Some(Order::List(listed)) = explicit else {
            return levels;
        };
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

    /// Whether a column has this level, even if none of the rows counted does.
    pub fn knows(&self, name: &str) -> bool {
        self.records.contains_key(name) || self.absent.contains(name)
    }
}
