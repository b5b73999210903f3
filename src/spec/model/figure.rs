//! The keys that shape a whole figure, one plot of it, and one layer of a plot.

use schemars::JsonSchema;
use serde::Deserialize;

use super::channel::Order;
use super::style::{Style, ThemeSpec};
use crate::diagnostic::{Code, Spanned};
use crate::page::Axis;
use crate::spec::{ColumnName, Count, Literal, Markup, PageLength, Positive, Short, Width};

/// Keys that only the whole figure has.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct FigureSpec {
    /// Small text under the figure.
    pub caption: Option<Markup>,
    /// A description for screen readers; by default a generated sentence.
    pub alt: Option<Markup>,
    /// The width of the whole figure; 140mm by default. A bare number is in pixels, 96 to the inch.
    /// A journal's theme also takes `single`, `double` and `full`.
    pub width: Option<Spanned<Width>>,
    /// The height of the whole figure; by default 100mm, or what the width, facets, categories and
    /// `aspect` call for.
    pub height: Option<Spanned<PageLength>>,
    /// A built-in theme, or changes to one.
    pub theme: Option<Short<ThemeSpec>>,
    /// How `panels` are laid out.
    pub arrange: Option<Spanned<Arrange>>,
    /// Another spec, whose keys this one overrides.
    #[expect(dead_code, reason = "it is followed before the spec is read")]
    pub extends: Option<Literal>,
    /// The codes of notes and warnings that are accepted for this figure.
    pub allow: Option<Vec<Code>>,
}

/// Keys that the figure and each of its panels have.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct PlotSpec {
    /// The heading. `$…$` is maths.
    pub title: Option<Markup>,
    /// A line under the heading.
    pub subtitle: Option<Markup>,
    /// Draws one panel for each level of a column.
    pub facet: Option<Spanned<Short<FacetSpec>>>,
    /// A panel's width over its height.
    pub aspect: Option<Spanned<AspectSpec>>,
    /// Where the key goes; `right` by default. In a corner, an axis is extended if need be to keep
    /// the marks clear of it.
    pub legend: Option<LegendPlace>,
}

/// Keys that only an item of `panels` has.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct PanelSpec {
    /// How many columns of the arrangement the panel takes.
    pub span: Option<Spanned<Count>>,
}

/// Keys that every layer has, beside its data, channels and the options of its mark.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct LayerSpec {
    /// The layer's entry in the key.
    pub name: Option<Markup>,
    /// Constant colours, sizes and dashes.
    pub style: Option<Style>,
}

/// Small multiples, on shared scales.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Facet")]
pub(crate) struct FacetSpec {
    /// The column whose levels each get a panel.
    pub column: Option<ColumnName>,
    /// How many panels make a row.
    pub wrap: Option<Spanned<Count>>,
    /// The order of the levels of `column`.
    pub order: Option<Spanned<Order>>,
    /// In a grid, the column whose levels are the rows.
    pub rows: Option<Short<FacetSide>>,
    /// In a grid, the column whose levels are the columns.
    pub cols: Option<Short<FacetSide>>,
    /// The axes on which panels have scales of their own.
    pub free: Option<Axes>,
}

/// One side of a grid of facets.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub(crate) struct FacetSide {
    /// The column.
    pub column: ColumnName,
    /// The order of its levels.
    pub order: Option<Spanned<Order>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Axes {
    #[default]
    None,
    X,
    Y,
    Both,
}

impl Axes {
    /// Whether `axis` is one of these.
    pub fn has(self, axis: Axis) -> bool {
        match self {
            Axes::None => false,
            Axes::X => axis == Axis::X,
            Axes::Y => axis == Axis::Y,
            Axes::Both => true,
        }
    }
}

/// The layout of `panels`.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct Arrange {
    /// How many panels make a row; by default all of up to three, and else about a square.
    pub columns: Option<Count>,
    /// The relative widths of the columns.
    pub widths: Option<Spanned<Vec<Positive>>>,
    /// The relative heights of the rows.
    pub heights: Option<Spanned<Vec<Positive>>>,
    /// How panels are tagged; `a` by default.
    pub tags: Option<Tags>,
    /// The axes on which all panels have one scale, labelled once.
    pub share: Option<Spanned<Axes>>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(crate) enum Tags {
    Flag(bool),
    Text(TagStyle),
    List(Vec<Markup>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
pub(crate) enum TagStyle {
    #[serde(rename = "a")]
    Lower,
    #[serde(rename = "A")]
    Upper,
    #[serde(rename = "(a)")]
    Bracketed,
    #[serde(rename = "none")]
    None,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "Aspect")]
pub(crate) enum AspectSpec {
    Number(Positive),
    Text(AspectRule),
    Map(BankSpec),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AspectRule {
    /// One unit of x is as long as one unit of y.
    Equal,
    /// The lines' median slope is 45 degrees.
    Bank,
}

/// Banking to 45 degrees.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
pub(crate) struct BankSpec {
    /// What is brought to 45 degrees.
    pub bank: BankMethod,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BankMethod {
    /// The median absolute slope.
    Median,
    /// The mean absolute slope.
    Mean,
    /// The mean angle.
    Orientation,
    /// The mean angle, weighted by drawn length.
    Weighted,
    /// The median slope of each trend in the series, with a panel for each.
    Multiscale,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum LegendPlace {
    #[default]
    Right,
    Top,
    Bottom,
    None,
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
}

/// A corner of a panel's frame, as fractions of its width and height from the top left: 0 or 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub x: f64,
    pub y: f64,
}

impl LegendPlace {
    /// The corner that the legend is in, if it is inside the frame.
    pub fn inside_corner(self) -> Option<Corner> {
        match self {
            LegendPlace::TopLeft => Some(Corner { x: 0.0, y: 0.0 }),
            LegendPlace::TopRight => Some(Corner { x: 1.0, y: 0.0 }),
            LegendPlace::BottomLeft => Some(Corner { x: 0.0, y: 1.0 }),
            LegendPlace::BottomRight => Some(Corner { x: 1.0, y: 1.0 }),
            LegendPlace::Right | LegendPlace::Top | LegendPlace::Bottom | LegendPlace::None => None,
        }
    }
}
