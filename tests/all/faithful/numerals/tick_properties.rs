//! For every mark, on random data, scales and formats, each tick label is the value at its tick.

use super::inputs::{FORMATS, Range, SCALES, Scale, with_axis_options, with_columns};
use super::reading::Written;
use crate::support::{Case, NamedCase, Page, Point, Random, Rect, mark_cases, subpaths};

/// How many random figures each mark's case gives, for each axis.
const TRIALS: usize = 5;

/// How far a tick may be from where its label says, in pt. The IR holds hundredths.
const PAGE_ERROR: f64 = 0.03;
/// The same for a label that is rounded, as 2.72 is for e, as a fraction of the axis.
const ROUNDED_ERROR: f64 = 0.005;

/// A tick, and the number beside it.
#[derive(Debug)]
struct Tick {
    position: f64,
    label: Written,
}

/// A known value, and its position along an axis.
#[derive(Clone, Copy)]
struct Landmark {
    position: f64,
    value: f64,
    /// What the last digit is worth, if the value was read from a label.
    unit: f64,
}

fn along(axis: &str, point: Point) -> f64 {
    if axis == "x" { point.x } else { point.y }
}

/// Gives each number under `classes` the nearest of the tick `marks`.
fn read_ticks(page: &Page, classes: &str, axis: &str, marks: &[Vec<Point>]) -> Vec<Tick> {
    let mut ticks = Vec::new();
    for label in page
        .nodes(classes, "text")
        .into_iter()
        .filter_map(Written::read)
    {
        let distance = |position: &f64| (position - along(axis, label.at)).abs();
        let positions = marks.iter().map(|mark| along(axis, mark[0]));
        let position = positions
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap();
        ticks.push(Tick { position, label });
    }
    ticks
}

/// The two ends of a frame or a bar whose domain is `range`.
fn ends_of(frame: Rect, axis: &str, range: Range) -> [Landmark; 2] {
    let (low, high) = match axis {
        "x" => (frame.left, frame.right),
        _ => (frame.bottom, frame.top),
    };
    [
        Landmark {
            position: low,
            value: range.low,
            unit: 0.0,
        },
        Landmark {
            position: high,
            value: range.high,
            unit: 0.0,
        },
    ]
}

/// Fails unless the labels differ, and each is the value that `scale` has at its tick.
fn assert_true(ticks: &[Tick], scale: &Scale, [first, last]: [Landmark; 2], context: &str) {
    let transform = scale.transform;
    let length = last.position - first.position;
    let position_of = |value: f64| {
        let offset = transform(value) - transform(first.value);
        first.position + length * offset / (transform(last.value) - transform(first.value))
    };

    // Rounding may move a label a little, but by no more than half of its last digit.
    let rounding_error = |value: f64, unit: f64| {
        if value == 0.0 {
            return 0.0;
        }
        let half_unit = (position_of(value - unit / 2.0) - position_of(value)).abs();
        half_unit.min(length.abs() * ROUNDED_ERROR)
    };
    let landmark_error = PAGE_ERROR
        + rounding_error(first.value, first.unit)
        + rounding_error(last.value, last.unit);

    for (index, tick) in ticks.iter().enumerate() {
        let Written {
            text, value, unit, ..
        } = &tick.label;
        let is_repeated = ticks[..index]
            .iter()
            .any(|other| other.label.value == *value);
        assert!(
            !is_repeated,
            "{text} is repeated in {ticks:?} of\n{context}"
        );

        let allowed = landmark_error + rounding_error(*value, *unit);
        let error = (position_of(*value) - tick.position).abs();
        assert!(
            error <= allowed,
            "{text} is {error} pt off in {ticks:?} of\n{context}"
        );
    }
}

