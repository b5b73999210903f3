//! A figure's glyph IR, for tests of what is where on the page.
//!
//! Nodes are selected as in CSS, by the classes of the groups around them: `"axis y"` gives what
//! lies inside both an `axis` and a `y`, and `""` gives everything. They come in painting order.

use plotc::Figure;
use serde_json::Value;

use super::{Point, Rect, number};

pub struct Page {
    /// In pt, as are all lengths here.
    pub width: f64,
    pub height: f64,
    leaves: Vec<Leaf>,
}

/// A node of the IR that is not a group.
#[derive(Clone)]
struct Leaf {
    node: Value,
    /// The classes of all the groups around it.
    classes: Vec<String>,
    /// The index of the panel that it is in, if any.
    panel: Option<usize>,
}

impl Page {
    pub fn new(figure: &Figure) -> Page {
        let scene: Value = serde_json::from_str(&figure.to_ir()).unwrap();
        let mut leaves = Vec::new();
        collect_leaves(&scene, &[], &mut 0, &mut leaves);
        Page {
            width: length_in_pt(&scene["width"]),
            height: length_in_pt(&scene["height"]),
            leaves,
        }
    }

    /// The nodes of one kind: `text`, `path` or `instances`.
    pub fn nodes(&self, classes: &str, kind: &str) -> Vec<&Value> {
        self.leaves
            .iter()
            .filter(|leaf| leaf.has_classes(classes) && leaf.node["kind"] == kind)
            .map(|leaf| &leaf.node)
            .collect()
    }

    /// What each line of text says.
    pub fn texts(&self, classes: &str) -> Vec<String> {
        let nodes = self.nodes(classes, "text");
        nodes.into_iter().map(text_of).collect()
    }

    /// Where each symbol stands.
    pub fn symbol_positions(&self, classes: &str) -> Vec<Point> {
        self.nodes(classes, "instances")
            .iter()
            .flat_map(|node| node["at"].as_array().unwrap())
            .map(Point::from_json)
            .collect()
    }

    /// The vertices of each subpath.
    pub fn subpaths(&self, classes: &str) -> Vec<Vec<Point>> {
        let nodes = self.nodes(classes, "path");
        nodes.into_iter().flat_map(subpaths).collect()
    }

    /// The bounding box of each subpath.
    pub fn subpath_bounds(&self, classes: &str) -> Vec<Rect> {
        let subpaths = self.subpaths(classes);
        subpaths.iter().map(|points| Rect::around(points)).collect()
    }

    /// Each panel, as a page with nothing else on it.
    pub fn panels(&self) -> Vec<Page> {
        let last = self.leaves.iter().filter_map(|leaf| leaf.panel).max();
        let mut panels = Vec::new();
        for index in 0..last.map_or(0, |last| last + 1) {
            let leaves = self.leaves.iter().filter(|leaf| leaf.panel == Some(index));
            panels.push(Page {
                leaves: leaves.cloned().collect(),
                ..*self
            });
        }
        panels
    }

    /// The frame of each panel.
    pub fn frames(&self) -> Vec<Rect> {
        self.subpath_bounds("panel frame")
    }
}

impl Leaf {
    fn has_classes(&self, classes: &str) -> bool {
        let mut wanted = classes.split_whitespace();
        wanted.all(|class| self.classes.contains(&class.to_owned()))
    }
}

/// What a `text` node says.
pub fn text_of(node: &Value) -> String {
    let runs = node["runs"].as_array().unwrap();
    runs.iter()
        .map(|run| run["text"].as_str().unwrap())
        .collect()
}

/// The vertices of each subpath of a `path` node or a part of a symbol. Curves are left out.
pub fn subpaths(shape: &Value) -> Vec<Vec<Point>> {
    let mut subpaths: Vec<Vec<Point>> = Vec::new();
    for segment in shape["path"].as_array().unwrap() {
        if segment["move"].is_array() {
            subpaths.push(vec![Point::from_json(&segment["move"])]);
        } else if segment["line"].is_array() {
            let current = subpaths.last_mut().unwrap();
            current.push(Point::from_json(&segment["line"]));
        }
    }
    subpaths
}

fn collect_leaves(
    group: &Value,
    classes: &[String],
    panels_done: &mut usize,
    leaves: &mut Vec<Leaf>,
) {
    for node in group["children"].as_array().unwrap() {
        let mut classes = classes.to_vec();
        // Only a group has a class.
        if let Some(own_classes) = node["class"].as_str() {
            classes.extend(own_classes.split(' ').map(String::from));
            collect_leaves(node, &classes, panels_done, leaves);
            if own_classes.split(' ').any(|class| class == "panel") {
                *panels_done += 1;
            }
        } else {
            let is_in_panel = classes.iter().any(|class| class == "panel");
            leaves.push(Leaf {
                node: node.clone(),
                classes,
                panel: is_in_panel.then_some(*panels_done),
            });
        }
    }
}

fn length_in_pt(length: &Value) -> f64 {
    let pt_per_unit = match length["unit"].as_str().unwrap() {
        "mm" => 72.0 / 25.4,
        "cm" => 72.0 / 2.54,
        "in" => 72.0,
        "pt" => 1.0,
        "px" => 0.75,
        unit => panic!("unknown unit {unit}"),
    };
    number(&length["amount"]) * pt_per_unit
}
