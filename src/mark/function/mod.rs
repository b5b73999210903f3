//! The curve of an expression in x.

mod accuracy;
mod drawing;
mod formula;
mod landmarks;
mod roots;
mod trace;

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::Graph;
use self::formula::Formula;
use self::trace::Trace;
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::function as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::{Layer, Mark, MarkType, PerPanel, Plan, Prepared, Role, View};
use crate::mark::shared::domain;
use crate::page::{Axis, Xy};
use crate::scale::{Interval, Limits};
use crate::spec::{Channel, Expression, Literal};

/// The curve of an expression in `x`. It breaks where the expression has no value, jumps or has
/// a pole.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Function {
    /// The expression, such as `exp(-x / 2) * sin(x)`.
    y: Expression,
    /// The least and the greatest x; by default those of the other layers, or the axis's `domain`.
    domain: Option<Spanned<[Option<Literal>; 2]>>,
}

impl MarkType for Function {
    const NAME: &'static str = "function";
    const PLOT: &'static str = "curve";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "line_width", "dash", "opacity"];
    const READS_DATA: bool = false;
    const MAIN: Option<&'static str> = Some("y");
}

impl Mark for Function {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(Plan {
            needs_view: true,
            ..Plan::new(Role::Computed, Role::Computed)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        view: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let limits = report
            .catch(layer.axes.x.read_domain(self.domain.as_ref()))?
            .limits;
        let formula = Formula::new(&self.y, &layer.axes, report)?;
        let traces = trace_panels(&formula, limits, view);

        report.catch(self.check_drawable(layer, &traces))?;
        if traces.iter().any(|trace| trace.is_coarse) {
            report.add(self.coarse_warning());
        }
        if let Some(note) = self.pole_note(layer, view, &traces) {
            report.add(note);
        }

        let domains = domain::showing(layer, |facet, axis| {
            let vertices = traces[facet].vertices.iter();
            let shown = vertices.filter(|vertex| axis == Axis::X || !vertex.is_near_pole);
            shown.map(|vertex| vertex.sample.value[axis]).collect()
        });
        Ok(Prepared::ready(domains, Graph { layer, traces }))
    }
}

/// Traces a function between the `limits` of x, or else across each panel. Panels that have the
/// same view share a trace.
fn trace_panels(formula: &Formula<'_>, limits: Limits, view: &View) -> PerPanel<Rc<Trace>> {
    let mut traces: PerPanel<Rc<Trace>> = Vec::new();
    for (facet, shown) in view.ranges.iter().enumerate() {
        let range = Interval {
            low: limits.low.unwrap_or(shown.x.low),
            high: limits.high.unwrap_or(shown.x.high),
        };
        let is_same = |other: &Xy<Interval>| other.x == shown.x && other.y == shown.y;
        let trace = match view.ranges[..facet].iter().position(is_same) {
            Some(earlier) => traces[earlier].clone(),
            None => Rc::new(trace_in_view(formula, range, *shown)),
        };
        traces.push(trace);
    }
    traces
}

/// Traces a function over a `range` of x, for a panel that has some `view`. Both are in data units.
fn trace_in_view(formula: &Formula<'_>, range: Interval, view: Xy<Interval>) -> Trace {
    if range.is_empty() {
        return Trace::default();
    }
    let transforms = formula.transforms;
    let range = range.mapped(|x| transforms.x.forward(x));
    let y_view = Interval {
        low: transforms.y.forward(view.y.low),
        high: transforms.y.forward(view.y.high),
    };

    // A view of a small part of the range gets steps of its own.
    let mut ends = vec![range.low];
    let zoom = view.x.mapped(|x| transforms.x.forward(x));
    if zoom.length() > 0.0 && zoom.length() < defaults::MIN_SHARE_IN_VIEW * range.length() {
        let is_inside = |end: &f64| range.low < *end && *end < range.high;
        ends.extend([zoom.low, zoom.high].into_iter().filter(is_inside));
    }
    ends.push(range.high);

    let mut trace = Trace::default();
    for pair in ends.windows(2) {
        let part = Interval::between(pair[0], pair[1]);
        trace.append(Trace::new(formula, part, y_view));
    }
    trace
}

/// Diagnostics.
impl Function {
    fn check_drawable(&self, layer: &Layer<'_>, traces: &[Rc<Trace>]) -> Result<(), Problem> {
        if traces.iter().all(|trace| trace.vertices.is_empty()) {
            let message = "nothing says over which x to draw the function";
            let help = "give it, or the x axis, a `domain` such as `[0, 10]`";
            return Err(layer.error(Code::MissingKey, message).help(help));
        }

        let mut vertices = traces.iter().flat_map(|trace| &trace.vertices);
        if !vertices.any(|vertex| vertex.sample.is_defined()) {
            let message = "the function has no value that the axes can show";
            let error = Problem::error(Code::UndefinedResult, message).at(self.y.span);
            return Err(error.help("check the expression and the `domain`"));
        }
        Ok(())
    }

    fn coarse_warning(&self) -> Problem {
        let message = "the function changes too fast to follow, so the curve misses some of it";
        Problem::warning(Code::CoarseCurve, message)
            .at(self.y.span)
            .help("draw it over a narrower `domain`")
    }

    /// No axis can hold a pole. Where nothing else sets the y axis, a note says that it was cut.
    fn pole_note(&self, layer: &Layer<'_>, view: &View, traces: &[Rc<Trace>]) -> Option<Problem> {
        let mut panels = traces.iter().zip(&view.ranges);
        let (trace, _) =
            panels.find(|(trace, shown)| !trace.poles.is_empty() && shown.y.is_empty())?;

        let x = layer.axes.x.transform().inverse(trace.poles[0]);
        let place = match layer.axes.x.json(x).as_str() {
            Some(text) => text.to_owned(),
            None => number::plain(number::significant(x, 6)),
        };
        let message = format!("the function runs off the y axis at x = {place}, and is cut");
        let note = Problem::note(Code::OutOfView, message).at(self.y.span);
        Some(note.help("give y a `domain` to choose how much is shown"))
    }
}
