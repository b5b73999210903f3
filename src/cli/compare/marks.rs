//! Changes in the marks of a panel.

use std::collections::BTreeMap;

use serde_json::Value;

use super::stored::StoredPanel;
use crate::base::{calendar, number};
use crate::diagnostic::wording::counted;
use crate::scale::{Interval, Transform};
use crate::spec::LogBase;

/// The items that only the old list has, and those that only the new one has, repeats counted.
pub(super) fn differences<'a, T: Ord>(old: &'a [T], new: &'a [T]) -> [Vec<&'a T>; 2] {
    let only_in = |own: &'a [T], other: &'a [T]| {
        let mut unmatched: BTreeMap<&T, usize> = BTreeMap::new();
        other
            .iter()
            .for_each(|item| *unmatched.entry(item).or_default() += 1);
        own.iter()
            .filter(|item| {
                unmatched
                    .get_mut(item)
                    .and_then(|left| left.checked_sub(1).map(|fewer| *left = fewer))
                    .is_none()
            })
            .collect()
    };
    [only_in(old, new), only_in(new, old)]
}

pub(super) fn changes(old: &StoredPanel, new: &StoredPanel) -> Vec<String> {
    // On other scales every mark has moved, which says nothing more.
    let has_same_axes = ["x", "y"]
        .iter()
        .all(|axis| old.summary[axis] == new.summary[axis])
        && old.frame == new.frame;
    if !has_same_axes {
        let has_same_domains = ["x", "y"].iter().all(|axis| {
            ["scale", "domain", "levels"]
                .iter()
                .all(|key| old.summary[axis][key] == new.summary[axis][key])
        });
        return has_same_domains
            .then(|| "the frame or its margins moved".to_owned())
            .into_iter()
            .collect();
    }
    let pairs = old
        .layers
        .iter()
        .zip(&new.layers)
        .filter(|(before, after)| before.mark == after.mark);
    let described = pairs.filter_map(|(before, after)| {
        let [gone, come] = differences(&before.places, &after.places);
        let at = |places: &[&String]| {
            if let [only] = places {
                in_data_units(only, &new.summary)
            } else {
                None
            }
        };
        let change = match (gone.len(), come.len(), at(&gone), at(&come)) {
            (0, 0, ..) => format!(
                "{} restyled",
                counted(
                    Some(differences(&before.painted, &after.painted)[1].len())
                        .filter(|count| *count > 0)?,
                    "mark"
                )
            ),
            (1, 1, Some(from), Some(to)) => format!("1 mark moved from {from} to {to}"),
            (0, count, _, place) => format!(
                "{} added{}",
                counted(count, "mark"),
                place.map_or(String::new(), |place| format!(" at {place}"))
            ),
            (count, 0, place, _) => format!(
                "{} removed{}",
                counted(count, "mark"),
                place.map_or(String::new(), |place| format!(" at {place}"))
            ),
            (removed, added, ..) => {
                format!("{} moved or changed", counted(removed.max(added), "mark"))
            }
        };
        Some(format!("{} layer: {change}", after.mark))
    });
    described.collect()
}

/// A place on the page as a pair of values, to the precision that the page has.
fn in_data_units(place: &str, summary: &Value) -> Option<String> {
    let (x, y) = place.split_once(' ')?;
    Some(format!(
        "({}, {})",
        value_at(x.parse().ok()?, &summary["x"])?,
        value_at(y.parse().ok()?, &summary["y"])?
    ))
}

fn value_at(place: f64, axis: &Value) -> Option<String> {
    let share = Interval {
        low: axis["page"][0].as_f64()?,
        high: axis["page"][1].as_f64()?,
    }
    .share(place);
    let end = |index: usize| {
        axis["domain"][index]
            .as_f64()
            .or_else(|| calendar::parse_plain(axis["domain"][index].as_str()?))
    };
    let domain = Interval {
        low: end(0)?,
        high: end(1)?,
    };
    let transform = match axis["scale"].as_str()? {
        "date" => {
            let step = [calendar::DAY, 60.0, 1.0]
                .into_iter()
                .find(|step| domain.length() > step * 30.0)?;
            return Some(calendar::iso((domain.at(share) / step).round() * step));
        }
        "linear" => {
            return Some(number::plain(number::round_to_power(
                domain.at(share),
                number::magnitude(domain.length()) - 3,
            )));
        }
        "log" => Transform::Log(LogBase::Ten),
        "sqrt" => Transform::Sqrt,
        _ => return None,
    };
    Some(number::plain(number::significant(
        transform.inverse(domain.mapped(|end| transform.forward(end)).at(share)),
        3,
    )))
}
