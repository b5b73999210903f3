//! The two-dimensional histogram.

use std::collections::BTreeMap;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::layer::{
    Drawing, Layer, Mark, MarkType, PageFit, Plan, Prepared, Record, Role, View, record,
};
use crate::mark::shared::binned::BinPainter;
use crate::mark::shared::counts::{CountColors, CountShow};
use crate::mark::shared::grid::Grid;
use crate::page::{Axis, Path, Point, Rect, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, Count, Literal, Pair, Palette, Positive, ScaleName};
use crate::stat::{Cell, Edges, count_cells};

/// The two-dimensional histogram: counts in rectangles.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Bin2d {
    /// How many bins span the data, or how many in x and in y; 20 by default.
    bins: Option<Spanned<Pair<Count>>>,
    /// The width of a bin, or its width and height, in the axes' units: days on a date axis, logarithms on a log axis.
    bin_width: Option<Pair<Positive>>,
    /// With `bin_width`, the corner of one bin; zero by default.
    origin: Option<[Literal; 2]>,
    /// How counts are shown; `color` by default.
    show: Option<CountShow>,
    /// A bin with fewer rows than this shows them as points.
    points_below: Option<Count>,
    /// The colours of counts; by default shades of the layer's colour.
    palette: Option<Spanned<Palette>>,
    /// How counts are spaced along the palette.
    count_scale: Option<Spanned<ScaleName>>,
}

impl MarkType for Bin2d {
    const NAME: &'static str = "bin2d";
    const PLOT: &'static str = "two-dimensional histogram";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "opacity"];
}

impl Bin2d {
    fn colors(&self) -> CountColors<'_> {
        CountColors {
            palette: self.palette.as_ref(),
            scale: self.count_scale.as_ref(),
        }
    }

    fn across(&self) -> Xy<usize> {
        Xy::from_fn(|axis| self.bins.as_ref().map_or(20, |bins| bins.on(axis).0))
    }

    fn edges(&self, layer: &Layer<'_>, axis: Axis, range: Interval) -> Result<Edges, Problem> {
        let Some(width) = self
            .bin_width
            .as_ref()
            .map(|width| width.on(axis).0 * layer.unit(axis))
        else {
            layer.check_bins(self.across()[axis] as f64)?;
            return Ok(Edges::with_bin_count(
                range.low,
                range.high,
                self.across()[axis],
            ));
        };
        let origin = self
            .origin
            .as_ref()
            .map(|origin| layer.read_transformed(axis, &origin[axis as usize]))
            .transpose()?;
        layer.check_bins(range.length() / width)?;
        Ok(Edges::with_bin_width(
            range.low,
            range.high,
            origin.unwrap_or(0.0),
            width,
        ))
    }
}

impl Mark for Bin2d {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(bins) = self.bins.as_ref().filter(|_| self.bin_width.is_some()) {
            return Err(Problem::error(
                Code::ConflictingOptions,
                "`bins` and `bin_width` both set the width",
            )
            .at(bins.span)
            .help("keep one of them"));
        }
        if let Some(origin) = self.origin.as_ref().filter(|_| self.bin_width.is_none()) {
            return Err(Problem::error(
                Code::UnusedOption,
                "without `bin_width`, bins start where the data do",
            )
            .at(origin[0].span)
            .help("add `bin_width`, or remove `origin`"));
        }
        self.colors()
            .check(self.show != Some(CountShow::Size), "show: color")?;
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let grids = report.take(Grid::for_panels(layer, |axis, range| {
            self.edges(layer, axis, range)
        }))?;
        let counts: Vec<BTreeMap<Cell, f64>> = grids
            .iter()
            .zip(&layer.facets)
            .map(|(grid, rows)| {
                count_cells(
                    rows.len(),
                    |batch| grid.cells(batch),
                    rows.weights(),
                    grid.bounds(),
                )
            })
            .collect();
        let request = |grid: &Grid, axis: Axis| {
            DomainRequest::of(
                &grid.edges[axis]
                    .ends()
                    .map(|end| layer.axes[axis].transform().inverse(end)),
                &layer.axes[axis],
            )
        };
        let domain_requests = grids
            .iter()
            .zip(layer.data_domains())
            .map(|(grid, own)| {
                Xy::from_fn(|axis| DomainRequest {
                    range: request(grid, axis).range,
                    ..own[axis].clone()
                })
            })
            .collect();
        let least = self.points_below.map_or(0.0, |least| least.0 as f64);
        let painter = BinPainter::new(
            layer,
            counts.iter().flat_map(|counts| counts.values().copied()),
            least,
            self.show.unwrap_or_default(),
            self.colors(),
        );
        Ok(Prepared::to_page(
            domain_requests,
            Bins {
                layer,
                across: self.across(),
                grids,
                counts,
                painter,
            },
        ))
    }
}

struct Bins<'a> {
    layer: &'a Layer<'a>,
    across: Xy<usize>,
    grids: Vec<Grid>,
    counts: Vec<BTreeMap<Cell, f64>>,
    painter: BinPainter<'a>,
}

impl PageFit for Bins<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let outline = |(grid, panel): (&Grid, &Panel)| {
            let size = grid.rect([0, 0], self.across, panel).size();
            panel
                .check_bin_size(size.width.max(size.height))
                .map_err(|problem| problem.at(self.layer.span))?;
            Ok(Path::rect(Rect::around(Point::ORIGIN, size)))
        };
        Ok(Rc::new(Rectangles {
            bins: self,
            outlines: self
                .grids
                .iter()
                .zip(panels)
                .map(outline)
                .collect::<Result<_, Problem>>()?,
        }))
    }
}

struct Rectangles<'a> {
    bins: &'a Bins<'a>,
    outlines: Vec<Path>,
}

impl Drawing for Rectangles<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let Bins {
            across, painter, ..
        } = self.bins;
        let (grid, counts, panel) = (
            &self.bins.grids[facet],
            &self.bins.counts[facet],
            canvas.panel,
        );
        let sparse: Vec<Cell> = counts
            .iter()
            .filter(|(_, count)| **count < painter.least)
            .map(|(cell, _)| *cell)
            .collect();
        let bins = counts
            .iter()
            .map(|(cell, count)| (grid.rect(*cell, *across, panel).center(), *count));
        painter.draw(
            bins,
            &self.outlines[facet],
            grid.places(grid.rows_in(&sparse).into_iter(), panel),
            canvas,
        );
    }

    fn legends(&self) -> Vec<Legend> {
        self.bins.painter.legends(&self.outlines[0])
    }

    fn params(&self, facet: usize) -> Record {
        let edges = &self.bins.grids[facet].edges;
        let width = |axis: Axis| {
            number::json(number::significant(
                (edges[axis].of(0)[1] - edges[axis].of(0)[0]) / self.bins.layer.unit(axis),
                12,
            ))
        };
        record([
            (
                "bins",
                Axis::BOTH.map(|axis| edges[axis].count()).to_vec().into(),
            ),
            ("bin_width", Axis::BOTH.map(width).to_vec().into()),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let (grid, layer) = (&self.bins.grids[facet], self.bins.layer);
        let row = |(cell, count): (&Cell, &f64)| {
            let center = |axis: Axis| {
                layer.transformed_json(axis, grid.edges[axis].middle(cell[axis as usize] as usize))
            };
            record([
                ("x", center(Axis::X)),
                ("y", center(Axis::Y)),
                ("count", number::json(*count)),
            ])
            .into_iter()
            .chain(grid.edge_record(*cell, layer))
            .collect()
        };
        self.bins.counts[facet].iter().map(row).collect()
    }
}
