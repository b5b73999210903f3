//! Histograms.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{
    Drawing, Footprint, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Rows, View, record,
};
use crate::mark::shared::bar_counts::skyline;
use crate::mark::shared::bin_rule::{BinRule, Binning};
use crate::mark::shared::totals::Position;
use crate::page::{Axis, Pt, Rect, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, Count, Literal, Positive};
use crate::stat::Edges;

/// The rows in bins of one width. Each bin holds its lower edge, and the last both edges.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Histogram {
    /// How many bins span the data, or the rule that chooses them; `auto` by default.
    bins: Option<Spanned<Bins>>,
    /// The width of a bin in the axis's units: days on a date axis, logarithms on a log axis.
    bin_width: Option<Positive>,
    /// The place of one edge. By default it is zero for a round or stated width, and else the least value.
    origin: Option<Literal>,
    /// What the heights are; `count` by default. Unless they are stacked, each colour is a whole of its own.
    show: Option<Height>,
    /// How the colours of one bin are arranged; `overlay` by default.
    position: Option<Position>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "HistogramBins")]
enum Bins {
    Number(Count),
    Text(BinRule),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Height {
    Count,
    /// The bars have an area of 1.
    Density,
    Percent,
}

impl MarkType for Histogram {
    const NAME: &'static str = "histogram";
    const PLOT: &'static str = "histogram";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Histogram {
    /// The edges, and their width if that was stated or computed.
    fn edges(&self, layer: &Layer<'_>, pool: &[&Rows]) -> Result<(Edges, Option<f64>), Problem> {
        let (axis, bins) = (
            layer.given_axis(),
            self.bins.as_ref().map(|bins| bins.value),
        );
        let binning = Binning::new(layer, axis, pool);
        let origin = self
            .origin
            .as_ref()
            .map(|origin| layer.read_transformed(axis, origin))
            .transpose()?;
        match (self.bin_width.map(|width| width.0 * layer.unit(axis)), bins) {
            (Some(width), _) => Ok((binning.of_width(width, origin.unwrap_or(0.0))?, Some(width))),
            (None, Some(Bins::Number(count))) => Ok((binning.of_count(count.0)?, None)),
            (None, Some(Bins::Text(rule))) => binning.by_rule(rule, origin),
            (None, None) => binning.by_rule(BinRule::Auto, origin),
        }
    }
}

impl Mark for Histogram {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let conflict = |message: &str, span: Span| {
            Err(Problem::error(Code::ConflictingOptions, message)
                .at(span)
                .help("keep one of them"))
        };
        match &self.bins {
            Some(bins) if self.bin_width.is_some() => {
                conflict("`bins` and `bin_width` both set the width", bins.span)
            }
            Some(Spanned {
                value: Bins::Number(_),
                span,
            }) if self.origin.is_some() => conflict(
                "a count of bins spans the data, and leaves no say to `origin`",
                *span,
            ),
            _ if self.show.is_some() && self.position == Some(Position::Fill) => {
                Err(Problem::error(
                    Code::UnusedOption,
                    "`position: fill` always shows shares of a bin",
                )
                .help("remove `show`"))
            }
            _ => Ok(Plan {
                footprint: Footprint::Fills,
                ..Plan::of_distribution(given)
            }),
        }
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        let (axis, position, show) = (
            layer.given_axis(),
            self.position.unwrap_or(Position::Overlay),
            self.show.unwrap_or(Height::Count),
        );
        let cuts: Vec<(Edges, Option<f64>)> = report.take(
            layer
                .pooled(axis, |pool| self.edges(layer, pool))
                .into_iter()
                .collect(),
        )?;
        let groups = layer
            .aesthetics
            .color_levels()
            .map_or(1, |scale| scale.levels.len());
        report.take(
            layer.check_bins(
                cuts.iter()
                    .map(|(edges, _)| (edges.count() * groups) as f64)
                    .sum(),
            ),
        )?;
        let panel = |((edges, width), rows): ((Edges, Option<f64>), &Rows)| {
            let width = width
                .unwrap_or_else(|| number::significant(edges.of(0)[1] - edges.of(0)[0], 12))
                / layer.unit(axis);
            let counts = layer.bin_counts(rows, axis, &edges);
            let factor = |counts: &[f64]| {
                let whole = if position.is_stacked() {
                    rows.count()
                } else {
                    counts.iter().sum()
                };
                [1.0, 1.0 / whole / width, 100.0 / whole][show as usize]
            };
            let factors: Vec<f64> = counts.iter().map(|(_, counts)| factor(counts)).collect();
            let heights = |bin: usize| {
                counts
                    .iter()
                    .zip(&factors)
                    .map(|((_, counts), factor)| counts[bin] * factor)
                    .collect::<Vec<f64>>()
            };
            Bars {
                spans: (0..edges.count())
                    .map(|bin| position.spans(&heights(bin)))
                    .collect(),
                edges,
                width,
                counts,
            }
        };
        let facets: Vec<Bars> = cuts.into_iter().zip(&layer.facets).map(panel).collect();
        let title = if position == Position::Fill {
            "Share (%)"
        } else {
            ["Count", "Density", "Per cent"][show as usize]
        };
        let request = |(bars, own): (&Bars, Xy<DomainRequest>)| {
            let range = Interval::of(
                bars.edges
                    .ends()
                    .map(|end| layer.axes[axis].transform().inverse(end)),
            );
            let mut heights = layer.demand_from_zero(
                axis.other(),
                bars.spans.iter().flatten().map(|span| span[1]),
                Some(title),
            );
            heights
                .flush
                .extend((position == Position::Fill).then_some(100.0));
            Xy::oriented(
                axis,
                DomainRequest {
                    range: if own[axis].range.is_empty() {
                        own[axis].range
                    } else {
                        range
                    },
                    ..own[axis].clone()
                },
                heights,
            )
        };
        let domain_requests = facets
            .iter()
            .zip(layer.data_domains())
            .map(request)
            .collect();
        Ok(Prepared::ready(
            domain_requests,
            Histograms {
                layer,
                axis,
                position,
                facets,
            },
        ))
    }
}

