//! Layout: where every frame, label and key goes, within the figure's exact size.
//!
//! Margins come from measured text, but the text depends on the panels: ticks follow their length,
//! and some keys their shape. So frames are placed, layers fitted and guides measured in rounds, with
//! reserves that only grow, until they hold. What is returned was computed for exactly its panels.

mod arrange;
mod composition;
mod figure_guides;
mod plot_guides;
mod size;

use std::rc::Rc;

pub(crate) use composition::{Aspect, Cell, Composition, Plot};
pub(crate) use plot_guides::PlotGuides;

use self::arrange::{Arrangement, PlotReserves, Reserves, arrange};
use crate::diagnostic::{Code, Problem};
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::layer::{Drawing, Panel};
use crate::page::{Length, Point, Pt, Rect, Size, Xy};
use crate::theme::Theme;

pub(crate) struct Page<'a> {
    pub width: Length,
    pub height: Length,
    pub plots: Vec<FittedPlot<'a>>,
    /// The title, the caption and any shared key.
    pub guides: Fragment,
}

pub(crate) struct FittedPlot<'a> {
    pub panels: Vec<Panel>,
    /// One for each layer.
    pub drawings: Vec<Rc<dyn Drawing + 'a>>,
    pub guides: PlotGuides,
}

pub(crate) fn lay_out<'a>(figure: &'a Composition<'a>, theme: &Theme) -> Result<Page<'a>, Problem> {
    const MOST_ROUNDS: usize = 16;
    let mut reserves = Reserves::first_guess(figure);
    let mut rounds = 1;
    loop {
        let arrangement =
            arrange(figure, &reserves, theme).ok_or_else(|| does_not_fit(figure, &reserves))?;
        let (page, needs) = try_out(figure, &arrangement, &reserves, theme)?;
        let grown = reserves.grown_to(&needs);
        if grown == reserves || rounds == MOST_ROUNDS {
            return if page.holds_its_guides() {
                Ok(page)
            } else {
                Err(does_not_fit(figure, &grown))
            };
        }
        (reserves, rounds) = (grown, rounds + 1);
    }
}

/// One round: fits the layers to the frames, draws the guides, and measures the room that they need.
fn try_out<'a>(
    figure: &'a Composition<'a>,
    arrangement: &Arrangement,
    reserves: &Reserves,
    theme: &Theme,
) -> Result<(Page<'a>, Reserves), Problem> {
    let mut fitted = Vec::new();
    for ((plot, place), reserve) in figure
        .plots
        .iter()
        .zip(&arrangement.plots)
        .zip(&reserves.plots)
    {
        let panels: Vec<Panel> = plot
            .cells
            .iter()
            .zip(&place.frames)
            .map(|(cell, frame)| cell.panel(*frame, reserve.overhang))
            .collect();
        let drawings: Vec<_> = plot
            .layers
            .iter()
            .map(|layer| layer.fit(&panels))
            .collect::<Result<_, _>>()?;
        fitted.push((panels, drawings));
    }
    let legends = fitted
        .iter()
        .map(|(_, drawings)| Legend::merged(drawings.iter().flat_map(|drawing| drawing.legends())))
        .collect();
    let (shared_keys, own_keys) = figure.share_keys(legends);

    let (mut plots, mut needs) = (Vec::new(), Vec::new());
    for (index, ((panels, drawings), legends)) in fitted.into_iter().zip(own_keys).enumerate() {
        let (guides, outer, gap) = plot_guides::draw(
            &figure.plots[index],
            &arrangement.plots[index],
            (&panels, &drawings),
            (
                &legends,
                figure.legend.unwrap_or(Legend::default_place(&legends)),
            ),
            theme,
        );
        let rooms: Vec<Xy<[Pt; 2]>> = drawings.iter().map(|drawing| drawing.end_room()).collect();
        let overhang = Xy::from_fn(|axis| {
            [0, 1].map(|end| Pt::greatest(rooms.iter().map(|room| room[axis][end])))
        });
        needs.push(PlotReserves {
            outer,
            gap,
            overhang: figure.plots[index].beyond_margin(overhang, &panels),
        });
        plots.push(FittedPlot {
            panels,
            drawings,
            guides,
        });
    }
    let (guides, around_figure) = figure_guides::draw(figure, arrangement, &shared_keys, theme);
    Ok((
        Page {
            width: arrangement.width,
            height: arrangement.height,
            plots,
            guides,
        },
        Reserves {
            figure: around_figure,
            plots: needs,
        },
    ))
}

impl Page<'_> {
    fn holds_its_guides(&self) -> bool {
        let page = Rect::at(Point::ORIGIN, Size::new(self.width.pt(), self.height.pt()));
        let bounds = self
            .plots
            .iter()
            .map(|plot| plot.guides.bounds)
            .chain(self.guides.bounds);
        bounds.into_iter().all(|bounds| page.encloses(bounds))
    }
}

fn does_not_fit(figure: &Composition<'_>, reserves: &Reserves) -> Problem {
    let has_many_panels = figure
        .plots
        .iter()
        .map(|plot| plot.cells.len())
        .sum::<usize>()
        > 1;
    let has_wide_key = reserves
        .plots
        .iter()
        .map(|plot| plot.outer)
        .chain([reserves.figure])
        .any(|sides| sides.right > Pt(30.0));
    let mut cures = vec!["raise `width` and `height`".to_owned()];
    if [figure.width, figure.height]
        .into_iter()
        .flatten()
        .any(|length| length.unit == crate::page::Unit::Px && length.amount < 30.0)
    {
        cures[0] += " (a bare number is in pixels; write `6in` or `15cm`)";
    }
    cures.extend(has_wide_key.then(|| "move the key with `legend: bottom`".to_owned()));
    cures.extend(has_many_panels.then(|| "draw fewer panels".to_owned()));
    cures.extend(
        figure
            .plots
            .iter()
            .any(|plot| plot.aspect.is_some())
            .then(|| "ask for a less extreme aspect".to_owned()),
    );
    cures.extend(["shorten the text", "lower the theme's `font_size`"].map(str::to_owned));
    Problem::error(
        Code::DoesNotFit,
        "the labels and keys leave no room for the data",
    )
    .at(figure.size_span)
    .help(crate::diagnostic::wording::joined(&cures, "or"))
}
