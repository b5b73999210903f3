//! The three forms of the quantile bin plot.

use std::rc::Rc;

use super::{Form, QuantileBin, Summary};
use crate::base::number;
use crate::diagnostic::Problem;
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint, Shape};
use crate::layer::{Drawing, Group, Layer, PageFit, Record, record};
use crate::page::{Axis, Color, Point, Pt, Rect, Xy};
use crate::scale::{ColorRamp, Interval};
use crate::stat::{Cell, CellMeans};
use crate::text::{RichText, TextStyle};

pub(super) struct Means<'a> {
    pub options: &'a QuantileBin,
    pub layer: &'a Layer<'a>,
    pub facets: Vec<Summary>,
}

impl PageFit for Means<'_> {
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        let (layer, form) = (self.layer, self.options.form());
        let counts = Interval::of(
            self.facets
                .iter()
                .flat_map(|summary| summary.cells.values().map(|cell| cell.count)),
        );
        let has_counts = self.options.counts == Some(true);
        let widest = layer
            .theme
            .text
            .set(
                &RichText::plain(&count_text(counts.high)),
                layer.theme.small(),
            )
            .size();
        // The largest bubble, and the largest text, at which neighbours stay apart.
        let (mut largest, mut text_scale) = (Pt(22.0), 1.0_f64);
        for (summary, panel) in self.facets.iter().zip(panels) {
            for (
                [column, row],
                CellMeans {
                    count,
                    means: [x, y],
                },
            ) in &summary.cells
            {
                for CellMeans {
                    count: other,
                    means: [next_x, next_y],
                } in [[column + 1, *row], [*column, row + 1]]
                    .iter()
                    .filter_map(|next| summary.cells.get(next))
                {
                    let step = panel.at(*next_x, *next_y) - panel.at(*x, *y);
                    largest = largest.min(
                        step.length() * 2.0
                            / ((count / counts.high).sqrt() + (other / counts.high).sqrt()),
                    );
                    text_scale = text_scale.min(
                        (step.x.abs() / (widest.width + Pt(1.5))).max(step.y.abs() / widest.height),
                    );
                }
            }
        }
        let default = match form {
            Form::Means => (largest * 0.7).clamp(
                Pt(2.4),
                Pt(if self.options.has_colors() { 6.5 } else { 4.0 }),
            ),
            Form::Bubbles => (largest * if has_counts { 1.12 } else { 1.0 }).max(Pt(6.0)),
            Form::Heatmap => (largest * 0.6).clamp(Pt(1.8), Pt(2.8)),
        };
        let small = layer.theme.small();
        let size = Pt((small.size.0 * text_scale.min(0.86) * 2.0).floor() / 2.0)
            .max(small.size.min(Pt(5.0)));
        let ramp = self.options.has_colors().then(|| {
            layer.count_ramp(counts, layer.has_fractional_counts(), self.options.colors())
        });
        let size_of_largest = layer
            .aesthetics
            .style
            .size
            .map_or(Pt((default.0 * 4.0).floor() / 4.0), |size| size.0);
        Ok(Rc::new(Markers {
            means: self,
            counts,
            size: size_of_largest,
            text: has_counts.then_some(TextStyle { size, ..small }),
            ramp,
        }))
    }
}

fn count_text(count: f64) -> String {
    number::readable(if count >= 100.0 {
        count.round()
    } else {
        number::significant(count, 3)
    })
}

struct Markers<'a> {
    means: &'a Means<'a>,
    counts: Interval,
    /// The diameter of a marker, or of the largest bubble.
    size: Pt,
    /// The style of the counts, if they are written.
    text: Option<TextStyle>,
    ramp: Option<ColorRamp>,
}

