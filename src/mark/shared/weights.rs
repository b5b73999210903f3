//! Which types of weight a statistic can take.

use crate::diagnostic::{Code, Problem};
use crate::layer::Layer;
use crate::spec::WeightType;

/// Fails unless the weights say how many each row stands for, as frequency and sampling weights do.
pub(crate) fn check_countable(layer: &Layer<'_>) -> Result<(), Problem> {
    if layer.weight_type != WeightType::Precision {
        return Ok(());
    }
    let help = "use `type: frequency` or `type: sampling`, or add `weight: null` to this layer";
    Err(layer
        .error(Code::InvalidWeight, "precision weights cannot be counted")
        .help(help))
}

/// Fails unless the weights are frequencies. With any others, the textbook formula for an
/// `interval`, such as "a notch", would be wrong.
pub(crate) fn check_frequencies(layer: &Layer<'_>, interval: &str) -> Result<(), Problem> {
    if layer.weight_type == WeightType::Frequency {
        return Ok(());
    }
    let message = format!("{interval} would be wrong with these weights, which do not count rows");
    let help = "compute the interval from the study's design, and draw it with `low` and `high` \
                on an `errorbar` or a `ribbon`";
    Err(layer.error(Code::InvalidWeight, message).help(help))
}

/// Whether counts may lie between whole numbers.
pub(crate) fn are_fractional(layer: &Layer<'_>) -> bool {
    layer.weight_type != WeightType::Frequency
}
