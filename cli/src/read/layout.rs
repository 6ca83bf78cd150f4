//! Works out a file's format, delimiter and header from its name, its first rows and the flags.

use super::cells::Delimiter;
use super::format::{self, is_track};
use super::rows::Dialect;
use super::sample::{Line, Sample, is_value};
use super::{Source, delimiter};
use crate::args::{Format, Options};
use crate::error::{Result, fail};
use crate::value::Habits;

const TAB: Delimiter = Delimiter::Byte(b'\t');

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
        let mut format = format::recognise(&source.name, &plain, hints.format);
        let quotes = hints.quotes.unwrap_or(format == Format::Table);
        let chosen = match (hints.delimiter, format) {
            (Some(delimiter), _) => sample(delimiter, quotes)?,
            (_, Format::Table) => {
                delimiter::find(source, &plain, options, |it| sample(it, quotes))?
            }
            (_, Format::Vcf | Format::List) => sample(TAB, quotes)?,
            (_, Format::Bed) if plain.holds(b'\t') => sample(TAB, quotes)?,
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
        layout.habits.doubts_points = layout.dialect.delimiter == Delimiter::Byte(b';');
        if layout.dialect.delimiter == Delimiter::None && !plain.holds(b',') {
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
        // With no header, a line at the top is a title if it has no value and does not fill a row.
        let is_row = |line: &Line| match format {
            Format::Table if options.hints.header.is_none() => {
                let has_value = sample.values.iter().any(|&at| is_value(line.cell(at)));
                has_value || (line.width, line.filled) == (sample.width, sample.width)
            }
            Format::Bed => !is_track(line.cell(0)),
            _ => true,
        };
        let start =
            header.map_or_else(|| sample.lines.iter().position(is_row).unwrap_or(0), |at| at + 1);
        let title_lines = options.hints.title_lines.unwrap_or(0);
        let above = start.checked_sub(1).map_or(title_lines, |at| sample.lines[at].number);

        let caption = match format {
            Format::Vcf => sample.caption.as_ref(),
            _ => sample.naming_caption().filter(|_| options.hints.header.is_none()),
        };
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
