//! Layout: where every frame, label and legend goes, within the figure's exact size.
//!
//! Takes a [`Composition`] and gives a [`Page`]. Margins come from measured text, but the text
//! depends on the panels: ticks follow their length, and some legends their shape. So layout goes
//! in rounds. Each places the frames within the current margins, fits the layers to them, draws the
//! guides, and measures the margins that those need. Margins only grow, so the rounds soon end.
//! If a legend inside a frame then covers marks, the rounds run again with room for it.
//!
//! What is returned was computed for exactly its panels, and no guide reaches past the page.

mod arrange;
mod composition;
mod cover;
mod figure_guides;
mod grid;
mod legend_room;
mod legends;
mod margins;
mod panel_guides;
mod plot_guides;
mod proportions;
mod rounds;
mod size;
mod strips;
mod titles;

use std::rc::Rc;

pub(crate) use composition::{Aspect, Cell, Composition, Plot, TrackWeights};
pub(crate) use cover::Covered;
pub(crate) use plot_guides::PlotGuides;
pub(crate) use proportions::proportions_warning;

use self::arrange::PlacedPlot;
use self::margins::Margins;
use self::proportions::Proportions;
use self::rounds::Rounds;
use crate::diagnostic::{Code, Problem};
use crate::draw::Panel;
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::Drawing;
use crate::page::{Length, Point, Rect, Size};
use crate::theme::Theme;

/// A figure that is laid out, with everything drawn but its marks.
pub(crate) struct Page<'a> {
    pub width: Length,
    pub height: Length,
    /// One for each plot of the composition.
    pub plots: Vec<FittedPlot<'a>>,
    /// The title, the caption and any shared legend.
    pub guides: Fragment,
}

/// A plot whose layers are fitted to its panels, and whose guides are drawn.
pub(crate) struct FittedPlot<'a> {
    /// One for each cell.
    pub panels: Vec<Panel>,
    /// One for each layer.
    pub drawings: Vec<Rc<dyn Drawing + 'a>>,
    pub guides: PlotGuides,
}

/// Lays a figure out. It fails if a layer does, or if the guides leave no room for the data.
pub(crate) fn lay_out<'a>(figure: &'a Composition<'a>, theme: &Theme) -> Result<Page<'a>, Problem> {
    let mut rounds = Rounds {
        figure,
        theme,
        proportions: Proportions::Exact,
    };
    let mut outcome = rounds.run(Margins::zero(figure));

    // Stated proportions give way if they leave some plot too little.
    let fits = matches!(&outcome, Ok(layout) if layout.page.fits_its_legends());
    if !fits && figure.has_stated_proportions() {
        rounds.proportions = Proportions::Loose;
        outcome = rounds.run(Margins::zero(figure));
    }

    let mut layout = outcome?;
    for index in 0..figure.plots.len() {
        if let Some(roomier) = legend_room::make(&rounds, &layout, index) {
            layout = roomier;
        }
    }
    Ok(layout.page)
}

/// A plot whose layers are fitted to its panels, before its guides are drawn.
struct PlotContent<'a> {
    placed: PlacedPlot<'a>,
    /// One for each layer.
    drawings: Vec<Rc<dyn Drawing + 'a>>,
    /// The legends of all the layers, merged.
    legends: Vec<Legend>,
}

impl<'a> PlotContent<'a> {
    fn fit(placed: PlacedPlot<'a>) -> Result<PlotContent<'a>, Problem> {
        let mut drawings = Vec::new();
        for layer in &placed.plot.layers {
            drawings.push(layer.fit(&placed.panels)?);
        }
        let legends = Legend::merged(drawings.iter().flat_map(|drawing| drawing.legends()));
        Ok(PlotContent {
            placed,
            drawings,
            legends,
        })
    }
}

impl Page<'_> {
    /// Whether each legend that stands inside a frame is small enough for it.
    fn fits_its_legends(&self) -> bool {
        let mut problems = self.plots.iter().flat_map(|plot| &plot.guides.problems);
        problems.all(|problem| problem.code() != Code::DoesNotFit)
    }

    fn encloses_its_guides(&self) -> bool {
        let page = Rect::at(Point::ORIGIN, Size::new(self.width.pt(), self.height.pt()));
        let is_on_page = |bounds: Rect| page.encloses(bounds);
        self.plots.iter().all(|plot| is_on_page(plot.guides.bounds))
            && self.guides.bounds.is_none_or(is_on_page)
    }
}
