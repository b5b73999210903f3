//! Brackets that compare two categories, as for a p-value.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::annotation::{self, FacetChoice};
use super::shared::appearance::muted;
use super::shared::{domain, legend};
use crate::data::Kind;
use crate::defaults::mark::bracket as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Stroke};
use crate::layer::{
    BracketSpan, DodgedLevels, Drawing, Group, Layer, Mark, MarkType, PerPanel, Plan, Prepared,
    Record, Role, View, record,
};
use crate::page::{Axis, Point, Pt, Xy};
use crate::scale::Ends;
use crate::scale::Interval;
use crate::spec::{Channel, Literal, Markup};
use crate::text::Block;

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
    /// The facets that have it: a level, a list, or `{column: level}`; by default all.
    facet: Option<FacetChoice>,
}

impl MarkType for Bracket {
    const NAME: &'static str = "bracket";
    const PLOT: &'static str = "bracket";
    const CHANNELS: &'static [Channel] = &[];
    const STYLE: &'static [&'static str] = &["color", "size", "line_width"];
    const READS_DATA: bool = false;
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
        let value_axis = layer.value_axis();
        let is_chosen = report.catch(annotation::chosen_panels(layer, self.facet.as_ref()))?;
        let mut ends = report.catch(self.ends(layer, view))?;
        let mut is_drawn = Vec::new();
        for (ends, &is_chosen) in ends.iter_mut().zip(&is_chosen) {
            if !is_chosen {
                *ends = [f64::NAN; 2];
            }
            is_drawn.push(!ends[0].is_nan() && !ends[1].is_nan());
        }
        if let Some(warning) = self.facet_warning(layer, &is_drawn) {
            report.add(warning);
        }

        let explicit_height = match &self.at {
            Some(at) => Some(report.catch(layer.axes[value_axis].read(at))?),
            None => None,
        };

        // Unless the spec says where, a bracket stands over the data and over the earlier brackets.
        let stretch = Interval::of(ends.iter().flatten().copied());
        let tier = if explicit_height.is_none() {
            Some(lowest_free_tier(stretch, &is_drawn, view))
        } else {
            None
        };
        let mut places = Vec::new();
        for ([from, to], data) in ends.into_iter().zip(&view.ranges) {
            let height = explicit_height.unwrap_or(data[value_axis].high);
            places.push(Place { from, to, height });
        }

        let label = self
            .label
            .as_ref()
            .map(|label| annotation::set_text(layer, label, defaults::MAX_LABEL_WIDTH));
        let domains = domain::showing(layer, |facet, axis| match explicit_height {
            Some(height) if axis == value_axis && is_chosen[facet] => vec![height],
            _ => Vec::new(),
        });
        let brackets = Brackets {
            options: self,
            layer,
            places,
            is_chosen,
            tier,
            label,
        };
        let span = tier.map(|tier| BracketSpan {
            is_drawn,
            stretch,
            tier,
        });
        Ok(Prepared::ready(domains, brackets).with_bracket(span))
    }
}

impl Bracket {
    /// A label such as a p-value is true of one facet's rows, so it must say of which.
    fn facet_warning(&self, layer: &Layer<'_>, is_drawn: &[bool]) -> Option<Problem> {
        match &self.facet {
            Some(choice) => annotation::nowhere_drawn(choice, is_drawn),
            None => {
                let label = self.label.as_ref()?;
                annotation::repeated_text(layer, label, is_drawn, Severity::Warning)
            }
        }
    }

    /// The two ends in each panel, in transformed units. One that a panel lacks is NaN.
    fn ends(&self, layer: &Layer<'_>, view: &View) -> Result<PerPanel<[f64; 2]>, Problem> {
        let [first, second] = &self.between;
        let Some(category) = &self.within else {
            let from = slot_centers(layer, first)?;
            let to = slot_centers(layer, second)?;
            return Ok(from
                .into_iter()
                .zip(to)
                .map(|(from, to)| [from, to])
                .collect());
        };

        let Some(dodged) = &view.dodged else {
            let message = "no layer has colours side by side";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(category.span)
                .help("remove `within`"));
        };
        let from = lane_offset(dodged, first)?;
        let to = lane_offset(dodged, second)?;
        let centers = slot_centers(layer, category)?;
        Ok(centers
            .into_iter()
            .map(|center| [center + from, center + to])
            .collect())
    }
}

/// The middle of a category's slot in each panel, in transformed units.
fn slot_centers(layer: &Layer<'_>, category: &Literal) -> Result<PerPanel<f64>, Problem> {
    let axis = layer.slots.axis;
    let transform = layer.axes[axis].transform();
    let places = annotation::read_in_panels(layer, axis, category)?;
    Ok(places
        .into_iter()
        .map(|place| transform.forward(place))
        .collect())
}

