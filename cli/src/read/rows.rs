//! Cuts text into rows and cells, and knows where each row's bytes are.

use super::cells::{BLOCK, Cells, Parsed, trim};
use super::source::{Source, Text};
use crate::error::{Result, fail, reserve};
use crate::formats::Delimiter;
use memchr::{memchr, memchr_iter};
use std::io::{ErrorKind, Read};
use std::ops::Range;

/// The longest row, in MiB: over 250 bytes for each of 500,000 samples.
const LONGEST_MIB: usize = 128;
const BOM: &[u8] = b"\xEF\xBB\xBF";

#[derive(Clone, Copy)]
pub struct Dialect {
    pub delimiter: Delimiter,
    pub quotes: bool,
    /// Whether a line that starts with # may be a comment, in which a quote need not close.
    pub comments: bool,
}

pub struct Row<'a> {
    /// The number of its first line, from 1.
    pub line: u64,
    /// Where its bytes are in the text, its line end included.
    pub bytes: Range<u64>,
    /// As written, without its line end.
    pub raw: &'a [u8],
    /// How many cells it has.
    pub width: usize,
    text: &'a [u8],
    ends: &'a [usize],
    dialect: Dialect,
}

impl<'a> Row<'a> {
    /// A cell, with no quotes or spaces round it. One that the row lacks is empty.
    #[inline(always)]
    pub fn cell(&self, at: usize) -> &'a [u8] {
        let Some(&end) = self.ends.get(at) else { return &[] };
        trim(&self.text[at.checked_sub(1).map_or(0, |before| self.ends[before] + 1)..end])
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.ends.len()).map(|at| self.cell(at))
    }

    /// Its width, less the empty cells at its end.
    #[inline]
    pub fn filled(&self) -> usize {
        let mut width = self.width;
        for &byte in self.raw.iter().rev() {
            if Delimiter::Byte(byte) == self.dialect.delimiter {
                width = width.saturating_sub(1);
            } else if byte > b' ' && !(byte == b'"' && self.dialect.quotes) {
                return width;
            }
        }
        0
    }

    /// Whether it starts as a comment does. A spreadsheet's errors do too, but are cells.
    #[inline(always)]
    pub fn starts_with_hash(&self) -> bool {
        const ERRORS: [&[u8]; 6] = [b"N/A", b"VALUE!", b"DIV/0!", b"REF!", b"NUM!", b"NAME?"];
        let rest = self.raw.trim_ascii_start().strip_prefix(b"#");
        self.dialect.comments
            && rest.is_some_and(|rest| !ERRORS.iter().any(|it| rest.starts_with(it)))
    }
}

pub struct Rows<'a> {
    source: &'a Source,
    text: Text<'a>,
    dialect: Dialect,
    buffer: Vec<u8>,
    /// The part of the buffer that is still to be cut. A line end of our own follows it.
    unread: Range<usize>,
    offset: u64,
    line: u64,
    /// Whether the buffer holds the end of the text.
    is_drained: bool,
    cells: Cells,
}

impl<'a> Rows<'a> {
    /// Each row offers its first `kept` cells.
    pub fn new(source: &'a Source, dialect: Dialect, kept: usize) -> Result<Self> {
        let mut rows = Self {
            source,
            text: source.text()?,
            dialect,
            buffer: Vec::new(),
            unread: 0..0,
            offset: 0,
            line: 1,
            is_drained: false,
            cells: Cells::new(dialect.delimiter, kept),
        };
        rows.refill()?;
        if rows.buffer[rows.unread.clone()].starts_with(BOM) {
            (rows.unread.start, rows.offset) = (BOM.len(), BOM.len() as u64);
        }
        Ok(rows)
    }

