//! The flags, as one checked value.

use crate::formats::{self, Delimiter, Format};
use crate::value::{Calendar, DateOrder, Length, RepeatedHour, Spacing, Spelling, Window};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use jiff::tz::TimeZone;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Exit status: 0, 1 for decide's \"no\", 2 for an error.

Examples:
  lrdisp solve -k 100 calls.vcf.gz -o spread.vcf.gz
  lrdisp decide -k 2000 --spacing 90% --at pos --group chr --weight maf markers.csv
  lrdisp thin --spacing 30min --at time --group station --placement greedy records.csv
  lrdisp thin --spacing 1Mb --at bp --group chr --weight p --lowest --placement strongest hits.tsv
  lrdisp thin --to end --weight score --placement strongest peaks.narrowPeak
  lrdisp thin --each 3 --window 1s --at time --weight sharpness frames.csv
  lrdisp cost panel.bim";

/// Picks rows of a table that are as far apart as possible, exactly.
///
/// It reads CSV, TSV, space-separated text, VCF, BED and its kin, GFF, GTF and plink's files, each
/// also as gzip, and writes the header lines and the picked rows unchanged.
#[derive(Parser)]
#[command(name = "lrdisp", version, after_help = EXAMPLES, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// The N rows that are furthest apart
    #[command(after_help = EXAMPLES)]
    Solve {
        /// How many rows to pick
        #[arg(short, value_name = "N", allow_negative_numbers = true)]
        k: usize,
        #[command(flatten)]
        options: Options,
    },
    /// N rows at least D apart, if there are any
    #[command(after_help = EXAMPLES)]
    Decide {
        /// How many rows to pick
        #[arg(short, value_name = "N", allow_negative_numbers = true)]
        k: usize,
        /// The least distance: 0.2, 50kb, 30min, or 90% of the best possible
        #[arg(long, value_name = "D", allow_hyphen_values = true, required_unless_present = "to")]
        spacing: Option<Spacing>,
        #[command(flatten)]
        options: Options,
    },
    /// As many rows as fit at least D apart
    #[command(after_help = EXAMPLES)]
    Thin {
        /// The least distance: 0.2, 50kb or 30min; with --each or --to, 0 if left out
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        #[arg(required_unless_present_any = ["each", "to", "window", "run"])]
        spacing: Option<Length>,
        /// Pick at most N rows from each group, window or run
        #[arg(long, value_name = "N", allow_negative_numbers = true)]
        each: Option<NonZeroUsize>,
        /// Split each group into windows: a length such as 1s or 1Mb, or week, month or year
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        #[arg(requires = "each", conflicts_with_all = ["spacing", "run"])]
        window: Option<Window>,
        /// Split each group wherever a row is at least D past all the rows before it
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        #[arg(requires = "each", conflicts_with = "spacing")]
        run: Option<Length>,
        /// Pick at most N rows
        #[arg(long, value_name = "N", allow_negative_numbers = true)]
        most: Option<usize>,
        #[command(flatten)]
        options: Options,
    },
    /// Prints the cost of all the rows: their least gap, unless -H is given
    #[command(after_help = EXAMPLES)]
    Cost {
        #[command(flatten)]
        options: Options,
    },
}

#[derive(Args)]
pub struct Options {
    /// The table; without it, or with -, standard input
    pub file: Option<PathBuf>,
    /// The positions: a column's name, its number from 1, or in a VCF INFO/KEY; twice for a date and a time
    #[arg(long, value_name = "COL")]
    pub at: Vec<String>,
    /// Where each row ends, so that no two picks overlap; in BED and GFF, `end`
    #[arg(long, value_name = "COL")]
    pub to: Vec<String>,
    /// Rows with the same values here are one line; repeatable
    #[arg(long, value_name = "COL")]
    pub group: Vec<String>,
    /// All the rows are one line, whatever their chromosome
    #[arg(long, conflicts_with = "group")]
    pub no_group: bool,
    /// Prefer rows of great weight
    #[arg(long, value_name = "COL")]
    pub weight: Option<String>,
    /// Prefer small weights instead
    #[arg(long, requires = "weight")]
    pub lowest: bool,
    /// Always pick the rows with this value, or with COL=@FILE any listed in FILE; repeatable
    #[arg(long, value_name = "COL=VALUE", value_parser = requirement)]
    pub require: Vec<(String, String)>,
    /// The axis is a ring of this length
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    pub period: Option<Length>,
    /// Measure from each pick to the N-th after it, which allows clumps of N
    #[arg(short = 'H', value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    pub h: usize,
    /// With -H above 1, whether the first and the last gap count too
    #[arg(long, value_enum, default_value = "isolated")]
    pub ends: Ends,
    /// Which rows to take, of those that are far enough apart
    #[arg(long, value_enum, default_value = "even")]
    pub placement: Placement,
    /// The paper's algorithm gives the same picks, more slowly
    #[arg(long, value_enum, default_value = "auto")]
    pub algorithm: Algorithm,
    /// Leave out the rows with an empty or NA position, group or weight
    #[arg(long)]
    pub skip_missing: bool,
    /// Write the rows that were not picked
    #[arg(long)]
    pub invert: bool,
    /// Replace FILE once all is written; a name in .gz gets BGZF
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Draw the points and picks of each group
    #[arg(long, value_name = "FILE.svg", value_parser = svg)]
    pub plot: Option<PathBuf>,
    /// No summary, and no progress bar
    #[arg(short, long)]
    pub quiet: bool,
    #[command(flatten)]
    pub hints: Hints,
}

