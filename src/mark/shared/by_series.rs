//! Marks that compute something from each series by itself, such as `ecdf` and `density`.
//!
//! As in ggplot2, such a mark is a statistic and a geom. The statistic is a function of one series'
//! rows, given to [`BySeries::compute`]. The geom, a [`SeriesGeom`], draws one result. The loops
//! over panels and groups, the domains, the legend and the `group` column of the table are here.

use serde_json::Value;

use super::{domain, legend};
use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::{Coverage, Drawing, Group, Layer, PerPanel, Prepared, Record, Rows, record};
use crate::page::{Axis, Xy};
use crate::scale::DomainRequest;
use crate::text::RichText;

/// Draws and tabulates what a statistic made of one series.
pub(crate) trait SeriesGeom {
    type Summary;

    /// The points, in data units, that the axes must show.
    fn extent(&self, summary: &Self::Summary) -> impl Iterator<Item = Xy<f64>>;

    /// The lines that bound what is drawn, in data units. By default one joins those points.
    fn edges(&self, summary: &Self::Summary) -> Vec<Vec<Xy<f64>>> {
        vec![self.extent(summary).collect()]
    }

    /// The axis whose values the statistic computes, if there is one.
    fn computed_axis(&self) -> Option<ComputedAxis> {
        None
    }

    fn draw(&self, summary: &Self::Summary, appearance: &Appearance, canvas: &mut Canvas<'_>);

    /// The sample of a series in the legend, centred on the origin.
    fn swatch(&self, appearance: &Appearance) -> Fragment;

    /// The series' rows in `plotc stats`.
    fn table(&self, summary: &Self::Summary) -> Vec<Record>;

    /// The name under which `params` lists the series of a panel, if they have parameters.
    const PARAMS: Option<&'static str> = None;

    /// The series' entry in that list.
    fn params(&self, _summary: &Self::Summary) -> Record {
        Record::new()
    }
}

/// An axis that has no column, but numbers that a statistic computes.
pub(crate) struct ComputedAxis {
    pub axis: Axis,
    pub title: &'static str,
    pub range: ComputedRange,
}

/// What a computed axis shows, whatever the data.
pub(crate) enum ComputedRange {
    /// Heights, which stand on the edge of the frame.
    FromZero,
    /// Proportions, from 0 to 1.
    Unit,
}

/// What a statistic made of one series.
pub(crate) struct OfSeries<T> {
    pub group: Group,
    pub summary: T,
}

/// What a statistic made of every series of a layer.
pub(crate) struct BySeries<'a, T> {
    layer: &'a Layer<'a>,
    /// In the order of the groups.
    pub panels: PerPanel<Vec<OfSeries<T>>>,
}

impl<'a, T: 'a> BySeries<'a, T> {
    /// Runs `statistic` on the rows of each series in each panel. No series is empty.
    pub fn compute(layer: &'a Layer<'a>, mut statistic: impl FnMut(Rows) -> T) -> Self {
        let mut panels = Vec::new();
        for rows in &layer.facets {
            let mut summaries = Vec::new();
            for series in layer.series(rows) {
                summaries.push(OfSeries {
                    group: series.group,
                    summary: statistic(series.rows),
                });
            }
            panels.push(summaries);
        }
        BySeries { layer, panels }
    }

    /// The prepared layer in which `geom` draws each summary.
    pub fn drawn_by(self, geom: impl SeriesGeom<Summary = T> + 'a) -> Prepared<'a> {
        let drawing = SeriesDrawing {
            layer: self.layer,
            panels: self.panels,
            geom,
        };
        let mut domains = Vec::new();
        for panel in &drawing.panels {
            domains.push(Xy::from_fn(|axis| drawing.domain(panel, axis)));
        }
        Prepared::ready(domains, drawing)
    }
}

struct SeriesDrawing<'a, G: SeriesGeom> {
    layer: &'a Layer<'a>,
    panels: PerPanel<Vec<OfSeries<G::Summary>>>,
    geom: G,
}

impl<G: SeriesGeom> SeriesDrawing<'_, G> {
    /// What one axis of one panel must show.
    fn domain(&self, panel: &[OfSeries<G::Summary>], axis: Axis) -> DomainRequest {
        let kind = &self.layer.axes[axis];
        let mut values = Vec::new();
        for series in panel {
            values.extend(self.geom.extent(&series.summary).map(|point| point[axis]));
        }
        let shown = DomainRequest::of(&values, kind);

        let computed = self
            .geom
            .computed_axis()
            .filter(|computed| computed.axis == axis);
        let Some(computed) = computed else {
            return shown;
        };
        let widened = match computed.range {
            ComputedRange::FromZero => domain::from_zero(shown, kind),
            // The half keeps the ticks from being whole numbers only.
            ComputedRange::Unit => shown.join(&DomainRequest::of(&[0.0, 0.5, 1.0], kind)),
        };
        DomainRequest {
            title: Some(RichText::plain(computed.title)),
            ..widened
        }
    }

    fn group_field(&self, group: Group) -> Record {
        record([("group", self.layer.aesthetics.group_json(group))])
    }
}

impl<G: SeriesGeom> Drawing for SeriesDrawing<'_, G> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        for series in &self.panels[facet] {
            let appearance = self.layer.aesthetics.of(series.group);
            self.geom.draw(&series.summary, &appearance, canvas);
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let mut lines = Vec::new();
        for series in &self.panels[facet] {
            for edge in self.geom.edges(&series.summary) {
                let points = edge.into_iter().map(|point| self.layer.transformed(point));
                lines.push(points.collect());
            }
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| self.geom.swatch(appearance))
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let mut table = Vec::new();
        for series in &self.panels[facet] {
            for mut row in self.geom.table(&series.summary) {
                row.extend(self.group_field(series.group));
                table.push(row);
            }
        }
        table
    }

    fn params(&self, facet: usize) -> Record {
        let Some(name) = G::PARAMS else {
            return Record::new();
        };
        let mut entries = Vec::new();
        for series in &self.panels[facet] {
            let mut entry = self.group_field(series.group);
            entry.extend(self.geom.params(&series.summary));
            entries.push(Value::from(entry));
        }
        record([(name, entries.into())])
    }
}
