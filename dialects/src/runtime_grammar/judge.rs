//! Decides whether text that makes no node would be missed.
//!
//! A language may ignore some text on purpose, such as `import x` or a line number, and the grammar
//! alone cannot show that. So the judge also looks at the words.

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

use super::item::{Item, What};
use super::parts::{holds_statements, is_part};
use super::piece::{Piece, loses_value};
use super::suspects::Suspects;
use crate::ByteSpan;
use crate::grammar::{Grammar, Kind};
use crate::rules::{OperatorRule, Rules};

/// The words of lines that only describe a program, and do nothing when it runs.
const DIRECTIVES: &str = "class comment declare dim end export extern forward from global import \
    include label library line local module namespace next note option package pragma program \
    public rem require unit use uses using var version";
/// The words that ask for no more than a value to be worked out, as in `do f(1)`.
const EVALUATORS: &str = "call do eval exec let run set";
/// The words of lines that go somewhere else, even if the program has no such place.
const JUMPS: &str = "call go gosub goto jmp jump";

/// Something in a program that would be ignored.
pub(super) struct Loss {
    pub(super) cause: Cause,
    pub(super) span: ByteSpan,
    /// The number of the rule to blame.
    pub(super) rule: usize,
}

pub(super) enum Cause {
    /// A part of this kind that an atomic rule hides.
    Hidden(Kind),
    /// A statement that is not in the vocabulary.
    Statement,
    /// A symbol that should have been an operator of this kind.
    Operator(Kind),
    /// A sign such as `+=`, which would only assign.
    CompoundAssignment,
}

/// Whether the text is one of the words, in any case, and with any mark such as that of `#include`.
fn is_among(words: &str, text: &str) -> bool {
    let mut runs = text.split(|next: char| !next.is_alphabetic());
    let Some(first) = runs.find(|run| !run.is_empty()) else { return false };
    words.split(' ').any(|word| word.eq_ignore_ascii_case(first))
}

#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) suspects: &'a Suspects,
    pub(super) source: &'a str,
    pub(super) rules: &'a Rules,
}

