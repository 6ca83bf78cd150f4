//! Places the free picks of a line with required points.
//!
//! Even placement takes two rounds. The first spreads the picks over the whole line, which settles
//! how many stand in each bay. The second spreads those of each bay. Invariant: after each round
//! the picks fit. At most six walks.

use super::required::Fenced;
use crate::fault::{Fault, Result};
use crate::memory;
use crate::options::Placement;
use crate::solver::axis::{self, Axis, Mirror};
use crate::solver::place::aim::Spread;
use crate::solver::place::choices::{Choices, choose_evenly};

/// Room that one line leaves to the next.
#[derive(Default)]
pub(crate) struct Scratch {
    pub anchors: Vec<usize>,
    free: Vec<usize>,
    latest: Vec<usize>,
    mirrored_fences: Vec<usize>,
}

/// Appends picks that fit on `line`, the required ones included: `count` of them, or all that fit.
pub(crate) fn append<A: Axis>(
    line: &Fenced<A>,
    count: Option<usize>,
    placement: Placement,
    scratch: &mut Scratch,
    picks: &mut Vec<usize>,
) -> Result<()> {
    let (size, required) = (line.axis.size(), line.required.len());
    let free_count = match count {
        Some(count) => count - required,
        None => line.count(size, &mut scratch.anchors)?.count,
    };
    if required + free_count == size {
        return memory::extend(picks, 0..size);
    } else if free_count == 0 {
        return memory::extend(picks, line.fences());
    }
    let Scratch { anchors, free, latest, mirrored_fences } = scratch;
    memory::refill(free, 0, free_count)?;
    let mut fitting = Fitting { line, anchors, mirrored_fences };
    if placement == Placement::Even {
        memory::refill(latest, size - 1, free_count)?;
        let is_fenced = !line.required.is_empty();
        let whole = |all: &[usize]| Spread::new(all.len(), is_fenced, is_fenced);
        let had_choice = choose_evenly(&mut fitting, line.axis, free, latest, whole)?;
        if had_choice && is_fenced {
            spread_each_bay(&mut fitting, free, latest)?;
        }
    } else {
        fitting.move_up(free)?;
    }

    memory::reserve(picks, required + free_count)?;
    let mut fences = line.fences().peekable();
    for &pick in free.iter() {
        picks.extend(std::iter::from_fn(|| fences.next_if(|&fence| fence < pick)));
        picks.push(pick);
    }
    picks.extend(fences);
    Ok(())
}

/// Spreads the `picks` again, each within the bay that it stands in.
fn spread_each_bay<A: Axis>(
    fitting: &mut Fitting<A>,
    picks: &mut [usize],
    latest: &mut [usize],
) -> Result<()> {
    let (line, size) = (fitting.line, fitting.line.axis.size());
    let mut passed = 0;
    for (pick, latest) in picks.iter_mut().zip(latest.iter_mut()) {
        let bay = line.bay_of(*pick, &mut passed);
        (*pick, *latest) = (bay.start, bay.end - 1);
    }
    passed = 0;
    choose_evenly(fitting, line.axis, picks, latest, |rest| {
        let bay = line.bay_of(rest[0], &mut passed);
        let count = rest.iter().take_while(|&&pick| pick < bay.end).count();
        Spread::new(count, bay.start > 0, bay.end < size)
    })?;
    Ok(())
}

/// All the free picks that fit on a line.
struct Fitting<'a, A: Axis> {
    line: &'a Fenced<'a, A>,
    anchors: &'a mut Vec<usize>,
    mirrored_fences: &'a mut Vec<usize>,
}

impl<A: Axis> Choices for Fitting<'_, A> {
    fn move_up(&mut self, picks: &mut [usize]) -> Result<()> {
        move_up(self.line, picks, self.anchors)
    }

    fn move_down(&mut self, picks: &mut [usize]) -> Result<()> {
        let Fenced { axis, h, lambda, .. } = *self.line;
        self.mirrored_fences.clear();
        let flipped = self.line.fences().rev().map(|rank| Mirror(axis).flip(rank));
        memory::extend(self.mirrored_fences, flipped)?;
        let required = &self.mirrored_fences[..];
        let mirrored = Fenced { axis: Mirror(axis), required, offset: 0, h, lambda };
        axis::flip_all(axis.size(), picks);
        move_up(&mirrored, picks, self.anchors)?;
        axis::flip_all(axis.size(), picks);
        Ok(())
    }
}

/// The picks were counted before, so the line runs out only if its points are not in order.
fn move_up<A: Axis>(line: &Fenced<A>, picks: &mut [usize], anchors: &mut Vec<usize>) -> Result<()> {
    let has_run_out = line.walk(picks.len(), Some(picks), anchors)?.ended;
    if has_run_out { Err(Fault::FalsePromise) } else { Ok(()) }
}
