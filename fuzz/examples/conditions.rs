//! Any text, as a condition in each format that has them.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| barnes_fuzz::check_condition(text));
