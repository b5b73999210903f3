//! Lines that go by steps.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::page::{Axis, Point, Pt, Xy};

/// Where a stepped line changes level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "StepPlace")]
pub(crate) enum Step {
    /// A value holds until the next row.
    After,
    /// A value holds from the row before.
    Before,
    /// The level changes halfway between rows.
    Mid,
}

impl Step {
    /// As [`Self::corners`], for a line that is not yet on the page.
    pub fn corners_of_values(self, values: &[Xy<f64>], axis: Axis) -> Vec<Xy<f64>> {
        let points: Vec<Point> = values
            .iter()
            .map(|value| Point::new(Pt(value.x), Pt(value.y)))
            .collect();
        let corners = self.corners(&points, axis).into_iter();
        corners
            .map(|corner| Xy::new(corner.x.0, corner.y.0))
            .collect()
    }

    /// The corners of the stepped line through some points, which run along `axis`.
    pub fn corners(self, points: &[Point], axis: Axis) -> Vec<Point> {
        let Some(first) = points.first() else {
            return Vec::new();
        };

        let mut corners = vec![*first];
        for pair in points.windows(2) {
            let from = pair[0];
            let to = pair[1];
            let riser = match self {
                Step::After => to[axis],
                Step::Before => from[axis],
                Step::Mid => (from[axis] + to[axis]) / 2.0,
            };
            corners.push(Point::oriented(axis, riser, from[axis.other()]));
            corners.push(Point::oriented(axis, riser, to[axis.other()]));
            corners.push(to);
        }
        corners.dedup();
        corners
    }
}
