//! Scales from data values to colours, shapes, dashes and sizes.

use std::sync::Arc;

use super::ticks::multiples;
use super::{AxisKind, DomainRequest, Gradient, Interval, Levels, PositionScale, round_steps};
use crate::base::number;
use crate::page::{Color, Pt};
use crate::text::RichText;

/// One look for each level of a column.
#[derive(Clone, Debug)]
pub(crate) struct LevelScale<T> {
    pub column: String,
    pub title: RichText,
    pub levels: Arc<Levels>,
    pub outputs: Vec<T>,
    /// For each level, which shape and dash go with its colour.
    pub variants: Vec<usize>,
    /// Whether the user chose the looks.
    pub is_chosen: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum ColorScale {
    Levels(LevelScale<Color>),
    Ramp(ColorRamp),
}

/// Colour for numbers or dates.
#[derive(Clone, Debug)]
pub(crate) struct ColorRamp {
    pub title: RichText,
    /// The axis of the key.
    pub scale: Arc<PositionScale>,
    pub gradient: Gradient,
    /// The spaced value at the middle of the gradient, if it is pinned.
    pub center: Option<f64>,
    /// The ends that the spec states.
    pub explicit: [Option<f64>; 2],
}

impl ColorRamp {
    /// Finer steps cannot be seen, and each is a symbol of its own in the file.
    pub const STEPS: usize = 64;

    pub fn new(
        title: RichText,
        kind: AxisKind,
        request: &DomainRequest,
        explicit: [Option<f64>; 2],
        gradient: Gradient,
    ) -> ColorRamp {
        let scale = PositionScale {
            has_margin: [false; 2],
            ..PositionScale::new(kind, request, explicit)
        };
        ColorRamp {
            title,
            scale: Arc::new(scale),
            gradient,
            center: None,
            explicit,
        }
    }

    /// This ramp over other values, such as the means of those that it was made for.
    pub fn fitted_to(&self, values: &[f64]) -> ColorRamp {
        let (kind, gradient) = (self.scale.kind.clone(), self.gradient.clone());
        let request = DomainRequest::of(values, &kind);
        ColorRamp {
            center: self.center,
            ..ColorRamp::new(self.title.clone(), kind, &request, self.explicit, gradient)
        }
    }

    /// Which of the [`Self::STEPS`] a value falls in.
    pub fn step(&self, value: f64) -> usize {
        ((self
            .scale
            .domain
            .share(self.scale.kind.transform().forward(value))
            * Self::STEPS as f64) as usize)
            .min(Self::STEPS - 1)
    }

    pub fn color_of_step(&self, step: usize) -> Color {
        let (domain, share) = (self.scale.domain, step as f64 / (Self::STEPS - 1) as f64);
        // Equal distances from the centre get equal strengths.
        let reach = |center: f64| {
            (domain.high - center)
                .abs()
                .max((center - domain.low).abs())
        };
        self.gradient.at(self.center.map_or(share, |center| {
            0.5 + 0.5 * (domain.at(share) - center) / reach(center)
        }))
    }

    pub fn color(&self, value: f64) -> Color {
        self.color_of_step(self.step(value))
    }
}

/// Area in proportion to value.
#[derive(Clone, Debug)]
pub(crate) struct SizeScale {
    pub title: RichText,
    pub range: Interval,
    /// The diameter for the greatest value.
    pub largest: Pt,
}

impl SizeScale {
    /// Rounded to a twentieth of a point, so that like symbols are shared; never too small to see.
    pub fn diameter(&self, value: f64) -> Pt {
        let exact = self.largest
            * if self.range.high > 0.0 {
                (value / self.range.high).sqrt()
            } else {
                0.0
            };
        Pt((exact.0 * 20.0).round() / 20.0).max(Pt(0.7))
    }

    /// A few round values for the key, rising.
    pub fn samples(&self) -> Vec<f64> {
        let Interval { low, high } = self.range;
        let round: Vec<f64> = [high / 100.0, high]
            .into_iter()
            .flat_map(round_steps)
            .filter(|(digits, _)| *digits != 25)
            .map(|(digits, exponent)| number::decimal(digits, exponent))
            .collect();
        let at_most = |limit: f64| {
            round
                .iter()
                .copied()
                .filter(|value| *value <= limit)
                .fold(0.0, f64::max)
        };
        let mut samples: Vec<f64> = [30.0, 8.0, 2.0, 1.0]
            .map(|divisor| at_most(at_most(high) / divisor))
            .into_iter()
            .filter(|value| *value >= low && *value > 0.0)
            .collect();
        if samples.len() < 3 {
            let evenly = round_steps(high - low)
                .filter(|(digits, _)| *digits != 25)
                .map(|step| multiples(self.range, step));
            let ends = || {
                [low, high]
                    .map(|value| number::significant(value, 3))
                    .to_vec()
            };
            samples = evenly
                .filter(|values| (3..=5).contains(&values.len()))
                .min_by_key(Vec::len)
                .unwrap_or_else(ends);
            if low > 0.0 && low * 2.0 < samples[0] {
                samples.insert(0, number::significant(low, 2));
            }
        }
        samples.dedup();
        samples
    }
}
