//! Violin plots.

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::shared::by_slot::{BySlot, SlotGeom};
use super::shared::kde::{DensityCurve, DensityEstimate, Kde, Shortfalls};
use super::shared::orientation::{LoneColumn, Orientation};
use super::shared::thinning::thinned;
use super::shared::{legend, off_scale, weights};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::violin as defaults;
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Panel};
use crate::ir::{Fragment, Paint, Shape, Stroke};
use crate::layer::{
    Dodge, Footprint, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Rows, View, record,
};
use crate::page::{Path, Point, Pt, Xy};
use crate::scale::DomainRequest;
use crate::spec::{Channel, Positive};
use crate::stat::{DEFAULT_QUANTILE_TYPE, Quartiles};

/// Each category's density, mirrored, from its least value to its greatest. All have one area.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Violin {
    /// The kernel's standard deviation, in the axis's units, which are transformed on a log, sqrt
    /// or symlog axis. By default R's `bw.nrd0` of each violin.
    bandwidth: Option<Positive>,
    /// Multiplies the bandwidth.
    adjust: Option<Positive>,
    /// Marks the quartiles and the median. By default it does, unless another layer is drawn over
    /// it.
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
        let axis = Orientation::base_axis(self.orientation, given, LoneColumn::Values);
        let plan = Plan::slotted(axis, Role::Category, Role::Continuous, Dodge::Wide)
            .with_dodge_option(self.dodge);
        Ok(Plan {
            footprint: Footprint::Fills,
            ..off_scale::using_every_row(plan)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        report.catch(off_scale::check_any_shown(layer, layer.value_axis()))?;
        if let Some(warning) = off_scale::warning(layer, layer.value_axis(), "violin's outline") {
            report.add(warning);
        }

        let kde = Kde {
            axis: layer.value_axis(),
            bandwidth: self.bandwidth,
            adjust: self.adjust,
            tails: 0.0,
        };
        if let Some(note) = kde.units_note(layer) {
            report.add(note);
        }
        let distributions = BySlot::compute(layer, |rows| Distribution::new(layer, &rows, &kde));
        for problem in shortfalls(layer, &distributions).problems(layer) {
            report.add(problem);
        }

        let peak = peak_density(distributions.summaries());
        let has_quartiles = self.quartiles.unwrap_or(!layer.siblings.has_data_over);
        Ok(distributions.drawn_by(MirroredCurve {
            layer,
            peak,
            has_quartiles,
        }))
    }
}

/// What one violin shows.
struct Distribution {
    sample_size: f64,
    /// The values that the axis can show.
    values: DomainRequest,
    density: DensityEstimate,
    quartiles: Quartiles,
}

impl Distribution {
    fn new(layer: &Layer<'_>, rows: &Rows, kde: &Kde) -> Distribution {
        let axis = kde.axis;
        let values = rows.along(axis);
        let weights = rows.counting_weights();
        let shown = off_scale::shown_rows(rows, axis);
        Distribution {
            sample_size: rows.sample_size(),
            values: DomainRequest::of(shown.along(axis), &layer.axes[axis]),
            density: kde.estimate(layer, rows),
            quartiles: Quartiles::of(values, weights.as_deref(), DEFAULT_QUANTILE_TYPE),
        }
    }
}

fn shortfalls(layer: &Layer<'_>, distributions: &BySlot<'_, Distribution>) -> Shortfalls {
    let mut shortfalls = Shortfalls::default();
    for (rows, slots) in layer.facets.iter().zip(&distributions.panels) {
        for slot in slots {
            let category = match rows.json(layer.slots.axis, slot.at) {
                Value::String(name) => name,
                number => number.to_string(),
            };
            let mut levels = vec![category.as_str()];
            levels.extend(layer.aesthetics.group_names(slot.group));
            levels.dedup();
            shortfalls.check(&slot.summary.density, rows, &levels);
        }
    }
    shortfalls
}

/// The greatest density of any violin. All are drawn to this one scale, and so have one area.
fn peak_density<'d>(distributions: impl Iterator<Item = &'d Distribution>) -> f64 {
    let points = distributions.flat_map(|distribution| distribution.density.points());
    let densities = points.map(|point| point.density);
    densities.fold(f64::MIN_POSITIVE, f64::max)
}

struct MirroredCurve<'a> {
    layer: &'a Layer<'a>,
    /// The density that is drawn at full width.
    peak: f64,
    has_quartiles: bool,
}

