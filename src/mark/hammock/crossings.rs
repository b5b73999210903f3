//! Orders levels so that few rows cross, by the layer-by-layer sweep of graph drawing.
//!
//! One axis at a time takes the best order for its neighbours as they stand, until none gains. That
//! order is exact for a few levels, found by sifting for more, and by barycentres for very many.

use super::axis::{AxisScale, HammockAxis, Position};
use super::counts::PanelStats;
use super::levels::LevelScale;

const MAX_SWEEPS: usize = 12;
/// The exact search takes time and memory that double with each level.
const MAX_EXACT_LEVELS: usize = 12;
/// Past this many levels the table of pairs would be too large.
const MAX_SIFTED_LEVELS: usize = 600;
const SIFTING_ROUNDS: usize = 3;
/// Stands for the band of missing values, which is under the whole axis.
const MISSING_DEPTH: f64 = 2.0;

/// Reorders the axes that have `order: crossings`, for the rows of all panels together.
pub(super) fn reduce(axes: &mut [HammockAxis], panels: &[PanelStats]) {
    for sweep in 0..MAX_SWEEPS {
        let mut indices: Vec<usize> = (0..axes.len()).collect();
        if sweep % 2 == 1 {
            indices.reverse();
        }

        let mut has_gained = false;
        for index in indices {
            let Some(levels) = reorderable_levels(&axes[index]) else {
                continue;
            };

            // The first sweep ignores a right neighbour that has yet to be ordered, and so
            // carries one order through the whole plot.
            let mut neighbors = Vec::new();
            if index > 0 {
                neighbors.push(Neighbor::new(axes, panels, index, index - 1));
            }
            if let Some(right) = axes.get(index + 1)
                && (sweep > 0 || reorderable_levels(right).is_none())
            {
                neighbors.push(Neighbor::new(axes, panels, index, index + 1));
            }

            if let Some(better) = better_order(&levels.order(), &neighbors)
                && let AxisScale::Levels(levels) = &mut axes[index].scale
            {
                levels.set_order(&better);
                has_gained = true;
            }
        }

        if !has_gained && sweep > 0 {
            return;
        }
    }
}

fn reorderable_levels(axis: &HammockAxis) -> Option<&LevelScale> {
    match &axis.scale {
        AxisScale::Levels(levels) if levels.is_reorderable => Some(levels),
        _ => None,
    }
}

/// An order of the levels, from the top, that improves on the `current` one, if one is found.
fn better_order(current: &[usize], neighbors: &[Neighbor]) -> Option<Vec<usize>> {
    if current.len() > MAX_SIFTED_LEVELS {
        let mut sorted = current.to_vec();
        sorted.sort_by(|a, b| barycenter(*a, neighbors).total_cmp(&barycenter(*b, neighbors)));
        return (sorted != current).then_some(sorted);
    }

    let costs = PairCosts::new(current.len(), neighbors);
    let found = if current.len() <= MAX_EXACT_LEVELS {
        optimal_order(&costs)
    } else {
        sifted_order(current, &costs)
    };
    (costs.of_order(&found) < costs.of_order(current)).then_some(found)
}

/// An axis next to the one that is being ordered.
struct Neighbor {
    /// For each level that is being ordered, where its connectors end on this axis, from the top.
    ends: Vec<Vec<ConnectorEnd>>,
}

#[derive(Clone, Copy)]
struct ConnectorEnd {
    depth: f64,
    count: f64,
}

impl Neighbor {
    /// The axis at the index `neighbor`, as seen from the one at `own`.
    fn new(axes: &[HammockAxis], panels: &[PanelStats], own: usize, neighbor: usize) -> Neighbor {
        let left = own.min(neighbor);
        let mut ends = vec![Vec::new(); axes[own].category_count()];
        for connector in panels.iter().flat_map(|panel| &panel.connectors[left]) {
            let (level, far_category) = if own == left {
                (connector.from, connector.to)
            } else {
                (connector.to, connector.from)
            };
            // Missing values have no place in the order.
            if level == axes[own].missing_category() {
                continue;
            }
            let depth = match axes[neighbor].position(far_category) {
                Position::Depth(depth) => depth,
                Position::Missing => MISSING_DEPTH,
            };
            let count = connector.counts.total();
            ends[level].push(ConnectorEnd { depth, count });
        }

        for level_ends in &mut ends {
            level_ends.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        }
        Neighbor { ends }
    }

