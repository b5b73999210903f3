//! Wrappers for the marks that have yet to move to the functions of this folder.
#![allow(dead_code, deprecated)]

use std::borrow::Cow;

use serde_json::Value;

use super::counts::CountColors;
use super::domain::SlotUse;
use super::pool::Pool;
use super::{appearance, counts, domain, legend, pool, table, weights};
use crate::diagnostic::{Problem, Spanned};
use crate::draw::Appearance;
use crate::guide::Legend;
use crate::ir::{Fragment, Paint, Stroke};
use crate::layer::{Group, Layer, Record, Rows, Series, Slot, counting_weights, record};
use crate::page::{Axis, Color, Pt, Xy};
use crate::scale::{ColorRamp, DomainRequest, Interval};
use crate::spec::{Channel, QuantileType};
use crate::text::{Block, RichText, TextStyle};

#[deprecated(note = "use PerPanel<Vec<T>>, BySeries or BySlot")]
pub(crate) type Facets<T> = Vec<Vec<T>>;

impl Rows {
    #[deprecated(note = "use Pool::range")]
    pub fn range(pool: &[&Rows], axis: Axis) -> Interval {
        pool.iter()
            .map(|rows| Interval::of_many(rows.along(axis)))
            .fold(Interval::default(), Interval::union)
    }
    #[deprecated(note = "use Pool::values")]
    pub fn joined<'a>(pool: &[&'a Rows], channel: Channel) -> Option<Cow<'a, [f64]>> {
        match pool {
            [only] => only.get(channel).map(Cow::Borrowed),
            _ => pool
                .iter()
                .map(|rows| rows.get(channel))
                .collect::<Option<Vec<&[f64]>>>()
                .map(|parts| parts.concat().into()),
        }
    }
}

