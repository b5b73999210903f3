//! Pie charts: takes categories and perhaps values, and gives a slice for each category.
//!
//! A pie is one stack of totals, filled to 100% and bent into a circle.

mod disc;

use schemars::JsonSchema;
use serde::Deserialize;

use self::disc::Disc;
use super::shared::legend;
use super::shared::numerals::Numerals;
use super::shared::orientation::{LoneColumn, Orientation};
use super::shared::totals::{self, Position, Summary, Total};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::pie as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::Legend;
use crate::ir::{Node, Paint, Stroke};
use crate::layer::{
    ColorUse, Dodge, Drawing, Layer, Mark, MarkType, PerPanel, Plan, Prepared, Record, Role, View,
};
use crate::page::{Pt, Rect, Xy};
use crate::scale::Format;
use crate::spec::{Channel, Literal};
use crate::text::Block;

/// A slice for each category, clockwise from the top. With no column of values it counts the rows.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Pie {
    /// What is made of rows that share a category; `sum` by default.
    summary: Option<Spanned<Summary>>,
    /// Writes each slice's value.
    labels: Option<bool>,
    /// How those values are written, as for an axis. A per cent format, such as `.0%`, writes the
    /// share.
    format: Option<Literal>,
}

impl MarkType for Pie {
    const NAME: &'static str = "pie";
    const PLOT: &'static str = "pie chart";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] = &["line_width", "opacity"];
}

impl Mark for Pie {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Numerals::check(self.format.as_ref(), self.has_labels())?;

        let axis = Orientation::base_axis(None, given, LoneColumn::Values);
        let value_role = totals::value_role(axis, given);
        Ok(Plan {
            color: ColorUse::OfAxis(axis),
            sums_rows: self.summary.as_deref() != Some(&Summary::Mean),
            summarized: vec![axis.other().into()],
            is_bare: true,
            aspect: Some(1.0),
            ..Plan::slotted(axis, Role::Levels, value_role, Dodge::Never)
        })
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        let mut panels = totals::compute(layer, self.summary.as_ref(), None, report)?;
        report.catch(check_categories(layer))?;
        for panel in &mut panels {
            report.catch(check_signs(layer, panel))?;
            totals::stack_together(panel, Position::Fill);
            if let Some(note) = shared_hairline_note(layer, panel) {
                report.add(note);
            }
        }

        let numerals = if self.has_labels() {
            let values = panels.iter().flatten().map(|total| total.value);
            let numerals = report.catch(Numerals::new(self.format.as_ref(), values))?;
            // A format with `%` is given the shares, which are in per cent.
            Some(numerals.for_percents())
        } else {
            None
        };

        // A pie has no axes, and asks nothing of the scales.
        let domains = vec![Xy::default(); panels.len()];
        let drawing = Slices {
            layer,
            panels,
            numerals,
            writes_shares: self.has_percent_format(),
        };
        Ok(Prepared::ready(domains, drawing))
    }
}

impl Pie {
    fn has_labels(&self) -> bool {
        self.labels == Some(true)
    }

    /// Whether the format writes a per cent sign, as `.0%`, `percent` and `{.0f}%` do, but not
    /// printf's `%.0f`.
    fn has_percent_format(&self) -> bool {
        let Some(Ok(format)) = self.format.as_ref().map(|text| Format::parse_number(text)) else {
            return false;
        };
        format.apply(1.0).to_string().contains('%')
    }
}

/// Fails unless colour shows the categories. With no axes, nothing else could tell slices apart.
fn check_categories(layer: &Layer<'_>) -> Result<(), Problem> {
    let on_axis = layer.columns[layer.slots.axis].as_deref();
    if let Some(colors) = layer.aesthetics.levels(Channel::Color)
        && on_axis.is_none_or(|column| column == colors.column)
    {
        return Ok(());
    }
    let message = "a pie needs one column of categories";
    let help = "name it with `color`; show a second one with `facet`";
    Err(layer.error(Code::ConflictingOptions, message).help(help))
}

/// Fails at the first total that is negative.
fn check_signs(layer: &Layer<'_>, totals: &[Total]) -> Result<(), Problem> {
    let Some(negative) = totals.iter().find(|total| total.value < 0.0) else {
        return Ok(());
    };
    let name = quoted(&layer.aesthetics.group_names(negative.group).concat());
    let value = number::plain(negative.value);
    let message = format!("{name} has the value {value}, which a slice cannot show");
    Err(layer
        .error(Code::InvalidValue, message)
        .help("use `dot` or `bar`"))
}

