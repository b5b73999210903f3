//! The drawing that `bin2d` and `hexbin` share.
//!
//! It takes bins of one shape, each with a place and a count, and shows the counts by colour or by
//! area, on one scale for all panels even if their bins differ in size. A sparse bin shows its rows
//! as points instead, as in Carr et al. (1987).

use std::collections::BTreeMap;

use super::counts::{self, CountColors, CountFormat, CountShow};
use super::{legend, weights};
use crate::defaults::mark::binned as defaults;
use crate::diagnostic::{Code, Problem};
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Shape};
use crate::layer::Layer;
use crate::page::{Color, Path, Point, Pt};
use crate::scale::{ColorRamp, Interval};
use crate::spec::Count;
use crate::stat::Cell;
use crate::text::{RichText, TextStyle};

/// Widths are rounded to thousandths of the fullest bin's, so that bins can share symbols.
const WIDTH_STEPS: f64 = 1000.0;

/// An occupied bin on the page.
#[derive(Clone, Copy)]
pub(crate) struct PlacedBin {
    pub center: Point,
    pub count: f64,
}

/// What a mark's options say about how counts are shown.
#[derive(Clone, Copy)]
pub(crate) struct BinStyle<'a> {
    pub show: CountShow,
    pub colors: CountColors<'a>,
    pub points_below: Option<Count>,
}

impl BinStyle<'_> {
    /// A bin with a lower count than this is sparse, and shows its points.
    pub fn min_count(self) -> f64 {
        self.points_below.map_or(0.0, |count| count.0 as f64)
    }
}

/// The occupied cells that have less than `min_count`, in order.
pub(crate) fn sparse_cells(counts: &BTreeMap<Cell, f64>, min_count: f64) -> Vec<Cell> {
    counts
        .iter()
        .filter(|(_, count)| **count < min_count)
        .map(|(cell, _)| *cell)
        .collect()
}

/// Draws the bins of a layer, and their legends.
pub(crate) struct BinPainter<'a> {
    layer: &'a Layer<'a>,
    /// A bin with a lower count than this is sparse, and shows its points.
    pub min_count: f64,
    has_sparse_bins: bool,
    /// The range of the counts of the other bins.
    counts: Interval,
    /// `None` if counts are shown by area, or if all bins are sparse.
    ramp: Option<ColorRamp>,
    /// A bin about the origin that fits in those of every panel. Areas are fractions of it.
    common_outline: Path,
}

