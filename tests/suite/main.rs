//! The end-to-end tests, in one binary so that they link once.

mod cases;
mod cli;
mod docs;
mod examples;
mod files;
mod limits;
mod messages;
mod mutations;
mod support;
