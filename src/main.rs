//! The `polyc` command.
#![forbid(unsafe_code)]

mod commands;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    // A panic becomes an `internal-error` message. Rust's own is only for whoever asks for it.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        std::panic::set_hook(Box::new(|_| {}));
    }
    commands::CommandLine::parse().execute().into()
}
