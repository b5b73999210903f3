//! Bins that are regular on the page, for the marks that tile the plane.
//!
//! The width and centre come from the data, once. The height follows the panel, unless it is stated.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::number;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::draw::Panel;
use crate::layer::{Layer, Record, Rows, record};
use crate::page::{Axis, Path, Point, Pt, Rect, Size, Xy};
use crate::scale::Interval;
use crate::spec::{Literal, Positive};
use crate::stat::{self, Cell, ExactSum, Lattice};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tile {
    Hexagon,
    Square,
    /// No tiling: a bin for each distinct point.
    Point,
}

/// What the user said about the lattice.
pub(crate) struct TilingOptions<'a> {
    pub tile: Tile,
    /// How many bins span the range of x.
    pub across: Option<usize>,
    pub width: Option<&'a Spanned<Positive>>,
    pub aspect: Option<&'a Spanned<Positive>>,
    pub center: Option<&'a [Literal; 2]>,
}

/// The rows of one panel in spaced units, and the parts of their lattice that the page does not change.
struct Cloud {
    values: Xy<Arc<Vec<f64>>>,
    ranges: Xy<Interval>,
    /// `None` if x has no range to take it from.
    width: Option<f64>,
    center: [f64; 2],
}

impl Cloud {
    fn corners(&self) -> [[f64; 2]; 2] {
        [
            [self.ranges.x.low, self.ranges.y.low],
            [self.ranges.x.high, self.ranges.y.high],
        ]
    }
}

pub(crate) struct Tiling<'a> {
    layer: &'a Layer<'a>,
    tile: Tile,
    /// In spaced units.
    pub aspect: Option<f64>,
    clouds: Vec<Cloud>,
}

/// One panel's bins.
pub(crate) struct Tiles {
    pub lattice: Lattice,
    pub counts: BTreeMap<Cell, f64>,
    /// A bin's width on the page.
    pub width: Pt,
}

