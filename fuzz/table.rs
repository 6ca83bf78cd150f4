//! Coverage-guided fuzzing of the command's reader.

#![no_main]

#[allow(dead_code)]
#[path = "../cli/tests/command/call.rs"]
mod call;
#[path = "../cli/tests/command/trial.rs"]
mod trial;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    trial::run(bytes);
});
