//! One data file as a stream of bytes, with any gzip undone and the limits on size enforced.

use std::fmt::Display;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::read::MultiGzDecoder;

use crate::diagnostic::{Code, DataLine, Problem, limits};
use crate::io::files::{self, Files};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

pub(super) type Stream<'a> = Box<dyn Read + Send + 'a>;

/// A data file, which can be opened any number of times.
pub(super) struct Input<'a> {
    files: &'a dyn Files,
    path: PathBuf,
    /// What messages call it.
    pub name: Arc<str>,
    /// Standard input can be read only once, so its bytes are held.
    stdin: Option<&'a [u8]>,
}

impl<'a> Input<'a> {
    /// The file at `path`, or else standard input if its bytes are given.
    pub fn new(files: &'a dyn Files, path: &Path, stdin: Option<&'a [u8]>) -> Input<'a> {
        let name = match stdin {
            Some(_) => "standard input".into(),
            None => files::shown(path).into(),
        };
        Input {
            files,
            path: path.to_owned(),
            name,
            stdin,
        }
    }

    /// The contents from the start. Gzip is known by its first bytes, whatever the file's name.
    pub fn open(&self) -> Result<Stream<'a>, Problem> {
        self.try_open().map_err(|error| self.failure(&error))
    }

    fn try_open(&self) -> io::Result<Stream<'a>> {
        let mut stream: Stream<'a> = match self.stdin {
            Some(bytes) => Box::new(bytes),
            None => self.files.open(&self.path)?,
        };

        // A stream cannot be rewound, so the bytes that were looked at are put back in front.
        let mut magic = Vec::new();
        let mut start = stream.by_ref().take(GZIP_MAGIC.len() as u64);
        start.read_to_end(&mut magic)?;
        let is_gzip = magic == GZIP_MAGIC;
        let stream = io::Cursor::new(magic).chain(stream);

        if is_gzip {
            Ok(Box::new(BoundedGzip::new(stream)))
        } else {
            Ok(Box::new(stream))
        }
    }

    /// The first `count` bytes of the contents, or all if there are fewer.
    pub fn first_bytes(&self, count: usize) -> Result<Vec<u8>, Problem> {
        let mut bytes = Vec::new();
        self.open()?
            .take(count as u64)
            .read_to_end(&mut bytes)
            .map_err(|error| self.failure(&error))?;
        Ok(bytes)
    }

    /// The whole contents, for a reader that cannot work on a stream.
    pub fn bytes(&self) -> Result<Vec<u8>, Problem> {
        let bytes = self.first_bytes(limits::WHOLE_FILE.max + 1)?;
        limits::WHOLE_FILE
            .check(bytes.len())
            .map_err(|problem| problem.help("split it into parts, or save it as CSV in UTF-8"))?;
        Ok(bytes)
    }

    /// A line of this file, counted from 1.
    pub fn line(&self, line: usize) -> DataLine {
        DataLine {
            file: self.name.to_string(),
            line,
        }
    }

    /// Explains an error from opening or reading the stream.
    pub fn failure(&self, error: &io::Error) -> Problem {
        match error.kind() {
            ErrorKind::FileTooLarge => too_compressed(&self.name),
            ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::UnexpectedEof => {
                self.damaged("gzip", error)
            }
            _ => files::failure(self.files, &self.path, error),
        }
    }

    /// The error for a file that is not valid in its format.
    pub fn damaged(&self, format: &str, cause: impl Display) -> Problem {
        let message = format!("cannot read `{}` as {format}: {cause}", self.name);
        Problem::error(Code::UnreadableFile, message)
            .help("check that the file is whole, and that `format` is right; or save it as CSV")
    }
}

/// The error for a file whose contents are out of all proportion to its size.
pub(super) fn too_compressed(name: &str) -> Problem {
    let mebibytes = limits::INFLATED_FREELY >> 20;
    let ratio = limits::INFLATION;
    let message = format!(
        "`{name}` grows to more than the limit of {mebibytes} MiB or {ratio} times its size"
    );
    Problem::error(Code::LimitExceeded, message).help("if it is sound, save it without compression")
}

/// Undoes gzip, and fails with `FileTooLarge` once it has given out far more than it has taken in.
struct BoundedGzip<R> {
    decoder: MultiGzDecoder<Counted<R>>,
    inflated: u64,
}

impl<R: Read> BoundedGzip<R> {
    fn new(stream: R) -> BoundedGzip<R> {
        BoundedGzip {
            decoder: MultiGzDecoder::new(Counted { stream, total: 0 }),
            inflated: 0,
        }
    }
}

impl<R: Read> Read for BoundedGzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer)?;
        let compressed = self.decoder.get_ref().total;
        if self.inflated > limits::inflated(compressed) {
            return Err(ErrorKind::FileTooLarge.into());
        }
        self.inflated += count as u64;
        Ok(count)
    }
}

/// A stream that knows how many bytes have been read from it.
struct Counted<R> {
    stream: R,
    total: u64,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        self.total += count as u64;
        Ok(count)
    }
}
