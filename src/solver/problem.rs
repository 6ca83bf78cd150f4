//! What the solver is asked: ordered points, and the rules that picks among them obey.

use super::axis::first;
use crate::coordinate::Coordinate;
use crate::options::{Algorithm, Ends, Placement};
use crate::tuning::Tuning;
use std::ops::Range;

/// A checked problem on ordered points.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a, T: Coordinate> {
    pub points: &'a [T],
    /// The rank after the last point of each group.
    pub group_ends: Option<&'a [usize]>,
    /// Ascending ranks.
    pub required: &'a [usize],
    /// By rank.
    pub weights: Option<&'a [f64]>,
    pub period: Option<T::Distance>,
    pub rule: Rule,
    pub placement: Placement,
    pub algorithm: Algorithm,
}

/// What every walk over the points needs to know.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub h: usize,
    /// Whether the end gaps are extra terms, which they are not when h is 1.
    pub isolated: bool,
    pub tuning: Tuning,
}

impl Rule {
    pub fn new(h: usize, ends: Ends, tuning: Tuning) -> Self {
        Self { h, isolated: h > 1 && ends == Ends::Isolated, tuning }
    }

    /// The same rule for at most `picks` picks, among which a larger h adds nothing.
    pub fn within(self, picks: usize) -> Self {
        Self { h: self.h.min(picks).max(1), ..self }
    }
}

/// One group: its ranks, and the required ranks among them.
pub(crate) struct Group<'a> {
    pub ranks: Range<usize>,
    pub required: &'a [usize],
}

impl<'a, T: Coordinate> Problem<'a, T> {
    /// A plain line, with the default options.
    pub fn line(points: &'a [T], rule: Rule) -> Self {
        Self {
            points,
            group_ends: None,
            required: &[],
            weights: None,
            period: None,
            rule,
            placement: Placement::default(),
            algorithm: Algorithm::default(),
        }
    }

    pub fn is_plain_line(&self) -> bool {
        self.group_ends.is_none() && self.required.is_empty() && self.period.is_none()
    }

    /// The groups in order. Without labels, all the points are one group.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'a>> + use<'a, T> {
        let (ends, n) = (self.group_ends, self.points.len());
        let (mut start, mut ahead) = (0, self.required);
        (0..ends.map_or(1, <[usize]>::len)).map(move |group| {
            let end = ends.map_or(n, |ends| ends[group]);
            let required;
            (required, ahead) = ahead.split_at(first(0..ahead.len(), 0, |at| ahead[at] >= end));
            Group { ranks: std::mem::replace(&mut start, end)..end, required }
        })
    }
}
