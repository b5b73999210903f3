//! The scales of colour, shape, dash and size. They span the figure, so that a group looks the same
//! in every panel.

mod catalog;
mod color;
mod names;
mod titles;

use std::collections::BTreeMap;
use std::sync::Arc;

use self::catalog::{ColumnCatalog, title};
use self::color::ColorScales;
use super::levels::FieldUse;
use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::defaults::symbol as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::draw::{DASHES, SHAPES};
use crate::layer::{Aesthetics, GroupLevels};
use crate::page::Color;
use crate::scale::{ColorScale, LevelScale, SizeScale};
use crate::spec::{Channel, Dash, LevelSpec, Named, Shape};
use crate::theme::Theme;

/// Makes the scales of a figure's layers.
pub(super) struct AestheticScales<'a> {
    plots: &'a [SelectedPlot<'a>],
    theme: &'a Theme,
    catalog: ColumnCatalog<'a>,
    colors: ColorScales<'a>,
}

/// The scale of each channel of one layer.
struct ChannelScales {
    color: Option<ColorScale>,
    shape: Option<LevelScale<Shape>>,
    dash: Option<LevelScale<Dash>>,
    size: Option<SizeScale>,
    group: Option<GroupLevels>,
}

/// Which colours of the theme's palette a plot has given out. Each column starts after the last, so
/// that no colour has two meanings.
#[derive(Default)]
struct PaletteUse<'a> {
    first_color_of: BTreeMap<&'a str, usize>,
    taken: usize,
}

impl<'a> AestheticScales<'a> {
    pub fn new(
        plots: &'a [SelectedPlot<'a>],
        theme: &'a Theme,
        project_colors: Option<&'a Named<Named<Color>>>,
    ) -> Self {
        AestheticScales {
            plots,
            theme,
            catalog: ColumnCatalog::new(plots),
            colors: ColorScales {
                theme,
                project_colors,
            },
        }
    }

    /// The aesthetics of each layer of a plot.
    pub fn of_plot(
        &mut self,
        plot: &'a SelectedPlot<'a>,
        report: &mut Report,
    ) -> Result<Vec<Aesthetics>, Reported> {
        let mut palette = PaletteUse::default();
        let mut scales = Vec::new();
        for layer in &plot.layers {
            scales.push(self.of_layer(layer, &mut palette, report)?);
        }

        // Named layers take the colours that the channels have left.
        let mut aesthetics = Vec::new();
        for (layer, scales) in plot.layers.iter().zip(scales) {
            let name = names::of_layer(layer, self.plots);
            let column_on = |channel: Channel| Some(layer.fields.get(channel)?.name.value.clone());
            aesthetics.push(Aesthetics {
                color: scales.color.map(Arc::new),
                shape: scales.shape.map(Arc::new),
                dash: scales.dash.map(Arc::new),
                size: scales.size.map(Arc::new),
                size_column: column_on(Channel::Size),
                color_column: column_on(Channel::Color),
                group: scales.group,
                cleared: layer.checked.cleared.clone(),
                style: layer.checked.spec.style.clone().unwrap_or_default(),
                default_color: names::default_color(name.as_ref(), plot, palette.taken, self.theme),
                name,
                covers_data: false,
            });
        }
        titles::unify(&mut aesthetics, plot, self.plots, report);
        Ok(aesthetics)
    }

    fn of_layer(
        &mut self,
        layer: &'a SelectedLayer<'a>,
        palette: &mut PaletteUse<'a>,
        report: &mut Report,
    ) -> Result<ChannelScales, Reported> {
        let shown = |channel: Channel| {
            layer
                .fields
                .get(channel)
                .map(|field| FieldUse { layer, field })
        };
        let specs = &layer.checked.channels;

        let color = shown(Channel::Color).map(|shown| self.color(shown, palette, report));
        let group = shown(Channel::Group).map(|shown| GroupLevels {
            column: shown.field.name.value.clone(),
            levels: self.catalog.levels(shown, report),
        });
        Ok(ChannelScales {
            color: color.transpose()?,
            shape: self.cycled(
                layer,
                Channel::Shape,
                specs.shape.as_deref(),
                &SHAPES,
                report,
            )?,
            dash: self.cycled(layer, Channel::Dash, specs.dash.as_deref(), &DASHES, report)?,
            size: shown(Channel::Size).map(|shown| self.size(shown)),
            group,
        })
    }

    fn color(
        &mut self,
        shown: FieldUse<'a>,
        palette: &mut PaletteUse<'a>,
        report: &mut Report,
    ) -> Result<ColorScale, Reported> {
        let first = *palette
            .first_color_of
            .entry(&shown.field.name)
            .or_insert(palette.taken);
        let scale = self.colors.scale(shown, first, &mut self.catalog, report)?;
        if let ColorScale::Levels(scale) = &scale {
            palette.taken = palette.taken.max(first + scale.levels.len());
        }
        Ok(scale)
    }

    /// The scale of shape or dash, whose levels take the few `choices` in turn.
    fn cycled<T: Copy>(
        &mut self,
        layer: &'a SelectedLayer<'a>,
        channel: Channel,
        spec: Option<&LevelSpec<T>>,
        choices: &[T],
        report: &mut Report,
    ) -> Result<Option<LevelScale<T>>, Reported> {
        let Some(field) = layer.fields.get(channel) else {
            return Ok(None);
        };
        let label = spec.and_then(|spec| spec.label.as_ref());
        let explicit = spec.and_then(|spec| spec.values.as_ref());
        let scale = self.catalog.discrete_scale(
            FieldUse { layer, field },
            label,
            explicit,
            |_| choices.to_vec(),
            report,
        )?;

        if scale.levels.len() > choices.len() && explicit.is_none() {
            let message = format!(
                "{} has {} levels, so some share one of the {} looks of `{}`",
                quoted(&field.name),
                scale.levels.len(),
                choices.len(),
                channel.name()
            );
            let help = "use `facet`, or `group` if they need no key";
            report.add(
                Problem::warning(Code::ManyLevels, message)
                    .at(field.name.span)
                    .help(help),
            );
        }
        Ok(Some(scale))
    }

    /// The scale of size. By default its symbols are smaller where they are many.
    fn size(&self, FieldUse { layer, field }: FieldUse<'_>) -> SizeScale {
        let uses = self.catalog.uses(&field.name, &[Channel::Size]);
        let rows = uses
            .iter()
            .map(|shown| shown.layer.selection.kept_count)
            .max()
            .unwrap_or(0);
        let step = defaults::BUBBLE_SIZES
            .iter()
            .find(|step| rows < step.below_rows);
        let default_largest = step.map_or(defaults::SMALLEST_BUBBLE, |step| step.diameter);

        let spec = layer.checked.channels.size.as_deref();
        SizeScale {
            title: title(spec.and_then(|spec| spec.label.as_ref()), field),
            range: self.catalog.range(&field.name, Channel::Size),
            largest: spec
                .and_then(|spec| spec.largest)
                .map_or(default_largest, |largest| largest.0),
        }
    }
}
