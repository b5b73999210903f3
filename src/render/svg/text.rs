//! Text, live or as outlines.

use svg::Node as _;
use svg::node::element::Element;

use super::geometry::{color_attributes, decimal, path_data};
use crate::ir::{Align, Run, Text};
use crate::page::Point;

/// A line of one plain run is aligned by the viewer, so that it stays centred in a substitute font.
fn only_run(line: &Text) -> Option<&Run> {
    match &line.runs[..] {
        [run] if run.offset == Point::ORIGIN => Some(run),
        _ => None,
    }
}

fn font_attributes(run: &Run, prefix: &str) -> Vec<(&'static str, String)> {
    let mut attributes = vec![
        (
            "font-family",
            format!("{prefix}-{},{}", run.face.family, run.face.substitutes),
        ),
        ("font-size", decimal(run.size)),
    ];
    attributes.extend(run.face.is_bold.then(|| ("font-weight", "bold".to_owned())));
    attributes.extend(
        run.face
            .is_italic
            .then(|| ("font-style", "italic".to_owned())),
    );
    attributes
}

/// The attributes that a line can share with its neighbours.
pub(super) fn attributes(line: &Text, prefix: &str) -> Vec<(&'static str, String)> {
    let mut attributes = color_attributes(line.color, ["fill", "fill-opacity"]);
    match only_run(line) {
        Some(run) => attributes.extend(font_attributes(run, prefix)),
        None => attributes.extend(
            line.runs
                .iter()
                .take(1)
                .flat_map(|first| font_attributes(first, prefix))
                .take(2),
        ),
    }
    if only_run(line).is_some() && line.align != Align::Start {
        attributes.push((
            "text-anchor",
            if line.align == Align::Middle {
                "middle"
            } else {
                "end"
            }
            .to_owned(),
        ));
    }
    attributes
}

pub(super) fn element(line: &Text, prefix: &str) -> Element {
    let mut element = Element::new("text");
    if line.rotation != 0.0 {
        element.assign(
            "transform",
            format!(
                "rotate({} {} {})",
                line.rotation,
                decimal(line.anchor.x),
                decimal(line.anchor.y)
            ),
        );
    }
    if line
        .runs
        .iter()
        .any(|run| run.text.starts_with(' ') || run.text.ends_with(' ') || run.text.contains("  "))
    {
        element.assign("xml:space", "preserve");
    }
    if let Some(run) = only_run(line) {
        place(&mut element, line.anchor, run);
        return element;
    }
    let inherited = attributes(line, prefix);
    let start = line.anchor - Point::new(line.width * line.align.share(), crate::page::Pt::ZERO);
    let spans = line.runs.iter().map(|run| {
        let mut span = Element::new("tspan");
        font_attributes(run, prefix)
            .into_iter()
            .filter(|own| !inherited.contains(own))
            .for_each(|(name, value)| span.assign(name, value));
        place(&mut span, start + run.offset, run);
        span.to_string()
    });
    element.append(Inline(spans.collect()));
    element
}

/// The shapes of the letters, on one line of the file, with the words for screen readers and `plotc diff`.
pub(super) fn outlined(line: &Text) -> Element {
    let mut element = Element::new("path");
    element.assign(
        "aria-label",
        line.runs
            .iter()
            .map(|run| run.text.as_str())
            .collect::<String>(),
    );
    element.assign(
        "d",
        path_data(&crate::render::outline::of_text(line)).replace('\n', ""),
    );
    element
}

fn place(element: &mut Element, at: Point, run: &Run) {
    element.assign("x", decimal(at.x));
    element.assign("y", decimal(at.y));
    element.append(svg::node::Text::new(run.text.as_str()));
}

/// Markup that the svg crate must not put on a new line, which a viewer would show as a space.
#[derive(Clone, Debug, Hash)]
struct Inline(String);

impl std::fmt::Display for Inline {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl svg::Node for Inline {
    fn get_name(&self) -> &str {
        "tspan"
    }

    fn is_bare(&self) -> bool {
        true
    }
}

impl svg::node::NodeDefaultHash for Inline {
    fn default_hash(&self, state: &mut std::hash::DefaultHasher) {
        std::hash::Hash::hash(self, state);
    }
}
