//! How long a VCF's record is if it has no END, by the rules of VCF 4.5.
//!
//! It is as long as the longest of its REF, its structural variants and its reference blocks.

use super::field::{Field, Part};
use super::info::Key;
use super::refusals::Fault;
use crate::error::Result;
use crate::read::cut::rows::Row;
use crate::read::layout::Layout;
use crate::read::text::Source;

pub struct Record {
    reference: usize,
    alleles: Option<Field>,
    svlen: Key,
    info: usize,
}

impl Record {
    /// `info` is the place of that column. A file with no REF has no such rule.
    pub fn find(info: usize, source: &Source, layout: &Layout) -> Result<Option<Self>> {
        let Some(reference) = layout.names.place_of("ref") else { return Ok(None) };
        let field = |column| Field { name: "ALT".into(), column, part: Part::Whole };
        let alleles = layout.names.place_of("alt").map(field);
        Ok(Some(Self {
            reference,
            alleles,
            svlen: Key::find("SVLEN", info, source, layout)?,
            info,
        }))
    }

    /// How many cells of a row are read. FORMAT follows INFO.
    pub fn reach(&self) -> usize {
        let alleles = self.alleles.as_ref().map_or(0, |field| field.column);
        (self.info + 1).max(self.reference).max(alleles) + 1
    }

    /// How many bases it spans, from its POS on.
    pub fn length(&self, row: &Row) -> std::result::Result<u64, Fault<'_>> {
        let mut length = row.cell(self.reference).len().max(1) as u64;
        let Some(field) = self.alleles.as_ref().filter(|it| it.of(row).contains(&b'<')) else {
            return Ok(length);
        };
        let unknown = |problem| Fault::Cell(std::slice::from_ref(field), problem);
        let mut svlens = self.svlen.value(row.cell(self.info)).split(|&byte| byte == b',');
        for allele in field.of(row).split(|&byte| byte == b',') {
            let svlen = svlens.next().and_then(size);
            // A breakend may name a contig in brackets, but has a base or a square bracket outside them.
            let [b'<', name @ .., b'>'] = allele else { continue };
            length = length.max(match name.split(|&byte| byte == b':').next().unwrap_or(name) {
                b"INS" | b"BND" => 0,
                // POS is the base before the variant.
                b"DEL" | b"DUP" | b"INV" | b"CNV" => {
                    svlen.ok_or(unknown(NO_SVLEN))?.saturating_add(1)
                }
                b"*" | b"NON_REF" => self.longest_block(row).ok_or(unknown(BAD_LEN))?,
                _ => return Err(unknown(NO_RULE)),
            });
        }
        Ok(length)
    }

    /// The greatest LEN of any sample, or 0 if none has one. `None` if one cannot be read.
    fn longest_block(&self, row: &Row) -> Option<u64> {
        let is_colon = |byte: &u8| *byte == b':';
        let Some(place) = row.cell(self.info + 1).split(is_colon).position(|key| key == b"LEN")
        else {
            return Some(0);
        };
        let samples = row.raw.split(u8::is_ascii_whitespace).filter(|cell| !cell.is_empty());
        let samples = samples.rev().take(row.filled.saturating_sub(self.info + 2));
        let mut lengths = samples.filter_map(|sample| sample.split(is_colon).nth(place));
        lengths.try_fold(
            0,
            |most, text| if text == b"." { Some(most) } else { Some(size(text)?.max(most)) },
        )
    }
}

const NO_SVLEN: &str =
    "has no END and no whole SVLEN, so its end is not known; add one, or drop --to";
const BAD_LEN: &str = "is a block whose LEN is not a whole number; correct it, or add END";
const NO_RULE: &str = "has no END, and its kind gives it none; add END, or drop --to";

/// A whole number without its sign, as deletions had a negative SVLEN before VCF 4.4.
fn size(text: &[u8]) -> Option<u64> {
    std::str::from_utf8(text).ok()?.trim().parse().ok().map(i64::unsigned_abs)
}
