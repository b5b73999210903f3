//! Chooses and labels the ticks of a continuous axis.
//!
//! Each kind of scale has a generator, which proposes [`Candidate`] sets of round values. They are
//! ranked by how round they are and how near their count is to the target. The axis then takes the
//! first whose labels fit. A label is always the value at its tick, whatever the format.

mod candidate;
mod date;
mod date_labels;
mod date_pattern;
mod formatted;
mod labels;
mod linear;
mod log;
mod slots;
mod sqrt;
mod symlog;

use self::candidate::Candidate;
use self::date_pattern::DatePattern;
use self::formatted::{TickFormat, if_distinct};
use self::labels::LabelStyle;
use super::{AxisKind, Format, Interval, Levels, Transform};
use crate::base::number;
use crate::defaults::axis::{MIN_LINEAR_TICKS, MIN_NONLINEAR_TICKS};
use crate::text::RichText;

/// A labelled value on an axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tick {
    /// In data units.
    pub value: f64,
    pub label: RichText,
}

impl Tick {
    /// The tick of a category axis at `value`, which is the index of a level.
    pub(super) fn of_level(levels: &Levels, value: f64) -> Tick {
        let label = RichText::plain(&levels.names[value as usize]);
        Tick { value, label }
    }
}

/// All the ticks of an axis.
#[derive(Clone, Debug, Default)]
pub(crate) struct TickSet {
    pub major: Vec<Tick>,
    /// The values of ticks that have no label.
    pub minor: Vec<f64>,
}

impl TickSet {
    fn new(candidate: &Candidate, labels: Vec<RichText>) -> TickSet {
        TickSet {
            major: ticks_at(&candidate.values, labels),
            minor: candidate.minor.clone(),
        }
    }
}

/// Where the ticks of a scale go.
#[derive(Clone, Debug)]
pub(crate) enum TickRule {
    /// At round values: about this many, or as many as suit the length. On a category axis, at
    /// every level.
    Round(Option<usize>),
    /// At these values.
    At(Vec<f64>),
    /// At these values, with these labels.
    Labelled(Vec<Tick>),
}

/// What an axis wants of its ticks.
pub(super) struct TickRequest<'a> {
    pub kind: &'a AxisKind,
    /// The range of the frame, in data units.
    pub visible: Interval,
    /// The ideal number of major ticks.
    pub target_count: f64,
    /// Whether the data are whole numbers or days, between which a tick would mean nothing.
    pub is_whole: bool,
    /// Whether a log scale should keep to powers of its base.
    pub powers_only: bool,
    /// The spec's format for the labels.
    pub format: Option<&'a Format>,
    /// The dates at which bars or their like stand, if they may have the ticks.
    pub slots: &'a [f64],
}

impl TickRequest<'_> {
    /// The best set of ticks that `accept` takes, or the best round ones if it takes none.
    pub fn choose(&self, mut accept: impl FnMut(&TickSet) -> bool) -> TickSet {
        let round = self.choose_round(&mut accept);
        let at_slots = self.at_slots(&round, &mut accept);
        at_slots.unwrap_or(round)
    }

    fn choose_round(&self, mut accept: impl FnMut(&TickSet) -> bool) -> TickSet {
        let candidates = self.ranked_candidates();

        // A format gets more digits only if no set of ticks suits it as it stands.
        if let Some(format) = self.tick_format() {
            let needed = match format.transform {
                Transform::Linear => MIN_LINEAR_TICKS,
                _ => MIN_NONLINEAR_TICKS,
            };
            let min_count = needed.min(self.target_count as usize);
            let exact_sets = candidates
                .iter()
                .filter(|candidate| candidate.values.len() >= min_count)
                .filter_map(|candidate| {
                    let labels = format.exact_labels(&candidate.values)?;
                    Some(TickSet::new(candidate, labels))
                });
            if let Some(set) = first_accepted(exact_sets, &mut accept) {
                return set;
            }
        }

        let sets = candidates.iter().filter_map(|candidate| {
            let labels = if_distinct(self.labels(&candidate.values, candidate.style))?;
            Some(TickSet::new(candidate, labels))
        });
        first_accepted(sets, &mut accept).unwrap_or_else(|| self.middle_tick())
    }

    /// Labels values that a spec or a mark chose.
    pub fn label(&self, values: &[f64]) -> Vec<Tick> {
        // A date that was chosen need not start the period that names it: 1 July may read "2018".
        if let Some(Format::Date(pattern)) = self.format
            && let Some(labels) = DatePattern(pattern).labels(values)
        {
            return ticks_at(values, labels);
        }

        let style = match self.kind {
            AxisKind::Date => LabelStyle::Dates,
            AxisKind::Number(Transform::Linear) if are_evenly_spaced(values) => LabelStyle::Even,
            _ => LabelStyle::Uneven,
        };
        ticks_at(values, self.labels(values, style))
    }

    /// The candidates that have any ticks, best first. Ties keep the generator's order.
    fn ranked_candidates(&self) -> Vec<Candidate> {
        let range = self.visible;
        let mut candidates = match *self.kind {
            AxisKind::Date => date::candidates(range, self.is_whole),
            AxisKind::Number(Transform::Log(base)) => {
                log::candidates(range, base, self.powers_only)
            }
            AxisKind::Number(Transform::Symlog(threshold)) => symlog::candidates(range, threshold),
            AxisKind::Number(Transform::Sqrt) => sqrt::candidates(range),
            _ if self.is_whole => linear::whole_candidates(range),
            _ => linear::candidates(range),
        };
        candidates.retain(|candidate| !candidate.values.is_empty());

        let cost = |candidate: &Candidate| candidate.cost(self.target_count);
        candidates.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        candidates
    }

    /// Labels values in the spec's format, or in `style` if it gives none.
    fn labels(&self, values: &[f64], style: LabelStyle) -> Vec<RichText> {
        match self.tick_format() {
            Some(format) => format.labels(values, style),
            None => style.apply(values),
        }
    }

    fn tick_format(&self) -> Option<TickFormat<'_>> {
        Some(TickFormat {
            format: self.format?,
            transform: self.kind.transform(),
            visible: self.visible,
        })
    }

    /// The last resort where no round values will do: one tick in the middle of the axis.
    fn middle_tick(&self) -> TickSet {
        let middle = number::significant(self.visible.at(0.5), f64::DIGITS as usize);
        TickSet {
            major: self.label(&[middle]),
            minor: Vec::new(),
        }
    }
}

