//! The cost of a selection, straight from its definition. O(k).

use super::axis::Axis;
use super::problem::Problem;
use crate::coordinate::{Coordinate, Distance};

/// The cost of picking every point of `problem`.
pub(crate) fn cost<T: Coordinate>(problem: &Problem<T>) -> T::Distance {
    let h = problem.rule.h;
    let mut least = T::Distance::UNBOUNDED.ordinal();
    let mut term = |gap: T::Distance| least = least.min(gap.ordinal());
    for group in problem.groups() {
        let picks = &problem.points[group.ranks.clone()];
        let k = picks.len();
        let mut required = group.required.iter().peekable();
        let mut required_in_a_row = 0;
        for (j, rank) in group.ranks.enumerate() {
            required_in_a_row = required.next_if_eq(&&rank).map_or(0, |_| required_in_a_row + 1);
            if j >= h && required_in_a_row <= h {
                term(picks.gap(j - h, j));
            }
        }
        match problem.period {
            // A ring with required points has h = 1, and so one term across the wrap. That term is
            // left out if the first and the last pick are both required.
            Some(_) if matches!(group.required, [0, .., last] if *last == k - 1) => {}
            Some(period) if k > h => {
                (0..h).for_each(|j| term(picks[k - h + j].distance_around(picks[j], period)));
            }
            None if problem.rule.isolated && k >= 2 => {
                term(picks.gap(0, 1));
                term(picks.gap(k - 2, k - 1));
            }
            _ => {}
        }
    }
    T::Distance::from_ordinal(least)
}
