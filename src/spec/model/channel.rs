//! Channels: which column each visual property shows, and on what scale.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer};

use super::style::{Dash, Shape};
use crate::diagnostic::Spanned;
use crate::page::{Axis, Color};
use crate::spec::value::invalid_value;
use crate::spec::{ColumnName, Count, Literal, Markup, Named, OneOrMore, Points, Positive, Short};

/// A role that a column can have in a layer: an aesthetic, in ggplot2's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Channel {
    X,
    Y,
    Color,
    Shape,
    Dash,
    Size,
    Group,
    Label,
    Weight,
    /// The lower end of a range, which a mark's options name.
    Low,
    /// The upper end of that range.
    High,
}

impl Channel {
    /// The channels that are keys of a spec: all but `Low` and `High`.
    pub const ALL: [Channel; 9] = [
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Dash,
        Channel::Size,
        Channel::Group,
        Channel::Label,
        Channel::Weight,
    ];

    /// The key that names the channel's column.
    pub fn name(self) -> &'static str {
        match self {
            Channel::X => "x",
            Channel::Y => "y",
            Channel::Color => "color",
            Channel::Shape => "shape",
            Channel::Dash => "dash",
            Channel::Size => "size",
            Channel::Group => "group",
            Channel::Label => "label",
            Channel::Weight => "weight",
            Channel::Low => "low",
            Channel::High => "high",
        }
    }
}

impl From<Axis> for Channel {
    fn from(axis: Axis) -> Channel {
        match axis {
            Axis::X => Channel::X,
            Axis::Y => Channel::Y,
        }
    }
}

/// The channels of a figure, panel or layer. Each passes to the next.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct Channels {
    /// The horizontal position.
    pub x: Option<Short<AxisSpec>>,
    /// The vertical position.
    pub y: Option<Short<AxisSpec>>,
    /// The column shown by colour. A constant colour goes in `style`.
    pub color: Option<Short<ColorSpec>>,
    /// The column shown by the symbol's shape. By default shapes follow colour; `null` stops that.
    pub shape: Option<Short<LevelSpec<Shape>>>,
    /// The column shown by the line's dashes. By default they follow colour; `null` stops that.
    pub dash: Option<Short<LevelSpec<Dash>>>,
    /// The column shown by the symbol's area.
    pub size: Option<Short<SizeSpec>>,
    /// A column that splits lines and fits, without a key.
    pub group: Option<ColumnName>,
    /// A column of labels. A blank leaves its row unlabelled.
    pub label: Option<ColumnName>,
    /// A column that says how much each row counts.
    pub weight: Option<Short<WeightSpec>>,
}

impl Channels {
    /// The explicit order of a channel's levels, if it has one.
    pub fn order(&self, channel: Channel) -> Option<&Spanned<Order>> {
        match channel {
            Channel::X => self.x.as_ref()?.order.as_ref(),
            Channel::Y => self.y.as_ref()?.order.as_ref(),
            Channel::Color => self.color.as_ref()?.order.as_ref(),
            Channel::Shape => self.shape.as_ref()?.order.as_ref(),
            Channel::Dash => self.dash.as_ref()?.order.as_ref(),
            _ => None,
        }
    }

    /// The explicit title of a channel's legend, if it has one.
    pub fn legend_label(&self, channel: Channel) -> Option<&Markup> {
        match channel {
            Channel::Color => self.color.as_ref()?.label.as_ref(),
            Channel::Shape => self.shape.as_ref()?.label.as_ref(),
            Channel::Dash => self.dash.as_ref()?.label.as_ref(),
            Channel::Size => self.size.as_ref()?.label.as_ref(),
            _ => None,
        }
    }

    /// The columns that a channel names: none, one, or for a wide table several.
    pub fn columns(&self, channel: Channel) -> &[ColumnName] {
        self.columns_if_set(channel).unwrap_or_default()
    }

    fn columns_if_set(&self, channel: Channel) -> Option<&[ColumnName]> {
        let column = match channel {
            Channel::X => return self.x.as_ref()?.column.as_deref(),
            Channel::Y => return self.y.as_ref()?.column.as_deref(),
            Channel::Color => &self.color.as_ref()?.column,
            Channel::Shape => &self.shape.as_ref()?.column,
            Channel::Dash => &self.dash.as_ref()?.column,
            Channel::Size => &self.size.as_ref()?.column,
            Channel::Group => &self.group,
            Channel::Label => &self.label,
            Channel::Weight => &self.weight.as_ref()?.column,
            Channel::Low | Channel::High => return None,
        };
        Some(column.as_slice())
    }
}

