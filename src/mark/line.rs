//! Connected symbol plots: connections, symbols, or both.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Panel, Step};
use crate::guide::Legend;
use crate::ir::{Fragment, Node, Shape};
use crate::layer::{
    ColorUse, Curve, Dodge, Drawing, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Rows,
    Series, View,
};
use crate::page::{Axis, Path, Point, Pt, Xy, clip_polyline};
use crate::spec::Channel;
use crate::stat::bank::{self, Segment};

/// A line through the rows of each series. A missing value breaks it.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Line {
    /// Draws a symbol at each row. The line stops short of them.
    points: Option<bool>,
    /// `false` leaves out the connections, and draws the symbols alone.
    connect: Option<bool>,
    /// The order in which rows are joined; by default `x`, or `y` if only y has categories.
    order: Option<LineOrder>,
    /// Joins rows by steps.
    step: Option<Step>,
    /// `true` sets colours side by side at each place.
    dodge: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum LineOrder {
    X,
    Y,
    /// As the rows stand in the file.
    Data,
}

impl MarkType for Line {
    const NAME: &'static str = "line";
    const PLOT: &'static str = "line plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Shape,
        Channel::Dash,
        Channel::Group,
    ];
    const STYLE: &'static [&'static str] = &[
        "color",
        "fill",
        "size",
        "shape",
        "line_width",
        "dash",
        "opacity",
    ];
}

impl Mark for Line {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if self.connect == Some(false) && (self.points == Some(false) || self.step.is_some()) {
            let other = if self.step.is_some() {
                "`step`"
            } else {
                "`points: false`"
            };
            return Err(Problem::error(
                Code::ConflictingOptions,
                format!("`connect: false` does not go with {other}"),
            )
            .help("remove one of them"));
        }
        Ok(Plan {
            keeps_gaps: true,
            dodge: Dodge::Avoided.with_option(self.dodge),
            color: ColorUse::Either,
            ..Plan::new(Role::Any, Role::Any)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.take(limits::MARKS.check(layer.max_rows()).map_err(|problem| {
            problem
                .at(layer.span)
                .help("thin the rows with a `transform`")
        }))?;
        let is_sideways = layer.axes.y.levels().is_some() && layer.axes.x.levels().is_none();
        let order = self.order.unwrap_or(if is_sideways {
            LineOrder::Y
        } else {
            LineOrder::X
        });
        let ordered = |rows: Rows| match order {
            LineOrder::X => rows.sorted(Axis::X),
            LineOrder::Y => rows.sorted(Axis::Y),
            LineOrder::Data => rows,
        };
        let lines = |rows: &Rows| {
            let series = layer
                .series(rows)
                .into_iter()
                .flat_map(|series| split_by_ramp(layer, series));
            series
                .map(|series| Series {
                    rows: ordered(series.rows),
                    ..series
                })
                .collect()
        };
        let facets: Vec<Vec<Series>> = layer.facets.iter().map(lines).collect();

        let style = &layer.aesthetics.style;
        let asks_for_symbols = layer.aesthetics.shape.is_some()
            || style.shape.is_some()
            || style.size.is_some()
            || style.fill.is_some();
        let has_points = self
            .points
            .unwrap_or(asks_for_symbols || self.connect == Some(false));
        let is_crowded = facets.iter().any(|series| series.len() > 12) || layer.max_rows() > 1500;
        let width = layer.theme.line_width * if is_crowded { 0.6 } else { 1.0 };
        Ok(Prepared::ready(
            layer.data_domains(),
            Lines {
                options: self,
                layer,
                facets,
                has_points,
                width,
                size: layer.point_size() * 0.85,
            },
        ))
    }
}

/// A number shown by colour tells lines apart if its values repeat, and else changes along the line.
fn split_by_ramp(layer: &Layer<'_>, series: Series) -> Vec<Series> {
    let Some(values) = series
        .rows
        .get(Channel::Color)
        .filter(|_| layer.aesthetics.ramp().is_some() && layer.aesthetics.group.is_none())
    else {
        return vec![series];
    };
    let mut parts = series.rows.split(|row| values[row].to_bits());
    let repeats_x = series
        .rows
        .split(|row| series.rows.along(Axis::X)[row].to_bits())
        .len()
        < series.rows.len();
    if parts.len() * 2 > series.rows.len() || !repeats_x {
        return vec![series];
    }
    parts.sort_by(|one, other| f64::from_bits(one.0).total_cmp(&f64::from_bits(other.0)));
    parts
        .into_iter()
        .map(|(_, rows)| Series {
            group: series.group,
            rows,
        })
        .collect()
}

struct Lines<'a> {
    options: &'a Line,
    layer: &'a Layer<'a>,
    facets: Vec<Vec<Series>>,
    has_points: bool,
    width: Pt,
    size: Pt,
}

/// A row on the page, with its step on the colour ramp.
type Vertex = (Point, Option<usize>);