fn ticks_at(values: &[f64], labels: Vec<RichText>) -> Vec<Tick> {
    let pairs = values.iter().zip(labels);
    pairs.map(|(&value, label)| Tick { value, label }).collect()
}

/// The first of `sets` that `accept` takes, or the first of all if it takes none.
fn first_accepted(
    sets: impl Iterator<Item = TickSet>,
    accept: &mut impl FnMut(&TickSet) -> bool,
) -> Option<TickSet> {
    let mut first = None;
    for set in sets {
        if accept(&set) {
            return Some(set);
        }
        first.get_or_insert(set);
    }
    first
}

/// Whether each gap equals the one before it, give or take rounding.
fn are_evenly_spaced(values: &[f64]) -> bool {
    values.windows(3).all(|three| {
        let gap_ratio = (three[2] - three[1]) / (three[1] - three[0]);
        (gap_ratio - 1.0).abs() < 1e-9
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::calendar;
    use crate::spec::LogBase;

    const LINEAR: AxisKind = AxisKind::Number(Transform::Linear);
    const LOG: AxisKind = AxisKind::Number(Transform::Log(LogBase::Ten));

    /// A request for about six ticks, for data that have fractions.
    fn request(kind: &AxisKind, low: f64, high: f64) -> TickRequest<'_> {
        TickRequest {
            kind,
            visible: Interval { low, high },
            target_count: 6.0,
            is_whole: false,
            powers_only: false,
            format: None,
            slots: &[],
        }
    }

    /// The same for data that are whole numbers or days.
    fn whole_request(kind: &AxisKind, low: f64, high: f64) -> TickRequest<'_> {
        TickRequest {
            is_whole: true,
            ..request(kind, low, high)
        }
    }

    fn best_labels(request: TickRequest<'_>) -> String {
        let ticks = request.choose(|_| true).major;
        let labels: Vec<String> = ticks.iter().map(|tick| tick.label.to_string()).collect();
        labels.join(" | ")
    }

    #[test]
    fn linear_ticks_are_round() {
        assert_eq!(
            best_labels(request(&LINEAR, -0.65, 0.65)),
            "−0.6 | −0.4 | −0.2 | 0 | 0.2 | 0.4 | 0.6"
        );
        assert_eq!(
            best_labels(whole_request(&LINEAR, 2018.9, 2021.1)),
            "2019 | 2020 | 2021"
        );
        assert_eq!(
            best_labels(whole_request(&LINEAR, 0.0, 25_000.0)),
            "0 | 5,000 | 10,000 | 15,000 | 20,000 | 25,000"
        );
        assert_eq!(
            best_labels(whole_request(&LINEAR, 0.9e300, 5.1e300)),
            "1×10³⁰⁰ | 2×10³⁰⁰ | 3×10³⁰⁰ | 4×10³⁰⁰ | 5×10³⁰⁰"
        );
    }

    #[test]
    fn log_ticks_suit_the_span() {
        assert_eq!(
            best_labels(request(&LOG, 0.8, 120.0)),
            "1 | 2 | 5 | 10 | 20 | 50 | 100"
        );
        assert_eq!(
            best_labels(request(&LOG, 0.008, 1500.0)),
            "0.01 | 0.1 | 1 | 10 | 100 | 1000"
        );
        assert_eq!(
            best_labels(request(&LOG, 1e-12, 1e-2)),
            "10⁻¹² | 10⁻¹⁰ | 10⁻⁸ | 10⁻⁶ | 10⁻⁴ | 10⁻²"
        );
        assert_eq!(
            best_labels(request(&LOG, 48.0, 101.0)),
            "50 | 60 | 70 | 80 | 90 | 100"
        );
    }

    #[test]
    fn date_ticks_name_the_year_where_it_changes() {
        let october = calendar::day(2019, 10, 1).unwrap();
        let march = calendar::day(2020, 3, 1).unwrap();
        assert_eq!(
            best_labels(whole_request(&AxisKind::Date, october, march)),
            "Oct 2019 | Nov | Dec | Jan 2020 | Feb | Mar"
        );
    }
}
