//! The inner loop: extends a run of greedy picks along a line, in either direction.
//!
//! Invariant: each new pick is the first rank after the pick before it that is at least lambda
//! past its anchor, the pick h places back. The pace only changes how that rank is found.
//! O(log hop) a pick.

use super::window::{Portable, WIDTH, Window};
use crate::coordinate::{Coordinate, Distance};
use crate::memory;
use crate::solver::axis::{Axis, Mirror};
use crate::solver::margin::Margin;
use crate::solver::problem::Rule;

/// An axis whose points lie side by side in memory.
pub(crate) trait Track: Axis {
    /// How many of the `WIDTH` ranks from `start` are closer than `lambda` to `anchor`.
    fn count_close(
        self,
        window: impl Window,
        anchor: usize,
        start: usize,
        lambda: Self::Distance,
    ) -> usize;

    fn prefetch(self, rank: usize);
}

#[inline(always)]
fn window_at<T>(points: &[T], start: usize) -> &[T; WIDTH] {
    points[start..].first_chunk().expect("the caller keeps the window on the line")
}

impl<T: Coordinate> Track for &[T] {
    #[inline(always)]
    fn count_close(
        self,
        window: impl Window,
        anchor: usize,
        start: usize,
        lambda: T::Distance,
    ) -> usize {
        window.count_close::<T, false>(self[anchor], window_at(self, start), lambda)
    }

    #[inline(always)]
    fn prefetch(self, rank: usize) {
        memory::prefetch(self, rank);
    }
}

impl<T: Coordinate> Track for Mirror<&[T]> {
    #[inline(always)]
    fn count_close(
        self,
        window: impl Window,
        anchor: usize,
        start: usize,
        lambda: T::Distance,
    ) -> usize {
        let points = window_at(self.0, self.flip(start + WIDTH - 1));
        window.count_close::<T, true>(self.0[self.flip(anchor)], points, lambda)
    }

    #[inline(always)]
    fn prefetch(self, rank: usize) {
        memory::prefetch(self.0, self.size().wrapping_sub(rank).wrapping_sub(1));
    }
}

/// One walk. It fills `picks` from place h on; the first h places hold the picks before it.
pub(crate) struct Walk<'a, A: Axis> {
    pub track: A,
    pub lambda: A::Distance,
    pub picks: &'a mut [usize],
    /// How many of the places to fill hold the picks of a similar walk, to search from.
    pub hints: usize,
    /// The walk stops with the first pick at or past this rank.
    pub until: usize,
    /// The expected number of ranks from one pick to the next.
    pub hop: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Walked<D> {
    pub taken: usize,
    /// Whether the line ran out.
    pub ended: bool,
    pub margin: Margin<D>,
}

