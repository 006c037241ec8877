//! The limits on a parse, and whose fault it is when one is met.
//!
//! A grammar that is loaded at run time can take exponential time, or call itself without end. So
//! the parser counts its steps and its depth. When it stops, the rules that were in progress show
//! whether the program or the grammar is to blame.

use super::model::Grammar;
use super::vocabulary::Kind;

/// The builder, the checker, the lowering and the tree's `Drop` all recurse once per level.
pub(crate) const MAX_NESTING: usize = 256;

/// Patterns in progress at once. The deepest nesting that a program may have needs about 5,000.
/// The rest is for grammars that write a list as a rule that calls itself.
pub(super) const MAX_DEPTH: usize = 200_000;

const FREE_STEPS: usize = 2_000_000;
/// The built-in grammars take well under 100 steps for each byte.
const LEAST_STEPS_PER_BYTE: usize = 500;
const MOST_STEPS_PER_BYTE: usize = 5_000;

/// The steps that a parse may take. It earns more by getting further into the text.
///
/// Each byte earns a step for every pattern of the grammar. So a parser can run out only by trying
/// the same pattern at the same place again, unless the grammar is larger than the cap.
pub(super) struct Budget {
    steps_per_byte: usize,
    steps_left: usize,
    /// The furthest offset at which a step was taken.
    reached: usize,
    /// The steps that have been taken.
    pub(super) spent: usize,
}

impl Budget {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let steps_per_byte = grammar.size.clamp(LEAST_STEPS_PER_BYTE, MOST_STEPS_PER_BYTE);
        Self { steps_per_byte, steps_left: FREE_STEPS, reached: 0, spent: 0 }
    }

    /// Pays for steps taken at `offset`, and tells whether there were enough left.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize, offset: usize) -> bool {
        if offset > self.reached {
            let earned = (offset - self.reached).saturating_mul(self.steps_per_byte);
            self.steps_left = self.steps_left.saturating_add(earned);
            self.reached = offset;
        }
        if self.steps_left < steps {
            return false;
        }
        self.steps_left -= steps;
        self.spent += steps;
        true
    }
}

/// A rule in progress, and the offset at which it started.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) rule: usize,
    pub(super) offset: usize,
}

/// A parse that met a limit, so that it is not known whether the text follows the grammar.
#[derive(Debug)]
pub(crate) struct Stop {
    pub(crate) cause: Cause,
    pub(crate) offset: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The program is nested more deeply than any may be.
    Nesting,
    /// This rule called itself too often, though the program is not nested too deeply.
    Recursion(usize),
    /// This rule calls itself without taking any text. Pest refuses plain left recursion, but
    /// misses the kind that goes through the blanks between tokens.
    EndlessRecursion(usize),
    /// The grammar tried the same text again and again.
    Backtracking,
    /// The grammar is so large that it may have run out of steps without repeating itself.
    GrammarSize,
}

impl Stop {
    /// `calls` are the rules that were in progress, the innermost first.
    pub(super) fn out_of_depth(grammar: &Grammar, calls: &[Call]) -> Self {
        if let Some(endless) = Self::endless(grammar, calls) {
            return endless;
        }
        let mut counts = vec![0_usize; grammar.rules.len()];
        for call in calls {
            counts[call.rule] += 1;
        }
        // These two also call themselves for a chain of `else if` or of operators. Where they do
        // nest, a `block` or a `group` is open as often as they are.
        let is_nested = grammar.rules.iter().zip(&counts).any(|(rule, &count)| {
            let may_be_chain = matches!(rule.kind, Some(Kind::If | Kind::Expression));
            count > MAX_NESTING + 1 && rule.kind.is_some() && !may_be_chain
        });
        let busiest = (0..counts.len()).max_by_key(|&rule| counts[rule]).unwrap_or_default();
        let cause = if is_nested { Cause::Nesting } else { Cause::Recursion(busiest) };
        Self { cause, offset: calls.first().map_or(0, |call| call.offset) }
    }

