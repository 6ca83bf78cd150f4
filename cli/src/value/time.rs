//! Takes a time apart: ISO 8601, and the looser ways in which people and spreadsheets write it.

use jiff::civil::{Date, ISOWeekDate};
use jiff::fmt::temporal::Pieces;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum DateOrder {
    Ymd,
    Dmy,
    Mdy,
}

pub const SECOND: i128 = 1_000_000_000;

pub struct Time {
    /// None for a time of day alone, or an elapsed time.
    pub day: Option<Day>,
    /// Nanoseconds since midnight.
    pub clock: i128,
    /// Seconds ahead of UTC.
    pub offset: Option<i32>,
}

#[derive(Clone, Copy)]
pub enum Day {
    Known(Date),
    /// Three numbers in an order that the text does not give.
    Numbers([i16; 3]),
}

impl DateOrder {
    /// The date that `numbers` are in this order, if any. Two digits are a year from 1969 to 2068.
    pub fn date(self, [a, b, c]: [i16; 3]) -> Option<Date> {
        let (year, month, day) = match self {
            Self::Ymd => (a, b, c),
            Self::Dmy => (c, b, a),
            Self::Mdy => (c, a, b),
        };
        let century = if year >= 100 { 0 } else { [2000, 1900][usize::from(year >= 69)] };
        Date::new(century + year, month.try_into().ok()?, day.try_into().ok()?).ok()
    }
}

pub fn parse(text: &[u8]) -> Option<Time> {
    const LONGEST: usize = 80;
    let text = std::str::from_utf8(text).ok().filter(|text| text.len() <= LONGEST)?;
    iso(text).or_else(|| dated(Scanner(text))).or_else(|| Scanner(text).clock_and_offset(None))
}

fn iso(text: &str) -> Option<Time> {
    let Ok(pieces) = Pieces::parse(text) else {
        let week: ISOWeekDate = text.contains('W').then(|| text.parse().ok())??;
        return Some(Time { day: Some(Day::Known(week.date())), clock: 0, offset: None });
    };
    let offset = pieces.to_numeric_offset().map(|offset| offset.seconds());
    let clock = pieces.time().map_or(0, |time| time.duration_since(Default::default()).as_nanos());
    // A zone's name with no offset would go unheeded.
    let is_whole = offset.is_some() || pieces.time_zone_annotation().is_none();
    is_whole.then_some(Time { day: Some(Day::Known(pieces.date())), clock, offset })
}

fn dated(mut scanner: Scanner) -> Option<Time> {
    const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    if scanner.name(WEEKDAYS).is_some() {
        scanner.take(|letter| ", ".contains(letter));
    }
    // Each part is a number and its length, which is 0 for a month's name.
    let (mut parts, mut marks) = ([(0, 0); 3], ["", ""]);
    for (at, part) in parts.iter_mut().enumerate() {
        *part = scanner.name(MONTHS).map(|month| (month, 0)).or_else(|| scanner.number(4))?;
        if at == 1 && scanner.0.is_empty() {
            let date = DateOrder::Ymd.date([parts[0].0 as i16, parts[1].0 as i16, 1]);
            let is_month = (parts[0].1, marks[0], parts[1].1) == (4, "-", 2);
            return scanner.clock_and_offset(Some(Day::Known(date.filter(|_| is_month)?)));
        }
        if at < 2 {
            marks[at] = scanner.take(|letter| "-/.:, ".contains(letter));
        }
    }
    let numbers = parts.map(|part| part.0 as i16);
    let is_parted_by = |choices: &[&str]| marks[0] == marks[1] && choices.contains(&marks[0]);
    let day = match parts.map(|part| part.1) {
        [4, 0, 1 | 2] => Day::Known(DateOrder::Ymd.date(numbers)?),
        [1 | 2, 0, 2 | 4] => Day::Known(DateOrder::Dmy.date(numbers)?),
        [0, 1 | 2, 2 | 4] => Day::Known(DateOrder::Mdy.date(numbers)?),
        // Cameras write colons.
        [4, 1 | 2, 1 | 2] if is_parted_by(&["-", "/", ".", ":"]) => {
            Day::Known(DateOrder::Ymd.date(numbers)?)
        }
        [1 | 2, 1 | 2, 2 | 4] if is_parted_by(&["-", "/", "."]) => Day::Numbers(numbers),
        _ => return None,
    };
    let between = scanner.take(|letter| "Tt_, ".contains(letter));
    if between.is_empty() != scanner.0.is_empty() || between == "," {
        return None;
    }
    scanner.clock_and_offset(Some(day))
}