impl<A: Track> Walk<'_, A> {
    #[inline]
    pub fn run(self, rule: &Rule) -> Walked<A::Distance> {
        match rule.tuning.avx2 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the token proves that the CPU has both features.
            Some(avx2) => unsafe { self.run_avx2(avx2, rule) },
            _ => self.run_portable(rule),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt")]
    fn run_avx2(self, avx2: crate::tuning::Avx2, rule: &Rule) -> Walked<A::Distance> {
        self.choose_pace(avx2, rule)
    }

    #[inline(never)]
    fn run_portable(self, rule: &Rule) -> Walked<A::Distance> {
        self.choose_pace(Portable, rule)
    }

    #[inline(always)]
    fn choose_pace(self, window: impl Window, rule: &Rule) -> Walked<A::Distance> {
        match (self.hop <= rule.tuning.near_hop, rule.h) {
            (true, 1) => self.pace::<true, true>(window, 1),
            (true, h) => self.pace::<true, false>(window, h),
            (false, h) => self.pace::<false, false>(window, h),
        }
    }

    /// With `PLAIN`, h is 1 and the anchor stays in a register.
    #[inline(always)]
    fn pace<const NEAR: bool, const PLAIN: bool>(
        self,
        window: impl Window,
        h: usize,
    ) -> Walked<A::Distance> {
        /// How many picks ahead a jumping walk starts its loads.
        const LEAD: usize = 6;
        let Self { track, lambda, picks, hints, until, hop } = self;
        let mut margin = Margin::WIDEST;
        let (mut taken, mut last) = (0, picks[h - 1]);
        // How far the latest pick was from its hint, and from its anchor.
        let (mut drift, mut stride) = (0_usize, hop.saturating_mul(h));
        while h + taken < picks.len() && last < until {
            #[cfg(test)]
            crate::solver::tests::WALKED.with(|walked| walked.update(|count| count + 1));
            let anchor = if PLAIN { last } else { picks[taken] };
            let next = if NEAR {
                slide(track, window, anchor, last + 1, lambda)
            } else {
                let old = picks[h + taken];
                let hint = if taken < hints {
                    if taken + LEAD < hints {
                        let ahead = picks[h + taken + LEAD].wrapping_add(drift);
                        track.prefetch(ahead.wrapping_sub(WIDTH / 2));
                        track.prefetch(ahead);
                        track.prefetch(ahead.wrapping_add(WIDTH / 2 - 1));
                    }
                    old.wrapping_add(drift)
                } else {
                    anchor.saturating_add(stride)
                };
                let next = jump(track, window, anchor, last + 1, hint, lambda);
                (drift, stride) = (next.wrapping_sub(old), next - anchor);
                next
            };
            let before = track.gap(anchor, next - 1);
            // With h > 1 the rank before may be taken and not too close.
            margin.reject(if PLAIN || before < lambda { before } else { A::Distance::ZERO });
            if next == track.size() {
                return Walked { taken, ended: true, margin };
            }
            margin.accept(track.gap(anchor, next));
            picks[h + taken] = next;
            (taken, last) = (taken + 1, next);
        }
        Walked { taken, ended: false, margin }
    }
}

/// Finds the pick by sliding the window from `start`, for hops of a few windows.
#[inline(always)]
fn slide<A: Track>(
    track: A,
    window: impl Window,
    anchor: usize,
    start: usize,
    lambda: A::Distance,
) -> usize {
    /// Past this many ranks, galloping is faster.
    const PATIENCE: usize = 16 * WIDTH;
    const AHEAD: usize = 256;
    let mut from = start;
    while from + WIDTH <= track.size() && from - start < PATIENCE {
        track.prefetch(from + AHEAD);
        track.prefetch(from + AHEAD + WIDTH / 2);
        if track.gap(anchor, from + WIDTH - 1) >= lambda {
            return from + track.count_close(window, anchor, from, lambda);
        }
        from += WIDTH;
    }
    track.reach(anchor, lambda, from..track.size(), from + WIDTH)
}

/// Finds the pick by jumping to `hint`, for long hops.
#[inline(always)]
fn jump<A: Track>(
    track: A,
    window: impl Window,
    anchor: usize,
    start: usize,
    mut hint: usize,
    lambda: A::Distance,
) -> usize {
    // The pick is in `low..=high`.
    let (mut low, mut high) = (start, track.size());
    for _ in 0..3 {
        if high - low < WIDTH {
            break;
        }
        let from = hint.saturating_sub(WIDTH / 2).clamp(low, high - WIDTH);
        let close = track.count_close(window, anchor, from, lambda);
        let edge = match close {
            0 => {
                high = from;
                from
            }
            WIDTH => {
                low = from + WIDTH;
                low - 1
            }
            _ => return from + close,
        };
        // Suppose that the density from the anchor to the window holds on.
        let scale = lambda.approximate() / track.gap(anchor, edge).approximate();
        hint =
            anchor.wrapping_add(((edge - anchor) as i64 as f64 * scale.min(4.0)) as i64 as usize);
    }
    track.reach(anchor, lambda, low..high, hint)
}
