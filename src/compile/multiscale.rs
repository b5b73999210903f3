//! Multi-scale banking: a copy of the plot for each trend in its series.

use super::bind::BoundPlot;
use crate::base::number;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem};
use crate::page::{Axis, Xy};
use crate::scale::AxisKind;
use crate::spec::{AspectSpec, BankMethod, Channel};
use crate::stat::trends;
use crate::text::RichText;

#[derive(Clone, Debug)]
pub(super) struct Trend {
    /// The most cycles over the whole series that the trend keeps.
    pub frequency: usize,
    pub ratio: f64,
    /// In spaced values.
    pub curve: Vec<Xy<f64>>,
}

impl Trend {
    pub fn title(&self) -> RichText {
        let ratio = number::readable(number::significant(self.ratio, 3));
        RichText::plain(&format!(
            "Trend of up to {}, at aspect {ratio}",
            counted(self.frequency, "cycle")
        ))
    }
}

type Plots<'a> = (Vec<BoundPlot<'a>>, Vec<Xy<AxisKind>>);

pub(super) fn expand(
    plots: Vec<BoundPlot<'_>>,
    kinds: Vec<Xy<AxisKind>>,
    has_panels: bool,
) -> Result<Plots<'_>, Problem> {
    let asks = |plot: &BoundPlot<'_>| {
        let aspect = plot.checked.spec.aspect.as_ref()?;
        matches!(aspect.value, AspectSpec::Map(spec) if spec.bank == BankMethod::Multiscale)
            .then_some(aspect.span)
    };
    let Some(span) = plots.iter().find_map(asks) else {
        return Ok((plots, kinds));
    };
    let refuse = |message: &str| {
        Problem::error(Code::ConflictingOptions, message)
            .at(span)
            .help("use `aspect: bank`")
    };
    let (plot, kind) = (&plots[0], &kinds[0]);
    if has_panels || plot.faceting.sides.x.is_some() || plot.faceting.sides.y.is_some() {
        return Err(refuse(
            "multi-scale banking makes its own panels, and does not go with `facet` or `panels`",
        ));
    }
    let series = plot.layers.iter().find_map(|layer| {
        let column = |axis: Axis| {
            layer
                .fields
                .get(&Channel::from(axis))
                .filter(|field| field.levels().is_none())
        };
        let columns = Xy::new(column(Axis::X)?, column(Axis::Y)?);
        let place = |row: usize| {
            Axis::BOTH.map(|axis| {
                kind[axis]
                    .transform()
                    .forward(columns[axis].column.numbers()[row])
            })
        };
        Some(
            layer
                .selection
                .rows()
                .map(place)
                .filter(|at| at.iter().all(|value| value.is_finite()))
                .collect::<Vec<[f64; 2]>>(),
        )
    });
    let copy = |found: trends::Trend| {
        let curve = found
            .curve
            .into_iter()
            .map(|[x, y]| Xy::new(x, y))
            .collect();
        BoundPlot {
            trend: Some(Trend {
                frequency: found.frequency,
                ratio: found.ratio,
                curve,
            }),
            ..plot.clone()
        }
    };
    let copies: Vec<BoundPlot<'_>> = trends::find(series.unwrap_or_default())
        .into_iter()
        .map(copy)
        .collect();
    match copies.len() {
        0 => Err(refuse(
            "multi-scale banking needs a series of four or more numbers that vary",
        )),
        count => Ok((copies, vec![kind.clone(); count])),
    }
}
