//! The plot types. Each is one module, and one line in [`MARKS`].
//!
//! [`crate::layer`] is the contract that they meet, and `ecdf` a short one to start from.

mod area;
mod band;
mod bar;
mod bin2d;
mod boxplot;
mod bracket;
mod definition;
mod density;
mod dot;
mod ecdf;
mod errorbar;
mod function;
mod hammock;
mod heatmap;
mod hexbin;
mod histogram;
mod line;
mod matrix;
mod note;
mod pie;
mod point;
mod quantile_bin;
mod regression;
mod ribbon;
mod rule;
mod shared;
mod sunflower;
mod text;
mod varebi;
mod violin;

pub(crate) use definition::Definition;

/// Every plot type, in the order of the manual.
pub(crate) static MARKS: &[Definition] = &[
    Definition::of::<point::Point>(),
    Definition::of::<line::Line>(),
    Definition::of::<sunflower::Sunflower>(),
    Definition::of::<varebi::Varebi>(),
    Definition::of::<quantile_bin::QuantileBin>(),
    Definition::of::<hammock::Hammock>(),
    Definition::of::<bin2d::Bin2d>(),
    Definition::of::<hexbin::Hexbin>(),
    Definition::of::<dot::Dot>(),
    Definition::of::<histogram::Histogram>(),
    Definition::of::<boxplot::BoxPlot>(),
    Definition::of::<errorbar::ErrorBar>(),
    Definition::of::<regression::Regression>(),
    Definition::of::<matrix::Matrix>(),
    Definition::of::<ribbon::Ribbon>(),
    Definition::of::<function::Function>(),
    Definition::of::<bar::Bar>(),
    Definition::of::<area::Area>(),
    Definition::of::<pie::Pie>(),
    Definition::of::<density::Density>(),
    Definition::of::<violin::Violin>(),
    Definition::of::<ecdf::Ecdf>(),
    Definition::of::<heatmap::Heatmap>(),
    Definition::of::<rule::Rule>(),
    Definition::of::<band::Band>(),
    Definition::of::<note::Note>(),
    Definition::of::<bracket::Bracket>(),
    Definition::of::<text::Text>(),
];

/// The plot type that a spec calls by this name.
pub(crate) fn named(name: &str) -> Option<&'static Definition> {
    MARKS.iter().find(|mark| mark.name == name)
}
