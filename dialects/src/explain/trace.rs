//! Walks a grammar over a text as pest would, and notes what was expected where it got furthest.

use pest_meta::ast::RuleType;

use super::grammar::{Grammar, Pattern};
use crate::ByteSpan;
use crate::syntax::Kind;

/// Patterns in progress at once. The deepest nesting that a program may have needs about 5,000.
const MAX_DEPTH: usize = 12_000;

/// A grammar that does not backtrack takes well under 100 steps for each byte.
const STEPS_PER_BYTE: usize = 500;
const FREE_STEPS: usize = 2_000_000;

pub(crate) enum Trace<'g> {
    Matches,
    Fails(Failure<'g>),
    TooDeep(usize),
    /// The grammar tried the text up to this offset in too many ways.
    TooSlow(usize),
}

#[derive(Default)]
pub(crate) struct Failure<'g> {
    /// The furthest offset at which something was expected and not found.
    pub(super) offset: usize,
    pub(super) expected: Vec<Expected<'g>>,
    /// The token before that offset.
    pub(super) previous: Option<ByteSpan>,
    /// The first `{` that was closed by a `}` standing further left than its own line.
    pub(super) misaligned: Option<(ByteSpan, ByteSpan)>,
}

#[derive(Clone, Copy)]
pub(super) struct Expected<'g> {
    pub(super) token: Token<'g>,
    /// The largest construct that would have started with this token.
    pub(super) starts: Option<Kind>,
    /// The bracket or keyword that this token would have closed.
    pub(super) closes: Option<ByteSpan>,
}

#[derive(Clone, Copy)]
pub(super) enum Token<'g> {
    Literal(&'g str),
    Rule(usize),
    End,
}

#[derive(Clone, Copy, Default)]
struct Context {
    /// No blanks may stand between the parts.
    is_atomic: bool,
    /// Within a token or a lookahead, where a mismatch is no expectation.
    is_quiet: bool,
    /// The outermost construct that starts at this offset.
    construct: Option<(Kind, usize)>,
    closes: Option<ByteSpan>,
}

struct Tracer<'g, 's> {
    grammar: &'g Grammar,
    source: &'s str,
    /// The rules for what may stand between two tokens.
    blanks: [Option<usize>; 2],
    failure: Failure<'g>,
    /// The two tokens that end furthest. A lookahead can make the later one overshoot the failure.
    latest: [Option<ByteSpan>; 2],
    reached: usize,
    depth: usize,
    steps: usize,
    abandoned: Option<Trace<'g>>,
}

impl Grammar {
    pub(crate) fn trace(&self, source: &str) -> Trace<'_> {
        let mut tracer = Tracer::new(self, source);
        let end = self
            .number(Kind::Program.name())
            .and_then(|start| tracer.rule(start, 0, Context::default()));
        // A start rule without EOI must not let the rest of a file go unread.
        let end = end.map(|end| tracer.skip_blanks(end, Context::default()));
        let end = end.and_then(|end| tracer.pattern(&Pattern::End, end, Context::default()));
        let Tracer { mut failure, latest, abandoned, .. } = tracer;
        failure.previous = latest.into_iter().flatten().find(|token| token.end() <= failure.offset);
        abandoned.unwrap_or(if end.is_some() { Trace::Matches } else { Trace::Fails(failure) })
    }

    /// Where a match of the named rule at `offset` ends.
    pub(crate) fn match_rule(&self, name: &str, source: &str, offset: usize) -> Option<usize> {
        let context = Context { is_atomic: true, is_quiet: true, ..Context::default() };
        Tracer::new(self, source).rule(self.number(name)?, offset, context)
    }
}

impl<'g, 's> Tracer<'g, 's> {
    fn new(grammar: &'g Grammar, source: &'s str) -> Self {
        let (blanks, failure) =
            (["WHITESPACE", "COMMENT"].map(|name| grammar.number(name)), Failure::default());
        Self {
            grammar,
            source,
            blanks,
            failure,
            latest: [None; 2],
            reached: 0,
            depth: 0,
            steps: 0,
            abandoned: None,
        }
    }

    /// Where a match of the pattern at `offset` ends.
    fn pattern(&mut self, pattern: &'g Pattern, offset: usize, context: Context) -> Option<usize> {
        self.steps += 1;
        self.reached = self.reached.max(offset);
        if self.abandoned.is_some() {
            return None;
        } else if self.depth == MAX_DEPTH {
            self.abandoned = Some(Trace::TooDeep(offset));
        } else if self.steps > FREE_STEPS + STEPS_PER_BYTE * self.reached {
            self.abandoned = Some(Trace::TooSlow(self.reached));
        }
        self.depth += 1;
        let end = self.dispatch(pattern, offset, context);
        self.depth -= 1;
        end
    }

