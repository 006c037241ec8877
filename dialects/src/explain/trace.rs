//! Watches the parser, and notes what it tried where it got furthest.
//!
//! This is the "farthest failure" heuristic for PEGs. In `print(1 + );` many choices fail, but none
//! gets beyond the `)`. So the error is there, and the tokens tried there are what was expected.

use crate::ByteSpan;
use crate::grammar::{Grammar, Kind, Observer, Pattern, Stop};

pub(super) enum Trace<'g> {
    Matches,
    Fails(Failure<'g>),
    Stopped(Stop),
}

#[derive(Default)]
pub(super) struct Failure<'g> {
    /// The furthest offset at which a token was tried and not found.
    pub(super) offset: usize,
    /// The tokens that were tried there.
    pub(super) attempts: Vec<Attempt<'g>>,
    /// The token before that offset.
    pub(super) previous: Option<ByteSpan>,
    /// The first `{` that was closed by a `}` standing further left than its own line.
    pub(super) misaligned: Option<Braces>,
}

#[derive(Clone, Copy)]
pub(super) struct Braces {
    pub(super) opening: ByteSpan,
    pub(super) closing: ByteSpan,
}

/// A token that the parser tried and did not find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Attempt<'g> {
    pub(super) token: Token<'g>,
    /// The largest construct that would have started with this token.
    pub(super) starts: Option<Kind>,
    /// The bracket or keyword that this token would have closed.
    pub(super) closes: Option<ByteSpan>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'g> {
    Literal(&'g str),
    /// The rule with this number, which reads one token, such as a name or a keyword.
    Rule(usize),
    /// The end of the text.
    End,
}

impl<'g> Attempt<'g> {
    /// The texts that would satisfy it, if it is a keyword or a symbol.
    pub(super) fn spellings(&self, grammar: &'g Grammar) -> Vec<&'g str> {
        match self.token {
            Token::Literal(text) => vec![text],
            Token::Rule(number) if grammar.rules[number].kind.is_some_and(is_free_text) => {
                Vec::new()
            }
            Token::Rule(number) => grammar.openings_of(number),
            Token::End => Vec::new(),
        }
    }

    /// Its one spelling, if it is punctuation or a keyword that starts no statement or value.
    pub(super) fn only_spelling(&self, grammar: &'g Grammar) -> Option<&'g str> {
        match self.spellings(grammar)[..] {
            [only] if self.starts.is_none() => Some(only),
            _ => None,
        }
    }
}

/// Whether the programmer makes up the text of such a token.
fn is_free_text(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Name | Size | Integer | Float | Text | Character | Word)
}

impl Failure<'_> {
    /// Whether such a construct could have started where the parse failed.
    pub(super) fn wants(&self, kind: Kind) -> bool {
        self.attempts.iter().any(|attempt| attempt.starts == Some(kind))
    }

    pub(super) fn wants_statement(&self) -> bool {
        self.attempts.iter().any(|attempt| attempt.starts.is_some_and(Kind::is_statement))
    }

    pub(super) fn wants_value(&self) -> bool {
        self.wants(Kind::Expression) || self.wants(Kind::Group)
    }
}

pub(super) fn trace<'g>(grammar: &'g Grammar, source: &str) -> Trace<'g> {
    let mut tracer = Tracer {
        grammar,
        source,
        frames: Vec::new(),
        failure: Failure::default(),
        furthest_token: None,
        second_furthest_token: None,
    };
    match grammar.observe(source, &mut tracer) {
        Ok(true) => Trace::Matches,
        Ok(false) => Trace::Fails(tracer.finish()),
        Err(stop) => Trace::Stopped(stop),
    }
}

/// A pattern in progress.
struct Frame<'g> {
    pattern: &'g Pattern,
    offset: usize,
    /// The outermost construct that starts at this offset.
    starts: Option<Kind>,
    /// The bracket or keyword that this pattern would close.
    closes: Option<ByteSpan>,
    /// How many of its parts have matched.
    matched_parts: usize,
    open: Open,
}

