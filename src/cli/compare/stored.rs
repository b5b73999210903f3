//! A stored SVG, read back as far as a comparison needs.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};
use serde_json::Value;

use crate::base::number::stable_hash;

pub(super) struct Stored {
    pub size: String,
    pub description: String,
    /// All text but the labels of ticks, which follow from the axes.
    pub texts: Vec<String>,
    pub panels: Vec<StoredPanel>,
}

pub(super) struct StoredPanel {
    pub summary: Value,
    /// The corners of its frame.
    pub frame: String,
    pub layers: Vec<StoredLayer>,
}

pub(super) struct StoredLayer {
    pub mark: String,
    /// The place of each symbol and each vertex of a long line, and the whole of each other shape.
    pub places: Vec<String>,
    /// The same, each with a hash of how it is painted.
    pub painted: Vec<(String, u64)>,
}

impl StoredPanel {
    pub fn name(&self) -> Option<&str> {
        self.summary["name"].as_str()
    }
}

fn has_class(node: Node<'_, '_>, class: &str) -> bool {
    node.attribute("class")
        .is_some_and(|classes| classes.split(' ').next() == Some(class))
}

fn words(node: Node<'_, '_>) -> String {
    node.descendants()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .collect()
}

/// The attributes that paint an element.
fn look(node: Node<'_, '_>) -> String {
    let is_paint = |name: &str| name.starts_with("fill") || name.starts_with("stroke");
    node.attributes()
        .filter(|attribute| is_paint(attribute.name()))
        .map(|attribute| format!("{}={};", attribute.name(), attribute.value()))
        .collect()
}

impl Stored {
    pub fn read(svg: &str) -> Result<Stored, String> {
        // The parser recurses, and a figure is only a few levels deep.
        let mut depth: usize = 0;
        for tag in svg.split('<').skip(1) {
            let is_closed = tag
                .split_once('>')
                .is_some_and(|(inside, _)| inside.ends_with('/'));
            depth = if tag.starts_with('/') {
                depth.saturating_sub(1)
            } else {
                depth + usize::from(!is_closed && !tag.starts_with(['!', '?']))
            };
            crate::diagnostic::limits::NESTING
                .check(depth)
                .map_err(|problem| problem.message().to_owned())?;
        }
        let document =
            Document::parse(svg).map_err(|error| format!("it is not well-formed XML: {error}"))?;
        let root = document.root_element();
        let child = |name: &str| {
            root.children()
                .find(|child| child.has_tag_name(name))
                .map(words)
                .unwrap_or_default()
        };
        let summary: Value = serde_json::from_str(&child("metadata")).unwrap_or_default();
        let summaries = summary["panels"]
            .as_array()
            .ok_or("it has no summary from plotc")?;
        let symbols: BTreeMap<&str, String> = root
            .descendants()
            .filter_map(|node| {
                Some((
                    node.attribute("id")?,
                    node.descendants()
                        .map(|part| {
                            look(part)
                                + part
                                    .attribute("d")
                                    .or(part.attribute("r"))
                                    .unwrap_or_default()
                        })
                        .collect(),
                ))
            })
            .collect();
        let panel = |(group, summary): (Node<'_, '_>, &Value)| StoredPanel {
            summary: summary.clone(),
            frame: group
                .children()
                .filter(|child| has_class(*child, "frame"))
                .flat_map(|frame| frame.descendants())
                .filter_map(|line| line.attribute("d"))
                .collect(),
            layers: group
                .children()
                .filter(|child| has_class(*child, "layer"))
                .map(|layer| read_layer(layer, &symbols))
                .collect(),
        };
        let texts = root
            .descendants()
            .filter(|node| !node.ancestors().any(|above| has_class(above, "axis")));
        Ok(Stored {
            size: format!(
                "{} × {}",
                root.attribute("width").unwrap_or_default(),
                root.attribute("height").unwrap_or_default()
            ),
            description: child("title") + &child("desc"),
            texts: texts
                .filter_map(|node| {
                    node.attribute("aria-label")
                        .map(str::to_owned)
                        .or(node.has_tag_name("text").then(|| words(node)))
                })
                .collect(),
            panels: root
                .descendants()
                .filter(|node| has_class(*node, "panel"))
                .zip(summaries)
                .map(panel)
                .collect(),
        })
    }
}

fn read_layer(layer: Node<'_, '_>, symbols: &BTreeMap<&str, String>) -> StoredLayer {
    let mut painted = Vec::new();
    for node in layer
        .descendants()
        .filter(|node| node.is_element() && !node.has_attribute("aria-label"))
    {
        let value = |name: &str| node.attribute(name).unwrap_or_default();
        let places: Vec<String> = match node.tag_name().name() {
            "use" => vec![format!("{} {}", value("x"), value("y"))],
            "polyline" => value("points")
                .split_whitespace()
                .map(|place| place.replace(',', " "))
                .collect(),
            "circle" => vec![format!("{} {} {}", value("cx"), value("cy"), value("r"))],
            // A reader of XML sees the line end before each vertex as a space.
            "path" => value("d")
                .replace(" L", "\n")
                .replace(" M", "\n")
                .replace(" Z", "")
                .trim_start_matches('M')
                .lines()
                .map(str::to_owned)
                .collect(),
            _ => continue,
        };
        let reference = node
            .attributes()
            .find(|attribute| ["href", "marker-mid"].contains(&attribute.name()));
        let symbol = reference.and_then(|reference| {
            symbols.get(
                reference
                    .value()
                    .trim_start_matches("url(")
                    .trim_matches(['#', ')']),
            )
        });
        let own: String = node
            .ancestors()
            .take(2)
            .map(look)
            .chain(symbol.cloned())
            .collect();
        let hash = stable_hash(own.bytes());
        painted.extend(places.into_iter().map(|place| (place, hash)));
    }
    let mark = layer
        .attribute("class")
        .unwrap_or_default()
        .trim_start_matches("layer ")
        .to_owned();
    StoredLayer {
        mark,
        places: painted.iter().map(|(place, _)| place.clone()).collect(),
        painted,
    }
}
