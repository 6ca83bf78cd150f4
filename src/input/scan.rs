//! Whole passes over the input, each as fast as memory delivers it.
//!
//! A pass is written once, in blocks with no early exit, so that it vectorises. It is compiled
//! twice: for any CPU and for AVX2. Both copies make the same comparisons. O(n).

use crate::coordinate::Coordinate;
use crate::memory;
use crate::tuning::Tuning;
use crate::work;

/// How many of `items`, from the first, each stand in `relation` to the next, plus that next one.
#[inline(always)]
fn run_length<T: Copy>(items: &[T], relation: impl Fn(T, T) -> bool) -> usize {
    const BLOCK: usize = 64;
    const AHEAD: usize = 256;
    let mut start = 0;
    while let Some(block) = items[start..].first_chunk::<{ BLOCK + 1 }>() {
        // The hardware's own prefetch stops at each page.
        (0..BLOCK)
            .step_by(64 / size_of::<T>())
            .for_each(|at| memory::prefetch(items, start + AHEAD + at));
        let related: u64 = (0..BLOCK).map(|at| u64::from(relation(block[at], block[at + 1]))).sum();
        if related != BLOCK as u64 {
            break;
        }
        work::count(BLOCK / 4);
        start += BLOCK;
    }
    let pairs = items[start..].windows(2).take_while(|pair| relation(pair[0], pair[1])).count();
    items.len().min(start + pairs + 1)
}

/// Whether the points ascend. A NaN next to any other point fails the comparison.
pub(super) fn is_ascending<T: Coordinate>(points: &[T], tuning: &Tuning) -> bool {
    tuning.dispatch(
        #[inline(always)]
        || run_length(points, |a, b| a <= b) == points.len(),
    )
}

pub(super) fn is_descending<T: Coordinate>(points: &[T], tuning: &Tuning) -> bool {
    tuning.dispatch(
        #[inline(always)]
        || run_length(points, |a, b| a >= b) == points.len(),
    )
}

/// Whether the points, one or more, are finite, and ascend wherever the label stays the same.
pub(super) fn are_groups_ascending<T: Coordinate>(
    points: &[T],
    labels: &[u32],
    tuning: &Tuning,
) -> bool {
    let (pairs, own) = (points.iter().zip(&points[1..]), labels.iter().zip(&labels[1..]));
    let is_fine = |((a, b), (one, next)): ((&T, &T), (&u32, &u32))| {
        b.is_finite() & ((a <= b) | (one != next))
    };
    tuning.dispatch(
        #[inline(always)]
        || pairs.zip(own).fold(points[0].is_finite(), |all, pair| all & is_fine(pair)),
    )
}

/// The least and the greatest label.
pub(super) fn label_range(labels: &[u32], tuning: &Tuning) -> (u32, u32) {
    let widen = |(least, most): (u32, u32), &label: &u32| (least.min(label), most.max(label));
    tuning.dispatch(
        #[inline(always)]
        || labels.iter().fold((u32::MAX, 0), widen),
    )
}

/// How many labels, from the first, are equal.
pub(super) fn same_labels(labels: &[u32], tuning: &Tuning) -> usize {
    tuning.dispatch(
        #[inline(always)]
        || run_length(labels, |a, b| a == b),
    )
}

/// The least and the greatest of at least one point, or `None` if any is not finite.
pub(super) fn extent<T: Coordinate>(points: &[T], tuning: &Tuning) -> Option<(T, T)> {
    const LANES: usize = 8;
    let lesser = |a: T, b: T| if a < b { a } else { b };
    let greater = |a: T, b: T| if a > b { a } else { b };
    let (low, high, flawed) = tuning.dispatch(
        #[inline(always)]
        || {
            let (mut low, mut high) = ([points[0]; LANES], [points[0]; LANES]);
            let mut flawed = [0_u64; LANES];
            let (blocks, rest) = points.as_chunks::<LANES>();
            let mut last = [points[0]; LANES];
            last[..rest.len()].copy_from_slice(rest);
            for blocks in [blocks, &[last]] {
                for block in blocks {
                    low = std::array::from_fn(|lane| lesser(low[lane], block[lane]));
                    high = std::array::from_fn(|lane| greater(high[lane], block[lane]));
                    flawed = std::array::from_fn(|lane| {
                        flawed[lane] + u64::from(!block[lane].is_finite())
                    });
                }
            }
            (low, high, flawed)
        },
    );
    (flawed == [0; LANES])
        .then(|| (low.into_iter().fold(low[0], lesser), high.into_iter().fold(high[0], greater)))
}
