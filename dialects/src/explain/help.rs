//! Completes the help of the checker's diagnostics, from its own guesses and from the habits.

use super::characters;
use super::habits::{Advice, Habit, Habits, Site};
use crate::diagnostic::{Diagnostics, Finding};
use crate::language::Language;
use crate::suggest::Guess;
use crate::{ByteSpan, Code, Diagnostic, Edit};

/// The finished diagnostics, in the order of the text. The fixes that this adds have not been tried.
pub(crate) fn add_help(
    language: &Language,
    habits: Habits<'_>,
    source: &str,
    diagnostics: Diagnostics,
) -> Vec<Diagnostic> {
    // A correct program should not wait for the habits to be read.
    let mut loaded = None;
    let mut finished = Vec::new();
    for Finding { mut diagnostic, guess } in diagnostics.finish() {
        // A syntax error has been through the habits already.
        if diagnostic.code != Code::Syntax
            && let Some(span) = diagnostic.span()
        {
            let site = Site {
                language,
                source,
                code: diagnostic.code,
                span,
                previous_end: span.start(),
                expectations: &[],
            };
            let habits = loaded.get_or_insert_with(|| habits.load());
            complete(&mut diagnostic, guess.as_ref(), habits, &site);
        }
        finished.push(diagnostic);
    }
    finished
}

fn complete(diagnostic: &mut Diagnostic, guess: Option<&Guess>, habits: &[Habit], site: &Site<'_>) {
    if matches!(diagnostic.code, Code::UndefinedVariable | Code::UndefinedFunction) {
        let name = &site.source[site.span.range()];
        if let Some(help) = characters::help_for_name(site.language, name) {
            diagnostic.append_help(help);
        }
        // A second label means that the name does exist, and the checker has said where.
        if diagnostic.labels.len() > 1 {
            return;
        }
    }
    let advice = best_advice(habits, guess, site);
    if let Some(guess) = guess {
        // A keyword is a far-fetched guess, so any habit replaces it.
        let is_replaced = advice.is_some() && matches!(guess, Guess::Keyword(_));
        if !is_replaced {
            diagnostic.prepend_help(guess.help());
            diagnostic.set_fix([Edit::replace(site.span, guess.spelling())]);
        }
    }
    if let Some(advice) = advice {
        diagnostic.prepend_help(advice.help);
        if let Some(edit) = advice.fix {
            diagnostic.set_fix([edit]);
        }
        if let Some(message) = advice.message {
            diagnostic.reword(message);
        }
    }
}

/// The advice of the first habit that fits, and that the checker's guess does not outdo.
fn best_advice(habits: &[Habit], guess: Option<&Guess>, site: &Site<'_>) -> Option<Advice> {
    for habit in habits {
        let Some(advice) = habit.advise(site) else { continue };
        if !guess.is_some_and(|guess| is_more_specific(guess, habit, site)) {
            return Some(advice);
        }
    }
    None
}

/// Whether the checker's guess is more specific than a habit that fits the site.
///
/// It is if the habit would fit with another name in that place too. "Declare it first" fits
/// `total = 1` as well as `totla = 1`, so it cannot be about the slip that turned one into the
/// other. "To print, write `output`" fits `print(1)` and not `point(1)`, so it stays.
fn is_more_specific(guess: &Guess, habit: &Habit, site: &Site<'_>) -> bool {
    let other_name = match guess {
        Guess::Name(similar) => similar,
        Guess::Call(_) => "anything",
        Guess::Keyword(_) => return false,
    };
    let mut source = site.source.to_owned();
    source.replace_range(site.span.range(), other_name);
    let start = site.span.start();
    let span = ByteSpan::new(start, start + other_name.len());
    habit.advise(&Site { source: &source, span, ..*site }).is_some()
}