    pub(super) fn out_of_steps(grammar: &Grammar, calls: &[Call], budget: &Budget) -> Self {
        if let Some(endless) = Self::endless(grammar, calls) {
            return endless;
        }
        let is_capped = grammar.size > budget.steps_per_byte;
        let cause = if is_capped { Cause::GrammarSize } else { Cause::Backtracking };
        Self { cause, offset: budget.reached }
    }

    /// A rule can be read in three ways. If it is in progress four times at one offset, two of
    /// those calls are exactly alike, and the inner one can only do what the outer one did.
    fn endless(grammar: &Grammar, calls: &[Call]) -> Option<Self> {
        let mut counts = vec![0_usize; grammar.rules.len()];
        for at_one_offset in calls.chunk_by(|inner, outer| inner.offset == outer.offset) {
            for call in at_one_offset.iter().rev() {
                counts[call.rule] += 1;
                if counts[call.rule] == 4 {
                    return Some(Self {
                        cause: Cause::EndlessRecursion(call.rule),
                        offset: call.offset,
                    });
                }
            }
            for call in at_one_offset {
                counts[call.rule] = 0;
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the text parses, or why that is not known.
    fn outcome(rules: &str, source: &str) -> Result<bool, Cause> {
        let grammar = Grammar::load(rules).unwrap();
        grammar.parse(source).map(|nodes| nodes.is_some()).map_err(|stop| stop.cause)
    }

    fn brackets(depth: usize) -> String {
        format!("{}x{}", "(".repeat(depth), ")".repeat(depth))
    }

    #[test]
    fn deep_brackets_are_nesting() {
        let rules = r#"program = { group } group = { "(" ~ group ~ ")" | "x" }"#;
        assert_eq!(outcome(rules, &brackets(1_000)), Ok(true));
        assert_eq!(outcome(rules, &brackets(100_000)), Err(Cause::Nesting));
    }

    #[test]
    fn a_recursive_list_is_not_nesting() {
        let rules = r#"program = { list } list = _{ name ~ list? } name = { "x" }"#;
        assert_eq!(outcome(rules, &"x".repeat(60_000)), Ok(true));
        assert_eq!(outcome(rules, &"x".repeat(70_000)), Err(Cause::Recursion(1)));
    }

    #[test]
    fn left_recursion_through_blanks_is_endless() {
        let rules = r#"program = { "a" ~ "b" } WHITESPACE = _{ gap } gap = !{ "-"? ~ " " }"#;
        assert_eq!(outcome(rules, "a b"), Err(Cause::EndlessRecursion(1)));
    }

    #[test]
    fn choices_that_start_alike_backtrack() {
        let rules = r#"program = { a } a = { "(" ~ a ~ ")" ~ "!" | "(" ~ a ~ ")" | "x" }"#;
        assert_eq!(outcome(rules, &brackets(10)), Ok(true));
        assert_eq!(outcome(rules, &brackets(60)), Err(Cause::Backtracking));
    }

    #[test]
    fn a_search_for_a_closing_text_is_paid_for() {
        let rules = r#"program = { (note | ANY)* } note = @{ "<" ~ (!">" ~ ANY)* ~ ">" }"#;
        assert_eq!(outcome(rules, &"<".repeat(100)), Ok(true));
        assert_eq!(outcome(rules, &"<".repeat(5_000)), Err(Cause::Backtracking));
    }

    #[test]
    fn a_wide_grammar_does_not_backtrack() {
        let wide = |rule_count: usize| {
            let mut rules = String::new();
            let mut names = String::new();
            for rule in 0..rule_count {
                let words: Vec<String> = (0..20).map(|word| format!("\"{rule}.{word}\"")).collect();
                rules += &format!("r{rule} = {{ {} }}\n", words.join(" | "));
                names += &format!("r{rule} | ");
            }
            outcome(&format!("{rules} program = {{ ({names} \"x\")* }}"), &"x".repeat(6_000))
        };
        assert_eq!(stacker::grow(64 << 20, || wide(60)), Ok(true));
        assert_eq!(stacker::grow(64 << 20, || wide(260)), Err(Cause::GrammarSize));
    }
}
