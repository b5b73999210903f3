//! The scales of colour, shape, dash and size. They span the figure, so a group looks the same in every panel.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::bind::{BoundLayer, BoundPlot, Field, Reading, SERIES};
use super::levels::{self, Use};
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity, Span};
use crate::layer::{Aesthetics, DASHES, SHAPES};
use crate::page::{Color, Pt};
use crate::scale::{
    self, AxisKind, ColorRamp, ColorScale, DomainRequest, Gradient, Interval, LevelScale, Levels,
    SizeScale,
};
use crate::spec::{Channel, ColorSpec, LevelSpec, Markup, Named, OrderRule, Palette, PaletteName};
use crate::text::RichText;
use crate::theme::Theme;

const LEVEL_CHANNELS: [Channel; 4] = [
    Channel::Color,
    Channel::Shape,
    Channel::Dash,
    Channel::Group,
];

pub(super) struct LookBook<'a> {
    plots: &'a [BoundPlot<'a>],
    theme: &'a Theme,
    project_colors: Option<&'a Named<Named<Color>>>,
    /// By column, and by the place of the order that they follow.
    levels: BTreeMap<(String, Option<Span>), Arc<Levels>>,
}

impl<'a> LookBook<'a> {
    pub fn new(
        plots: &'a [BoundPlot<'a>],
        theme: &'a Theme,
        project_colors: Option<&'a Named<Named<Color>>>,
    ) -> LookBook<'a> {
        LookBook {
            plots,
            theme,
            project_colors,
            levels: BTreeMap::new(),
        }
    }

    /// The looks of each layer of a plot.
    pub fn aesthetics(
        &mut self,
        plot: &'a BoundPlot<'a>,
        report: &mut Report,
    ) -> Result<Vec<Aesthetics>, Reported> {
        let mut all = Vec::new();
        // Colours of the palette that the plot has given out, and the columns that have them.
        let (mut taken, mut starts) = (0, BTreeMap::new());
        for layer in &plot.layers {
            let channels = &layer.checked.channels;
            let color = layer.fields.get(&Channel::Color).map(|field| {
                let scale = self.color(
                    layer,
                    field,
                    *starts.entry(&field.name.value).or_insert(taken),
                    report,
                )?;
                if let ColorScale::Levels(scale) = &scale {
                    taken = taken.max(starts[&field.name.value] + scale.levels.len());
                }
                Ok(Arc::new(scale))
            });
            let group = layer.fields.get(&Channel::Group).map(|field| {
                (
                    field.name.value.clone(),
                    self.levels_of(layer, field, report),
                )
            });
            all.push(Aesthetics {
                color: color.transpose()?,
                shape: self.level_scale(
                    layer,
                    Channel::Shape,
                    channels.shape.as_deref(),
                    &SHAPES,
                    report,
                )?,
                dash: self.level_scale(
                    layer,
                    Channel::Dash,
                    channels.dash.as_deref(),
                    &DASHES,
                    report,
                )?,
                size: layer
                    .fields
                    .get(&Channel::Size)
                    .map(|field| Arc::new(self.size(layer, field))),
                group,
                style: layer.checked.spec.style.clone().unwrap_or_default(),
                name: layer
                    .checked
                    .spec
                    .name
                    .as_ref()
                    .map(|name| (RichText::markup(name), self.rank_of(name, |_| true))),
                variant: layer.checked.spec.name.as_ref().map_or(0, |name| {
                    self.rank_of(name, |other| look_alike(layer, other))
                }),
                ink: self.theme.ink,
            });
        }
        self.choose_inks(&mut all, taken);
        Ok(all)
    }

    /// Named layers take colours of their own. Beside coloured groups, the rest are neutral.
    fn choose_inks(&self, layers: &mut [Aesthetics], taken: usize) {
        let has_colors = layers.iter().any(|aesthetics| aesthetics.color.is_some());
        let named = layers
            .iter()
            .filter(|aesthetics| aesthetics.name.is_some() && aesthetics.color.is_none())
            .count();
        let has_unnamed = layers.iter().any(|aesthetics| aesthetics.name.is_none());
        for aesthetics in layers {
            aesthetics.ink = match &aesthetics.name {
                Some((_, rank)) if named > 1 || !has_colors => {
                    let index = taken + rank + usize::from(has_unnamed && !has_colors);
                    palette_colors(&self.theme.palette, index + 1)[index]
                }
                _ if has_colors => self.theme.tone(0.85),
                _ => self.theme.ink,
            };
        }
    }

    fn layers(&self) -> impl Iterator<Item = &'a BoundLayer<'a>> + use<'a> {
        self.plots.iter().flat_map(|plot| &plot.layers)
    }

    fn rank_of(&self, name: &Markup, counts: impl Fn(&BoundLayer<'_>) -> bool) -> usize {
        let mut names: Vec<&str> = Vec::new();
        for known in self
            .layers()
            .filter(|layer| counts(layer))
            .filter_map(|layer| layer.checked.spec.name.as_ref())
        {
            names.extend((!names.contains(&known.as_str())).then_some(known.as_str()));
        }
        names
            .iter()
            .position(|known| *known == name.as_str())
            .unwrap_or(0)
    }

    /// Every use of a column by one of some channels, each layer's once.
    fn uses(&self, column: &str, channels: &[Channel]) -> Vec<Use<'a>> {
        let field = |layer: &'a BoundLayer<'a>| {
            channels
                .iter()
                .filter_map(|channel| layer.fields.get(channel))
                .find(|field| field.name.value == column)
        };
        self.layers()
            .filter_map(|layer| Some((layer, field(layer)?)))
            .collect()
    }

    fn levels_of(
        &mut self,
        layer: &'a BoundLayer<'a>,
        field: &Field,
        report: &mut Report,
    ) -> Arc<Levels> {
        let shows_it = |channel: &&Channel| {
            layer
                .fields
                .get(channel)
                .is_some_and(|own| own.name.value == field.name.value)
        };
        let own = LEVEL_CHANNELS
            .iter()
            .filter(shows_it)
            .find_map(|channel| layer.checked.channels.order(*channel));
        let explicit = own.or_else(|| levels::stated_order(self.plots, &field.name));
        let uses = self.uses(&field.name, &LEVEL_CHANNELS);
        let key = (field.name.value.clone(), explicit.map(|order| order.span));
        Arc::clone(self.levels.entry(key).or_insert_with(|| {
            Arc::new(levels::ordered(&uses, explicit, OrderRule::Natural, report))
        }))
    }

    /// A scale that gives levels the `usual` looks in turn, but for those that `values` names.
    fn assigned<T: Copy>(
        &mut self,
        (layer, field): Use<'a>,
        label: Option<&Markup>,
        values: Option<&Named<T>>,
        default: impl Fn(usize) -> Vec<T>,
        report: &mut Report,
    ) -> Result<LevelScale<T>, Reported> {
        let levels = self.levels_of(layer, field, report);
        levels::check_count(&levels, &[(layer, field)], report)?;
        let mut aesthetics: Vec<T> = default(levels.len())
            .into_iter()
            .cycle()
            .take(levels.len())
            .collect();
        for (name, appearance) in values.iter().flat_map(|values| &values.0) {
            match levels.find(name) {
                Some(level) => aesthetics[level] = *appearance,
                None if levels::census(&self.uses(&field.name, &LEVEL_CHANNELS), false)
                    .knows(name) => {}
                None => report.add(levels.unknown(Severity::Warning, name)),
            }
        }
        Ok(LevelScale {
            column: field.name.value.clone(),
            title: title(label, field),
            variants: (0..levels.len()).collect(),
            is_chosen: values.is_some(),
            levels,
            outputs: aesthetics,
        })
    }

    fn level_scale<T: Copy>(
        &mut self,
        layer: &'a BoundLayer<'a>,
        channel: Channel,
        spec: Option<&LevelSpec<T>>,
        default: &[T],
        report: &mut Report,
    ) -> Result<Option<Arc<LevelScale<T>>>, Reported> {
        let Some(field) = layer.fields.get(&channel) else {
            return Ok(None);
        };
        let values = spec.and_then(|spec| spec.values.as_ref());
        let scale = self.assigned(
            (layer, field),
            spec.and_then(|spec| spec.label.as_ref()),
            values,
            |_| default.to_vec(),
            report,
        )?;
        if scale.levels.len() > default.len() && values.is_none() {
            let message = format!(
                "{} has {} levels, so some share one of the {} looks of `{}`",
                quoted(&field.name),
                scale.levels.len(),
                default.len(),
                channel.name()
            );
            report.add(
                Problem::warning(Code::ManyLevels, message)
                    .at(field.name.span)
                    .help("use `facet`, or `group` if they need no key"),
            );
        }
        Ok(Some(Arc::new(scale)))
    }

    /// `start` is the first colour of the theme's palette that no other column has.
    fn color(
        &mut self,
        layer: &'a BoundLayer<'a>,
        field: &'a Field,
        start: usize,
        report: &mut Report,
    ) -> Result<ColorScale, Reported> {
        let spec = layer
            .checked
            .channels
            .color
            .as_deref()
            .cloned()
            .unwrap_or_default();
        if field.levels().is_none() {
            return report.take(self.ramp(field, &spec)).map(ColorScale::Ramp);
        }
        let (palette, start) = spec
            .palette
            .as_ref()
            .map_or((&self.theme.palette, start), |palette| (&palette.value, 0));
        let default = |count: usize| {
            let mut colors = palette_colors(palette, start + count).split_off(start);
            if spec.reverse == Some(true) {
                colors.reverse();
            }
            colors
        };
        let mut scale = self.assigned(
            (layer, field),
            spec.label.as_ref(),
            spec.values.as_deref(),
            default,
            report,
        )?;
        scale.is_chosen |= matches!(spec.palette.as_deref(), Some(Palette::List(_)));
        if let Some(fixed) = self
            .project_colors
            .and_then(|colors| colors.get(&field.name))
            .filter(|_| spec.palette.is_none() && !self.theme.is_gray)
        {
            follow_project(&mut scale, fixed, spec.values.as_deref(), palette);
        }
        let stock = scale::categorical(palette, scale.levels.len()).len();
        if scale.levels.len() > stock && spec.values.is_none() {
            let message = format!(
                "{} has {} levels and the palette {stock} colours, so some look alike",
                quoted(&field.name),
                scale.levels.len()
            );
            report.add(
                Problem::note(Code::ManyLevels, message)
                    .at(field.name.span)
                    .help("use `facet`, or `group` if they need no key"),
            );
        }
        Ok(ColorScale::Levels(scale))
    }

    fn range_of(&self, field: &Field, channel: Channel) -> Interval {
        let range = |(layer, field): Use<'_>| {
            Interval::of(
                layer
                    .selection
                    .rows()
                    .filter_map(|row| field.column.numbers().get(row).copied()),
            )
        };
        self.uses(&field.name, &[channel])
            .into_iter()
            .map(range)
            .fold(Interval::default(), Interval::union)
    }

    fn ramp(&self, field: &Field, spec: &ColorSpec) -> Result<ColorRamp, Problem> {
        let kind = match field.reading {
            Reading::Values(transform) if field.kind() == Kind::Number => {
                AxisKind::Number(transform)
            }
            _ => AxisKind::Date,
        };
        let request = DomainRequest {
            range: self.range_of(field, Channel::Color),
            ..DomainRequest::of(field.column.numbers(), &kind)
        };
        let (explicit, is_reversed) = kind.read_domain(spec.domain.as_ref())?;
        let gradient = match (&spec.palette, &spec.center) {
            (Some(palette), _) => Gradient::new(palette),
            (None, Some(_)) if !self.theme.is_gray => Gradient::named(PaletteName::BlueRed),
            _ => self.theme.sequential(),
        };
        let gradient = if is_reversed != (spec.reverse == Some(true)) {
            gradient.reversed()
        } else {
            gradient
        };
        let center = spec
            .center
            .as_ref()
            .map(|center| {
                kind.read(center)
                    .map(|center| kind.transform().forward(center))
            })
            .transpose()?;
        Ok(ColorRamp {
            center,
            ..ColorRamp::new(
                title(spec.label.as_ref(), field),
                kind,
                &request,
                explicit,
                gradient,
            )
        })
    }

    fn size(&self, layer: &BoundLayer<'_>, field: &Field) -> SizeScale {
        let spec = layer.checked.channels.size.as_deref();
        let rows = self
            .uses(&field.name, &[Channel::Size])
            .iter()
            .map(|(layer, _)| layer.selection.length)
            .max()
            .unwrap_or(0);
        let default = Pt([(60, 18.0), (250, 12.0), (2_000, 8.0)]
            .into_iter()
            .find(|(most, _)| rows < *most)
            .map_or(5.0, |(_, size)| size));
        let largest = spec
            .and_then(|spec| spec.largest)
            .map_or(default, |largest| largest.0);
        SizeScale {
            title: title(spec.and_then(|spec| spec.label.as_ref()), field),
            range: self.range_of(field, Channel::Size),
            largest,
        }
    }
}

