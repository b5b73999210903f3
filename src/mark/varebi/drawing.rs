//! The points, glyphs and gray bins of a Varebi plot, and their key.

use super::Binned;
use super::transfer::Transfer;
use crate::base::number;
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Fragment, Paint, Shape};
use crate::layer::{Drawing, Group, Record, record};
use crate::page::{Color, Path, Point, Pt, Rect, Size, Xy};
use crate::scale::{AxisKind, ColorRamp, DomainRequest, Gradient, Interval, Transform};
use crate::spec::{Channel, Palette};
use crate::stat::Cell;
use crate::text::RichText;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BinKind {
    Points,
    Glyph,
    Gray,
}

pub(super) struct Bin {
    pub cell: Cell,
    pub count: f64,
    pub ink: f64,
    pub overplot: f64,
    pub kind: BinKind,
}

/// The bins of one panel, measured on the page.
pub(super) struct Sheet {
    pub transfer: Transfer,
    /// Of one bin.
    pub size: Size,
    pub bins: Vec<Bin>,
}

pub(super) struct Glyphs<'a> {
    binned: &'a Binned<'a>,
    sheets: Vec<Sheet>,
    /// The counts of the bins that do not show their points.
    counts: Interval,
    /// Only in the gray mode.
    ramp: Option<ColorRamp>,
}

impl<'a> Glyphs<'a> {
    pub fn new(binned: &'a Binned<'a>, sheets: Vec<Sheet>, is_gray: bool) -> Glyphs<'a> {
        let layer = binned.layer;
        let counts = Interval::of(
            sheets
                .iter()
                .flat_map(|sheet| &sheet.bins)
                .filter(|bin| bin.kind != BinKind::Points)
                .map(|bin| bin.count),
        );
        let ramp = is_gray.then(|| {
            let darkest = if layer.aesthetics.style.color.is_some() {
                layer.color()
            } else {
                layer.theme.foreground.faded(layer.color().opacity())
            };
            let request = DomainRequest {
                range: counts,
                has_fractions: layer.has_fractional_counts(),
                ..DomainRequest::default()
            };
            let gradient = Gradient::new(&Palette::List(vec![
                layer.theme.tint(darkest, 0.3),
                darkest,
            ]));
            ColorRamp::new(
                layer.key_title("Count"),
                AxisKind::Number(Transform::Linear),
                &request,
                [None; 2],
                gradient,
            )
        });
        Glyphs {
            binned,
            sheets,
            counts,
            ramp,
        }
    }

    /// Points and glyphs have one colour, since it is their ink that is compared.
    fn paint(&self, level: Option<usize>) -> Paint {
        let layer = self.binned.layer;
        let appearance = layer.aesthetics.of(Group::of_color(level));
        let is_chosen = level.is_some()
            || layer.aesthetics.style.color.is_some()
            || layer.aesthetics.name.is_some();
        let default = if self.ramp.is_some() {
            layer.theme.foreground
        } else {
            appearance
                .color
                .mixed(layer.theme.paper().contrasting(), 0.35)
        };
        Paint::filled(Color::faded(
            if is_chosen { appearance.color } else { default },
            appearance.opacity,
        ))
    }

    /// A glyph has the shape of its bin, and is never smaller than a point.
    fn glyph_size(&self, sheet: &Sheet, count: f64) -> Size {
        let Transfer {
            bin_area,
            point_area,
            ..
        } = sheet.transfer;
        let scale = (sheet.transfer.area(count).max(point_area) / bin_area)
            .sqrt()
            .min(1.0);
        Size::new(sheet.size.width * scale, sheet.size.height * scale)
    }

    /// As near the centre of mass as fits inside the bin.
    fn glyph(&self, facet: usize, bin: &Bin, panel: &Panel) -> Rect {
        let counted = &self.binned.facets[facet];
        let (room, size) = (
            counted.grid.rect(bin.cell, self.binned.across, panel),
            self.glyph_size(&self.sheets[facet], bin.count),
        );
        let [x, y] = counted.cells[&bin.cell].means;
        let mass = panel.at_transformed(Xy::new(x, y));
        let [across, down] = [size.width / 2.0, size.height / 2.0];
        Rect::around(
            Point::new(
                mass.x.clamp(room.left + across, room.right - across),
                mass.y.clamp(room.top + down, room.bottom - down),
            ),
            size,
        )
    }

    fn draw_glyphs(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (counted, panel) = (&self.binned.facets[facet], canvas.panel);
        let mut parts: Vec<(Option<usize>, Rect)> = Vec::new();
        for bin in self.sheets[facet]
            .bins
            .iter()
            .filter(|bin| bin.kind == BinKind::Glyph)
        {
            let (glyph, number) = (
                self.glyph(facet, bin, panel),
                counted.grid.number(bin.cell) as i64,
            );
            let mut left = glyph.left;
            for ([_, level], count) in counted.colors.range([number, 0]..[number + 1, 0]) {
                let right = left + glyph.width() * (count / bin.count);
                parts.push((
                    Some(*level as usize),
                    Rect {
                        left: std::mem::replace(&mut left, right),
                        right,
                        ..glyph
                    },
                ));
            }
            parts.extend(counted.colors.is_empty().then_some((None, glyph)));
        }
        parts.sort_by_key(|(level, _)| *level);
        parts
            .into_iter()
            .for_each(|(level, rect)| canvas.rect(rect, self.paint(level)));
        if let Some(ramp) = &self.ramp {
            for bin in self.sheets[facet]
                .bins
                .iter()
                .filter(|bin| bin.kind == BinKind::Gray)
            {
                canvas.rect(
                    counted.grid.rect(bin.cell, self.binned.across, panel),
                    Paint::seamless(ramp.color(bin.count)),
                );
            }
        }
    }

    fn draw_points(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let grid = &self.binned.facets[facet].grid;
        let cells: Vec<Cell> = self.sheets[facet]
            .bins
            .iter()
            .filter(|bin| bin.kind == BinKind::Points)
            .map(|bin| bin.cell)
            .collect();
        let level = |row: &usize| {
            self.binned.layer.facets[facet]
                .get(Channel::Color)
                .map(|levels| levels[*row] as usize)
        };
        let mut rows = grid.rows_in(&cells);
        rows.sort_by_key(level);
        for rows in rows.chunk_by(|one, other| level(one) == level(other)) {
            canvas.symbols(
                vec![Shape::new(
                    self.binned.stamp.outline(),
                    self.paint(level(&rows[0])),
                )],
                grid.places(rows.iter().copied(), canvas.panel),
            );
        }
    }
}

