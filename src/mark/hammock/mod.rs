//! The hammock plot of Schonlau (2003).
//!
//! Each column is an axis of stations: its levels, its values or its bins. Neighbouring axes are joined
//! by connectors whose width, at right angles to them on the page, is in proportion to their count.

mod axis;
mod connector;
mod crossings;
mod descriptor;
mod drawing;
mod geometry;
mod options;

use std::collections::BTreeMap;

use self::axis::Stations;
pub(super) use self::options::Hammock;
use self::options::{Display, SameScale};
use crate::data::Kind;
use crate::diagnostic::wording::{quoted, suggestion};
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::expr;
use crate::layer::{Layer, Mark, MarkType, Plan, Prepared, Role, Rows, View};
use crate::page::Xy;
use crate::scale::Interval;
use crate::spec::{Channel, LegendPlace};
use crate::stat::count_cells;

impl MarkType for Hammock {
    const NAME: &'static str = "hammock";
    const MAIN: Option<&'static str> = Some("columns");
    const PLOT: &'static str = "hammock plot";
    const CHANNELS: &'static [Channel] = &[Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "opacity", "line_width"];
}

/// The rows that go from one station to a station of the next axis.
struct Link {
    from: usize,
    to: usize,
    /// The count of each group that has any, in order.
    parts: Vec<(usize, f64)>,
}

/// The counts of one panel.
struct Flows {
    /// For each pair of neighbouring axes.
    links: Vec<Vec<Link>>,
    /// For each axis, the count of each station and group.
    totals: Vec<BTreeMap<usize, Vec<(usize, f64)>>>,
    descriptors: Vec<descriptor::Summary>,
}

fn total(parts: &[(usize, f64)]) -> f64 {
    parts.iter().map(|(_, count)| count).sum()
}

/// A hammock plot in data space.
struct Net<'a> {
    options: &'a Hammock,
    layer: &'a Layer<'a>,
    axes: Vec<Stations>,
    facets: Vec<Flows>,
}

impl Mark for Hammock {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if self.columns.len() < 2 {
            return Err(Problem::error(
                Code::InvalidValue,
                "a hammock plot needs at least two columns",
            )
            .at(self.columns.span)
            .help("list them, as in `columns: [before, after]`"));
        }
        let needs = self
            .columns
            .iter()
            .filter(|_| self.missing == Some(false))
            .map(|spec| spec.column.0.clone())
            .collect();
        Ok(Plan {
            required: needs,
            is_bare: true,
            legend: Some(LegendPlace::Top),
            ..Plan::new(Role::Unused, Role::Unused)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        if let Some(highlight) = self
            .highlight
            .as_ref()
            .filter(|_| layer.aesthetics.color.is_some())
        {
            return Err(report.fail(
                Problem::error(
                    Code::ConflictingOptions,
                    "`highlight` and `color` both colour the rows",
                )
                .at(highlight.span)
                .help("keep one; `color: null` clears an inherited one"),
            ));
        }
        let axes = diagnostic::all(
            self.columns
                .iter()
                .map(|spec| Stations::new(spec, self, layer, report)),
        );
        let highlight = self
            .highlight
            .as_ref()
            .map(|condition| expr::evaluate_condition(condition, &layer.table, report))
            .transpose();
        let (mut axes, highlight) = (axes?, highlight?);
        report.take(self.share_scales(&mut axes))?;
        let flags = highlight.as_ref().map(|column| column.numbers().as_slice());
        if let Some(condition) = self
            .highlight
            .as_ref()
            .filter(|_| flags.is_some_and(|flags| !flags.contains(&1.0)))
        {
            report.add(
                Problem::warning(Code::NoRows, "the condition highlights no row")
                    .at(condition.span)
                    .help("check its values"),
            );
        }
        let facets: Vec<Flows> = layer
            .facets
            .iter()
            .map(|rows| flows(&axes, rows, flags, layer))
            .collect();
        report.take(
            layer.check_bins(
                facets
                    .iter()
                    .flat_map(|flows| &flows.links)
                    .map(Vec::len)
                    .sum::<usize>() as f64,
            ),
        )?;
        crossings::reduce(&mut axes, &facets);
        Ok(Prepared::to_page(
            vec![Xy::default(); facets.len()],
            Net {
                options: self,
                layer,
                axes,
                facets,
            },
        ))
    }
}

impl Hammock {
    fn share_scales(&self, axes: &mut [Stations]) -> Result<(), Problem> {
        let Some(explicit) = &self.same_scale else {
            return Ok(());
        };
        let names = || self.columns.iter().map(|spec| spec.column.as_str());
        let is_named = |index: usize| match &explicit.value {
            SameScale::Flag(is_shared) => *is_shared,
            SameScale::List(listed) => listed
                .iter()
                .any(|name| name.value == self.columns[index].column.value),
        };
        if let SameScale::List(listed) = &explicit.value
            && let Some(name) = listed
                .iter()
                .find(|name| names().all(|known| known != name.value))
        {
            return Err(Problem::error(
                Code::UnknownColumn,
                format!("{} is not among `columns`", quoted(name)),
            )
            .at(name.span)
            .help(suggestion(name, "columns", names())));
        }
        let mut sharing: Vec<&mut Stations> = axes
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| is_named(*index))
            .map(|(_, axis)| axis)
            .collect();
        for kind in [Kind::Number, Kind::Date] {
            let range = sharing
                .iter()
                .filter(|axis| axis.kind == kind)
                .fold(Interval::default(), |range, axis| range.union(axis.range));
            sharing
                .iter_mut()
                .filter(|axis| axis.kind == kind)
                .for_each(|axis| axis.range = range);
        }
        axis::share_levels(
            sharing
                .into_iter()
                .filter(|axis| axis.kind == Kind::Text)
                .collect(),
        );
        Ok(())
    }
}

