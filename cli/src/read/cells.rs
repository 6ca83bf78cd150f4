//! Finds the cells of a row: many bytes at a time if it has no quote, else with the CSV parser.

use crate::error::{Result, reserve};
use crate::formats::Delimiter;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use wide::u8x16;

/// How many bytes a split reads at once. The text must go on that far past its last line end.
pub const BLOCK: usize = 32;

/// How a row with quotes ended.
pub enum Parsed {
    /// Its length, without the line end.
    Whole(usize),
    Unfinished,
    /// A quote closed in the middle of a later line, as when two stray ones meet.
    Stray,
}

pub struct Cells {
    delimiter: Delimiter,
    /// Where each of the row's first cells ends. The next starts one byte on.
    ends: Vec<usize>,
    /// How many cells the row has.
    pub count: usize,
    parser: Option<Box<Reader>>,
    /// The text of the cells, if the row was parsed.
    pub unquoted: Vec<u8>,
}

impl Cells {
    /// Only the first `kept` cells of a row can be had. The others are just counted.
    pub fn new(delimiter: Delimiter, kept: usize) -> Self {
        Self { delimiter, ends: vec![0; kept], count: 0, parser: None, unquoted: Vec::new() }
    }

    #[inline]
    pub fn ends(&self) -> &[usize] {
        &self.ends[..self.count.min(self.ends.len())]
    }

    /// Splits the first line of `text`, heedless of quotes. Gives its length, and whether it has any.
    #[inline(always)]
    pub fn split(&mut self, text: &[u8]) -> (usize, bool) {
        let (mut at, mut count, mut quotes, mut after_space) = (0, 0, 0, 1);
        loop {
            let halves = text[at..at + BLOCK].as_chunks::<16>().0;
            let [low, high] = [u8x16::new(halves[0]), u8x16::new(halves[1])];
            // One bit for each byte of the block that passes a test.
            let bits = |[low, high]: [u8x16; 2]| (low.move_mask() | high.move_mask() << 16) as u32;
            let equal = |byte| bits([low, high].map(|half| half.cmp_eq(u8x16::splat(byte))));
            let line_ends = equal(b'\n') | equal(b'\r');
            let in_line = line_ends ^ line_ends.wrapping_sub(1);
            quotes |= equal(b'"') & in_line;
            let mut ends = in_line
                & match self.delimiter {
                    Delimiter::Byte(mark) => line_ends | equal(mark),
                    Delimiter::None => line_ends,
                    Delimiter::Spaces => {
                        let spaces = line_ends | equal(b' ') | equal(b'\t');
                        spaces & !(spaces << 1 | std::mem::replace(&mut after_space, spaces >> 31))
                    }
                };
            while let (1.., Some(end)) = (ends, self.ends.get_mut(count)) {
                (*end, ends, count) =
                    (at + ends.trailing_zeros() as usize, ends & (ends - 1), count + 1);
            }
            count += ends.count_ones() as usize;
            if line_ends != 0 {
                self.count = count;
                return (at + line_ends.trailing_zeros() as usize, quotes != 0);
            }
            at += BLOCK;
        }
    }

    /// Parses the first row of `text`, whose cells may be in quotes.
    pub fn parse(&mut self, text: &[u8]) -> Result<Parsed> {
        let delimiter = self.delimiter;
        let mark = match delimiter {
            Delimiter::Byte(mark) => mark,
            Delimiter::Spaces => b' ',
            Delimiter::None => 0,
        };
        let build = || Box::new(ReaderBuilder::new().delimiter(mark).build());
        let parser = self.parser.get_or_insert_with(build);
        parser.reset();
        if let Some(more) = (text.len() + 1).checked_sub(self.unquoted.len()) {
            reserve(&mut self.unquoted, more)?;
            self.unquoted.resize(text.len() + 1, 0);
        }
        let is_padding =
            |&&byte: &&u8| b" \t".contains(&byte) && Delimiter::Byte(byte) != delimiter;
        let (mut at, mut written) = (0, 0);
        self.count = 0;
        loop {
            at += text[at..].iter().take_while(is_padding).count();
            let rest = match &text[at..] {
                [] => return Ok(Parsed::Unfinished),
                [b'\n' | b'\r', ..] if delimiter == Delimiter::Spaces => {
                    return Ok(Parsed::Whole(at));
                }
                rest => rest,
            };
            let (outcome, read, len) = parser.read_field(rest, &mut self.unquoted[written..]);
            let ReadFieldResult::Field { record_end } = outcome else {
                return Ok(Parsed::Unfinished);
            };
            let cell = &rest[..read - 1];
            if !trim(cell).ends_with(b"\"") && cell.iter().any(|byte| b"\n\r".contains(byte)) {
                return Ok(Parsed::Stray);
            }
            if let Some(end) = self.ends.get_mut(self.count) {
                *end = written + len;
            }
            (at, written, self.count) = (at + read, written + len + 1, self.count + 1);
            if record_end {
                return Ok(Parsed::Whole(at - 1));
            }
        }
    }
}

/// Drops the spaces round a cell, no-break ones too.
#[inline(always)]
pub fn trim(mut cell: &[u8]) -> &[u8] {
    if let [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] = cell {
        return cell;
    }
    loop {
        cell = match cell {
            [b' ' | b'\t'..=b'\r', rest @ ..] | [rest @ .., b' ' | b'\t'..=b'\r'] => rest,
            [0xC2, 0xA0, rest @ ..] | [rest @ .., 0xC2, 0xA0] => rest,
            _ => return cell,
        };
    }
}
