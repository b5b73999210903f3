//! What a plot type works with: its rows, the scales of its looks, and a canvas.
//!
//! A mark takes three steps, each a type: [`Mark::prepare`] works in data space, once;
//! [`PageFit::fit`] is given the panels, in each round of layout; [`Drawing::draw`] paints.

mod appearance;
mod bar_counts;
mod bin_rule;
mod binned;
mod canvas;
mod contract;
mod counts;
mod densities;
mod grid;
mod ink;
mod labels;
mod legends;
mod numerals;
mod partition;
mod plan;
mod rows;
mod samples;
mod slots;
mod step;
mod symbol;
mod tiling;
mod totals;
mod view;

use std::cell::OnceCell;
use std::sync::Arc;

use serde_json::Value;

pub(crate) use appearance::{Aesthetics, Appearance};
pub(crate) use bar_counts::skyline;
pub(crate) use bin_rule::{BinRule, Binning};
pub(crate) use binned::BinPainter;
pub(crate) use canvas::{Canvas, Panel};
pub(crate) use contract::*;
pub(crate) use counts::{CountColors, CountShow};
pub(crate) use densities::Estimate;
pub(crate) use grid::Grid;
pub(crate) use labels::Label;
pub(crate) use numerals::Numerals;
pub(crate) use plan::*;
pub(crate) use rows::{Group, Rows, Series};
pub(crate) use samples::Mean;
pub(crate) use slots::{Facets, Slot, Slots};
pub(crate) use step::Step;
pub(crate) use symbol::{DASHES, SHAPES};
pub(crate) use tiling::{Tile, Tiles, Tiling, TilingOptions};
pub(crate) use totals::{Position, Summary, Total};
pub(crate) use view::{BracketSpan, View};

use crate::data::Table;
use crate::diagnostic::{Code, Problem, Span, Spanned};
use crate::page::{Axis, Color, Pt, Xy};
use crate::scale::{AxisKind, DomainRequest, Levels};
use crate::spec::{Channel, WeightType};
use crate::theme::Theme;

/// One layer, tied to its data.
pub(crate) struct Layer<'a> {
    /// Where the spec names the mark.
    pub span: Span,
    pub table: Arc<Table>,
    /// The rows in each panel of the plot.
    pub facets: Vec<Rows>,
    /// The weight of each row of the table.
    pub table_weights: Option<Arc<Vec<f64>>>,
    /// For each panel, a number that the panels which share its scale have too.
    pub scale_groups: Vec<Xy<usize>>,
    /// The names of the columns on the axes.
    pub columns: Xy<Option<String>>,
    pub axes: Xy<AxisKind>,
    pub aesthetics: Aesthetics,
    /// The texts that the `label` channel stands for.
    pub labels: Option<Arc<Levels>>,
    pub weight_type: WeightType,
    pub slots: Slots,
    pub siblings: Siblings,
    /// Set before a mark whose plan needs it is prepared.
    pub view: OnceCell<View>,
    pub theme: &'a Theme,
}

