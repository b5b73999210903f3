//! Small multiples: which panels there are, and which rows go in each.

use super::bind::{BoundLayer, BoundPlot};
use super::levels;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::Pairs;
use crate::page::{Axis, Xy};
use crate::scale::Levels;
use crate::spec::{Axes, FacetSide, FacetSpec, OrderRule, Short};
use crate::text::RichText;

/// What the spec asks for.
#[derive(Clone, Default)]
pub(super) struct Faceting {
    /// The columns whose levels go across and down. A wrapped facet has only the first.
    pub sides: Xy<Option<FacetSide>>,
    is_wrapped: bool,
    wrap: Option<usize>,
    pub free: Axes,
    /// Set if the panels are those of a scatter plot matrix.
    pub pairs: Option<Pairs>,
}

impl Faceting {
    pub fn of_pairs(sides: Xy<Option<FacetSide>>, pairs: Pairs) -> Faceting {
        Faceting {
            sides,
            is_wrapped: false,
            wrap: None,
            free: Axes::Both,
            pairs: Some(pairs),
        }
    }

    pub fn new(spec: Option<&Spanned<Short<FacetSpec>>>) -> Result<Faceting, Problem> {
        let Some(spec) = spec else {
            return Ok(Faceting::default());
        };
        let free = spec.free.unwrap_or_default();
        let sides = Xy::new(spec.cols.as_deref().cloned(), spec.rows.as_deref().cloned());
        let for_wrapped = spec
            .wrap
            .as_ref()
            .map(|wrap| wrap.span)
            .or(spec.order.as_ref().map(|order| order.span));
        match (
            &spec.column,
            sides.x.is_some() || sides.y.is_some(),
            for_wrapped,
        ) {
            (Some(column), false, _) => {
                let side = FacetSide {
                    column: column.clone(),
                    order: spec.order.clone(),
                };
                Ok(Faceting {
                    sides: Xy::new(Some(side), None),
                    is_wrapped: true,
                    wrap: spec.wrap.as_ref().map(|wrap| wrap.0),
                    free,
                    pairs: None,
                })
            }
            (None, true, None) => Ok(Faceting {
                sides,
                is_wrapped: false,
                wrap: None,
                free,
                pairs: None,
            }),
            (None, true, Some(span)) => Err(Problem::error(
                Code::UnusedOption,
                "this option is for a facet with `column`",
            )
            .at(span)
            .help("in a grid, order a side as `rows: {column: …, order: […]}`")),
            (Some(column), true, _) => Err(Problem::error(
                Code::ConflictingOptions,
                "`column` does not go with `rows` or `cols`",
            )
            .at(column.span)
            .help("a grid has `rows` and `cols`")),
            (None, false, _) => Err(
                Problem::error(Code::MissingKey, "the facet names no column")
                    .at(spec.span)
                    .help("give `column`, or `rows` and `cols`"),
            ),
        }
    }
}

/// The panels of one plot.
pub(super) struct Facets {
    pub grid: Xy<usize>,
    pub cells: Vec<Facet>,
    levels: Xy<Levels>,
    free: Axes,
    is_wrapped: bool,
}

pub(super) struct Facet {
    pub slot: Xy<usize>,
    /// The place of its level on each side.
    levels: Xy<usize>,
    /// Each faceting column, and its level here.
    pub values: Vec<(String, String)>,
    pub strips: Xy<Option<RichText>>,
}

