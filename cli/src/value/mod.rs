//! Turns the text of cells and flags into exact numbers. A time is a number of seconds.

mod column;
mod decimal;
mod habits;
mod length;
mod number;
mod time;

pub use column::{Column, Numbers};
pub use decimal::Decimal;
pub use habits::{Habits, Kind, Trouble};
pub use length::{Length, Spacing, with_time_unit};
pub use time::DateOrder;

pub fn is_number(cell: &[u8]) -> bool {
    number::parse(cell).is_some()
}

pub fn is_time(cell: &[u8]) -> bool {
    time::parse(cell).is_some()
}

/// Whether a cell stands for no value. `words` replaces the usual ones.
#[inline(always)]
pub fn is_missing(cell: &[u8], words: &[String]) -> bool {
    if !words.is_empty() {
        return cell.is_empty() || words.iter().any(|word| word.as_bytes() == cell);
    }
    matches!(cell, b"" | b"." | b"NA" | b"N/A" | b"n/a" | b"#N/A" | b"<NA>")
        || matches!(cell, b"NaN" | b"nan" | b"NaT" | b"NULL" | b"null")
}
