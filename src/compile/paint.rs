//! A figure that has been laid out, into the glyph IR.

use std::collections::BTreeSet;

use super::assemble::AssembledPlot;
use super::{Laid, describe};
use crate::diagnostic::limits;
use crate::diagnostic::wording::{self, counted};
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::ir::{Node, Scene, Stroke};
use crate::layer::Canvas;
use crate::layout::{FittedPlot, Plot};
use crate::page::Axis;
use crate::spec::Channel;

pub(super) fn paint(laid: &Laid<'_>, report: &mut Report) -> Result<Scene, Reported> {
    let mut children = Vec::new();
    for ((plot, composed), fitted) in laid
        .plots
        .iter()
        .zip(&laid.composition.plots)
        .zip(&laid.page.plots)
    {
        fitted
            .guides
            .problems
            .iter()
            .for_each(|problem| report.add(problem.clone()));
        note_what_is_out_of_view(plot, composed, fitted, report);
        let panels = (0..fitted.panels.len()).map(|facet| paint_panel(plot, fitted, facet, report));
        children.push(Node::group(
            "plot",
            panels.chain(fitted.guides.rest.nodes.clone()).collect(),
        ));
    }
    children.extend(laid.page.guides.nodes.clone());
    let mut marks = 0;
    Node::leaves(&children, &mut |node| {
        marks += if let Node::Instances(instances) = node {
            instances.at.len()
        } else {
            1
        }
    });
    report.take(
        limits::MARKS
            .check(marks)
            .map_err(|problem| problem.at(laid.checked.span)),
    )?;
    let (title, description) = describe::title_and_description(laid);
    let scene = Scene {
        name: laid.name.to_owned(),
        width: laid.page.width,
        height: laid.page.height,
        background: laid.theme.background,
        has_outlined_text: laid.theme.has_outlined_text,
        title,
        description,
        summary: describe::summary(laid),
        children,
    };
    warn_of_missing_glyphs(&scene, laid, report);
    report.checkpoint().map(|()| scene)
}

fn paint_panel(
    plot: &AssembledPlot<'_>,
    fitted: &FittedPlot<'_>,
    facet: usize,
    report: &mut Report,
) -> Node {
    let mut canvas = Canvas::new(&fitted.panels[facet], fitted.guides.inset);
    for (layer, drawing) in plot.bound.layers.iter().zip(&fitted.drawings) {
        canvas.group(
            &format!("layer {}", layer.checked.definition.name),
            false,
            |canvas| drawing.draw(facet, canvas),
        );
    }
    if let Some(trend) = &plot.bound.trend {
        let (theme, panel) = (plot.layers[0].theme, canvas.panel);
        let points: Vec<_> = trend
            .curve
            .iter()
            .map(|at| panel.at_transformed(*at))
            .collect();
        canvas.group("trend", false, |canvas| {
            canvas.line(
                &points,
                Stroke::new(theme.accent(), theme.line_width).round(),
            )
        });
    }
    let (layers, problems) = canvas.finish(plot.layers[0].theme);
    problems.into_iter().for_each(|problem| report.add(problem));
    let (grid, frame) = (
        fitted.guides.grids[facet].nodes.clone(),
        fitted.guides.frames[facet].nodes.clone(),
    );
    Node::group(
        "panel",
        grid.into_iter().chain(layers).chain(frame).collect(),
    )
}

fn note_what_is_out_of_view(
    plot: &AssembledPlot<'_>,
    composed: &Plot<'_>,
    fitted: &FittedPlot<'_>,
    report: &mut Report,
) {
    for axis in Axis::BOTH {
        let Some(domain) = &plot.bound.checked.axes[axis].domain else {
            continue;
        };
        for ((layer, bound), prepared) in plot
            .layers
            .iter()
            .zip(&plot.bound.layers)
            .zip(&composed.layers)
        {
            let scales = || fitted.panels.iter().map(|panel| &panel.scales[axis]);
            let hidden = scales().zip(&layer.facets).map(|(page_scale, rows)| {
                rows.get(Channel::from(axis))
                    .unwrap_or_default()
                    .iter()
                    .filter(|value| !value.is_nan() && !page_scale.shows(**value))
                    .count()
            });
            let is_cut = scales()
                .zip(&prepared.domain_requests)
                .any(|(page_scale, request)| {
                    !request[axis].range.is_empty()
                        && [request[axis].range.low, request[axis].range.high]
                            .iter()
                            .any(|end| !page_scale.shows(*end))
                });
            let what = match hidden.sum() {
                0 if !is_cut => continue,
                0 => "part".to_owned(),
                rows => counted(rows, "row"),
            };
            let message = format!(
                "the {} domain leaves {what} of the `{}` layer out of view",
                axis.name(),
                bound.checked.definition.name
            );
            report.add(Problem::note(Code::OutOfView, message).at(domain.span));
        }
    }
}

fn warn_of_missing_glyphs(scene: &Scene, laid: &Laid<'_>, report: &mut Report) {
    let runs = scene.runs();
    let lacking = runs.iter().flat_map(|run| {
        run.glyphs
            .iter()
            .filter(|glyph| glyph.id == 0)
            .filter_map(|glyph| run.text.get(glyph.cluster..)?.chars().next())
    });
    let lacking: BTreeSet<char> = lacking.collect();
    if lacking.is_empty() {
        return;
    }
    let mut named: Vec<String> = lacking
        .iter()
        .take(6)
        .map(|character| format!("`{character}` (U+{:04X})", u32::from(*character)))
        .collect();
    named.extend(
        (lacking.len() > named.len()).then(|| format!("{} more", lacking.len() - named.len())),
    );
    let text = laid
        .checked
        .mentions
        .markup
        .iter()
        .find(|text| text.contains(|character| lacking.contains(&character)));
    let problem = Problem::warning(
        Code::MissingGlyph,
        format!("the figure's fonts lack {}", wording::joined(&named, "and")),
    );
    report.add(
        problem
            .at(text.map_or(laid.checked.span, |text| text.span))
            .help("name a font file that has them with `font` in `theme`"),
    );
}
