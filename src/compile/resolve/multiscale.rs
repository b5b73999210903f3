//! Multi-scale banking (Heer and Agrawala, 2006): a copy of the plot for each trend in its series.

use crate::base::number;
use crate::compile::check::CheckedFigure;
use crate::compile::select::SelectedPlot;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported, Span};
use crate::layer::Curve;
use crate::page::{Axis, Xy};
use crate::spec::{AspectSpec, BankMethod};
use crate::stat::trends;
use crate::text::RichText;

/// A series with its quicker swings smoothed away.
pub(in crate::compile) struct Trend {
    /// The most cycles over the whole series that the trend keeps.
    pub frequency: usize,
    /// The width over height that banks it to 45 degrees.
    pub aspect: f64,
    pub curve: Curve,
}

impl Trend {
    pub fn title(&self) -> RichText {
        let cycles = counted(self.frequency, "cycle");
        let aspect = number::readable(number::significant(self.aspect, 3));
        RichText::plain(&format!("Trend of up to {cycles}, at aspect {aspect}"))
    }
}

/// The trends of the figure's only plot, if it asks for multi-scale banking, and otherwise none.
pub(in crate::compile) fn find_trends(
    figure: &CheckedFigure,
    plots: &[SelectedPlot<'_>],
    report: &mut Report,
) -> Result<Vec<Trend>, Reported> {
    let Some(span) = plots.iter().find_map(request_span) else {
        return Ok(Vec::new());
    };
    let refusal = |message: &str| {
        Problem::error(Code::ConflictingOptions, message)
            .at(span)
            .help("use `aspect: bank`")
    };

    let plot = &plots[0];
    if figure.has_panels || plot.faceting.is_faceted() {
        let message =
            "multi-scale banking makes its own panels, and does not go with `facet` or `panels`";
        return Err(report.fail(refusal(message)));
    }

    let mut trends = Vec::new();
    for found in trends::find(first_series(plot)) {
        trends.push(Trend {
            frequency: found.frequency,
            aspect: found.ratio,
            curve: found
                .curve
                .into_iter()
                .map(|[x, y]| Xy::new(x, y))
                .collect(),
        });
    }
    if trends.is_empty() {
        let message = "multi-scale banking needs a series of four or more numbers that vary";
        return Err(report.fail(refusal(message)));
    }
    Ok(trends)
}

/// Where a plot asks for multi-scale banking, if it does.
fn request_span(plot: &SelectedPlot<'_>) -> Option<Span> {
    let aspect = plot.checked.spec.aspect.as_ref()?;
    let is_multiscale =
        matches!(aspect.value, AspectSpec::Map(spec) if spec.bank == BankMethod::Multiscale);
    is_multiscale.then_some(aspect.span)
}

/// The transformed x and y of the first layer that has both on continuous scales.
fn first_series(plot: &SelectedPlot<'_>) -> Vec<[f64; 2]> {
    for layer in &plot.layers {
        let (Some(x), Some(y)) = (layer.fields.get(Axis::X), layer.fields.get(Axis::Y)) else {
            continue;
        };
        if !x.is_continuous() || !y.is_continuous() {
            continue;
        }

        let mut series = Vec::new();
        for row in layer.selection.rows() {
            let x = plot.axes.x.transform().forward(x.column.numbers()[row]);
            let y = plot.axes.y.transform().forward(y.column.numbers()[row]);
            if x.is_finite() && y.is_finite() {
                series.push([x, y]);
            }
        }
        return series;
    }
    Vec::new()
}
