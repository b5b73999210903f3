//! Places labels near their points, clear of the data and of each other.
//!
//! Each label in turn takes the cheapest of a fixed set of places; one that is not beside its point
//! gets a leader. If some are left over, they go first in another try, in which the labels of a cluster
//! stand further off, so as not to wall each other in.

use super::ink::Ink;
use crate::diagnostic::wording::{counted, listed};
use crate::diagnostic::{Code, Problem, Span};
use crate::ir::{Align, Node, Stroke};
use crate::page::{CollisionGrid, Path, Point, Pt, Rect, clip_polyline};
use crate::text::Block;
use crate::theme::Theme;

/// How far a label may be from its symbol, in points. Only the first needs no leader.
const DISTANCES: [f64; 11] = [
    1.2, 6.0, 10.0, 15.0, 21.0, 28.0, 36.0, 46.0, 58.0, 72.0, 90.0,
];
const TRIES: usize = 5;

pub(crate) struct Label {
    pub anchor: Point,
    /// The radius of the symbol at the anchor.
    pub radius: Pt,
    pub block: Block,
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy)]
struct Place {
    rect: Rect,
    leader: Option<[Point; 2]>,
}

struct Board<'a> {
    frame: Rect,
    ink: &'a Ink,
    fixed: &'a CollisionGrid,
    labels: CollisionGrid,
    leaders: Vec<[Point; 2]>,
}

pub(super) fn place(
    mut labels: Vec<Label>,
    data: &[Node],
    fixed: CollisionGrid,
    frame: Rect,
    theme: &Theme,
) -> (Vec<Node>, Option<Problem>) {
    labels.sort_by_cached_key(|label| {
        (
            label.anchor.x.hundredths(),
            label.anchor.y.hundredths(),
            label.text.clone(),
        )
    });
    let ink = Ink::of(data, frame);
    // The most hemmed in choose first.
    let mut order: Vec<usize> = (0..labels.len()).collect();
    order.sort_by_cached_key(|index| {
        std::cmp::Reverse(ink.symbols_in(
            Rect::between(labels[*index].anchor, labels[*index].anchor).grown(Pt(16.0)),
        ))
    });
    let mut best: Vec<Option<Place>> = vec![None; labels.len()];
    let mut anchors = CollisionGrid::default();
    let spot =
        |label: &Label, reach: f64| Rect::between(label.anchor, label.anchor).grown(Pt(reach));
    labels
        .iter()
        .for_each(|label| anchors.add(spot(label, 0.01)));
    let neighbours: Vec<usize> = labels
        .iter()
        .map(|label| anchors.over(spot(label, 12.0)).take(30).count() - 1)
        .collect();
    for attempt in 0..if labels.len() > 500 { 1 } else { TRIES } {
        let mut board = Board {
            frame: frame.grown(Pt(-1.5)),
            ink: &ink,
            fixed: &fixed,
            labels: CollisionGrid::default(),
            leaders: Vec::new(),
        };
        let mut places = vec![None; labels.len()];
        for &index in &order {
            let stand_off =
                (0.9 * (neighbours[index] * attempt) as f64).min(DISTANCES[DISTANCES.len() - 2]);
            places[index] = board.take_best(&labels[index], stand_off);
        }
        order.sort_by_key(|index| places[*index].is_some());
        if places.iter().flatten().count() > best.iter().flatten().count() {
            best = places;
        }
        if best.iter().all(Option::is_some) {
            break;
        }
    }
    let stroke = Stroke::new(theme.tone(0.6), Pt(0.35));
    let mut nodes: Vec<Node> = best
        .iter()
        .flatten()
        .filter_map(|place| place.leader)
        .map(|[from, to]| Node::path(Path::line(from, to), stroke.clone()))
        .collect();
    for (label, place) in labels.iter().zip(&best) {
        nodes.extend(place.iter().flat_map(|place| {
            label
                .block
                .place(
                    Point::new(place.rect.center().x, place.rect.top),
                    Align::Middle,
                    Align::Start,
                )
                .nodes
        }));
    }
    let left_out: Vec<&Label> = labels
        .iter()
        .zip(&best)
        .filter(|(_, place)| place.is_none())
        .map(|(label, _)| label)
        .collect();
    let problem = left_out.first().map(|first| {
        let message = format!(
            "{} had no room: {}",
            counted(left_out.len(), "label"),
            listed(left_out.iter().map(|label| label.text.as_str()))
        );
        Problem::warning(Code::LabelsHidden, message)
            .at(first.span)
            .help("make the figure larger, or label fewer rows: a blank label is not drawn")
    });
    (nodes, problem)
}

