//! The variable-resolution bivariate plot of Huang, McDonald and Stuetzle (1997).
//!
//! Rows are binned once, in data space. On the page, each bin's ink is measured: where points would
//! hide each other they give way to one glyph with as much ink as they deserve.

mod drawing;
mod raster;
mod transfer;

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::{Bin, BinKind, Glyphs, Sheet};
use self::raster::{PointShape, Stamp};
use self::transfer::Transfer;
use crate::base::{number, parallel};
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::Panel;
use crate::expr;
use crate::layer::{Drawing, Layer, Mark, MarkType, PageFit, Plan, Prepared, Role, Rows, View};
use crate::mark::shared::grid::Grid;
use crate::page::{Axis, Pt, Xy};
use crate::spec::{Channel, Count, Pair, Pixels, Positive};
use crate::stat::{Binning, Cell, CellBounds, CellMeans, Edges};

/// The variable-resolution bivariate plot: single points wherever they can be seen, and a glyph wherever they would hide each other.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Varebi {
    /// How many bins span the data, or how many in x and in y; 20 by default.
    bins: Option<Pair<Count>>,
    /// The pixels to the inch on which ink is measured, whatever the output format; 96 by default.
    resolution: Option<Spanned<Positive>>,
    /// The width of a point in those pixels; 2 by default.
    point_size: Option<Pixels>,
    /// The shape of a point; `square` by default.
    point_shape: Option<PointShape>,
    /// The overplotting index above which a bin gets a glyph; 1.35 by default.
    overplot: Option<Spanned<Positive>>,
    /// How glyphs show counts; `auto` by default.
    mode: Option<Spanned<Mode>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "VarebiMode")]
enum Mode {
    /// `gray` when a bin is under 10 pixels either way and there is no `color`, and else `size`.
    Auto,
    Size,
    Gray,
}

impl MarkType for Varebi {
    const NAME: &'static str = "varebi";
    const PLOT: &'static str = "Varebi plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "opacity"];
}

impl Mark for Varebi {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(resolution) = self
            .resolution
            .as_ref()
            .filter(|resolution| !(10.0..=4800.0).contains(&resolution.0))
        {
            return Err(
                Problem::error(Code::InvalidValue, "the resolution is out of range")
                    .at(resolution.span)
                    .help("give 10 to 4800 pixels to the inch"),
            );
        }
        if let Some(overplot) = self.overplot.as_ref().filter(|overplot| overplot.0 < 1.0) {
            return Err(Problem::error(
                Code::InvalidValue,
                "the overplotting index is never below 1",
            )
            .at(overplot.span)
            .help("1 allows no overlap at all; the paper uses 1.35"));
        }
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        if let Some(mode) = self
            .mode
            .as_ref()
            .filter(|mode| mode.value == Mode::Gray && layer.aesthetics.color.is_some())
        {
            return Err(report.fail(
                Problem::error(Code::ConflictingOptions, "gray bins cannot show `color`")
                    .at(mode.span)
                    .help("use `mode: size`, or add `color: null` to the layer"),
            ));
        }
        let across = Xy::from_fn(|axis| self.bins.as_ref().map_or(20, |bins| bins.on(axis).0));
        report.take(layer.check_bins(across.x as f64 * across.y as f64))?;
        let grids = report.take(Grid::for_panels(layer, |axis, range| {
            Ok(Edges::with_bin_count(range.low, range.high, across[axis]))
        }))?;
        let facets: Vec<Counted> = grids
            .into_iter()
            .zip(&layer.facets)
            .map(|(grid, rows)| Counted::new(grid, rows, layer))
            .collect();
        let pixel = Pt(72.0
            / self
                .resolution
                .as_ref()
                .map_or(96.0, |resolution| resolution.0));
        let stamp = Stamp::new(
            self.point_shape.unwrap_or_default(),
            self.point_size.map_or(2, |size| size.0),
            pixel,
        );
        Ok(Prepared::to_page(
            layer.data_domains(),
            Binned {
                options: self,
                layer,
                across,
                stamp,
                facets,
            },
        ))
    }
}

/// The bins of one panel, in data space.
struct Counted {
    grid: Grid,
    /// The number of each row's bin, which every round of layout needs.
    numbers: Vec<u32>,
    /// The count and the centre of mass.
    cells: BTreeMap<Cell, CellMeans<2>>,
    /// The count of each colour, by the bin's number and the level.
    colors: BTreeMap<Cell, f64>,
}

impl Counted {
    fn new(grid: Grid, rows: &Rows, layer: &Layer<'_>) -> Counted {
        let numbers = parallel::fill(rows.len(), |batch| {
            grid.cells(batch).map(|cell| grid.number(cell) as u32)
        });
        let of_batch = |batch: Range<usize>| numbers[batch].iter().map(|number| i64::from(*number));
        let last = grid.number(grid.bounds()[1]) as i64;
        let bounds = CellBounds {
            min: [0, 0],
            max: [0, last],
        };
        let cells = Binning::new(rows.len(), bounds, |batch| {
            of_batch(batch).map(|number| [0, number])
        })
        .means(rows.weights(), [&grid.values.x, &grid.values.y]);
        let cells = cells
            .into_iter()
            .map(|([_, number], found)| (grid.numbered(number as usize), found))
            .collect();
        let colors = rows
            .get(Channel::Color)
            .zip(layer.aesthetics.color_levels())
            .map(|(levels, scale)| {
                let cells = |batch: Range<usize>| {
                    of_batch(batch.clone())
                        .zip(&levels[batch])
                        .map(|(number, level)| [number, *level as i64])
                };
                let bounds = CellBounds {
                    min: [0, 0],
                    max: [last, scale.levels.len() as i64],
                };
                Binning::new(rows.len(), bounds, cells).counts(rows.weights())
            });
        Counted {
            grid,
            numbers,
            cells,
            colors: colors.unwrap_or_default(),
        }
    }
}

