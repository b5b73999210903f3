//! Checks a column of weights.

use crate::base::number;
use crate::compile::bind::Field;
use crate::data::Table;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::spec::WeightType;

/// Whole numbers are exact up to 2⁵³, which this leaves some room to add up to.
const MAX_FREQUENCY: f64 = 1e15;
/// The square of a greater weight could overflow.
const MAX_WEIGHT: f64 = 1e150;

/// What is wrong with a weight, and the way out.
struct Fault {
    complaint: &'static str,
    help: &'static str,
}

/// The rows of weight zero, which stand for no rows. It fails on the first weight that cannot be.
pub(super) fn weightless_rows(
    field: &Field,
    weight_type: WeightType,
    table: &Table,
) -> Result<Vec<u32>, Problem> {
    let mut weightless = Vec::new();
    for (row, &weight) in field.column.numbers().iter().enumerate() {
        if let Some(Fault { complaint, help }) = fault_of(weight, weight_type) {
            let message = format!(
                "the weight {} in {} {complaint}",
                number::plain(weight),
                quoted(&field.name)
            );
            let problem = Problem::error(Code::InvalidWeight, message)
                .at(field.name.span)
                .help(help);
            return Err(table.at_row(problem, row));
        }
        if weight == 0.0 {
            weightless.push(row as u32);
        }
    }
    Ok(weightless)
}

/// A blank weight, which is NaN, has no fault: its row is dropped like any other with a blank.
fn fault_of(weight: f64, weight_type: WeightType) -> Option<Fault> {
    let is_frequency = weight_type == WeightType::Frequency;
    if weight < 0.0 {
        Some(Fault {
            complaint: "is negative",
            help: "a weight is 0 or more; correct the cell, or filter the row out",
        })
    } else if !is_frequency && weight > MAX_WEIGHT {
        Some(Fault {
            complaint: "is too large",
            help: "scale the weights down",
        })
    } else if is_frequency && weight >= MAX_FREQUENCY {
        Some(Fault {
            complaint: "is too large to count exactly",
            help: "scale the weights down, with `type: sampling`",
        })
    } else if is_frequency && weight.fract() > 0.0 {
        Some(Fault {
            complaint: "is not a whole number",
            help: "a frequency weight counts rows; add `type: sampling` for survey weights, or \
                   `type: precision` for a weighted fit",
        })
    } else {
        None
    }
}
