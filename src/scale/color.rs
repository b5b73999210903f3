//! Scales from data values to colours: one for each level, or a ramp for numbers and dates.

use std::fmt;
use std::sync::Arc;

use super::{AxisKind, DomainRequest, Ends, Gradient, Interval, LevelScale, Limits, PositionScale};
use crate::base::{calendar, number};
use crate::diagnostic::{Code, Problem, Report, Span};
use crate::page::Color;
use crate::text::RichText;

/// The scale of a colour channel.
#[derive(Clone, Debug)]
pub(crate) enum ColorScale {
    Levels(LevelScale<Color>),
    Ramp(ColorRamp),
}

/// A continuous colour scale, for numbers or dates.
#[derive(Clone)]
pub(crate) struct ColorRamp {
    pub title: RichText,
    /// The domain and the transform, which are also the axis of the colour bar.
    pub scale: Arc<PositionScale>,
    pub gradient: Gradient,
    /// The transformed value at the middle of a diverging gradient, if the spec gives one.
    pub center: Option<f64>,
    /// The ends that the spec gives, which [`ColorRamp::fitted_to`] keeps.
    pub explicit: Limits,
    /// Where the spec gives those ends.
    pub domain_span: Option<Span>,
    /// The range of the values that it colours, in data units. It may pass the domain.
    pub values: Interval,
    /// Whether a layer of another mark shows the same column by colour.
    pub is_shared: bool,
}

/// Ramps whose `Debug` text is the same share one colour bar, so it leaves out their `values`.
impl fmt::Debug for ColorRamp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ColorRamp")
            .field("title", &self.title)
            .field("scale", &self.scale)
            .field("gradient", &self.gradient)
            .field("center", &self.center)
            .field("explicit", &self.explicit)
            .finish_non_exhaustive()
    }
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
            domain_span: None,
            values: all_values(request),
            is_shared: false,
        }
    }

    /// This ramp over other values, such as the means of those that it was made for.
    pub fn fitted_to(&self, values: &[f64]) -> ColorRamp {
        let kind = self.scale.kind.clone();
        let request = DomainRequest::of(values, &kind);
        let scale = PositionScale::new(kind, &request, self.explicit).without_margins();
        ColorRamp {
            scale: Arc::new(scale),
            values: all_values(&request),
            ..self.clone()
        }
    }

    /// The colour of a data value.
    pub fn color(&self, value: f64) -> Color {
        self.color_of_step(self.step(value))
    }

    /// Which of the [`Self::STEPS`] a value falls in. One outside the domain takes the nearer end.
    pub fn step(&self, value: f64) -> usize {
        let step = (self.fraction(value) * Self::STEPS as f64) as usize;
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

    /// How far along the domain a data value is: 0 at the low end and 1 at the high end.
    fn fraction(&self, value: f64) -> f64 {
        let transformed = self.scale.kind.transform().forward(value);
        self.scale.domain.fraction(transformed)
    }
}

/// Values beyond the domain.
impl ColorRamp {
    /// Whether each end's colour also stands for values beyond that end.
    pub fn clipped_ends(&self) -> Ends<bool> {
        // A correlation of 1.0000000000000002 is not beyond 1.
        const ROUNDING: f64 = 1e-9;
        Ends {
            low: self.fraction(self.values.low) < -ROUNDING,
            high: self.fraction(self.values.high) > 1.0 + ROUNDING,
        }
    }

    /// A value as a message or an end of the colour bar writes it.
    pub fn write(&self, value: f64) -> String {
        match self.scale.kind {
            AxisKind::Date => calendar::iso(value),
            _ => number::readable(value),
        }
    }

    /// The note that an explicit domain gives some values the colour of its nearer end.
    pub fn out_of_view_note(&self) -> Option<Problem> {
        let span = self.domain_span?;
        let clipped = self.clipped_ends();
        let mut extremes = Vec::new();
        if clipped.low && self.explicit.low.is_some() {
            extremes.push(format!("down to {}", self.write(self.values.low)));
        }
        if clipped.high {
            extremes.push(format!("up to {}", self.write(self.values.high)));
        }
        if extremes.is_empty() {
            return None;
        }

        let message = format!(
            "values {} lie outside the colour domain, and have the colour of its nearer end",
            extremes.join(" and ")
        );
        let note = Problem::note(Code::OutOfView, message).at(span);
        Some(note.help("widen the `domain`, or leave an end to the data with `null`"))
    }

    /// Reports all the values that have the colour of an end, for the mark that is named at `span`.
    pub fn report_clipping(&self, span: Span, report: &mut Report) {
        if let Some(note) = self.out_of_view_note() {
            report.add(note);
        }
        if let Some(warning) = self.off_scale_warning() {
            report.add(warning.at(span));
        }
    }

    /// The warning that some value has no place on a log or sqrt scale.
    fn off_scale_warning(&self) -> Option<Problem> {
        let transform = self.scale.kind.transform();
        if self.values.is_empty() || transform.accepts(self.values.low) {
            return None;
        }
        let message = format!(
            "a {} scale of colour cannot show {}, which has the colour of its low end",
            transform.name(),
            self.write(self.values.low)
        );
        let warning = Problem::warning(Code::OutsideScale, message);
        Some(warning.help("`scale: symlog` shows zero and negative values"))
    }
}

/// The range of a request, with the values that its scale cannot show.
fn all_values(request: &DomainRequest) -> Interval {
    request.range.union(Interval::of(request.off_scale))
}
