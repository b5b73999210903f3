//! The `bins` option, read as the probabilities at which each axis is cut.
//!
//! Those of an axis rise, and lie strictly between 0 and 1. An axis of one strip has none.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::diagnostic::{Code, Problem, Spanned};
use crate::layer::Layer;
use crate::mark::shared::counts::check_bin_limit;
use crate::page::{Axis, Xy};
use crate::spec::NonNegative;

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged, rename = "QuantileBins")]
pub(super) enum Bins {
    Number(NonNegative),
    List(Vec<Bins>),
}

/// The default, as in the article.
const DECILES: Bins = Bins::Number(NonNegative(10.0));

/// The probabilities of both axes. Fails if the option is malformed, or asks for too many bins.
pub(super) fn read(
    option: Option<&Spanned<Bins>>,
    layer: &Layer<'_>,
) -> Result<Xy<Vec<f64>>, Problem> {
    let default = Spanned {
        value: DECILES,
        span: layer.span,
    };
    let bins = option.unwrap_or(&default);
    let probabilities = Xy::try_from_fn(|axis| of_axis(bins, axis, layer))?;

    let columns = probabilities.x.len() + 1;
    let rows = probabilities.y.len() + 1;
    check_bin_limit(layer, columns as f64 * rows as f64)?;
    Ok(probabilities)
}

/// The probabilities of one axis. A list of two may be probabilities for both axes, as `[0.1, 0.9]`
/// is, or an entry for each, as `[10, 5]` is. The first reading is preferred.
fn of_axis(bins: &Spanned<Bins>, axis: Axis, layer: &Layer<'_>) -> Result<Vec<f64>, Problem> {
    if let Some(probabilities) = of_entry(bins, layer)? {
        return Ok(probabilities);
    }
    if let Bins::List(entries) = &bins.value
        && let [x, y] = entries.as_slice()
        && let Some(probabilities) = of_entry(Xy::new(x, y)[axis], layer)?
    {
        return Ok(probabilities);
    }

    let message = "these are neither counts of bins nor probabilities";
    let help = "write a count such as `10`, two such as `[10, 5]`, or rising probabilities such \
                as `[0.1, 0.5, 0.9]`";
    Err(Problem::error(Code::InvalidValue, message)
        .at(bins.span)
        .help(help))
}

/// The probabilities that a count of strips or a list gives, or `None` if it is neither.
fn of_entry(entry: &Bins, layer: &Layer<'_>) -> Result<Option<Vec<f64>>, Problem> {
    match entry {
        Bins::Number(NonNegative(strips)) if *strips >= 1.0 && strips.fract() == 0.0 => {
            check_bin_limit(layer, *strips)?;
            // The article's `prob = (1:k-1)/k`.
            let probabilities = (1..*strips as usize).map(|index| index as f64 / strips);
            Ok(Some(probabilities.collect()))
        }
        Bins::Number(_) => Ok(None),
        Bins::List(items) => Ok(of_list(items)),
    }
}

/// A list of rising probabilities, without 0 and 1, which cut nothing. `None` if the list is
/// anything else, or has no others.
fn of_list(items: &[Bins]) -> Option<Vec<f64>> {
    let mut probabilities = Vec::new();
    for item in items {
        match item {
            Bins::Number(NonNegative(number)) if *number <= 1.0 => probabilities.push(*number),
            _ => return None,
        }
    }
    if !probabilities.is_sorted_by(|a, b| a < b) {
        return None;
    }

    probabilities.retain(|probability| 0.0 < *probability && *probability < 1.0);
    if probabilities.is_empty() {
        return None;
    }
    Some(probabilities)
}
