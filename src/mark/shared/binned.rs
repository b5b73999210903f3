//! The drawing that `bin2d` and `hexbin` share: bins of one shape, by colour or size, and sparse points.

use std::collections::BTreeMap;

use crate::base::number;
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Shape};
use crate::layer::{Group, Layer};
use crate::mark::shared::counts::{CountColors, CountShow};
use crate::page::{Path, Point, Pt};
use crate::scale::{ColorRamp, Interval};
use crate::text::{RichText, TextStyle};

pub(crate) struct BinPainter<'a> {
    layer: &'a Layer<'a>,
    /// The counts of the bins that are drawn as bins.
    counts: Interval,
    ramp: Option<ColorRamp>,
    /// A bin that holds fewer rows than this shows them as points.
    pub least: f64,
    has_points: bool,
}

impl<'a> BinPainter<'a> {
    pub fn new(
        layer: &'a Layer<'a>,
        all_counts: impl Iterator<Item = f64> + Clone,
        least: f64,
        show: CountShow,
        colors: CountColors<'_>,
    ) -> BinPainter<'a> {
        let counts = Interval::of(all_counts.clone().filter(|count| *count >= least));
        let ramp = (show == CountShow::Color && !counts.is_empty())
            .then(|| layer.count_ramp(counts, layer.has_fractional_counts(), colors));
        BinPainter {
            layer,
            counts,
            ramp,
            least,
            has_points: all_counts.into_iter().any(|count| count < least),
        }
    }

    /// A bin's share of its full width, in thousandths; never too small to see.
    fn size(&self, count: f64) -> u32 {
        (((count / self.counts.high).sqrt() * 1000.0).round() as u32).max(60)
    }

    fn sized(&self, outline: &Path, size: u32) -> Shape {
        Shape::new(
            outline.mapped(|corner| corner * (0.96 * f64::from(size) / 1000.0)),
            Paint::filled(self.layer.color()),
        )
    }

    fn point(&self) -> Vec<Shape> {
        self.layer
            .aesthetics
            .of(Group::default())
            .symbol(Pt(1.6), 1.0)
    }

    /// `outline` is that of a whole bin, about the origin.
    pub fn draw(
        &self,
        bins: impl Iterator<Item = (Point, f64)>,
        outline: &Path,
        points: Vec<Point>,
        canvas: &mut Canvas<'_>,
    ) {
        let mut batches: BTreeMap<u32, Vec<Point>> = BTreeMap::new();
        let mut written: Vec<(Point, f64)> = Vec::new();
        for (place, count) in bins.filter(|(_, count)| *count >= self.least) {
            written
                .extend((self.ramp.is_none() && !fits_in_key(outline)).then_some((place, count)));
            batches
                .entry(
                    self.ramp
                        .as_ref()
                        .map_or_else(|| self.size(count), |ramp| ramp.step(count) as u32),
                )
                .or_default()
                .push(place);
        }
        let (frame, bounds) = (canvas.panel.frame, outline.bounds().unwrap_or_default());
        let spills = batches
            .values()
            .flatten()
            .any(|place| !frame.grown(Pt(0.01)).encloses(bounds.moved(*place)));
        canvas.group("bins", spills, |canvas| {
            for (step, places) in batches {
                let symbol = match self
                    .ramp
                    .as_ref()
                    .map(|ramp| ramp.color_of_step(step as usize))
                {
                    Some(color) => Shape::new(outline.clone(), Paint::seamless(color)),
                    None => self.sized(outline, step),
                };
                canvas.symbols_within(
                    frame.grown(bounds.right.max(bounds.bottom)),
                    vec![symbol],
                    places,
                );
            }
        });
        canvas.group("points", false, |canvas| {
            canvas.symbols(self.point(), points)
        });
        let theme = self.layer.theme;
        for (place, count) in written {
            let glyph = self
                .sized(outline, self.size(count))
                .bounds()
                .unwrap_or_default();
            let set = |color| {
                theme.text.set(
                    &RichText::plain(&number::readable(count)),
                    TextStyle {
                        color,
                        ..theme.small()
                    },
                )
            };
            let inside =
                set(self.layer.color().contrasting()).place(place, Align::Middle, Align::Middle);
            canvas.text(match inside.bounds {
                Some(bounds) if glyph.moved(place).encloses(bounds) => inside,
                _ => set(theme.foreground).place(
                    place + Point::new(Pt::ZERO, glyph.top - Pt(1.0)),
                    Align::Middle,
                    Align::End,
                ),
            });
        }
    }

    pub fn legends(&self, outline: &Path) -> Vec<Legend> {
        let single = self
            .has_points
            .then(|| (RichText::plain("single"), Fragment::of(self.point())));
        let fits = fits_in_key(outline);
        match &self.ramp {
            Some(ramp) => vec![
                Legend::ramp(ramp),
                Legend::listing(RichText::default(), single.into_iter().collect()),
            ],
            None => {
                let sizes = self.layer.count_key(self.counts, |count| {
                    Fragment::of([self.sized(outline, self.size(count))])
                });
                vec![
                    self.layer.count_listing(
                        single
                            .into_iter()
                            .chain(sizes.into_iter().filter(|_| fits))
                            .collect(),
                    ),
                ]
            }
        }
    }
}

/// A key with very large bins would leave the panel no room. Their counts are written on them.
fn fits_in_key(outline: &Path) -> bool {
    outline
        .bounds()
        .is_some_and(|bounds| bounds.width().max(bounds.height()) < Pt(45.0))
}
