//! Counts in hexagons that are regular on the page (Carr et al. 1987).

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::layer::{Drawing, Layer, Mark, MarkType, PageFit, Plan, Prepared, Record, Role, View};
use crate::mark::shared::binned::BinPainter;
use crate::mark::shared::counts::{CountColors, CountShow};
use crate::mark::shared::tiling::{Tile, Tiles, Tiling, TilingOptions};
use crate::page::{Pt, Xy};
use crate::spec::{Channel, Count, Literal, Palette, Positive, ScaleName};

/// Counts in hexagons that are regular on the page. With `show: size` and `points_below: 4` it is Carr's mixed plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Hexbin {
    /// How many bins span the range of x.
    bins: Option<Spanned<Count>>,
    /// A bin's width in x units: days on a date axis, logarithms on a log axis. By default the range over min(40, √n, 10 log₁₀ n).
    bin_width: Option<Spanned<Positive>>,
    /// y units per x unit. If it is given, counts do not depend on the figure's size, and the panel takes the shape that keeps bins regular.
    bin_aspect: Option<Spanned<Positive>>,
    /// The centre of one bin; by default the rounded medians.
    center: Option<[Literal; 2]>,
    /// How counts are shown; `color` by default.
    show: Option<CountShow>,
    /// A bin with fewer rows than this shows them as points.
    points_below: Option<Count>,
    /// The colours of counts; by default shades of the layer's colour.
    palette: Option<Spanned<Palette>>,
    /// How counts are spaced along the palette.
    count_scale: Option<Spanned<ScaleName>>,
}

impl MarkType for Hexbin {
    const NAME: &'static str = "hexbin";
    const PLOT: &'static str = "hexagonal bin plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "opacity"];
}

impl Hexbin {
    fn colors(&self) -> CountColors<'_> {
        CountColors {
            palette: self.palette.as_ref(),
            scale: self.count_scale.as_ref(),
        }
    }
}

impl Mark for Hexbin {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(bins) = self.bins.as_ref().filter(|_| self.bin_width.is_some()) {
            return Err(Problem::error(
                Code::ConflictingOptions,
                "`bins` and `bin_width` both set the width",
            )
            .at(bins.span)
            .help("keep one of them"));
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
        let across = self.bins.as_ref().map(|bins| bins.0);
        let options = TilingOptions {
            tile: Tile::Hexagon,
            across,
            width: self.bin_width.as_ref(),
            aspect: self.bin_aspect.as_ref(),
            center: self.center.as_ref(),
        };
        let tiling = report.take(Tiling::new(layer, &options))?;
        let aspect = tiling.aspect;
        Ok(Prepared::to_page(
            layer.data_domains(),
            Honeycomb {
                options: self,
                layer,
                tiling,
            },
        )
        .with_unit_aspect(aspect))
    }
}

struct Honeycomb<'a> {
    options: &'a Hexbin,
    layer: &'a Layer<'a>,
    tiling: Tiling<'a>,
}

impl PageFit for Honeycomb<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let least = self
            .options
            .points_below
            .map_or(0.0, |least| least.0 as f64);
        let (facets, overhang) = self.tiling.fit(panels, least)?;
        let counts = facets
            .iter()
            .flat_map(|tiles| tiles.counts.values().copied());
        let painter = BinPainter::new(
            self.layer,
            counts,
            least,
            self.options.show.unwrap_or_default(),
            self.options.colors(),
        );
        Ok(Rc::new(Hexagons {
            tiling: &self.tiling,
            painter,
            facets,
            overhang,
        }))
    }
}

struct Hexagons<'a> {
    tiling: &'a Tiling<'a>,
    painter: BinPainter<'a>,
    facets: Vec<Tiles>,
    overhang: Xy<Pt>,
}

impl Drawing for Hexagons<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (tiles, panel) = (&self.facets[facet], canvas.panel);
        let bins = tiles
            .counts
            .iter()
            .map(|(cell, count)| (tiles.place(*cell, panel), *count));
        self.painter.draw(
            bins,
            &self.tiling.outline(tiles.width),
            self.tiling
                .sparse_points(facet, tiles, self.painter.least, panel),
            canvas,
        );
    }

    fn legends(&self) -> Vec<Legend> {
        self.painter
            .legends(&self.tiling.outline(self.facets[0].width))
    }

    fn overhang(&self) -> Xy<Pt> {
        self.overhang
    }

    fn params(&self, facet: usize) -> Record {
        self.tiling.params(&self.facets[facet])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let tiles = &self.facets[facet];
        let row = |(cell, count): (&crate::stat::Cell, &f64)| {
            self.tiling
                .center_record(tiles, *cell)
                .into_iter()
                .chain([("count".to_owned(), number::json(*count))])
                .collect()
        };
        tiles.counts.iter().map(row).collect()
    }
}
