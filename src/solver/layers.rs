//! Takes one point from each of a row of windows, so that the sum of squared gaps is least.
//!
//! A window is a layer of cells, one for each of its points. A cell may follow the first few cells
//! of the layer before, and a later cell no fewer. Invariant: a cell's `sum` is the least of any way
//! to reach it. Seen from the next layer each cell is a parabola, and their lower envelope, the
//! convex hull trick, gives each best predecessor in O(1). So time and memory are O(cells).
//!
//! With the windows {0}, {30, 100}, {115, 210} and {310}, the second layer has the sums 900 and
//! 10,000. The point 115 is best reached from 30, at 8,125, and 210 from 100, at 22,100. Going on to
//! 310 adds 38,025 to the one and 10,000 to the other, so the picks are 0, 100, 210 and 310.

use crate::coordinate::Coordinate;
use crate::fault::Result;
use crate::memory;
use std::cmp::Ordering;

/// Window j holds the ranks from `lows[j]` to `highs[j]`. The first and the last hold one each. The
/// windows may run along the axis or against it.
#[derive(Clone, Copy)]
pub(crate) struct Windows<'a> {
    pub lows: &'a [usize],
    pub highs: &'a [usize],
}

impl Windows<'_> {
    pub fn sizes(self) -> impl Iterator<Item = usize> {
        self.lows.iter().zip(self.highs).map(|(low, high)| high + 1 - low)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Cell {
    offset: f64,
    sum: f64,
    /// The cells that it may follow end here.
    pub follows_until: usize,
    /// The best of them, after the pass.
    best_before: usize,
}

/// A cell on the lower envelope, and the offset from which it is the best.
#[derive(Clone, Copy, Default)]
struct Piece {
    cell: usize,
    from: f64,
}

#[derive(Default)]
pub(crate) struct Layers {
    /// Only the first `len` are in use.
    cells: Vec<Cell>,
    len: usize,
    /// The most cells in a layer.
    widest: usize,
    envelope: Vec<Piece>,
}

/// Calls `visit` with the places of each run of windows that have a choice, and of the two that
/// enclose it. Such runs do not affect each other.
pub(crate) fn for_each_run(
    lows: &mut [usize],
    highs: &mut [usize],
    mut visit: impl FnMut(usize, &mut [usize], &mut [usize]) -> Result<()>,
) -> Result<()> {
    let mut start = 0;
    for end in 1..lows.len() {
        if lows[end] == highs[end] {
            if end > start + 1 {
                visit(start, &mut lows[start..=end], &mut highs[start..=end])?;
            }
            start = end;
        }
    }
    Ok(())
}

impl Layers {
    /// Makes the cells. `may_follow` is asked of a rank and of one in the window before it.
    pub fn fill<T: Coordinate>(
        &mut self,
        points: &[T],
        windows: Windows,
        may_follow: impl Fn(usize, usize) -> bool,
    ) -> Result<()> {
        let Windows { lows, highs } = windows;
        self.make_room(windows)?;
        let ends = (lows[0], lows[lows.len() - 1]);
        let origin = points[ends.0.min(ends.1)];
        let scale = scale_for(origin.scaled_distance_to(points[ends.0.max(ends.1)], 1.0));
        let offset = |rank: usize| origin.scaled_distance_to(points[rank], scale);
        self.cells[0] = Cell { offset: offset(lows[0]), ..Cell::default() };
        let (mut start, mut at) = (0, 1);
        for j in 1..lows.len() {
            let (mut other, mut link) = (lows[j - 1], start);
            start = at;
            for rank in lows[j]..highs[j] + 1 {
                while link < start && may_follow(rank, other) {
                    (other, link) = (other + 1, link + 1);
                }
                self.cells[at] = Cell {
                    offset: offset(rank),
                    sum: f64::INFINITY,
                    follows_until: link,
                    best_before: 0,
                };
                at += 1;
            }
        }
        Ok(())
    }

    fn make_room(&mut self, windows: Windows) -> Result<()> {
        (self.len, self.widest) =
            windows.sizes().fold((0, 0), |(len, widest), size| (len + size, size.max(widest)));
        memory::lengthen(&mut self.cells, self.len)
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells[..self.len]
    }

    /// The sum of these picks, one from each window, or infinity if one may not follow another.
    /// It must be asked before the pass.
    pub fn sum_of(&self, windows: Windows, picks: &[usize]) -> f64 {
        let (mut sum, mut start, mut before) = (0.0, 0, 0);
        for ((pick, low), size) in picks.iter().zip(windows.lows).zip(windows.sizes()) {
            let at = start + pick - low;
            let gap = self.cells[at].offset - self.cells[before].offset;
            let is_linked = at == 0 || before < self.cells[at].follows_until;
            sum += if is_linked { gap * gap } else { f64::INFINITY };
            (start, before) = (start + size, at);
        }
        sum
    }

    /// The pass. Says whether the least sum is clearly below `rival`.
    ///
    /// `standings` is empty, or compares each cell with the best of those before it in its layer by
    /// some measure that goes before the sum.
    pub fn find_sum_below(
        &mut self,
        windows: Windows,
        standings: &[Ordering],
        rival: f64,
    ) -> Result<bool> {
        memory::lengthen(&mut self.envelope, self.widest)?;
        let (cells, envelope) = (&mut self.cells[..self.len], &mut self.envelope[..]);
        let (mut before, mut start) = (0, 1);
        for size in windows.sizes().skip(1) {
            // The pieces from `front` up to `back` can still be the best.
            let (mut front, mut back, mut next) = (0, 0, before);
            for at in start..start + size {
                let Cell { offset, follows_until, .. } = cells[at];
                while next < follows_until {
                    match standings.get(next) {
                        Some(Ordering::Less) => {}
                        _ if cells[next].sum == f64::INFINITY => {}
                        Some(Ordering::Greater) => back = add(envelope, front, front, cells, next),
                        _ => back = add(envelope, front, back, cells, next),
                    }
                    next += 1;
                }
                while front + 1 < back && envelope[front + 1].from < offset {
                    front += 1;
                }
                cells[at].best_before = before;
                if front < back {
                    let best = envelope[front].cell;
                    let gap = offset - cells[best].offset;
                    (cells[at].sum, cells[at].best_before) = (cells[best].sum + gap * gap, best);
                }
            }
            (before, start) = (start, start + size);
        }
        Ok(is_clearly_below(cells[before].sum, rival))
    }

    /// Writes the picks of the least sum, after the pass.
    pub fn trace(&self, windows: Windows, picks: &mut [usize]) {
        let (mut at, mut end) = (self.len - 1, self.len);
        for (j, (low, high)) in windows.lows.iter().zip(windows.highs).enumerate().rev() {
            picks[j] = high + 1 - (end - at);
            (at, end) = (self.cells[at].best_before, end - (high + 1 - low));
        }
    }
}

/// Whether one sum is less than another by more than rounding would explain.
pub(crate) fn is_clearly_below(sum: f64, rival: f64) -> bool {
    /// On a grid of tenths, selections with the same gaps differ by less than this.
    const NOISE: f64 = 1.0 / (1_u64 << 42) as f64;
    sum < rival * (1.0 - NOISE)
}

/// Puts cell `new` on the envelope, in place of the pieces that it beats. Gives the new `back`.
fn add(envelope: &mut [Piece], front: usize, mut back: usize, cells: &[Cell], new: usize) -> usize {
    let mut from = f64::NEG_INFINITY;
    while back > front {
        let (last, Cell { offset, sum, .. }) = (envelope[back - 1], cells[new]);
        let old = cells[last.cell];
        // Where their parabolas cross. For equal offsets it is infinite, and of twins the old stays.
        let crossing = 0.5 * (old.offset + offset + (sum - old.sum) / (offset - old.offset));
        let crossing = crossing.min(f64::INFINITY);
        if crossing > last.from {
            from = crossing;
            break;
        }
        back -= 1;
    }
    envelope[back] = Piece { cell: new, from };
    back + 1
}

/// A power of two that brings `span` near 1, so that no square that matters overflows or vanishes.
fn scale_for(span: f64) -> f64 {
    let exponent = (span.abs().to_bits() >> 52).clamp(23, 2023);
    f64::from_bits((2046 - exponent) << 52)
}
