//! Round ticks. A scale offers several sets, best first; the axis takes the first whose labels fit.

use super::format::{even_labels, uneven_labels};
use super::{AxisKind, Format, Interval, Transform, date_ticks, log_ticks};
use crate::base::number;
use crate::text::RichText;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tick {
    pub value: f64,
    pub label: RichText,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TickSet {
    pub major: Vec<Tick>,
    pub minor: Vec<f64>,
}

/// A set of tick values, not yet labelled.
pub(super) struct Candidate {
    pub values: Vec<f64>,
    pub minor: Vec<f64>,
    /// How much less round the values are than the best, on the scale of ln(count / wanted).
    pub penalty: f64,
    pub labels: Labeller,
}

type Labeller = Box<dyn Fn(&[f64]) -> Vec<RichText>>;

impl Candidate {
    pub fn new(
        values: Vec<f64>,
        penalty: f64,
        labels: impl Fn(&[f64]) -> Vec<RichText> + 'static,
    ) -> Candidate {
        Candidate {
            values,
            minor: Vec::new(),
            penalty,
            labels: Box::new(labels),
        }
    }

    fn badness(&self, wanted: f64) -> f64 {
        let count = self.values.len() as f64;
        let outside = (wanted.min(3.0) - count)
            .max(count - wanted.max(10.0))
            .max(0.0);
        libm::log(count / wanted).abs()
            + self.penalty
            + if outside > 0.0 { 2.0 + outside } else { 0.0 }
    }
}

/// 1, 2 and 5 times the powers of ten around `value`, rising.
fn round_near(value: f64) -> impl DoubleEndedIterator<Item = f64> {
    [1, 2, 5, 10]
        .into_iter()
        .map(move |digits| number::decimal(digits, number::magnitude(value)))
}

/// The greatest round number that is at most `value`.
pub(crate) fn round_below(value: f64) -> f64 {
    round_near(value)
        .rfind(|round| *round <= value)
        .unwrap_or(value)
}

/// The round number that is nearest in ratio to `width`.
pub(crate) fn round_width(width: f64) -> f64 {
    let distance = |round: &f64| (round / width).max(width / round);
    round_near(width)
        .min_by(|one, other| distance(one).total_cmp(&distance(other)))
        .unwrap_or(width)
}

/// What an axis wants of its ticks.
pub(crate) struct TickRequest<'a> {
    pub kind: &'a AxisKind,
    /// In data units.
    pub visible: Interval,
    pub wanted: f64,
    /// Whether the data are whole numbers, between which a tick would mean nothing.
    pub is_whole: bool,
    pub powers_only: bool,
    pub format: Option<&'a Format>,
}

impl TickRequest<'_> {
    pub fn choices(&self) -> impl Iterator<Item = TickSet> {
        let mut candidates = match self.kind {
            AxisKind::Date => date_ticks::candidates(self.visible, self.is_whole),
            AxisKind::Number(Transform::Log(base)) => {
                log_ticks::candidates(self.visible, *base, self.powers_only)
            }
            AxisKind::Number(Transform::Symlog(threshold)) => {
                log_ticks::symmetric(self.visible, *threshold)
            }
            AxisKind::Number(Transform::Sqrt) => log_ticks::roots(self.visible),
            _ => linear(self.visible, self.is_whole),
        };
        candidates.retain(|candidate| !candidate.values.is_empty());
        candidates.sort_by(|one, other| {
            one.badness(self.wanted)
                .total_cmp(&other.badness(self.wanted))
        });
        let labelled = |candidate: Candidate| {
            let labels = self.format.map_or_else(
                || (candidate.labels)(&candidate.values),
                |format| {
                    candidate
                        .values
                        .iter()
                        .map(|value| format.apply(*value))
                        .collect()
                },
            );
            TickSet {
                major: candidate
                    .values
                    .into_iter()
                    .zip(labels)
                    .map(|(value, label)| Tick { value, label })
                    .collect(),
                minor: candidate.minor,
            }
        };
        // A format with few digits can write two neighbours alike.
        candidates.into_iter().map(labelled).filter(|set| {
            set.major
                .windows(2)
                .all(|pair| pair[0].label != pair[1].label)
        })
    }

    /// Labels values that were chosen some other way.
    pub fn label(&self, values: &[f64]) -> Vec<Tick> {
        let labels = match (self.format, self.kind) {
            (Some(format), _) => values.iter().map(|value| format.apply(*value)).collect(),
            (None, AxisKind::Date) => date_ticks::labels(values),
            (None, AxisKind::Number(Transform::Linear)) if is_even(values) => even_labels(values),
            (None, _) => uneven_labels(values),
        };
        values
            .iter()
            .zip(labels)
            .map(|(&value, label)| Tick { value, label })
            .collect()
    }
}

