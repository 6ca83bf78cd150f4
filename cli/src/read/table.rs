//! What is kept of a table: the numbers of each row, and its length.

use super::columns::Columns;
use super::groups::Groups;
use crate::value::Column;

/// A run of the text after the header lines: one row, or bytes that are never written. It is
/// shorter than 2^31.
#[derive(Clone, Copy)]
pub struct Span(u32);

impl Span {
    const ROW: u32 = 1 << 31;

    pub(super) fn new(len: u64, is_row: bool) -> Self {
        Self(len as u32 | if is_row { Self::ROW } else { 0 })
    }

    pub fn len(self) -> u64 {
        (self.0 & !Self::ROW).into()
    }

    pub fn is_row(self) -> bool {
        self.0 & Self::ROW != 0
    }
}

pub struct Table {
    pub columns: Columns,
    pub positions: Column,
    pub groups: Groups,
    /// With `--lowest` these are negated.
    pub weights: Option<Vec<f64>>,
    /// Where the weights are exact, each counts 10^-scale.
    pub weight_scale: Option<i32>,
    pub required: Vec<usize>,
    /// The rows that `--skip-missing` left out.
    pub skipped: u64,
    /// The length of the header lines.
    pub head: u64,
    pub spans: Vec<Span>,
}
