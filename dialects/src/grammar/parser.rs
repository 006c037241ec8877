//! A backtracking recursive-descent parser that interprets a parsing expression grammar (PEG).
//!
//! Every method takes an offset into the text, and gives the offset at which its match ends, or
//! `None`. So backtracking is only trying the next choice at the same offset, after forgetting the
//! nodes of the choice that failed.
//!
//! It accepts what pest accepts and makes the same nodes, with one exception: nothing inside
//! `WHITESPACE` or `COMMENT` makes a node, because a comment must never become part of a program.
//! Unlike pest, it has [limits](super::limits), and an [`Observer`] can watch it work.

use pest_meta::ast::RuleType;
use rustc_hash::FxHashMap;

use super::blanks::{Blank, Blanks};
use super::limits::{Budget, Call, MAX_DEPTH, Stop};
use super::model::{COMMENT, Grammar, Rule};
use super::nodes::Nodes;
use super::pattern::{Pattern, UnicodeClass, unicode_class};
use super::vocabulary::Kind;
use crate::ByteSpan;

/// The stack is checked once in this many levels, which need far less than `STACK_RESERVE_BYTES`.
const LEVELS_PER_STACK_CHECK: usize = 64;
const STACK_RESERVE_BYTES: usize = 256 << 10;
const STACK_SEGMENT_BYTES: usize = 16 << 20;

/// Is told of each pattern that the parser tries, except within lookaheads and between tokens.
pub(crate) trait Observer<'g> {
    /// The parser is about to try `pattern`. The result asks to be told of its parts as well.
    fn enter(&mut self, pattern: &'g Pattern, offset: usize) -> bool;

    /// The pattern that was entered last has matched up to `end`, or has failed.
    fn leave(&mut self, end: Option<usize>);

    /// The repetition that was entered last may go on from here, as its passes up to there are known.
    fn known_passes(&self) -> Option<usize> {
        None
    }

    /// Whether the parse may stop now. Its result then means nothing.
    fn has_seen_enough(&self) -> bool {
        false
    }

    /// The parse is over, and took this many steps.
    fn count_steps(&mut self, _steps: usize) {}
}

/// Pest's three ways to read a rule. A rule without a mark is read in the way of its caller.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Atomicity {
    /// `!{ … }`, and the start: blanks may stand between the parts.
    NonAtomic,
    /// `${ … }`: no blanks.
    Compound,
    /// `@{ … }`: no blanks, and the rules that it calls make no nodes.
    Atomic,
}

/// What a pattern inherits from the patterns around it.
#[derive(Clone, Copy)]
struct Mode {
    atomicity: Atomicity,
    makes_nodes: bool,
    is_observed: bool,
}

impl Mode {
    /// For text that is only looked at or passed over.
    fn silent(atomicity: Atomicity) -> Self {
        Self { atomicity, makes_nodes: false, is_observed: false }
    }
}

impl Grammar {
    /// The nodes of a text, or `None` if the whole of it does not follow the grammar.
    pub(crate) fn parse(&self, source: &str) -> Result<Option<Nodes>, Stop> {
        let mut parser = Parser::new(self, source);
        let mode = Mode { atomicity: Atomicity::NonAtomic, makes_nodes: true, is_observed: false };
        let end = parser.whole_text(mode);
        let blanks = std::mem::take(&mut parser.blanks);
        let mut nodes = parser.finish()?;
        nodes.blanks = blanks;
        Ok(end.map(|_| nodes))
    }

