//! Whether a column's colours stand for groups, or for values on a ramp.

use std::collections::{BTreeMap, BTreeSet};

use crate::compile::bind::{BoundLayer, BoundPlot, Field};
use crate::compile::check::CheckedLayer;
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::layer::ColorUse;
use crate::scale::Transform;
use crate::spec::{Channel, ColorSpec};

/// A mark that has no ramp of its own takes more for groups, such as the years of a study.
const MAX_FOLLOWED_GROUPS: usize = 24;

/// The columns whose colours are groups. All layers take a column the same way, or their
/// colours would disagree.
pub(super) struct DiscreteColors<'a>(BTreeSet<&'a str>);

impl<'a> DiscreteColors<'a> {
    /// Finds those columns, and reports any option of a ramp that the spec gives one of them.
    pub fn find(plots: &'a [BoundPlot<'_>], report: &mut Report) -> DiscreteColors<'a> {
        let layers = || plots.iter().flat_map(|plot| &plot.layers);
        let mut votes: BTreeMap<&str, Vote> = BTreeMap::new();
        for layer in layers() {
            if let Some(field) = layer.fields.get(Channel::Color) {
                let vote = Vote::of(layer, field);
                let strongest = votes.entry(field.name.as_str()).or_insert(vote);
                *strongest = vote.max(*strongest);
            }
        }
        votes.retain(|_, vote| vote.is_for_groups());
        let columns: BTreeSet<&str> = votes.into_keys().collect();

        for layer in layers() {
            if let Some(field) = layer.fields.get(Channel::Color)
                && columns.contains(field.name.as_str())
                && let Some(Spanned { value: key, span }) =
                    color_spec(layer).and_then(ColorSpec::continuous_option)
            {
                let column = quoted(&field.name);
                let message =
                    format!("`{key}` is for a ramp of colours, but {column} is shown as groups");
                let help = "remove it; `values` gives each level its colour";
                report.add(
                    Problem::error(Code::UnusedOption, message)
                        .at(span)
                        .help(help),
                );
            }
        }
        DiscreteColors(columns)
    }

    pub fn contains(&self, field: &Field) -> bool {
        self.0.contains(field.name.as_str())
    }
}

/// How a layer's ramp spaces its values.
pub(in crate::compile) fn ramp_transform(layer: &CheckedLayer) -> Transform {
    let spec = layer.channels.color.as_deref();
    let scale = spec.and_then(|spec| spec.scale.as_ref());
    Transform::new(scale.map(|scale| scale.value), None, None)
}

fn color_spec<'a>(layer: &BoundLayer<'a>) -> Option<&'a ColorSpec> {
    layer.checked.channels.color.as_deref()
}

/// What one layer would make of its colour column. The last of these that any layer has decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Vote {
    /// The mark draws groups, but has none if another layer shows a ramp.
    AcceptsGroups,
    /// The numbers seem to be measurements.
    LooksContinuous,
    /// The numbers seem to be the names of groups.
    LooksDiscrete,
    NeedsRamp,
    NeedsGroups,
}

impl Vote {
    /// The mark and the spec decide if they can, and else the values do.
    fn of(layer: &BoundLayer<'_>, field: &Field) -> Vote {
        let spec = color_spec(layer);
        let names_levels = spec.is_some_and(|spec| spec.values.is_some() || spec.order.is_some());
        if field.kind() == Kind::Text || names_levels {
            return Vote::NeedsGroups;
        }

        let asks_for_ramp =
            spec.is_some_and(|spec| spec.r#type.is_some() || spec.continuous_option().is_some());
        match layer.plan.color {
            ColorUse::Levels | ColorUse::OfAxis(_) => Vote::NeedsGroups,
            ColorUse::Ramp => Vote::NeedsRamp,
            ColorUse::Either if asks_for_ramp => Vote::NeedsRamp,
            ColorUse::Either if field.looks_like_groups(Field::MAX_NUMERIC_GROUPS) => {
                Vote::LooksDiscrete
            }
            ColorUse::Either => Vote::LooksContinuous,
            ColorUse::Follows if field.looks_like_groups(MAX_FOLLOWED_GROUPS) => {
                Vote::LooksDiscrete
            }
            ColorUse::Follows => Vote::AcceptsGroups,
        }
    }

    fn is_for_groups(self) -> bool {
        !matches!(self, Vote::LooksContinuous | Vote::NeedsRamp)
    }
}