impl Judge<'_> {
    /// Whether any program at all could lose something.
    pub(super) fn has_suspects(&self) -> bool {
        let Suspects { statements, names, hidden, symbols, signs } = self.suspects;
        !statements.is_empty()
            || !names.is_empty()
            || !hidden.is_empty()
            || symbols.iter().any(|text| self.is_prefix(text) || self.is_postfix(text))
            || signs.iter().any(|signs| signs.may_be_compound(self.rules))
    }

    fn text(&self, item: &Item) -> &str {
        item.text(self.source)
    }

    /// Whether the text changes the operand after it. Ignoring a plus sign changes nothing.
    fn is_prefix(&self, text: &str) -> bool {
        text == "-" || (text != "+" && OperatorRule::find(&self.rules.prefix, text).is_some())
    }

    /// Whether the text changes the operand before it. Other text there may be a bracket, a unit or
    /// the `$` of a name.
    fn is_postfix(&self, text: &str) -> bool {
        let is_operator = !text.is_empty() && text.chars().all(|next| "+-*/^!?'%²³".contains(next));
        is_operator || OperatorRule::find(&self.rules.postfix, text).is_some()
    }

    /// Judges a part that made no node. `inside` is what was read within it.
    pub(super) fn hidden_part(
        &self,
        container: Kind,
        kind: Kind,
        item: Item,
        inside: &[Item],
    ) -> Option<Loss> {
        let text = self.text(&item);
        if text.is_empty() || !self.suspects.hidden.contains(&(container, kind)) {
            return None;
        }
        let is_lost = match kind {
            // Whatever has no type is an `int`, except for a function's result.
            Kind::TypeName => {
                container == Kind::Function || self.rules.type_named(text) != Some(Scalar::Int)
            }
            Kind::PrefixOperator => text != "+",
            // These only wrap. If a single part within them makes a node, it stands in for them.
            Kind::Expression | Kind::Group => {
                let mut parts = inside.iter().filter(|item| item.what != What::Text);
                let first = parts.next().map(|part| part.what);
                !matches!(first, Some(What::Part(_))) || parts.next().is_some()
            }
            // The statements of a block are judged one by one, and the `x` of `import x` does nothing.
            Kind::Block | Kind::Place if holds_statements(container) => false,
            _ if kind.is_statement() || kind.is_value() || kind == Kind::Declaration => true,
            // A rule with no use for a part cannot miss it, as with the parameters of a prototype.
            _ => is_part(container, kind),
        };
        is_lost.then_some(Loss { cause: Cause::Hidden(kind), span: item.span, rule: item.owner })
    }

    /// Judges a sequence that stands where a statement belongs, and whose last item is `last`.
    pub(super) fn unknown_statement(
        &self,
        rule: usize,
        items: &[Item],
        last: Option<&Item>,
    ) -> Option<Loss> {
        let mut pieces = Vec::new();
        for item in items {
            match item.what {
                What::Part(kind) => pieces.push(Piece::Part(kind)),
                What::Text if pieces.is_empty() && is_among(DIRECTIVES, self.text(item)) => {
                    return None;
                }
                // A word is no more than a symbol here, since it may only close the statement.
                What::Text if Piece::of_text(self.text(item)).is_some() => {
                    pieces.push(Piece::Symbol)
                }
                What::Text | What::Hidden(_) => {}
            }
        }
        let first = items.first()?;
        let last = last?;
        if self.starts_with_line_number(&pieces, first, last) {
            pieces.drain(..2);
        }
        let is_word_and_value = pieces == [Piece::Symbol, Piece::Part(Kind::Expression)];
        if is_word_and_value && is_among(EVALUATORS, self.text(first)) {
            return None;
        }
        let span = first.span.to(last.span);
        loses_value(&pieces).then_some(Loss { cause: Cause::Statement, span, rule })
    }

    /// Whether a statement starts with a mark and a line number, as `#10 say 1` does.
    fn starts_with_line_number(&self, pieces: &[Piece], first: &Item, last: &Item) -> bool {
        let has_mark_and_number = pieces.starts_with(&[Piece::Symbol, Piece::Part(Kind::Integer)])
            && !self.text(first).starts_with(char::is_alphabetic);
        // Before a block, the number is a count, as in `*3 { … }`.
        let has_statement =
            matches!(last.what, What::Part(kind) if kind != Kind::Integer && kind != Kind::Block);
        has_mark_and_number && has_statement
    }

    /// Judges the items of the vocabulary rule with this number, if it is one that stores a value.
    pub(super) fn compound_assignment(&self, rule: usize, items: &[Item]) -> Option<Loss> {
        let signs = self.suspects.signs.iter().find(|signs| signs.rule == rule)?;
        let span = signs.find_compound(self.rules, self.source, items)?;
        Some(Loss { cause: Cause::CompoundAssignment, span, rule })
    }

    /// Judges the items of an `expression`. With `"-"? ~ integer`, `-1` would be read as `1`.
    pub(super) fn bare_operator(&self, items: &[Item]) -> Option<Loss> {
        let mut previous_part = None;
        let mut openings = Vec::new();
        for item in items {
            let text = self.text(item);
            let lost =
                |kind| Loss { cause: Cause::Operator(kind), span: item.span, rule: item.owner };
            match (item.what, previous_part) {
                (What::Part(kind), _) => previous_part = Some(kind),
                (What::Hidden(_), _) => {}
                (What::Text, None | Some(Kind::InfixOperator | Kind::PrefixOperator)) => {
                    if self.is_prefix(text) {
                        return Some(lost(Kind::PrefixOperator));
                    }
                    openings.push(text);
                }
                (What::Text, Some(operand)) => {
                    // In `'1'` the second mark closes the first, and in `count%` it ends a name.
                    let is_closing = openings.pop() == Some(text);
                    let ends_name = operand == Kind::Place && text == "%";
                    if self.is_postfix(text) && !is_closing && !ends_name {
                        return Some(lost(Kind::PostfixOperator));
                    }
                }
            }
        }
        None
    }

    /// Judges the names among the items of `program`. `goto top` and `import maths` have one shape,
    /// but only the first refers to something else in the program.
    pub(super) fn bare_name(&self, items: &[Item], names: &[ByteSpan]) -> Option<Loss> {
        let mut mentions: FxHashMap<&str, usize> = FxHashMap::default();
        for name in names {
            *mentions.entry(self.source[name.range()].trim()).or_default() += 1;
        }
        if let Some(own_name) = self.enclosing_name(items) {
            mentions.remove(own_name);
        }

        // The word or symbol that introduces the names after it, as `uses` does in `uses a, b`.
        let mut keyword: Option<&Item> = None;
        for (index, item) in items.iter().enumerate() {
            let text = self.text(item);
            match item.what {
                What::Text if Piece::of_text(text).is_some() => keyword = Some(item),
                What::Text => {}
                What::Part(Kind::Name) if self.suspects.names.contains(&item.owner) => {
                    let word = keyword.map_or("", |keyword| self.text(keyword));
                    let occurs_elsewhere = mentions.get(text).is_some_and(|&count| count > 1);
                    if self.name_matters(word, item, &items[index + 1..], occurs_elsewhere) {
                        let span = keyword.unwrap_or(item).span.to(item.span);
                        return Some(Loss { cause: Cause::Statement, span, rule: item.owner });
                    }
                }
                What::Part(_) | What::Hidden(_) => keyword = None,
            }
        }
        None
    }

    /// The name with which a program both opens and closes, as in `program p … end p`. It refers
    /// to nothing, unless the first one is a label.
    fn enclosing_name(&self, items: &[Item]) -> Option<&str> {
        let mut parts = items.iter().filter(|item| item.what != What::Text);
        let first = parts.next()?;
        let last = parts.next_back()?;
        let are_names = first.what == What::Part(Kind::Name) && last.what == first.what;
        if !are_names || self.text(first) != self.text(last) {
            return None;
        }
        let is_label = items.iter().any(|item| self.is_colon_after(item, first));
        if is_label { None } else { Some(self.text(first)) }
    }

    /// Whether `word name` is a statement that does something. `rest` are the items after it.
    fn name_matters(&self, word: &str, name: &Item, rest: &[Item], occurs_elsewhere: bool) -> bool {
        if is_among(JUMPS, word) {
            return true;
        }
        let is_label = rest.first().is_some_and(|next| self.is_colon_after(next, name));
        if is_label || is_among(DIRECTIVES, word) {
            return false;
        }
        let next_part = rest.iter().find(|next| next.what != What::Text);
        let has_body = next_part
            .is_some_and(|next| next.what == What::Part(Kind::Block) && next.owner == name.owner);
        occurs_elsewhere || has_body
    }

    /// Whether the item is the colon that makes a label of the name.
    fn is_colon_after(&self, item: &Item, name: &Item) -> bool {
        let between = self.source.get(name.span.end()..item.span.start());
        self.text(item) == ":" && between.is_some_and(|blanks| blanks.trim_start().is_empty())
    }
}
