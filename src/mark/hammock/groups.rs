//! The groups of rows that are traced through every axis, and their colours.
//!
//! A group is a number: a level of the `color` column, or with `highlight` one of [`OTHERS`] and
//! [`HIGHLIGHTED`]. With neither, every row is in group 0.

use serde_json::Value;

use crate::defaults::mark::hammock as defaults;
use crate::layer::{Group, Layer, Rows};
use crate::page::Color;
use crate::spec::Channel;

pub(super) const OTHERS: usize = 0;
pub(super) const HIGHLIGHTED: usize = 1;

/// Which group each row of one panel is in.
pub(super) struct RowGroups<'a> {
    /// The number of groups, in all panels.
    pub count: usize,
    rows: &'a Rows,
    /// The level of colour of each row of the panel.
    colors: Option<&'a [f64]>,
    /// 1 for each highlighted row of the table.
    highlight_flags: Option<&'a [f64]>,
}

impl<'a> RowGroups<'a> {
    pub fn new(rows: &'a Rows, highlight_flags: Option<&'a [f64]>, layer: &Layer<'_>) -> Self {
        let count = match layer.aesthetics.color_levels() {
            Some(scale) => scale.levels.len(),
            None if highlight_flags.is_some() => 2,
            None => 1,
        };
        RowGroups {
            count,
            rows,
            colors: rows.get(Channel::Color),
            highlight_flags,
        }
    }

    #[inline(always)]
    pub fn of(&self, row: usize) -> usize {
        if let Some(colors) = self.colors {
            return colors[row] as usize;
        }
        match self.highlight_flags {
            Some(flags) if flags[self.rows.table_row(row)] == 1.0 => HIGHLIGHTED,
            _ => OTHERS,
        }
    }
}

/// How the groups are coloured and named.
pub(super) struct Groups<'a> {
    layer: &'a Layer<'a>,
    has_highlight: bool,
}

impl<'a> Groups<'a> {
    pub fn new(layer: &'a Layer<'a>, has_highlight: bool) -> Groups<'a> {
        Groups {
            layer,
            has_highlight,
        }
    }

    /// Whether `highlight` or `color` splits the rows.
    pub fn are_shown(&self) -> bool {
        self.has_highlight || self.layer.aesthetics.color.is_some()
    }

    pub fn is_highlighted(&self, group: usize) -> bool {
        self.has_highlight && group == HIGHLIGHTED
    }

    pub fn color(&self, group: usize) -> Color {
        let aesthetics = &self.layer.aesthetics;
        if self.is_highlighted(group) {
            aesthetics.style.color.unwrap_or(self.layer.theme.accent())
        } else if self.has_highlight {
            self.gray()
        } else {
            aesthetics.of(self.layer_group(group)).color
        }
    }

    /// The colour of what stands for all groups together, as a box or the middle of a bar does.
    pub fn overall_color(&self) -> Color {
        if self.are_shown() {
            self.gray()
        } else {
            self.color(0)
        }
    }

    /// A group as `plotc stats` gives it.
    pub fn json(&self, group: usize) -> Value {
        if self.has_highlight {
            Value::Bool(group == HIGHLIGHTED)
        } else {
            self.layer.aesthetics.group_json(self.layer_group(group))
        }
    }

    fn gray(&self) -> Color {
        self.layer.theme.tone(defaults::connector::NEUTRAL_TONE)
    }

    /// A group as the layer's aesthetics know it.
    fn layer_group(&self, group: usize) -> Group {
        match self.layer.aesthetics.color {
            Some(_) => Group::of_color(Some(group)),
            None => Group::default(),
        }
    }
}
