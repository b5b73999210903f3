//! Shaded ranges.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint};
use crate::layer::{Drawing, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View, record};
use crate::mark::shared::legacy::Facets;
use crate::page::{Axis, Point, Pt, Rect, Xy};
use crate::spec::{Channel, Literal, Markup, OneOrMore};
use crate::text::{Block, RichText};

/// A shaded range of one axis, or a rectangle on both. List it first to put it under the data.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Band {
    /// The range: `{x: [2008, 2009]}`, or a list of such maps. `null` runs to the frame.
    at: Spanned<OneOrMore<BandPlace>>,
    /// Text in the range.
    label: Option<Markup>,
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

/// In data units. An open end is infinite.
type Range = Xy<[f64; 2]>;

impl BandPlace {
    fn read(&self, layer: &Layer<'_>, facet: usize) -> Result<Range, Problem> {
        Xy::try_from_fn(|axis| {
            let ends = if axis == Axis::X { &self.x } else { &self.y };
            let read = |end: usize, open: f64| {
                ends.as_ref()
                    .and_then(|ends| ends[end].as_ref())
                    .map_or(Ok(open), |end| Ok(layer.read_in_panels(axis, end)?[facet]))
            };
            let (one, other) = (read(0, f64::NEG_INFINITY)?, read(1, f64::INFINITY)?);
            Ok(if one > other {
                [other, one]
            } else {
                [one, other]
            })
        })
    }
}

impl Mark for Band {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if self.at.is_empty()
            || self
                .at
                .iter()
                .any(|place| place.x.is_none() && place.y.is_none())
        {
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
        let of_panel = |facet: usize| {
            self.at
                .iter()
                .map(|place| place.read(layer, facet))
                .collect::<Result<Vec<Range>, Problem>>()
        };
        let mut facets: Facets<Range> =
            report.take((0..layer.facets.len()).map(of_panel).collect())?;
        facets.iter_mut().for_each(|ranges| {
            ranges.retain(|range| range.x.iter().chain(&range.y).all(|end| !end.is_nan()))
        });
        let domain_requests = layer
            .room_for(|facet, axis| facets[facet].iter().flat_map(|range| range[axis]).collect());
        Ok(Prepared::ready(
            domain_requests,
            Bands {
                label: self.label.as_ref(),
                layer,
                facets,
            },
        ))
    }
}

struct Bands<'a> {
    label: Option<&'a Markup>,
    layer: &'a Layer<'a>,
    facets: Facets<Range>,
}

impl Bands<'_> {
    fn paint(&self) -> Paint {
        self.layer.quiet(0.6).filled(0.16, Pt::ZERO)
    }

    fn rect(&self, range: &Range, panel: &Panel) -> Rect {
        panel.between(Xy::from_fn(|axis| {
            // A range of categories holds both of its ends whole.
            let (kind, [low, high]) = (&self.layer.axes[axis], range[axis]);
            if kind.levels().is_some() {
                [low - 0.5, high + 0.5]
            } else {
                [low, high].map(|end| kind.transform().forward(end))
            }
        }))
    }
}

fn label_places(label: &Block, rect: Rect, frame: Rect) -> Vec<Fragment> {
    let inside = Rect::between(
        frame.nearest(rect.top_left()),
        frame.nearest(rect.corners()[2]),
    );
    let degrees = if label.width() > inside.width() && inside.height() > inside.width() {
        -90.0
    } else {
        0.0
    };
    let size = label
        .place_turned(Point::ORIGIN, Align::Middle, Align::Middle, degrees)
        .bounds
        .unwrap_or_default()
        .size();
    let slack = Point::new(
        inside.width() - size.width - Pt(7.0),
        inside.height() - size.height - Pt(7.0),
    );
    let place = |(across, down): (f64, f64)| {
        let center = inside.center()
            + Point::new(slack.x.max(Pt::ZERO) * across, slack.y.max(Pt::ZERO) * down);
        label.place_turned(center, Align::Middle, Align::Middle, degrees)
    };
    let first = if inside.width() < frame.width() {
        [0.0, -0.5, 0.5]
    } else {
        [-0.5, 0.5, 0.0]
    };
    [-0.5, 0.5, 0.0]
        .into_iter()
        .flat_map(|down| first.map(|across| (across, down)))
        .map(place)
        .collect()
}

impl Drawing for Bands<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let rects: Vec<Rect> = self.facets[facet]
            .iter()
            .map(|range| self.rect(range, panel))
            .collect();
        rects
            .iter()
            .for_each(|rect| canvas.rect(*rect, self.paint()));
        if let Some((label, rect)) = self
            .label
            .zip(rects.iter().find(|rect| rect.overlaps(panel.frame)))
        {
            let block = self
                .layer
                .annotation(&RichText::markup(label), panel.frame.width() * 0.6);
            canvas.float(
                label_places(&block, *rect, panel.frame),
                format!("the label {}", quoted(label)),
                label.span,
            );
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.patch_keys(|_| self.paint())
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let row = |range: &Range| {
            let ends = |axis: Axis| {
                range[axis].map(|end| {
                    self.layer.facets[facet]
                        .json(axis, if end.is_finite() { end } else { f64::NAN })
                })
            };
            let ([x0, x1], [y0, y1]) = (ends(Axis::X), ends(Axis::Y));
            record([("x0", x0), ("x1", x1), ("y0", y0), ("y1", y1)])
        };
        self.facets[facet].iter().map(row).collect()
    }
}
