//! The `same_scale` option. Among the axes that it names, equal numbers stand at one height, as do
//! equal dates, and levels of one name.

use super::axis::{AxisScale, HammockAxis};
use super::levels::LevelScale;
use super::numbers::NumberScale;
use super::options::SameScale;
use crate::data::Kind;
use crate::diagnostic::wording::{quoted, suggestion};
use crate::diagnostic::{Code, Problem};
use crate::scale::{Interval, Levels, natural_order};
use crate::spec::Literal;

pub(super) fn apply(option: &SameScale, axes: &mut [HammockAxis]) -> Result<(), Problem> {
    if let SameScale::List(names) = option {
        check_names(names, axes)?;
    }

    let mut levels = Vec::new();
    let mut dates = Vec::new();
    let mut numbers = Vec::new();
    for axis in axes {
        let is_shared = match option {
            SameScale::Flag(are_all_shared) => *are_all_shared,
            SameScale::List(names) => names.iter().any(|name| name.value == axis.name),
        };
        if !is_shared {
            continue;
        }
        match &mut axis.scale {
            AxisScale::Levels(scale) => levels.push(scale),
            AxisScale::Numbers(scale) => match scale.column.kind {
                Kind::Date => dates.push(scale),
                _ => numbers.push(scale),
            },
        }
    }

    share_range(numbers);
    share_range(dates);
    share_ranks(levels);
    Ok(())
}

/// Fails at the first name that is not that of an axis.
fn check_names(names: &[Literal], axes: &[HammockAxis]) -> Result<(), Problem> {
    for name in names {
        if axes.iter().any(|axis| axis.name == name.value) {
            continue;
        }
        let message = format!("{} is not among `columns`", quoted(name));
        let known = axes.iter().map(|axis| axis.name.as_str());
        return Err(Problem::error(Code::UnknownColumn, message)
            .at(name.span)
            .help(suggestion(name, "columns", known)));
    }
    Ok(())
}

fn share_range(scales: Vec<&mut NumberScale>) {
    let ranges = scales.iter().map(|scale| scale.range);
    let union = ranges.fold(Interval::default(), Interval::union);
    for scale in scales {
        scale.range = union;
    }
}

/// Ranks each scale's levels among those of all. They are in natural order if each scale's own are,
/// and otherwise as first met from the left.
fn share_ranks(scales: Vec<&mut LevelScale>) {
    let mut union: Vec<String> = Vec::new();
    for name in scales.iter().flat_map(|scale| &scale.names) {
        if !union.contains(name) {
            union.push(name.clone());
        }
    }
    if scales.iter().all(|scale| is_in_natural_order(&scale.names)) {
        natural_order(&mut union);
    }

    let union = Levels::new(union);
    for scale in scales {
        let names = scale.names.iter();
        scale.ranks = names.filter_map(|name| union.position(name)).collect();
        scale.rank_count = union.len();
        scale.is_reorderable = false;
    }
}

fn is_in_natural_order(names: &[String]) -> bool {
    let mut sorted = names.to_vec();
    natural_order(&mut sorted);
    sorted == names
}
