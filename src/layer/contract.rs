//! What a plot type provides.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{BracketSpan, Canvas, Layer, Pairs, Panel, Plan};
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::page::{Pt, Xy};
use crate::scale::DomainRequest;
use crate::spec::Channel;

/// The options of a plot type. Their doc comments are its reference page.
pub(crate) trait MarkType: Mark + DeserializeOwned + JsonSchema + 'static {
    const NAME: &'static str;
    /// What the plot is called in a sentence.
    const PLOT: &'static str;
    /// The channels that it shows. It inherits no others.
    const CHANNELS: &'static [Channel];
    /// The keys of `style` that it heeds.
    const STYLE: &'static [&'static str];
    /// Whether it draws rows. A mark that does not, such as a reference line, needs no data.
    const READS_DATA: bool = true;
    /// The option that a bare value fills, as in `function: sin(x)`.
    const MAIN: Option<&'static str> = None;
    /// The option that holds other layers, and the mark that it holds by default.
    const NESTED: Option<(&'static str, &'static str)> = None;
}

pub(crate) trait Mark {
    /// Says how the mark uses the position columns, whose kinds are `given`.
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem>;

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported>;

    /// The pairs of columns whose grid takes the place of the plot's x, y and facets.
    fn pairs(&self) -> Option<Pairs> {
        None
    }
}

/// A layer whose work in data space is done.
pub(crate) struct Prepared<'a> {
    /// What each panel's axes must show.
    pub domain_requests: Vec<Xy<DomainRequest>>,
    /// How many spaced y units must be as long on the page as one spaced x unit.
    pub unit_aspect: Option<f64>,
    /// Room above the data that it takes, which later layers must pass over.
    pub claim: Option<BracketSpan>,
    fit: Fit<'a>,
}

enum Fit<'a> {
    Ready(Rc<dyn Drawing + 'a>),
    ToPage(Box<dyn PageFit + 'a>),
}

impl<'a> Prepared<'a> {
    /// A layer whose numbers do not depend on the page.
    pub fn ready(
        domain_requests: Vec<Xy<DomainRequest>>,
        drawing: impl Drawing + 'a,
    ) -> Prepared<'a> {
        Prepared {
            domain_requests,
            unit_aspect: None,
            claim: None,
            fit: Fit::Ready(Rc::new(drawing)),
        }
    }

    pub fn to_page(
        domain_requests: Vec<Xy<DomainRequest>>,
        fit: impl PageFit + 'a,
    ) -> Prepared<'a> {
        Prepared {
            domain_requests,
            unit_aspect: None,
            claim: None,
            fit: Fit::ToPage(Box::new(fit)),
        }
    }

    pub fn with_unit_aspect(self, unit_aspect: Option<f64>) -> Prepared<'a> {
        Prepared {
            unit_aspect,
            ..self
        }
    }

    pub fn with_claim(self, claim: Option<BracketSpan>) -> Prepared<'a> {
        Prepared { claim, ..self }
    }

    pub fn curves(&self, facet: usize) -> Vec<Curve> {
        if let Fit::Ready(drawing) = &self.fit {
            drawing.curves(facet)
        } else {
            Vec::new()
        }
    }

    pub fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        match &self.fit {
            Fit::Ready(drawing) => Ok(drawing.clone()),
            Fit::ToPage(fit) => fit.fit(panels),
        }
    }
}

/// Statistics that need the page.
pub(crate) trait PageFit {
    /// Computes for exactly these panels, one for each facet. It has no other effect.
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem>;
}

/// One row of a table, or the parameters of a method, as `plotc stats` prints them.
pub(crate) type Record = Map<String, Value>;

pub(crate) fn record<const N: usize>(fields: [(&str, Value); N]) -> Record {
    fields
        .into_iter()
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

/// The vertices of a line, in spaced values. NaN breaks it.
pub(crate) type Curve = Vec<Xy<f64>>;

/// A column of text outside the frame, with its left edge at zero.
pub(crate) struct SideColumn {
    pub is_on_left: bool,
    pub fragment: Fragment,
    pub problem: Option<Problem>,
}

pub(crate) trait Drawing {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>);

    fn legends(&self) -> Vec<Legend>;

    /// How far marks reach past the values that they stand at, which the frame's margin must hold.
    fn overhang(&self) -> Xy<Pt> {
        Xy::default()
    }

    /// The same, at the low and at the high end of each axis.
    fn end_room(&self) -> Xy<[Pt; 2]> {
        Xy::from_fn(|axis| [self.overhang()[axis]; 2])
    }

    fn side_column(&self, _facet: usize, _panel: &Panel) -> Option<SideColumn> {
        None
    }

    /// The lines whose slopes banking looks at.
    fn curves(&self, _facet: usize) -> Vec<Curve> {
        Vec::new()
    }

    /// What `plotc lint` should say of this layer, given all its panels.
    fn advice(&self, _panels: &[Panel]) -> Option<Problem> {
        None
    }

    fn params(&self, _facet: usize) -> Record {
        Record::new()
    }

    /// The numbers drawn.
    fn table(&self, facet: usize) -> Vec<Record>;
}
