//! A tiling that has been fitted to its panels: the count and the place of each bin, the margin
//! that the bins need, and their numbers for `plotc stats`.

use std::collections::BTreeMap;

use serde_json::Value;

use super::Tiling;
use super::cloud::Cloud;
use crate::base::number;
use crate::defaults::mark::tiling as defaults;
use crate::draw::Panel;
use crate::layer::{PerPanel, Record, record};
use crate::mark::shared::binned::{self, PlacedBin};
use crate::page::{Axis, Path, Point, Pt, Xy};
use crate::scale::Interval;
use crate::stat::{Cell, Lattice};

/// The bins of all the panels of a layer.
pub(crate) struct FittedTiling<'a> {
    pub panels: PerPanel<Tiles<'a>>,
    /// The margin that keeps the bins and the points inside the frame.
    pub overhang: Xy<Pt>,
}

impl<'a> FittedTiling<'a> {
    pub(super) fn new(tiles: PerPanel<Tiles<'a>>, panels: &[Panel]) -> FittedTiling<'a> {
        let mut overhang = Xy::new(defaults::MIN_OVERHANG, defaults::MIN_OVERHANG);
        for (tiles, panel) in tiles.iter().zip(panels) {
            for axis in Axis::BOTH {
                overhang[axis] = overhang[axis].max(tiles.overhang(axis, panel));
            }
        }
        FittedTiling {
            panels: tiles,
            overhang,
        }
    }

    /// The width on the page of the narrowest bins that hold rows. On free scales they differ.
    pub fn narrowest_width(&self) -> Pt {
        let occupied = self.panels.iter().filter(|tiles| !tiles.counts.is_empty());
        let widths = occupied.map(|tiles| tiles.width);
        widths.reduce(Pt::min).unwrap_or(Pt::ZERO)
    }

    /// The count of every occupied bin in every panel.
    pub fn counts(&self) -> impl Iterator<Item = f64> + Clone {
        self.panels
            .iter()
            .flat_map(|tiles| tiles.counts.values().copied())
    }
}

/// The bins of one panel.
pub(crate) struct Tiles<'a> {
    pub(super) tiling: &'a Tiling<'a>,
    pub(super) cloud: &'a Cloud<'a>,
    pub(super) lattice: Lattice,
    /// A bin with a lower count than this is sparse, and shows its points.
    pub(super) min_count: f64,
    /// The sum of the weights in each occupied bin.
    pub counts: BTreeMap<Cell, f64>,
    /// A bin's width on the page.
    pub width: Pt,
}

impl Tiles<'_> {
    /// The occupied bins on the page.
    pub fn bins(&self, panel: &Panel) -> impl Iterator<Item = PlacedBin> {
        self.counts.iter().map(|(&cell, &count)| PlacedBin {
            center: panel.at_transformed(self.center(cell)),
            count,
        })
    }

    /// The outline of a bin about the origin.
    pub fn outline(&self) -> Path {
        self.tiling.tile.outline(self.width)
    }

    /// The distinct places on the page of the rows in sparse bins.
    pub fn sparse_points(&self, panel: &Panel) -> Vec<Point> {
        let cells = binned::sparse_cells(&self.counts, self.min_count);
        panel.distinct_places(self.cloud.points_in(self.lattice, &cells))
    }

    /// The centre and the count that open a bin's row in `plotc stats`.
    pub fn bin_record(&self, cell: Cell, count: f64) -> Record {
        let axes = &self.tiling.layer.axes;
        let center = self.center(cell);
        record([
            ("x", axes.x.transformed_json(center.x)),
            ("y", axes.y.transformed_json(center.y)),
            ("count", number::json(count)),
        ])
    }

    /// The options that would give this lattice, in the spec's units.
    pub fn params(&self) -> Record {
        match self.lattice {
            Lattice::Hexagonal {
                center,
                width,
                aspect,
            } => self.lattice_params(center, width, aspect),
            Lattice::Rectangular {
                center,
                size: [width, height],
            } => {
                // Dividing might not give back an explicit aspect to its last digit.
                let aspect = self.tiling.explicit_aspect.unwrap_or(height / width);
                self.lattice_params(center, width, aspect)
            }
            Lattice::Exact => record([
                ("bin_width", Value::Null),
                ("bin_aspect", Value::Null),
                ("center", Value::Null),
            ]),
        }
    }

    fn lattice_params(&self, [x, y]: [f64; 2], width: f64, aspect: f64) -> Record {
        let axes = &self.tiling.layer.axes;
        let bin_width = width / axes.x.unit();
        let bin_aspect = aspect * axes.x.unit() / axes.y.unit();
        let center = vec![axes.x.transformed_json(x), axes.y.transformed_json(y)];
        record([
            ("bin_width", number::json(bin_width)),
            ("bin_aspect", number::json(bin_aspect)),
            ("center", center.into()),
        ])
    }

    /// The centre of a bin, in transformed units.
    fn center(&self, cell: Cell) -> Xy<f64> {
        let [x, y] = self.lattice.center(cell);
        Xy::new(x, y)
    }

    /// The margin on one axis that keeps the bins inside the frame, but for the sparse ones.
    fn overhang(&self, axis: Axis, panel: &Panel) -> Pt {
        if self.lattice == Lattice::Exact {
            return self.width / 2.0 + defaults::FRAME_GAP;
        }

        let [half_width, half_height] = self.lattice.half_size();
        let half_size = Xy::new(half_width, half_height)[axis];
        let centers = Interval::of(
            self.counts
                .iter()
                .filter(|(_, count)| **count >= self.min_count)
                .map(|(cell, _)| self.center(*cell)[axis]),
        );

        // How far the bins pass the domain, at those of its ends that can have a margin.
        let page_scale = &panel.scales[axis];
        let domain = page_scale.domain();
        let has_margin = page_scale.scale.has_margin;
        let mut excess: f64 = 0.0;
        if has_margin.low {
            excess = excess.max(domain.low - (centers.low - half_size));
        }
        if has_margin.high {
            excess = excess.max(centers.high + half_size - domain.high);
        }

        // A margin shrinks the bins that it makes room for. The two agree where
        // margin = fraction × (frame − 2 × margin).
        let fraction = excess / domain.length();
        page_scale.frame_length() * (fraction / (1.0 + 2.0 * fraction)) + defaults::FRAME_GAP
    }
}