/// Draws a case with a random axis, and checks it. Gives the number of ticks that were checked,
/// which is 0 if the mark refuses the options or the data.
fn check_random_axis(case: &Case, axis: &str, random: &mut Random) -> usize {
    let scale = random.choose(&SCALES);
    let range = Range::random(random, scale.has_negatives);
    let mut options = vec![scale.options.to_owned()];

    // A stated domain fixes the value at each position. Without one, the outer ticks must do.
    let has_domain = random.below(3) > 0;
    let is_reversed = random.below(4) == 0;
    let domain = if is_reversed {
        Range {
            low: range.high,
            high: range.low,
        }
    } else {
        range
    };
    if has_domain {
        options.push(format!("domain: [{:e}, {:e}]", domain.low, domain.high));
    }
    if has_domain && random.below(4) == 0 {
        let stated = [0.2, 0.5, 0.9].map(|fraction| format!("{:.3e}", range.at(fraction)));
        options.push(format!("ticks: [{}]", stated.join(", ")));
    }
    let format = random.choose(&FORMATS);
    let has_format = random.below(5) > 0;
    if has_format {
        options.push(format!("format: \"{format}\""));
    }

    let case = with_columns(case, &["x", "y"], || range.at(random.uniform()));
    let case = with_axis_options(&case, axis, &options.join(", "));
    let Some(figure) = case.compile().value else {
        return 0;
    };

    let context = format!("{}\n{}", case.spec_text(), case.file_text("d.csv"));
    let classes = format!("axis {axis}");
    let mut checked = 0;
    for panel in Page::new(&figure).panels() {
        let Some(major_marks) = panel.nodes(&classes, "path").first().copied() else {
            continue;
        };
        let mut ticks = read_ticks(&panel, &classes, axis, &subpaths(major_marks));
        if has_format {
            for tick in &mut ticks {
                tick.label.allow_for(format);
            }
        }
        assert_eq!(ticks.len(), panel.texts(&classes).len(), "{context}");

        let landmarks = match &ticks[..] {
            _ if has_domain => ends_of(panel.frames()[0], axis, domain),
            [first, .., last] => [first, last].map(|tick| Landmark {
                position: tick.position,
                value: tick.label.value,
                unit: tick.label.unit,
            }),
            _ => continue,
        };
        assert_true(&ticks, scale, landmarks, &context);
        checked += ticks.len();
    }
    checked
}

fn check_axis_of_every_mark(axis: &str, seed: u64) {
    /// Marks refuse some data and options, such as bins far too narrow for the range.
    const MAX_ATTEMPTS: usize = 10 * TRIALS;

    for NamedCase { name, case } in mark_cases() {
        let labels = case.page();
        let labels = labels.nodes(&format!("axis {axis}"), "text");
        if !labels
            .into_iter()
            .any(|label| Written::read(label).is_some())
        {
            continue;
        }

        // Each case has a generator of its own, so that a new one changes no other's figures.
        let mut random = Random::new(seed + name.bytes().map(u64::from).sum::<u64>());
        let mut trials = 0;
        for _ in 0..MAX_ATTEMPTS {
            if trials < TRIALS && check_random_axis(&case, axis, &mut random) > 0 {
                trials += 1;
            }
        }
        assert!(trials > 0, "the {axis} axis of {name} was never checked");
    }
}

#[test]
fn each_x_tick_label_is_the_value_at_its_tick() {
    check_axis_of_every_mark("x", 1_000);
}

#[test]
fn each_y_tick_label_is_the_value_at_its_tick() {
    check_axis_of_every_mark("y", 10_000);
}

#[test]
fn each_label_of_a_color_bar_is_the_value_at_its_tick() {
    let mut random = Random::new(3);
    // A colour scale has no `base`.
    for scale in SCALES
        .iter()
        .filter(|scale| !scale.options.contains("base"))
    {
        for _ in 0..TRIALS {
            let range = Range::random(&mut random, scale.has_negatives);
            let table = format!("x,c\n1,{:e}\n2,{:e}\n", range.low, range.high);
            let statements = format!("x x; y x; color c {{ {} }}; point", scale.options);
            let page = Case::new(&table, &statements).page();

            // The ticks and the bar's outline are one path, the only one with several parts.
            let mut paths = page.nodes("legend", "path").into_iter().map(subpaths);
            let parts = paths.find(|parts| parts.len() > 1).unwrap();
            let (outline, marks) = parts.split_last().unwrap();
            let ticks = read_ticks(&page, "legend", "y", marks);

            let context = format!("{statements}\n{table}");
            assert!(!ticks.is_empty(), "{context}");
            assert_true(
                &ticks,
                scale,
                ends_of(Rect::around(outline), "y", range),
                &context,
            );
        }
    }
}
