//! Scales from data values to colours: one for each level, or a ramp for numbers and dates.

use std::sync::Arc;

use super::{AxisKind, DomainRequest, Gradient, LevelScale, Limits, PositionScale};
use crate::page::Color;
use crate::text::RichText;

/// The scale of a colour channel.
#[derive(Clone, Debug)]
pub(crate) enum ColorScale {
    Levels(LevelScale<Color>),
    Ramp(ColorRamp),
}

/// A continuous colour scale, for numbers or dates.
///
/// Ramps whose `Debug` text is the same share one colour bar, so every field counts towards that.
#[derive(Clone, Debug)]
pub(crate) struct ColorRamp {
    pub title: RichText,
    /// The domain and the transform, which are also the axis of the colour bar.
    pub scale: Arc<PositionScale>,
    pub gradient: Gradient,
    /// The transformed value at the middle of a diverging gradient, if the spec gives one.
    pub center: Option<f64>,
    /// The ends that the spec gives, which [`ColorRamp::fitted_to`] keeps.
    pub explicit: Limits,
}

impl ColorRamp {
    /// The number of distinct colours. Finer steps cannot be seen, and each is a symbol of its own
    /// in the file.
    pub const STEPS: usize = 64;

    /// A ramp over what `request` asks for, but for the ends that `limits` fixes.
    pub fn new(
        title: RichText,
        kind: AxisKind,
        request: &DomainRequest,
        limits: Limits,
        gradient: Gradient,
    ) -> ColorRamp {
        let scale = PositionScale::new(kind, request, limits).without_margins();
        ColorRamp {
            title,
            scale: Arc::new(scale),
            gradient,
            center: None,
            explicit: limits,
        }
    }

    /// This ramp over other values, such as the means of those that it was made for.
    pub fn fitted_to(&self, values: &[f64]) -> ColorRamp {
        let kind = self.scale.kind.clone();
        let request = DomainRequest::of(values, &kind);
        let scale = PositionScale::new(kind, &request, self.explicit).without_margins();
        ColorRamp {
            scale: Arc::new(scale),
            ..self.clone()
        }
    }

    /// The colour of a data value.
    pub fn color(&self, value: f64) -> Color {
        self.color_of_step(self.step(value))
    }

    /// Which of the [`Self::STEPS`] a value falls in. One outside the domain takes the nearer end.
    pub fn step(&self, value: f64) -> usize {
        let transformed = self.scale.kind.transform().forward(value);
        let fraction = self.scale.domain.fraction(transformed);
        let step = (fraction * Self::STEPS as f64) as usize;
        step.min(Self::STEPS - 1)
    }

    pub fn color_of_step(&self, step: usize) -> Color {
        let fraction = step as f64 / (Self::STEPS - 1) as f64;
        let Some(center) = self.center else {
            return self.gradient.at(fraction);
        };

        // Equal distances from the centre get equal strengths, so only the further end of the
        // domain reaches an end of the gradient.
        let domain = self.scale.domain;
        let above = (domain.high - center).abs();
        let below = (center - domain.low).abs();
        let offset = domain.at(fraction) - center;
        self.gradient.at(0.5 + 0.5 * offset / above.max(below))
    }
}
