//! The variable-resolution bivariate plot of Huang, McDonald and Stuetzle (1997).
//!
//! A bin shows its individual points, unless they would hide each other. Then they give way to one
//! agglomerative glyph, which this module calls simply a glyph. The steps are those of section 2.1
//! of the paper:
//!
//! 1. Rows are binned in a regular grid, which does not depend on the page ([`histogram`]).
//! 2. A [`transfer`] function says how much ink each count deserves.
//! 3. The [`ink`] that a bin's points would really leave gives its [`overplotting`] index, which
//!    decides whether they or a [`glyph`] are drawn ([`drawing`]).
//!
//! Where bins are too small for glyphs of several sizes, gray levels show the counts (section 2.2).
//!
//! | In the paper | Here | Meaning |
//! |---|---|---|
//! | n | `count` | The observations in a bin |
//! | s | `bin_area` | The pixels in a bin |
//! | τ | `point_area` | The pixels that one point covers |
//! | a | `ink` | The pixels that all of a bin's points cover |
//! | o | `overplot` | The overplotting index, τn / a |
//!
//! `n_max`, `n_crit`, `n_min` and `o_crit` have the paper's names.

mod drawing;
mod glyph;
mod histogram;
mod ink;
mod overplotting;
mod peak;
mod shape_warning;
mod stamp;
mod transfer;

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::VarebiDrawing;
use self::histogram::Histogram;
use self::overplotting::{DisplayFormat, MeasuredPanel};
use self::stamp::{PointShape, Stamp};
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::Panel;
use crate::layer::{
    Coverage, Drawing, Layer, Mark, MarkType, PageFit, PerPanel, Plan, Prepared, Role, View,
};
use crate::mark::shared::counts;
use crate::mark::shared::grid::{self, Grid};
use crate::page::{Pt, Xy};
use crate::spec::{Channel, Count, Pair, Pixels, Positive};
use crate::stat::Edges;

/// The paper's grid is 20 × 20.
const DEFAULT_BINS: usize = 20;
/// The threshold in the paper's examples.
const DEFAULT_O_CRIT: f64 = 1.35;
/// The paper turns to gray levels when a bin's width or height is less than this many pixels.
const MIN_SIDE_FOR_GLYPHS: f64 = 10.0;

/// The pixels to the inch of CSS.
const DEFAULT_RESOLUTION: f64 = 96.0;
const MIN_RESOLUTION: f64 = 10.0;
const MAX_RESOLUTION: f64 = 4800.0;
/// In pixels. As the paper says, a dot of one pixel is hard to see.
const DEFAULT_POINT_SIZE: i64 = 2;

/// The variable-resolution bivariate plot: single points wherever they can be seen, and a glyph
/// wherever they would hide each other.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Varebi {
    /// How many bins span the data, or how many in x and in y; 20 by default.
    bins: Option<Pair<Count>>,
    /// The pixels to the inch on which ink is measured, whatever the output format; 96 by default.
    resolution: Option<Spanned<Positive>>,
    /// The width of a point in those pixels; 2 by default.
    point_size: Option<Pixels>,
    /// The shape of a point; `square` by default.
    point_shape: Option<Spanned<PointShape>>,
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
        if let Some(resolution) = &self.resolution
            && !(MIN_RESOLUTION..=MAX_RESOLUTION).contains(&resolution.0)
        {
            let message = "the resolution is out of range";
            let help = format!("give {MIN_RESOLUTION} to {MAX_RESOLUTION} pixels to the inch");
            return Err(Problem::error(Code::InvalidValue, message)
                .at(resolution.span)
                .help(help));
        }
        if let Some(overplot) = &self.overplot
            && overplot.0 < 1.0
        {
            let message = "the overplotting index is never below 1";
            return Err(Problem::error(Code::InvalidValue, message)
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
        report.catch(self.check_mode(layer))?;
        let histograms = report.catch(self.histograms(layer))?;
        let fit = VarebiFit {
            layer,
            histograms,
            stamp: self.stamp(),
            point_shape: self.point_shape.as_ref(),
            mode: self.mode.as_ref().map_or(Mode::Auto, |mode| mode.value),
            o_crit: self.overplot.as_ref().map_or(DEFAULT_O_CRIT, |o| o.0),
        };
        Ok(Prepared::to_page(layer.data_domains(), fit))
    }
}

