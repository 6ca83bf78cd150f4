//! Measures lrdisp beside its peers, as ratios within one run. Arguments choose sections.

#[path = "../../tests/common/mod.rs"]
mod common;
mod measure;
mod peers;

use common::allocator::{self, Watched};
use common::case::Case;
use common::patterns::{self, Pattern, Random, integers};
use measure::Target::{self, AtLeast, AtMost};
use measure::{geometric_mean, ms, row, seconds, solve, solve_seconds, thin_seconds};
use std::sync::LazyLock;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

const N: usize = 10_000_000;
static MARKERS: LazyLock<(Vec<u32>, Vec<f64>)> = LazyLock::new(peers::markers);

fn main() {
    let sections: [(&str, fn()); 8] = [
        ("read", read),
        ("sorted", sorted),
        ("paper", paper),
        ("shuffled", shuffled),
        ("small", small),
        ("panel", panel),
        ("memory", memory),
        ("scaling", scaling),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    for name in &wanted {
        assert!(sections.iter().any(|section| section.0 == name), "there is no section {name}");
    }
    println!("# LRDISP_SEED={}; section, case, ratio, target, details", patterns::seed());
    for (name, run) in sections {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            run();
        }
    }
}

fn made(pattern: Pattern, n: usize) -> Vec<f64> {
    pattern.points(n, &mut Random::new(0))
}

