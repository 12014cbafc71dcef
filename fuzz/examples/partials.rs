//! Any text, as the partial result of a shard.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| barnes_fuzz::check_partial(text));
