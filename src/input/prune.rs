//! Drops the unsorted points that no optimal selection of few picks can hold, to sort the rest.
//!
//! The axis is cut into equal cells. A distance and its count of cells differ by less than one
//! cell, and a little for rounding. So if the occupied cells have optimum c, every term of an
//! optimal selection spans more than c - [`SLACK`] cells, which confines pick j to a window.
//!
//! Invariant: every window is kept whole. Placement reads nothing outside the windows, so the
//! selection is the one that sorting everything gives. Two passes: O(n).

use crate::coordinate::{Coordinate, Distance};
use crate::error::Result;
use crate::memory;
use crate::solver::{self, Entry, Problem, Rule, first};

const SLACK: u64 = 3;

/// The candidates in input order, or `None` if too many would be left.
pub(super) fn candidates<T: Coordinate>(
    points: &[T],
    (least, greatest): (T, T),
    k: usize,
    rule: Rule,
) -> Result<Option<Vec<Entry>>> {
    let (n, tuning) = (points.len(), rule.tuning);
    let cells = tuning.prune_cells.min(n).next_power_of_two();
    // Each of k windows is about SLACK * k cells wide.
    if n < tuning.prune_from || k < 2 || k.saturating_mul(k) > cells / SLACK as usize {
        return Ok(None);
    }
    let Some(grid) = Grid::new(least, greatest, cells) else { return Ok(None) };
    let mut marks = Marks::new(cells)?;
    points.iter().for_each(|&point| marks.set(grid.cell(point)));
    let occupied = marks.drain()?;
    if occupied.len() < k {
        return Ok(None);
    }

    let least_span = solver::optimum(&Problem::line(&occupied, rule), k)?.saturating_sub(SLACK);
    let last = occupied.len() - 1;
    let earliest = chain(|rank| occupied[rank], last, k, rule, least_span)?;
    let mirrored = chain(|rank| -occupied[last - rank], last, k, rule, least_span)?;
    let (mut marked, mut next) = (0, 0);
    for (&from, &to) in earliest.iter().zip(mirrored.iter().rev()) {
        let end = last - to + 1;
        let window = &occupied[from.max(next).min(end)..end];
        window.iter().for_each(|&cell| marks.set(cell as usize));
        (marked, next) = (marked + window.len(), end);
    }
    if marked > occupied.len() / 4 * 3 {
        return Ok(None);
    }
    drop(occupied);

    // Pages that are never written cost nothing, and a growing vector would be copied.
    let mut kept = memory::with_room(n)?;
    for (index, &point) in points.iter().enumerate() {
        if marks.get(grid.cell(point)) {
            kept.push(Entry { key: point.key(), index });
        }
    }
    Ok(Some(kept))
}

/// The earliest occupied cell, by rank, that each pick can be in. Picks may share a cell.
fn chain(
    cell: impl Fn(usize) -> i64,
    last: usize,
    k: usize,
    rule: Rule,
    least_span: u64,
) -> Result<Vec<usize>> {
    let mut picks = memory::filled(0, k)?;
    for j in 1..k {
        let anchor = j.checked_sub(rule.h).or(rule.isolated.then_some(0));
        let clears = |rank| {
            anchor.is_none_or(|back| cell(picks[back]).distance_to(cell(rank)) >= least_span)
        };
        picks[j] = first(picks[j - 1]..last, 0, clears);
    }
    Ok(picks)
}

/// A monotone map from positions to cells of equal width.
struct Grid<T> {
    least: T,
    /// Cells a unit, for doubles.
    scale: f64,
    /// The logarithm of a cell's width, for integers.
    shift: u32,
    last: usize,
}

impl<T: Coordinate> Grid<T> {
    fn new(least: T, greatest: T, cells: usize) -> Option<Self> {
        let span = least.distance_to(greatest);
        let scale = (cells - 1) as f64 / span.approximate();
        let shift = (span.rank().checked_ilog2()? + 1).saturating_sub(cells.ilog2());
        scale.is_normal().then_some(Self { least, scale, shift, last: cells - 1 })
    }

    #[inline(always)]
    fn cell(&self, point: T) -> usize {
        let offset = self.least.distance_to(point);
        // Adding 2^52 rounds to an integer and leaves it in the low bits, faster than a cast.
        const ROUND: f64 = (1_u64 << 52) as f64;
        let cell = if T::IS_FLOAT {
            (offset.approximate() * self.scale + ROUND).to_bits()
        } else {
            offset.rank() >> self.shift
        };
        cell as usize & self.last
    }
}

/// One bit a cell, so that a million cells stay in cache.
struct Marks(Vec<u64>);

impl Marks {
    fn new(cells: usize) -> Result<Self> {
        Ok(Self(memory::filled(0, cells.div_ceil(64))?))
    }

    #[inline(always)]
    fn set(&mut self, cell: usize) {
        self.0[cell / 64] |= 1 << (cell % 64);
    }

    #[inline(always)]
    fn get(&self, cell: usize) -> bool {
        self.0[cell / 64] >> (cell % 64) & 1 == 1
    }

    /// Clears the marked cells and lists them.
    fn drain(&mut self) -> Result<Vec<i64>> {
        let count = self.0.iter().map(|word| word.count_ones() as usize).sum();
        let mut cells = memory::with_room(count)?;
        for (start, word) in (0..).step_by(64).zip(&mut self.0) {
            while *word != 0 {
                cells.push(start + i64::from(word.trailing_zeros()));
                *word &= *word - 1;
            }
        }
        Ok(cells)
    }
}
