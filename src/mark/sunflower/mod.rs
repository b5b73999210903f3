//! The density distribution sunflower plot of Dupont and Plummer (2003).
//!
//! Rows are counted in bins that are regular on the page. A sparse bin shows its points, and a fuller
//! one a flower whose petals can be counted. Facets share one lattice and one key.

mod flower;
mod tiers;

use std::collections::BTreeMap;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::flower::{FlowerStyle, Scheme};
use self::tiers::{Tier, TierSpec};
use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Fragment, Shape};
use crate::layer::{
    Drawing, Group, Layer, Mark, MarkType, PageFit, Plan, Prepared, Record, Role, View, record,
};
use crate::mark::shared::tiling::{Tile, Tiles, Tiling, TilingOptions};
use crate::page::{Point, Pt, Xy};
use crate::spec::{Channel, Count, Literal, Positive, Short, SymbolStyle};
use crate::text::RichText;

/// The density distribution sunflower plot: points where they are sparse, and flowers whose petals count them where they are dense.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Sunflower {
    /// A bin's width in x units: days on a date axis, logarithms on a log axis. By default the range over min(40, √n, 10 log₁₀ n).
    bin_width: Option<Spanned<Positive>>,
    /// y units per x unit. If it is given, counts do not depend on the figure's size, and the panel takes the shape that keeps bins regular.
    bin_aspect: Option<Spanned<Positive>>,
    /// The centre of one bin; by default the rounded medians.
    center: Option<[Literal; 2]>,
    /// The shape of the bins; `hex` by default.
    lattice: Option<LatticeName>,
    /// The least count that gets a light flower, with a petal for each row; 3 by default, and 2 on the `exact` lattice.
    light: Option<Spanned<Count>>,
    /// The least count that gets a dark flower; 13 by default.
    dark: Option<Spanned<Count>>,
    /// How many rows a dark petal stands for; by default a fourteenth of the greatest count.
    petal_weight: Option<Count>,
    /// Tiers darker than `dark`. By default they are added when one dark petal would stand for more than `dark` rows.
    tiers: Option<Vec<Spanned<Short<TierSpec>>>>,
    /// The colours to start from.
    scheme: Option<Scheme>,
    /// The look of the points in sparse bins.
    point_style: Option<SymbolStyle>,
    /// The look of light flowers.
    light_style: Option<FlowerStyle>,
    /// The look of dark flowers.
    dark_style: Option<FlowerStyle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum LatticeName {
    Hex,
    /// Cleveland and McGill's square bins.
    Square,
    /// No bins: a flower for rows that tie exactly.
    Exact,
}

impl MarkType for Sunflower {
    const NAME: &'static str = "sunflower";
    const PLOT: &'static str = "sunflower plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "opacity"];
}

impl Sunflower {
    fn tile(&self) -> Tile {
        match self.lattice {
            None | Some(LatticeName::Hex) => Tile::Hexagon,
            Some(LatticeName::Square) => Tile::Square,
            Some(LatticeName::Exact) => Tile::Point,
        }
    }

    fn light(&self) -> f64 {
        self.light.as_ref().map_or(
            if self.tile() == Tile::Point { 2.0 } else { 3.0 },
            |light| light.0 as f64,
        )
    }

    fn dark(&self) -> f64 {
        self.dark.as_ref().map_or(13.0, |dark| dark.0 as f64)
    }
}

impl Mark for Sunflower {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let bin_options = [
            self.bin_width.as_ref().map(|width| width.span),
            self.bin_aspect.as_ref().map(|aspect| aspect.span),
            self.center.as_ref().map(|center| center[0].span),
        ];
        if let Some(span) = bin_options
            .into_iter()
            .flatten()
            .next()
            .filter(|_| self.tile() == Tile::Point)
        {
            return Err(Problem::error(
                Code::ConflictingOptions,
                "the `exact` lattice has no bins to size or place",
            )
            .at(span)
            .help("remove this option, or choose another lattice"));
        }
        tiers::check(self)?;
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let options = TilingOptions {
            tile: self.tile(),
            across: None,
            width: self.bin_width.as_ref(),
            aspect: self.bin_aspect.as_ref(),
            center: self.center.as_ref(),
        };
        let tiling = report.take(Tiling::new(layer, &options))?;
        let aspect = tiling.aspect;
        Ok(Prepared::to_page(
            layer.data_domains(),
            Field {
                options: self,
                layer,
                tiling,
            },
        )
        .with_unit_aspect(aspect))
    }
}

struct Field<'a> {
    options: &'a Sunflower,
    layer: &'a Layer<'a>,
    tiling: Tiling<'a>,
}

impl PageFit for Field<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let (facets, overhang) = self.tiling.fit(panels, self.options.light())?;
        let fullest = facets
            .iter()
            .flat_map(|tiles| tiles.counts.values())
            .fold(0.0, |most: f64, count| most.max(*count));
        Ok(Rc::new(Flowers {
            field: self,
            tiers: tiers::tiers(self.options, fullest),
            facets,
            overhang,
        }))
    }
}

struct Flowers<'a> {
    field: &'a Field<'a>,
    /// Light, dark, and any darker ones.
    tiers: Vec<Tier>,
    facets: Vec<Tiles>,
    overhang: Xy<Pt>,
}

