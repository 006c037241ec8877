//! Decides whether a program says something that the tree builder would never learn of.
//!
//! If the grammar has [suspect rules](super::suspects), the program is parsed a second time while
//! a [`Trail`] watches. A language may ignore some text on purpose, such as `import x` or a line
//! number, and the grammar alone cannot show that. So the judge also looks at the words.

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

use super::fault;
use super::parts::{holds_statements, is_part, list_statements};
use super::suspects::{Piece, Suspects, loses_value};
use super::trail::{Item, Trail, What};
use crate::grammar::Grammar;
use crate::grammar::Kind;
use crate::language::Language;
use crate::rules::{OperatorRule, Rules};
use crate::{ByteSpan, Diagnostic, quote};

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
    cause: Cause,
    span: ByteSpan,
    /// The number of the rule to blame.
    rule: usize,
}

enum Cause {
    Hidden(Kind),
    Statement,
    /// A symbol that should have been an operator of this kind.
    Operator(Kind),
}

/// Reports the first loss in a program that follows the grammar.
pub(super) fn check(
    grammar: &Grammar,
    suspects: &Suspects,
    source: &str,
    language: &Language,
) -> Result<(), Diagnostic> {
    let judge = Judge { grammar, suspects, source, rules: &language.rules };
    if !judge.has_suspects() {
        return Ok(());
    }
    let mut trail = Trail::new(judge);
    // The parser takes the same steps as it did the first time, so it succeeds again.
    let _ = grammar.observe(source, &mut trail);
    // Of two that start together, the later one encloses the other.
    let Some(loss) = trail.losses.iter().rev().min_by_key(|loss| loss.span.start()) else {
        return Ok(());
    };
    let rule = &grammar.rules[loss.rule].name;
    let text = source[loss.span.range()].trim_end();
    let blame = |what: String| fault(format!("the grammar of {} {what}", language.title()));
    let error = match loss.cause {
        Cause::Hidden(kind) => {
            blame(format!("hides this `{}` in the atomic rule `{rule}`", kind.name())).help(
                "in the grammar, write `$` in place of `@`: it allows no blanks either, but keeps \
                 the parts",
            )
        }
        Cause::Statement => {
            let error = blame(format!("reads this with `{rule}`, which is no known statement"))
                .help("in the grammar, give it a rule that is named after one of the statements");
            list_statements(error, rule)
        }
        Cause::Operator(kind) => blame(format!("would ignore this {} in `{rule}`", quote(text)))
            .help(format!("in the grammar, read it with `{}`", kind.name())),
    };
    Err(error.at(ByteSpan::new(loss.span.start(), loss.span.start() + text.len())))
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
    source: &'a str,
    rules: &'a Rules,
}

impl Judge<'_> {
    fn has_suspects(&self) -> bool {
        let Suspects { statements, names, hidden, symbols } = self.suspects;
        let has_operator = symbols.iter().any(|text| self.is_sign(text) || self.is_postfix(text));
        has_operator || !statements.is_empty() || !names.is_empty() || !hidden.is_empty()
    }

    fn text(&self, item: &Item) -> &str {
        self.source[item.span.range()].trim()
    }

    /// Ignoring a plus sign changes nothing.
    fn is_sign(&self, text: &str) -> bool {
        text == "-" || text != "+" && OperatorRule::find(&self.rules.prefix, text).is_some()
    }

    /// Other text after an operand may be a bracket, a unit or the `$` of a name.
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
        let is_statement = holds_statements(container);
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
            Kind::Block | Kind::Place if is_statement => false,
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
        // A line number may have a mark before it, as in `#10 say 1`.
        if let [Piece::Symbol, Piece::Part(Kind::Integer), ..] = pieces[..]
            && !self.text(first).starts_with(char::is_alphabetic)
            && matches!(last.what, What::Part(kind) if kind != Kind::Integer && kind != Kind::Block)
        {
            pieces.drain(..2);
        }
        if pieces == [Piece::Symbol, Piece::Part(Kind::Expression)]
            && is_among(EVALUATORS, self.text(first))
        {
            return None;
        }
        let span = first.span.to(last.span);
        loses_value(&pieces).then_some(Loss { cause: Cause::Statement, span, rule })
    }

    /// Judges the items of an `expression`. With `"-"? ~ integer`, `-1` would be read as `1`.
    pub(super) fn bare_operator(&self, items: &[Item]) -> Option<Loss> {
        let mut previous = None;
        let mut openings = Vec::new();
        for item in items {
            let text = self.text(item);
            let lost =
                |kind| Loss { cause: Cause::Operator(kind), span: item.span, rule: item.owner };
            match (item.what, previous) {
                (What::Part(kind), _) => previous = Some(kind),
                (What::Hidden(_), _) => {}
                (What::Text, None | Some(Kind::InfixOperator | Kind::PrefixOperator)) => {
                    if self.is_sign(text) {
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
        // A program that opens and closes with its own name refers to nothing by it.
        let mut parts = items.iter().filter(|item| item.what != What::Text);
        if let (Some(first), Some(last)) = (parts.next(), parts.next_back())
            && first.what == What::Part(Kind::Name)
            && last.what == first.what
            && self.text(first) == self.text(last)
            && !items.iter().any(|item| self.is_colon_after(item, first))
        {
            mentions.remove(self.text(first));
        }

        let mut keyword: Option<&Item> = None;
        for (index, item) in items.iter().enumerate() {
            let text = self.text(item);
            match item.what {
                What::Text if Piece::of_text(text).is_some() => keyword = Some(item),
                What::Text => {}
                What::Part(Kind::Name) if self.suspects.names.contains(&item.owner) => {
                    let word = keyword.map_or("", |keyword| self.text(keyword));
                    let rest = &items[index + 1..];
                    let is_label = rest.first().is_some_and(|next| self.is_colon_after(next, item));
                    let next_part = rest.iter().find(|next| next.what != What::Text);
                    let has_body = next_part.is_some_and(|next| {
                        next.what == What::Part(Kind::Block) && next.owner == item.owner
                    });
                    let refers = mentions.get(text).is_some_and(|&count| count > 1);
                    let is_inert = is_label || is_among(DIRECTIVES, word);
                    if is_among(JUMPS, word) || !is_inert && (refers || has_body) {
                        let span = keyword.unwrap_or(item).span.to(item.span);
                        return Some(Loss { cause: Cause::Statement, span, rule: item.owner });
                    }
                }
                What::Part(_) | What::Hidden(_) => keyword = None,
            }
        }
        None
    }

    /// Whether the item is the colon that makes a label of the name.
    fn is_colon_after(&self, item: &Item, name: &Item) -> bool {
        let between = self.source.get(name.span.end()..item.span.start());
        self.text(item) == ":" && between.is_some_and(|blanks| blanks.trim_start().is_empty())
    }
}
