//! The files of one table into typed columns: reads each as a sheet, joins the sheets, and infers
//! the types. Nothing here refers to a spec's text, so specs can share the result.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::formats;
use super::infer::{self, Inferred};
use super::input::Input;
use super::locate::Part;
use super::sheet::{Request, Sheet, SheetColumn};
use super::table::Lines;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, DataLine, Problem};
use crate::io::files::Files;
use crate::spec::DataSpec;

/// A table whose problems have yet to be reported.
#[derive(Debug)]
pub(super) struct Loaded {
    /// The names of all columns, in the file's order.
    pub names: Arc<Vec<String>>,
    /// The columns that were wanted.
    pub columns: BTreeMap<String, Inferred>,
    pub lines: Arc<Lines>,
    /// What was found about the file as a whole.
    pub problems: Vec<Problem>,
}

/// Loads the `wanted` columns, or else all. `stdin` is standard input, if that is the one part.
pub(super) fn load(
    parts: &[Part],
    stdin: Option<&[u8]>,
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    files: &dyn Files,
) -> Result<Loaded, Problem> {
    read_and_infer(spec, wanted, BTreeSet::new(), |request| {
        read_parts(parts, stdin, files, request)
    })
}

/// Infers the types of the sheet that `read` gives. If some column turns out to need the spelling
/// that packing lost, it joins `keep_spelling` and the sheet is read again.
pub(super) fn read_and_infer(
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    mut keep_spelling: BTreeSet<String>,
    read: impl Fn(Request<'_>) -> Result<Sheet, Problem>,
) -> Result<Loaded, Problem> {
    loop {
        let sheet = read(Request {
            spec,
            wanted,
            keep_spelling: &keep_spelling,
        })?;

        let mut columns = BTreeMap::new();
        let mut needs_spelling = sheet.needs_spelling;
        for SheetColumn { index, cells } in sheet.columns {
            let name = &sheet.names[index];
            if needs_spelling.contains(name) {
                continue;
            }
            if let Some(inferred) = infer::infer(name, cells, spec, sheet.decimal, &sheet.lines) {
                columns.insert(name.clone(), inferred);
            } else {
                needs_spelling.insert(name.clone());
            }
        }

        if needs_spelling.is_empty() {
            let mut loaded = Loaded {
                names: sheet.names,
                columns,
                lines: Arc::new(sheet.lines),
                problems: sheet.problems,
            };
            reject_repeated_names(&mut loaded, sheet.header_line.as_ref());
            return Ok(loaded);
        }
        keep_spelling.append(&mut needs_spelling);
    }
}

/// A name that the header has twice is an error to use, and otherwise only worth a note.
fn reject_repeated_names(loaded: &mut Loaded, header_line: Option<&DataLine>) {
    let mut seen = BTreeSet::new();
    let mut repeated = BTreeSet::new();
    for name in loaded.names.iter() {
        if !seen.insert(name) {
            repeated.insert(name.as_str());
        }
    }
    if repeated.is_empty() {
        return;
    }

    let at_header = |problem: Problem| match header_line {
        Some(line) => problem.in_data(line.clone()),
        None => problem,
    };
    for &name in &repeated {
        let Some(inferred) = loaded.columns.get_mut(name) else {
            continue;
        };
        let message = format!("the header has {} more than once", quoted(name));
        let error = Problem::error(Code::DuplicateColumn, message).help(
            "name the columns with `header: [a, b, …]`; `header: 2` joins two rows into the names",
        );
        inferred.column = Err(at_header(error));
        inferred.notes.clear();
    }

    let message = format!("the header repeats {}", wording::listed(repeated));
    let note = Problem::note(Code::DuplicateColumn, message);
    loaded.problems.push(at_header(note));
}

/// A sheet, and the name of the file that its first rows came from.
struct NamedSheet {
    sheet: Sheet,
    file: Arc<str>,
}

/// The rows of all parts, one after another.
fn read_parts(
    parts: &[Part],
    stdin: Option<&[u8]>,
    files: &dyn Files,
    request: Request<'_>,
) -> Result<Sheet, Problem> {
    let mut whole: Option<NamedSheet> = None;
    for part in parts {
        let input = Input::new(files, &part.path, stdin);
        let mut sheet = formats::read(&input, request)?;
        // Spark writes empty parts.
        if sheet.names.is_empty() {
            continue;
        }
        add_partition_columns(&mut sheet, part, request);

        let next = NamedSheet {
            sheet,
            file: input.name,
        };
        match &mut whole {
            Some(whole) => append_part(whole, next)?,
            None => whole = Some(next),
        }
    }
    Ok(whole.map(|whole| whole.sheet).unwrap_or_default())
}

/// Adds the columns that the part's folders give, unless it has them itself.
fn add_partition_columns(sheet: &mut Sheet, part: &Part, request: Request<'_>) {
    for key in &part.keys {
        if sheet.names.contains(&key.column) {
            continue;
        }
        if let Some(position) = sheet.add_column(key.column.clone(), request) {
            let cells = &mut sheet.columns[position].cells;
            for _ in 0..sheet.lines.rows {
                cells.push(key.value.as_bytes());
            }
        }
    }
}

/// Adds the rows of a part, which must have the same wanted columns, in any order.
fn append_part(whole: &mut NamedSheet, mut part: NamedSheet) -> Result<(), Problem> {
    check_has_columns_of(whole, &part)?;
    check_has_columns_of(&part, whole)?;

    let order = whole.sheet.wanted_names();
    let names = &part.sheet.names;
    let position = |name: &str| order.iter().position(|&known| known == name);
    let columns = &mut part.sheet.columns;
    columns.sort_by_key(|column| position(&names[column.index]));

    whole.sheet.append(part.sheet, 0);
    Ok(())
}

/// Fails if `b` has a wanted column that `a` lacks.
fn check_has_columns_of(a: &NamedSheet, b: &NamedSheet) -> Result<(), Problem> {
    let present = a.sheet.wanted_names();
    let needed = b.sheet.wanted_names();
    let Some(name) = needed.iter().find(|name| !present.contains(name)) else {
        return Ok(());
    };
    let message = format!(
        "`{}` has no column {}, though `{}` has",
        a.file,
        quoted(name),
        b.file
    );
    Err(Problem::error(Code::UnknownColumn, message)
        .help("the parts of a table need the same columns; a glob can leave some files out"))
}