/// The note that thin slices lie so close together that one's hairline covers another's.
fn shared_hairline_note(layer: &Layer<'_>, totals: &[Total]) -> Option<Problem> {
    let mut slices: Vec<&Total> = totals.iter().filter(|total| total.value > 0.0).collect();
    slices.sort_by(|a, b| a.span.start.total_cmp(&b.span.start));

    // The last slice is next to the first.
    let mut neighbors = slices.iter().zip(slices.iter().cycle().skip(1));
    let (first, second) = neighbors.find(|(first, second)| {
        first.span.signed_length() + second.span.signed_length()
            < defaults::MIN_SHARE_OF_TWO_HAIRLINES
    })?;

    let name = |total: &Total| quoted(&layer.aesthetics.group_names(total.group).concat());
    let message = format!(
        "the slices {} and {} are too thin to tell apart",
        name(first),
        name(second)
    );
    let note = Problem::note(Code::HiddenMarks, message).at(layer.span);
    Some(note.help("use `dot` with a log scale, or gather the small categories into one"))
}

struct Slices<'a> {
    layer: &'a Layer<'a>,
    /// Spans are in per cent of the whole.
    panels: PerPanel<Vec<Total>>,
    /// How the labels are written, if there are any.
    numerals: Option<Numerals>,
    /// Whether a label gives a slice's share of the whole, in place of its value.
    writes_shares: bool,
}

impl Drawing for Slices<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let disc = self.disc(canvas.panel.frame);
        let slices = self.panels[facet].iter().filter(|total| total.value > 0.0);
        for total in slices.clone() {
            let paint = self.paint(&self.layer.aesthetics.of(total.group));
            canvas.add(Node::path(disc.slice(total.span), paint));
        }

        // Hairlines come last, or the next slice's separator would cover them.
        for total in slices.clone() {
            let appearance = self.layer.aesthetics.of(total.group);
            let uncovered = disc.arc_length(total.span) - separator_width(&appearance);
            // A wedge has half the ink of a line that is as wide as its rim.
            if uncovered / 2.0 < defaults::HAIRLINE_WIDTH {
                let stroke = Stroke::new(appearance.faded_color(), defaults::HAIRLINE_WIDTH);
                canvas.line(&disc.bisector(total.span), stroke);
            }
        }

        if let Some(numerals) = &self.numerals {
            let candidates =
                slices.map(|total| disc.label_candidates(total.span, &self.label(total, numerals)));
            canvas.texts(candidates, "value label", self.layer.span);
        }
    }

    fn legends(&self) -> Vec<Legend> {
        legend::of_layer(self.layer, |appearance| {
            legend::patch_swatch(self.paint(appearance))
        })
    }

    fn advice(&self, _: &[Panel]) -> Option<Problem> {
        let categories = self.layer.aesthetics.levels(Channel::Color)?.column;
        let values = match &self.layer.columns[self.layer.value_axis()] {
            Some(column) => format!(", `x: {column}`"),
            None => String::new(),
        };
        let message = "the slices of a pie are harder to compare than places on a scale";
        let help = format!("write `y: {categories}`{values} and `layers: [dot]`");
        Some(
            Problem::warning(Code::PieChart, message)
                .at(self.layer.span)
                .help(help),
        )
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let mut table = Vec::new();
        for total in &self.panels[facet] {
            let mut row = total.record(self.layer, facet);
            // Colour always has the categories; the axis may have no column.
            row["category"] = self.layer.aesthetics.group_json(total.group);
            table.push(row);
        }
        table
    }
}

impl Slices<'_> {
    /// The disc in a frame. It leaves room for the widest label of any panel, so that all the pies
    /// are of one size.
    fn disc(&self, frame: Rect) -> Disc {
        let mut label_room = Pt::ZERO;
        if let Some(numerals) = &self.numerals {
            for total in self.panels.iter().flatten() {
                let width = self.label(total, numerals).width();
                label_room = label_room.max(width + defaults::LABEL_MARGIN);
            }
        }

        let max_radius = frame.width().min(frame.height()) / 2.0;
        let min_radius = max_radius * defaults::MIN_RADIUS;
        Disc {
            center: frame.center(),
            radius: (max_radius - label_room - defaults::MARGIN).max(min_radius),
        }
    }

    fn label(&self, total: &Total, numerals: &Numerals) -> Block {
        let value = if self.writes_shares {
            total.span.signed_length()
        } else {
            total.value
        };
        let theme = self.layer.theme;
        theme.text.set(&numerals.write(value), theme.label())
    }

    fn paint(&self, appearance: &Appearance) -> Paint {
        let width = separator_width(appearance);
        let separator = Stroke::new(self.layer.theme.paper(), width).round();
        Paint::filled(appearance.faded_color()).with_stroke(separator)
    }
}

fn separator_width(appearance: &Appearance) -> Pt {
    appearance.line_width.unwrap_or(defaults::SEPARATOR_WIDTH)
}
