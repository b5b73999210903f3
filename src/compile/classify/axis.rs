//! The type of an axis, from the columns on it, the marks that use it, and what the spec says.

use crate::compile::bind::{BoundLayer, BoundPlot, Field};
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::layer::Role;
use crate::page::{Axis, Xy};
use crate::scale::Transform;
use crate::spec::{Axes, AxisSpec, ColumnType, ScaleName};
use crate::stat::distinct;

/// A bar or a box plot takes up to this many distinct numbers for categories.
pub(super) const MAX_NUMERIC_CATEGORIES: usize = 24;

/// What an axis shows. Its categories are listed later, from the rows that are drawn.
#[derive(Clone, Copy)]
pub(in crate::compile) enum AxisType {
    Number(Transform),
    Date,
    Category,
}

impl AxisType {
    pub fn transform(self) -> Transform {
        match self {
            AxisType::Number(transform) => transform,
            AxisType::Date | AxisType::Category => Transform::Linear,
        }
    }
}

/// The types of the axes of each plot.
pub(super) fn axis_types(
    plots: &[BoundPlot<'_>],
    shared: Axes,
    report: &mut Report,
) -> Result<Vec<Xy<AxisType>>, Reported> {
    let common = Xy::from_fn(|axis| {
        shared
            .has(axis)
            .then(|| report.catch(axis_type(plots, axis)))
    });
    let mut types = Vec::new();
    for plot in plots {
        types.push(Xy::try_from_fn(|axis| match common[axis] {
            Some(common) => common,
            None => report.catch(axis_type(std::slice::from_ref(plot), axis)),
        }));
    }
    diagnostic::all(types)
}

/// The type of an axis that these plots share.
fn axis_type(plots: &[BoundPlot<'_>], axis: Axis) -> Result<AxisType, Problem> {
    let spec = &plots[0].checked.axes[axis].spec;
    let transform = shared_transform(plots, axis)?;
    let layers: Vec<&BoundLayer<'_>> = plots.iter().flat_map(|plot| &plot.layers).collect();
    let fields: Vec<&Field> = layers
        .iter()
        .flat_map(|layer| layer.fields.on_axis(axis))
        .collect();
    let first_of = |kind: Kind| fields.iter().copied().find(|field| field.kind() == kind);

    let text = first_of(Kind::Text);
    let continuous_layer = layers
        .iter()
        .find(|layer| matches!(layer.plan.roles[axis], Role::Continuous | Role::Computed));
    if let Some(text) = text
        && let Some(layer) = continuous_layer
    {
        let mark = layer.checked.definition.name;
        return Err(text
            .wrong_kind(&format!(
                "`{mark}` needs numbers or dates on the {} axis",
                axis.name()
            ))
            .help("layers share their axes; use `panels` to keep them apart"));
    }

    let must_be_continuous = continuous_layer.is_some()
        || spec.scale.is_some()
        || matches!(spec.r#type, Some(ColumnType::Number | ColumnType::Date));
    let prefers_categories = layers.iter().any(|layer| prefers_categories(layer, axis))
        || spec.order.is_some()
        || fields.iter().any(|field| field.column.is_code);

    let axis_type = if text.is_some() || (prefers_categories && !must_be_continuous) {
        AxisType::Category
    } else if let Some(date) = first_of(Kind::Date) {
        if let Some(number) = first_of(Kind::Number) {
            return Err(number
                .wrong_kind(&format!(
                    "{} puts dates on the {} axis",
                    quoted(&date.name),
                    axis.name()
                ))
                .help("if the numbers are years, set the axis's `type` to `date`"));
        }
        AxisType::Date
    } else if spec.r#type == Some(ColumnType::Date) {
        AxisType::Date
    } else {
        AxisType::Number(transform)
    };

    // Dates and categories have no scale but the linear one.
    if let Some(scale) = &spec.scale
        && axis_type.transform() != transform
    {
        let requirement = format!("a {} scale needs numbers", transform.name());
        let problem = match text.or(fields.first().copied()) {
            Some(field) => field.wrong_kind(&requirement),
            None => Problem::error(Code::ConflictingOptions, requirement),
        };
        return Err(problem
            .at(scale.span)
            .help("remove `scale`, or set the axis's `type` to `number`"));
    }
    Ok(axis_type)
}

/// Whether a layer's mark would take what it has on an axis for categories.
fn prefers_categories(layer: &BoundLayer<'_>, axis: Axis) -> bool {
    match layer.plan.roles[axis] {
        Role::Levels => true,
        Role::Category => layer.fields.on_axis(axis).all(has_few_numbers),
        _ => false,
    }
}

fn has_few_numbers(field: &Field) -> bool {
    let numbers = field.column.numbers().iter().copied();
    field.kind() != Kind::Date && distinct(numbers, MAX_NUMERIC_CATEGORIES).is_some()
}

/// The transform that all these plots state for an axis.
fn shared_transform(plots: &[BoundPlot<'_>], axis: Axis) -> Result<Transform, Problem> {
    let transform = transform_of(&plots[0].checked.axes[axis].spec)?;
    for plot in &plots[1..] {
        if transform_of(&plot.checked.axes[axis].spec)? != transform {
            let message = format!(
                "panels that share the {} axis have unlike scales",
                axis.name()
            );
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(plot.checked.span)
                .help("state the scale once, above `panels`"));
        }
    }
    Ok(transform)
}

/// The transform that an axis states. It fails on an option that belongs to another kind of scale.
fn transform_of(spec: &AxisSpec) -> Result<Transform, Problem> {
    let misplaced = |key: &str, scale: &str| {
        Problem::error(
            Code::UnusedOption,
            format!("`{key}` is for a {scale} scale"),
        )
        .help(format!("add `scale: {scale}`"))
    };

    let name = spec.scale.as_ref().map(|scale| scale.value);
    if name != Some(ScaleName::Log) {
        if let Some(base) = &spec.base {
            return Err(misplaced("base", "log").at(base.span));
        }
        if let Some(exponents) = &spec.exponents
            && exponents.value
        {
            return Err(misplaced("exponents", "log").at(exponents.span));
        }
    }
    if name != Some(ScaleName::Symlog)
        && let Some(threshold) = &spec.threshold
    {
        return Err(misplaced("threshold", "symlog").at(threshold.span));
    }

    let base = spec.base.as_ref().map(|base| base.value);
    let threshold = spec.threshold.as_ref().map(|threshold| threshold.0);
    Ok(Transform::new(name, base, threshold))
}
