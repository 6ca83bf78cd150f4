//! Sorts points by group, position and index. O(n log n).
//!
//! Only unstable sorts are used, because the stable one allocates and would abort on failure.

use super::grid::Grid;
use crate::coordinate::Coordinate;
use crate::error::Result;
use crate::memory;
use crate::tuning::Tuning;

/// A point of unsorted input: its sort key and its index in the caller's array.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub key: u64,
    pub index: usize,
}

/// Sorts the points at `indices`. With labels, also returns the rank after each group.
pub(super) fn sort<T: Coordinate>(
    points: &[T],
    labels: Option<&[u32]>,
    indices: impl ExactSizeIterator<Item = usize>,
) -> Result<(Vec<Entry>, Vec<usize>)> {
    let Some(labels) = labels else {
        let mut entries =
            memory::collect(indices.map(|index| Entry { key: points[index].key(), index }))?;
        by_key(&mut entries);
        return Ok((entries, Vec::new()));
    };
    let mut entries =
        memory::collect(indices.map(|index| Entry { key: labels[index].into(), index }))?;
    by_key_alone(&mut entries);
    let mut group_ends = memory::with_room(entries.chunk_by(|a, b| a.key == b.key).count())?;
    let mut end = 0;
    for group in entries.chunk_by_mut(|a, b| a.key == b.key) {
        group.iter_mut().for_each(|entry| entry.key = points[entry.index].key());
        by_key(group);
        end += group.len();
        group_ends.push(end);
    }
    Ok((entries, group_ends))
}

/// Sorts all the points of one line. Dealing them into buckets first saves about half the
/// comparisons, and leaves sorts that fit in cache.
pub(super) fn sort_line<T: Coordinate>(
    points: &[T],
    extent: (T, T),
    tuning: Tuning,
) -> Result<Vec<Entry>> {
    const MOST_BUCKETS: usize = 1024;
    let buckets = (points.len() / tuning.bucket).next_power_of_two().min(MOST_BUCKETS);
    let Some(grid) = Grid::new(extent, buckets, tuning) else {
        return Ok(sort(points, None, 0..points.len())?.0);
    };
    let mut next = memory::filled(0, buckets)?;
    grid.for_blocks(points, |_, cells| cells.iter().for_each(|&cell| next[cell as usize] += 1));
    next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    let mut entries = memory::filled(Entry { key: 0, index: 0 }, points.len())?;
    grid.for_blocks(points, |start, cells| {
        for (index, &cell) in (start..).zip(cells) {
            let place = &mut next[cell as usize];
            entries[*place] = Entry { key: points[index].key(), index };
            *place += 1;
        }
    });
    next.into_iter().fold(0, |start, end| {
        by_key(&mut entries[start..end]);
        end
    });
    Ok(entries)
}

/// Sorts by key, then index. Comparing keys alone is faster, and ties are usually few.
pub(super) fn by_key(entries: &mut [Entry]) {
    by_key_alone(entries);
    for ties in entries.chunk_by_mut(|a, b| a.key == b.key).filter(|ties| ties.len() > 1) {
        let key = ties[0].key;
        ties.iter_mut().for_each(|entry| entry.key = entry.index as u64);
        by_key_alone(ties);
        ties.iter_mut().for_each(|entry| entry.key = key);
    }
}

/// Every sort of entries goes through here, as each further one adds 10 KB to the library.
fn by_key_alone(entries: &mut [Entry]) {
    entries.sort_unstable_by_key(|entry| entry.key);
}

/// The rank of point `index` among sorted `entries`, if it is one of them.
pub(super) fn rank_of<T: Coordinate>(
    points: &[T],
    labels: Option<&[u32]>,
    entries: &[Entry],
    index: usize,
) -> Option<usize> {
    let label = |index: usize| labels.map(|labels| labels[index]);
    let wanted = (label(index), points[index].key(), index);
    entries.binary_search_by_key(&wanted, |entry| (label(entry.index), entry.key, entry.index)).ok()
}
