//! Recognises slips that pupils bring from other languages. The slips themselves are data:
//! `habits.toml` here and beside each grammar, and `habits` in `dialects.toml`.

use regex_lite::Regex;
use serde::Deserialize;

use super::characters;
use crate::diagnostic::Diagnostics;
use crate::language::Language;
use crate::rules::Meaning;
use crate::suggest::Guess;
use crate::{ByteSpan, Code, Diagnostic};

/// How many bytes of a line, each way, a pattern can see. It keeps huge lines cheap.
const WINDOW: usize = 200;
/// How much of the start of a file the `file` pattern sees.
const FILE_WINDOW: usize = 8 << 10;

/// One slip. `docs/configuration.md` explains the keys.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Habit {
    code: Option<String>,
    at: Option<String>,
    after: Option<String>,
    file: Option<String>,
    expects: Option<String>,
    foreign: bool,
    message: Option<String>,
    help: String,
}

#[derive(Default, Deserialize)]
struct HabitFile {
    habit: Vec<Habit>,
}

/// Where an error is, and what the grammar wanted there.
struct Site<'a> {
    language: &'a Language,
    source: &'a str,
    span: ByteSpan,
    /// Where the token before it ends. Comments may lie in between.
    previous_end: usize,
    expected: &'a [String],
}

struct Advice {
    span: ByteSpan,
    message: Option<String>,
    help: String,
}

/// Where the habits of one language are.
#[derive(Clone, Copy)]
pub(crate) struct Habits<'a> {
    configured: &'a [Habit],
    built_in: &'static str,
}

impl<'a> Habits<'a> {
    pub(crate) fn new(configured: &'a [Habit], built_in: &'static str) -> Self {
        Self { configured, built_in }
    }
}

/// The dialect's habits for one code, the most particular first.
fn habits_for(habits: Habits<'_>, code: Code) -> Vec<Habit> {
    let read = |text| toml::from_str::<HabitFile>(text).unwrap_or_default().habit;
    let all =
        [habits.configured.to_vec(), read(habits.built_in), read(include_str!("habits.toml"))]
            .concat();
    all.into_iter()
        .filter(|habit| habit.code.as_deref().unwrap_or("syntax") == code.name())
        .collect()
}

/// The syntax error for `found`, if a habit explains it.
pub(super) fn for_syntax(
    language: &Language,
    habits: Habits<'_>,
    source: &str,
    (previous_end, found): (usize, ByteSpan),
    expected: &[String],
) -> Option<Diagnostic> {
    let site = Site { language, source, span: found, previous_end, expected };
    let advice = habits_for(habits, Code::Syntax).iter().find_map(|habit| habit.advise(&site))?;
    let message = advice.message.unwrap_or_else(|| {
        format!("{} cannot come here", crate::quote(&source[advice.span.range()]))
    });
    Some(Diagnostic::error(Code::Syntax, message).at(advice.span).help(advice.help))
}

/// Adds help to the checker's diagnostics.
pub(crate) fn add_help(
    language: &Language,
    habits: Habits<'_>,
    source: &str,
    diagnostics: Diagnostics,
) -> Vec<Diagnostic> {
    let mut findings = diagnostics.finish();
    for crate::diagnostic::Finding { diagnostic, guess } in &mut findings {
        if diagnostic.code == Code::Syntax {
            continue;
        }
        let Some(span) = diagnostic.span() else { continue };
        if matches!(diagnostic.code, Code::UndefinedVariable | Code::UndefinedFunction) {
            if let Some(help) = characters::in_name(&source[span.range()]) {
                diagnostic.append_help(help.into());
            }
            // A second label means that the name does exist, and the checker has said where.
            if diagnostic.labels.len() > 1 {
                continue;
            }
        }
        let guess = guess.take();
        let site = Site { language, source, span, previous_end: span.start(), expected: &[] };
        let advice = habits_for(habits, diagnostic.code).iter().find_map(|habit| {
            let advice = habit.advise(&site)?;
            let is_outdone = guess.as_ref().is_some_and(|guess| habit.gives_way_to(guess, &site));
            (!is_outdone).then_some(advice)
        });
        if let Some(guess) = guess {
            // A keyword is a far-fetched guess, so any habit replaces it.
            let is_replaced = advice.is_some() && matches!(guess, Guess::Keyword(_));
            if !is_replaced {
                diagnostic.prepend_help(guess.help());
            }
        }
        if let Some(advice) = advice {
            diagnostic.prepend_help(advice.help.into());
            if let Some(message) = advice.message {
                diagnostic.reword(message.into());
            }
        }
    }
    findings.into_iter().map(|finding| finding.diagnostic).collect()
}

impl Habit {
    /// What is wrong with the habit as written, if anything.
    pub(crate) fn fault(&self) -> Option<String> {
        let mut patterns = [&self.at, &self.after, &self.file].into_iter().flatten();
        let bad_code = self.code.as_deref().filter(|code| Code::from_name(code).is_none());
        (patterns
            .find_map(|pattern| Regex::new(pattern).err())
            .map(|error| format!("a pattern of this habit is faulty: {error}")))
        .or_else(|| bad_code.map(|code| format!("there is no error code {}", crate::quote(code))))
        .or_else(|| self.help.is_empty().then(|| "this habit needs a `help`".to_owned()))
    }

