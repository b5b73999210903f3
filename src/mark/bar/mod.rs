//! Bar charts: takes categories and perhaps values, and gives a bar for each category and colour.
//!
//! Colours may stand on one another, so the bars of a whole panel are computed together.

mod drawing;
mod labels;
mod shape;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::Bars;
use self::labels::ValueLabels;
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::layer::{
    Arrangement, Dodge, Footprint, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Role, Stack,
    StackKind, Stacking, View,
};
use crate::mark::shared::domain::SlotUse;
use crate::mark::shared::mean::Mean;
use crate::mark::shared::numerals::Numerals;
use crate::mark::shared::orientation::{LoneColumn, Orientation};
use crate::mark::shared::totals::{self, Position, Summary, Total};
use crate::page::Xy;
use crate::spec::{Channel, Literal};

/// A bar from zero for each category. With no column of values it counts the rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Bar {
    /// How the colours of one category are arranged; `dodge` by default.
    position: Option<Position>,
    /// What is made of rows that share a category; `sum` by default.
    summary: Option<Spanned<Summary>>,
    /// The kind of mean; `geometric` needs a log scale.
    mean: Option<Spanned<Mean>>,
    /// Writes each bar's value.
    labels: Option<bool>,
    /// How those values are written, as for an axis.
    format: Option<Literal>,
    /// The way that bars run.
    orientation: Option<Orientation>,
}

impl MarkType for Bar {
    const NAME: &'static str = "bar";
    const PLOT: &'static str = "bar chart";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "opacity"];
}

impl Mark for Bar {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Numerals::check(self.format.as_ref(), self.has_labels())?;

        let axis = Orientation::base_axis(self.orientation, given, LoneColumn::Places);
        let value_role = totals::value_role(axis, given);
        let dodge = Dodge::Wide.with_option(Some(self.position() == Position::Dodge));
        // Even a stack of one part has its label inside it.
        let only_stacks_colors = self.position() == Position::Stack && !self.has_labels();
        let stacking = match self.position() {
            Position::Stack => Some(Stacking::Values),
            Position::Fill => Some(Stacking::Shares),
            Position::Dodge | Position::Overlay => None,
        };
        Ok(Plan {
            arrangement: only_stacks_colors.then_some(Arrangement::Position),
            footprint: Footprint::Fills,
            rises_along: Some(axis.other()),
            fills_slot: self.position() != Position::Overlay,
            stacking,
            summarized: Mean::summarized(self.mean.as_ref(), axis.other()),
            sums_rows: self.summary.as_deref() != Some(&Summary::Mean),
            ..Plan::slotted(axis, Role::Category, value_role, dodge)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let position = self.position();
        let panels = self.totals(layer, report)?;

        let labels = if self.has_labels() {
            let format = self.format.as_ref();
            Some(report.catch(ValueLabels::new(layer, position, format, &panels))?)
        } else {
            None
        };

        let domains = totals::domains(layer, &panels, position, SlotUse::Filled);
        let drawing = Bars {
            layer,
            position,
            panels,
            labels,
        };
        Ok(Prepared::ready(domains, drawing))
    }

    fn stack(&self, layer: &Layer<'_>) -> Option<Stack> {
        if !self.position().is_stacked() {
            return None;
        }
        // `prepare` reports any fault.
        let panels = self.totals(layer, &mut Report::default()).ok()?;
        totals::as_stack(layer, &panels, self.position(), StackKind::Bars)
    }
}

impl Bar {
    fn totals(
        &self,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<PerPanel<Vec<Total>>, Reported> {
        let mut panels = totals::compute(layer, self.summary.as_ref(), self.mean.as_ref(), report)?;
        totals::stack_in_legend_order(&mut panels, self.position());
        Ok(panels)
    }

    fn position(&self) -> Position {
        self.position.unwrap_or(Position::Dodge)
    }

    fn has_labels(&self) -> bool {
        self.labels == Some(true)
    }
}
