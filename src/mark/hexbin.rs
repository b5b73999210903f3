//! Counts in hexagons that are regular on the page (Carr et al. 1987).
//!
//! The lattice and the counts come from `shared::tiling`, and the drawing from `shared::binned`.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::binned::{BinPainter, BinStyle};
use super::shared::counts::{CountColors, CountShow};
use super::shared::tiling::{FittedTiling, Tile, Tiling, TilingOptions};
use super::shared::transformed_units::Quantities;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::layer::{Drawing, Layer, Mark, MarkType, PageFit, Plan, Prepared, Record, Role, View};
use crate::page::{Axis, Pt, Xy};
use crate::spec::{Channel, Count, Literal, Palette, Positive, ScaleName};

/// Counts in hexagons that are regular on the page. With `show: size` and `points_below: 4` it is
/// Carr's mixed plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Hexbin {
    /// How many bins span the range of x.
    bins: Option<Spanned<Count>>,
    /// A bin's width in x units: days on a date axis, logarithms on a log axis. By default the
    /// range over min(40, √n, 10 log₁₀ n).
    bin_width: Option<Spanned<Positive>>,
    /// y units per x unit. If it is given, counts do not depend on the figure's size, and the panel
    /// takes the shape that keeps bins regular.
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

impl Mark for Hexbin {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(bins) = &self.bins
            && self.bin_width.is_some()
        {
            let message = "`bins` and `bin_width` both set the width";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(bins.span)
                .help("keep one of them"));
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
        if let Some(note) = quantities.note(layer, Axis::X) {
            report.add(note);
        }

        let options = TilingOptions {
            tile: Tile::Hexagon,
            bins: self.bins.as_ref().map(|bins| bins.0),
            width: self.bin_width.as_ref(),
            aspect: self.bin_aspect.as_ref(),
            center: self.center.as_ref(),
            min_default_width: Pt::ZERO,
        };
        let tiling = report.catch(Tiling::new(layer, &options))?;
        let aspect = tiling.explicit_aspect;
        let fit = HexbinFit {
            layer,
            style: self.style(),
            tiling,
        };
        Ok(Prepared::to_page(layer.data_domains(), fit).with_unit_aspect(aspect))
    }
}

impl Hexbin {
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
}

/// A layer that waits for its panels, which set the height of its hexagons and so their counts.
struct HexbinFit<'a> {
    layer: &'a Layer<'a>,
    style: BinStyle<'a>,
    tiling: Tiling<'a>,
}

impl PageFit for HexbinFit<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let tiling = self.tiling.fit(panels, self.style.min_count())?;
        let common_outline = Tile::Hexagon.outline(tiling.narrowest_width());
        let painter = BinPainter::new(self.layer, tiling.counts(), self.style, common_outline);
        Ok(Rc::new(Hexagons { tiling, painter }))
    }
}

struct Hexagons<'a> {
    tiling: FittedTiling<'a>,
    painter: BinPainter<'a>,
}

impl Drawing for Hexagons<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let tiles = &self.tiling.panels[facet];
        let bins = tiles.bins(canvas.panel);
        let points = tiles.sparse_points(canvas.panel);
        self.painter.draw(bins, &tiles.outline(), points, canvas);
    }

    fn legends(&self) -> Vec<Legend> {
        self.painter.legends()
    }

    fn overhang(&self) -> Xy<Pt> {
        self.tiling.overhang
    }

    fn params(&self, facet: usize) -> Record {
        self.tiling.panels[facet].params()
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let tiles = &self.tiling.panels[facet];
        tiles
            .counts
            .iter()
            .map(|(&cell, &count)| tiles.bin_record(cell, count))
            .collect()
    }
}
