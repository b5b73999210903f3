//! The points, glyphs and gray bins of a Varebi plot that is measured in its panels, its legends,
//! and its numbers.

use serde_json::Value;

use super::overplotting::{BinKind, DisplayFormat, MeasuredPanel};
use super::stamp::Stamp;
use super::{glyph, peak};
use crate::base::number;
use crate::defaults::mark::varebi as defaults;
use crate::diagnostic::Problem;
use crate::draw::Canvas;
use crate::guide::{Legend, LegendItem};
use crate::ir::{Fragment, Paint, Shape};
use crate::layer::{Drawing, Group, Layer, PerPanel, Record, record};
use crate::mark::shared::{counts, legend, weights};
use crate::page::{Pt, Rect, Size, Xy};
use crate::scale::{AxisKind, ColorRamp, DomainRequest, Gradient, Interval, Limits, Transform};
use crate::spec::{Channel, Palette};
use crate::stat::Cell;
use crate::text::RichText;

pub(super) struct VarebiDrawing<'a> {
    layer: &'a Layer<'a>,
    stamp: &'a Stamp,
    panels: PerPanel<MeasuredPanel<'a>>,
    format: DisplayFormat,
    /// The range of the counts of the bins that do not show their points.
    counts: Interval,
    /// The gray levels, if that is the format.
    gray_ramp: Option<ColorRamp>,
    /// Reported when the layer is drawn, since only then are its panels final.
    pub warning: Option<Problem>,
}

impl<'a> VarebiDrawing<'a> {
    pub fn new(
        layer: &'a Layer<'a>,
        stamp: &'a Stamp,
        panels: PerPanel<MeasuredPanel<'a>>,
        format: DisplayFormat,
    ) -> VarebiDrawing<'a> {
        let kind = match format {
            DisplayFormat::Size { .. } => BinKind::Glyph,
            DisplayFormat::Gray { .. } => BinKind::Gray,
        };
        let bins = panels
            .iter()
            .flat_map(|measured| measured.bins_of_kind(kind, format));
        let counts = Interval::of(bins.map(|bin| bin.count));
        let gray_ramp = (kind == BinKind::Gray).then(|| gray_ramp(layer, counts));
        VarebiDrawing {
            layer,
            stamp,
            panels,
            format,
            counts,
            gray_ramp,
            warning: None,
        }
    }

    /// Whether any bin shows its points.
    pub fn has_points(&self) -> bool {
        let mut bins_of_points = self
            .panels
            .iter()
            .flat_map(|measured| measured.bins_of_kind(BinKind::Points, self.format));
        bins_of_points.next().is_some()
    }
}