    /// Parses a text for the sake of an observer, and tells whether it follows the grammar.
    pub(crate) fn observe<'g>(
        &'g self,
        source: &str,
        observer: &mut dyn Observer<'g>,
    ) -> Result<bool, Stop> {
        let mut parser = Parser::new(self, source);
        parser.observer = Some(observer);
        let mode = Mode { atomicity: Atomicity::NonAtomic, makes_nodes: false, is_observed: true };
        let end = parser.whole_text(mode);
        let steps = parser.budget.spent;
        let finished = parser.finish();
        observer.count_steps(steps);
        finished.map(|_| end.is_some())
    }

    /// The end of the white space and the comments at `offset`.
    pub(crate) fn after_blanks(&self, source: &str, offset: usize) -> usize {
        let mut parser = Parser::new(self, source);
        parser.skip_blanks(offset, Mode::silent(Atomicity::NonAtomic))
    }

    /// Where a match of the named rule at `offset` ends, when it is read as one token.
    pub(crate) fn match_rule(&self, name: &str, source: &str, offset: usize) -> Option<usize> {
        let mut parser = Parser::new(self, source);
        let mode = Mode::silent(Atomicity::Atomic);
        let end = self.variants(name).find_map(|number| parser.rule(number, offset, mode));
        parser.finish().ok()?;
        end
    }

    /// Where the start rule ends, and its nodes. Like pest, it does not mind text that is left over.
    #[cfg(test)]
    pub(super) fn parse_prefix(&self, source: &str) -> Result<Option<(usize, Nodes)>, Stop> {
        let mut parser = Parser::new(self, source);
        let mode = Mode { atomicity: Atomicity::NonAtomic, makes_nodes: true, is_observed: false };
        let end = parser.pattern(self.start.as_ref().unwrap(), 0, mode);
        let nodes = parser.finish()?;
        Ok(end.map(|end| (end, nodes)))
    }
}

struct Parser<'g, 'a> {
    grammar: &'g Grammar,
    source: &'a str,
    observer: Option<&'a mut dyn Observer<'g>>,
    nodes: Nodes,
    /// The blanks before the current offset. Like nodes, they are forgotten on backtracking.
    blanks: Blanks,
    /// The Unicode classes that have been needed so far.
    classes: FxHashMap<&'g str, UnicodeClass>,
    /// The start and end of the blanks skipped last. Each choice would skip the same ones again.
    last_blanks: Option<(usize, usize)>,
    /// What that skip added to `blanks`.
    last_blanks_found: Vec<Blank>,
    budget: Budget,
    /// The number of patterns in progress.
    depth: usize,
    /// Once a limit is met, every pattern fails at once.
    is_stopped: bool,
    is_too_deep: bool,
    /// The rules that were in progress when the parser stopped, the innermost first.
    interrupted: Vec<Call>,
}

impl<'g, 'a> Parser<'g, 'a> {
    fn new(grammar: &'g Grammar, source: &'a str) -> Self {
        Self {
            grammar,
            source,
            observer: None,
            nodes: Nodes::default(),
            blanks: Blanks::default(),
            classes: FxHashMap::default(),
            last_blanks: None,
            last_blanks_found: Vec::new(),
            budget: Budget::new(grammar),
            depth: 0,
            is_stopped: false,
            is_too_deep: false,
            interrupted: Vec::new(),
        }
    }

    fn finish(self) -> Result<Nodes, Stop> {
        if self.is_too_deep {
            Err(Stop::out_of_depth(self.grammar, &self.interrupted))
        } else if self.is_stopped {
            Err(Stop::out_of_steps(self.grammar, &self.interrupted, &self.budget))
        } else {
            Ok(self.nodes)
        }
    }

    /// Only blanks may follow the start rule, so that one without `EOI` leaves nothing unread.
    fn whole_text(&mut self, mode: Mode) -> Option<usize> {
        let end = self.pattern(self.grammar.start.as_ref()?, 0, mode)?;
        let end = self.skip_blanks(end, mode);
        self.pattern(&Pattern::End, end, mode)
    }

    /// Tries a pattern, within the limits. Each call is one step.
    fn pattern(&mut self, pattern: &'g Pattern, offset: usize, mode: Mode) -> Option<usize> {
        if self.is_stopped || !self.budget.spend(1, offset) {
            self.is_stopped = true;
            return None;
        }
        self.depth += 1;
        let end = if self.depth.is_multiple_of(LEVELS_PER_STACK_CHECK) {
            self.with_more_stack(pattern, offset, mode)
        } else if mode.is_observed {
            self.observed(pattern, offset, mode)
        } else {
            self.dispatch(pattern, offset, mode)
        };
        self.depth -= 1;
        end
    }

