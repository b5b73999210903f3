//! Formats and typesets the labels of a panel's rows.

use crate::layer::{Group, Layer};
use crate::mark::shared::appearance::with_fallback_color;
use crate::page::{Axis, Xy};
use crate::scale::{ColorRamp, Format};
use crate::spec::Channel;
use crate::text::{Block, RichText, TextStyle};

/// The label of one row, ready to be placed.
pub(super) struct RowLabel {
    /// In data units. A label in a column has NaN for x.
    pub at: Xy<f64>,
    /// Where it stands once its row is dodged or jittered, in transformed units.
    pub moved: Xy<f64>,
    pub group: Group,
    /// The text as `plotc stats` gives it.
    pub text: String,
    pub block: Block,
}

/// Typesets the labels of one layer.
pub(super) struct LabelSetter<'a> {
    pub layer: &'a Layer<'a>,
    /// Set if each label has the colour of its row's number.
    pub ramp: Option<&'a ColorRamp>,
    /// For the labels that are numbers.
    pub format: Option<Format>,
    pub default_style: TextStyle,
}

impl LabelSetter<'_> {
    /// The labels of one panel that are not blank, in order of group and then of y.
    pub fn set(&self, facet: usize) -> Vec<RowLabel> {
        let mut labels = Vec::new();
        for series in self.layer.series(&self.layer.facets[facet]) {
            let rows = series.rows.sorted(Axis::Y);
            let mut style = self.style(series.group);
            let ramp_values = self.ramp.zip(rows.get(Channel::Color));
            for row in 0..rows.len() {
                let Some(label) = self.layer.label_of(&rows, row) else {
                    continue;
                };
                if let Some((ramp, values)) = ramp_values {
                    style.color = ramp.color(values[row]);
                }
                let text = self.formatted(label);
                let at = Xy::from_fn(|axis| rows.along(axis).get(row).copied().unwrap_or(f64::NAN));
                let symbol = self.layer.slots.symbol_place(facet, rows.table_row(row));
                labels.push(RowLabel {
                    at,
                    moved: symbol.unwrap_or_else(|| self.layer.dodged(at, series.group)),
                    group: series.group,
                    text: text.to_string(),
                    block: self.layer.theme.text.set(&text, style),
                });
            }
        }
        labels
    }

    fn formatted(&self, label: &str) -> RichText {
        if let Some(format) = &self.format
            && let Ok(value) = label.parse()
        {
            return format.apply(value);
        }
        RichText::plain(label)
    }

    fn style(&self, group: Group) -> TextStyle {
        let aesthetics = &self.layer.aesthetics;
        let theme = self.layer.theme;
        let appearance = with_fallback_color(self.layer, &aesthetics.of(group), theme.foreground);

        // A palette's colour may be too pale for text, but an explicit one is left as it is.
        let color = match aesthetics.style.color {
            Some(explicit) => explicit,
            None if aesthetics.ramp().is_some() && aesthetics.name.is_none() => theme.foreground,
            None => theme.legible(appearance.color),
        };
        TextStyle {
            color,
            size: appearance.size.unwrap_or(self.default_style.size),
            ..self.default_style
        }
    }
}