impl Drawing for VarebiDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let measured = &self.panels[facet];
        if let Some(note) = peak::note(self.layer, measured) {
            canvas.problems.push(note);
        }
        canvas.problems.extend(self.warning.clone());
        canvas.group("glyphs", false, |canvas| match &self.gray_ramp {
            Some(ramp) => self.draw_gray_bins(measured, ramp, canvas),
            None => self.draw_glyphs(measured, canvas),
        });
        canvas.group("points", false, |canvas| self.draw_points(measured, canvas));
    }

    fn legends(&self) -> Vec<Legend> {
        let swatch_size = Size::new(defaults::COLOR_SWATCH_SIZE, defaults::COLOR_SWATCH_SIZE);
        let mut legends = legend::of_channels(self.layer, |appearance| {
            glyph::swatch(swatch_size, Paint::filled(appearance.color))
        });

        if self.counts.is_empty() {
            // Every bin shows its points, as in a scatter plot.
            if let Some(name) = legend::of_name(self.layer, self.point_swatch()) {
                legends.push(name);
            }
        } else if let Some(ramp) = &self.gray_ramp {
            legends.push(Legend::ramp(ramp));
            legends.push(Legend::from_items(
                RichText::default(),
                self.point_item("single"),
            ));
        } else {
            legends.push(self.size_legend());
        }
        legends
    }

    fn overhang(&self) -> Xy<Pt> {
        let overhang = self.stamp.width() / 2.0 + defaults::FRAME_GAP;
        Xy::new(overhang, overhang)
    }

    fn params(&self, facet: usize) -> Record {
        let transfer = self.panels[facet].transfer;
        let is_gray = self.gray_ramp.is_some();
        let mode = if is_gray { "gray" } else { "size" };
        let n_min = if is_gray && !self.counts.is_empty() {
            number::json(self.counts.low)
        } else {
            Value::Null
        };
        record([
            ("bin_area", number::json(transfer.bin_area)),
            ("point_area", number::json(transfer.point_area)),
            ("n_max", number::json(transfer.n_max)),
            ("n_crit", transfer.n_crit().map(number::json).into()),
            ("mode", mode.into()),
            ("n_min", n_min),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let panel = &self.panels[facet];
        let mut table = Vec::new();
        for measured in &panel.bins {
            let bin = measured.bin;
            let kind = self.format.kind_of(measured, panel.transfer);
            let mut row = panel.histogram.grid.edge_record(bin.cell, self.layer);
            row.extend(record([
                ("count", number::json(bin.count)),
                ("ink", number::json(measured.ink)),
                ("overplot", number::json(measured.overplot)),
                ("kind", kind.name().into()),
                ("area", number::json(panel.transfer.area(bin.count))),
            ]));
            table.push(row);
        }
        table
    }
}

/// A glyph, or as much of one as has one level of `color`.
struct GlyphPart {
    level: Option<usize>,
    rect: Rect,
}

impl VarebiDrawing<'_> {
    fn draw_glyphs(&self, measured: &MeasuredPanel<'_>, canvas: &mut Canvas<'_>) {
        let histogram = measured.histogram;
        let mut parts = Vec::new();
        for bin in measured.bins_of_kind(BinKind::Glyph, self.format) {
            let glyph = glyph::rect(measured, bin, canvas.panel);
            if !histogram.has_colors() {
                parts.push(GlyphPart {
                    level: None,
                    rect: glyph,
                });
                continue;
            }

            // With colours, a glyph is a divided bar (section 2.3).
            let mut left = glyph.left;
            for color in histogram.colors_in(bin) {
                let right = left + glyph.width() * (color.count / bin.count);
                parts.push(GlyphPart {
                    level: Some(color.level),
                    rect: Rect {
                        left,
                        right,
                        ..glyph
                    },
                });
                left = right;
            }
        }

        parts.sort_by_key(|part| part.level);
        for part in parts {
            canvas.rect(part.rect, self.paint(part.level));
        }
    }

    fn draw_gray_bins(
        &self,
        measured: &MeasuredPanel<'_>,
        ramp: &ColorRamp,
        canvas: &mut Canvas<'_>,
    ) {
        for bin in measured.bins_of_kind(BinKind::Gray, self.format) {
            let rect = measured.histogram.grid.rect(bin.cell, canvas.panel);
            canvas.rect(rect, Paint::seamless(ramp.color(bin.count)));
        }
    }

    fn draw_points(&self, measured: &MeasuredPanel<'_>, canvas: &mut Canvas<'_>) {
        let grid = &measured.histogram.grid;
        let bins = measured.bins_of_kind(BinKind::Points, self.format);
        let cells: Vec<Cell> = bins.map(|bin| bin.cell).collect();
        let mut rows = grid.rows_in(&cells);

        // The points of one colour are instances of one symbol.
        let levels = grid.rows.get(Channel::Color);
        let level_of = |row: usize| Some(levels?[row] as usize);
        rows.sort_by_key(|&row| level_of(row));
        for rows_of_level in rows.chunk_by(|&a, &b| level_of(a) == level_of(b)) {
            let symbol = self.point_symbol(level_of(rows_of_level[0]));
            canvas.symbols(vec![symbol], grid.places(rows_of_level, canvas.panel));
        }
    }

    fn point_symbol(&self, level: Option<usize>) -> Shape {
        Shape::new(self.stamp.outline(), self.paint(level))
    }

    /// The paint for a level of `color`. Points and glyphs have the same, since it is their ink
    /// that is compared.
    fn paint(&self, level: Option<usize>) -> Paint {
        let aesthetics = &self.layer.aesthetics;
        let theme = self.layer.theme;
        let appearance = aesthetics.of(Group::of_color(level));
        let has_own_color =
            level.is_some() || aesthetics.style.color.is_some() || aesthetics.name.is_some();

        let color = if has_own_color {
            appearance.color
        } else if self.gray_ramp.is_some() {
            theme.foreground
        } else {
            let deep_end = theme.paper().contrasting();
            appearance.color.mixed(deep_end, defaults::INK_SHADE)
        };
        Paint::filled(color.faded(appearance.opacity))
    }

    /// A point, if any bin shows them, and the glyphs of a few round counts.
    fn size_legend(&self) -> Legend {
        // A row whose weight may be a fraction is not a count of 1.
        let label = if weights::are_fractional(self.layer) {
            "single"
        } else {
            "1"
        };
        let mut items = Vec::from_iter(self.point_item(label));
        items.extend(glyph::legend_items(
            &self.panels[0],
            self.counts,
            self.paint(None),
        ));
        counts::count_legend(self.layer, items)
    }

    /// The legend entry for the points, if any bin shows them.
    fn point_item(&self, label: &str) -> Option<LegendItem> {
        if !self.has_points() {
            return None;
        }
        Some(LegendItem::new(RichText::plain(label), self.point_swatch()))
    }

    fn point_swatch(&self) -> Fragment {
        Fragment::of([self.point_symbol(None)])
    }
}

/// The function D of section 2.2, from the counts n_min to n_max to the gray levels d₁ to d₂.
fn gray_ramp(layer: &Layer<'_>, counts: Interval) -> ColorRamp {
    let color = layer.aesthetics.base().faded_color();
    let darkest = if layer.aesthetics.style.color.is_some() {
        color
    } else {
        layer.theme.foreground.faded(color.opacity())
    };
    let lightest = layer.theme.tint(darkest, defaults::LIGHTEST_GRAY);

    let request = DomainRequest {
        range: counts,
        has_fractions: weights::are_fractional(layer),
        ..DomainRequest::default()
    };
    ColorRamp::new(
        legend::title(layer, "Count"),
        AxisKind::Number(Transform::Linear),
        &request,
        Limits::NONE,
        Gradient::new(&Palette::List(vec![lightest, darkest])),
    )
}
