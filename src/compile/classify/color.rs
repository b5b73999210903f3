//! Whether a column's colours stand for groups, or for values on a ramp.

use std::collections::BTreeSet;

use crate::compile::bind::{BoundLayer, BoundPlot, Field};
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::layer::ColorUse;
use crate::scale::Transform;
use crate::spec::{Channel, ColorSpec};

/// Numbers are taken for groups only if they have at most this many distinct values.
const MAX_NUMERIC_GROUPS: usize = 8;
/// They must also repeat, this many times on average.
const MIN_ROWS_PER_GROUP: usize = 2;

/// The columns whose colours are groups. A column that one layer takes so is taken so by all, or
/// their colours would disagree.
pub(super) struct DiscreteColors<'a>(BTreeSet<&'a str>);

impl<'a> DiscreteColors<'a> {
    /// Finds those columns, and reports any option of a ramp that the spec gives one of them.
    pub fn find(plots: &'a [BoundPlot<'_>], report: &mut Report) -> DiscreteColors<'a> {
        let layers = || plots.iter().flat_map(|plot| &plot.layers);
        let mut columns = BTreeSet::new();
        for layer in layers() {
            if let Some(field) = layer.fields.get(Channel::Color)
                && takes_as_groups(layer, field)
            {
                columns.insert(field.name.as_str());
            }
        }

        for layer in layers() {
            if let Some(field) = layer.fields.get(Channel::Color)
                && columns.contains(field.name.as_str())
                && let Some(Spanned { value: key, span }) =
                    color_spec(layer).and_then(ColorSpec::continuous_option)
            {
                let column = quoted(&field.name);
                let message =
                    format!("`{key}` is for a ramp of colours, but {column} is shown as groups");
                let help = "remove it; `values` gives each level its colour";
                report.add(
                    Problem::error(Code::UnusedOption, message)
                        .at(span)
                        .help(help),
                );
            }
        }
        DiscreteColors(columns)
    }

    pub fn contains(&self, field: &Field) -> bool {
        self.0.contains(field.name.as_str())
    }
}

/// How a layer's ramp spaces its values.
pub(super) fn ramp_transform(layer: &BoundLayer<'_>) -> Transform {
    let scale = color_spec(layer).and_then(|spec| spec.scale.as_ref());
    Transform::new(scale.map(|scale| scale.value), None, None)
}

fn color_spec<'a>(layer: &BoundLayer<'a>) -> Option<&'a ColorSpec> {
    layer.checked.channels.color.as_deref()
}

/// The mark and the spec decide if they can, and else the values do.
fn takes_as_groups(layer: &BoundLayer<'_>, field: &Field) -> bool {
    let spec = color_spec(layer);
    let must_be_groups = field.kind() == Kind::Text
        || matches!(layer.plan.color, ColorUse::Levels | ColorUse::OfAxis(_))
        || spec.is_some_and(|spec| spec.values.is_some() || spec.order.is_some());
    if must_be_groups {
        return true;
    }

    let asks_for_ramp = layer.plan.color == ColorUse::Ramp
        || spec.is_some_and(|spec| spec.r#type.is_some() || spec.continuous_option().is_some());
    if asks_for_ramp {
        return false;
    }
    field.column.is_code || are_few_and_repeated(field.column.numbers())
}

fn are_few_and_repeated(values: &[f64]) -> bool {
    let mut distinct = BTreeSet::new();
    let mut present = 0;
    for value in values.iter().filter(|value| !value.is_nan()) {
        present += 1;
        distinct.insert(value.to_bits());
        if distinct.len() > MAX_NUMERIC_GROUPS {
            return false;
        }
    }
    present > 0 && present >= MIN_ROWS_PER_GROUP * distinct.len()
}
