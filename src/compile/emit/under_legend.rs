//! Reports the marks that lie under a legend inside the frame, where layout could make no room.

use std::slice;

use super::LaidOutPlot;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report};
use crate::ir::Node;
use crate::layout::Covered;

/// `painted` starts with a node for each layer of the plot, in one of its panels.
pub(super) fn warn_of_covered_marks(
    plot: &LaidOutPlot<'_>,
    facet: usize,
    painted: &[Node],
    report: &mut Report,
) {
    let Some(legend) = plot.fitted.guides.inset else {
        return;
    };
    for (layer, node) in plot.layers.iter().zip(painted) {
        let covered = Covered::by(legend, slice::from_ref(node), &plot.fitted.panels[facet]);
        // A line across the whole frame may be a mere reference, unless it was drawn from data.
        let reads_data = layer.resolved.source.checked.definition.reads_data;
        let hides_data_line = covered.has_crossing_line && reads_data;
        let hidden = match covered.symbols {
            0 if covered.has_other_ink || hides_data_line => "part".to_owned(),
            0 => continue,
            symbols => counted(symbols, "symbol"),
        };

        let mark = layer.resolved.mark_name();
        let message = format!("the legend covers {hidden} of the `{mark}` layer");
        let help = "move it out of the frame with `legend: right`, or to another corner";
        let warning = Problem::warning(Code::HiddenMarks, message);
        report.add(warning.at(layer.resolved.layer.span).help(help));
    }
}
