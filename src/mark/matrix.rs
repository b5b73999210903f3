//! The scatter plot matrix.
//!
//! The compiler makes its grid of panels, and draws the nested layers in those off the diagonal.
//! This mark draws the diagonal: each column's name, and perhaps its histogram.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::bar_counts::{self, GroupCounts};
use super::shared::bin_rule::{BinChooser, BinRule};
use super::shared::pool::Pool;
use crate::data::Kind;
use crate::defaults::mark::matrix as defaults;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::Align;
use crate::layer::{
    ColorUse, Drawing, Layer, Mark, MarkType, Nested, Pairs, PerPanel, Plan, Prepared, Record,
    Role, Rows, Triangle, View,
};
use crate::page::{Axis, Point, Pt, Rect, Xy};
use crate::spec::{Channel, ColumnName, Markup, NestedLayers, Short};
use crate::stat::Edges;
use crate::text::{Block, RichText};

/// A panel for each pair of some columns. A row with a blank is left out of that column's cells
/// only.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Matrix {
    /// The columns: names, or `{column, label}`.
    columns: Spanned<Vec<Short<MatrixColumn>>>,
    /// The layer in the cells, or a list of them; `point` by default.
    #[expect(dead_code, reason = "the compiler checks these as layers of the plot")]
    mark: Option<NestedLayers>,
    /// What is on the diagonal; `names` by default.
    diagonal: Option<Diagonal>,
    /// Which cells are drawn; `both` by default.
    triangle: Option<Triangle>,
}

#[derive(Debug, Deserialize, JsonSchema)]
struct MatrixColumn {
    /// The column.
    column: ColumnName,
    /// Its name on the diagonal; by default the column's.
    label: Option<Markup>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Diagonal {
    Names,
    /// The names, over histograms.
    Histogram,
}

impl MarkType for Matrix {
    const NAME: &'static str = "matrix";
    const PLOT: &'static str = "scatter plot matrix";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["color", "fill", "opacity"];
    const MAIN: Option<&'static str> = Some("columns");
    const NESTED: Option<Nested> = Some(Nested {
        option: "mark",
        default_mark: "point",
    });
}

impl Mark for Matrix {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let mut summarized = Vec::new();
        if self.diagonal == Some(Diagonal::Histogram) {
            summarized.push(Channel::Weight);
        }
        Ok(Plan {
            summarized,
            aspect: Some(1.0),
            color: ColorUse::Either,
            ..Plan::new(Role::Continuous, Role::Continuous)
        })
    }

    fn pairs(&self) -> Option<Pairs> {
        let names = self.columns.iter().map(|entry| entry.column.0.clone());
        Some(Pairs {
            columns: Spanned {
                value: names.collect(),
                span: self.columns.span,
            },
            triangle: self.triangle.unwrap_or_default(),
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let mut panels = Vec::new();
        for rows in &layer.facets {
            panels.push(report.catch(self.diagonal_panel(layer, rows))?);
        }
        let drawing = DiagonalDrawing { layer, panels };
        Ok(Prepared::ready(layer.data_domains(), drawing))
    }
}

impl Matrix {
    /// What is drawn in the panel of some rows, if that is on the diagonal.
    fn diagonal_panel(
        &self,
        layer: &Layer<'_>,
        rows: &Rows,
    ) -> Result<Option<DiagonalPanel>, Problem> {
        // In a grid on free scales, a panel's scale groups are its column and its row.
        let Xy { x: column, y: row } = rows.panel.scale_group;
        if column != row {
            return Ok(None);
        }

        let entry = &self.columns[column];
        let name = match &entry.label {
            Some(label) => RichText::markup(label),
            None => RichText::plain(&entry.column),
        };
        let histogram = match self.diagonal {
            Some(Diagonal::Histogram) => Some(Histogram::new(layer, rows)?),
            Some(Diagonal::Names) | None => None,
        };
        Ok(Some(DiagonalPanel { name, histogram }))
    }
}

struct DiagonalPanel {
    name: RichText,
    histogram: Option<Histogram>,
}

/// The distribution of one column, for each colour.
struct Histogram {
    edges: Edges,
    groups: Vec<GroupCounts>,
}

impl Histogram {
    fn new(layer: &Layer<'_>, rows: &Rows) -> Result<Histogram, Problem> {
        let pool = Pool::new(layer, [rows]);
        let bins = BinChooser::new(layer, &pool, Axis::X).by_rule(BinRule::Auto, None)?;
        Ok(Histogram {
            groups: bar_counts::by_group(layer, rows, Axis::X, &bins.edges),
            edges: bins.edges,
        })
    }

    fn max_count(&self) -> f64 {
        let counts = self.groups.iter().flat_map(|series| &series.counts);
        counts.copied().fold(0.0, f64::max)
    }
}

struct DiagonalDrawing<'a> {
    layer: &'a Layer<'a>,
    /// `None` for a panel that is off the diagonal.
    panels: PerPanel<Option<DiagonalPanel>>,
}

impl Drawing for DiagonalDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let Some(diagonal) = &self.panels[facet] else {
            return;
        };
        let frame = canvas.panel.frame;
        let name = self.fitted_name(&diagonal.name, frame);

