//! The text of a first spec, in YAML, to stand in the current folder.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::chart::{self, Chart};
use super::profile::Profile;
use crate::data::{Table, TableCache};
use crate::diagnostic::{Code, Problem, Report, Reported, Source, Span, Spanned};
use crate::io::files::{Files, shown};
use crate::spec::{DataSpec, Literal};

/// The spec for a user who has no data file.
pub(super) const EXAMPLE: &str = "\
data:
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

/// The comment at the top of a spec names this many of the table's columns.
const MAX_LISTED_COLUMNS: usize = 40;

/// A spec that suits the columns of the data file at `path`.
pub(super) fn spec_for(
    path: &Path,
    files: &dyn Files,
    report: &mut Report,
) -> Result<String, Reported> {
    // There is no spec for a diagnostic to point into, so the path stands in as its source.
    let path = shown(path);
    let source = report.add_source(Arc::new(Source {
        name: "the command".to_owned(),
        path: PathBuf::new(),
        text: path.clone(),
    }));
    let span = Span::new(source, 0..path.len());

    let value = path.clone();
    let data_spec = DataSpec {
        path: Some(Literal(Spanned { value, span })),
        ..DataSpec::default()
    };
    let cache = TableCache::default();
    let table = Table::read(&data_spec, span, None, files, &cache, report)?;

    let columns: Vec<Profile<'_>> = table
        .columns()
        .map(|(name, column)| Profile::new(name, column))
        .collect();
    let Some(chart) = chart::choose(&columns, table.len()) else {
        let message = "no column has numbers, dates or a few categories";
        let problem = Problem::error(Code::WrongColumnType, message)
            .at(span)
            .help("check that the file is a table with a header");
        return Err(report.fail(problem));
    };
    Ok(spec_text(&path, &table, &chart))
}

fn spec_text(data_path: &str, table: &Table, chart: &Chart<'_>) -> String {
    // A line end in a name would end the comment.
    let column_names: Vec<String> = table
        .names()
        .take(MAX_LISTED_COLUMNS)
        .map(|name| name.replace(char::is_control, " "))
        .collect();
    let mut text = format!("# Columns: {}\n", column_names.join(", "));
    text += &format!("data: {}\n", yaml_string(data_path));

    for (channel, column) in [("x", chart.x), ("y", chart.y), ("color", chart.color)] {
        let Some(column) = column else {
            continue;
        };
        text += &format!("{channel}:\n");
        text += &format!("  column: {}\n", yaml_string(column.name));
        text += &format!("  label: {}\n", yaml_string(&label(column.name)));
        if column.is_skewed() {
            text += "  scale: log\n";
        }
    }

    text + &format!("layers:\n  - {}\n", chart.mark)
}

/// A column's name as a label, such as "Body mass" for `body_mass`.
fn label(column_name: &str) -> String {
    // In a label, a bare `$` would start maths.
    let mut label = column_name.replace('_', " ").replace('$', "\\$");

    // A name such as `pH` or `n_cells` keeps its case.
    let starts_as_a_word = column_name.chars().take(3).all(|c| c.is_ascii_lowercase());
    if starts_as_a_word && let Some(initial) = label.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    label
}

/// Text as a YAML scalar, in quotes only if YAML would otherwise read it as something else.
fn yaml_string(text: &str) -> String {
    let reads_as_itself = !text.contains('\n')
        && serde_yaml::from_str::<serde_yaml::Value>(text)
            .is_ok_and(|value| value.as_str() == Some(text));
    if reads_as_itself {
        return text.to_owned();
    }
    // A JSON string is also one in YAML.
    serde_json::Value::from(text).to_string()
}
