//! Works out a file's format, delimiter and header from its name, its first rows and the flags.

use super::Source;
use super::cells::{Delimiter, trim};
use super::rows::Dialect;
use super::sample::{Line, Sample, is_value};
use crate::args::{Format, Options};
use crate::error::{Result, brief, fail};
use crate::value::{Habits, is_number, is_time};

const TAB: Delimiter = Delimiter::Byte(b'\t');
const COMMA: Delimiter = Delimiter::Byte(b',');
const SEMICOLON: Delimiter = Delimiter::Byte(b';');

pub struct Layout {
    pub format: Format,
    pub dialect: Dialect,
    /// The header's names, or none.
    pub names: Vec<Vec<u8>>,
    /// No line before this one is a row.
    pub first_line: u64,
    /// The first row, as an example.
    pub first_row: Line,
    /// The fewest cells that a row may have, and the most that it may fill.
    pub widths: (usize, usize),
    /// The columns that hold numbers or times.
    pub values: Vec<usize>,
    pub habits: Habits,
}

impl Layout {
    pub fn detect(source: &Source, options: &Options) -> Result<Self> {
        let (hints, comments) = (&options.hints, options.hints.comments != Some(false));
        let sample = |delimiter, quotes| {
            Sample::take(source, Dialect { delimiter, quotes, comments }, options)
        };
        let mut plain = sample(Delimiter::None, false)?;
        if let Some(stop) = plain.stop.take() {
            return Err(stop);
        }
        let mut format = format(&source.name, &plain, hints.format);
        let quotes = hints.quotes.unwrap_or(format == Format::Table);
        let chosen = match (hints.delimiter, format) {
            (Some(delimiter), _) => sample(delimiter, quotes)?,
            (_, Format::Table) => find_delimiter(source, &plain, options, |it| sample(it, quotes))?,
            (_, Format::Vcf | Format::List) => sample(TAB, quotes)?,
            (_, Format::Bed) if holds(&plain, b'\t') => sample(TAB, quotes)?,
            _ => sample(Delimiter::Spaces, quotes)?,
        };
        if format == Format::Map && hints.format.is_none() && chosen.header.is_some() {
            // Other programs' maps have a header, and columns of their own.
            format = Format::Table;
        }

        let mut layout = Self::of(chosen, format, options)?;
        if format == Format::Vcf && layout.names.len() < 8 {
            fail!("{}: the #CHROM line is missing, or lacks its tabs; restore it", source.name);
        } else if plain.lines.is_empty() && plain.caption.is_none() && format == Format::Table {
            fail!("{}: there are no rows; give a table, or one number a line", source.name);
        }
        layout.habits.has_lists = format == Format::Vcf;
        layout.habits.doubts_points = layout.dialect.delimiter == SEMICOLON;
        if layout.dialect.delimiter == Delimiter::None && !holds(&plain, b',') {
            // A comma further down could as well part two cells.
            layout.habits.decimal.get_or_insert(b'.');
        }
        Ok(layout)
    }

    fn of(mut sample: Sample, format: Format, options: &Options) -> Result<Self> {
        if let Some(stop) = sample.stop.take() {
            return Err(stop);
        }
        let header = match format {
            Format::Table => sample.header,
            Format::Bed => sample.header.filter(|&at| !is_track(sample.lines[at].cell(0))),
            _ => sample.header.filter(|_| options.hints.header.is_some()),
        };
        // With no header, a line above the first row is a title only if it holds no value.
        let is_row = |line: &Line| {
            let is_title =
                line.filled < sample.width || !sample.values.iter().any(|&it| it < line.width);
            let has_value = sample.values.iter().any(|&at| is_value(line.cell(at)));
            match format {
                Format::Table => {
                    options.hints.header.is_some()
                        || has_value
                        || (line.width == sample.width && !is_title)
                }
                _ => !(format == Format::Bed && is_track(line.cell(0))),
            }
        };
        let start =
            header.map_or_else(|| sample.lines.iter().position(is_row).unwrap_or(0), |at| at + 1);
        let title_lines = options.hints.title_lines.unwrap_or(0);
        let above = start.checked_sub(1).map_or(title_lines, |at| sample.lines[at].number);

        let is_header = |line: &&Line| {
            format == Format::Vcf || line.width == sample.width && sample.could_name(line)
        };
        let caption = sample
            .caption
            .as_ref()
            .filter(is_header)
            .filter(|_| options.hints.header.is_none() || format == Format::Vcf);
        let mut named = header.map(|at| &sample.lines[at]).or(caption).cloned();
        if let Some(line) = named.as_mut().filter(|line| sample.lacks_row_names(line)) {
            line.cells.insert(0, Vec::new());
            (line.width, line.filled) = (line.width + 1, line.filled + 1);
        }
        let widths = match &named {
            _ if options.hints.ragged || format == Format::List => (0, usize::MAX),
            Some(line) => (line.filled, line.width),
            None => (sample.width, sample.width),
        };
        Ok(Self {
            format,
            dialect: sample.dialect,
            names: named.map_or(Vec::new(), |line| line.cells),
            first_line: above.saturating_add(1),
            first_row: sample.lines.get(start).cloned().unwrap_or_default(),
            widths,
            values: sample.values,
            habits: Habits::new(&options.hints),
        })
    }
}

