//! A line of text, either live in a `<text>` or as outlines in a `<path>`.

use std::fmt;
use std::hash::{DefaultHasher, Hash};

use svg::Node as _;
use svg::node::NodeDefaultHash;
use svg::node::element::Element;

use super::attributes::Attributes;
use super::geometry::{decimal, path_data};
use crate::font::Direction;
use crate::ir::{Align, Run, Text};
use crate::page::Point;
use crate::render::{anchor_offset, outline};

/// A `<text>`, without its [`inheritable_attributes`].
pub(super) fn live_element(line: &Text, id_prefix: &str) -> Element {
    let mut element = Element::new("text");
    if line.rotation != 0.0 {
        let x = decimal(line.anchor.x);
        let y = decimal(line.anchor.y);
        element.assign("transform", format!("rotate({} {x} {y})", line.rotation));
    }
    if line.runs.iter().any(has_collapsible_space) {
        element.assign("xml:space", "preserve");
    }

    match only_run(line) {
        Some(run) => set_text(&mut element, line.anchor, run),
        None => element.append(spans(line, id_prefix)),
    }
    element
}

/// The attributes of live text that a line can share with its neighbours.
pub(super) fn inheritable_attributes(line: &Text, id_prefix: &str) -> Attributes {
    let mut attributes = Attributes::default();
    attributes.add_fill(line.color);
    if let Some(first) = line.runs.first() {
        add_family_and_size(&mut attributes, first, id_prefix);
    }

    // In a line of spans, each has its own style and is placed by its start.
    if let Some(run) = only_run(line) {
        add_weight_and_slant(&mut attributes, run);
        match line.align {
            Align::Start => {}
            Align::Middle => attributes.add("text-anchor", "middle"),
            Align::End => attributes.add("text-anchor", "end"),
        }
    }
    attributes
}

/// The shapes of the letters on one line of the file, with the words for screen readers and for
/// `plotc diff`.
pub(super) fn outlined_element(line: &Text) -> Element {
    let words: String = line.runs.iter().map(|run| run.text.as_str()).collect();
    let data = path_data(&outline::of_text(line));

    let mut element = Element::new("path");
    element.assign("aria-label", words);
    element.assign("d", data.replace('\n', ""));
    element
}

/// The run of a line that has just one, on its baseline. The viewer aligns such a line, so that it
/// stays centred in a substitute font.
fn only_run(line: &Text) -> Option<&Run> {
    match &line.runs[..] {
        [run] if run.offset == Point::ORIGIN => Some(run),
        _ => None,
    }
}

/// Whether a run has a space that a viewer would drop by default.
fn has_collapsible_space(run: &Run) -> bool {
    run.text.starts_with(' ') || run.text.ends_with(' ') || run.text.contains("  ")
}

/// A `<tspan>` for each run, with the font attributes in which it differs from the line.
fn spans(line: &Text, id_prefix: &str) -> Inline {
    let inherited = inheritable_attributes(line, id_prefix);
    let line_start = line.anchor - anchor_offset(line);

    let mut markup = String::new();
    for run in &line.runs {
        let mut attributes = Attributes::default();
        add_family_and_size(&mut attributes, run, id_prefix);
        add_weight_and_slant(&mut attributes, run);
        attributes.remove_inherited(&inherited);

        let mut span = Element::new("tspan");
        attributes.assign_to(&mut span);
        set_text(&mut span, line_start + run.offset, run);
        markup += &span.to_string();
    }
    Inline(markup)
}

fn add_family_and_size(attributes: &mut Attributes, run: &Run, id_prefix: &str) {
    let families = format!("{id_prefix}-{},{}", run.face.family, run.face.substitutes);
    attributes.add("font-family", families);
    attributes.add("font-size", decimal(run.size));
}

fn add_weight_and_slant(attributes: &mut Attributes, run: &Run) {
    if run.face.style.is_bold {
        attributes.add("font-weight", "bold");
    }
    if run.face.style.is_italic {
        attributes.add("font-style", "italic");
    }
}

/// Gives an element its place and the run's words.
fn set_text(element: &mut Element, at: Point, run: &Run) {
    element.assign("x", decimal(at.x));
    element.assign("y", decimal(at.y));

    // Between two right-to-left marks, a viewer puts spaces and brackets where they were measured.
    let words = match run.direction {
        Direction::LeftToRight => run.text.clone(),
        Direction::RightToLeft => format!("\u{200f}{}\u{200f}", run.text),
    };
    element.append(svg::node::Text::new(words));
}

/// Markup that the svg crate must not put on a new line, which a viewer would show as a space.
#[derive(Clone, Debug, Hash)]
struct Inline(String);

impl fmt::Display for Inline {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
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

impl NodeDefaultHash for Inline {
    fn default_hash(&self, state: &mut DefaultHasher) {
        self.hash(state);
    }
}
