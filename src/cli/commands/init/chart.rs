//! Takes the columns of a table, and chooses a mark and the columns to put on its channels.

use std::ops::RangeInclusive;

use super::profile::Profile;

/// How many categories colours can tell apart, and how many an axis can list.
const COLOR_CATEGORIES: RangeInclusive<usize> = 2..=8;
const AXIS_CATEGORIES: RangeInclusive<usize> = 2..=60;

/// The mean number of rows that a category needs to be worth a colour, and a box.
const MIN_ROWS_PER_COLOR: usize = 2;
const MIN_ROWS_PER_BOX: usize = 5;

/// Past this many rows, points would hide each other.
const MAX_SCATTER_ROWS: usize = 3000;

/// A measure with at most this many values is taken for a score or a code...
const MAX_SCORE_VALUES: usize = 8;
/// ...unless the table has so few rows that any measure might have so few.
const MAX_SMALL_TABLE_ROWS: usize = 24;

/// A mark, and the column on each channel that it uses.
pub(super) struct Chart<'a> {
    pub mark: &'static str,
    pub x: Option<&'a Profile<'a>>,
    pub y: Option<&'a Profile<'a>>,
    pub color: Option<&'a Profile<'a>>,
}

/// A chart for a table of so many rows, unless no column can be plotted.
pub(super) fn choose<'a>(columns: &'a [Profile<'a>], rows: usize) -> Option<Chart<'a>> {
    let measures = measures(columns, rows);
    let group = columns.iter().find(|column| suits_color(column, rows));
    let category = columns.iter().find(|column| suits_category_axis(column));

    // A time series has at most one row for each time in each group.
    let group_count = group.map_or(1, |group| group.distinct_count);
    let time = columns.iter().find(|column| {
        column.is_time() && column.distinct_count.saturating_mul(group_count) >= rows
    });
    if let Some(time) = time
        && let Some(measure) = measures.first()
    {
        return Some(Chart::new("line").x(time).y(measure).color(group));
    }

    let chart = match (&measures[..], category) {
        ([x, y, ..], _) if rows > MAX_SCATTER_ROWS => Chart::new("sunflower").x(x).y(y),
        ([x, y, ..], _) => Chart::new("point").x(x).y(y).color(group),
        ([x], Some(category)) if rows >= category.distinct_count * MIN_ROWS_PER_BOX => {
            Chart::new("box").x(x).y(category)
        }
        ([x], Some(category)) => Chart::new("dot").x(x).y(category),
        ([x], None) => Chart::new("histogram").x(x),
        ([], Some(category)) => Chart::new("dot").y(category),
        ([], None) => {
            let last_resort = columns
                .iter()
                .find(|column| column.is_continuous() && column.distinct_count > 0)?;
            Chart::new("histogram").x(last_resort)
        }
    };
    Some(chart)
}

/// The columns of measurements. Those with many values come before scores and codes.
fn measures<'a>(columns: &'a [Profile<'a>], rows: usize) -> Vec<&'a Profile<'a>> {
    let is_score = |column: &Profile<'_>| {
        column.distinct_count <= MAX_SCORE_VALUES && rows > MAX_SMALL_TABLE_ROWS
    };
    let mut measures: Vec<&Profile<'_>> = columns
        .iter()
        .filter(|column| column.is_measure())
        .collect();
    measures.sort_by_key(|measure| is_score(measure));
    measures
}

fn suits_color(column: &Profile<'_>, rows: usize) -> bool {
    column.is_categorical()
        && COLOR_CATEGORIES.contains(&column.distinct_count)
        && column.distinct_count * MIN_ROWS_PER_COLOR <= rows
}

fn suits_category_axis(column: &Profile<'_>) -> bool {
    column.is_categorical() && AXIS_CATEGORIES.contains(&column.distinct_count)
}

impl<'a> Chart<'a> {
    fn new(mark: &'static str) -> Chart<'a> {
        Chart {
            mark,
            x: None,
            y: None,
            color: None,
        }
    }

    fn x(mut self, column: &'a Profile<'a>) -> Chart<'a> {
        self.x = Some(column);
        self
    }

    fn y(mut self, column: &'a Profile<'a>) -> Chart<'a> {
        self.y = Some(column);
        self
    }

    fn color(mut self, column: Option<&'a Profile<'a>>) -> Chart<'a> {
        self.color = column;
        self
    }
}
