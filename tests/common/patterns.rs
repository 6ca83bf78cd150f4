//! Named inputs from a seed. `LRDISP_SEED` changes the seed of every test and benchmark.

pub fn seed() -> u64 {
    std::env::var("LRDISP_SEED").map_or(1, |seed| seed.parse().expect("LRDISP_SEED is a number"))
}

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(stream: u64) -> Self {
        Self(seed().wrapping_mul(0x1_0000_0001) ^ stream.rotate_left(20))
    }

    /// For a test of a measured count, which another seed would move.
    pub fn fixed(seed: u64) -> Self {
        Self(seed)
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.bits() % bound as u64) as usize
    }

    /// In (0, 1].
    pub fn unit(&mut self) -> f64 {
        ((self.bits() >> 11) + 1) as f64 / (1_u64 << 53) as f64
    }

    pub fn one_of<C: Copy>(&mut self, choices: &[C]) -> C {
        choices[self.below(choices.len())]
    }

    /// True once in so many times.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    fn normal(&mut self) -> f64 {
        (-2.0 * self.unit().ln()).sqrt() * (std::f64::consts::TAU * self.unit()).cos()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|at| items.swap(at, self.below(at + 1)));
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Uniform,
    LogNormal,
    AllEqual,
    Ties,
    Grid,
    Jitter,
    TwoSteps,
    Drifting,
    Bursts,
    Geometric,
    Outlier,
    Reversed,
    NearlySorted,
}

use Pattern::*;

impl Pattern {
    pub const ALL: [Self; 13] = [
        Uniform,
        LogNormal,
        AllEqual,
        Ties,
        Grid,
        Jitter,
        TwoSteps,
        Drifting,
        Bursts,
        Geometric,
        Outlier,
        Reversed,
        NearlySorted,
    ];

    /// `n` positions from 0 to under 2^43, ascending unless the name says otherwise.
    pub fn points(self, n: usize, random: &mut Random) -> Vec<f64> {
        let mut position = 0.0;
        let mut points: Vec<f64> = (0..n)
            .map(|at| {
                match self {
                    // Exponential gaps are those of sorted uniform points.
                    Uniform | Outlier | Reversed | NearlySorted => position -= random.unit().ln(),
                    LogNormal => position += (2.5 * random.normal()).exp(),
                    AllEqual => position = 7.0,
                    Ties => position = (at / n.isqrt()) as f64,
                    Grid => position = at as f64,
                    Jitter => position = at as f64 + random.unit() / 100.0,
                    TwoSteps => position = (5 * (at / 2) + 2 * (at % 2)) as f64,
                    Drifting => position += 1.0 + at as f64 / n as f64 / 100.0,
                    Bursts => position += random.unit() * if at % 50 == 0 { 100.0 } else { 0.01 },
                    Geometric => position = (28.0 * at as f64 / n as f64).exp(),
                }
                position
            })
            .collect();
        match self {
            Outlier => points[n - 1] = 4e12,
            Reversed => points.reverse(),
            NearlySorted => {
                (0..=n / 100).for_each(|_| points.swap(random.below(n), random.below(n)))
            }
            _ => {}
        }
        points
    }
}

/// The same points as integers, with 20 bits after the point.
pub fn integers(points: &[f64]) -> Vec<i64> {
    points.iter().map(|point| (point * f64::from(1 << 20)) as i64).collect()
}
