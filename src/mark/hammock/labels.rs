//! The labels that an axis asks for, typeset but not yet placed. They are the same in every panel,
//! and each panel's descriptor draws those that it has rows and room for.

use std::sync::Arc;

use super::PreparedHammock;
use super::axis::{AxisScale, HammockAxis, Position};
use super::numbers::NumberScale;
use crate::defaults::mark::hammock::label as defaults;
use crate::page::Pt;
use crate::scale::{DomainRequest, Ends, Limits, PositionScale};
use crate::text::{Block, RichText};
use crate::theme::Theme;

pub(super) struct AxisLabel {
    /// The category that it names, or `None` for a tick at a round number.
    pub category: Option<usize>,
    pub position: Position,
    pub text: Block,
}

/// The labels of the axis at `index`, which is about `height` high. Levels wrap at `wrap_width`.
pub(super) fn of_axis(
    plot: &PreparedHammock<'_>,
    index: usize,
    height: Pt,
    wrap_width: Pt,
) -> Vec<AxisLabel> {
    let axis = &plot.axes[index];
    let theme = plot.layer.theme;

    let mut labels = Vec::new();
    if let AxisScale::Numbers(scale) = &axis.scale
        && needs_ticks(axis, scale)
    {
        labels = tick_labels(scale, height, theme);
    } else {
        for category in 0..axis.category_count() {
            labels.push(category_label(axis, category, wrap_width, theme));
        }
    }

    let missing = axis.missing_category();
    let mut panels = plot.panels.iter();
    if panels.any(|panel| panel.axes[index].totals.contains_key(&missing)) {
        labels.push(category_label(axis, missing, wrap_width, theme));
    }
    labels
}

/// Whether an axis of numbers is labelled at round numbers, and not at each of its values.
fn needs_ticks(axis: &HammockAxis, scale: &NumberScale) -> bool {
    if scale.range.is_empty() {
        return false;
    }
    scale.is_binned()
        || scale.category_count() > defaults::MAX_VALUES
        || axis.display.is_distribution()
}

fn category_label(axis: &HammockAxis, category: usize, wrap_width: Pt, theme: &Theme) -> AxisLabel {
    let name = axis.label(category);
    let text = if axis.has_levels() {
        theme.text.wrap_loosely(&name, theme.small(), wrap_width)
    } else {
        set_on_one_line(&name, theme)
    };
    AxisLabel {
        category: Some(category),
        position: axis.position(category),
        text,
    }
}

/// Labels at the round values that an ordinary axis of this range and height would have.
fn tick_labels(scale: &NumberScale, height: Pt, theme: &Theme) -> Vec<AxisLabel> {
    let request = DomainRequest {
        range: scale.range,
        has_fractions: true,
        ..DomainRequest::default()
    };
    let ordinary = PositionScale::new(scale.axis_kind(), &request, Limits::NONE).without_margins();
    let sides = Ends {
        low: Pt::ZERO,
        high: height,
    };
    let page_scale = Arc::new(ordinary).on_page(sides, Ends::default());
    let spacing = theme.small().size * defaults::TICK_SPACING;

    let mut labels = Vec::new();
    for tick in page_scale.choose_ticks(spacing, |_| true).major {
        if scale.range.contains(tick.value) {
            labels.push(AxisLabel {
                category: None,
                position: Position::Depth(scale.depth(tick.value)),
                text: set_on_one_line(&tick.label, theme),
            });
        }
    }
    labels
}

fn set_on_one_line(text: &RichText, theme: &Theme) -> Block {
    theme.text.set(&text.on_one_line(), theme.small())
}
