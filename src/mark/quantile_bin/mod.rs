//! The quantile bin plot of Wicklin (2014): both axes are cut at quantiles, and each bin is shown at its mean.

mod cuts;
mod drawing;

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use self::cuts::{Bins, Cuts};
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{Layer, Mark, MarkType, Plan, Prepared, Role, Rows, View};
use crate::mark::shared::counts::CountColors;
use crate::mark::shared::mean::Mean;
use crate::page::{Axis, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, Palette, QuantileType, ScaleName};
use crate::stat::{Binning, Cell, CellBounds, CellMeans, Edges};

/// The quantile bin plot: both axes are cut at quantiles, and each bin is shown at the mean of its rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct QuantileBin {
    /// How many strips each axis is cut into, as `10` or `[10, 5]`; or the probabilities to cut at, as `[0.1, 0.5, 0.9]` or a list for x and one for y. 10 by default.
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

impl QuantileBin {
    fn form(&self) -> Form {
        self.show.unwrap_or_default()
    }

    fn colors(&self) -> CountColors<'_> {
        CountColors {
            palette: self.palette.as_ref(),
            scale: self.count_scale.as_ref(),
        }
    }

    fn has_colors(&self) -> bool {
        self.form() == Form::Heatmap || self.color_by_count.as_ref().is_some_and(|is| is.value)
    }
}

impl Mark for QuantileBin {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(explicit) = self
            .color_by_count
            .as_ref()
            .filter(|_| self.form() == Form::Heatmap)
        {
            return Err(Problem::error(
                Code::UnusedOption,
                "the heat map always shows counts by colour",
            )
            .at(explicit.span)
            .help("remove `color_by_count`"));
        }
        self.colors()
            .check(self.has_colors(), "color_by_count: true")?;
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        let probabilities = report.take(cuts::probabilities(self.bins.as_ref(), layer))?;
        let is_geometric =
            report.take(Mean::geometric_axes(self.mean.as_ref(), layer, &Axis::BOTH))?;
        let cuts = Xy::from_fn(|axis| {
            layer.pooled(axis, |pool| {
                Cuts::new(
                    layer,
                    pool,
                    axis,
                    &probabilities[axis],
                    self.quantile_type.unwrap_or_default(),
                )
            })
        });
        let facets: Vec<Summary> = layer
            .facets
            .iter()
            .zip(cuts.x)
            .zip(cuts.y)
            .map(|((rows, x), y)| Summary::new(rows, Xy::new(x, y), is_geometric))
            .collect();
        for axis in Axis::BOTH {
            let sharers = |facet: usize| {
                facets
                    .iter()
                    .enumerate()
                    .filter(move |(other, _)| layer.shares_scale(axis, facet, *other))
                    .map(|(_, summary)| summary)
            };
            let note = (0..facets.len()).find_map(|facet| {
                let cells = sharers(facet)
                    .flat_map(|summary| &summary.cells)
                    .map(|(cell, CellMeans { count, .. })| (cell[axis as usize] as usize, *count));
                facets[facet].cuts[axis].unevenness(cells, &probabilities[axis], layer, axis)
            });
            note.into_iter().for_each(|note| report.add(note));
        }
        let domain_requests = facets
            .iter()
            .map(|summary| Xy::from_fn(|axis| summary.request(self.form(), layer, axis)))
            .collect();
        Ok(Prepared::to_page(
            domain_requests,
            drawing::Means {
                options: self,
                layer,
                facets,
            },
        ))
    }
}

/// The bins of one panel.
struct Summary {
    cuts: Xy<Cuts>,
    /// The count, and the means of x and y in data units.
    cells: BTreeMap<Cell, CellMeans<2>>,
}

impl Summary {
    fn new(rows: &Rows, cuts: Xy<Cuts>, is_geometric: Xy<bool>) -> Summary {
        let (x, y) = (rows.along(Axis::X), rows.along(Axis::Y));
        let logarithms = Xy::from_fn(|axis| is_geometric[axis].then(|| rows.transformed(axis)));
        let averaged = Axis::BOTH.map(|axis| {
            logarithms[axis]
                .as_ref()
                .map_or(rows.along(axis), |values| values.as_slice())
        });
        let last = Axis::BOTH.map(|axis| cuts[axis].edges.count() as i64);
        let bounds = CellBounds {
            min: [0, 0],
            max: last,
        };
        let mut cells = Binning::new(rows.len(), bounds, |batch| {
            Edges::grid_cells(&cuts.x.edges, &cuts.y.edges, &x[batch.clone()], &y[batch])
        })
        .means(rows.weights(), averaged);
        for axis in Axis::BOTH.into_iter().filter(|axis| is_geometric[*axis]) {
            cells.values_mut().for_each(|CellMeans { means, .. }| {
                means[axis as usize] = rows.panel.axes[axis]
                    .transform()
                    .inverse(means[axis as usize])
            });
        }
        Summary { cuts, cells }
    }

    fn request(&self, form: Form, layer: &Layer<'_>, axis: Axis) -> DomainRequest {
        let cuts = &self.cuts[axis];
        if form == Form::Heatmap {
            let ends = cuts
                .drawn_ends
                .map(|end| layer.axes[axis].transform().inverse(end));
            return DomainRequest {
                flush: ends.to_vec(),
                has_fractions: true,
                range: Interval::of(ends),
                ..DomainRequest::default()
            };
        }
        let means = self
            .cells
            .values()
            .map(|CellMeans { means, .. }| means[axis as usize]);
        let ticks = Some(cuts.ticks(layer.unit(axis))).filter(|ticks| !ticks.is_empty());
        DomainRequest {
            range: Interval::of(means.chain(cuts.inner().iter().copied())),
            has_fractions: true,
            ticks,
            ..DomainRequest::default()
        }
    }
}
