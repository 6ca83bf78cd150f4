//! Sorts points by group and position, and keeps ties in the order of their indices.
//!
//! Points are dealt into the cells of a [`Grid`], and an insertion sort orders each cell. A crowded
//! cell gets a grid of its own. Invariant: no step lets a point pass an equal one. O(n): after a
//! few grids of positions come grids of keys, each of which settles several of their 64 bits.

use super::grid::{Grid, for_blocks};
use super::scan;
use crate::coordinate::Coordinate;
use crate::error::Result;
use crate::memory::{self, Block};
use crate::solver::first;
use crate::tuning::Tuning;
use std::ops::Range;

/// The most bits of a cell that one deal goes by. More piles would not stay in cache.
const DIGIT: u32 = 11;
/// Grids this deep divide keys, as positions that crowd so often are not spread evenly.
const DEEP: u32 = 3;

pub(super) struct Sorted<T> {
    pub points: Block<T>,
    pub indices: Block<u32>,
    /// With labels, the ranks of each group.
    pub groups: Vec<Range<usize>>,
}

/// Sorts fewer than 2^32 valid points. `extent` is the least and the greatest of them.
pub(super) fn sort<T: Coordinate>(
    points: &[T],
    labels: Option<&[u32]>,
    extent: (T, T),
    tuning: Tuning,
) -> Result<Sorted<T>> {
    let mut sorted = Sorted::with_room(points.len())?;
    let piles = match labels {
        Some(labels) => sorted.group(points, labels, tuning)?,
        None => {
            let bits = (points.len() / tuning.pile).max(2).ilog2().min(DIGIT);
            let grid = grid(extent, bits, 0, tuning);
            sorted.deal(
                points,
                |at| at as u32,
                bits,
                |at, cells| grid.fill(&points[at..], cells),
            )?
        }
    };
    let mut sorter = Sorter { tuning, cells: Vec::new(), entries: Vec::new(), places: Vec::new() };
    for pile in &piles {
        sorter.sort(&mut sorted.points[pile.clone()], &mut sorted.indices[pile.clone()], 1)?;
    }
    Ok(Sorted { groups: if labels.is_some() { piles } else { Vec::new() }, ..sorted })
}

fn grid<T: Coordinate>(extent: (T, T), bits: u32, depth: u32, tuning: Tuning) -> Grid<T> {
    let of_positions = Grid::of_positions(extent, bits, tuning).filter(|_| depth < DEEP);
    of_positions.unwrap_or_else(|| Grid::of_keys(extent, bits, tuning))
}

/// Turns counts into the place where each pile starts.
fn accumulate(counts: &mut [u32]) {
    counts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
}

impl<T: Coordinate> Sorted<T> {
    fn with_room(n: usize) -> Result<Self> {
        Ok(Self { points: Block::zeroed(n)?, indices: Block::zeroed(n)?, groups: Vec::new() })
    }

    /// Takes `points` in the order of their cells, which `fill` gives from a place on. Returns the
    /// piles that are not empty.
    fn deal(
        &mut self,
        points: &[T],
        index: impl Fn(usize) -> u32,
        bits: u32,
        fill: impl Fn(usize, &mut [u32]),
    ) -> Result<Vec<Range<usize>>> {
        let (n, mut places) = (points.len(), memory::filled(0, 1 << bits)?);
        for_blocks(n, &fill, |_, cells| cells.iter().for_each(|&cell| places[cell as usize] += 1));
        accumulate(&mut places);
        let (dealt, indices) = (&mut self.points[..n], &mut self.indices[..n]);
        for_blocks(n, &fill, |start, cells| {
            for (at, (&point, &cell)) in (start..).zip(points[start..].iter().zip(cells)) {
                let place = places[cell as usize] as usize;
                places[cell as usize] += 1;
                (dealt[place], indices[place]) = (point, index(at));
                // The hardware cannot follow so many piles.
                memory::prefetch(dealt, place + 8);
                memory::prefetch(indices, place + 16);
            }
        });
        let mut start = 0;
        let piles =
            places.iter().map(|&end| std::mem::replace(&mut start, end as usize)..end as usize);
        let mut piles = memory::collect(piles)?;
        piles.retain(|pile| !pile.is_empty());
        Ok(piles)
    }

