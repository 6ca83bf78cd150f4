//! Counts how many of [`WIDTH`] neighbouring points are closer than lambda to an anchor.
//!
//! Invariant: every back end compares each distance with lambda exactly as `Coordinate` does, so
//! on ordered points they all give one count. O(1), with no branch to mispredict.

#[cfg(target_arch = "x86_64")]
mod avx2;

use crate::coordinate::Coordinate;

pub(crate) const WIDTH: usize = 16;

pub(crate) trait Lookahead: Copy {
    /// `points` lie after the anchor, or before it if `BEHIND`.
    fn count_close<T: Coordinate, const BEHIND: bool>(
        self,
        anchor: T,
        points: &[T; WIDTH],
        lambda: T::Distance,
    ) -> usize;
}

/// Evaluates `$job` with the best lookahead that `$tuning` allows, compiled for that lookahead's CPU.
macro_rules! with_lookahead {
    ($tuning:expr, |$lookahead:ident| $job:expr) => {
        match $tuning.avx2 {
            #[cfg(target_arch = "x86_64")]
            Some($lookahead) => $lookahead.run(
                #[inline(always)]
                || $job,
            ),
            _ => {
                let $lookahead = $crate::solver::greedy::lookahead::Portable;
                $job
            }
        }
    };
}
pub(crate) use with_lookahead;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lookahead for Portable {
    #[inline(always)]
    fn count_close<T: Coordinate, const BEHIND: bool>(
        self,
        anchor: T,
        points: &[T; WIDTH],
        lambda: T::Distance,
    ) -> usize {
        let close = |step: usize| {
            let gap = if BEHIND {
                points[WIDTH - 1 - step].distance_to(anchor)
            } else {
                anchor.distance_to(points[step])
            };
            usize::from(gap < lambda)
        };
        let start = 4 * (close(3) + close(7) + close(11));
        start + close(start) + close(start + 1) + close(start + 2) + close(start + 3)
    }
}