impl Layer<'_> {
    #[deprecated(note = "use appearance::with_fallback_color")]
    pub fn look_or(&self, a: &Appearance, c: Color) -> Appearance {
        appearance::with_fallback_color(self, a, c)
    }
    #[deprecated(note = "use appearance::accented")]
    pub fn accented(&self, a: &Appearance) -> Appearance {
        appearance::accented(self, a)
    }
    #[deprecated(note = "use appearance::muted")]
    pub fn quiet(&self, tone: f64) -> Appearance {
        appearance::muted(self, tone)
    }
    #[deprecated(note = "use appearance::point_size")]
    pub fn point_size(&self) -> Pt {
        appearance::point_size(self)
    }
    #[deprecated(note = "use weights::check_countable")]
    pub fn check_weights_count(&self) -> Result<(), Problem> {
        weights::check_countable(self)
    }
    #[deprecated(note = "use weights::check_frequencies")]
    pub fn check_weights_give_intervals(&self, what: &str) -> Result<(), Problem> {
        weights::check_frequencies(self, what)
    }
    #[deprecated(note = "use weights::are_fractional")]
    pub fn has_fractional_counts(&self) -> bool {
        weights::are_fractional(self)
    }
    #[deprecated(note = "use layer.axes[axis].unit()")]
    pub fn unit(&self, axis: Axis) -> f64 {
        self.axes[axis].unit()
    }
    #[deprecated(note = "use layer.axes[axis].read_transformed")]
    pub fn read_transformed(&self, axis: Axis, text: &Spanned<String>) -> Result<f64, Problem> {
        self.axes[axis].read_transformed(text)
    }
    #[deprecated(note = "use layer.axes[axis].transformed_json")]
    pub fn transformed_json(&self, axis: Axis, value: f64) -> Value {
        self.axes[axis].transformed_json(value)
    }
    #[deprecated(note = "use rows.sample_size()")]
    pub fn sample_size(&self, rows: &Rows) -> f64 {
        rows.sample_size()
    }
    #[deprecated(note = "use BySeries::compute, or layer.series and rows.sorted")]
    pub fn sorted_series(&self, axis: Axis) -> Vec<Vec<Series>> {
        self.facets
            .iter()
            .map(|rows| {
                self.series(rows)
                    .into_iter()
                    .map(|s| Series {
                        rows: s.rows.sorted(axis),
                        ..s
                    })
                    .collect()
            })
            .collect()
    }
    #[deprecated(note = "use table::point_records")]
    pub fn point_records(&self, series: &[Series]) -> Vec<Record> {
        table::point_records(self, series)
    }
    #[deprecated(note = "use layer.aesthetics.group_names")]
    pub fn group_names(&self, group: Group) -> Vec<&str> {
        self.aesthetics.group_names(group)
    }
    #[deprecated(note = "use layer.aesthetics.group_json")]
    pub fn group_json(&self, group: Group) -> Value {
        self.aesthetics.group_json(group)
    }
    #[deprecated(note = "use rows.panel.scale_group")]
    pub fn shares_scale(&self, axis: Axis, a: usize, b: usize) -> bool {
        self.facets[a].panel.scale_group[axis] == self.facets[b].panel.scale_group[axis]
    }
    #[deprecated(note = "use rows.panel.scale_group")]
    pub fn scale_groups(&self) -> Vec<Xy<usize>> {
        self.facets
            .iter()
            .map(|rows| rows.panel.scale_group)
            .collect()
    }
    #[deprecated(note = "use pool::per_scale")]
    pub fn pooled<T: Clone>(&self, axis: Axis, compute: impl Fn(&[&Rows]) -> T) -> Vec<T> {
        pool::per_scale(self, axis, |pool| compute(&pool.panels))
    }
    #[deprecated(note = "use Pool::counting_weights or layer::counting_weights")]
    pub fn counting<'w>(&self, weights: Option<Cow<'w, [f64]>>) -> Option<Cow<'w, [f64]>> {
        weights.map(|w| counting_weights(w, self.weight_type))
    }
    #[deprecated(note = "use rows.counting_weights()")]
    pub fn counting_weights<'r>(&self, rows: &'r Rows) -> Option<Cow<'r, [f64]>> {
        rows.counting_weights()
    }
    #[deprecated(note = "use Pool::quantiles")]
    pub fn quantiles(
        &self,
        pool: &[&Rows],
        channel: Channel,
        p: &[f64],
        kind: QuantileType,
    ) -> Vec<f64> {
        Pool::new(self, pool.iter().copied()).quantiles(channel, p, kind)
    }
    #[deprecated(note = "use BySlot::compute, or layer.slotted(rows)")]
    pub fn all_slotted(&self) -> Vec<Vec<Slot>> {
        self.facets.iter().map(|rows| self.slotted(rows)).collect()
    }
    #[deprecated(note = "use domain::of_slots")]
    pub fn slot_demand(
        &self,
        facet: usize,
        is_filled: bool,
        across: DomainRequest,
    ) -> Xy<DomainRequest> {
        domain::of_slots(
            self,
            &self.facets[facet],
            if is_filled {
                SlotUse::Filled
            } else {
                SlotUse::Centered
            },
            across,
        )
    }
    #[deprecated(note = "use table::slot_record")]
    pub fn slot_record<const N: usize>(
        &self,
        facet: usize,
        at: f64,
        group: Group,
        more: [(&str, Value); N],
    ) -> Record {
        let mut row = table::slot_record(self, facet, at, group);
        row.extend(record(more));
        row
    }
    #[deprecated(note = "use legend::of_layer")]
    pub fn legends(&self, swatch: impl Fn(&Appearance) -> Fragment) -> Vec<Legend> {
        legend::of_layer(self, swatch)
    }
    #[deprecated(note = "use legend::of_layer with legend::patch_swatch")]
    pub fn patch_keys(&self, paint: impl Fn(&Appearance) -> Paint) -> Vec<Legend> {
        legend::of_layer(self, |a| legend::patch_swatch(paint(a)))
    }
    #[deprecated(note = "use legend::of_layer with legend::line_swatch")]
    pub fn line_keys(&self, stroke: impl Fn(&Appearance) -> Stroke) -> Vec<Legend> {
        legend::of_layer(self, |a| legend::line_swatch(stroke(a)))
    }
    #[deprecated(note = "use legend::of_channels")]
    pub fn channel_keys(&self, swatch: impl Fn(&Appearance) -> Fragment) -> Vec<Legend> {
        legend::of_channels(self, swatch)
    }
    #[deprecated(note = "use legend::title")]
    pub fn key_title(&self, default: &str) -> RichText {
        legend::title(self, default)
    }
    #[deprecated(note = "use legend::of_name")]
    pub fn name_key(&self, swatch: Fragment) -> Option<Legend> {
        legend::of_name(self, swatch)
    }
    #[deprecated(note = "use domain::showing")]
    pub fn room_for(&self, shown: impl Fn(usize, Axis) -> Vec<f64>) -> Vec<Xy<DomainRequest>> {
        domain::showing(self, shown)
    }
    #[deprecated(note = "use domain::from_zero")]
    pub fn demand_from_zero(
        &self,
        axis: Axis,
        ends: impl Iterator<Item = f64>,
        title: Option<&str>,
    ) -> DomainRequest {
        let kind = &self.axes[axis];
        DomainRequest {
            title: title.map(RichText::plain),
            ..domain::from_zero(DomainRequest::of(&ends.collect::<Vec<f64>>(), kind), kind)
        }
    }
    #[deprecated(note = "use layer.aesthetics.base().faded_color()")]
    pub fn color(&self) -> Color {
        self.aesthetics.base().faded_color()
    }
    #[deprecated(note = "use CountColors::ramp")]
    pub fn count_ramp(
        &self,
        counts: Interval,
        has_fractions: bool,
        colors: CountColors<'_>,
    ) -> ColorRamp {
        colors.ramp(self, counts, has_fractions)
    }
    #[deprecated(note = "use counts::sample_items")]
    pub fn count_key(
        &self,
        range: Interval,
        swatch: impl Fn(f64) -> Fragment,
    ) -> Vec<(RichText, Fragment)> {
        counts::sample_items(range, swatch)
            .into_iter()
            .map(|item| (item.label, item.swatch))
            .collect()
    }
    #[deprecated(note = "use counts::count_legend")]
    pub fn count_listing(&self, entries: Vec<(RichText, Fragment)>) -> Legend {
        counts::count_legend(
            self,
            entries
                .into_iter()
                .map(|(l, s)| crate::guide::LegendItem::new(l, s))
                .collect(),
        )
    }
    #[deprecated(note = "use counts::check_bin_limit")]
    pub fn check_bins(&self, bins: f64) -> Result<(), Problem> {
        counts::check_bin_limit(self, bins)
    }
    #[deprecated(note = "use a function of shared::annotation, to be written")]
    pub fn annotation(&self, text: &RichText, width: Pt) -> Block {
        let (appearance, default) = (
            self.quiet(crate::defaults::label::ANNOTATION_TONE),
            self.theme.label(),
        );
        let color = if self.aesthetics.name.is_some() {
            self.theme.legible(appearance.color)
        } else {
            appearance.color
        };
        self.theme.text.wrap(
            text,
            TextStyle {
                color,
                size: appearance.size.unwrap_or(default.size),
                ..default
            },
            width,
        )
    }
    #[deprecated(
        note = "use a function of shared::annotation, to be written; NaN in a panel that lacks the category"
    )]
    pub fn read_in_panels(&self, axis: Axis, text: &Spanned<String>) -> Result<Vec<f64>, Problem> {
        self.axes[axis].read(text)?;
        Ok(self
            .facets
            .iter()
            .map(|rows| rows.panel.axes[axis].read(text).unwrap_or(f64::NAN))
            .collect())
    }
}
