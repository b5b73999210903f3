//! One data file: its format, and its bytes with any gzip undone.

use std::cell::Cell;
use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem};
use crate::io::files::{self, Files};
use crate::spec::DataFormat;

pub(super) type Stream<'a> = Box<dyn Read + Send + 'a>;

pub(super) struct Input<'a> {
    files: &'a dyn Files,
    path: PathBuf,
    pub name: Arc<str>,
    /// Standard input can be read only once, so it is held.
    held: Option<&'a [u8]>,
}

impl<'a> Input<'a> {
    pub fn new(files: &'a dyn Files, path: &Path, held: Option<&'a [u8]>) -> Input<'a> {
        let name = if held.is_some() {
            "standard input".into()
        } else {
            files::shown(path).into()
        };
        Input {
            files,
            path: path.to_owned(),
            name,
            held,
        }
    }

    pub fn failure(&self, error: &io::Error) -> Problem {
        match error.kind() {
            io::ErrorKind::FileTooLarge => too_compressed(&self.name),
            io::ErrorKind::InvalidInput
            | io::ErrorKind::InvalidData
            | io::ErrorKind::UnexpectedEof => self.damaged("gzip", error),
            _ => files::failure(self.files, &self.path, error),
        }
    }

    pub fn damaged(&self, format: &str, cause: &dyn std::fmt::Display) -> Problem {
        Problem::error(
            Code::UnreadableFile,
            format!("cannot read `{}` as {format}: {cause}", self.name),
        )
        .help("check that the file is whole, and that `format` is right; or save it as CSV")
    }

    pub fn open(&self) -> Result<Stream<'a>, Problem> {
        let mut stream: Stream<'a> = match self.held {
            Some(bytes) => Box::new(bytes),
            None => self
                .files
                .open(&self.path)
                .map_err(|error| self.failure(&error))?,
        };
        let mut magic = Vec::new();
        stream
            .by_ref()
            .take(2)
            .read_to_end(&mut magic)
            .map_err(|error| self.failure(&error))?;
        let is_gzip = magic == [0x1f, 0x8b];
        let stream = io::Cursor::new(magic).chain(stream);
        if !is_gzip {
            return Ok(Box::new(stream));
        }
        let taken = Arc::new(AtomicU64::new(0));
        let inflated = flate2::read::MultiGzDecoder::new(Counted {
            stream,
            total: Arc::clone(&taken),
            source: None,
        });
        Ok(Box::new(Counted {
            stream: inflated,
            total: Arc::default(),
            source: Some(taken),
        }))
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Problem> {
        let mut bytes = Vec::new();
        self.open()?
            .take(limits::WHOLE_FILE.most as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| self.failure(&error))?;
        limits::WHOLE_FILE
            .check(bytes.len())
            .map_err(|problem| problem.help("split it into parts, or save it as CSV in UTF-8"))?;
        Ok(bytes)
    }

    pub fn is_named_csv(&self) -> bool {
        matches!(
            format_by_name(&self.name),
            Some(DataFormat::Csv | DataFormat::Tsv)
        )
    }

    /// By the file's first bytes, and else by its name.
    pub fn format(&self) -> Result<DataFormat, Problem> {
        let mut start = Vec::new();
        self.open()?
            .take(64)
            .read_to_end(&mut start)
            .map_err(|error| self.failure(&error))?;
        let text: Vec<u8> = start
            .iter()
            .copied()
            .filter(|byte| byte.is_ascii_graphic())
            .collect();
        Ok(match (&start[..], format_by_name(&self.name)) {
            ([b'P', b'A', b'R', b'1', 0..0x20, ..], _) | (_, Some(DataFormat::Parquet)) => {
                DataFormat::Parquet
            }
            ([b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..], _) => DataFormat::Xlsx,
            (_, Some(DataFormat::Json)) => DataFormat::Json,
            _ if [&b"[{"[..], b"{\"", b"[["]
                .iter()
                .any(|opening| text.starts_with(opening)) =>
            {
                DataFormat::Json
            }
            _ => DataFormat::Csv,
        })
    }

    /// Runs a library's reader, which may panic on a damaged file.
    pub fn guarded<T>(
        &self,
        format: &str,
        read: impl FnOnce() -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        IS_GUARDING.set(true);
        let result = catch_unwind(AssertUnwindSafe(read));
        IS_GUARDING.set(false);
        result.unwrap_or_else(|_| Err(self.damaged(format, &"its contents do not hold together")))
    }
}

thread_local!(static IS_GUARDING: Cell<bool> = const { Cell::new(false) });

/// Whether a panic on this thread will be reported as a damaged file.
pub(crate) fn is_guarding() -> bool {
    IS_GUARDING.get()
}

pub(crate) fn is_named_as_data(name: &str) -> bool {
    format_by_name(name).is_some()
}

fn format_by_name(name: &str) -> Option<DataFormat> {
    let name = name.to_ascii_lowercase();
    Some(match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
        "csv" => DataFormat::Csv,
        "tsv" | "tab" => DataFormat::Tsv,
        "txt" | "dat" => DataFormat::Whitespace,
        "json" | "jsonl" | "ndjson" => DataFormat::Json,
        "xlsx" | "xlsm" | "xlsb" | "xls" | "ods" => DataFormat::Xlsx,
        "parquet" | "pq" => DataFormat::Parquet,
        _ => return None,
    })
}

pub(super) fn too_compressed(name: &str) -> Problem {
    let (floor, ratio) = (limits::INFLATED_FREELY >> 20, limits::INFLATION);
    Problem::error(
        Code::LimitExceeded,
        format!("`{name}` grows to more than the limit of {floor} MiB or {ratio} times its size"),
    )
    .help("if it is sound, save it without compression")
}

/// Counts what is read, and fails once that is out of all proportion to what its `source` has given.
struct Counted<R> {
    stream: R,
    total: Arc<AtomicU64>,
    source: Option<Arc<AtomicU64>>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        let total = self.total.fetch_add(count as u64, Ordering::Relaxed);
        match &self.source {
            Some(source) if total > limits::inflated(source.load(Ordering::Relaxed)) => {
                Err(io::ErrorKind::FileTooLarge.into())
            }
            _ => Ok(count),
        }
    }
}
