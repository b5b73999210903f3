//! Heat maps.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::{number, parallel};
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Paint};
use crate::layer::{
    ColorUse, Drawing, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Rows, View,
    record,
};
use crate::mark::shared::counts::CountColors;
use crate::mark::shared::legacy::Facets;
use crate::mark::shared::numerals::Numerals;
use crate::mark::shared::totals::Summary;
use crate::page::{Axis, Color, Pt, Rect, Xy};
use crate::scale::{ColorRamp, Interval};
use crate::spec::{Channel, Literal};
use crate::stat::{Edges, ExactSum, Moments, distinct, quantiles, sums};
use crate::text::{RichText, TextStyle};

/// A cell for each pair of x and y, coloured by `color`. With no `color` it counts the rows, and `y: [a, b]` draws a wide table as it stands.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Heatmap {
    /// What is made of rows that share a cell; `mean` by default.
    summary: Option<Spanned<Summary>>,
    /// Writes each cell's value.
    labels: Option<bool>,
    /// How those values are written, as for an axis.
    format: Option<Literal>,
}

impl MarkType for Heatmap {
    const NAME: &'static str = "heatmap";
    const PLOT: &'static str = "heat map";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["opacity"];
}

impl Heatmap {
    fn cells(&self, layer: &Layer<'_>, rows: &Rows) -> Vec<Patch> {
        let (x, y) = (rows.along(Axis::X), rows.along(Axis::Y));
        let mut order: Vec<(Xy<f64>, u32)> = (0..rows.len())
            .map(|row| (Xy::new(x[row], y[row]), row as u32))
            .collect();
        parallel::sort(&mut order, |(one, _), (other, _)| {
            one.x.total_cmp(&other.x).then(one.y.total_cmp(&other.y))
        });
        let patch = |members: &[(Xy<f64>, u32)]| {
            let gathered = |column: &[f64]| {
                members
                    .iter()
                    .map(|(_, row)| column[*row as usize])
                    .collect::<Vec<f64>>()
            };
            let weights = rows.weights().map(gathered);
            let count = weights
                .as_deref()
                .map_or(members.len() as f64, ExactSum::sum);
            let value = match rows.get(Channel::Color).map(gathered).as_deref() {
                None => count,
                Some(levels) if layer.aesthetics.ramp().is_none() => {
                    if levels.iter().all(|level| *level == levels[0]) {
                        levels[0]
                    } else {
                        f64::NAN
                    }
                }
                Some(values) if self.summary.as_deref() == Some(&Summary::Sum) => {
                    sums(values.len(), |row| {
                        [values[row] * weights.as_ref().map_or(1.0, |weights| weights[row])]
                    })[0]
                        .clamp(f64::MIN, f64::MAX)
                }
                Some([only]) => *only,
                Some(values) => Moments::of(values, weights.as_deref()).mean,
            };
            Patch {
                at: members[0].0,
                value,
                count,
                rows: members.len(),
            }
        };
        order
            .chunk_by(|one, other| one.0 == other.0)
            .map(patch)
            .collect()
    }

    fn check(
        &self,
        layer: &Layer<'_>,
        facets: &Facets<Patch>,
        report: &mut Report,
    ) -> Result<(), Problem> {
        let has_values = layer.aesthetics.ramp().is_some();
        if let Some(summary) = self.summary.as_ref().filter(|_| !has_values) {
            return Err(
                Problem::error(Code::UnusedOption, "there are no numbers to summarise")
                    .at(summary.span)
                    .help("name them with `color`"),
            );
        }
        if facets.iter().flatten().any(|patch| patch.value.is_nan()) {
            return Err(layer
                .error(
                    Code::ConflictingOptions,
                    "a cell has rows of more than one colour",
                )
                .help("keep one row for each cell, or use `facet`"));
        }
        if has_values
            && self.summary.is_none()
            && facets.iter().flatten().any(|patch| patch.rows > 1)
        {
            let note = Problem::note(Code::RowsCombined, "rows that share a cell are averaged")
                .at(layer.span);
            report.add(note.help("state `summary: mean` or `summary: sum`"));
        }
        if layer.aesthetics.color.is_none() {
            layer.check_weights_count()
        } else {
            Ok(())
        }
    }
}

