//! Notes: text with an arrow to a place.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::appearance::muted;
use super::shared::{annotation, domain, legend};
use crate::data::Kind;
use crate::defaults::mark::note as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Node, Paint, Stroke};
use crate::layer::{
    Drawing, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role, View, record,
};
use crate::page::{Axis, Path, Point, Pt, Rect, Sides, Xy};
use crate::spec::{Channel, Literal, Markup};
use crate::text::Block;

/// Text with an arrow to a place. It finds room for itself, unless `from` says where it stands.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Note {
    /// What it says.
    text: Markup,
    /// The place that it is about.
    at: NotePlace,
    /// Where the middle of the text stands.
    from: Option<Spanned<NotePlace>>,
    /// `false` writes the text on the place itself.
    arrow: Option<bool>,
}

#[derive(Debug, Deserialize, JsonSchema)]
struct NotePlace {
    /// The value on x.
    x: Literal,
    /// The value on y.
    y: Literal,
}

impl MarkType for Note {
    const NAME: &'static str = "note";
    const PLOT: &'static str = "note";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "size", "line_width"];
    const READS_DATA: bool = false;
}

impl Mark for Note {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(from) = &self.from
            && !self.has_arrow()
        {
            let message = "without an arrow, the text stands at `at`";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(from.span)
                .help("remove `from`"));
        }
        Ok(Plan::new(Role::Unused, Role::Unused))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let targets = report.catch(self.at.read(layer))?;
        let origins = match &self.from {
            Some(from) => Some(report.catch(from.read(layer))?),
            None => None,
        };
        let mut places = Vec::new();
        for (facet, target) in targets.into_iter().enumerate() {
            places.push(Places {
                target,
                text: origins.as_ref().map(|origins| origins[facet]),
            });
        }

        let domains = domain::showing(layer, |facet, axis| match places[facet] {
            Places {
                target,
                text: Some(text),
            } => vec![target[axis], text[axis]],
            Places { target, text: None } => vec![target[axis]],
        });
        Ok(Prepared::ready(
            domains,
            Notes {
                options: self,
                layer,
                places,
            },
        ))
    }
}

impl Note {
    fn has_arrow(&self) -> bool {
        self.arrow != Some(false)
    }
}

impl NotePlace {
    fn read(&self, layer: &Layer<'_>) -> Result<PerPanel<Xy<f64>>, Problem> {
        let x = annotation::read_in_panels(layer, Axis::X, &self.x)?;
        let y = annotation::read_in_panels(layer, Axis::Y, &self.y)?;
        Ok(x.into_iter().zip(y).map(|(x, y)| Xy::new(x, y)).collect())
    }
}

/// A note in one panel, in data units.
#[derive(Clone, Copy)]
struct Places {
    target: Xy<f64>,
    /// The middle of the text, if the spec says where it is.
    text: Option<Xy<f64>>,
}

struct Notes<'a> {
    options: &'a Note,
    layer: &'a Layer<'a>,
    places: PerPanel<Places>,
}

impl Drawing for Notes<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let places = self.places[facet];
        let target = panel.at(places.target.x, places.target.y);
        if !panel.frame.contains(target) {
            return;
        }
        let text = &self.options.text;
        let width = (panel.frame.width() * defaults::MAX_WIDTH).max(defaults::MIN_WRAP_WIDTH);
        let block = annotation::set_text(self.layer, text, width);

        let candidates = match places.text {
            Some(center) => {
                vec![self.placed(&block, panel.at(center.x, center.y), target, panel.frame)]
            }
            None if self.options.has_arrow() => self.candidates_around(&block, target, panel),
            None => vec![self.placed(&block, target, target, panel.frame)],
        };
        canvas.queue_floating_text(candidates, format!("the note {}", quoted(text)), text.span);
    }

    fn legends(&self) -> Vec<Legend> {
        let stroke = muted(self.layer, defaults::ARROW_TONE).stroke(defaults::ARROW_WIDTH);
        legend::of_layer(self.layer, |_| legend::line_swatch(stroke.clone()))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = &self.layer.facets[facet];
        let target = self.places[facet].target;
        vec![record([
            ("x", rows.json(Axis::X, target.x)),
            ("y", rows.json(Axis::Y, target.y)),
            ("text", self.options.text.as_str().into()),
        ])]
    }
}

impl Notes<'_> {
    /// The note at places on rings about its target, the nearest first.
    fn candidates_around(&self, text: &Block, target: Point, panel: &Panel) -> Vec<Fragment> {
        /// In eighths of a turn clockwise from straight up: the diagonals, the sides, and then
        /// above and below.
        const DIRECTIONS: [u8; 8] = [1, 7, 3, 5, 2, 6, 0, 4];
        /// On a diagonal, this puts a corner of the text on the ring, and not its middle.
        const SLIDE_RATE: f64 = 1.5;
        let shift =
            |length: Pt, toward: Pt| length * (toward.0 * SLIDE_RATE).clamp(-1.0, 1.0) * 0.5;

        let mut candidates = Vec::new();
        for distance in defaults::DISTANCES {
            for eighths in DIRECTIONS {
                let direction = Point::on_circle(Pt(1.0), f64::from(eighths) / 8.0);
                let on_ring = target + direction * distance.0;
                let to_center = Point::new(
                    shift(text.width(), direction.x),
                    shift(text.height(), direction.y),
                );
                let candidate = self.placed(text, on_ring + to_center, target, panel.frame);

                let Some(bounds) = candidate.bounds else {
                    continue;
                };
                if !bounds.grown(defaults::MIN_TARGET_GAP).contains(target) {
                    candidates.push(candidate);
                }
            }
        }
        candidates
    }

    /// The text about `center`, or as near as the frame allows, with its arrow. The bounds are
    /// those of the text alone.
    fn placed(&self, text: &Block, center: Point, target: Point, frame: Rect) -> Fragment {
        let half_text = Sides {
            left: text.width() / 2.0,
            right: text.width() / 2.0,
            top: text.height() / 2.0,
            bottom: text.height() / 2.0,
        };
        let allowed_centers = frame.grown(-defaults::FRAME_GAP).inset(half_text);
        let mut note = text.place(
            allowed_centers.nearest(center),
            Align::Middle,
            Align::Middle,
        );

        let tail = note
            .bounds
            .unwrap_or_default()
            .grown(defaults::TAIL_GAP)
            .nearest(target);
        if self.options.has_arrow() && (target - tail).length() > defaults::MIN_ARROW_LENGTH {
            note.nodes.extend(self.arrow(tail, target));
        }
        note
    }

    /// The shaft and the head.
    fn arrow(&self, tail: Point, target: Point) -> [Node; 2] {
        let backward = (tail - target).with_length(Pt(1.0));
        let tip = target + backward * defaults::TIP_GAP.0;
        let barb = |degrees: f64| tip + backward.rotated(degrees) * defaults::HEAD_LENGTH.0;
        let shaft = Path::line(tail, tip + backward * defaults::SHAFT_INSET.0);
        let head = Path::polygon([tip, barb(defaults::HEAD_ANGLE), barb(-defaults::HEAD_ANGLE)]);

        let appearance = muted(self.layer, defaults::ARROW_TONE);
        let width = appearance.line_width.unwrap_or(defaults::ARROW_WIDTH);
        [
            Node::path(shaft, Stroke::new(appearance.color, width)),
            Node::path(head, Paint::filled(appearance.color)),
        ]
    }
}