/// A position and its axis.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Axis")]
pub(crate) struct AxisSpec {
    /// The column. A list draws the columns of a wide table as series, in that order.
    pub column: Option<OneOrMore<ColumnName>>,
    /// The axis's title; by default the column's name. `""` shows none.
    pub label: Option<Markup>,
    /// How values are spaced; `linear` by default. Dates and categories are recognised.
    pub scale: Option<Spanned<ScaleName>>,
    /// The base of a log scale; 10 by default.
    pub base: Option<Spanned<LogBase>>,
    /// On a `symlog` scale, the size below which values are spaced almost evenly; 1 by default.
    pub threshold: Option<Spanned<Positive>>,
    /// The values at the two ends of the frame; `null` leaves an end to the data. It only zooms:
    /// statistics still use every row.
    pub domain: Option<Spanned<[Option<Literal>; 2]>>,
    /// About how many ticks, their values, or a map from value to label.
    pub ticks: Option<Spanned<Ticks>>,
    /// How tick labels are written: `.1f`, `,d`, `.0%`, `.1e`, `s` (k, M, G), any of these in
    /// braces with text around it as in `{.0f} kg`, or for dates a pattern such as `%b %Y`.
    pub format: Option<Literal>,
    /// The order of categories.
    pub order: Option<Spanned<Order>>,
    /// Runs the axis the other way.
    pub reverse: Option<bool>,
    /// Draws a faint line at each tick.
    pub grid: Option<bool>,
    /// On a log scale, writes the exponents on the opposite scale line.
    pub exponents: Option<Spanned<bool>>,
    /// Takes the column as this type, whatever it looks like.
    pub r#type: Option<ColumnType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ScaleName {
    Linear,
    Log,
    Sqrt,
    Symlog,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[schemars(extend("enum" = [2, 10, "2", "10", "e"], "type" = ["string", "integer"]))]
pub(crate) enum LogBase {
    #[serde(rename = "2")]
    Two,
    #[serde(rename = "10")]
    Ten,
    #[serde(rename = "e")]
    E,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ColumnType {
    Number,
    Date,
    Category,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(crate) enum Ticks {
    Number(Count),
    List(Vec<Literal>),
    Map(Named<Markup>),
}

/// The order of a column's levels, which serves axes, keys and facets alike. Levels that a list
/// leaves out come last.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(crate) enum Order {
    Text(OrderRule),
    List(Vec<Literal>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum OrderRule {
    /// `c5` before `c12`; months and weekdays in calendar order.
    Natural,
    /// As first met in the table, after the plot's steps.
    Data,
    /// The most rows first.
    Count,
    /// The greatest mean of the plotted value first.
    Value,
}

/// Colour. A number that takes at most eight values, each twice on average, is taken for
/// categories.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "ColorChannel")]
pub(crate) struct ColorSpec {
    /// The column.
    pub column: Option<ColumnName>,
    /// The key's title; by default the column's name.
    pub label: Option<Markup>,
    /// The order of the levels.
    pub order: Option<Spanned<Order>>,
    /// A palette's name, or a list of colours.
    pub palette: Option<Spanned<Palette>>,
    /// The colours of particular levels.
    pub values: Option<Spanned<Named<Color>>>,
    /// How numbers are spaced along the palette.
    pub scale: Option<Spanned<ScaleName>>,
    /// The numbers at the two ends of the palette.
    pub domain: Option<Spanned<[Option<Literal>; 2]>>,
    /// The number at the middle of the palette, which is then a diverging one by default.
    pub center: Option<Literal>,
    /// Runs the palette the other way.
    pub reverse: Option<bool>,
    /// Takes the column as this type, whatever it looks like.
    pub r#type: Option<ColumnType>,
}

impl ColorSpec {
    /// The key of the first explicit option that only a continuous colour scale has, with the span
    /// of its value.
    pub fn continuous_option(&self) -> Option<Spanned<&'static str>> {
        let (key, span) = if let Some(scale) = &self.scale {
            ("scale", scale.span)
        } else if let Some(domain) = &self.domain {
            ("domain", domain.span)
        } else {
            ("center", self.center.as_ref()?.span)
        };
        Some(Spanned { value: key, span })
    }
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(crate) enum Palette {
    Text(PaletteName),
    List(
        #[serde(deserialize_with = "non_empty")]
        #[schemars(length(min = 1))]
        Vec<Color>,
    ),
}

/// Reads a palette's list of colours, and refuses an empty one.
fn non_empty<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Color>, D::Error> {
    let colors = Vec::deserialize(deserializer)?;
    if colors.is_empty() {
        let message = "the palette has no colours";
        return Err(invalid_value(message, "list at least one"));
    }
    Ok(colors)
}

/// `okabe_ito` and the two `tol` palettes are for categories, the last three diverge, and the rest
/// are sequential. All can be read with the common kinds of colour blindness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PaletteName {
    OkabeIto,
    TolBright,
    TolMuted,
    Viridis,
    Cividis,
    Magma,
    Inferno,
    Plasma,
    Blues,
    Greens,
    Oranges,
    Purples,
    Reds,
    Grays,
    BlueRed,
    PurpleOrange,
    BrownTeal,
}

/// A channel that gives each level one of a few looks.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(rename = "{T}Channel")]
pub(crate) struct LevelSpec<T> {
    /// The column.
    pub column: Option<ColumnName>,
    /// The key's title; by default the column's name.
    pub label: Option<Markup>,
    /// The order of the levels.
    pub order: Option<Spanned<Order>>,
    /// The looks of particular levels.
    pub values: Option<Named<T>>,
}

/// Size. A symbol's area is proportional to the value.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(rename = "SizeChannel")]
pub(crate) struct SizeSpec {
    /// The column, of numbers that are 0 or more.
    pub column: Option<ColumnName>,
    /// The key's title; by default the column's name.
    pub label: Option<Markup>,
    /// The diameter of the largest symbol. By default it is 18 pt, and less as rows grow many.
    pub largest: Option<Points>,
}

/// How much each row counts.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(rename = "WeightChannel")]
pub(crate) struct WeightSpec {
    /// The column, of numbers that are 0 or more.
    pub column: Option<ColumnName>,
    /// What the weights mean; `frequency` by default.
    pub r#type: Option<WeightType>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum WeightType {
    /// Whole numbers: a row of weight w stands for w rows.
    #[default]
    Frequency,
    /// Survey weights, which scale counts and means.
    Sampling,
    /// Inverse variances, for weighted least squares.
    Precision,
}
