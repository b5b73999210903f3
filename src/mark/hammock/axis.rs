//! One axis of a hammock plot: its categories, where they stand, and the category of each row.
//!
//! Categories are numbered from zero. The number after the last stands for a missing value.

use std::sync::Arc;

use serde_json::Value;

use super::levels::LevelScale;
use super::numbers::NumberScale;
use super::options::{Display, Hammock, HammockColumn};
use crate::base::number;
use crate::data::{Column, Kind};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::layer::Layer;
use crate::spec::ColumnType;
use crate::text::RichText;

pub(super) struct HammockAxis {
    /// The name of its column.
    pub name: String,
    pub title: RichText,
    /// Never a box or a violin on an axis of levels.
    pub display: Display,
    pub scale: AxisScale,
}

pub(super) enum AxisScale {
    /// Named categories, evenly spaced.
    Levels(LevelScale),
    /// Numbers or dates, which stand at their values so that intervals show.
    Numbers(NumberScale),
}

/// A place on an axis.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    /// A fraction of the way down, from 0 at the top to 1 at the bottom.
    Depth(f64),
    /// The band of missing values, under the axis.
    Missing,
}

impl HammockAxis {
    pub fn new(
        spec: &HammockColumn,
        options: &Hammock,
        layer: &Layer<'_>,
        report: &mut Report,
    ) -> Result<HammockAxis, Reported> {
        let mut column = layer.table.column(&spec.column, report)?;
        let kind = resolve_kind(spec, &column);
        if kind != Kind::Text && kind != column.kind {
            column = Arc::new(column.converted(kind));
        }
        report.catch(check_options_apply(spec, kind))?;

        let scale = if kind == Kind::Text {
            AxisScale::Levels(LevelScale::new(spec, options, &column, layer, report)?)
        } else {
            AxisScale::Numbers(NumberScale::new(spec, column, layer, report)?)
        };
        let title = match &spec.label {
            Some(label) => RichText::markup(label),
            None => RichText::plain(&spec.column),
        };
        Ok(HammockAxis {
            name: spec.column.value.clone(),
            title,
            display: resolve_display(spec, options, kind),
            scale,
        })
    }

    pub fn has_levels(&self) -> bool {
        matches!(self.scale, AxisScale::Levels(_))
    }

    /// The number of categories, without that of missing values.
    pub fn category_count(&self) -> usize {
        match &self.scale {
            AxisScale::Levels(levels) => levels.names.len(),
            AxisScale::Numbers(numbers) => numbers.category_count(),
        }
    }

    pub fn missing_category(&self) -> usize {
        self.category_count()
    }

    /// The category of a row of the table.
    #[inline(always)]
    pub fn category_of(&self, row: usize) -> usize {
        match &self.scale {
            AxisScale::Levels(levels) => levels.category_of(row),
            AxisScale::Numbers(numbers) => numbers.category_of(row),
        }
    }

    pub fn position(&self, category: usize) -> Position {
        if category >= self.category_count() {
            return Position::Missing;
        }
        Position::Depth(match &self.scale {
            AxisScale::Levels(levels) => levels.depth(category),
            AxisScale::Numbers(numbers) => numbers.depth(numbers.value(category)),
        })
    }

    /// A category as `plotc stats` gives it.
    pub fn json(&self, category: usize) -> Value {
        if category == self.missing_category() {
            return Value::Null;
        }
        match &self.scale {
            AxisScale::Levels(levels) => levels.names[category].as_str().into(),
            AxisScale::Numbers(numbers) => numbers.axis_kind().json(numbers.value(category)),
        }
    }

    /// A category as the figure names it. Levels and dates read as they do in `plotc stats`.
    pub fn label(&self, category: usize) -> RichText {
        match (self.json(category), &self.scale) {
            (Value::String(text), _) => RichText::plain(&text),
            (Value::Number(_), AxisScale::Numbers(numbers)) => {
                RichText::plain(&number::readable(numbers.value(category)))
            }
            _ => RichText::formula("missing"),
        }
    }
}

/// Whether a column is taken as numbers, as dates, or as levels, for which this gives `Text`.
fn resolve_kind(spec: &HammockColumn, column: &Column) -> Kind {
    let is_continuous = matches!(column.kind, Kind::Number | Kind::Date) && !column.is_code;
    match spec.r#type {
        Some(ColumnType::Number) => Kind::Number,
        Some(ColumnType::Date) => Kind::Date,
        // Only levels can be ordered, so an `order` asks for them.
        None if is_continuous && spec.order.is_none() => column.kind,
        _ => Kind::Text,
    }
}

/// The column's own `display`, or else the plot's if that suits this kind of column.
fn resolve_display(spec: &HammockColumn, options: &Hammock, kind: Kind) -> Display {
    if let Some(display) = &spec.display {
        return display.value;
    }
    match options.display {
        Some(display) if kind != Kind::Text || !display.is_distribution() => display,
        _ => Display::default(),
    }
}

/// Fails if a column of levels has an option for numbers, or the other way round.
fn check_options_apply(spec: &HammockColumn, kind: Kind) -> Result<(), Problem> {
    let unused = |span, contents: &str| {
        let name = quoted(&spec.column);
        let message = format!("this option does not apply to {name}, which holds {contents}");
        Problem::error(Code::UnusedOption, message)
            .at(span)
            .help("remove it, or change the column's `type`")
    };

    if kind == Kind::Text {
        if let Some(bins) = &spec.bins {
            return Err(unused(bins.span, "categories"));
        }
        if let Some(display) = &spec.display
            && display.is_distribution()
        {
            return Err(unused(display.span, "categories"));
        }
    } else if let Some(order) = &spec.order {
        return Err(unused(order.span, "numbers or dates"));
    }
    Ok(())
}
