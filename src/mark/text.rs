//! Rows as text.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Align, Fragment, Paint};
use crate::layer::{
    Dodge, Drawing, Group, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Series, Siblings,
    SideColumn, View, record,
};
use crate::mark::shared::legacy::Facets;
use crate::page::{Axis, CollisionGrid, Point, Pt, Rect, Xy};
use crate::scale::Format;
use crate::spec::{Channel, Literal, Markup};
use crate::text::{Block, RichText, TextStyle};

/// Each row's `label` at its place, or in a column beside the frame, as in a forest plot.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Text {
    /// Writes the labels in a column on this side of the frame, each level with its y.
    beside: Option<Side>,
    /// The heading of that column.
    heading: Option<Markup>,
    /// Which end of a label is at its place, or lines up in the column; by default the middle, or in a column the left.
    align: Option<TextAlign>,
    /// How labels that are numbers are written, as for an axis.
    format: Option<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum TextAlign {
    Left,
    Center,
    Right,
}

impl MarkType for Text {
    const NAME: &'static str = "text";
    const PLOT: &'static str = "text";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Label];
    const STYLE: &'static [&'static str] = &["color", "size"];
}

impl Mark for Text {
    fn plan(&self, _: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        if let Some(heading) = self.heading.as_ref().filter(|_| self.beside.is_none()) {
            return Err(
                Problem::error(Code::UnusedOption, "only a column has a heading")
                    .at(heading.span)
                    .help("add `beside: right`"),
            );
        }
        Ok(Plan {
            dodge: Dodge::Follows,
            ..Plan::new(
                if self.beside.is_some() {
                    Role::Unused
                } else {
                    Role::Any
                },
                Role::Any,
            )
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        if layer.labels.is_none() {
            return Err(report.fail(
                layer
                    .error(Code::MissingKey, "`text` needs a column of labels")
                    .help("name one with `label`"),
            ));
        }
        let format = report.take(
            self.format
                .as_ref()
                .map(|format| Format::parse(format, false))
                .transpose(),
        )?;
        let entries = |Series { group, rows }: Series| {
            let entry = |row: usize| {
                let (text, appearance) = (
                    layer.label_of(&rows, row)?,
                    layer.look_or(&layer.aesthetics.of(group), layer.theme.foreground),
                );
                let written = format.as_ref().zip(text.parse::<f64>().ok()).map_or_else(
                    || RichText::plain(text),
                    |(format, value)| format.apply(value),
                );
                let color = if layer.aesthetics.style.color.is_some() {
                    appearance.color
                } else {
                    layer.theme.legible(appearance.color)
                };
                let default = if self.beside.is_some() {
                    layer.theme.label()
                } else {
                    layer.theme.small()
                };
                let block = layer.theme.text.set(
                    &written,
                    TextStyle {
                        color,
                        size: appearance.size.unwrap_or(default.size),
                        ..default
                    },
                );
                let at = Xy::from_fn(|axis| rows.along(axis).get(row).copied().unwrap_or(f64::NAN));
                Some(Written {
                    at,
                    group,
                    text: written.to_string(),
                    block,
                })
            };
            (0..rows.len()).filter_map(entry).collect::<Vec<Written>>()
        };
        let facets = layer
            .sorted_series(Axis::Y)
            .into_iter()
            .map(|series| series.into_iter().flat_map(entries).collect())
            .collect();
        Ok(Prepared::ready(
            layer.data_domains(),
            Texts {
                options: self,
                layer,
                facets,
            },
        ))
    }
}

struct Written {
    at: Xy<f64>,
    group: Group,
    text: String,
    block: Block,
}

struct Texts<'a> {
    options: &'a Text,
    layer: &'a Layer<'a>,
    facets: Facets<Written>,
}

impl Texts<'_> {
    fn align(&self) -> Align {
        let default = if self.options.beside.is_some() {
            TextAlign::Left
        } else {
            TextAlign::Center
        };
        [Align::Start, Align::Middle, Align::End][self.options.align.unwrap_or(default) as usize]
    }

    fn place(&self, written: &Written, panel: &Panel) -> Point {
        panel.at_transformed(self.layer.dodged(written.at, written.group))
    }