fn is_even(values: &[f64]) -> bool {
    values
        .windows(3)
        .all(|three| ((three[2] - three[1]) / (three[1] - three[0]) - 1.0).abs() < 1e-9)
}

/// Steps of 1, 2, 2.5 and 5 times a power of ten that cut `length` into about 1 to 100 parts, as
/// digits and exponent.
pub(crate) fn round_steps(length: f64) -> impl Iterator<Item = (i128, i32)> {
    let top = number::magnitude(length);
    (top - 1..=top + 1).flat_map(|exponent| {
        [
            (1, exponent),
            (2, exponent),
            (25, exponent - 1),
            (5, exponent),
        ]
    })
}

/// The multiples of a decimal step within `range`, each as exact as a double can be.
pub(super) fn multiples(range: Interval, (digits, exponent): (i128, i32)) -> Vec<f64> {
    let step = number::decimal(digits, exponent);
    let (first, last) = ((range.low / step).floor(), (range.high / step).ceil());
    if !(last - first <= 200.0 && first.abs() < 1e17) {
        return Vec::new();
    }
    let slack = range.length() * 1e-9;
    let values =
        (first as i128..=last as i128).map(|multiple| number::decimal(multiple * digits, exponent));
    let mut values: Vec<f64> = values
        .filter(|value| {
            value.is_finite() && range.low - slack <= *value && *value <= range.high + slack
        })
        .collect();
    values.dedup();
    values
}

pub(super) fn linear(range: Interval, is_whole: bool) -> Vec<Candidate> {
    let steps = round_steps(range.length()).filter(|(_, exponent)| !is_whole || *exponent >= 0);
    let steps = steps.chain(is_whole.then_some((1, 0)));
    steps
        .map(|step| {
            Candidate::new(
                multiples(range, step),
                if step.0 == 25 { 0.45 } else { 0.0 },
                even_labels,
            )
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spec::LogBase;

    fn labels(kind: AxisKind, low: f64, high: f64, is_whole: bool) -> String {
        let request = TickRequest {
            kind: &kind,
            visible: Interval { low, high },
            wanted: 6.0,
            is_whole,
            powers_only: false,
            format: None,
        };
        request
            .choices()
            .next()
            .unwrap()
            .major
            .iter()
            .map(|tick| tick.label.to_string())
            .collect::<Vec<_>>()
            .join(" | ")
    }

    const LINEAR: AxisKind = AxisKind::Number(Transform::Linear);
    const LOG: AxisKind = AxisKind::Number(Transform::Log(LogBase::Ten));

    #[test]
    fn linear_ticks_are_round() {
        assert_eq!(
            labels(LINEAR, -0.65, 0.65, false),
            "−0.6 | −0.4 | −0.2 | 0 | 0.2 | 0.4 | 0.6"
        );
        assert_eq!(labels(LINEAR, 2018.9, 2021.1, true), "2019 | 2020 | 2021");
        assert_eq!(
            labels(LINEAR, 0.0, 25_000.0, true),
            "0 | 5,000 | 10,000 | 15,000 | 20,000 | 25,000"
        );
        assert_eq!(
            labels(LINEAR, 0.9e300, 5.1e300, true),
            "1×10³⁰⁰ | 2×10³⁰⁰ | 3×10³⁰⁰ | 4×10³⁰⁰ | 5×10³⁰⁰"
        );
    }

    #[test]
    fn log_ticks_suit_the_span() {
        assert_eq!(
            labels(LOG, 0.8, 120.0, false),
            "1 | 2 | 5 | 10 | 20 | 50 | 100"
        );
        assert_eq!(
            labels(LOG, 0.008, 1500.0, false),
            "0.01 | 0.1 | 1 | 10 | 100 | 1000"
        );
        assert_eq!(
            labels(LOG, 1e-12, 1e-2, false),
            "10⁻¹² | 10⁻¹⁰ | 10⁻⁸ | 10⁻⁶ | 10⁻⁴ | 10⁻²"
        );
        assert_eq!(
            labels(LOG, 48.0, 101.0, false),
            "50 | 60 | 70 | 80 | 90 | 100"
        );
    }

    #[test]
    fn date_ticks_name_the_year_where_it_changes() {
        let day = |year, month| crate::base::calendar::day(year, month, 1).unwrap();
        assert_eq!(
            labels(AxisKind::Date, day(2019, 10), day(2020, 3), true),
            "Oct 2019 | Nov | Dec | Jan 2020 | Feb | Mar"
        );
    }
}