    /// The pairs of rows that cross on the way here if the level `upper` stands above `lower`.
    /// Those are the pairs in which the row of the lower level ends higher.
    fn crossings(&self, upper: usize, lower: usize) -> f64 {
        let mut lower_ends = self.ends[lower].iter().peekable();
        let mut lower_rows_above = 0.0;
        let mut crossings = 0.0;
        for end in &self.ends[upper] {
            while let Some(passed) = lower_ends.next_if(|next| next.depth < end.depth) {
                lower_rows_above += passed.count;
            }
            crossings += end.count * lower_rows_above;
        }
        crossings
    }
}

/// The mean depth at which a level's rows meet the neighbouring axes.
fn barycenter(level: usize, neighbors: &[Neighbor]) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for end in neighbors.iter().flat_map(|neighbor| &neighbor.ends[level]) {
        sum += end.depth * end.count;
        count += end.count;
    }
    sum / count
}

/// The crossings between the rows of each two levels. They depend only on which of the two is
/// higher, so the cost of an order is a sum over its pairs.
struct PairCosts {
    level_count: usize,
    /// A row for each upper level, with a column for each lower one.
    costs: Vec<f64>,
}

impl PairCosts {
    fn new(level_count: usize, neighbors: &[Neighbor]) -> PairCosts {
        let mut costs = Vec::with_capacity(level_count * level_count);
        for upper in 0..level_count {
            for lower in 0..level_count {
                let on_each_side = neighbors.iter().map(|side| side.crossings(upper, lower));
                costs.push(on_each_side.sum());
            }
        }
        PairCosts { level_count, costs }
    }

    fn of_pair(&self, upper: usize, lower: usize) -> f64 {
        self.costs[upper * self.level_count + lower]
    }

    fn of_order(&self, from_top: &[usize]) -> f64 {
        let mut cost = 0.0;
        for (rank, upper) in from_top.iter().enumerate() {
            for lower in &from_top[rank + 1..] {
                cost += self.of_pair(*upper, *lower);
            }
        }
        cost
    }
}

/// The order of least cost, by dynamic programming over sets of levels, held as bit masks.
/// A set's best order is one of its levels under the best order of the rest.
fn optimal_order(costs: &PairCosts) -> Vec<usize> {
    /// The best order of one set.
    #[derive(Clone, Copy, Default)]
    struct Best {
        cost: f64,
        lowest_level: usize,
    }

    let all_levels: usize = (1 << costs.level_count) - 1;
    let mut best = vec![Best::default(); all_levels + 1];
    for set in 1..=all_levels {
        // Ties go to the first that is tried, which leaves later levels lower.
        let mut winner: Option<Best> = None;
        for lowest_level in members(set).rev() {
            let rest = set ^ (1 << lowest_level);
            let with_rest = members(rest).map(|upper| costs.of_pair(upper, lowest_level));
            let cost = best[rest].cost + with_rest.sum::<f64>();
            if winner.is_none_or(|winner| cost.total_cmp(&winner.cost).is_lt()) {
                winner = Some(Best { cost, lowest_level });
            }
        }
        best[set] = winner.unwrap_or_default();
    }

    // Read the order back, from the bottom.
    let mut order = Vec::new();
    let mut remaining = all_levels;
    while remaining != 0 {
        let level = best[remaining].lowest_level;
        order.push(level);
        remaining ^= 1 << level;
    }
    order.reverse();
    order
}

/// The levels in a bit mask, rising.
fn members(set: usize) -> impl DoubleEndedIterator<Item = usize> {
    (0..MAX_EXACT_LEVELS).filter(move |level| set & (1 << level) != 0)
}

/// Takes out each level in turn, and puts it back at the highest of the places that cost least.
fn sifted_order(initial: &[usize], costs: &PairCosts) -> Vec<usize> {
    let mut order = initial.to_vec();
    for _ in 0..SIFTING_ROUNDS {
        for level in 0..costs.level_count {
            order.retain(|other| *other != level);

            // Move it down from the top. Each step changes the cost of only one pair.
            let mut change: f64 = 0.0;
            let mut min_change = 0.0;
            let mut best_rank = 0;
            for (rank, &passed) in order.iter().enumerate() {
                change += costs.of_pair(passed, level) - costs.of_pair(level, passed);
                if change.total_cmp(&min_change).is_lt() {
                    min_change = change;
                    best_rank = rank + 1;
                }
            }
            order.insert(best_rank, level);
        }
    }
    order
}
