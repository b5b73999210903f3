//! JSON and JSON Lines, in the shapes that tables take:
//!
//! ```text
//! [{"x": 1}, {"x": 2}]                      records, which may also be one to a line
//! [["x"], [1], [2]]                         rows, with a header found as in CSV
//! {"x": [1, 2]}                             columns
//! {"x": {"0": 1, "1": 2}}                   columns, as pandas writes them
//! {"columns": ["x"], "data": [[1], [2]]}    names and rows, as pandas splits them
//! {"count": 2, "items": [{"x": 1}, …]}      a table in the answer of a web service
//! ```
//!
//! Values become cells as they are written, so their types are inferred as in any other format.

mod raw;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;

use self::raw::Field;
use crate::data::input::Input;
use crate::data::sheet::header::{self, HEAD_ROWS, Row};
use crate::data::sheet::{Cells, DecimalHint, Request, Sheet};
use crate::diagnostic::{Code, Problem, limits};
use crate::io::encoding;

/// How many maps of a single key may be wrapped around a table.
const MAX_WRAPPERS: usize = 4;

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let bytes = input.bytes()?;
    let explicit_encoding = encoding::from_label(request.spec.encoding.as_deref())?;
    let decoded = encoding::to_text(bytes, explicit_encoding, &input.name)?;
    let text = raw::quote_non_finite(decoded.text);

    let values: Vec<&RawValue> = serde_json::Deserializer::from_str(&text)
        .into_iter()
        .collect::<Result<_, _>>()
        .map_err(|error| not_json(input, &error))?;

    let reader = Reader {
        file: &input.name,
        text: &text,
        line_ends: memchr::memchr_iter(b'\n', text.as_bytes()).collect(),
        request,
    };
    let sheet = match values[..] {
        [document] => reader.read_document(document, 0),
        _ => reader.read_list(&values, None),
    };

    let mut sheet = sheet.ok_or_else(|| not_a_table(&input.name))?;
    if let Some(note) = decoded.note {
        sheet.problems.push(note);
    }
    sheet.finish(&input.name)
}

fn not_json(input: &Input<'_>, error: &serde_json::Error) -> Problem {
    let message = format!("`{}` is not valid JSON: {error}", input.name);
    Problem::error(Code::UnreadableFile, message)
        .in_data(input.line(error.line()))
        .help("correct it, or state its `format`")
}

fn not_a_table(file: &str) -> Problem {
    let message = format!("`{file}` is JSON, but not a table");
    Problem::error(Code::UnreadableFile, message).help(concat!(
        r#"write a list of records, `[{"x": 1}, {"x": 2}]`, "#,
        r#"or a map of columns of one length, `{"x": [1, 2]}`"#,
    ))
}

/// Makes sheets of the values in one text. Its methods give `None` for a value that is no table.
struct Reader<'a> {
    file: &'a Arc<str>,
    text: &'a str,
    /// The offset of each line feed in `text`.
    line_ends: Vec<usize>,
    request: Request<'a>,
}

