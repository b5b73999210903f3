//! Axis lines, ticks, tick labels and grid lines.
//!
//! Takes a scale that is laid along a frame, and gives its axis in page coordinates. Ticks point
//! outward, so that none hides data, and no two labels overlap.

use super::tick_labels::{Side, TickLabeler};
use crate::base::number;
use crate::defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::ir::{Align, Fragment, Shape};
use crate::page::{Axis, Path, Point, Pt, Rect};
use crate::scale::{Format, PageScale, PositionScale, Tick, TickRule, TickSet, Transform};
use crate::text::RichText;
use crate::theme::Theme;

/// One axis of one panel, to be drawn.
pub(crate) struct AxisPlan<'a> {
    pub page_scale: &'a PageScale,
    pub axis: Axis,
    pub frame: Rect,
    /// Whether the ticks have labels. Inner panels that share a scale go without.
    pub is_labeled: bool,
    /// Whether the top or right side is free for ticks.
    pub is_opposite_free: bool,
    /// How far labels that are words should reach from the frame, at most.
    pub label_room: Pt,
}

/// One axis of one panel, drawn.
pub(crate) struct AxisGuide {
    /// The ticks and their labels.
    pub fragment: Fragment,
    /// The grid lines, which go under the data.
    pub grid: Fragment,
    /// How many labels had no room, not counting round numbers, which a reader can infer.
    pub hidden_labels: usize,
    /// A note, with no span yet, if the labels are not just what the spec's date format writes.
    pub format_note: Option<Problem>,
}

/// The lines around a panel: all four, or only the left and bottom ones, as the theme says.
pub(crate) fn axis_lines(frame: Rect, theme: &Theme) -> Fragment {
    let [top_left, _, bottom_right, bottom_left] = frame.corners();
    let path = if theme.is_framed {
        Path::rect(frame)
    } else {
        Path::polyline([top_left, bottom_left, bottom_right])
    };
    Fragment::of([Shape::new(path, theme.axis_line())]).grouped("frame")
}