impl Varebi {
    fn check_mode(&self, layer: &Layer<'_>) -> Result<(), Problem> {
        if let Some(mode) = &self.mode
            && mode.value == Mode::Gray
            && layer.aesthetics.color.is_some()
        {
            let message = "gray bins cannot show `color`";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(mode.span)
                .help("use `mode: size`, or add `color: null` to the layer"));
        }
        Ok(())
    }

    /// Step 1: the rows of each panel, in a grid that spans the data.
    fn histograms<'a>(&self, layer: &'a Layer<'a>) -> Result<PerPanel<Histogram<'a>>, Problem> {
        let bins = match &self.bins {
            Some(bins) => Xy::from_fn(|axis| bins.on(axis).0),
            None => Xy::new(DEFAULT_BINS, DEFAULT_BINS),
        };
        counts::check_bin_limit(layer, bins.x as f64 * bins.y as f64)?;
        let grids = Grid::for_panels(layer, bins, |axis, range| {
            Ok(Edges::with_bin_count(range.low, range.high, bins[axis]))
        })?;
        let histograms = grids.into_iter().map(|grid| Histogram::new(grid, layer));
        Ok(histograms.collect())
    }

    fn stamp(&self) -> Stamp {
        const POINTS_PER_INCH: f64 = 72.0;

        let pixels_per_inch = match &self.resolution {
            Some(resolution) => resolution.0,
            None => DEFAULT_RESOLUTION,
        };
        let shape = self.point_shape.as_deref().copied().unwrap_or_default();
        let side = self.point_size.map_or(DEFAULT_POINT_SIZE, |size| size.0);
        Stamp::new(shape, side, Pt(POINTS_PER_INCH / pixels_per_inch))
    }
}

/// A layer that is binned, and waits for the panels in which its ink is measured.
struct VarebiFit<'a> {
    layer: &'a Layer<'a>,
    histograms: PerPanel<Histogram<'a>>,
    stamp: Stamp,
    point_shape: Option<&'a Spanned<PointShape>>,
    mode: Mode,
    o_crit: f64,
}

impl PageFit for VarebiFit<'_> {
    fn coverage(&self, facet: usize) -> Coverage {
        let histogram = &self.histograms[facet];
        histogram
            .grid
            .coverage(histogram.bins.iter().map(|bin| bin.cell))
    }

    /// Steps 2 and 3.
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        // All the panels have one n_max and one s, so that their glyphs can be compared.
        let all_bins = self.histograms.iter().flat_map(|histogram| &histogram.bins);
        let n_max = all_bins.map(|bin| bin.count).fold(0.0, f64::max);
        let grids = self.histograms.iter().map(|histogram| &histogram.grid);
        let bin_size = grid::common_bin_size(grids, panels);

        let mut measured = Vec::new();
        for (histogram, panel) in self.histograms.iter().zip(panels) {
            measured.push(MeasuredPanel::new(
                histogram,
                &self.stamp,
                n_max,
                bin_size,
                panel,
            ));
        }

        let o_crit = self.o_crit;
        let format = if self.uses_gray(&measured) {
            DisplayFormat::gray(&measured, o_crit)
        } else {
            DisplayFormat::Size { o_crit }
        };
        let mut drawing = VarebiDrawing::new(self.layer, &self.stamp, measured, format);
        if let Some(shape) = self.point_shape {
            drawing.warning = shape_warning::of(shape, &self.stamp, drawing.has_points());
        }
        Ok(Rc::new(drawing))
    }
}

impl VarebiFit<'_> {
    /// Whether counts are shown by gray level, and not by the size of glyphs (section 2.2).
    fn uses_gray(&self, panels: &[MeasuredPanel<'_>]) -> bool {
        match self.mode {
            Mode::Gray => true,
            Mode::Size => false,
            Mode::Auto if self.layer.aesthetics.color.is_some() => false,
            Mode::Auto => panels.iter().any(|panel| {
                let shorter_side = panel.bin_size.width.min(panel.bin_size.height);
                shorter_side / self.stamp.pixel < MIN_SIDE_FOR_GLYPHS
            }),
        }
    }
}