impl Reader<'_> {
    /// Reads a value of any shape, which is inside `depth` wrappers.
    fn read_document(&self, value: &RawValue, depth: usize) -> Option<Sheet> {
        let Some(fields) = raw::fields(value) else {
            return self.read_list(&raw::items(value)?, None);
        };

        // Names and rows.
        if let Some(names) = list_under("columns", &fields)
            && let Some(rows) = list_under("data", &fields)
        {
            let names = names.iter().map(|name| raw::cell(name).into_owned());
            return self.read_list(&rows, Some(names.collect()));
        }

        // A single list of records or rows, beside other fields.
        if let Some(table) = only_table_among(&fields) {
            return self.read_list(&table, None);
        }

        // A single record.
        if !fields.iter().any(|field| raw::is_nested(field.value)) {
            return self.read_records(&[value]);
        }

        // A wrapper around a map that has a list somewhere inside it.
        if let [Field { value: inner, .. }] = &fields[..]
            && depth < MAX_WRAPPERS
            && raw::is_map(inner)
            && inner.get().contains('[')
        {
            return self.read_document(inner, depth + 1);
        }

        self.read_columns(&fields)
    }

    /// Reads a list of records, or of rows. Rows without `names` may start with a header.
    fn read_list(&self, list: &[&RawValue], names: Option<Vec<String>>) -> Option<Sheet> {
        if list.first().is_none_or(|first| raw::is_map(first)) {
            return self.read_records(list);
        }

        let (mut sheet, rows) = match names {
            Some(names) => (self.empty_sheet(names), list),
            None => {
                let first_rows = list.iter().take(HEAD_ROWS).map(|value| self.row(value));
                let first_rows: Vec<Row> = first_rows.collect::<Option<_>>()?;
                let head = header::read(self.file, &first_rows, DecimalHint::POINT, self.request);
                (head.sheet, &list[head.first_data_row..])
            }
        };
        for value in rows {
            sheet.add_text_row(&self.row(value)?);
        }
        Some(sheet)
    }

    /// Reads maps from column to value. A key that a record lacks is blank there.
    fn read_records(&self, records: &[&RawValue]) -> Option<Sheet> {
        let mut sheet = self.empty_sheet(Vec::new());
        // For each name, its position in the sheet's columns if it is wanted.
        let mut positions: FxHashMap<String, Option<usize>> = FxHashMap::default();

        for (row, record) in records.iter().enumerate() {
            for field in flatten(raw::fields(record)?, 0) {
                let position = positions
                    .entry(field.key)
                    .or_insert_with_key(|name| sheet.add_column(name.clone(), self.request));
                let Some(position) = *position else {
                    continue;
                };

                let cells = &mut sheet.columns[position].cells;
                // If a record has a key twice, the last value stands.
                cells.truncate(row);
                pad_with_blanks(cells, row);
                cells.push(raw::cell(field.value).as_bytes());
            }
            sheet.lines.push(self.line(record), 1);
        }

        for column in &mut sheet.columns {
            pad_with_blanks(&mut column.cells, records.len());
        }
        Some(sheet)
    }

    /// Reads a map of columns, which must all have the same rows.
    fn read_columns(&self, fields: &[Field<'_>]) -> Option<Sheet> {
        let columns = fields.iter().map(|field| JsonColumn::parse(field.value));
        let columns: Vec<JsonColumn<'_>> = columns.collect::<Option<_>>()?;
        let first = columns.first()?;
        if !columns.iter().all(|column| column.has_rows_of(first)) {
            return None;
        }

        let names = fields.iter().map(|field| field.key.trim().to_owned());
        let mut sheet = self.empty_sheet(names.collect());
        for column in &mut sheet.columns {
            for value in &columns[column.index].values {
                column.cells.push(raw::cell(value).as_bytes());
            }
        }
        for value in &first.values {
            sheet.lines.push(self.line(value), 1);
        }
        Some(sheet)
    }

    fn empty_sheet(&self, names: Vec<String>) -> Sheet {
        Sheet::new(self.file, names, DecimalHint::POINT, self.request)
    }

    /// A list as a row of cells.
    fn row(&self, list: &RawValue) -> Option<Row> {
        let items = raw::items(list)?;
        let cells = items.iter().map(|item| raw::cell(item).trim().to_owned());
        Some(Row {
            line: self.line(list),
            cells: cells.collect(),
        })
    }

    /// The line on which a value starts. A raw value is a slice of the text, so its address tells.
    fn line(&self, value: &RawValue) -> usize {
        let address = value.get().as_ptr() as usize;
        let offset = address.saturating_sub(self.text.as_ptr() as usize);
        self.line_ends.partition_point(|&end| end < offset) + 1
    }
}

/// One of a map of columns: a list, or as pandas writes it, a map from each row's label.
struct JsonColumn<'a> {
    /// Empty for a list.
    row_labels: Vec<String>,
    values: Vec<&'a RawValue>,
}

impl<'a> JsonColumn<'a> {
    fn parse(value: &'a RawValue) -> Option<JsonColumn<'a>> {
        if let Some(values) = raw::items(value) {
            let row_labels = Vec::new();
            return Some(JsonColumn { row_labels, values });
        }
        let fields = raw::fields(value)?.into_iter();
        let (row_labels, values) = fields.map(|field| (field.key, field.value)).unzip();
        Some(JsonColumn { row_labels, values })
    }

    fn has_rows_of(&self, other: &JsonColumn<'_>) -> bool {
        self.row_labels == other.row_labels && self.values.len() == other.values.len()
    }
}

/// The items of the field with this key, if it is a list.
fn list_under<'a>(key: &str, fields: &[Field<'a>]) -> Option<Vec<&'a RawValue>> {
    let field = fields.iter().find(|field| field.key == key)?;
    raw::items(field.value)
}

/// The items of the one field that is a list of maps or of lists, if just one is.
fn only_table_among<'a>(fields: &[Field<'a>]) -> Option<Vec<&'a RawValue>> {
    let mut tables = fields
        .iter()
        .filter_map(|field| raw::items(field.value))
        .filter(|list| list.first().copied().is_some_and(raw::is_nested));
    match (tables.next(), tables.next()) {
        (Some(table), None) => Some(table),
        _ => None,
    }
}

/// A record's fields, with each map inside it replaced by its own: `{"a": {"b": 1}}` has `a.b`.
fn flatten(fields: Vec<Field<'_>>, depth: usize) -> Vec<Field<'_>> {
    let mut flat = Vec::with_capacity(fields.len());
    for Field { key, value } in fields {
        if depth < limits::NESTING.max
            && let Some(inner_fields) = raw::fields(value)
        {
            for inner in flatten(inner_fields, depth + 1) {
                flat.push(Field {
                    key: format!("{key}.{}", inner.key),
                    value: inner.value,
                });
            }
        } else {
            let key = encoding::composed(key.trim()).into_owned();
            flat.push(Field { key, value });
        }
    }
    flat
}

fn pad_with_blanks(cells: &mut Cells, rows: usize) {
    for _ in cells.len()..rows {
        cells.push(b"");
    }
}
