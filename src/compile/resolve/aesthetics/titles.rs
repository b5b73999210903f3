//! The titles of a plot's legends. A `label` on any channel that shows a column titles the column.

use std::sync::Arc;

use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::Aesthetics;
use crate::page::Color;
use crate::scale::ColorScale;
use crate::spec::{Channel, Markup};
use crate::text::RichText;

/// The channels that have legends.
const CHANNELS: [Channel; 4] = [Channel::Color, Channel::Shape, Channel::Dash, Channel::Size];

/// A column on one channel of one layer.
struct Shown<'a> {
    layer: usize,
    channel: Channel,
    column: &'a str,
    label: Option<&'a Markup>,
    has_levels: bool,
    /// The colours of the levels, if this channel gives them.
    colors: Option<Vec<Color>>,
}

impl Shown<'_> {
    /// Whether one list of levels explains both.
    fn shares_legend_with(&self, other: &Shown<'_>) -> bool {
        let have_unlike_colors =
            self.colors.is_some() && other.colors.is_some() && self.colors != other.colors;
        self.column == other.column && self.has_levels && other.has_levels && !have_unlike_colors
    }
}

/// Gives the scales of each layer of `plot` the titles that other channels state for their columns.
pub(super) fn unify(
    aesthetics: &mut [Aesthetics],
    plot: &SelectedPlot<'_>,
    plots: &[SelectedPlot<'_>],
    report: &mut Report,
) {
    let all = shown_in(plot, aesthetics);
    for shown in &all {
        let of_legend = all
            .iter()
            .filter(|other| shown.shares_legend_with(other))
            .find_map(|other| other.label);
        if let (Some(own), Some(first)) = (shown.label, of_legend)
            && own.value != first.value
        {
            report.add(second_label_warning(shown.column, first, own));
        }

        // Numbers of one name may be other quantities in another plot, but levels are shared.
        let mut label = of_legend.or(shown.label);
        label = label.or_else(|| stated_in(plot, shown.column));
        if shown.has_levels {
            label = label.or_else(|| plots.iter().find_map(|plot| stated_in(plot, shown.column)));
        }
        if let Some(label) = label {
            let title = RichText::markup(label);
            set_title(&mut aesthetics[shown.layer], shown.channel, title);
        }
    }
}

fn shown_in<'a>(plot: &'a SelectedPlot<'_>, aesthetics: &[Aesthetics]) -> Vec<Shown<'a>> {
    let mut all = Vec::new();
    for (index, (layer, aesthetics)) in plot.layers.iter().zip(aesthetics).enumerate() {
        for channel in CHANNELS {
            let Some(column) = column_on(layer, channel) else {
                continue;
            };
            let colors = match channel {
                Channel::Color => aesthetics.color_levels(),
                _ => None,
            };
            all.push(Shown {
                layer: index,
                channel,
                column,
                label: layer.checked.channels.legend_label(channel),
                has_levels: aesthetics.levels(channel).is_some(),
                colors: colors.map(|scale| scale.outputs.clone()),
            });
        }
    }
    all
}

fn column_on<'a>(layer: &'a SelectedLayer<'_>, channel: Channel) -> Option<&'a str> {
    Some(layer.fields.get(channel)?.name.as_str())
}

/// The first label that a plot states for the legend of a column.
fn stated_in<'a>(plot: &'a SelectedPlot<'_>, column: &str) -> Option<&'a Markup> {
    for layer in &plot.layers {
        for channel in CHANNELS {
            if column_on(layer, channel) == Some(column)
                && let Some(label) = layer.checked.channels.legend_label(channel)
            {
                return Some(label);
            }
        }
    }
    None
}

fn set_title(aesthetics: &mut Aesthetics, channel: Channel, title: RichText) {
    let Aesthetics {
        color,
        shape,
        dash,
        size,
        ..
    } = aesthetics;
    let own = match channel {
        Channel::Color => color.as_mut().map(|scale| match Arc::make_mut(scale) {
            ColorScale::Levels(scale) => &mut scale.title,
            ColorScale::Ramp(ramp) => &mut ramp.title,
        }),
        Channel::Shape => shape.as_mut().map(|scale| &mut Arc::make_mut(scale).title),
        Channel::Dash => dash.as_mut().map(|scale| &mut Arc::make_mut(scale).title),
        Channel::Size => size.as_mut().map(|scale| &mut Arc::make_mut(scale).title),
        _ => None,
    };
    if let Some(own) = own {
        *own = title;
    }
}

fn second_label_warning(column: &str, first: &Markup, second: &Markup) -> Problem {
    let message = format!(
        "{} has one legend, which is already titled {}",
        quoted(column),
        quoted(first)
    );
    Problem::warning(Code::UnusedOption, message)
        .at(second.span)
        .help("state the `label` once")
}
