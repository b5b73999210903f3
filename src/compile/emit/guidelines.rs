//! Holds a figure to the guidelines of its theme's journal.
//!
//! What plotc chose is made to comply. What the spec states is kept, with a warning.

use super::LaidOutFigure;
use crate::base::number::readable;
use crate::compile::check::CheckedFigure;
use crate::defaults::theme::SMALL_RATIO;
use crate::diagnostic::{Code, Problem, Report};
use crate::ir::{Node, Paint, Scene};
use crate::page::{Length, Pt, Unit};
use crate::syntax;
use crate::theme::journal::Journal;

pub(super) fn apply(mut scene: Scene, figure: &LaidOutFigure<'_>, report: &mut Report) -> Scene {
    let Some(journal) = &figure.theme.journal else {
        return scene;
    };
    let checked = figure.checked;

    let min_line_width = min_line_width(journal, checked, report);
    widen_lines(&mut scene.children, min_line_width);

    let who_asks = format!("{} asks for", journal.name);
    if let Some(warning) = small_text_warning(&scene, journal.text.min, &who_asks, figure) {
        report.add(warning);
    }

    warn_if_too_large(
        "width",
        scene.width,
        journal.widths.full.pt(),
        journal,
        checked,
        report,
    );
    if let Some(max_height) = journal.max_height {
        warn_if_too_large("height", scene.height, max_height, journal, checked, report);
    }
    scene
}

/// The journal's least line width, or that of a thinner line which the spec states and is warned
/// of.
fn min_line_width(journal: &Journal, figure: &CheckedFigure, report: &mut Report) -> Pt {
    let required = journal.min_line_width;
    let mut thinnest = required;
    for node in figure.tree.values_of("line_width") {
        // A width of zero is no line at all.
        if let Some(width) = length_of(node)
            && Pt::ZERO < width
            && width < required
        {
            let message = format!(
                "{} asks for lines of at least {} pt",
                journal.name, required.0
            );
            let help = format!("write `line_width: {}`", required.0);
            report.add(
                Problem::warning(Code::ThinLine, message)
                    .at(node.span)
                    .help(help),
            );
            thinnest = thinnest.min(width);
        }
    }
    thinnest
}

/// The length that a value of the spec states. A bare number is in points.
fn length_of(node: &syntax::Node) -> Option<Pt> {
    Length::parse(&node.scalar()?.text, Unit::Pt).map(Length::pt)
}

fn widen_lines(nodes: &mut [Node], min_width: Pt) {
    for node in nodes {
        match node {
            Node::Group(group) => widen_lines(&mut group.children, min_width),
            Node::Path(shape) => widen_stroke(&mut shape.paint, min_width),
            Node::Instances(instances) => {
                for shape in &mut instances.symbol {
                    widen_stroke(&mut shape.paint, min_width);
                }
            }
            Node::Text(_) => {}
        }
    }
}

fn widen_stroke(paint: &mut Paint, min_width: Pt) {
    // A stroke of the fill's own colour is no line: it only hides the seams between tiles.
    if let Some(stroke) = &mut paint.stroke
        && Some(stroke.color) != paint.fill
    {
        stroke.width = stroke.width.max(min_width);
    }
}

/// `key` is `width` or `height`.
fn warn_if_too_large(
    key: &str,
    length: Length,
    max: Pt,
    journal: &Journal,
    figure: &CheckedFigure,
    report: &mut Report,
) {
    const ROUNDING: Pt = Pt(0.01);
    if length.pt() <= max + ROUNDING {
        return;
    }
    let max_mm = max.in_mm().floor();
    let message = format!(
        "the figure's {key} is {} mm, and {} prints at most {max_mm} mm",
        length.pt().in_mm().round(),
        journal.name
    );
    let span = figure.tree.get(key).map_or(figure.span, |node| node.span);
    report.add(
        Problem::warning(Code::TooLarge, message)
            .at(span)
            .help(format!("write `{key}: {max_mm}mm`")),
    );
}

/// A warning if some line of text is smaller than `min_size`. `who_asks` goes before "at least".
pub(in crate::compile) fn small_text_warning(
    scene: &Scene,
    min_size: Pt,
    who_asks: &str,
    figure: &LaidOutFigure<'_>,
) -> Option<Problem> {
    let smallest = smallest_text(scene);
    if smallest >= min_size {
        return None;
    }
    let message = format!(
        "some text is {} pt, and {who_asks} at least {} pt",
        readable(smallest.0),
        min_size.0
    );
    let warning = Problem::warning(Code::SmallText, message);

    // A layer's `size` is to blame if it is that very size, and else the theme's `font_size`.
    let tree = &figure.checked.tree;
    if let Some(size) = tree
        .values_of("size")
        .into_iter()
        .find(|size| length_of(size) == Some(smallest))
    {
        return Some(
            warning
                .at(size.span)
                .help(format!("write `size: {}`", min_size.0)),
        );
    }
    // A journal's theme keeps all its text above the least size; any other sets some smaller than
    // `font_size`.
    let font_size = if figure.theme.journal.is_some() {
        min_size.0
    } else {
        (min_size.0 / SMALL_RATIO).ceil()
    };
    let span = tree
        .values_of("font_size")
        .first()
        .map_or(figure.checked.span, |size| size.span);
    Some(
        warning
            .at(span)
            .help(format!("write `font_size: {font_size}` in `theme`")),
    )
}

/// The size of the smallest line of text. A line is as large as its largest run, so that subscripts
/// and superscripts do not count.
fn smallest_text(scene: &Scene) -> Pt {
    let mut smallest = Pt::UNBOUNDED;
    Node::leaves(&scene.children, &mut |node| {
        if let Node::Text(text) = node
            && !text.runs.is_empty()
        {
            smallest = smallest.min(Pt::max_of(text.runs.iter().map(|run| run.size)));
        }
    });
    smallest
}
