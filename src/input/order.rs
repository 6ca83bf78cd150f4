//! Sorts points by group, position and index, in place and so without allocating. O(n log n).

use crate::coordinate::Coordinate;
use crate::error::Result;
use crate::memory;
use crate::solver::Entry;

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
    entries.sort_unstable_by_key(|entry| entry.key);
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

/// Sorts by key, then index. Comparing keys alone is faster, and ties are usually few.
pub(super) fn by_key(entries: &mut [Entry]) {
    entries.sort_unstable_by_key(|entry| entry.key);
    for ties in entries.chunk_by_mut(|a, b| a.key == b.key).filter(|ties| ties.len() > 1) {
        ties.sort_unstable_by_key(|entry| entry.index);
    }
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
