//! Draws what stands around one plot's frames: axes, strips, titles, its key and its tag.

use std::rc::Rc;

use super::arrange::Place;
use super::size::LABEL_SHARE;
use super::{Cell, Plot};
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Severity};
use crate::guide::{self, AxisPlan, Legend};
use crate::ir::{Align, Fragment, Paint, Shape};
use crate::layer::{Drawing, Panel, SideColumn};
use crate::page::{Axis, Path, Point, Pt, Rect, Sides, Size, Xy};
use crate::spec::LegendPlace;
use crate::text::{Block, RichText, TextStyle};
use crate::theme::Theme;

const TITLE_GAP: Pt = Pt(4.0);
pub(super) const LEGEND_GAP: Pt = Pt(7.0);

pub(crate) struct PlotGuides {
    /// For each panel, what lies under its data.
    pub grids: Vec<Fragment>,
    /// For each panel, its frame, axes and strips.
    pub frames: Vec<Fragment>,
    /// Titles, the key and the tag.
    pub rest: Fragment,
    /// Where a key inside the frames is.
    pub inset: Option<Rect>,
    pub bounds: Rect,
    pub problems: Vec<Problem>,
}

/// The guides, the room that they need around the block, and the room between its frames.
pub(super) fn draw(
    plot: &Plot<'_>,
    place: &Place,
    (panels, drawings): (&[Panel], &[Rc<dyn Drawing + '_>]),
    (legends, default_place): (&[Legend], LegendPlace),
    theme: &Theme,
) -> (PlotGuides, Sides, Xy<Pt>) {
    let mut guides = PlotGuides {
        grids: Vec::new(),
        frames: Vec::new(),
        rest: Fragment::default(),
        inset: None,
        bounds: place.block,
        problems: Vec::new(),
    };
    let strips = Strips::new(plot, panels, theme);
    for (index, (cell, panel)) in plot.cells.iter().zip(panels).enumerate() {
        let mut fragment = strips.draw(index, panel.frame, theme);
        if plot.is_bare {
            guides.grids.push(Fragment::default());
        } else {
            fragment.add(guides.draw_axes(plot, place, cell, panel, theme));
        }
        for SideColumn {
            is_on_left,
            fragment: column,
            problem,
        } in drawings
            .iter()
            .filter_map(|drawing| drawing.side_column(index, panel))
        {
            let (around, width) = (
                fragment.around(panel.frame),
                column.bounds.unwrap_or_default().right,
            );
            let left = if is_on_left {
                around.left - LEGEND_GAP - width
            } else {
                around.right + LEGEND_GAP
            };
            fragment.add(column.moved(Point::new(left, Pt::ZERO)).grouped("aside"));
            guides.problems.extend(problem);
        }
        guides.bounds = fragment.around(guides.bounds);
        guides.frames.push(fragment);
    }
    let gap = Xy::from_fn(|axis| gap_between(plot, panels, &guides.frames, axis));
    guides.draw_axis_titles(plot, place, theme);
    guides.draw_legend(
        plot,
        place,
        legends,
        plot.legend.unwrap_or(default_place),
        theme,
    );
    let mut needs = place.block.overhang(guides.bounds);
    needs.top += guides.draw_heading(plot, place, theme);
    (guides, needs, gap)
}

/// The room between neighbouring frames at which their guides do not touch.
fn gap_between(plot: &Plot<'_>, panels: &[Panel], fragments: &[Fragment], axis: Axis) -> Pt {
    let reach = |end: usize, is_inner: &dyn Fn(usize) -> bool| {
        let cells = plot
            .cells
            .iter()
            .zip(panels)
            .zip(fragments)
            .filter(|((cell, _), _)| is_inner(cell.slot[axis]));
        // Labels may hang into an empty cell.
        let cells = cells.filter(|((cell, _), _)| {
            let mut neighbour = cell.slot;
            neighbour[axis] = neighbour[axis] + 2 * end - 1;
            plot.cells.iter().any(|other| other.slot == neighbour)
        });
        Pt::greatest(cells.map(|((_, panel), fragment)| {
            panel
                .frame
                .overhang(fragment.around(panel.frame))
                .ends(axis)[end]
        }))
    };
    let (before, after) = (
        reach(0, &|slot| slot > 0),
        reach(1, &|slot| slot + 1 < plot.grid[axis]),
    );
    if plot.grid[axis] > 1 {
        before + after + Pt(if axis == Axis::X { 4.5 } else { 3.0 })
    } else {
        Pt::ZERO
    }
}

impl PlotGuides {
    fn add(&mut self, fragment: Fragment) {
        self.bounds = fragment.around(self.bounds);
        self.rest.add(fragment);
    }

    fn draw_axes(
        &mut self,
        plot: &Plot<'_>,
        place: &Place,
        cell: &Cell,
        panel: &Panel,
        theme: &Theme,
    ) -> Fragment {
        let (mut grid, mut fragment) = (Fragment::default(), guide::axis_lines(panel.frame, theme));
        for axis in Axis::BOTH {
            let is_outermost = if axis == Axis::X {
                cell.slot.y == 0
            } else {
                cell.slot.x + 1 == plot.grid.x
            };
            let plan = AxisPlan {
                page_scale: &panel.scales[axis],
                axis,
                frame: panel.frame,
                is_labeled: cell.is_labelled[axis],
                is_opposite_free: is_outermost && cell.strips[axis].is_none(),
                label_room: if axis == Axis::X {
                    (place.allowance.height * 0.3).max(Pt(50.0))
                } else {
                    place.allowance.width * LABEL_SHARE
                },
            };
            let guide = plan.draw(theme);
            if guide.hidden_labels > 0 {
                let message = format!(
                    "{} on the {} axis had no room",
                    counted(guide.hidden_labels, "label"),
                    axis.name()
                );
                let help = if axis == Axis::X {
                    "raise `width`, or put the long axis on y"
                } else {
                    "raise `height`"
                };
                // Ticks that a mark chose stand on a number line, and can be read without every label.
                let severity = if cell.scales[axis].has_own_ticks {
                    Severity::Note
                } else {
                    Severity::Warning
                };
                self.problems.push(
                    Problem::new(severity, Code::LabelsHidden, message)
                        .at(plot.axis_spans[axis])
                        .help(help),
                );
            }
            grid.add(guide.grid);
            fragment.add(guide.fragment);
        }
        self.grids.push(grid.grouped("grid"));
        fragment
    }

    fn draw_axis_titles(&mut self, plot: &Plot<'_>, place: &Place, theme: &Theme) {
        let (block, around, center) = (place.block, self.bounds, place.block.center());
        let set = |title: &RichText, length: Pt, allowed: Pt| {
            theme.text.squeeze(
                title,
                theme.axis_title(),
                (length + Pt(8.0)).max(Pt(60.0).min(allowed / 2.0)),
            )
        };
        if let Some(title) = &plot.axis_titles.x {
            let block = set(title, block.width(), place.allowance.width);
            self.add(
                block
                    .place(
                        Point::new(center.x, around.bottom + TITLE_GAP),
                        Align::Middle,
                        Align::Start,
                    )
                    .grouped("axis-title x"),
            );
        }
        if let Some(title) = &plot.axis_titles.y {
            let block = set(title, block.height(), place.allowance.height);
            self.add(
                block
                    .place_turned(
                        Point::new(around.left - TITLE_GAP, center.y),
                        Align::Middle,
                        Align::End,
                        -90.0,
                    )
                    .grouped("axis-title y"),
            );
        }
    }

    fn draw_legend(
        &mut self,
        plot: &Plot<'_>,
        place: &Place,
        legends: &[Legend],
        side: LegendPlace,
        theme: &Theme,
    ) {
        if legends.is_empty() {
            return;
        }
        let Some((across, down)) = side.corner() else {
            // Beside a flat panel, a key may make the figure taller.
            let least_height = if plot.aspect.is_some() {
                place.allowance.height * 0.5
            } else {
                Pt::ZERO
            };
            let height =
                (place.slot.bottom.min(self.bounds.bottom) - place.block.top).max(least_height);
            return self.add(legend_beside(
                legends,
                side,
                place.block,
                self.bounds,
                Size::new(place.allowance.width * 0.3, height),
                theme,
            ));
        };
        // The corner of a grid may have no panel, and is then the key's alone.
        let (slot, frame) = (
            Xy::new(
                (plot.grid.x - 1) * across as usize,
                (plot.grid.y - 1) * down as usize,
            ),
            place.frames[0],
        );
        let slack = Point::new(
            (place.block.width() - frame.width()) * across,
            (place.block.height() - frame.height()) * down,
        );
        let within = Rect::at(place.block.top_left() + slack, frame.size()).grown(Pt(-7.0));
        let share = if plot.cells.iter().any(|cell| cell.slot == slot) {
            0.45
        } else {
            1.0
        };
        let legend = guide::vertical_legends(
            legends,
            Size::new(
                (within.width() * share).max(within.width().min(Pt(60.0))),
                within.height(),
            ),
            theme,
        );
        let size = legend.bounds.unwrap_or_default().size();
        let corner = within.top_left()
            + Point::new(
                (within.width() - size.width) * across,
                (within.height() - size.height) * down,
            );
        let ground = Rect::at(corner, size).grown(Pt(3.0));
        if !within.grown(Pt(4.0)).encloses(ground) {
            self.problems.push(
                Problem::error(Code::DoesNotFit, "the key does not fit inside the frame")
                    .at(plot.axis_spans.x)
                    .help("use `legend: right`, or make the figure larger"),
            );
        }
        self.add(Fragment::of([Shape::new(
            Path::rect(ground),
            Paint::filled(theme.paper().faded(0.85)),
        )]));
        self.add(legend.moved(corner));
        self.inset = Some(ground);
    }

    /// Draws the tag and title at the top of the slot, so that they line up across a row. Returns their height.
    fn draw_heading(&mut self, plot: &Plot<'_>, place: &Place, theme: &Theme) -> Pt {
        let top = place.slot.top;
        let tag = plot
            .tag
            .as_ref()
            .map(|tag| theme.text.set(tag, theme.tag()));
        let left = tag.as_ref().map_or(place.block.left, |tag| {
            place.block.left.clamp(
                place.slot.left + tag.width() + Pt(6.0),
                place.slot.left + place.allowance.width * 0.2,
            )
        });
        let style = TextStyle {
            is_bold: tag.is_none(),
            ..theme.axis_title()
        };
        let lines = [
            (&plot.title, style),
            (
                &plot.subtitle,
                TextStyle {
                    size: theme.label().size,
                    ..theme.subtitle()
                },
            ),
        ];
        // The title shares the tag's baseline.
        let drop = tag
            .as_ref()
            .map_or(Pt::ZERO, |_| (theme.tag().size - style.size) * 0.76);
        let heading = stack(
            &lines,
            Point::new(left, top + drop),
            place.slot.right - left,
            theme,
        );
        let fragment: Fragment = tag
            .map(|tag| {
                tag.place(Point::new(place.slot.left, top), Align::Start, Align::Start)
                    .grouped("tag")
            })
            .into_iter()
            .chain([heading.grouped("title")])
            .collect();
        let height = fragment
            .bounds
            .map_or(Pt::ZERO, |bounds| bounds.bottom - top + Pt(2.0));
        self.add(fragment);
        height
    }
}

/// Texts one under another, from `corner` down.
pub(super) fn stack(
    texts: &[(&Option<RichText>, TextStyle)],
    mut corner: Point,
    width: Pt,
    theme: &Theme,
) -> Fragment {
    let explicit = texts
        .iter()
        .filter_map(|(text, style)| Some(theme.text.squeeze(text.as_ref()?, *style, width)));
    let place = |block: Block| {
        let fragment = block.place(corner, Align::Start, Align::Start);
        corner.y += block.height() + Pt(2.5);
        fragment
    };
    explicit.map(place).collect()
}

/// A legend on one side of `around`, lined up with the frames in `block`. `room` is for one on the right.
pub(super) fn legend_beside(
    legends: &[Legend],
    side: LegendPlace,
    block: Rect,
    around: Rect,
    room: Size,
    theme: &Theme,
) -> Fragment {
    match side {
        LegendPlace::Right => guide::vertical_legends(legends, room, theme)
            .moved(Point::new(around.right + LEGEND_GAP, block.top)),
        LegendPlace::Top | LegendPlace::Bottom => {
            let legend = guide::horizontal_legends(legends, around.width(), theme);
            let size = legend.bounds.unwrap_or_default().size();
            let left =
                (block.center().x - size.width / 2.0).clamp(around.left, around.right - size.width);
            legend.moved(Point::new(
                left,
                if side == LegendPlace::Top {
                    around.top - TITLE_GAP - size.height
                } else {
                    around.bottom + LEGEND_GAP
                },
            ))
        }
        _ => Fragment::default(),
    }
}

/// The names of facets, in bands of one depth above the frames and on their right.
struct Strips {
    labels: Vec<Xy<Option<Block>>>,
    depth: Xy<Pt>,
}

impl Strips {
    fn new(plot: &Plot<'_>, panels: &[Panel], theme: &Theme) -> Strips {
        let set = |(cell, panel): (&Cell, &Panel)| {
            Xy::from_fn(|axis| {
                Some(theme.text.squeeze(
                    cell.strips[axis].as_ref()?,
                    theme.label(),
                    (panel.scales[axis].frame_length() - Pt(3.0)).max(Pt(12.0)),
                ))
            })
        };
        let labels: Vec<Xy<Option<Block>>> = plot.cells.iter().zip(panels).map(set).collect();
        let depth = Xy::from_fn(|axis| {
            Pt::greatest(
                labels
                    .iter()
                    .filter_map(|label| Some(label[axis].as_ref()?.height())),
            ) + Pt(4.5)
        });
        Strips { labels, depth }
    }

    fn draw(&self, cell: usize, frame: Rect, theme: &Theme) -> Fragment {
        let bands = Xy::new(
            Rect {
                top: frame.top - self.depth.x,
                bottom: frame.top,
                ..frame
            },
            Rect {
                left: frame.right,
                right: frame.right + self.depth.y,
                ..frame
            },
        );
        let strip = |axis: Axis| {
            let label = self.labels[cell][axis].as_ref()?;
            let ground = Paint::filled(theme.tone(0.07));
            let paint = if theme.is_framed {
                ground.with_stroke(theme.scale_line())
            } else {
                ground
            };
            let mut fragment = Fragment::of([Shape::new(Path::rect(bands[axis]), paint)]);
            fragment.add(label.place_turned(
                bands[axis].center(),
                Align::Middle,
                Align::Middle,
                if axis == Axis::X { 0.0 } else { 90.0 },
            ));
            Some(fragment.grouped("strip"))
        };
        Axis::BOTH.into_iter().filter_map(strip).collect()
    }
}
