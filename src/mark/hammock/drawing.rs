//! A hammock plot on the page: its connectors, colours, key and numbers.

use std::rc::Rc;

use serde_json::Value;

use super::connector::Band;
use super::descriptor::Descriptor;
use super::geometry::Geometry;
use super::{Link, Net, total};
use crate::base::number;
use crate::diagnostic::Problem;
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Shape, Stroke};
use crate::layer::{Drawing, Group, PageFit, Record, record};
use crate::page::{Color, Path, Point, Pt, Rect, Size};
use crate::text::RichText;

impl PageFit for Net<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        Ok(Rc::new(Strung {
            net: self,
            geometry: Geometry::new(self, panels[0].frame)?,
        }))
    }
}

pub(super) struct Strung<'a> {
    pub net: &'a Net<'a>,
    pub geometry: Geometry,
}

impl Strung<'_> {
    /// The least width, at which one row can still be followed.
    pub fn hairline(&self) -> Pt {
        self.net.layer.aesthetics.style.line_width.map_or(
            Pt(if self.geometry.unit > Pt::ZERO {
                0.3
            } else {
                0.45
            }),
            |width| width.0,
        )
    }

    pub fn is_grouped(&self) -> bool {
        self.net.options.highlight.is_some() || self.net.layer.aesthetics.color.is_some()
    }

    /// The colour of what belongs to no group.
    pub fn plain_color(&self) -> Color {
        if self.is_grouped() {
            self.net.layer.theme.tone(0.4)
        } else {
            self.color(0)
        }
    }

    pub fn color(&self, group: usize) -> Color {
        let layer = self.net.layer;
        match (&self.net.options.highlight, group) {
            (Some(_), 0) => layer.theme.tone(0.4),
            (Some(_), _) => layer.aesthetics.style.color.unwrap_or(layer.theme.accent()),
            (None, _) => {
                layer
                    .aesthetics
                    .of(Group::of_color(
                        layer.aesthetics.color.as_ref().map(|_| group),
                    ))
                    .color
            }
        }
    }

    /// Each group's strip of a bar or connector, as distances from its centre line.
    pub fn strips(&self, parts: &[(usize, f64)]) -> Vec<(usize, [Pt; 2])> {
        let unit = self.geometry.unit;
        let mut edge = unit * total(parts) / -2.0;
        let strip = |(group, count): &(usize, f64)| {
            let (middle, half) = (
                edge + unit * *count / 2.0,
                (unit * *count).max(self.hairline()) / 2.0,
            );
            edge += unit * *count;
            (*group, [middle - half, middle + half])
        };
        parts.iter().map(strip).collect()
    }

    fn draw_connectors(
        &self,
        links: &[Link],
        [left, right]: [&Descriptor<'_>; 2],
        canvas: &mut Canvas<'_>,
    ) {
        let (options, unit) = (self.net.options, self.geometry.unit);
        let mut links: Vec<&Link> = links.iter().collect();
        links.sort_by(|one, other| total(&other.parts).total_cmp(&total(&one.parts)));
        // Among many lines, each is fainter.
        let default = (12.0 / (links.len() as f64).sqrt()).clamp(0.15, 0.6);
        let opacity = self
            .net
            .layer
            .aesthetics
            .style
            .opacity
            .map_or(default, |opacity| opacity.0);
        let mut strips = Vec::new();
        for link in &links {
            let depths = [
                left.depth_for_corners(link.from),
                right.depth_for_corners(link.to),
            ];
            let band = Band::new(
                options.connector.unwrap_or_default(),
                [left.edge(1, link.from), right.edge(0, link.to)],
                unit * total(&link.parts),
                depths,
            );
            strips.extend(
                self.strips(&link.parts).into_iter().map(|(group, sides)| {
                    (group, sides[1] - sides[0] < Pt(0.6), band.strip(sides))
                }),
            );
        }
        let is_highlighted = |group: usize| options.highlight.is_some() && group == 1;
        strips.sort_by_key(|(group, ..)| is_highlighted(*group));
        for (group, is_thin, corners) in strips {
            let needs_strength = is_highlighted(group) || (is_thin && links.len() < 25);
            let opacity = if needs_strength && self.net.layer.aesthetics.style.opacity.is_none() {
                (opacity * 2.0).min(0.9)
            } else {
                opacity
            };
            canvas.polygon(&corners, Paint::filled(self.color(group).faded(opacity)));
        }
    }

    fn group_json(&self, group: usize) -> Value {
        let layer = self.net.layer;
        if self.net.options.highlight.is_some() {
            (group == 1).into()
        } else {
            layer.group_json(Group::of_color(
                layer.aesthetics.color.as_ref().map(|_| group),
            ))
        }
    }
}

