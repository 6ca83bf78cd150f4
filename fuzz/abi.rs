//! Coverage-guided fuzzing of the whole C ABI.

#![no_main]

#[path = "../tests/common/mod.rs"]
mod common;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| common::trial::run(bytes));
