//! Picks the most specific explanation of a syntax error.

use super::characters;
use super::habits::{self, Habits};
use super::trace::{Expected, Failure, Trace, trace};
use crate::grammar::Kind;
use crate::grammar::{Cause, Grammar, Stop};
use crate::language::Language;
use crate::syntax::too_deep;
use crate::{ByteSpan, Code, Diagnostic, closest, quote};

/// Trying a repair traces the whole text again, which is only worth the wait up to this size.
const LARGEST_REPAIRED: usize = 256 << 10;

/// Explains why the dialect's frontend refused `source`.
pub(crate) fn syntax_error(language: &Language, habits: Habits<'_>, source: &str) -> Diagnostic {
    let grammar = language.grammar();
    match trace(grammar, source) {
        Trace::Fails(failure) => {
            let found = token_at(grammar, source, failure.offset);
            Explainer { language, habits, grammar, source, failure, found }.explain()
        }
        Trace::Stopped(stop) => limit_error(language, source, &stop),
        // Pest refuses a text that follows the grammar only for lack of stack, and in a compiled-in
        // grammar only nesting uses stack. A grammar loaded at run time never gets here.
        Trace::Matches => too_deep(ByteSpan::default()),
    }
}

/// Explains a parse that met one of the parser's limits.
fn limit_error(language: &Language, source: &str, stop: &Stop) -> Diagnostic {
    let grammar = language.grammar();
    let span = token_at(grammar, source, stop.offset);
    let title = language.title();
    let (code, message, help) = match stop.cause {
        Cause::Nesting => return too_deep(span),
        Cause::Recursion(rule) => (
            Code::TooLarge,
            format!(
                "this is too long for the rule {} in the grammar of {title}",
                quote(&grammar.rules[rule].name)
            ),
            "the rule calls itself too often; if it reads a list, `item*` can have any length",
        ),
        Cause::EndlessRecursion(rule) => (
            Code::BadConfig,
            format!(
                "the rule {} in the grammar of {title} calls itself without end",
                quote(&grammar.rules[rule].name)
            ),
            "a `!{ … }` rule looks for blanks, so `WHITESPACE` and `COMMENT` cannot start with one",
        ),
        Cause::Backtracking => (
            Code::BadConfig,
            format!("the grammar of {title} backtracks too much"),
            "two choices that start alike try that start twice; write `a ~ (b | c)`, not `a ~ b | a ~ c`",
        ),
        Cause::GrammarSize => (
            Code::BadConfig,
            format!("the grammar of {title} takes too many steps to read this"),
            "look for very long lists of choices, large counts such as `a{500}`, and choices that start alike",
        ),
    };
    Diagnostic::error(code, message).label(span, "stopped here").help(help)
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// What a reader would call the token at `offset`.
fn token_at(grammar: &Grammar, source: &str, offset: usize) -> ByteSpan {
    let rest = &source[offset..];
    let word = rest.find(|next| !is_word_character(next)).unwrap_or(rest.len());
    let literal = [Kind::Text, Kind::Character, Kind::Float]
        .into_iter()
        .find_map(|kind| grammar.match_rule(kind.name(), source, offset));
    let symbol = grammar.literals().filter(|literal| rest.starts_with(literal)).map(str::len).max();
    let length = if word > 0 { word } else { symbol.unwrap_or(0).max(rest.ceil_char_boundary(1)) };
    ByteSpan::new(offset, literal.unwrap_or(offset + length))
}

fn error(message: String) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message)
}

struct Explainer<'a> {
    language: &'a Language,
    habits: Habits<'a>,
    grammar: &'a Grammar,
    source: &'a str,
    failure: Failure<'a>,
    /// The token that the grammar could not take; empty at the end of the file.
    found: ByteSpan,
}

