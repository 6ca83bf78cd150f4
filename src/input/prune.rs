//! Drops the unsorted points that no optimal selection of few picks can hold, to sort the rest.
//!
//! If the occupied cells of a [`Grid`] have optimum c, every term of an optimal selection spans at
//! least c - [`SLACK`] cells, which confines pick j to a window.
//!
//! Invariant: every window is kept whole. Placement reads nothing outside the windows, so the
//! selection is the one that sorting everything gives. Two passes: O(n).

use super::grid::Grid;
use crate::coordinate::Coordinate;
use crate::error::Result;
use crate::memory;
use crate::solver::{self, Entry, Problem, Rule, first};

/// Two cells are lost, one from cells to distances and one back. Each loss is strictly under a
/// cell but for rounding, and spans are whole numbers, so rounding cannot cost a third.
const SLACK: u64 = 2;

/// The candidates in input order, or `None` if too many would be left.
pub(super) fn candidates<T: Coordinate>(
    points: &[T],
    extent: (T, T),
    k: usize,
    rule: Rule,
) -> Result<Option<Vec<Entry>>> {
    let (n, tuning) = (points.len(), rule.tuning);
    // Each of k windows is about SLACK * k cells wide.
    let in_windows = k.saturating_mul(k).saturating_mul(SLACK as usize);
    let cells = in_windows.saturating_mul(256).min(tuning.prune_cells).min(n).next_power_of_two();
    if n < tuning.prune_from || k < 2 || in_windows > cells {
        return Ok(None);
    }
    let Some(grid) = Grid::new(extent, cells, tuning) else { return Ok(None) };
    let mut marks = Marks::new(cells)?;
    grid.for_blocks(points, |_, cells| marks.set(cells.iter().map(|&cell| cell as usize)));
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
        marks.set(window.iter().map(|&cell| cell as usize));
        (marked, next) = (marked + window.len(), end);
    }
    if marked > occupied.len() / 4 * 3 {
        return Ok(None);
    }
    drop(occupied);

    // Pages that are never written cost nothing, and a growing vector would be copied.
    let mut kept = memory::with_room(n)?;
    grid.for_blocks(points, |start, cells| {
        for (part, cells) in cells.chunks(64).enumerate() {
            let mut wanted = marks.get(cells);
            while wanted != 0 {
                let index = start + 64 * part + wanted.trailing_zeros() as usize;
                kept.push(Entry { key: points[index].key(), index });
                wanted &= wanted - 1;
            }
        }
    });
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