/// What the earlier parts of a sequence have opened.
#[derive(Clone, Copy, Default)]
struct Open {
    keyword: Option<ByteSpan>,
    bracket: Option<ByteSpan>,
}

struct Tracer<'g, 's> {
    grammar: &'g Grammar,
    source: &'s str,
    /// The patterns in progress, the innermost last.
    frames: Vec<Frame<'g>>,
    failure: Failure<'g>,
    /// Of the tokens that were found, the one that ends furthest.
    furthest_token: Option<ByteSpan>,
    /// The one before it. It is needed when a lookahead refuses the furthest token.
    second_furthest_token: Option<ByteSpan>,
}

impl<'g> Observer<'g> for Tracer<'g, '_> {
    fn enter(&mut self, pattern: &'g Pattern, offset: usize) -> bool {
        let mut frame = Frame {
            pattern,
            offset,
            starts: None,
            closes: None,
            matched_parts: 0,
            open: Open::default(),
        };
        if let Some(parent) = self.frames.last() {
            if parent.offset == offset {
                frame.starts = parent.starts;
            }
            frame.closes = self.closed_by(pattern, parent);
            if continues(parent, pattern) {
                frame.open = parent.open;
            }
        }
        if frame.starts.is_none()
            && let Pattern::Rule(number) = pattern
            && let Some(kind) = self.grammar.rules[*number].kind
            && is_worth_naming(kind)
        {
            frame.starts = Some(kind);
        }
        self.frames.push(frame);
        // A message speaks of a token as a whole, so a mismatch inside one is no expectation.
        self.token(pattern).is_none()
    }

    fn leave(&mut self, end: Option<usize>) {
        let Some(frame) = self.frames.pop() else { return };
        if let Some(token) = self.token(frame.pattern) {
            match end {
                Some(end) => self.note_found(&frame, ByteSpan::new(frame.offset, end)),
                None => self.note_missing(token, &frame),
            }
        }
        if end.is_some()
            && let Some(parent) = self.frames.last_mut()
        {
            parent.matched_parts += 1;
        }
    }
}

/// Whether a pattern carries on its parent's sequence. Pest's optimiser turns
/// `"(" ~ a ~ ")" | "(" ~ b ~ ")"` into `"(" ~ (a ~ ")" | b ~ ")")`, and the `(` is still open there.
fn continues(parent: &Frame<'_>, pattern: &Pattern) -> bool {
    match (parent.pattern, pattern) {
        (Pattern::Sequence(parts), Pattern::Choice(_)) => parent.matched_parts + 1 == parts.len(),
        (Pattern::Choice(_), Pattern::Sequence(_)) => true,
        _ => false,
    }
}

