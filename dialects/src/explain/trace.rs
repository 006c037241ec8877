//! Watches the parser, and notes what was expected where it got furthest.
//!
//! This is the "farthest failure" heuristic for PEGs. In `print(1 + );` many choices fail, but none
//! gets beyond the `)`. So the error is there, and the tokens tried there are what was expected.

use crate::ByteSpan;
use crate::grammar::Kind;
use crate::grammar::{Grammar, Observer, Pattern, Stop};

pub(super) enum Trace<'g> {
    Matches,
    Fails(Failure<'g>),
    Stopped(Stop),
}

#[derive(Default)]
pub(super) struct Failure<'g> {
    /// The furthest offset at which something was expected and not found.
    pub(super) offset: usize,
    pub(super) expected: Vec<Expected<'g>>,
    /// The token before that offset.
    pub(super) previous: Option<ByteSpan>,
    /// The first `{` that was closed by a `}` standing further left than its own line.
    pub(super) misaligned: Option<(ByteSpan, ByteSpan)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Expected<'g> {
    pub(super) token: Token<'g>,
    /// The largest construct that would have started with this token.
    pub(super) starts: Option<Kind>,
    /// The bracket or keyword that this token would have closed.
    pub(super) closes: Option<ByteSpan>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'g> {
    Literal(&'g str),
    Rule(usize),
    End,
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
    frames: Vec<Frame<'g>>,
    failure: Failure<'g>,
    /// The two tokens that end furthest. A lookahead can make the later one overshoot the failure.
    latest: [Option<ByteSpan>; 2],
}

pub(super) fn trace<'g>(grammar: &'g Grammar, source: &str) -> Trace<'g> {
    let mut tracer = Tracer {
        grammar,
        source,
        frames: Vec::new(),
        failure: Failure::default(),
        latest: [None; 2],
    };
    match grammar.observe(source, &mut tracer) {
        Ok(true) => Trace::Matches,
        Ok(false) => {
            let mut failure = tracer.failure;
            let mut latest = tracer.latest.into_iter().flatten();
            failure.previous = latest.find(|token| token.end() <= failure.offset);
            Trace::Fails(failure)
        }
        Err(stop) => Trace::Stopped(stop),
    }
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
        if let Pattern::Rule(number) = pattern
            && frame.starts.is_none()
        {
            frame.starts = self.grammar.rules[*number].kind.filter(|&kind| is_worth_naming(kind));
        }
        self.frames.push(frame);
        // A message speaks of a token as a whole, so a mismatch inside one is no expectation.
        self.token(pattern).is_none()
    }

    fn leave(&mut self, end: Option<usize>) {
        let Some(frame) = self.frames.pop() else { return };
        match (self.token(frame.pattern), end) {
            (Some(token), None) => self.note_missing(token, &frame),
            (Some(_), Some(end)) => self.note_found(&frame, ByteSpan::new(frame.offset, end)),
            (None, _) => {}
        }
        if let Some(parent) = self.frames.last_mut() {
            parent.matched_parts += usize::from(end.is_some());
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

    fn is_keyword(&self, pattern: &Pattern) -> bool {
        let Pattern::Rule(number) = pattern else { return false };
        let rule = &self.grammar.rules[*number];
        rule.is_token() && rule.kind.is_none()
    }

    /// A closing bracket closes the last opening one of its sequence. A keyword closes the one that
    /// the sequence starts with, if nothing has to come after it.
    fn closed_by(&self, pattern: &Pattern, parent: &Frame<'g>) -> Option<ByteSpan> {
        let Pattern::Sequence(parts) = parent.pattern else { return None };
        if matches!(literal_text(pattern), ")" | "]" | "}") {
            return parent.open.bracket;
        }
        let later_parts = &parts[parent.matched_parts + 1..];
        if self.is_keyword(pattern) && later_parts.iter().all(Pattern::is_optional) {
            return parent.open.keyword;
        }
        None
    }

    fn note_missing(&mut self, token: Token<'g>, frame: &Frame<'g>) {
        if frame.offset > self.failure.offset {
            self.failure.expected.clear();
            self.failure.offset = frame.offset;
        }
        let expected = Expected { token, starts: frame.starts, closes: frame.closes };
        // A grammar that backtracks tries one token many times, and each entry costs a trial repair.
        if frame.offset == self.failure.offset && !self.failure.expected.contains(&expected) {
            self.failure.expected.push(expected);
        }
    }

    fn note_found(&mut self, frame: &Frame<'g>, span: ByteSpan) {
        let is_furthest = self.latest[0].is_none_or(|latest| latest.end() < span.end());
        if is_furthest && !self.source[span.range()].trim().is_empty() {
            self.latest = [Some(span), self.latest[0]];
        }
        let text = literal_text(frame.pattern);
        if let ("}", Some(opening)) = (text, frame.closes) {
            self.check_alignment(opening, span);
        }
        let is_keyword = self.is_keyword(frame.pattern);
        if let Some(parent) = self.frames.last_mut() {
            if matches!(text, "(" | "[" | "{") {
                parent.open.bracket = Some(span);
            } else if is_keyword && parent.matched_parts == 0 {
                parent.open.keyword = Some(span);
            }
        }
    }

    /// A forgotten `}` shows only at the end of the file, but the indentation gives it away.
    fn check_alignment(&mut self, opening: ByteSpan, closing: ByteSpan) {
        let before = &self.source[..closing.start()];
        let line_start = before.trim_end_matches([' ', '\t']);
        if self.failure.misaligned.is_none() && line_start.ends_with('\n') {
            let opening_line =
                self.source[..opening.start()].rsplit('\n').next().unwrap_or_default();
            if before.len() - line_start.len()
                < opening_line.len() - opening_line.trim_start().len()
            {
                self.failure.misaligned = Some((opening, closing));
            }
        }
    }
}

/// The text of a literal. Any other pattern has none.
fn literal_text(pattern: &Pattern) -> &str {
    match pattern {
        Pattern::Literal { text, .. } => text,
        _ => "",
    }
}

/// For the other constructs, the first token says more than the name would.
fn is_worth_naming(kind: Kind) -> bool {
    kind.is_statement() || kind.is_value() || kind.is_token() || kind == Kind::Index
}
