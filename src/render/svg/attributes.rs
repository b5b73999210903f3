//! Presentation attributes, held apart from any element so that neighbours' can be compared.

use super::geometry::decimal;
use crate::ir::{Paint, Stroke};
use crate::page::Color;

#[derive(Default, PartialEq)]
pub(super) struct Attributes(Vec<Attribute>);

#[derive(PartialEq)]
struct Attribute {
    name: &'static str,
    value: String,
}

impl Attributes {
    /// The attributes that paint a shape, less those that have SVG's default value.
    pub fn of_paint(paint: &Paint) -> Attributes {
        let mut attributes = Attributes::default();
        match paint.fill {
            Some(color) => attributes.add_fill(color),
            None => attributes.add("fill", "none"),
        }
        if let Some(stroke) = &paint.stroke {
            attributes.add_stroke(stroke);
        }
        attributes
    }

    pub fn add(&mut self, name: &'static str, value: impl Into<String>) {
        let value = value.into();
        self.0.push(Attribute { name, value });
    }

    pub fn add_fill(&mut self, color: Color) {
        self.add("fill", color.to_hex());
        if !color.is_opaque() {
            self.add("fill-opacity", color.opacity().to_string());
        }
    }

    fn add_stroke(&mut self, stroke: &Stroke) {
        self.add("stroke", stroke.color.to_hex());
        if !stroke.color.is_opaque() {
            self.add("stroke-opacity", stroke.color.opacity().to_string());
        }
        self.add("stroke-width", decimal(stroke.width));
        if !stroke.dashes.is_empty() {
            let dashes: Vec<String> = stroke.dashes.iter().copied().map(decimal).collect();
            self.add("stroke-dasharray", dashes.join(" "));
        }
        if stroke.is_round {
            self.add("stroke-linecap", "round");
            self.add("stroke-linejoin", "round");
        }
    }

    /// Removes the attributes that an element would inherit from `parent`.
    pub fn remove_inherited(&mut self, parent: &Attributes) {
        self.0.retain(|attribute| !parent.0.contains(attribute));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn assign_to(&self, element: &mut dyn svg::Node) {
        let Some(assigned) = element.get_attributes_mut() else {
            return;
        };
        for Attribute { name, value } in &self.0 {
            assigned.insert((*name).to_owned(), value.as_str().into());
        }
    }
}
