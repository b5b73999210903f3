//! Warns of a stack of bars that lacks a part because of a blank, and so shows a false total.

use rustc_hash::FxHashSet;

use crate::compile::resolve::FacetGrid;
use crate::compile::resolve::rows::{LayerRows, place_key};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Rows, Stacking};
use crate::page::Axis;
use crate::spec::Channel;

pub(in crate::compile::resolve) fn warn_of_blank_parts(
    layer: &LayerRows<'_>,
    grid: &FacetGrid<'_>,
    report: &mut Report,
) {
    let plan = layer.source.plan;
    let (Some(stacking), Some(axis)) = (plan.stacking, plan.slots) else {
        return;
    };

    let blank_rows = layer.blank_in(&[axis.other().into(), Channel::Weight], grid);
    let mut count = 0;
    for (drawn, blank) in layer.facets.iter().zip(&blank_rows) {
        count += count_missing_parts(drawn, blank, axis);
    }
    if count == 0 {
        return;
    }

    let blanks = counted(count, "blank");
    let message = format!("the stack's total is not known at {blanks}, drawn as zero");
    let effect = match stacking {
        Stacking::Values => "the other parts look like the whole",
        Stacking::Shares => "the shares are of the other parts alone",
    };
    let help =
        format!("{effect}; use `position: dodge`, or `coalesce(…, 0)` if a blank means zero");
    let warning = Problem::warning(Code::FilledIn, message).at(layer.source.checked.span);
    report.add(warning.help(help));
}

/// One colour at one place, as bits.
#[derive(PartialEq, Eq, Hash)]
struct Part {
    place: u64,
    color: u64,
}

/// How many parts have only blank rows, at a place where some other part is drawn.
fn count_missing_parts(drawn: &Rows, blank: &Rows, axis: Axis) -> usize {
    if blank.len() == 0 {
        return 0;
    }
    let drawn = parts(drawn, axis);
    let places: FxHashSet<u64> = drawn.iter().map(|part| part.place).collect();
    let blank = parts(blank, axis);
    let missing = blank.difference(&drawn);
    missing.filter(|part| places.contains(&part.place)).count()
}

fn parts(rows: &Rows, axis: Axis) -> FxHashSet<Part> {
    let colors = rows.get(Channel::Color);
    let mut parts = FxHashSet::default();
    for (row, place) in rows.along(axis).iter().enumerate() {
        parts.insert(Part {
            place: place_key(*place),
            color: colors.map_or(0, |colors| place_key(colors[row])),
        });
    }
    parts
}
