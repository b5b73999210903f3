//! Tukey's box plot.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::guide::Legend;
use crate::ir::{Paint, Stroke};
use crate::layer::{
    Appearance, Canvas, Dodge, Drawing, Facets, Group, Layer, Lone, Mark, MarkType, Orientation,
    Plan, Prepared, Record, Role, Slot, record,
};
use crate::page::{Point, Pt, Xy};
use crate::scale::DomainRequest;
use crate::spec::{Channel, NonNegative, QuantileType, Shape};
use crate::stat::BoxSummary;

/// The quartiles of each category as a box, with whiskers to the last observations inside the fences.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct BoxPlot {
    /// How many interquartile ranges the fences are from the box; 1.5 by default.
    whisker: Option<NonNegative>,
    /// Narrows the box over the median ± 1.58·IQR/√n.
    notch: Option<bool>,
    /// Draws the observations outside the fences. By default it does, unless a `point` layer draws every row.
    outliers: Option<bool>,
    /// How the median is drawn; `line` by default.
    median: Option<Median>,
    /// The definition of a quantile, from Hyndman and Fan's nine; 7 by default, and 2 in SAS.
    quantile_type: Option<QuantileType>,
    /// `false` sets the colours of one category on top of each other.
    dodge: Option<bool>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Median {
    Line,
    Dot,
}

impl MarkType for BoxPlot {
    const NAME: &'static str = "box";
    const PLOT: &'static str = "box plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "line_width", "size", "shape", "opacity"];
}

impl Mark for BoxPlot {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let axis = Orientation::base(self.orientation, given, Lone::Values);
        Ok(Plan::slotted(
            axis,
            Role::Category,
            Role::Continuous,
            Dodge::Wide.unless(self.dodge),
        ))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        if self.notch == Some(true) {
            report.take(layer.check_weights_give_intervals("a notch"))?;
        }
        let axis = layer.value_axis();
        let summarise = |Slot {
                             at,
                             center,
                             group,
                             rows,
                         }: Slot| {
            let (weights, size) = (layer.counting_weights(&rows), layer.sample_size(&rows));
            let summary = BoxSummary::of(
                rows.along(axis),
                weights.as_deref(),
                self.reach(),
                self.quantile_type.unwrap_or_default().0,
            );
            let [low, median, high] = summary.quartiles;
            let notch = (self.notch == Some(true))
                .then(|| [-1.58, 1.58].map(|factor| median + factor * (high - low) / size.sqrt()));
            Glyph {
                at,
                center,
                group,
                size,
                summary,
                notch,
            }
        };
        let facets: Facets<Glyph> = layer
            .slotted()
            .into_iter()
            .map(|slots| slots.into_iter().map(summarise).collect())
            .collect();
        let has_outliers = self.outliers.unwrap_or(!layer.siblings.draws_rows);
        let hidden: usize = facets
            .iter()
            .flatten()
            .map(|glyph| glyph.summary.outliers.len())
            .sum();
        if !has_outliers && !layer.siblings.draws_rows && hidden > 0 {
            report.add(
                Problem::note(
                    Code::OutOfView,
                    format!("`outliers: false` hides {}", counted(hidden, "row")),
                )
                .at(layer.span),
            );
        }
        let request = |(facet, glyphs): (usize, &Vec<Glyph>)| {
            let ends = glyphs.iter().flat_map(|Glyph { summary, notch, .. }| {
                let outliers = summary
                    .outliers
                    .iter()
                    .map(|(value, _)| *value)
                    .filter(|_| has_outliers);
                summary
                    .whiskers
                    .into_iter()
                    .chain(summary.quartiles)
                    .chain(notch.iter().flatten().copied())
                    .chain(outliers)
            });
            layer.slot_demand(
                facet,
                true,
                DomainRequest::of(&ends.collect::<Vec<f64>>(), &layer.axes[axis]),
            )
        };
        Ok(Prepared::ready(
            facets.iter().enumerate().map(request).collect(),
            Boxes {
                options: self,
                layer,
                facets,
                has_outliers,
            },
        ))
    }
}

impl BoxPlot {
    fn reach(&self) -> f64 {
        self.whisker.map_or(1.5, |reach| reach.0)
    }
}

struct Glyph {
    at: f64,
    center: f64,
    group: Group,
    size: f64,
    summary: BoxSummary,
    notch: Option<[f64; 2]>,
}

struct Boxes<'a> {
    options: &'a BoxPlot,
    layer: &'a Layer<'a>,
    facets: Facets<Glyph>,
    has_outliers: bool,
}

