//! The legends that explain a layer's channels. A mark says only how to draw one swatch.

use crate::base::number;
use crate::defaults::scale::MIN_RATIO_TO_FLOOR;
use crate::defaults::swatch as defaults;
use crate::draw::Appearance;
use crate::guide::{Legend, LegendBody, LegendEntry, LegendItem, LegendSubject};
use crate::ir::{Fragment, Paint, Shape, Stroke};
use crate::layer::{Aesthetics, ColumnLevels, Group, Layer};
use crate::page::{Path, Point, Pt, Rect, Size};
use crate::scale::{ColorRamp, Limits, SizeScale};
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
    let sizes = shown_sizes(aesthetics);
    let mut legends = Vec::new();

    // Sized symbols take the colours of a ramp of their own column, in place of its bar. A bar is
    // still needed to show where a stated domain cuts the colours off.
    let mut ramp_of_sizes = None;
    if let Some(ramp) = aesthetics.ramp() {
        let column = aesthetics.color_column.as_deref();
        if ramp.explicit == Limits::NONE && sizes_show(aesthetics, column, &ramp.title) {
            ramp_of_sizes = Some(ramp);
        } else {
            legends.push(Legend::ramp(ramp));
        }
    }

    // Channels that show one column share a legend.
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
    let mut are_sizes_explained = false;
    for (channel, title) in titles {
        if let Some(title) = title
            && let Some(shown) = aesthetics.levels(channel)
            && !explained.contains(&shown.column)
        {
            explained.push(shown.column);
            are_sizes_explained |= sizes_show(aesthetics, Some(shown.column), title);
            legends.push(of_levels(layer, channel, shown, title, &swatch));
        }
    }

    if let Some(scale) = sizes
        && !are_sizes_explained
    {
        legends.push(of_sizes(layer, scale, ramp_of_sizes, &swatch));
    }
    legends
}

/// The scale of size, unless the style overrides it.
fn shown_sizes(aesthetics: &Aesthetics) -> Option<&SizeScale> {
    match aesthetics.style.size {
        Some(_) => None,
        None => aesthetics.size.as_deref(),
    }
}

/// Whether size shows this column too, under the same title.
fn sizes_show(aesthetics: &Aesthetics, column: Option<&str>, title: &RichText) -> bool {
    aesthetics.size_column.as_deref() == column
        && shown_sizes(aesthetics).is_some_and(|sizes| sizes.title == *title)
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
        subject: None,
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

    let mut diameters = vec![defaults::BUBBLE_DIAMETER; shown.levels.len()];
    if let Some(scale) = &aesthetics.size
        && sizes_show(aesthetics, Some(shown.column), title)
    {
        for rows in &layer.facets {
            let levels = rows.get(channel).unwrap_or_default();
            let values = rows.get(Channel::Size).unwrap_or_default();
            for (level, value) in levels.iter().zip(values) {
                diameters[*level as usize] = scale.diameter(*value);
            }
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
            appearance.size.get_or_insert(diameters[level]);
        }
        entries.push(LegendEntry {
            rank: level,
            label: RichText::plain(name),
            swatch: swatch(&appearance),
        });
    }

    // Layers share swatches only if they show the same levels in the same colours.
    let colors = match channel {
        Channel::Color => aesthetics.color_levels().map(|scale| &scale.outputs),
        _ => None,
    };
    Legend {
        id: format!(
            "{} {title:?} {:?} {colors:?}",
            shown.column, shown.levels.names
        ),
        subject: Some(LegendSubject {
            column: shown.column.to_owned(),
            has_colors: colors.is_some(),
        }),
        title: title.clone(),
        body: LegendBody::Entries(entries),
    }
}

/// An entry for each of a few round values of the `size` channel, in the colours of any `ramp`.
/// Before them come zero and the values that share the least size, if the layer has such rows.
fn of_sizes(
    layer: &Layer<'_>,
    scale: &SizeScale,
    ramp: Option<&ColorRamp>,
    swatch: impl Fn(&Appearance) -> Fragment,
) -> Legend {
    const ZERO_RANK: usize = 0;
    const FLOOR_RANK: usize = 1;

    let floor = scale.floor();
    let mut samples = scale.samples();
    if scale.range.low < floor {
        samples.retain(|sample| *sample >= floor * MIN_RATIO_TO_FLOOR);
    }

    // The numbers are written alike: "5000" on its own, but "5,000" beside "10,000".
    let has_comma = |value: &f64| number::readable(*value).contains(',');
    let groups_thousands = samples.iter().any(has_comma);

    let aesthetics = &layer.aesthetics;
    let item = |prefix: &str, value: f64| {
        let numeral = number::readable(value).replace(',', "");
        let label = format!("{prefix}{}", number::typeset(&numeral, groups_thousands));
        let appearance = Appearance {
            size: Some(scale.diameter(value)),
            ..aesthetics.on_ramp(aesthetics.base(), ramp.map(|ramp| ramp.step(value)))
        };
        LegendItem::new(RichText::plain(&label), swatch(&appearance))
    };
    let mut items = vec![item("", 0.0), item("≤ ", rounded_floor(scale))];
    items.extend(samples.into_iter().map(|sample| item("", sample)));

    // Entries are taken out after the id is made, so that layers with other rows share the legend.
    let mut legend = Legend::from_items(scale.title.clone(), items);
    if let LegendBody::Entries(entries) = &mut legend.body {
        entries.retain(|entry| match entry.rank {
            ZERO_RANK => sizes(layer).any(|size| size == 0.0),
            FLOOR_RANK => sizes(layer).any(|size| size > 0.0 && size < floor),
            _ => true,
        });
    }
    legend
}

/// The values of the `size` channel in all of a layer's panels.
fn sizes(layer: &Layer<'_>) -> impl Iterator<Item = f64> {
    let panels = layer.facets.iter();
    panels.flat_map(|rows| rows.get(Channel::Size).unwrap_or_default().iter().copied())
}

/// The greatest value of the least size, to two digits, and whole if the data seem to be.
fn rounded_floor(scale: &SizeScale) -> f64 {
    let floor = number::significant(scale.floor(), 2);
    let are_whole = scale.range.low.fract() == 0.0 && scale.range.high.fract() == 0.0;
    if are_whole && floor >= 1.0 {
        floor.floor()
    } else {
        floor
    }
}