impl<'a> Tiling<'a> {
    pub fn new(layer: &'a Layer<'a>, options: &TilingOptions<'_>) -> Result<Tiling<'a>, Problem> {
        layer.check_weights_count()?;
        let is_free = layer
            .scale_groups()
            .iter()
            .any(|groups| *groups != Xy::default());
        if let Some(aspect) = options.aspect.filter(|_| is_free) {
            return Err(Problem::error(
                Code::ConflictingOptions,
                "`bin_aspect` needs panels on shared scales",
            )
            .at(aspect.span)
            .help("remove it, or the facet's `free`"));
        }
        let stated_center = options
            .center
            .map(|center| {
                Xy::try_from_fn(|axis| layer.read_transformed(axis, &center[axis as usize]))
            })
            .transpose()?;
        let cloud = |rows: &Rows| {
            let values = Xy::from_fn(|axis| rows.transformed(axis));
            Cloud {
                ranges: Xy::from_fn(|axis| Interval::of_many(&values[axis])),
                values,
                width: None,
                center: [0.0; 2],
            }
        };
        let mut clouds: Vec<Cloud> = layer.facets.iter().map(cloud).collect();
        let sharing = if is_free { 1 } else { clouds.len().max(1) };
        for (clouds, facets) in clouds.chunks_mut(sharing).zip(layer.facets.chunks(sharing)) {
            let range = |axis: Axis| {
                clouds.iter().fold(Interval::default(), |range, cloud| {
                    range.union(cloud.ranges[axis])
                })
            };
            let unit = layer.unit(Axis::X);
            let width = options
                .width
                .map(|width| width.0)
                .or(options
                    .across
                    .map(|across| range(Axis::X).length() / unit / across as f64)
                    .filter(|width| *width > 0.0))
                .or_else(|| {
                    default_width(range(Axis::X).length() / unit, sample_size(layer, facets))
                })
                .map(|width| width * unit);
            let center = Axis::BOTH.map(|axis| {
                stated_center.map_or_else(
                    || usual_center(clouds, facets, axis, range(axis), layer.unit(axis)),
                    |center| center[axis],
                )
            });
            clouds
                .iter_mut()
                .for_each(|cloud| (cloud.width, cloud.center) = (width, center));
        }
        Ok(Tiling {
            layer,
            tile: options.tile,
            aspect: options
                .aspect
                .map(|aspect| aspect.0 * layer.unit(Axis::Y) / layer.unit(Axis::X)),
            clouds,
        })
    }

    /// The bins of each panel, and the margin that keeps those of `least` or more inside the frame.
    pub fn fit(&self, panels: &[Panel], least: f64) -> Result<(Vec<Tiles>, Xy<Pt>), Problem> {
        let facets: Vec<Tiles> = panels
            .iter()
            .enumerate()
            .map(|(facet, panel)| self.fit_panel(facet, panel))
            .collect::<Result<_, _>>()?;
        let overhangs: Vec<Xy<Pt>> = facets
            .iter()
            .zip(panels)
            .map(|(tiles, panel)| tiles.overhang(least, panel))
            .collect();
        Ok((
            facets,
            Xy::from_fn(|axis| {
                Pt::greatest(overhangs.iter().map(|overhang| overhang[axis])).max(Pt(3.0))
            }),
        ))
    }

    fn fit_panel(&self, facet: usize, panel: &Panel) -> Result<Tiles, Problem> {
        let Cloud {
            values,
            ranges,
            width,
            center,
        } = &self.clouds[facet];
        let domains = Xy::from_fn(|axis| panel.scales[axis].scale.domain.length());
        let width = width.unwrap_or_else(|| number::significant(domains.x / 20.0, 2));
        let page_width = panel.scales.x.span(width);
        let aspect = self
            .aspect
            .unwrap_or_else(|| domains.y * (page_width / panel.scales.y.span(domains.y)) / width);
        let (lattice, page_width) = match self.tile {
            Tile::Hexagon => (
                Lattice::Hexagonal {
                    center: *center,
                    width,
                    aspect,
                },
                page_width,
            ),
            Tile::Square => (
                Lattice::Rectangular {
                    center: *center,
                    size: [width, width * aspect],
                },
                page_width,
            ),
            Tile::Point => (Lattice::Exact, self.layer.theme.font_size),
        };
        let rows = &self.layer.facets[facet];
        if rows.len() == 0 {
            return Ok(Tiles {
                lattice,
                counts: BTreeMap::new(),
                width: page_width,
            });
        }
        if self.tile != Tile::Point {
            let steps = |axis: Axis, step: f64| {
                (ranges[axis].low - center[axis as usize])
                    .abs()
                    .max((ranges[axis].high - center[axis as usize]).abs())
                    / step
            };
            let is_countable = steps(Axis::X, width) < 1e12
                && steps(Axis::Y, width * aspect) < 1e12
                && aspect.is_finite();
            let in_view = if is_countable {
                (domains.x / width).max(1.0) * (domains.y / (width * aspect)).max(1.0)
            } else {
                f64::INFINITY
            };
            self.layer.check_bins(in_view)?;
            panel
                .check_bin_size(page_width)
                .map_err(|problem| problem.at(self.layer.span))?;
        }
        let corners = self.clouds[facet].corners();
        Ok(Tiles {
            lattice,
            counts: lattice.count(&values.x, &values.y, rows.weights(), corners),
            width: page_width,
        })
    }

    /// The distinct places on the page of the rows whose bins hold less than `least`.
    pub fn sparse_points(
        &self,
        facet: usize,
        tiles: &Tiles,
        least: f64,
        panel: &Panel,
    ) -> Vec<Point> {
        let values = &self.clouds[facet].values;
        let sparse: Vec<Cell> = tiles
            .counts
            .iter()
            .filter(|(_, count)| **count < least)
            .map(|(cell, _)| *cell)
            .collect();
        let rows =
            tiles
                .lattice
                .rows_in(&values.x, &values.y, &sparse, self.clouds[facet].corners());
        panel.distinct_places(
            rows.into_iter()
                .map(|row| Xy::new(values.x[row], values.y[row]))
                .collect(),
        )
    }

    /// The outline of a bin about the origin.
    pub fn outline(&self, width: Pt) -> Path {
        match self.tile {
            Tile::Hexagon => {
                Path::polygon((0..6).map(|corner| {
                    Point::on_circle(width / 3.0_f64.sqrt(), f64::from(corner) / 6.0)
                }))
            }
            Tile::Square => Path::rect(Rect::around(Point::ORIGIN, Size::new(width, width))),
            Tile::Point => Path::circle(Point::ORIGIN, width / 2.0),
        }
    }

    /// `x` and `y`: the centre of a bin in data units.
    pub fn center_record(&self, tiles: &Tiles, cell: Cell) -> Record {
        let center = tiles.lattice.center(cell);
        Axis::BOTH
            .into_iter()
            .map(|axis| {
                (
                    axis.name().to_owned(),
                    self.layer.transformed_json(axis, center[axis as usize]),
                )
            })
            .collect()
    }

    pub fn params(&self, tiles: &Tiles) -> Record {
        let (center, width, aspect) = match tiles.lattice {
            Lattice::Hexagonal {
                center,
                width,
                aspect,
            } => (Some(center), width, aspect),
            Lattice::Rectangular { center, size } => (
                Some(center),
                size[0],
                self.aspect.unwrap_or(size[1] / size[0]),
            ),
            Lattice::Exact => (None, f64::NAN, f64::NAN),
        };
        let units = Xy::from_fn(|axis| self.layer.unit(axis));
        let center = center.map(|center| {
            Axis::BOTH
                .map(|axis| self.layer.transformed_json(axis, center[axis as usize]))
                .to_vec()
        });
        record([
            ("bin_width", number::json(width / units.x)),
            ("bin_aspect", number::json(aspect * units.x / units.y)),
            ("center", center.into()),
        ])
    }
}

impl Tiles {
    pub fn place(&self, cell: Cell, panel: &Panel) -> Point {
        let [x, y] = self.lattice.center(cell);
        panel.at_transformed(Xy::new(x, y))
    }