impl Drawing for Glyphs<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        canvas
            .problems
            .extend(self.binned.peak_note(facet, &self.sheets[facet]));
        canvas.group("glyphs", false, |canvas| self.draw_glyphs(facet, canvas));
        canvas.group("points", false, |canvas| self.draw_points(facet, canvas));
    }

    fn legends(&self) -> Vec<Legend> {
        let (layer, sheet) = (self.binned.layer, &self.sheets[0]);
        let square = |size: Size, paint: Paint| {
            Fragment::of([Shape::new(
                Path::rect(Rect::around(Point::ORIGIN, size)),
                paint,
            )])
        };
        let mut legends = layer.channel_keys(|appearance| {
            square(Size::new(Pt(5.0), Pt(5.0)), Paint::filled(appearance.color))
        });
        if self.counts.is_empty() {
            legends.extend(layer.name_key(Fragment::of([Shape::new(
                self.binned.stamp.outline(),
                self.paint(None),
            )])));
        } else if let Some(ramp) = &self.ramp {
            legends.push(Legend::ramp(ramp));
        } else {
            let has_points = self
                .sheets
                .iter()
                .flat_map(|sheet| &sheet.bins)
                .any(|bin| bin.kind == BinKind::Points);
            let point = has_points.then(|| {
                (
                    RichText::plain("1"),
                    Fragment::of([Shape::new(self.binned.stamp.outline(), self.paint(None))]),
                )
            });
            let glyphs = layer.count_key(self.counts, |count| {
                square(self.glyph_size(sheet, count), self.paint(None))
            });
            let fits = |(_, swatch): &(RichText, Fragment)| {
                swatch
                    .bounds
                    .is_some_and(|bounds| bounds.width().max(bounds.height()) < Pt(45.0))
            };
            legends.push(
                layer.count_listing(
                    point
                        .into_iter()
                        .chain(glyphs.into_iter().filter(fits))
                        .collect(),
                ),
            );
        }
        legends
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::from_fn(|_| self.binned.stamp.width() / 2.0 + Pt(1.0))
    }

    fn params(&self, facet: usize) -> Record {
        let transfer = self.sheets[facet].transfer;
        record([
            ("bin_area", number::json(transfer.bin_area)),
            ("point_area", number::json(transfer.point_area)),
            ("n_max", number::json(transfer.n_max)),
            ("n_crit", transfer.n_crit().map(number::json).into()),
            (
                "mode",
                if self.ramp.is_some() { "gray" } else { "size" }.into(),
            ),
            (
                "n_min",
                (self.ramp.is_some() && !self.counts.is_empty())
                    .then(|| number::json(self.counts.low))
                    .into(),
            ),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let sheet = &self.sheets[facet];
        let row = |bin: &Bin| {
            let mut row = self.binned.facets[facet]
                .grid
                .edge_record(bin.cell, self.binned.layer);
            row.extend(record([
                ("count", number::json(bin.count)),
                ("ink", number::json(bin.ink)),
                ("overplot", number::json(bin.overplot)),
                (
                    "kind",
                    ["points", "glyph", "gray"][bin.kind as usize].into(),
                ),
                ("area", number::json(sheet.transfer.area(bin.count))),
            ]));
            row
        };
        sheet.bins.iter().map(row).collect()
    }
}
