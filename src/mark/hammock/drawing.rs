//! A hammock plot on the page: the order in which it is painted, and its numbers.

use super::axis::AxisScale;
use super::descriptor::Descriptor;
use super::geometry::FittedHammock;
use super::{connector, legends};
use crate::base::number;
use crate::defaults::mark::hammock as defaults;
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::{Align, Stroke};
use crate::layer::{Drawing, Record, record};
use crate::page::Point;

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
        legends::all(self)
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
}