    fn widest(&self) -> Pt {
        Pt::greatest(
            self.facets
                .iter()
                .flatten()
                .map(|written| written.block.width()),
        )
    }

    /// Keeps a label that starts or ends at its place off the symbol there.
    fn nudge(&self) -> Pt {
        Pt(4.0) * (1.0 - 2.0 * self.align().share())
    }
}

impl Drawing for Texts<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        if self.options.beside.is_some() {
            return;
        }
        let (panel, align) = (canvas.panel, self.align());
        let shown = self.facets[facet]
            .iter()
            .map(|written| (written, self.place(written, panel)))
            .filter(|(_, at)| panel.frame.contains(*at));
        let places = shown.map(|(Written { block, .. }, at)| {
            [0.0, -0.5, 0.5, -1.0, 1.0].map(|lines| {
                block.place(
                    at + Point::new(self.nudge(), block.height() * lines),
                    align,
                    Align::Middle,
                )
            })
        });
        canvas.texts(places, "label", self.layer.span);
    }

    fn legends(&self) -> Vec<Legend> {
        // Beside another layer, its swatches say what the colours mean.
        let Siblings {
            has_data_under,
            has_data_over,
            ..
        } = self.layer.siblings;
        let is_explained =
            (has_data_under || has_data_over) && self.layer.aesthetics.name.is_none();
        if is_explained {
            Vec::new()
        } else {
            self.layer
                .patch_keys(|appearance| Paint::filled(appearance.color))
        }
    }

    fn end_room(&self) -> Xy<[Pt; 2]> {
        let share = self.align().share();
        let across = [share, 1.0 - share]
            .map(|share| (self.widest() + self.nudge().abs()) * share + Pt(2.0));
        Xy::new(
            if self.options.beside.is_some() {
                [Pt::ZERO; 2]
            } else {
                across
            },
            [self.layer.theme.label().size; 2],
        )
    }

    fn side_column(&self, facet: usize, panel: &Panel) -> Option<SideColumn> {
        let (side, theme) = (self.options.beside?, self.layer.theme);
        let heading = self.options.heading.as_ref().map(|text| {
            theme.text.set(
                &RichText::markup(text),
                TextStyle {
                    is_bold: true,
                    ..theme.label()
                },
            )
        });
        let width = self
            .widest()
            .max(heading.as_ref().map_or(Pt::ZERO, Block::width));
        let (x, mut taken) = (width * self.align().share(), CollisionGrid::default());
        let title = heading.map(|heading| {
            heading.place(
                Point::new(x, panel.frame.top - Pt(2.0)),
                self.align(),
                Align::End,
            )
        });
        let shown = self.facets[facet]
            .iter()
            .filter(|written| panel.scales.y.shows(written.at.y));
        let lines = shown.map(|written| {
            written.block.place(
                Point::new(x, self.place(written, panel).y),
                self.align(),
                Align::Middle,
            )
        });
        let (kept, hidden): (Vec<Fragment>, Vec<Fragment>) = title
            .into_iter()
            .chain(lines)
            .partition(|line| line.bounds.is_none_or(|bounds| taken.admit(bounds)));
        let problem = (!hidden.is_empty()).then(|| {
            Problem::warning(
                Code::LabelsHidden,
                format!(
                    "{} had no room in the column",
                    counted(hidden.len(), "label")
                ),
            )
            .at(self.layer.span)
            .help("raise `height`")
        });
        let fragment: Fragment = kept.into_iter().collect();
        let bounds = fragment.bounds.map(|bounds| Rect {
            left: Pt::ZERO,
            right: width,
            ..bounds
        });
        Some(SideColumn {
            is_on_left: side == Side::Left,
            fragment: Fragment { bounds, ..fragment },
            problem,
        })
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let row = |Written {
                       at, group, text, ..
                   }: &Written| {
            let [x, y] = Axis::BOTH.map(|axis| self.layer.facets[facet].json(axis, at[axis]));
            record([
                ("x", x),
                ("y", y),
                ("label", text.as_str().into()),
                ("group", self.layer.group_json(*group)),
            ])
        };
        self.facets[facet].iter().map(row).collect()
    }
}
