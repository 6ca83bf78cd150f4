//! One line with required points. The other picks are called free.
//!
//! Invariant: a window shorter than lambda that holds a free pick holds at most h picks, counting
//! the required points still ahead. So each pick leaves room for a known number of further free
//! picks within its reach, and becomes the anchor of the one after those. Taking each free pick
//! as early as it fits gives the greatest count. O(log hop) a pick, whatever h is.

use crate::error::{Cause, Result};
use crate::memory;
use crate::options::Placement;
use crate::solver::axis::{Axis, Mirror};
use crate::solver::greedy::Tally;
use crate::solver::margin::Margin;
use crate::solver::place::aim::Spread;

#[derive(Clone, Copy)]
pub(crate) struct Fenced<'a, A: Axis> {
    pub axis: A,
    /// Ascending ranks, each `offset` more than its rank on `axis`.
    pub required: &'a [usize],
    pub offset: usize,
    pub h: usize,
    pub lambda: A::Distance,
}

impl<A: Axis> Fenced<'_, A> {
    /// The rank of required point `at`.
    fn fence(&self, at: usize) -> Option<usize> {
        self.required.get(at).map(|rank| rank - self.offset)
    }

    /// Counts the free picks that fit, up to `most`.
    pub fn count(&self, most: usize, scratch: &mut Vec<usize>) -> Result<Tally<A::Distance>> {
        self.walk(most, None, scratch)
    }

    /// Takes up to `most` free picks, each as early as it fits. With `picks`, each is also no
    /// earlier than the rank that its place holds, and replaces that rank.
    fn walk(
        &self,
        most: usize,
        mut picks: Option<&mut [usize]>,
        scratch: &mut Vec<usize>,
    ) -> Result<Tally<A::Distance>> {
        let Self { axis, lambda, .. } = *self;
        let (n, h) = (axis.size(), self.h.min(axis.size()));
        // Place `j & mask` holds one more than the latest anchor of free pick j, or a stale one.
        let mask = h.min(most).next_power_of_two() - 1;
        scratch.clear();
        memory::lengthen(scratch, mask + 1)?;

        let mut margin = Margin::WIDEST;
        let (mut free, mut passed, mut in_reach, mut cursor, mut anchor) = (0, 0, 0, 0, 0);
        while free < most {
            let fence = self.fence(passed).unwrap_or(n);
            let mut pick =
                picks.as_ref().map_or(cursor, |picks| cursor.max(picks[free])).min(fence);
            anchor = anchor.max(scratch[free & mask]);
            if anchor > 0 {
                pick = margin.reach(axis, anchor - 1, lambda, pick..fence);
            }
            // A pick that is too close to the required points ahead only gets closer by waiting.
            let clears = |ahead: usize| margin.reaches(axis.gap(pick, ahead), lambda);
            if pick < fence && self.fence(passed + h - 1).is_none_or(clears) {
                if let Some(picks) = &mut picks {
                    picks[free] = pick;
                }
                free += 1;
            } else if fence < n {
                (pick, passed) = (fence, passed + 1);
            } else {
                break;
            }
            cursor = pick + 1;

            in_reach = in_reach.max(passed);
            while self.fence(in_reach).is_some_and(|at| !margin.reaches(axis.gap(pick, at), lambda))
            {
                in_reach += 1;
            }
            let blocked = free + (h - 1).saturating_sub(in_reach - passed);
            if blocked < most {
                scratch[blocked & mask] = cursor;
            }
        }
        let estimate = free as f64 * n as f64 / cursor.max(1) as f64;
        Ok(Tally { count: free, ended: free < most, margin, estimate })
    }

    /// Moves each of the free `picks` up to the first rank where it fits.
    #[inline(never)]
    fn push_up(&self, picks: &mut [usize], scratch: &mut Vec<usize>) -> Result<()> {
        let ended = self.walk(picks.len(), Some(picks), scratch)?.ended;
        if ended { Err(Cause::FalsePromise.into()) } else { Ok(()) }
    }

    /// Moves each of the free `picks` down to the last rank where it fits.
    fn push_down(&self, picks: &mut [usize], scratch: &mut Vec<usize>) -> Result<()> {
        let Self { offset, h, lambda, .. } = *self;
        let axis = Mirror(self.axis);
        let required =
            &memory::collect(self.required.iter().rev().map(|at| axis.flip(at - offset)))?;
        axis.flip_all(picks);
        Fenced { axis, required, offset: 0, h, lambda }.push_up(picks, scratch)?;
        axis.flip_all(picks);
        Ok(())
    }

    /// Appends `count` picks, the required ones included, to `picks`, which has the room.
    pub fn place(
        &self,
        count: usize,
        placement: Placement,
        scratch: &mut Vec<usize>,
        picks: &mut Vec<usize>,
    ) -> Result<()> {
        let mut free = memory::filled(0, count - self.required.len())?;
        self.push_up(&mut free, scratch)?;
        if placement == Placement::Even {
            self.spread(&mut free, scratch)?;
        }
        let mut fences = self.required.iter().map(|rank| rank - self.offset).peekable();
        for pick in free {
            picks.extend(std::iter::from_fn(|| fences.next_if(|&fence| fence < pick)));
            picks.push(pick);
        }
        picks.extend(fences);
        Ok(())
    }

    /// Evens out the earliest free `picks`: first over the whole line, which settles how many
    /// stand between each two required points, and then within each such bay.
    fn spread(&self, picks: &mut [usize], scratch: &mut Vec<usize>) -> Result<()> {
        let mut latest = memory::filled(self.axis.size() - 1, picks.len())?;
        self.push_down(&mut latest, scratch)?;
        let is_fenced = !self.required.is_empty();
        Spread::new(picks.len(), is_fenced, is_fenced).aim_all(self.axis, picks, &latest);
        self.push_up(picks, scratch)?;
        if !is_fenced {
            return Ok(());
        }

        self.for_each_bay(picks, |run, bay, _| run.fill(bay.start));
        latest.copy_from_slice(picks);
        self.for_each_bay(&mut latest, |run, bay, _| run.fill(bay.end - 1));
        self.push_up(picks, scratch)?;
        self.push_down(&mut latest, scratch)?;
        self.for_each_bay(picks, |run, bay, start| {
            let spread = Spread::new(run.len(), bay.start > 0, bay.end < self.axis.size());
            spread.aim_all(self.axis, run, &latest[start..]);
        });
        self.push_up(picks, scratch)
    }

    /// Shows `visit` the picks of each bay, its ranks, and the number of picks before it.
    fn for_each_bay(
        &self,
        picks: &mut [usize],
        mut visit: impl FnMut(&mut [usize], std::ops::Range<usize>, usize),
    ) {
        let (mut start, mut bay_start) = (0, 0);
        for at in 0..=self.required.len() {
            let fence = self.fence(at).unwrap_or(self.axis.size());
            let count = picks[start..].iter().take_while(|&&pick| pick < fence).count();
            if count > 0 {
                visit(&mut picks[start..start + count], bay_start..fence, start);
            }
            (start, bay_start) = (start + count, fence + 1);
        }
    }
}
