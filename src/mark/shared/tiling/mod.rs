//! Bins that are regular on the page, for `hexbin` and `sunflower`.
//!
//! As in Dupont and Plummer (2003), a bin's width is in the units of x, and its height is whatever
//! makes it regular. So [`Tiling::new`] takes the width and the centre from the data, once, and
//! [`Tiling::fit`] takes the height from the panels and counts the rows, in each round of layout.
//! With an explicit aspect, the height is fixed and the panel takes its shape from the bins.
//! Without one, a default width also grows until the mark can be read on the page.
//!
//! Positions and widths are in transformed units, unless they are in `Pt`.

mod cloud;
mod placement;
mod tiles;

use self::cloud::Cloud;
use self::placement::Placement;
pub(crate) use self::tiles::{FittedTiling, Tiles};
use super::{counts, weights};
use crate::diagnostic::{Code, Problem, Spanned};
use crate::draw::Panel;
use crate::layer::{Layer, PerPanel};
use crate::page::{Axis, Path, Point, Pt, Rect, Size, Xy};
use crate::spec::{Literal, Positive};
use crate::stat::Lattice;

/// The shape of a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tile {
    Hexagon,
    Square,
    /// No tiling: a bin for each distinct point.
    Point,
}

impl Tile {
    /// The outline of a bin about the origin. A hexagon's `width` is between its flat sides.
    pub fn outline(self, width: Pt) -> Path {
        match self {
            Tile::Hexagon => {
                let radius = width / 3.0_f64.sqrt();
                let corners = (0..6).map(|index| Point::on_circle(radius, f64::from(index) / 6.0));
                Path::polygon(corners)
            }
            Tile::Square => Path::rect(Rect::around(Point::ORIGIN, Size::new(width, width))),
            Tile::Point => Path::circle(Point::ORIGIN, width / 2.0),
        }
    }
}

/// What a mark's options say about the lattice, in the spec's units.
pub(crate) struct TilingOptions<'a> {
    pub tile: Tile,
    /// How many bins span the range of x.
    pub bins: Option<usize>,
    pub width: Option<&'a Spanned<Positive>>,
    pub aspect: Option<&'a Spanned<Positive>>,
    pub center: Option<&'a [Literal; 2]>,
    /// The width on the page that the mark needs, if the spec leaves the bins' size open.
    pub min_default_width: Pt,
}

/// A layer's rows, and as much of their lattices as the page does not change.
pub(crate) struct Tiling<'a> {
    layer: &'a Layer<'a>,
    tile: Tile,
    /// The units of y that are as long on the page as one of x, if the spec says.
    pub explicit_aspect: Option<f64>,
    facets: PerPanel<Facet<'a>>,
}

/// The rows of one panel, and where their lattice lies.
struct Facet<'a> {
    cloud: Cloud<'a>,
    placement: Placement,
    /// The index of the panel that the lattice is fitted to. Panels that share a lattice all use
    /// the first, since their sizes differ by rounding error.
    fitted_panel: usize,
}

impl<'a> Tiling<'a> {
    pub fn new(layer: &'a Layer<'a>, options: &TilingOptions<'_>) -> Result<Tiling<'a>, Problem> {
        weights::check_countable(layer)?;
        let has_free_scales = layer
            .facets
            .iter()
            .any(|rows| rows.panel.scale_group != Xy::default());
        if has_free_scales && let Some(aspect) = options.aspect {
            let message = "`bin_aspect` needs panels on shared scales";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(aspect.span)
                .help("remove it, or the facet's `free`"));
        }

        let explicit_center = match options.center {
            Some([x, y]) => Some(Xy::new(
                layer.axes.x.read_transformed(x)?,
                layer.axes.y.read_transformed(y)?,
            )),
            None => None,
        };

        // Panels on shared scales share one lattice, so that their bins can be compared.
        let panels_per_lattice = if has_free_scales {
            1
        } else {
            layer.facets.len().max(1)
        };
        let mut facets = Vec::new();
        for panels in layer.facets.chunks(panels_per_lattice) {
            let clouds: Vec<Cloud<'_>> = panels.iter().map(Cloud::new).collect();
            let placement = Placement::new(layer, options, explicit_center, &clouds);
            let fitted_panel = facets.len();
            for cloud in clouds {
                facets.push(Facet {
                    cloud,
                    placement,
                    fitted_panel,
                });
            }
        }

        let explicit_aspect = options
            .aspect
            .map(|aspect| aspect.0 * layer.axes.y.unit() / layer.axes.x.unit());
        Ok(Tiling {
            layer,
            tile: options.tile,
            explicit_aspect,
            facets,
        })
    }

    /// Counts the rows in bins that are regular in these panels. A bin with less than `min_count`
    /// is sparse: it shows its points, and needs no room for itself.
    pub fn fit(&self, panels: &[Panel], min_count: f64) -> Result<FittedTiling<'_>, Problem> {
        let mut tiles = Vec::new();
        for facet in &self.facets {
            let panel = &panels[facet.fitted_panel];
            tiles.push(self.fit_panel(facet, panel, min_count)?);
        }
        Ok(FittedTiling::new(tiles, panels))
    }

    fn fit_panel<'t>(
        &'t self,
        facet: &'t Facet<'t>,
        panel: &Panel,
        min_count: f64,
    ) -> Result<Tiles<'t>, Problem> {
        let Facet {
            cloud, placement, ..
        } = facet;
        let domain = Xy::from_fn(|axis| panel.scales[axis].domain().length());
        let width = placement.width_in(panel, self.layer);

        // The aspect makes `height` units of y as long on the page as `width` units of x.
        let page_width = panel.scales.x.span(width);
        let regular_height = domain.y * (page_width / panel.scales.y.span(domain.y));
        let aspect = self.explicit_aspect.unwrap_or(regular_height / width);
        let height = width * aspect;

        let center = [placement.center.x, placement.center.y];
        let lattice = match self.tile {
            Tile::Hexagon => Lattice::Hexagonal {
                center,
                width,
                aspect,
            },
            Tile::Square => Lattice::Rectangular {
                center,
                size: [width, height],
            },
            Tile::Point => Lattice::Exact,
        };

        let has_rows = cloud.rows.len() > 0;
        if has_rows && self.tile != Tile::Point {
            let is_countable = aspect.is_finite() && facet.has_exact_cells(Xy::new(width, height));
            let bins_in_view = if is_countable {
                (domain.x / width).max(1.0) * (domain.y / height).max(1.0)
            } else {
                f64::INFINITY
            };
            counts::check_bin_limit(self.layer, bins_in_view)?;
            panel
                .check_bin_size(page_width)
                .map_err(|problem| problem.at(self.layer.span))?;
        }

        // Exact ties have no bin to set their size.
        let drawn_width = match self.tile {
            Tile::Hexagon | Tile::Square => page_width,
            Tile::Point => self.layer.theme.font_size,
        };
        Ok(Tiles {
            tiling: self,
            cloud,
            lattice,
            min_count,
            counts: cloud.counts(lattice),
            width: drawn_width,
        })
    }
}

impl Facet<'_> {
    /// Whether every row is few enough steps from the lattice's centre for doubles to tell its
    /// cell. A domain may be narrow, and leave rows very far out of view.
    fn has_exact_cells(&self, step: Xy<f64>) -> bool {
        const MAX_STEPS: f64 = 1e12;

        Axis::BOTH.into_iter().all(|axis| {
            let range = self.cloud.ranges[axis];
            let center = self.placement.center[axis];
            let farthest = (range.low - center).abs().max((range.high - center).abs());
            farthest / step[axis] < MAX_STEPS
        })
    }
}
