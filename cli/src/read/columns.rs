//! Finds the columns that the flags name.

use super::Source;
use super::cells::{Delimiter, trim};
use super::format::before_note;
use super::layout::Layout;
use super::rows::{Dialect, Row, Rows};
use super::sample::is_named;
use crate::args::{Format, Options};
use crate::error::{Result, brief, fail};
use std::collections::HashMap;

const INFO: usize = 7;

/// Where a value is in a row.
#[derive(Clone, PartialEq)]
pub struct Field {
    /// For messages.
    pub name: String,
    pub column: usize,
    part: Part,
}

#[derive(Clone, PartialEq)]
enum Part {
    Whole,
    /// This key of a VCF's INFO.
    Key(Vec<u8>),
    BeforeNote,
}

impl Field {
    #[inline(always)]
    pub fn of<'a>(&self, row: &Row<'a>) -> &'a [u8] {
        let cell = row.cell(self.column);
        match &self.part {
            Part::Whole => cell,
            Part::BeforeNote => before_note(cell),
            Part::Key(key) => info_value(cell, key),
        }
    }
}

fn info_value<'a>(info: &'a [u8], key: &[u8]) -> &'a [u8] {
    let value = |entry: &'a [u8]| match entry.split_at_checked(key.len())? {
        (name, _) if !name.eq_ignore_ascii_case(key) => None,
        // A flag that is set reads as 1.
        (_, []) => Some(&b"1"[..]),
        (_, rest) => rest.strip_prefix(b"="),
    };
    info.split(|&byte| byte == b';').find_map(value).unwrap_or_default()
}

/// One `--require`.
pub struct Requirement {
    pub field: Field,
    /// Each value, with its place among them and whether a row has it.
    pub values: HashMap<Vec<u8>, (usize, bool)>,
}

pub struct Columns {
    pub position: Field,
    pub groups: Vec<Field>,
    pub weight: Option<Field>,
    pub required: Vec<Requirement>,
}

impl Columns {
    pub fn choose(source: &Source, layout: &Layout, options: &Options) -> Result<Self> {
        let finder = Finder { source, layout };
        let position = match (&options.at, layout.format, &layout.values[..]) {
            (Some(name), ..) => finder.find(name)?,
            (_, Format::List, _) => Field { part: Part::BeforeNote, ..finder.field(0) },
            (_, Format::Vcf | Format::Bed, _) => finder.field(1),
            (_, Format::Bim | Format::Map, _) => {
                finder.field(if layout.widths.0 % 2 == 1 { 2 } else { 3 })
            }
            (.., &[column]) => finder.field(column),
            (.., []) if finder.width() <= 1 => finder.field(0),
            (.., values) => fail!(
                "{}: {} columns hold numbers or times; choose the positions with --at. {}",
                source.name,
                values.len(),
                finder.list()
            ),
        };
        let has_chromosomes = !matches!(layout.format, Format::Table | Format::List);
        let mut groups = Vec::from_iter(has_chromosomes.then(|| finder.field(0)));
        for name in &options.group {
            let field = finder.find(name)?;
            if !groups.contains(&field) {
                groups.push(field);
            }
        }
        let weight = options.weight.as_ref().map(|name| finder.find(name)).transpose()?;
        let require = |(name, value): &(String, String)| {
            let values = match value.strip_prefix('@') {
                Some(path) => listed_values(path)?,
                None => vec![trim(value.as_bytes()).to_vec()],
            };
            let values = values.into_iter().enumerate().map(|(at, it)| (it, (at, false))).collect();
            Ok(Requirement { field: finder.find(name)?, values })
        };
        let required = options.require.iter().map(require).collect::<Result<_>>()?;
        Ok(Self { position, groups, weight, required })
    }

    /// The columns in which a row must have a value.
    pub fn needed(&self) -> impl Iterator<Item = &Field> {
        [&self.position].into_iter().chain(&self.groups).chain(&self.weight)
    }

    /// How many cells of a row are read.
    pub fn reach(&self) -> usize {
        let all = self.needed().chain(self.required.iter().map(|it| &it.field));
        all.map(|field| field.column + 1).max().unwrap_or(0)
    }
}

