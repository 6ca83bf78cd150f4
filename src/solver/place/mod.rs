//! Turns the greedy chain of a line into the selection that the caller asked for.
//!
//! Invariant: pick j can be anywhere from L(j), its place in the chain from the left, to R(j),
//! its place in the chain from the right. The picks are placed from right to left. Pick j may
//! go anywhere from L(j) on that clears the picks already placed, as L always completes the selection.
//! One walk: O(log hop) a pick.
//!
//! [`bands`] predicts what this reads, and must change with it. Short lines, which are never pruned,
//! then go on to [`evenest`].

pub(crate) mod aim;
pub(crate) mod bands;
pub(crate) mod choices;
pub(crate) mod evenest;
mod narrow;
pub(crate) mod share;

use crate::coordinate::Coordinate;
use crate::fault::{Fault, Result};
use crate::memory;
use crate::options::Placement;
use crate::solver::axis::{Axis, Mirror};
use crate::solver::greedy::{self, Sweep};
use crate::solver::path::counted::Counted;
use crate::solver::path::windows::Chooser;
use crate::solver::problem::Rule;
use aim::Spread;

/// Room that one line leaves to the next.
#[derive(Default)]
pub(crate) struct Scratch {
    pub walk: Vec<usize>,
    /// The chain from the left.
    earliest: Vec<usize>,
    /// The chain from the right, as ranks on the mirrored line.
    mirrored: Vec<usize>,
    /// The same picks, as ranks on the line itself.
    latest: Vec<usize>,
    chooser: Chooser,
    counted: Counted,
    narrow: narrow::Narrow,
}

/// Places `picks`, which hold what [`greedy::append`] gave. Under greedy placement the last pick
/// is the earliest that fits.
#[inline(always)]
pub(crate) fn place<T: Coordinate>(
    points: &[T],
    rule: &Rule,
    lambda: T::Distance,
    placement: Placement,
    picks: &mut [usize],
    scratch: &mut Scratch,
) -> Result<()> {
    let n = points.len();
    match (placement, &mut *picks) {
        (Placement::Even, [only]) => {
            *only = Spread::new(1, false, false).aim(points, 0, 0, n - 1, 0)
        }
        (Placement::Even, [_, last]) => *last = n - 1,
        (Placement::Even, [_, ..]) if rule.is_evenest(n) => {
            spread_short(points, rule, lambda, picks, scratch)?
        }
        (Placement::Even, [_, ..]) => {
            spread(points, &rule.within(picks.len()), lambda, picks, &mut scratch.walk)?
        }
        (Placement::Greedy, [.., before, last]) if rule.isolated => {
            *last = points.reach(*before, lambda, *before + 1..n, *last);
            if *last == n {
                return Err(Fault::FalsePromise);
            }
        }
        _ => {}
    }
    Ok(())
}

fn spread<T: Coordinate>(
    points: &[T],
    rule: &Rule,
    lambda: T::Distance,
    picks: &mut [usize],
    scratch: &mut Vec<usize>,
) -> Result<()> {
    let (k, mirror) = (picks.len(), Mirror(points));
    picks[k - 1] = points.len() - 1;
    let mut placer =
        Placer { points, h: rule.h, lambda, spread: Spread::new(k, false, false), unplaced: k - 1 };
    // The first pick stays on the first point, so the loops stop above it.
    for from_end in 1..greedy::head(rule).min(k - 1) {
        placer.place(picks, &[from_end]);
    }
    let mut sweep = Sweep::new(mirror, *rule, lambda, k, scratch)?;
    while placer.unplaced > 1 {
        let hints = picks[..placer.unplaced].iter().rev().map(|&pick| mirror.flip(pick));
        let latest = sweep.block(placer.unplaced - 1, hints);
        if latest.is_empty() {
            return Err(Fault::FalsePromise);
        }
        placer.place(picks, latest);
    }
    Ok(())
}

/// As [`spread`], but it keeps both chains, and then evens the picks out.
fn spread_short<T: Coordinate>(
    points: &[T],
    rule: &Rule,
    lambda: T::Distance,
    picks: &mut [usize],
    scratch: &mut Scratch,
) -> Result<()> {
    let k = picks.len();
    scratch.earliest.clear();
    memory::extend(&mut scratch.earliest, picks.iter().copied())?;
    evenest::find_latest(points, rule, lambda, k, scratch)?;
    picks[k - 1] = points.len() - 1;
    Placer { points, h: 1, lambda, spread: Spread::new(k, false, false), unplaced: k - 1 }
        .place(picks, &scratch.mirrored[1..k - 1]);
    // A further pick fits if it does so within the window of the last inner pick. If that is the only
    // inner pick, its window overlaps no other, however much room there is.
    let inner = &points[..=Mirror(points).flip(scratch.mirrored[1])];
    if k > 3 && evenest::has_room(inner, lambda, &scratch.earliest[..k - 1]) {
        return evenest::with_room(points, lambda, std::iter::empty(), picks, scratch);
    }
    evenest::within_windows(points, rule, lambda, picks, scratch)
}

/// The picks below `unplaced` still hold L; the others are final.
struct Placer<'a, T: Coordinate> {
    points: &'a [T],
    h: usize,
    lambda: T::Distance,
    spread: Spread,
    unplaced: usize,
}

impl<T: Coordinate> Placer<'_, T> {
    /// Places the next picks from the right, given their R as mirrored ranks.
    fn place(&mut self, picks: &mut [usize], mirrored: &[usize]) {
        let Self { points, h, lambda, spread, mut unplaced } = *self;
        let mut after = picks[unplaced];
        for &rank in mirrored {
            unplaced -= 1;
            let earliest = picks[unplaced];
            let latest = Mirror(points).flip(rank).max(earliest);
            let mut pick = spread.aim(points, unplaced, earliest, latest, after).min(after - 1);
            if let Some(&anchor) = picks.get(unplaced + h)
                && points.gap(pick, anchor) < lambda
            {
                let too_close = points.first_close(anchor, lambda, earliest + 1..pick);
                pick = too_close.saturating_sub(1).max(earliest);
            }
            picks[unplaced] = pick;
            after = pick;
        }
        self.unplaced = unplaced;
    }
}
