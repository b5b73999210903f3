//! Draws what stands on an axis, which Schonlau calls its univariate descriptor: labels, with bars,
//! a box, a violin or a plain line. Labels never collide, and no bar strikes through one.

use super::PreparedHammock;
use super::axis::{AxisScale, HammockAxis, Position};
use super::counts::{AxisStats, GroupCounts};
use super::geometry::FittedHammock;
use super::geometry::Geometry;
use super::labels::AxisLabel;
use super::options::Display;
use crate::defaults::mark::hammock as defaults;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem};
use crate::draw::Canvas;
use crate::ir::{Align, Fragment, Node, Paint};
use crate::page::{CollisionGrid, Color, Path, Point, Pt, Rect};

/// One axis in one panel.
pub(super) struct Descriptor<'a> {
    plot: &'a PreparedHammock<'a>,
    geometry: &'a Geometry,
    axis: &'a HammockAxis,
    stats: &'a AxisStats,
    labels: &'a [AxisLabel],
    frame: Rect,
    /// The axis's edges on the page.
    left: Pt,
    right: Pt,
}

/// Where a connector meets the edge of an axis.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    pub point: Point,
    /// How far a rectangle's corner may reach into the axis, under the bar.
    pub corner_room: Pt,
}

impl<'a> Descriptor<'a> {
    /// The axis at `index`, in the panel that has this frame.
    pub fn new(hammock: &'a FittedHammock<'a>, facet: usize, index: usize, frame: Rect) -> Self {
        let plot = hammock.plot;
        let layout = &hammock.geometry.axes[index];
        Descriptor {
            plot,
            geometry: &hammock.geometry,
            axis: &plot.axes[index],
            stats: &plot.panels[facet].axes[index],
            labels: &layout.content.labels,
            frame,
            left: frame.left + layout.left,
            right: frame.left + layout.right,
        }
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>) {
        // Labels are placed first, so that bars can give way to them, and are painted last.
        let labels = self.place_labels(canvas);
        let label_bounds: Vec<Rect> = labels.iter().filter_map(|label| label.bounds).collect();
        match self.axis.display {
            Display::Bars => self.draw_bars(&label_bounds, canvas),
            Display::Box | Display::Violin => self.draw_distribution(canvas),
            Display::None => self.draw_line(&label_bounds, canvas),
            Display::Labels => {}
        }
        for label in labels {
            canvas.extend(label);
        }
    }

    fn draw_distribution(&self, canvas: &mut Canvas<'_>) {
        if let Some(distribution) = &self.stats.distribution
            && let AxisScale::Numbers(scale) = &self.axis.scale
        {
            let right = self.right - defaults::bar::END_WIDTH;
            let y_of = |value| self.y(Position::Depth(scale.depth(value)));
            let color = self.plot.groups.overall_color();
            canvas.extend(distribution.draw(right, y_of, color, self.plot.layer.theme));
        }
    }

    /// Draws an axis of no width. Its labels lie over the connectors, so each gets a background.
    fn draw_line(&self, label_bounds: &[Rect], canvas: &mut Canvas<'_>) {
        let theme = self.plot.layer.theme;
        let top = Point::new(self.left, self.y(Position::Depth(0.0)));
        let bottom = Point::new(self.left, self.y(Position::Depth(1.0)));
        canvas.line(&[top, bottom], theme.axis_line());

        let background = theme.paper().faded(defaults::label::BACKGROUND_OPACITY);
        for bounds in label_bounds {
            let padded = bounds.grown(defaults::label::BACKGROUND_PADDING);
            canvas.rect(padded, Paint::filled(background));
        }
    }
}

/// The places of categories.
impl Descriptor<'_> {
    /// Where connectors from the left meet a category.
    pub fn left_anchor(&self, category: usize) -> Anchor {
        self.anchor(self.left, category)
    }

    /// Where connectors to the right leave a category.
    pub fn right_anchor(&self, category: usize) -> Anchor {
        self.anchor(self.right, category)
    }

    fn anchor(&self, edge: Pt, category: usize) -> Anchor {
        // A connector's corner must not touch a label, unless there is a bar between them.
        let corner_room = if self.axis.display == Display::None {
            Pt::ZERO
        } else if self.has_tall_bar(category) {
            self.right - self.left
        } else {
            defaults::bar::END_WIDTH
        };
        Anchor {
            point: Point::new(edge, self.y(self.axis.position(category))),
            corner_room,
        }
    }

    fn y(&self, position: Position) -> Pt {
        self.frame.top + self.geometry.vertical.offset_of(position)
    }

    fn count(&self, category: usize) -> f64 {
        let counts = self.stats.totals.get(&category);
        counts.map_or(0.0, GroupCounts::total)
    }

    fn bar(&self, category: usize) -> Rect {
        let middle = self.y(self.axis.position(category));
        let half_height = self.geometry.widths.visible(self.count(category)) / 2.0;
        Rect {
            left: self.left,
            right: self.right,
            top: middle - half_height,
            bottom: middle + half_height,
        }
    }

    /// Whether a category has a bar that is high enough to hold a line of text.
    fn has_tall_bar(&self, category: usize) -> bool {
        let line_height = self.plot.layer.theme.small().line_height();
        self.axis.display == Display::Bars && self.bar(category).height() >= line_height
    }
}