impl<'g> Tracer<'g, '_> {
    fn finish(mut self) -> Failure<'g> {
        let candidates = [self.furthest_token, self.second_furthest_token];
        let offset = self.failure.offset;
        self.failure.previous =
            candidates.into_iter().flatten().find(|token| token.end() <= offset);
        self.failure
    }

    /// The token that a pattern reads, if it reads exactly one.
    fn token(&self, pattern: &'g Pattern) -> Option<Token<'g>> {
        match pattern {
            Pattern::Literal { text, .. } => Some(Token::Literal(text)),
            Pattern::Rule(number) if self.grammar.rules[*number].is_token() => {
                Some(Token::Rule(*number))
            }
            Pattern::End => Some(Token::End),
            _ => None,
        }
    }

    /// Whether the pattern calls a rule such as `WHILE = @{ "while" ~ !LETTER }`.
    fn is_keyword(&self, pattern: &Pattern) -> bool {
        let Pattern::Rule(number) = pattern else { return false };
        let rule = &self.grammar.rules[*number];
        rule.is_token() && rule.kind.is_none()
    }

    /// A closing bracket closes the last opening one of its sequence. A keyword closes the one that
    /// the sequence starts with, if nothing has to come after it: `END` does in `IF ~ … ~ END`.
    fn closed_by(&self, pattern: &Pattern, parent: &Frame<'g>) -> Option<ByteSpan> {
        let Pattern::Sequence(parts) = parent.pattern else { return None };
        if matches!(literal_text(pattern), Some(")" | "]" | "}")) {
            return parent.open.bracket;
        }
        let later_parts = &parts[parent.matched_parts + 1..];
        if self.is_keyword(pattern) && later_parts.iter().all(Pattern::is_optional) {
            return parent.open.keyword;
        }
        None
    }

    fn note_missing(&mut self, token: Token<'g>, frame: &Frame<'g>) {
        if frame.offset < self.failure.offset {
            return;
        }
        if frame.offset > self.failure.offset {
            self.failure.attempts.clear();
            self.failure.offset = frame.offset;
        }
        let attempt = Attempt { token, starts: frame.starts, closes: frame.closes };
        // A grammar that backtracks tries one token many times, and each entry costs a trial repair.
        if !self.failure.attempts.contains(&attempt) {
            self.failure.attempts.push(attempt);
        }
    }

    fn note_found(&mut self, frame: &Frame<'g>, span: ByteSpan) {
        let is_furthest = self.furthest_token.is_none_or(|token| token.end() < span.end());
        if is_furthest && !self.source[span.range()].trim().is_empty() {
            self.second_furthest_token = self.furthest_token;
            self.furthest_token = Some(span);
        }
        let text = literal_text(frame.pattern);
        if text == Some("}")
            && let Some(opening) = frame.closes
        {
            self.check_alignment(Braces { opening, closing: span });
        }
        let is_keyword = self.is_keyword(frame.pattern);
        if let Some(parent) = self.frames.last_mut() {
            if matches!(text, Some("(" | "[" | "{")) {
                parent.open.bracket = Some(span);
            } else if is_keyword && parent.matched_parts == 0 {
                parent.open.keyword = Some(span);
            }
        }
    }

    /// A forgotten `}` shows only at the end of the file, but the indentation gives it away.
    fn check_alignment(&mut self, braces: Braces) {
        let before_closing = &self.source[..braces.closing.start()];
        let before_indentation = before_closing.trim_end_matches([' ', '\t']);
        let starts_its_line = before_indentation.ends_with('\n');
        if self.failure.misaligned.is_some() || !starts_its_line {
            return;
        }
        let closing_indentation = before_closing.len() - before_indentation.len();
        let before_opening = &self.source[..braces.opening.start()];
        let opening_line = before_opening.rsplit('\n').next().unwrap_or_default();
        let opening_indentation = opening_line.len() - opening_line.trim_start().len();
        if closing_indentation < opening_indentation {
            self.failure.misaligned = Some(braces);
        }
    }
}

fn literal_text(pattern: &Pattern) -> Option<&str> {
    match pattern {
        Pattern::Literal { text, .. } => Some(text),
        _ => None,
    }
}

/// For the other constructs, the first token says more than the name would.
fn is_worth_naming(kind: Kind) -> bool {
    kind.is_statement() || kind.is_value() || kind.is_token() || kind == Kind::Index
}

#[cfg(test)]
mod tests {
    use super::*;

    const RULES: &str = r#"
        program = { SOI ~ statement* ~ EOI }
        statement = _{ print_statement | while_statement | block }
        print_statement = { SAY ~ expression ~ ";" }
        while_statement = { WHILE ~ expression ~ statement* ~ END }
        block = { "{" ~ statement* ~ "}" }
        expression = { operand ~ (infix_operator ~ operand)* }
        operand = _{ float | integer | group }
        group = { "(" ~ integer ~ ")" | "(" ~ expression ~ ")" }
        infix_operator = @{ "+" }
        float = @{ ASCII_DIGIT+ ~ "." ~ ASCII_DIGIT+ }
        integer = @{ ASCII_DIGIT+ }
        SAY = @{ "say" ~ !LETTER }
        WHILE = @{ "while" ~ !LETTER }
        END = @{ "end" ~ !LETTER }
        WHITESPACE = _{ " " | NEWLINE }
    "#;