fn flows(axes: &[Stations], rows: &Rows, flags: Option<&[f64]>, layer: &Layer<'_>) -> Flows {
    let colors = rows.get(Channel::Color);
    let groups = layer
        .aesthetics
        .color_levels()
        .map_or(if flags.is_some() { 2 } else { 1 }, |scale| {
            scale.levels.len()
        });
    let group = |row: usize| {
        colors.map_or_else(
            || flags.map_or(0, |flags| usize::from(flags[rows.table_row(row)] == 1.0)),
            |levels| levels[row] as usize,
        )
    };
    let links_of = |pair: &[Stations]| {
        let cell = |row: usize| {
            [
                pair[0].of(rows.table_row(row)),
                pair[1].of(rows.table_row(row)) * groups + group(row),
            ]
            .map(|index| index as i64)
        };
        let last = [
            pair[0].count() as i64,
            ((pair[1].count() + 1) * groups) as i64,
        ];
        let cells: Vec<(usize, usize, f64)> = count_cells(
            rows.len(),
            |batch| batch.map(cell),
            rows.weights(),
            [[0, 0], last],
        )
        .into_iter()
        .map(|([from, to], count)| (from as usize, to as usize, count))
        .collect();
        let link = |cells: &[(usize, usize, f64)]| Link {
            from: cells[0].0,
            to: cells[0].1 / groups,
            parts: cells
                .iter()
                .map(|(_, to, count)| (to % groups, *count))
                .collect(),
        };
        cells
            .chunk_by(|one, other| (one.0, one.1 / groups) == (other.0, other.1 / groups))
            .map(link)
            .collect::<Vec<Link>>()
    };
    let links: Vec<Vec<Link>> = axes.windows(2).map(links_of).collect();
    let totals_of = |axis: usize| {
        let mut totals: BTreeMap<usize, BTreeMap<usize, f64>> = BTreeMap::new();
        for link in &links[axis.saturating_sub(1)] {
            let station = totals
                .entry(if axis == 0 { link.from } else { link.to })
                .or_default();
            link.parts
                .iter()
                .for_each(|(group, count)| *station.entry(*group).or_default() += count);
        }
        totals
            .into_iter()
            .map(|(station, parts)| (station, parts.into_iter().collect()))
            .collect()
    };
    let describe = |axis: &Stations| {
        if matches!(axis.display, Display::Box | Display::Violin) {
            descriptor::Summary::new(axis, rows, layer)
        } else {
            descriptor::Summary::None
        }
    };
    Flows {
        totals: (0..axes.len()).map(totals_of).collect(),
        links,
        descriptors: axes.iter().map(describe).collect(),
    }
}
