//! Watches the parser, and notes what it tried where it got furthest.
//!
//! This is the "farthest failure" heuristic for PEGs. In `print(1 + );` many choices fail, but none
//! gets beyond the `)`. So the error is there, and the tokens tried there are what was expected.

use super::lines::{indentation, starts_its_line};
use super::milestones::Milestones;
use crate::ByteSpan;
use crate::grammar::{Grammar, Kind, Observer, Pattern, Stop};

pub(crate) enum Trace<'g> {
    /// With the offset from which the grammar takes any text at all, as Pascal's does after `end.`
    Matches(Option<usize>),
    Fails(Failure<'g>),
    Stopped(Stop),
    /// The parse got as far as it was asked to go.
    PassesHorizon,
}

#[derive(Default)]
pub(crate) struct Failure<'g> {
    /// The furthest offset at which a token was tried and not found.
    pub(crate) offset: usize,
    /// The tokens that were tried there.
    pub(crate) attempts: Vec<Attempt<'g>>,
    /// The token before that offset.
    pub(crate) previous: Option<ByteSpan>,
    /// All the tokens before that offset, but for line ends and what a milestone let the parser skip.
    pub(crate) tokens: Vec<ByteSpan>,
    /// The pairs whose closing token starts a line, but is not indented like the line of the opening one.
    pub(crate) misaligned: Vec<Pair>,
}

/// Two tokens that belong together, such as `{` and `}`, or `if` and `end_if`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Pair {
    pub(crate) opening: ByteSpan,
    pub(crate) closing: ByteSpan,
}

/// A token that the parser tried and did not find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Attempt<'g> {
    pub(crate) token: Token<'g>,
    /// The largest construct that would have started with this token.
    pub(crate) starts: Option<Kind>,
    /// The bracket or keyword that this token would have closed.
    pub(crate) closes: Option<ByteSpan>,
    /// Whether it would have begun something other than a block, as `var` does and `then` does not.
    pub(crate) leads: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token<'g> {
    Literal(&'g str),
    /// The rule with this number, which reads one token, such as a name or a keyword.
    Rule(usize),
    /// The end of the text.
    End,
}