    #[cold]
    fn with_more_stack(
        &mut self,
        pattern: &'g Pattern,
        offset: usize,
        mode: Mode,
    ) -> Option<usize> {
        if self.depth >= MAX_DEPTH {
            self.is_stopped = true;
            self.is_too_deep = true;
            return None;
        }
        stacker::maybe_grow(STACK_RESERVE_BYTES, STACK_SEGMENT_BYTES, || {
            self.observed(pattern, offset, mode)
        })
    }

    /// Tries a pattern, and tells the observer if it wants to know.
    fn observed(&mut self, pattern: &'g Pattern, offset: usize, mode: Mode) -> Option<usize> {
        let is_observed = match &mut self.observer {
            Some(observer) if observer.has_seen_enough() => return None,
            Some(observer) if mode.is_observed => observer.enter(pattern, offset),
            _ => return self.dispatch(pattern, offset, mode),
        };
        let end = self.dispatch(pattern, offset, Mode { is_observed, ..mode });
        if let Some(observer) = &mut self.observer {
            observer.leave(end);
        }
        end
    }

    // Most patterns are a single comparison, which costs less than a second call would.
    #[inline(always)]
    fn dispatch(&mut self, pattern: &'g Pattern, offset: usize, mode: Mode) -> Option<usize> {
        match pattern {
            Pattern::Literal { text, ignore_case } => self.literal(text, *ignore_case, offset),
            Pattern::Ranges(ranges) => self.ranges(ranges, offset),
            Pattern::Property { name, ascii } => self.property(name, *ascii, offset),
            Pattern::Rule(number) => self.rule(*number, offset, mode),
            Pattern::Sequence(parts) => self.sequence(parts, offset, mode),
            Pattern::Choice(choices) => self.choice(choices, offset, mode),
            Pattern::Optional(inner) => Some(self.pattern(inner, offset, mode).unwrap_or(offset)),
            Pattern::Repeat(inner) => Some(self.repeat(inner, offset, mode)),
            Pattern::Lookahead { pattern, must_match } => {
                let end = self.pattern(pattern, offset, Mode::silent(mode.atomicity));
                self.blanks.forget_from(offset);
                (end.is_some() == *must_match).then_some(offset)
            }
            Pattern::SkipUntil(stops) => self.skip_until(stops, offset),
            Pattern::Start => (offset == 0).then_some(offset),
            Pattern::End => (offset == self.source.len()).then_some(offset),
        }
    }

    fn literal(&self, text: &str, ignore_case: bool, offset: usize) -> Option<usize> {
        let end = offset + text.len();
        let found = self.source.as_bytes().get(offset..end)?;
        // A loop beats `==` here, because nearly every attempt fails at its first byte.
        for (found, wanted) in found.iter().zip(text.as_bytes()) {
            if found != wanted && !(ignore_case && found.eq_ignore_ascii_case(wanted)) {
                return None;
            }
        }
        Some(end)
    }

    fn ranges(&self, ranges: &[(char, char)], offset: usize) -> Option<usize> {
        let next = self.source[offset..].chars().next()?;
        let fits = ranges.iter().any(|&(first, last)| first <= next && next <= last);
        fits.then_some(offset + next.len_utf8())
    }

    fn property(&mut self, name: &'g str, ascii: u128, offset: usize) -> Option<usize> {
        let next = self.source[offset..].chars().next()?;
        let fits = if next.is_ascii() {
            ascii & (1 << u32::from(next)) != 0
        } else {
            let has = self.classes.entry(name).or_insert_with(|| unicode_class(name));
            has(next)
        };
        fits.then_some(offset + next.len_utf8())
    }