/// The distance from the middle of a slot to the lane of a level of colour.
fn lane_offset(dodged: &DodgedLevels, name: &Literal) -> Result<f64, Problem> {
    let Some(level) = dodged.levels.find(name) else {
        return Err(dodged.levels.unknown(Severity::Error, name));
    };
    Ok(dodged.slots.offset(Group::of_color(Some(level))))
}

/// The first tier above every earlier bracket that overlaps or touches a `stretch` in some panel.
fn lowest_free_tier(stretch: Interval, is_drawn: &[bool], view: &View) -> usize {
    let mut tier = 0;
    for earlier in &view.brackets {
        let mut panels = is_drawn.iter().zip(&earlier.is_drawn);
        let shares_panel = panels.any(|(own, other)| *own && *other);
        let overlaps = earlier.stretch.low <= stretch.high && stretch.low <= earlier.stretch.high;
        if shares_panel && overlaps {
            tier = tier.max(earlier.tier + 1);
        }
    }
    tier
}

/// A bracket in one panel.
struct Place {
    /// Its ends, in transformed units.
    from: f64,
    to: f64,
    /// The value that the spec states, or else the top of the data.
    height: f64,
}

struct Brackets<'a> {
    options: &'a Bracket,
    layer: &'a Layer<'a>,
    places: PerPanel<Place>,
    /// Whether each panel is among those that `facet` names.
    is_chosen: PerPanel<bool>,
    /// How many brackets are stacked under it; `None` at a height that the spec states.
    tier: Option<usize>,
    label: Option<Block>,
}

impl Brackets<'_> {
    /// How far above its height the bracket's line is.
    fn lift(&self) -> Pt {
        let Some(tier) = self.tier else {
            return Pt::ZERO;
        };
        let tier_height =
            self.layer.theme.label().line_height() + defaults::TICK + defaults::TIER_GAP;
        defaults::TICK + defaults::DATA_GAP + tier_height * tier as f64
    }

    /// A step of one point on the page, toward greater values.
    fn upward(&self, panel: &Panel) -> Point {
        let axis = self.layer.value_axis();
        // The page's y grows downward.
        let grows_with_page = (axis == Axis::X) != panel.scales[axis].scale.is_reversed;
        Point::oriented(axis, Pt(if grows_with_page { 1.0 } else { -1.0 }), Pt::ZERO)
    }
}

impl Drawing for Brackets<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let Place { from, to, height } = self.places[facet];
        if from.is_nan() || to.is_nan() {
            return;
        }
        let panel = canvas.panel;
        let axis = self.layer.slots.axis;
        let up = self.upward(panel);

        // Where a `domain` fixes the top there is no margin to stand in, so the tiers hang from it.
        let has_headroom = panel.scales[axis.other()].scale.has_margin.high;
        let lift = if has_headroom || self.tier.is_none() {
            self.lift()
        } else {
            -self.lift() - defaults::HANGING_GAP
        };
        let start = panel.at_slot(axis, from, height) + up * lift.0;
        let end = panel.at_slot(axis, to, height) + up * lift.0;

        let appearance = muted(self.layer, defaults::TONE);
        let width = appearance.line_width.unwrap_or(defaults::LINE_WIDTH);
        let tick = up * defaults::TICK.0;
        let backdrop = annotation::backdrop(self.layer, canvas);
        let color = match &backdrop {
            Some(backdrop) => backdrop.ink_along(start, end, appearance.color),
            None => appearance.color,
        };
        canvas.line(
            &[start - tick, start, end, end - tick],
            Stroke::new(color, width),
        );

        if let Some(label) = &self.label {
            let clearance = label.height() / 2.0 + defaults::LABEL_GAP;
            let center = (start + end) * 0.5 + up * clearance.0;
            let degrees = if axis == Axis::X { 0.0 } else { 90.0 };
            let text = label.place_rotated(center, Align::Middle, Align::Middle, degrees);
            canvas.texts_on(
                backdrop.as_ref(),
                [[text]],
                "bracket label",
                self.layer.span,
            );
        }
    }

    fn legends(&self) -> Vec<Legend> {
        let stroke = muted(self.layer, defaults::TONE).stroke(defaults::LINE_WIDTH);
        legend::of_layer(self.layer, |_| legend::line_swatch(stroke.clone()))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        if !self.is_chosen[facet] {
            return Vec::new();
        }
        let [from, to] = &self.options.between;
        let label = self.options.label.as_ref().map(|label| label.as_str());
        vec![record([
            ("from", from.as_str().into()),
            ("to", to.as_str().into()),
            ("label", label.into()),
        ])]
    }

    fn overhang_at_ends(&self) -> Xy<Ends<Pt>> {
        let label_height = self.label.as_ref().map_or(Pt::ZERO, Block::height);
        let above = self.lift() + label_height + defaults::HEADROOM;
        let room = Ends {
            low: Pt::ZERO,
            high: above,
        };
        Xy::oriented(self.layer.value_axis(), room, Ends::default())
    }
}
