//! The statistics of one panel: a contingency table for each pair of neighbouring axes, and the
//! totals on each axis. A count is a sum of weights, and what no row has is left out.

use std::collections::BTreeMap;

use super::axis::HammockAxis;
use super::distribution::Distribution;
use super::groups::RowGroups;
use crate::layer::{Layer, Rows};
use crate::stat::{Binning, CellBounds};

pub(super) struct PanelStats {
    /// For each axis but the last, the connectors to the next, ordered by `from` and then by `to`.
    pub connectors: Vec<Vec<Connector>>,
    pub axes: Vec<AxisStats>,
}

/// The rows that go from a category of one axis to a category of the next.
pub(super) struct Connector {
    pub from: usize,
    pub to: usize,
    pub counts: GroupCounts,
}

/// What the descriptor of one axis shows.
pub(super) struct AxisStats {
    /// The rows in each category.
    pub totals: BTreeMap<usize, GroupCounts>,
    pub distribution: Option<Distribution>,
}

/// Some rows counted by group, in the order of the groups.
pub(super) struct GroupCounts(pub Vec<GroupCount>);

#[derive(Clone, Copy)]
pub(super) struct GroupCount {
    pub group: usize,
    pub count: f64,
}

impl GroupCounts {
    pub fn total(&self) -> f64 {
        self.0.iter().map(|part| part.count).sum()
    }
}

impl PanelStats {
    /// `highlight_flags` has a 1 for each highlighted row of the table.
    pub fn new(
        axes: &[HammockAxis],
        rows: &Rows,
        highlight_flags: Option<&[f64]>,
        layer: &Layer<'_>,
    ) -> PanelStats {
        let groups = RowGroups::new(rows, highlight_flags, layer);
        let mut connectors = Vec::new();
        for pair in axes.windows(2) {
            connectors.push(cross_tabulate(&pair[0], &pair[1], rows, &groups));
        }

        // Every row is in one connector of each pair, so totals need no further pass over the rows.
        let mut axis_stats = Vec::new();
        for (index, axis) in axes.iter().enumerate() {
            let totals = match index {
                0 => totals_by(&connectors[0], |connector| connector.from),
                _ => totals_by(&connectors[index - 1], |connector| connector.to),
            };
            axis_stats.push(AxisStats {
                totals,
                distribution: Distribution::of(axis, rows, layer),
            });
        }

        PanelStats {
            connectors,
            axes: axis_stats,
        }
    }

    pub fn all_connectors(&self) -> impl Iterator<Item = &Connector> {
        self.connectors.iter().flatten()
    }

    /// The count of all the panel's rows.
    pub fn total(&self) -> f64 {
        self.axes[0].totals.values().map(GroupCounts::total).sum()
    }
}

/// Counts rows by their category on two axes, and by group.
fn cross_tabulate(
    left: &HammockAxis,
    right: &HammockAxis,
    rows: &Rows,
    groups: &RowGroups<'_>,
) -> Vec<Connector> {
    // A grid has only two dimensions, so the second holds both the right category and the group.
    let bounds = CellBounds {
        min: [0, 0],
        max: [
            left.missing_category() as i64,
            ((right.missing_category() + 1) * groups.count) as i64,
        ],
    };
    let cell_of = |row: usize| {
        let table_row = rows.table_row(row);
        let from = left.category_of(table_row);
        let to_and_group = right.category_of(table_row) * groups.count + groups.of(row);
        [from as i64, to_and_group as i64]
    };
    let binning = Binning::new(rows.len(), bounds, |batch| batch.map(cell_of));

    // Cells come in order, so the groups of one connector follow each other.
    let mut connectors: Vec<Connector> = Vec::new();
    for ([from, to_and_group], count) in binning.counts(rows.weights()) {
        let from = from as usize;
        let to = to_and_group as usize / groups.count;
        let group = to_and_group as usize % groups.count;
        let part = GroupCount { group, count };
        match connectors.last_mut() {
            Some(last) if last.from == from && last.to == to => last.counts.0.push(part),
            _ => connectors.push(Connector {
                from,
                to,
                counts: GroupCounts(vec![part]),
            }),
        }
    }
    connectors
}

/// Adds up connectors by the category at one of their ends.
fn totals_by(
    connectors: &[Connector],
    category_of: impl Fn(&Connector) -> usize,
) -> BTreeMap<usize, GroupCounts> {
    let mut sums: BTreeMap<usize, BTreeMap<usize, f64>> = BTreeMap::new();
    for connector in connectors {
        let by_group = sums.entry(category_of(connector)).or_default();
        for part in &connector.counts.0 {
            *by_group.entry(part.group).or_default() += part.count;
        }
    }

    let mut totals = BTreeMap::new();
    for (category, by_group) in sums {
        let parts = by_group
            .into_iter()
            .map(|(group, count)| GroupCount { group, count });
        totals.insert(category, GroupCounts(parts.collect()));
    }
    totals
}
