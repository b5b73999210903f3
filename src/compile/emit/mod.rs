//! Stage 9, after layout: paints a [`LaidOutFigure`] into the glyph IR.
//!
//! The [`Scene`] is final. What a reader could miss in it has been reported: data out of view or
//! under a legend, text with no room, characters that the fonts lack, and breaches of a journal's
//! guidelines.

mod alt_text;
mod baseline;
mod figure;
mod guidelines;
mod omissions;
mod statistics;
mod summary;
mod under_legend;

pub(super) use figure::{LaidOutFigure, LaidOutPlot};
pub(super) use guidelines::small_text_warning;
pub use statistics::Statistics;

use crate::diagnostic::{Report, Reported, limits};
use crate::draw::Canvas;
use crate::ir::{Node, Scene, Stroke};
use crate::layout;
use crate::page::{Axis, Point};
use crate::theme::Theme;

pub(super) fn emit(figure: &LaidOutFigure<'_>, report: &mut Report) -> Result<Scene, Reported> {
    for axis in Axis::BOTH {
        if let Some(warning) = layout::proportions_warning(figure.composition, figure.page, axis) {
            report.add(warning);
        }
    }

    let mut children = Vec::new();
    for plot in &figure.plots {
        children.push(paint_plot(plot, figure.theme, report));
    }
    children.extend(figure.page.guides.nodes.iter().cloned());
    let within_limit = limits::MARKS.check(count_marks(&children));
    report.catch(within_limit.map_err(|problem| problem.at(figure.checked.span)))?;

    let alt_text = alt_text::of_figure(figure);
    let scene = Scene {
        name: figure.checked.name.clone(),
        width: figure.page.width,
        height: figure.page.height,
        background: figure.theme.background,
        has_outlined_text: figure.theme.has_outlined_text,
        title: alt_text.title,
        description: alt_text.description,
        summary: summary::of_figure(figure),
        children,
    };
    omissions::warn_of_missing_glyphs(&scene, figure.checked, report);
    report.checkpoint()?;
    Ok(guidelines::apply(scene, figure, report))
}

fn paint_plot(plot: &LaidOutPlot<'_>, theme: &Theme, report: &mut Report) -> Node {
    let guides = &plot.fitted.guides;
    for problem in &guides.problems {
        report.add(problem.clone());
    }
    if !plot.composed.is_bare {
        omissions::note_data_out_of_view(plot, report);
    }

    let mut children = Vec::new();
    for facet in 0..plot.fitted.panels.len() {
        children.push(paint_panel(plot, facet, theme, report));
    }
    children.extend(guides.rest.nodes.iter().cloned());
    Node::group("plot", children)
}

/// The grid lines, then each layer in turn, then the line at zero and the frame.
fn paint_panel(plot: &LaidOutPlot<'_>, facet: usize, theme: &Theme, report: &mut Report) -> Node {
    let guides = &plot.fitted.guides;
    let panel = &plot.fitted.panels[facet];

    let mut canvas = Canvas::new(panel, guides.inset);
    for layer in &plot.layers {
        let class = format!("layer {}", layer.resolved.mark_name());
        canvas.group(&class, false, |canvas| layer.drawing.draw(facet, canvas));
    }
    baseline::draw_baselines(plot, theme, &mut canvas);
    if let Some(trend) = plot.resolved.trend {
        let points: Vec<Point> = trend
            .curve
            .iter()
            .map(|point| panel.at_transformed(*point))
            .collect();
        let stroke = Stroke::new(theme.accent(), theme.line_width).round();
        canvas.group("trend", false, |canvas| canvas.line(&points, stroke));
    }

    let painted = canvas.finish(theme, report);
    under_legend::warn_of_covered_marks(plot, facet, &painted, report);

    let mut children = guides.grids[facet].nodes.clone();
    children.extend(painted);
    children.extend(guides.frames[facet].nodes.iter().cloned());
    Node::group("panel", children)
}

/// The number of shapes, texts and copies of symbols.
fn count_marks(nodes: &[Node]) -> usize {
    let mut count = 0;
    Node::leaves(nodes, &mut |node| match node {
        Node::Instances(instances) => count += instances.at.len(),
        _ => count += 1,
    });
    count
}