    /// Takes `points` in the order of their labels, lowest digit first. Returns the groups.
    fn group(&mut self, points: &[T], labels: &[u32], tuning: Tuning) -> Result<Vec<Range<usize>>> {
        let (least, most) = scan::label_range(labels, &tuning);
        let bits = u32::BITS - (most - least).leading_zeros();
        let digit = |label: u32, shift: u32| ((label - least) >> shift) % (1 << DIGIT);
        let piles = self.deal(
            points,
            |at| at as u32,
            bits.min(DIGIT),
            |at, cells| {
                cells
                    .iter_mut()
                    .zip(&labels[at..])
                    .for_each(|(cell, &label)| *cell = digit(label, 0));
            },
        )?;
        if bits <= DIGIT {
            return Ok(piles);
        }
        let mut before = Self::with_room(points.len())?;
        for shift in (DIGIT..bits).step_by(DIGIT as usize) {
            std::mem::swap(self, &mut before);
            self.deal(
                &before.points,
                |at| before.indices[at],
                DIGIT,
                |at, cells| {
                    for (cell, &index) in cells.iter_mut().zip(&before.indices[at..]) {
                        *cell = digit(labels[index as usize], shift);
                    }
                },
            )?;
        }
        drop(before);
        let (mut groups, mut start) = (Vec::new(), 0);
        for group in self.indices.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]) {
            memory::push(&mut groups, start..start + group.len())?;
            start += group.len();
        }
        Ok(groups)
    }
}

/// Sorts one pile after another, with the same scratch.
struct Sorter<T> {
    tuning: Tuning,
    cells: Vec<u32>,
    /// A point, its index and its cell.
    entries: Vec<(T, u32, u32)>,
    places: Vec<u32>,
}

impl<T: Coordinate> Sorter<T> {
    fn sort(&mut self, points: &mut [T], indices: &mut [u32], depth: u32) -> Result<()> {
        let (n, tuning) = (points.len(), self.tuning);
        if n <= tuning.crowd {
            insert(points, indices, 0, tuning.crowd);
            return Ok(());
        } else if scan::is_ascending(points, &tuning) {
            return Ok(());
        }
        // With two digits there are many cells for each point, so even clumps fall apart. A pile
        // too large for the cache is only split further.
        let (low, high) = match n / tuning.pile {
            ..32 => [(n.ilog2() / 2 + 4).min(DIGIT); 2].into(),
            piles => (0, piles.ilog2().min(DIGIT)),
        };
        let extent = scan::extent(points, &tuning).expect("the points are finite");
        let grid = grid(extent, low + high, depth, tuning);
        self.deal(points, indices, &grid, low, high)?;

        let mut at = 0;
        while let Some(stuck) = insert(points, indices, at, tuning.crowd) {
            let cell = grid.cell(points[stuck]);
            let start = first(0..stuck, stuck, |at| grid.cell(points[at]) == cell);
            at = first(stuck..n, stuck, |at| grid.cell(points[at]) > cell);
            self.sort(&mut points[start..at], &mut indices[start..at], depth + 1)?;
        }
        Ok(())
    }

    /// Orders the points by cell: by its `low` bits into the scratch, and by the `high` ones back.
    fn deal(
        &mut self,
        points: &mut [T],
        indices: &mut [u32],
        grid: &Grid<T>,
        low: u32,
        high: u32,
    ) -> Result<()> {
        let n = points.len();
        memory::lengthen(&mut self.cells, n)?;
        memory::lengthen(&mut self.entries, n)?;
        memory::lengthen(&mut self.places, 2 << DIGIT)?;
        let (cells, entries, indices) =
            (&mut self.cells[..n], &mut self.entries[..n], &mut indices[..n]);
        let [by_low, by_high] = self.places.as_chunks_mut::<{ 1 << DIGIT }>().0 else {
            unreachable!()
        };
        let low_digit = |cell: u32| (cell & ((1 << low) - 1)) as usize % (1 << DIGIT);
        let high_digit = |cell: u32| (cell >> low) as usize % (1 << DIGIT);

        grid.fill(points, cells);
        by_low[..1 << low].fill(0);
        by_high[..1 << high].fill(0);
        for &cell in cells.iter() {
            by_low[low_digit(cell)] += 1;
            by_high[high_digit(cell)] += 1;
        }
        accumulate(&mut by_low[..1 << low]);
        accumulate(&mut by_high[..1 << high]);
        for ((&point, &index), &cell) in points.iter().zip(indices.iter()).zip(cells.iter()) {
            let place = &mut by_low[low_digit(cell)];
            entries[*place as usize] = (point, index, cell);
            *place += 1;
        }
        for &(point, index, cell) in entries.iter() {
            let place = &mut by_high[high_digit(cell)];
            (points[*place as usize], indices[*place as usize]) = (point, index);
            *place += 1;
        }
        Ok(())
    }
}

/// An insertion sort of the points from `at` on. If one has to move more than `most` places, it
/// stops and says where that was.
fn insert<T: Coordinate>(
    points: &mut [T],
    indices: &mut [u32],
    mut at: usize,
    most: usize,
) -> Option<usize> {
    loop {
        at += 1 + points[at..].windows(2).position(|pair| pair[1] < pair[0])?;
        let (point, index, mut place) = (points[at], indices[at], at);
        if at > most && point < points[at - most - 1] {
            return Some(at);
        }
        while place > 0 && point < points[place - 1] {
            (points[place], indices[place]) = (points[place - 1], indices[place - 1]);
            place -= 1;
        }
        (points[place], indices[place]) = (point, index);
    }
}