impl Mark for Heatmap {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Numerals::check(self.format.as_ref(), self.labels == Some(true))?;
        Ok(Plan {
            color: ColorUse::Ramp,
            ..Plan::new(Role::Category, Role::Category)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let facets: Facets<Patch> = layer
            .facets
            .iter()
            .map(|rows| self.cells(layer, rows))
            .collect();
        let checked = self.check(layer, &facets, report);
        report.take(checked)?;
        let values: Vec<f64> = facets.iter().flatten().map(|patch| patch.value).collect();
        let ramp = match (layer.aesthetics.ramp(), &layer.aesthetics.color) {
            (Some(ramp), _)
                if facets.iter().flatten().all(|patch| patch.rows == 1)
                    && layer.table_weights.is_none() =>
            {
                Some(ramp.clone())
            }
            (Some(ramp), _) => Some(ramp.fitted_to(&values)),
            (None, Some(_)) => None,
            (None, None) => Some(layer.count_ramp(
                Interval::of_many(&values),
                layer.has_fractional_counts(),
                CountColors::default(),
            )),
        };
        let numerals = (self.labels == Some(true))
            .then(|| report.take(Numerals::new(self.format.as_ref(), values.iter().copied())))
            .transpose()?;
        let edges = Xy::from_fn(|axis| {
            layer.pooled(axis, |pool| {
                Rc::new(cell_edges(pool, axis, layer.unit(axis)))
            })
        });
        let mut domain_requests = layer.data_domains();
        for (facet, request) in domain_requests.iter_mut().enumerate() {
            for axis in Axis::BOTH
                .into_iter()
                .filter(|axis| layer.axes[*axis].levels().is_none() && !facets[facet].is_empty())
            {
                request[axis].flush = edges[axis][facet]
                    .ends()
                    .map(|end| layer.axes[axis].transform().inverse(end))
                    .to_vec();
                request[axis].range = Interval::of_many(&request[axis].flush);
            }
        }
        Ok(Prepared::ready(
            domain_requests,
            Patches {
                layer,
                facets,
                edges,
                ramp,
                numerals,
            },
        ))
    }
}

/// Cells meet halfway, but across a gap in the grid each keeps the usual width.
fn cell_edges(pool: &[&Rows], axis: Axis, unit: f64) -> Edges {
    let kind = &pool[0].panel.axes[axis];
    if let Some(levels) = kind.levels() {
        return Edges::with_bin_count(-0.5, levels.len() as f64 - 0.5, levels.len());
    }
    let places = distinct(
        pool.iter()
            .flat_map(|rows| rows.along(axis))
            .map(|value| kind.transform().forward(*value)),
        usize::MAX,
    )
    .unwrap_or_default();
    let gaps: Vec<f64> = places.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let default = if gaps.is_empty() {
        unit
    } else {
        quantiles(&gaps, None, &[0.5], 1)[0]
    };
    let inner = places.windows(2).flat_map(|pair| match pair[1] - pair[0] {
        gap if gap > default * 1.5 => vec![pair[0] + default / 2.0, pair[1] - default / 2.0],
        gap => vec![pair[0] + gap / 2.0],
    });
    let [first, last] = [places.first(), places.last()].map(|place| place.copied().unwrap_or(0.0));
    Edges::from_breaks(
        [first - default / 2.0]
            .into_iter()
            .chain(inner)
            .chain([last + default / 2.0])
            .collect(),
    )
}

struct Patch {
    at: Xy<f64>,
    /// A number, or a level of the colour.
    value: f64,
    count: f64,
    rows: usize,
}

struct Patches<'a> {
    layer: &'a Layer<'a>,
    facets: Facets<Patch>,
    edges: Xy<Vec<Rc<Edges>>>,
    /// `None` if the colours are those of levels.
    ramp: Option<ColorRamp>,
    numerals: Option<Numerals>,
}

impl Patches<'_> {
    fn group(&self, patch: &Patch) -> Group {
        Group::of_color(self.ramp.is_none().then_some(patch.value as usize))
    }

    fn color(&self, patch: &Patch) -> Color {
        let appearance = self.layer.aesthetics.of(self.group(patch));
        self.ramp
            .as_ref()
            .map_or(appearance.color, |ramp| ramp.color(patch.value))
            .faded(appearance.opacity)
    }

    fn rect(&self, patch: &Patch, facet: usize, panel: &Panel) -> Rect {
        let sides = |axis: Axis| {
            self.edges[axis][facet].of(self.edges[axis][facet]
                .bin(self.layer.axes[axis].transform().forward(patch.at[axis])))
        };
        panel.between(Xy::from_fn(sides))
    }
}

impl Drawing for Patches<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (panel, theme) = (canvas.panel, self.layer.theme);
        let shown = || {
            self.facets[facet]
                .iter()
                .map(|patch| (patch, self.rect(patch, facet, panel)))
                .filter(|(_, rect)| rect.overlaps(panel.frame))
        };
        shown().for_each(|(patch, rect)| canvas.rect(rect, Paint::seamless(self.color(patch))));
        let Some(numerals) = &self.numerals else {
            return;
        };
        let places = shown().map(|(patch, rect)| {
            let name = self.layer.group_names(self.group(patch)).concat();
            let (text, fill) = (
                if self.ramp.is_some() {
                    numerals.write(patch.value)
                } else {
                    RichText::plain(&name)
                },
                self.color(patch),
            );
            let style = TextStyle {
                color: theme.paper().mixed(fill, fill.opacity()).contrasting(),
                ..theme.small()
            };
            Some(
                theme
                    .text
                    .set(&text, style)
                    .place(rect.center(), Align::Middle, Align::Middle),
            )
            .filter(|text| rect.grown(Pt(0.3)).encloses(text.around(rect)))
        });
        canvas.texts(places, "value label", self.layer.span);
    }

    fn legends(&self) -> Vec<Legend> {
        self.ramp.as_ref().map_or_else(
            || {
                self.layer
                    .patch_keys(|appearance| Paint::filled(appearance.color))
            },
            |ramp| vec![Legend::ramp(ramp)],
        )
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let row = |patch: &Patch| {
            let [x, y] = Axis::BOTH.map(|axis| self.layer.facets[facet].json(axis, patch.at[axis]));
            let value = self.ramp.as_ref().map_or_else(
                || self.layer.group_json(self.group(patch)),
                |ramp| ramp.scale.kind.json(patch.value),
            );
            record([
                ("x", x),
                ("y", y),
                ("value", value),
                ("count", number::json(patch.count)),
            ])
        };
        self.facets[facet].iter().map(row).collect()
    }
}
