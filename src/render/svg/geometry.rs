//! Numbers, paths and paint as SVG spells them.

use svg::Node as _;
use svg::node::element::Element;

use crate::ir::Paint;
use crate::page::{Color, Path, Point, Pt, Segment};

/// Appends a length with at most two decimals, without allocating.
pub(super) fn push_decimal(text: &mut String, length: Pt) {
    let hundredths = length.hundredths();
    if hundredths < 0 {
        text.push('-');
    }
    let (whole, fraction) = (
        hundredths.unsigned_abs() / 100,
        (hundredths.unsigned_abs() % 100) as u8,
    );
    text.push_str(itoa::Buffer::new().format(whole));
    if fraction > 0 {
        text.push('.');
        text.push(char::from(b'0' + fraction / 10));
    }
    if fraction % 10 > 0 {
        text.push(char::from(b'0' + fraction % 10));
    }
}

pub(super) fn decimal(length: Pt) -> String {
    let mut text = String::new();
    push_decimal(&mut text, length);
    text
}

fn push_command(text: &mut String, command: char, lengths: &[Pt]) {
    text.push(command);
    for (index, length) in lengths.iter().enumerate() {
        if index > 0 {
            text.push(' ');
        }
        push_decimal(text, *length);
    }
}

/// A long path has a line for each of its parts, and a long part a line for each vertex.
pub(super) fn path_data(path: &Path) -> String {
    const SHORT_PATH: usize = 32;
    const SHORT_PART: usize = 7;
    let mut text = String::new();
    let mut pen = Point::ORIGIN;
    for part in path
        .0
        .chunk_by(|_, next| !matches!(next, Segment::Move(_) | Segment::Circle { .. }))
    {
        let is_long = part.len() > SHORT_PART
            && (path.0.len() > SHORT_PATH || part.last() != Some(&Segment::Close));
        for (index, segment) in part.iter().enumerate() {
            if !text.is_empty() && (is_long || index == 0 && path.0.len() > SHORT_PATH) {
                text.push('\n');
            }
            match *segment {
                Segment::Move(to) => push_command(&mut text, 'M', &[to.x, to.y]),
                Segment::Line(to) if !is_long && to.y.hundredths() == pen.y.hundredths() => {
                    push_command(&mut text, 'H', &[to.x])
                }
                Segment::Line(to) if !is_long && to.x.hundredths() == pen.x.hundredths() => {
                    push_command(&mut text, 'V', &[to.y])
                }
                Segment::Line(to) => push_command(&mut text, 'L', &[to.x, to.y]),
                Segment::Curve([first, second, to]) => push_command(
                    &mut text,
                    'C',
                    &[first.x, first.y, second.x, second.y, to.x, to.y],
                ),
                Segment::Close => text.push('Z'),
                Segment::Circle { center, radius } => {
                    push_command(&mut text, 'M', &[center.x - radius, center.y]);
                    [radius * 2.0, radius * -2.0].into_iter().for_each(|step| {
                        push_command(
                            &mut text,
                            'a',
                            &[radius, radius, Pt::ZERO, Pt(1.0), Pt(1.0), step, Pt::ZERO],
                        )
                    });
                    text.push('Z');
                }
            }
            if let Segment::Move(to) | Segment::Line(to) | Segment::Curve([_, _, to]) = *segment {
                pen = to;
            }
        }
    }
    text
}

pub(super) fn shape_element(path: &Path) -> Element {
    if let [Segment::Circle { center, radius }] = path.0[..] {
        let mut circle = Element::new("circle");
        let lengths = [("cx", center.x), ("cy", center.y), ("r", radius)];
        lengths
            .into_iter()
            .filter(|(name, length)| *name == "r" || length.hundredths() != 0)
            .for_each(|(name, length)| circle.assign(name, decimal(length)));
        return circle;
    }
    let mut element = Element::new("path");
    element.assign("d", path_data(path));
    element
}

pub(super) fn color_attributes(
    color: Color,
    [name, opacity]: [&'static str; 2],
) -> Vec<(&'static str, String)> {
    let mut attributes = vec![(name, color.to_hex())];
    attributes.extend((color.alpha < 100).then(|| (opacity, color.opacity().to_string())));
    attributes
}

pub(super) fn paint_attributes(paint: &Paint) -> Vec<(&'static str, String)> {
    let mut attributes = paint
        .fill
        .map_or(vec![("fill", "none".to_owned())], |fill| {
            color_attributes(fill, ["fill", "fill-opacity"])
        });
    if let Some(stroke) = &paint.stroke {
        attributes.extend(color_attributes(stroke.color, ["stroke", "stroke-opacity"]));
        attributes.push(("stroke-width", decimal(stroke.width)));
        if !stroke.dashes.is_empty() {
            attributes.push((
                "stroke-dasharray",
                stroke
                    .dashes
                    .iter()
                    .map(|dash| decimal(*dash))
                    .collect::<Vec<_>>()
                    .join(" "),
            ));
        }
        if stroke.is_round {
            attributes.extend(
                ["stroke-linecap", "stroke-linejoin"].map(|name| (name, "round".to_owned())),
            );
        }
    }
    attributes
}
