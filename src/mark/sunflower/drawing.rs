//! The flowers and points of a sunflower plot that is fitted to its panels, its legend, and its
//! numbers.

use std::collections::BTreeMap;

use serde_json::Value;

use super::tiers::{DARK, Flower, LIGHT, Tier, Tiers};
use super::{Sunflower, flower};
use crate::base::number;
use crate::defaults::mark::sunflower as defaults;
use crate::draw::{Appearance, Canvas};
use crate::guide::{Legend, LegendItem};
use crate::ir::{Fragment, Shape};
use crate::layer::{Drawing, Layer, Record, record};
use crate::mark::shared::legend;
use crate::mark::shared::tiling::{FittedTiling, Tiles};
use crate::page::{Point, Pt, Xy};
use crate::text::RichText;

pub(super) struct Sunflowers<'a> {
    pub options: &'a Sunflower,
    pub layer: &'a Layer<'a>,
    pub tiling: FittedTiling<'a>,
    pub tiers: Tiers,
}

impl Drawing for Sunflowers<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let tiles = &self.tiling.panels[facet];
        self.draw_flowers(tiles, canvas);

        let points = tiles.sparse_points(canvas.panel);
        canvas.group("points", false, |canvas| {
            canvas.symbols(self.point_symbol(tiles.width), points);
        });
    }

    /// An entry for the points and for each tier, if some bin shows them.
    fn legends(&self) -> Vec<Legend> {
        let mut items = Vec::new();
        if self.has_bin_in(None) {
            let first_panel = self.tiling.panels.first();
            let bin_width = first_panel.map_or(Pt::ZERO, |tiles| tiles.width);
            let swatch = Fragment::of(self.point_symbol(bin_width));
            items.push(LegendItem::new(RichText::plain("single"), swatch));
        }

        let swatch_width = self.layer.theme.font_size * defaults::SWATCH_WIDTH;
        for (index, tier) in self.tiers.0.iter().enumerate() {
            if !self.has_bin_in(Some(index)) {
                continue;
            }
            let label = format!("{} per petal", number::readable(tier.petal_weight));
            let sample = Flower {
                tier: index,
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
        let tiers = &self.tiers.0;
        let scheme = self.options.scheme.unwrap_or_default();
        let scheme_colors = scheme.flower_colors(flower.tier, tiers.len(), self.layer);

        let style = &tiers[flower.tier].style;
        let colors = style.colors(scheme_colors, self.layer.aesthetics.base().opacity);
        style.symbol(flower.petals, colors, self.options.tile(), bin_width)
    }

    fn point_symbol(&self, bin_width: Pt) -> Vec<Shape> {
        let scheme = self.options.scheme.unwrap_or_default();
        let appearance = Appearance {
            color: scheme.point_color(self.layer),
            ..self.layer.aesthetics.base()
        };
        let size = (bin_width * defaults::POINT_SIZE)
            .clamp(defaults::MIN_POINT_SIZE, defaults::MAX_POINT_SIZE);
        appearance
            .restyled(self.options.point_style.as_ref())
            .symbol(size, defaults::POINT_FILL_OPACITY)
    }

    /// Whether any panel has a bin in a tier, or for `None` one that shows its points.
    fn has_bin_in(&self, tier: Option<usize>) -> bool {
        self.tiling
            .counts()
            .map(|count| self.tiers.flower_of(count))
            .any(|flower| tier == flower.map(|flower| flower.tier))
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
