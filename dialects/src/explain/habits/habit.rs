//! One habit, and whether it fits an error.

use polyc_messages::{Argument, Message, message};
use regex_lite::Regex;
use serde::Deserialize;

use super::template;
use super::translation::Translations;
use crate::explain::expectation::Expectation;
use crate::explain::lines::lines_of;
use crate::language::Language;
use crate::{ByteSpan, Code, Edit};

/// How many bytes, each way from the error, a pattern can see. It keeps huge lines cheap.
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
    replace: Option<String>,
    fix: Option<String>,
    foreign: bool,
    message: Option<String>,
    help: String,
    translations: Translations,
}

/// Where an error is, and what the grammar wanted there.
pub(crate) struct Site<'a> {
    pub(crate) language: &'a Language,
    pub(crate) source: &'a str,
    pub(crate) code: Code,
    pub(crate) span: ByteSpan,
    /// Where the token before it ends. Comments may lie in between.
    pub(crate) previous_end: usize,
    pub(crate) expectations: &'a [Expectation<'a>],
}

/// What a habit has to say about an error that it fits.
pub(crate) struct Advice {
    /// A repair, which has not been tried yet.
    pub(crate) fix: Option<Edit>,
    /// Whether the habit has judged the file as a whole.
    pub(crate) is_about_file: bool,
    pub(crate) span: ByteSpan,
    /// A message to replace polyc's own.
    pub(crate) message: Option<Message>,
    pub(crate) help: Message,
}

impl Habit {
    /// Says what is wrong with the habit as written, if anything.
    pub(crate) fn validate(&self) -> Result<(), Message> {
        for pattern in [&self.at, &self.after, &self.file, &self.replace].into_iter().flatten() {
            if let Err(error) = Regex::new(pattern) {
                return Err(message!("habit-bad-pattern", reason = error.to_string()));
            }
        }
        if let Some(name) = &self.code
            && Code::from_name(name).is_none()
        {
            return Err(message!("habit-unknown-code", code = Argument::code(name)));
        }
        if self.help.is_empty() {
            return Err(message!("habit-needs-help"));
        }
        Ok(())
    }

    /// The habit's advice, if all its conditions hold.
    pub(crate) fn advise(&self, site: &Site<'_>) -> Option<Advice> {
        if self.code() != Some(site.code) || !self.fits_expectations(site) {
            return None;
        }
        let span = self.locate(site)?;
        let found = &site.source[span.range()];
        if self.foreign && site.language.grammar().literals().any(|own| own == found) {
            return None;
        }
        if !self.fits_file(site.source) {
            return None;
        }
        let fill = |original: &str, translation: Option<&str>| {
            // The original alone decides whether the habit fits, so that every locale gets the
            // same advice.
            let filled = template::fill(original, site.language, found)?;
            let translated =
                translation.and_then(|text| template::fill(text, site.language, found));
            Some(translated.unwrap_or(filled))
        };
        let message = match &self.message {
            Some(text) => Some(fill(text, self.translations.of_message(text))?),
            None => None,
        };
        let help = fill(&self.help, self.translations.of_help(&self.help))?;
        let fix = self.fix(site, span);
        Some(Advice { fix, is_about_file: self.file.is_some(), span, message, help })
    }

    fn fix(&self, site: &Site<'_>, slip: ByteSpan) -> Option<Edit> {
        let text =
            template::fill_text(self.fix.as_ref()?, site.language, &site.source[slip.range()])?;
        let Some(pattern) = &self.replace else { return Some(Edit::replace(slip, text)) };
        let line = lines_of(site.source, ByteSpan::new(slip.start(), slip.start()));
        let start = line.start().max(site.window().start());
        let stretch = site.source.get(start..line.end().min(site.window().end()))?;
        for groups in Regex::new(pattern).ok()?.captures_iter(stretch) {
            let span = span_of(groups.get(0)?, start);
            if span.range().contains(&slip.start()) {
                let mut expanded = String::new();
                groups.expand(&text, &mut expanded);
                return Some(Edit::replace(span, expanded));
            }
        }
        None
    }

    fn code(&self) -> Option<Code> {
        match &self.code {
            Some(name) => Code::from_name(name),
            None => Some(Code::Syntax),
        }
    }

    fn fits_expectations(&self, site: &Site<'_>) -> bool {
        let Some(key) = &self.expects else { return true };
        site.expectations.iter().any(|expectation| expectation.is_meant_by(key))
    }

    fn fits_file(&self, source: &str) -> bool {
        let Some(pattern) = &self.file else { return true };
        let start_of_file = &source[..source.floor_char_boundary(FILE_WINDOW)];
        Regex::new(pattern).is_ok_and(|pattern| pattern.is_match(start_of_file))
    }

    /// Where the slip is, if `at` and `after` both match.
    fn locate(&self, site: &Site<'_>) -> Option<ByteSpan> {
        let candidates = match &self.at {
            Some(pattern) => site.matches_over_error(&Regex::new(pattern).ok()?),
            None => vec![site.span],
        };
        match &self.after {
            Some(pattern) => {
                candidates.into_iter().find_map(|span| site.match_before(pattern, span))
            }
            None => candidates.first().copied(),
        }
    }
}

impl Site<'_> {
    /// The stretch of the text that a pattern may see.
    fn window(&self) -> ByteSpan {
        let start = self.source.ceil_char_boundary(self.span.start().saturating_sub(WINDOW));
        let end = self.source.floor_char_boundary(self.span.start() + WINDOW);
        ByteSpan::new(start, end)
    }

    /// The matches in the error's line that cover its position. One may start earlier: in `a === b`
    /// the parser takes the `==`, and fails only at the third sign.
    fn matches_over_error(&self, pattern: &Regex) -> Vec<ByteSpan> {
        let offset = self.span.start();
        let window = self.window();
        let line_start = match self.source[window.start()..offset].rfind('\n') {
            Some(line_break) => window.start() + line_break + 1,
            None => window.start(),
        };
        let line = self.source[line_start..window.end()].split('\n').next().unwrap_or_default();
        let column = offset - line_start;

        let mut spans = Vec::new();
        if let Some(around) = pattern.find_iter(line).find(|found| found.range().contains(&column))
        {
            spans.push(span_of(around, line_start));
        }
        // Matches never overlap, so the search above can miss one that starts at the error.
        if let Some(from_here) = pattern.find_at(line, column)
            && from_here.start() == column
        {
            spans.push(span_of(from_here, line_start));
        }
        spans
    }

    /// If the pattern matches just before `span`, gives the pattern's group, or else `span` itself.
    fn match_before(&self, pattern: &str, span: ByteSpan) -> Option<ByteSpan> {
        let start = self.window().start();
        let before = self.source.get(start..span.start().min(self.previous_end))?;
        let at_the_end = Regex::new(&format!(r"(?:{pattern})\s*$")).ok()?;
        match at_the_end.captures(before)?.get(1) {
            Some(group) => Some(span_of(group, start)),
            None => Some(span),
        }
    }
}

/// The span of a match in a stretch of the text that begins at `base`.
fn span_of(found: regex_lite::Match<'_>, base: usize) -> ByteSpan {
    ByteSpan::new(base + found.start(), base + found.end())
}