/// The values in a file, one a line.
fn listed_values(path: &str) -> Result<Vec<Vec<u8>>> {
    let source = Source::open(Some(path.as_ref()), Box::new(std::io::empty()), false)?;
    if path == "-" {
        fail!("--require cannot read standard input; name a file");
    }
    let dialect = Dialect { delimiter: Delimiter::None, quotes: true, comments: true };
    let (mut rows, mut values) = (Rows::new(&source, dialect, 1)?, Vec::new());
    while let Some(row) = rows.next()? {
        if row.filled() > 0 && !row.raw.starts_with(b"# ") {
            crate::error::push(&mut values, row.cell(0).to_vec())?;
        }
    }
    source.verify()?;
    Ok(values)
}

struct Finder<'a> {
    source: &'a Source,
    layout: &'a Layout,
}

impl Finder<'_> {
    fn width(&self) -> usize {
        self.layout.first_row.width.max(self.layout.names.len())
    }

    /// The names that the format gives a column, the usual one first.
    fn known_names(&self, column: usize) -> impl Iterator<Item = &'static str> {
        let all = match self.layout.format {
            Format::Vcf => "chrom/chr",
            Format::Bed => "chrom/chr start/chromStart end/chromEnd name score strand",
            Format::Bim | Format::Map if self.width() % 2 == 1 => "chr/chrom id/snp pos/bp a1 a2",
            Format::Bim | Format::Map => "chr/chrom id/snp cm pos/bp a1 a2",
            Format::Table | Format::List => "",
        };
        all.split_whitespace().skip(column).take(1).flat_map(|names| names.split('/'))
    }

    fn name(&self, column: usize) -> Option<String> {
        let written = self.layout.names.get(column).filter(|name| !name.is_empty());
        written.map(|name| brief(name)).or(self.known_names(column).next().map(String::from))
    }

    fn field(&self, column: usize) -> Field {
        let name = self.name(column).unwrap_or_else(|| (column + 1).to_string());
        Field { name, column, part: Part::Whole }
    }

    fn find(&self, name: &str) -> Result<Field> {
        let (names, file, shown) = (&self.layout.names, &self.source.name, brief(name.as_bytes()));
        if let Some((_, key)) = name.split_once('/').filter(|(column, _)| is_named(b"INFO", column))
            && self.layout.format == Format::Vcf
        {
            return Ok(Field { name: shown, column: INFO, part: Part::Key(key.into()) });
        }
        let bare = name.strip_prefix('#').unwrap_or(name);
        let tests: [&dyn Fn(usize) -> bool; 4] = [
            &|at| names.get(at).is_some_and(|it| it == name.as_bytes()),
            &|at| names.get(at).is_some_and(|it| is_named(it, name) || is_named(it, bare)),
            &|at| self.known_names(at).any(|it| is_named(it.as_bytes(), name)),
            &|at| name.parse() == Ok(at + 1),
        ];
        for test in tests {
            match (0..self.width()).filter(|&at| test(at)).collect::<Vec<_>>()[..] {
                [] => {}
                [column] => return Ok(self.field(column)),
                [one, other, ..] => fail!(
                    "{file}: columns {} and {} are both named \"{shown}\"; give the number of one",
                    one + 1,
                    other + 1
                ),
            }
        }
        let hint = if names.is_empty() {
            " No header was found; see --header and --delimiter."
        } else {
            ""
        };
        fail!(
            "{file}: there is no column \"{shown}\"; give a name or a number. {}{hint}",
            self.list()
        )
    }

    /// A sentence that lists the columns, by name or else by their first cell.
    fn list(&self) -> String {
        const MOST: usize = 30;
        let describe = |at: usize| {
            let example = || format!("(\"{}\")", brief(self.layout.first_row.cell(at)));
            format!("{} {}", at + 1, self.name(at).unwrap_or_else(example))
        };
        let shown: Vec<_> = (0..self.width().min(MOST)).map(describe).collect();
        let more =
            if self.width() > MOST { format!(", up to {}", self.width()) } else { String::new() };
        format!("The columns are: {}{more}.", shown.join(", "))
    }
}
