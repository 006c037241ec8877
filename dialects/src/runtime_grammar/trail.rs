//! Watches the parser, and keeps what the nodes leave out: keywords, symbols and hidden parts.
//!
//! Everything is kept on stacks. When a pattern fails, they are cut back to where they were when it
//! began, just as the nodes are. So what is left at the end belongs to the successful parse.

use pest_meta::ast::RuleType;

use super::item::{Item, What};
use super::judge::{Judge, Loss};
use super::parts::holds_statements;
use super::piece::DEEPEST;
use crate::ByteSpan;
use crate::grammar::{Kind, Observer, Pattern};

/// Where in the grammar a pattern is being tried.
#[derive(Clone, Copy)]
struct Context {
    /// The innermost rule.
    owner: usize,
    /// The innermost rule that makes a node.
    container: Kind,
    /// The atomic rule that is in force, if any.
    hider: Option<usize>,
}

/// A pattern in progress, and the height of each stack when it began.
struct Frame<'g> {
    pattern: &'g Pattern,
    start: usize,
    /// The context to go back to.
    outer: Context,
    items: usize,
    pieces: usize,
    names: usize,
    losses: usize,
}

pub(super) struct Trail<'g> {
    judge: Judge<'g>,
    context: Context,
    frames: Vec<Frame<'g>>,
    /// The items of the vocabulary rules in progress.
    items: Vec<Item>,
    /// Those items that a sequence in progress has once, rather than in a list or as one of several
    /// statements. Each is kept with the number of rules that it has come through.
    pieces: Vec<(Item, usize)>,
    /// Every `name` in the program.
    names: Vec<ByteSpan>,
    pub(super) losses: Vec<Loss>,
}

impl<'g> Trail<'g> {
    pub(super) fn new(judge: Judge<'g>) -> Self {
        Self {
            judge,
            context: Context { owner: 0, container: Kind::Program, hider: None },
            frames: Vec::new(),
            items: Vec::new(),
            pieces: Vec::new(),
            names: Vec::new(),
            losses: Vec::new(),
        }
    }

    /// Puts one item in the place of everything that was read within the frame.
    fn reduce(&mut self, frame: &Frame<'_>, what: What, span: ByteSpan) {
        let item = Item { what, span, owner: frame.outer.owner };
        self.items.truncate(frame.items);
        self.items.push(item);
        self.pieces.truncate(frame.pieces);
        self.pieces.push((item, 0));
    }

    /// The atomic rule that keeps this vocabulary rule from making a node.
    fn hider_of(&self, number: usize, outer: Context) -> Option<usize> {
        if self.judge.grammar.rules[number].always_makes_nodes() { None } else { outer.hider }
    }

    /// A rule of the vocabulary has matched.
    fn leave_part(&mut self, frame: &Frame<'_>, number: usize, kind: Kind, span: ByteSpan) {
        let inside = &self.items[frame.items..];
        if let Some(hider) = self.hider_of(number, frame.outer) {
            let item = Item { what: What::Hidden(kind), span, owner: hider };
            self.losses.extend(self.judge.hidden_part(frame.outer.container, kind, item, inside));
            if kind.is_token() {
                self.items.push(item);
            }
            return;
        }
        match kind {
            Kind::Name => self.names.push(span),
            Kind::Expression => self.losses.extend(self.judge.bare_operator(inside)),
            Kind::Program => self.losses.extend(self.judge.bare_name(inside, &self.names)),
            _ => self.losses.extend(self.judge.compound_assignment(number, inside)),
        }
        self.reduce(frame, What::Part(kind), span);
    }

    /// One of the grammar's own rules has matched.
    fn leave_own_rule(&mut self, frame: &Frame<'_>, number: usize, span: ByteSpan) {
        let rule = &self.judge.grammar.rules[number];
        let is_outermost_token = rule.is_token() && frame.outer.hider.is_none();
        if is_outermost_token && !self.items[frame.items..].iter().any(Item::is_part) {
            self.reduce(frame, What::Text, span);
            return;
        }
        // A choice among parts, or the rest of a list, is a statement of its own.
        let pieces = self.pieces.split_off(frame.pieces);
        let is_choice = matches!(rule.outline, Pattern::Choice(_));
        let has_part = pieces.iter().any(|(item, _)| item.is_part());
        let calls_itself = number == frame.outer.owner;
        if calls_itself || (is_choice && has_part) {
            return;
        }
        for (item, depth) in pieces {
            if depth < DEEPEST {
                self.pieces.push((item, depth + 1));
            }
        }
    }

    fn leave_sequence(&mut self, frame: &Frame<'_>) {
        let Context { owner, container, hider } = frame.outer;
        let is_suspect = self.judge.suspects.statements.contains(&owner);
        if is_suspect && holds_statements(container) && hider.is_none() {
            let pieces: Vec<Item> =
                self.pieces[frame.pieces..].iter().map(|&(item, _)| item).collect();
            let rest = &self.items[frame.items..];
            self.losses.extend(self.judge.unknown_statement(owner, &pieces, rest.last()));
        }
    }
}

impl<'g> Observer<'g> for Trail<'g> {
    fn enter(&mut self, pattern: &'g Pattern, offset: usize) -> bool {
        self.frames.push(Frame {
            pattern,
            start: offset,
            outer: self.context,
            items: self.items.len(),
            pieces: self.pieces.len(),
            names: self.names.len(),
            losses: self.losses.len(),
        });
        let Pattern::Rule(number) = *pattern else { return true };
        let rule = &self.judge.grammar.rules[number];
        let hider = self.hider_of(number, self.context);
        if let Some(kind) = rule.kind
            && hider.is_none()
        {
            self.context.container = kind;
        }
        self.context.hider = match hider {
            None if rule.rule_type == RuleType::Atomic => Some(number),
            outermost => outermost,
        };
        self.context.owner = number;
        // What is inside a blank or a token cannot be lost.
        !rule.is_blank && !rule.kind.is_some_and(Kind::is_token)
    }

    fn leave(&mut self, end: Option<usize>) {
        let Some(frame) = self.frames.pop() else { return };
        self.context = frame.outer;
        let Some(end) = end else {
            self.items.truncate(frame.items);
            self.pieces.truncate(frame.pieces);
            self.names.truncate(frame.names);
            self.losses.truncate(frame.losses);
            return;
        };
        let span = ByteSpan::new(frame.start, end);
        match *frame.pattern {
            Pattern::Literal { .. } => self.reduce(&frame, What::Text, span),
            Pattern::Sequence(_) => self.leave_sequence(&frame),
            Pattern::Repeat(_) => self.pieces.truncate(frame.pieces),
            Pattern::Rule(number) => {
                let rule = &self.judge.grammar.rules[number];
                match rule.kind {
                    Some(kind) => self.leave_part(&frame, number, kind, span),
                    None if rule.is_blank => {}
                    None => self.leave_own_rule(&frame, number, span),
                }
            }
            _ => {}
        }
    }
}