impl<'a> Explainer<'a> {
    fn explain(&self) -> Diagnostic {
        (self.nothing_there())
            .or_else(|| characters::explain(self.language, self.source, self.found.start()))
            .or_else(|| self.unclosed_comment())
            .or_else(|| self.unclosed_text())
            .or_else(|| self.missing_bracket())
            .or_else(|| self.habit())
            .or_else(|| self.stray_character())
            .or_else(|| self.misspelt_keyword())
            .or_else(|| self.reserved_word())
            .or_else(|| self.missing_token())
            .unwrap_or_else(|| self.unexpected())
    }

    fn text(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    fn is_at_end(&self) -> bool {
        self.found.start() == self.source.len()
    }

    fn is_on_a_later_line(&self) -> bool {
        self.failure
            .previous
            .is_some_and(|previous| self.source[previous.end()..self.found.start()].contains('\n'))
    }

    fn after_previous(&self) -> ByteSpan {
        let end = self.failure.previous.map_or(0, ByteSpan::end);
        ByteSpan::new(end, end)
    }

    fn nothing_there(&self) -> Option<Diagnostic> {
        let what = if self.source.trim().is_empty() { "is empty" } else { "has only comments" };
        (self.is_at_end() && self.failure.previous.is_none()).then(|| {
            let expected = format!(
                "a program in {} starts with {}",
                self.language.title(),
                self.failure.summary(self.grammar)
            );
            error(format!("the file {what}")).at(ByteSpan::default()).help(expected)
        })
    }

    /// The opening of a `rule` that starts at `offset` and never ends.
    fn unclosed(&self, rule: &str, offset: usize) -> Option<ByteSpan> {
        let opening = self
            .grammar
            .openings(rule)
            .into_iter()
            .find(|opening| self.source[offset..].starts_with(opening))?;
        let is_closed = self.grammar.match_rule(rule, self.source, offset).is_some();
        (!is_closed).then(|| ByteSpan::new(offset, offset + opening.len()))
    }

    fn unclosed_comment(&self) -> Option<Diagnostic> {
        // The `/` of `/*` may have been taken for an operator.
        let starts = [self.failure.previous, Some(self.found)].into_iter().flatten();
        let opening =
            starts.into_iter().find_map(|token| self.unclosed("COMMENT", token.start()))?;
        let diagnostic = error("this comment never ends".into()).label(opening, "it starts here");
        Some(
            diagnostic.maybe_help(
                self.grammar
                    .closing("COMMENT")
                    .map(|closing| format!("end it with {}", quote(closing))),
            ),
        )
    }

    fn unclosed_text(&self) -> Option<Diagnostic> {
        let opening = [Kind::Text, Kind::Character]
            .into_iter()
            .find_map(|kind| self.unclosed(kind.name(), self.found.start()))?;
        let closing = match self.text(opening) {
            "“" => "”",
            "‘" => "’",
            straight => straight,
        };
        let diagnostic =
            error("this text has no closing quote".into()).label(opening, "it starts here");
        Some(diagnostic.help(format!("end it with {} on the same line", quote(closing))))
    }

    fn stray_character(&self) -> Option<Diagnostic> {
        let first = self.text(self.found).chars().next()?;
        let is_known = first.is_alphanumeric()
            || self.grammar.literals().any(|literal| literal.starts_with(first));
        (!is_known).then(|| {
            let message = format!(
                "{} means nothing here in {}",
                quote(self.text(self.found)),
                self.language.title()
            );
            error(message)
                .label(self.found, format!("expected {}", self.failure.summary(self.grammar)))
        })
    }

    /// How far into the original text the grammar gets once `span` is replaced.
    fn reach_with(&self, span: ByteSpan, replacement: &str) -> usize {
        if self.source.len() > LARGEST_REPAIRED {
            return 0;
        }
        let repaired =
            [&self.source[..span.start()], replacement, &self.source[span.end()..]].concat();
        match trace(self.grammar, &repaired) {
            Trace::Fails(failure) => {
                (failure.offset + span.range().len()).saturating_sub(replacement.len())
            }
            Trace::Matches => usize::MAX,
            Trace::Stopped(_) => 0,
        }
    }

    /// A misspelt keyword reads as a name, so the grammar may fail only some tokens later. A guess
    /// counts only if the grammar gets further with it.
    fn misspelt_keyword(&self) -> Option<Diagnostic> {
        const LOOK_BACK: usize = 300;
        let previous = self.failure.previous.unwrap_or(self.found);
        let window = self.source.ceil_char_boundary(previous.start().saturating_sub(LOOK_BACK));
        let line_start =
            self.source[window..previous.start()].rfind('\n').map_or(window, |end| window + end);
        let stretch = &self.source[line_start..self.found.end()];
        let words = stretch.split(|next| !is_word_character(next)).filter(|word| !word.is_empty());
        let guesses = words
            .filter(|&word| self.grammar.keywords().all(|keyword| keyword != word))
            .filter_map(|word| {
                let start = word.as_ptr() as usize - self.source.as_ptr() as usize;
                let keyword = closest(word, self.failure.spellings(self.grammar))
                    .filter(|_| start == self.found.start());
                Some((
                    ByteSpan::new(start, start + word.len()),
                    keyword.or_else(|| closest(word, self.grammar.keywords()))?,
                ))
            });
        let best_insertion = self.insertions().map(|(reach, _)| reach).max().unwrap_or(0);
        let (span, keyword) = guesses.rev().take(4).find(|&(span, keyword)| {
            let reach = self.reach_with(span, keyword);
            reach > self.found.start() && reach >= best_insertion
        })?;
        let message =
            format!("{} is not a word of {}", quote(self.text(span)), self.language.title());
        let case = keyword
            .eq_ignore_ascii_case(self.text(span))
            .then(|| "capital and small letters are different".to_owned());
        Some(error(message).at(span).suggest(Some(keyword)).maybe_help(case))
    }

    fn reserved_word(&self) -> Option<Diagnostic> {
        let is_keyword =
            |span: &ByteSpan| self.grammar.keywords().any(|keyword| keyword == self.text(*span));
        let wants_name = self.failure.expects(|kind| matches!(kind, Kind::Name | Kind::Place))
            && !self.failure.expects(|kind| kind.is_statement() || kind == Kind::Group);
        let stands_for_name = |word: &ByteSpan| {
            let rest = self.source[word.end()..].trim_start();
            let is_assigned = rest.starts_with('=') && !rest.starts_with("==");
            (is_assigned || wants_name && *word == self.found)
                && self.reach_with(*word, "x") > self.source.len() - rest.len()
        };
        let word = [Some(self.found), self.failure.previous]
            .into_iter()
            .flatten()
            .filter(is_keyword)
            .find(stands_for_name)?;
        let message = format!(
            "{} is a word of {}, so it cannot be a name",
            quote(self.text(word)),
            self.language.title()
        );
        Some(error(message).at(word).help("choose another name"))
    }

    fn habit(&self) -> Option<Diagnostic> {
        let found = if self.is_at_end() { self.after_previous() } else { self.found };
        let expected = self.failure.choices(self.grammar);
        habits::for_syntax(
            self.language,
            self.habits,
            self.source,
            (self.after_previous().end(), found),
            &expected,
        )
    }

    /// Each keyword or symbol that could have come next, with how far the grammar gets with it.
    fn insertions(&self) -> impl DoubleEndedIterator<Item = (usize, &Expected<'a>)> {
        self.failure.expected.iter().filter_map(|expected| {
            let inserted = format!(" {} ", expected.only_spelling(self.grammar)?);
            Some((self.reach_with(self.after_previous(), &inserted), expected))
        })
    }

    /// A bracket that mends the whole line is a surer guess than any habit.
    fn missing_bracket(&self) -> Option<Diagnostic> {
        let line_end = self.source[self.found.start()..]
            .find('\n')
            .map_or(self.source.len(), |end| self.found.start() + end);
        let is_bracket = |expected: &Expected<'a>| {
            matches!(expected.only_spelling(self.grammar), Some(")" | "]"))
        };
        let mends =
            self.insertions().any(|(reach, expected)| is_bracket(expected) && reach > line_end);
        if mends { self.missing_token() } else { None }
    }

