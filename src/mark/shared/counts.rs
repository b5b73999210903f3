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
use crate::spec::{Channel, Palette, ScaleName};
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

/// Writes the counts of one legend alike: "5000" on its own, but "5,000" beside "10,000".
#[derive(Clone, Copy)]
pub(crate) struct CountFormat {
    groups_thousands: bool,
}

impl CountFormat {
    /// The format for counts of which this is the greatest.
    pub fn up_to(max_count: f64) -> CountFormat {
        CountFormat {
            groups_thousands: number::readable(max_count).contains(','),
        }
    }

    pub fn write(self, count: f64) -> String {
        let numeral = number::readable(count).replace(',', "");
        number::typeset(&numeral, self.groups_thousands)
    }
}

/// Legend entries for a few round counts in a range, each drawn by `swatch`.
/// Sizes stop shrinking: every count up to `floor` has the least
/// size. If a bin is that small, the first entry gives the range, as in "≤ 36".
pub(crate) fn size_items(
    counts: Interval,
    floor: f64,
    swatch: impl Fn(f64) -> Fragment,
) -> Vec<LegendItem> {
    /// A sample that is not this many times the floor would look like the least size.
    const MIN_RATIO_TO_FLOOR: f64 = 1.5;

    if counts.is_empty() {
        return Vec::new();
    }
    let has_floor = counts.low <= floor;
    let mut samples = round_counts(counts);
    if has_floor {
        samples.retain(|&count| count >= floor * MIN_RATIO_TO_FLOOR);
    }
    let format = CountFormat::up_to(samples.last().copied().unwrap_or(floor));

    let mut items = Vec::new();
    if has_floor {
        let label = floor_label(counts.low, floor, format);
        items.push(LegendItem::new(RichText::plain(&label), swatch(counts.low)));
    }
    for count in samples {
        let label = format.write(count);
        items.push(LegendItem::new(RichText::plain(&label), swatch(count)));
    }
    items
}

/// A few round counts in a range, in rising order.
fn round_counts(counts: Interval) -> Vec<f64> {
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
    samples
}

/// The label of the size that the counts from `least` to `floor` share.
fn floor_label(least: f64, floor: f64, format: CountFormat) -> String {
    /// The digits of a floor among counts that are not whole.
    const DIGITS: usize = 3;

    let is_whole = least.fract() == 0.0 && least >= 1.0;
    let greatest = if is_whole {
        floor.floor()
    } else {
        number::significant(floor, DIGITS)
    };
    if greatest == least {
        return format.write(least);
    }
    format!("≤ {}", format.write(greatest))
}

/// The legend entry for the points of the bins that hold less than `min_count`.
pub(crate) fn sparse_item(
    layer: &Layer<'_>,
    min_count: f64,
    format: CountFormat,
    swatch: Fragment,
) -> LegendItem {
    // A weighted row is not one observation, so only its bin's count is known from the picture.
    let mut facets = layer.facets.iter();
    let is_weighted = facets.any(|rows| {
        let weights = rows.get(Channel::Weight).unwrap_or_default();
        weights.iter().any(|&weight| weight != 1.0)
    });
    let label = if is_weighted {
        format!("under {}", format.write(min_count))
    } else {
        "single".to_owned()
    };
    LegendItem::new(RichText::plain(&label), swatch)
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
