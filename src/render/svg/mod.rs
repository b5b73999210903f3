//! The glyph IR as plain SVG 1.1, written so that diffs stay small.
//!
//! There is one mark to a line, coordinates have at most two decimals, and ids come from the spec's
//! name and the content that they name. Nothing refers outside the file.

mod attributes;
mod definitions;
mod embed;
mod geometry;
mod instances;
mod kerning;
mod text;

use svg::Node as _;
use svg::node::Blob;
use svg::node::element::{self, ClipPath, Description, Element, Rectangle, Title};

use self::attributes::Attributes;
use self::definitions::Definitions;
use self::geometry::{decimal, shape_element};
use super::to_json;
use crate::ir::{Group, Node, Paint, Scene};
use crate::page::{Length, Rect};

/// Any piece of markup.
type SvgNode = Box<dyn svg::Node>;

pub(crate) fn to_svg(scene: &Scene) -> String {
    // The body is written first, since it decides what must be defined above it.
    let mut writer = Writer {
        definitions: Definitions::new(&scene.name),
        has_outlined_text: scene.has_outlined_text,
    };
    let body = writer.nodes(&scene.children);

    let mut defs = element::Definitions::new();
    if !scene.has_outlined_text
        && let Some(fonts) = embed::style_sheet(scene, writer.definitions.id_prefix())
    {
        defs.append(fonts);
    }
    for definition in writer.definitions.into_elements() {
        defs.append(definition);
    }

    let mut document = root_element(scene);
    document.append(Title::new(scene.title.as_str()));
    document.append(Description::new().add(svg::node::Text::new(scene.description.as_str())));
    document.append(metadata_element(scene));
    document.append(defs);
    if scene.background.is_visible() {
        document.append(background_element(scene));
    }
    for child in body {
        document.append(child);
    }
    document.to_string() + "\n"
}

/// An empty `<svg>` that has the size that the spec gives, and whose user unit is the point.
fn root_element(scene: &Scene) -> svg::Document {
    let with_unit = |side: Length| format!("{}{}", side.amount, side.unit.name());
    let width = decimal(scene.width.pt());
    let height = decimal(scene.height.pt());
    svg::Document::new()
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .set("version", "1.1")
        .set("width", with_unit(scene.width))
        .set("height", with_unit(scene.height))
        .set("viewBox", format!("0 0 {width} {height}"))
        .set("role", "img")
        .set("text-rendering", "geometricPrecision")
}

/// The scene's summary as JSON, which `plotc diff` reads back.
fn metadata_element(scene: &Scene) -> Element {
    let summary = to_json(&scene.summary);
    let mut metadata = Element::new("metadata");
    metadata.append(svg::node::Text::new(summary.trim_end()));
    metadata
}

fn background_element(scene: &Scene) -> Rectangle {
    let mut background = Rectangle::new()
        .set("class", "background")
        .set("width", decimal(scene.width.pt()))
        .set("height", decimal(scene.height.pt()));
    Attributes::of_paint(&Paint::filled(scene.background)).assign_to(&mut background);
    background
}

/// Turns nodes into markup, and gathers the definitions that the markup refers to.
struct Writer {
    definitions: Definitions,
    has_outlined_text: bool,
}

/// A node, and those of its attributes that it could inherit from a group.
struct Styled<'a> {
    node: &'a Node,
    attributes: Attributes,
}

impl Writer {
    /// The markup of some nodes. Neighbours with the same attributes inherit them from a group.
    fn nodes(&mut self, nodes: &[Node]) -> Vec<SvgNode> {
        let mut styled = Vec::new();
        for node in nodes.iter().filter(|node| !node.is_empty()) {
            let attributes = self.inheritable_attributes(node);
            styled.push(Styled { node, attributes });
        }

        let mut children = Vec::new();
        let runs = styled.chunk_by(|a, b| a.attributes == b.attributes && !a.attributes.is_empty());
        for run in runs {
            let mut child = self.run(run);
            run[0].attributes.assign_to(child.as_mut());
            children.push(child);
        }
        children
    }

    fn inheritable_attributes(&self, node: &Node) -> Attributes {
        match node {
            Node::Path(shape) => Attributes::of_paint(&shape.paint),
            Node::Text(line) if self.has_outlined_text => {
                Attributes::of_paint(&Paint::filled(line.color))
            }
            Node::Text(line) => text::inheritable_attributes(line, self.definitions.id_prefix()),
            Node::Group(_) | Node::Instances(_) => Attributes::default(),
        }
    }

    /// The markup of a lone node, or a group that holds the markup of several.
    fn run(&mut self, run: &[Styled<'_>]) -> SvgNode {
        if let [only] = run {
            return self.node(only.node);
        }
        let mut group = element::Group::new();
        for member in run {
            group.append(self.node(member.node));
        }
        group.into()
    }

    /// The markup of one node, without its inheritable attributes.
    fn node(&mut self, node: &Node) -> SvgNode {
        match node {
            Node::Group(group) => self.group(group).into(),
            Node::Path(shape) => shape_element(&shape.path).into(),
            Node::Text(line) if self.has_outlined_text => text::outlined_element(line).into(),
            Node::Text(line) => text::live_element(line, self.definitions.id_prefix()).into(),
            Node::Instances(instances) => {
                Blob::new(instances::markup(instances, &mut self.definitions)).into()
            }
        }
    }

    fn group(&mut self, group: &Group) -> element::Group {
        let mut element = element::Group::new().set("class", group.class.as_str());
        if let Some(rect) = group.clip {
            let id = self.definitions.define(clip_element(rect));
            element.assign("clip-path", format!("url(#{id})"));
        }
        for child in self.nodes(&group.children) {
            element.append(child);
        }
        element
    }
}

fn clip_element(rect: Rect) -> Element {
    let area = Rectangle::new()
        .set("x", decimal(rect.left))
        .set("y", decimal(rect.top))
        .set("width", decimal(rect.width()))
        .set("height", decimal(rect.height()));
    ClipPath::new().add(area).into()
}