    fn failure<'g>(grammar: &'g Grammar, source: &str) -> Failure<'g> {
        match trace(grammar, source) {
            Trace::Fails(failure) => failure,
            Trace::Matches | Trace::Stopped(_) => panic!("{source:?} should fail"),
        }
    }

    /// Where the token is that `spelling` would have closed.
    fn closed_by(spelling: &str, source: &str) -> Option<usize> {
        let grammar = Grammar::load(RULES).unwrap();
        let attempts = failure(&grammar, source).attempts;
        let attempt = attempts.iter().find(|it| it.only_spelling(&grammar) == Some(spelling));
        attempt.unwrap().closes.map(ByteSpan::start)
    }

    #[test]
    fn a_correct_text_matches() {
        let grammar = Grammar::load(RULES).unwrap();
        assert!(matches!(trace(&grammar, "while 1 { say (1 + 2.5); } end"), Trace::Matches));
    }

    #[test]
    fn only_the_furthest_attempts_are_kept() {
        let grammar = Grammar::load(RULES).unwrap();
        let failure = failure(&grammar, "say 1; say 2 + ;");
        assert_eq!(failure.offset, 15);
        assert_eq!(failure.previous, Some(ByteSpan::new(13, 14)));
        let starts: Vec<_> = failure.attempts.iter().filter_map(|it| it.starts).collect();
        assert_eq!(starts, [Kind::Float, Kind::Integer, Kind::Group]);
        assert!(failure.wants_value() && !failure.wants_statement());
    }

    #[test]
    fn the_largest_construct_names_an_attempt() {
        let grammar = Grammar::load(RULES).unwrap();
        let attempts = failure(&grammar, "say ;").attempts;
        assert_eq!(attempts.len(), 3);
        assert!(attempts.iter().all(|attempt| attempt.starts == Some(Kind::Expression)));
    }

    #[test]
    fn a_mismatch_within_a_token_is_not_the_failure() {
        // `float` gets past the point before it fails, and `SAY` past its three letters.
        let grammar = Grammar::load(RULES).unwrap();
        assert_eq!(failure(&grammar, "say 1.;").offset, 5);
        assert_eq!(failure(&grammar, "sayx 1;").offset, 0);
        assert_eq!(failure(&grammar, "sayx 1;").previous, None);
    }

    #[test]
    fn a_closing_token_knows_the_innermost_opening() {
        assert_eq!(closed_by(")", "say (1 + (2 + 3"), Some(9));
        assert_eq!(closed_by(")", "say (1 + (2 + 3)"), Some(4));
        assert_eq!(closed_by("end", "while 1 while 2 say 3;"), Some(8));
        assert_eq!(closed_by("end", "while 1 while 2 end"), Some(0));
        assert_eq!(closed_by(";", "say 1"), None);
    }

    #[test]
    fn indentation_shows_which_brace_was_left_open() {
        let grammar = Grammar::load(RULES).unwrap();
        let braces = failure(&grammar, "{\n  {\n    say 1;\n}").misaligned.unwrap();
        assert_eq!((braces.opening.start(), braces.closing.start()), (4, 17));
        assert!(failure(&grammar, "{\n  {\n    say 1;\n  }").misaligned.is_none());
        assert!(failure(&grammar, "{\n  { say 1; }").misaligned.is_none());
    }

    #[test]
    fn a_token_that_a_lookahead_refuses_is_not_the_previous_one() {
        let grammar = Grammar::load(r#"program = { "a" ~ ("b" ~ !"c" | "d") }"#).unwrap();
        let failure = failure(&grammar, "abc");
        assert_eq!((failure.offset, failure.previous), (1, Some(ByteSpan::new(0, 1))));
    }
}
