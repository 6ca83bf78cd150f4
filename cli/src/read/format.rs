//! Recognises the formats that have columns of their own.

use super::cells::trim;
use super::sample::{Line, Sample};
use crate::args::Format;
use crate::value::is_number;

/// Whether a line of a BED file is for a genome browser.
pub fn is_track(line: &[u8]) -> bool {
    matches!(line.split(u8::is_ascii_whitespace).next(), Some(b"track" | b"browser"))
}

/// The number that starts a line of a list, before any note.
pub fn before_note(cell: &[u8]) -> &[u8] {
    trim(&cell[..cell.iter().position(|&byte| byte == b'#').unwrap_or(cell.len())])
}

/// The format of a file, from the flag, its whole lines or its name.
pub fn recognise(name: &str, plain: &Sample, given: Option<Format>) -> Format {
    let is_listed = |line: &Line| {
        let mut cells = line.cell(0).split(|&byte| byte == b'\t');
        let first = cells.next().unwrap_or_default();
        let number = before_note(first);
        let is_plain = is_number(number) && !number.iter().any(|byte| b", ".contains(byte));
        is_plain && (first.contains(&b'#') || cells.count() <= 1)
    };
    let is_vcf = plain.caption.as_ref().is_some_and(|line| {
        line.cell(0).starts_with(b"CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO")
    });
    let name = name.to_lowercase();
    match (given, name.trim_end_matches(".gz").trim_end_matches(".bgz").rsplit_once('.')) {
        (Some(Format::List), _) if plain.lines.iter().all(is_listed) => Format::List,
        (Some(format), _) if format != Format::List => format,
        _ if is_vcf => Format::Vcf,
        (_, Some((_, "vcf"))) => Format::Vcf,
        (_, Some((_, "bed"))) => Format::Bed,
        (_, Some((_, "bim"))) => Format::Bim,
        (_, Some((_, "map"))) => Format::Map,
        _ => Format::Table,
    }
}
