//! Places the frames, given the room reserved around them.
//!
//! Plots in one column share their left and right margins, and plots in one row their top and bottom
//! ones, so frames line up. A side that the spec leaves open takes the length that the content needs.

use super::size::{self, FULL_HEIGHT, LABEL_SHARE};
use super::{Composition, Plot};
use crate::page::{Axis, Length, Point, Pt, Rect, Sides, Size, Xy};
use crate::scale::Levels;
use crate::theme::Theme;

/// Blank space at the edge of the page.
pub(super) const PADDING: Pt = Pt(3.5);
const GUTTER: Xy<Pt> = Xy {
    x: Pt(10.0),
    y: Pt(7.0),
};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Reserves {
    /// Around all the plots, for the title, the caption and a shared key.
    pub figure: Sides,
    pub plots: Vec<PlotReserves>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct PlotReserves {
    /// Around the plot's frames.
    pub outer: Sides,
    /// Between them.
    pub gap: Xy<Pt>,
    /// Inside each, between the data and the frame.
    pub overhang: Xy<[Pt; 2]>,
}

impl Reserves {
    pub fn first_guess(figure: &Composition<'_>) -> Reserves {
        Reserves {
            figure: Sides::default(),
            plots: vec![PlotReserves::default(); figure.plots.len()],
        }
    }

    /// Whole points, so that the rounds end soon and a small change of text seldom moves a frame.
    pub fn grown_to(&self, needs: &Reserves) -> Reserves {
        let grow = |has: Pt, needs: Pt| has.max(Pt((needs.0 - 1e-6).ceil()));
        let sides = |has: Sides, needs: Sides| Sides {
            left: grow(has.left, needs.left),
            top: grow(has.top, needs.top),
            right: grow(has.right, needs.right),
            bottom: grow(has.bottom, needs.bottom),
        };
        let plot = |(has, needs): (&PlotReserves, &PlotReserves)| PlotReserves {
            outer: sides(has.outer, needs.outer),
            gap: Xy::from_fn(|axis| grow(has.gap[axis], needs.gap[axis])),
            overhang: Xy::from_fn(|axis| {
                [0, 1].map(|end| grow(has.overhang[axis][end], needs.overhang[axis][end]))
            }),
        };
        Reserves {
            figure: sides(self.figure, needs.figure),
            plots: self.plots.iter().zip(&needs.plots).map(plot).collect(),
        }
    }
}

pub(super) struct Arrangement {
    pub width: Length,
    pub height: Length,
    /// All the plots with their margins.
    pub body: Rect,
    pub plots: Vec<Place>,
}

/// Where one plot is.
pub(super) struct Place {
    pub frames: Vec<Rect>,
    /// The least rectangle around the grid of frames.
    pub block: Rect,
    /// The block with the margins of its row and column.
    pub slot: Rect,
    /// The plot's share of the page, which does not change from round to round.
    pub allowance: Size,
}

/// The columns, or the rows, of plots.
struct Lanes {
    /// The margins before and after each.
    margins: Vec<[Pt; 2]>,
    lengths: Vec<Pt>,
    gutter: Pt,
    /// The room before the first lane and after the last.
    ends: [Pt; 2],
}

fn lanes_of(plot: &Plot<'_>, axis: Axis) -> std::ops::Range<usize> {
    plot.slot[axis]..plot.slot[axis] + if axis == Axis::X { plot.span } else { 1 }
}

impl Lanes {
    /// Shares out what the reserves leave of `total`.
    fn new(figure: &Composition<'_>, reserves: &Reserves, axis: Axis, total: Pt) -> Lanes {
        let shares = &figure.shares[axis];
        let mut margins = vec![[Pt::ZERO; 2]; shares.len()];
        for (plot, reserve) in figure.plots.iter().zip(&reserves.plots) {
            let (lanes, [before, after]) = (lanes_of(plot, axis), reserve.outer.ends(axis));
            margins[lanes.start][0] = margins[lanes.start][0].max(before);
            margins[lanes.end - 1][1] = margins[lanes.end - 1][1].max(after);
        }
        let mut lanes = Lanes {
            margins,
            lengths: Vec::new(),
            gutter: GUTTER[axis],
            ends: reserves.figure.ends(axis).map(|end| end + PADDING),
        };
        let free = total - lanes.total();
        lanes.lengths = shares
            .iter()
            .map(|share| free * (share / shares.iter().sum::<f64>()))
            .collect();
        lanes
    }

    fn total(&self) -> Pt {
        let gutters = self.gutter * (self.margins.len() - 1) as f64;
        self.margins
            .iter()
            .flatten()
            .chain(&self.lengths)
            .chain(&self.ends)
            .copied()
            .sum::<Pt>()
            + gutters
    }

    /// Where some neighbouring lanes start and end, if the first lane's margin starts at zero.
    fn stretch(&self, lanes: std::ops::Range<usize>) -> [Pt; 2] {
        let start = |lane: usize| {
            (0..lane)
                .map(|before| {
                    self.margins[before][0]
                        + self.lengths[before]
                        + self.margins[before][1]
                        + self.gutter
                })
                .sum::<Pt>()
                + self.margins[lane][0]
        };
        [
            start(lanes.start),
            start(lanes.end - 1) + self.lengths[lanes.end - 1],
        ]
    }

    fn length(&self, lanes: std::ops::Range<usize>) -> Pt {
        let [start, end] = self.stretch(lanes);
        end - start
    }
}

/// A plot with its reserves.
#[derive(Clone, Copy)]
struct Sized<'a> {
    plot: &'a Plot<'a>,
    reserve: &'a PlotReserves,
}

