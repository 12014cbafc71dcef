//! Any text, wherever the language is read.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| barnes_fuzz::check_language(text));
