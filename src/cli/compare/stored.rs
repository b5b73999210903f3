//! A stored SVG, read back as far as a comparison needs.
//!
//! Coordinates stay as the text that the file has, since equal places are spelled alike.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};
use serde_json::Value;

use crate::base::hash::stable_hash;
use crate::diagnostic::limits;

pub(super) struct StoredFigure {
    /// Its width and height, as a phrase.
    pub size: String,
    /// Its title and description, for screen readers.
    pub description: String,
    /// All text but the labels of ticks, which follow from the axes.
    pub texts: Vec<String>,
    pub panels: Vec<StoredPanel>,
}

pub(super) struct StoredPanel {
    /// Its entry in the figure's `<metadata>`.
    pub summary: Value,
    /// The corners of its frame.
    pub frame: String,
    pub layers: Vec<StoredLayer>,
}

pub(super) struct StoredLayer {
    /// Such as `point`.
    pub mark_name: String,
    pub marks: Vec<StoredMark>,
}

/// One symbol, one vertex of a long line, or the whole of any other shape.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StoredMark {
    /// "x y" for a symbol or a vertex, and else all of the shape's geometry.
    place: String,
    /// A hash of how it is painted.
    paint_hash: u64,
}

/// The paint and shape of each element that has an id, by that id.
type Symbols<'a> = BTreeMap<&'a str, String>;

impl StoredFigure {
    /// Reads a figure, or says why it cannot.
    pub fn read(svg: &str) -> Result<StoredFigure, String> {
        check_nesting(svg)?;
        let document =
            Document::parse(svg).map_err(|error| format!("it is not well-formed XML: {error}"))?;
        let root = document.root_element();

        let metadata = child_text(root, "metadata");
        let summary: Value = serde_json::from_str(&metadata).unwrap_or_default();
        let Some(panel_summaries) = summary["panels"].as_array() else {
            return Err("it has no summary from plotc".to_owned());
        };

        let symbols = read_symbols(root);
        let panel_groups = root.descendants().filter(|node| has_class(*node, "panel"));
        let panels = panel_groups
            .zip(panel_summaries)
            .map(|(group, summary)| StoredPanel::read(group, summary, &symbols))
            .collect();

        let width = attribute(root, "width");
        let height = attribute(root, "height");
        Ok(StoredFigure {
            size: format!("{width} × {height}"),
            description: child_text(root, "title") + &child_text(root, "desc"),
            texts: read_texts(root),
            panels,
        })
    }
}

impl StoredPanel {
    fn read(group: Node<'_, '_>, summary: &Value, symbols: &Symbols<'_>) -> StoredPanel {
        let mut frame = String::new();
        let mut layers = Vec::new();
        for child in group.children() {
            if has_class(child, "frame") {
                frame.extend(child.descendants().map(|line| attribute(line, "d")));
            } else if has_class(child, "layer") {
                layers.push(StoredLayer::read(child, symbols));
            }
        }
        StoredPanel {
            summary: summary.clone(),
            frame,
            layers,
        }
    }

    /// The name of its facet, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.summary["name"].as_str()
    }
}

impl StoredLayer {
    fn read(group: Node<'_, '_>, symbols: &Symbols<'_>) -> StoredLayer {
        let mut marks = Vec::new();
        for node in group.descendants() {
            // A path with a label is text as outlines, which is compared as text.
            if !node.is_element() || node.has_attribute("aria-label") {
                continue;
            }
            let places = places_of(node);
            if places.is_empty() {
                continue;
            }
            let paint_hash = paint_hash(node, symbols);
            for place in places {
                marks.push(StoredMark { place, paint_hash });
            }
        }

        let class = attribute(group, "class");
        let mark_name = class.trim_start_matches("layer ").to_owned();
        StoredLayer { mark_name, marks }
    }

    /// Where its marks are, whatever their paint.
    pub fn places(&self) -> Vec<&str> {
        self.marks.iter().map(|mark| mark.place.as_str()).collect()
    }
}

