//! The value of `--window`, and the window that a position falls in.

use super::{Decimal, Length, Numbers};
use jiff::{SignedDuration, civil};
use std::str::FromStr;

#[derive(Clone, Copy)]
pub enum Window {
    /// From each multiple of this length up to the next.
    Every(Length),
    Week,
    Month,
    Year,
}

impl FromStr for Window {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "week" => Ok(Self::Week),
            "month" => Ok(Self::Month),
            "year" => Ok(Self::Year),
            _ if text.starts_with(char::is_alphabetic) => {
                Err("give week, month, year, or a length such as 1d or 50kb")
            }
            _ => text.parse().map(Self::Every),
        }
    }
}

impl Window {
    /// The number of the window of a row whose clock is `ahead` of it, unless that overflows.
    pub fn place(self, numbers: &Numbers, row: usize, ahead: i32) -> Option<i128> {
        const DAY: i64 = 86_400;
        let floor = |length: Decimal| match *numbers {
            Numbers::Scaled { ref counts, scale } => {
                let both = scale.max(-length.exponent);
                let at = Decimal::scaled(counts[row], scale).in_units(both)?;
                let at = at.checked_add(Decimal::scaled(ahead, 0).in_units(both)?)?;
                // A length too great to hold has one window on each side of 0.
                Some(at.div_euclid(length.in_units(both).unwrap_or(i128::MAX)))
            }
            Numbers::Doubles(ref values) => {
                let place = ((values[row] + f64::from(ahead)) / length.to_f64()).floor();
                (place.abs() < 1e38).then_some(place as i128)
            }
        };
        let day = || i64::try_from(floor(Decimal::scaled(DAY, 0))?).ok();
        let date =
            || civil::date(1970, 1, 1).checked_add(SignedDuration::from_secs(day()? * DAY)).ok();
        match self {
            Self::Every(length) => floor(length.size),
            // Day 0 was a Thursday.
            Self::Week => day().map(|day| (day + 3).div_euclid(7).into()),
            Self::Month => date().map(|it| 12 * i128::from(it.year()) + i128::from(it.month())),
            Self::Year => date().map(|it| it.year().into()),
        }
    }
}
