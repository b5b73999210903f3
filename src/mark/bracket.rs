//! Brackets that compare two categories.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity};
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::{Align, Stroke};
use crate::layer::{
    BracketSpan, Drawing, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Role, View, record,
};
use crate::page::{Axis, Point, Pt, Xy};
use crate::scale::Interval;
use crate::spec::{Channel, Literal, Markup};
use crate::text::{Block, RichText};

/// A labelled bracket above the data, between two categories. Brackets that overlap stack up.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Bracket {
    /// The two categories; with `within`, two levels of the colour.
    between: [Literal; 2],
    /// The category whose dodged colours are compared.
    within: Option<Literal>,
    /// Text over the bracket, such as `$p$ < 0.001`.
    label: Option<Markup>,
    /// The value at which it stands; by default above all the data.
    at: Option<Literal>,
}

impl MarkType for Bracket {
    const NAME: &'static str = "bracket";
    const PLOT: &'static str = "bracket";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "size", "line_width"];
    const READS_DATA: bool = false;
}

const TICK: Pt = Pt(3.0);

impl Bracket {
    /// The two ends in each panel, in spaced values.
    fn ends(&self, layer: &Layer<'_>, view: &View) -> Result<Vec<[f64; 2]>, Problem> {
        let axis = layer.slots.axis;
        let transformed = |name: &Literal| {
            Ok(layer
                .read_in_panels(axis, name)?
                .into_iter()
                .map(|at| layer.axes[axis].transform().forward(at))
                .collect::<Vec<f64>>())
        };
        let Some(category) = &self.within else {
            let [one, other]: [Result<Vec<f64>, Problem>; 2] =
                self.between.each_ref().map(transformed);
            return Ok(one?.into_iter().zip(other?).map(Into::into).collect());
        };
        let offset = |name: &Literal| {
            let Some(crate::layer::DodgedLevels { slots, levels }) = &view.dodged else {
                return Err(Problem::error(
                    Code::UnusedOption,
                    "no layer has colours side by side",
                )
                .at(category.span)
                .help("remove `within`"));
            };
            Ok(slots.offset(Group::of_color(Some(
                levels
                    .find(name)
                    .ok_or_else(|| levels.unknown(Severity::Error, name))?,
            ))))
        };
        let offsets = [offset(&self.between[0])?, offset(&self.between[1])?];
        Ok(transformed(category)?
            .into_iter()
            .map(|center| offsets.map(|offset| center + offset))
            .collect())
    }
}

impl Mark for Bracket {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(Plan {
            needs_view: true,
            ..Plan::new(Role::Unused, Role::Unused)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        view: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let (ends, view, axis) = (
            report.take(self.ends(layer, view))?,
            view,
            layer.value_axis(),
        );
        let explicit = report.take(
            self.at
                .as_ref()
                .map(|at| layer.axes[axis].read(at))
                .transpose(),
        )?;
        let stretch = Interval::of(ends.iter().flatten().copied());
        let under = view
            .brackets
            .iter()
            .filter(|claim| claim.stretch.low <= stretch.high && stretch.low <= claim.stretch.high);
        let tier = if explicit.is_some() {
            None
        } else {
            Some(under.map(|claim| claim.tier + 1).max().unwrap_or(0))
        };
        let label = self
            .label
            .as_ref()
            .map(|label| layer.annotation(&RichText::markup(label), Pt(120.0)));
        let domain_requests =
            layer.room_for(|_, on| explicit.filter(|_| on == axis).into_iter().collect());
        let heights = view
            .ranges
            .iter()
            .map(|range| explicit.unwrap_or(range[axis].high))
            .collect();
        let claim = tier.map(|tier| BracketSpan { stretch, tier });
        Ok(Prepared::ready(
            domain_requests,
            Brackets {
                options: self,
                layer,
                ends,
                heights,
                tier,
                label,
            },
        )
        .with_bracket(claim))
    }
}

struct Brackets<'a> {
    options: &'a Bracket,
    layer: &'a Layer<'a>,
    ends: Vec<[f64; 2]>,
    /// In each panel, the stated value or the top of the data.
    heights: Vec<f64>,
    tier: Option<usize>,
    label: Option<Block>,
}

impl Brackets<'_> {
    /// From its height to its line.
    fn lift(&self) -> Pt {
        self.tier.map_or(Pt::ZERO, |tier| {
            TICK + Pt(5.0) + (self.layer.theme.label().line_height() + TICK + Pt(3.5)) * tier as f64
        })
    }
}

impl Drawing for Brackets<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (panel, axis, page_scale) = (
            canvas.panel,
            self.layer.slots.axis,
            &canvas.panel.scales[self.layer.value_axis()],
        );
        if self.ends[facet].iter().any(|end| end.is_nan()) {
            return;
        }
        let up = Point::oriented(
            axis,
            Pt::ZERO,
            Pt(if page_scale.scale.is_reversed == (axis == Axis::X) {
                1.0
            } else {
                -1.0
            }),
        );
        // Under a stated top there is no margin to stand in, so the tiers hang from it.
        let lift = if page_scale.scale.has_margin[1] || self.tier.is_none() {
            self.lift()
        } else {
            -self.lift() - Pt(5.0)
        };
        let [one, other] =
            self.ends[facet].map(|end| panel.at_slot(axis, end, self.heights[facet]) + up * lift.0);
        let appearance = self.layer.quiet(0.85);
        canvas.line(
            &[one - up * TICK.0, one, other, other - up * TICK.0],
            Stroke::new(appearance.color, appearance.line_width.unwrap_or(Pt(0.6))),
        );
        let places = self.label.iter().map(|label| {
            let center = (one + other) * 0.5 + up * (label.height().0 / 2.0 + 1.5);
            [label.place_turned(
                center,
                Align::Middle,
                Align::Middle,
                if axis == Axis::X { 0.0 } else { 90.0 },
            )]
        });
        canvas.texts(places, "bracket label", self.layer.span);
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer
            .line_keys(|_| self.layer.quiet(0.85).stroke(Pt(0.6)))
    }

    fn end_room(&self) -> Xy<[Pt; 2]> {
        let room = self.lift() + self.label.as_ref().map_or(Pt::ZERO, Block::height) + Pt(4.5);
        Xy::oriented(self.layer.value_axis(), [Pt::ZERO, room], [Pt::ZERO; 2])
    }

    fn table(&self, _: usize) -> Vec<Record> {
        let Bracket {
            between: [from, to],
            label,
            ..
        } = self.options;
        vec![record([
            ("from", from.as_str().into()),
            ("to", to.as_str().into()),
            ("label", label.as_ref().map(|label| label.as_str()).into()),
        ])]
    }
}
