//! Any bytes, as the stream of polytopes that a survey reads.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| barnes_fuzz::check_list(bytes));
