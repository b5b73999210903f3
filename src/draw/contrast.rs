//! Makes text stand out from the fills under it.
//!
//! Text keeps its colour where that can be read. Otherwise it is deepened, or turns black or white.
//! Where it lies across both light and dark, it is put on a plate of the page's colour.

use std::collections::BTreeMap;

use super::backdrop::Backdrop;
use crate::defaults::label as defaults;
use crate::defaults::text::{ASCENT, DESCENT};
use crate::ir::{Fragment, Node, Paint, Text};
use crate::page::{Axis, Color, Path, Point, Pt, Rect};

impl Backdrop {
    /// Some text, made legible. On the bare page it is left as it is.
    pub fn legible(&self, mut text: Fragment) -> Fragment {
        // Lines of one colour change together. Those of a fit's groups each have their own.
        let mut lines_by_color: BTreeMap<Color, Vec<&Text>> = BTreeMap::new();
        for node in &text.nodes {
            if let Node::Text(line) = node {
                lines_by_color.entry(line.color).or_default().push(line);
            }
        }

        let mut new_colors = BTreeMap::new();
        let mut plates = Vec::new();
        for (color, lines) in lines_by_color {
            let fills = self.colors_at(lines.iter().flat_map(|line| places_under(line)));
            let best = self.best_ink(color, &fills);
            let is_illegible = least_contrast(best, &fills) < defaults::MIN_CONTRAST_WITHOUT_PLATE;
            if is_illegible && fills != [self.paper] {
                plates.extend(lines.into_iter().map(plate_under));
            } else {
                new_colors.insert(color, best);
            }
        }

        recolor(&mut text.nodes, &new_colors);
        if !plates.is_empty() {
            let paint = Paint::filled(self.paper.faded(defaults::PLATE_OPACITY));
            text.nodes
                .insert(0, Node::path(Path::from_iter(plates), paint));
        }
        text
    }

    /// A colour that can be seen all along a straight line: the `preferred` one, if it can.
    pub fn ink_along(&self, from: Point, to: Point, preferred: Color) -> Color {
        const STEPS: u8 = 8;

        let place = |step: u8| from + (to - from) * (f64::from(step) / f64::from(STEPS));
        let fills = self.colors_at((0..=STEPS).map(place));
        if least_contrast(preferred, &fills) >= defaults::MIN_CONTRAST_WITHOUT_PLATE {
            return preferred;
        }
        self.best_ink(preferred, &fills)
    }

    /// The step of one point along an `axis` from the edge of a fill to the bare page: upward, at
    /// the top of a bar. `None` if the place is not on such an edge.
    pub fn step_off_edge(&self, place: Point, axis: Axis) -> Option<Point> {
        let forward = Point::oriented(axis, Pt(1.0), Pt::ZERO);
        for step in [forward, forward * -1.0] {
            let behind = self.at(place - step);
            if behind != self.paper
                && self.at(place + step) == self.paper
                && behind.contrast_ratio(self.paper) >= defaults::MIN_EDGE_CONTRAST
            {
                return Some(step);
            }
        }
        None
    }

    /// The distinct colours at some places.
    fn colors_at(&self, places: impl Iterator<Item = Point>) -> Vec<Color> {
        let mut colors: Vec<Color> = places.map(|place| self.at(place)).collect();
        colors.sort_unstable();
        colors.dedup();
        colors
    }

    /// The colour nearest to the `preferred` one that can be read on all of some `fills`, or else
    /// the better of black and white.
    fn best_ink(&self, preferred: Color, fills: &[Color]) -> Color {
        if fills == [self.paper] {
            return preferred;
        }
        if least_contrast(preferred, fills) >= defaults::MIN_CONTRAST_ON_FILL {
            return preferred;
        }

        // A dark colour may be made darker, or a light one lighter. Otherwise its hue is given up.
        let extreme = black_or_white(fills);
        let deepened = preferred.mixed(extreme, defaults::DEEPENING);
        let leans_to_extreme = preferred.contrasting() != extreme;
        if leans_to_extreme && least_contrast(deepened, fills) >= defaults::MIN_CONTRAST_ON_FILL {
            return deepened;
        }
        extreme
    }
}

/// Whichever reads better on all of some fills.
fn black_or_white(fills: &[Color]) -> Color {
    let are_all_dark = fills.iter().all(|fill| fill.contrasting() == Color::WHITE);
    if are_all_dark || least_contrast(Color::WHITE, fills) > least_contrast(Color::BLACK, fills) {
        Color::WHITE
    } else {
        Color::BLACK
    }
}

fn least_contrast(ink: Color, fills: &[Color]) -> f64 {
    let contrasts = fills.iter().map(|fill| ink.contrast_ratio(*fill));
    contrasts.fold(f64::INFINITY, f64::min)
}

/// The box of a line of text about its anchor, before it is rotated.
fn unrotated_bounds(line: &Text) -> Rect {
    let size = Pt::max_of(line.runs.iter().map(|run| run.size));
    let left = -line.width * line.align.fraction();
    Rect::between(
        Point::new(left, -size * ASCENT),
        Point::new(left + line.width, size * DESCENT),
    )
}

/// Places spread evenly over the letters of a line.
fn places_under(line: &Text) -> Vec<Point> {
    /// As fractions of the line's width and height.
    const ALONG: [f64; 7] = [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];
    const DOWN: [f64; 2] = [0.25, 0.7];

    let bounds = unrotated_bounds(line);
    let mut places = Vec::new();
    for along in ALONG {
        for down in DOWN {
            let inset = Point::new(bounds.width() * along, bounds.height() * down);
            places.push(line.anchor + (bounds.top_left() + inset).rotated(line.rotation));
        }
    }
    places
}

fn plate_under(line: &Text) -> Path {
    let bounds = unrotated_bounds(line).grown(defaults::PLATE_PADDING);
    let corners = bounds.corners();
    Path::polygon(corners.map(|corner| line.anchor + corner.rotated(line.rotation)))
}

/// Changes the colour of letters, and of the bars of their fractions and roots.
fn recolor(nodes: &mut [Node], new_colors: &BTreeMap<Color, Color>) {
    for node in nodes {
        let color = match node {
            Node::Text(line) => &mut line.color,
            Node::Path(shape) => match &mut shape.paint.stroke {
                // The strokes of maths are round. An arrow's are not, and it keeps its colour.
                Some(stroke) if stroke.is_round => &mut stroke.color,
                _ => continue,
            },
            _ => continue,
        };
        if let Some(new_color) = new_colors.get(color) {
            *color = *new_color;
        }
    }
}
