//! The flowers and points of a sunflower plot that is fitted to its panels, its legend, and its
//! numbers.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::flower::FlowerColors;
use super::tiers::{DARK, Flower, LIGHT, Tier, Tiers};
use super::{Sunflower, flower};
use crate::base::number;
use crate::defaults::mark::sunflower as defaults;
use crate::draw::{Appearance, Canvas};
use crate::guide::{Legend, LegendItem};
use crate::ir::{Fragment, Shape};
use crate::layer::{Drawing, Layer, Record, record};
use crate::mark::shared::counts::{self, CountFormat};
use crate::mark::shared::legend;
use crate::mark::shared::tiling::{FittedTiling, Tiles};
use crate::page::{Point, Pt, Xy};
use crate::text::RichText;

pub(super) struct Sunflowers<'a> {
    options: &'a Sunflower,
    layer: &'a Layer<'a>,
    tiling: FittedTiling<'a>,
    tiers: Tiers,
    /// The colours of each tier that some bin is in, by its index.
    colors: BTreeMap<usize, FlowerColors>,
}

impl<'a> Sunflowers<'a> {
    pub fn new(
        options: &'a Sunflower,
        layer: &'a Layer<'a>,
        tiling: FittedTiling<'a>,
    ) -> Sunflowers<'a> {
        let max_count = tiling.counts().fold(0.0, f64::max);
        let tiers = Tiers::new(options, max_count);
        let flowers = tiling.counts().filter_map(|count| tiers.flower_of(count));
        let used: BTreeSet<usize> = flowers.map(|flower| flower.tier).collect();

        // A darker tier with no bins gets no shade, which leaves the others further apart.
        let mut shaded = used.clone();
        shaded.extend([LIGHT, DARK]);
        let scheme = options.scheme.unwrap_or_default();
        let opacity = layer.aesthetics.base().opacity;
        let mut colors = BTreeMap::new();
        for (rank, &tier) in shaded.iter().enumerate() {
            if used.contains(&tier) {
                let scheme_colors = scheme.flower_colors(rank, shaded.len(), layer);
                colors.insert(tier, tiers.0[tier].style.colors(scheme_colors, opacity));
            }
        }

        Sunflowers {
            options,
            layer,
            tiling,
            tiers,
            colors,
        }
    }
}

impl Drawing for Sunflowers<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let tiles = &self.tiling.panels[facet];
        self.draw_flowers(tiles, canvas);

        let points = tiles.sparse_points(canvas.panel);
        canvas.group("points", false, |canvas| {
            canvas.symbols(self.point_symbol(), points);
        });
    }

    /// An entry for the points and for each tier, if some bin shows them.
    fn legends(&self) -> Vec<Legend> {
        let petal_weight = |tier: &usize| self.tiers.0[*tier].petal_weight;
        let format = CountFormat::up_to(self.colors.keys().map(petal_weight).fold(0.0, f64::max));

        let mut items = Vec::new();
        let light = self.tiers.0[LIGHT].from;
        if self.tiling.counts().any(|count| count < light) {
            let swatch = Fragment::of(self.point_symbol());
            items.push(counts::sparse_item(self.layer, light, format, swatch));
        }

        let max_width = self.layer.theme.font_size * defaults::MAX_SWATCH_WIDTH;
        let swatch_width = self.tiling.narrowest_width().min(max_width);
        for tier in self.colors.keys() {
            let label = format!("{} per petal", format.write(petal_weight(tier)));
            let sample = Flower {
                tier: *tier,
                petals: defaults::SWATCH_PETALS,
            };
            let swatch = Fragment::of(self.flower_symbol(sample, swatch_width));
            items.push(LegendItem::new(RichText::plain(&label), swatch));
        }

        let title = legend::title(self.layer, "Observations");
        vec![Legend::from_items(title, items)]
    }

    fn overhang(&self) -> Xy<Pt> {
        self.tiling.overhang
    }

    fn params(&self, facet: usize) -> Record {
        let tiers = &self.tiers.0;
        let darker = tiers[DARK + 1..].iter().map(tier_record).collect();
        let mut params = self.tiling.panels[facet].params();
        params.extend(record([
            ("light", number::json(tiers[LIGHT].from)),
            ("dark", number::json(tiers[DARK].from)),
            ("petal_weight", number::json(tiers[DARK].petal_weight)),
            ("tiers", darker),
        ]));
        params
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let tiles = &self.tiling.panels[facet];
        let mut table = Vec::new();
        for (&cell, &count) in &tiles.counts {
            let mut row = tiles.bin_record(cell, count);
            row.extend(self.flower_record(count));
            table.push(row);
        }
        table
    }
}

