//! Layout: where every frame, label and legend goes, within the figure's exact size.
//!
//! Takes a [`Composition`] and gives a [`Page`]. Margins come from measured text, but the text
//! depends on the panels: ticks follow their length, and some legends their shape. So layout goes
//! in rounds. Each places the frames within the current margins, fits the layers to them, draws the
//! guides, and measures the margins that those need. Margins only grow, so the rounds soon end.
//!
//! What is returned was computed for exactly its panels, and no guide reaches past the page.

mod arrange;
mod composition;
mod figure_guides;
mod grid;
mod legends;
mod margins;
mod panel_guides;
mod plot_guides;
mod size;
mod strips;
mod titles;

use std::rc::Rc;

pub(crate) use composition::{Aspect, Cell, Composition, Plot};
pub(crate) use plot_guides::PlotGuides;

use self::arrange::{Arrangement, PlacedPlot, arrange};
use self::margins::{Margins, PlotMargins};
use crate::diagnostic::{Code, Problem, wording};
use crate::draw::Panel;
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::Drawing;
use crate::page::{Length, Point, Pt, Rect, Size, Unit};
use crate::theme::Theme;

/// Layout stops after this many rounds, even if the margins are still growing.
const MAX_ROUNDS: usize = 16;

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
    let mut margins = Margins::zero(figure);
    let mut rounds = 0;
    loop {
        let Some(arrangement) = arrange(figure, &margins, theme) else {
            return Err(does_not_fit(figure, &margins));
        };
        let Round { page, needed } = Round::run(figure, arrangement, theme)?;
        rounds += 1;

        let grown = margins.grown_to(&needed);
        if grown == margins || rounds == MAX_ROUNDS {
            if !page.encloses_its_guides() {
                return Err(does_not_fit(figure, &grown));
            }
            return Ok(page);
        }
        margins = grown;
    }
}

/// The outcome of one round.
struct Round<'a> {
    page: Page<'a>,
    /// The margins that the page's guides and marks need, which may be more than it has.
    needed: Margins,
}

impl<'a> Round<'a> {
    fn run(
        figure: &Composition<'_>,
        arrangement: Arrangement<'a>,
        theme: &Theme,
    ) -> Result<Round<'a>, Problem> {
        // Every plot is fitted before any guide is drawn, since plots may share a legend.
        let mut contents = Vec::new();
        for placed in arrangement.plots {
            contents.push(PlotContent::fit(placed)?);
        }
        let shared_legends = legends::take_shared(&mut contents, figure.legend);

        let mut plots = Vec::new();
        let mut plot_margins = Vec::new();
        for content in contents {
            let guides = plot_guides::draw(&content, figure.legend, theme);
            plot_margins.push(PlotMargins::needed_by(&content, &guides));
            plots.push(FittedPlot {
                panels: content.placed.panels,
                drawings: content.drawings,
                guides,
            });
        }

        let area = arrangement.area;
        let guides = figure_guides::draw(figure, &area, &shared_legends, theme);
        let page = Page {
            width: area.width,
            height: area.height,
            plots,
            guides: guides.fragment,
        };
        let needed = Margins {
            figure: guides.margin,
            plots: plot_margins,
        };
        Ok(Round { page, needed })
    }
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
    fn encloses_its_guides(&self) -> bool {
        let page = Rect::at(Point::ORIGIN, Size::new(self.width.pt(), self.height.pt()));
        let is_on_page = |bounds: Rect| page.encloses(bounds);
        self.plots.iter().all(|plot| is_on_page(plot.guides.bounds))
            && self.guides.bounds.is_none_or(is_on_page)
    }
}

/// A right margin that is wider than this is taken to hold a legend.
const LEGEND_SIZED_MARGIN: Pt = Pt(30.0);
/// A width or height of fewer pixels than this was probably meant as inches or centimetres.
const IMPLAUSIBLE_PIXELS: f64 = 30.0;

/// The error for a figure that is too small for its `margins`, with the remedies that apply.
fn does_not_fit(figure: &Composition<'_>, margins: &Margins) -> Problem {
    let is_tiny = |length: Length| length.unit == Unit::Px && length.amount < IMPLAUSIBLE_PIXELS;
    let mut enlarge = "raise `width` and `height`".to_owned();
    if figure.width.is_some_and(is_tiny) || figure.height.is_some_and(is_tiny) {
        enlarge += " (a bare number is in pixels; write `6in` or `15cm`)";
    }

    let mut remedies = vec![enlarge];
    if margins.max_right() > LEGEND_SIZED_MARGIN {
        remedies.push("move the key with `legend: bottom`".to_owned());
    }
    let panels: usize = figure.plots.iter().map(|plot| plot.cells.len()).sum();
    if panels > 1 {
        remedies.push("draw fewer panels".to_owned());
    }
    if figure.plots.iter().any(|plot| plot.aspect.is_some()) {
        remedies.push("ask for a less extreme aspect".to_owned());
    }
    remedies.push("shorten the text".to_owned());
    remedies.push("lower the theme's `font_size`".to_owned());

    let message = "the labels and keys leave no room for the data";
    Problem::error(Code::DoesNotFit, message)
        .at(figure.size_span)
        .help(wording::joined(&remedies, "or"))
}
