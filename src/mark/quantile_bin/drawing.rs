//! Steps 3 and 4 of the article: a marker at each bin's mean, and the ways to show its count.
//!
//! The three forms are the article's three figures: the scatter plot of the means, the bubble plot,
//! and the means over a heat map. In any of them the counts may be written too.

use serde_json::Value;

use super::Form;
use super::grid::{Bin, Grid};
use super::sizes::{Sizes, count_text};
use crate::base::number;
use crate::defaults::mark::quantile_bin as defaults;
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Shape};
use crate::layer::{Drawing, Layer, Record, record};
use crate::mark::shared::{counts, legend};
use crate::page::{Axis, Point, Pt, Rect, Xy};
use crate::scale::{ColorRamp, Interval};
use crate::text::{Block, TextStyle};

pub(super) struct QuantileBinDrawing<'a> {
    pub layer: &'a Layer<'a>,
    /// One for each panel.
    pub grids: &'a [Grid],
    pub form: Form,
    /// The range of the counts, over all panels.
    pub counts: Interval,
    pub sizes: Sizes,
    /// The colours of the counts, if they have any. The heat map always does.
    pub ramp: Option<ColorRamp>,
}

/// A bin, and the place of its mean on the page.
struct Marker<'a> {
    bin: &'a Bin,
    place: Point,
}

impl Drawing for QuantileBinDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let grid = &self.grids[facet];
        if self.form == Form::Heatmap
            && let Some(ramp) = &self.ramp
        {
            canvas.group("tiles", false, |canvas| self.draw_tiles(grid, ramp, canvas));
        }

        let mut markers = Vec::new();
        for bin in &grid.bins {
            let place = canvas.panel.at(bin.mean.x, bin.mean.y);
            markers.push(Marker { bin, place });
        }
        // The largest bubbles go first, so that they hide no others.
        if self.form == Form::Bubbles {
            markers.sort_by(|a, b| b.bin.count.total_cmp(&a.bin.count));
        }
        for marker in &markers {
            canvas.symbols(self.symbol(marker.bin.count), [marker.place]);
        }

        if let Some(style) = self.sizes.count_style {
            markers.retain(|marker| canvas.panel.frame.contains(marker.place));
            self.draw_counts(grid, &markers, style, canvas);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        let swatch = |count| Fragment::of(self.symbol(count));
        // Bubbles that have their counts written on them need no legend of sizes.
        if self.form == Form::Bubbles && self.sizes.count_style.is_none() {
            let least_size = defaults::MIN_BUBBLE_SIZE / self.sizes.marker;
            let floor = self.counts.high * least_size * least_size;
            let items = counts::size_items(self.counts, floor, swatch);
            return vec![counts::count_legend(self.layer, items)];
        }
        match &self.ramp {
            Some(ramp) => vec![Legend::ramp(ramp)],
            None => Vec::from_iter(legend::of_name(self.layer, swatch(self.counts.high))),
        }
    }

    fn overhang(&self) -> Xy<Pt> {
        let count_reach = match self.sizes.count_style {
            Some(style) => style.size * defaults::COUNT_OVERHANG_EMS,
            None => Pt::ZERO,
        };
        let overhang = (self.sizes.marker / 2.0).max(count_reach) + defaults::FRAME_GAP;
        Xy::new(overhang, overhang)
    }

    fn params(&self, facet: usize) -> Record {
        let grid = &self.grids[facet];
        record([
            ("x_cuts", self.cuts_json(grid, Axis::X)),
            ("y_cuts", self.cuts_json(grid, Axis::Y)),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let grid = &self.grids[facet];
        let axes = &self.layer.axes;
        let mut table = Vec::new();
        for bin in &grid.bins {
            let x_sides = grid.cuts.x.edges.bin_extent(bin.strip.x);
            let y_sides = grid.cuts.y.edges.bin_extent(bin.strip.y);
            table.push(record([
                ("x0", axes.x.json(x_sides.min)),
                ("x1", axes.x.json(x_sides.max)),
                ("y0", axes.y.json(y_sides.min)),
                ("y1", axes.y.json(y_sides.max)),
                ("count", number::json(bin.count)),
                ("x", axes.x.json(bin.mean.x)),
                ("y", axes.y.json(bin.mean.y)),
            ]));
        }
        table
    }
}

/// Tiles and markers.
impl QuantileBinDrawing<'_> {
    fn draw_tiles(&self, grid: &Grid, ramp: &ColorRamp, canvas: &mut Canvas<'_>) {
        for bin in &grid.bins {
            let tile = self.tile(grid, bin, canvas.panel);
            canvas.rect(tile, Paint::seamless(ramp.color(bin.count)));
        }
    }

    /// A bin's rectangle in the heat map.
    fn tile(&self, grid: &Grid, bin: &Bin, panel: &Panel) -> Rect {
        panel.between(Xy::from_fn(|axis| {
            let transform = self.layer.axes[axis].transform();
            let sides = grid.cuts[axis].tile_sides(bin.strip[axis], transform);
            [sides.min, sides.max]
        }))
    }

    /// The marker of a bin that has some count, about the origin.
    fn symbol(&self, count: f64) -> Vec<Shape> {
        let diameter = self.diameter(count);
        let mut appearance = self.layer.aesthetics.base();
        appearance.size = Some(diameter);
        let mut fill_opacity = 1.0;

        match (self.form, &self.ramp) {
            // A light dot with a dark edge shows on a tile of any colour.
            (Form::Heatmap, _) => {
                appearance.color = defaults::DOT_OUTLINE;
                appearance.fill.get_or_insert(defaults::DOT_FILL);
                appearance
                    .line_width
                    .get_or_insert(defaults::DOT_OUTLINE_WIDTH);
            }
            (_, Some(ramp)) => {
                appearance.color = ramp.color(count);
                appearance.is_on_ramp = true;
            }
            // An outline would run through a count that is wider than its bubble.
            (Form::Bubbles, None) if self.sizes.count_style.is_some() => {
                let fill = appearance.color.faded(defaults::LABELED_BUBBLE_OPACITY);
                appearance.fill.get_or_insert(fill);
                appearance.line_width.get_or_insert(Pt::ZERO);
            }
            (Form::Bubbles, None) => fill_opacity = defaults::BUBBLE_OPACITY,
            (Form::Means, None) => {}
        }
        appearance.symbol(diameter, fill_opacity)
    }

    /// The diameter of a bin's marker. A bubble's area is in proportion to its count.
    fn diameter(&self, count: f64) -> Pt {
        if self.form != Form::Bubbles {
            return self.sizes.marker;
        }
        let diameter = self.sizes.marker * (count / self.counts.high).sqrt();
        diameter.max(defaults::MIN_BUBBLE_SIZE)
    }

    fn cuts_json(&self, grid: &Grid, axis: Axis) -> Value {
        let kind = &self.layer.axes[axis];
        grid.cuts[axis]
            .inner()
            .iter()
            .map(|cut| kind.json(*cut))
            .collect()
    }
}

