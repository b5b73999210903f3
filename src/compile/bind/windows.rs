//! Tells of a `window` that runs across the facets or groups of a layer that draws its result.
//!
//! Such a layer seems to show each group's own series. It is a warning where a row takes its value
//! from neighbours of another series. A total or a rank of the whole table may well be meant, so
//! that is at most a note.

use std::collections::BTreeSet;

use super::{BoundLayer, Field};
use crate::data::Kind;
use crate::diagnostic::wording::{joined, quoted};
use crate::diagnostic::{Code, Problem, Report, Severity};
use crate::expr::{self, GroupFunction, Term, Tree, WindowFunction};
use crate::layer::ColorUse;
use crate::page::Axis;
use crate::spec::{Channel, Expression, Named, Step, Window};
use crate::transform::{self, Mixing};

/// Which other rows an expression reads. The later ones depend more on what a series is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    OwnRow,
    /// As `sum` and `rank` do.
    AllRows,
    /// As `cumulative_sum` does.
    EarlierRows,
    /// As `rolling_mean` and `lag` do.
    Neighbors,
}

pub(super) fn report_mixed_groups(layer: &BoundLayer<'_>, report: &mut Report) {
    let Ok(source) = &layer.checked.source else {
        return;
    };
    let steps = source.transform.as_deref().unwrap_or_default();
    let own_steps = layer.checked.own.get("transform");
    let own_step_count = own_steps.map_or(0, |steps| steps.items().len());

    // Follow what the layer draws back through the steps.
    let mut needed = drawn_columns(layer);
    let inputs = &layer.table.step_inputs;
    for (index, (step, input)) in steps.iter().zip(inputs).enumerate().rev() {
        let reach = trace_step(step, &mut needed);
        let Step::Window(window) = &step.value else {
            continue;
        };
        let is_own = index + own_step_count >= steps.len();
        if reach == Reach::OwnRow || (reach == Reach::AllRows && !is_own) {
            continue;
        }

        let mut mixed = Vec::new();
        let mut severity = Severity::Note;
        for name in splitting_columns(layer) {
            match transform::mixing(window, name, input, report) {
                None => continue,
                Some(Mixing::Stretches) if reach != Reach::AllRows => continue,
                Some(Mixing::Parallel) if reach == Reach::Neighbors => severity = Severity::Warning,
                Some(_) => {}
            }
            mixed.push(name);
        }
        if !mixed.is_empty() {
            report.add(problem(severity, window, &mixed).at(step.span));
        }
    }
}

fn problem(severity: Severity, window: &Window, mixed: &[&str]) -> Problem {
    let names: Vec<String> = mixed.iter().map(|name| quoted(name)).collect();
    let message = format!(
        "this window runs across the levels of {}, which are drawn apart",
        joined(&names, "and")
    );

    let stated = window.by.as_deref().unwrap_or_default();
    let mut by: Vec<&str> = stated.iter().map(|name| name.as_str()).collect();
    by.extend(mixed);
    let help = format!(
        "write `by: [{}]`; or, if the whole is meant, `allow: [rows-combined]`",
        by.join(", ")
    );
    Problem::new(severity, Code::RowsCombined, message).help(help)
}

/// The columns that part a layer into facets and groups, other than those on its axes.
fn splitting_columns<'a>(layer: &'a BoundLayer<'_>) -> Vec<&'a str> {
    let fields = &layer.fields;
    let facets = Axis::BOTH.map(|axis| fields.facets[axis].as_ref());
    let color = fields.get(Channel::Color);
    let color = color.filter(|field| makes_groups(field, layer.plan.color));
    let others = [Channel::Shape, Channel::Dash, Channel::Group].map(|channel| fields.get(channel));

    let mut names = Vec::new();
    for field in facets.into_iter().chain([color]).chain(others).flatten() {
        let name = field.name.as_str();
        let mut positions = Axis::BOTH.into_iter().filter_map(|axis| fields.get(axis));
        let is_position = positions.any(|position| position.name.value == name);
        if !is_position && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn makes_groups(color: &Field, color_use: ColorUse) -> bool {
    match color_use {
        ColorUse::Levels | ColorUse::OfAxis(_) => true,
        ColorUse::Ramp => false,
        ColorUse::Either | ColorUse::Follows => {
            color.kind() == Kind::Text || color.looks_like_groups(Field::MAX_NUMERIC_GROUPS)
        }
    }
}

fn drawn_columns(layer: &BoundLayer<'_>) -> BTreeSet<String> {
    let fields = layer.fields.channels.values().chain(&layer.fields.required);
    let mut names: BTreeSet<String> = fields.map(|field| field.name.value.clone()).collect();
    // The columns that an axis lists have been folded into a field of another name.
    for axis in Axis::BOTH {
        let listed = layer.checked.channels.columns(axis.into());
        names.extend(listed.iter().map(|name| name.value.clone()));
    }
    names
}

/// Turns the columns that are `needed` after a step into those that are needed before it, and tells
/// how far the step reaches to make them.
fn trace_step(step: &Step, needed: &mut BTreeSet<String>) -> Reach {
    match step {
        Step::Window(window) => return trace_values(&window.values, needed),
        Step::Derive(values) => return trace_values(values, needed),
        Step::Aggregate(aggregate) => return trace_values(&aggregate.values, needed),
        Step::Filter(condition) => {
            if let Ok(tree) = expr::parse(condition) {
                tree.columns(needed);
            }
        }
        Step::Fold(fold) => needed.extend(fold.columns.iter().map(|name| name.value.clone())),
        Step::Sort(_) | Step::Limit(_) | Step::Join(_) => {}
    }
    Reach::OwnRow
}

fn trace_values(values: &Named<Expression>, needed: &mut BTreeSet<String>) -> Reach {
    let mut reach = Reach::OwnRow;
    for (name, expression) in values.0.iter().rev() {
        if needed.remove(name.as_str())
            && let Ok(tree) = expr::parse(expression)
        {
            tree.columns(needed);
            reach = reach.max(reach_of(&tree));
        }
    }
    reach
}

fn reach_of(tree: &Tree) -> Reach {
    use WindowFunction::{Cumulative, Lag, Lead, Rank, Rolling, RowNumber, Trailing};

    let Term::Call { name, arguments } = &tree.term else {
        return Reach::OwnRow;
    };
    let own = match GroupFunction::of_call(name, arguments.len()) {
        None => Reach::OwnRow,
        Some(GroupFunction::Summary(_) | GroupFunction::Window(Rank | RowNumber)) => Reach::AllRows,
        Some(GroupFunction::Window(Cumulative(_))) => Reach::EarlierRows,
        Some(GroupFunction::Window(Lag | Lead | Rolling(_) | Trailing(_))) => Reach::Neighbors,
    };
    arguments.iter().map(reach_of).fold(own, Reach::max)
}
