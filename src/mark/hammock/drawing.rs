//! A hammock plot on the page: the order in which it is painted, its legends, and its numbers.

use super::axis::AxisScale;
use super::descriptor::Descriptor;
use super::geometry::Geometry;
use super::groups::{HIGHLIGHTED, OTHERS};
use super::{PreparedHammock, connector};
use crate::base::number;
use crate::defaults::mark::hammock as defaults;
use crate::draw::Canvas;
use crate::guide::{Legend, LegendItem};
use crate::ir::{Align, Fragment, Paint, Shape, Stroke};
use crate::layer::{Drawing, Record, record};
use crate::mark::shared::legend;
use crate::page::{Color, Path, Point, Pt, Rect, Size};
use crate::scale::round_below;
use crate::text::RichText;

/// A hammock plot that has been laid out for its panels.
pub(super) struct FittedHammock<'a> {
    pub plot: &'a PreparedHammock<'a>,
    pub geometry: Geometry,
}

impl Drawing for FittedHammock<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let frame = canvas.panel.frame;
        let descriptors: Vec<Descriptor<'_>> = (0..self.plot.axes.len())
            .map(|index| Descriptor::new(self, facet, index, frame))
            .collect();

        // Descriptors are painted over the connectors, whose corners reach under the bars.
        self.draw_missing_line(canvas);
        let connectors = &self.plot.panels[facet].connectors;
        for (between, pair) in connectors.iter().zip(descriptors.windows(2)) {
            canvas.group("connectors", false, |canvas| {
                connector::draw_all(self, between, &pair[0], &pair[1], canvas);
            });
        }
        for descriptor in &descriptors {
            canvas.group("descriptor", false, |canvas| descriptor.draw(canvas));
        }
        canvas.group("axis-titles", false, |canvas| self.draw_titles(canvas));
    }

    fn legends(&self) -> Vec<Legend> {
        let mut legends = legend::of_channels(self.plot.layer, |appearance| {
            swatch(defaults::swatch::HEIGHT, appearance.color)
        });
        if let Some(condition) = &self.plot.options.highlight {
            legends.push(self.highlight_legend(condition));
        }
        if self.geometry.widths.per_row > Pt::ZERO {
            legends.push(self.width_legend());
        }
        legends
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let connectors = &self.plot.panels[facet].connectors;
        let mut table = Vec::new();
        for (between, pair) in connectors.iter().zip(self.plot.axes.windows(2)) {
            let left = &pair[0];
            let right = &pair[1];
            for connector in between {
                for part in &connector.counts.0 {
                    let width = self.geometry.widths.exact(part.count);
                    table.push(record([
                        ("left", left.name.as_str().into()),
                        ("right", right.name.as_str().into()),
                        ("from", left.json(connector.from)),
                        ("to", right.json(connector.to)),
                        ("group", self.plot.groups.json(part.group)),
                        ("count", number::json(part.count)),
                        ("width", number::json(width.0)),
                    ]));
                }
            }
        }
        table
    }

    fn params(&self, _: usize) -> Record {
        let mut orders = Record::new();
        for axis in &self.plot.axes {
            if let AxisScale::Levels(levels) = &axis.scale
                && !levels.names.is_empty()
            {
                let from_top = levels.order().into_iter().map(|level| axis.json(level));
                orders.insert(axis.name.clone(), from_top.collect());
            }
        }

        let width_per_row = self.geometry.widths.per_row;
        record([
            ("width_per_row", number::json(width_per_row.0)),
            ("order", orders.into()),
        ])
    }
}

impl FittedHammock<'_> {
    /// Draws the line above the band of missing values, if there is one.
    fn draw_missing_line(&self, canvas: &mut Canvas<'_>) {
        let Some(band) = self.geometry.vertical.missing_band else {
            return;
        };
        let frame = canvas.panel.frame;
        let y = frame.top + band.top;
        let ends = [Point::new(frame.left, y), Point::new(frame.right, y)];
        let color = self.plot.layer.theme.tone(defaults::missing::LINE_TONE);
        canvas.line(&ends, Stroke::new(color, defaults::missing::LINE_WIDTH));
    }

    fn draw_titles(&self, canvas: &mut Canvas<'_>) {
        let frame = canvas.panel.frame;
        let y = frame.top + self.geometry.vertical.titles_top;

        // Between wide and narrow neighbours a title may have to stand a little aside.
        let mut titles = Vec::new();
        for axis in &self.geometry.axes {
            let title = &axis.content.title;
            let x = frame.left + (axis.left + axis.right) / 2.0;
            let candidates = defaults::axis::TITLE_SHIFTS
                .map(|shift| title.place(Point::new(x + shift, y), Align::Middle, Align::Start));
            titles.push(candidates);
        }
        canvas.texts(titles, "axis title", self.plot.layer.span);
    }

    /// Calls the highlighted rows by the layer's name, or else by their condition.
    fn highlight_legend(&self, condition: &str) -> Legend {
        let name = legend::title(self.plot.layer, condition.trim());
        let swatch_of = |group| swatch(defaults::swatch::HEIGHT, self.plot.groups.color(group));
        let items = [
            LegendItem::new(name, swatch_of(HIGHLIGHTED)),
            LegendItem::new(RichText::plain("others"), swatch_of(OTHERS)),
        ];
        Legend::from_items(RichText::default(), items)
    }

    /// Shows the width of one round count, which is no more than that of the widest connector.
    fn width_legend(&self) -> Legend {
        let widths = &self.geometry.widths;
        let max_that_fits = defaults::swatch::MAX_COUNT_HEIGHT / widths.per_row;
        let count = round_below(self.plot.max_connector_count().min(max_that_fits));
        let item = LegendItem::new(
            RichText::plain(&number::readable(count)),
            swatch(widths.visible(count), self.plot.groups.overall_color()),
        );

        // With `highlight`, the layer's name belongs to the highlighted rows.
        let title = if self.plot.options.highlight.is_some() {
            RichText::plain("Count")
        } else {
            legend::title(self.plot.layer, "Count")
        };
        Legend::from_items(title, [item])
    }
}

/// A short piece of a horizontal connector.
fn swatch(height: Pt, color: Color) -> Fragment {
    let rect = Rect::around(Point::ORIGIN, Size::new(defaults::swatch::WIDTH, height));
    let paint = Paint::filled(color.faded(defaults::swatch::OPACITY));
    Fragment::of([Shape::new(Path::rect(rect), paint)])
}