/// The text that is still to be read.
struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|it| !wanted(it)).unwrap_or(self.0.len()));
        taken
    }

    /// Passes one of `choices` in any letter case, and says which.
    fn skip(&mut self, choices: &[&str]) -> Option<usize> {
        let starts =
            |word: &&str| self.0.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        choices.iter().position(starts).inspect(|&at| self.0 = &self.0[choices[at].len()..])
    }

    /// A number of at most `most` digits, and how many it has.
    fn number(&mut self, most: usize) -> Option<(i32, usize)> {
        let digits = self.take(|letter| letter.is_ascii_digit());
        Some((digits.parse().ok().filter(|_| digits.len() <= most)?, digits.len()))
    }

    /// Two digits of minutes or seconds.
    fn sixtieths(&mut self) -> Option<i32> {
        self.number(2).filter(|&(value, len)| value < 60 && len == 2).map(|(value, _)| value)
    }

    /// Passes three or more letters of one of `names`, and gives its number from 1.
    fn name(&mut self, names: &str) -> Option<i32> {
        let mut ahead = Scanner(self.0);
        let word = ahead.take(|letter| letter.is_ascii_alphabetic());
        if word.len() < 3 {
            return None;
        }
        let at = names.split(' ').position(|name| Scanner(name).skip(&[word]).is_some())?;
        self.0 = ahead.0;
        Some(at as i32 + 1)
    }

    /// Reads all the rest.
    fn clock_and_offset(mut self, day: Option<Day>) -> Option<Time> {
        if day.is_some() && self.0.is_empty() {
            return Some(Time { day, clock: 0, offset: None });
        }
        let (mut hour, _) = self.number(6)?;
        self.skip(&[":"])?;
        let (minute, mut second, mut nanos) = (self.sixtieths()?, 0, 0);
        let has_seconds = self.skip(&[":"]).is_some();
        if has_seconds {
            second = self.sixtieths()?;
            if self.skip(&[".", ","]).is_some() {
                nanos = self.number(9).map(|(value, len)| value * 10_i32.pow(9 - len as u32))?;
            }
        }
        self.take(char::is_whitespace);
        if let Some(half) = self.skip(&["am", "pm"]) {
            hour = (1..=12).contains(&hour).then_some(hour % 12 + 12 * half as i32)?;
            self.take(char::is_whitespace);
        }
        let seconds = (i128::from(hour) * 60 + i128::from(minute)) * 60 + i128::from(second);
        let clock = seconds * SECOND + i128::from(nanos);
        // Only an elapsed time runs past a day, and 45:10 would be minutes and seconds.
        let is_valid = clock <= 86_400 * SECOND || (day.is_none() && has_seconds);
        let offset = if self.0.is_empty() { None } else { Some(day.and(self.offset())?) };
        (is_valid && self.0.is_empty()).then_some(Time { day, clock, offset })
    }

    fn offset(&mut self) -> Option<i32> {
        let is_named = self.skip(&["utc", "gmt", "z"]).is_some();
        let Some(is_behind) = self.skip(&["+", "-"]) else { return is_named.then_some(0) };
        let (hours, minutes) = match self.number(4)? {
            (both, 4) => (both / 100, both % 100),
            (hours, _) => (hours, if self.skip(&[":"]).is_some() { self.sixtieths()? } else { 0 }),
        };
        (hours < 24 && minutes < 60).then_some([60, -60][is_behind] * (60 * hours + minutes))
    }
}