#[derive(Args)]
#[command(next_help_heading = "For a file that is ambiguous")]
pub struct Hints {
    /// The kind of file, where its name does not say; a list is numbers with optional labels
    #[arg(long, value_parser = format(), ignore_case = true)]
    pub format: Option<&'static Format>,
    /// What parts the cells: one character, tab, space or none
    #[arg(long, value_name = "CHAR")]
    pub delimiter: Option<Delimiter>,
    /// The decimal mark; the other of . and , may then group thousands
    #[arg(long, value_name = "MARK", value_parser = decimal_mark)]
    pub decimal: Option<u8>,
    /// The order of year, month and day in a date such as 03/04/2026
    #[arg(long, value_enum, value_name = "ORDER")]
    pub dates: Option<DateOrder>,
    /// A year of two digits is in the hundred years from this one [default: 1969]
    #[arg(long, value_name = "YEAR", value_parser = clap::value_parser!(i16).range(100..=9900))]
    pub years_from: Option<i16>,
    /// The positions are numbers, though they look like dates
    #[arg(long, conflicts_with = "dates")]
    pub numbers: bool,
    /// A time such as 7:10 is minutes and seconds, not hours and minutes
    #[arg(long)]
    pub minutes_seconds: bool,
    /// The zone of times that have no offset: UTC, +02:00 or Europe/Paris
    #[arg(long, value_name = "ZONE", value_parser = time_zone, allow_hyphen_values = true)]
    pub time_zone: Option<TimeZone>,
    /// Which time is meant when the zone's clocks go back, and an hour comes twice
    #[arg(long, value_enum, value_name = "WHICH", requires = "time_zone")]
    pub repeated_hour: Option<RepeatedHour>,
    /// Whether the first row holds names
    #[arg(long, value_name = "yes|no", value_parser = yes_or_no)]
    pub header: Option<bool>,
    /// Whether the header lacks a name for the first column, as R writes it
    #[arg(long, value_name = "yes|no", value_parser = yes_or_no)]
    pub row_names: Option<bool>,
    /// The first N lines are a title
    #[arg(long, value_name = "N")]
    pub title_lines: Option<u64>,
    /// The N lines under the header hold units, and are written with it
    #[arg(long, value_name = "N")]
    pub units_lines: Option<usize>,
    /// The last N lines hold totals or notes, and are left out
    #[arg(long, value_name = "N")]
    pub footer_lines: Option<usize>,
    /// Whether groups are one that differ only in letter case, spacing, encoding or a last full stop
    #[arg(long, value_name = "yes|no", value_parser = yes_or_no)]
    pub merge_alike: Option<bool>,
    /// Whether a line that starts with # is a comment
    #[arg(long, value_name = "yes|no", value_parser = yes_or_no)]
    pub comments: Option<bool>,
    /// Whether double quotes can enclose a cell
    #[arg(long, value_name = "yes|no", value_parser = yes_or_no)]
    pub quotes: Option<bool>,
    /// Rows may differ in their number of cells
    #[arg(long)]
    pub ragged: bool,
    /// Only this text, and an empty cell, is a missing value; repeatable
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub missing: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Ends {
    Isolated,
    Free,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Placement {
    /// Spread the slack; with weights, among the heaviest
    Even,
    /// Take each as early as it fits; with weights, among the heaviest
    Greedy,
    /// From the greatest weight down, take each that still fits
    Strongest,
    /// For thin: keep each that fewer than -H stronger rows are close to, kept or not
    Dominant,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Algorithm {
    Auto,
    Paper,
}

pub enum Verb {
    Solve {
        k: usize,
    },
    Decide {
        k: usize,
        spacing: Spacing,
    },
    /// An `each` of 0 is no quota.
    Thin {
        spacing: Length,
        most: Option<usize>,
        each: usize,
        split: Option<Split>,
    },
    Cost,
}

#[derive(Clone, Copy)]
pub enum Split {
    Window(Window),
    Run(Length),
}

pub struct Job {
    pub verb: Verb,
    pub options: Options,
}

impl Job {
    pub fn parse(
        arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>,
    ) -> Result<Self, clap::Error> {
        let (verb, options) = match Arguments::try_parse_from(arguments)?.command {
            Command::Solve { k, options } => (Verb::Solve { k }, options),
            Command::Decide { k, spacing, options } => (
                Verb::Decide { k, spacing: spacing.unwrap_or(Spacing::Length(Length::ZERO)) },
                options,
            ),
            Command::Thin { spacing, most, each, window, run, options } => {
                let (spacing, each) =
                    (spacing.unwrap_or(Length::ZERO), each.map_or(0, usize::from));
                let split = window.map(Split::Window).or(run.map(Split::Run));
                (Verb::Thin { spacing, most, each, split }, options)
            }
            Command::Cost { options } => (Verb::Cost, options),
        };
        Ok(Self { verb, options })
    }

    /// Whether the picks go by the total of the weights, and not just by their order.
    pub fn sums_weights(&self) -> bool {
        matches!(self.options.placement, Placement::Even | Placement::Greedy)
    }

    #[inline]
    pub fn split(&self) -> Option<Split> {
        if let Verb::Thin { split, .. } = self.verb { split } else { None }
    }

    /// Whether it seeks the heaviest thin, which would never keep a negative weight.
    pub fn thins_by_total(&self) -> bool {
        matches!(self.verb, Verb::Thin { .. }) && self.sums_weights()
    }
}

impl Options {
    /// Every COL that the flags give.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        let required = self.require.iter().map(|(column, _)| column);
        self.at
            .iter()
            .chain(&self.to)
            .chain(&self.group)
            .chain(&self.weight)
            .chain(required)
            .map(String::as_str)
    }

    /// Those that are not numbers.
    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        self.columns().filter(|name| name.parse::<usize>().is_err())
    }
}

impl Hints {
    pub fn spelling(&self) -> Spelling {
        Spelling {
            is_year_first: self.dates == Some(DateOrder::Ymd),
            is_minutes_seconds: self.minutes_seconds,
        }
    }