/// Refuses deep nesting before the parser, which recurses, meets it. A figure is only a few levels
/// deep.
fn check_nesting(svg: &str) -> Result<(), String> {
    let mut depth: usize = 0;
    for tag in svg.split('<').skip(1) {
        let is_end_tag = tag.starts_with('/');
        let is_declaration = tag.starts_with(['!', '?']);
        let closes_itself = tag
            .split_once('>')
            .is_some_and(|(inside, _)| inside.ends_with('/'));
        if is_end_tag {
            depth = depth.saturating_sub(1);
        } else if !is_declaration && !closes_itself {
            depth += 1;
        }

        if let Err(problem) = limits::NESTING.check(depth) {
            return Err(problem.message().to_owned());
        }
    }
    Ok(())
}

fn read_symbols<'a>(root: Node<'a, '_>) -> Symbols<'a> {
    let mut symbols = Symbols::new();
    for node in root.descendants() {
        let Some(id) = node.attribute("id") else {
            continue;
        };
        let mut appearance = String::new();
        for part in node.descendants() {
            let geometry = part.attribute("d").or(part.attribute("r"));
            appearance += &paint_attributes(part);
            appearance += geometry.unwrap_or_default();
        }
        symbols.insert(id, appearance);
    }
    symbols
}

/// The words of each line of text outside the axes, whether it is live or outlined.
fn read_texts(root: Node<'_, '_>) -> Vec<String> {
    let mut texts = Vec::new();
    for node in root.descendants() {
        if node.ancestors().any(|above| has_class(above, "axis")) {
            continue;
        }
        if let Some(label) = node.attribute("aria-label") {
            texts.push(label.to_owned());
        } else if node.has_tag_name("text") {
            texts.push(text_content(node));
        }
    }
    texts
}

/// The place of each mark that an element draws.
fn places_of(element: Node<'_, '_>) -> Vec<String> {
    let value = |name: &str| attribute(element, name);
    match element.tag_name().name() {
        "use" => vec![format!("{} {}", value("x"), value("y"))],
        "circle" => vec![format!("{} {} {}", value("cx"), value("cy"), value("r"))],
        "polyline" => {
            let vertices = value("points").split_whitespace();
            vertices.map(|vertex| vertex.replace(',', " ")).collect()
        }
        "path" => {
            // Each line of the path's data is a mark. A reader of XML sees the line end before
            // each vertex as a space, so the line ends are put back.
            let data = value("d")
                .replace(" L", "\n")
                .replace(" M", "\n")
                .replace(" Z", "");
            let lines = data.trim_start_matches('M').lines();
            lines.map(str::to_owned).collect()
        }
        _ => Vec::new(),
    }
}

/// A hash of an element's paint, that of its parent, and the symbol that it refers to.
fn paint_hash(element: Node<'_, '_>, symbols: &Symbols<'_>) -> u64 {
    let mut appearance = paint_attributes(element);
    if let Some(parent) = element.parent() {
        appearance += &paint_attributes(parent);
    }
    if let Some(id) = symbol_id(element)
        && let Some(symbol) = symbols.get(id)
    {
        appearance += symbol;
    }
    stable_hash(appearance.bytes())
}

/// The id in the `href="#id"` of a `<use>`, or the `marker-mid="url(#id)"` of a `<polyline>`.
fn symbol_id<'a>(element: Node<'a, '_>) -> Option<&'a str> {
    let reference = element
        .attributes()
        .find(|attribute| matches!(attribute.name(), "href" | "marker-mid"))?;
    let target = reference.value().trim_start_matches("url(");
    Some(target.trim_matches(['#', ')']))
}

/// The attributes that paint an element, as one string.
fn paint_attributes(element: Node<'_, '_>) -> String {
    let is_paint = |name: &str| name.starts_with("fill") || name.starts_with("stroke");
    element
        .attributes()
        .filter(|attribute| is_paint(attribute.name()))
        .map(|attribute| format!("{}={};", attribute.name(), attribute.value()))
        .collect()
}

/// Whether `class` is the first of a node's classes.
fn has_class(node: Node<'_, '_>, class: &str) -> bool {
    node.attribute("class")
        .is_some_and(|classes| classes.split(' ').next() == Some(class))
}

/// An attribute's value, which is empty if the node has no such attribute.
fn attribute<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    node.attribute(name).unwrap_or_default()
}

/// The text in the first child of the given name, which is empty if there is none.
fn child_text(parent: Node<'_, '_>, name: &str) -> String {
    let child = parent.children().find(|child| child.has_tag_name(name));
    child.map(text_content).unwrap_or_default()
}

fn text_content(node: Node<'_, '_>) -> String {
    node.descendants()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .collect()
}
