#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| polyc_fuzz::exercise_quadruples(bytes));
