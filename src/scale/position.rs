//! Position scales. A [`PositionScale`] is frozen before layout; a [`PageScale`] is one laid on a panel.
//!
//! "Spaced" values have been through the scale's transform, so they are evenly spaced on the page.

use std::sync::Arc;

use serde_json::Value;

use super::ticks::TickRequest;
use super::{Format, Interval, Levels, Tick, TickSet, Transform};
use crate::base::{calendar, number, parallel};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Severity, Spanned};
use crate::page::Pt;
use crate::spec::Literal;
use crate::stat::whole::nearest;
use crate::text::RichText;

/// What the values on an axis are. A category's value is its place among the levels.
#[derive(Clone, Debug)]
pub(crate) enum AxisKind {
    Number(Transform),
    Date,
    Category(Arc<Levels>),
}

impl AxisKind {
    pub fn transform(&self) -> Transform {
        if let AxisKind::Number(transform) = self {
            *transform
        } else {
            Transform::Linear
        }
    }

    pub fn levels(&self) -> Option<&Levels> {
        if let AxisKind::Category(levels) = self {
            Some(levels)
        } else {
            None
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            AxisKind::Number(transform) => transform.name(),
            AxisKind::Date => "date",
            AxisKind::Category(_) => "category",
        }
    }

    /// Reads a value that the spec gives for this axis.
    pub fn read(&self, text: &Spanned<String>) -> Result<f64, Problem> {
        let invalid = |what: &str, help: &str| {
            Problem::error(
                Code::InvalidValue,
                format!("{} is not {what}", quoted(text)),
            )
            .at(text.span)
            .help(help)
        };
        match self {
            AxisKind::Number(transform) => {
                match text.parse::<f64>().ok().filter(|value| value.is_finite()) {
                    Some(value) if transform.accepts(value) => Ok(value),
                    Some(_) => Err(invalid(
                        &format!("on a {} scale", transform.name()),
                        "give a value above 0, or use `scale: symlog`",
                    )),
                    None => Err(invalid("a number", "this scale shows numbers")),
                }
            }
            AxisKind::Date => {
                let year = text
                    .parse()
                    .ok()
                    .filter(|_| text.len() == 4)
                    .and_then(|year| calendar::day(year, 1, 1));
                year.or_else(|| calendar::parse_plain(text)).ok_or_else(|| {
                    invalid("a date", "write it as year-month-day, such as `2021-04-13`")
                })
            }
            AxisKind::Category(levels) => levels
                .find(text)
                .map(|place| place as f64)
                .ok_or_else(|| levels.unknown(Severity::Error, text)),
        }
    }

    /// The low and high ends that a `domain` states, and whether it gives the high one first.
    pub fn read_domain(
        &self,
        domain: Option<&Spanned<[Option<Literal>; 2]>>,
    ) -> Result<([Option<f64>; 2], bool), Problem> {
        let Some(domain) = domain else {
            return Ok(([None; 2], false));
        };
        let [first, second] = domain
            .each_ref()
            .map(|end| end.as_ref().map(|end| self.read(end)).transpose());
        match (first?, second?) {
            (Some(first), Some(second)) if first == second && self.levels().is_none() => {
                Err(Problem::error(
                    Code::InvalidValue,
                    "the two ends of the domain are the same",
                )
                .at(domain.span)
                .help("give a low and a high end; `null` leaves one to the data"))
            }
            (Some(first), Some(second)) if first > second => {
                Ok(([Some(second), Some(first)], true))
            }
            (first, second) => Ok(([first, second], false)),
        }
    }

    /// A value as `plotc stats` gives it.
    pub fn json(&self, value: f64) -> Value {
        match self {
            _ if value.is_nan() => Value::Null,
            AxisKind::Number(_) => number::json(value),
            AxisKind::Date => calendar::iso(value).into(),
            AxisKind::Category(levels) => levels
                .names
                .get(value.round() as usize)
                .map_or(Value::Null, |name| name.as_str().into()),
        }
    }
}

