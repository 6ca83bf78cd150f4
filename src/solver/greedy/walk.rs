//! The inner loop: extends a run of greedy picks along a line, in either direction.
//!
//! Invariant: each new pick is the first rank after the pick before it that is at least lambda
//! past its anchor, the pick h places back. There are two paces, which only change how that rank is
//! found: short hops slide a lookahead along, and long ones jump to a guess. O(log hop) a pick.

use super::lookahead::{Lookahead, WIDTH, with_lookahead};
use crate::coordinate::{Coordinate, Distance};
use crate::memory;
use crate::solver::axis::{Axis, Mirror, gallop};
use crate::solver::margin::Margin;
use crate::solver::problem::Rule;
use std::hint::select_unpredictable;

/// An axis whose points lie side by side in memory.
pub(crate) trait Track: Axis {
    /// How many of the `WIDTH` ranks from `start` are closer than `lambda` to `anchor`.
    fn count_close(
        self,
        lookahead: impl Lookahead,
        anchor: usize,
        start: usize,
        lambda: Self::Distance,
    ) -> usize;

    fn prefetch(self, rank: usize);
}

fn points_at<T>(points: &[T], start: usize) -> &[T; WIDTH] {
    points[start..].first_chunk().expect("the caller keeps the lookahead on the line")
}

impl<T: Coordinate> Track for &[T] {
    #[inline(always)]
    fn count_close(
        self,
        lookahead: impl Lookahead,
        anchor: usize,
        start: usize,
        lambda: T::Distance,
    ) -> usize {
        lookahead.count_close::<T, false>(self[anchor], points_at(self, start), lambda)
    }

    fn prefetch(self, rank: usize) {
        memory::prefetch(self, rank);
    }
}

impl<T: Coordinate> Track for Mirror<&[T]> {
    #[inline(always)]
    fn count_close(
        self,
        lookahead: impl Lookahead,
        anchor: usize,
        start: usize,
        lambda: T::Distance,
    ) -> usize {
        let points = points_at(self.0, self.flip(start + WIDTH - 1));
        lookahead.count_close::<T, true>(self.0[self.flip(anchor)], points, lambda)
    }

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
    pub fn run(self, rule: &Rule) -> Walked<A::Distance> {
        with_lookahead!(rule.tuning, |lookahead| self.choose_pace(lookahead, rule))
    }

    #[inline(always)]
    fn choose_pace(self, lookahead: impl Lookahead, rule: &Rule) -> Walked<A::Distance> {
        match (self.hop <= rule.tuning.near_hop, rule.h) {
            (true, 1) => self.pace::<true, true>(lookahead, 1),
            (true, h) => self.pace::<true, false>(lookahead, h),
            (false, h) => self.pace::<false, false>(lookahead, h),
        }
    }

    /// With `PLAIN`, h is 1 and the anchor stays in a register.
    #[inline(always)]
    fn pace<const NEAR: bool, const PLAIN: bool>(
        self,
        lookahead: impl Lookahead,
        h: usize,
    ) -> Walked<A::Distance> {
        /// How many picks ahead a jumping walk starts its loads.
        const LEAD: usize = 6;
        let Self { track, lambda, picks, hints, until, hop } = self;
        let mut margin = Margin::WIDEST;
        let mut taken = 0;
        let mut last = picks[h - 1];
        // How far the latest pick was from its hint, and from its anchor.
        let (mut drift, mut stride) = (0_usize, hop.saturating_mul(h));
        while h + taken < picks.len() && last < until {
            #[cfg(test)]
            crate::solver::tests::WALKED.with(|walked| walked.update(|count| count + 1));
            let anchor = if PLAIN { last } else { picks[taken] };
            let next = if NEAR {
                slide::<true, _>(track, lookahead, anchor, last + 1, lambda)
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
                let next = jump(track, lookahead, anchor, last + 1, hint, lambda);
                (drift, stride) = (next.wrapping_sub(old), next - anchor);
                next
            };
            let before = track.gap(anchor, next - 1);
            // With h > 1, the rank before may have been passed over only because it is a pick already.
            margin.reject(if PLAIN || before < lambda { before } else { A::Distance::ZERO });
            if next == track.size() {
                return Walked { taken, ended: true, margin };
            }
            margin.accept(track.gap(anchor, next));
            picks[h + taken] = next;
            taken += 1;
            last = next;
        }
        Walked { taken, ended: false, margin }
    }
}

/// Finds the pick by sliding the lookahead from `start`, for hops of a few times its width. With
/// `STREAMS`, the caller goes on along the line, so the points ahead start loading.
#[inline(always)]
pub(crate) fn slide<const STREAMS: bool, A: Track>(
    track: A,
    lookahead: impl Lookahead,
    anchor: usize,
    start: usize,
    lambda: A::Distance,
) -> usize {
    /// Past this many ranks, galloping is faster.
    const PATIENCE: usize = 16 * WIDTH;
    const AHEAD: usize = 256;
    let mut from = start;
    while from + WIDTH <= track.size() && from - start < PATIENCE {
        if STREAMS {
            track.prefetch(from + AHEAD);
            track.prefetch(from + AHEAD + WIDTH / 2);
        }
        if track.gap(anchor, from + WIDTH - 1) >= lambda {
            return from + track.count_close(lookahead, anchor, from, lambda);
        }
        from += WIDTH;
    }
    track.reach(anchor, lambda, from..track.size(), from + WIDTH)
}

/// Finds the pick by jumping to `hint`, for long hops.
#[inline(always)]
pub(crate) fn jump<A: Track>(
    track: A,
    lookahead: impl Lookahead,
    anchor: usize,
    start: usize,
    mut hint: usize,
    lambda: A::Distance,
) -> usize {
    // The pick is in `low..=high`.
    let (mut low, mut high) = (start, track.size());
    for _ in 0..2 {
        if high - low < WIDTH {
            break;
        }
        let from = hint.saturating_sub(WIDTH / 2).clamp(low, high - WIDTH);
        let close = track.count_close(lookahead, anchor, from, lambda);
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
        // Suppose that the density from the anchor to the lookahead holds on.
        let scale = lambda.approximate() / track.gap(anchor, edge).approximate();
        hint =
            anchor.wrapping_add(((edge - anchor) as i64 as f64 * scale.min(4.0)) as i64 as usize);
    }
    // The guess is far off. So gallop, but only over multiples of `ROUND`, which earlier walks have
    // brought into the cache. The few cache lines between two of them can then all be loaded at once.
    const ROUND: usize = 4 * WIDTH;
    let rounds = low.div_ceil(ROUND)..high.div_ceil(ROUND);
    let round = ROUND * gallop(rounds, hint / ROUND, |at| track.gap(anchor, at * ROUND) >= lambda);
    (low, high) = (low.max((round + 1).saturating_sub(ROUND)), high.min(round));
    (low..high).step_by(WIDTH / 2).for_each(|rank| track.prefetch(rank));
    while high - low > WIDTH {
        let middle = low + (high - low) / 2;
        let is_close = track.gap(anchor, middle) < lambda;
        (low, high) = select_unpredictable(is_close, (middle + 1, high), (low, middle));
    }
    if low + WIDTH > track.size() {
        return track.reach(anchor, lambda, low..high, low);
    }
    high.min(low + track.count_close(lookahead, anchor, low, lambda))
}
