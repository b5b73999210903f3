//! Orders levels so that few rows cross.
//!
//! One axis at a time takes the best order for its neighbours as they stand, until none gains. The
//! order is exact for up to [`EXACT`] levels, and else found by moving each level to its best place.

use super::axis::{Stations, Stops};
use super::{Flows, total};

const EXACT: usize = 12;
/// Past this many levels the table of pairs would be too large, and levels go by their mean height.
const MOST_PAIRED: usize = 600;

pub(super) fn reduce(axes: &mut [Stations], facets: &[Flows]) {
    const MOST_SWEEPS: usize = 12;
    for sweep in 0..MOST_SWEEPS {
        let mut has_gained = false;
        for step in 0..axes.len() {
            // The first sweep looks only leftward, which carries one order through the whole plot.
            let index = if sweep % 2 == 0 {
                step
            } else {
                axes.len() - 1 - step
            };
            let Stops::Levels {
                ranks,
                is_free: true,
                ..
            } = &axes[index].stops
            else {
                continue;
            };
            let looks_right = sweep > 0
                || axes
                    .get(index + 1)
                    .is_some_and(|next| !matches!(next.stops, Stops::Levels { is_free: true, .. }));
            let sides: Vec<Ends> = [false, true]
                .into_iter()
                .filter(|is_right| !is_right || looks_right)
                .filter_map(|is_right| ends(axes, facets, index, is_right))
                .collect();
            let mut order: Vec<usize> = (0..ranks.len()).collect();
            order.sort_by_key(|level| ranks[*level]);
            if let Some(better) = better_order(order, &sides)
                && let Stops::Levels { ranks, .. } = &mut axes[index].stops
            {
                better
                    .into_iter()
                    .enumerate()
                    .for_each(|(rank, level)| ranks[level] = rank);
                has_gained = true;
            }
        }
        if !has_gained && sweep > 0 {
            return;
        }
    }
}

/// For each level, the depths at which its links end on one neighbour, rising, with their counts.
type Ends = Vec<Vec<(f64, f64)>>;

fn ends(axes: &[Stations], facets: &[Flows], index: usize, is_right: bool) -> Option<Ends> {
    let neighbour = if is_right {
        index + 1
    } else {
        index.checked_sub(1)?
    };
    let other = axes.get(neighbour)?;
    let mut ends: Ends = vec![Vec::new(); axes[index].count()];
    for link in facets
        .iter()
        .flat_map(|flows| &flows.links[index.min(neighbour)])
    {
        let (own, far) = if is_right {
            (link.from, link.to)
        } else {
            (link.to, link.from)
        };
        ends.get_mut(own)
            .into_iter()
            .for_each(|ends| ends.push((other.depth(far).unwrap_or(2.0), total(&link.parts))));
    }
    ends.iter_mut()
        .for_each(|ends| ends.sort_by(|one, other| one.0.total_cmp(&other.0)));
    Some(ends)
}

/// The pairs of rows that cross if `upper` stands above `lower`.
fn crossings(upper: &[(f64, f64)], lower: &[(f64, f64)]) -> f64 {
    let (mut passed, mut rest) = (0.0, lower.iter().peekable());
    let crossed = |(depth, count): &(f64, f64)| {
        while let Some((_, count)) = rest.next_if(|(other, _)| other < depth) {
            passed += count;
        }
        count * passed
    };
    upper.iter().map(crossed).sum()
}

fn better_order(order: Vec<usize>, sides: &[Ends]) -> Option<Vec<usize>> {
    let count = order.len();
    if count > MOST_PAIRED {
        let mean = |level: usize| {
            let (sum, weight) = sides
                .iter()
                .flat_map(|ends| &ends[level])
                .fold((0.0, 0.0), |(sum, weight), (depth, count)| {
                    (sum + depth * count, weight + count)
                });
            sum / weight
        };
        let mut sorted = order.clone();
        sorted.sort_by(|one, other| mean(*one).total_cmp(&mean(*other)));
        return (sorted != order).then_some(sorted);
    }
    let costs: Vec<Vec<f64>> = (0..count)
        .map(|upper| {
            (0..count)
                .map(|lower| {
                    sides
                        .iter()
                        .map(|ends| crossings(&ends[upper], &ends[lower]))
                        .sum()
                })
                .collect()
        })
        .collect();
    let cost = |order: &[usize]| {
        (0..count)
            .flat_map(|upper| (upper + 1..count).map(move |lower| (upper, lower)))
            .map(|(upper, lower)| costs[order[upper]][order[lower]])
            .sum::<f64>()
    };
    let found = if count <= EXACT {
        best_order(&costs)
    } else {
        sifted(order.clone(), &costs)
    };
    (cost(&found) < cost(&order)).then_some(found)
}

/// The best order of every set of levels, from those of its subsets.
fn best_order(costs: &[Vec<f64>]) -> Vec<usize> {
    let members = |set: usize| (0..costs.len()).filter(move |level| set & (1 << level) != 0);
    // The least cost of each set, and the level that then stands lowest.
    let mut best = vec![(0.0, 0); 1 << costs.len()];
    for set in 1..best.len() {
        let with_lowest = |lowest: usize| {
            (
                best[set ^ (1 << lowest)].0
                    + members(set ^ (1 << lowest))
                        .map(|upper| costs[upper][lowest])
                        .sum::<f64>(),
                lowest,
            )
        };
        best[set] = members(set)
            .rev()
            .map(with_lowest)
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .unwrap_or_default();
    }
    let sets = std::iter::successors(Some(best.len() - 1), |set| Some(set ^ (1 << best[*set].1)));
    let mut order: Vec<usize> = sets.take(costs.len()).map(|set| best[set].1).collect();
    order.reverse();
    order
}

fn sifted(mut order: Vec<usize>, costs: &[Vec<f64>]) -> Vec<usize> {
    for level in (0..3).flat_map(|_| 0..costs.len()) {
        order.retain(|other| *other != level);
        let changes = order.iter().scan(0.0, |change, other| {
            *change += costs[*other][level] - costs[level][*other];
            Some(*change)
        });
        let place = [0.0]
            .into_iter()
            .chain(changes)
            .enumerate()
            .min_by(|one, other| one.1.total_cmp(&other.1))
            .map_or(0, |(place, _)| place);
        order.insert(place, level);
    }
    order
}
