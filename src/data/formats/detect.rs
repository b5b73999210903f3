//! A file's format, from its first bytes and its name.

use super::Family;
use crate::data::input::Input;
use crate::diagnostic::Problem;
use crate::spec::DataFormat;

/// How many bytes are looked at.
const SNIFFED_BYTES: usize = 64;

/// xlsx, xlsb and ods files are zip archives.
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

/// xls files are OLE compound files.
const OLE_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

/// How a table in JSON starts, once white space is taken out.
const JSON_OPENINGS: [&[u8]; 3] = [b"[{", b"{\"", b"[["];

/// A workbook is known only by its bytes, since a file named `.xls` is often delimited text.
pub(super) fn family(input: &Input<'_>) -> Result<Family, Problem> {
    let start = input.first_bytes(SNIFFED_BYTES)?;
    let named = format_by_name(&input.name);

    if named == Some(DataFormat::Parquet) || starts_like_parquet(&start) {
        Ok(Family::Parquet)
    } else if start.starts_with(ZIP_MAGIC) || start.starts_with(OLE_MAGIC) {
        Ok(Family::Workbook)
    } else if named == Some(DataFormat::Json) || starts_like_json(&start) {
        Ok(Family::Json)
    } else {
        Ok(Family::Delimited)
    }
}

/// The control character tells Parquet from text whose first column is named `PAR1`.
fn starts_like_parquet(start: &[u8]) -> bool {
    matches!(start, [b'P', b'A', b'R', b'1', 0..0x20, ..])
}

fn starts_like_json(start: &[u8]) -> bool {
    let visible: Vec<u8> = start.iter().copied().filter(u8::is_ascii_graphic).collect();
    JSON_OPENINGS
        .iter()
        .any(|opening| visible.starts_with(opening))
}

/// Whether a file's name has the extension of some data format.
pub(crate) fn is_named_as_data(name: &str) -> bool {
    format_by_name(name).is_some()
}

/// Whether a file's name promises a delimiter other than spaces.
pub(super) fn is_named_as_csv(name: &str) -> bool {
    matches!(
        format_by_name(name),
        Some(DataFormat::Csv | DataFormat::Tsv)
    )
}

fn format_by_name(name: &str) -> Option<DataFormat> {
    let name = name.to_ascii_lowercase();
    let (_, extension) = name.trim_end_matches(".gz").rsplit_once('.')?;
    match extension {
        "csv" => Some(DataFormat::Csv),
        "tsv" | "tab" => Some(DataFormat::Tsv),
        "txt" | "dat" => Some(DataFormat::Whitespace),
        "json" | "jsonl" | "ndjson" => Some(DataFormat::Json),
        "xlsx" | "xlsm" | "xlsb" | "xls" | "ods" => Some(DataFormat::Xlsx),
        "parquet" | "pq" => Some(DataFormat::Parquet),
        _ => None,
    }
}