    /// Whether the checker's guess is more specific than this habit, which fits the site.
    ///
    /// It is if the habit would fit with another name in that place too. "Declare it first" fits
    /// `total = 1` as well as `totla = 1`, so it cannot be about the slip that turned one into the
    /// other. "To print, write `output`" fits `print(1)` and not `point(1)`, so it stays.
    fn gives_way_to(&self, guess: &Guess, site: &Site<'_>) -> bool {
        let other_name = match guess {
            Guess::Name(similar) => similar,
            Guess::Call(_) => "anything",
            Guess::Keyword(_) => return false,
        };
        let start = site.span.start();
        let source = [&site.source[..start], other_name, &site.source[site.span.end()..]].concat();
        let span = ByteSpan::new(start, start + other_name.len());
        self.advise(&Site { source: &source, span, ..*site }).is_some()
    }

    fn advise(&self, site: &Site<'_>) -> Option<Advice> {
        if self.expects.as_ref().is_some_and(|wanted| {
            !site.expected.iter().any(|choice| choice.trim_matches('`') == wanted)
        }) {
            return None;
        }
        let span = self.locate(site)?;
        let found = &site.source[span.range()];
        let is_native = || site.language.grammar().literals().any(|literal| literal == found);
        let start_of_file = &site.source[..site.source.floor_char_boundary(FILE_WINDOW)];
        if self.foreign && is_native()
            || !self
                .file
                .iter()
                .all(|pattern| Regex::new(pattern).is_ok_and(|file| file.is_match(start_of_file)))
        {
            return None;
        }
        let message = match &self.message {
            Some(template) => Some(fill(template, site.language, found)?),
            None => None,
        };
        Some(Advice { span, message, help: fill(&self.help, site.language, found)? })
    }

    /// What `at` matches over the error's position, or else the group in `after`.
    fn locate(&self, site: &Site<'_>) -> Option<ByteSpan> {
        let (source, offset) = (site.source, site.span.start());
        let window = source.ceil_char_boundary(offset.saturating_sub(WINDOW))
            ..source.floor_char_boundary(offset + WINDOW);
        let line_start = source[window.start..offset]
            .rfind('\n')
            .map_or(window.start, |end| window.start + end + 1);
        let line = source[line_start..window.end].split('\n').next()?;
        let shifted = |base: usize, found: regex_lite::Match<'_>| {
            ByteSpan::new(base + found.start(), base + found.end())
        };
        let candidates = match &self.at {
            Some(at) => {
                let at = Regex::new(at).ok()?;
                let around = at
                    .find_iter(line)
                    .map(|found| shifted(line_start, found))
                    .find(|span| span.range().contains(&offset));
                let from_here =
                    at.find_at(line, offset - line_start).map(|found| shifted(line_start, found));
                [around, from_here.filter(|span| span.start() == offset)]
            }
            None => [Some(site.span), None],
        };
        candidates.into_iter().flatten().find_map(|span| {
            let Some(after) = &self.after else { return Some(span) };
            let before = source.get(window.start..span.start().min(site.previous_end))?;
            let groups = Regex::new(&format!(r"(?:{after})\s*$")).ok()?.captures(before)?;
            Some(groups.get(1).map_or(span, |group| shifted(window.start, group)))
        })
    }
}

/// Fills in `{found}`, `{language}` and spellings such as `{not-equal}`. Gives `None` if the
/// language lacks one, because then the advice is not for it.
fn fill(template: &str, language: &Language, found: &str) -> Option<String> {
    let (mut text, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('{') {
        text += before;
        let is_key = |key: &str| {
            !key.is_empty()
                && key.chars().all(|letter| letter.is_ascii_alphabetic() || "-_".contains(letter))
        };
        let (filled, remaining) = match after.split_once('}').filter(|(key, _)| is_key(key)) {
            Some(("found", remaining)) => (found, remaining),
            Some(("language", remaining)) => (language.title(), remaining),
            Some((key, remaining)) => (spelling(language, key)?, remaining),
            None => ("{", after),
        };
        text += filled;
        rest = remaining;
    }
    Some(text + rest)
}

fn spelling<'a>(language: &'a Language, key: &str) -> Option<&'a str> {
    if key == "print" {
        language.print_word()
    } else if let Some(meaning) = Meaning::from_name(key) {
        language.operator_for(meaning)
    } else {
        language.grammar().openings(key).first().copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frontend::Frontend;
    use crate::languages::AnyFrontend;

    #[test]
    fn every_built_in_habit_is_well_formed() {
        let own = AnyFrontend::BUILT_IN.map(|(_, frontend)| frontend.habits());
        for text in own.into_iter().chain([include_str!("habits.toml")]) {
            for habit in toml::from_str::<HabitFile>(text).unwrap().habit {
                assert_eq!(habit.fault(), None, "{habit:?}");
            }
        }
    }
}
