//! Counts in bins, shown by colour or by area, and the keys that explain them.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Group, Layer};
use crate::base::number;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::page::{Color, Pt};
use crate::scale::{AxisKind, ColorRamp, DomainRequest, Gradient, Interval, SizeScale, Transform};
use crate::spec::{Palette, ScaleName};
use crate::text::RichText;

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
    /// Fails if colours are stated where counts are not shown by colour. `cure` is the option that would do so.
    pub fn check(self, are_shown: bool, cure: &str) -> Result<(), Problem> {
        match self
            .palette
            .map(|palette| palette.span)
            .or(self.scale.map(|scale| scale.span))
        {
            Some(span) if !are_shown => Err(Problem::error(
                Code::UnusedOption,
                "this option is for counts that are shown by colour",
            )
            .at(span)
            .help(format!("add `{cure}`, or remove it"))),
            _ => Ok(()),
        }
    }
}

impl Layer<'_> {
    /// The layer's one colour.
    pub fn color(&self) -> Color {
        let appearance = self.aesthetics.of(Group::default());
        appearance.color.faded(appearance.opacity)
    }

    /// A ramp from a tint of the layer's colour to a shade of it, unless a palette is stated.
    pub fn count_ramp(
        &self,
        counts: Interval,
        has_fractions: bool,
        colors: CountColors<'_>,
    ) -> ColorRamp {
        let (theme, base) = (self.theme, self.color());
        let deepest = base.mixed(theme.paper().contrasting(), 0.5);
        let shades = if base.contrasting() == theme.paper().contrasting() || base.luminance() > 0.03
        {
            vec![theme.tint(base, 0.55), base, deepest]
        } else {
            vec![base]
        };
        let own = Palette::List([vec![theme.tint(base, 0.14)], shades].concat());
        let kind = AxisKind::Number(Transform::new(
            colors.scale.map(|scale| scale.value),
            None,
            None,
        ));
        let request = DomainRequest {
            range: counts,
            has_fractions,
            ..DomainRequest::default()
        };
        ColorRamp::new(
            self.key_title("Count"),
            kind,
            &request,
            [None; 2],
            Gradient::new(colors.palette.map_or(&own, |palette| palette)),
        )
    }

    /// A key of a few round counts, each drawn by `swatch`.
    pub fn count_key(
        &self,
        counts: Interval,
        swatch: impl Fn(f64) -> Fragment,
    ) -> Vec<(RichText, Fragment)> {
        let mut samples = if counts.is_empty() {
            Vec::new()
        } else {
            SizeScale {
                title: RichText::default(),
                range: counts,
                largest: Pt::ZERO,
            }
            .samples()
        };
        if counts.low >= 1.0 {
            samples.iter_mut().for_each(|count| *count = count.round());
            samples.dedup();
        }
        samples
            .into_iter()
            .map(|count| (RichText::plain(&number::readable(count)), swatch(count)))
            .collect()
    }

    pub fn count_listing(&self, entries: Vec<(RichText, Fragment)>) -> Legend {
        Legend::listing(self.key_title("Count"), entries)
    }

    /// Whether counts may lie between whole numbers.
    pub fn has_fractional_counts(&self) -> bool {
        self.weight_type != crate::spec::WeightType::Frequency
    }
}