        let placed_name = if let Some(histogram) = &diagonal.histogram {
            let room_under_name = frame.height() - name.height() - defaults::NAME_PADDING;
            let height = room_under_name.max(frame.height() * defaults::MIN_HISTOGRAM_HEIGHT);
            self.draw_histogram(histogram, height, canvas);

            let top = Point::new(frame.center().x, frame.top + defaults::NAME_INSET);
            name.place(top, Align::Middle, Align::Start)
        } else {
            name.place(frame.center(), Align::Middle, Align::Middle)
        };
        canvas.texts([[placed_name]], "name", self.layer.span);
    }

    /// The nested layers explain the colours.
    fn legends(&self) -> Vec<Legend> {
        Vec::new()
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let mut table = Vec::new();
        if let Some(diagonal) = &self.panels[facet]
            && let Some(histogram) = &diagonal.histogram
        {
            for GroupCounts { group, counts } in &histogram.groups {
                for (bin, count) in counts.iter().enumerate() {
                    let sides = histogram.edges.bin_extent(bin);
                    table.push(bar_counts::bar_record(
                        self.layer,
                        Axis::X,
                        sides,
                        *count,
                        *group,
                    ));
                }
            }
        }
        table
    }
}

impl DiagonalDrawing<'_> {
    /// A name in the largest style at which it fits its frame, or else with its words broken.
    fn fitted_name(&self, name: &RichText, frame: Rect) -> Block {
        let theme = self.layer.theme;
        let max_width = frame.width() - defaults::NAME_MARGINS;
        let max_height = frame.height() * defaults::MAX_NAME_HEIGHT;
        for style in [theme.axis_title(), theme.label(), theme.small()] {
            let block = theme.text.wrap(name, style, max_width);
            if block.width() <= max_width && block.height() < max_height {
                return block;
            }
        }

        let width = frame.width() - defaults::BROKEN_NAME_MARGINS;
        theme.text.wrap_anywhere(name, theme.small(), width)
    }

    /// Draws a histogram whose tallest bar has some `height`. The panel's y scale is that of the
    /// column, not of counts, so the bars stand on the frame.
    fn draw_histogram(&self, histogram: &Histogram, height: Pt, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let max_count = histogram.max_count();
        let at = |edge: f64, count: f64| {
            let y = panel.frame.bottom - height * (count / max_count);
            Point::new(panel.scales.x.at_transformed(edge), y)
        };

        for GroupCounts { group, counts } in &histogram.groups {
            let appearance = self.layer.aesthetics.of(*group);
            let paint = appearance.filled(defaults::FILL_OPACITY, defaults::OUTLINE_WIDTH);
            canvas.polygon(&bar_counts::outline(&histogram.edges, counts, at), paint);
        }
    }
}
