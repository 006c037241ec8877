//! Reads the arguments of `polyc serve`, starts the server, and says where it is.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::Path;

use clap::Args;
use polyc::{Code, Diagnostic, Report};
use polyc_messages::message;

use super::assets;
use super::connections::{self, Limits};
use super::playground::Playground;
use super::routes::router;
use crate::shell::files::usage_error;
use crate::shell::paint::{NOTICE, STRONG, paint, show};
use crate::shell::{Context, Done, Status};

const LOOPBACK: IpAddr = IpAddr::V4(Ipv4Addr::LOCALHOST);

#[derive(Args)]
pub(crate) struct Arguments {
    /// The port to listen on; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 8484)]
    port: u16,
    /// Let other computers in, on this address of yours, or without one, on all of them
    #[arg(long, value_name = "ADDRESS", num_args = 0..=1, default_missing_value = "0.0.0.0")]
    #[arg(value_parser = parse_address)]
    host: Option<IpAddr>,
}

fn parse_address(text: &str) -> Result<IpAddr, String> {
    if text == "localhost" {
        return Ok(LOOPBACK);
    }
    text.parse().map_err(|_| message!("serve-not-an-address").to_string())
}

pub(crate) fn execute(arguments: &Arguments, context: &Context) -> Done {
    if let Some(explanation) = assets::why_no_page() {
        let error = Diagnostic::error(Code::BadUsage, explanation);
        return Err(Report::about("", error.help(message!("serve-install-node"))).into());
    }
    // This is the compiler that a program in the current folder would get.
    let playground = Playground::new(context.compiler_for(Path::new("-"))?);
    let host = arguments.host.unwrap_or(LOOPBACK);
    let wanted_address = SocketAddr::new(host, arguments.port);
    let explain = |error| cannot_listen(wanted_address, &error);

    // One thread is enough for the network, as the scheduler gives each run a thread of its own.
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(explain)?;
    // Tokio can make a listener only inside a runtime.
    let _inside_runtime = runtime.enter();
    let listener = connections::listen(wanted_address).map_err(explain)?;
    let address = listener.local_addr().map_err(explain)?;
    show(&greeting(address))?;

    let is_open = !host.is_loopback();
    runtime.block_on(connections::serve(listener, router(playground, is_open), Limits::CLASSROOM));
    Ok(Status::Success)
}

fn cannot_listen(address: SocketAddr, error: &io::Error) -> Report {
    let explanation = message!(
        "serve-cannot-listen",
        port = u32::from(address.port()),
        host = address.ip().to_string(),
        reason = error.kind(),
    );
    usage_error("", explanation)
}

/// Says where the playground is, and who can reach it.
fn greeting(listening_on: SocketAddr) -> String {
    // "All addresses" is not one that a browser can open.
    let mut to_open = listening_on;
    if to_open.ip().is_unspecified() {
        to_open.set_ip(LOOPBACK);
    }
    let link = paint(STRONG, format!("http://{to_open}/"));
    let mut lines = vec![message!("serve-address", link = link).to_string()];
    if listening_on.ip().is_loopback() {
        lines.push(message!("serve-only-this-computer").to_string());
    } else {
        let port = u32::from(listening_on.port());
        lines.push(paint(NOTICE, message!("serve-open-to-network")));
        lines.push(message!("serve-address-for-pupils", port = port).to_string());
    }
    lines.push(message!("serve-how-to-stop").to_string());
    lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain_greeting(address: &str) -> String {
        anstream::adapter::strip_str(&greeting(address.parse().unwrap())).to_string()
    }

    #[test]
    fn opening_it_to_a_classroom_is_said_plainly() {
        assert_eq!(
            plain_greeting("0.0.0.0:8484"),
            "The playground is at http://127.0.0.1:8484/\n\
             It is OPEN TO THE NETWORK: anyone who can reach this computer can run programs on it, \
             with no password.\n\
             Pupils open http://ADDRESS:8484/, with this computer's IP address.\n\
             Press Ctrl+C to stop it.\n"
        );
        assert!(plain_greeting("127.0.0.1:80").contains("\nOnly this computer can reach it.\n"));
    }
}
