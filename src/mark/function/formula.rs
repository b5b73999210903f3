//! An expression in x and its parts, evaluated at many places at once.

use std::collections::BTreeSet;

use crate::base::number;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{Report, Reported};
use crate::expr::{self, Term, Tree};
use crate::page::Xy;
use crate::scale::{AxisKind, Transform};
use crate::spec::Expression;

/// A checked expression, with the scales that it is drawn on.
pub(super) struct Formula<'a> {
    source: &'a Expression,
    tree: Tree,
    x_kind: Kind,
    pub transforms: Xy<Transform>,
}

/// One point of the function.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// In data units. y is NaN if the function has no value, or none that its scale can show.
    pub value: Xy<f64>,
    /// The same in transformed units.
    pub place: Xy<f64>,
}

impl Sample {
    pub fn is_defined(&self) -> bool {
        !self.value.y.is_nan()
    }
}

impl<'a> Formula<'a> {
    /// Fails unless the expression makes a number of x.
    pub fn new(
        source: &'a Expression,
        axes: &Xy<AxisKind>,
        report: &mut Report,
    ) -> Result<Formula<'a>, Reported> {
        let x_kind = if matches!(axes.x, AxisKind::Date) {
            Kind::Date
        } else {
            Kind::Number
        };
        expr::evaluate_function(source, Column::of_numbers(x_kind, Vec::new()), report)?;
        Ok(Formula {
            source,
            tree: report.catch(expr::parse(source))?,
            x_kind,
            transforms: Xy::from_fn(|axis| axes[axis].transform()),
        })
    }

    /// The function at some transformed values of x.
    pub fn at_places(&self, places: &[f64]) -> Vec<Sample> {
        self.at(&self.in_data_units(places))
    }

    /// The function at some values of x, in data units.
    pub fn at(&self, xs: &[f64]) -> Vec<Sample> {
        let mut samples = Vec::with_capacity(xs.len());
        for (&x, y) in xs.iter().zip(self.evaluate(&self.tree, xs.to_vec())) {
            let y = if self.transforms.y.accepts(y) {
                y
            } else {
                f64::NAN
            };
            let value = Xy::new(x, y);
            let place = Xy::from_fn(|axis| self.transforms[axis].forward(value[axis]));
            samples.push(Sample { value, place });
        }
        samples
    }

    /// The parts that depend on x, each before those that hold it. For `exp(x - 1)` they are `x`,
    /// `x - 1` and the whole.
    pub fn parts(&self) -> Vec<&Tree> {
        let mut parts = Vec::new();
        add_parts(&self.tree, &mut parts);

        let mut seen = BTreeSet::new();
        parts.retain(|part| seen.insert(self.source.value.get(part.bytes.clone())));
        parts
    }

    /// A part at some transformed values of x. True is 1 and false 0, and text is NaN.
    pub fn part_at_places(&self, part: &Tree, places: &[f64]) -> Vec<f64> {
        self.evaluate(part, self.in_data_units(places))
    }

    /// The x at a transformed place, rounded so that a value such as 50.1 is hit exactly.
    pub fn rounded_x(&self, place: f64) -> f64 {
        const DIGITS: usize = 14;

        number::significant(self.transforms.x.inverse(place), DIGITS)
    }

    fn in_data_units(&self, places: &[f64]) -> Vec<f64> {
        let transform = self.transforms.x;
        places.iter().map(|at| transform.inverse(*at)).collect()
    }

    fn evaluate(&self, part: &Tree, xs: Vec<f64>) -> Vec<f64> {
        let count = xs.len();
        let table = Table::of_column("x", Column::of_numbers(self.x_kind, xs), count);
        // The expression has been checked, and to have no value at some x is no fault in it.
        let mut ignored = Report::default();
        match expr::evaluate_tree(self.source, part, &table, &mut ignored) {
            Ok(column) if column.kind != Kind::Text => column.numbers().to_vec(),
            _ => vec![f64::NAN; count],
        }
    }
}

/// Adds the parts of a tree that depend on x, and tells whether it does.
fn add_parts<'t>(tree: &'t Tree, parts: &mut Vec<&'t Tree>) -> bool {
    let mut has_x = matches!(tree.term, Term::Column(_));
    if let Term::Call { arguments, .. } = &tree.term {
        for argument in arguments {
            has_x |= add_parts(argument, parts);
        }
    }
    if has_x {
        parts.push(tree);
    }
    has_x
}
