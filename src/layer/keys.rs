//! The keys that explain a layer's channels.

use std::collections::BTreeSet;

use super::{Group, Layer, Look};
use crate::guide::{Entry, Key, KeyBody};
use crate::ir::{Paint, Shape, Sketch, Stroke};
use crate::number;
use crate::page::{Path, Point, Pt, Rect, Size};
use crate::spec::Channel;
use crate::text::Rich;

impl Layer<'_> {
    /// A key for each channel, and an entry for the layer's name, drawn by `swatch`.
    pub fn keys(&self, swatch: impl Fn(&Look) -> Sketch) -> Vec<Key> {
        let name = self.name_key(swatch(&self.looks.of(Group::default())));
        self.channel_keys(swatch).into_iter().chain(name).collect()
    }

    /// The keys of a mark that draws filled shapes.
    pub fn patch_keys(&self, paint: impl Fn(&Look) -> Paint) -> Vec<Key> {
        let patch = Path::rect(Rect::around(Point::ORIGIN, Size::new(Pt(9.0), Pt(7.0))));
        self.keys(|look| Sketch::of([Shape::new(patch.clone(), paint(look))]))
    }

    /// The keys of a mark that draws lines.
    pub fn line_keys(&self, stroke: impl Fn(&Look) -> Stroke) -> Vec<Key> {
        let end = Point::new(Pt(10.0), Pt::ZERO);
        self.keys(|look| Sketch::of([Shape::new(Path::line(end * -1.0, end), stroke(look))]))
    }

    /// A key for each channel.
    pub fn channel_keys(&self, swatch: impl Fn(&Look) -> Sketch) -> Vec<Key> {
        let looks = &self.looks;
        let plain = looks.of(Group::default());
        let mut keys: Vec<Key> = looks.ramp().map(Key::ramp).into_iter().collect();
        let titles = [
            looks.color_levels().map(|scale| &scale.title),
            looks.shape.as_ref().map(|scale| &scale.title),
            looks.dash.as_ref().map(|scale| &scale.title),
        ];
        let channels: Vec<(Channel, &Rich)> = Group::CHANNELS
            .into_iter()
            .zip(titles)
            .filter_map(|(channel, title)| Some((channel, title?)))
            .collect();
        let column_of = |channel: Channel| looks.levels(channel).map(|(column, _)| column);
        for (index, &(channel, title)) in channels.iter().enumerate() {
            // Channels that show one column share a key.
            if channels[..index]
                .iter()
                .all(|(earlier, _)| column_of(*earlier) != column_of(channel))
            {
                keys.extend(self.level_key(channel, title, &swatch));
            }
        }
        if let Some(scale) = looks.size.as_ref().filter(|_| looks.style.size.is_none()) {
            let entry = |value: f64| {
                (
                    Rich::plain(&number::readable(value)),
                    swatch(&Look {
                        size: Some(scale.diameter(value)),
                        ..plain
                    }),
                )
            };
            keys.push(Key::listing(
                scale.title.clone(),
                scale.samples().into_iter().map(entry).collect(),
            ));
        }
        keys
    }

    /// The title of a key that the mark makes itself: the layer's name, or else the `usual` one.
    pub fn key_title(&self, usual: &str) -> Rich {
        self.looks
            .name
            .as_ref()
            .map_or_else(|| Rich::plain(usual), |(name, _)| name.clone())
    }

    /// The layer's entry among the named layers, if it has a name.
    pub fn name_key(&self, swatch: Sketch) -> Option<Key> {
        let (label, rank) = self.looks.name.clone()?;
        Some(Key {
            id: "layers".to_owned(),
            title: Rich::default(),
            body: KeyBody::Entries(vec![Entry {
                rank,
                label,
                swatch,
            }]),
        })
    }

    fn level_key(
        &self,
        channel: Channel,
        title: &Rich,
        swatch: impl Fn(&Look) -> Sketch,
    ) -> Option<Key> {
        let (column, levels) = self.looks.levels(channel)?;
        let mut is_used = vec![false; levels.len()];
        self.facets
            .iter()
            .flat_map(|rows| rows.get(channel).unwrap_or_default())
            .for_each(|level| is_used[*level as usize] = true);
        let alike: BTreeSet<Channel> = Group::CHANNELS
            .into_iter()
            .filter(|other| {
                self.looks
                    .levels(*other)
                    .is_some_and(|(name, _)| name == column)
            })
            .collect();
        let entry = |rank: usize| {
            let mut look = self.looks.of(Group(
                Group::CHANNELS.map(|other| alike.contains(&other).then_some(rank)),
            ));
            if self.looks.size.is_some() {
                look.size = look.size.or(Some(Pt(6.0)));
            }
            Entry {
                rank,
                label: Rich::plain(&levels.names[rank]),
                swatch: swatch(&look),
            }
        };
        let colors = self
            .looks
            .color_levels()
            .filter(|_| channel == Channel::Color)
            .map(|scale| &scale.looks);
        let entries = (0..levels.len())
            .filter(|level| is_used[*level])
            .map(entry)
            .collect();
        Some(Key {
            id: format!("{column} {colors:?}"),
            title: title.clone(),
            body: KeyBody::Entries(entries),
        })
    }
}