impl<'a> BinPainter<'a> {
    /// `all_counts` has the count of every occupied bin in every panel.
    pub fn new(
        layer: &'a Layer<'a>,
        mut all_counts: impl Iterator<Item = f64> + Clone,
        style: BinStyle<'_>,
        common_outline: Path,
    ) -> BinPainter<'a> {
        let min_count = style.min_count();
        let counts = Interval::of(all_counts.clone().filter(|count| *count >= min_count));
        let ramp = if style.show == CountShow::Color && !counts.is_empty() {
            let has_fractions = weights::are_fractional(layer);
            Some(style.colors.ramp(layer, counts, has_fractions))
        } else {
            None
        };
        BinPainter {
            layer,
            min_count,
            has_sparse_bins: all_counts.any(|count| count < min_count),
            counts,
            ramp,
            common_outline,
        }
    }

    /// Draws the `bins` of one panel that are not sparse, and the `points` of those that are.
    /// `outline` is that of a whole bin in this panel, about the origin.
    pub fn draw(
        &self,
        bins: impl Iterator<Item = PlacedBin>,
        outline: &Path,
        points: Vec<Point>,
        canvas: &mut Canvas<'_>,
    ) {
        let bins: Vec<PlacedBin> = bins.filter(|bin| bin.count >= self.min_count).collect();
        self.draw_bins(&bins, outline, canvas);
        canvas.group("points", false, |canvas| {
            canvas.symbols(self.point_symbol(), points);
        });

        if self.ramp.is_some() || bins.is_empty() {
            return;
        }
        // Areas that no legend explains need their numbers.
        if !self.fits_in_legend() {
            for bin in bins {
                canvas.try_text(self.count_label(bin));
            }
        }
        if self.full_size() < defaults::MIN_FULL_SIZE {
            let message = "the bins are too small for their sizes to be told apart";
            let note = Problem::note(Code::SmallGlyphs, message)
                .at(self.layer.span)
                .help("use fewer or wider bins, or `show: color`");
            canvas.problems.push(note);
        }
    }

    fn draw_bins(&self, bins: &[PlacedBin], outline: &Path, canvas: &mut Canvas<'_>) {
        /// A bin that ends on the frame may pass it by this much through rounding.
        const ROUNDING: Pt = Pt(0.01);

        // Bins of one colour or width are instances of one symbol.
        let mut centers_by_step: BTreeMap<usize, Vec<Point>> = BTreeMap::new();
        for bin in bins {
            let step = match &self.ramp {
                Some(ramp) => ramp.step(bin.count),
                None => self.width_step(bin.count),
            };
            centers_by_step.entry(step).or_default().push(bin.center);
        }

        // A bin whose centre is just outside the frame still reaches into it.
        let frame = canvas.panel.frame;
        let bounds = outline.bounds().unwrap_or_default();
        let within_reach = frame.grown(bounds.right.max(bounds.bottom));
        let needs_clip = bins
            .iter()
            .any(|bin| !frame.grown(ROUNDING).encloses(bounds.moved(bin.center)));

        canvas.group("bins", needs_clip, |canvas| {
            for (step, centers) in centers_by_step {
                let symbol = match &self.ramp {
                    Some(ramp) => {
                        Shape::new(outline.clone(), Paint::seamless(ramp.color_of_step(step)))
                    }
                    None => self.sized_bin(step),
                };
                canvas.symbols_within(within_reach, vec![symbol], centers);
            }
        });
    }

    /// The width that gives a bin an area in proportion to its count, out of [`WIDTH_STEPS`].
    fn width_step(&self, count: f64) -> usize {
        let fraction = (count / self.counts.high).sqrt();
        let step = (fraction * WIDTH_STEPS).round() as usize;
        step.max(self.min_width_step())
    }

    /// The least width, out of [`WIDTH_STEPS`]. Among points, no bin looks like less than one.
    fn min_width_step(&self) -> usize {
        let min_size = if self.has_sparse_bins {
            defaults::POINT_SIZE
        } else {
            defaults::MIN_SIZE
        };
        let fraction = (min_size / self.full_size()).min(defaults::MAX_MIN_WIDTH);
        (fraction.max(defaults::MIN_WIDTH) * WIDTH_STEPS).round() as usize
    }

    /// The greatest count that has the least width.
    fn floor_count(&self) -> f64 {
        let fraction = (self.min_width_step() as f64 + 0.5) / WIDTH_STEPS;
        self.counts.high * fraction * fraction
    }

    /// The side of a square as large as the box around the fullest bin.
    fn full_size(&self) -> Pt {
        let bounds = self.common_outline.bounds().unwrap_or_default();
        Pt((bounds.width().0 * bounds.height().0).sqrt()) * defaults::MAX_WIDTH
    }

    /// A bin that shows its count by area, about the origin.
    fn sized_bin(&self, width_step: usize) -> Shape {
        let scale = defaults::MAX_WIDTH * width_step as f64 / WIDTH_STEPS;
        Shape::new(
            self.common_outline.mapped(|corner| corner * scale),
            Paint::filled(self.color()),
        )
    }

    /// A bin's count as text: inside the bin if it fits, and else above it.
    fn count_label(&self, bin: PlacedBin) -> Fragment {
        let theme = self.layer.theme;
        let text = RichText::plain(&CountFormat::up_to(self.counts.high).write(bin.count));
        let style = |color| TextStyle {
            color,
            ..theme.small()
        };
        let symbol = self.sized_bin(self.width_step(bin.count));
        let symbol_bounds = symbol.bounds().unwrap_or_default();

        let block = theme.text.set(&text, style(self.color().contrasting()));
        let inside = block.place(bin.center, Align::Middle, Align::Middle);
        if let Some(text_bounds) = inside.bounds
            && symbol_bounds.moved(bin.center).encloses(text_bounds)
        {
            return inside;
        }

        let above = bin.center + Point::new(Pt::ZERO, symbol_bounds.top - defaults::COUNT_GAP);
        let block = theme.text.set(&text, style(theme.foreground));
        block.place(above, Align::Middle, Align::End)
    }

    fn color(&self) -> Color {
        self.layer.aesthetics.base().faded_color()
    }

    fn point_symbol(&self) -> Vec<Shape> {
        let appearance = self.layer.aesthetics.base();
        appearance.symbol(defaults::POINT_SIZE, defaults::POINT_FILL_OPACITY)
    }

    /// A colour bar or some sample bins, and an entry for the points if there are any.
    pub fn legends(&self) -> Vec<Legend> {
        let mut items = Vec::new();
        if self.has_sparse_bins {
            let format = CountFormat::up_to(self.counts.high.max(self.min_count));
            let swatch = Fragment::of(self.point_symbol());
            items.push(counts::sparse_item(
                self.layer,
                self.min_count,
                format,
                swatch,
            ));
        }

        if let Some(ramp) = &self.ramp {
            let points = Legend::from_items(RichText::default(), items);
            return vec![Legend::ramp(ramp), points];
        }
        if self.fits_in_legend() {
            let swatch = |count| Fragment::of([self.sized_bin(self.width_step(count))]);
            items.extend(counts::size_items(self.counts, self.floor_count(), swatch));
        }
        if items.is_empty() {
            // The bins have their counts written on them, and only a name is left to explain.
            let swatch = legend::patch_swatch(Paint::filled(self.color()));
            return Vec::from_iter(legend::of_name(self.layer, swatch));
        }
        vec![counts::count_legend(self.layer, items)]
    }

    /// Whether a legend can show the fullest bin, and still leave the panel room.
    fn fits_in_legend(&self) -> bool {
        let bounds = self.common_outline.bounds().unwrap_or_default();
        bounds.width().max(bounds.height()) < defaults::MAX_SWATCH_SIZE
    }
}