impl Sized<'_> {
    fn frame_length(self, axis: Axis, block: Pt) -> Pt {
        (block - self.reserve.gap[axis] * (self.plot.grid[axis] - 1) as f64)
            / self.plot.grid[axis] as f64
    }

    fn block_length(self, axis: Axis, frame: Pt) -> Pt {
        (frame + self.reserve.gap[axis]) * self.plot.grid[axis] as f64 - self.reserve.gap[axis]
    }

    /// The largest frame that the lanes hold and the aspect allows.
    fn frame(self, lanes: &Xy<Lanes>) -> Xy<Pt> {
        let most = Xy::from_fn(|axis| {
            self.frame_length(axis, lanes[axis].length(lanes_of(self.plot, axis)))
        });
        let for_aspect = |axis: Axis| {
            self.plot
                .length_for_aspect(axis, most[axis.other()], self.reserve.overhang)
        };
        match for_aspect(Axis::Y) {
            Some(height) if height <= most.y => Xy::new(most.x, height),
            _ => Xy::new(
                for_aspect(Axis::X).map_or(most.x, |width| width.min(most.x)),
                most.y,
            ),
        }
    }
}

/// `None` if the reserves leave too little for some frame.
pub(super) fn arrange(
    figure: &Composition<'_>,
    reserves: &Reserves,
    theme: &Theme,
) -> Option<Arrangement> {
    let nominal = size::nominal(figure, theme);
    let plots: Vec<Sized<'_>> = figure
        .plots
        .iter()
        .zip(&reserves.plots)
        .map(|(plot, reserve)| Sized { plot, reserve })
        .collect();
    let mut lanes = Xy::new(
        Lanes::new(figure, reserves, Axis::X, nominal.width),
        Lanes::new(figure, reserves, Axis::Y, nominal.height),
    );
    let allowance = |plot: &Plot<'_>| {
        let share = |axis: Axis| {
            figure.shares[axis][lanes_of(plot, axis)]
                .iter()
                .sum::<f64>()
                / figure.shares[axis].iter().sum::<f64>()
        };
        Size::new(
            nominal.width * share(Axis::X),
            nominal.height * share(Axis::Y),
        )
    };
    if figure.height.is_none() {
        let wanted = |sized: &Sized<'_>| {
            wanted_height(figure, *sized, &lanes, allowance(sized.plot).width, theme)
        };
        lanes.y.lengths = (0..lanes.y.lengths.len())
            .map(|row| {
                Pt::greatest(
                    plots
                        .iter()
                        .filter(|sized| sized.plot.slot.y == row)
                        .map(wanted),
                )
            })
            .collect();
    }
    let frames: Vec<Xy<Pt>> = plots.iter().map(|sized| sized.frame(&lanes)).collect();
    let is_usable = |(sized, frame): (&Sized<'_>, &Xy<Pt>)| {
        frame.x.min(frame.y)
            >= Pt(if sized.plot.aspect.is_some() {
                4.0
            } else {
                16.0
            })
            && frame.x.max(frame.y) >= Pt(16.0)
    };
    if !plots.iter().zip(&frames).all(is_usable) {
        return None;
    }
    // Lanes close up on what an aspect leaves unused.
    for axis in Axis::BOTH.into_iter().filter(|axis| {
        figure
            .plots
            .iter()
            .all(|plot| lanes_of(plot, *axis).len() == 1)
    }) {
        let used = |lane: usize| {
            Pt::greatest(
                plots
                    .iter()
                    .zip(&frames)
                    .filter(|(sized, _)| sized.plot.slot[axis] == lane)
                    .map(|(sized, frame)| sized.block_length(axis, frame[axis])),
            )
        };
        lanes[axis].lengths = (0..lanes[axis].lengths.len()).map(used).collect();
    }

    let width = figure
        .width
        .unwrap_or_else(|| Length::whole_mm(lanes.x.total().max(Pt::mm(70.0))));
    let height = figure
        .height
        .unwrap_or_else(|| Length::whole_mm(lanes.y.total()));
    let page = Xy::new(width.pt(), height.pt());
    let origin = Xy::from_fn(|axis| (page[axis] - lanes[axis].total()) / 2.0 + lanes[axis].ends[0]);
    let places: Vec<Place> = plots
        .iter()
        .zip(frames)
        .map(|(sized, frame)| place(*sized, frame, &lanes, origin, allowance(sized.plot)))
        .collect();
    Some(Arrangement {
        width,
        height,
        body: places.iter().map(|place| place.slot).reduce(Rect::union)?,
        plots: places,
    })
}

