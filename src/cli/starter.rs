//! A first spec for a data file, from the columns that it has.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::data::{self, Column, Kind, TableCache};
use crate::diagnostic::{Code, Problem, Report, Reported, Source, Span, Spanned};
use crate::io::files::{self, Files};
use crate::scale::Interval;
use crate::spec::{DataSpec, Literal};
use crate::stat::{distinct, quantiles};

pub(crate) const EXAMPLE: &str = "data:
  values:
    - {day: 1, height: 2.1}
    - {day: 2, height: 3.4}
    - {day: 3, height: 5.9}
x:
  column: day
  label: Day
y:
  column: height
  label: Height (cm)
layers:
  - line:
      points: true
";

struct Candidate<'a> {
    name: &'a str,
    column: &'a Column,
    /// How many distinct values it has, up to a few hundred.
    levels: usize,
}

impl Candidate<'_> {
    fn is_time(&self) -> bool {
        self.column.kind == Kind::Date
            || (self.column.kind == Kind::Number
                && ["year", "yr", "time", "day", "t"].contains(&self.name.to_lowercase().as_str()))
    }

    /// Row numbers and identifiers are not measurements.
    fn is_measure(&self) -> bool {
        let name = self.name.to_lowercase();
        let is_named_so = name
            .split(|sign: char| !sign.is_alphanumeric())
            .any(|word| ["id", "index", "rownames", "column1"].contains(&word));
        self.column.kind == Kind::Number
            && !self.column.is_code
            && !is_named_so
            && !self.is_time()
            && self.levels > 1
    }

    fn is_skewed(&self) -> bool {
        let values: Vec<f64> = self
            .column
            .numbers()
            .iter()
            .copied()
            .filter(|value| !value.is_nan())
            .collect();
        let range = Interval::of_many(&values);
        self.column.kind == Kind::Number
            && range.low > 0.0
            && range.high > 100.0 * range.low
            && quantiles(&values, None, &[0.75], 7)[0] < range.high / 10.0
    }
}

fn scalar(text: &str) -> String {
    let is_plain = !text.contains('\n')
        && serde_yaml::from_str::<serde_yaml::Value>(text)
            .is_ok_and(|value| value.as_str() == Some(text));
    if is_plain {
        text.to_owned()
    } else {
        serde_json::Value::from(text).to_string()
    }
}

/// A spec in YAML, to stand in the current folder.
pub(crate) fn spec_for(
    path: &Path,
    files: &dyn Files,
    report: &mut Report,
) -> Result<String, Reported> {
    let explicit = files::shown(path);
    let file = report.add_source(Arc::new(Source {
        name: "the command".to_owned(),
        path: PathBuf::new(),
        text: explicit.clone(),
    }));
    let span = Span::new(file, 0..explicit.len());
    let spec = DataSpec {
        path: Some(Literal(Spanned {
            value: explicit.clone(),
            span,
        })),
        ..DataSpec::default()
    };
    let table = data::read(&spec, span, None, (files, &TableCache::default()), report)?;
    let candidates = table.columns().map(|(name, column)| {
        let levels = match column.written().filter(|_| column.kind == Kind::Text) {
            Some(texts) => texts.levels.len(),
            None => distinct(column.numbers().iter().copied(), 300)
                .map_or(usize::MAX, |values| values.len()),
        };
        Candidate {
            name,
            column,
            levels,
        }
    });
    let candidates: Vec<Candidate<'_>> = candidates.collect();
    let Some((channels, mark)) = choose(&candidates, table.len()) else {
        let problem = Problem::error(
            Code::WrongColumnType,
            "no column has numbers, dates or a few categories",
        )
        .at(span);
        return Err(report.fail(problem.help("check that the file is a table with a header")));
    };
    let channel = |(key, chosen): &(&str, &Candidate<'_>)| {
        let mut label = chosen.name.replace('_', " ").replace('$', "\\$");
        label
            .get_mut(..1)
            .filter(|_| {
                chosen
                    .name
                    .chars()
                    .take(3)
                    .all(|letter| letter.is_ascii_lowercase())
            })
            .into_iter()
            .for_each(str::make_ascii_uppercase);
        format!(
            "{key}:\n  column: {}\n  label: {}\n{}",
            scalar(chosen.name),
            scalar(&label),
            if chosen.is_skewed() {
                "  scale: log\n"
            } else {
                ""
            }
        )
    };
    let names: Vec<String> = table
        .names()
        .take(40)
        .map(|name| name.replace(char::is_control, " "))
        .collect();
    Ok(format!(
        "# Columns: {}\ndata: {}\n{}layers:\n  - {mark}\n",
        names.join(", "),
        scalar(&explicit),
        channels.iter().map(channel).collect::<String>()
    ))
}

type Choice<'a> = (Vec<(&'static str, &'a Candidate<'a>)>, &'static str);

fn choose<'a>(all: &'a [Candidate<'a>], rows: usize) -> Option<Choice<'a>> {
    // Measurements with many values come before scores and codes.
    let mut measures: Vec<&Candidate<'_>> = all
        .iter()
        .filter(|candidate| candidate.is_measure())
        .collect();
    measures.sort_by_key(|measure| measure.levels <= 8 && rows > 24);
    let texts = || {
        all.iter()
            .filter(|candidate| matches!(candidate.column.kind, Kind::Text | Kind::Flag))
    };
    let group = texts().find(|text| (2..=8).contains(&text.levels) && text.levels * 2 <= rows);
    let category = texts().find(|text| (2..=60).contains(&text.levels));
    let is_series = |time: &&Candidate<'_>| {
        time.is_time()
            && time
                .levels
                .saturating_mul(group.map_or(1, |group| group.levels))
                >= rows
    };
    let colored = |channels: [(&'static str, &'a Candidate<'a>); 2]| {
        channels
            .into_iter()
            .chain(group.map(|group| ("color", group)))
            .collect()
    };
    Some(
        match (all.iter().find(is_series), &measures[..], category) {
            (Some(time), [y, ..], _) => (colored([("x", time), ("y", y)]), "line"),
            (_, [x, y, ..], _) if rows > 3000 => (vec![("x", *x), ("y", *y)], "sunflower"),
            (_, [x, y, ..], _) => (colored([("x", x), ("y", y)]), "point"),
            (_, [x], Some(category)) => (
                vec![("x", *x), ("y", category)],
                if rows >= category.levels * 5 {
                    "box"
                } else {
                    "dot"
                },
            ),
            (_, [x], None) => (vec![("x", *x)], "histogram"),
            (_, [], Some(category)) => (vec![("y", category)], "dot"),
            (_, [], None) => (
                vec![(
                    "x",
                    all.iter().find(|any| {
                        matches!(any.column.kind, Kind::Number | Kind::Date) && any.levels > 0
                    })?,
                )],
                "histogram",
            ),
        },
    )
}
