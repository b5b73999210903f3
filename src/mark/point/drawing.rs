//! Places the points of a scatter plot, and draws their symbols, labels and legends.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::jitter::{self, Jitterer};
use super::overplotting;
use super::ties::{self, TieDisplay};
use crate::defaults::mark::point as defaults;
use crate::diagnostic::Problem;
use crate::draw::{Appearance, Canvas, Label, Panel};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::{Coverage, Drawing, Group, Layer, PerPanel, Record, Rows, Series};
use crate::mark::shared::{legend, table};
use crate::page::{Point, Pt, Xy};
use crate::scale::SizeScale;
use crate::spec::Channel;
use crate::text::RichText;

pub(super) struct PointDrawing<'a> {
    pub layer: &'a Layer<'a>,
    /// The rows of each series are sorted.
    pub panels: PerPanel<Vec<Series>>,
    /// The diameter where neither the style nor the `size` channel gives one.
    pub default_size: Pt,
    pub fill_opacity: f64,
    pub jitterer: Option<Jitterer<'a>>,
    pub ties: TieDisplay,
}

/// What the points that are copies of one symbol have in common. Batches are drawn in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Batch {
    /// The diameter from the `size` channel, in hundredths of a point. Large symbols go first, so
    /// that they hide no small one.
    size: Reverse<Option<i64>>,
    ramp_step: Option<usize>,
    group: Group,
}

impl Drawing for PointDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let layer = self.layer;
        let all_series = &self.panels[facet];
        let mut places = self.places(facet, canvas.panel);

        match self.ties {
            TieDisplay::Unmarked => {}
            TieDisplay::SideBySide => {
                let lane_width = layer.slots.on_page(canvas.panel, 1.0, Pt::UNBOUNDED);
                ties::spread(&mut places, layer.slots.axis, self.diameter(), lane_width);
            }
            TieDisplay::Spokes => {
                let appearances: Vec<Appearance> = all_series
                    .iter()
                    .map(|series| layer.aesthetics.of(series.group))
                    .collect();
                ties::draw_spokes(&places, &appearances, self.diameter(), canvas);
            }
        }

        if layer.labels.is_some() {
            for (series, places) in all_series.iter().zip(&places) {
                self.add_labels(&series.rows, places, canvas);
            }
        }
        for (batch, places) in self.batches(all_series, places) {
            self.draw_batch(&batch, places, canvas);
        }
    }

    fn coverage(&self, _facet: usize) -> Coverage {
        Coverage::Rows
    }

    fn legends(&self) -> Vec<Legend> {
        let swatch_size = self.default_size.max(defaults::MIN_SWATCH_SIZE);
        let mut legends = legend::of_layer(self.layer, |appearance| {
            Fragment::of(appearance.symbol(swatch_size, self.fill_opacity))
        });
        if self.ties == TieDisplay::Spokes {
            let base = self.layer.aesthetics.base();
            legends.push(ties::spoke_legend(
                &base,
                self.diameter(),
                self.fill_opacity,
            ));
        }
        legends
    }

    fn overhang(&self) -> Xy<Pt> {
        let max_diameter = match self.size_scale() {
            Some(scale) => scale.largest,
            None => self.diameter(),
        };
        let reach = if self.ties == TieDisplay::Spokes {
            defaults::ties::SPOKE_REACH
        } else {
            defaults::SYMBOL_REACH
        };
        let overhang = max_diameter * reach + defaults::FRAME_GAP;
        Xy::new(overhang, overhang)
    }

    fn advice(&self, panels: &[Panel]) -> Option<Problem> {
        if self.ties != TieDisplay::Unmarked {
            return None;
        }
        let mut overplotted = 0;
        for (facet, panel) in panels.iter().enumerate() {
            let places = self.places(facet, panel).into_iter().flatten();
            overplotted += overplotting::count(places, panel.frame);
        }
        overplotting::warning(self.layer, overplotted, self.jitterer.is_some())
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        table::point_records(self.layer, &self.panels[facet])
    }
}

impl PointDrawing<'_> {
    /// The diameter of a symbol that the `size` channel does not set.
    fn diameter(&self) -> Pt {
        let explicit = self.layer.aesthetics.style.size;
        explicit.map_or(self.default_size, |size| size.0)
    }

    /// The scale of the `size` channel, unless a size in the style overrides it.
    fn size_scale(&self) -> Option<&SizeScale> {
        let aesthetics = &self.layer.aesthetics;
        if aesthetics.style.size.is_some() {
            return None;
        }
        aesthetics.size.as_deref()
    }

    /// Where each row of each series stands on the page, once it is dodged and jittered.
    fn places(&self, facet: usize, panel: &Panel) -> Vec<Vec<Point>> {
        let mut places = Vec::new();
        for series in &self.panels[facet] {
            let transformed = jitter::moved_places(self.layer, series, self.jitterer.as_ref());
            let on_page = transformed.into_iter().map(|at| panel.at_transformed(at));
            places.push(on_page.collect());
        }
        places
    }

    /// Sorts the places of a panel's points by the symbol that each gets.
    fn batches(
        &self,
        all_series: &[Series],
        places: Vec<Vec<Point>>,
    ) -> BTreeMap<Batch, Vec<Point>> {
        let mut batches: BTreeMap<Batch, Vec<Point>> = BTreeMap::new();
        for (series, places) in all_series.iter().zip(places) {
            let sizes = self.size_scale().zip(series.rows.get(Channel::Size));
            let ramp = self.layer.aesthetics.ramp();
            let colors = ramp.zip(series.rows.get(Channel::Color));
            // The `group` channel does not change how a symbol looks.
            let group = series.group.without(Channel::Group);

            for (row, place) in places.into_iter().enumerate() {
                let size = sizes.map(|(scale, values)| scale.diameter(values[row]));
                let batch = Batch {
                    size: Reverse(size.map(Pt::hundredths)),
                    ramp_step: colors.map(|(ramp, values)| ramp.step(values[row])),
                    group,
                };
                batches.entry(batch).or_default().push(place);
            }
        }
        batches
    }

    fn draw_batch(&self, batch: &Batch, places: Vec<Point>, canvas: &mut Canvas<'_>) {
        let aesthetics = &self.layer.aesthetics;
        let appearance = aesthetics.on_ramp(aesthetics.of(batch.group), batch.ramp_step);
        let size = match batch.size {
            Reverse(Some(hundredths)) => Pt(hundredths as f64 / 100.0),
            Reverse(None) => self.default_size,
        };
        canvas.symbols(appearance.symbol(size, self.fill_opacity), places);
    }

    /// Asks for a label beside each row that has one. The canvas finds room for them last.
    fn add_labels(&self, rows: &Rows, places: &[Point], canvas: &mut Canvas<'_>) {
        let theme = self.layer.theme;
        let sizes = self.size_scale().zip(rows.get(Channel::Size));
        for (row, place) in places.iter().enumerate() {
            let Some(text) = self.layer.label_of(rows, row) else {
                continue;
            };
            let diameter = match sizes {
                Some((scale, values)) => scale.diameter(values[row]),
                None => self.diameter(),
            };
            let plain = RichText::plain(text);
            canvas.queue_label(Label {
                anchor: *place,
                radius: diameter * defaults::SYMBOL_REACH,
                block: theme
                    .text
                    .wrap(&plain, theme.small(), defaults::MAX_LABEL_WIDTH),
                text: text.to_owned(),
                span: self.layer.span,
            });
        }
    }
}