impl Sunflowers<'_> {
    fn draw_flowers(&self, tiles: &Tiles<'_>, canvas: &mut Canvas<'_>) {
        /// No bin reaches farther from its centre than this fraction of its width. The corners of
        /// a hexagon are at 1/√3.
        const MAX_REACH: f64 = 0.6;

        // Equal flowers are instances of one symbol.
        let mut centers_by_flower: BTreeMap<Flower, Vec<Point>> = BTreeMap::new();
        for bin in tiles.bins(canvas.panel) {
            if let Some(flower) = self.tiers.flower_of(bin.count) {
                centers_by_flower
                    .entry(flower)
                    .or_default()
                    .push(bin.center);
            }
        }

        let max_petals = centers_by_flower.keys().map(|flower| flower.petals).max();
        if let Some(petals) = max_petals
            && let Some(note) = flower::crowding_note(petals, tiles.width)
        {
            canvas.problems.push(note.at(self.layer.span));
        }

        // A bin whose centre is near the frame, on either side, is drawn and cut at it.
        let frame = canvas.panel.frame;
        let well_inside = frame.grown(tiles.width * -0.5);
        let within_reach = frame.grown(tiles.width * MAX_REACH);
        let mut centers = centers_by_flower.values().flatten();
        let needs_clip = centers.any(|center| !well_inside.contains(*center));

        canvas.group("flowers", needs_clip, |canvas| {
            for (flower, centers) in centers_by_flower {
                let symbol = self.flower_symbol(flower, tiles.width);
                canvas.symbols_within(within_reach, symbol, centers);
            }
        });
    }

    fn flower_symbol(&self, flower: Flower, bin_width: Pt) -> Vec<Shape> {
        let style = &self.tiers.0[flower.tier].style;
        let colors = self.colors[&flower.tier];
        style.symbol(flower.petals, colors, self.options.tile(), bin_width)
    }

    /// A point, which is the same in every panel.
    fn point_symbol(&self) -> Vec<Shape> {
        let scheme = self.options.scheme.unwrap_or_default();
        let appearance = Appearance {
            color: scheme.point_color(self.layer),
            ..self.layer.aesthetics.base()
        };
        let size = (self.tiling.narrowest_width() * defaults::POINT_SIZE)
            .clamp(defaults::MIN_POINT_SIZE, defaults::MAX_POINT_SIZE);
        appearance
            .restyled(self.options.point_style.as_ref())
            .symbol(size, defaults::POINT_FILL_OPACITY)
    }

    /// How a bin shows its count, for `plotc stats`, in which points are tier 0.
    fn flower_record(&self, count: f64) -> Record {
        let Some(Flower { tier, petals }) = self.tiers.flower_of(count) else {
            return record([
                ("kind", "points".into()),
                ("tier", 0.into()),
                ("petals", 0.into()),
                ("petal_weight", Value::Null),
            ]);
        };
        let kind = if tier == LIGHT { "light" } else { "dark" };
        let petal_weight = self.tiers.0[tier].petal_weight;
        record([
            ("kind", kind.into()),
            ("tier", (tier + 1).into()),
            ("petals", petals.into()),
            ("petal_weight", number::json(petal_weight)),
        ])
    }
}

fn tier_record(tier: &Tier) -> Record {
    record([
        ("from", number::json(tier.from)),
        ("petal_weight", number::json(tier.petal_weight)),
    ])
}
