//! The least sum of squared gaps where every window is narrow, as it is for most thins.
//!
//! Invariant: the same as that of the [`Layers`](crate::solver::layers). But they branch several
//! times for each point, where this tries four points against four at once, with no branch. O(n),
//! as no window has more than a fixed number of points.

use crate::coordinate::{Coordinate, Distance};
use crate::fault::Result;
use crate::memory;
use crate::solver::axis::Axis;
use crate::solver::layers::{Windows, is_clearly_below};
use crate::tuning::Tuning;
use crate::work;
use std::array::from_fn;

const LANES: usize = 4;
/// No window may have more points.
pub(super) const WIDEST: usize = 16;
/// Links are doubles, to be chosen along with the sums. From here on, their low bits count by one.
const FIRST_LINK: f64 = (1_u64 << 52) as f64;

/// Some neighbouring points of one window. A lane that holds none has an infinite sum.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Quad {
    sums: [f64; LANES],
    /// The best point before each: [`FIRST_LINK`] plus its place in its own window.
    links: [f64; LANES],
}

#[derive(Default)]
pub(super) struct Narrow {
    /// The points as doubles with the same distances, and room to read past the last.
    positions: Vec<f64>,
    quads: Vec<Quad>,
    /// For each window of one point, whether the run before it can be made more even.
    gains: Vec<bool>,
}

impl Narrow {
    /// Whether distances are exact as doubles, and their squares neither overflow nor vanish.
    #[inline(always)]
    pub fn suits<T: Coordinate>(points: &[T], lambda: T::Distance) -> bool {
        let most = if T::IS_FLOAT { 1e100 } else { (1_u64 << 53) as f64 };
        lambda.approximate() > 1e-100 && points.offset(0, points.len() - 1) < most
    }

    #[inline(always)]
    pub fn load<T: Coordinate>(&mut self, points: &[T]) -> Result<()> {
        memory::make_room(&mut self.positions, points.len() + LANES)?;
        let places = self.positions.iter_mut().zip(points);
        places.for_each(|(place, point)| *place = point.as_double(points[0]));
        Ok(())
    }

    /// Evens out `picks`, one in each window, at a `lambda` above 0.
    pub fn even_out(
        &mut self,
        windows: Windows,
        lambda: f64,
        picks: &mut [usize],
        tuning: &Tuning,
    ) -> Result<()> {
        // There are at most two cells for each point.
        memory::make_room(&mut self.quads, picks.len() + picks[picks.len() - 1].div_ceil(2) + 1)?;
        memory::make_room(&mut self.gains, picks.len())?;
        let mut end = tuning.dispatch(
            #[inline(always)]
            || self.pass(windows, lambda, picks),
        );
        let (mut place, mut gains) = (0, false);
        for (j, (&low, &high)) in windows.lows.iter().zip(windows.highs).enumerate().rev() {
            end -= (high - low) / LANES + 1;
            gains = self.gains[j] | (gains & (low != high));
            picks[j] = std::hint::select_unpredictable(gains, low + place, picks[j]);
            place =
                self.quads[end + place / LANES].links[place % LANES].to_bits() as usize % WIDEST;
        }
        Ok(())
    }

    /// Gives how many quads it filled.
    #[inline(always)]
    fn pass(&mut self, windows: Windows, lambda: f64, picks: &[usize]) -> usize {
        let (positions, quads) = (&self.positions[..], &mut self.quads[..]);
        let four =
            |rank: usize| *positions[rank..].first_chunk::<LANES>().expect("they are padded");
        let (lows, highs) = (&windows.lows[..picks.len()], &windows.highs[..picks.len()]);
        let gains = &mut self.gains[..picks.len()];
        (quads[0], gains[0]) = (Quad { sums: BEYOND[0], links: [0.0; LANES] }, false);
        let (mut before, mut end, mut present) = (0, 1, 0.0);
        for j in 1..picks.len() {
            let (start, last) = (end, highs[j] - lows[j]);
            let gap = positions[picks[j]] - positions[picks[j - 1]];
            present += gap * gap;
            let cap = CAPS[last.min(LANES - 1)];
            let carry = |sum: f64| if sum < cap { sum } else { cap };
            let mut first = 0;
            while first <= last {
                let here = four(lows[j] + first);
                let mut best = Quad { sums: [FAR; LANES], links: [0.0; LANES] };
                let (mut from, mut link) = (lows[j - 1], FIRST_LINK);
                for quad in &quads[before..start] {
                    for (there, sum) in four(from).into_iter().zip(quad.sums) {
                        best.follow(here, there, sum, link, lambda);
                        link += 1.0;
                    }
                    from += LANES;
                }
                let beyond = &BEYOND[(last - first).min(LANES - 1)];
                let sums = from_fn(|lane| carry(best.sums[lane]) + beyond[lane]);
                quads[end] = Quad { sums, links: best.links };
                gains[j] = (last == 0) & is_clearly_below(best.sums[0], present);
                (first, end) = (first + LANES, end + 1);
            }
            (before, present) = (start, carry(present));
        }
        end
    }
}

const FAR: f64 = f64::INFINITY;
/// By the last lane that holds a point, the most that a sum passes on. A window of one point ends a
/// run, and the next starts from nothing. Unlike a test, a table cannot be mispredicted.
const CAPS: [f64; LANES] = [0.0, FAR, FAR, FAR];
/// Likewise, what empties the lanes after it.
const BEYOND: [[f64; LANES]; LANES] =
    [[0.0, FAR, FAR, FAR], [0.0, 0.0, FAR, FAR], [0.0, 0.0, 0.0, FAR], [0.0; LANES]];

impl Quad {
    /// Has each of the points `here` follow the point `there`, if it may and that is better.
    #[inline(always)]
    fn follow(&mut self, here: [f64; LANES], there: f64, sum: f64, link: f64, lambda: f64) {
        work::count(1);
        let gaps = here.map(|point| point - there);
        let sums = gaps.map(|gap| if gap < lambda { FAR } else { sum + gap * gap });
        self.links =
            from_fn(|lane| if sums[lane] < self.sums[lane] { link } else { self.links[lane] });
        self.sums =
            from_fn(|lane| if self.sums[lane] < sums[lane] { self.sums[lane] } else { sums[lane] });
    }
}