    fn dispatch(&mut self, pattern: &'g Pattern, offset: usize, context: Context) -> Option<usize> {
        let rest = &self.source[offset..];
        let character = |fits: &dyn Fn(char) -> bool| {
            rest.chars().next().filter(|&next| fits(next)).map(|next| offset + next.len_utf8())
        };
        match pattern {
            Pattern::Literal { text, ignore_case } => {
                let same = |start: &&str| {
                    start == text || *ignore_case && start.eq_ignore_ascii_case(text)
                };
                let end = rest.get(..text.len()).filter(same).map(|_| offset + text.len());
                self.note(Token::Literal(text), offset, end, context)
            }
            Pattern::Ranges(ranges) => character(&|next| {
                ranges.iter().any(|&(first, last)| (first..=last).contains(&next))
            }),
            Pattern::Property(property) => character(&|next| property.holds(next)),
            Pattern::Rule(number) => self.rule(*number, offset, context),
            Pattern::Sequence(parts) => self.sequence(parts, offset, context),
            Pattern::Choice(choices) => {
                choices.iter().find_map(|choice| self.pattern(choice, offset, context))
            }
            Pattern::Repeat { pattern, least, most } => {
                self.repeat(pattern, (*least, *most), offset, context)
            }
            Pattern::Lookahead { pattern, must_match } => {
                let matches =
                    self.pattern(pattern, offset, Context { is_quiet: true, ..context }).is_some();
                (matches == *must_match).then_some(offset)
            }
            Pattern::Start => (offset == 0).then_some(offset),
            Pattern::End => {
                self.note(Token::End, offset, rest.is_empty().then_some(offset), context)
            }
        }
    }

    fn rule(&mut self, number: usize, offset: usize, mut context: Context) -> Option<usize> {
        let rule = &self.grammar.rules[number];
        if context.construct.is_none_or(|(_, start)| start != offset) {
            context.construct =
                rule.kind.filter(|&kind| is_worth_naming(kind)).map(|kind| (kind, offset));
        }
        let is_atomic = match rule.rule_type {
            RuleType::Atomic | RuleType::CompoundAtomic => true,
            RuleType::NonAtomic => false,
            RuleType::Normal | RuleType::Silent => {
                context.is_atomic || self.blanks.contains(&Some(number))
            }
        };
        let inner = Context {
            is_atomic,
            is_quiet: context.is_quiet || rule.is_token(),
            closes: None,
            ..context
        };
        let end = self.pattern(&rule.pattern, offset, inner);
        if rule.is_token() { self.note(Token::Rule(number), offset, end, context) } else { end }
    }

    fn sequence(
        &mut self,
        parts: &'g [Pattern],
        mut offset: usize,
        context: Context,
    ) -> Option<usize> {
        let last_required = parts.iter().rposition(|part| !part.is_optional());
        let (mut keyword, mut bracket) = (None, None);
        for (index, part) in parts.iter().enumerate() {
            let start = if index == 0 { offset } else { self.skip_blanks(offset, context) };
            let literal = if let Pattern::Literal { text, .. } = part { text.as_str() } else { "" };
            let is_word = matches!(part, Pattern::Rule(number) if self.is_keyword(*number));
            let closes = match literal {
                ")" | "]" | "}" => bracket,
                _ => keyword.filter(|_| is_word && Some(index) == last_required),
            };
            offset = self.pattern(part, start, Context { closes, ..context })?;
            let matched = ByteSpan::new(start, offset);
            match (literal, closes) {
                ("(" | "[" | "{", _) => bracket = Some(matched),
                ("}", Some(opening)) if !context.is_quiet => self.check_alignment(opening, matched),
                _ if is_word && index == 0 => keyword = Some(matched),
                _ => {}
            }
        }
        Some(offset)
    }

    fn is_keyword(&self, rule: usize) -> bool {
        let rule = &self.grammar.rules[rule];
        rule.is_token() && rule.kind.is_none()
    }

    fn repeat(
        &mut self,
        pattern: &'g Pattern,
        (least, most): (u32, u32),
        mut offset: usize,
        context: Context,
    ) -> Option<usize> {
        for count in 0..most {
            let start = if count == 0 { offset } else { self.skip_blanks(offset, context) };
            match self.pattern(pattern, start, context) {
                Some(end) => offset = end,
                None => return (count >= least).then_some(offset),
            }
        }
        Some(offset)
    }

    fn skip_blanks(&mut self, mut offset: usize, context: Context) -> usize {
        let quiet = Context { is_quiet: true, ..context };
        while !context.is_atomic
            && let Some(end) =
                self.blanks.into_iter().flatten().find_map(|blank| self.rule(blank, offset, quiet))
        {
            offset = end;
        }
        offset
    }

    /// Records an attempt at a token, and passes its outcome on.
    fn note(
        &mut self,
        token: Token<'g>,
        offset: usize,
        end: Option<usize>,
        context: Context,
    ) -> Option<usize> {
        match end {
            _ if context.is_quiet => {}
            Some(end)
                if self.latest[0].is_none_or(|latest| latest.end() < end)
                    && !self.source[offset..end].trim().is_empty() =>
            {
                self.latest = [Some(ByteSpan::new(offset, end)), self.latest[0]];
            }
            None if offset >= self.failure.offset => {
                if offset > self.failure.offset {
                    self.failure.expected.clear();
                    self.failure.offset = offset;
                }
                let starts =
                    context.construct.filter(|&(_, start)| start == offset).map(|(kind, _)| kind);
                self.failure.expected.push(Expected { token, starts, closes: context.closes });
            }
            _ => {}
        }
        end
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

/// For the other constructs, the first token says more than the name would.
fn is_worth_naming(kind: Kind) -> bool {
    kind.is_statement() || kind.is_value() || kind.is_token() || kind == Kind::Index
}