/// Counts, written as text.
impl QuantileBinDrawing<'_> {
    fn draw_counts(
        &self,
        grid: &Grid,
        markers: &[Marker<'_>],
        style: TextStyle,
        canvas: &mut Canvas<'_>,
    ) {
        // A count is written on a bubble, but keeps off any other marker.
        if self.form != Form::Bubbles {
            let clearance = self.sizes.marker * defaults::MARKER_CLEARANCE;
            for marker in markers {
                canvas.reserve(Rect::between(marker.place, marker.place).grown(clearance));
            }
        }

        let panel = canvas.panel;
        let candidates = markers
            .iter()
            .map(|marker| self.count_candidates(grid, marker, style, panel));
        canvas.group("counts", false, |canvas| {
            canvas.texts(candidates, "count", self.layer.span);
        });
    }

    /// A bin's count at each place that it may take, the best first.
    fn count_candidates(
        &self,
        grid: &Grid,
        marker: &Marker<'_>,
        style: TextStyle,
        panel: &Panel,
    ) -> Vec<Fragment> {
        let text = self.set_count(marker.bin.count, style);
        match self.form {
            Form::Means => self.beside_marker(&text, marker.place),
            Form::Bubbles => vec![text.place(marker.place, Align::Middle, Align::Middle)],
            Form::Heatmap => self.in_tile(&text, marker.place, self.tile(grid, marker.bin, panel)),
        }
    }

    /// A count's text, in a colour that contrasts with the tile or the bubble under it.
    fn set_count(&self, count: f64, mut style: TextStyle) -> Block {
        let is_on_color = match self.form {
            Form::Means => false,
            Form::Bubbles => self.diameter(count) > style.size * defaults::BUBBLE_UNDER_COUNT_EMS,
            Form::Heatmap => true,
        };
        if is_on_color && let Some(ramp) = &self.ramp {
            style.color = ramp.color(count).contrasting();
        }
        self.layer.theme.text.set(&count_text(count), style)
    }

    /// Some text above, right of, below and left of the marker at a `place`.
    fn beside_marker(&self, text: &Block, place: Point) -> Vec<Fragment> {
        let radius = self.sizes.marker / 2.0;
        let right = Point::new(radius + defaults::COUNT_HORIZONTAL_GAP, Pt::ZERO);
        let down = Point::new(Pt::ZERO, radius + defaults::COUNT_VERTICAL_GAP);
        vec![
            text.place(place - down, Align::Middle, Align::End),
            text.place(place + right, Align::Start, Align::Middle),
            text.place(place + down, Align::Middle, Align::Start),
            text.place(place - right, Align::End, Align::Middle),
        ]
    }

    /// Some text wherever it fits in a tile: at the centre, unless the marker at `place` is in the
    /// way, and then beside that marker.
    fn in_tile(&self, text: &Block, place: Point, tile: Rect) -> Vec<Fragment> {
        let mut candidates = Vec::new();
        let centered = Rect::around(tile.center(), text.size());
        if !centered.grown(self.sizes.marker / 2.0).contains(place) {
            candidates.push(text.place(tile.center(), Align::Middle, Align::Middle));
        }
        candidates.extend(self.beside_marker(text, place));

        let room = tile.grown(defaults::TILE_TOLERANCE);
        candidates.retain(|text| matches!(text.bounds, Some(bounds) if room.encloses(bounds)));
        candidates
    }
}
