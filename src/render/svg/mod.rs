//! The glyph IR as plain SVG 1.1, written so that diffs stay small.
//!
//! There is one mark to a line, coordinates have at most two decimals, and ids come from the spec's
//! name and the content that they name. Nothing refers outside the file.

mod embed;
mod geometry;
mod instances;
mod text;

use std::collections::BTreeMap;

use svg::Node as _;
use svg::node::Blob;
use svg::node::element::{ClipPath, Definitions, Description, Element, Group, Rectangle, Title};

use self::geometry::{decimal, paint_attributes, shape_element};
use crate::base::number;
use crate::ir::{Node, Paint, Scene};
use crate::page::{Length, Rect};

type Child = Box<dyn svg::Node>;

pub(crate) fn to_svg(scene: &Scene) -> String {
    let mut writer = Writer {
        prefix: id_prefix(&scene.name),
        definitions: BTreeMap::new(),
        has_outlined_text: scene.has_outlined_text,
    };
    let body = writer.nodes(&scene.children);
    let [width, height] = [scene.width, scene.height].map(|side| decimal(side.pt()));
    let explicit = |side: Length| format!("{}{}", side.amount, side.unit.name());

    let mut definitions = Definitions::new();
    (!scene.has_outlined_text)
        .then(|| embed::style_sheet(scene, &writer.prefix))
        .flatten()
        .into_iter()
        .for_each(|sheet| definitions.append(sheet));
    writer
        .definitions
        .into_values()
        .for_each(|(_, element)| definitions.append(element));
    let mut metadata = Element::new("metadata");
    metadata.append(svg::node::Text::new(
        super::to_json(&scene.summary).trim_end(),
    ));

    let mut document = svg::Document::new()
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .set("version", "1.1")
        .set("width", explicit(scene.width))
        .set("height", explicit(scene.height))
        .set("viewBox", format!("0 0 {width} {height}"))
        .set("role", "img")
        .set("text-rendering", "geometricPrecision")
        .add(Title::new(scene.title.as_str()))
        .add(Description::new().add(svg::node::Text::new(scene.description.as_str())))
        .add(metadata)
        .add(definitions);
    if scene.background.alpha > 0 {
        let mut ground = Rectangle::new()
            .set("class", "background")
            .set("width", width)
            .set("height", height);
        paint_attributes(&Paint::filled(scene.background))
            .into_iter()
            .for_each(|(name, value)| ground.assign(name, value));
        document.append(ground);
    }
    body.into_iter().for_each(|child| document.append(child));
    document.to_string() + "\n"
}

/// The spec's name as an XML name. A hash keeps names apart that differ only in odd characters.
fn id_prefix(name: &str) -> String {
    let plain: String = name
        .chars()
        .filter(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'))
        .collect();
    let start = if plain.starts_with(|first: char| first.is_ascii_alphabetic()) {
        ""
    } else {
        "f"
    };
    if plain == name {
        format!("{start}{plain}")
    } else {
        format!(
            "{start}{plain}{:04x}",
            number::stable_hash(name.bytes()) >> 48
        )
    }
}

struct Writer {
    prefix: String,
    has_outlined_text: bool,
    /// By id: the markup before it had an id, and the element.
    definitions: BTreeMap<String, (String, Element)>,
}

impl Writer {
    /// Defines an element once, and returns its id.
    fn define(&mut self, mut element: Element) -> String {
        let markup = element.to_string();
        let hash = format!("{:016x}", number::stable_hash(markup.bytes()));
        let ids = (4..=hash.len()).map(|length| format!("{}-{}", self.prefix, &hash[..length]));
        let id = ids
            .into_iter()
            .find(|id| {
                self.definitions
                    .get(id)
                    .is_none_or(|(known, _)| *known == markup)
            })
            .unwrap_or(hash);
        element.assign("id", id.as_str());
        self.definitions
            .entry(id.clone())
            .or_insert((markup, element));
        id
    }

    /// Neighbours that share their attributes state them once, on a group.
    fn nodes(&mut self, nodes: &[Node]) -> Vec<Child> {
        let drawn: Vec<(&Node, Vec<(&str, String)>)> = nodes
            .iter()
            .filter(|node| !node.is_empty())
            .map(|node| (node, self.shared_attributes(node)))
            .collect();
        let mut children = Vec::new();
        for run in drawn.chunk_by(|(_, one), (_, other)| one == other && !one.is_empty()) {
            let mut elements: Vec<Child> =
                run.iter().flat_map(|(node, _)| self.node(node)).collect();
            if run.len() > 1 {
                elements = vec![Box::new(
                    elements.into_iter().fold(Group::new(), Group::add),
                )];
            }
            for (name, value) in &run[0].1 {
                if let Some(attributes) = elements[0].get_attributes_mut() {
                    attributes.insert((*name).to_owned(), value.as_str().into());
                }
            }
            children.extend(elements);
        }
        children
    }

    fn shared_attributes(&self, node: &Node) -> Vec<(&'static str, String)> {
        match node {
            Node::Path(shape) => paint_attributes(&shape.paint),
            Node::Text(line) if self.has_outlined_text => {
                paint_attributes(&Paint::filled(line.color))
            }
            Node::Text(line) => text::attributes(line, &self.prefix),
            Node::Group(_) | Node::Instances(_) => Vec::new(),
        }
    }

    fn node(&mut self, node: &Node) -> Vec<Child> {
        match node {
            Node::Group(group) => {
                let mut element = Group::new().set("class", group.class.as_str());
                if let Some(clip) = group.clip {
                    element.assign("clip-path", format!("url(#{})", self.clip(clip)));
                }
                vec![Box::new(
                    self.nodes(&group.children)
                        .into_iter()
                        .fold(element, Group::add),
                )]
            }
            Node::Path(shape) => vec![Box::new(shape_element(&shape.path))],
            Node::Text(line) if self.has_outlined_text => vec![Box::new(text::outlined(line))],
            Node::Text(line) => vec![Box::new(text::element(line, &self.prefix))],
            Node::Instances(instances) => vec![Box::new(Blob::new(self.instances(instances)))],
        }
    }

    fn clip(&mut self, rect: Rect) -> String {
        let area = [
            ("x", rect.left),
            ("y", rect.top),
            ("width", rect.width()),
            ("height", rect.height()),
        ];
        let area = area
            .into_iter()
            .fold(Rectangle::new(), |element, (name, length)| {
                element.set(name, decimal(length))
            });
        self.define(ClipPath::new().add(area).into())
    }
}
