//! The quantile bin plot of Wicklin, "Designing a quantile bin plot" (The DO Loop, 2014).
//!
//! The article builds the plot in three steps, and then adds a fourth:
//!
//! 1. Divide x and y at their quantiles, so that each vertical strip, and each horizontal strip,
//!    holds about the same number of rows ([`probabilities`], [`cuts`]).
//! 2. Count the rows in each rectangular bin of that grid ([`grid`]).
//! 3. Put a marker at the mean x and the mean y of each bin's rows ([`grid`], [`drawing`]).
//! 4. Show the counts, as the areas of bubbles or as a heat map under the markers ([`drawing`]).
//!
//! As it observes, rounded data make the strips uneven; [`ties`] tells the user when they do.

mod axis;
mod cuts;
mod drawing;
mod grid;
mod probabilities;
mod sizes;
mod ties;

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::cuts::Cuts;
use self::drawing::QuantileBinDrawing;
use self::grid::Grid;
use self::probabilities::Bins;
use self::sizes::Sizes;
use crate::data::Kind;
use crate::defaults::mark::quantile_bin as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::Panel;
use crate::layer::{
    Coverage, Drawing, Layer, Mark, MarkType, PageFit, PerPanel, Plan, Prepared, Role, View,
};
use crate::mark::shared::counts::CountColors;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::pool::per_scale;
use crate::mark::shared::weights;
use crate::page::{Axis, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, Palette, QuantileType, ScaleName};

/// The quantile bin plot: both axes are cut at quantiles, and each bin is shown at the mean of its
/// rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct QuantileBin {
    /// How many strips each axis is cut into, as `10` or `[10, 5]`; or the probabilities to cut at,
    /// as `[0.1, 0.5, 0.9]` or a list for x and one for y. 10 by default.
    bins: Option<Spanned<Bins>>,
    /// The form of the plot; `means` by default.
    show: Option<Form>,
    /// Writes each bin's count.
    counts: Option<bool>,
    /// Colours the markers by count.
    color_by_count: Option<Spanned<bool>>,
    /// The colours of counts; by default shades of the layer's colour.
    palette: Option<Spanned<Palette>>,
    /// How counts are spaced along the palette.
    count_scale: Option<Spanned<ScaleName>>,
    /// The kind of mean; `geometric` applies to the axes that have a log scale.
    mean: Option<Spanned<Mean>>,
    /// The definition of a quantile, from Hyndman and Fan's nine; 7 by default, and 2 in SAS.
    quantile_type: Option<QuantileType>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "QuantileBinForm")]
enum Form {
    /// A marker at each bin's mean, with the cuts as ticks and grid.
    #[default]
    Means,
    /// The same, with the marker's area in proportion to the count.
    Bubbles,
    /// The counts as colours over the data's full range, with the means on top.
    Heatmap,
}

impl MarkType for QuantileBin {
    const NAME: &'static str = "quantile_bin";
    const PLOT: &'static str = "quantile bin plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Weight];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "size", "shape", "line_width", "opacity"];
}

