//! `polyc serve`: the playground's server. It reads its configuration once, at the start, and after
//! that touches no file.

mod api;
mod assets;
mod circuit;
mod connections;
mod grid;
mod guard;
mod languages;
mod scheduler;
mod stepping;

use std::net::{IpAddr, Ipv4Addr};
use std::path::Path;
use std::sync::Arc;

use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use clap::Args;
use polyc::{Code, Compiler, Diagnostic, Report};

use crate::shell::files::usage_error;
use crate::shell::paint::{NOTICE, STRONG, paint, show};
use crate::shell::{Context, Done, Status};
use connections::Limits;
use scheduler::Scheduler;

/// Room for the largest world as a file, or for four programs.
const MAX_REQUEST_BYTES: usize = 1 << 20;

#[derive(Args)]
pub(super) struct Arguments {
    /// The port to listen on; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 8484)]
    port: u16,
    /// Let other computers in, on this address of yours, or without one, on all of them
    #[arg(long, value_name = "ADDRESS", num_args = 0..=1, default_missing_value = "0.0.0.0", value_parser = address)]
    host: Option<IpAddr>,
}

fn address(text: &str) -> Result<IpAddr, &'static str> {
    if text == "localhost" {
        Ok(Ipv4Addr::LOCALHOST.into())
    } else {
        text.parse().map_err(|_| "give an IP address, such as 0.0.0.0")
    }
}

struct Playground {
    compiler: Arc<Compiler>,
    scheduler: Scheduler,
}

fn router(playground: Playground, is_open: bool) -> Router {
    Router::new()
        .route("/api/languages", get(languages::list))
        .route("/api/decode", post(languages::decode))
        .route("/api/compile", post(api::compile))
        .route("/api/run", post(api::run))
        .route("/api/stop", post(api::stop))
        .route("/api/compare", post(api::compare))
        .route("/api/step", post(stepping::record))
        .route("/api/circuit", post(circuit::describe))
        .route("/api/world/read", post(grid::read))
        .route("/api/world/write", post(grid::write))
        .fallback(get(assets::serve))
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(axum::middleware::from_fn_with_state(is_open, guard::check))
        .with_state(Arc::new(playground))
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    if let Some(reason) = assets::why_no_page() {
        let error = Diagnostic::error(
            Code::BadUsage,
            format!("this polyc was built without the playground, because {reason}"),
        );
        return Err(Report::about(
            "",
            error.help("install Node.js 20 or later with npm, then build or install polyc again"),
        )
        .into());
    }
    let playground =
        Playground { compiler: context.compiler_for(Path::new("-"))?, scheduler: Scheduler::new() };
    let host = arguments.host.unwrap_or(Ipv4Addr::LOCALHOST.into());
    let refuse = |error: std::io::Error| {
        usage_error(
            "",
            format!(
                "cannot listen on port {} of {host}: {}; try another `--port`",
                arguments.port,
                error.kind()
            ),
        )
    };
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(refuse)?;
    let _inside_runtime = runtime.enter();
    let listener = connections::listen((host, arguments.port).into()).map_err(refuse)?;
    let mut local = listener.local_addr().map_err(refuse)?;
    if host.is_unspecified() {
        local.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    show(&format!(
        "The playground is at {}\n{}\nPress Ctrl+C to stop it.\n",
        paint(STRONG, format!("http://{local}/")),
        audience(host, local.port())
    ))?;
    let routes = router(playground, !host.is_loopback());
    runtime.block_on(connections::serve(listener, routes, Limits::CLASSROOM));
    Ok(Status::Success)
}

fn audience(host: IpAddr, port: u16) -> String {
    if host.is_loopback() {
        return "Only this computer can reach it.".into();
    }
    let warning = "It is OPEN TO THE NETWORK: anyone who can reach this computer can run programs on it, with no password.";
    format!(
        "{}\nPupils open http://ADDRESS:{port}/, with this computer's IP address.",
        paint(NOTICE, warning)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opening_it_to_a_classroom_is_said_plainly() {
        assert!(
            audience(Ipv4Addr::UNSPECIFIED.into(), 80)
                .contains("anyone who can reach this computer")
        );
        assert!(audience(Ipv4Addr::LOCALHOST.into(), 80).starts_with("Only this computer"));
    }
}
