//! Drops the unsorted points that a solve for few picks would never read, to sort only the rest.
//!
//! One pass marks the occupied cells of a [`Grid`], and a second keeps the points of those in the
//! [`bands`]. Invariant: the selection is the one that sorting everything gives. O(n).

use super::grid::{Grid, for_blocks};
use crate::coordinate::Coordinate;
use crate::error::Result;
use crate::memory;
use crate::solver::bands::{self, SLACK};
use crate::solver::{self, Problem, Rule};

/// Some of the points, and their indices.
pub(super) type Candidates<T> = (Vec<T>, Vec<usize>);

/// The candidates for at least one pick, in input order, or `None` if too many would be left.
pub(super) fn candidates<T: Coordinate>(
    points: &[T],
    extent: (T, T),
    k: usize,
    rule: Rule,
) -> Result<Option<Candidates<T>>> {
    let (n, tuning) = (points.len(), rule.tuning);
    // Each of k picks has bands about SLACK * k cells wide.
    let in_bands = k.saturating_mul(k).saturating_mul(SLACK as usize);
    let plenty = in_bands.saturating_mul(256).max(1 << 16);
    let cells = plenty.min(tuning.prune_cells).min(n).next_power_of_two();
    if n < tuning.prune_from || in_bands > cells {
        return Ok(None);
    }
    let Some(grid) = Grid::of_positions(extent, cells.ilog2(), tuning) else { return Ok(None) };
    let fill = |at: usize, cells: &mut [u32]| grid.fill(&points[at..], cells);
    let mut marks = Marks::new(cells)?;
    for_blocks(n, fill, |_, cells| marks.set(cells.iter().map(|&cell| cell as usize)));
    let occupied = marks.drain()?;
    if occupied.len() < k {
        return Ok(None);
    }

    let optimum = solver::optimum(&Problem::line(&occupied, rule), k)?;
    bands::for_each(&occupied, k, rule, optimum, |(low, high)| {
        marks.set(occupied[low..=high].iter().map(|&cell| cell as usize));
    })?;
    if marks.count() > occupied.len() / 2 {
        return Ok(None);
    }
    drop(occupied);

    let (mut kept, mut indices, mut outcome) = (Vec::new(), Vec::new(), Ok(()));
    for_blocks(n, fill, |start, cells| {
        outcome = outcome
            .and_then(|()| memory::reserve(&mut kept, cells.len()))
            .and_then(|()| memory::reserve(&mut indices, cells.len()));
        for (part, cells) in cells.chunks(64).enumerate().filter(|_| outcome.is_ok()) {
            let mut wanted = marks.get(cells);
            while wanted != 0 {
                let index = start + 64 * part + wanted.trailing_zeros() as usize;
                kept.push(points[index]);
                indices.push(index);
                wanted &= wanted - 1;
            }
        }
    });
    outcome.map(|()| Some((kept, indices)))
}

/// One bit a cell, so that a million cells stay in cache.
struct Marks(Vec<u64>);

impl Marks {
    fn new(cells: usize) -> Result<Self> {
        Ok(Self(memory::filled(0, cells.div_ceil(64))?))
    }

    #[inline(always)]
    fn set(&mut self, cells: impl Iterator<Item = usize>) {
        let words = &mut self.0[..];
        cells.for_each(|cell| words[cell / 64] |= 1 << (cell % 64));
    }

    /// The marks of up to 64 cells, with no branch to mispredict.
    #[inline(always)]
    fn get(&self, cells: &[u32]) -> u64 {
        let mark = |&cell: &u32| self.0[cell as usize / 64] >> (cell % 64) & 1;
        cells.iter().rev().fold(0, |marks, cell| 2 * marks + mark(cell))
    }

    fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Clears the marked cells and lists them.
    fn drain(&mut self) -> Result<Vec<i64>> {
        let mut cells = memory::with_room(self.count())?;
        for (start, word) in (0..).step_by(64).zip(&mut self.0) {
            while *word != 0 {
                cells.push(start + i64::from(word.trailing_zeros()));
                *word &= *word - 1;
            }
        }
        Ok(cells)
    }
}
