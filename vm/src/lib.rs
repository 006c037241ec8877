//! Runs verified quadruples.
//!
//! The VM is a library: input, output and Doggy's world are passed in, and an error comes back as
//! a value. It knows no dialect, and never prints or exits by itself.
// The bytecode records some things only for the native engine.
#![cfg_attr(not(feature = "native"), allow(dead_code))]

mod bytecode;
mod clock;
mod error;
mod fault;
mod interpreter;
mod limits;
mod load;
mod machine;
mod matrix;
#[cfg_attr(not(feature = "native"), path = "no_native.rs")]
mod native;
mod observer;
mod runtime;
mod world;

pub use clock::Clock;
pub use error::{ErrorKind, Location, RuntimeError};
pub use limits::{Limits, MAX_CALL_DEPTH};
pub use machine::{Engine, HAS_NATIVE_ENGINE, Host, Options, Outcome, run};
pub use observer::{Observer, Value, View};
pub use world::{Cell, Direction, Moment, Obstacle, Position, Walk, World, WorldError};

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
