//! Covers, on the genome beside thin and as the points grow.

use crate::calls::{self, cover_seconds, thin_seconds};
use crate::common::allocator;
use crate::common::case::Case;
use crate::common::patterns::{Pattern, Random};
use crate::growth::tenfold;
use crate::inputs::{GENOME, N, WEIGHTS, WIDE, genome_stops, made};
use crate::measure::Target::{self, AtMost};
use crate::measure::{ms, row};

pub fn cover() {
    genome();
    let line = |n| Case::line(made(Pattern::Uniform, n), 1);
    growth("greedy", &|n| Case { greedy: true, ..line(n) });
    growth("even", &line);
    growth("even, a grid", &|n| Case::line(made(Pattern::Grid, n), 1));
    for (name, pattern) in
        [("each = 0.15 n", Pattern::Uniform), ("each = 0.15 n, a grid", Pattern::Grid)]
    {
        growth(name, &|n| Case { each: 3 * n / 20, ..Case::line(made(pattern, n), 1) });
    }
    for (name, widest) in [("items", 7.0), ("items apart", 0.0)] {
        let items = |n| {
            let case = line(n);
            Case {
                stops: Some(case.points.iter().map(|at| at + widest * at.fract()).collect()),
                ..case
            }
        };
        growth(name, &items);
        growth(&format!("cheapest {name}, rising"), &|n| {
            let weights = Some((0..n).map(|at| 1.0 + at as f64 / n as f64).collect());
            Case { weights, cheapest: true, ..items(n) }
        });
    }
    for (kind, weight) in WEIGHTS {
        for (name, strongest) in [("heaviest", false), ("strongest", true), ("cheapest", false)] {
            growth(&format!("{name}, {kind}"), &|n| {
                let random = &mut Random::new(1);
                let weights = Some((0..n).map(|at| weight(at, random)).collect());
                Case { weights, strongest, cheapest: name == "cheapest", ..line(n) }
            });
        }
    }
    let random = &mut Random::new(1);
    let weights = Some((0..N / 20).map(|at| WIDE(at, random)).collect());
    let bytes = bytes_a_point(&Case { weights, cheapest: true, ..line(N / 20) });
    row("cover", "cheapest, wide", bytes, Target::None, "bytes a point, at most");
}

fn genome() {
    const GAP: f64 = 50_000.0;
    let greedy = Case { greedy: true, ..GENOME.clone() };
    let weights = Some(GENOME.points.iter().map(|point| point % 1000.0).collect());
    let heaviest = Case { weights, ..GENOME.clone() };
    let [greedy_thin, heaviest_thin] = [&greedy, &heaviest].map(|case| thin_seconds(case, GAP));
    let report = |name: &str, case: &Case<f64>, peer: &str, theirs: f64, most| {
        let ours = cover_seconds(case, GAP);
        let details = format!("{}, {peer} thin {}", ms(ours), ms(theirs));
        row("cover", &format!("genome, {name}"), ours / theirs, AtMost(most), &details);
    };
    report("greedy", &greedy, "greedy", greedy_thin, 1.5);
    let strongest = Case { strongest: true, ..heaviest.clone() };
    for (name, case) in [("even", &*GENOME), ("heaviest", &heaviest), ("strongest", &strongest)] {
        report(name, case, "heaviest", heaviest_thin, 3.0);
    }
    let cheapest = Case { cheapest: true, ..heaviest.clone() };
    report("cheapest", &cheapest, "heaviest", heaviest_thin, 3.0);
    let ours = cover_seconds(&Case { each: 5000, ..GENOME.clone() }, f64::INFINITY);
    let details = format!("{}, heaviest thin {}", ms(ours), ms(heaviest_thin));
    row("cover", "genome, each=5000", ours / heaviest_thin, AtMost(3.0), &details);
    let stops = genome_stops(&mut Random::new(0));
    for (name, case) in [("fewest", &*GENOME), ("heaviest", &heaviest), ("cheapest", &cheapest)] {
        let case = Case { stops: Some(stops.clone()), ..case.clone() };
        report(&format!("{name} items"), &case, "heaviest", heaviest_thin, 4.0);
    }
}

/// Points about 1 apart: the time at a gap of 10, and the memory at gaps from 0 to nearly all.
fn growth(name: &str, case: &dyn Fn(usize) -> Case<f64>) {
    tenfold("cover", name, N / 2, &|n| cover_seconds(&case(n), 10.0));
    row("cover", name, bytes_a_point(&case(N / 20)), AtMost(64.0), "bytes a point, at most");
}

fn bytes_a_point(case: &Case<f64>) -> f64 {
    let n = case.points.len();
    let mut picks = vec![1; n];
    let peak =
        |gap: f64| allocator::watch(usize::MAX, || calls::cover(case, gap, &mut picks)).1.peak;
    let most = [0.0, 2.0, 3.0, 10.0, 0.4 * n as f64, 0.99 * n as f64].map(peak).into_iter().max();
    most.unwrap_or(0) as f64 / n as f64
}
