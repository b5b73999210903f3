//! The `mean` option.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::diagnostic::{Code, Problem, Spanned};
use crate::layer::Layer;
use crate::page::{Axis, Xy};
use crate::scale::Transform;
use crate::spec::Channel;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Mean {
    Arithmetic,
    Geometric,
}

impl Mean {
    /// The channels that a sum or mean of the values on `axis` must have whole, whatever the scale.
    /// A geometric mean has none, since it takes only values that have logarithms.
    pub fn summarized(option: Option<&Spanned<Mean>>, axis: Axis) -> Vec<Channel> {
        match option.map(|mean| mean.value) {
            Some(Mean::Geometric) => Vec::new(),
            Some(Mean::Arithmetic) | None => vec![axis.into()],
        }
    }

    /// Which of the `averaged` axes get a geometric mean: those with a log scale, if the option
    /// asks for one. It is an error to ask for one where none has.
    pub fn geometric_axes(
        option: Option<&Spanned<Mean>>,
        layer: &Layer<'_>,
        averaged: &[Axis],
    ) -> Result<Xy<bool>, Problem> {
        let Some(Spanned {
            value: Mean::Geometric,
            span,
        }) = option
        else {
            return Ok(Xy::new(false, false));
        };

        let is_geometric = Xy::from_fn(|axis| {
            averaged.contains(&axis) && matches!(layer.axes[axis].transform(), Transform::Log(_))
        });
        if !is_geometric.x && !is_geometric.y {
            let message = "a geometric mean needs a log scale";
            let help = "add `scale: log` to the axis";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(*span)
                .help(help));
        }
        Ok(is_geometric)
    }
}
