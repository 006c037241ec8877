//! Doggy's world: reading it from a file, and showing what a run did to it.
//!
//! ```
//! use polyc::{Compiler, Source, Start, vm, world};
//!
//! let maze = world::parse(&Source::new("a.world", "+---+---+\n| >     |\n+---+---+\n"))?;
//! let compiled = Compiler::new().compile(&Source::new("a.ap", "main: move();"), None)?;
//! let run = compiled.run(&Start::new("", maze.clone()), &vm::Options::default());
//! let summary = world::summary(&run.outcome.world);
//! assert_eq!(summary.to_string(), "Doggy took 1 step and collected 0 bones.");
//! assert!(world::picture(&maze, &run.outcome).starts_with("<svg"));
//! # Ok::<(), polyc::Failure>(())
//! ```

mod film;
mod picture;
mod read;

pub use picture::{picture, summary};
pub(crate) use read::MAX_WORLD_BYTES;
pub use read::{parse, read};
