//! The greedy chain, remembered between probes so that a probe redoes only what lambda changes.
//!
//! The chain is cut into stretches. Invariant: each stretch holds the picks that follow its own
//! copy of the h picks before it, for every lambda in its margin, and that copy equals the end of
//! the stretch before. Chains that meet stay together, so a change dies out after a few picks, and
//! near the optimum a probe costs little more than one comparison a stretch. At worst it costs one
//! walk, with the old picks as hints. Memory is O(picks).

use super::walk::{Walk, Walked};
use crate::coordinate::Coordinate;
use crate::fault::Result;
use crate::memory::{self, Block};
use crate::solver::greedy::{self, Tally};
use crate::solver::margin::Margin;
use crate::solver::problem::Rule;
use crate::work;

struct Stretch<D> {
    /// The stretch ends with its first pick at or past this rank.
    until: usize,
    walked: Walked<D>,
}

pub(crate) struct Chain<'a, T: Coordinate> {
    points: &'a [T],
    rule: Rule,
    /// The number of picks that the search is after.
    k: usize,
    /// The picks in a new stretch. At least 4h, so that the copied anchors stay a small share.
    length: usize,
    /// The places in a slot: h anchors, `length` picks, and room to grow by a quarter.
    width: usize,
    slots: Block<usize>,
    stretches: Vec<Stretch<T::Distance>>,
}

impl<'a, T: Coordinate> Chain<'a, T> {
    /// A chain for probes that want about `k` picks. `rule.h` is at most the number of points.
    pub fn new(points: &'a [T], rule: Rule, k: usize) -> Result<Self> {
        let length = rule.tuning.stretch.max(4 * rule.h).min(k);
        let width = rule.h + length + length.div_ceil(4);
        let stretches = 2 * (limit(&rule, k) / length) + 1;
        Ok(Self {
            points,
            rule,
            k,
            length,
            width,
            slots: Block::zeroed(stretches * width)?,
            stretches: memory::with_room(stretches)?,
        })
    }

    /// Counts the picks that fit, at least as far as `k`.
    pub fn count(&mut self, lambda: T::Distance, k: usize) -> Result<Tally<T::Distance>> {
        let limit = limit(&self.rule, k);
        let mut tally = Tally::new(&self.rule);
        let mut at = 0;
        loop {
            if self.stretches.get(at).is_none_or(|old| !old.walked.margin.holds(lambda)) {
                // Stretches cut for a much smaller lambda would be mostly empty.
                if 2 * tally.count < at * self.length {
                    self.stretches.truncate(at);
                }
                self.walk(at, lambda)?;
            }
            work::count(1);
            tally.add(&self.stretches[at].walked);
            if tally.ended || tally.count >= limit {
                let tail = &self.slots[self.tail(at)];
                return Ok(tally.close(self.points, &self.rule, lambda, tail, k));
            }
            at += 1;
        }
    }

    /// The first `k` picks at `lambda`, as [`greedy::append`] gives them, if they fit.
    pub fn into_picks(mut self, lambda: T::Distance) -> Result<Option<Vec<usize>>> {
        if self.count(lambda, self.k)?.count < self.k {
            return Ok(None);
        }
        let mut picks = memory::with_room(self.k)?;
        picks.extend(0..greedy::head(&self.rule));
        for (slot, stretch) in self.slots.chunks(self.width).zip(&self.stretches) {
            let taken = stretch.walked.taken.min(self.k - picks.len());
            picks.extend_from_slice(&slot[self.rule.h..][..taken]);
        }
        picks.resize(self.k, 0);
        Ok(Some(picks))
    }

    /// Where the last h picks of a stretch are.
    fn tail(&self, at: usize) -> std::ops::Range<usize> {
        let start = at * self.width + self.stretches[at].walked.taken;
        start..start + self.rule.h
    }

    /// Walks stretch `at`, which may be one past the last, and restores the invariant after it.
    fn walk(&mut self, at: usize, lambda: T::Distance) -> Result<()> {
        let (h, start) = (self.rule.h, at * self.width);
        let is_new = at == self.stretches.len();
        if is_new {
            self.open(at)?;
        }
        let Stretch { until, walked: old } = self.stretches[at];
        let hop = match (is_new, at) {
            (true, 0) => self.points.len() / self.k,
            (true, _) => self.hop(at - 1),
            (false, _) => self.hop(at),
        };
        let picks = &mut self.slots[start..][..if is_new { h + self.length } else { self.width }];
        let walked = Walk { track: self.points, lambda, picks, hints: old.taken, until, hop }
            .run(&self.rule);
        self.stretches[at].walked = walked;

        let tail = self.tail(at);
        let last = self.slots[tail.end - 1];
        if last < until {
            // This stretch ends before its old end: it is new, or full, or the line ran out. So the
            // stretches after it must be cut afresh.
            self.stretches[at].until = last + usize::from(walked.ended);
            self.stretches.truncate(at + 1);
        } else if let Some(next) = self.stretches.get_mut(at + 1) {
            let (before, after) = self.slots.split_at_mut(start + self.width);
            for (anchor, &pick) in after.iter_mut().zip(&before[tail]) {
                if *anchor != pick {
                    *anchor = pick;
                    next.walked.margin = Margin::EMPTY;
                }
            }
        }
        Ok(())
    }

    /// Adds an empty stretch that starts where the last one stops.
    fn open(&mut self, at: usize) -> Result<()> {
        if self.slots.len() == at * self.width {
            let mut slots = Block::zeroed((at + at / 2 + 1) * self.width)?;
            slots[..self.slots.len()].copy_from_slice(&self.slots);
            self.slots = slots;
        }
        if at == 0 {
            greedy::start(&self.rule, &mut self.slots[..self.rule.h]);
        } else {
            let tail = self.tail(at - 1);
            self.slots.copy_within(tail, at * self.width);
        }
        let walked = Walked { taken: 0, ended: false, margin: Margin::EMPTY };
        memory::push(&mut self.stretches, Stretch { until: usize::MAX, walked })
    }

    /// The mean number of ranks from one pick of a stretch to the next.
    fn hop(&self, at: usize) -> usize {
        let entry = self.slots[at * self.width + self.rule.h - 1];
        let Stretch { until, walked } = self.stretches[at];
        until.saturating_sub(entry) / walked.taken.max(1)
    }
}

/// A probe counts a little past `k`, because the excess tells how far off lambda is.
fn limit(rule: &Rule, k: usize) -> usize {
    greedy::enough(rule, k) + k / 8 + rule.h + 1
}
