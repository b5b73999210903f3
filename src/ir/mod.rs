//! The glyph IR: a figure, fully resolved. Marks and guides produce it, and back ends paint it.
//!
//! - Lengths are points on the page, colours are final, and text is shaped.
//! - There are four kinds of [`Node`], and none knows of a plot type.
//! - Nodes are painted in order.
//!
//! These types are serialised as the IR's JSON, so the names of their fields are a file format.

mod fragment;
mod node;
mod paint;
mod text;

use serde::Serialize;

use crate::page::{Color, Length};

pub(crate) use fragment::Fragment;
pub(crate) use node::{Group, Instances, Node, Shape};
pub(crate) use paint::{Paint, Stroke};
pub(crate) use text::{Align, Run, Text};

/// A whole figure: the root of the IR.
#[derive(Debug, Serialize)]
pub(crate) struct Scene {
    /// The spec's name, which prefixes ids.
    pub name: String,
    pub width: Length,
    pub height: Length,
    pub background: Color,
    /// Whether SVG should hold the shapes of letters, and not text.
    pub has_outlined_text: bool,
    /// The title in the file's metadata. A title that is drawn is among the children.
    pub title: String,
    /// The figure in words, for screen readers.
    pub description: String,
    /// Domains, rows and parameters, so that two figures can be compared in terms of their data.
    pub summary: serde_json::Value,
    pub children: Vec<Node>,
}

impl Scene {
    /// Every run of text, in painting order.
    pub fn runs(&self) -> Vec<&Run> {
        let mut runs = Vec::new();
        Node::leaves(&self.children, &mut |node| {
            if let Node::Text(text) = node {
                runs.extend(&text.runs);
            }
        });
        runs
    }
}