struct Binned<'a> {
    options: &'a Varebi,
    layer: &'a Layer<'a>,
    across: Xy<usize>,
    stamp: Stamp,
    facets: Vec<Counted>,
}

impl PageFit for Binned<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        const LEAST_SIDE: f64 = 10.0;
        let (stamp, threshold) = (
            &self.stamp,
            self.options
                .overplot
                .as_ref()
                .map_or(1.35, |overplot| overplot.0),
        );
        let n_max = self
            .facets
            .iter()
            .flat_map(|counted| counted.cells.values())
            .fold(0.0, |most: f64, cell| most.max(cell.count));
        let measure = |(counted, panel): (&Counted, &Panel)| {
            let size = counted.grid.rect([0, 0], self.across, panel).size();
            let transfer = Transfer {
                bin_area: (size.width / stamp.pixel) * (size.height / stamp.pixel),
                point_area: stamp.area(),
                n_max,
            };
            let bin = |((cell, CellMeans { count, .. }), ink): ((&Cell, &CellMeans<2>), f64)| {
                let overplot = stamp.area() * count / ink;
                let is_glyph =
                    overplot > threshold || transfer.n_crit().is_some_and(|n_crit| *count > n_crit);
                Bin {
                    cell: *cell,
                    count: *count,
                    ink,
                    overplot,
                    kind: if is_glyph {
                        BinKind::Glyph
                    } else {
                        BinKind::Points
                    },
                }
            };
            Sheet {
                transfer,
                size,
                bins: counted
                    .cells
                    .iter()
                    .zip(stamp.ink_of_bins(&counted.grid, &counted.numbers, panel))
                    .map(bin)
                    .collect(),
            }
        };
        let mut sheets: Vec<Sheet> = self.facets.iter().zip(panels).map(measure).collect();
        let is_gray = match self
            .options
            .mode
            .as_ref()
            .map_or(Mode::Auto, |mode| mode.value)
        {
            Mode::Auto => {
                self.layer.aesthetics.color.is_none()
                    && sheets.iter().any(|sheet| {
                        sheet.size.width.min(sheet.size.height) / stamp.pixel < LEAST_SIDE
                    })
            }
            mode => mode == Mode::Gray,
        };
        if is_gray {
            let overplotted = sheets
                .iter()
                .flat_map(|sheet| &sheet.bins)
                .filter(|bin| bin.overplot > threshold);
            let n_min = overplotted.fold(f64::INFINITY, |least, bin| least.min(bin.count));
            sheets
                .iter_mut()
                .flat_map(|sheet| &mut sheet.bins)
                .for_each(|bin| {
                    bin.kind = if bin.count >= n_min {
                        BinKind::Gray
                    } else {
                        BinKind::Points
                    }
                });
        }
        Ok(Rc::new(Glyphs::new(self, sheets, is_gray)))
    }
}

impl Binned<'_> {
    /// A note if one bin is so full that the rest get next to no ink, with the filter that removes it.
    fn peak_note(&self, facet: usize, sheet: &Sheet) -> Option<Problem> {
        let peak = sheet
            .bins
            .iter()
            .find(|bin| bin.count == sheet.transfer.n_max)?;
        let next = sheet
            .bins
            .iter()
            .filter(|bin| bin.cell != peak.cell)
            .map(|bin| bin.count)
            .reduce(f64::max)?;
        if peak.count < 5.0 * next || sheet.transfer.n_crit().is_none() || next < 3.0 {
            return None;
        }
        let grid = &self.facets[facet].grid;
        let rows = grid.rows_in(&[peak.cell]);
        let mut places: Vec<[f64; 2]> = rows
            .iter()
            .step_by(1 + rows.len() / 100_000)
            .map(|row| Axis::BOTH.map(|axis| self.layer.facets[facet].along(axis)[*row]))
            .collect();
        places.sort_by(|one, other| {
            one[0]
                .total_cmp(&other[0])
                .then(one[1].total_cmp(&other[1]))
        });
        let tie = places
            .chunk_by(PartialEq::eq)
            .find(|tie| tie.len() * 2 > places.len())
            .map(|tie| tie[0]);
        let test = |axis: Axis| {
            let name =
                expr::column_reference(self.layer.columns[axis].as_deref().unwrap_or_default());
            let written = |value: serde_json::Value| {
                value
                    .as_str()
                    .map_or_else(|| value.to_string(), |date| format!("'{date}'"))
            };
            let [low, high] = grid.edges[axis]
                .of(peak.cell[axis as usize] as usize)
                .map(|edge| written(self.layer.transformed_json(axis, edge)));
            tie.map_or(format!("{name} >= {low} and {name} <= {high}"), |tie| {
                format!(
                    "{name} == {}",
                    written(self.layer.axes[axis].json(tie[axis as usize]))
                )
            })
        };
        let message = format!(
            "one bin holds {} rows and the next only {}, which flattens all the others",
            number::readable(peak.count),
            number::readable(next)
        );
        Some(
            Problem::note(Code::DominantBin, message)
                .at(self.layer.span)
                .help(format!(
                    "to see the rest, add the step `filter: not ({} and {})`",
                    test(Axis::X),
                    test(Axis::Y)
                )),
        )
    }
}
