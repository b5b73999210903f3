//! The options of a hammock plot. Their doc comments are the text of the schema and the manual.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::diagnostic::Spanned;
use crate::spec::{ColumnName, ColumnType, Count, Expression, Literal, Markup, NonNegative, Short};

/// The hammock plot: parallel axes of categories or numbers, joined by connectors whose width shows
/// how many rows go that way.
#[derive(Debug, Deserialize, JsonSchema)]
pub(in crate::mark) struct Hammock {
    /// The axes, from left to right: names, or `{column, label, type, order, bins, display}`.
    pub(super) columns: Spanned<Vec<Short<HammockColumn>>>,
    /// `true`, or a list of columns, puts numbers on one scale and like levels at one height.
    pub(super) same_scale: Option<Spanned<SameScale>>,
    /// The order of levels, on each axis that does not state its own.
    pub(super) order: Option<OrderRule>,
    /// What is drawn on each axis that does not state it; `bars` by default. `box` and `violin`
    /// apply to numbers.
    pub(super) display: Option<Display>,
    /// The shape of connectors; `rectangle` by default.
    pub(super) connector: Option<Connector>,
    /// Multiplies all widths; 1 by default. 0 with `display: none` gives parallel coordinates.
    pub(super) thickness: Option<NonNegative>,
    /// `false` drops rows with a blank in a plotted column, which otherwise go through a band at
    /// the bottom.
    pub(super) missing: Option<bool>,
    /// A condition. The rows that meet it are traced through every axis.
    pub(super) highlight: Option<Expression>,
}

/// One axis of a hammock plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct HammockColumn {
    /// The column.
    pub column: ColumnName,
    /// The axis's title; by default the column's name.
    pub label: Option<Markup>,
    /// Takes the column as this type, whatever it looks like.
    pub r#type: Option<ColumnType>,
    /// The order of its levels, from the top.
    pub order: Option<Spanned<Order>>,
    /// Gathers numbers into this many bins of one width. `false` never does; by default a column of
    /// very many values gets about 50.
    pub bins: Option<Spanned<Bins>>,
    /// What is drawn on the axis.
    pub display: Option<Spanned<Display>>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(super) enum SameScale {
    Flag(bool),
    List(Vec<Literal>),
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "HammockBins")]
pub(super) enum Bins {
    Flag(bool),
    Number(Count),
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "HammockOrder")]
pub(super) enum Order {
    Text(OrderRule),
    List(Vec<Literal>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "HammockOrderRule")]
pub(super) enum OrderRule {
    Natural,
    /// As first met in the file.
    Data,
    /// The most rows first.
    Count,
    /// The order in which few rows cross.
    Crossings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "HammockDisplay")]
pub(super) enum Display {
    /// Labels, in bars as high as their counts.
    #[default]
    Bars,
    Labels,
    Box,
    Violin,
    /// A plain line, with labels over the connectors.
    None,
}

impl Display {
    /// Whether it summarises a distribution, and so needs numbers.
    pub fn is_distribution(self) -> bool {
        matches!(self, Display::Box | Display::Violin)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Connector {
    #[default]
    Rectangle,
    /// With upright ends.
    Parallelogram,
}
