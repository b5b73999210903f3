//! The density distribution sunflower plot of Dupont and Plummer (2003).
//!
//! The steps are those of section 2 of the paper:
//!
//! 1. The plane is divided into bins of width w that are regular on the page (`shared::tiling`).
//! 2. A bin with fewer than l observations shows them at their exact places. One with fewer than d
//!    gets a light sunflower, with a petal for each. Any other gets a dark sunflower, with a petal
//!    for each k ([`tiers`]).
//! 3. Each sunflower is drawn on its bin's fill ([`flower`]), in the colours of a [`scheme`].
//!
//! The options `bin_width`, `light`, `dark` and `petal_weight` are w, l, d and k. All the panels
//! share their tiers, and one legend.

mod drawing;
mod flower;
mod scheme;
mod tiers;

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::drawing::Sunflowers;
use self::flower::FlowerStyle;
use self::scheme::Scheme;
use self::tiers::TierSpec;
use crate::data::Kind;
use crate::defaults::mark::sunflower as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::Panel;
use crate::layer::{Drawing, Layer, Mark, MarkType, PageFit, Plan, Prepared, Role, View};
use crate::mark::shared::tiling::{Tile, Tiling, TilingOptions};
use crate::mark::shared::transformed_units::Quantities;
use crate::page::{Axis, Xy};
use crate::spec::{Channel, Count, Literal, Positive, Short, SymbolStyle};

/// The thresholds l and d of the paper's Figure 2.
const DEFAULT_LIGHT: f64 = 3.0;
const DEFAULT_DARK: f64 = 13.0;
/// Two rows that tie exactly would look like one point, so they need a flower.
const DEFAULT_LIGHT_FOR_TIES: f64 = 2.0;

/// The density distribution sunflower plot: points where they are sparse, and flowers whose petals
/// count them where they are dense.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Sunflower {
    /// A bin's width in x units: days on a date axis, logarithms on a log axis. By default the
    /// range over min(40, √n, 10 log₁₀ n), or more in a panel too small for petals to be counted.
    bin_width: Option<Spanned<Positive>>,
    /// y units per x unit. If it is given, counts do not depend on the figure's size, and the panel
    /// takes the shape that keeps bins regular.
    bin_aspect: Option<Spanned<Positive>>,
    /// The centre of one bin; by default the rounded medians.
    center: Option<[Literal; 2]>,
    /// The shape of the bins; `hex` by default.
    lattice: Option<LatticeName>,
    /// The least count that gets a light flower, with a petal for each row; 3 by default, and 2 on
    /// the `exact` lattice.
    light: Option<Spanned<Count>>,
    /// The least count that gets a dark flower; 13 by default.
    dark: Option<Spanned<Count>>,
    /// How many rows a dark petal stands for; by default a fourteenth of the greatest count.
    petal_weight: Option<Count>,
    /// Tiers darker than `dark`. By default they are added when one dark petal would stand for more
    /// than `dark` rows.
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

impl Mark for Sunflower {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        self.check_lattice()?;
        tiers::check(self)?;
        Ok(Plan::new(Role::Continuous, Role::Continuous))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let quantities = Quantities::of_counts(self.bin_width.is_some());
        if let Some(note) = quantities.note(layer, Axis::X) {
            report.add(note);
        }

        let options = TilingOptions {
            tile: self.tile(),
            bins: None,
            width: self.bin_width.as_ref(),
            aspect: self.bin_aspect.as_ref(),
            center: self.center.as_ref(),
            min_default_width: defaults::MIN_DEFAULT_WIDTH,
        };
        let tiling = report.catch(Tiling::new(layer, &options))?;
        let aspect = tiling.explicit_aspect;
        let fit = SunflowerFit {
            options: self,
            layer,
            tiling,
        };
        Ok(Prepared::to_page(layer.data_domains(), fit).with_unit_aspect(aspect))
    }
}

impl Sunflower {
    fn tile(&self) -> Tile {
        match self.lattice {
            None | Some(LatticeName::Hex) => Tile::Hexagon,
            Some(LatticeName::Square) => Tile::Square,
            Some(LatticeName::Exact) => Tile::Point,
        }
    }

    /// l: the least count that gets a light sunflower.
    fn light(&self) -> f64 {
        match &self.light {
            Some(light) => light.0 as f64,
            None if self.tile() == Tile::Point => DEFAULT_LIGHT_FOR_TIES,
            None => DEFAULT_LIGHT,
        }
    }

    /// d: the least count that gets a dark sunflower.
    fn dark(&self) -> f64 {
        match &self.dark {
            Some(dark) => dark.0 as f64,
            None => DEFAULT_DARK,
        }
    }

    /// Fails if an option describes bins, and the lattice has none.
    fn check_lattice(&self) -> Result<(), Problem> {
        let width_span = self.bin_width.as_ref().map(|width| width.span);
        let aspect_span = self.bin_aspect.as_ref().map(|aspect| aspect.span);
        let center_span = self.center.as_ref().map(|[x, _]| x.span);
        if self.tile() == Tile::Point
            && let Some(span) = width_span.or(aspect_span).or(center_span)
        {
            let message = "the `exact` lattice has no bins to size or place";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(span)
                .help("remove this option, or choose another lattice"));
        }
        Ok(())
    }
}

/// A layer that waits for its panels, which set the height of its bins and so their counts.
struct SunflowerFit<'a> {
    options: &'a Sunflower,
    layer: &'a Layer<'a>,
    tiling: Tiling<'a>,
}

impl PageFit for SunflowerFit<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let tiling = self.tiling.fit(panels, self.options.light())?;
        Ok(Rc::new(Sunflowers::new(self.options, self.layer, tiling)))
    }
}