impl AxisPlan<'_> {
    /// Chooses ticks whose labels fit, and draws them with their labels and grid lines.
    pub fn draw(&self, theme: &Theme) -> AxisGuide {
        let scale = &self.page_scale.scale;
        let is_categorical = scale.kind.levels().is_some();
        let labeler = self.labeler(Side::Primary, theme);
        let spacing = theme.label().size * defaults::axis::TICK_SPACING[self.axis];
        let ticks = labeler.choose_ticks(spacing);

        let mut fragment = self.tick_marks(&ticks, Side::Primary, theme);
        let wants_mirror = scale.exponents_title.is_some() || (theme.is_framed && !is_categorical);
        let is_mirrored = wants_mirror && self.is_opposite_free;
        if is_mirrored {
            fragment.add(self.tick_marks(&ticks, Side::Opposite, theme));
        }

        let mut hidden_labels = 0;
        let mut format_note = None;
        if self.is_labeled {
            format_note = date_format_note(scale, &ticks.major);
            let labels = if is_categorical || matches!(scale.ticks, TickRule::Labelled(_)) {
                labeler.words(&ticks.major)
            } else {
                labeler.numbers(&ticks.major)
            };
            let thinned = labels.thinned();
            fragment.add(thinned.shown);

            let are_round_numbers = !is_categorical && matches!(scale.ticks, TickRule::Round(_));
            if !are_round_numbers {
                hidden_labels = thinned.hidden;
            }
        }

        if is_mirrored && let Some(title) = &scale.exponents_title {
            let exponents = exponent_ticks(&ticks.major, scale.kind.transform());
            let labels = self.labeler(Side::Opposite, theme).numbers(&exponents);
            fragment.add(labels.thinned().shown);

            let occupied = fragment.bounds_with(self.frame);
            fragment.add(self.opposite_title(title, occupied, theme));
        }

        AxisGuide {
            fragment: fragment.grouped(&format!("axis {}", self.axis.name())),
            grid: self.grid_lines(&ticks.major, theme),
            hidden_labels,
            format_note,
        }
    }

    /// A title above `occupied` or on its right, centred on the frame.
    fn opposite_title(&self, title: &RichText, occupied: Rect, theme: &Theme) -> Fragment {
        let length = self.page_scale.frame_length();
        let text = theme.text.wrap_anywhere(title, theme.axis_title(), length);
        let center = self.frame.center();
        let gap = defaults::layout::AXIS_TITLE_GAP;

        let placed = match self.axis {
            Axis::X => {
                let anchor = Point::new(center.x, occupied.top - gap);
                text.place(anchor, Align::Middle, Align::End)
            }
            Axis::Y => {
                let anchor = Point::new(occupied.right + gap, center.y);
                text.place_rotated(anchor, Align::Middle, Align::Start, -90.0)
            }
        };
        placed.grouped("axis-title")
    }

    fn labeler<'a>(&'a self, side: Side, theme: &'a Theme) -> TickLabeler<'a> {
        let distance = defaults::axis::TICK_LENGTH + defaults::axis::TICK_LABEL_GAP;
        TickLabeler {
            page_scale: self.page_scale,
            axis: self.axis,
            side,
            edge: self.outside(side, distance),
            room: self.label_room,
            theme,
        }
    }

    /// The major and minor ticks on one side of the frame.
    fn tick_marks(&self, ticks: &TickSet, side: Side, theme: &Theme) -> Fragment {
        let edge = self.edge(side);
        let major_end = self.outside(side, defaults::axis::TICK_LENGTH);
        let minor_end = self.outside(side, defaults::axis::MINOR_TICK_LENGTH);

        let majors = self.cross_lines(ticks.major.iter().map(|tick| tick.value), edge, major_end);
        let minors = self.cross_lines(self.minor_values(ticks), edge, minor_end);
        Fragment::of([
            Shape::new(majors, theme.axis_line()),
            Shape::new(minors, theme.axis_line()),
        ])
    }

    /// The minor ticks that no major tick covers, or none at all if some would run together.
    fn minor_values(&self, ticks: &TickSet) -> Vec<f64> {
        let are_apart = ticks.minor.windows(2).all(|pair| {
            let distance = self.page_scale.at(pair[1]) - self.page_scale.at(pair[0]);
            distance.abs() > defaults::axis::MIN_MINOR_TICK_SPACING
        });
        if !are_apart {
            return Vec::new();
        }

        let mut values = ticks.minor.clone();
        for major in &ticks.major {
            values.retain(|&value| value != major.value);
        }
        values
    }

    /// A line across the frame at each tick, if the scale has a grid.
    fn grid_lines(&self, ticks: &[Tick], theme: &Theme) -> Fragment {
        let path = if self.page_scale.scale.has_grid {
            let values = ticks.iter().map(|tick| tick.value);
            self.cross_lines(values, self.edge(Side::Primary), self.edge(Side::Opposite))
        } else {
            Path::default()
        };
        Fragment::of([Shape::new(path, theme.grid_line())])
    }

    /// A line at each value, at right angles to the axis, between two coordinates across it.
    fn cross_lines(&self, values: impl IntoIterator<Item = f64>, from: Pt, to: Pt) -> Path {
        let lines = values.into_iter().map(|value| {
            let position = self.page_scale.at(value);
            Path::line(
                Point::oriented(self.axis, position, from),
                Point::oriented(self.axis, position, to),
            )
        });
        lines.collect()
    }

    /// The coordinate, across the axis, of a side of the frame.
    fn edge(&self, side: Side) -> Pt {
        self.outside(side, Pt::ZERO)
    }

    /// The coordinate, across the axis, that is `distance` outside a side of the frame.
    fn outside(&self, side: Side, distance: Pt) -> Pt {
        match (self.axis, side) {
            (Axis::X, Side::Primary) => self.frame.bottom + distance,
            (Axis::X, Side::Opposite) => self.frame.top - distance,
            (Axis::Y, Side::Primary) => self.frame.left - distance,
            (Axis::Y, Side::Opposite) => self.frame.right + distance,
        }
    }
}

/// The note that some date labels have more in them than the spec's format, or another form.
fn date_format_note(scale: &PositionScale, ticks: &[Tick]) -> Option<Problem> {
    let Some(format @ Format::Date(pattern)) = &scale.format else {
        return None;
    };
    if matches!(scale.ticks, TickRule::Labelled(_)) {
        return None;
    }
    let changed = ticks
        .iter()
        .find(|tick| tick.label != format.apply(tick.value))?;

    let message = format!(
        "the format {} alone cannot tell the ticks apart, so they have labels such as {}",
        quoted(pattern),
        quoted(&changed.label.on_one_line().to_string()),
    );
    let help = "write a `format` that suits the range, or list `ticks` that it writes differently";
    Some(Problem::note(Code::InexactFormat, message).help(help))
}

/// The ticks of a log scale, each labelled with its logarithm.
fn exponent_ticks(ticks: &[Tick], transform: Transform) -> Vec<Tick> {
    let logarithm = |tick: &Tick| transform.forward(tick.value);

    // The last digit is worth at most a tenth of the gap between neighbours.
    let mut last_place = -defaults::axis::EXPONENT_DECIMALS;
    for pair in ticks.windows(2) {
        let gap = logarithm(&pair[1]) - logarithm(&pair[0]);
        last_place = last_place.min(number::magnitude(gap) - 1);
    }

    let mut exponents = Vec::new();
    for tick in ticks {
        // An exponent near zero keeps its first digit.
        let exact = logarithm(tick);
        let rounded = number::round_to_power(exact, last_place.min(number::magnitude(exact)));
        exponents.push(Tick {
            value: tick.value,
            label: RichText::plain(&number::typeset(&number::plain(rounded), false)),
        });
    }
    exponents
}
