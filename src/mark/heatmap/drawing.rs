//! Draws the cells of a heat map as tiles, writes their values on them, and tabulates them.

use std::rc::Rc;

use super::cells::Cell;
use crate::base::number;
use crate::defaults::mark::heatmap as defaults;
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint};
use crate::layer::{Drawing, Group, Layer, PerPanel, Record, record};
use crate::mark::shared::legend;
use crate::mark::shared::numerals::Numerals;
use crate::page::{Axis, Color, Rect, Xy};
use crate::scale::ColorRamp;
use crate::stat::Edges;
use crate::text::{RichText, TextStyle};

pub(super) struct HeatmapDrawing<'a> {
    pub layer: &'a Layer<'a>,
    pub panels: PerPanel<PanelCells>,
    /// `None` if the cells' values are levels of the `color` channel.
    pub ramp: Option<ColorRamp>,
    /// `None` if the values are not written.
    pub numerals: Option<Numerals>,
}

/// The cells of one panel.
pub(super) struct PanelCells {
    pub cells: Vec<Cell>,
    /// In transformed units.
    pub edges: Xy<Rc<Edges>>,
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
        let PanelCells { cells, edges } = &self.panels[facet];
        cells
            .iter()
            .map(move |cell| self.tile(cell, edges, panel))
            .filter(|tile| tile.rect.overlaps(panel.frame))
    }

    fn tile<'c>(&self, cell: &'c Cell, edges: &Xy<Rc<Edges>>, panel: &Panel) -> Tile<'c> {
        let sides = Xy::from_fn(|axis| {
            let center = self.layer.axes[axis].transform().forward(cell.at[axis]);
            let extent = edges[axis].bin_extent(edges[axis].bin(center));
            [extent.min, extent.max]
        });
        Tile {
            cell,
            rect: panel.between(sides),
        }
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
