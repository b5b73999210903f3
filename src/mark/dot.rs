//! Cleveland's dot plot: takes categories and perhaps values, and gives dots on dotted guides.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::by_slot::{BySlot, OfSlot};
use super::shared::domain::{self, SlotUse};
use super::shared::mean::Mean;
use super::shared::orientation::{LoneColumn, Orientation};
use super::shared::totals::{self, Summary};
use super::shared::{legend, table};
use crate::data::Kind;
use crate::defaults::mark::dot as defaults;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::{Fragment, Shape, Stroke};
use crate::layer::{
    Coverage, Dodge, Drawing, Group, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role,
    View, line_at,
};
use crate::page::{Point, Pt, Xy};
use crate::scale::{DomainRequest, Levels};
use crate::spec::Channel;
use crate::stat::distinct;

/// A dot for each category's value, on a dotted guide, with the largest first. With `facet` it is
/// the multiway dot plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Dot {
    /// What is made of rows that share a category. By default each gets a dot; with no column of
    /// values they are counted.
    summary: Option<Spanned<Summary>>,
    /// The kind of mean; `geometric` needs a log scale.
    mean: Option<Spanned<Mean>>,
    /// `true` gives each colour a guide of its own.
    dodge: Option<bool>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

impl MarkType for Dot {
    const NAME: &'static str = "dot";
    const PLOT: &'static str = "dot plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "size", "shape", "line_width", "opacity"];
}

/// The values of the dots of one group in one slot, rising.
type SlotDots = OfSlot<Vec<f64>>;

impl Mark for Dot {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        // Where either column could be the categories, they go down the side, as is the custom.
        let are_both_numbers = given.x == Some(Kind::Number) && given.y == Some(Kind::Number);
        let default_orientation = are_both_numbers.then_some(Orientation::Horizontal);
        let orientation = self.orientation.or(default_orientation);

        let axis = Orientation::base_axis(orientation, given, LoneColumn::Places);
        let value_role = totals::value_role(axis, given);
        let summarized = match self.summary {
            Some(_) => Mean::summarized(self.mean.as_ref(), axis.other()),
            None => Vec::new(),
        };
        Ok(Plan {
            summarized,
            ranks_levels: true,
            sums_rows: self.summary.as_deref() == Some(&Summary::Sum),
            ..Plan::slotted(axis, Role::Levels, value_role, Dodge::Avoided)
                .with_dodge_option(self.dodge)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let combines_rows =
            totals::is_counting(layer) || self.summary.is_some() || self.mean.is_some();
        let panels = if combines_rows {
            self.dot_for_each_total(layer, report)?
        } else {
            dot_for_each_row(layer)
        };

        let domains = domains(layer, &panels);
        Ok(Prepared::ready(domains, Dots { layer, panels }))
    }
}

impl Dot {
    fn dot_for_each_total(
        &self,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<PerPanel<Vec<SlotDots>>, Reported> {
        let mut panels = Vec::new();
        for panel in totals::compute(layer, self.summary.as_ref(), self.mean.as_ref(), report)? {
            let mut slots = Vec::new();
            for total in panel {
                slots.push(OfSlot {
                    at: total.at,
                    center: total.center,
                    group: total.group,
                    summary: vec![total.value],
                });
            }
            panels.push(slots);
        }
        Ok(panels)
    }
}

fn dot_for_each_row(layer: &Layer<'_>) -> PerPanel<Vec<SlotDots>> {
    let axis = layer.value_axis();
    BySlot::compute(layer, |rows| rows.sorted(axis).along(axis).to_vec()).panels
}

/// The domains that show every dot. A dot is read by its place, so they need not show zero.
fn domains(layer: &Layer<'_>, panels: &[Vec<SlotDots>]) -> PerPanel<Xy<DomainRequest>> {
    let kind = &layer.axes[layer.value_axis()];
    let mut domains = Vec::new();
    for (rows, slots) in layer.facets.iter().zip(panels) {
        let mut values = Vec::new();
        for slot in slots {
            values.extend_from_slice(&slot.summary);
        }
        let request = DomainRequest {
            title: totals::count_title(layer),
            ..DomainRequest::of(&values, kind)
        };
        domains.push(domain::of_slots(layer, rows, SlotUse::Centered, request));
    }
    domains
}

struct Dots<'a> {
    layer: &'a Layer<'a>,
    panels: PerPanel<Vec<SlotDots>>,
}

impl Drawing for Dots<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        self.draw_guides(facet, canvas);
        self.draw_dots(facet, canvas);
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let axis = self.layer.slots.axis;
        let mut dots = Vec::new();
        for slot in &self.panels[facet] {
            for &value in &slot.summary {
                dots.push(line_at(&self.layer.axes, axis, slot.center, [value]));
            }
        }
        Coverage::Lines(dots)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            Fragment::of(self.symbol(appearance))
        })
    }

    fn overhang(&self) -> Xy<Pt> {
        let explicit_size = self.layer.aesthetics.style.size;
        let size = explicit_size.map_or(self.default_size(), |size| size.0);
        let overhang = size * defaults::SYMBOL_REACH + defaults::MARGIN;
        Xy::new(overhang, overhang)
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let kind = &self.layer.axes[self.layer.value_axis()];
        let mut records = Vec::new();
        for slot in &self.panels[facet] {
            for &value in &slot.summary {
                let mut row = table::slot_record(self.layer, facet, slot.at, slot.group);
                row.insert("value".to_owned(), kind.json(value));
                records.push(row);
            }
        }
        records
    }
}

impl Dots<'_> {
    /// Draws a dotted line across the frame in each lane that has dots. Unless colours are dodged,
    /// a category with no dots gets one too.
    fn draw_guides(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let axis = self.layer.slots.axis;
        let mut places: Vec<f64> = self.panels[facet].iter().map(|slot| slot.center).collect();
        if !self.layer.slots.is_dodged() {
            let categories = self.layer.facets[facet].panel.axes[axis].levels();
            let category_count = categories.map_or(0, Levels::len);
            places.extend((0..category_count).map(|category| category as f64));
        }

        let panel = canvas.panel;
        let mut guides = Vec::new();
        for place in distinct(places, usize::MAX).unwrap_or_default() {
            guides.push(panel.across(axis, panel.scales[axis].at_transformed(place)));
        }

        let color = self.layer.theme.tone(defaults::GUIDE_TONE);
        let stroke = Stroke {
            dashes: defaults::GUIDE_DASHES.to_vec(),
            ..Stroke::new(color, defaults::GUIDE_WIDTH).round()
        };
        canvas.segments(guides, stroke);
    }

    /// Draws the dots group by group, as those of a group share one symbol.
    fn draw_dots(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let axis = self.layer.slots.axis;
        let mut groups: BTreeMap<Group, Vec<Point>> = BTreeMap::new();
        for slot in &self.panels[facet] {
            let places = groups.entry(slot.group).or_default();
            for &value in &slot.summary {
                places.push(canvas.panel.at_slot(axis, slot.center, value));
            }
        }

        for (group, places) in groups {
            canvas.symbols(self.symbol(&self.layer.aesthetics.of(group)), places);
        }
    }

    fn default_size(&self) -> Pt {
        let theme = self.layer.theme;
        theme.point_size.unwrap_or(theme.font_size * defaults::SIZE)
    }

    fn symbol(&self, appearance: &Appearance) -> Vec<Shape> {
        let fill_opacity = if self.layer.aesthetics.color.is_some() {
            defaults::FILL_OPACITY_WITH_COLORS
        } else {
            1.0
        };
        appearance.symbol(self.default_size(), fill_opacity)
    }
}