impl<'g> Attempt<'g> {
    /// The texts that would satisfy it, if it is a keyword or a symbol.
    pub(crate) fn spellings(&self, grammar: &'g Grammar) -> Vec<&'g str> {
        match self.token {
            Token::Literal(text) => vec![text],
            Token::Rule(number) if grammar.rules[number].kind.is_some_and(is_free_text) => {
                Vec::new()
            }
            Token::Rule(number) => grammar.openings_of(number),
            Token::End => Vec::new(),
        }
    }

    /// The usual way to write it, if it is one keyword or one symbol.
    pub(crate) fn spelling(&self, grammar: &Grammar) -> Option<String> {
        match self.token {
            Token::Literal(text) => Some(text.to_owned()),
            Token::Rule(number) if !grammar.rules[number].kind.is_some_and(Kind::is_token) => {
                grammar.spelling_of(number)
            }
            Token::Rule(_) | Token::End => None,
        }
    }

    /// The kind of token that it is, such as a name or an operator.
    pub(crate) fn kind(&self, grammar: &Grammar) -> Option<Kind> {
        match self.token {
            Token::Rule(number) => grammar.rules[number].kind,
            Token::Literal(_) | Token::End => None,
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
    pub(crate) fn wants(&self, kind: Kind) -> bool {
        self.attempts.iter().any(|attempt| attempt.starts == Some(kind))
    }

    pub(crate) fn wants_statement(&self) -> bool {
        self.attempts.iter().any(|attempt| attempt.starts.is_some_and(Kind::is_statement))
    }

    pub(crate) fn wants_value(&self) -> bool {
        self.wants(Kind::Expression) || self.wants(Kind::Group)
    }
}

/// How much of a text is read.
pub(crate) enum Extent<'m> {
    /// All of it, and milestones are set on the way.
    Whole(&'m mut Milestones),
    /// From the last milestone before the first change, until a token ends past the horizon.
    Changed { milestones: &'m Milestones, first_change: usize, horizon: usize },
}

/// Also gives the number of steps that the parser took.
pub(crate) fn trace<'g>(
    grammar: &'g Grammar,
    source: &str,
    extent: Extent<'_>,
) -> (Trace<'g>, usize) {
    let mut tracer = Tracer {
        grammar,
        source,
        extent,
        frames: Vec::new(),
        failure: Failure::default(),
        is_past_horizon: false,
        ignored_from: None,
        steps: 0,
    };
    let verdict = grammar.observe(source, &mut tracer);
    let steps = tracer.steps;
    let trace = match verdict {
        _ if tracer.is_past_horizon => Trace::PassesHorizon,
        Ok(true) => Trace::Matches(tracer.ignored_from),
        Ok(false) => Trace::Fails(tracer.finish()),
        Err(stop) => Trace::Stopped(stop),
    };
    (trace, steps)
}

/// A pattern in progress.
struct Frame<'g> {
    pattern: &'g Pattern,
    offset: usize,
    /// The outermost construct that starts at this offset.
    starts: Option<Kind>,
    /// The bracket or keyword that this pattern would close.
    closes: Option<ByteSpan>,
    /// Whether it is the first part of the sequence around it.
    is_first: bool,
    /// Whether a block starts at this offset.
    starts_block: bool,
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
    extent: Extent<'s>,
    is_past_horizon: bool,
    ignored_from: Option<usize>,
    steps: usize,
}

impl<'g> Observer<'g> for Tracer<'g, '_> {
    fn enter(&mut self, pattern: &'g Pattern, offset: usize) -> bool {
        let mut frame = Frame {
            pattern,
            offset,
            starts: None,
            closes: None,
            is_first: false,
            starts_block: false,
            matched_parts: 0,
            open: Open::default(),
        };
        if let Some(parent) = self.frames.last() {
            if parent.offset == offset {
                frame.starts = parent.starts;
                frame.starts_block = parent.starts_block;
            }
            frame.is_first = match parent.pattern {
                Pattern::Sequence(_) => parent.matched_parts == 0,
                _ => parent.is_first,
            };
            frame.closes = self.closed_by(pattern, parent);
            if continues(parent, pattern) {
                frame.open = parent.open;
            }
        }
        if let Pattern::Rule(number) = pattern
            && let Some(kind) = self.grammar.rules[*number].kind
        {
            if frame.starts.is_none() && is_worth_naming(kind) {
                frame.starts = Some(kind);
            }
            if !kind.is_token() {
                frame.starts_block = kind == Kind::Block;
            }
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
        if let Some(end) = end
            && let Some(parent) = self.frames.last_mut()
        {
            parent.matched_parts += 1;
            if let Pattern::Repeat(_) = parent.pattern
                && let Extent::Whole(milestones) = &mut self.extent
            {
                milestones.set(parent.pattern, parent.offset, end, self.failure.offset.max(end));
            }
        }
    }

    fn known_passes(&self) -> Option<usize> {
        let Extent::Changed { milestones, first_change, .. } = self.extent else { return None };
        let repetition = self.frames.last()?;
        milestones.last_before(repetition.pattern, repetition.offset, first_change)
    }

    fn has_seen_enough(&self) -> bool {
        self.is_past_horizon
    }

    fn count_steps(&mut self, steps: usize) {
        self.steps = steps;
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
        // A token past the failure is one that a lookahead went on to refuse.
        let offset = self.failure.offset;
        self.failure.tokens.retain(|token| token.end() <= offset);
        self.failure.previous = self.failure.tokens.last().copied();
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
        let leads = frame.is_first && !frame.starts_block;
        let attempt = Attempt { token, starts: frame.starts, closes: frame.closes, leads };
        // A grammar that backtracks tries one token many times, and each entry costs a trial repair.
        if !self.failure.attempts.contains(&attempt) {
            self.failure.attempts.push(attempt);
        }
    }

    fn note_found(&mut self, frame: &Frame<'g>, span: ByteSpan) {
        let tokens = &mut self.failure.tokens;
        let is_furthest = tokens.last().is_none_or(|token| token.end() < span.end());
        if is_furthest && !self.source[span.range()].trim().is_empty() {
            // It may be a longer reading of the same text: `1.5` after `1`.
            while tokens.last().is_some_and(|token| token.end() > span.start()) {
                tokens.pop();
            }
            tokens.push(span);
        }
        if span.end() == self.source.len()
            && !self.source[span.range()].trim().is_empty()
            && let Pattern::Rule(number) = *frame.pattern
            && self.grammar.rules[number].kind.is_none()
            && self.grammar.spelling_of(number).is_none()
        {
            self.ignored_from = Some(span.start());
        }
        if let Extent::Changed { horizon, .. } = self.extent {
            self.is_past_horizon |= span.start() > horizon;
        }
        if let Some(opening) = frame.closes {
            self.check_alignment(Pair { opening, closing: span });
        }
        let text = literal_text(frame.pattern);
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
    fn check_alignment(&mut self, pair: Pair) {
        let closing = pair.closing.start();
        if starts_its_line(self.source, closing)
            && indentation(self.source, closing) != indentation(self.source, pair.opening.start())
            && self.failure.misaligned.last() != Some(&pair)
        {
            self.failure.misaligned.push(pair);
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
        match trace(grammar, source, Extent::Whole(&mut Milestones::default())).0 {
            Trace::Fails(failure) => failure,
            _ => panic!("{source:?} should fail"),
        }
    }

    /// Where the token is that `spelling` would have closed.
    fn closed_by(spelling: &str, source: &str) -> Option<usize> {
        let grammar = Grammar::load(RULES).unwrap();
        let attempts = failure(&grammar, source).attempts;
        let attempt = attempts.iter().find(|it| it.spelling(&grammar).as_deref() == Some(spelling));
        attempt.unwrap().closes.map(ByteSpan::start)
    }

    #[test]
    fn a_changed_text_is_read_only_from_the_last_milestone_to_the_horizon() {
        let grammar = Grammar::load(RULES).unwrap();
        let lines = "say (1 + 2.5);\n".repeat(100);
        let mut milestones = Milestones::default();
        let faulty = format!("{lines}say 1{lines}");
        let (_, steps_to_fault) = trace(&grammar, &faulty, Extent::Whole(&mut milestones));

        let mended = format!("{lines}say 1;{lines}");
        let first_change = lines.len() + 5;
        let up_to = |horizon| Extent::Changed { milestones: &milestones, first_change, horizon };
        let (near, steps) = trace(&grammar, &mended, up_to(first_change + 30));
        assert!(matches!(near, Trace::PassesHorizon) && steps < steps_to_fault / 10);
        assert!(matches!(trace(&grammar, &mended, up_to(usize::MAX)).0, Trace::Matches(None)));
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
        let braces = failure(&grammar, "{\n  {\n    say 1;\n}").misaligned[0];
        assert_eq!((braces.opening.start(), braces.closing.start()), (4, 17));
        assert!(failure(&grammar, "{\n  {\n    say 1;\n  }").misaligned.is_empty());
        assert!(failure(&grammar, "{\n  { say 1; }").misaligned.is_empty());
    }

    #[test]
    fn a_token_that_a_lookahead_refuses_is_not_the_previous_one() {
        let grammar = Grammar::load(r#"program = { "a" ~ ("b" ~ !"c" | "d") }"#).unwrap();
        let failure = failure(&grammar, "abc");
        assert_eq!((failure.offset, failure.previous), (1, Some(ByteSpan::new(0, 1))));
    }
}