impl Boxes<'_> {
    fn paint(&self, appearance: &Appearance) -> Paint {
        let siblings = self.layer.siblings;
        let fill = appearance
            .fill
            .or(siblings.has_fills_under.then(|| self.layer.theme.paper()));
        Appearance {
            fill,
            ..*appearance
        }
        .filled(
            if siblings.draws_rows { 0.1 } else { 0.25 },
            self.layer.theme.line_width * 0.7,
        )
    }

    fn draw_glyph(&self, glyph: &Glyph, canvas: &mut Canvas<'_>) {
        let (slots, panel, appearance) = (
            &self.layer.slots,
            canvas.panel,
            self.layer.aesthetics.of(glyph.group),
        );
        // Inside a violin, a box is slim.
        let half = if self.layer.siblings.has_fills_under {
            slots.on_page(panel, 0.08, Pt(4.0))
        } else {
            slots.on_page(panel, 0.41, Pt(18.0))
        };
        let at = |value: f64, side: f64| {
            panel.at_slot(slots.axis, glyph.center, value)
                + Point::oriented(slots.axis, half * side, Pt::ZERO)
        };
        let BoxSummary {
            quartiles: [low, median, high],
            whiskers,
            outliers,
        } = &glyph.summary;
        let waist = if glyph.notch.is_some() { 0.5 } else { 1.0 };
        let notch = glyph
            .notch
            .iter()
            .flat_map(|[from, to]| [(*from, 1.0), (*median, waist), (*to, 1.0)]);
        let side: Vec<(f64, f64)> = [(*low, 1.0)]
            .into_iter()
            .chain(notch)
            .chain([(*high, 1.0)])
            .collect();
        let outline = side
            .iter()
            .map(|(value, out)| at(*value, *out))
            .chain(side.iter().rev().map(|(value, out)| at(*value, -out)));
        let paint = self.paint(&appearance);
        let stroke = Stroke::new(
            appearance.color.faded(appearance.opacity),
            appearance
                .line_width
                .unwrap_or(self.layer.theme.line_width * 0.7),
        );
        let whisker =
            |from: f64, to: f64| [[at(from, 0.0), at(to, 0.0)], [at(to, -0.4), at(to, 0.4)]];
        canvas.segments(
            [whisker(*low, whiskers[0]), whisker(*high, whiskers[1])].concat(),
            stroke.clone(),
        );
        canvas.polygon(&outline.collect::<Vec<Point>>(), paint);
        if self.options.median == Some(Median::Dot) {
            canvas.symbols(
                Appearance {
                    shape: Shape::Circle,
                    fill: None,
                    ..appearance
                }
                .symbol(Pt(4.0), 1.0),
                [at(*median, 0.0)],
            );
        } else {
            canvas.line(
                &[at(*median, -waist), at(*median, waist)],
                Stroke {
                    width: stroke.width * 2.2,
                    ..stroke
                },
            );
        }
        if self.has_outliers {
            let mut places: Vec<Point> =
                outliers.iter().map(|(value, _)| at(*value, 0.0)).collect();
            // Nearer than this, two symbols are one to the eye.
            places.dedup_by(|next, last| (*next - *last).length() < Pt(0.1));
            canvas.symbols(
                Appearance {
                    fill: None,
                    line_width: None,
                    ..appearance
                }
                .symbol(Pt(3.0), 0.0),
                places,
            );
        }
    }
}

impl Drawing for Boxes<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        self.facets[facet]
            .iter()
            .for_each(|glyph| self.draw_glyph(glyph, canvas));
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer
            .patch_keys(|appearance| appearance.filled(0.2, Pt(0.7)))
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::from_fn(|_| Pt(4.0))
    }

    fn params(&self, _: usize) -> Record {
        record([
            ("whisker", number::json(self.options.reach())),
            (
                "quantile_type",
                self.options.quantile_type.unwrap_or_default().0.into(),
            ),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let json = |value: f64| self.layer.axes[self.layer.value_axis()].json(value);
        let row = |Glyph {
                       at,
                       group,
                       size,
                       summary,
                       notch,
                       ..
                   }: &Glyph| {
            const MOST_REPEATS: f64 = 1000.0;
            let repeats = |weight: f64| {
                if self.layer.has_fractional_counts() {
                    1
                } else {
                    weight.min(MOST_REPEATS) as usize
                }
            };
            let outliers = summary
                .outliers
                .iter()
                .flat_map(|(value, weight)| vec![json(*value); repeats(*weight)])
                .collect();
            let ([q1, median, q3], [low, high]) =
                (summary.quartiles.map(json), summary.whiskers.map(json));
            let fields = [
                ("n", number::json(*size)),
                ("q1", q1),
                ("median", median),
                ("q3", q3),
                ("whisker_low", low),
                ("whisker_high", high),
                ("outliers", outliers),
            ];
            let mut row = self.layer.slot_record(facet, *at, *group, fields);
            row.extend(notch.iter().flat_map(|[low, high]| {
                record([("notch_low", json(*low)), ("notch_high", json(*high))])
            }));
            row
        };
        self.facets[facet].iter().map(row).collect()
    }
}
