//! A reader for each format. Each takes a file and gives a [`Sheet`] of the wanted columns.
//!
//! Parquet and workbooks need large libraries, and so are behind Cargo features.

mod delimited;
mod detect;
mod guard;
pub(super) mod inline;
mod json;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "workbook")]
mod workbook;

pub(crate) use detect::is_named_as_data;
pub(crate) use guard::is_guarding;

use super::input::Input;
use super::sheet::{Request, Sheet};
use crate::diagnostic::{Code, Problem};
use crate::spec::{DataFormat, DataSpec};

/// The formats that share a reader.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Delimited,
    Json,
    Parquet,
    Workbook,
}

impl Family {
    fn of(format: DataFormat) -> Family {
        match format {
            DataFormat::Csv | DataFormat::Tsv | DataFormat::Whitespace => Family::Delimited,
            DataFormat::Json | DataFormat::Jsonl => Family::Json,
            DataFormat::Parquet => Family::Parquet,
            DataFormat::Xlsx | DataFormat::Xls | DataFormat::Ods => Family::Workbook,
        }
    }
}

/// Reads a file in the format that the spec gives, or else in the one that it seems to have.
pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let family = match request.spec.format {
        Some(format) => Family::of(format),
        None => detect::family(input)?,
    };
    check_options(request.spec, family, &input.name)?;

    #[allow(unreachable_patterns, reason = "a feature that is on hides its error")]
    match family {
        Family::Delimited => delimited::read(input, request),
        Family::Json => json::read(input, request),
        #[cfg(feature = "parquet")]
        Family::Parquet => parquet::read(input, request),
        #[cfg(feature = "workbook")]
        Family::Workbook => workbook::read(input, request),
        Family::Parquet => Err(missing_feature(&input.name, "Parquet", "parquet")),
        Family::Workbook => Err(missing_feature(&input.name, "workbooks", "workbook")),
    }
}

/// Fails at the first option that would have no effect on a file of this family.
fn check_options(spec: &DataSpec, family: Family, file: &str) -> Result<(), Problem> {
    use Family::{Delimited, Json, Workbook};

    // Each option, whether the spec gives it, and the families that it is for.
    let options: [(&str, bool, &[Family]); 6] = [
        ("sheet", spec.sheet.is_some(), &[Workbook]),
        ("delimiter", spec.delimiter.is_some(), &[Delimited]),
        ("skip", spec.skip.is_some(), &[Delimited, Workbook]),
        ("header", spec.header.is_some(), &[Delimited, Workbook]),
        ("encoding", spec.encoding.is_some(), &[Delimited, Json]),
        ("decimal", spec.decimal.is_some(), &[Delimited]),
    ];
    for (key, is_given, families) in options {
        if is_given && !families.contains(&family) {
            let message = format!("`{key}` does not apply to the format of `{file}`");
            return Err(Problem::error(Code::UnusedOption, message).help("remove it"));
        }
    }
    Ok(())
}

/// The error for a file whose reader was left out of this build.
fn missing_feature(file: &str, format: &str, feature: &str) -> Problem {
    let message = format!("cannot read `{file}`: this build of plotc does not read {format}");
    let help = format!("build plotc with the Cargo feature `{feature}`, or save the table as CSV");
    Problem::error(Code::UnreadableFile, message).help(help)
}

#[cfg(all(test, not(all(feature = "parquet", feature = "workbook"))))]
mod tests {
    use std::collections::BTreeMap;
    use std::path::PathBuf;

    use crate::Compiler;

    fn assert_needs_feature(file: &str, contents: &[u8], feature: &str) {
        let spec = format!("data \"{file}\"\nx a\ny b\npoint");
        let files = BTreeMap::from([
            (PathBuf::from("f.plot"), spec.into_bytes()),
            (PathBuf::from(file), contents.to_vec()),
        ]);

        let outcome = Compiler::new(&files).figure("f.plot");

        assert!(outcome.value.is_none());
        let [error] = &outcome.diagnostics[..] else {
            panic!("expected one error, not {:?}", outcome.diagnostics);
        };
        assert_eq!(error.code(), "unreadable-file");
        let help = error.help().unwrap_or_default();
        assert!(
            help.contains(&format!("Cargo feature `{feature}`")),
            "{help}"
        );
    }

    #[test]
    #[cfg(not(feature = "parquet"))]
    fn a_parquet_file_names_the_missing_feature() {
        assert_needs_feature("d.parquet", b"PAR1\x15", "parquet");
    }

    #[test]
    #[cfg(not(feature = "workbook"))]
    fn a_workbook_names_the_missing_feature() {
        assert_needs_feature("d.xlsx", b"PK\x03\x04", "workbook");
    }
}
