//! Any bytes, as a file whose format is to be detected.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| barnes_fuzz::check_file(bytes, None));
