//! Places labels near their points, clear of the data and of each other.
//!
//! The method is greedy. Each label in turn takes the cheapest of a fixed set of places, which lie
//! on rings about its point; a place beyond the first ring gets a leader line. If some labels are
//! left over, they go first in another attempt, in which the labels of a cluster stand further off,
//! so as not to wall each other in. The result does not depend on the order of the rows.

use std::cmp::Reverse;

use super::ink::InkMap;
use crate::defaults::label as defaults;
use crate::diagnostic::wording::{counted, listed};
use crate::diagnostic::{Code, Problem, Span};
use crate::ir::{Align, Fragment, Node, Stroke};
use crate::page::{CollisionGrid, Path, Point, Pt, Rect, clip_polyline};
use crate::text::Block;
use crate::theme::Theme;

const MAX_ATTEMPTS: usize = 5;
/// More labels than this get one attempt: it is slow, and others would not fit them all either.
const MAX_LABELS_TO_RETRY: usize = 500;

/// What each fault adds to the cost of a place.
mod cost {
    pub const LEADER: f64 = 4.0;
    /// A leader costs one more for each such length, in points.
    pub const LEADER_LENGTH_PER_UNIT: f64 = 3.0;
    /// For each sampled point of a leader that lies on a symbol.
    pub const LEADER_OVER_SYMBOL: f64 = 2.0;
    /// For a direction that is neither horizontal nor vertical.
    pub const SLANTED: f64 = 0.6;
    /// For each turn clockwise from the right, which breaks ties among the other four directions.
    pub const PER_TURN: f64 = 0.2;
    /// For a label with no leader that could be taken for another point's.
    pub const AMBIGUOUS: f64 = 7.0;
    pub const OVER_LINE: f64 = 25.0;
}

/// Text that belongs to one point.
pub(crate) struct Label {
    pub anchor: Point,
    /// The radius of the symbol at the anchor.
    pub radius: Pt,
    pub block: Block,
    /// The text as a warning quotes it.
    pub text: String,
    pub span: Span,
}

impl Label {
    /// The square that reaches so far from the anchor on each side.
    fn surroundings(&self, reach: Pt) -> Rect {
        Rect::between(self.anchor, self.anchor).grown(reach)
    }
}

pub(super) struct PlacedLabels {
    pub leaders: Vec<Node>,
    pub texts: Vec<Fragment>,
    /// Names the labels that had no room, if there are any.
    pub warning: Option<Problem>,
}

/// Where a label stands.
#[derive(Clone, Copy)]
struct Place {
    rect: Rect,
    leader: Option<[Point; 2]>,
}

/// Places `labels` inside `frame`, off the symbols of `data` and off the text in `taken`.
pub(super) fn place(
    mut labels: Vec<Label>,
    data: &[Node],
    taken: &CollisionGrid,
    frame: Rect,
    theme: &Theme,
) -> PlacedLabels {
    labels.sort_by_cached_key(|label| {
        (
            label.anchor.x.hundredths(),
            label.anchor.y.hundredths(),
            label.text.clone(),
        )
    });
    let obstacles = Obstacles {
        frame: frame.grown(-defaults::FRAME_GAP),
        ink: InkMap::of(data, frame),
        text: taken,
    };
    let places = best_arrangement(&labels, &obstacles);

    let mut leaders = Vec::new();
    let mut texts = Vec::new();
    let mut left_out = Vec::new();
    let stroke = Stroke::new(theme.tone(defaults::LEADER_TONE), defaults::LEADER_WIDTH);
    for (label, place) in labels.iter().zip(places) {
        let Some(Place { rect, leader }) = place else {
            left_out.push(label);
            continue;
        };
        if let Some([from, to]) = leader {
            leaders.push(Node::path(Path::line(from, to), stroke.clone()));
        }
        let top_center = Point::new(rect.center().x, rect.top);
        texts.push(label.block.place(top_center, Align::Middle, Align::Start));
    }

    PlacedLabels {
        leaders,
        texts,
        warning: no_room_warning(&left_out),
    }
}

