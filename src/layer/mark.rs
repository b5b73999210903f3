//! The traits that a plot type implements, up to the point where it can draw.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::de::DeserializeOwned;

use super::{
    BracketSpan, Coverage, Curve, Drawing, Layer, MovedSymbols, Pairs, PerPanel, Plan, Stack, View,
};
use crate::data::Kind;
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::Panel;
use crate::page::Xy;
use crate::scale::DomainRequest;
use crate::spec::Channel;

/// What a plot type is called and what it accepts. The type that implements this holds the mark's
/// options, and its doc comments are the mark's reference page.
pub(crate) trait MarkType: Mark + DeserializeOwned + JsonSchema + 'static {
    /// The mark's name in a spec.
    const NAME: &'static str;
    /// What the plot is called in a sentence.
    const PLOT: &'static str;
    /// The channels that it shows. It inherits no others.
    const CHANNELS: &'static [Channel];
    /// The keys of `style` that it heeds. Any other is refused.
    const STYLE: &'static [&'static str];
    /// Whether it draws rows. A mark that does not, such as a reference line, needs no data.
    const READS_DATA: bool = true;
    /// The option that a bare value fills, as in `function: sin(x)`.
    const MAIN: Option<&'static str> = None;
    /// Set if the mark holds other layers, as a scatter plot matrix does.
    const NESTED: Option<Nested> = None;
}

/// Where a mark holds other layers.
#[derive(Clone, Copy)]
pub(crate) struct Nested {
    pub option: &'static str,
    /// The mark that it holds if that option is absent.
    pub default_mark: &'static str,
}

/// A plot type with its options.
pub(crate) trait Mark {
    /// Checks the options, and says how the mark uses its columns. `given` has the kinds of those
    /// on the axes.
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem>;

    /// Computes all that does not depend on the page. `view` is what the other layers show, if
    /// [`Plan::needs_view`] asks for it, and otherwise empty.
    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        view: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported>;

    /// The columns whose grid of pairs takes the place of the plot's x, y and facets.
    fn pairs(&self) -> Option<Pairs> {
        None
    }

    /// Where it puts its values, if it stacks them, so that the other layers can follow.
    fn stack(&self, _layer: &Layer<'_>) -> Option<Stack> {
        None
    }

    /// Where it puts its symbols, if that is not at their rows' places, so that lines can follow.
    fn moved_symbols(&self, _layer: &Layer<'_>) -> Option<MovedSymbols> {
        None
    }
}

/// A statistic that needs the page, as hexagons do to be regular on paper.
pub(crate) trait PageFit {
    /// Computes for exactly these panels. Layout may call it several times, so it has no other
    /// effect.
    fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem>;

    /// As [`Drawing::coverage`]. Bins that are sized on the page lie where their rows do.
    fn coverage(&self, _facet: usize) -> Coverage {
        Coverage::Rows
    }
}

/// A layer whose work in data space is done.
pub(crate) struct Prepared<'a> {
    /// What the axes must show.
    pub domain_requests: PerPanel<Xy<DomainRequest>>,
    /// How many transformed units of y must be as long on the page as one of x.
    pub unit_aspect: Option<f64>,
    /// The room above the data that it takes, which later layers must pass over.
    pub bracket: Option<BracketSpan>,
    remaining: Remaining<'a>,
}

/// What is left to do once the panels are known.
enum Remaining<'a> {
    Draw(Rc<dyn Drawing + 'a>),
    Fit(Box<dyn PageFit + 'a>),
}

impl<'a> Prepared<'a> {
    /// A layer whose numbers do not depend on the page.
    pub fn ready(domains: PerPanel<Xy<DomainRequest>>, drawing: impl Drawing + 'a) -> Prepared<'a> {
        Prepared::new(domains, Remaining::Draw(Rc::new(drawing)))
    }

    /// A layer that has yet to be fitted to its panels.
    pub fn to_page(domains: PerPanel<Xy<DomainRequest>>, fit: impl PageFit + 'a) -> Prepared<'a> {
        Prepared::new(domains, Remaining::Fit(Box::new(fit)))
    }

    fn new(domain_requests: PerPanel<Xy<DomainRequest>>, remaining: Remaining<'a>) -> Prepared<'a> {
        Prepared {
            domain_requests,
            unit_aspect: None,
            bracket: None,
            remaining,
        }
    }

    pub fn with_unit_aspect(self, unit_aspect: Option<f64>) -> Prepared<'a> {
        Prepared {
            unit_aspect,
            ..self
        }
    }

    pub fn with_bracket(self, bracket: Option<BracketSpan>) -> Prepared<'a> {
        Prepared { bracket, ..self }
    }

    /// The lines to bank. Banking sets the panel's shape, so a layer that needs the page has none.
    pub fn curves(&self, facet: usize) -> Vec<Curve> {
        match &self.remaining {
            Remaining::Draw(drawing) => drawing.curves(facet),
            Remaining::Fit(_) => Vec::new(),
        }
    }

    pub fn coverage(&self, facet: usize) -> Coverage {
        match &self.remaining {
            Remaining::Draw(drawing) => drawing.coverage(facet),
            Remaining::Fit(statistic) => statistic.coverage(facet),
        }
    }

    /// The drawing for these panels.
    pub fn fit(&self, panels: &[Panel]) -> Result<Rc<dyn Drawing + '_>, Problem> {
        match &self.remaining {
            Remaining::Draw(drawing) => Ok(drawing.clone()),
            Remaining::Fit(statistic) => statistic.fit(panels),
        }
    }
}
