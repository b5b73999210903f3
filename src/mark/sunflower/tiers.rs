//! Which counts get which sunflowers, and how many observations a petal stands for.
//!
//! A tier is one type of sunflower. Section 2 of the paper has two, light and dark, and section 3
//! suggests darker ones for a wider range of densities.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Sunflower;
use super::flower::{FlowerStyle, MAX_PETALS};
use crate::base::number;
use crate::diagnostic::{Code, Problem};
use crate::spec::Count;

/// The indices of the paper's two tiers. Any darker ones follow them.
pub(super) const LIGHT: usize = 0;
pub(super) const DARK: usize = 1;

/// A tier of flowers darker than `dark`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(rename = "SunflowerTier")]
pub(super) struct TierSpec {
    /// The least count in the tier.
    from: Count,
    /// How many rows a petal stands for; by default a fourteenth of the tier's greatest count.
    petal_weight: Option<Count>,
    /// The look of its flowers.
    style: Option<FlowerStyle>,
}

/// Fails unless the tiers start at rising counts.
pub(super) fn check(options: &Sunflower) -> Result<(), Problem> {
    let light = options.light();
    let dark = options.dark();
    if light > dark
        && let Some(threshold) = options.light.as_ref().or(options.dark.as_ref())
    {
        let message = format!("`light` is {light}, which is above `dark`, {dark}");
        return Err(Problem::error(Code::ConflictingOptions, message)
            .at(threshold.span)
            .help("light flowers are for counts from `light` up to `dark`"));
    }

    let mut previous = dark;
    for tier in options.tiers.as_deref().unwrap_or_default() {
        let from = tier.from.0 as f64;
        if from <= previous {
            let message = "this tier does not start above the one before";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(tier.span)
                .help("list tiers in rising order, all above `dark`"));
        }
        previous = from;
    }
    Ok(())
}

/// One type of sunflower.
#[derive(Clone, Debug)]
pub(super) struct Tier {
    /// The least count in the tier: l for light sunflowers, and d for dark ones.
    pub from: f64,
    /// k: the number of observations that a petal stands for.
    pub petal_weight: f64,
    pub style: FlowerStyle,
}

/// The sunflower of one bin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flower {
    /// The index of its tier.
    pub tier: usize,
    pub petals: usize,
}

/// The light tier, the dark one, and any darker ones, in that order.
pub(super) struct Tiers(pub Vec<Tier>);

impl Tiers {
    /// The tiers of a plot whose fullest bin holds `max_count`.
    pub fn new(options: &Sunflower, max_count: f64) -> Tiers {
        let mut tiers = vec![Tier {
            from: options.light(),
            petal_weight: 1.0,
            style: options.light_style.clone().unwrap_or_default(),
        }];

        // If one dark petal stood for more than d, a wide range of counts would all be dots.
        let is_automatic = options.tiers.is_none() && options.petal_weight.is_none();
        if is_automatic && default_petal_weight(max_count) > options.dark() {
            tiers.extend(tenfold_tiers(options, max_count));
        } else {
            tiers.extend(explicit_tiers(options, max_count));
        }
        Tiers(tiers)
    }

    /// The sunflower of a bin, unless it has fewer than l observations and shows them as points.
    pub fn flower_of(&self, count: f64) -> Option<Flower> {
        let tier = self.0.iter().rposition(|tier| count >= tier.from)?;
        // A sunflower with p petals represents between pk − k/2 and pk + k/2 observations.
        let k = self.0[tier].petal_weight;
        let petals = (count / k + 0.5).floor().max(1.0) as usize;
        Some(Flower { tier, petals })
    }
}

/// The least whole k with which `max_count` has no more than [`MAX_PETALS`].
fn default_petal_weight(max_count: f64) -> f64 {
    (max_count / MAX_PETALS).ceil().max(1.0)
}

/// The dark tier, and the darker ones that the spec lists.
fn explicit_tiers(options: &Sunflower, max_count: f64) -> Vec<Tier> {
    let dark = TierSpec {
        from: Count(options.dark() as usize),
        petal_weight: options.petal_weight,
        style: options.dark_style.clone(),
    };
    let mut specs = vec![&dark];
    for darker in options.tiers.as_deref().unwrap_or_default() {
        specs.push(&darker.0);
    }

    let mut tiers = Vec::new();
    for (index, spec) in specs.iter().enumerate() {
        let max_in_tier = match specs.get(index + 1) {
            Some(next) => next.from.0 as f64 - 1.0,
            None => max_count,
        };
        let petal_weight = match spec.petal_weight {
            Some(weight) => weight.0 as f64,
            None => default_petal_weight(max_in_tier),
        };
        tiers.push(Tier {
            from: spec.from.0 as f64,
            petal_weight,
            style: spec.style.clone().unwrap_or_default(),
        });
    }
    tiers
}

/// The dark tier, and as many darker ones as reach `max_count`. Their petal weights are round and
/// rise tenfold, and each starts where the one before would have too many petals.
fn tenfold_tiers(options: &Sunflower, max_count: f64) -> Vec<Tier> {
    let dark = options.dark();
    let mut from = dark;
    let mut petal_weight = round_numbers_near(dark)
        .rfind(|&weight| weight <= dark)
        .unwrap_or(1.0);
    // The last tier needs only enough weight to reach the fullest bin.
    let enough = round_numbers_near(max_count / MAX_PETALS)
        .find(|weight| weight * MAX_PETALS > max_count)
        .unwrap_or(f64::INFINITY);

    let mut tiers = Vec::new();
    while max_count >= from {
        petal_weight = petal_weight.min(enough);
        let style = match &options.dark_style {
            Some(style) if tiers.is_empty() => style.clone(),
            _ => FlowerStyle::default(),
        };
        tiers.push(Tier {
            from,
            petal_weight,
            style,
        });
        from = petal_weight * MAX_PETALS;
        petal_weight *= 10.0;
    }
    tiers
}

/// 1, 2, 5 and 10 times the power of ten at or below a value.
fn round_numbers_near(value: f64) -> impl DoubleEndedIterator<Item = f64> {
    let exponent = number::magnitude(value);
    [1, 2, 5, 10]
        .into_iter()
        .map(move |digits| number::decimal(digits, exponent))
}
