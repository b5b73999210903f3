//! Error bars on the page, and the key that says what they are.

use std::collections::BTreeMap;

use super::intervals::{Estimate, Summariser};
use crate::base::number;
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::{self, Fragment, Stroke};
use crate::layer::{Curve, Drawing, Group, Layer, Record, Siblings, record};
use crate::mark::shared::legacy::Facets;
use crate::page::{Color, Path, Point, Pt, Xy};
use crate::text::RichText;

pub(super) struct Bars<'a> {
    pub layer: &'a Layer<'a>,
    /// `None` if the intervals came with the rows.
    pub summariser: Option<Summariser<'a>>,
    pub facets: Facets<Estimate>,
    pub is_connected: bool,
}

impl Bars<'_> {
    /// Over bars or points, a dark line reads best.
    fn appearance(&self, appearance: &Appearance) -> Appearance {
        let Siblings {
            has_fills_under,
            draws_rows,
            ..
        } = self.layer.siblings;
        let is_dark = (has_fills_under || (draws_rows && self.has_categories()))
            && self.layer.aesthetics.style.color.is_none();
        Appearance {
            color: if is_dark {
                self.layer.theme.foreground
            } else {
                appearance.color
            },
            ..*appearance
        }
    }

    fn has_categories(&self) -> bool {
        self.layer.axes[self.layer.slots.axis].levels().is_some()
    }

    fn stroke(&self, appearance: &Appearance, is_inner: bool) -> Stroke {
        let width = appearance
            .line_width
            .unwrap_or(self.layer.theme.line_width * 0.75);
        Stroke::new(
            appearance.color.faded(appearance.opacity),
            if is_inner { width * 3.2 } else { width },
        )
    }

    fn tier_count(&self) -> usize {
        self.summariser
            .as_ref()
            .map_or(1, |summariser| summariser.levels.len())
    }

    fn symbol(&self, appearance: &Appearance) -> Vec<ir::Shape> {
        if self.layer.siblings.has_fills_under && appearance.size.is_none() {
            return Vec::new();
        }
        // On a thick tier, a filled symbol would be lost.
        let fill = appearance
            .fill
            .or((self.tier_count() > 1).then(|| self.layer.theme.paper()));
        Appearance {
            line_width: None,
            fill,
            ..*appearance
        }
        .symbol(self.layer.theme.point_size.unwrap_or(Pt(4.2)), 1.0)
    }

    fn groups(&self, facet: usize) -> BTreeMap<Group, Vec<&Estimate>> {
        let mut groups: BTreeMap<Group, Vec<&Estimate>> = BTreeMap::new();
        self.facets[facet]
            .iter()
            .for_each(|estimate| groups.entry(estimate.group).or_default().push(estimate));
        groups
    }

    fn explanation(&self) -> Option<Legend> {
        let summariser = self.summariser.as_ref()?;
        let appearance = self.appearance(&self.layer.aesthetics.of(Group::default()));
        let entry = |tier: usize| {
            let (end, is_inner) = (Point::new(Pt(7.0), Pt::ZERO), tier + 1 < self.tier_count());
            let cap = |at: Point| {
                Path::line(
                    at - Point::new(Pt::ZERO, Pt(2.0)),
                    at + Point::new(Pt::ZERO, Pt(2.0)),
                )
            };
            let caps = [cap(end), cap(end * -1.0)]
                .into_iter()
                .filter(|_| !is_inner);
            let bar = ir::Shape::new(
                caps.chain([Path::line(end * -1.0, end)]).collect(),
                self.stroke(&appearance, is_inner),
            );
            (
                RichText::plain(&summariser.describe(tier)),
                Fragment::of(
                    [bar]
                        .into_iter()
                        .chain(self.symbol(&appearance).into_iter().filter(|_| tier == 0)),
                ),
            )
        };
        Some(Legend::explanation(
            (0..self.tier_count()).map(entry).collect(),
        ))
    }
}

