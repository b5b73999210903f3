//! Advice on a figure's design, measured on the compiled figure. Only `plotc lint` asks for it. A
//! mark gives the advice that is its own.

mod colors;
mod space;
mod unlike_scales;
mod vision;

use super::emit::{LaidOutFigure, LaidOutPlot, small_text_warning};
use crate::diagnostic::{Code, Problem, Report};
use crate::ir::Scene;
use crate::page::Pt;

/// The smallest text that can be read in print.
const MIN_PRINT_SIZE: Pt = Pt(5.0);

pub(super) fn advise(figure: &LaidOutFigure<'_>, scene: &Scene, report: &mut Report) {
    let mut advice = unlike_scales::advice(figure);
    for plot in &figure.plots {
        advice.extend(advice_of_marks(plot));
        advice.extend(space::advice(plot));
        advice.extend(colors::advice(plot.resolved));
    }
    // A journal's own limit has been checked already.
    if figure.theme.journal.is_none() {
        advice.extend(small_text_warning(
            scene,
            MIN_PRINT_SIZE,
            "print needs",
            figure,
        ));
    }

    for problem in advice {
        report.add(problem);
    }
}

fn advice_of_marks(plot: &LaidOutPlot<'_>) -> Vec<Problem> {
    let panels = &plot.fitted.panels;
    let mut advice: Vec<Problem> = plot
        .layers
        .iter()
        .filter_map(|layer| layer.drawing.advice(panels))
        .collect();
    // An author who has chosen an aspect need not be told to bank.
    if plot.resolved.checked.spec.aspect.is_some() {
        advice.retain(|problem| problem.code() != Code::UnbankedLine);
    }
    advice
}
