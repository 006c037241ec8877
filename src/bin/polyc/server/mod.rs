//! `polyc serve`: the playground's server. It reads its configuration once, at the start, and after
//! that touches no file.
//!
//! A request passes through `connections`, `guard` and one of the `routes`. The route hands its work
//! to the `scheduler`, and the work calls the library and puts the result into a typed reply.

mod assets;
mod command;
mod connections;
mod examples;
mod guard;
mod locale;
mod playground;
mod refusal;
mod routes;
mod scheduler;
#[cfg(test)]
mod typescript;
mod wire;

pub(crate) use command::{Arguments, execute};
