//! The greedy cover of points: each pick as late as it can be.
//!
//! Invariant: pick j is no earlier than pick j of any cover, so no cover has fewer. O(log hop) a pick.

use crate::coordinate::{Coordinate, Distance};
use crate::solver::axis::Axis;
use crate::solver::greedy::lookahead::Portable;
use crate::solver::greedy::walk::slide;
use crate::solver::margin::Margin;
use crate::solver::problem::Group;

/// The picks of one group, in order.
pub(super) struct Latest<'a, T: Coordinate> {
    /// They end with the group.
    points: &'a [T],
    /// The required ranks that are still to come.
    fences: &'a [usize],
    /// The least gap that is too long, if any is.
    too_long: Option<T::Distance>,
    /// The latest rank that the next pick can have, unless the cover is whole.
    latest: Option<usize>,
    /// The values of `too_long` that give the same picks.
    pub margin: Margin<T::Distance>,
}

impl<'a, T: Coordinate> Latest<'a, T> {
    pub fn new(points: &'a [T], group: &Group<'a>, max_gap: T::Distance) -> Self {
        let is_bounded = max_gap != T::Distance::UNBOUNDED;
        Self::below(
            points,
            group,
            is_bounded.then(|| Distance::from_ordinal(max_gap.ordinal() + 1)),
        )
    }

    /// `too_long` is above 0.
    pub fn below(points: &'a [T], group: &Group<'a>, too_long: Option<T::Distance>) -> Self {
        let points = &points[..group.ranks.end];
        let latest = Some(last_twin(points, group.ranks.start));
        Self { points, fences: group.required, too_long, latest, margin: Margin::WIDEST }
    }

    /// The latest rank that may follow `pick`.
    fn latest_after(&mut self, pick: usize) -> usize {
        let points = self.points;
        let Some(too_long) = self.too_long else { return points.len() - 1 };
        let beyond = slide::<true, _>(points, Portable, pick, pick + 1, too_long);
        self.margin.reject(points.gap(pick, beyond - 1));
        if beyond == points.len() {
            return beyond - 1;
        }
        self.margin.accept(points.gap(pick, beyond));
        // Across a hole, the next position is the only way on.
        let is_at_hole = beyond == pick + 1 || points[beyond - 1] == points[pick];
        if is_at_hole { last_twin(points, beyond) } else { beyond - 1 }
    }
}

impl<T: Coordinate> Iterator for Latest<'_, T> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let pick = match (self.fences, self.latest?) {
            (&[fence, ref rest @ ..], latest) if fence <= latest => {
                self.fences = rest;
                fence
            }
            (_, latest) => latest,
        };
        let last = self.points.len() - 1;
        let is_at_the_end = pick == last || self.points[pick] == self.points[last];
        self.latest = (!(is_at_the_end && self.fences.is_empty())).then(|| self.latest_after(pick));
        Some(pick)
    }
}

/// The last rank that has the position of `rank`.
fn last_twin<T: Coordinate>(points: &[T], rank: usize) -> usize {
    slide::<true, _>(points, Portable, rank, rank + 1, Distance::from_ordinal(1)) - 1
}
