//! The colour scale of a layer: a colour for each level, or a ramp.

use super::catalog::{ColumnCatalog, title};
use crate::compile::classify::{ScaleKind, ramp_transform};
use crate::compile::resolve::levels::FieldUse;
use crate::data::Kind;
use crate::defaults::palette as defaults;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::layer::ColorUse;
use crate::page::Color;
use crate::scale::{
    self, AxisKind, ColorRamp, ColorScale, DomainRequest, Gradient, Interval, LevelScale, Transform,
};
use crate::spec::{Channel, ColorSpec, Named, Palette, PaletteName};
use crate::theme::Theme;

/// Where colours come from when a layer does not state them.
pub(super) struct ColorScales<'a> {
    pub theme: &'a Theme,
    /// By column and level.
    pub project_colors: Option<&'a Named<Named<Color>>>,
}

impl<'a> ColorScales<'a> {
    /// `first` is the first colour of the theme's palette that no other column has.
    pub fn scale(
        &self,
        shown: FieldUse<'a>,
        first: usize,
        catalog: &mut ColumnCatalog<'a>,
        report: &mut Report,
    ) -> Result<ColorScale, Reported> {
        let spec = shown
            .layer
            .checked
            .channels
            .color
            .as_deref()
            .cloned()
            .unwrap_or_default();
        let kind = match shown.field.scale {
            ScaleKind::Discrete(_) => {
                return self
                    .discrete(shown, &spec, first, catalog, report)
                    .map(ColorScale::Levels);
            }
            ScaleKind::Continuous(_) if shown.field.kind() == Kind::Number => {
                AxisKind::Number(ramp_transform(shown.layer.checked))
            }
            ScaleKind::Continuous(_) => AxisKind::Date,
        };
        let ramp = report.catch(self.ramp(shown, kind, &spec, catalog))?;

        // Only a mark that sums up its colours knows which values it shows, so it has the word.
        let plan = shown.layer.plan;
        let colors_each_row =
            plan.color == ColorUse::Either && !plan.summarized.contains(&Channel::Color);
        if colors_each_row && let Some(note) = ramp.out_of_view_note() {
            report.add(note);
        }
        Ok(ColorScale::Ramp(ramp))
    }

    fn discrete(
        &self,
        shown: FieldUse<'a>,
        spec: &ColorSpec,
        first: usize,
        catalog: &mut ColumnCatalog<'a>,
        report: &mut Report,
    ) -> Result<LevelScale<Color>, Reported> {
        let column = &shown.field.name;
        let (palette, first) = match &spec.palette {
            Some(own) => (&own.value, 0),
            None => (&self.theme.palette, first),
        };
        let default_colors = |count: usize| {
            let mut colors = palette_colors(palette, first + count).split_off(first);
            if spec.reverse == Some(true) {
                colors.reverse();
            }
            colors
        };
        let explicit = spec.values.as_deref();
        let mut scale =
            catalog.discrete_scale(shown, spec.label.as_ref(), explicit, default_colors, report)?;
        scale.is_chosen |= matches!(spec.palette.as_deref(), Some(Palette::List(_)));

        let heeds_project = spec.palette.is_none() && !self.theme.is_gray;
        if heeds_project
            && let Some(project) = self.project_colors.and_then(|colors| colors.get(column))
        {
            follow_project(&mut scale, project, explicit, palette);
        }

        let levels = scale.levels.len();
        let available = scale::categorical(palette, levels).len();
        if levels > available && spec.values.is_none() {
            let message = format!(
                "{} has {levels} levels and the palette {available} colours, so some look alike",
                quoted(column)
            );
            let help = "use `facet`, or `group` if they need no key";
            report.add(
                Problem::note(Code::ManyLevels, message)
                    .at(column.span)
                    .help(help),
            );
        }
        Ok(scale)
    }