impl Flowers<'_> {
    /// The tier of a bin and its number of petals, unless it shows its points.
    fn flower_of(&self, count: f64) -> Option<(usize, usize)> {
        let tier = self.tiers.iter().rposition(|tier| count >= tier.from)?;
        Some((tier, self.tiers[tier].petals(count)))
    }

    fn flower(&self, tier: usize, petals: usize, width: Pt) -> Vec<Shape> {
        let Field {
            options,
            layer,
            tiling,
        } = self.field;
        let colors = options
            .scheme
            .unwrap_or_default()
            .colors(tier, self.tiers.len(), layer);
        let opacity = layer.aesthetics.of(Group::default()).opacity;
        self.tiers[tier]
            .style
            .flower(colors, opacity, petals, width, |width| {
                tiling.outline(width)
            })
    }

    fn point(&self, bin_width: Pt) -> Vec<Shape> {
        let Field { options, layer, .. } = self.field;
        let mut appearance = layer.aesthetics.of(Group::default());
        appearance.color = options.scheme.unwrap_or_default().point_color(layer);
        let appearance = appearance.restyled(options.point_style.as_ref());
        appearance.symbol((bin_width * 0.3).clamp(Pt(2.0), Pt(3.2)), 0.4)
    }
}

impl Drawing for Flowers<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (tiles, panel) = (&self.facets[facet], canvas.panel);
        let mut beds: BTreeMap<(usize, usize), Vec<Point>> = BTreeMap::new();
        for (cell, count) in &tiles.counts {
            if let Some(flower) = self.flower_of(*count) {
                beds.entry(flower)
                    .or_default()
                    .push(tiles.place(*cell, panel));
            }
        }
        let most_petals = beds.keys().map(|(_, petals)| *petals).max();
        canvas.problems.extend(
            most_petals
                .and_then(|petals| flower::legibility(petals, tiles.width))
                .map(|note| note.at(self.field.layer.span)),
        );
        let spills = beds
            .values()
            .flatten()
            .any(|place| !panel.frame.grown(tiles.width * -0.5).contains(*place));
        canvas.group("flowers", spills, |canvas| {
            for ((tier, petals), places) in beds {
                canvas.symbols_within(
                    panel.frame.grown(tiles.width * 0.6),
                    self.flower(tier, petals, tiles.width),
                    places,
                );
            }
        });
        let points = self
            .field
            .tiling
            .sparse_points(facet, tiles, self.tiers[0].from, panel);
        canvas.group("points", false, |canvas| {
            canvas.symbols(self.point(tiles.width), points)
        });
    }

    fn legends(&self) -> Vec<Legend> {
        let theme = self.field.layer.theme;
        let width = self.facets.first().map_or(Pt::ZERO, |tiles| tiles.width);
        let is_used = |wanted: Option<usize>| {
            self.facets
                .iter()
                .flat_map(|tiles| tiles.counts.values())
                .any(|count| self.flower_of(*count).map(|(tier, _)| tier) == wanted)
        };
        let mut entries = Vec::new();
        entries.extend(
            is_used(None).then(|| (RichText::plain("single"), Fragment::of(self.point(width)))),
        );
        for (index, tier) in self
            .tiers
            .iter()
            .enumerate()
            .filter(|(index, _)| is_used(Some(*index)))
        {
            let label = RichText::plain(&format!(
                "{} per petal",
                number::readable(tier.petal_weight)
            ));
            entries.push((
                label,
                Fragment::of(self.flower(index, 5, theme.font_size * 1.25)),
            ));
        }
        vec![Legend::listing(
            self.field.layer.key_title("Observations"),
            entries,
        )]
    }

    fn overhang(&self) -> Xy<Pt> {
        self.overhang
    }

    fn params(&self, facet: usize) -> Record {
        let mut params = self.field.tiling.params(&self.facets[facet]);
        let tier = |tier: &Tier| {
            record([
                ("from", number::json(tier.from)),
                ("petal_weight", number::json(tier.petal_weight)),
            ])
        };
        params.extend(record([
            ("light", number::json(self.tiers[0].from)),
            ("dark", number::json(self.tiers[1].from)),
            ("petal_weight", number::json(self.tiers[1].petal_weight)),
            ("tiers", self.tiers[2..].iter().map(tier).collect()),
        ]));
        params
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let tiles = &self.facets[facet];
        let row = |(cell, count): (&crate::stat::Cell, &f64)| {
            let flower = self.flower_of(*count);
            let tier = flower.map_or(0, |(tier, _)| tier + 1);
            let mut row = self.field.tiling.center_record(tiles, *cell);
            row.extend(record([
                ("count", number::json(*count)),
                ("kind", ["points", "light", "dark"][tier.min(2)].into()),
                ("tier", tier.into()),
                ("petals", flower.map_or(0, |(_, petals)| petals).into()),
                (
                    "petal_weight",
                    flower
                        .map(|(tier, _)| number::json(self.tiers[tier].petal_weight))
                        .into(),
                ),
            ]));
            row
        };
        tiles.counts.iter().map(row).collect()
    }
}
