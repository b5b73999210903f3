//! The scatter plot.

mod jitter;
mod overplotting;
mod ties;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use self::jitter::{Jitter, Shaker};
use self::ties::Ties;
use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas, Label, Panel};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::{
    ColorUse, Dodge, Drawing, Footprint, Group, Layer, Mark, MarkType, Plan, Prepared, Record,
    Role, Series, View,
};
use crate::mark::shared::legacy::Facets;
use crate::page::{self, Axis, Pt, Xy};
use crate::spec::{Channel, Whole};
use crate::text::RichText;

/// A symbol for each row: the scatter plot. Labels keep clear of the data and of each other.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Point {
    /// Leaves symbols unfilled, so that each stays distinct where they overlap.
    open: Option<bool>,
    /// Moves each point a little at random. A number, or one for x and one for y, is the most that it moves each way: in the axis's units, or as a share of a category's lane. With categories, `true` and a lone number move points only within them.
    jitter: Option<Spanned<Jitter>>,
    /// Picks another jitter.
    seed: Option<Spanned<Whole>>,
    /// How points that coincide are marked.
    ties: Option<Ties>,
    /// Whether colours stand side by side within a category. By default they do, unless a line joins them.
    dodge: Option<bool>,
}

impl MarkType for Point {
    const NAME: &'static str = "point";
    const PLOT: &'static str = "scatter plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Size,
        Channel::Group,
        Channel::Label,
    ];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "size", "shape", "line_width", "opacity"];
}

impl Mark for Point {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let jitter = self
            .jitter
            .as_ref()
            .filter(|jitter| !matches!(jitter.value, Jitter::Flag(false)));
        if let Some(seed) = self.seed.as_ref().filter(|_| jitter.is_none()) {
            return Err(Problem::error(Code::UnusedOption, "`seed` is for jitter")
                .at(seed.span)
                .help("add `jitter: true`"));
        }
        if let Some(jitter) = jitter.filter(|_| self.ties.is_some()) {
            return Err(
                Problem::error(Code::ConflictingOptions, "jitter leaves no ties to mark")
                    .at(jitter.span)
                    .help("keep one of `jitter` and `ties`"),
            );
        }
        // Points that are spread out can stand in one nameless category.
        let is_strip =
            (jitter.is_some() || self.ties.is_some()) && given.x.is_some() != given.y.is_some();
        let role = |axis: Axis| {
            if is_strip && given[axis].is_none() {
                Role::Category
            } else {
                Role::Any
            }
        };
        let has_one_category = (given.x == Some(Kind::Text)) != (given.y == Some(Kind::Text));
        let dodge = if has_one_category || is_strip {
            Dodge::Preferred
        } else {
            Dodge::Follows
        }
        .with_option(self.dodge);
        Ok(Plan {
            color: ColorUse::Either,
            dodge,
            footprint: Footprint::Symbols,
            ..Plan::new(role(Axis::X), role(Axis::Y))
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        const CROWD: usize = 20_000;
        let count = layer.max_rows();
        report.take(limits::MARKS.check(count).map_err(|problem| {
            problem
                .at(layer.span)
                .help("`sunflower` and `varebi` draw any number of rows")
        }))?;
        if count >= CROWD {
            let message = format!(
                "{} points will hide each other",
                number::readable(count as f64)
            );
            report.add(
                Problem::note(Code::ManyPoints, message)
                    .at(layer.span)
                    .help("`varebi` or `sunflower` shows their density"),
            );
        }
        let shaker = self
            .jitter
            .as_ref()
            .map(|jitter| Shaker::new(jitter, self.seed.as_ref().map_or(0, |seed| seed.0), layer));
        let mut domain_requests = layer.data_domains();
        for (facet, request) in domain_requests.iter_mut().enumerate() {
            *request = layer.slot_demand(facet, false, request[layer.value_axis()].clone());
            shaker.iter().for_each(|shaker| shaker.widen(request));
        }
        // Over a summary, the points are the lesser part.
        let is_detail = layer.axes[layer.slots.axis].levels().is_some()
            && (shaker.is_some() || self.ties.is_some());
        let size = layer.point_size()
            * if is_detail && layer.theme.point_size.is_none() {
                0.75
            } else {
                1.0
            };
        let filled = if self.open == Some(true) { 0.0 } else { 0.4 };
        Ok(Prepared::ready(
            domain_requests,
            Points {
                layer,
                size,
                filled,
                shaker,
                has_ties: self.ties.is_some(),
                facets: layer.sorted_series(Axis::X),
            },
        ))
    }
}

struct Points<'a> {
    layer: &'a Layer<'a>,
    size: Pt,
    filled: f64,
    shaker: Option<Shaker<'a>>,
    has_ties: bool,
    facets: Facets<Series>,
}