    fn ramp(
        &self,
        FieldUse { layer, field }: FieldUse<'_>,
        kind: AxisKind,
        spec: &ColorSpec,
        catalog: &ColumnCatalog<'_>,
    ) -> Result<ColorRamp, Problem> {
        // A mark that pools the rows of a ramp colours none of them.
        let mut uses = catalog.uses(&field.name, &[Channel::Color]);
        uses.retain(|other| other.layer.plan.color != ColorUse::Follows);

        let mut range = accepted_range(&uses, Transform::Linear);
        let mut off_scale = None;
        if !range.is_empty() && !kind.transform().accepts(range.low) {
            off_scale = Some(range.low);
            range = accepted_range(&uses, kind.transform());
        }
        let request = DomainRequest {
            range,
            off_scale,
            ..DomainRequest::of(field.column.numbers(), &kind)
        };
        let domain = kind.read_domain(spec.domain.as_ref())?;
        let center = match &spec.center {
            Some(center) => Some(kind.read_transformed(center)?),
            None => None,
        };

        let mut gradient = match &spec.palette {
            Some(palette) => Gradient::new(palette),
            // A centre calls for a diverging palette.
            None if center.is_some() && !self.theme.is_gray => {
                Gradient::named(PaletteName::BlueRed)
            }
            None => self.theme.sequential(),
        };
        if domain.is_reversed != (spec.reverse == Some(true)) {
            gradient = gradient.reversed();
        }

        let title = title(spec.label.as_ref(), field);
        let mark = layer.checked.definition.name;
        let is_shared = uses
            .iter()
            .any(|other| other.layer.checked.definition.name != mark);
        Ok(ColorRamp {
            center,
            domain_span: spec.domain.as_ref().map(|domain| domain.span),
            is_shared,
            ..ColorRamp::new(title, kind, &request, domain.limits, gradient)
        })
    }
}

/// The range of a column in the drawn rows of some layers, less what a `transform` cannot show.
fn accepted_range(uses: &[FieldUse<'_>], transform: Transform) -> Interval {
    let mut range = Interval::default();
    for FieldUse { layer, field } in uses {
        let numbers = field.column.numbers();
        let drawn = layer.selection.rows().filter_map(|row| numbers.get(row));
        let accepted = drawn.copied().filter(|value| transform.accepts(*value));
        range = range.union(Interval::of(accepted));
    }
    range
}

/// Gives each level the colour that the `project` has for it, unless the spec has an `explicit`
/// one, and the shape and dash of its place in the project's list. Other levels get colours that
/// the project does not use.
fn follow_project(
    scale: &mut LevelScale<Color>,
    project: &Named<Color>,
    explicit: Option<&Named<Color>>,
    palette: &Palette,
) {
    let place_in = |named: &Named<Color>, level: usize| {
        named
            .0
            .iter()
            .position(|(name, _)| scale.levels.find(name) == Some(level))
    };
    let project_colors: Vec<Color> = project.0.iter().map(|(_, color)| *color).collect();
    let candidates = palette_colors(palette, project_colors.len() + scale.outputs.len());
    let spare_colors = candidates
        .into_iter()
        .filter(|color| !project_colors.contains(color));
    let mut spares = (project_colors.len()..).zip(spare_colors);

    for level in 0..scale.outputs.len() {
        let (variant, color) = match place_in(project, level) {
            Some(place) => (place, project_colors[place]),
            None => spares.next().unwrap_or((level, scale.outputs[level])),
        };
        scale.variants[level] = variant;
        if explicit.is_none_or(|explicit| place_in(explicit, level).is_none()) {
            scale.outputs[level] = color;
        }
    }
    scale.is_chosen = true;
}

/// The first `count` colours of a palette. Past its end come darker and then paler forms of it.
pub(super) fn palette_colors(palette: &Palette, count: usize) -> Vec<Color> {
    let stock = scale::categorical(palette, count);
    let mut colors = Vec::with_capacity(count);
    for index in 0..count {
        let color = stock[index % stock.len()];
        let round = index / stock.len() % 3;
        colors.push(match round {
            0 => color,
            1 if color.luminance() > defaults::MIN_LUMINANCE_TO_DARKEN => {
                color.mixed(Color::BLACK, defaults::SECOND_ROUND_SHADE)
            }
            1 => color.mixed(Color::WHITE, defaults::SECOND_ROUND_TINT),
            _ => color.mixed(Color::WHITE, defaults::THIRD_ROUND_TINT),
        });
    }
    colors
}
