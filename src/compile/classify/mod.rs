//! Stage 3: decides whether each column is discrete or continuous, giving [`ClassifiedPlot`]s.
//!
//! Layers that share an axis agree on its type, and all layers agree on whether a column's colours
//! are groups or a ramp.

mod axis;
mod color;
mod unused;

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

pub(super) use axis::AxisType;
pub(super) use color::ramp_transform;

use self::color::DiscreteColors;
use super::bind::{BoundLayer, BoundPlot, Field, Fields};
use super::check::CheckedFigure;
use crate::data::{Categories, Kind};
use crate::diagnostic::{self, Problem, Report, Reported};
use crate::layer::Plan;
use crate::page::Xy;
use crate::scale::Transform;
use crate::spec::Channel;

pub(super) struct ClassifiedPlot<'a> {
    pub bound: &'a BoundPlot<'a>,
    pub axes: Xy<AxisType>,
    pub layers: Vec<ClassifiedLayer<'a>>,
}

pub(super) struct ClassifiedLayer<'a> {
    pub bound: &'a BoundLayer<'a>,
    pub fields: Fields<ScaledField<'a>>,
}

/// A field, and the kind of scale that it is shown on.
pub(super) struct ScaledField<'a> {
    field: &'a Field,
    pub scale: ScaleKind,
}

pub(super) enum ScaleKind {
    /// Numbers or dates. The mark is given those that this transform accepts.
    Continuous(Transform),
    /// The column's cells, read as categories.
    Discrete(Arc<Categories>),
}

impl<'a> ScaledField<'a> {
    fn continuous(field: &'a Field, transform: Transform) -> ScaledField<'a> {
        ScaledField {
            field,
            scale: ScaleKind::Continuous(transform),
        }
    }

    fn discrete(field: &'a Field) -> ScaledField<'a> {
        ScaledField {
            field,
            scale: ScaleKind::Discrete(field.column.categories()),
        }
    }

    /// The category of each row, if the scale is discrete.
    pub fn categories(&self) -> Option<&Categories> {
        match &self.scale {
            ScaleKind::Discrete(categories) => Some(categories),
            ScaleKind::Continuous(_) => None,
        }
    }

    pub fn is_continuous(&self) -> bool {
        matches!(self.scale, ScaleKind::Continuous(_))
    }
}

impl Deref for ScaledField<'_> {
    type Target = Field;

    fn deref(&self) -> &Field {
        self.field
    }
}

pub(super) fn classify<'a>(
    figure: &CheckedFigure,
    plots: &'a [BoundPlot<'a>],
    report: &mut Report,
) -> Result<Vec<ClassifiedPlot<'a>>, Reported> {
    let axes = axis::axis_types(plots, figure.shared_axes(), report);
    let layers = plots.iter().flat_map(|plot| &plot.layers);
    let are_numeric =
        diagnostic::all(layers.map(|layer| report.catch(check_numeric_channels(layer))));
    let axes = axes?;
    are_numeric?;
    let discrete_colors = DiscreteColors::find(plots, report);

    // Nothing is drawn of a spec that has an error, and all that can be found without drawing has
    // been by now.
    report.checkpoint()?;
    unused::warn_of_options_without_column(figure, plots, report);

    let mut classified = Vec::new();
    for (plot, axes) in plots.iter().zip(axes) {
        let mut layers = Vec::new();
        for bound in &plot.layers {
            layers.push(ClassifiedLayer {
                bound,
                fields: scaled_fields(bound, axes, &discrete_colors),
            });
        }
        classified.push(ClassifiedPlot {
            bound: plot,
            axes,
            layers,
        });
    }
    Ok(classified)
}

fn check_numeric_channels(layer: &BoundLayer<'_>) -> Result<(), Problem> {
    for channel in [Channel::Size, Channel::Weight] {
        if let Some(field) = layer.fields.get(channel)
            && field.kind() != Kind::Number
        {
            return Err(field
                .wrong_kind(&format!("`{}` needs numbers", channel.name()))
                .help("choose another column, or give its type under `types` in `data`"));
        }
    }
    Ok(())
}

fn scaled_fields<'a>(
    layer: &'a BoundLayer<'a>,
    axes: Xy<AxisType>,
    discrete_colors: &DiscreteColors<'_>,
) -> Fields<ScaledField<'a>> {
    let fields = &layer.fields;
    let mut channels = BTreeMap::new();
    for (&channel, field) in &fields.channels {
        let scaled = match (channel, fields.axis_of(channel)) {
            (_, Some(axis)) => match axes[axis] {
                AxisType::Category => ScaledField::discrete(field),
                continuous => ScaledField::continuous(field, continuous.transform()),
            },
            (Channel::Color, _) if discrete_colors.contains(field) => ScaledField::discrete(field),
            (Channel::Color, _) => ScaledField::continuous(field, ramp_transform(layer.checked)),
            // An area cannot be negative, any more than a root can.
            (Channel::Size, _) => ScaledField::continuous(field, Transform::Sqrt),
            (Channel::Weight, _) => ScaledField::continuous(field, Transform::Linear),
            _ => ScaledField::discrete(field),
        };
        if takes_every_number(&layer.plan, channel, &scaled.scale) {
            channels.insert(channel, ScaledField::continuous(field, Transform::Linear));
        } else {
            channels.insert(channel, scaled);
        }
    }

    let mut required = Vec::new();
    for field in &fields.required {
        required.push(match field.kind() {
            Kind::Text => ScaledField::discrete(field),
            _ => ScaledField::continuous(field, Transform::Linear),
        });
    }

    let facets = Xy::from_fn(|axis| fields.facets[axis].as_ref().map(ScaledField::discrete));
    Fields {
        channels,
        bounds_axis: fields.bounds_axis,
        facets,
        required,
    }
}

/// Whether a mark is given even the numbers that a channel's scale cannot show.
fn takes_every_number(plan: &Plan, channel: Channel, scale: &ScaleKind) -> bool {
    let is_summarized = plan.summarized.contains(&channel);
    match scale {
        ScaleKind::Discrete(_) => false,
        ScaleKind::Continuous(Transform::Log(_)) => is_summarized,
        ScaleKind::Continuous(_) => is_summarized || plan.summarized_unless_log.contains(&channel),
    }
}
