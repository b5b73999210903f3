//! The two-dimensional histogram.
//!
//! Rows are counted once, in the rectangles of `shared::grid`, and drawn by `shared::binned`. Only
//! the size of a rectangle depends on the page.

use std::collections::BTreeMap;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::binned::{self, BinPainter, BinStyle, PlacedBin};
use super::shared::counts::{self, CountColors, CountShow};
use super::shared::grid::{self, Grid};
use super::shared::transformed_units::Quantities;
use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::layer::{
    Coverage, Drawing, Layer, Mark, MarkType, PageFit, PerPanel, Plan, Prepared, Record, Role,
    View, record,
};
use crate::page::{Axis, Path, Point, Rect, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, Count, Literal, Pair, Palette, Positive, ScaleName};
use crate::stat::{Cell, Edges, Extent};

const DEFAULT_BINS: usize = 20;

/// The two-dimensional histogram: counts in rectangles.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Bin2d {
    /// How many bins span the data, or how many in x and in y; 20 by default.
    bins: Option<Spanned<Pair<Count>>>,
    /// The width of a bin, or its width and height, in the axes' units: days on a date axis,
    /// logarithms on a log axis.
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

impl Mark for Bin2d {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(bins) = &self.bins
            && self.bin_width.is_some()
        {
            let message = "`bins` and `bin_width` both set the width";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(bins.span)
                .help("keep one of them"));
        }
        if let Some([x, _]) = &self.origin
            && self.bin_width.is_none()
        {
            let message = "without `bin_width`, bins start where the data do";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(x.span)
                .help("add `bin_width`, or remove `origin`"));
        }
        let BinStyle { show, colors, .. } = self.style();
        colors.check(show == CountShow::Color, "show: color")?;
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let quantities = Quantities::of_counts(self.bin_width.is_some());
        for axis in Axis::BOTH {
            if let Some(note) = quantities.note(layer, axis) {
                report.add(note);
            }
        }

        let cut = |axis, range| self.edges(layer, axis, range);
        let grids = report.catch(Grid::for_panels(layer, self.bins(), cut))?;
        let domains = domains(layer, &grids);

        let mut histograms = Vec::new();
        for grid in grids {
            let counts = grid.counts();
            histograms.push(Histogram { grid, counts });
        }
        let fit = Bin2dFit {
            layer,
            histograms,
            style: self.style(),
        };
        Ok(Prepared::to_page(domains, fit))
    }
}

impl Bin2d {
    fn bins(&self) -> Xy<usize> {
        match &self.bins {
            Some(bins) => Xy::from_fn(|axis| bins.on(axis).0),
            None => Xy::new(DEFAULT_BINS, DEFAULT_BINS),
        }
    }

    fn style(&self) -> BinStyle<'_> {
        BinStyle {
            show: self.show.unwrap_or_default(),
            colors: CountColors {
                palette: self.palette.as_ref(),
                scale: self.count_scale.as_ref(),
            },
            points_below: self.points_below,
        }
    }

    /// The edges of the bins that hold a `range` of transformed values on one axis.
    fn edges(&self, layer: &Layer<'_>, axis: Axis, range: Interval) -> Result<Edges, Problem> {
        let Some(widths) = &self.bin_width else {
            let bins = self.bins()[axis];
            counts::check_bin_limit(layer, bins as f64)?;
            return Ok(Edges::with_bin_count(range.low, range.high, bins));
        };

        let kind = &layer.axes[axis];
        let width = widths.on(axis).0 * kind.unit();
        let origin = match &self.origin {
            Some([x, y]) => kind.read_transformed(Xy::new(x, y)[axis])?,
            None => 0.0,
        };
        counts::check_bin_limit(layer, range.length() / width)?;
        Ok(Edges::with_bin_width(range.low, range.high, origin, width))
    }
}

