//! Thinning by weight, for h = 1.
//!
//! Required points cut each group into bays that do not affect each other. Invariant: in a bay,
//! the best total from rank i on is the greater of skipping i, and taking it with the best from
//! the first rank that is lambda past it. One pass from the right records which of the two is
//! best, and every heaviest selection can be read off those verdicts. O(n) time, a byte a point.

use super::totals::Totals;
use crate::coordinate::Coordinate;
use crate::error::{Cause, Result};
use crate::memory;
use crate::options::Placement;
use crate::solver::axis::{Axis, first};
use crate::solver::place::aim::Spread;
use crate::solver::problem::{Problem, Weights};
use std::cmp::Ordering;

pub(crate) fn heaviest<T: Coordinate>(
    problem: &Problem<T>,
    weights: Weights,
    lambda: T::Distance,
) -> Result<Vec<usize>> {
    let points = problem.points;
    let (mut totals, mut verdicts) = (Totals::new(weights.values), Vec::new());
    let (mut picks, mut latest) = (Vec::new(), Vec::new());
    for group in problem.groups() {
        let mut before = None;
        for after in group.required.iter().copied().map(Some).chain([None]) {
            let (mut start, mut end) = (group.ranks.start, after.unwrap_or(group.ranks.end));
            if let Some(fence) = before {
                start = points.reach(fence, lambda, fence + 1..end, fence);
            }
            if let Some(fence) = after {
                end = first(start..end, end, |rank| points.gap(rank, fence) < lambda);
            }
            let line = &points[start..end];
            let weight = |rank: usize| {
                weights.values
                    [weights.order.map_or(start + rank, |order| order[start + rank].index)]
            };
            judge(line, lambda, weight, &mut totals, &mut verdicts)?;
            let bay = Bay { line, lambda, verdicts: &verdicts };

            let placed = picks.len();
            bay.select(&|_| 0, &mut picks)?;
            if problem.placement == Placement::Even {
                latest.clear();
                bay.select(&|_| usize::MAX, &mut latest)?;
                let mut aims = memory::collect(picks.drain(placed..))?;
                let spread = Spread::new(aims.len(), before.is_some(), after.is_some());
                spread.aim_all(line, &mut aims, &latest);
                bay.select(&|j| aims.get(j).copied().unwrap_or(0), &mut picks)?;
                if picks.len() != placed + aims.len() {
                    return Err(Cause::FalsePromise.into());
                }
            }
            picks[placed..].iter_mut().for_each(|pick| *pick += start);
            if let Some(fence) = after {
                memory::push(&mut picks, fence)?;
            }
            before = after;
        }
    }
    Ok(picks)
}

/// Each rank from the last down, with the first rank that is `lambda` past it.
fn successors<T: Coordinate>(
    line: &[T],
    lambda: T::Distance,
) -> impl Iterator<Item = (usize, usize)> {
    let mut next = line.len();
    (0..line.len()).rev().map(move |rank| {
        while next - 1 > rank && line.gap(rank, next - 1) >= lambda {
            next -= 1;
        }
        (rank, next)
    })
}

/// Records for each rank how taking it compares with skipping it.
fn judge<T: Coordinate>(
    line: &[T],
    lambda: T::Distance,
    weight: impl Fn(usize) -> f64,
    totals: &mut Totals,
    verdicts: &mut Vec<Ordering>,
) -> Result<()> {
    let longest_hop = successors(line, lambda).map(|(rank, next)| next - rank).max().unwrap_or(0);
    totals.restart(line.len(), longest_hop + 1)?;
    verdicts.clear();
    memory::reserve(verdicts, line.len())?;
    let verdict = |(rank, next)| totals.choose(rank, next, weight(rank), rank + 1);
    verdicts.extend(successors(line, lambda).map(verdict));
    verdicts.reverse();
    Ok(())
}

struct Bay<'a, T: Coordinate> {
    line: &'a [T],
    lambda: T::Distance,
    verdicts: &'a [Ordering],
}

impl<T: Coordinate> Bay<'_, T> {
    /// Appends the heaviest selection whose pick j is the first possible at or past `aim(j)`,
    /// or else the last possible.
    #[inline(never)]
    fn select(&self, aim: &dyn Fn(usize) -> usize, picks: &mut Vec<usize>) -> Result<()> {
        let (mut rank, mut j) = (0, 0);
        while let Some(verdict) = self.verdicts.get(rank) {
            if verdict.then(rank.cmp(&aim(j))).is_ge() {
                memory::push(picks, rank)?;
                rank = self.line.reach(rank, self.lambda, rank + 1..self.line.len(), rank);
                j += 1;
            } else {
                rank += 1;
            }
        }
        Ok(())
    }
}
