//! What stands on a hammock plot's axes: labels, bars, boxes and violins. No bar strikes through a label.

use super::axis::{Stations, Stops};
use super::drawing::Strung;
use super::geometry::{STUB, SUMMARY_WIDTH, Tag};
use super::options::Display;
use super::total;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem};
use crate::draw::Canvas;
use crate::ir::{Align, Fragment, Node, Paint, Shape, Stroke};
use crate::layer::{Layer, Rows};
use crate::page::{CollisionGrid, Path, Point, Pt, Rect};
use crate::scale::Interval;
use crate::spec::Channel;
use crate::stat::{self, BoxplotStats, DEFAULT_QUANTILE_TYPE, DensityPoint, Extent, Quartiles};

/// The distribution of an axis's numbers in one panel.
pub(super) enum Summary {
    None,
    Box(BoxplotStats),
    /// The density, and the quartiles.
    Violin(Vec<DensityPoint>, Quartiles),
}

impl Summary {
    pub fn new(axis: &Stations, rows: &Rows, layer: &Layer<'_>) -> Summary {
        let value = |row: usize| axis.column.numbers()[rows.table_row(row)];
        let present = || (0..rows.len()).filter(|row| !value(*row).is_nan());
        let values: Vec<f64> = present().map(value).collect();
        let weights = layer.counting(
            rows.get(Channel::Weight)
                .map(|weights| present().map(|row| weights[row]).collect()),
        );
        if values.is_empty() {
            return Summary::None;
        }
        let summary = BoxplotStats::of(
            &values,
            weights.as_deref(),
            BoxplotStats::TUKEY_COEFFICIENT,
            DEFAULT_QUANTILE_TYPE,
        );
        if axis.display == Display::Box {
            return Summary::Box(summary);
        }
        let (range, size) = (
            Interval::of(values.iter().copied()),
            weights
                .as_deref()
                .map_or(values.len() as f64, stat::ExactSum::sum),
        );
        Summary::Violin(
            stat::kernel_density(
                &values,
                weights.as_deref(),
                stat::silverman_bandwidth(&values, weights.as_deref(), size),
                Extent::new(range.low, range.high),
                96,
            ),
            summary.quartiles,
        )
    }
}

/// One axis in one panel, ready to be drawn.
pub(super) struct Descriptor<'a> {
    strung: &'a Strung<'a>,
    facet: usize,
    index: usize,
    /// The axis's left and right edges, and the frame's top.
    sides: [Pt; 2],
    top: Pt,
}