    fn missing_token(&self) -> Option<Diagnostic> {
        let is_certain = |expected: &Expected<'a>| {
            let ends_something =
                expected.closes.is_some() || expected.only_spelling(self.grammar) == Some(";");
            let is_inline = expected
                .only_spelling(self.grammar)
                .is_some_and(|spelling| [";", ")", "]"].contains(&spelling));
            ends_something && self.is_at_end()
                || is_inline && (self.is_on_a_later_line() || self.source.len() > LARGEST_REPAIRED)
        };
        let helps = |&(reach, expected): &(usize, &Expected<'a>)| {
            reach > self.found.start() || is_certain(expected)
        };
        let (_, expected) = self
            .insertions()
            .filter(helps)
            .max_by_key(|&(reach, expected)| (reach, is_certain(expected)))?;
        let spelling = expected.only_spelling(self.grammar)?;
        // Where any type would do, naming the one keyword among the choices would be a guess.
        if spelling.starts_with(is_word_character)
            && self.failure.expects(|kind| kind == Kind::TypeName)
            && expected.closes.is_none()
        {
            return None;
        }
        let belongs_ahead = spelling.starts_with(is_word_character)
            && expected.closes.is_none()
            && !self.is_at_end();
        let diagnostic = error(format!("{} is missing", quote(spelling)));
        let diagnostic = match self.failure.previous {
            Some(_)
                if !belongs_ahead || !self.is_on_a_later_line() || self.text(self.found) == "{" =>
            {
                diagnostic.label(self.after_previous(), format!("add {} here", quote(spelling)))
            }
            _ => diagnostic.label(self.found, format!("add {} before this", quote(spelling))),
        };
        Some(self.with_opening(diagnostic, expected))
    }

    fn with_opening(&self, diagnostic: Diagnostic, expected: &Expected<'a>) -> Diagnostic {
        match (expected.closes, self.failure.misaligned) {
            (Some(opening), Some((suspect, closing))) if self.text(opening) == "{" => diagnostic
                .label(suspect, "this `{` may be the one left open")
                .label(closing, "because this `}` closes it, and stands further left"),
            (Some(opening), _) => diagnostic
                .label(opening, format!("this {} is still open", quote(self.text(opening)))),
            (None, _) => diagnostic,
        }
    }

    fn unexpected(&self) -> Diagnostic {
        let (expected, found) = (self.failure.summary(self.grammar), self.text(self.found));
        if self.is_at_end() {
            return error("the program stops too early".into())
                .label(self.after_previous(), format!("expected {expected} after this"));
        }
        let diagnostic = error(format!("{} cannot come here", quote(found)))
            .label(self.found, format!("expected {expected}"));
        let open = self.failure.expected.iter().find(|expected| expected.closes.is_some());
        let is_within_line =
            |open: &Expected<'a>| matches!(open.only_spelling(self.grammar), Some(")" | "]"));
        match (found, open) {
            _ if self.failure.expects(|kind| matches!(kind, Kind::Expression | Kind::Group)) => {
                diagnostic
            }
            (")" | "]" | "}", Some(open)) if is_within_line(open) => {
                self.with_opening(diagnostic, open)
            }
            (")" | "]" | "}", _)
                if self.failure.expects(Kind::is_statement)
                    || expected.contains("the end")
                    || expected.contains("`;`") =>
            {
                diagnostic.help(format!("nothing is open for this `{found}` to close"))
            }
            (_, Some(open)) if self.grammar.keywords().any(|keyword| keyword == found) => {
                self.with_opening(diagnostic, open)
            }
            _ => diagnostic,
        }
    }
}
