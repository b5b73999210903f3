//! What a mark gives once its numbers are final: a picture, its legends, and the numbers
//! themselves.

use serde_json::{Map, Value};

use super::Coverage;
use crate::diagnostic::Problem;
use crate::draw::{Canvas, Panel};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::page::{Pt, Xy};
use crate::scale::Ends;

/// A layer that is ready to be painted. `facet` is the index of one of its panels.
pub(crate) trait Drawing {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>);

    fn legends(&self) -> Vec<Legend>;

    /// The numbers drawn, for `plotc stats`.
    fn table(&self, facet: usize) -> Vec<Record>;

    /// The parameters of the method, for `plotc stats` and `plotc diff`.
    fn params(&self, _facet: usize) -> Record {
        Record::new()
    }

    /// How far the marks reach past the values that they stand at, as a symbol does by its radius.
    /// The margin inside the frame grows to hold this.
    fn overhang(&self) -> Xy<Pt> {
        Xy::default()
    }

    /// The overhang at the low and at the high end of each axis, for a mark whose ends differ.
    fn overhang_at_ends(&self) -> Xy<Ends<Pt>> {
        let overhang = self.overhang();
        Xy::from_fn(|axis| Ends::both(overhang[axis]))
    }

    /// Text that stands beside the panel, as the estimates of a forest plot do.
    fn side_column(&self, _facet: usize, _panel: &Panel) -> Option<SideColumn> {
        None
    }

    /// Where the marks lie, by which one axis fits what a zoom on the other leaves in view.
    fn coverage(&self, _facet: usize) -> Coverage {
        Coverage::Whole
    }

    /// The lines whose slopes `aspect: bank` looks at.
    fn curves(&self, _facet: usize) -> Vec<Curve> {
        Vec::new()
    }

    /// What `plotc lint` should say of this layer, given all its panels.
    fn advice(&self, _panels: &[Panel]) -> Option<Problem> {
        None
    }
}

/// One row of a table, or the parameters of a method, as `plotc stats` prints them.
pub(crate) type Record = Map<String, Value>;

/// A record of some named fields, in the order given.
pub(crate) fn record<const N: usize>(fields: [(&str, Value); N]) -> Record {
    fields
        .into_iter()
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

/// The vertices of a line, in transformed units. NaN breaks it.
pub(crate) type Curve = Vec<Xy<f64>>;

/// A column of text outside the frame.
pub(crate) struct SideColumn {
    pub is_on_left: bool,
    /// The text, with its left edge at zero.
    pub fragment: Fragment,
    /// A warning of text that had no room.
    pub problem: Option<Problem>,
}
