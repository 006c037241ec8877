//! Times polyc beside its peers, as whole processes, once their outputs are known to agree.
//!
//! `cargo bench --bench harness` runs everything. Words after `--` pick rows by name.

mod kernels;
mod measure;
mod tools;

use std::process::ExitCode;

fn main() -> ExitCode {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    // `cargo test --all-targets` starts this too, but without `--bench`.
    if !std::env::args().any(|word| word == "--bench") {
        return ExitCode::SUCCESS;
    }
    let is_wanted = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    match kernels::compare(&is_wanted).and_then(|()| tools::measure(&is_wanted)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
