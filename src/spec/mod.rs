//! The model of a spec, and the machinery that reads one.
//!
//! Takes a spec file and gives typed values, with every mistake reported at its place.
//!
//! - [`model`] says what each key means, as types. The same types generate the JSON Schema. A
//!   mark's own options live with the mark.
//! - [`value`] has the kinds of value that those keys take: names, numbers, lengths, colours.
//! - [`mod@load`] reads a file into a syntax tree, and lays that over what it inherits.
//! - [`decode`] reads a tree into the model's types.

mod british;
mod decode;
mod load;
mod model;
mod value;

pub(crate) use british::{american, british};
pub(crate) use decode::{Decoder, Mentions, keys_of, only_keys, wrong_type};
pub use load::Spelling;
pub(crate) use load::{PROJECT_FILE, Project, VOCABULARY, extended, inherit, load, name_of};
#[allow(unused_imports, reason = "some types are only reached through a field")]
pub(crate) use model::{
    channel::{
        AxisSpec, Channel, Channels, ColorSpec, ColumnType, LevelSpec, LogBase, Order, OrderRule,
        Palette, PaletteName, ScaleName, SizeSpec, Ticks, WeightSpec, WeightType,
    },
    figure::{
        Arrange, AspectRule, AspectSpec, Axes, BankMethod, BankSpec, Corner, FacetSide, FacetSpec,
        FigureSpec, LayerSpec, LegendPlace, PanelSpec, PlotSpec, TagStyle, Tags,
    },
    settings::{FileFormat, Settings},
    source::{DataFormat, DataSpec, Decimal, Header, TableSpec},
    step::{Aggregate, Fold, Join, JoinKind, SortKey, Step, Window},
    style::{Dash, Shape, Style, SymbolStyle, TextForm, ThemeName, ThemeSpec},
};
pub(crate) use value::{
    ColumnName, Count, Expression, Fraction, Level, Literal, Markup, Named, NestedLayers,
    NonNegative, OneOrMore, PageLength, Pair, Pixels, Points, Positive, QuantileType, Short, Whole,
    Width, WidthName,
};