/// Runs `each` on the three inputs with h = 1 and 2, as doubles and as integers.
fn for_inputs(shuffle: bool, promised: bool, mut each: impl FnMut(&str, &Case<f64>, &Case<i64>)) {
    for name in ["uniform", "log-normal", "markers"] {
        let mut points = match name {
            "uniform" => made(Pattern::Uniform, N),
            "log-normal" => made(Pattern::LogNormal, N),
            _ => MARKERS.1.clone(),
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

/// Times both types, and keeps the ratio between them.
#[derive(Default)]
struct Types(Vec<f64>);

impl Types {
    fn time(&mut self, case: &Case<f64>, whole: &Case<i64>, k: usize) -> (f64, String) {
        let (float, integer) = (solve_seconds(case, k), solve_seconds(whole, k));
        self.0.push(integer / float);
        (float, format!("f64 {}, i64 {}", ms(float), ms(integer)))
    }

    fn report(self, section: &str) {
        row(section, "i64 over f64, geometric mean", geometric_mean(&self.0), AtMost(1.0), "");
    }
}

fn read() {
    let (read_once, mut types) = (peers::read_once(), Types::default());
    for_inputs(false, false, |name, case, whole| {
        let limit = seconds(|| read_once(&case.points));
        let (ours, times) = types.time(case, whole, 10);
        let details = format!("{times}, one read {}", ms(limit));
        row("read", &format!("{name} k=10"), ours / limit, AtMost(1.3), &details);
    });
    types.report("read");
}

fn sorted() {
    let (mut ratios, mut types) = (Vec::new(), Types::default());
    for_inputs(false, true, |name, case, whole| {
        let n = case.points.len();
        for (label, k) in [("1000", 1000), ("1e5", 100_000), ("n/10", n / 10), ("n/2", n / 2)] {
            let mut picks = vec![1; k];
            let cost = solve(case, &mut picks);
            let [scanning, galloping] = peers::bisections().map(|bisect| {
                seconds(|| assert_eq!(bisect(&case.points, case.h, &mut picks), cost))
            });
            let (ours, times) = types.time(case, whole, k);
            let ratio = scanning.min(galloping) / ours;
            let details =
                format!("{times}, scanning {}, galloping {}", ms(scanning), ms(galloping));
            row("sorted", &format!("{name} k={label}"), ratio, AtLeast(5.0), &details);
            ratios.push(ratio);
        }
    });
    row("sorted", "geometric mean", geometric_mean(&ratios), AtLeast(10.0), "");
    types.report("sorted");
}

fn paper() {
    for_inputs(false, true, |name, case, _| {
        let (paper, mut picks) = (Case { paper: true, ..case.clone() }, vec![1; 100_000]);
        let (cost, ours) = (solve(case, &mut picks), solve_seconds(case, picks.len()));
        let theirs = seconds(|| assert_eq!(solve(&paper, &mut picks), cost));
        let details = format!("default {}, paper {}", ms(ours), ms(theirs));
        row("paper", &format!("{name} k=1e5"), theirs / ours, Target::None, &details);
    });
}

fn shuffled() {
    let (mut sort, mut argsort, mut types) = (0.0, 0.0, Types::default());
    for_inputs(true, false, |name, case, whole| {
        if case.h == 1 {
            (sort, argsort) = peers::numpy(&case.points);
        }
        for k in [10, 99, 100, 10_000, case.points.len() / 10] {
            let (peer, theirs, most) =
                if k <= 100 { ("sort", sort, 0.35) } else { ("argsort", argsort, 0.6) };
            let (ours, times) = types.time(case, whole, k);
            let details = format!("{times}, numpy.{peer} {}", ms(theirs));
            row("shuffled", &format!("{name} k={k}"), ours / theirs, AtMost(most), &details);
        }
    });
    types.report("shuffled");
}

/// Many different inputs in turn, so that no branch predictor learns one of them.
fn small() {
    const INPUTS: usize = 1000;
    for (pattern, h) in [Pattern::Uniform, Pattern::LogNormal].map(|p| [(p, 1), (p, 2)]).concat() {
        let (random, mut picks) = (&mut Random::new(0), [0; 10]);
        let cases: Vec<_> =
            (0..INPUTS).map(|_| Case::line(pattern.points(100, random), h)).collect();
        let ours = seconds(|| cases.iter().map(|case| solve(case, &mut picks)).sum::<f64>());
        let [scanning, galloping] = peers::bisections().map(|bisect| {
            seconds(|| cases.iter().map(|case| bisect(&case.points, h, &mut picks)).sum::<f64>())
        });
        let theirs = scanning.min(galloping);
        let details = format!("{INPUTS} calls {}, bisection {}", ms(ours), ms(theirs));
        row(
            "small",
            &format!("{pattern:?} h={h} n=100 k=10"),
            ours / theirs,
            AtMost(1.0),
            &details,
        );
    }
}

fn panel() {
    for (name, promised) in [("checked", false), ("promised", true)] {
        let line = Case { promised, ..Case::line(MARKERS.1.clone(), 1) };
        let grouped = Case { groups: Some(MARKERS.0.clone()), ..line.clone() };
        let (without, with) = (solve_seconds(&line, 50_000), solve_seconds(&grouped, 50_000));
        let details = format!("23 groups {}, one line {}", ms(with), ms(without));
        row("panel", &format!("{name} k=50000"), with / without, AtMost(3.0), &details);
    }
}

fn memory() {
    let sorted = made(Pattern::Uniform, N);
    let mut shuffled = sorted.clone();
    Random::new(1).shuffle(&mut shuffled);
    for (k, h) in [(1000, 1), (1000, 2), (N / 10, 1), (N / 10, 2), (N / 10, N / 20), (N / 2, 1)] {
        let mut picks = vec![1; k];
        let [in_order, any_order] = [&sorted, &shuffled].map(|points| {
            let case = Case::line(points.clone(), h);
            allocator::watch(usize::MAX, || solve(&case, &mut picks)).1.peak as f64
        });
        let name = format!("h={h} k={k}");
        row("memory", &format!("sorted {name}"), in_order / k as f64, AtMost(48.0), "bytes a pick");
        let more = (any_order - in_order) / N as f64;
        row("memory", &format!("shuffled {name}"), more, AtMost(24.0), "more bytes a point");
    }
}

fn scaling() {
    let compare = |name: &str, time: &dyn Fn(usize) -> f64| {
        let (tenth, whole) = (time(N / 10), time(N));
        row(
            "scaling",
            name,
            whole / tenth,
            AtMost(15.0),
            &format!("{} to {}", ms(tenth), ms(whole)),
        );
    };
    for pattern in Pattern::ALL {
        for h in [1, 2] {
            let time = |n| solve_seconds(&Case::line(made(pattern, n), h), n / 10);
            compare(&format!("{pattern:?} h={h}"), &time);
        }
    }
    type Change = fn(&mut Case<f64>, usize);
    let ring: Change = |case, n| case.period = Some(case.points[n - 1] + 1.0);
    let groups: Change =
        |case, n| case.groups = Some((0..n).map(|at| (at * 23 / n) as u32).collect());
    let tiny: Change = |case, n| case.groups = Some((0..n as u32).map(|at| at / 20).collect());
    let required: Change =
        |case, n| (case.required, case.free_ends) = ((0..n).step_by(50).collect(), true);
    for (name, change, h) in [
        ("line", (|_, _| ()) as Change, 3000),
        ("line", |case, n| case.h = n / 30, 0),
        ("23 groups", groups, 1),
        ("groups of 20", tiny, 1),
        ("n/50 required", required, 1),
        ("n/50 required", required, 3000),
        ("ring", ring, 1),
        ("ring", ring, 2),
        ("ring", ring, 100),
    ] {
        let name = if h == 0 { format!("{name} h=n/30") } else { format!("{name} h={h}") };
        compare(&name, &|n| {
            let mut case = Case::line(made(Pattern::Uniform, n), h);
            change(&mut case, n);
            solve_seconds(&case, n / 10)
        });
    }
    compare("thin with weights", &|n| {
        let random = &mut Random::new(1);
        let weights = Some((0..n).map(|_| random.unit()).collect());
        thin_seconds(&Case { weights, ..Case::line(made(Pattern::Uniform, n), 1) }, 10.0)
    });
}
