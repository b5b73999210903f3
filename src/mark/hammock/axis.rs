//! One axis of a hammock plot: its stations, and the station of each row.

use std::sync::Arc;

use serde_json::Value;

use super::options::{Bins, Display, Hammock, HammockColumn, Order, OrderRule};
use crate::base::number;
use crate::data::{Categories, Column, Kind};
use crate::diagnostic::limits;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::layer::Layer;
use crate::scale::{AxisKind, Interval, LevelCounts, Transform, round_width};
use crate::spec::{self, ColumnType};
use crate::stat::{Edges, distinct};
use crate::text::RichText;

pub(super) struct Stations {
    pub name: String,
    pub title: RichText,
    pub display: Display,
    /// `Text` for any categories.
    pub kind: Kind,
    pub column: Arc<Column>,
    /// The values at the foot and the head of an axis of numbers.
    pub range: Interval,
    pub stops: Stops,
}

pub(super) enum Stops {
    Levels {
        names: Vec<String>,
        codes: Arc<Categories>,
        /// The level of each code.
        of_code: Vec<usize>,
        /// Each level's place from the top, among `places` that are evenly spaced.
        ranks: Vec<usize>,
        places: usize,
        /// Whether the ranks may change to reduce crossings.
        is_free: bool,
    },
    Values(Vec<f64>),
    Bins(Edges),
}

impl Stations {
    pub fn new(
        spec: &HammockColumn,
        options: &Hammock,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<Stations, Reported> {
        let mut column = layer.table.column(&spec.column, report)?;
        let kind = match spec.r#type {
            Some(ColumnType::Number) => Kind::Number,
            Some(ColumnType::Date) => Kind::Date,
            None if matches!(column.kind, Kind::Number | Kind::Date)
                && !column.is_code
                && spec.order.is_none() =>
            {
                column.kind
            }
            _ => Kind::Text,
        };
        if kind != Kind::Text && kind != column.kind {
            column = Arc::new(column.converted(kind));
        }
        let is_summary = |display: &Display| matches!(display, Display::Box | Display::Violin);
        let for_numbers = spec.bins.as_ref().map(|bins| bins.span).or(spec
            .display
            .as_ref()
            .filter(|display| is_summary(display))
            .map(|display| display.span));
        if let Some(span) = if kind == Kind::Text {
            for_numbers
        } else {
            spec.order.as_ref().map(|order| order.span)
        } {
            let message = format!(
                "this option does not apply to {}, which holds {}",
                quoted(&spec.column),
                if kind == Kind::Text {
                    "categories"
                } else {
                    "numbers or dates"
                }
            );
            return Err(report.fail(
                Problem::error(Code::UnusedOption, message)
                    .at(span)
                    .help("remove it, or change the column's `type`"),
            ));
        }
        let (stops, range) = if kind == Kind::Text {
            (
                levels(spec, options, &column, layer, report)?,
                Interval::default(),
            )
        } else {
            numbers(spec, &column, layer, report)?
        };
        let default = options
            .display
            .filter(|display| kind != Kind::Text || !is_summary(display));
        Ok(Stations {
            name: spec.column.value.clone(),
            title: spec.label.as_ref().map_or_else(
                || RichText::plain(&spec.column),
                |label| RichText::markup(label),
            ),
            display: spec
                .display
                .as_ref()
                .map(|display| display.value)
                .or(default)
                .unwrap_or_default(),
            kind,
            column,
            range,
            stops,
        })
    }

    /// How many stations there are. The one after the last stands for a missing value.
    pub fn count(&self) -> usize {
        match &self.stops {
            Stops::Levels { names, .. } => names.len(),
            Stops::Values(values) => values.len(),
            Stops::Bins(edges) => edges.count(),
        }
    }

    /// The station of a row of the table.
    #[inline(always)]
    pub fn of(&self, row: usize) -> usize {
        match &self.stops {
            Stops::Levels {
                codes,
                of_code,
                names,
                ..
            } => of_code
                .get(codes.codes[row] as usize)
                .copied()
                .unwrap_or(names.len()),
            _ if self.column.numbers()[row].is_nan() => self.count(),
            Stops::Values(values) => {
                values.partition_point(|value| *value < self.column.numbers()[row])
            }
            Stops::Bins(edges) => edges.bin(self.column.numbers()[row]),
        }
    }

    pub fn value(&self, station: usize) -> f64 {
        match &self.stops {
            Stops::Levels { ranks, .. } => ranks[station] as f64,
            Stops::Values(values) => values[station],
            Stops::Bins(edges) => number::significant(edges.middle(station), 14),
        }
    }

    /// How far down the axis a number is, from 0 to 1.
    pub fn depth_of(&self, value: f64) -> f64 {
        if self.range.length() > 0.0 {
            1.0 - self.range.share(value)
        } else {
            0.5
        }
    }

    /// How far down a station is; `None` for the missing one.
    pub fn depth(&self, station: usize) -> Option<f64> {
        (station < self.count()).then(|| match &self.stops {
            // A few levels keep off the ends, so that connectors are less steep.
            Stops::Levels { ranks, places, .. } => {
                (ranks[station] as f64 + 0.2) / (*places as f64 - 0.6)
            }
            _ => self.depth_of(self.value(station)),
        })
    }

    pub fn axis_kind(&self) -> AxisKind {
        if self.kind == Kind::Date {
            AxisKind::Date
        } else {
            AxisKind::Number(Transform::Linear)
        }
    }