impl Markers<'_> {
    fn diameter(&self, count: f64) -> Pt {
        if self.means.options.form() == Form::Bubbles {
            (self.size * (count / self.counts.high).sqrt()).max(Pt(0.7))
        } else {
            self.size
        }
    }

    fn marker(&self, count: f64) -> Vec<Shape> {
        let (layer, form) = (self.means.layer, self.means.options.form());
        let appearance = Appearance {
            size: Some(self.diameter(count)),
            ..layer.aesthetics.of(Group::default())
        };
        match (&self.ramp, form) {
            (_, Form::Heatmap) => Appearance {
                color: Color::BLACK,
                fill: appearance.fill.or(Some(Color::WHITE)),
                line_width: appearance.line_width.or(Some(Pt(0.4))),
                ..appearance
            }
            .symbol(self.size, 1.0),
            (Some(ramp), _) => Appearance {
                color: ramp.color(count),
                is_on_ramp: true,
                ..appearance
            }
            .symbol(self.size, 1.0),
            // An outline would run through a count that is wider than its bubble.
            (None, Form::Bubbles) if self.text.is_some() => Appearance {
                line_width: appearance.line_width.or(Some(Pt::ZERO)),
                fill: appearance.fill.or(Some(appearance.color.faded(0.3))),
                ..appearance
            }
            .symbol(self.size, 1.0),
            (None, Form::Bubbles) => appearance.symbol(self.size, 0.35),
            (None, Form::Means) => appearance.symbol(self.size, 1.0),
        }
    }

    fn tile(&self, summary: &Summary, cell: Cell, panel: &Panel) -> Rect {
        panel.between(Xy::from_fn(|axis| {
            let (cuts, bin) = (&summary.cuts[axis], cell[axis as usize] as usize);
            let [low, high] = cuts
                .edges
                .of(bin)
                .map(|edge| self.means.layer.axes[axis].transform().forward(edge));
            [
                if bin == 0 { cuts.drawn_ends[0] } else { low },
                if bin + 1 == cuts.edges.count() {
                    cuts.drawn_ends[1]
                } else {
                    high
                },
            ]
        }))
    }

    /// The places that a bin's count may take, best first.
    fn count_places(
        &self,
        style: TextStyle,
        count: f64,
        place: Point,
        tile: Rect,
    ) -> Vec<Fragment> {
        let form = self.means.options.form();
        let is_over_color = form == Form::Heatmap
            || (form == Form::Bubbles && self.diameter(count) > style.size * 1.3);
        let color = self
            .ramp
            .as_ref()
            .filter(|_| is_over_color)
            .map_or(style.color, |ramp| ramp.color(count).contrasting());
        let block = self.means.layer.theme.text.set(
            &RichText::plain(&count_text(count)),
            TextStyle { color, ..style },
        );
        if form == Form::Bubbles {
            return vec![block.place(place, Align::Middle, Align::Middle)];
        }
        let [across, down] = [
            Point::new(self.size / 2.0 + Pt(0.8), Pt::ZERO),
            Point::new(Pt::ZERO, self.size / 2.0 + Pt(0.2)),
        ];
        let places = [
            block.place(place - down, Align::Middle, Align::End),
            block.place(place + across, Align::Start, Align::Middle),
            block.place(place + down, Align::Middle, Align::Start),
            block.place(place - across, Align::End, Align::Middle),
        ];
        let inside = Rect::around(tile.center(), block.size());
        let in_tile = (form == Form::Heatmap && !inside.grown(self.size / 2.0).contains(place))
            .then(|| block.place(tile.center(), Align::Middle, Align::Middle));
        let fits = |text: &Fragment| {
            form == Form::Means
                || text
                    .bounds
                    .is_some_and(|bounds| tile.grown(Pt(0.5)).encloses(bounds))
        };
        in_tile.into_iter().chain(places).filter(fits).collect()
    }
}

impl Drawing for Markers<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let (summary, panel) = (&self.means.facets[facet], canvas.panel);
        if let Some(ramp) = self
            .ramp
            .as_ref()
            .filter(|_| self.means.options.form() == Form::Heatmap)
        {
            canvas.group("tiles", false, |canvas| {
                summary
                    .cells
                    .iter()
                    .for_each(|(cell, CellMeans { count, .. })| {
                        canvas.rect(
                            self.tile(summary, *cell, panel),
                            Paint::seamless(ramp.color(*count)),
                        )
                    })
            });
        }
        let mut bins: Vec<(Cell, f64, Point)> = summary
            .cells
            .iter()
            .map(
                |(
                    cell,
                    CellMeans {
                        count,
                        means: [x, y],
                    },
                )| (*cell, *count, panel.at(*x, *y)),
            )
            .collect();
        if self.means.options.form() == Form::Bubbles {
            bins.sort_by(|one, other| other.1.total_cmp(&one.1));
        }
        bins.iter()
            .for_each(|(_, count, place)| canvas.symbols(self.marker(*count), [*place]));
        if let Some(style) = self.text {
            bins.retain(|(_, _, place)| panel.frame.contains(*place));
            if self.means.options.form() != Form::Bubbles {
                bins.iter().for_each(|(_, _, place)| {
                    canvas.reserve(Rect::between(*place, *place).grown(self.size * 0.4))
                });
            }
            let counts = bins.iter().map(|(cell, count, place)| {
                self.count_places(style, *count, *place, self.tile(summary, *cell, panel))
            });
            canvas.group("counts", false, |canvas| {
                canvas.texts(counts, "count", self.means.layer.span)
            });
        }
    }

    fn legends(&self) -> Vec<Legend> {
        let layer = self.means.layer;
        match (&self.ramp, self.means.options.form()) {
            (_, Form::Bubbles) if self.text.is_none() => {
                vec![layer.count_listing(
                    layer.count_key(self.counts, |count| Fragment::of(self.marker(count))),
                )]
            }
            (Some(ramp), _) => vec![Legend::ramp(ramp)],
            (None, _) => layer
                .name_key(Fragment::of(self.marker(self.counts.high)))
                .into_iter()
                .collect(),
        }
    }

    fn overhang(&self) -> Xy<Pt> {
        Xy::from_fn(|_| {
            (self.size / 2.0).max(self.text.map_or(Pt::ZERO, |style| style.size * 1.4)) + Pt(3.0)
        })
    }

    fn params(&self, facet: usize) -> Record {
        let cuts = |axis: Axis| {
            self.means.facets[facet].cuts[axis]
                .inner()
                .iter()
                .map(|cut| self.means.layer.axes[axis].json(*cut))
                .collect()
        };
        record([("x_cuts", cuts(Axis::X)), ("y_cuts", cuts(Axis::Y))])
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let (summary, axes) = (&self.means.facets[facet], &self.means.layer.axes);
        let row = |(
            cell,
            CellMeans {
                count,
                means: [x, y],
            },
        ): (&Cell, &CellMeans<2>)| {
            let [[x0, x1], [y0, y1]] = Axis::BOTH.map(|axis| {
                summary.cuts[axis]
                    .edges
                    .of(cell[axis as usize] as usize)
                    .map(|edge| axes[axis].json(edge))
            });
            record([
                ("x0", x0),
                ("x1", x1),
                ("y0", y0),
                ("y1", y1),
                ("count", number::json(*count)),
                ("x", axes.x.json(*x)),
                ("y", axes.y.json(*y)),
            ])
        };
        summary.cells.iter().map(row).collect()
    }
}
