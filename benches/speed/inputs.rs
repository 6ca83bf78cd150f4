//! The points that the sections share.

use crate::common::case::Case;
use crate::common::patterns::{Pattern, Random, integers};
use crate::peers;
use std::sync::LazyLock;

pub const N: usize = 10_000_000;
/// The markers in their 23 groups.
pub static GENOME: LazyLock<Case<f64>> = LazyLock::new(peers::genome);

pub type Weight = fn(usize, &mut Random) -> f64;
/// Each kind of weight, by a point's rank.
pub const WEIGHTS: [(&str, Weight); 4] = [
    ("random", |_, random| random.unit()),
    ("rising", |at, _| at as f64),
    ("falling", |at, _| (N - at) as f64),
    ("equal", |_, _| 0.1),
];

/// Weights from 1e-300 to 1e300, whose exact totals are the widest.
pub const WIDE: Weight = |_, random| 1e300_f64.powf(2.0 * random.unit() - 1.0);

/// Stops that give the markers of the genome widths of 1 to 5,000.
pub fn genome_stops(random: &mut Random) -> Vec<f64> {
    GENOME.points.iter().map(|point| point + (1 + random.below(5000)) as f64).collect()
}

/// The markers, with the chromosomes laid end to end.
pub fn markers() -> Vec<f64> {
    let (mut origin, mut last) = (0.0, 0.0);
    let place = |(at, &point): (usize, &f64)| {
        if at > 0 && GENOME.label(at) != GENOME.label(at - 1) {
            origin = last;
        }
        last = origin + point;
        last
    };
    GENOME.points.iter().enumerate().map(place).collect()
}

/// The same sorted points on a ring, whose wrap is one unit.
pub fn as_ring(line: &Case<f64>) -> Case<f64> {
    Case { period: Some(line.points[line.points.len() - 1] + 1.0), ..line.clone() }
}

pub fn made(pattern: Pattern, n: usize) -> Vec<f64> {
    pattern.points(n, &mut Random::new(0))
}

/// Runs `each` on the three inputs with h = 1 and 2, as doubles and as integers.
pub fn for_inputs(
    shuffle: bool,
    promised: bool,
    mut each: impl FnMut(&str, &Case<f64>, &Case<i64>),
) {
    for name in ["uniform", "log-normal", "markers"] {
        let mut points = match name {
            "uniform" => made(Pattern::Uniform, N),
            "log-normal" => made(Pattern::LogNormal, N),
            _ => markers(),
        };
        if shuffle {
            Random::new(1).shuffle(&mut points);
        }
        let whole = match name {
            "markers" => points.iter().map(|&point| point as i64).collect(),
            _ => integers(&points),
        };
        let mut whole = Case { promised, ..Case::line(whole, 1) };
        let mut case = Case { promised, ..Case::line(points, 1) };
        for h in [1, 2] {
            (case.h, whole.h) = (h, h);
            each(&format!("{name} h={h}"), &case, &whole);
        }
    }
}
