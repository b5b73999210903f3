//! Ticks for log, symlog and square-root scales.

use super::format::uneven_labels;
use super::ticks::{Candidate, linear};
use super::{Interval, Transform};
use crate::base::number;
use crate::spec::LogBase;
use crate::text::RichText;

const STRIDES: [i32; 10] = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200];

fn within(range: Interval, values: impl Iterator<Item = f64>) -> Vec<f64> {
    values
        .filter(|value| {
            range.low - range.low.abs() * 1e-9 <= *value
                && *value <= range.high + range.high.abs() * 1e-9
        })
        .collect()
}

/// Each of `digits` times each power of ten, within `range`.
fn decades(range: Interval, digits: &[i128]) -> Vec<f64> {
    let exponents = number::magnitude(range.low)..=number::magnitude(range.high) + 1;
    within(
        range,
        exponents.flat_map(|exponent| {
            digits
                .iter()
                .map(move |digit| number::decimal(*digit, exponent))
        }),
    )
}

fn even_steps(range: Interval, penalty: f64) -> impl Iterator<Item = Candidate> {
    linear(range, false)
        .into_iter()
        .map(move |candidate| Candidate {
            penalty: candidate.penalty + penalty,
            ..candidate
        })
}

pub(super) fn candidates(range: Interval, base: LogBase, powers_only: bool) -> Vec<Candidate> {
    let range = Interval {
        low: range.low.max(f64::MIN_POSITIVE),
        ..range
    };
    let transform = Transform::Log(base);
    let exponents = range.mapped(|value| transform.forward(value));
    let powers = |stride: i32| {
        let wanted = (exponents.low.floor() as i32..=exponents.high.ceil() as i32)
            .filter(|exponent| exponent % stride == 0);
        within(
            range,
            wanted.map(|exponent| {
                if base == LogBase::Ten {
                    number::decimal(1, exponent)
                } else {
                    transform.inverse(exponent.into())
                }
            }),
        )
    };
    let has_subdivisions = base == LogBase::Ten && exponents.length() <= 10.0;
    let subdivisions = if has_subdivisions {
        decades(range, &[1, 2, 3, 4, 5, 6, 7, 8, 9])
    } else {
        Vec::new()
    };
    let by_stride = |stride: i32| Candidate {
        minor: if has_subdivisions {
            subdivisions.clone()
        } else {
            powers(1)
                .into_iter()
                .filter(|_| exponents.length() <= 40.0)
                .collect()
        },
        ..Candidate::new(
            powers(stride),
            if stride == 1 { 0.0 } else { 0.3 },
            move |values| power_labels(values, base),
        )
    };
    let mut candidates: Vec<Candidate> = STRIDES.into_iter().map(by_stride).collect();
    if powers_only && !candidates[0].values.is_empty() {
        return candidates;
    }
    if has_subdivisions {
        let parts = [([1, 2, 5].as_slice(), 0.4), (&[1, 3], 0.65)];
        candidates.extend(parts.map(|(digits, penalty)| Candidate {
            minor: subdivisions.clone(),
            ..Candidate::new(decades(range, digits), penalty, uneven_labels)
        }));
    }
    if range.high / range.low < 8.0 {
        candidates.extend(even_steps(
            range,
            if base == LogBase::Ten { 0.7 } else { 1.5 },
        ));
    }
    candidates
}

fn power_labels(values: &[f64], base: LogBase) -> Vec<RichText> {
    let as_power = |name: &str| {
        values
            .iter()
            .map(|value| {
                RichText::power(
                    name,
                    &number::readable(Transform::Log(base).forward(*value).round()),
                )
            })
            .collect()
    };
    match base {
        LogBase::Two if values.iter().any(|value| !(0.1..1e5).contains(value)) => as_power("2"),
        LogBase::E => as_power("e"),
        _ => uneven_labels(values),
    }
}

/// Zero, and powers of ten on each side of it.
pub(super) fn symmetric(range: Interval, threshold: f64) -> Vec<Candidate> {
    let largest = range.low.abs().max(range.high.abs());
    let (first, last) = (number::magnitude(threshold), number::magnitude(largest));
    let set = |stride: i32, skipped: i32, digits: &[i128]| {
        let exponents =
            (first + skipped..=last).filter(|exponent| (exponent - first - skipped) % stride == 0);
        let sizes: Vec<f64> = exponents
            .flat_map(|exponent| {
                digits
                    .iter()
                    .map(move |digit| number::decimal(*digit, exponent))
            })
            .collect();
        within(
            range,
            sizes
                .iter()
                .rev()
                .map(|size| -size)
                .chain([0.0])
                .chain(sizes.iter().copied()),
        )
    };
    let powers = STRIDES
        .into_iter()
        .flat_map(|stride| [(stride, 0), (stride, stride)]);
    let mut candidates: Vec<Candidate> = powers
        .map(|(stride, skipped)| {
            Candidate::new(
                set(stride, skipped, &[1]),
                if stride == 1 { 0.0 } else { 0.3 },
                uneven_labels,
            )
        })
        .collect();
    candidates.push(Candidate::new(set(1, 0, &[1, 2, 5]), 0.5, uneven_labels));
    if largest < 10.0 * threshold
        || (range.low * range.high > 0.0 && largest < 8.0 * range.low.abs().min(range.high.abs()))
    {
        candidates.extend(even_steps(range, 0.6));
    }
    candidates
}

/// Even steps, and sets that are dense near zero, where a square-root scale has room.
pub(super) fn roots(range: Interval) -> Vec<Candidate> {
    let mut candidates: Vec<Candidate> = even_steps(
        range,
        if range.low < range.high / 20.0 {
            0.5
        } else {
            0.0
        },
    )
    .collect();
    for (digits, least) in [
        ([1, 2, 5].as_slice(), 60.0),
        (&[1, 5], 120.0),
        (&[1, 2, 5], 20.0),
    ] {
        let round = decades(
            Interval {
                low: (range.high / least).max(f64::MIN_POSITIVE),
                ..range
            },
            digits,
        );
        candidates.push(Candidate::new(
            within(range, [0.0].into_iter().chain(round)),
            0.2,
            uneven_labels,
        ));
    }
    candidates
}
