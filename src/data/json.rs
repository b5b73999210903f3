//! JSON and JSON Lines: a list of records, a list of rows, or a map of columns.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::header::{self, HEAD_ROWS, Row};
use super::input::Input;
use super::sheet::{DecimalHint, Request, Sheet};
use crate::diagnostic::limits;
use crate::diagnostic::{Code, DataLine, Problem};
use crate::io::encoding;
use crate::spec::Decimal;

const HINT: DecimalHint = DecimalHint {
    sign: Some(Decimal::Point),
    has_semicolons: false,
};

/// A map's entries in order, with each value as it was written.
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Entries<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(Entries)
    }
}

fn entries(value: &RawValue) -> Option<Vec<(String, &RawValue)>> {
    value
        .get()
        .starts_with('{')
        .then(|| serde_json::from_str::<Entries<'_>>(value.get()).ok())?
        .map(|entries| entries.0)
}

fn items(value: &RawValue) -> Option<Vec<&RawValue>> {
    value
        .get()
        .starts_with('[')
        .then(|| serde_json::from_str(value.get()).ok())?
}

fn cell(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => "".into(),
        text if text.starts_with('"') && text.contains('\\') => {
            serde_json::from_str::<String>(text).map_or(text.into(), Cow::Owned)
        }
        text => text
            .strip_prefix('"')
            .and_then(|text| text.strip_suffix('"'))
            .unwrap_or(text)
            .into(),
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become strings.
fn with_quoted_words(text: String) -> String {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text;
    }
    let (mut mended, mut rest, mut is_quoted) =
        (String::with_capacity(text.len()), text.as_str(), false);
    while let Some(next) = rest.chars().next() {
        let word = ["NaN", "Infinity", "-Infinity"]
            .into_iter()
            .find(|word| !is_quoted && rest.starts_with(word));
        let escaped = rest
            .chars()
            .nth(1)
            .filter(|_| is_quoted && next == '\\')
            .map_or(0, char::len_utf8);
        let (piece, after) = rest.split_at(word.map_or(next.len_utf8() + escaped, str::len));
        let quote = if word.is_some() { "\"" } else { "" };
        mended.extend([quote, piece, quote]);
        (is_quoted, rest) = (is_quoted ^ (next == '"'), after);
    }
    mended
}

struct Reader<'a> {
    file: &'a Arc<str>,
    text: &'a str,
    line_ends: Vec<usize>,
    request: Request<'a>,
}

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let (text, guess) = encoding::decode(
        input.bytes()?,
        encoding::explicit(request.spec.encoding.as_deref())?,
        &input.name,
    )?;
    let text = with_quoted_words(text);
    let values: Vec<&RawValue> = serde_json::Deserializer::from_str(&text)
        .into_iter()
        .collect::<Result<_, _>>()
        .map_err(|error| {
            let problem = Problem::error(
                Code::UnreadableFile,
                format!("`{}` is not valid JSON: {error}", input.name),
            );
            problem
                .in_data(DataLine {
                    file: input.name.to_string(),
                    line: error.line(),
                })
                .help("correct it, or state its `format`")
        })?;
    let reader = Reader {
        file: &input.name,
        text: &text,
        line_ends: memchr::memchr_iter(b'\n', text.as_bytes()).collect(),
        request,
    };
    let sheet = match values[..] {
        [only] => reader.document(only, 0),
        _ => reader.rows(&values, None),
    };
    let mut sheet = sheet.ok_or_else(|| {
        Problem::error(Code::UnreadableFile, format!("`{}` is JSON, but not a table", input.name)).help(
            r#"write a list of records, `[{"x": 1}, {"x": 2}]`, or a map of columns of one length, `{"x": [1, 2]}`"#,
        )
    })?;
    sheet.problems.extend(guess);
    sheet.finish(&input.name)
}