/// Gives levels the project's colours, and the shapes and dashes that go with them. The rest get colours that it does not use.
fn follow_project(
    scale: &mut LevelScale<Color>,
    fixed: &Named<Color>,
    explicit: Option<&Named<Color>>,
    palette: &Palette,
) {
    let place = |named: &Named<Color>, level: usize| {
        named
            .0
            .iter()
            .position(|(name, _)| scale.levels.find(name) == Some(level))
    };
    let free = palette_colors(palette, fixed.0.len() + scale.outputs.len())
        .into_iter()
        .filter(|color| fixed.0.iter().all(|(_, used)| used != color));
    let mut spare = (fixed.0.len()..).zip(free);
    for level in 0..scale.outputs.len() {
        let (variant, color) = place(fixed, level)
            .map(|place| (place, fixed.0[place].1))
            .or_else(|| spare.next())
            .unwrap_or((level, scale.outputs[level]));
        scale.variants[level] = variant;
        if explicit.is_none_or(|explicit| place(explicit, level).is_none()) {
            scale.outputs[level] = color;
        }
    }
    scale.is_chosen = true;
}

/// Whether two layers both draw lines, or both symbols, in colours that were chosen for them.
fn look_alike(one: &BoundLayer<'_>, other: &BoundLayer<'_>) -> bool {
    let has = |layer: &BoundLayer<'_>, key: &str| layer.checked.definition.style.contains(&key);
    let is_colored = other
        .checked
        .spec
        .style
        .as_ref()
        .is_some_and(|style| style.color.is_some());
    !is_colored
        && ["dash", "shape"]
            .iter()
            .any(|key| has(one, key) && has(other, key))
}

fn title(label: Option<&Markup>, field: &Field) -> RichText {
    let is_folded = field.name.value == SERIES && field.column.has_level_order;
    label.map_or_else(
        || RichText::plain(if is_folded { "" } else { &field.name }),
        |label| RichText::markup(label),
    )
}

/// `count` colours. Past the palette's end come darker and then paler forms of it.
fn palette_colors(palette: &Palette, count: usize) -> Vec<Color> {
    let stock = scale::categorical(palette, count);
    let shaded = |index: usize| match (stock[index % stock.len()], index / stock.len() % 3) {
        (color, 0) => color,
        (color, 1) if color.luminance() > 0.08 => color.mixed(Color::BLACK, 0.45),
        (color, round) => color.mixed(Color::WHITE, if round == 1 { 0.3 } else { 0.5 }),
    };
    (0..count).map(shaded).collect()
}