impl Drawing for Bars<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (slots, panel) = (&self.layer.slots, canvas.panel);
        let half = if self.has_categories() {
            slots.on_page(panel, 0.2, Pt(3.0))
        } else {
            Pt(2.0)
        };
        let cap = Point::oriented(slots.axis, half, Pt::ZERO);
        for (group, estimates) in self.groups(facet) {
            let appearance = self.appearance(&self.layer.aesthetics.of(group));
            let at =
                |estimate: &Estimate, value: f64| panel.at_slot(slots.axis, estimate.center, value);
            let means: Vec<Point> = estimates
                .iter()
                .filter(|estimate| !estimate.mean.is_nan())
                .map(|estimate| at(estimate, estimate.mean))
                .collect();
            if self.is_connected {
                canvas.line(&means, appearance.stroke(self.layer.theme.line_width));
            }
            for tier in (0..self.tier_count()).rev() {
                let is_inner = tier + 1 < self.tier_count();
                let lines = estimates
                    .iter()
                    .filter(|estimate| !estimate.tiers[tier][0].is_nan())
                    .flat_map(|estimate| {
                        let ends = estimate.tiers[tier].map(|end| at(estimate, end));
                        ends.map(|end| [end - cap, end + cap])
                            .into_iter()
                            .filter(move |_| !is_inner)
                            .chain([ends])
                    });
                canvas.segments(lines, self.stroke(&appearance, is_inner));
            }
            let symbol = self.symbol(&appearance);
            if !symbol.is_empty() {
                canvas.symbols(symbol, means);
            }
        }
    }

    fn legends(&self) -> Vec<Legend> {
        let swatch = |appearance: &Appearance| {
            let (appearance, end) = (self.appearance(appearance), Point::new(Pt(10.0), Pt::ZERO));
            let line = ir::Shape::new(
                Path::line(end * -1.0, end),
                appearance.stroke(self.layer.theme.line_width),
            );
            Fragment::of(
                self.is_connected
                    .then_some(line)
                    .into_iter()
                    .chain(self.symbol(&appearance)),
            )
        };
        // Dark bars would blot the swatches of the layer that they stand on.
        let is_plain = self
            .appearance(&Appearance {
                color: Color::NONE,
                ..self.layer.aesthetics.of(Group::default())
            })
            .color
            == Color::NONE;
        let own = if is_plain || self.layer.aesthetics.name.is_some() {
            self.layer.legends(swatch)
        } else {
            Vec::new()
        };
        own.into_iter().chain(self.explanation()).collect()
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::from_fn(|_| Pt(5.0))
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        let (axis, transform) = (
            self.layer.slots.axis,
            self.layer.axes[self.layer.value_axis()].transform(),
        );
        let line = |estimates: Vec<&Estimate>| {
            estimates
                .iter()
                .map(|one| Xy::oriented(axis, one.center, transform.forward(one.mean)))
                .collect()
        };
        self.groups(facet)
            .into_values()
            .filter(|_| self.is_connected)
            .map(line)
            .collect()
    }

    fn params(&self, _: usize) -> Record {
        let described = self.summariser.iter().flat_map(|summariser| {
            let level = Some(&summariser.levels)
                .filter(|_| summariser.has_levels())
                .cloned();
            record([
                (
                    "spread",
                    format!("{:?}", summariser.spread).to_lowercase().into(),
                ),
                ("level", level.into()),
            ])
        });
        described.collect()
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let json = |value: f64| self.layer.axes[self.layer.value_axis()].json(value);
        let level = |tier: usize| {
            self.summariser
                .as_ref()
                .filter(|summariser| summariser.has_levels())
                .map(|summariser| summariser.levels[tier])
        };
        let rows = self.facets[facet].iter().flat_map(
            |Estimate {
                 at,
                 group,
                 size,
                 mean,
                 tiers,
                 ..
             }| {
                tiers.iter().enumerate().map(move |(tier, [low, high])| {
                    let fields = [
                        ("n", number::json(*size)),
                        ("mean", json(*mean)),
                        ("low", json(*low)),
                        ("high", json(*high)),
                        ("level", level(tier).into()),
                    ];
                    self.layer.slot_record(facet, *at, *group, fields)
                })
            },
        );
        rows.collect()
    }
}
