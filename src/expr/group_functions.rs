//! The names of the functions of many rows. `transform` computes them.

/// A function that looks at a whole group of rows, and so can stand only in an `aggregate` or a
/// `window` step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GroupFunction {
    Summary(Summary),
    Window(WindowFunction),
}

/// A function that makes one value of a group, in `aggregate` and `window`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Summary {
    Count,
    Distinct,
    Sum,
    Mean,
    WeightedMean,
    Median,
    Quantile,
    Min,
    Max,
    StandardDeviation,
    Variance,
    StandardError,
    First,
    Last,
}

/// A function that looks along a series and gives a value for each row, in `window`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WindowFunction {
    RowNumber,
    Rank,
    Lag,
    Lead,
    /// Over the rows so far.
    Cumulative(MovingStatistic),
    /// Over a window that is centred on the row.
    Rolling(MovingStatistic),
    /// Over a window that ends at the row.
    Trailing(MovingStatistic),
}

/// What is computed of a window as it moves along a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MovingStatistic {
    Sum,
    Mean,
    Median,
    Min,
    Max,
}

const SUMMARIES: &[(&str, Summary)] = &[
    ("count", Summary::Count),
    ("distinct", Summary::Distinct),
    ("sum", Summary::Sum),
    ("mean", Summary::Mean),
    ("weighted_mean", Summary::WeightedMean),
    ("median", Summary::Median),
    ("quantile", Summary::Quantile),
    ("min", Summary::Min),
    ("max", Summary::Max),
    ("sd", Summary::StandardDeviation),
    ("var", Summary::Variance),
    ("se", Summary::StandardError),
    ("first", Summary::First),
    ("last", Summary::Last),
];

const WINDOW_FUNCTIONS: &[(&str, WindowFunction)] = {
    use MovingStatistic::{Max, Mean, Median, Min, Sum};
    use WindowFunction::{Cumulative, Lag, Lead, Rank, Rolling, RowNumber, Trailing};
    &[
        ("row_number", RowNumber),
        ("rank", Rank),
        ("lag", Lag),
        ("lead", Lead),
        ("cumulative_sum", Cumulative(Sum)),
        ("cumulative_mean", Cumulative(Mean)),
        ("cumulative_min", Cumulative(Min)),
        ("cumulative_max", Cumulative(Max)),
        ("rolling_sum", Rolling(Sum)),
        ("rolling_mean", Rolling(Mean)),
        ("rolling_median", Rolling(Median)),
        ("rolling_min", Rolling(Min)),
        ("rolling_max", Rolling(Max)),
        ("trailing_sum", Trailing(Sum)),
        ("trailing_mean", Trailing(Mean)),
        ("trailing_median", Trailing(Median)),
        ("trailing_min", Trailing(Min)),
        ("trailing_max", Trailing(Max)),
    ]
};

impl GroupFunction {
    /// The function that a call with this many arguments means, if it is one of many rows.
    pub fn of_call(name: &str, argument_count: usize) -> Option<GroupFunction> {
        // With two or more arguments, `min` and `max` are functions of one row.
        if matches!(name, "min" | "max") && argument_count > 1 {
            return None;
        }
        GroupFunction::named(name)
    }

    pub(super) fn named(name: &str) -> Option<GroupFunction> {
        if let Some((_, summary)) = SUMMARIES.iter().find(|(known, _)| *known == name) {
            return Some(GroupFunction::Summary(*summary));
        }
        let (_, function) = WINDOW_FUNCTIONS.iter().find(|(known, _)| *known == name)?;
        Some(GroupFunction::Window(*function))
    }
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let summaries = SUMMARIES.iter().map(|(name, _)| *name);
    let window_functions = WINDOW_FUNCTIONS.iter().map(|(name, _)| *name);
    summaries.chain(window_functions)
}