    fn overhang(&self, least: f64, panel: &Panel) -> Xy<Pt> {
        Xy::from_fn(|axis| {
            let (page_scale, reach) = (&panel.scales[axis], self.lattice.reach()[axis as usize]);
            let centers = Interval::of(
                self.counts
                    .iter()
                    .filter(|(_, count)| **count >= least)
                    .map(|(cell, _)| self.lattice.center(*cell)[axis as usize]),
            );
            let excess = [
                page_scale.scale.domain.low - (centers.low - reach),
                centers.high + reach - page_scale.scale.domain.high,
            ];
            let excess = excess
                .into_iter()
                .zip(page_scale.scale.has_margin)
                .filter(|(_, has_margin)| *has_margin)
                .fold(0.0, |most: f64, (excess, _)| most.max(excess));
            // A margin shrinks the bins that it makes room for; this is where the two agree.
            let share = excess / page_scale.scale.domain.length();
            if self.lattice == Lattice::Exact {
                self.width / 2.0 + Pt(1.5)
            } else {
                page_scale.frame_length() * (share / (1.0 + 2.0 * share)) + Pt(1.5)
            }
        })
    }
}

fn sample_size(layer: &Layer<'_>, facets: &[Rows]) -> f64 {
    ExactSum::sum(
        &facets
            .iter()
            .map(|rows| layer.sample_size(rows))
            .collect::<Vec<_>>(),
    )
}

/// Stata's rule, rounded to two digits.
fn default_width(range: f64, count: f64) -> Option<f64> {
    let bins = count
        .sqrt()
        .min(10.0 * libm::log10(count))
        .floor()
        .clamp(1.0, 40.0);
    (range > 0.0).then(|| number::significant(range / bins, 2))
}

/// The median, rounded so that one edit rarely moves the lattice.
fn usual_center(clouds: &[Cloud], facets: &[Rows], axis: Axis, range: Interval, unit: f64) -> f64 {
    if range.length() <= 0.0 {
        return if range.is_empty() { 0.0 } else { range.low };
    }
    let median = match (clouds, facets) {
        ([cloud], [rows]) => stat::quantiles(&cloud.values[axis], rows.weights(), &[0.5], 7)[0],
        _ => {
            let values: Vec<f64> = clouds
                .iter()
                .flat_map(|cloud| cloud.values[axis].iter().copied())
                .collect();
            let weights: Option<Vec<&[f64]>> = facets.iter().map(Rows::weights).collect();
            stat::quantiles(
                &values,
                weights.map(|weights| weights.concat()).as_deref(),
                &[0.5],
                7,
            )[0]
        }
    };
    number::round_to_power(
        median / unit,
        number::magnitude(range.length() / unit / 40.0),
    ) * unit
}
