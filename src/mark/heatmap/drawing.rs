//! Draws the cells of a heat map as tiles, writes their values on them, and tabulates them.

use super::cells::Cell;
use super::grid::PanelCells;
use crate::base::number;
use crate::defaults::mark::heatmap as defaults;
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Stroke};
use crate::layer::{Drawing, Group, Layer, PerPanel, Record, record};
use crate::mark::shared::legend;
use crate::mark::shared::numerals::Numerals;
use crate::page::{Axis, Color, Rect, Size, Xy};
use crate::scale::ColorRamp;
use crate::text::{RichText, TextStyle};

pub(super) struct HeatmapDrawing<'a> {
    pub layer: &'a Layer<'a>,
    pub panels: PerPanel<PanelCells>,
    /// `None` if the cells' values are levels of the `color` channel.
    pub ramp: Option<ColorRamp>,
    /// `None` if the values are not written.
    pub numerals: Option<Numerals>,
}

/// A cell on the page.
struct Tile<'a> {
    cell: &'a Cell,
    rect: Rect,
}

impl Drawing for HeatmapDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        for tile in self.visible_tiles(facet, panel) {
            canvas.rect(tile.rect, Paint::seamless(self.color(tile.cell)));
        }
        if self.has_ambiguous_blanks(facet) {
            self.cross_out_blanks(facet, canvas);
        }

        if let Some(numerals) = &self.numerals {
            let tiles = self.visible_tiles(facet, panel);
            let labels = tiles.map(|tile| self.label(&tile, numerals));
            canvas.texts(labels, "value label", self.layer.span);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        match &self.ramp {
            Some(ramp) => vec![Legend::ramp(ramp)],
            None => legend::of_layer(self.layer, |appearance| {
                legend::patch_swatch(Paint::filled(appearance.color))
            }),
        }
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let rows = &self.layer.facets[facet];
        let mut table = Vec::new();
        for cell in &self.panels[facet].cells {
            let value = match &self.ramp {
                Some(ramp) => ramp.scale.kind.json(cell.value),
                None => self.layer.aesthetics.group_json(self.group(cell)),
            };
            table.push(record([
                ("x", rows.json(Axis::X, cell.at.x)),
                ("y", rows.json(Axis::Y, cell.at.y)),
                ("value", value),
                ("count", number::json(cell.count)),
            ]));
        }
        table
    }
}

impl HeatmapDrawing<'_> {
    /// The tiles that reach into the frame. There may be millions, so they are not kept.
    fn visible_tiles(&self, facet: usize, panel: &Panel) -> impl Iterator<Item = Tile<'_>> {
        let tiles = self.panels[facet].cells.iter().map(move |cell| Tile {
            cell,
            rect: self.rect(cell.at, facet, panel),
        });
        tiles.filter(|tile| tile.rect.overlaps(panel.frame))
    }

    /// The rectangle of the cell at a place.
    fn rect(&self, place: Xy<f64>, facet: usize, panel: &Panel) -> Rect {
        panel.between(Xy::from_fn(|axis| {
            let edges = &self.panels[facet].strips[axis].edges;
            let center = self.layer.axes[axis].transform().forward(place[axis]);
            let extent = edges.bin_extent(edges.bin(center));
            [extent.min, extent.max]
        }))
    }

    /// Whether a place with no cell could be taken for a value, as for the white middle of a
    /// diverging ramp. Labels tell the two apart, and so does the shape of a half matrix.
    fn has_ambiguous_blanks(&self, facet: usize) -> bool {
        let Some(ramp) = &self.ramp else {
            return false;
        };
        let panel = &self.panels[facet];
        let has_some_blanks = (1..=defaults::MAX_CROSSES).contains(&panel.empty_count());
        if !has_some_blanks || self.numerals.is_some() || panel.is_triangle() {
            return false;
        }

        let paper = self.layer.theme.paper();
        (0..ColorRamp::STEPS).any(|step| {
            let color = ramp.color_of_step(step);
            let shown = paper.mixed(color, color.opacity());
            shown.contrast_ratio(paper) < defaults::MIN_CONTRAST_WITH_PAGE
        })
    }

    /// Draws a small cross at each place that has no cell.
    fn cross_out_blanks(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let mut strokes = Vec::new();
        for place in self.panels[facet].empty_places() {
            let rect = self.rect(place, facet, canvas.panel);
            let room = rect.width().min(rect.height());
            let side = (room * defaults::CROSS_FRACTION).min(defaults::MAX_CROSS_SIZE);
            let square = Rect::around(rect.center(), Size::new(side, side));
            let [top_left, top_right, bottom_right, bottom_left] = square.corners();
            strokes.push([top_left, bottom_right]);
            strokes.push([top_right, bottom_left]);
        }
        let color = self.layer.theme.tone(defaults::CROSS_TONE);
        canvas.segments(strokes, Stroke::new(color, defaults::CROSS_LINE_WIDTH));
    }

    /// The group of a cell's level. Cells on a ramp all belong to the layer as a whole.
    fn group(&self, cell: &Cell) -> Group {
        match self.ramp {
            Some(_) => Group::default(),
            None => Group::of_color(Some(cell.value as usize)),
        }
    }

    fn color(&self, cell: &Cell) -> Color {
        let appearance = self.layer.aesthetics.of(self.group(cell));
        let color = match &self.ramp {
            Some(ramp) => ramp.color(cell.value),
            None => appearance.color,
        };
        color.faded(appearance.opacity)
    }

    /// A cell's number, or the name of its level, in the middle of its tile if it fits there.
    fn label(&self, tile: &Tile<'_>, numerals: &Numerals) -> Option<Fragment> {
        let text = if self.ramp.is_some() {
            numerals.write(tile.cell.value)
        } else {
            let names = self.layer.aesthetics.group_names(self.group(tile.cell));
            RichText::plain(&names.concat())
        };

        // The page shows through a translucent tile.
        let theme = self.layer.theme;
        let fill = self.color(tile.cell);
        let background = theme.paper().mixed(fill, fill.opacity());
        let style = TextStyle {
            color: background.contrasting(),
            ..theme.small()
        };

        let block = theme.text.set(&text, style);
        let label = block.place(tile.rect.center(), Align::Middle, Align::Middle);
        let room = tile.rect.grown(defaults::LABEL_TOLERANCE);
        let fits = room.encloses(label.bounds_with(tile.rect));
        fits.then_some(label)
    }
}
