//! Even placement among any set of selections: the one way in which their ties are broken.
//!
//! Each pick has a window, from the earliest rank that it has in any of the selections to the
//! latest. It aims at its share of that window, and then moves on until the picks are one of the
//! selections again. Invariant: the latest picks are a selection and no aim is later, so there always
//! is one to move on to. Three moves of all the picks.

use super::aim::Spread;
use crate::fault::Result;
use crate::solver::axis::Axis;

/// Selections that all have the same count, and are equally good but for their placement.
pub(crate) trait Choices {
    /// Makes `picks` the earliest selection in which no pick is earlier than it is now.
    fn move_up(&mut self, picks: &mut [usize]) -> Result<()>;

    /// Makes `picks` the latest selection in which no pick is later than it is now. The default
    /// serves where no pick has such a bound, and `move_up` holds a pick at the last rank it can have.
    fn move_down(&mut self, picks: &mut [usize]) -> Result<()> {
        self.move_up(picks)
    }
}

/// Makes `picks` an even one of `choices`. At first `picks` holds a bound below each pick, and
/// `latest` a bound above it. `spread_of` is shown the earliest picks that have not yet aimed, and
/// says how the first run of them spreads. Says whether there was more than one selection.
pub(crate) fn choose_evenly(
    choices: &mut impl Choices,
    axis: impl Axis,
    picks: &mut [usize],
    latest: &mut [usize],
    mut spread_of: impl FnMut(&[usize]) -> Spread,
) -> Result<bool> {
    choices.move_up(picks)?;
    choices.move_down(latest)?;
    if picks == latest {
        return Ok(false);
    }
    let mut start = 0;
    while start < picks.len() {
        let spread = spread_of(&picks[start..]);
        let run = start..start + spread.count;
        spread.aim_all(axis, &mut picks[run.clone()], &latest[run]);
        start += spread.count;
    }
    choices.move_up(picks)?;
    Ok(true)
}
