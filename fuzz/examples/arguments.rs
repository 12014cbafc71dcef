//! Any text, as a number, a direction and a weight.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| barnes_fuzz::check_argument(text));