/// The place of each label, from the attempt that found room for the most.
fn best_arrangement(labels: &[Label], obstacles: &Obstacles<'_>) -> Vec<Option<Place>> {
    // The labels that are most hemmed in by symbols choose first.
    const CROWDING_REACH: Pt = Pt(16.0);
    let mut order: Vec<usize> = (0..labels.len()).collect();
    order.sort_by_cached_key(|&index| {
        Reverse(
            obstacles
                .ink
                .symbols_in(labels[index].surroundings(CROWDING_REACH)),
        )
    });

    let neighbors = neighbor_counts(labels);
    let attempts = if labels.len() > MAX_LABELS_TO_RETRY {
        1
    } else {
        MAX_ATTEMPTS
    };
    let mut best = vec![None; labels.len()];
    for attempt in 0..attempts {
        let mut arrangement = Arrangement::new(obstacles);
        let mut places = vec![None; labels.len()];
        for &index in &order {
            let min_distance = stand_off(neighbors[index], attempt);
            places[index] = arrangement.add(&labels[index], min_distance);
        }

        // Those that found no room go first in the next attempt.
        order.sort_by_key(|&index| places[index].is_some());
        if places.iter().flatten().count() > best.iter().flatten().count() {
            best = places;
        }
        if best.iter().all(Option::is_some) {
            break;
        }
    }
    best
}

/// For each label, about how many others have their points near its own.
fn neighbor_counts(labels: &[Label]) -> Vec<usize> {
    const DOT: Pt = Pt(0.01);
    const REACH: Pt = Pt(12.0);
    const MAX_COUNTED: usize = 30;

    let mut anchors = CollisionGrid::default();
    for label in labels {
        anchors.add(label.surroundings(DOT));
    }
    let mut counts = Vec::new();
    for label in labels {
        let with_itself = anchors
            .overlapping(label.surroundings(REACH))
            .take(MAX_COUNTED)
            .count();
        counts.push(with_itself - 1);
    }
    counts
}

/// How far off a label should stand: further with each attempt and each neighbour, yet never so
/// far that it is left with only the outermost ring.
fn stand_off(neighbors: usize, attempt: usize) -> Pt {
    const STEP: Pt = Pt(0.9);
    let [.., last_but_one, _] = defaults::DISTANCES;
    (STEP * (neighbors * attempt) as f64).min(last_but_one)
}

fn no_room_warning(left_out: &[&Label]) -> Option<Problem> {
    let first = left_out.first()?;
    let texts = listed(left_out.iter().map(|label| label.text.as_str()));
    let message = format!("{} had no room: {texts}", counted(left_out.len(), "label"));
    let help = "make the figure larger, or label fewer rows: a blank label is not drawn";
    Some(
        Problem::warning(Code::LabelsHidden, message)
            .at(first.span)
            .help(help),
    )
}

/// What was on the panel before any label.
struct Obstacles<'a> {
    /// Labels stay inside this.
    frame: Rect,
    ink: InkMap,
    text: &'a CollisionGrid,
}

/// The labels and leaders of one attempt, so far.
struct Arrangement<'a> {
    obstacles: &'a Obstacles<'a>,
    labels: CollisionGrid,
    leaders: Vec<[Point; 2]>,
}

