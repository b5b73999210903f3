//! The files of one table into typed columns. Nothing here refers to a spec's text, so specs can share the result.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::infer::{Inference, Inferred};
use super::input::Input;
use super::lines::Lines;
use super::locate::Part;
use super::sheet::{Request, Sheet};
use super::{delimited, json, parquet, workbook};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem};
use crate::io::files::Files;
use crate::spec::{DataFormat, DataSpec};

#[derive(Debug)]
pub(super) struct Loaded {
    pub names: Arc<Vec<String>>,
    pub columns: BTreeMap<String, Inferred>,
    pub lines: Arc<Lines>,
    /// What was found about the file as a whole.
    pub problems: Vec<Problem>,
}

/// Reads the parts of a table. `held` is standard input, if that is the one part.
pub(super) fn load(
    parts: &[Part],
    held: Option<&[u8]>,
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    files: &dyn Files,
) -> Result<Loaded, Problem> {
    settle(spec, wanted, BTreeSet::new(), |request| {
        let mut whole: Option<(Sheet, Arc<str>)> = None;
        for part in parts {
            let input = Input::new(files, &part.path, held);
            let sheet = read_part(&input, request)?;
            // Spark writes empty parts.
            if sheet.names.is_empty() {
                continue;
            }
            let sheet = with_keys(sheet, part, request);
            match &mut whole {
                Some((whole, first)) => {
                    let sheet = aligned(sheet, whole, [&input.name, first])?;
                    whole.append(sheet, 0);
                }
                None => whole = Some((sheet, input.name)),
            }
        }
        Ok(whole.unwrap_or_default().0)
    })
}

/// Infers the types of what `read` gives, and reads again if some column needs the spelling that packing lost.
pub(super) fn settle(
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    mut spelled: BTreeSet<String>,
    read: impl Fn(Request<'_>) -> Result<Sheet, Problem>,
) -> Result<Loaded, Problem> {
    loop {
        let Sheet {
            names,
            columns: cells,
            lines,
            decimal,
            mut problems,
            mut broken,
            header_line,
            ..
        } = read(Request {
            spec,
            wanted,
            spelled: &spelled,
        })?;
        let mut columns: BTreeMap<String, Inferred> = BTreeMap::new();
        for (index, cells) in cells {
            match (!broken.contains(&names[index]))
                .then(|| Inference::run(&names[index], cells, spec, decimal, &lines))
                .flatten()
            {
                Some(inferred) => drop(columns.insert(names[index].clone(), inferred)),
                None => drop(broken.insert(names[index].clone())),
            }
        }
        if !broken.is_empty() {
            spelled.append(&mut broken);
            continue;
        }
        let mut seen = BTreeSet::new();
        let repeated: BTreeSet<&str> = names
            .iter()
            .map(String::as_str)
            .filter(|name| !seen.insert(*name))
            .collect();
        let at_header = |problem: Problem| {
            header_line
                .clone()
                .into_iter()
                .fold(problem, Problem::in_data)
        };
        for (name, inferred) in columns
            .iter_mut()
            .filter(|(name, _)| repeated.contains(name.as_str()))
        {
            let problem = Problem::error(
                Code::DuplicateColumn,
                format!("the header has {} more than once", quoted(name)),
            );
            *inferred = (
                Err(at_header(
                    problem
                        .help("name the columns with `header: [a, b, …]`; `header: 2` joins two rows into the names"),
                )),
                Vec::new(),
            );
        }
        problems.extend((!repeated.is_empty()).then(|| {
            at_header(Problem::note(
                Code::DuplicateColumn,
                format!("the header repeats {}", wording::listed(repeated)),
            ))
        }));
        return Ok(Loaded {
            names,
            columns,
            lines: Arc::new(lines),
            problems,
        });
    }
}

fn read_part(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let spec = request.spec;
    let format = spec.format.map_or_else(|| input.format(), Ok)?;
    let is_text = matches!(
        format,
        DataFormat::Csv | DataFormat::Tsv | DataFormat::Whitespace
    );
    let is_workbook = matches!(format, DataFormat::Xlsx | DataFormat::Xls | DataFormat::Ods);
    let unused = [
        ("sheet", spec.sheet.is_some() && !is_workbook),
        ("delimiter", spec.delimiter.is_some() && !is_text),
        ("skip", spec.skip.is_some() && !is_text && !is_workbook),
        ("header", spec.header.is_some() && !is_text && !is_workbook),
        (
            "encoding",
            spec.encoding.is_some() && (is_workbook || format == DataFormat::Parquet),
        ),
        ("decimal", spec.decimal.is_some() && !is_text),
    ];
    if let Some((key, _)) = unused.into_iter().find(|(_, is_unused)| *is_unused) {
        return Err(Problem::error(
            Code::UnusedOption,
            format!("`{key}` does not apply to the format of `{}`", input.name),
        )
        .help("remove it"));
    }
    match format {
        DataFormat::Csv | DataFormat::Tsv | DataFormat::Whitespace => {
            delimited::read(input, request)
        }
        DataFormat::Json | DataFormat::Jsonl => json::read(input, request),
        DataFormat::Xlsx | DataFormat::Xls | DataFormat::Ods => workbook::read(input, request),
        DataFormat::Parquet => parquet::read(input, request),
    }
}

/// Adds the columns that the part's folders give, unless it has them itself.
fn with_keys(mut sheet: Sheet, part: &Part, request: Request<'_>) -> Sheet {
    for (name, value) in &part.keys {
        if !sheet.names.contains(name) {
            Arc::make_mut(&mut sheet.names).push(name.clone());
            let Some(mut cells) = request.cells_for(name, sheet.decimal) else {
                continue;
            };
            (0..sheet.lines.rows).for_each(|_| cells.push(value.as_bytes()));
            sheet.columns.push((sheet.names.len() - 1, cells));
        }
    }
    sheet
}

/// The sheet with its columns in the order of `whole`'s. `files` are its name and that of the first part.
fn aligned(mut sheet: Sheet, whole: &Sheet, mut files: [&Arc<str>; 2]) -> Result<Sheet, Problem> {
    let wanted = |sheet: &Sheet| {
        sheet
            .columns
            .iter()
            .map(|(index, _)| sheet.names[*index].clone())
            .collect::<Vec<String>>()
    };
    let (own, order) = (wanted(&sheet), wanted(whole));
    let extra = own
        .iter()
        .find(|name| !order.contains(name))
        .inspect(|_| files.reverse());
    if let Some(name) = extra.or_else(|| order.iter().find(|name| !own.contains(name))) {
        let problem = Problem::error(
            Code::UnknownColumn,
            format!(
                "`{}` has no column {}, though `{}` has",
                files[0],
                quoted(name),
                files[1]
            ),
        );
        return Err(problem
            .help("the parts of a table need the same columns; a glob can leave some files out"));
    }
    let names = Arc::clone(&sheet.names);
    sheet
        .columns
        .sort_by_key(|(index, _)| order.iter().position(|name| *name == names[*index]));
    Ok(sheet)
}