/// Whether a line of a BED file is for a genome browser.
pub fn is_track(line: &[u8]) -> bool {
    matches!(line.split(u8::is_ascii_whitespace).next(), Some(b"track" | b"browser"))
}

/// The number that starts a line of a list, before any note.
pub fn before_note(cell: &[u8]) -> &[u8] {
    trim(&cell[..cell.iter().position(|&byte| byte == b'#').unwrap_or(cell.len())])
}

fn holds(plain: &Sample, mark: u8) -> bool {
    plain.lines.iter().any(|line| line.cell(0).contains(&mark))
}

fn format(name: &str, plain: &Sample, given: Option<Format>) -> Format {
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

/// The sample of the delimiter that makes the best table.
fn find_delimiter(
    source: &Source,
    plain: &Sample,
    options: &Options,
    sample: impl Fn(Delimiter) -> Result<Sample>,
) -> Result<Sample> {
    let merit = |it: &Sample| (!it.values.is_empty(), it.header.is_some());
    let is_headed = |it: &Sample| {
        let caption =
            it.caption.as_ref().filter(|line| line.width == it.width && it.could_name(line));
        it.header.map(|at| &it.lines[at]).or(caption).is_some_and(|line| line.width > 1)
    };
    let mut marked: Option<Sample> = None;
    for mark in b"\t;,|".iter().copied().filter(|&mark| holds(plain, mark)) {
        let next = sample(Delimiter::Byte(mark))?;
        let is_table = next.width > 1 || next.stop.is_some();
        if is_table && marked.as_ref().is_none_or(|best| merit(&next) > merit(best)) {
            marked = Some(next);
        }
    }
    let is_sure = |it: &mut Sample| {
        it.stop.is_some()
            || is_headed(it)
            || (it.dialect.delimiter != COMMA && !it.values.is_empty())
    };
    if let Some(best) = marked.take_if(is_sure) {
        return Ok(best);
    }

    let spaced = sample(Delimiter::Spaces)?;
    if let Some(line) = commas_in_numbers(plain, &spaced) {
        let names_second = spaced.width == 1
            && options.columns().any(|it| it.parse::<usize>().is_ok_and(|it| it > 1));
        if options.hints.decimal.is_some() && !names_second
            || is_headed(&spaced) && spaced.width > 1
        {
            marked = None;
        } else if !names_second {
            fail!(
                "{}: line {}: in \"{}\" a comma may part two cells, mark decimals or group thousands; \
                 give --delimiter , or --decimal , or --decimal .",
                source.name,
                line.number,
                brief(line.cell(0))
            );
        }
    }
    // A time may have spaces and commas inside it.
    let times =
        plain.lines.iter().filter(|line| is_time(line.cell(0)) && !is_number(line.cell(0))).count();
    let names_a_word = is_headed(&spaced)
        && options.columns().count() > 0
        && plain.header.is_none_or(|at| {
            !options
                .columns()
                .any(|name| super::sample::is_named(plain.lines[at].cell(0), name) || name == "1")
        });
    match marked {
        _ if 2 * times >= plain.lines.len() && !names_a_word => sample(Delimiter::None),
        Some(marked) if merit(&marked).0 || !merit(&spaced).0 => Ok(marked),
        _ if spaced.width > 1 => Ok(spaced),
        _ => sample(Delimiter::None),
    }
}

/// The first line with a comma, if every comma among the rows could be part of a value.
fn commas_in_numbers<'a>(plain: &'a Sample, spaced: &Sample) -> Option<&'a Line> {
    let rows = &spaced.lines[spaced.lines.iter().position(Line::has_value)?..];
    let has_comma = |cell: &&Vec<u8>| cell.contains(&b',');
    let is_inside = |cell: &Vec<u8>| is_value(cell) && cell[0] != b',' && !cell.ends_with(b",");
    let first = rows.iter().find(|line| line.cells.iter().any(|cell| has_comma(&cell)))?;
    let are_inside = rows.iter().flat_map(|line| &line.cells).filter(has_comma).all(is_inside);
    let is_bare = |line: &&Line| line.number == first.number && !line.cell(0).contains(&b'"');
    plain.lines.iter().find(is_bare).filter(|_| are_inside)
}
