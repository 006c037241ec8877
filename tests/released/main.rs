//! A user's crate, written against polyc 0.1.0. It must go on compiling and passing as it is.
//!
//! It names every public item of that release, with its type, and matches each enum that was
//! released as exhaustive without a `_` arm. So never edit it to make it pass.
#![allow(deprecated)]

mod dialects;
mod ir;
mod library;
mod vm;

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only if the type has these traits, which users may rely on too.
fn is_shareable<T: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>() {}
