//! Violin plots.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::guide::Legend;
use crate::ir::{self, Paint, Stroke};
use crate::layer::{
    Appearance, Canvas, Dodge, Drawing, Estimate, Facets, Group, Layer, Lone, Mark, MarkType,
    Orientation, Plan, Prepared, Record, Role, Shows, Slot, record,
};
use crate::page::{Path, Point, Pt, Xy};
use crate::scale::DomainRequest;
use crate::spec::{Channel, Positive, QuantileType};

/// Each category's density, mirrored, from its least value to its greatest. All have one area.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Violin {
    /// The kernel's standard deviation, in the axis's units; by default R's `bw.nrd0` of each violin.
    bandwidth: Option<Positive>,
    /// Multiplies the bandwidth.
    adjust: Option<Positive>,
    /// Marks the quartiles and the median. By default it does, unless another layer is drawn over it.
    quartiles: Option<bool>,
    /// `false` sets the colours of one category on top of each other.
    dodge: Option<bool>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

impl MarkType for Violin {
    const NAME: &'static str = "violin";
    const PLOT: &'static str = "violin plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Violin {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let axis = Orientation::base(self.orientation, given, Lone::Values);
        Ok(Plan {
            shows: Shows::Fills,
            ..Plan::slotted(
                axis,
                Role::Category,
                Role::Continuous,
                Dodge::Wide.unless(self.dodge),
            )
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(layer.check_weights_count())?;
        let axis = layer.value_axis();
        let shape = |Slot {
                         at,
                         center,
                         group,
                         rows,
                     }: Slot| Glyph {
            at,
            center,
            group,
            size: layer.sample_size(&rows),
            estimate: layer.estimate(&rows, axis, [self.bandwidth, self.adjust], 0.0),
            quartiles: layer.quantiles(
                &[&rows],
                axis.into(),
                &[0.25, 0.5, 0.75],
                QuantileType::default(),
            ),
        };
        let facets: Facets<Glyph> = layer
            .slotted()
            .into_iter()
            .map(|slots| slots.into_iter().map(shape).collect())
            .collect();
        // A sample of one value has no shape, and must not set the scale of the others.
        let spread = facets
            .iter()
            .flatten()
            .map(|glyph| &glyph.estimate.curve)
            .filter(|curve| curve[0].0 < curve[curve.len() - 1].0);
        let peak = spread
            .flatten()
            .fold(f64::MIN_POSITIVE, |most, (_, height)| most.max(*height));
        let request = |(facet, own): (usize, Xy<DomainRequest>)| {
            layer.slot_demand(facet, true, own[axis].clone())
        };
        let has_quartiles = self.quartiles.unwrap_or(!layer.siblings.has_data_over);
        Ok(Prepared::ready(
            layer
                .domain_requests()
                .into_iter()
                .enumerate()
                .map(request)
                .collect(),
            Violins {
                layer,
                facets,
                peak,
                has_quartiles,
            },
        ))
    }
}

struct Glyph {
    at: f64,
    center: f64,
    group: Group,
    size: f64,
    estimate: Estimate,
    quartiles: Vec<f64>,
}

struct Violins<'a> {
    layer: &'a Layer<'a>,
    facets: Facets<Glyph>,
    peak: f64,
    has_quartiles: bool,
}

impl Violins<'_> {
    fn paint(&self, appearance: &Appearance) -> Paint {
        appearance.filled(
            if self.layer.siblings.draws_rows {
                0.12
            } else {
                0.3
            },
            self.layer.theme.line_width * 0.6,
        )
    }
}

impl Drawing for Violins<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (slots, panel, theme) = (&self.layer.slots, canvas.panel, self.layer.theme);
        let half = slots.on_page(
            panel,
            if slots.lanes.is_empty() { 0.55 } else { 0.48 },
            Pt(45.0),
        );
        for Glyph {
            center,
            group,
            estimate,
            quartiles,
            ..
        } in &self.facets[facet]
        {
            let at = |(place, height): &(f64, f64), side: f64| {
                let out = Point::oriented(
                    slots.axis,
                    half * (side * (height / self.peak).min(1.0)),
                    Pt::ZERO,
                );
                panel.at_transformed(Xy::oriented(slots.axis, *center, *place)) + out
            };
            let outline = estimate
                .curve
                .iter()
                .map(|point| at(point, 1.0))
                .chain(estimate.curve.iter().rev().map(|point| at(point, -1.0)));
            let appearance = self.layer.aesthetics.of(*group);
            canvas.polygon(&outline.collect::<Vec<Point>>(), self.paint(&appearance));
            if self.has_quartiles {
                let [low, median, high] =
                    [0, 1, 2].map(|index| panel.at_slot(slots.axis, *center, quartiles[index]));
                let width = (half * 0.3).min(Pt(3.2));
                canvas.line(
                    &[low, high],
                    Stroke::new(appearance.color.faded(appearance.opacity), width),
                );
                canvas.symbols(
                    vec![ir::Shape::new(
                        Path::circle(Point::ORIGIN, width * 0.36),
                        Paint::filled(theme.paper()),
                    )],
                    [median],
                );
            }
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(|appearance| self.paint(appearance))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let (layer, axis) = (self.layer, self.layer.value_axis());
        let row = |Glyph {
                       at,
                       group,
                       size,
                       estimate,
                       quartiles,
                       ..
                   }: &Glyph| {
            let [q1, median, q3] = [0, 1, 2].map(|index| layer.axes[axis].json(quartiles[index]));
            let point = |(place, height): &(f64, f64)| {
                record([
                    ("value", layer.transformed_json(axis, *place)),
                    ("density", number::json(*height)),
                ])
            };
            let mut row = layer.slot_record(
                facet,
                *at,
                *group,
                [
                    ("n", number::json(*size)),
                    ("q1", q1),
                    ("median", median),
                    ("q3", q3),
                ],
            );
            row.extend(layer.bandwidth_record(estimate, axis, *group));
            row.extend(record([(
                "curve",
                estimate.curve.iter().map(point).collect(),
            )]));
            row
        };
        self.facets[facet].iter().map(row).collect()
    }
}
