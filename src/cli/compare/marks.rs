//! Changes in the marks of a panel: how many were added, removed, moved or restyled, and for a
//! single mark, where in the data's units.

use serde_json::Value;

use super::multiset::Difference;
use super::stored::{StoredLayer, StoredPanel};
use crate::base::{calendar, number};
use crate::diagnostic::wording::counted;
use crate::scale::{Interval, Transform};
use crate::spec::LogBase;

const AXES: [&str; 2] = ["x", "y"];
/// The keys of an axis's summary that describe its data, and not its place on the page.
const DOMAIN_KEYS: [&str; 3] = ["scale", "domain", "levels"];

/// About how many digits of a value its place on the page tells.
const PAGE_DIGITS: usize = 3;
/// A date is rounded to a day, a minute or a second: the first of which the axis spans more than
/// [`MIN_DATE_UNITS`].
const DATE_UNITS: [f64; 3] = [calendar::DAY, 60.0, 1.0];
const MIN_DATE_UNITS: f64 = 30.0;

/// At most one phrase for each layer.
pub(super) fn changes(old: &StoredPanel, new: &StoredPanel) -> Vec<String> {
    // On other scales every mark has moved, which says nothing more.
    if !have_same_domains(&old.summary, &new.summary) {
        return Vec::new();
    }
    let has_axis_moved = |axis: &&str| old.summary[axis] != new.summary[axis];
    if AXES.iter().any(has_axis_moved) || old.frame != new.frame {
        return vec!["the frame or its margins moved".to_owned()];
    }

    let mut changes = Vec::new();
    for (old_layer, new_layer) in old.layers.iter().zip(&new.layers) {
        if old_layer.mark_name == new_layer.mark_name
            && let Some(change) = layer_change(old_layer, new_layer, &new.summary)
        {
            changes.push(format!("{} layer: {change}", new_layer.mark_name));
        }
    }
    changes
}

fn have_same_domains(old: &Value, new: &Value) -> bool {
    for axis in AXES {
        if DOMAIN_KEYS
            .iter()
            .any(|key| old[axis][key] != new[axis][key])
        {
            return false;
        }
    }
    true
}

/// What became of a layer's marks, if anything did. `summary` is that of its panel.
fn layer_change(old: &StoredLayer, new: &StoredLayer, summary: &Value) -> Option<String> {
    let old_places = old.places();
    let new_places = new.places();
    let Difference { removed, added } = Difference::between(&old_places, &new_places);

    let change = match (&removed[..], &added[..]) {
        ([], []) => {
            let restyled = Difference::between(&old.marks, &new.marks).added;
            if restyled.is_empty() {
                return None;
            }
            format!("{} restyled", counted(restyled.len(), "mark"))
        }
        ([], _) => describe_marks(&added, "added", summary),
        (_, []) => describe_marks(&removed, "removed", summary),
        _ => match (only_place(&removed, summary), only_place(&added, summary)) {
            (Some(from), Some(to)) => format!("1 mark moved from {from} to {to}"),
            _ => {
                let count = removed.len().max(added.len());
                format!("{} moved or changed", counted(count, "mark"))
            }
        },
    };
    Some(change)
}

/// A phrase such as "3 marks added", or "1 mark added at (2, 5)".
fn describe_marks(places: &[&&str], verb: &str, summary: &Value) -> String {
    let marks = counted(places.len(), "mark");
    match only_place(places, summary) {
        Some(place) => format!("{marks} {verb} at {place}"),
        None => format!("{marks} {verb}"),
    }
}

/// The place in the data's units, if there is just one and it is a point on continuous axes.
fn only_place(places: &[&&str], summary: &Value) -> Option<String> {
    let [place] = places else {
        return None;
    };
    let (page_x, page_y) = place.split_once(' ')?;
    let x = value_at(page_x.parse().ok()?, &summary["x"])?;
    let y = value_at(page_y.parse().ok()?, &summary["y"])?;
    Some(format!("({x}, {y})"))
}

/// The value at a coordinate of the page, to the precision that the page has.
fn value_at(coordinate: f64, axis: &Value) -> Option<String> {
    let page = Interval {
        low: axis["page"][0].as_f64()?,
        high: axis["page"][1].as_f64()?,
    };
    let domain = Interval {
        low: number_or_date(&axis["domain"][0])?,
        high: number_or_date(&axis["domain"][1])?,
    };
    let fraction = page.fraction(coordinate);

    match axis["scale"].as_str()? {
        "linear" => {
            let power = number::magnitude(domain.length()) - PAGE_DIGITS as i32;
            let value = number::round_to_power(domain.at(fraction), power);
            Some(number::plain(value))
        }
        "date" => {
            let unit = DATE_UNITS
                .into_iter()
                .find(|unit| domain.length() > unit * MIN_DATE_UNITS)?;
            let seconds = (domain.at(fraction) / unit).round() * unit;
            Some(calendar::iso(seconds))
        }
        // A logarithm of any base gives the same places.
        "log" => Some(transformed_value(
            Transform::Log(LogBase::Ten),
            domain,
            fraction,
        )),
        "sqrt" => Some(transformed_value(Transform::Sqrt, domain, fraction)),
        _ => None,
    }
}

/// An end of a domain, which a summary writes as a number or as an ISO date.
fn number_or_date(end: &Value) -> Option<f64> {
    match end {
        Value::String(date) => calendar::parse_plain(date),
        _ => end.as_f64(),
    }
}

/// The value that lies a fraction of the way along a transformed axis.
fn transformed_value(transform: Transform, domain: Interval, fraction: f64) -> String {
    let transformed_domain = domain.mapped(|end| transform.forward(end));
    let value = transform.inverse(transformed_domain.at(fraction));
    number::plain(number::significant(value, PAGE_DIGITS))
}
