//! The keys that explain a layer's channels.

use std::collections::BTreeSet;

use super::{Appearance, Group, Layer};
use crate::base::number;
use crate::guide::{Legend, LegendBody, LegendEntry};
use crate::ir::{Fragment, Paint, Shape, Stroke};
use crate::page::{Path, Point, Pt, Rect, Size};
use crate::spec::Channel;
use crate::text::RichText;

impl Layer<'_> {
    /// A key for each channel, and an entry for the layer's name, drawn by `swatch`.
    pub fn legends(&self, swatch: impl Fn(&Appearance) -> Fragment) -> Vec<Legend> {
        let name = self.name_key(swatch(&self.aesthetics.of(Group::default())));
        self.channel_keys(swatch).into_iter().chain(name).collect()
    }

    /// The keys of a mark that draws filled shapes.
    pub fn patch_keys(&self, paint: impl Fn(&Appearance) -> Paint) -> Vec<Legend> {
        let patch = Path::rect(Rect::around(Point::ORIGIN, Size::new(Pt(9.0), Pt(7.0))));
        self.legends(|appearance| Fragment::of([Shape::new(patch.clone(), paint(appearance))]))
    }

    /// The keys of a mark that draws lines.
    pub fn line_keys(&self, stroke: impl Fn(&Appearance) -> Stroke) -> Vec<Legend> {
        let end = Point::new(Pt(10.0), Pt::ZERO);
        self.legends(|appearance| {
            Fragment::of([Shape::new(Path::line(end * -1.0, end), stroke(appearance))])
        })
    }

    /// A key for each channel.
    pub fn channel_keys(&self, swatch: impl Fn(&Appearance) -> Fragment) -> Vec<Legend> {
        let aesthetics = &self.aesthetics;
        let plain = aesthetics.of(Group::default());
        let mut legends: Vec<Legend> = aesthetics.ramp().map(Legend::ramp).into_iter().collect();
        let titles = [
            aesthetics.color_levels().map(|scale| &scale.title),
            aesthetics.shape.as_ref().map(|scale| &scale.title),
            aesthetics.dash.as_ref().map(|scale| &scale.title),
        ];
        let channels: Vec<(Channel, &RichText)> = Group::CHANNELS
            .into_iter()
            .zip(titles)
            .filter_map(|(channel, title)| Some((channel, title?)))
            .collect();
        let column_of = |channel: Channel| aesthetics.levels(channel).map(|(column, _)| column);
        for (index, &(channel, title)) in channels.iter().enumerate() {
            // Channels that show one column share a key.
            if channels[..index]
                .iter()
                .all(|(earlier, _)| column_of(*earlier) != column_of(channel))
            {
                legends.extend(self.level_key(channel, title, &swatch));
            }
        }
        if let Some(scale) = aesthetics
            .size
            .as_ref()
            .filter(|_| aesthetics.style.size.is_none())
        {
            let entry = |value: f64| {
                (
                    RichText::plain(&number::readable(value)),
                    swatch(&Appearance {
                        size: Some(scale.diameter(value)),
                        ..plain
                    }),
                )
            };
            legends.push(Legend::listing(
                scale.title.clone(),
                scale.samples().into_iter().map(entry).collect(),
            ));
        }
        legends
    }

    /// The title of a key that the mark makes itself: the layer's name, or else the `usual` one.
    pub fn key_title(&self, default: &str) -> RichText {
        self.aesthetics
            .name
            .as_ref()
            .map_or_else(|| RichText::plain(default), |(name, _)| name.clone())
    }

    /// The layer's entry among the named layers, if it has a name.
    pub fn name_key(&self, swatch: Fragment) -> Option<Legend> {
        let (label, rank) = self.aesthetics.name.clone()?;
        Some(Legend {
            id: "layers".to_owned(),
            title: RichText::default(),
            body: LegendBody::Entries(vec![LegendEntry {
                rank,
                label,
                swatch,
            }]),
        })
    }

    fn level_key(
        &self,
        channel: Channel,
        title: &RichText,
        swatch: impl Fn(&Appearance) -> Fragment,
    ) -> Option<Legend> {
        let (column, levels) = self.aesthetics.levels(channel)?;
        let mut is_used = vec![false; levels.len()];
        self.facets
            .iter()
            .flat_map(|rows| rows.get(channel).unwrap_or_default())
            .for_each(|level| is_used[*level as usize] = true);
        let alike: BTreeSet<Channel> = Group::CHANNELS
            .into_iter()
            .filter(|other| {
                self.aesthetics
                    .levels(*other)
                    .is_some_and(|(name, _)| name == column)
            })
            .collect();
        let entry = |rank: usize| {
            let mut appearance = self.aesthetics.of(Group(
                Group::CHANNELS.map(|other| alike.contains(&other).then_some(rank)),
            ));
            if self.aesthetics.size.is_some() {
                appearance.size = appearance.size.or(Some(Pt(6.0)));
            }
            LegendEntry {
                rank,
                label: RichText::plain(&levels.names[rank]),
                swatch: swatch(&appearance),
            }
        };
        let colors = self
            .aesthetics
            .color_levels()
            .filter(|_| channel == Channel::Color)
            .map(|scale| &scale.outputs);
        let entries = (0..levels.len())
            .filter(|level| is_used[*level])
            .map(entry)
            .collect();
        Some(Legend {
            id: format!("{column} {colors:?}"),
            title: title.clone(),
            body: LegendBody::Entries(entries),
        })
    }
}
