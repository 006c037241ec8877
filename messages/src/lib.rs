//! What polyc says to people. A [`Message`] is an identifier and arguments, and becomes a sentence
//! only when it is displayed. So code can ask which message it holds without reading any English.
//!
//! The sentences are written in [Fluent](https://projectfluent.org). Each crate keeps its own in
//! `src/locales/`, with a folder for each [`Locale`], and names them with [`message!`]:
//!
//! ```
//! use polyc_messages::{Argument, Catalogue, message};
//!
//! static CATALOGUE: Catalogue = Catalogue::from_text(
//!     "takes = { $name } takes { $count ->
//!         [one] 1 argument
//!        *[other] { $count } arguments
//!     }",
//! );
//!
//! fn main() {
//!     let complaint = message!("takes", name = Argument::code("max"), count = 2);
//!     assert_eq!(complaint.id(), Some("takes"));
//!     assert_eq!(complaint.to_string(), "`max` takes 2 arguments");
//! }
//! ```
//!
//! A message is a whole sentence, because another language may order and inflect its words in
//! another way. Its arguments are names, numbers, lists and noun phrases, and never parts of a
//! sentence.
#![forbid(unsafe_code)]

mod argument;
mod catalogue;
mod locale;
mod message;
mod starts_with;

pub use argument::Argument;
pub use catalogue::Catalogue;
pub use locale::Locale;
pub use message::Message;

/// The folders in here decide which locales there are.
const LOCALES: include_dir::Dir<'static> =
    include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales");

/// The words that join a list, and the operating system's errors.
static CATALOGUE: Catalogue = Catalogue::new(LOCALES);
