//! The scale of an axis of levels: which levels the rows have, and their order from the top.

use std::sync::Arc;

use super::options::{Hammock, HammockColumn, Order, OrderRule};
use super::rows::table_rows;
use crate::data::{Categories, Column};
use crate::defaults::mark::hammock as defaults;
use crate::diagnostic::{Report, Reported, limits};
use crate::layer::Layer;
use crate::scale::LevelCounts;
use crate::spec;

/// A level's category is its index in `names`, and stays the same when the level is moved.
pub(super) struct LevelScale {
    pub names: Vec<String>,
    /// Each level's place from the top, among `rank_count` places that are evenly spaced.
    pub ranks: Vec<usize>,
    /// More than the number of levels if the scale is shared with an axis that has others.
    pub rank_count: usize,
    /// Whether the ranks may change to reduce crossings.
    pub is_reorderable: bool,
    /// The column, as a code for each row of the table.
    column: Arc<Categories>,
    category_of_code: Vec<usize>,
}

impl LevelScale {
    pub fn new(
        spec: &HammockColumn,
        options: &Hammock,
        column: &Column,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<LevelScale, Reported> {
        let order = match &spec.order {
            Some(order) => Some(order.value.clone()),
            None => options.order.map(Order::Text),
        };
        let is_reorderable = matches!(order, Some(Order::Text(OrderRule::Crossings)));
        let initial_order = order.and_then(initial_order);

        let coded = column.categories();
        let weights = layer.table_weights.as_deref().map(Vec::as_slice);
        let rows = table_rows(layer);
        let mut counts = LevelCounts::default();
        counts.add(&coded, column.has_level_order, rows, weights, None);
        let levels = counts.ordered(initial_order.as_ref(), spec::OrderRule::Natural, report);

        if let Err(problem) = limits::LEVELS.check(levels.len()) {
            let help = "filter or group the levels";
            return Err(report.fail(problem.at(spec.column.span).help(help)));
        }

        let missing_category = levels.len();
        let category_of_code = coded
            .levels
            .iter()
            .map(|name| levels.position(name).unwrap_or(missing_category))
            .collect();
        Ok(LevelScale {
            ranks: (0..levels.len()).collect(),
            rank_count: levels.len(),
            names: levels.names,
            is_reorderable,
            column: coded,
            category_of_code,
        })
    }

    /// The category of a row of the table.
    #[inline(always)]
    pub fn category_of(&self, row: usize) -> usize {
        // The code of a missing value is beyond the levels.
        let code = self.column.codes[row] as usize;
        let category = self.category_of_code.get(code).copied();
        category.unwrap_or(self.names.len())
    }

    /// How far down the axis a level is, from 0 to 1.
    pub fn depth(&self, level: usize) -> f64 {
        let inset = defaults::axis::LEVEL_INSET;
        // There is one step fewer than there are ranks, and an inset at each end.
        let length_in_steps = self.rank_count as f64 - (1.0 - 2.0 * inset);
        (self.ranks[level] as f64 + inset) / length_in_steps
    }

    /// The levels, from the top.
    pub fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.ranks.len()).collect();
        order.sort_by_key(|level| self.ranks[*level]);
        order
    }

    pub fn set_order(&mut self, from_top: &[usize]) {
        for (rank, level) in from_top.iter().enumerate() {
            self.ranks[*level] = rank;
        }
    }
}

/// The same order as any other scale would take it. Crossings are reduced only once the rows are
/// counted, starting from the default order.
fn initial_order(order: Order) -> Option<spec::Order> {
    match order {
        Order::List(names) => Some(spec::Order::List(names)),
        Order::Text(OrderRule::Data) => Some(spec::Order::Text(spec::OrderRule::Data)),
        Order::Text(OrderRule::Count) => Some(spec::Order::Text(spec::OrderRule::Count)),
        Order::Text(OrderRule::Natural) => Some(spec::Order::Text(spec::OrderRule::Natural)),
        Order::Text(OrderRule::Crossings) => None,
    }
}
