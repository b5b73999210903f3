//! The rounds of layout, from some margins to those that hold all the guides.

use super::arrange::{Arrangement, arrange};
use super::margins::{Margins, PlotMargins};
use super::proportions::Proportions;
use super::{Composition, FittedPlot, Page, PlotContent, figure_guides, legends, plot_guides};
use crate::diagnostic::{Code, Problem, wording};
use crate::page::{Length, Pt, Unit};
use crate::theme::Theme;

/// Layout stops after this many rounds, even if the margins are still growing.
const MAX_ROUNDS: usize = 16;

/// What stays the same from round to round.
pub(super) struct Rounds<'a, 't> {
    pub figure: &'a Composition<'a>,
    pub theme: &'t Theme,
    pub proportions: Proportions,
}

/// A page, and the margins that it was laid out with.
pub(super) struct Layout<'a> {
    pub page: Page<'a>,
    pub margins: Margins,
}

/// The outcome of one round.
struct Round<'a> {
    page: Page<'a>,
    /// The margins that the page's guides and marks need, which may be more than it has.
    needed: Margins,
}

impl<'a> Rounds<'a, '_> {
    /// Runs rounds until no margin grows.
    pub fn run(&self, mut margins: Margins) -> Result<Layout<'a>, Problem> {
        let figure = self.figure;
        let mut rounds = 0;
        loop {
            let Some(arrangement) = arrange(figure, &margins, self.proportions, self.theme) else {
                return Err(does_not_fit(figure, &margins));
            };
            let Round { page, needed } = self.round(arrangement)?;
            rounds += 1;

            let mut grown = margins.grown_to(&needed);
            grown.align_shared_axes(figure);
            if grown == margins || rounds == MAX_ROUNDS {
                if !page.encloses_its_guides() {
                    return Err(does_not_fit(figure, &grown));
                }
                return Ok(Layout { page, margins });
            }
            margins = grown;
        }
    }

    fn round(&self, arrangement: Arrangement<'a>) -> Result<Round<'a>, Problem> {
        let Rounds { figure, theme, .. } = *self;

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
