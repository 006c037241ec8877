//! Recognises slips that pupils bring from other languages, such as `!=` where A+ has `<>`.
//!
//! The slips themselves are data: `habits.toml` here and beside each grammar, and `habits` in
//! `dialects.toml`. Their texts are shown as they are written there, unless they have a translation.

mod habit;
mod template;
#[cfg(test)]
mod tests;
mod translation;

use serde::Deserialize;

pub(crate) use habit::{Advice, Habit, Site};

/// The habits that every language has.
const SHARED: &str = include_str!("habits.toml");

/// Where the habits of one language are. They are read only after an error.
#[derive(Clone, Copy)]
pub(crate) struct Habits<'a> {
    /// Those from `dialects.toml`.
    configured: &'a [Habit],
    /// The frontend's own, as TOML.
    built_in: &'static str,
}

#[derive(Default, Deserialize)]
struct HabitFile {
    habit: Vec<Habit>,
}

impl<'a> Habits<'a> {
    pub(crate) fn new(configured: &'a [Habit], built_in: &'static str) -> Self {
        Self { configured, built_in }
    }

    /// All of them, the most particular first.
    pub(crate) fn load(self) -> Vec<Habit> {
        let mut habits = self.configured.to_vec();
        for text in [self.built_in, SHARED] {
            // A test reads every built-in file, so only an empty text fails here.
            let file: HabitFile = toml::from_str(text).unwrap_or_default();
            habits.extend(file.habit);
        }
        habits
    }
}
