//! Shaded ranges, such as the years of a recession.

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::shared::annotation::{self, FacetChoice};
use super::shared::appearance::muted;
use super::shared::{domain, legend};
use crate::data::Kind;
use crate::defaults::mark::band as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint};
use crate::layer::{
    Drawing, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role, View, record,
};
use crate::page::{Axis, Point, Pt, Rect, Xy};
use crate::scale::Interval;
use crate::spec::{Channel, Literal, Markup, OneOrMore};
use crate::text::Block;

/// A shaded range of one axis, or a rectangle on both. List it first to put it under the data.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Band {
    /// The range: `{x: [2008, 2009]}`, or a list of such maps. `null` runs to the frame.
    at: Spanned<OneOrMore<BandPlace>>,
    /// Text in the range.
    label: Option<Markup>,
    /// The facets that have it: a level, a list, or `{column: level}`; by default all.
    facet: Option<FacetChoice>,
}

#[derive(Debug, Deserialize, JsonSchema)]
struct BandPlace {
    /// The two ends on x.
    x: Option<[Option<Literal>; 2]>,
    /// The two ends on y.
    y: Option<[Option<Literal>; 2]>,
}

impl MarkType for Band {
    const NAME: &'static str = "band";
    const PLOT: &'static str = "shaded range";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "fill", "size", "line_width", "opacity"];
    const READS_DATA: bool = false;
}

impl Mark for Band {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let has_no_range = |place: &BandPlace| place.x.is_none() && place.y.is_none();
        if self.at.is_empty() || self.at.iter().any(has_no_range) {
            return Err(Problem::error(Code::MissingKey, "the band has no range")
                .at(self.at.span)
                .help("write `at: {x: [from, to]}`"));
        }
        Ok(Plan::new(Role::Unused, Role::Unused))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let is_chosen = report.catch(annotation::chosen_panels(layer, self.facet.as_ref()))?;
        let mut regions: PerPanel<Vec<Region>> = vec![Vec::new(); layer.facets.len()];
        for place in self.at.iter() {
            let x = report.catch(read_range(layer, Axis::X, place.x.as_ref()))?;
            let y = report.catch(read_range(layer, Axis::Y, place.y.as_ref()))?;
            for (facet, panel) in regions.iter_mut().enumerate() {
                if is_chosen[facet]
                    && let (Some(x), Some(y)) = (x[facet], y[facet])
                {
                    panel.push(Xy::new(x, y));
                }
            }
        }

        let domains = domain::showing(layer, |facet, axis| {
            let ranges = regions[facet].iter().map(|region| region[axis]);
            ranges.flat_map(|range| [range.low, range.high]).collect()
        });
        Ok(Prepared::ready(
            domains,
            Bands {
                layer,
                label: self.label.as_ref(),
                regions,
            },
        ))
    }
}

/// One shaded rectangle, in data units. An end that runs to the frame is infinite.
type Region = Xy<Interval>;

/// The range between two ends on an axis, in each panel that has them both.
fn read_range(
    layer: &Layer<'_>,
    axis: Axis,
    ends: Option<&[Option<Literal>; 2]>,
) -> Result<PerPanel<Option<Interval>>, Problem> {
    let read = |end: &Option<Literal>, if_open: f64| match end {
        Some(end) => annotation::read_in_panels(layer, axis, end),
        None => Ok(vec![if_open; layer.facets.len()]),
    };
    let [from, to] = ends.unwrap_or(&[None, None]);
    let from = read(from, f64::NEG_INFINITY)?;
    let to = read(to, f64::INFINITY)?;

    let mut ranges = Vec::new();
    for (from, to) in from.into_iter().zip(to) {
        let has_both = !from.is_nan() && !to.is_nan();
        ranges.push(has_both.then(|| Interval::between(from, to)));
    }
    Ok(ranges)
}

struct Bands<'a> {
    layer: &'a Layer<'a>,
    label: Option<&'a Markup>,
    regions: PerPanel<Vec<Region>>,
}

impl Bands<'_> {
    fn paint(&self) -> Paint {
        muted(self.layer, defaults::TONE).filled(defaults::FILL_OPACITY, Pt::ZERO)
    }

    fn rect(&self, region: &Region, panel: &Panel) -> Rect {
        panel.between(Xy::from_fn(|axis| {
            let kind = &self.layer.axes[axis];
            let Interval { low, high } = region[axis];
            // A range of categories holds both of its ends whole.
            if kind.levels().is_some() {
                [low - 0.5, high + 0.5]
            } else {
                [
                    kind.transform().forward(low),
                    kind.transform().forward(high),
                ]
            }
        }))
    }
}

impl Drawing for Bands<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let frame = canvas.panel.frame;
        // The label goes to the first band that is in view.
        let mut unplaced_label = self.label;
        for region in &self.regions[facet] {
            let rect = self.rect(region, canvas.panel);
            canvas.rect(rect, self.paint());
            if rect.overlaps(frame)
                && let Some(label) = unplaced_label.take()
            {
                let text = annotation::set_text(
                    self.layer,
                    label,
                    frame.width() * defaults::MAX_LABEL_WIDTH,
                );
                let description = format!("the label {}", quoted(label));
                canvas.queue_floating_text(
                    label_candidates(&text, rect, frame),
                    description,
                    label.span,
                );
            }
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |_| legend::patch_swatch(self.paint()))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = &self.layer.facets[facet];
        let end = |axis: Axis, value: f64| {
            if value.is_finite() {
                rows.json(axis, value)
            } else {
                Value::Null
            }
        };
        let mut table = Vec::new();
        for Xy { x, y } in &self.regions[facet] {
            table.push(record([
                ("x0", end(Axis::X, x.low)),
                ("x1", end(Axis::X, x.high)),
                ("y0", end(Axis::Y, y.low)),
                ("y1", end(Axis::Y, y.high)),
            ]));
        }
        table
    }
}

/// The label at the corners, the sides and the middle of the part of a band that is in view, the
/// top first.
fn label_candidates(label: &Block, band: Rect, frame: Rect) -> Vec<Fragment> {
    // Offsets from the middle, as fractions of the room that the label leaves.
    const START: f64 = -0.5;
    const MIDDLE: f64 = 0.0;
    const END: f64 = 0.5;

    let [top_left, _, bottom_right, _] = band.corners();
    let visible = Rect::between(frame.nearest(top_left), frame.nearest(bottom_right));
    let is_too_narrow = label.width() > visible.width() && visible.height() > visible.width();
    let degrees = if is_too_narrow { -90.0 } else { 0.0 };
    let centered_on =
        |center: Point| label.place_rotated(center, Align::Middle, Align::Middle, degrees);

    let size = centered_on(Point::ORIGIN).bounds.unwrap_or_default().size();
    let room_across = (visible.width() - size.width - defaults::LABEL_PADDING).max(Pt::ZERO);
    let room_down = (visible.height() - size.height - defaults::LABEL_PADDING).max(Pt::ZERO);

    // A label is centred in a range of x, and at the left of a band that spans the frame.
    let columns = if visible.width() < frame.width() {
        [MIDDLE, START, END]
    } else {
        [START, END, MIDDLE]
    };
    let mut candidates = Vec::new();
    for down in [START, END, MIDDLE] {
        for across in columns {
            let offset = Point::new(room_across * across, room_down * down);
            candidates.push(centered_on(visible.center() + offset));
        }
    }
    candidates
}
