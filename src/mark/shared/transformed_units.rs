//! The note that bins or kernels work in the units of a sqrt or symlog scale.
//!
//! They do so on a log scale too, but there a reader expects it, and the options say so.

use crate::base::number;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::layer::Layer;
use crate::page::Axis;
use crate::scale::Transform;

/// What a reader could take to be in the data's own units.
#[derive(Clone, Copy)]
pub(crate) struct Quantities {
    pub has_densities: bool,
    /// The name of an option that states a width along the axis.
    pub width_option: Option<&'static str>,
}

impl Quantities {
    /// Those of a mark that counts rows in bins, whose width the spec may state.
    pub fn of_counts(has_bin_width: bool) -> Quantities {
        Quantities {
            has_densities: false,
            width_option: has_bin_width.then_some("bin_width"),
        }
    }

    /// The note, if the axis has such a scale and there is anything to misread.
    pub fn note(self, layer: &Layer<'_>, axis: Axis) -> Option<Problem> {
        let transform = layer.axes[axis].transform();
        let name = axis.name();
        let unit = match transform {
            Transform::Linear | Transform::Log(_) => return None,
            Transform::Sqrt => format!("√{name}"),
            Transform::Symlog(threshold) => {
                format!("±log₁₀(1 + |{name}|/{})", number::plain(threshold))
            }
        };
        let subject = match (self.has_densities, self.width_option) {
            (false, None) => return None,
            (true, None) => "the density is per unit".to_owned(),
            (false, Some(option)) => format!("`{option}` is in units"),
            (true, Some(option)) => format!("`{option}` and the density are in units"),
        };

        let scale = transform.name();
        let column = quoted(layer.columns[axis].as_deref().unwrap_or(name));
        let message = format!("on a {scale} scale {subject} of {unit}, and not of {column} itself");
        let help = format!(
            "for the column's own units, remove `scale: {scale}` from {name}; \
             or `derive` the transformed values, so that the axis shows them"
        );
        let note = Problem::note(Code::AmbiguousValue, message);
        Some(note.at(layer.span).help(help))
    }
}
