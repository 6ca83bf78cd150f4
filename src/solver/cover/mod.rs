//! Covers: picks at both ends of each line, and no point strictly inside a gap above `max_gap`.
//!
//! Invariant: taking each pick as late as it can be gives the fewest. From the far end, the same
//! gives the earliest that each can be. Those windows do not overlap, or one pick fewer would do, so
//! the fewest picks are one from each, and the [`Layers`] choose. O(log hop) a pick if greedy
//! placement has no weights, and otherwise O(n).

mod strongest;

use super::axis::{Axis, gallop};
use super::greedy::lookahead::Portable;
use super::greedy::walk::slide;
use super::layers::{self, Layers, Windows};
use super::place::aim::nearest;
use super::problem::{Group, Problem};
use super::strength::strength;
use super::weights::standing::WeightTotals;
use crate::coordinate::{Coordinate, Distance};
use crate::fault::Result;
use crate::memory;
use crate::options::Placement;
use std::cmp::Ordering;

pub(crate) fn cover<T: Coordinate>(
    problem: &Problem<T>,
    max_gap: T::Distance,
) -> Result<Vec<usize>> {
    let Problem { points, weights, placement, .. } = *problem;
    if let (Placement::Strongest, Some(weights)) = (placement, weights) {
        return strongest::cover(problem, weights, max_gap);
    }
    let line = Coverable { points, max_gap };
    let mut chooser = Chooser::new(weights, placement);
    let (mut picks, mut lows) = (Vec::new(), Vec::new());
    for group in problem.groups().filter(|group| !group.ranks.is_empty()) {
        let start = picks.len();
        line.append_latest(&group, &mut picks)?;
        if placement == Placement::Even || weights.is_some() {
            let highs = &mut picks[start..];
            memory::lengthen(&mut lows, highs.len())?;
            let lows = &mut lows[..highs.len()];
            line.find_windows(&group, weights, lows, highs);
            layers::for_each_run(lows, highs, |_, lows, highs| chooser.choose(line, lows, highs))?;
        }
    }
    Ok(picks)
}

#[derive(Clone, Copy)]
struct Coverable<'a, T: Coordinate> {
    points: &'a [T],
    max_gap: T::Distance,
}

impl<T: Coordinate> Coverable<'_, T> {
    fn are_near(self, earlier: usize, later: usize) -> bool {
        self.points.gap(earlier, later) <= self.max_gap
    }

    /// The first rank that is more than `gap` past `rank`, or else `end`.
    fn first_beyond(self, rank: usize, gap: T::Distance, end: usize) -> usize {
        if gap == T::Distance::UNBOUNDED {
            return end;
        }
        let too_far = T::Distance::from_ordinal(gap.ordinal() + 1);
        slide::<true, _>(&self.points[..end], Portable, rank, rank + 1, too_far)
    }

    /// Appends the fewest picks of `group`, each as late as it can be.
    fn append_latest(self, group: &Group, picks: &mut Vec<usize>) -> Result<()> {
        let (points, end) = (self.points, group.ranks.end);
        let last_tie = |rank| self.first_beyond(rank, T::Distance::ZERO, end) - 1;
        let (mut fences, mut latest) = (group.required, last_tie(group.ranks.start));
        loop {
            let pick = match *fences {
                [fence, ref rest @ ..] if fence <= latest => {
                    fences = rest;
                    fence
                }
                _ => latest,
            };
            memory::push(picks, pick)?;
            if fences.is_empty() && (pick == end - 1 || points[pick] == points[end - 1]) {
                return Ok(());
            }
            latest = self.first_beyond(pick, self.max_gap, end) - 1;
            // Across a hole, the next position is the only way on.
            if latest + 1 < end && (latest == pick || points[latest] == points[pick]) {
                latest = last_tie(latest + 1);
            }
        }
    }

    /// Gives each of the latest picks, `highs`, the earliest rank that it can have. A window of one
    /// position, as at an end or a hole, shrinks to its strongest point.
    fn find_windows(
        self,
        group: &Group,
        weights: Option<&[f64]>,
        lows: &mut [usize],
        highs: &mut [usize],
    ) {
        let (points, mut fences, mut width) = (self.points, group.required, 0);
        for j in (0..highs.len()).rev() {
            let high = highs[j];
            if let Some(rest) = fences.strip_suffix(&[high]) {
                (lows[j], fences) = (high, rest);
                continue;
            }
            let floor = j.checked_sub(1).map_or(group.ranks.start, |before| highs[before] + 1);
            let next = lows.get(j + 1).copied();
            let low = gallop(floor..high, high.saturating_sub(width), |rank| {
                points[rank] == points[high] || next.is_some_and(|next| self.are_near(rank, next))
            });
            (lows[j], width) = (low, high - low);
            if j == 0 || next.is_none() || points[low] == points[high] {
                let strongest = |weights| (low..=high).min_by_key(|&rank| strength(weights, rank));
                highs[j] = weights.and_then(strongest).unwrap_or(low);
                lows[j] = highs[j];
            }
        }
    }
}

