//! The scatter plot matrix. The compiler makes its grid; this mark draws the diagonal.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported, Spanned};
use crate::draw::Canvas;
use crate::guide::Legend;
use crate::ir::Align;
use crate::layer::{
    ColorUse, Drawing, Group, Layer, Mark, MarkType, Pairs, Plan, Prepared, Record, Role, Rows,
    Triangle, View, record,
};
use crate::mark::shared::bar_counts::skyline;
use crate::mark::shared::bin_rule::{BinRule, Binning};
use crate::page::{Axis, Point, Pt, Xy};
use crate::spec::{Channel, ColumnName, Markup, NestedLayers, Short};
use crate::stat::Edges;
use crate::text::RichText;

/// A panel for each pair of some columns. A row with a blank is left out of that column's cells only.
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
    const NESTED: Option<crate::layer::Nested> = Some(crate::layer::Nested {
        option: "mark",
        default_mark: "point",
    });
}

impl Mark for Matrix {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(Plan {
            aspect: Some(1.0),
            color: ColorUse::Either,
            ..Plan::new(Role::Continuous, Role::Continuous)
        })
    }

    fn pairs(&self) -> Option<Pairs> {
        let names = self
            .columns
            .iter()
            .map(|column| column.column.0.clone())
            .collect();
        Some(Pairs {
            columns: Spanned {
                value: names,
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
        let cell = |(rows, slot): (&Rows, &Xy<usize>)| {
            if slot.x != slot.y {
                return Ok(None);
            }
            let MatrixColumn { column, label } = &*self.columns[slot.x];
            let name = label
                .as_ref()
                .map_or_else(|| RichText::plain(column), |label| RichText::markup(label));
            let edges = (self.diagonal == Some(Diagonal::Histogram))
                .then(|| Binning::new(layer, Axis::X, &[rows]).by_rule(BinRule::Auto, None));
            let bars = edges
                .transpose()?
                .map(|(edges, _)| (layer.bin_counts(rows, Axis::X, &edges), edges));
            Ok(Some(OnDiagonal { name, bars }))
        };
        // In a grid on free scales, a panel's scale groups are its column and its row.
        let facets = report.take(
            layer
                .facets
                .iter()
                .zip(&layer.scale_groups())
                .map(cell)
                .collect::<Result<Vec<_>, Problem>>(),
        )?;
        Ok(Prepared::ready(
            layer.data_domains(),
            Diagonals { layer, facets },
        ))
    }
}

/// Each group's counts, and the edges of their bins.
type Bars = (Vec<(Group, Vec<f64>)>, Edges);

struct OnDiagonal {
    name: RichText,
    bars: Option<Bars>,
}

struct Diagonals<'a> {
    layer: &'a Layer<'a>,
    facets: Vec<Option<OnDiagonal>>,
}

impl Drawing for Diagonals<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let Some(OnDiagonal { name, bars }) = &self.facets[facet] else {
            return;
        };
        let (panel, frame, theme) = (canvas.panel, canvas.panel.frame, self.layer.theme);
        let blocks = [theme.axis_title(), theme.label(), theme.small()]
            .map(|style| theme.text.wrap(name, style, frame.width() - Pt(4.0)));
        let squeezed = theme
            .text
            .squeeze(name, theme.small(), frame.width() - Pt(2.0));
        let block = blocks
            .into_iter()
            .find(|block| {
                block.width() <= frame.width() - Pt(4.0) && block.height() < frame.height() * 0.45
            })
            .unwrap_or(squeezed);
        let Some((counts, edges)) = bars else {
            return canvas.texts(
                [[block.place(frame.center(), Align::Middle, Align::Middle)]],
                "name",
                self.layer.span,
            );
        };
        let tallest = counts
            .iter()
            .flat_map(|(_, counts)| counts)
            .fold(0.0, |most: f64, count| most.max(*count));
        let room = (frame.height() - block.height() - Pt(8.0)).max(frame.height() * 0.3);
        for (group, counts) in counts {
            let outline = skyline(edges, counts, |edge, count| {
                Point::new(
                    panel.scales.x.at_transformed(edge),
                    frame.bottom - room * (count / tallest),
                )
            });
            canvas.polygon(
                &outline,
                self.layer.aesthetics.of(*group).filled(0.25, Pt(0.6)),
            );
        }
        canvas.texts(
            [[block.place(
                Point::new(frame.center().x, frame.top + Pt(3.0)),
                Align::Middle,
                Align::Start,
            )]],
            "name",
            self.layer.span,
        );
    }

    /// The cells' marks explain the colours.
    fn legends(&self) -> Vec<Legend> {
        Vec::new()
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let bars = self.facets[facet].iter().flat_map(|cell| &cell.bars);
        let rows = bars.flat_map(|(counts, edges)| {
            counts.iter().flat_map(move |(group, counts)| {
                counts.iter().enumerate().map(move |(bin, count)| {
                    let [x0, x1] = edges
                        .of(bin)
                        .map(|edge| self.layer.transformed_json(Axis::X, edge));
                    record([
                        ("x0", x0),
                        ("x1", x1),
                        ("count", number::json(*count)),
                        ("group", self.layer.group_json(*group)),
                    ])
                })
            })
        });
        rows.collect()
    }
}