impl Points<'_> {
    fn diameter(&self) -> Pt {
        self.layer
            .aesthetics
            .style
            .size
            .map_or(self.size, |size| size.0)
    }

    /// Where each row of each series stands.
    fn places(&self, facet: usize, panel: &Panel) -> Vec<Vec<page::Point>> {
        let of_series = |series: &Series| {
            let mut transformed: Vec<Xy<f64>> = series
                .rows
                .points()
                .map(|point| self.layer.dodged(point, series.group))
                .collect();
            self.shaker
                .iter()
                .for_each(|shaker| shaker.shake(series, &mut transformed));
            transformed
                .into_iter()
                .map(|at| panel.at_transformed(at))
                .collect()
        };
        self.facets[facet].iter().map(of_series).collect()
    }

    fn has_spokes(&self) -> bool {
        self.has_ties && self.layer.axes[self.layer.slots.axis].levels().is_none()
    }
}

impl Drawing for Points<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (layer, aesthetics) = (self.layer, &self.layer.aesthetics);
        let mut places = self.places(facet, canvas.panel);
        if self.has_spokes() {
            let groups = self.facets[facet]
                .iter()
                .map(|series| aesthetics.of(series.group));
            ties::draw_spokes(
                &places,
                &groups.collect::<Vec<Appearance>>(),
                self.diameter(),
                canvas,
            );
        } else if self.has_ties {
            ties::spread(
                &mut places,
                layer.slots.axis,
                self.diameter(),
                layer.slots.on_page(canvas.panel, 1.0, Pt::UNBOUNDED),
            );
        }
        let size_scale = aesthetics
            .size
            .as_ref()
            .filter(|_| aesthetics.style.size.is_none());
        // Large symbols go first, so that they hide no small one.
        let mut batches: BTreeMap<_, Vec<page::Point>> = BTreeMap::new();
        for (Series { group, rows }, places) in self.facets[facet].iter().zip(places) {
            let (sizes, colors) = (
                size_scale.zip(rows.get(Channel::Size)),
                aesthetics.ramp().zip(rows.get(Channel::Color)),
            );
            for (row, anchor) in places.into_iter().enumerate() {
                let size = sizes.map(|(scale, values)| scale.diameter(values[row]));
                let step = colors.map(|(ramp, values)| ramp.step(values[row]));
                batches
                    .entry((
                        Reverse(size.map(Pt::hundredths)),
                        step,
                        group.without(Channel::Group),
                    ))
                    .or_default()
                    .push(anchor);
                if let Some(text) = layer.label_of(rows, row) {
                    let block = layer.theme.text.wrap(
                        &RichText::plain(text),
                        layer.theme.small(),
                        Pt(110.0),
                    );
                    canvas.label(Label {
                        anchor,
                        radius: size.unwrap_or(self.diameter()) * 0.6,
                        block,
                        text: text.to_owned(),
                        span: layer.span,
                    });
                }
            }
        }
        for ((Reverse(size), step, group), places) in batches {
            let appearance = aesthetics.on_ramp(aesthetics.of(group), step);
            let size = size.map_or(self.size, |hundredths| Pt(hundredths as f64 / 100.0));
            canvas.symbols(appearance.symbol(size, self.filled), places);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        let mut legends = self.layer.legends(|appearance: &Appearance| {
            Fragment::of(appearance.symbol(self.size.max(Pt(4.6)), self.filled))
        });
        legends.extend(self.has_spokes().then(|| {
            ties::key(
                &self.layer.aesthetics.of(Group::default()),
                self.diameter(),
                self.filled,
            )
        }));
        legends
    }

    fn overhang(&self) -> Xy<Pt> {
        let aesthetics = &self.layer.aesthetics;
        let largest = aesthetics
            .style
            .size
            .map(|size| size.0)
            .or(aesthetics.size.as_ref().map(|scale| scale.largest))
            .unwrap_or(self.size);
        Xy::from_fn(|_| largest * if self.has_spokes() { 1.3 } else { 0.6 } + Pt(2.0))
    }

    fn advice(&self, panels: &[Panel]) -> Option<Problem> {
        let hidden = panels.iter().enumerate().map(|(facet, panel)| {
            overplotting::overplotted(self.places(facet, panel).into_iter().flatten(), panel.frame)
        });
        let rows: usize = self.layer.facets.iter().map(|rows| rows.len()).sum();
        let share = hidden.sum::<usize>() as f64 / rows as f64;
        let is_continuous = Axis::BOTH
            .iter()
            .all(|axis| self.layer.axes[*axis].levels().is_none());
        let help = match (is_continuous, self.shaker.is_some()) {
            (true, _) if rows >= 500 => "write `sunflower` or `varebi` in place of `point`",
            (true, _) => "add `ties: stack`, or write `sunflower` in place of `point`",
            (false, false) => "add `jitter: true`",
            (false, true) => "write `violin` or `box` in place of `point`",
        };
        let message = format!(
            "{:.0}% of the points are where the overplotting index is above 1.35",
            share * 100.0
        );
        // Small panels of a few hundred points are crowded, yet serve.
        let is_crowded = share
            > if self.layer.max_rows() < 1000 && panels.len() > 3 {
                0.75
            } else {
                0.4
            };
        (is_crowded && !self.has_ties).then(|| {
            Problem::warning(Code::Overplotting, message)
                .at(self.layer.span)
                .help(help)
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        self.layer.point_records(&self.facets[facet])
    }
}