/// Labels.
impl Descriptor<'_> {
    /// Reserves room for as many labels as fit, and gives those. It warns of any level left without
    /// a name; a number can be read from its neighbours.
    fn place_labels(&self, canvas: &mut Canvas<'_>) -> Vec<Fragment> {
        let mut wanted: Vec<&AxisLabel> = Vec::new();
        for label in self.labels {
            if label.category.is_none_or(|own| self.count(own) > 0.0) {
                wanted.push(label);
            }
        }
        wanted.sort_by(|a, b| self.priority(b).total_cmp(&self.priority(a)));

        let tall_bars: Vec<usize> = (0..=self.axis.missing_category())
            .filter(|category| self.has_tall_bar(*category))
            .collect();
        let mut placed = Vec::new();
        for label in &wanted {
            let text = self.place(label);
            let bounds = text.bounds.unwrap_or_default();
            let misleads = self.is_value_on_other_bar(label, bounds, &tall_bars);
            if !misleads && canvas.try_reserve(bounds) {
                placed.push(text);
            }
        }

        let hidden = wanted.len() - placed.len();
        if hidden > 0 && self.axis.has_levels() {
            let name = quoted(&self.axis.name);
            let message = format!("{} of {name} had no room", counted(hidden, "label"));
            canvas.problems.push(
                Problem::warning(Code::LabelsHidden, message)
                    .at(self.plot.layer.span)
                    .help("raise `height`, or group the rarer levels"),
            );
        }
        placed
    }

    /// The ends of an axis of numbers get room first, then the fullest categories, and ticks last.
    fn priority(&self, label: &AxisLabel) -> f64 {
        let Some(category) = label.category else {
            return 0.0;
        };
        let is_end = category == 0 || category + 1 == self.axis.category_count();
        if is_end && !self.axis.has_levels() {
            f64::MAX
        } else {
            self.count(category)
        }
    }

    /// Centres a label in the room beside any box or violin, but keeps it inside the frame.
    fn place(&self, label: &AxisLabel) -> Fragment {
        let is_beside_distribution =
            self.axis.display.is_distribution() && label.position != Position::Missing;
        let taken = if is_beside_distribution {
            defaults::distribution::WIDTH
        } else {
            Pt::ZERO
        };
        let middle = (self.left + self.right - taken) / 2.0;

        let half_width = label.text.width() / 2.0;
        let x = middle.clamp(self.frame.left + half_width, self.frame.right - half_width);
        let center = Point::new(x, self.y(label.position));
        label.text.place(center, Align::Middle, Align::Middle)
    }

    /// Whether the label of one number would lie on the tall bar of another, and seem to name it.
    fn is_value_on_other_bar(&self, label: &AxisLabel, bounds: Rect, tall_bars: &[usize]) -> bool {
        match label.category {
            Some(own) if !self.axis.has_levels() => tall_bars
                .iter()
                .any(|other| *other != own && self.bar(*other).overlaps(bounds)),
            _ => false,
        }
    }
}

/// Bars. Each has a pale middle that gives way to labels, and two ends that are coloured by group.
impl Descriptor<'_> {
    /// Draws low bars over tall ones, and all ends over all middles.
    fn draw_bars(&self, label_bounds: &[Rect], canvas: &mut Canvas<'_>) {
        let mut labels = CollisionGrid::default();
        for bounds in label_bounds {
            labels.add(*bounds);
        }

        let mut tallest_first: Vec<(&usize, &GroupCounts)> = self.stats.totals.iter().collect();
        tallest_first.sort_by(|(_, a), (_, b)| b.total().total_cmp(&a.total()));
        for &(category, _) in &tallest_first {
            self.draw_bar_middle(self.bar(*category), &labels, canvas);
        }
        for &(category, counts) in &tallest_first {
            self.draw_bar_ends(self.bar(*category), counts, canvas);
        }
    }

    /// Draws a bar whole if it holds each label that it meets, and otherwise broken around them.
    fn draw_bar_middle(&self, bar: Rect, labels: &CollisionGrid, canvas: &mut Canvas<'_>) {
        let paint = Paint::filled(self.middle_color(bar));
        let holds_all = labels.overlapping(bar).all(|label| holds(bar, label));
        match labels.overlapping(bar).reduce(Rect::union) {
            Some(text) if !holds_all => {
                let right = text.left - defaults::bar::LABEL_GAP;
                canvas.rect(Rect { right, ..bar }, paint.clone());
                let left = text.right + defaults::bar::LABEL_GAP;
                canvas.rect(Rect { left, ..bar }, paint);
            }
            _ => canvas.rect(bar, paint),
        }
    }

    fn middle_color(&self, bar: Rect) -> Color {
        let groups = &self.plot.groups;
        let strength = if bar.height() < defaults::bar::THIN {
            defaults::bar::THIN_TINT
        } else if groups.are_shown() {
            defaults::bar::GROUPED_TINT
        } else {
            defaults::bar::TINT
        };
        self.plot.layer.theme.tint(groups.overall_color(), strength)
    }

    fn draw_bar_ends(&self, bar: Rect, counts: &GroupCounts, canvas: &mut Canvas<'_>) {
        let middle = bar.center().y;
        for strip in self.geometry.widths.strips(counts) {
            let left_end = Rect {
                left: bar.left,
                right: bar.left + defaults::bar::END_WIDTH,
                top: middle + strip.top,
                bottom: middle + strip.bottom,
            };
            let right_end = Rect {
                left: bar.right - defaults::bar::END_WIDTH,
                right: bar.right,
                ..left_end
            };
            let path = Path::from_iter([Path::rect(left_end), Path::rect(right_end)]);
            let color = self.plot.groups.color(strip.group);
            canvas.add(Node::path(path, Paint::filled(color)));
        }
    }
}

/// Whether a bar reaches above and below a label's letters, so that neither edge runs through them.
fn holds(bar: Rect, label: Rect) -> bool {
    bar.top <= label.top + defaults::bar::LABEL_TOP_TOLERANCE
        && bar.bottom >= label.bottom - defaults::bar::LABEL_BOTTOM_TOLERANCE
}
