//! A figure's glyph IR, for tests of what is where on the page.

use serde_json::Value;

use super::number;

pub type Point = [f64; 2];

pub struct Page {
    pub width: f64,
    pub height: f64,
    /// Each node that is not a group, with the classes of the groups around it.
    leaves: Vec<(Vec<String>, Value)>,
}

fn point(value: &Value) -> Point {
    [number(&value[0]), number(&value[1])]
}

fn collect(nodes: &Value, classes: &[String], leaves: &mut Vec<(Vec<String>, Value)>) {
    for node in nodes.as_array().unwrap() {
        match node["class"].as_str() {
            Some(class) => {
                let inner: Vec<String> = classes
                    .iter()
                    .cloned()
                    .chain(class.split(' ').map(Into::into))
                    .collect();
                collect(&node["children"], &inner, leaves);
            }
            None => leaves.push((classes.to_vec(), node.clone())),
        }
    }
}

impl Page {
    pub fn new(ir: &str) -> Page {
        let scene: Value = serde_json::from_str(ir).unwrap();
        let points = |length: &Value| {
            let units = [
                ("mm", 72.0 / 25.4),
                ("cm", 72.0 / 2.54),
                ("in", 72.0),
                ("pt", 1.0),
                ("px", 0.75),
            ];
            number(&length["amount"])
                * units
                    .iter()
                    .find(|(unit, _)| length["unit"] == *unit)
                    .unwrap()
                    .1
        };
        let mut leaves = Vec::new();
        collect(&scene["children"], &[], &mut leaves);
        Page {
            width: points(&scene["width"]),
            height: points(&scene["height"]),
            leaves,
        }
    }

    /// The nodes of one kind under groups that have all of `classes`.
    pub fn nodes(&self, classes: &str, kind: &str) -> Vec<&Value> {
        let is_under = |own: &[String]| {
            classes
                .split_whitespace()
                .all(|class| own.iter().any(|known| known == class))
        };
        self.leaves
            .iter()
            .filter(|(own, node)| is_under(own) && node["kind"] == kind)
            .map(|(_, node)| node)
            .collect()
    }

    pub fn text_of(node: &Value) -> String {
        node["runs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|run| run["text"].as_str().unwrap())
            .collect()
    }

    pub fn texts(&self, classes: &str) -> Vec<String> {
        self.nodes(classes, "text")
            .into_iter()
            .map(Page::text_of)
            .collect()
    }

    /// Where symbols stand.
    pub fn places(&self, classes: &str) -> Vec<Point> {
        self.nodes(classes, "instances")
            .iter()
            .flat_map(|node| node["at"].as_array().unwrap())
            .map(point)
            .collect()
    }

    /// The corners of each subpath of a shape.
    pub fn subpaths(shape: &Value) -> Vec<Vec<Point>> {
        let mut subpaths: Vec<Vec<Point>> = Vec::new();
        for segment in shape["path"].as_array().unwrap() {
            if segment["move"].is_array() {
                subpaths.push(vec![point(&segment["move"])]);
            } else if segment["line"].is_array() {
                subpaths.last_mut().unwrap().push(point(&segment["line"]));
            }
        }
        subpaths
    }

    pub fn outlines(&self, classes: &str) -> Vec<Vec<Point>> {
        self.nodes(classes, "path")
            .into_iter()
            .flat_map(Page::subpaths)
            .collect()
    }

    /// Left, top, right and bottom.
    pub fn bounds(corners: &[Point]) -> [f64; 4] {
        let fold = |axis: usize, pick: fn(f64, f64) -> f64| {
            corners.iter().map(|at| at[axis]).reduce(pick).unwrap()
        };
        [
            fold(0, f64::min),
            fold(1, f64::min),
            fold(0, f64::max),
            fold(1, f64::max),
        ]
    }

    pub fn frames(&self) -> Vec<[f64; 4]> {
        self.outlines("panel frame")
            .iter()
            .map(|corners| Page::bounds(corners))
            .collect()
    }

    pub fn distance(one: Point, other: Point) -> f64 {
        (one[0] - other[0]).hypot(one[1] - other[1])
    }

    /// The corners of a line of text, from the depth of a `p` to the height of a capital.
    fn corners(text: &Value) -> [Point; 4] {
        let runs = text["runs"].as_array().unwrap();
        let edges = |share: f64| {
            runs.iter()
                .map(move |run| number(&run["offset"][1]) + share * number(&run["size"]))
        };
        let (top, bottom) = (
            edges(-0.69).fold(f64::MAX, f64::min),
            edges(0.18).fold(f64::MIN, f64::max),
        );
        let width = number(&text["width"]);
        let left = -width
            * ["start", "middle", "end"]
                .iter()
                .position(|name| text["align"] == *name)
                .unwrap() as f64
            / 2.0;
        let ([x, y], (sine, cosine)) = (
            point(&text["anchor"]),
            number(&text["rotation"]).to_radians().sin_cos(),
        );
        [
            [left, top],
            [left + width, top],
            [left + width, bottom],
            [left, bottom],
        ]
        .map(|[along, down]| {
            [
                x + along * cosine - down * sine,
                y + along * sine + down * cosine,
            ]
        })
    }

    /// Each text that leaves the page, and each pair that overlaps.
    pub fn text_faults(&self) -> Vec<String> {
        let texts = self
            .nodes("", "text")
            .into_iter()
            .filter(|text| !Page::text_of(text).trim().is_empty());
        let boxes: Vec<(String, [Point; 4])> = texts
            .map(|text| (Page::text_of(text), Page::corners(text)))
            .collect();
        let mut faults = Vec::new();
        for (index, (text, corners)) in boxes.iter().enumerate() {
            let [left, top, right, bottom] = Page::bounds(corners);
            if left < -0.02
                || top < -0.02
                || right > self.width + 0.02
                || bottom > self.height + 0.02
            {
                faults.push(format!("`{text}` is clipped"));
            }
            let under = boxes[..index]
                .iter()
                .filter(|(_, other)| overlap(corners, other));
            faults.extend(under.map(|(other, _)| format!("`{text}` overlaps `{other}`")));
        }
        faults
    }

    #[track_caller]
    pub fn assert_legible(&self) {
        assert_eq!(self.text_faults(), [""; 0]);
    }
}

/// Two rectangles overlap unless a side of one separates them.
fn overlap(one: &[Point; 4], other: &[Point; 4]) -> bool {
    [one, other]
        .iter()
        .flat_map(|sides| [[sides[0], sides[1]], [sides[1], sides[2]]])
        .all(|[from, to]| {
            let along = |at: &Point| {
                (at[0] * (to[0] - from[0]) + at[1] * (to[1] - from[1])) / Page::distance(from, to)
            };
            let [first, second] = [one, other]
                .map(|corners| Page::bounds(&corners.each_ref().map(|at| [along(at), 0.0])));
            first[0] < second[2] - 0.05 && second[0] < first[2] - 0.05
        })
}