/// The domains of the data, widened to show the outermost bins whole.
fn domains(layer: &Layer<'_>, grids: &[Grid<'_>]) -> PerPanel<Xy<DomainRequest>> {
    let mut domains = layer.data_domains();
    for (domain, grid) in domains.iter_mut().zip(grids) {
        for axis in Axis::BOTH {
            let kind = &layer.axes[axis];
            let Extent { min, max } = grid.edges[axis].extent();
            let ends = [kind.transform().inverse(min), kind.transform().inverse(max)];
            domain[axis].range = DomainRequest::of(&ends, kind).range;
        }
    }
    domains
}

/// The bins of one panel.
struct Histogram<'a> {
    grid: Grid<'a>,
    /// The sum of the weights in each occupied bin.
    counts: BTreeMap<Cell, f64>,
}

/// A layer that is counted, and waits for its panels to set the size of its rectangles.
struct Bin2dFit<'a> {
    layer: &'a Layer<'a>,
    histograms: PerPanel<Histogram<'a>>,
    style: BinStyle<'a>,
}

impl PageFit for Bin2dFit<'_> {
    fn coverage(&self, facet: usize) -> Coverage {
        let Histogram { grid, counts } = &self.histograms[facet];
        grid.coverage(counts.keys().copied())
    }

    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let mut outlines = Vec::new();
        for (histogram, panel) in self.histograms.iter().zip(panels) {
            let size = histogram.grid.bin_size(panel);
            panel
                .check_bin_size(size.width.max(size.height))
                .map_err(|problem| problem.at(self.layer.span))?;
            outlines.push(Path::rect(Rect::around(Point::ORIGIN, size)));
        }

        let grids = self.histograms.iter().map(|histogram| &histogram.grid);
        let common_size = grid::common_bin_size(grids, panels);
        let common_outline = Path::rect(Rect::around(Point::ORIGIN, common_size));
        let all_counts = self
            .histograms
            .iter()
            .flat_map(|histogram| histogram.counts.values().copied());
        let painter = BinPainter::new(self.layer, all_counts, self.style, common_outline);

        Ok(Rc::new(Rectangles {
            layer: self.layer,
            histograms: &self.histograms,
            painter,
            outlines,
        }))
    }
}

struct Rectangles<'a> {
    layer: &'a Layer<'a>,
    histograms: &'a [Histogram<'a>],
    painter: BinPainter<'a>,
    /// The outline of a whole bin, about the origin.
    outlines: PerPanel<Path>,
}

impl Drawing for Rectangles<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let Histogram { grid, counts } = &self.histograms[facet];
        let panel = canvas.panel;
        let bins = counts.iter().map(|(&cell, &count)| PlacedBin {
            center: grid.rect(cell, panel).center(),
            count,
        });
        let sparse_cells = binned::sparse_cells(counts, self.painter.min_count);
        let points = grid.places(&grid.rows_in(&sparse_cells), panel);
        self.painter
            .draw(bins, &self.outlines[facet], points, canvas);
    }

    fn legends(&self) -> Vec<Legend> {
        self.painter.legends()
    }

    fn params(&self, facet: usize) -> Record {
        /// A difference of two edges has rounding error beyond these digits.
        const WIDTH_DIGITS: usize = 12;

        let mut bins = Vec::new();
        let mut widths = Vec::new();
        for axis in Axis::BOTH {
            let edges = &self.histograms[facet].grid.edges[axis];
            let Extent { min, max } = edges.bin_extent(0);
            let width = (max - min) / self.layer.axes[axis].unit();
            bins.push(edges.count());
            widths.push(number::json(number::significant(width, WIDTH_DIGITS)));
        }
        record([("bins", bins.into()), ("bin_width", widths.into())])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let Histogram { grid, counts } = &self.histograms[facet];
        let axes = &self.layer.axes;
        let mut table = Vec::new();
        for (&cell, &count) in counts {
            let center = grid.center(cell);
            let mut row = record([
                ("x", axes.x.transformed_json(center.x)),
                ("y", axes.y.transformed_json(center.y)),
                ("count", number::json(count)),
            ]);
            row.extend(grid.edge_record(cell, self.layer));
            table.push(row);
        }
        table
    }
}
