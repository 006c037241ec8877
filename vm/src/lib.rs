//! Runs verified quadruples.
//!
//! The VM is a library: input, output and Doggy's world are passed in, and an error comes back as
//! a value. It knows no dialect, and never prints or exits by itself.
//!
//! ```
//! use polyc_vm::{Host, Options, Trap};
//!
//! let text = "qir 1
//!     main
//!         READ -> %1:int
//!         PRINTLN %1
//!         QUOT 100, %1 -> %2:int
//!         ENDFUNC";
//! let program = polyc_ir::text::parse(text)?.program;
//! let mut input = "0".as_bytes();
//! let mut output = Vec::new();
//! let outcome = polyc_vm::run(&program, Host::new(&mut input, &mut output), &Options::default());
//!
//! assert_eq!(output, b"0\n");
//! let error = outcome.error.expect("it divides by zero");
//! assert_eq!(error.trap(), Some(Trap::DivisionByZero));
//! assert_eq!(error.to_string(), "cannot divide 100 by zero");
//! # Ok::<(), polyc_ir::text::ParseError>(())
//! ```
//!
//! To read the code, start at `run.rs`. It has `load` turn the quadruples into `bytecode`, which
//! an `engine` then runs on the state in `runtime`.
// The bytecode records some things only for the native engine.
#![cfg_attr(not(feature = "native"), allow(dead_code))]

mod bytecode;
mod clock;
mod engine;
mod error;
mod fault;
mod limits;
mod load;
mod location;
mod matrix;
mod meter;
mod observer;
mod run;
mod runtime;
mod usage;
mod world;

pub use clock::Clock;
pub use engine::{Engine, HAS_NATIVE_ENGINE};
pub use error::{ErrorKind, RuntimeError, Trap, wanted_input};
pub use limits::{Limits, MAX_CALL_DEPTH};
pub use location::Location;
pub use observer::{Observer, Value, View};
pub use run::{Host, Options, Outcome, run};
pub use world::{Cell, Direction, Moment, Obstacle, Position, Walk, World, WorldError};

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
