//! The end-to-end tests, in one binary so that they link once.

mod advice;
mod analysis;
mod bundled_habits;
mod bundled_tools;
mod cases;
mod catalogues;
mod circuits;
mod classroom;
mod cli;
mod configuration;
mod docs;
mod engines;
mod examples;
#[cfg(debug_assertions)]
mod faults;
mod files;
mod generator;
mod grammars;
mod input;
mod layers;
mod limits;
mod locales;
mod marking;
mod messages;
mod mutations;
mod new_language;
mod passes;
mod predictions;
mod quadruples;
mod references;
mod repairs;
mod seeds;
mod support;
mod vocabulary;
mod warnings;
mod worlds;
