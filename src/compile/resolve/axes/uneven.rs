//! Notes where uneven numbers or dates become evenly spaced categories, if that could mislead.
//!
//! It could where cells touch or a line joins the places, since both claim that the places are next
//! to each other, and where a series in time has a break. Bars at the doses 0, 1, 5 and 10 stand
//! apart, and are read by their labels.

use std::ops::RangeInclusive;

use crate::base::{calendar, number};
use crate::compile::bind::Field;
use crate::compile::classify::AxisType;
use crate::compile::resolve::levels::FieldUse;
use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report};
use crate::page::Axis;
use crate::stat::distinct;

/// Steps count as even if none is over this many times another, as in 0.33, 0.67, 1.
const MAX_STEP_RATIO: f64 = 1.2;
/// Among years, a step of over this many times the usual one is a break.
const MAX_YEAR_STEP_RATIO: f64 = 1.5;
/// Other times often end with a longer step by design, as the days 0, 7, 14, 28 do.
const MAX_TIME_STEP_RATIO: f64 = 3.0;
/// More categories than this cannot be read one by one.
const MAX_PLACES: usize = 1000;

/// Whole numbers in this range look like years.
const YEARS: RangeInclusive<f64> = 1700.0..=2100.0;
/// A column holds times if its name has one of these words, or its plural.
const TIME_WORDS: [&str; 7] = ["time", "year", "month", "week", "day", "hour", "minute"];

pub(super) fn note_uneven_categories(plot: &SelectedPlot<'_>, report: &mut Report) {
    for axis in Axis::BOTH {
        let has_stated_order = plot.checked.axes[axis].spec.order.is_some();
        if !matches!(plot.axes[axis], AxisType::Category) || has_stated_order {
            continue;
        }
        let Some(places) = Places::on_axis(plot, axis) else {
            continue;
        };

        let mut layers = plot.layers.iter();
        let are_joined = layers.any(|layer| joins_places(layer, axis));
        let could_mislead = are_joined || places.has_break_in_time();
        if could_mislead && places.are_uneven() {
            report.add(places.note(axis));
        }
    }
}

/// Whether a layer draws cells or a line from one place of an axis to the next.
fn joins_places(layer: &SelectedLayer<'_>, axis: Axis) -> bool {
    layer.fields.get(axis).is_some() && layer.plan.joins_places
}

/// The numbers or dates that are an axis's categories.
struct Places<'a> {
    /// The first column that has them.
    field: &'a Field,
    /// Rising. There are at least three.
    values: Vec<f64>,
    /// From each value to the next, shortest first.
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
struct Step {
    from: f64,
    to: f64,
}

impl Step {
    fn length(self) -> f64 {
        self.to - self.from
    }
}

impl<'a> Places<'a> {
    /// `None` if the axis has names or codes, or too few places to be uneven, or is not drawn.
    fn on_axis(plot: &'a SelectedPlot<'a>, axis: Axis) -> Option<Places<'a>> {
        let layers = plot.layers.iter().filter(|layer| !layer.plan.is_bare);
        let uses: Vec<FieldUse<'_>> = layers
            .filter_map(|layer| {
                Some(FieldUse {
                    layer,
                    field: layer.fields.get(axis)?,
                })
            })
            .collect();
        let field: &Field = uses.first()?.field;

        let mut values = Vec::new();
        for shown in &uses {
            let kind = shown.field.kind();
            if kind == Kind::Text || kind != field.kind() || shown.field.column.is_code {
                return None;
            }
            // A year whose rows are all left out is no category. Adding zero turns −0 into 0.
            let numbers = shown.field.column.numbers();
            let drawn = shown
                .layer
                .selection
                .rows()
                .filter_map(|row| numbers.get(row));
            values.extend(distinct(drawn.map(|number| number + 0.0), MAX_PLACES)?);
        }
        let values = distinct(values, MAX_PLACES)?;

        let mut steps = Vec::new();
        for pair in values.windows(2) {
            steps.push(Step {
                from: pair[0],
                to: pair[1],
            });
        }
        steps.sort_by(|a, b| a.length().total_cmp(&b.length()));
        (steps.len() > 1).then_some(Places {
            field,
            values,
            steps,
        })
    }

    fn longest_step(&self) -> Step {
        self.steps[self.steps.len() - 1]
    }

    fn are_uneven(&self) -> bool {
        self.longest_step().length() > self.steps[0].length() * MAX_STEP_RATIO
    }

    /// Whether they look like years or other times, and break off somewhere.
    fn has_break_in_time(&self) -> bool {
        let longest = self.longest_step().length();
        let median = self.steps[(self.steps.len() - 1) / 2].length();
        if self.look_like_years() {
            return longest > median * MAX_YEAR_STEP_RATIO;
        }

        // Steps that keep growing, as in the hours 0, 1, 2, 4, 8, 24, are a design with no break.
        let is_mostly_even = median <= self.steps[0].length() * MAX_STEP_RATIO;
        let has_run = self.steps.len() > 2 && is_mostly_even;
        self.look_like_times() && has_run && longest > median * MAX_TIME_STEP_RATIO
    }

    fn look_like_years(&self) -> bool {
        let is_year = |value: &f64| value.fract() == 0.0 && YEARS.contains(value);
        self.field.kind() == Kind::Number && self.values.iter().all(is_year)
    }

    fn look_like_times(&self) -> bool {
        let name = self.field.name.to_lowercase();
        let mut words = name.split(|letter: char| !letter.is_alphabetic());
        let is_time_word = |word: &str| TIME_WORDS.contains(&word.trim_end_matches('s'));
        self.field.kind() == Kind::Date || words.any(is_time_word)
    }

    fn note(&self, axis: Axis) -> Problem {
        let is_date = self.field.kind() == Kind::Date;
        let kind = if is_date { "date" } else { "number" };
        let write = if is_date {
            calendar::iso
        } else {
            number::readable
        };

        let longest = self.longest_step();
        let message = format!(
            "the {kind}s of {} are uneven, but are spaced evenly: {} is next to {}",
            quoted(&self.field.name),
            write(longest.from),
            write(longest.to)
        );
        let help = format!(
            "under `{}`, `type: {kind}` shows the gaps, and `type: category` states this spacing",
            axis.name()
        );
        let note = Problem::note(Code::UnevenSteps, message);
        note.at(self.field.name.span).help(help)
    }
}