    pub fn calendar(&self) -> Calendar {
        Calendar {
            spelling: self.spelling(),
            order: self.dates,
            years_from: self.years_from,
            zone: self.time_zone.clone(),
            repeated_hour: self.repeated_hour,
            seen: Default::default(),
        }
    }
}

fn format() -> impl TypedValueParser<Value = &'static Format> {
    PossibleValuesParser::new(formats::ALL.map(|format| format.name))
        .try_map(|name| Format::named(&name).ok_or("there is no such format"))
}

fn requirement(text: &str) -> Result<(String, String), &'static str> {
    let (column, value) = text.split_once('=').ok_or("write COL=VALUE or COL=@FILE")?;
    Ok((column.into(), value.into()))
}

fn svg(text: &str) -> Result<PathBuf, &'static str> {
    // This also keeps a forgotten value from overwriting the table.
    text.to_lowercase()
        .ends_with(".svg")
        .then(|| text.into())
        .ok_or("give a name that ends in .svg")
}

fn decimal_mark(text: &str) -> Result<u8, &'static str> {
    match text {
        "." | "point" => Ok(b'.'),
        "," | "comma" => Ok(b','),
        _ => Err("give . or ,"),
    }
}

fn yes_or_no(text: &str) -> Result<bool, &'static str> {
    matches!(text, "yes" | "no").then_some(text == "yes").ok_or("give yes or no")
}

fn time_zone(text: &str) -> Result<TimeZone, jiff::Error> {
    jiff::fmt::temporal::DateTimeParser::new().parse_time_zone(text)
}