impl Layer<'_> {
    pub fn error(&self, code: Code, message: impl Into<String>) -> Problem {
        Problem::error(code, message).at(self.span)
    }

    /// A row's label, unless it is blank.
    pub fn label_of(&self, rows: &Rows, row: usize) -> Option<&str> {
        let place = Some(rows.get(Channel::Label)?[row]).filter(|place| !place.is_nan())?;
        Some(&self.labels.as_ref()?.names[place as usize])
    }

    /// A group's look, in `usual` where no channel, name or style gives it a colour.
    pub fn look_or(&self, appearance: &Appearance, default: Color) -> Appearance {
        let has_own = self.aesthetics.color.is_some()
            || self.aesthetics.name.is_some()
            || self.aesthetics.style.color.is_some();
        Appearance {
            color: if has_own { appearance.color } else { default },
            ..*appearance
        }
    }

    /// A group's look for a curve, which stands out from data of one colour under it.
    pub fn accented(&self, appearance: &Appearance) -> Appearance {
        if self.siblings.has_data_under && self.aesthetics.ink == self.theme.ink {
            self.look_or(appearance, self.theme.accent())
        } else {
            *appearance
        }
    }

    /// The rows of the fullest panel.
    pub fn most_rows(&self) -> usize {
        self.facets.iter().map(Rows::len).max().unwrap_or(0)
    }

    /// For each panel, room for the x and y of its rows.
    pub fn domain_requests(&self) -> Vec<Xy<DomainRequest>> {
        self.facets
            .iter()
            .map(|rows| Xy::from_fn(|axis| DomainRequest::of(rows.along(axis), &self.axes[axis])))
            .collect()
    }

    /// Fails if the weights cannot be taken as counts.
    pub fn check_weights_count(&self) -> Result<(), Problem> {
        if self.weight_type == WeightType::Precision {
            return Err(self
                .error(Code::InvalidWeight, "precision weights cannot be counted")
                .help("use `type: frequency` or `type: sampling`, or add `weight: null` to this layer"));
        }
        Ok(())
    }

    /// Fails for weights with which the usual formula for `what` would be wrong.
    pub fn check_weights_give_intervals(&self, what: &str) -> Result<(), Problem> {
        if self.weight_type == WeightType::Frequency {
            return Ok(());
        }
        Err(self.error(Code::InvalidWeight, format!("{what} would be wrong with these weights, which do not count rows"))
.help("compute the interval from the study's design, and draw it with `low` and `high` on an `errorbar` or a `ribbon`"))
    }

    /// The size of one unit of an axis in spaced values: a day on a date axis, and else 1.
    pub fn unit(&self, axis: Axis) -> f64 {
        if matches!(self.axes[axis], AxisKind::Date) {
            crate::base::calendar::DAY
        } else {
            1.0
        }
    }

    /// Reads a value that an option gives for an axis, and spaces it.
    pub fn read_transformed(&self, axis: Axis, text: &Spanned<String>) -> Result<f64, Problem> {
        self.axes[axis]
            .read(text)
            .map(|value| self.axes[axis].transform().forward(value))
    }

    /// A spaced value as `plotc stats` gives it: in data units, less the noise of the way back.
    pub fn transformed_json(&self, axis: Axis, transformed: f64) -> Value {
        self.axes[axis].json(crate::base::number::significant(
            self.axes[axis].transform().inverse(transformed),
            14,
        ))
    }

    /// How many observations some rows are. Only frequency weights add to that.
    pub fn sample_size(&self, rows: &Rows) -> f64 {
        if self.weight_type == WeightType::Frequency {
            rows.count()
        } else {
            rows.len() as f64
        }
    }

    /// The rows split by colour, shape, dash and group, in the order of the levels.
    pub fn series(&self, rows: &Rows) -> Vec<Series> {
        self.partition(rows, None)
            .into_iter()
            .map(|(_, group, rows)| Series { group, rows })
            .collect()
    }

    /// Each panel's series, with their rows sorted along an axis.
    pub fn sorted_series(&self, axis: Axis) -> Vec<Vec<Series>> {
        let sorted = |series: Series| Series {
            rows: series.rows.sorted(axis),
            ..series
        };
        self.facets
            .iter()
            .map(|rows| self.series(rows).into_iter().map(sorted).collect())
            .collect()
    }

    /// The diameter of points. It falls in steps as they grow many, so that one more row rarely changes it.
    pub fn point_size(&self) -> Pt {
        const STEPS: [(usize, f64); 5] = [
            (50, 4.8),
            (500, 4.0),
            (2_000, 3.2),
            (10_000, 2.3),
            (50_000, 1.5),
        ];
        let size = STEPS
            .iter()
            .find(|(most, _)| self.most_rows() < *most)
            .map_or(1.0, |(_, size)| *size);
        let in_grid = match self.facets.len() {
            _ if self.most_rows() < 50 => 1.0,
            ..4 => 1.0,
            4..9 => 0.8,
            _ => 0.65,
        };
        self.theme
            .point_size
            .unwrap_or(Pt(size) * in_grid * (self.theme.font_size / Pt(9.0)))
    }

    /// The table of a mark that draws each row.
    pub fn point_records(&self, series: &[Series]) -> Vec<Record> {
        let records = series.iter().flat_map(|Series { group, rows }| {
            let drawn = rows.points().filter(|(x, y)| !x.is_nan() && !y.is_nan());
            drawn.map(|(x, y)| {
                record([
                    ("x", rows.json(Axis::X, x)),
                    ("y", rows.json(Axis::Y, y)),
                    ("group", self.group_json(*group)),
                ])
            })
        });
        records.collect()
    }

    /// The levels that make a group, each column's once.
    pub fn group_names(&self, group: Group) -> Vec<&str> {
        let mut named: Vec<(&str, &str)> = Vec::new();
        for channel in Group::CHANNELS {
            if let Some(((column, levels), level)) =
                self.aesthetics.levels(channel).zip(group.level(channel))
                && named.iter().all(|(known, _)| *known != column)
            {
                named.push((column, &levels.names[level]));
            }
        }
        named.into_iter().map(|(_, name)| name).collect()
    }

    /// A group as `plotc stats` gives it: its level, a list if there are several, or null.
    pub fn group_json(&self, group: Group) -> Value {
        match self.group_names(group)[..] {
            [] => Value::Null,
            [only] => only.into(),
            ref several => several.into(),
        }
    }
}
