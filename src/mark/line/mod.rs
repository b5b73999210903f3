//! Line plots: the rows of each series, joined in order, marked by symbols, or both.
//!
//! [`series`] decides which rows make one line, [`drawing`] draws the lines, and [`banking`] warns
//! where they are too flat or too steep to read.

mod banking;
mod drawing;
mod series;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::LineDrawing;
use crate::data::Kind;
use crate::defaults::mark::line as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, limits};
use crate::draw::Step;
use crate::layer::{
    ColorUse, Dodge, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Role, Series, View,
};
use crate::mark::shared::appearance;
use crate::page::{Axis, Pt, Xy};
use crate::spec::Channel;

/// A line through the rows of each series. A missing value breaks it.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Line {
    /// Draws a symbol at each row. The line stops short of them.
    points: Option<bool>,
    /// `false` leaves out the connections, and draws the symbols alone.
    connect: Option<bool>,
    /// The order in which rows are joined; by default `x`, or `y` if only y has categories.
    order: Option<LineOrder>,
    /// Joins rows by steps.
    step: Option<Step>,
    /// `true` sets colours side by side at each place.
    dodge: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum LineOrder {
    X,
    Y,
    /// As the rows stand in the file.
    Data,
}

impl MarkType for Line {
    const NAME: &'static str = "line";
    const PLOT: &'static str = "line plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Dash,
        Channel::Group,
    ];
    const STYLE: &'static [&'static str] = &[
        "color",
        "fill",
        "size",
        "shape",
        "line_width",
        "dash",
        "opacity",
    ];
}

impl Mark for Line {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check_options()?;
        let plan = Plan {
            keeps_gaps: true,
            joins_places: self.is_connected(),
            follows_symbols: true,
            dodge: Dodge::Avoided,
            color: ColorUse::Either,
            ..Plan::new(Role::Any, Role::Any)
        };
        Ok(plan.with_dodge_option(self.dodge))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        if let Err(problem) = limits::MARKS.check(layer.max_rows()) {
            let help = "thin the rows with a `transform`";
            return Err(report.fail(problem.at(layer.span).help(help)));
        }

        let axis = self.axis(layer);
        let is_sorted = self.order != Some(LineOrder::Data);
        let mut panels = Vec::new();
        for rows in &layer.facets {
            panels.push(series::lines(layer, rows, axis, is_sorted));
        }

        let drawing = LineDrawing {
            layer,
            is_connected: self.is_connected(),
            has_symbols: self.has_symbols(layer),
            axis,
            step: self.step,
            default_width: default_width(layer, &panels),
            default_size: appearance::point_size(layer) * defaults::SYMBOL_SCALE,
            panels,
        };
        Ok(Prepared::ready(layer.data_domains(), drawing))
    }
}

impl Line {
    /// The axis that the lines run along.
    fn axis(&self, layer: &Layer<'_>) -> Axis {
        let only_y_has_categories =
            layer.axes.y.levels().is_some() && layer.axes.x.levels().is_none();
        match self.order {
            Some(LineOrder::X) => Axis::X,
            Some(LineOrder::Y) => Axis::Y,
            Some(LineOrder::Data) | None if only_y_has_categories => Axis::Y,
            Some(LineOrder::Data) | None => Axis::X,
        }
    }

    fn is_connected(&self) -> bool {
        self.connect.unwrap_or(true)
    }

    /// By default there are symbols if the spec says how they look, or if nothing else is drawn.
    fn has_symbols(&self, layer: &Layer<'_>) -> bool {
        let style = &layer.aesthetics.style;
        let are_styled = layer.aesthetics.shape.is_some()
            || style.shape.is_some()
            || style.size.is_some()
            || style.fill.is_some();
        self.points.unwrap_or(are_styled || !self.is_connected())
    }

    fn check_options(&self) -> Result<(), Problem> {
        if self.is_connected() {
            return Ok(());
        }
        let conflicting = if self.step.is_some() {
            "`step`"
        } else if self.points == Some(false) {
            "`points: false`"
        } else {
            return Ok(());
        };
        let message = format!("`connect: false` does not go with {conflicting}");
        Err(Problem::error(Code::ConflictingOptions, message).help("remove one of them"))
    }
}

/// The width of the lines where the style gives none. They are thinner if any panel is crowded.
fn default_width(layer: &Layer<'_>, panels: &PerPanel<Vec<Series>>) -> Pt {
    let max_lines = panels.iter().map(Vec::len).max().unwrap_or(0);
    if max_lines > defaults::MAX_UNCROWDED_LINES || layer.max_rows() > defaults::MAX_UNCROWDED_ROWS
    {
        layer.theme.line_width * defaults::CROWDED_WIDTH_SCALE
    } else {
        layer.theme.line_width
    }
}
