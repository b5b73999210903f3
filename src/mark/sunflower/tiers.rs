//! Which counts get which flowers, and what a petal stands for.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Sunflower;
use super::flower::FlowerStyle;
use crate::base::number;
use crate::diagnostic::{Code, Problem};
use crate::spec::Count;

/// The most petals that can be counted at a glance.
const MOST_PETALS: f64 = 14.0;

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

#[derive(Clone, Debug)]
pub(super) struct Tier {
    pub from: f64,
    pub petal_weight: f64,
    pub style: FlowerStyle,
}

impl Tier {
    /// p petals stand for between pk − k/2 and pk + k/2 rows.
    pub fn petals(&self, count: f64) -> usize {
        (count / self.petal_weight + 0.5).floor().max(1.0) as usize
    }
}

pub(super) fn check(options: &Sunflower) -> Result<(), Problem> {
    if let Some(explicit) = options
        .light
        .as_ref()
        .or(options.dark.as_ref())
        .filter(|_| options.light() > options.dark())
    {
        let message = format!(
            "`light` is {}, which is above `dark`, {}",
            options.light(),
            options.dark()
        );
        return Err(Problem::error(Code::ConflictingOptions, message)
            .at(explicit.span)
            .help("light flowers are for counts from `light` up to `dark`"));
    }
    let mut before = options.dark();
    for tier in options.tiers.iter().flatten() {
        if tier.from.0 as f64 <= std::mem::replace(&mut before, tier.from.0 as f64) {
            return Err(Problem::error(
                Code::ConflictingOptions,
                "this tier does not start above the one before",
            )
            .at(tier.span)
            .help("list tiers in rising order, all above `dark`"));
        }
    }
    Ok(())
}

/// The light tier, the dark one and any darker, for a plot whose fullest bin holds `fullest`.
pub(super) fn tiers(options: &Sunflower, fullest: f64) -> Vec<Tier> {
    let weight_for = |greatest: f64| (greatest / MOST_PETALS).ceil().max(1.0);
    let mut tiers = vec![Tier {
        from: options.light(),
        petal_weight: 1.0,
        style: options.light_style.clone().unwrap_or_default(),
    }];
    let dark = TierSpec {
        from: Count(options.dark() as usize),
        petal_weight: options.petal_weight,
        style: options.dark_style.clone(),
    };
    if options.tiers.is_none()
        && options.petal_weight.is_none()
        && weight_for(fullest) > options.dark()
    {
        tiers.extend(ladder(options.dark(), fullest));
        tiers[1].style = dark.style.unwrap_or_default();
        return tiers;
    }
    let explicit: Vec<&TierSpec> = [&dark]
        .into_iter()
        .chain(options.tiers.iter().flatten().map(|tier| &tier.0))
        .collect();
    for (index, tier) in explicit.iter().enumerate() {
        let greatest = explicit
            .get(index + 1)
            .map_or(fullest, |next| next.from.0 as f64 - 1.0);
        tiers.push(Tier {
            from: tier.from.0 as f64,
            petal_weight: tier
                .petal_weight
                .map_or(weight_for(greatest), |weight| weight.0 as f64),
            style: tier.style.clone().unwrap_or_default(),
        });
    }
    tiers
}

/// Tiers whose petal weights are round and rise tenfold, so that no flower has too many petals.
fn ladder(dark: f64, fullest: f64) -> Vec<Tier> {
    let round_near = |value: f64| {
        [1, 2, 5, 10]
            .map(|digits| number::decimal(digits, number::magnitude(value)))
            .into_iter()
    };
    let (mut from, mut petal_weight) = (
        dark,
        round_near(dark)
            .rfind(|round| *round <= dark)
            .unwrap_or(1.0),
    );
    let mut tiers = Vec::new();
    while fullest >= from {
        // The last tier needs only enough weight to reach the fullest bin.
        let enough = round_near(fullest / MOST_PETALS)
            .find(|round| round * MOST_PETALS > fullest)
            .unwrap_or(petal_weight);
        petal_weight = petal_weight.min(enough);
        tiers.push(Tier {
            from,
            petal_weight,
            style: FlowerStyle::default(),
        });
        (from, petal_weight) = (petal_weight * MOST_PETALS, petal_weight * 10.0);
    }
    tiers
}