impl<'a> Arrangement<'a> {
    fn new(obstacles: &'a Obstacles<'a>) -> Arrangement<'a> {
        Arrangement {
            obstacles,
            labels: CollisionGrid::default(),
            leaders: Vec::new(),
        }
    }

    /// Gives a label the cheapest free place that is about `min_distance` or more from its symbol.
    fn add(&mut self, label: &Label, min_distance: Pt) -> Option<Place> {
        const SLACK: Pt = Pt(3.0);
        const INNER_RINGS: usize = 3;

        let mut best = None;
        let mut best_cost = f64::INFINITY;
        for (ring, distance) in defaults::DISTANCES.into_iter().enumerate() {
            if distance + SLACK < min_distance {
                continue;
            }
            let has_leader = ring > 0;
            let ring_cost = if has_leader {
                cost::LEADER + distance.0 / cost::LEADER_LENGTH_PER_UNIT
            } else {
                0.0
            };

            let directions = if ring < INNER_RINGS { 16 } else { 32 };
            for direction in 0..directions {
                if best_cost <= ring_cost {
                    break;
                }
                let turns = RIGHT + f64::from(direction) / f64::from(directions);
                let place = candidate(label, turns, distance, has_leader);
                if !self.is_free(place.rect) {
                    continue;
                }
                let cost = ring_cost + direction_cost(turns) + self.clutter_cost(label, place);
                if cost < best_cost && !self.has_leader_conflict(place) {
                    best = Some(place);
                    best_cost = cost;
                }
            }
        }

        let place = best?;
        self.labels.add(place.rect);
        self.leaders.extend(place.leader);
        Some(place)
    }

    /// Whether a rectangle is inside the frame, and off all symbols and text.
    fn is_free(&self, rect: Rect) -> bool {
        let padded = rect.grown(defaults::TEXT_GAP);
        self.obstacles.frame.encloses(rect)
            && self.obstacles.ink.symbols_in(rect) == 0
            && self.labels.is_clear(padded)
            && self.obstacles.text.is_clear(padded)
    }

    /// The cost of what a free place covers or comes close to.
    fn clutter_cost(&self, label: &Label, place: Place) -> f64 {
        let ink = &self.obstacles.ink;
        let mut total = 0.0;
        if ink.lines_in(place.rect) > 0 {
            total += cost::OVER_LINE;
        }

        if let Some([from, to]) = place.leader {
            // The first quarter is passed over, as it may still be on the label's own symbol.
            for eighths in 2..8 {
                if ink.has_symbol_at(from + (to - from) * (f64::from(eighths) / 8.0)) {
                    total += cost::LEADER_OVER_SYMBOL;
                }
            }
        } else {
            let nearby = place.rect.grown(defaults::AMBIGUOUS_DISTANCE);
            let to_corner = Point::new(label.radius, label.radius);
            let own_symbol = Rect::between(
                nearby.nearest(label.anchor - to_corner),
                nearby.nearest(label.anchor + to_corner),
            );
            if ink.symbols_in(nearby) > ink.symbols_in(own_symbol) {
                total += cost::AMBIGUOUS;
            }
        }
        total
    }

    /// Whether a leader would run through this label, or its own through text or another leader.
    fn has_leader_conflict(&self, place: Place) -> bool {
        let padded = place.rect.grown(defaults::LEADER_CLEARANCE);
        if self
            .leaders
            .iter()
            .any(|leader| runs_through(*leader, padded))
        {
            return true;
        }

        let Some(own) = place.leader else {
            return false;
        };
        let bounds = bounding_box(own);
        let mut texts = self
            .labels
            .overlapping(bounds)
            .chain(self.obstacles.text.overlapping(bounds));
        texts.any(|text| runs_through(own, text))
            || self.leaders.iter().any(|leader| intersect(own, *leader))
    }
}

/// The direction that is tried first, in turns clockwise from straight up.
const RIGHT: f64 = 0.25;

/// A label reads best level with its point, or straight above or below it.
fn direction_cost(turns: f64) -> f64 {
    let is_square_on = (turns * 4.0).fract() == 0.0;
    if is_square_on {
        (turns - RIGHT) * cost::PER_TURN
    } else {
        cost::SLANTED
    }
}

/// The place whose edge is `distance` from the symbol, so many `turns` clockwise from straight up.
fn candidate(label: &Label, turns: f64, distance: Pt, has_leader: bool) -> Place {
    let size = label.block.size();
    let direction = Point::on_circle(Pt(1.0), turns);
    let touching = label.anchor + direction * (label.radius + distance).0;

    // The label slides from touching by the middle of a side to touching by a corner, which it
    // does before the direction is diagonal.
    const SLIDE_RATE: f64 = 1.6;
    let shift = |length: Pt, toward: Pt| length * (toward.0 * SLIDE_RATE).clamp(-1.0, 1.0) * 0.5;
    let to_center = Point::new(
        shift(size.width, direction.x),
        shift(size.height, direction.y),
    );
    let rect = Rect::around(touching + to_center, size);
    if !has_leader {
        return Place { rect, leader: None };
    }

    let end = rect.grown(defaults::LEADER_END_GAP).nearest(label.anchor);
    let start = label.anchor + (end - label.anchor).with_length(label.radius);
    Place {
        rect,
        leader: Some([start, end]),
    }
}

/// The box about a segment. It is grown a little, so that a horizontal or vertical one has an area.
fn bounding_box([from, to]: [Point; 2]) -> Rect {
    Rect::between(from, to).grown(Pt(0.1))
}

fn runs_through(segment: [Point; 2], rect: Rect) -> bool {
    bounding_box(segment).overlaps(rect) && !clip_polyline(&segment, rect).is_empty()
}

/// Two segments cross if each has its ends on opposite sides of the other.
fn intersect(a: [Point; 2], b: [Point; 2]) -> bool {
    side_of(a, b[0]) * side_of(a, b[1]) < 0.0 && side_of(b, a[0]) * side_of(b, a[1]) < 0.0
}

/// The cross product whose sign tells which side of a segment's line a point is on.
fn side_of([from, to]: [Point; 2], point: Point) -> f64 {
    let along = to - from;
    let toward = point - from;
    along.x.0 * toward.y.0 - along.y.0 * toward.x.0
}
