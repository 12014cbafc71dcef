//! Any bytes, given to every reader as `--from` would give them.
#![no_main]

use barnes_fuzz::{Format, check_file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| Format::ALL.iter().for_each(|&format| check_file(bytes, Some(format))));
