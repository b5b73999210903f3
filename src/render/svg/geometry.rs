//! Lengths and paths as SVG spells them: at most two decimals, and line breaks where they keep a
//! diff small.

use svg::Node as _;
use svg::node::element::Element;

use crate::page::{Path, Point, Pt, Segment};

/// A path of more segments than this has a line for each subpath.
const MAX_SHORT_PATH: usize = 32;
/// A subpath of at most this many segments, such as a hexagon, always stays on one line.
const MAX_SHORT_SUBPATH: usize = 7;

/// A `<circle>` or a `<path>`, without its paint.
pub(super) fn shape_element(path: &Path) -> Element {
    if let [Segment::Circle { center, radius }] = path.0[..] {
        return circle_element(center, radius);
    }
    let mut element = Element::new("path");
    element.assign("d", path_data(path));
    element
}

/// A `<circle>`, without a coordinate that has the default value of 0.
fn circle_element(center: Point, radius: Pt) -> Element {
    let mut circle = Element::new("circle");
    if center.x.hundredths() != 0 {
        circle.assign("cx", decimal(center.x));
    }
    if center.y.hundredths() != 0 {
        circle.assign("cy", decimal(center.y));
    }
    circle.assign("r", decimal(radius));
    circle
}

/// The `d` attribute. A long path has a line for each subpath, and a long subpath a line for each
/// vertex, unless it is the closed outline of a small shape.
pub(super) fn path_data(path: &Path) -> String {
    let is_long_path = path.0.len() > MAX_SHORT_PATH;
    let mut data = String::new();
    let mut pen = Point::ORIGIN;

    for subpath in path.0.chunk_by(|_, next| !starts_subpath(next)) {
        let is_open = subpath.last() != Some(&Segment::Close);
        let has_line_per_vertex = subpath.len() > MAX_SHORT_SUBPATH && (is_long_path || is_open);

        for (index, segment) in subpath.iter().enumerate() {
            let starts_line = has_line_per_vertex || (is_long_path && index == 0);
            if starts_line && !data.is_empty() {
                data.push('\n');
            }

            // A vertex on its own line has both coordinates, so it does not change with the last.
            match *segment {
                Segment::Line(to) if !has_line_per_vertex => push_short_line(&mut data, pen, to),
                _ => push_segment(&mut data, segment),
            }
            if let Segment::Move(to) | Segment::Line(to) | Segment::Curve([_, _, to]) = *segment {
                pen = to;
            }
        }
    }
    data
}

fn starts_subpath(segment: &Segment) -> bool {
    matches!(segment, Segment::Move(_) | Segment::Circle { .. })
}

/// Appends a straight line, with one coordinate if it is horizontal or vertical.
fn push_short_line(data: &mut String, from: Point, to: Point) {
    if to.y.hundredths() == from.y.hundredths() {
        push_command(data, 'H', &[to.x]);
    } else if to.x.hundredths() == from.x.hundredths() {
        push_command(data, 'V', &[to.y]);
    } else {
        push_command(data, 'L', &[to.x, to.y]);
    }
}

fn push_segment(data: &mut String, segment: &Segment) {
    match *segment {
        Segment::Move(to) => push_command(data, 'M', &[to.x, to.y]),
        Segment::Line(to) => push_command(data, 'L', &[to.x, to.y]),
        Segment::Curve([a, b, to]) => push_command(data, 'C', &[a.x, a.y, b.x, b.y, to.x, to.y]),
        Segment::Close => data.push('Z'),
        // SVG draws no arc that ends where it starts, so a circle is two halves.
        Segment::Circle { center, radius } => {
            push_command(data, 'M', &[center.x - radius, center.y]);
            push_half_circle(data, radius, radius * 2.0);
            push_half_circle(data, radius, radius * -2.0);
            data.push('Z');
        }
    }
}

/// Appends a clockwise arc that ends `dx` to the right of the pen.
fn push_half_circle(data: &mut String, radius: Pt, dx: Pt) {
    push_command(data, 'a', &[radius, radius]);
    // No rotation, then the flags for the larger arc and for clockwise.
    data.push_str(" 0 1 1 ");
    push_decimal(data, dx);
    data.push_str(" 0");
}

fn push_command(data: &mut String, command: char, arguments: &[Pt]) {
    data.push(command);
    for (index, argument) in arguments.iter().enumerate() {
        if index > 0 {
            data.push(' ');
        }
        push_decimal(data, *argument);
    }
}

/// A length with at most two decimals.
pub(super) fn decimal(length: Pt) -> String {
    let mut text = String::new();
    push_decimal(&mut text, length);
    text
}

/// Appends a length with at most two decimals. It runs for each point, so it does not allocate.
pub(super) fn push_decimal(text: &mut String, length: Pt) {
    let hundredths = length.hundredths();
    let whole = hundredths.unsigned_abs() / 100;
    let decimals = (hundredths.unsigned_abs() % 100) as u8;
    let first_decimal = decimals / 10;
    let second_decimal = decimals % 10;

    if hundredths < 0 {
        text.push('-');
    }
    text.push_str(itoa::Buffer::new().format(whole));
    if decimals > 0 {
        text.push('.');
        text.push(char::from(b'0' + first_decimal));
    }
    if second_decimal > 0 {
        text.push(char::from(b'0' + second_decimal));
    }
}
