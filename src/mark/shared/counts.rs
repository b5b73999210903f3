//! Counts in bins, shown by colour or by area, and the legends that explain them.

use schemars::JsonSchema;
use serde::Deserialize;

use super::legend;
use crate::base::number;
use crate::defaults::mark::count_ramp as defaults;
use crate::diagnostic::{Code, Problem, Spanned, limits};
use crate::guide::{Legend, LegendItem};
use crate::ir::Fragment;
use crate::layer::Layer;
use crate::page::{Color, Pt};
use crate::scale::{
    AxisKind, ColorRamp, DomainRequest, Gradient, Interval, Limits, SizeScale, Transform,
};
use crate::spec::{Palette, ScaleName};
use crate::text::RichText;
use crate::theme::Theme;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CountShow {
    #[default]
    Color,
    /// The area is in proportion to the count.
    Size,
}

/// What a mark's options say about the colours of counts.
#[derive(Clone, Copy, Default)]
pub(crate) struct CountColors<'a> {
    pub palette: Option<&'a Spanned<Palette>>,
    pub scale: Option<&'a Spanned<ScaleName>>,
}

impl CountColors<'_> {
    /// Fails if colours are stated though counts are not shown by colour. `cure` is the option
    /// that would show them so.
    pub fn check(self, are_shown: bool, cure: &str) -> Result<(), Problem> {
        let palette_span = self.palette.map(|palette| palette.span);
        let scale_span = self.scale.map(|scale| scale.span);
        if !are_shown && let Some(span) = palette_span.or(scale_span) {
            let message = "this option is for counts that are shown by colour";
            let help = format!("add `{cure}`, or remove it");
            return Err(Problem::error(Code::UnusedOption, message)
                .at(span)
                .help(help));
        }
        Ok(())
    }

    /// The colour scale for a range of `counts`. Its palette is by default made from the layer's
    /// colour.
    pub fn ramp(self, layer: &Layer<'_>, counts: Interval, has_fractions: bool) -> ColorRamp {
        let gradient = match self.palette {
            Some(palette) => Gradient::new(palette),
            None => Gradient::new(&tints_and_shades(
                layer.aesthetics.base().faded_color(),
                layer.theme,
            )),
        };
        let transform = Transform::new(self.scale.map(|scale| scale.value), None, None);
        let request = DomainRequest {
            range: counts,
            has_fractions,
            ..DomainRequest::default()
        };
        let title = legend::title(layer, "Count");
        ColorRamp::new(
            title,
            AxisKind::Number(transform),
            &request,
            Limits::default(),
            gradient,
        )
    }
}

/// A palette that runs from a pale tint of a colour, through the colour, to a deep shade of it.
fn tints_and_shades(color: Color, theme: &Theme) -> Palette {
    let palest = theme.tint(color, defaults::PALEST_TINT);
    let deep_end = theme.paper().contrasting();
    let is_already_deepest =
        color.contrasting() != deep_end && color.luminance() <= defaults::NEAR_BLACK;
    if is_already_deepest {
        return Palette::List(vec![palest, color]);
    }
    let middle = theme.tint(color, defaults::MIDDLE_TINT);
    let deepest = color.mixed(deep_end, defaults::DEEPEST_SHADE);
    Palette::List(vec![palest, middle, color, deepest])
}

/// Legend entries for a few round counts in a range, each drawn by `swatch`.
pub(crate) fn sample_items(counts: Interval, swatch: impl Fn(f64) -> Fragment) -> Vec<LegendItem> {
    if counts.is_empty() {
        return Vec::new();
    }
    let mut samples = SizeScale {
        title: RichText::default(),
        range: counts,
        largest: Pt::ZERO,
    }
    .samples();
    if counts.low >= 1.0 {
        for count in &mut samples {
            *count = count.round();
        }
        samples.dedup();
    }

    let mut items = Vec::new();
    for count in samples {
        items.push(LegendItem::new(
            RichText::plain(&number::readable(count)),
            swatch(count),
        ));
    }
    items
}

/// A legend of counts, under the layer's name if it has one.
pub(crate) fn count_legend(layer: &Layer<'_>, items: Vec<LegendItem>) -> Legend {
    Legend::from_items(legend::title(layer, "Count"), items)
}

/// Fails if a layer would have more bins than the limit. NaN, as from a width of zero, is too many.
pub(crate) fn check_bin_limit(layer: &Layer<'_>, bins: f64) -> Result<(), Problem> {
    let bins = if bins.is_nan() {
        usize::MAX
    } else {
        bins as usize
    };
    limits::BINS
        .check(bins)
        .map_err(|problem| problem.at(layer.span).help("ask for fewer or wider bins"))
}
