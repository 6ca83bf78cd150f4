//! Times calls through the C ABI, and prints the results as tab-separated rows.

use crate::common::abi::{self, Exported};
use crate::common::case::Case;
use lrdisp::ffi::LRDISP_OK;
use std::hint::black_box;
use std::ptr::null_mut;
use std::time::Instant;

/// The best seconds of at least three runs, or of as many as start within three seconds.
pub fn seconds<R>(mut run: impl FnMut() -> R) -> f64 {
    let (start, mut best) = (Instant::now(), f64::INFINITY);
    for runs in 1.. {
        let before = Instant::now();
        black_box(run());
        best = best.min(before.elapsed().as_secs_f64());
        if start.elapsed().as_secs_f64() > if runs < 3 { 3.0 } else { 0.3 } {
            break;
        }
    }
    best
}

/// Solves for as many picks as `picks` holds.
pub fn solve<T: Exported>(case: &Case<T>, picks: &mut [usize]) -> T::Distance {
    let (points, options, mut cost) = (&case.points, abi::options(case), T::UNWRITTEN);
    let (k, picks) = (picks.len(), picks.as_mut_ptr());
    // SAFETY: the lengths are those of the slices.
    let status = unsafe {
        T::SOLVE(points.as_ptr(), points.len(), k, case.h, &options, picks, &mut cost, null_mut())
    };
    assert_eq!(status, LRDISP_OK);
    cost
}

pub fn solve_seconds<T: Exported>(case: &Case<T>, k: usize) -> f64 {
    let mut picks = vec![1; k];
    seconds(|| solve(case, &mut picks))
}

pub fn decide_seconds(case: &Case<f64>, k: usize, lambda: f64) -> f64 {
    let (points, n, options) = (case.points.as_ptr(), case.points.len(), abi::options(case));
    let mut picks = vec![1; k];
    seconds(|| {
        let picks = picks.as_mut_ptr();
        // SAFETY: the lengths are those of the vectors.
        let status =
            unsafe { f64::DECIDE(points, n, k, case.h, lambda, &options, picks, null_mut()) };
        assert_eq!(status, LRDISP_OK);
    })
}

pub fn cost_seconds(case: &Case<f64>, picks: &[usize]) -> f64 {
    let (points, n, options) = (case.points.as_ptr(), case.points.len(), abi::options(case));
    seconds(|| {
        let (k, picks) = (picks.len(), picks.as_ptr());
        // SAFETY: the lengths are those of the slices.
        let status =
            unsafe { f64::COST(points, n, picks, k, case.h, &options, &mut 0.0, null_mut()) };
        assert_eq!(status, LRDISP_OK);
    })
}

pub fn thin_seconds(case: &Case<f64>, lambda: f64) -> f64 {
    thin_seconds_by(f64::THIN, case, lambda)
}

/// `thin` is lrdisp_thin_f64 of some release.
pub fn thin_seconds_by(thin: abi::Thin<f64, f64>, case: &Case<f64>, lambda: f64) -> f64 {
    let (points, n, options) = (case.points.as_ptr(), case.points.len(), abi::options(case));
    let (mut picks, mut count) = (vec![1; n], 0);
    seconds(|| {
        let picks = picks.as_mut_ptr();
        // SAFETY: the lengths are those of the vectors.
        let status =
            unsafe { thin(points, n, case.h, lambda, &options, picks, n, &mut count, null_mut()) };
        assert_eq!(status, LRDISP_OK);
    })
}

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    None,
}

/// Prints one measurement: `ratio` is what `target` applies to.
pub fn row(section: &str, case: &str, ratio: f64, target: Target, details: &str) {
    let (target, met) = match target {
        Target::AtMost(most) => (format!("<= {most}"), ratio <= most),
        Target::AtLeast(least) => (format!(">= {least}"), ratio >= least),
        Target::None => ("-".into(), true),
    };
    let verdict = if met { "" } else { " MISSED" };
    println!("{section}\t{case:<34}\t{ratio:7.2}\t{target}{verdict}\t{details}");
}

pub fn ms(seconds: f64) -> String {
    format!("{:.3} ms", seconds * 1e3)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Times both types, and keeps the ratio between them.
#[derive(Default)]
pub struct Types(Vec<f64>);

impl Types {
    pub fn time(&mut self, case: &Case<f64>, whole: &Case<i64>, k: usize) -> (f64, String) {
        let (float, integer) = (solve_seconds(case, k), solve_seconds(whole, k));
        self.0.push(integer / float);
        (float, format!("f64 {}, i64 {}", ms(float), ms(integer)))
    }

    pub fn report(self, section: &str) {
        row(
            section,
            "i64 over f64, geometric mean",
            geometric_mean(&self.0),
            Target::AtMost(1.0),
            "",
        );
    }
}