impl Facets {
    pub fn new(plot: &BoundPlot<'_>, report: &mut Report) -> Result<Facets, Reported> {
        let Faceting {
            sides,
            is_wrapped,
            wrap,
            free,
            pairs,
        } = &plot.faceting;
        let levels = Xy::from_fn(|axis| {
            let uses: Vec<levels::Use<'_>> = plot
                .layers
                .iter()
                .filter_map(|layer| Some((layer, layer.facets[axis].as_ref()?)))
                .collect();
            let explicit = sides[axis].as_ref().and_then(|side| {
                side.order
                    .as_ref()
                    .or_else(|| levels::stated_order(std::slice::from_ref(plot), &side.column))
            });
            levels::ordered(&uses, explicit, OrderRule::Natural, report)
        });
        let counts = Xy::from_fn(|axis| levels[axis].len().max(1));
        let span = plot
            .checked
            .spec
            .facet
            .as_ref()
            .map_or(plot.checked.span, |facet| facet.span);
        report.take(
            limits::PANELS
                .check(counts.x * counts.y)
                .map_err(|problem| problem.at(span).help("facet by a column with fewer levels")),
        )?;
        let columns = if *is_wrapped {
            wrap.unwrap_or_else(|| default_columns(counts.x))
                .min(counts.x)
        } else {
            counts.x
        };
        let grid = Xy::new(columns, (counts.x * counts.y).div_ceil(columns));
        // A bare `2` or `true` would not say what it is a level of.
        let needs_name = Xy::from_fn(|axis| {
            levels[axis].names.iter().all(|name| {
                name.parse::<f64>()
                    .is_ok_and(|number| !(1800.0..2200.0).contains(&number))
                    || name.parse::<bool>().is_ok()
            })
        });
        let cell = |index: usize| {
            let (slot, own) = (
                Xy::new(index % columns, index / columns),
                Xy::new(index % counts.x, index / counts.x),
            );
            let value = |axis: Axis| {
                Some((
                    sides[axis].as_ref()?.column.value.clone(),
                    levels[axis].names.get(own[axis])?.clone(),
                ))
            };
            let has_strip = Xy::new(*is_wrapped || slot.y == 0, slot.x + 1 == columns);
            let strip = |axis: Axis| {
                value(axis)
                    .filter(|_| has_strip[axis] && pairs.is_none())
                    .map(|(column, level)| {
                        RichText::plain(&if needs_name[axis] {
                            format!("{column} = {level}")
                        } else {
                            level
                        })
                    })
            };
            Facet {
                slot,
                levels: own,
                values: [Axis::Y, Axis::X].into_iter().filter_map(value).collect(),
                strips: Xy::from_fn(strip),
            }
        };
        Ok(Facets {
            grid,
            cells: (0..counts.x * counts.y)
                .map(cell)
                .filter(|cell| {
                    pairs
                        .as_ref()
                        .is_none_or(|pairs| pairs.triangle.has(cell.slot))
                })
                .collect(),
            levels,
            free: *free,
            is_wrapped: *is_wrapped,
        })
    }

    /// Panels with the same number share their scale on this axis.
    pub fn scale_group(&self, axis: Axis, facet: usize) -> usize {
        match (self.free.has(axis), self.is_wrapped) {
            (false, _) => 0,
            (true, true) => facet,
            (true, false) => self.cells[facet].slot[axis],
        }
    }

    /// Whether a panel has its own tick labels on an axis.
    pub fn is_labelled(&self, axis: Axis, facet: usize) -> bool {
        let slot = self.cells[facet].slot;
        let neighbour = if axis == Axis::X {
            Xy::new(slot.x, slot.y + 1)
        } else {
            Xy::new(slot.x.wrapping_sub(1), slot.y)
        };
        (self.free.has(axis) && self.is_wrapped)
            || self.cells.iter().all(|cell| cell.slot != neighbour)
    }

    /// Deals some rows of a layer to the panels. A row whose facet is blank goes to the first.
    pub fn deal(&self, layer: &BoundLayer<'_>, rows: impl Iterator<Item = usize>) -> Vec<Vec<u32>> {
        let sides = Xy::from_fn(|axis| {
            layer.facets[axis].as_ref().and_then(|field| {
                Some((field.levels()?, levels::places(field, &self.levels[axis])))
            })
        });
        let across = self.levels.x.len().max(1);
        let mut hands: Vec<Vec<u32>> = vec![Vec::new(); across * self.levels.y.len().max(1)];
        for row in rows {
            let level = |axis: Axis| {
                sides[axis]
                    .as_ref()
                    .and_then(|(column, places)| places.get(column.codes[row] as usize))
                    .map_or(0, |place| *place as usize)
            };
            hands[level(Axis::Y) * across + level(Axis::X)].push(row as u32);
        }
        let hand_of = |cell: &Facet| {
            let level = |axis: Axis| {
                if sides[axis].is_some() {
                    cell.levels[axis]
                } else {
                    0
                }
            };
            level(Axis::Y) * across + level(Axis::X)
        };
        self.cells
            .iter()
            .map(|cell| hands[hand_of(cell)].clone())
            .collect()
    }
}

/// One row of up to three, and else about a square with few empty places.
pub(super) fn default_columns(count: usize) -> usize {
    if count <= 3 {
        count.max(1)
    } else {
        (count as f64).sqrt().ceil() as usize
    }
}