impl Lines<'_> {
    fn symbol(&self, appearance: &Appearance) -> Vec<Shape> {
        Appearance {
            line_width: None,
            ..*appearance
        }
        .symbol(self.size, 1.0)
    }

    /// The connections of an unbroken run of points.
    fn connections(
        &self,
        points: &[Point],
        appearance: &Appearance,
        clip: impl Fn(&[Point]) -> Path,
    ) -> Path {
        let joined = |points: &[Point]| {
            self.options
                .step
                .map_or_else(|| points.to_vec(), |step| step.corners(points, Axis::X))
        };
        if !self.has_points {
            return clip(&joined(points));
        }
        let gap = appearance.size.unwrap_or(self.size) * 0.5
            + appearance.line_width.unwrap_or(self.width) * 0.5
            + Pt(1.2);
        let shortened = points.windows(2).filter_map(|pair| {
            let mut corners = joined(pair);
            corners.dedup();
            let last = corners
                .len()
                .checked_sub(1)
                .filter(|_| (pair[1] - pair[0]).length() > gap * 2.0)?;
            for (end, next) in [(0, 1), (last, last - 1)] {
                let toward = corners[next] - corners[end];
                corners[end] = corners[end] + toward.with_length(gap.min(toward.length()));
            }
            Some(clip(&corners))
        });
        shortened.collect()
    }

    fn draw_run(&self, run: &[Vertex], appearance: Appearance, canvas: &mut Canvas<'_>) {
        let frame = canvas.panel.frame;
        let mut start = 0;
        for stretch in run.chunk_by(|one, other| one.1 == other.1) {
            let appearance = self.layer.aesthetics.on_ramp(appearance, stretch[0].1);
            let points: Vec<Point> = run[start..run.len().min(start + stretch.len() + 1)]
                .iter()
                .map(|(point, _)| *point)
                .collect();
            start += stretch.len();
            if self.options.connect != Some(false) {
                canvas.add(Node::path(
                    self.connections(&points, &appearance, |points| clip_polyline(points, frame)),
                    appearance.stroke(self.width),
                ));
            }
            if self.has_points {
                canvas.symbols(
                    self.symbol(&appearance),
                    stretch.iter().map(|(point, _)| *point),
                );
            } else if run.len() == 1 {
                // A row between two gaps has no connection to show it.
                canvas.symbols(
                    appearance.symbol(appearance.stroke(self.width).width * 1.8, 1.0),
                    points,
                );
            }
        }
    }
}

impl Drawing for Lines<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let aesthetics = &self.layer.aesthetics;
        for Series { group, rows } in &self.facets[facet] {
            let step = |row: usize| {
                aesthetics
                    .ramp()
                    .zip(rows.get(Channel::Color))
                    .map(|(ramp, values)| ramp.step(values[row]))
            };
            let vertices: Vec<Vertex> = rows
                .points()
                .enumerate()
                .map(|(row, point)| {
                    (
                        canvas
                            .panel
                            .at_transformed(self.layer.dodged(point, *group)),
                        step(row),
                    )
                })
                .collect();
            let runs = vertices.split(|(point, _)| point.x.0.is_nan() || point.y.0.is_nan());
            runs.for_each(|run| self.draw_run(run, aesthetics.of(*group), canvas));
        }
    }

    fn legends(&self) -> Vec<Legend> {
        self.layer.legends(|appearance| {
            let end = Point::new(Pt(10.0), Pt::ZERO);
            let line = Shape::new(
                Path::line(end * -1.0, end),
                appearance.stroke(self.layer.theme.line_width),
            );
            let symbol = self.has_points.then(|| self.symbol(appearance));
            Fragment::of(
                (self.options.connect != Some(false))
                    .then_some(line)
                    .into_iter()
                    .chain(symbol.into_iter().flatten()),
            )
        })
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::from_fn(|_| {
            if self.has_points {
                self.layer
                    .aesthetics
                    .style
                    .size
                    .map_or(self.size, |size| size.0)
                    * 0.6
                    + Pt(1.5)
            } else {
                Pt::ZERO
            }
        })
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        self.facets[facet]
            .iter()
            .map(|Series { group, rows }| {
                rows.points()
                    .map(|point| self.layer.dodged(point, *group))
                    .collect()
            })
            .collect()
    }

    fn advice(&self, panels: &[Panel]) -> Option<Problem> {
        let on_page = |(facet, panel): (usize, &Panel)| {
            let place = |at: Xy<f64>| Axis::BOTH.map(|axis| panel.at_transformed(at)[axis].0);
            let rises = self.curves(facet).into_iter().flat_map(|curve| {
                curve
                    .windows(2)
                    .filter_map(|ends| Segment::between(place(ends[0]), place(ends[1])))
                    .collect::<Vec<Segment>>()
            });
            rises.collect::<Vec<Segment>>()
        };
        let rises: Vec<Segment> = panels.iter().enumerate().flat_map(on_page).collect();
        let slope = (rises.len() >= 10
            && self.options.step.is_none()
            && self.options.connect != Some(false))
        .then(|| bank::by_median(&rises))?;
        // No page could hold the panel that noise or a few wide-set lines would call for.
        let ratio = slope * (panels[0].frame.width() / panels[0].frame.height());
        let message = format!(
            "the line's median slope on the page is {:.0} degrees",
            libm::atan(slope).to_degrees()
        );
        (!(0.18..=5.7).contains(&slope) && (0.2..=60.0).contains(&ratio)).then(|| {
            Problem::warning(Code::UnbankedLine, message)
                .at(self.layer.span)
                .help("add `aspect: bank`")
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        self.layer.point_records(&self.facets[facet])
    }
}
