//! Gives the picks of a short line, for h = 1, the least sum of squared gaps within their reach.
//!
//! Each inner pick may move within its window, and strictly between the places that its neighbours
//! have now. So there are at most 2n cells, and the [`Layers`] take O(n). Invariant: if no further
//! pick fits, that rules out no selection. For if pick j of one stood at or past pick j + 1 of
//! another, the start of the second and the rest of the first would be one pick more.

use super::Scratch;
use super::narrow::{self, Narrow};
use crate::coordinate::{Coordinate, Distance};
use crate::fault::{Fault, Result};
use crate::memory;
use crate::solver::axis::{Axis, Mirror};
use crate::solver::greedy::{self, dense};
use crate::solver::layers::{self, Windows};
use crate::solver::problem::Rule;

/// Evens out the picks between each two that stay: the outermost and the `required`, which ascend.
pub(crate) fn between_fixed<T: Coordinate>(
    points: &[T],
    rule: &Rule,
    lambda: T::Distance,
    required: impl Iterator<Item = usize>,
    picks: &mut [usize],
    scratch: &mut Scratch,
) -> Result<()> {
    let (mut start, mut required) = (0, required.peekable());
    for end in 0..picks.len() {
        if required.next_if_eq(&picks[end]).is_none() && end + 1 < picks.len() {
            continue;
        }
        let run = &mut picks[std::mem::replace(&mut start, end)..=end];
        if let [first, _, .., last] = *run {
            let line = &points[first..=last];
            run.iter_mut().for_each(|pick| *pick -= first);
            scratch.earliest.clear();
            let Scratch { walk, earliest, .. } = scratch;
            greedy::append(line, rule, lambda, run.len(), walk, earliest)?;
            find_latest(line, rule, lambda, run.len(), scratch)?;
            even_out(line, rule, lambda, run, scratch)?;
            run.iter_mut().for_each(|pick| *pick += first);
        }
    }
    Ok(())
}

/// Leaves the chain of `k` picks from the right in `scratch.mirrored`.
pub(super) fn find_latest<T: Coordinate>(
    points: &[T],
    rule: &Rule,
    lambda: T::Distance,
    k: usize,
    scratch: &mut Scratch,
) -> Result<()> {
    scratch.mirrored.clear();
    if dense::suits(points, rule, lambda) {
        dense::append::<T, true>(points, lambda, &mut scratch.mirrored)?;
        scratch.mirrored.truncate(k);
    } else {
        greedy::sweep(Mirror(points), rule, lambda, k, &mut scratch.walk, &mut scratch.mirrored)?;
    }
    let are_whole = scratch.earliest.len() == k && scratch.mirrored.len() == k;
    if are_whole { Ok(()) } else { Err(Fault::FalsePromise) }
}

/// `picks` run from the first point to the last, and `scratch` holds both chains.
pub(super) fn even_out<T: Coordinate>(
    points: &[T],
    rule: &Rule,
    lambda: T::Distance,
    picks: &mut [usize],
    scratch: &mut Scratch,
) -> Result<()> {
    let Scratch { earliest: lows, mirrored, latest: highs, layers, narrow, .. } = scratch;
    highs.clear();
    memory::extend(highs, mirrored.iter().rev().map(|&rank| Mirror(points).flip(rank)))?;
    let widest = find_windows(lows, highs, picks);
    if widest == 1 {
        return Ok(());
    } else if widest <= narrow::WIDEST && Narrow::suits(points, lambda) {
        narrow.load(points)?;
        return narrow.even_out(Windows { lows, highs }, lambda.approximate(), picks, rule.tuning);
    }
    layers::for_each_run(lows, highs, |start, lows, highs| {
        let (windows, picks) = (Windows { lows, highs }, &mut picks[start..]);
        layers.fill(points, windows, |rank, other| {
            other < rank && points.gap(other, rank) >= lambda
        })?;
        if layers.find_sum_below(windows, &[], layers.sum_of(windows, picks))? {
            layers.trace(windows, picks);
        }
        Ok(())
    })
}

/// Turns the two chains into windows round `picks`. Gives the widest's size.
fn find_windows(lows: &mut [usize], highs: &mut [usize], picks: &[usize]) -> usize {
    let (k, mut widest) = (picks.len(), 1);
    for j in 1..k - 1 {
        // Only behind a false promise can a pick lie outside its window.
        lows[j] = lows[j].max(picks[j - 1] + 1).min(picks[j]);
        highs[j] = highs[j].min(picks[j + 1] - 1).max(picks[j]);
        widest = widest.max(highs[j] + 1 - lows[j]);
    }
    (highs[0], lows[k - 1]) = (lows[0], highs[k - 1]);
    widest
}
