//! The successor of each point or item: the first one after it that is far enough on to follow it.
//!
//! Invariant: everything from the successor on may follow too. A table holds hops, which say how
//! many ranks on each successor is. O(n) for points, and for items whose widths are alike. Other
//! items take O(n log n).

use super::axis::gallop;
use crate::coordinate::Coordinate;
use crate::fault::{Fault, Result};

/// Whether something that starts at `point` may follow something that ends at `stop`.
pub(crate) fn clears<T: Coordinate>(stop: T, point: T, lambda: T::Distance) -> bool {
    point >= stop && stop.distance_to(point) >= lambda
}

/// Writes the hop of each of `points`. Where there is no successor, the hop goes just past the end.
pub(crate) fn of_points<T: Coordinate>(
    points: &[T],
    lambda: T::Distance,
    hops: &mut [u32],
) -> Result<()> {
    let mut next = 0;
    for (rank, hop) in hops.iter_mut().enumerate() {
        let is_close = |point: &&T| points[rank].distance_to(**point) < lambda;
        next = next.max(rank + 1);
        // The successor seldom moves by more than four, so counting beats a branch on each.
        loop {
            let close = match points[next..].first_chunk::<4>() {
                Some(four) => four.iter().filter(is_close).count(),
                None => points[next..].iter().take_while(is_close).count(),
            };
            next += close;
            if close < 4 {
                break;
            }
        }
        *hop = as_hop(next - rank)?;
    }
    Ok(())
}

/// The same for items. An item may stop before the one before it, so its successor may lie further
/// back.
pub(crate) fn of_items<T: Coordinate>(
    points: &[T],
    stops: &[T],
    lambda: T::Distance,
    hops: &mut [u32],
) -> Result<()> {
    let mut next = 0;
    for (rank, hop) in hops.iter_mut().enumerate() {
        next = successor(points, rank, stops[rank], lambda, next);
        *hop = as_hop(next - rank)?;
    }
    Ok(())
}

/// A hop of 2^32 ranks would need 100 GB for the totals of its weights.
fn as_hop(ranks: usize) -> Result<u32> {
    u32::try_from(ranks).or(Err(Fault::Memory))
}

/// The first item after `rank` that clears its `stop`. `hint` is the successor of the item before.
fn successor<T: Coordinate>(
    points: &[T],
    rank: usize,
    stop: T,
    lambda: T::Distance,
    hint: usize,
) -> usize {
    const NEAR: usize = 16;
    // The successor is seldom far from the hint, and counting beats a branch on each item.
    let start = hint.saturating_sub(NEAR / 2).max(rank + 1);
    if let Some(near) = points[start..].first_chunk::<NEAR>() {
        let is_close = |at: usize| usize::from(!clears(stop, near[at], lambda));
        let quarter = 4 * (is_close(3) + is_close(7) + is_close(11));
        let close = quarter + (quarter..quarter + 4).map(is_close).sum::<usize>();
        if close < NEAR && (close > 0 || start == rank + 1) {
            return start + close;
        }
    }
    gallop(rank + 1..points.len(), hint, |next| clears(stop, points[next], lambda))
}