/// Chooses among the covers of one run of windows after another.
struct Chooser<'a> {
    totals: Option<WeightTotals<'a>>,
    placement: Placement,
    layers: Layers,
    standings: Vec<Ordering>,
    chosen: Vec<usize>,
}

impl<'a> Chooser<'a> {
    fn new(weights: Option<&'a [f64]>, placement: Placement) -> Self {
        let (standings, chosen) = (Vec::new(), Vec::new());
        let totals = weights.map(WeightTotals::new);
        Self { totals, placement, layers: Layers::default(), standings, chosen }
    }

    /// Leaves the picks in `highs`.
    fn choose<T: Coordinate>(
        &mut self,
        line: Coverable<T>,
        lows: &mut [usize],
        highs: &mut [usize],
    ) -> Result<()> {
        // The points that may follow a pick are the first few of their window, so the layers run
        // from the far end.
        lows.reverse();
        highs.reverse();
        let (points, windows, count) = (line.points, Windows { lows, highs }, lows.len());
        self.layers.fill(points, windows, |rank, next| line.are_near(rank, next))?;

        // Equal steps are as good as any on a grid, and spread its longer gaps.
        let (first, last) = (lows[count - 1], lows[0]);
        let step = points.offset(first, last) / (count - 1) as f64;
        memory::lengthen(&mut self.chosen, count)?;
        for (j, (&low, &high)) in lows.iter().zip(&*highs).enumerate() {
            let target = (count - 1 - j) as f64 * step - points.offset(first, low);
            self.chosen[j] = nearest(points, low, high, target, low + (high - low) / 2);
        }
        self.improve(windows)?;
        highs.iter_mut().rev().zip(&self.chosen).for_each(|(pick, &rank)| *pick = rank);
        // The next run starts with this one's last window.
        lows.reverse();
        Ok(())
    }

    /// Replaces `chosen`, unless it is a cover and no other is heavier or more even.
    fn improve(&mut self, windows: Windows) -> Result<()> {
        if let Some(totals) = &self.totals {
            totals.find_standings(windows, self.layers.cells(), &mut self.standings)?;
        }
        if self.placement == Placement::Greedy {
            // Of equal totals the later wins, so the sums never come into it.
            let ties = self.standings.iter_mut().filter(|standing| standing.is_eq());
            ties.for_each(|standing| *standing = Ordering::Greater);
        }
        let rival = match self.standings.iter().all(|standing| standing.is_eq()) {
            true => self.layers.sum_of(windows, &self.chosen),
            false => f64::INFINITY,
        };
        if self.layers.find_sum_below(windows, &self.standings, rival)? {
            self.layers.trace(windows, &mut self.chosen);
        }
        Ok(())
    }
}
