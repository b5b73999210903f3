//! What parts the cells and the lines of a text file, and the ways in which a user can say so.

use crate::diagnostic::{Code, Problem};
use crate::spec::{DataFormat, DataSpec};

const QUOTE_AND_LINE_ENDS: &[u8] = b"\"\r\n";

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    pub delimiter: Delimiter,
    /// A line feed or a carriage return. The `\r` of `\r\n` is trimmed off the line's last cell.
    pub newline: u8,
}

impl Dialect {
    pub fn count_newlines(self, text: &[u8]) -> usize {
        memchr::memchr_iter(self.newline, text).count()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Whitespace,
}

impl Delimiter {
    /// The byte between cells, once each run of white space is a single space.
    pub fn byte(self) -> u8 {
        match self {
            Delimiter::Byte(byte) => byte,
            Delimiter::Whitespace => b' ',
        }
    }

    /// The delimiter that the spec's `delimiter` or `format` gives, if either does.
    pub fn from_spec(spec: &DataSpec) -> Result<Option<Delimiter>, Problem> {
        let Some(written) = &spec.delimiter else {
            return Ok(match spec.format {
                Some(DataFormat::Tsv) => Some(Delimiter::Byte(b'\t')),
                Some(DataFormat::Whitespace) => Some(Delimiter::Whitespace),
                _ => None,
            });
        };

        match written.as_bytes() {
            b"tab" | b"\\t" => Ok(Some(Delimiter::Byte(b'\t'))),
            b" " | b"space" | b"whitespace" => Ok(Some(Delimiter::Whitespace)),
            [byte] if !QUOTE_AND_LINE_ENDS.contains(byte) => Ok(Some(Delimiter::Byte(*byte))),
            _ => {
                let message = "a delimiter is one plain character, and not a quote or a line end";
                Err(Problem::error(Code::InvalidValue, message)
                    .at(written.span)
                    .help("write it in quotes, as in `';'`, or write `tab` or `whitespace`"))
            }
        }
    }

    /// The delimiter of a first line such as `sep=;`, which Excel heeds. A spreadsheet that has
    /// saved the line may have quoted it, or padded it with empty cells.
    pub fn declared_by(line: &[u8]) -> Option<Delimiter> {
        const KEYWORD: &[u8] = b"sep=";

        let line = line.strip_prefix(b"\"").unwrap_or(line);
        let (keyword, value) = line.split_at_checked(KEYWORD.len())?;
        let (delimiter, rest) = value.split_first()?;

        let is_padding = |byte: &u8| byte == delimiter || QUOTE_AND_LINE_ENDS.contains(byte);
        let is_declaration = keyword.eq_ignore_ascii_case(KEYWORD) && rest.iter().all(is_padding);
        is_declaration.then_some(Delimiter::Byte(*delimiter))
    }
}
