//! Holds a figure to the guidelines of its theme's journal.

use super::Laid;
use crate::base::number::readable;
use crate::diagnostic::{Code, Problem, Report};
use crate::ir::{Node, Paint, Scene};
use crate::page::{Length, Pt, Unit};

/// The theme's own lines are widened to comply. What the spec states is kept, with a warning.
pub(super) fn apply(mut scene: Scene, laid: &Laid<'_>, report: &mut Report) -> Scene {
    let Some(journal) = &laid.theme.journal else {
        return scene;
    };
    let mut least = journal.least_line;
    for explicit in laid.checked.tree.values_of("line_width") {
        let width = explicit
            .scalar()
            .and_then(|width| Length::parse(&width.text, Unit::Pt))
            .map_or(Pt::ZERO, Length::pt);
        if Pt::ZERO < width && width < journal.least_line {
            let message = format!(
                "{} asks for lines of at least {} pt",
                journal.name, journal.least_line.0
            );
            report.add(
                Problem::warning(Code::ThinLine, message)
                    .at(explicit.span)
                    .help(format!("write `line_width: {}`", journal.least_line.0)),
            );
            least = least.min(width);
        }
    }
    widen(&mut scene.children, least);
    small_text(
        &scene,
        journal.text[0],
        &format!("{} asks for", journal.name),
        laid,
    )
    .into_iter()
    .for_each(|problem| report.add(problem));
    for (key, length, most) in [
        ("width", scene.width, Some(journal.widths[2].pt())),
        ("height", scene.height, journal.most_height),
    ] {
        if let Some(most) = most
            .filter(|most| length.pt() > *most + Pt(0.01))
            .map(|most| most.in_mm().floor())
        {
            let message = format!(
                "the figure's {key} is {} mm, and {} prints at most {most} mm",
                length.pt().in_mm().round(),
                journal.name
            );
            let span = laid
                .checked
                .tree
                .get(key)
                .map_or(laid.checked.span, |explicit| explicit.span);
            report.add(
                Problem::warning(Code::TooLarge, message)
                    .at(span)
                    .help(format!("write `{key}: {most}mm`")),
            );
        }
    }
    scene
}

fn widen(nodes: &mut [Node], least: Pt) {
    // A stroke of the fill's own colour only hides the seams between tiles.
    let widen_paint = |paint: &mut Paint| {
        paint
            .stroke
            .iter_mut()
            .filter(|stroke| Some(stroke.color) != paint.fill)
            .for_each(|stroke| stroke.width = stroke.width.max(least))
    };
    for node in nodes {
        match node {
            Node::Group(group) => widen(&mut group.children, least),
            Node::Path(shape) => widen_paint(&mut shape.paint),
            Node::Instances(instances) => instances
                .symbol
                .iter_mut()
                .for_each(|shape| widen_paint(&mut shape.paint)),
            Node::Text(_) => {}
        }
    }
}

/// A warning if a line of text is under `least`. Sub- and superscripts do not count.
pub(super) fn small_text(
    scene: &Scene,
    least: Pt,
    who_asks: &str,
    laid: &Laid<'_>,
) -> Option<Problem> {
    let mut smallest = Pt::UNBOUNDED;
    Node::leaves(&scene.children, &mut |node| {
        if let Node::Text(text) = node
            && !text.runs.is_empty()
        {
            smallest = smallest.min(Pt::greatest(text.runs.iter().map(|run| run.size)));
        }
    });
    let is_it = |explicit: &&crate::syntax::Node| {
        explicit
            .scalar()
            .and_then(|size| Length::parse(&size.text, Unit::Pt))
            .is_some_and(|size| size.pt() == smallest)
    };
    let (span, help) = match laid.checked.tree.values_of("size").into_iter().find(is_it) {
        Some(size) => (size.span, format!("write `size: {}`", least.0)),
        None => {
            let enough = if laid.theme.journal.is_some() {
                least.0
            } else {
                (least.0 / 0.78).ceil()
            };
            (
                laid.checked
                    .tree
                    .values_of("font_size")
                    .first()
                    .map_or(laid.checked.span, |size| size.span),
                format!("write `font_size: {enough}` in `theme`"),
            )
        }
    };
    (smallest < least).then(|| {
        Problem::warning(
            Code::SmallText,
            format!(
                "some text is {} pt, and {who_asks} at least {} pt",
                readable(smallest.0),
                least.0
            ),
        )
        .at(span)
        .help(help)
    })
}