    fn rule(&mut self, number: usize, offset: usize, mode: Mode) -> Option<usize> {
        let rule = &self.grammar.rules[number];
        // An `@` rule makes its own node as its caller would, while `$` and `!` always make one.
        let in_atomic = mode.atomicity == Atomicity::Atomic;
        let (has_node, atomicity) = match rule.rule_type {
            RuleType::Normal => (!in_atomic, mode.atomicity),
            RuleType::Silent => (false, mode.atomicity),
            RuleType::Atomic => (!in_atomic, Atomicity::Atomic),
            RuleType::CompoundAtomic => (true, Atomicity::Compound),
            RuleType::NonAtomic => (true, Atomicity::NonAtomic),
        };
        let inner = if rule.is_blank {
            // Whatever their mark, these are atomic, or they would look for blanks within blanks.
            Mode { atomicity: Atomicity::Atomic, makes_nodes: false, ..mode }
        } else {
            Mode { atomicity, ..mode }
        };
        let node = match rule.kind {
            Some(kind) if has_node && mode.makes_nodes => Some(self.nodes.open(kind, offset)),
            _ => None,
        };
        let end = self.pattern(&rule.pattern, offset, inner);
        match (node, end) {
            (Some(node), Some(end)) => self.nodes.close(node, end),
            (Some(node), None) => self.nodes.truncate(node),
            (None, _) => {}
        }
        if let Some(end) = end {
            self.note_blank(rule, ByteSpan::new(offset, end));
        }
        if self.is_stopped {
            self.interrupted.push(Call { rule: number, offset });
        }
        end
    }

    /// Keeps `blanks` up to date once a rule has matched.
    #[inline]
    fn note_blank(&mut self, rule: &Rule, span: ByteSpan) {
        if rule.is_blank {
            let is_comment = rule.name == COMMENT;
            if is_comment || !self.source[span.range()].trim_start().is_empty() {
                self.blanks.push(Blank { span, is_comment });
            }
        } else if let Some(Kind::Text | Kind::Character) = rule.kind {
            // All that stands between quotes is text, even if the rule is not atomic.
            self.blanks.forget_from(span.start());
        }
    }

