//! Small multiples: which panels there are, and which rows go in each.

mod pooled;

use std::ops::Range;

use super::levels::{self, FieldUse};
use crate::compile::bind::{FacetLayout, Faceting};
use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::diagnostic::{Report, Reported, limits};
use crate::layer::{FacetLevel, PerPanel};
use crate::page::{Axis, Xy};
use crate::scale::Levels;
use crate::spec::OrderRule;
use crate::text::RichText;

/// A number in this range is taken for a year, which says what it is without its column's name.
const YEARS: Range<f64> = 1800.0..2200.0;

/// The panels of one plot. A plot with no facets has one.
pub(in crate::compile) struct FacetGrid<'a> {
    /// How many columns and rows there are on the page.
    pub size: Xy<usize>,
    /// In reading order.
    pub facets: PerPanel<Facet>,
    faceting: &'a Faceting,
    /// The levels of each side. A side that the spec does not have has none.
    levels: Xy<Levels>,
}

/// One panel.
pub(in crate::compile) struct Facet {
    /// Its column and row on the page.
    pub cell: Xy<usize>,
    /// Panels that have the same number for an axis share their scale on it.
    pub scale_group: Xy<usize>,
    /// Its level of each faceting column: that of the rows first.
    pub levels: Vec<FacetLevel>,
    /// The text above it and the text on its right.
    pub strips: Xy<Option<RichText>>,
    /// The place of its level on each side.
    level_index: Xy<usize>,
}

impl<'a> FacetGrid<'a> {
    pub(super) fn new(
        plot: &'a SelectedPlot<'a>,
        report: &mut Report,
    ) -> Result<FacetGrid<'a>, Reported> {
        let faceting = plot.faceting;
        let levels = Xy::from_fn(|axis| side_levels(plot, axis, report));
        let counts = Xy::from_fn(|axis| levels[axis].len().max(1));
        let total = counts.x * counts.y;
        if let Err(problem) = limits::PANELS.check(total) {
            let span = plot
                .checked
                .spec
                .facet
                .as_ref()
                .map_or(plot.checked.span, |facet| facet.span);
            return Err(report.fail(problem.at(span).help("facet by a column with fewer levels")));
        }

        for axis in Axis::BOTH {
            if counts[axis] > 1 {
                pooled::warn_of_pooled_layers(plot, axis, report);
            }
        }

        let columns = match faceting.layout {
            FacetLayout::Wrapped { columns } => {
                columns.unwrap_or(default_columns(counts.x)).min(counts.x)
            }
            FacetLayout::Grid | FacetLayout::Matrix(_) => counts.x,
        };
        let sides = Xy::from_fn(|axis| Side::new(faceting, &levels[axis], axis));

        let mut facets = Vec::new();
        for index in 0..total {
            let cell = Xy::new(index % columns, index / columns);
            if faceting
                .pairs()
                .is_some_and(|pairs| !pairs.triangle.has(cell))
            {
                continue;
            }
            let level_index = Xy::new(index % counts.x, index / counts.x);
            // A grid has strips along its top and its right side. A matrix has its names on the
            // diagonal.
            let has_strip = match faceting.layout {
                FacetLayout::Wrapped { .. } => Xy::new(true, false),
                FacetLayout::Grid => Xy::new(cell.y == 0, cell.x + 1 == columns),
                FacetLayout::Matrix(_) => Xy::new(false, false),
            };
            let level = |axis: Axis| sides[axis].as_ref()?.level(level_index[axis]);
            facets.push(Facet {
                cell,
                scale_group: Xy::from_fn(|axis| scale_group(faceting, axis, index, cell)),
                levels: [Axis::Y, Axis::X].into_iter().filter_map(level).collect(),
                strips: Xy::from_fn(|axis| match &sides[axis] {
                    Some(side) if has_strip[axis] => side.strip(level_index[axis]),
                    _ => None,
                }),
                level_index,
            });
        }
        let size = Xy::new(columns, total.div_ceil(columns));
        Ok(FacetGrid {
            size,
            facets,
            faceting,
            levels,
        })
    }

    /// Whether the panels have scales of their own on an axis.
    pub fn is_free(&self, axis: Axis) -> bool {
        self.faceting.free.has(axis)
    }

    /// Whether a panel has tick labels on an axis. It has none where its neighbour below, or on the
    /// left, has the same scale and speaks for it.
    pub fn is_labelled(&self, facet: &Facet, axis: Axis) -> bool {
        if self.is_free(axis) && self.faceting.is_wrapped() {
            return true;
        }
        let Xy { x: column, y: row } = facet.cell;
        let neighbor = match axis {
            Axis::X => Xy::new(column, row + 1),
            Axis::Y if column == 0 => return true,
            Axis::Y => Xy::new(column - 1, row),
        };
        self.facets.iter().all(|other| other.cell != neighbor)
    }

    /// Some rows of a layer's table, by panel. A row whose level is blank goes to the first. A
    /// layer that lacks a side's column has its rows all along that side.
    pub(super) fn partition(
        &self,
        layer: &SelectedLayer<'_>,
        rows: impl Iterator<Item = usize>,
    ) -> PerPanel<Vec<u32>> {
        let sides = Xy::from_fn(|axis| {
            let categories = layer.fields.facets[axis].as_ref()?.categories()?;
            Some(RowLevels {
                codes: &categories.codes,
                places: levels::places(categories, &self.levels[axis]),
            })
        });
        let counts = Xy::from_fn(|axis| self.levels[axis].len().max(1));

        let mut buckets: Vec<Vec<u32>> = vec![Vec::new(); counts.x * counts.y];
        for row in rows {
            let x = sides.x.as_ref().map_or(0, |side| side.of(row));
            let y = sides.y.as_ref().map_or(0, |side| side.of(row));
            buckets[y * counts.x + x].push(row as u32);
        }

        let mut panels = Vec::new();
        for facet in &self.facets {
            let Xy { x, y } = Xy::from_fn(|axis| {
                if sides[axis].is_some() {
                    facet.level_index[axis]
                } else {
                    0
                }
            });
            panels.push(buckets[y * counts.x + x].clone());
        }
        panels
    }
}