impl<'a> Descriptor<'a> {
    pub fn new(strung: &'a Strung<'a>, facet: usize, index: usize, frame: Rect) -> Descriptor<'a> {
        Descriptor {
            strung,
            facet,
            index,
            sides: strung.geometry.posts[index]
                .sides
                .map(|side| side + frame.left),
            top: frame.top,
        }
    }

    fn axis(&self) -> &'a Stations {
        &self.strung.net.axes[self.index]
    }

    fn count(&self, station: usize) -> f64 {
        self.strung.net.facets[self.facet].totals[self.index]
            .get(&station)
            .map_or(0.0, |parts| total(parts))
    }

    pub fn height_of(&self, depth: Option<f64>) -> Pt {
        self.top + self.strung.geometry.height_of(depth)
    }

    pub fn edge(&self, side: usize, station: usize) -> Point {
        Point::new(self.sides[side], self.height_of(self.axis().depth(station)))
    }

    fn bar(&self, station: usize) -> Rect {
        let (middle, half) = (
            self.edge(0, station).y,
            (self.strung.geometry.unit * self.count(station)).max(self.strung.hairline()) / 2.0,
        );
        Rect {
            left: self.sides[0],
            right: self.sides[1],
            top: middle - half,
            bottom: middle + half,
        }
    }

    /// Whether a station has a bar that is high enough to hold a line of text.
    fn is_solid(&self, station: usize) -> bool {
        self.axis().display == Display::Bars
            && self.bar(station).height() >= self.strung.net.layer.theme.small().line_height()
    }

    /// How far a connector's corner may reach into the axis without touching a label.
    pub fn depth_for_corners(&self, station: usize) -> Pt {
        match self.axis().display {
            Display::None => Pt::ZERO,
            _ if self.is_solid(station) => self.sides[1] - self.sides[0],
            _ => STUB,
        }
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>) {
        let theme = self.strung.net.layer.theme;
        let labels = self.labels(canvas);
        let mut taken = CollisionGrid::default();
        labels
            .iter()
            .filter_map(|label| label.bounds)
            .for_each(|bounds| taken.add(bounds));
        match self.axis().display {
            Display::Bars => self.draw_bars(&taken, canvas),
            Display::Box | Display::Violin => canvas.extend(self.summary()),
            Display::None => canvas.line(
                &[Some(0.0), Some(1.0)]
                    .map(|depth| Point::new(self.sides[0], self.height_of(depth))),
                theme.scale_line(),
            ),
            Display::Labels => {}
        }
        // With no room kept for them, labels lie over the lines, on a veil.
        for bounds in labels
            .iter()
            .filter_map(|label| label.bounds)
            .filter(|_| self.axis().display == Display::None)
        {
            canvas.rect(
                bounds.grown(Pt(0.6)),
                Paint::filled(theme.paper().faded(0.85)),
            );
        }
        labels.into_iter().for_each(|label| canvas.extend(label));
    }

    /// The labels that have room: the ends first, then the fullest.
    fn labels(&self, canvas: &mut Canvas<'_>) -> Vec<Fragment> {
        let (axis, frame) = (self.axis(), canvas.panel.frame);
        let is_level = matches!(axis.stops, Stops::Levels { .. });
        let mut tags: Vec<&Tag> = self.strung.geometry.posts[self.index]
            .tags
            .iter()
            .filter(|tag| tag.station.is_none_or(|station| self.count(station) > 0.0))
            .collect();
        let worth = |tag: &Tag| {
            tag.station.map_or(0.0, |station| {
                if !is_level && (station == 0 || station + 1 == axis.count()) {
                    f64::MAX
                } else {
                    self.count(station)
                }
            })
        };
        tags.sort_by(|one, other| worth(other).total_cmp(&worth(one)));
        let solids: Vec<(usize, Rect)> = (0..=axis.count())
            .filter(|station| self.is_solid(*station))
            .map(|station| (station, self.bar(station)))
            .collect();
        let mut shown = Vec::new();
        for tag in &tags {
            let has_summary =
                matches!(axis.display, Display::Box | Display::Violin) && tag.depth.is_some();
            let middle = (self.sides[0] + self.sides[1]
                - if has_summary { SUMMARY_WIDTH } else { Pt::ZERO })
                / 2.0;
            let middle = middle.clamp(
                frame.left + tag.block.width() / 2.0,
                frame.right - tag.block.width() / 2.0,
            );
            let label = tag.block.place(
                Point::new(middle, self.height_of(tag.depth)),
                Align::Middle,
                Align::Middle,
            );
            let bounds = label.bounds.unwrap_or_default();
            let is_on_another_bar = tag.station.is_some()
                && !is_level
                && solids
                    .iter()
                    .any(|(station, bar)| Some(*station) != tag.station && bar.overlaps(bounds));
            if !is_on_another_bar && canvas.try_reserve(bounds) {
                shown.push(label);
            }
        }
        if is_level && shown.len() < tags.len() {
            let message = format!(
                "{} of {} had no room",
                counted(tags.len() - shown.len(), "label"),
                quoted(&axis.name)
            );
            canvas.problems.push(
                Problem::warning(Code::LabelsHidden, message)
                    .at(self.strung.net.layer.span)
                    .help("raise `height`, or group the rarer levels"),
            );
        }
        shown
    }

    /// A bar has coloured ends, split by group, and a pale middle that gives way to labels.
    fn draw_bars(&self, labels: &CollisionGrid, canvas: &mut Canvas<'_>) {
        let (strung, theme) = (self.strung, self.strung.net.layer.theme);
        let mut stations: Vec<(&usize, &Vec<(usize, f64)>)> = strung.net.facets[self.facet].totals
            [self.index]
            .iter()
            .collect();
        stations.sort_by(|one, other| total(other.1).total_cmp(&total(one.1)));
        let pale = theme.tint(
            strung.plain_color(),
            if strung.is_grouped() { 0.3 } else { 0.2 },
        );
        for (station, _) in &stations {
            let bar = self.bar(**station);
            // The descender's room is blank in most labels, and may stand outside the bar.
            let is_clear = labels.over(bar).all(|label| {
                bar.top <= label.top + Pt(0.8) && bar.bottom >= label.bottom - Pt(1.4)
            });
            let blocked = labels.over(bar).reduce(Rect::union).filter(|_| !is_clear);
            let paint = Paint::filled(if bar.height() < Pt(1.5) {
                theme.tint(strung.plain_color(), 0.5)
            } else {
                pale
            });
            match blocked {
                Some(label) => [
                    Rect {
                        right: label.left - Pt(1.5),
                        ..bar
                    },
                    Rect {
                        left: label.right + Pt(1.5),
                        ..bar
                    },
                ]
                .into_iter()
                .for_each(|part| canvas.rect(part, paint.clone())),
                None => canvas.rect(bar, paint),
            }
        }
        for (station, parts) in stations {
            let bar = self.bar(*station);
            for (group, [top, bottom]) in strung.strips(parts) {
                let strip = Rect {
                    top: bar.center().y + top,
                    bottom: bar.center().y + bottom,
                    ..bar
                };
                let stubs = [
                    Rect {
                        right: strip.left + STUB,
                        ..strip
                    },
                    Rect {
                        left: strip.right - STUB,
                        ..strip
                    },
                ];
                canvas.add(Node::path(
                    stubs.into_iter().map(Path::rect).collect(),
                    Paint::filled(strung.color(group)),
                ));
            }
        }
    }

    fn summary(&self) -> Fragment {
        let theme = self.strung.net.layer.theme;
        let (color, middle) = (
            self.strung.plain_color(),
            self.sides[1] - STUB - SUMMARY_WIDTH / 2.0 + Pt(1.0),
        );
        let at = |share: f64, value: f64| {
            Point::new(
                middle + (SUMMARY_WIDTH / 2.0 - Pt(1.0)) * share,
                self.height_of(Some(self.axis().depth_of(value))),
            )
        };
        let edge = color.mixed(theme.foreground, 0.4);
        let (stroke, paint) = (
            Stroke::new(edge, Pt(0.6)),
            Paint::filled(theme.tint(color, 0.25)).with_stroke(Stroke::new(edge, Pt(0.6))),
        );
        match &self.strung.net.facets[self.facet].descriptors[self.index] {
            Summary::None => Fragment::default(),
            Summary::Box(BoxplotStats {
                quartiles:
                    Quartiles {
                        lower,
                        median,
                        upper,
                    },
                whiskers,
                outliers,
            }) => {
                let mut places: Vec<Point> = outliers
                    .iter()
                    .map(|outlier| at(0.0, outlier.value))
                    .collect();
                places.dedup_by_key(|place| place.y.hundredths() / 20);
                Fragment::of([
                    Shape::new(
                        Path::line(at(0.0, whiskers.min), at(0.0, whiskers.max)),
                        stroke.clone(),
                    ),
                    Shape::new(
                        Path::rect(Rect::between(at(-0.7, *lower), at(0.7, *upper))),
                        paint,
                    ),
                    Shape::new(
                        Path::line(at(-0.7, *median), at(0.7, *median)),
                        Stroke::new(edge, Pt(1.2)),
                    ),
                    Shape::new(
                        places
                            .into_iter()
                            .map(|place| Path::circle(place, Pt(0.9)))
                            .collect(),
                        Stroke::new(edge, Pt(0.35)),
                    ),
                ])
            }
            Summary::Violin(
                curve,
                Quartiles {
                    lower,
                    median,
                    upper,
                },
            ) => {
                let peak = curve
                    .iter()
                    .fold(f64::MIN_POSITIVE, |peak, point| point.density.max(peak));
                let side = |sign: f64| {
                    curve
                        .iter()
                        .map(move |point| at(sign * point.density / peak, point.value))
                };
                Fragment::of([
                    Shape::new(Path::polygon(side(1.0).chain(side(-1.0).rev())), paint),
                    Shape::new(
                        Path::line(at(0.0, *lower), at(0.0, *upper)),
                        Stroke::new(edge, Pt(1.6)),
                    ),
                    Shape::new(
                        Path::circle(at(0.0, *median), Pt(1.1)),
                        Paint::filled(theme.paper()).with_stroke(stroke),
                    ),
                ])
            }
        }
    }
}
