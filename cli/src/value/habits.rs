//! How a file writes its numbers and dates.
//!
//! A cell such as `1,234` or `03/04/2026` has two readings. It gets one only from a flag, or from
//! another cell that has just one, such as `6,8` or `25/04/2026`.

use super::Decimal;
use super::number::{self, Marks};
use super::time::{self, DateOrder, Day, SECOND, Time};
use crate::args::Hints;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, civil};

/// What a cell holds. The cells of a column must agree.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    /// A time with no date.
    Clock,
    /// A date or time with no offset.
    Local,
    Instant,
}

/// What is wrong with a cell, and the remedy.
pub enum Trouble {
    Bad(&'static str),
    /// A later cell may settle it.
    Doubt(&'static str),
}

#[derive(Clone, PartialEq)]
pub struct Habits {
    pub decimal: Option<u8>,
    /// Whether the other mark is known to group thousands.
    grouped: bool,
    /// Whether `1.234` needs settling too, as in the lands that part cells by semicolons.
    pub doubts_points: bool,
    /// Whether a comma parts several values, as in a VCF.
    pub has_lists: bool,
    dates: Option<DateOrder>,
    zone: Option<TimeZone>,
}

impl Habits {
    pub fn new(hints: &Hints) -> Self {
        Self {
            decimal: hints.decimal,
            grouped: hints.decimal.is_some(),
            doubts_points: false,
            has_lists: false,
            dates: hints.dates,
            zone: hints.time_zone.clone(),
        }
    }

    /// A cell's value. With `prefers_time`, 20260102 is a date.
    #[inline(always)]
    pub fn read(&mut self, cell: &[u8], prefers_time: bool) -> Result<(Decimal, Kind), Trouble> {
        match number::parse_digits(cell) {
            Some(value) if !prefers_time => Ok((value, Kind::Number)),
            _ => self.read_any(cell, prefers_time),
        }
    }

    fn read_any(&mut self, cell: &[u8], prefers_time: bool) -> Result<(Decimal, Kind), Trouble> {
        match number::parse(cell) {
            _ if self.has_lists && cell.contains(&b',') => {
                Err(Trouble::Bad("holds several values; split the record, or use another column"))
            }
            Some((value, marks)) if !prefers_time => Ok((self.number(value, marks)?, Kind::Number)),
            _ => self.time(time::parse(cell).ok_or(Trouble::Bad(
                "is no number or time; correct the cell, or choose another column",
            ))?),
        }
    }

    fn number(&mut self, value: Decimal, marks: Marks) -> Result<Decimal, Trouble> {
        let (decimal, grouped) = match marks {
            Marks::None => return Ok(value),
            Marks::Clear { decimal, grouped } => (decimal, grouped),
            Marks::Either(mark) if self.decimal == Some(mark) => return Ok(value),
            Marks::Either(_) if self.grouped => return Ok(Decimal { exponent: 0, ..value }),
            Marks::Either(b'.') if self.decimal.is_none() && !self.doubts_points => (b'.', false),
            Marks::Either(_) => {
                return Err(Trouble::Doubt(
                    "may have decimals or thousands; name the decimal mark: --decimal . or --decimal ,",
                ));
            }
        };
        if *self.decimal.get_or_insert(decimal) != decimal {
            return Err(Trouble::Bad(
                "has another decimal mark than the file; correct the cell, or give --decimal",
            ));
        }
        self.grouped |= grouped;
        Ok(value)
    }

    fn time(&mut self, time: Time) -> Result<(Decimal, Kind), Trouble> {
        const EPOCH: civil::DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);
        let date = match time.day {
            None => return Ok((Decimal::scaled(time.clock, 9), Kind::Clock)),
            Some(Day::Known(date)) => date,
            Some(Day::Numbers(numbers)) => self.date(numbers)?,
        };
        let local = date.duration_since(EPOCH.date()).as_nanos() + time.clock;
        let offset = match (time.offset, &self.zone) {
            (Some(offset), _) => offset,
            (None, None) => return Ok((Decimal::scaled(local, 9), Kind::Local)),
            (None, Some(zone)) => {
                let clock = EPOCH.saturating_add(SignedDuration::from_nanos_i128(local));
                match zone.to_ambiguous_timestamp(clock).offset() {
                    jiff::tz::AmbiguousOffset::Unambiguous { offset } => offset.seconds(),
                    _ => {
                        return Err(Trouble::Bad(
                            "comes twice or never in that zone, as its clocks change; add its offset",
                        ));
                    }
                }
            }
        };
        Ok((Decimal::scaled(local - i128::from(offset) * SECOND, 9), Kind::Instant))
    }

    fn date(&mut self, numbers: [i16; 3]) -> Result<civil::Date, Trouble> {
        let bad = Trouble::Bad("is no date in the file's order; correct the cell, or give --dates");
        if let Some(order) = self.dates {
            return order.date(numbers).ok_or(bad);
        }
        // A year of two digits could stand first, and nothing would show it.
        if numbers[2] < 100 {
            return Err(Trouble::Bad("has a short year; give --dates dmy, mdy or ymd"));
        }
        match [DateOrder::Dmy, DateOrder::Mdy].map(|order| order.date(numbers)) {
            [Some(one), Some(other)] if one == other => return Ok(one),
            [Some(_), Some(_)] => {
                return Err(Trouble::Doubt(
                    "may start with the day or the month; give --dates dmy or --dates mdy",
                ));
            }
            [Some(_), None] => self.dates = Some(DateOrder::Dmy),
            [None, Some(_)] => self.dates = Some(DateOrder::Mdy),
            [None, None] => return Err(bad),
        }
        self.date(numbers)
    }
}