    /// How many bytes have been cut into rows.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Reads on to the row that starts at `offset`, and gives the number of its line.
    pub fn line_at(&mut self, offset: u64) -> Result<u64> {
        while self.offset < offset && self.next()?.is_some() {}
        Ok(self.line)
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Row<'_>>> {
        let (len, is_parsed) = loop {
            if self.is_drained && self.unread.is_empty() {
                return Ok(None);
            }
            let row = match self.cells.split(&self.buffer[self.unread.start..]) {
                (len, true) if self.dialect.quotes => self.parse(len)?,
                (len, _) => Some((len, false)),
            };
            match row {
                // A last CR may be half of a line end.
                Some(row) if row.0 + 1 < self.unread.len() || self.is_drained => break row,
                _ if self.is_drained => return self.unclosed("is never closed"),
                _ => self.refill()?,
            }
        };
        let unread = &self.buffer[self.unread.clone()];
        let taken =
            unread.len().min(len + 1 + usize::from(matches!(unread[len..], [b'\r', b'\n', ..])));
        let (raw, line, start) = (&unread[..len], self.line, self.offset);
        self.line += 1 + if is_parsed { line_ends(raw) } else { 0 };
        self.offset += taken as u64;
        self.unread.start += taken;
        let text = if is_parsed { &self.cells.unquoted } else { raw };
        let (ends, width, dialect) = (self.cells.ends(), self.cells.count, self.dialect);
        Ok(Some(Row { line, bytes: start..self.offset, raw, width, text, ends, dialect }))
    }

    /// The length of a row whose first line has a quote, and whether its cells are parsed ones.
    fn parse(&mut self, first_line: usize) -> Result<Option<(usize, bool)>> {
        let text = &self.buffer[self.unread.start..=self.unread.end];
        let may_be_comment = self.dialect.comments && text.trim_ascii_start().starts_with(b"#");
        match self.cells.parse(if may_be_comment { &text[..=first_line] } else { text })? {
            Parsed::Whole(len) => Ok(Some((len, true))),
            _ if may_be_comment => {
                Ok(Some((self.cells.split(&self.buffer[self.unread.start..]).0, false)))
            }
            Parsed::Unfinished => Ok(None),
            Parsed::Stray => self.unclosed("closes in the middle of a later row"),
        }
    }

    fn unclosed<T>(&self, how: &str) -> Result<T> {
        let (name, line, column) = (&self.source.name, self.line, self.cells.count + 1);
        fail!("{name}: line {line}, column {column}: a quote {how}; close it, or give --quotes no")
    }

    /// Fills the buffer, which doubles when one row fills half of it.
    #[cold]
    fn refill(&mut self) -> Result<()> {
        let (name, kept) = (&self.source.name, self.unread.len());
        if kept >= LONGEST_MIB << 20 {
            fail!(
                "{name}: line {}: the row is longer than the limit of {LONGEST_MIB} MiB; \
                 look for an unclosed quote, or give --quotes no",
                self.line
            );
        }
        self.buffer.copy_within(self.unread.clone(), 0);
        let (room, had) = ((2 * kept).clamp(1 << 16, LONGEST_MIB << 20), self.buffer.len());
        if room + BLOCK > had {
            reserve(&mut self.buffer, room + BLOCK - had)?;
            self.buffer.resize(room + BLOCK, 0);
        }
        let mut end = kept;
        while end < room && !self.is_drained {
            match self.text.read(&mut self.buffer[end..room]) {
                Ok(0) => self.is_drained = true,
                Ok(count) => end += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.source.unreadable(&error)),
            }
        }
        (self.unread, self.buffer[end]) = (0..end, b'\n');
        if let Some(at) = memchr(0, &self.buffer[kept..end]) {
            let line = self.line + line_ends(&self.buffer[..kept + at]);
            fail!("{name}: line {line}: this is binary data, not text; export the table as CSV");
        }
        Ok(())
    }
}

fn line_ends(text: &[u8]) -> u64 {
    let is_alone = |&at: &usize| text.get(at + 1) != Some(&b'\n');
    (memchr_iter(b'\n', text).count() + memchr_iter(b'\r', text).filter(is_alone).count()) as u64
}
