//! Rows as text: each row's label, at its place in the panel or in a column beside the frame.
//!
//! [`labels`] typesets the labels once, and [`drawing`] places them. One that has no room is left
//! out, with a warning.

mod drawing;
mod labels;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::TextDrawing;
use self::labels::LabelSetter;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, limits};
use crate::ir::Align;
use crate::layer::{ColorUse, Dodge, Footprint, Layer, Mark, MarkType, Plan, Prepared, Role, View};
use crate::page::Xy;
use crate::scale::{ColorRamp, Format};
use crate::spec::{Channel, Literal, Markup};

/// Each row's `label` at its place, or in a column beside the frame, as in a forest plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Text {
    /// Writes the labels in a column on this side of the frame, each level with its y.
    beside: Option<Side>,
    /// The heading of that column.
    heading: Option<Markup>,
    /// Which end of a label is at its place, or lines up in the column; by default the middle, or
    /// in a column the left.
    align: Option<TextAlign>,
    /// How labels that are numbers are written, as for an axis.
    format: Option<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum TextAlign {
    Left,
    Center,
    Right,
}

impl MarkType for Text {
    const NAME: &'static str = "text";
    const PLOT: &'static str = "text";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Label];
    const STYLE: &'static [&'static str] = &["color", "size"];
}

impl Mark for Text {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(heading) = &self.heading
            && !self.is_column()
        {
            let problem = Problem::error(Code::UnusedOption, "only a column has a heading");
            return Err(problem.at(heading.span).help("add `beside: right`"));
        }

        let x_role = if self.is_column() {
            Role::Unused
        } else {
            Role::Any
        };
        let footprint = if self.is_column() {
            Footprint::SideColumn
        } else {
            Footprint::Labels
        };
        Ok(Plan {
            footprint,
            color: ColorUse::Either,
            // A label is written even if a log scale has no colour for its row.
            summarized: vec![Channel::Color],
            dodge: Dodge::Follows,
            follows_symbols: true,
            ..Plan::new(x_role, Role::Any)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        if layer.labels.is_none() {
            let problem = layer.error(Code::MissingKey, "`text` needs a column of labels");
            return Err(report.fail(problem.help("name one with `label`")));
        }
        report.catch(check_label_count(layer))?;
        let format = report.catch(self.number_format(layer))?;
        let default_style = if self.is_column() {
            layer.theme.label()
        } else {
            layer.theme.small()
        };

        let ramp = own_ramp(layer);
        if let Some(ramp) = &ramp {
            ramp.report_clipping(layer.span, report);
        }

        let setter = LabelSetter {
            layer,
            ramp: ramp.as_ref(),
            format,
            default_style,
        };
        let panels = (0..layer.facets.len())
            .map(|facet| setter.set(facet))
            .collect();
        let drawing = TextDrawing {
            layer,
            panels,
            ramp,
            align: self.align(),
            column_side: self.beside,
            heading: self.heading.as_ref(),
        };
        Ok(Prepared::ready(layer.data_domains(), drawing))
    }
}

impl Text {
    fn is_column(&self) -> bool {
        self.beside.is_some()
    }

    fn number_format(&self, layer: &Layer<'_>) -> Result<Option<Format>, Problem> {
        let Some(text) = &self.format else {
            return Ok(None);
        };
        let format = Format::parse_number(text)?;
        if layer.percent_channels.contains(&Channel::Label) {
            return Ok(Some(format.for_percents()));
        }
        Ok(Some(format))
    }

    fn align(&self) -> Align {
        match self.align {
            Some(TextAlign::Left) => Align::Start,
            Some(TextAlign::Center) => Align::Middle,
            Some(TextAlign::Right) => Align::End,
            None if self.is_column() => Align::Start,
            None => Align::Middle,
        }
    }
}

/// Fails if there are too many labels, before the work of typesetting them.
fn check_label_count(layer: &Layer<'_>) -> Result<(), Problem> {
    let mut count = 0;
    for rows in &layer.facets {
        let levels = rows.get(Channel::Label).unwrap_or_default();
        count += levels.iter().filter(|level| !level.is_nan()).count();
    }
    let help = "label fewer rows: a blank label is not drawn";
    limits::MARKS
        .check(count)
        .map_err(|problem| problem.at(layer.span).help(help))
}

/// The ramp that colours the labels, in shades that letters can be read in. There is none if
/// another layer shows the same numbers, as the cells of a heat map do, or the style has a colour.
fn own_ramp(layer: &Layer<'_>) -> Option<ColorRamp> {
    let ramp = layer.aesthetics.ramp()?;
    let has_other_data = layer.siblings.has_data_under || layer.siblings.has_data_over;
    if (ramp.is_shared && has_other_data) || layer.aesthetics.style.color.is_some() {
        return None;
    }
    Some(ColorRamp {
        gradient: ramp.gradient.mapped(|color| layer.theme.legible(color)),
        ..ramp.clone()
    })
}