impl Drawing for Strung<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (frame, theme) = (canvas.panel.frame, self.net.layer.theme);
        let descriptors: Vec<Descriptor<'_>> = (0..self.net.axes.len())
            .map(|index| Descriptor::new(self, facet, index, frame))
            .collect();
        if let Some([line, _]) = self.geometry.missing {
            canvas.line(
                &[frame.left, frame.right].map(|x| Point::new(x, frame.top + line)),
                Stroke::new(theme.tone(0.55), Pt(0.5)),
            );
        }
        for (links, pair) in self.net.facets[facet]
            .links
            .iter()
            .zip(descriptors.windows(2))
        {
            canvas.group("connectors", false, |canvas| {
                self.draw_connectors(links, [&pair[0], &pair[1]], canvas)
            });
        }
        descriptors.iter().for_each(|descriptor| {
            canvas.group("descriptor", false, |canvas| descriptor.draw(canvas))
        });
        let titles = self.geometry.posts.iter().map(|post| {
            let top = frame.top_left()
                + Point::new((post.sides[0] + post.sides[1]) / 2.0, self.geometry.foot);
            // Between wide and narrow neighbours a title may have to stand a little aside.
            [0.0, 3.0, 6.0, 12.0, -3.0].map(|shift| {
                post.title.place(
                    top + Point::new(Pt(shift), Pt::ZERO),
                    Align::Middle,
                    Align::Start,
                )
            })
        });
        canvas.group("axis-titles", false, |canvas| {
            canvas.texts(titles, "axis title", self.net.layer.span)
        });
    }

    fn legends(&self) -> Vec<Legend> {
        let (layer, unit) = (self.net.layer, self.geometry.unit);
        let swatch = |height: Pt, color: Color| {
            Fragment::of([Shape::new(
                Path::rect(Rect::around(Point::ORIGIN, Size::new(Pt(12.0), height))),
                Paint::filled(color.faded(0.75)),
            )])
        };
        let mut legends = layer.channel_keys(|appearance| swatch(Pt(5.0), appearance.color));
        if let Some(condition) = &self.net.options.highlight {
            let label = layer.aesthetics.name.as_ref().map_or_else(
                || RichText::plain(condition.trim()),
                |name| name.label.clone(),
            );
            legends.push(Legend::listing(
                RichText::default(),
                vec![
                    (label, swatch(Pt(5.0), self.color(1))),
                    (RichText::plain("others"), swatch(Pt(5.0), self.color(0))),
                ],
            ));
        }
        if unit > Pt::ZERO {
            let widest = self
                .net
                .facets
                .iter()
                .flat_map(|flows| flows.links.iter().flatten())
                .map(|link| total(&link.parts))
                .fold(0.0, f64::max);
            let count = crate::scale::round_below(widest.min(Pt(9.0) / unit));
            let title = if self.net.options.highlight.is_some() {
                RichText::plain("Count")
            } else {
                layer.key_title("Count")
            };
            legends.push(Legend::listing(
                title,
                vec![(
                    RichText::plain(&number::readable(count)),
                    swatch((unit * count).max(self.hairline()), self.plain_color()),
                )],
            ));
        }
        legends
    }

    fn params(&self, _: usize) -> Record {
        let order = |axis: &super::Stations| {
            let mut stations: Vec<usize> = (0..axis.count())
                .filter(|_| axis.kind == crate::data::Kind::Text)
                .collect();
            stations.sort_by(|one, other| axis.value(*one).total_cmp(&axis.value(*other)));
            (!stations.is_empty()).then(|| {
                (
                    axis.name.clone(),
                    stations
                        .into_iter()
                        .map(|station| axis.json(station))
                        .collect(),
                )
            })
        };
        record([
            ("width_per_row", number::json(self.geometry.unit.0)),
            (
                "order",
                self.net
                    .axes
                    .iter()
                    .filter_map(order)
                    .collect::<Record>()
                    .into(),
            ),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let mut rows = Vec::new();
        for (links, pair) in self.net.facets[facet]
            .links
            .iter()
            .zip(self.net.axes.windows(2))
        {
            for (link, (group, count)) in links
                .iter()
                .flat_map(|link| link.parts.iter().map(move |part| (link, part)))
            {
                rows.push(record([
                    ("left", pair[0].name.as_str().into()),
                    ("right", pair[1].name.as_str().into()),
                    ("from", pair[0].json(link.from)),
                    ("to", pair[1].json(link.to)),
                    ("group", self.group_json(*group)),
                    ("count", number::json(*count)),
                    ("width", number::json((self.geometry.unit * *count).0)),
                ]));
            }
        }
        rows
    }
}
