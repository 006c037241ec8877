//! The `polyc` command.
#![forbid(unsafe_code)]

mod commands;
mod server;
mod shell;

use std::process::ExitCode;

/// What this command says, in words.
static CATALOGUE: polyc_messages::Catalogue = polyc_messages::Catalogue::new(
    include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/bin/polyc/locales"),
);

fn main() -> ExitCode {
    // A panic becomes an `internal-error` message. Rust's own is only for whoever asks for it.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        std::panic::set_hook(Box::new(|_| {}));
    }
    match shell::usage::parse::<commands::CommandLine>() {
        Ok(command_line) => command_line.execute().into(),
        Err(status) => status.into(),
    }
}