/// The height of a plot's block in a figure whose height is open.
fn wanted_height(
    figure: &Composition<'_>,
    sized: Sized<'_>,
    lanes: &Xy<Lanes>,
    allowed_width: Pt,
    theme: &Theme,
) -> Pt {
    let default = lanes.y.lengths[sized.plot.slot.y];
    let width = sized.frame_length(Axis::X, lanes.x.length(lanes_of(sized.plot, Axis::X)));
    let least = sized.block_length(
        Axis::Y,
        (width * 0.4)
            .clamp(Pt(36.0), Pt(110.0))
            .min(if sized.plot.grid.y > 1 {
                Pt(40.0)
            } else {
                Pt::UNBOUNDED
            }),
    );
    match sized
        .plot
        .length_for_aspect(Axis::Y, width, sized.reserve.overhang)
    {
        // If the width is open too, it gives way before the figure grows tall.
        Some(height) if figure.width.is_none() && figure.plots.len() == 1 => sized
            .block_length(Axis::Y, height)
            .min(default.max(least) * 1.15),
        Some(height) => sized
            .block_length(Axis::Y, height)
            .min(Pt::mm(FULL_HEIGHT) / lanes.y.lengths.len() as f64),
        None => {
            let for_labels = sized.block_length(
                Axis::Y,
                size::least_length(sized.plot, Axis::Y, allowed_width * LABEL_SHARE, theme),
            );
            // A few categories would be lost in a tall panel.
            let rows = sized
                .plot
                .cells
                .iter()
                .map(|cell| {
                    cell.scales
                        .y
                        .kind
                        .levels()
                        .filter(|_| !sized.plot.is_bare)
                        .map_or(usize::MAX, Levels::len)
                })
                .max();
            let enough = sized.block_length(Axis::Y, Pt(36.0) * rows.unwrap_or(usize::MAX) as f64);
            default
                .min(enough)
                .max(least)
                .max(for_labels.min(Pt(14_000.0) / lanes.y.lengths.len() as f64))
        }
    }
}

fn place(
    sized: Sized<'_>,
    frame: Xy<Pt>,
    lanes: &Xy<Lanes>,
    origin: Point,
    allowance: Size,
) -> Place {
    let stretches = Xy::from_fn(|axis| lanes[axis].stretch(lanes_of(sized.plot, axis)));
    let corner = origin + Xy::from_fn(|axis| stretches[axis][0]);
    let margin = |axis: Axis, end: usize| {
        lanes[axis].margins[if end == 0 {
            lanes_of(sized.plot, axis).start
        } else {
            lanes_of(sized.plot, axis).end - 1
        }][end]
    };
    let slot = Rect::between(
        corner - Xy::from_fn(|axis| margin(axis, 0)),
        origin + Xy::from_fn(|axis| stretches[axis][1] + margin(axis, 1)),
    );
    let frame_at = |slot: Xy<usize>| {
        corner + Xy::from_fn(|axis| (frame[axis] + sized.reserve.gap[axis]) * slot[axis] as f64)
    };
    Place {
        frames: sized
            .plot
            .cells
            .iter()
            .map(|cell| Rect::at(frame_at(cell.slot), Size::new(frame.x, frame.y)))
            .collect(),
        block: Rect::between(
            corner,
            corner + Xy::from_fn(|axis| sized.block_length(axis, frame[axis])),
        ),
        slot,
        allowance,
    }
}