/// What a layer asks of one axis, in data units.
#[derive(Clone, Debug, Default)]
pub(crate) struct DomainRequest {
    pub range: Interval,
    /// Values that the frame may touch, with no margin: the foot of a bar, the edge of a heat map.
    pub flush: Vec<f64>,
    /// Whether any value lies between whole numbers, or between days.
    pub has_fractions: bool,
    /// The axis's title, where the mark computes the values.
    pub title: Option<RichText>,
    /// Ticks, with grid lines, that the mark wants in place of round ones.
    pub ticks: Option<Vec<f64>>,
}

impl DomainRequest {
    pub fn of(values: &[f64], kind: &AxisKind) -> DomainRequest {
        let unit = if matches!(kind, AxisKind::Date) {
            calendar::DAY
        } else {
            1.0
        };
        let transform = kind.transform();
        let range = Some(Interval::of_many(values))
            .filter(|range| transform.accepts(range.low))
            .unwrap_or_else(|| {
                Interval::of(
                    values
                        .iter()
                        .copied()
                        .filter(|value| transform.accepts(*value)),
                )
            });
        let is_fraction =
            |value: &f64| (value / unit).abs() < 2e15 && nearest(value / unit) != value / unit;
        let has_fractions =
            parallel::map(values.len(), |rows| values[rows].iter().any(is_fraction))
                .contains(&true);
        DomainRequest {
            range,
            has_fractions,
            ..DomainRequest::default()
        }
    }