impl Board<'_> {
    fn take_best(&mut self, label: &Label, stand_off: f64) -> Option<Place> {
        let mut best: Option<(f64, Place)> = None;
        for (ring, distance) in DISTANCES
            .into_iter()
            .enumerate()
            .filter(|(_, distance)| distance + 3.0 >= stand_off)
        {
            let base = if ring == 0 { 0.0 } else { 4.0 + distance / 3.0 };
            let directions = if ring < 3 { 16 } else { 32 };
            for turns in
                (0..directions).map(|index| 0.25 + f64::from(index) / f64::from(directions))
            {
                if best.is_some_and(|(least, _)| least <= base) {
                    break;
                }
                let place = candidate(label, turns, Pt(distance), ring > 0);
                // Level with the point or straight above it reads best.
                let slant = if (turns * 4.0).fract() == 0.0 {
                    (turns - 0.25) * 0.2
                } else {
                    0.6
                };
                let cost = self
                    .cost(label, place)
                    .map(|cost| base + slant + cost)
                    .filter(|cost| best.is_none_or(|(least, _)| *cost < least));
                if let Some(cost) = cost.filter(|_| self.is_clear_of_leaders(place)) {
                    best = Some((cost, place));
                }
            }
        }
        let (_, place) = best?;
        self.labels.add(place.rect);
        self.leaders.extend(place.leader);
        Some(place)
    }

    /// `None` if the place is taken.
    fn cost(&self, label: &Label, place: Place) -> Option<f64> {
        let padded = place.rect.grown(Pt(0.9));
        if !self.frame.encloses(place.rect)
            || self.ink.symbols_in(place.rect) > 0
            || !self.labels.is_clear(padded)
            || !self.fixed.is_clear(padded)
        {
            return None;
        }
        // A label with no leader should not seem to belong to another point.
        let near = place.rect.grown(Pt(3.0));
        let own = self.ink.symbols_in(Rect::between(
            near.nearest(label.anchor - Point::new(label.radius, label.radius)),
            near.nearest(label.anchor + Point::new(label.radius, label.radius)),
        ));
        let is_ambiguous = place.leader.is_none() && self.ink.symbols_in(near) > own;
        let crossed = place.leader.map_or(0, |[from, to]| {
            (2..8)
                .map(|step| from + (to - from) * (f64::from(step) / 8.0))
                .filter(|at| self.ink.has_symbol_at(*at))
                .count()
        });
        Some(
            if self.ink.lines_in(place.rect) > 0 {
                25.0
            } else {
                0.0
            } + if is_ambiguous { 7.0 } else { 0.0 }
                + 2.0 * crossed as f64,
        )
    }

    fn is_clear_of_leaders(&self, place: Place) -> bool {
        let strikes = |leader: &[Point; 2], rect: Rect| {
            Rect::between(leader[0], leader[1])
                .grown(Pt(0.1))
                .overlaps(rect)
                && !clip_polyline(leader, rect).is_empty()
        };
        let is_struck = self
            .leaders
            .iter()
            .any(|leader| strikes(leader, place.rect.grown(Pt(0.4))));
        let does_strike = place.leader.is_some_and(|leader| {
            let bounds = Rect::between(leader[0], leader[1]).grown(Pt(0.1));
            self.labels
                .over(bounds)
                .chain(self.fixed.over(bounds))
                .any(|rect| strikes(&leader, rect))
                || self.leaders.iter().any(|other| cross(leader, *other))
        });
        !is_struck && !does_strike
    }
}

/// The place whose edge is `distance` from the symbol, in a direction.
fn candidate(label: &Label, turns: f64, distance: Pt, has_leader: bool) -> Place {
    let (size, direction) = (label.block.size(), Point::on_circle(Pt(1.0), turns));
    let touch = label.anchor + direction * (label.radius + distance).0;
    let shift = |along: Pt, length: Pt| length * (along.0 * 1.6).clamp(-1.0, 1.0) * 0.5;
    let rect = Rect::around(
        touch
            + Point::new(
                shift(direction.x, size.width),
                shift(direction.y, size.height),
            ),
        size,
    );
    let end = rect.grown(Pt(0.6)).nearest(label.anchor);
    Place {
        rect,
        leader: has_leader.then(|| {
            [
                label.anchor + (end - label.anchor).with_length(label.radius),
                end,
            ]
        }),
    }
}

fn cross([from, to]: [Point; 2], [start, end]: [Point; 2]) -> bool {
    let side = |from: Point, to: Point, point: Point| {
        (to.x - from.x).0 * (point.y - from.y).0 - (to.y - from.y).0 * (point.x - from.x).0
    };
    side(from, to, start) * side(from, to, end) < 0.0
        && side(start, end, from) * side(start, end, to) < 0.0
}