struct Bars {
    edges: Edges,
    width: f64,
    counts: Vec<(Group, Vec<f64>)>,
    /// For each bin, where each group's bar starts and ends.
    spans: Vec<Vec<[f64; 2]>>,
}

struct Histograms<'a> {
    layer: &'a Layer<'a>,
    axis: Axis,
    position: Position,
    facets: Vec<Bars>,
}

impl Histograms<'_> {
    fn is_overlaid(&self) -> bool {
        self.position == Position::Overlay && self.layer.aesthetics.color.is_some()
    }

    fn paint(&self, appearance: &Appearance) -> Paint {
        match self.layer.aesthetics.color {
            _ if self.is_overlaid() => appearance.filled(0.25, Pt(0.8)),
            Some(_) => appearance.solid(self.layer.theme),
            None => appearance.filled(0.35, Pt(0.5)),
        }
    }
}

impl Drawing for Histograms<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (
            Bars {
                edges,
                counts,
                spans,
                ..
            },
            panel,
        ) = (&self.facets[facet], canvas.panel);
        let at = |edge: f64, height: f64| panel.at_slot(self.axis, edge, height);
        // The outlines of very thin bars would be all that is seen.
        let are_thin = panel.scales[self.axis].span(edges.of(0)[1] - edges.of(0)[0]) < Pt(2.0);
        for (lane, (group, own)) in counts.iter().enumerate() {
            let paint = self.paint(&self.layer.aesthetics.of(*group));
            if self.is_overlaid() || (are_thin && counts.len() == 1) {
                canvas.polygon(
                    &skyline(
                        edges,
                        &spans
                            .iter()
                            .map(|spans| spans[lane][1])
                            .collect::<Vec<f64>>(),
                        at,
                    ),
                    paint,
                );
                continue;
            }
            let lanes = if self.position == Position::Dodge {
                [lane, lane + 1].map(|edge| edge as f64 / counts.len() as f64)
            } else {
                [0.0, 1.0]
            };
            for bin in (0..edges.count()).filter(|bin| own[*bin] > 0.0) {
                let [from, to] = lanes.map(|share| Interval::of(edges.of(bin)).at(share));
                let paint = Paint {
                    stroke: paint.stroke.clone().filter(|_| !are_thin),
                    ..paint
                };
                canvas.rect(
                    Rect::between(at(from, spans[bin][lane][0]), at(to, spans[bin][lane][1])),
                    paint,
                );
            }
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(|appearance| self.paint(appearance))
    }

    fn params(&self, facet: usize) -> Record {
        let Bars { edges, width, .. } = &self.facets[facet];
        record([
            ("bin_width", number::json(*width)),
            ("bins", edges.count().into()),
            (
                "origin",
                self.layer.transformed_json(self.axis, edges.ends()[0]),
            ),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let Bars {
            edges,
            counts,
            spans,
            ..
        } = &self.facets[facet];
        let rows = counts
            .iter()
            .enumerate()
            .flat_map(|(lane, (group, counts))| {
                counts.iter().enumerate().map(move |(bin, count)| {
                    let ([x0, x1], [start, end]) = (
                        edges
                            .of(bin)
                            .map(|edge| self.layer.transformed_json(self.axis, edge)),
                        spans[bin][lane],
                    );
                    record([
                        ("x0", x0),
                        ("x1", x1),
                        ("count", number::json(*count)),
                        ("group", self.layer.group_json(*group)),
                        ("height", number::json(end - start)),
                    ])
                })
            });
        rows.collect()
    }
}