    pub fn join(mut self, other: &DomainRequest) -> DomainRequest {
        self.flush.extend(&other.flush);
        DomainRequest {
            range: self.range.union(other.range),
            flush: self.flush,
            has_fractions: self.has_fractions || other.has_fractions,
            title: self.title.or_else(|| other.title.clone()),
            ticks: self.ticks.or_else(|| other.ticks.clone()),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum TickRule {
    /// Round values: about this many, or as many as suit the length.
    Round(Option<usize>),
    At(Vec<f64>),
    Labelled(Vec<Tick>),
}

#[derive(Clone, Debug)]
pub(crate) struct PositionScale {
    pub kind: AxisKind,
    /// The spaced values at the two ends, inside any margin. Never empty or a single value.
    pub domain: Interval,
    /// Whether the low and the high end have a margin between the data and the frame.
    pub has_margin: [bool; 2],
    pub is_reversed: bool,
    pub is_whole: bool,
    pub ticks: TickRule,
    /// Whether a mark chose the ticks.
    pub has_own_ticks: bool,
    pub format: Option<Format>,
    pub has_grid: bool,
    pub has_exponents: bool,
}

/// The share of a frame's length that each margin takes, at least and at most.
const MARGIN: [f64; 2] = [0.04, 0.35];

impl PositionScale {
    /// A scale that shows `demand`, but for the ends that `stated` gives in data units.
    pub fn new(
        kind: AxisKind,
        request: &DomainRequest,
        explicit: [Option<f64>; 2],
    ) -> PositionScale {
        let transform = kind.transform();
        let is_flush =
            |end: f64| request.flush.contains(&end) && request.range.low < request.range.high;
        let mut has_margin = [
            explicit[0].is_none() && !is_flush(request.range.low),
            explicit[1].is_none() && !is_flush(request.range.high),
        ];
        let domain = if let Some(levels) = kind.levels() {
            has_margin = [false; 2];
            let own = Interval {
                low: -0.5,
                high: levels.len().max(1) as f64 - 0.5,
            }
            .union(request.range);
            Interval {
                low: explicit[0].map_or(own.low, |level| level - 0.5),
                high: explicit[1].map_or(own.high, |level| level + 0.5),
            }
        } else {
            let own = if request.range.is_empty() {
                Interval {
                    low: 0.0,
                    high: 1.0,
                }
            } else {
                request.range.mapped(|value| transform.forward(value))
            };
            let [low, high] = explicit.map(|end| end.map(|value| transform.forward(value)));
            let ends = Interval {
                low: low.unwrap_or(own.low.min(high.unwrap_or(f64::MAX))),
                high: high.unwrap_or(own.high.max(low.unwrap_or(f64::MIN))),
            };
            widened(
                ends,
                &kind,
                !request.has_fractions,
                [low.is_none(), high.is_none()],
            )
        };
        PositionScale {
            is_whole: !request.has_fractions
                && !request.range.is_empty()
                && (explicit == [None; 2]
                    || domain.length()
                        >= if matches!(kind, AxisKind::Date) {
                            2.0 * calendar::DAY
                        } else {
                            2.0
                        }),
            kind,
            domain,
            has_margin,

            is_reversed: false,
            ticks: request
                .ticks
                .clone()
                .map_or(TickRule::Round(None), TickRule::At),
            has_own_ticks: request.ticks.is_some(),
            format: None,
            has_grid: request.ticks.is_some(),
            has_exponents: false,
        }
    }

    pub fn least_margin(frame: Pt) -> Pt {
        frame * MARGIN[0]
    }

    /// The margins at the low and high ends, where marks reach `overhang` past their values.
    fn margins(&self, frame: Pt, overhang: [Pt; 2]) -> [Pt; 2] {
        [0, 1].map(|end| {
            if self.has_margin[end] {
                overhang[end].clamp(frame * MARGIN[0], frame * MARGIN[1])
            } else {
                Pt::ZERO
            }
        })
    }

    /// The length between the margins of a frame.
    pub fn inner_length(&self, frame: Pt, overhang: [Pt; 2]) -> Pt {
        frame - self.margins(frame, overhang).into_iter().sum()
    }

    /// The inverse of [`Self::inner_length`]. Each round leaves at most 0.7 of the error.
    pub fn frame_length(&self, inner: Pt, overhang: [Pt; 2]) -> Pt {
        (0..100).fold(inner, |frame, _| {
            inner + self.margins(frame, overhang).into_iter().sum()
        })
    }

    /// Lays the scale between two sides of a frame, the side of low values first.
    pub fn lay(self: &Arc<Self>, mut sides: [Pt; 2], overhang: [Pt; 2]) -> PageScale {
        if self.is_reversed {
            sides.reverse();
        }
        let length = sides[1] - sides[0];
        let [before, after] = self
            .margins(length.abs(), overhang)
            .map(|margin| margin * length.0.signum());
        PageScale {
            scale: Arc::clone(self),
            transform: self.kind.transform(),
            sides,
            start: sides[0] + before,
            length: length - before - after,
        }
    }
}

/// Gives a single value, or a range lost in rounding, some room at the ends that may move.
fn widened(ends: Interval, kind: &AxisKind, is_whole: bool, may_move: [bool; 2]) -> Interval {
    let size = ends.low.abs().max(ends.high.abs());
    if ends.length() > (size * 1e-14).max(1e-300) {
        return ends;
    }
    let room = match kind {
        AxisKind::Date => calendar::DAY,
        AxisKind::Number(Transform::Log(_)) => kind.transform().forward(2.0),
        _ if size < 1e-290 || (is_whole && size < 1e6) => 1.0,
        _ => size / 10.0,
    };
    let may_move = if may_move == [false; 2] {
        [true; 2]
    } else {
        may_move
    };
    let low = if may_move[0] {
        (ends.low - room).max(if kind.transform() == Transform::Sqrt {
            0.0
        } else {
            f64::MIN
        })
    } else {
        ends.low
    };
    Interval {
        low,
        high: if may_move[1] {
            (ends.high + room).min(f64::MAX)
        } else {
            ends.high
        },
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PageScale {
    pub scale: Arc<PositionScale>,
    transform: Transform,
    sides: [Pt; 2],
    start: Pt,
    /// Negative where values rise up or leftward.
    length: Pt,
}

impl PageScale {
    #[inline]
    pub fn at(&self, value: f64) -> Pt {
        self.at_transformed(self.transform.forward(value))
    }

    /// Always finite, however far outside the frame, unless `spaced` is NaN.
    #[inline]
    pub fn at_transformed(&self, transformed: f64) -> Pt {
        self.start + self.length * self.scale.domain.share(transformed).clamp(-1e100, 1e100)
    }

    /// The spaced value at a place on the page.
    pub fn transformed_at(&self, place: Pt) -> f64 {
        self.scale.domain.at((place - self.start) / self.length)
    }

    /// The length on the page of a difference between spaced values.
    pub fn span(&self, difference: f64) -> Pt {
        self.length.abs() * (difference / self.scale.domain.length()).clamp(-1e100, 1e100)
    }

    pub fn frame_length(&self) -> Pt {
        (self.sides[1] - self.sides[0]).abs()
    }

    /// The data values at the two sides of the frame.
    pub fn visible(&self) -> Interval {
        let [one, other] = self
            .sides
            .map(|side| self.transform.inverse(self.transformed_at(side)));
        Interval::between(one, other)
    }

    pub fn shows(&self, value: f64) -> bool {
        let place = self.at(value);
        self.sides[0].min(self.sides[1]) - Pt(1e-6) <= place
            && place <= self.sides[0].max(self.sides[1]) + Pt(1e-6)
    }

    /// Offers sets of ticks, best first, until `accept` takes one. `spacing` is the ideal gap.
    pub fn choose_ticks(&self, spacing: Pt, mut accept: impl FnMut(&TickSet) -> bool) -> TickSet {
        let scale = &self.scale;
        let explicit = if let TickRule::Round(Some(count)) = scale.ticks {
            Some(count as f64)
        } else {
            None
        };
        let request = TickRequest {
            kind: &scale.kind,
            visible: self.visible(),
            wanted: explicit.unwrap_or((self.frame_length() / spacing).clamp(3.0, 8.0)),
            is_whole: scale.is_whole,
            powers_only: scale.has_exponents,
            format: scale.format.as_ref(),
        };
        let major = match (&scale.ticks, scale.kind.levels()) {
            (TickRule::Labelled(ticks), _) => ticks.clone(),
            (TickRule::At(values), Some(levels)) => values
                .iter()
                .map(|&value| Tick {
                    value,
                    label: RichText::plain(&levels.names[value as usize]),
                })
                .collect(),
            (TickRule::Round(_), Some(levels)) => (0..)
                .zip(&levels.names)
                .map(|(place, name)| Tick {
                    value: f64::from(place),
                    label: RichText::plain(name),
                })
                .collect(),
            (TickRule::At(values), None) => request.label(values),
            (TickRule::Round(_), None) => {
                let mut best = None;
                let accepted = request
                    .choices()
                    .inspect(|set| best = best.take().or_else(|| Some(set.clone())))
                    .find(|set| accept(set));
                return accepted.or(best).unwrap_or_else(|| TickSet {
                    major: request.label(&[number::significant(request.visible.at(0.5), 15)]),
                    minor: Vec::new(),
                });
            }
        };
        TickSet {
            major: major
                .into_iter()
                .filter(|tick| self.shows(tick.value))
                .collect(),
            minor: Vec::new(),
        }
    }
}

impl AxisKind {
    /// The size of one of the user's units, in the axis's values: a day on a date axis, else 1.
    pub fn unit(&self) -> f64 {
        match self {
            AxisKind::Date => calendar::DAY,
            AxisKind::Number(_) | AxisKind::Category(_) => 1.0,
        }
    }

    /// Reads a value that the spec gives for this axis, and transforms it.
    pub fn read_transformed(&self, text: &Spanned<String>) -> Result<f64, Problem> {
        let value = self.read(text)?;
        Ok(self.transform().forward(value))
    }

    /// A transformed value as `plotc stats` gives it: in data units, less the noise of the way back.
    pub fn transformed_json(&self, transformed: f64) -> Value {
        let value = self.transform().inverse(transformed);
        self.json(number::significant(value, 14))
    }
}
