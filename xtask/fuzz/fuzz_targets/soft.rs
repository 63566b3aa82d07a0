#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hermitian_fuzz::decoding::soft(bytes));