/// The level of each row of a layer, on one side of the grid.
struct RowLevels<'a> {
    codes: &'a [u32],
    /// The place of each code among the side's levels.
    places: Vec<f64>,
}

impl RowLevels<'_> {
    #[inline]
    fn of(&self, row: usize) -> usize {
        self.places
            .get(self.codes[row] as usize)
            .map_or(0, |place| *place as usize)
    }
}

/// One side of the grid: a column and its levels.
struct Side<'a> {
    column: &'a str,
    levels: &'a Levels,
    /// Whether the levels, such as a bare `2` or `true`, would not say what they are levels of.
    needs_column_name: bool,
}

impl<'a> Side<'a> {
    fn new(faceting: &'a Faceting, levels: &'a Levels, axis: Axis) -> Option<Side<'a>> {
        let column = &faceting.sides[axis].as_ref()?.column;
        let needs_column_name = levels.names.iter().all(|name| match name.parse::<f64>() {
            Ok(number) => !YEARS.contains(&number),
            Err(_) => name.parse::<bool>().is_ok(),
        });
        Some(Side {
            column,
            levels,
            needs_column_name,
        })
    }

    fn level(&self, index: usize) -> Option<FacetLevel> {
        let name = self.levels.names.get(index)?.clone();
        Some(FacetLevel {
            column: self.column.to_owned(),
            name,
        })
    }

    fn strip(&self, index: usize) -> Option<RichText> {
        let name = self.levels.names.get(index)?;
        if self.needs_column_name {
            Some(RichText::plain(&format!("{} = {name}", self.column)))
        } else {
            Some(RichText::plain(name))
        }
    }
}

fn side_levels<'a>(plot: &'a SelectedPlot<'a>, axis: Axis, report: &mut Report) -> Levels {
    let mut uses = Vec::new();
    for layer in &plot.layers {
        if let Some(field) = &layer.fields.facets[axis] {
            uses.push(FieldUse { layer, field });
        }
    }
    let order = match &plot.faceting.sides[axis] {
        Some(side) => side.order.as_ref().or(levels::explicit_order(
            std::slice::from_ref(plot),
            &side.column,
        )),
        None => None,
    };
    levels::ordered(&uses, order, OrderRule::Natural, report)
}

/// On a free axis, each wrapped panel has its own scale; in a grid, each column has its own x and
/// each row its own y.
fn scale_group(faceting: &Faceting, axis: Axis, index: usize, cell: Xy<usize>) -> usize {
    if !faceting.free.has(axis) {
        0
    } else if faceting.is_wrapped() {
        index
    } else {
        cell[axis]
    }
}

/// How many columns some panels are set in: one row of up to three, and else about a square.
pub(in crate::compile) fn default_columns(panels: usize) -> usize {
    if panels <= 3 {
        panels.max(1)
    } else {
        (panels as f64).sqrt().ceil() as usize
    }
}