impl Reader<'_> {
    fn line(&self, value: &RawValue) -> usize {
        let offset = (value.get().as_ptr() as usize).saturating_sub(self.text.as_ptr() as usize);
        self.line_ends.partition_point(|end| *end < offset) + 1
    }

    fn document(&self, value: &RawValue, depth: usize) -> Option<Sheet> {
        let Some(fields) = entries(value) else {
            return self.rows(&items(value)?, None);
        };
        let field = |name: &str| {
            fields
                .iter()
                .find(|(key, _)| key == name)
                .and_then(|(_, value)| items(value))
        };
        if let Some((names, rows)) = field("columns").zip(field("data")) {
            return self.rows(
                &rows,
                Some(
                    names
                        .into_iter()
                        .map(|name| cell(name).into_owned())
                        .collect(),
                ),
            );
        }
        // The table may be wrapped, as in the answer of a web service.
        let tables = fields
            .iter()
            .filter_map(|(_, value)| items(value))
            .filter(|list| {
                list.first()
                    .is_some_and(|first| first.get().starts_with(['{', '[']))
            });
        if let [only] = &tables.collect::<Vec<_>>()[..] {
            return self.rows(only, None);
        }
        let is_record = fields
            .iter()
            .all(|(_, value)| !value.get().starts_with(['{', '[']));
        match &fields[..] {
            _ if is_record => self.rows(&[value], None),
            [(_, only)] if depth < 4 && only.get().contains('[') && only.get().starts_with('{') => {
                self.document(only, depth + 1)
            }
            _ => self.columns(&fields),
        }
    }

    /// Each column is a list, or as pandas writes it a map from the row's index.
    fn columns(&self, fields: &[(String, &RawValue)]) -> Option<Sheet> {
        let keyed = |value| {
            items(value)
                .map(|list| (Vec::new(), list))
                .or_else(|| Some(entries(value)?.into_iter().unzip()))
        };
        let columns: Vec<(Vec<String>, Vec<&RawValue>)> = fields
            .iter()
            .map(|(_, value)| keyed(value))
            .collect::<Option<_>>()?;
        let (keys, first) = columns.first()?;
        if columns
            .iter()
            .any(|(own, values)| own != keys || values.len() != first.len())
        {
            return None;
        }
        let mut sheet = Sheet::new(
            self.file,
            fields
                .iter()
                .map(|(name, _)| name.trim().to_owned())
                .collect(),
            HINT,
            self.request,
        );
        for (index, cells) in &mut sheet.columns {
            columns[*index]
                .1
                .iter()
                .for_each(|value| cells.push(cell(value).as_bytes()));
        }
        first
            .iter()
            .for_each(|value| sheet.lines.push(self.line(value), 1));
        Some(sheet)
    }

    fn rows(&self, rows: &[&RawValue], names: Option<Vec<String>>) -> Option<Sheet> {
        if rows
            .first()
            .is_none_or(|first| first.get().starts_with('{'))
        {
            return self.records(rows);
        }
        let as_row = |row: &&RawValue| {
            Some(Row {
                line: self.line(row),
                cells: items(row)?
                    .into_iter()
                    .map(|value| cell(value).trim().to_owned())
                    .collect(),
            })
        };
        let (mut sheet, body) = match names {
            Some(names) => (Sheet::new(self.file, names, HINT, self.request), 0),
            None => header::read(
                self.file,
                &rows
                    .iter()
                    .take(HEAD_ROWS)
                    .map(as_row)
                    .collect::<Option<Vec<Row>>>()?,
                HINT,
                self.request,
            ),
        };
        for row in rows[body..].iter().map(as_row) {
            let Row { line, cells } = row?;
            sheet.add_row(
                &cells.iter().map(String::as_bytes).collect::<Vec<&[u8]>>(),
                line,
            );
        }
        Some(sheet)
    }

    /// A key that a record lacks is blank there.
    fn records(&self, records: &[&RawValue]) -> Option<Sheet> {
        let mut sheet = Sheet::new(self.file, Vec::new(), HINT, self.request);
        // For each name, its place among the wanted columns.
        let mut known: FxHashMap<String, Option<usize>> = FxHashMap::default();
        for (row, record) in records.iter().enumerate() {
            for (name, value) in flattened(entries(record)?, 0) {
                let place = *known.entry(name).or_insert_with_key(|name| {
                    Arc::make_mut(&mut sheet.names).push(name.clone());
                    sheet
                        .columns
                        .push((sheet.names.len() - 1, self.request.cells_for(name, HINT)?));
                    Some(sheet.columns.len() - 1)
                });
                if let Some((_, cells)) = place.map(|place| &mut sheet.columns[place]) {
                    cells.truncate(row);
                    (cells.len()..row).for_each(|_| cells.push(b""));
                    cells.push(cell(value).as_bytes());
                }
            }
            sheet.lines.push(self.line(record), 1);
        }
        sheet
            .columns
            .iter_mut()
            .for_each(|(_, cells)| (cells.len()..records.len()).for_each(|_| cells.push(b"")));
        Some(sheet)
    }
}

/// The keys of maps inside a record are joined by dots.
fn flattened(fields: Vec<(String, &RawValue)>, depth: usize) -> Vec<(String, &RawValue)> {
    let mut flat = Vec::with_capacity(fields.len());
    for (name, value) in fields {
        match entries(value).filter(|_| depth < limits::NESTING.most) {
            Some(inner) => flat.extend(
                flattened(inner, depth + 1)
                    .into_iter()
                    .map(|(key, value)| (format!("{name}.{key}"), value)),
            ),
            None => flat.push((encoding::composed(name.trim()).into_owned(), value)),
        }
    }
    flat
}
