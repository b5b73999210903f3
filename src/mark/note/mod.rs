//! Notes: text with an arrow to a place.

mod placement;

use schemars::JsonSchema;
use serde::Deserialize;

use self::placement::Placer;
use super::shared::annotation::{self, FacetChoice};
use super::shared::appearance::muted;
use super::shared::{domain, legend};
use crate::data::Kind;
use crate::defaults::mark::note as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity, Spanned};
use crate::draw::{Canvas, FloatingText};
use crate::guide::Legend;
use crate::layer::{
    Drawing, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role, View, record,
};
use crate::page::{Axis, Xy};
use crate::spec::{Channel, Literal, Markup};

/// Text with an arrow to a place. It finds room for itself, unless `from` says where it stands.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Note {
    /// What it says.
    text: Markup,
    /// The place that it is about.
    at: NotePlace,
    /// Where the middle of the text stands. It moves off if it would leave no room for the arrow.
    from: Option<Spanned<NotePlace>>,
    /// `false` writes the text on the place itself.
    arrow: Option<bool>,
    /// The facets that have it: a level, a list, or `{column: level}`; by default all.
    facet: Option<FacetChoice>,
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
        let places = report.catch(self.read_places(layer))?;
        let is_drawn: Vec<bool> = places
            .iter()
            .map(|places| places.is_some_and(Places::has_target))
            .collect();

        // A note may well be true of every facet, as one that dates an event is.
        let facet_problem = match &self.facet {
            Some(choice) => annotation::nowhere_drawn(choice, &is_drawn),
            None => annotation::repeated_text(layer, &self.text, &is_drawn, Severity::Note),
        };
        if let Some(problem) = facet_problem {
            report.add(problem);
        }

        let domains = domain::showing(layer, |facet, axis| {
            let Some(Places { target, text }) = places[facet] else {
                return Vec::new();
            };
            match text {
                Some(text) => vec![target[axis], text[axis]],
                None => vec![target[axis]],
            }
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

    /// `None` in a panel that `facet` does not name.
    fn read_places(&self, layer: &Layer<'_>) -> Result<PerPanel<Option<Places>>, Problem> {
        let targets = self.at.read(layer)?;
        let origins = match &self.from {
            Some(from) => Some(from.read(layer)?),
            None => None,
        };
        let is_chosen = annotation::chosen_panels(layer, self.facet.as_ref())?;

        let mut places = Vec::new();
        for (facet, target) in targets.into_iter().enumerate() {
            let text = origins.as_ref().map(|origins| origins[facet]);
            places.push(is_chosen[facet].then_some(Places { target, text }));
        }
        Ok(places)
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

impl Places {
    fn has_target(self) -> bool {
        !self.target.x.is_nan() && !self.target.y.is_nan()
    }
}

struct Notes<'a> {
    options: &'a Note,
    layer: &'a Layer<'a>,
    /// `None` in a panel that `facet` does not name.
    places: PerPanel<Option<Places>>,
}

impl Drawing for Notes<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let Some(places) = self.places[facet] else {
            return;
        };
        let target = panel.at(places.target.x, places.target.y);
        if !panel.frame.contains(target) {
            return;
        }
        let text = &self.options.text;
        let width = (panel.frame.width() * defaults::MAX_WIDTH).max(defaults::MIN_WRAP_WIDTH);
        let placer = Placer {
            layer: self.layer,
            text: annotation::set_text(self.layer, text, width),
            target,
            frame: panel.frame,
            backdrop: annotation::backdrop(self.layer, canvas),
        };

        let candidates = match places.text {
            Some(center) => placer.candidates_near(panel.at(center.x, center.y)),
            None if self.options.has_arrow() => placer.candidates_around(),
            None => vec![placer.text_at(target)],
        };
        canvas.queue_annotation(FloatingText {
            candidates,
            description: format!("the note {}", quoted(text)),
            span: text.span,
            keeps_color: annotation::has_stated_color(self.layer),
        });
    }

    fn legends(&self) -> Vec<Legend> {
        let stroke = muted(self.layer, defaults::ARROW_TONE).stroke(defaults::ARROW_WIDTH);
        legend::of_layer(self.layer, |_| legend::line_swatch(stroke.clone()))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = &self.layer.facets[facet];
        let Some(Places { target, .. }) = self.places[facet] else {
            return Vec::new();
        };
        vec![record([
            ("x", rows.json(Axis::X, target.x)),
            ("y", rows.json(Axis::Y, target.y)),
            ("text", self.options.text.as_str().into()),
        ])]
    }
}