impl MirroredCurve<'_> {
    fn paint(&self, appearance: &Appearance) -> Paint {
        let fill_opacity = if self.layer.siblings.draws_rows {
            defaults::FILL_OPACITY_WITH_POINTS
        } else {
            defaults::FILL_OPACITY
        };
        appearance.filled(
            fill_opacity,
            self.layer.theme.line_width * defaults::OUTLINE_SCALE,
        )
    }

    /// Half the width of a violin at the peak density.
    fn half_width(&self, panel: &Panel) -> Pt {
        let slots = &self.layer.slots;
        let fraction = if slots.is_dodged() {
            defaults::DODGED_HALF_WIDTH
        } else {
            defaults::HALF_WIDTH
        };
        slots.on_page(panel, fraction, defaults::MAX_HALF_WIDTH)
    }

    /// Up one side of the violin, and down the other.
    fn outline(&self, curve: &DensityCurve, center: f64, panel: &Panel) -> Vec<Point> {
        let axis = self.layer.slots.axis;
        let half_width = self.half_width(panel);
        let mut one_side = Vec::new();
        let mut other_side = Vec::new();
        for point in curve.smooth_on(&panel.scales[axis.other()]) {
            let on_spine = panel.at_transformed(Xy::oriented(axis, center, point.value));
            let reach = half_width * (point.density / self.peak);
            let outward = Point::oriented(axis, reach, Pt::ZERO);
            one_side.push(on_spine + outward);
            other_side.push(on_spine - outward);
        }

        let mut outline = thinned(&one_side, axis.other());
        outline.extend(thinned(&other_side, axis.other()).into_iter().rev());
        outline
    }

    /// The violin of one transformed value, which is flat and as wide as the widest.
    fn crossbar(&self, value: f64, center: f64, panel: &Panel) -> [Point; 2] {
        let axis = self.layer.slots.axis;
        let on_spine = panel.at_transformed(Xy::oriented(axis, center, value));
        let outward = Point::oriented(axis, self.half_width(panel), Pt::ZERO);
        [on_spine - outward, on_spine + outward]
    }
}

impl SlotGeom for MirroredCurve<'_> {
    type Summary = Distribution;

    fn domain(&self, distribution: &Distribution) -> DomainRequest {
        distribution.values.clone()
    }

    fn draw(
        &self,
        distribution: &Distribution,
        center: f64,
        appearance: &Appearance,
        canvas: &mut Canvas<'_>,
    ) {
        let panel = canvas.panel;
        match &distribution.density {
            DensityEstimate::Curve(curve) => {
                canvas.polygon(&self.outline(curve, center, panel), self.paint(appearance));
            }
            DensityEstimate::OneValue(value) => {
                let stroke = appearance.stroke(self.layer.theme.line_width);
                canvas.line(&self.crossbar(*value, center, panel), stroke);
            }
            DensityEstimate::OffScale => {}
        }
        if !self.has_quartiles {
            return;
        }

        // A thick bar joins the quartiles, with a dot of the page's colour at the median.
        let quartiles = distribution.quartiles;
        let at = |value| panel.at_slot(self.layer.slots.axis, center, value);
        let bar_width = self.half_width(panel) * defaults::QUARTILE_BAR_WIDTH;
        let bar_width = bar_width.min(defaults::MAX_QUARTILE_BAR_WIDTH);
        let bar = Stroke::new(appearance.faded_color(), bar_width);
        canvas.line(&[at(quartiles.lower), at(quartiles.upper)], bar);

        let dot = Path::circle(Point::ORIGIN, bar_width * defaults::MEDIAN_RADIUS);
        let dot = Shape::new(dot, Paint::filled(self.layer.theme.paper()));
        canvas.symbols(vec![dot], [at(quartiles.median)]);
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        legend::patch_swatch(self.paint(appearance))
    }

    fn record(&self, distribution: &Distribution) -> Record {
        let values = &self.layer.axes[self.layer.value_axis()];
        let mut curve = Vec::new();
        for point in distribution.density.points() {
            curve.push(record([
                ("value", values.transformed_json(point.value)),
                ("density", number::json(point.density)),
            ]));
        }
        let quartiles = distribution.quartiles;
        record([
            ("n", number::json(distribution.sample_size)),
            ("q1", values.json(quartiles.lower)),
            ("median", values.json(quartiles.median)),
            ("q3", values.json(quartiles.upper)),
            ("bandwidth", number::json(distribution.density.bandwidth())),
            ("curve", curve.into()),
        ])
    }
}
