//! Divides a budget of picks among groups.
//!
//! Invariant: each group gets from its `least` to its `most`, and the shares add up to the budget.
//! O(groups).

use crate::error::Result;
use crate::memory;
use crate::options::Placement;

/// How many picks a group must and can hold.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub least: usize,
    pub most: usize,
}

pub(crate) fn capacity(rooms: &[Room]) -> usize {
    rooms.iter().map(|room| room.most).sum()
}

/// Raises each `least` to the group's share of `budget`, which the rooms can hold.
pub(crate) fn divide(rooms: &mut [Room], budget: usize, placement: Placement) -> Result<()> {
    let mut spare = budget - rooms.iter().map(|room| room.least).sum::<usize>();
    if placement == Placement::Greedy || rooms.len() == 1 {
        for room in rooms {
            let more = spare.min(room.most - room.least);
            (room.least, spare) = (room.least + more, spare - more);
        }
        return Ok(());
    }

    // Every group gets a pick while the budget allows, the roomiest first.
    let mut claims = memory::with_room(rooms.len())?;
    let empty = rooms.iter().enumerate().filter(|(_, room)| room.least == 0 && room.most > 0);
    claims.extend(empty.map(|(group, room)| claim(room.most, group)));
    spare -= grant(rooms, &mut claims, spare);

    // The rest go in proportion to the room left, by largest remainder.
    let total = rooms.iter().map(|room| room.most - room.least).sum::<usize>().max(1) as u128;
    let shared = spare as u128;
    claims.clear();
    for (group, room) in rooms.iter_mut().enumerate() {
        let quota = shared * (room.most - room.least) as u128;
        let whole = (quota / total) as usize;
        (room.least, spare) = (room.least + whole, spare - whole);
        claims.push(claim((quota % total) as usize, group));
    }
    grant(rooms, &mut claims, spare);
    Ok(())
}

/// Sorts the strongest claim first, and among equals the earliest group.
fn claim(strength: usize, group: usize) -> u128 {
    (!strength as u128) << 64 | group as u128
}

/// Gives one pick to each of the strongest `count` claims. Returns how many it gave.
fn grant(rooms: &mut [Room], claims: &mut [u128], count: usize) -> usize {
    if count < claims.len() {
        claims.select_nth_unstable(count);
    }
    claims.iter().take(count).for_each(|&claim| rooms[claim as u64 as usize].least += 1);
    count.min(claims.len())
}