    /// The blanks before a part are taken even if the part then matches nothing.
    fn sequence(&mut self, parts: &'g [Pattern], mut offset: usize, mode: Mode) -> Option<usize> {
        let nodes_before = self.nodes.len();
        let start = offset;
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                offset = self.skip_blanks(offset, mode);
            }
            let Some(end) = self.pattern(part, offset, mode) else {
                self.nodes.truncate(nodes_before);
                self.blanks.forget_from(start);
                return None;
            };
            offset = end;
        }
        Some(offset)
    }

    fn choice(&mut self, choices: &'g [Pattern], offset: usize, mode: Mode) -> Option<usize> {
        for choice in choices {
            if let Some(end) = self.pattern(choice, offset, mode) {
                return Some(end);
            }
        }
        None
    }

    /// The blanks after the last match are not taken.
    fn repeat(&mut self, pattern: &'g Pattern, offset: usize, mode: Mode) -> usize {
        let mut end = offset;
        let mut next_start = offset;
        if mode.is_observed
            && let Some(known) = self.observer.as_ref().and_then(|it| it.known_passes())
        {
            end = known;
            next_start = self.skip_blanks(end, mode);
        }
        while let Some(next_end) = self.pattern(pattern, next_start, mode) {
            end = next_end;
            next_start = self.skip_blanks(end, mode);
        }
        self.blanks.forget_from(end);
        end
    }

    /// Goes to the first of the `stops`, or to the end of the text.
    fn skip_until(&mut self, stops: &[String], mut offset: usize) -> Option<usize> {
        while let Some(next) = self.source[offset..].chars().next() {
            if stops.iter().any(|stop| self.literal(stop, false, offset).is_some()) {
                break;
            }
            if !self.budget.spend(stops.len(), offset) {
                self.is_stopped = true;
                return None;
            }
            offset += next.len_utf8();
        }
        Some(offset)
    }

    /// Passes over `(WHITESPACE | COMMENT)*`, where the mode allows blanks.
    fn skip_blanks(&mut self, offset: usize, mode: Mode) -> usize {
        if mode.atomicity != Atomicity::NonAtomic {
            return offset;
        }
        if let Some((start, end)) = self.last_blanks
            && start == offset
        {
            for &blank in &self.last_blanks_found {
                self.blanks.push(blank);
            }
            return end;
        }
        let mut end = offset;
        while let Some(next_end) =
            self.choice(&self.grammar.blanks, end, Mode::silent(Atomicity::NonAtomic))
        {
            end = next_end;
        }
        self.last_blanks = Some((offset, end));
        self.last_blanks_found.clear();
        self.last_blanks_found.extend_from_slice(self.blanks.since(offset));
        end
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::Children;

    /// The nodes of a text, as in `program(name:a name:b)`, or `None` if it does not parse.
    fn tree(rules: &str, source: &str) -> Option<String> {
        let grammar = Grammar::load(&format!("{rules} WHITESPACE = _{{ \" \" }}")).unwrap();
        let nodes = grammar.parse(source).unwrap()?;
        Some(draw(nodes.roots(), source))
    }

    fn draw(mut nodes: Children<'_>, source: &str) -> String {
        let mut drawn = Vec::new();
        while let Some(node) = nodes.take_any() {
            drawn.push(match node.children.peek() {
                Some(_) => format!("{}({})", node.kind.name(), draw(node.children, source)),
                None => format!("{}:{}", node.kind.name(), &source[node.span.range()]),
            });
        }
        drawn.join(" ")
    }

    #[test]
    fn a_failed_choice_and_a_lookahead_leave_no_nodes() {
        let rules = r#"program = { name ~ "!" | &name ~ word } name = { "a" } word = { "a" }"#;
        assert_eq!(tree(rules, "a !").unwrap(), "program(name:a)");
        assert_eq!(tree(rules, "a").unwrap(), "program(word:a)");
    }

    #[test]
    fn a_mark_decides_on_blanks_and_inner_nodes() {
        let marked = |mark: &str, source: &str| {
            tree(&format!("program = {mark}{{ name ~ name }} name = {{ ANY }}"), source)
        };
        assert_eq!(marked("", "a b").unwrap(), "program(name:a name:b)");
        assert_eq!(marked("_", "a b").unwrap(), "name:a name:b");
        assert_eq!(marked("$", "ab").unwrap(), "program(name:a name:b)");
        assert_eq!(marked("@", "ab").unwrap(), "program:ab");
        assert_eq!(marked("$", "a b"), None);
        assert_eq!(marked("@", "a b"), None);
    }

    #[test]
    fn a_non_atomic_rule_is_seen_within_an_atomic_one() {
        let rules = r#"program = @{ "<" ~ group } group = !{ name ~ name } name = { ANY }"#;
        assert_eq!(tree(rules, "<a b").unwrap(), "program(group(name:a name:b))");
    }

    #[test]
    fn the_optimised_rules_count() {
        // `"a"+` is `"a" ~ "a"*`, which takes the blank after a lone `a`.
        let plus = r#"program = { group ~ "!" } group = { "a"+ }"#;
        assert_eq!(tree(plus, "a !").unwrap(), "program(group:a )");
        assert_eq!(tree(plus, "a a !").unwrap(), "program(group:a a)");
        // As written, the repetition would take the last comma, and then miss an `a`.
        let list = r#"program = { list ~ "," } list = { ("a" ~ ",")* ~ "a" }"#;
        assert!(tree(list, "a, a,").is_some());
    }

    #[test]
    fn only_blanks_may_be_left_over() {
        assert!(tree(r#"program = { "a" }"#, "a  ").is_some());
        assert_eq!(tree(r#"program = { "a" }"#, "a b"), None);
    }

    #[test]
    fn only_ascii_letters_ignore_case() {
        assert!(tree(r#"program = { ^"año" }"#, "AñO").is_some());
        assert_eq!(tree(r#"program = { ^"año" }"#, "AÑO"), None);
    }

    #[test]
    fn a_comment_makes_no_nodes() {
        let rules = r##"program = { name* } name = ${ LETTER } COMMENT = _{ "#" ~ name }"##;
        assert_eq!(tree(rules, "a #b ñ").unwrap(), "program(name:a name:ñ)");
    }
}