    pub fn json(&self, station: usize) -> Value {
        match &self.stops {
            _ if station == self.count() => Value::Null,
            Stops::Levels { names, .. } => names[station].as_str().into(),
            _ => self.axis_kind().json(self.value(station)),
        }
    }

    pub fn label(&self, station: usize) -> RichText {
        match self.json(station) {
            Value::Null => RichText::formula("missing"),
            Value::String(text) => RichText::plain(&text),
            _ => RichText::plain(&number::readable(self.value(station))),
        }
    }
}

fn table_rows<'a>(layer: &'a Layer<'_>) -> impl Iterator<Item = usize> + Clone + 'a {
    layer
        .facets
        .iter()
        .flat_map(|rows| (0..rows.len()).map(|row| rows.table_row(row)))
}

fn levels(
    spec: &HammockColumn,
    options: &Hammock,
    column: &Column,
    layer: &Layer<'_>,
    report: &mut Report,
) -> Result<Stops, Reported> {
    let explicit = spec
        .order
        .as_ref()
        .map(|order| order.value.clone())
        .or(options.order.map(Order::Text));
    let order = explicit.as_ref().and_then(|order| match order {
        Order::List(names) => Some(spec::Order::List(names.clone())),
        Order::Text(OrderRule::Data) => Some(spec::Order::Text(spec::OrderRule::Data)),
        Order::Text(OrderRule::Count) => Some(spec::Order::Text(spec::OrderRule::Count)),
        Order::Text(OrderRule::Natural) => Some(spec::Order::Text(spec::OrderRule::Natural)),
        Order::Text(OrderRule::Crossings) => None,
    });
    let (codes, mut census) = (column.categories(), LevelCounts::default());
    census.add(
        &codes,
        column.has_level_order,
        table_rows(layer),
        layer
            .table_weights
            .as_ref()
            .map(|weights| weights.as_slice()),
        None,
    );
    let levels = census.ordered(order.as_ref(), spec::OrderRule::Natural, report);
    report.take(limits::LEVELS.check(levels.len()).map_err(|problem| {
        problem
            .at(spec.column.span)
            .help("filter or group the levels")
    }))?;
    let of_code = codes
        .levels
        .iter()
        .map(|name| levels.position(name).unwrap_or(levels.len()))
        .collect();
    let is_free = matches!(explicit, Some(Order::Text(OrderRule::Crossings)));
    Ok(Stops::Levels {
        ranks: (0..levels.len()).collect(),
        places: levels.len(),
        names: levels.names,
        codes,
        of_code,
        is_free,
    })
}

fn numbers(
    spec: &HammockColumn,
    column: &Column,
    layer: &Layer<'_>,
    report: &mut Report,
) -> Result<(Stops, Interval), Reported> {
    column
        .unreadable_warning(&spec.column, &layer.table)
        .into_iter()
        .for_each(|warning| report.add(warning.at(spec.column.span)));
    let values = table_rows(layer).map(|row| column.numbers()[row]);
    let is_whole_table = matches!(&layer.facets[..], [rows] if rows.len() == layer.table.len());
    let range = if is_whole_table {
        Interval::of_many(column.numbers())
    } else {
        Interval::of(values.clone())
    };
    let rows: f64 = layer
        .facets
        .iter()
        .map(|rows| layer.sample_size(rows))
        .sum();
    let most = match spec.bins.as_ref().map(|bins| bins.value) {
        Some(Bins::Number(count)) if !range.is_empty() => {
            report.take(layer.check_bins(count.0 as f64))?;
            return Ok((
                Stops::Bins(Edges::with_bin_count(range.low, range.high, count.0)),
                range,
            ));
        }
        Some(Bins::Flag(true)) => 1,
        Some(_) => usize::MAX,
        None if rows > 20_000.0 => 100,
        None => 2_000,
    };
    if let Some(values) = distinct(values, most) {
        return Ok((Stops::Values(values), range));
    }
    let unit = if column.kind == Kind::Date {
        crate::base::calendar::DAY
    } else {
        1.0
    };
    let width = round_width(range.length() / unit / 50.0);
    if spec.bins.is_none() {
        let message = format!(
            "{} has over {most} values, which are gathered into bins {} wide",
            quoted(&spec.column),
            number::plain(width)
        );
        report.add(
            Problem::note(Code::ValuesBinned, message)
                .at(spec.column.span)
                .help("set `bins` for this column to choose, or `bins: false`"),
        );
    }
    let edges = Edges::with_bin_width(range.low, range.high, 0.0, width * unit);
    let range = Interval::of(edges.ends());
    Ok((Stops::Bins(edges), range))
}

/// Gives levels of one name one height on all these axes.
pub(super) fn share_levels(axes: Vec<&mut Stations>) {
    let mut all: Vec<String> = Vec::new();
    let mut are_natural = true;
    for axis in &axes {
        if let Stops::Levels { names, .. } = &axis.stops {
            let mut natural = names.clone();
            crate::scale::natural_order(&mut natural);
            are_natural &= natural == *names;
            all.extend(
                names
                    .iter()
                    .filter(|name| !all.contains(name))
                    .cloned()
                    .collect::<Vec<String>>(),
            );
        }
    }
    if are_natural {
        crate::scale::natural_order(&mut all);
    }
    let all = crate::scale::Levels::new(all);
    for axis in axes {
        if let Stops::Levels {
            names,
            ranks,
            places,
            is_free,
            ..
        } = &mut axis.stops
        {
            (*ranks, *places, *is_free) = (
                names.iter().filter_map(|name| all.position(name)).collect(),
                all.len(),
                false,
            );
        }
    }
}
