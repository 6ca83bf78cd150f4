//! The sorted-matrix search of the paper's section 3.
//!
//! The matrix of distances is never stored: a submatrix is the row and column of its top left.
//! Invariant: every distance above the best yes and below the least no is in a live submatrix, and
//! at most 2^(s+2) are live after round s. Two probes a round and a last bisection make
//! O(n log n) time, in O(n) memory.

use super::axis::Axis;
use crate::coordinate::Distance;
use crate::error::{Cause, Result};
use crate::memory;

/// An element of the matrix: the rank of a distance, or [`PADDING`].
type Element = u128;

/// Above every distance, infinity and `u64::MAX` included.
const PADDING: Element = Element::MAX;

struct Search<A, F> {
    axis: A,
    fits: F,
    /// The rows of padding on top, which make the side a power of two.
    padding: usize,
    /// The side of every live submatrix.
    side: usize,
    live: Vec<(usize, usize)>,
    best_yes: Element,
    least_no: Element,
}

/// The greatest distance on `axis` that `fits`. `on_round` hears how many submatrices are live.
pub(super) fn optimum<A: Axis>(
    axis: A,
    fits: impl FnMut(A::Distance) -> bool,
    mut on_round: impl FnMut(usize),
) -> Result<A::Distance> {
    let side = axis.size().next_power_of_two();
    let (padding, live) = (side - axis.size(), memory::filled((0, 0), 1)?);
    let mut search = Search { axis, fits, padding, side, live, best_yes: 0, least_no: PADDING };
    let mut most_live = 4_usize;
    while search.side > 1 && !search.live.is_empty() {
        search.quarter()?;
        // The bound needs both medians to come from the same submatrices, before any is dropped.
        for lambda in [Corner::Least, Corner::Greatest].map(|corner| search.median(corner)) {
            search.probe(lambda);
        }
        on_round(search.live.len());
        most_live *= 2;
        // Disordered points would quadruple the submatrices round after round.
        if search.live.len() > most_live {
            return Err(Cause::FalsePromise.into());
        }
    }
    while !search.live.is_empty() {
        let lambda = search.median(Corner::Least);
        search.probe(lambda);
    }
    Ok(A::Distance::from_rank(search.best_yes as u64))
}

#[derive(Clone, Copy)]
enum Corner {
    /// Lower left.
    Least,
    /// Upper right.
    Greatest,
}

impl<A: Axis, F: FnMut(A::Distance) -> bool> Search<A, F> {
    /// A reader of submatrix corners that does not borrow the search.
    fn corners(&self) -> impl Fn((usize, usize), Corner) -> Element + use<A, F> {
        let (axis, padding, inset) = (self.axis, self.padding, self.side - 1);
        move |(top, left), corner| {
            let (row, column) = match corner {
                Corner::Least => (top + inset, left),
                Corner::Greatest => (top, left + inset),
            };
            match row.checked_sub(padding) {
                Some(row) if column <= row => 0,
                Some(row) if column < axis.size() => axis.gap(row, column).rank().into(),
                _ => PADDING,
            }
        }
    }

    fn quarter(&mut self) -> Result<()> {
        self.side /= 2;
        let half = self.side;
        let mut quarters = memory::with_room(4 * self.live.len())?;
        for &(top, left) in &self.live {
            let (middle, centre) = (top + half, left + half);
            quarters.extend([(top, left), (top, centre), (middle, left), (middle, centre)]);
        }
        self.live = quarters;
        Ok(())
    }

    fn median(&mut self, corner: Corner) -> Element {
        let (at, middle) = (self.corners(), self.live.len() / 2);
        let median = *self.live.select_nth_unstable_by_key(middle, |&part| at(part, corner)).1;
        at(median, corner)
    }

    /// Probes `lambda`, and drops what cannot hold a better answer.
    fn probe(&mut self, lambda: Element) {
        if lambda != PADDING && (self.fits)(A::Distance::from_rank(lambda as u64)) {
            self.best_yes = self.best_yes.max(lambda);
        } else {
            self.least_no = self.least_no.min(lambda);
        }
        // Equal corners go too: the paper keeps them after a no, and ties then break its bound.
        let (at, yes, no) = (self.corners(), self.best_yes, self.least_no);
        self.live.retain(|&part| at(part, Corner::Greatest) > yes && at(part, Corner::Least) < no);
    }
}
