//! The legends that explain a layer's channels. A mark says only how to draw one swatch.

use crate::base::number;
use crate::defaults::swatch as defaults;
use crate::draw::Appearance;
use crate::guide::{Legend, LegendBody, LegendEntry, LegendItem};
use crate::ir::{Fragment, Paint, Shape, Stroke};
use crate::layer::{ColumnLevels, Group, Layer};
use crate::page::{Path, Point, Pt, Rect, Size};
use crate::scale::SizeScale;
use crate::spec::Channel;
use crate::text::RichText;

/// The swatch of a mark that draws filled shapes.
pub(crate) fn patch_swatch(paint: Paint) -> Fragment {
    let size = Size::new(defaults::PATCH_WIDTH, defaults::PATCH_HEIGHT);
    Fragment::of([Shape::new(
        Path::rect(Rect::around(Point::ORIGIN, size)),
        paint,
    )])
}

/// The swatch of a mark that draws lines.
pub(crate) fn line_swatch(stroke: Stroke) -> Fragment {
    let right = Point::new(defaults::LINE_HALF_LENGTH, Pt::ZERO);
    Fragment::of([Shape::new(Path::line(right * -1.0, right), stroke)])
}

/// All that a layer needs explained: its channels, and its name.
pub(crate) fn of_layer(layer: &Layer<'_>, swatch: impl Fn(&Appearance) -> Fragment) -> Vec<Legend> {
    let mut legends = of_channels(layer, &swatch);
    legends.extend(of_name(layer, swatch(&layer.aesthetics.base())));
    legends
}

/// A legend for each column that colour, shape, dash or size shows.
pub(crate) fn of_channels(
    layer: &Layer<'_>,
    swatch: impl Fn(&Appearance) -> Fragment,
) -> Vec<Legend> {
    let aesthetics = &layer.aesthetics;
    let mut legends = Vec::new();
    if let Some(ramp) = aesthetics.ramp() {
        legends.push(Legend::ramp(ramp));
    }

    // Channels that show one column share a legend, under the title of the first.
    let titles = [
        (
            Channel::Color,
            aesthetics.color_levels().map(|scale| &scale.title),
        ),
        (
            Channel::Shape,
            aesthetics.shape.as_ref().map(|scale| &scale.title),
        ),
        (
            Channel::Dash,
            aesthetics.dash.as_ref().map(|scale| &scale.title),
        ),
    ];
    let mut explained = Vec::new();
    for (channel, title) in titles {
        if let Some(title) = title
            && let Some(shown) = aesthetics.levels(channel)
            && !explained.contains(&shown.column)
        {
            explained.push(shown.column);
            legends.push(of_levels(layer, channel, shown, title, &swatch));
        }
    }

    if let Some(scale) = &aesthetics.size
        && aesthetics.style.size.is_none()
    {
        legends.push(of_sizes(scale, aesthetics.base(), &swatch));
    }
    legends
}

/// The layer's entry in the legend of the named layers, if it has a name.
pub(crate) fn of_name(layer: &Layer<'_>, swatch: Fragment) -> Option<Legend> {
    let name = layer.aesthetics.name.as_ref()?;
    let entry = LegendEntry {
        rank: name.rank,
        label: name.label.clone(),
        swatch,
    };
    Some(Legend {
        id: "layers".to_owned(),
        title: RichText::default(),
        body: LegendBody::Entries(vec![entry]),
    })
}

/// The title of a legend that a mark makes itself: the layer's name, or else the `default`.
pub(crate) fn title(layer: &Layer<'_>, default: &str) -> RichText {
    match &layer.aesthetics.name {
        Some(name) => name.label.clone(),
        None => RichText::plain(default),
    }
}

/// An entry for each level of a channel that the layer's rows have.
fn of_levels(
    layer: &Layer<'_>,
    channel: Channel,
    shown: ColumnLevels<'_>,
    title: &RichText,
    swatch: impl Fn(&Appearance) -> Fragment,
) -> Legend {
    let aesthetics = &layer.aesthetics;
    let mut is_used = vec![false; shown.levels.len()];
    for rows in &layer.facets {
        for level in rows.get(channel).unwrap_or_default() {
            is_used[*level as usize] = true;
        }
    }

    // An entry shows its level on every channel that has the same column.
    let has_column = |other: Channel| {
        aesthetics
            .levels(other)
            .is_some_and(|own| own.column == shown.column)
    };
    let mut entries = Vec::new();
    for (level, name) in shown.levels.names.iter().enumerate() {
        if !is_used[level] {
            continue;
        }
        let group = Group::from_fn(|other| has_column(other).then_some(level));
        let mut appearance = aesthetics.of(group);
        if aesthetics.size.is_some() {
            appearance.size.get_or_insert(defaults::BUBBLE_DIAMETER);
        }
        entries.push(LegendEntry {
            rank: level,
            label: RichText::plain(name),
            swatch: swatch(&appearance),
        });
    }

    // Layers share a legend only if they show the same column in the same colours.
    let colors = match channel {
        Channel::Color => aesthetics.color_levels().map(|scale| &scale.outputs),
        _ => None,
    };
    Legend {
        id: format!("{} {colors:?}", shown.column),
        title: title.clone(),
        body: LegendBody::Entries(entries),
    }
}

/// An entry for each of a few round values of the `size` channel.
fn of_sizes(
    scale: &SizeScale,
    base: Appearance,
    swatch: impl Fn(&Appearance) -> Fragment,
) -> Legend {
    let mut entries = Vec::new();
    for value in scale.samples() {
        let appearance = Appearance {
            size: Some(scale.diameter(value)),
            ..base
        };
        entries.push(LegendItem::new(
            RichText::plain(&number::readable(value)),
            swatch(&appearance),
        ));
    }
    Legend::from_items(scale.title.clone(), entries)
}
