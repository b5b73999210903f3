//! Notes with arrows.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Node, Paint, Stroke};
use crate::layer::{Drawing, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View, record};
use crate::page::{Axis, Path, Point, Pt, Rect, Sides, Xy};
use crate::spec::{Channel, Literal, Markup};
use crate::text::{Block, RichText};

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

impl NotePlace {
    fn read(&self, layer: &Layer<'_>) -> Result<Vec<Xy<f64>>, Problem> {
        let (x, y) = (
            layer.read_in_panels(Axis::X, &self.x)?,
            layer.read_in_panels(Axis::Y, &self.y)?,
        );
        Ok(x.into_iter().zip(y).map(|(x, y)| Xy::new(x, y)).collect())
    }
}

impl Mark for Note {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        match self.from.as_ref().filter(|_| self.arrow == Some(false)) {
            Some(from) => Err(Problem::error(
                Code::UnusedOption,
                "without an arrow, the text stands at `at`",
            )
            .at(from.span)
            .help("remove `from`")),
            None => Ok(Plan::new(Role::Unused, Role::Unused)),
        }
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let targets = report.take(self.at.read(layer))?;
        let stands = report.take(self.from.as_ref().map(|from| from.read(layer)).transpose())?;
        let domain_requests = layer.room_for(|facet, axis| {
            [&targets]
                .into_iter()
                .chain(&stands)
                .map(|places| places[facet][axis])
                .collect()
        });
        Ok(Prepared::ready(
            domain_requests,
            Notes {
                options: self,
                layer,
                targets,
                stands,
            },
        ))
    }
}

struct Notes<'a> {
    options: &'a Note,
    layer: &'a Layer<'a>,
    targets: Vec<Xy<f64>>,
    stands: Option<Vec<Xy<f64>>>,
}

impl Notes<'_> {
    /// The text about `center`, moved into the frame, with its arrow.
    fn placed(&self, block: &Block, center: Point, target: Point, frame: Rect) -> Fragment {
        let sides = Sides {
            left: block.width() / 2.0,
            right: block.width() / 2.0,
            top: block.height() / 2.0,
            bottom: block.height() / 2.0,
        };
        let mut fragment = block.place(
            frame.grown(Pt(-3.0)).inset(sides).nearest(center),
            Align::Middle,
            Align::Middle,
        );
        let tail = fragment
            .bounds
            .unwrap_or_default()
            .grown(Pt(1.5))
            .nearest(target);
        if self.options.arrow != Some(false) && (target - tail).length() > Pt(7.0) {
            let (appearance, back) = (self.layer.quiet(0.7), (tail - target).with_length(Pt(1.0)));
            let tip = target + back * 2.5;
            fragment.nodes.push(Node::path(
                Path::line(tail, tip + back * 3.0),
                Stroke::new(appearance.color, appearance.line_width.unwrap_or(Pt(0.55))),
            ));
            fragment.nodes.push(Node::path(
                Path::polygon([
                    tip,
                    tip + back.rotated(20.0) * 4.5,
                    tip + back.rotated(-20.0) * 4.5,
                ]),
                Paint::filled(appearance.color),
            ));
        }
        fragment
    }
}

impl Drawing for Notes<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (panel, text) = (canvas.panel, &self.options.text);
        let target = panel.at(self.targets[facet].x, self.targets[facet].y);
        if !panel.frame.contains(target) {
            return;
        }
        let block = self.layer.annotation(
            &RichText::markup(text),
            (panel.frame.width() * 0.45).max(Pt(50.0)),
        );
        let around = |distance: f64, turns: f64| {
            let direction = Point::on_circle(Pt(1.0), turns);
            let clear = |along: Pt, length: Pt| length * (along.0 * 1.5).clamp(-1.0, 1.0) * 0.5;
            target
                + direction * distance
                + Point::new(
                    clear(direction.x, block.width()),
                    clear(direction.y, block.height()),
                )
        };
        let centers: Vec<Point> = match &self.stands {
            Some(stands) => vec![panel.at(stands[facet].x, stands[facet].y)],
            None if self.options.arrow == Some(false) => vec![target],
            None => [20.0, 32.0, 48.0, 70.0]
                .into_iter()
                .flat_map(|distance| {
                    [1, 7, 3, 5, 2, 6, 0, 4]
                        .map(|eighths| around(distance, f64::from(eighths) / 8.0))
                })
                .collect(),
        };
        let may_cover = centers.len() == 1;
        let places = centers
            .into_iter()
            .map(|center| self.placed(&block, center, target, panel.frame));
        let places = places.filter(|place| {
            may_cover
                || place
                    .bounds
                    .is_some_and(|bounds| !bounds.grown(Pt(9.0)).contains(target))
        });
        canvas.float(
            places.collect(),
            format!("the note {}", quoted(text)),
            text.span,
        );
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer
            .line_keys(|_| self.layer.quiet(0.7).stroke(Pt(0.55)))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let [x, y] =
            Axis::BOTH.map(|axis| self.layer.facets[facet].json(axis, self.targets[facet][axis]));
        vec![record([
            ("x", x),
            ("y", y),
            ("text", self.options.text.as_str().into()),
        ])]
    }
}
