//! The rivals and the real markers, which `make bench` prepares.

use std::ffi::{CStr, c_void};
use std::io::Write;
use std::process::{Command, Stdio};

type Bisect = unsafe extern "C" fn(*const f64, usize, usize, usize, *mut usize) -> f64;

fn symbol(name: &CStr) -> *mut c_void {
    // SAFETY: the library is benches/peers.c, which runs nothing when it loads.
    let found = unsafe {
        let library = libc::dlopen(c"build/peers.so".as_ptr(), libc::RTLD_NOW);
        assert!(!library.is_null(), "run the benchmark through `make bench`");
        libc::dlsym(library, name.as_ptr())
    };
    assert!(!found.is_null());
    found
}

/// The scanning and the galloping bisection. Each fills the picks and gives the cost.
pub fn bisections() -> [impl Fn(&[f64], usize, &mut [usize]) -> f64; 2] {
    [c"bisect_scanning", c"bisect_galloping"].map(|name| {
        // SAFETY: this is the function's type in peers.c.
        let bisect: Bisect = unsafe { std::mem::transmute(symbol(name)) };
        move |points: &[f64], h, picks: &mut [usize]| {
            // SAFETY: the lengths are those of the slices.
            unsafe { bisect(points.as_ptr(), points.len(), picks.len(), h, picks.as_mut_ptr()) }
        }
    })
}

pub fn read_once() -> impl Fn(&[f64]) -> u64 {
    type Read = unsafe extern "C" fn(*const f64, usize) -> u64;
    // SAFETY: this is the function's type in peers.c, which reads any 8-byte words.
    let read: Read = unsafe { std::mem::transmute(symbol(c"read_once")) };
    // SAFETY: the length is that of the slice.
    move |points| unsafe { read(points.as_ptr(), points.len()) }
}

fn python(script: &str, input: &[u8]) -> String {
    let python = std::env::var("PYTHON").unwrap_or("python3".into());
    let mut command = Command::new(python);
    let mut child =
        command.arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{script} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// The seconds that numpy.sort and numpy.argsort take.
pub fn numpy(points: &[f64]) -> (f64, f64) {
    let bytes: Vec<u8> = points.iter().flat_map(|point| point.to_ne_bytes()).collect();
    let output = python("benches/numpy_peer.py", &bytes);
    let (sort, argsort) = output.trim().split_once('\n').unwrap();
    (sort.parse().unwrap(), argsort.parse().unwrap())
}

/// The chromosome of each marker, and its position with the chromosomes laid end to end.
pub fn markers() -> (Vec<u32>, Vec<f64>) {
    let (mut labels, mut points, mut origin) = (Vec::new(), Vec::new(), 0.0);
    for line in python("scripts/maps.py", &[]).lines() {
        let (label, position) = line.split_once(' ').unwrap();
        let label = label.parse().unwrap();
        if labels.last() != Some(&label) {
            origin = points.last().copied().unwrap_or(0.0);
        }
        labels.push(label);
        points.push(origin + position.parse::<f64>().unwrap());
    }
    (labels, points)
}
