//! Cuts a stream of text into blocks that end at a record, so that each can be parsed alone.

use std::io::{self, Read};

use super::dialect::Dialect;
use super::quotes;
use crate::data::input::Stream;
use crate::diagnostic::limits;

/// Small enough to stay in the processor's cache from reading to parsing.
pub(super) const BLOCK_SIZE: usize = 1 << 18;

pub(super) struct Blocks<'a> {
    stream: Stream<'a>,
    /// What has been read and not yet given out.
    pub buffer: Vec<u8>,
    /// Whether no more will be read from the stream.
    pub is_at_end: bool,
}

impl<'a> Blocks<'a> {
    pub fn new(stream: Stream<'a>) -> Blocks<'a> {
        Blocks {
            stream,
            buffer: Vec::new(),
            is_at_end: false,
        }
    }

    /// Whether everything has been given out.
    pub fn is_exhausted(&self) -> bool {
        self.is_at_end && self.buffer.is_empty()
    }

    /// Reads up to `count` more bytes into the buffer.
    pub fn read_more(&mut self, count: usize) -> io::Result<()> {
        self.buffer.reserve(count.min(BLOCK_SIZE));
        let mut limited = self.stream.by_ref().take(count as u64);
        let read = limited.read_to_end(&mut self.buffer)?;
        self.is_at_end = read < count;
        Ok(())
    }

    /// Passes over up to `count` lines, whatever is on them, and returns how many there were.
    pub fn skip_lines(&mut self, count: usize, newline: u8) -> io::Result<usize> {
        let mut skipped = 0;
        while skipped < count && !self.is_exhausted() {
            let mut consumed = self.buffer.len();
            for line_end in memchr::memchr_iter(newline, &self.buffer) {
                skipped += 1;
                if skipped == count {
                    consumed = line_end + 1;
                    break;
                }
            }
            self.buffer.drain(..consumed);

            if self.buffer.len() < BLOCK_SIZE && !self.is_at_end {
                self.read_more(BLOCK_SIZE)?;
            }
        }
        Ok(skipped)
    }

    /// The next block, of about `size` bytes or as many more as its first record needs. It ends at
    /// a record, unless it is the last or is past the limit for a row.
    pub fn next(&mut self, mut size: usize, dialect: Dialect) -> io::Result<Option<Vec<u8>>> {
        loop {
            if self.buffer.len() < size && !self.is_at_end {
                self.read_more(size - self.buffer.len())?;
            }

            let is_last = self.is_at_end && self.buffer.len() <= size;
            if is_last || size > limits::ROW_BYTES.max {
                self.is_at_end = true;
                let block = std::mem::take(&mut self.buffer);
                return Ok((!block.is_empty()).then_some(block));
            }

            let window = &self.buffer[..size.min(self.buffer.len())];
            if let Some(end) = quotes::last_record_end(window, dialect) {
                let rest = self.buffer.split_off(end);
                return Ok(Some(std::mem::replace(&mut self.buffer, rest)));
            }
            size *= 2;
        }
    }
}
