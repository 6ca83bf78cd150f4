//! The one rule of strength: a required point is stronger than any other; then the greater weight
//! is stronger; and among equal weights, or with none, the earlier point.

use super::problem::Problem;
use crate::coordinate::Coordinate;
use crate::error::Result;
use crate::memory;
use std::borrow::Cow;
use std::cmp::Reverse;

/// Sorts the strongest point first.
pub(crate) type Strength = (Reverse<u64>, usize);

/// The strength of a point among those that are not required.
#[inline]
pub(crate) fn strength(weights: &[f64], rank: usize) -> Strength {
    (Reverse(weights[rank].key()), rank)
}

/// Weights that give every point its [`strength`], whether or not it is required or has a weight.
pub(crate) fn weights_of<'a, T: Coordinate>(problem: &Problem<'a, T>) -> Result<Cow<'a, [f64]>> {
    let mut weights = match problem.weights {
        Some(weights) if problem.required.is_empty() => return Ok(weights.into()),
        Some(weights) => memory::collect(weights.iter().copied())?,
        None => memory::filled(0.0, problem.points.len())?,
    };
    problem.required.iter().for_each(|&rank| weights[rank] = f64::INFINITY);
    Ok(weights.into())
}

/// Leaves the `count` strongest of `ranks` in `best`, strongest first. O(ranks + count log count).
pub(crate) fn strongest_of(
    weights: &[f64],
    ranks: impl Iterator<Item = usize>,
    count: usize,
    best: &mut Vec<Strength>,
) -> Result<()> {
    /// Up to this many are kept in order as they come.
    const FEW: usize = 8;
    best.clear();
    let mut strengths = ranks.map(|rank| strength(weights, rank));
    if count > FEW {
        strengths.try_for_each(|next| memory::push(best, next))?;
        if count < best.len() {
            best.select_nth_unstable(count);
        }
        best.truncate(count);
        best.sort_unstable();
        return Ok(());
    }
    memory::reserve(best, count)?;
    for next in strengths {
        if best.len() < count {
            best.push(next);
        } else if best.last().is_none_or(|weakest| next > *weakest) {
            continue;
        }
        let mut place = best.len() - 1;
        while place > 0 && next < best[place - 1] {
            best[place] = best[place - 1];
            place -= 1;
        }
        best[place] = next;
    }
    Ok(())
}
