//! Bytes to lines: the one place that knows encodings and line ends.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memchr2;

use super::error::{Fault, InputError};
use crate::limits::LINE_BYTES;

const BUFFER_BYTES: usize = 1 << 18;

/// The lines of UTF-8 or UTF-16 text, ended by LF, CRLF or CR.
pub(crate) struct Lines {
    reader: BufReader<Box<dyn Read + Send>>,
    line: Vec<u8>,
    number: u64,
    /// The byte that ended the last line, if any did.
    ending: Option<u8>,
}

pub(crate) struct Line<'a> {
    pub(crate) bytes: &'a [u8],
    /// Counted from 1.
    pub(crate) number: u64,
    pub(crate) ended: bool,
}

impl Lines {
    pub(crate) fn new(mut source: Box<dyn Read + Send>) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        // UTF-16 without a byte-order mark shows in the zero half of its first character.
        let mark: &[u8] = match start[..] {
            [1..=0xFF, 0] => b"\xFF\xFE",
            [0, 1..=0xFF] => b"\xFE\xFF",
            _ => b"",
        };
        let marked = io::Cursor::new([mark, &start].concat()).chain(source);
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(marked);
        let reader = BufReader::with_capacity(BUFFER_BYTES, Box::new(decoded) as _);
        Ok(Self { reader, line: Vec::new(), number: 0, ending: None })
    }

    /// Whether [`next`](Self::next) can return without waiting.
    pub(crate) fn ready(&self) -> bool {
        let buffer = self.reader.buffer();
        memchr2(b'\n', b'\r', buffer.strip_prefix(b"\n").unwrap_or(buffer)).is_some()
    }

    pub(crate) fn next(&mut self) -> Result<Option<Line<'_>>, InputError> {
        if self.ending.take() == Some(b'\r') && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.consume(1);
        }
        self.line.clear();
        while self.ending.is_none() {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                break;
            }
            let end = memchr2(b'\n', b'\r', buffer).unwrap_or(buffer.len());
            if self.line.len() + end > LINE_BYTES {
                return Err(Fault::TooLong.at(self.number + 1));
            }
            self.line.extend_from_slice(&buffer[..end]);
            self.ending = buffer.get(end).copied();
            self.reader.consume(end + usize::from(self.ending.is_some()));
        }
        if self.ending.is_none() && self.line.is_empty() {
            return Ok(None);
        }
        self.number += 1;
        Ok(Some(Line { bytes: &self.line, number: self.number, ended: self.ending.is_some() }))
    }
}
