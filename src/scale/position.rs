//! A position scale before layout: its domain, its margins and its rule for ticks.
//!
//! The domain comes from the layers' [`DomainRequest`] and the spec's [`Limits`]. It always has a
//! length, even if there are no data or only one value.

use std::sync::Arc;

use super::{
    AxisKind, DomainRequest, Ends, Format, Interval, Levels, Limits, PageScale, TickRule, Transform,
};
use crate::base::calendar;
use crate::defaults::scale::{MAX_MARGIN, MIN_MARGIN};
use crate::page::Pt;
use crate::text::RichText;

/// The scale of one axis, which does not yet know its place on the page.
#[derive(Clone, Debug)]
pub(crate) struct PositionScale {
    pub kind: AxisKind,
    /// The transformed values at the two ends, inside any margin. Never empty or a single value.
    pub domain: Interval,
    /// Whether the low and the high end have a margin between the data and the frame.
    pub has_margin: Ends<bool>,
    /// Whether values rise leftward or downward.
    pub is_reversed: bool,
    /// Whether ticks keep to whole numbers or whole days, as the data do.
    pub is_whole: bool,
    pub ticks: TickRule,
    /// Whether a mark chose the ticks.
    pub has_own_ticks: bool,
    /// The few dates at which bars or their like stand, which may get the ticks.
    pub slots: Vec<f64>,
    /// The spec's format for tick labels.
    pub format: Option<Format>,
    pub has_grid: bool,
    /// The title of the opposite side of a log axis, if that is labelled with the exponents.
    pub exponents_title: Option<RichText>,
}

impl PositionScale {
    /// A scale that shows what `request` asks for, but for the ends that `limits` fixes.
    pub fn new(kind: AxisKind, request: &DomainRequest, limits: Limits) -> PositionScale {
        let domain = match kind.levels() {
            Some(levels) => category_domain(levels, request, limits),
            None => continuous_domain(&kind, request, limits),
        };

        // An end has no margin if it is explicit or flush. A category's band has room of its own.
        let range = request.range;
        let is_continuous = kind.levels().is_none();
        let is_flush = |end: f64| request.flush.contains(&end) && range.low < range.high;
        let has_margin = Ends {
            low: is_continuous && limits.low.is_none() && !is_flush(range.low),
            high: is_continuous && limits.high.is_none() && !is_flush(range.high),
        };

        // Explicit limits may be too close together to have whole ticks between them.
        let has_whole_data = !request.has_fractions && !range.is_empty();
        let has_room_for_whole = limits == Limits::NONE || domain.length() >= 2.0 * kind.unit();

        let ticks = match &request.ticks {
            Some(values) => TickRule::At(values.clone()),
            None => TickRule::Round(None),
        };
        PositionScale {
            kind,
            domain,
            has_margin,
            is_reversed: false,
            is_whole: has_whole_data && has_room_for_whole,
            ticks,
            has_own_ticks: request.ticks.is_some(),
            slots: request.slots.few().to_vec(),
            format: None,
            has_grid: request.ticks.is_some(),
            exponents_title: None,
        }
    }

    /// This scale with its domain reaching both sides of the frame.
    pub fn without_margins(self) -> PositionScale {
        PositionScale {
            has_margin: Ends::both(false),
            ..self
        }
    }

    /// Puts the scale between two sides of a frame: left and right, or bottom and top. Marks reach
    /// `overhang` past the ends of the domain.
    pub fn on_page(self: &Arc<Self>, sides: Ends<Pt>, overhang: Ends<Pt>) -> PageScale {
        PageScale::new(Arc::clone(self), sides, overhang)
    }

    /// The margin in a frame of this length, where no mark reaches further.
    pub fn min_margin(frame: Pt) -> Pt {
        frame * MIN_MARGIN
    }

    /// The margins in a frame of this length, where marks reach `overhang` past their values.
    pub(super) fn margins(&self, frame: Pt, overhang: Ends<Pt>) -> Ends<Pt> {
        let bounded = |overhang: Pt| overhang.clamp(frame * MIN_MARGIN, frame * MAX_MARGIN);
        let mut margins = Ends::default();
        if self.has_margin.low {
            margins.low = bounded(overhang.low);
        }
        if self.has_margin.high {
            margins.high = bounded(overhang.high);
        }
        margins
    }

    /// The length between the margins of a frame.
    pub fn inner_length(&self, frame: Pt, overhang: Ends<Pt>) -> Pt {
        let margins = self.margins(frame, overhang);
        frame - (margins.low + margins.high)
    }

    /// The length of the frame that has `inner` between its margins.
    pub fn frame_length(&self, inner: Pt, overhang: Ends<Pt>) -> Pt {
        // The margins depend on the frame, so this iterates to a fixed point. Each round leaves
        // at most 2 × `MAX_MARGIN` of the error.
        const ROUNDS: usize = 100;

        let mut frame = inner;
        for _ in 0..ROUNDS {
            let margins = self.margins(frame, overhang);
            frame = inner + (margins.low + margins.high);
        }
        frame
    }
}

/// The domain of a category axis, on which each level has a band of width 1 around its index.
fn category_domain(levels: &Levels, request: &DomainRequest, limits: Limits) -> Interval {
    let bands = Interval {
        low: -0.5,
        high: levels.len().max(1) as f64 - 0.5,
    };
    let data = bands.union(request.range);
    Interval {
        low: limits.low.map_or(data.low, |level| level - 0.5),
        high: limits.high.map_or(data.high, |level| level + 0.5),
    }
}

/// The domain of a number or date axis, in transformed values.
fn continuous_domain(kind: &AxisKind, request: &DomainRequest, limits: Limits) -> Interval {
    let forward = |value: f64| kind.transform().forward(value);
    let data = request.range.mapped(forward).or(Interval::UNIT);
    let low = limits.low.map(forward);
    let high = limits.high.map(forward);

    // An end that follows the data must not cross an explicit one.
    let mut domain = Interval {
        low: low.unwrap_or(data.low.min(high.unwrap_or(f64::MAX))),
        high: high.unwrap_or(data.high.max(low.unwrap_or(f64::MIN))),
    };
    if has_length(domain) {
        return domain;
    }

    // Make room at the ends that follow the data, or at both if neither does.
    let padding = padding(domain, kind, request);
    let are_both_explicit = low.is_some() && high.is_some();
    if low.is_none() || are_both_explicit {
        let lowest = match kind.transform() {
            Transform::Sqrt => 0.0,
            _ => f64::MIN,
        };
        domain.low = (domain.low - padding).max(lowest);
    }
    if high.is_none() || are_both_explicit {
        domain.high = (domain.high + padding).min(f64::MAX);
    }
    domain
}

/// Whether the ends of a domain differ by more than rounding.
fn has_length(domain: Interval) -> bool {
    const MIN_RELATIVE_LENGTH: f64 = 1e-14;
    const MIN_LENGTH: f64 = 1e-300;
    domain.length() > (domain.max_abs() * MIN_RELATIVE_LENGTH).max(MIN_LENGTH)
}

/// The room to give on each side of a domain that is a single value: a day, a factor of two, one
/// unit or a tenth of the value.
fn padding(domain: Interval, kind: &AxisKind, request: &DomainRequest) -> f64 {
    let size = domain.max_abs();
    let is_about_zero = size < 1e-290;
    let is_small_integer = !request.has_fractions && size < 1e6;
    match kind {
        AxisKind::Date => calendar::DAY,
        AxisKind::Number(log @ Transform::Log(_)) => log.forward(2.0),
        _ if is_about_zero || is_small_integer => 1.0,
        _ => size / 10.0,
    }
}
