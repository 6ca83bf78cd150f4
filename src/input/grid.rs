//! Cuts the axis into equal cells.
//!
//! Invariant: a later point is never in an earlier cell, and a distance differs from its count of
//! cells by at most one cell, and a little for rounding. O(1) a point.

use super::scan::dispatch;
use crate::coordinate::{Coordinate, Distance};
use crate::tuning::Tuning;

pub(super) struct Grid<T> {
    least: T,
    /// Cells a unit, for doubles.
    scale: f64,
    /// The logarithm of a cell's width, for integers.
    shift: u32,
    tuning: Tuning,
}

impl<T: Coordinate> Grid<T> {
    /// At most `cells`, a power of two, unless the extent is empty or too extreme to divide.
    pub fn new((least, greatest): (T, T), cells: usize, tuning: Tuning) -> Option<Self> {
        let span = least.distance_to(greatest);
        let scale = (cells - 1) as f64 / span.approximate();
        let shift = (span.rank().checked_ilog2()? + 1).saturating_sub(cells.ilog2());
        scale.is_normal().then_some(Self { least, scale, shift, tuning })
    }

    #[inline(always)]
    fn cell(&self, point: T) -> u32 {
        let offset = self.least.distance_to(point);
        // Adding 2^52 rounds to an integer and leaves it in the low bits. A cast does not vectorise.
        const ROUND: f64 = (1_u64 << 52) as f64;
        if T::IS_FLOAT {
            (offset.approximate() * self.scale + ROUND).to_bits() as u32
        } else {
            (offset.rank() >> self.shift) as u32
        }
    }

    /// Shows `visit` the cells of `points`, block by block, with the index of each block's first.
    #[inline]
    pub fn for_blocks(&self, points: &[T], mut visit: impl FnMut(usize, &[u32])) {
        const BLOCK: usize = 128;
        let mut cells = [0; BLOCK];
        for (start, block) in (0..).step_by(BLOCK).zip(points.chunks(BLOCK)) {
            dispatch(
                &self.tuning,
                #[inline(always)]
                || cells.iter_mut().zip(block).for_each(|(cell, &point)| *cell = self.cell(point)),
            );
            visit(start, &cells[..block.len()]);
        }
    }
}
