//! Advice on a figure's design, measured on the compiled figure. A mark gives the advice that is its own.

mod colors;
mod space;

use super::{Laid, guidelines};
use crate::diagnostic::{Code, Report};
use crate::ir::Scene;
use crate::page::Pt;

pub(super) fn advise(laid: &Laid<'_>, scene: &Scene, report: &mut Report) {
    let mut advice = space::unlike_scales(laid);
    for ((plot, composed), fitted) in laid
        .plots
        .iter()
        .zip(&laid.composition.plots)
        .zip(&laid.page.plots)
    {
        let has_aspect = plot.bound.checked.spec.aspect.is_some();
        let own = fitted
            .drawings
            .iter()
            .filter_map(|drawing| drawing.advice(&fitted.panels));
        advice.extend(own.filter(|problem| !(has_aspect && problem.code() == Code::UnbankedLine)));
        advice.extend(space::wasted(plot, composed));
        advice.extend(colors::similar(plot));
    }
    advice.extend(
        guidelines::small_text(scene, Pt(5.0), "print needs", laid)
            .filter(|_| laid.theme.journal.is_none()),
    );
    advice.into_iter().for_each(|problem| report.add(problem));
}