impl Mark for QuantileBin {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if self.form() == Form::Heatmap
            && let Some(option) = &self.color_by_count
        {
            let message = "the heat map always shows counts by colour";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(option.span)
                .help("remove `color_by_count`"));
        }
        self.colors()
            .check(self.has_colors(), "color_by_count: true")?;

        // A geometric mean has no use for a value that has no logarithm.
        let mut plan = Plan::new(Role::Continuous, Role::Continuous);
        if self.mean.as_deref() != Some(&Mean::Geometric) {
            plan.summarized = vec![Channel::X, Channel::Y];
        }
        Ok(plan)
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        let probabilities = report.catch(probabilities::read(self.bins.as_ref(), layer))?;
        let is_geometric =
            report.catch(Mean::geometric_axes(self.mean.as_ref(), layer, &Axis::BOTH))?;

        // Step 1: the cuts.
        let x_cuts = self.cuts(layer, Axis::X, &probabilities.x);
        let y_cuts = self.cuts(layer, Axis::Y, &probabilities.y);

        // Steps 2 and 3: the count and the mean of each bin.
        let mut grids = Vec::new();
        for ((rows, x), y) in layer.facets.iter().zip(x_cuts).zip(y_cuts) {
            grids.push(Grid::new(rows, Xy::new(x, y), is_geometric));
        }

        for axis in Axis::BOTH {
            if let Some(note) = ties::note(layer, &grids, axis, &probabilities[axis]) {
                report.add(note);
            }
        }

        let mut domains = Vec::new();
        for facet in 0..grids.len() {
            domains.push(Xy::from_fn(|axis| self.domain(layer, &grids, facet, axis)));
        }
        let binned = BinnedLayer {
            options: self,
            layer,
            grids,
        };
        Ok(Prepared::to_page(domains, binned))
    }
}

impl QuantileBin {
    fn form(&self) -> Form {
        self.show.unwrap_or_default()
    }

    /// Whether counts are written as text.
    fn has_labels(&self) -> bool {
        self.counts == Some(true)
    }

    /// Whether counts are shown by colour.
    fn has_colors(&self) -> bool {
        self.form() == Form::Heatmap || self.color_by_count.as_deref() == Some(&true)
    }

    fn colors(&self) -> CountColors<'_> {
        CountColors {
            palette: self.palette.as_ref(),
            scale: self.count_scale.as_ref(),
        }
    }

    /// Each panel's cuts on one axis. Panels that share a scale are cut at the same places.
    fn cuts(&self, layer: &Layer<'_>, axis: Axis, probabilities: &[f64]) -> PerPanel<Cuts> {
        let quantile_type = self.quantile_type.unwrap_or_default();
        per_scale(layer, axis, |pool| {
            Cuts::new(pool, axis, probabilities, quantile_type)
        })
    }

    /// What one axis of one panel must show.
    fn domain(&self, layer: &Layer<'_>, grids: &[Grid], facet: usize, axis: Axis) -> DomainRequest {
        let kind = &layer.axes[axis];
        if self.form() == Form::Heatmap {
            return axis::for_tiles(&grids[facet], axis, kind);
        }

        let scale_group = layer.facets[facet].panel.scale_group[axis];
        let mut sharers = Vec::new();
        for (rows, grid) in layer.facets.iter().zip(grids) {
            if rows.panel.scale_group[axis] == scale_group {
                sharers.push(grid);
            }
        }
        let padding = if self.form() == Form::Bubbles {
            defaults::BUBBLE_END_PADDING
        } else {
            defaults::END_PADDING
        };
        axis::for_markers(&sharers, &grids[facet].cuts[axis], axis, kind, padding)
    }
}

/// A layer whose bins are known. The sizes of its markers and counts wait for the page.
struct BinnedLayer<'a> {
    options: &'a QuantileBin,
    layer: &'a Layer<'a>,
    grids: PerPanel<Grid>,
}

impl PageFit for BinnedLayer<'_> {
    /// The ticks at the ends of the frame are made for all the means.
    fn coverage(&self, _facet: usize) -> Coverage {
        Coverage::Whole
    }

    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let bins = self.grids.iter().flat_map(|grid| &grid.bins);
        let counts = Interval::of(bins.map(|bin| bin.count));
        let ramp = if self.options.has_colors() {
            let has_fractions = weights::are_fractional(self.layer);
            Some(
                self.options
                    .colors()
                    .ramp(self.layer, counts, has_fractions),
            )
        } else {
            None
        };

        Ok(Rc::new(QuantileBinDrawing {
            layer: self.layer,
            grids: &self.grids,
            form: self.options.form(),
            counts,
            sizes: Sizes::fit(self, panels, counts.high),
            ramp,
        }))
    }
}
