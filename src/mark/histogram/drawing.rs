//! Draws a histogram, as separate bars or as one outline for each colour, and tabulates it.

use super::bars::{PanelBars, SeriesBars};
use crate::base::number;
use crate::defaults::mark::histogram as defaults;
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::Paint;
use crate::layer::{Coverage, Drawing, Layer, PerPanel, Record, line_at, record};
use crate::mark::shared::totals::Position;
use crate::mark::shared::{bar_counts, legend};
use crate::page::{Axis, Rect};
use crate::scale::Interval;
use crate::stat::Edges;

pub(super) struct HistogramDrawing<'a> {
    pub layer: &'a Layer<'a>,
    /// The axis that is cut into bins.
    pub axis: Axis,
    pub position: Position,
    pub panels: PerPanel<PanelBars>,
}

impl Drawing for HistogramDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = &self.panels[facet];
        let edges = &panel.edges;
        let series_count = panel.series.len();
        let bin_width = canvas.panel.scales[self.axis].span(edges.bin_extent(0).length());
        let are_thin = bin_width < defaults::MIN_OUTLINED_WIDTH;

        for (index, series) in panel.series.iter().enumerate() {
            let mut paint = self.paint(&self.layer.aesthetics.of(series.group));
            if self.is_overlaid() || (are_thin && series_count == 1) {
                self.draw_outline(edges, series, paint, canvas);
            } else {
                if are_thin {
                    paint.stroke = None;
                }
                self.draw_bars(
                    edges,
                    series,
                    self.lane(index, series_count),
                    &paint,
                    canvas,
                );
            }
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let panel = &self.panels[facet];
        let mut outlines = Vec::new();
        for series in &panel.series {
            for (bin, bar) in series.bars.iter().enumerate() {
                let sides = panel.edges.bin_extent(bin);
                let mut outline = line_at(
                    &self.layer.axes,
                    self.axis,
                    sides.min,
                    [bar.bottom, bar.top],
                );
                outline.extend(line_at(
                    &self.layer.axes,
                    self.axis,
                    sides.max,
                    [bar.top, bar.bottom],
                ));
                outlines.push(outline);
            }
        }
        Coverage::Lines(outlines)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::patch_swatch(self.paint(appearance))
        })
    }

    fn params(&self, facet: usize) -> Record {
        let panel = &self.panels[facet];
        let first_edge = panel.edges.extent().min;
        record([
            ("bin_width", number::json(panel.bin_width)),
            ("bins", panel.edges.count().into()),
            (
                "origin",
                self.layer.axes[self.axis].transformed_json(first_edge),
            ),
        ])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let panel = &self.panels[facet];
        let mut table = Vec::new();
        for SeriesBars { group, bars } in &panel.series {
            for (bin, bar) in bars.iter().enumerate() {
                let sides = panel.edges.bin_extent(bin);
                let mut row =
                    bar_counts::bar_record(self.layer, self.axis, sides, bar.count, *group);
                row.insert("height".to_owned(), number::json(bar.top - bar.bottom));
                table.push(row);
            }
        }
        table
    }
}

impl HistogramDrawing<'_> {
    /// Whether there are colours that lie over one another.
    fn is_overlaid(&self) -> bool {
        self.position == Position::Overlay && self.layer.aesthetics.color.is_some()
    }

    fn paint(&self, appearance: &Appearance) -> Paint {
        if self.is_overlaid() {
            appearance.filled(
                defaults::OVERLAY_FILL_OPACITY,
                defaults::OVERLAY_OUTLINE_WIDTH,
            )
        } else if self.layer.aesthetics.color.is_some() {
            appearance.solid(self.layer.theme)
        } else {
            appearance.filled(defaults::FILL_OPACITY, defaults::OUTLINE_WIDTH)
        }
    }

    /// The part of each bin, from 0 to 1, that the series at an `index` takes.
    fn lane(&self, index: usize, series_count: usize) -> Interval {
        if self.position != Position::Dodge {
            return Interval::UNIT;
        }
        Interval {
            low: index as f64 / series_count as f64,
            high: (index + 1) as f64 / series_count as f64,
        }
    }

    /// Draws a series as one shape, with no lines between its bars.
    fn draw_outline(
        &self,
        edges: &Edges,
        series: &SeriesBars,
        paint: Paint,
        canvas: &mut Canvas<'_>,
    ) {
        let tops: Vec<f64> = series.tops().collect();
        let at = |edge, height| canvas.panel.at_slot(self.axis, edge, height);
        let outline = bar_counts::outline(edges, &tops, at);
        canvas.polygon(&outline, paint);
    }

    /// Draws a rectangle in the `lane` of each bin where a series has rows.
    fn draw_bars(
        &self,
        edges: &Edges,
        series: &SeriesBars,
        lane: Interval,
        paint: &Paint,
        canvas: &mut Canvas<'_>,
    ) {
        let panel = canvas.panel;
        for (bin, bar) in series.bars.iter().enumerate() {
            if bar.count > 0.0 {
                let extent = edges.bin_extent(bin);
                let sides = Interval::of([extent.min, extent.max]);
                let rect = Rect::between(
                    panel.at_slot(self.axis, sides.at(lane.low), bar.bottom),
                    panel.at_slot(self.axis, sides.at(lane.high), bar.top),
                );
                canvas.rect(rect, paint.clone());
            }
        }
    }
}
