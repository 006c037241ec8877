//! The right-hand side of a rule, made from either of pest's two forms of it.

use pest_meta::ast::Expr;
use pest_meta::optimizer::OptimizedExpr;
use rustc_hash::FxHashMap;

/// The number of each rule, by its name.
pub(super) type Numbers = FxHashMap<String, usize>;

/// A parsing expression.
#[derive(Debug)]
pub(crate) enum Pattern {
    /// `"text"`, or `^"text"`, which ignores the case of ASCII letters only.
    Literal { text: String, ignore_case: bool },
    /// One character from any of these ranges.
    Ranges(Vec<(char, char)>),
    /// One character of a Unicode class such as `LETTER`. Pest's tables are slow to find, so bit
    /// `n` of `ascii` says whether the class has the character with code `n`.
    Property { name: String, ascii: u128 },
    /// A call of the rule with this number.
    Rule(usize),
    /// `a ~ b ~ c`
    Sequence(Vec<Pattern>),
    /// `a | b | c`
    Choice(Vec<Pattern>),
    /// `a?`
    Optional(Box<Pattern>),
    /// `a*`
    Repeat(Box<Pattern>),
    /// `&a` or `!a`
    Lookahead { pattern: Box<Pattern>, must_match: bool },
    /// What the optimiser makes of `(!("a" | "b") ~ ANY)*` in an atomic rule.
    SkipUntil(Vec<String>),
    /// `SOI`
    Start,
    /// `EOI`
    End,
}

impl Pattern {
    /// The pattern that pest runs.
    pub(super) fn optimised(expression: &OptimizedExpr, numbers: &Numbers) -> Self {
        let convert = |inner| Self::optimised(inner, numbers);
        match expression {
            OptimizedExpr::Str(text) => Self::literal(text, false),
            OptimizedExpr::Insens(text) => Self::literal(text, true),
            OptimizedExpr::Range(first, last) => Self::range(first, last),
            OptimizedExpr::Ident(name) => Self::named(name, numbers),
            OptimizedExpr::PosPred(inner) => Self::lookahead(convert(inner), true),
            OptimizedExpr::NegPred(inner) => Self::lookahead(convert(inner), false),
            OptimizedExpr::Seq(first, second) => Self::sequence(convert(first), convert(second)),
            OptimizedExpr::Choice(first, second) => Self::choice(convert(first), convert(second)),
            OptimizedExpr::Opt(inner) => Self::Optional(Box::new(convert(inner))),
            OptimizedExpr::Rep(inner) => Self::Repeat(Box::new(convert(inner))),
            OptimizedExpr::Skip(stops) => Self::SkipUntil(stops.clone()),
            // The rest work on pest's stack, which no grammar here may use.
            _ => Self::Choice(Vec::new()),
        }
    }

    /// The shape that the author wrote, without the counts of repetitions: `a+` and `a{2, 5}` both
    /// become `a*`. It is for describing a grammar, never for parsing.
    pub(super) fn outline(expression: &Expr, numbers: &Numbers) -> Self {
        let convert = |inner| Self::outline(inner, numbers);
        match expression {
            Expr::Str(text) => Self::literal(text, false),
            Expr::Insens(text) => Self::literal(text, true),
            Expr::Range(first, last) => Self::range(first, last),
            Expr::Ident(name) => Self::named(name, numbers),
            Expr::PosPred(inner) => Self::lookahead(convert(inner), true),
            Expr::NegPred(inner) => Self::lookahead(convert(inner), false),
            Expr::Seq(first, second) => Self::sequence(convert(first), convert(second)),
            Expr::Choice(first, second) => Self::choice(convert(first), convert(second)),
            Expr::Opt(inner)
            | Expr::RepExact(inner, 1)
            | Expr::RepMax(inner, 1)
            | Expr::RepMinMax(inner, _, 1) => Self::Optional(Box::new(convert(inner))),
            Expr::Rep(inner)
            | Expr::RepOnce(inner)
            | Expr::RepExact(inner, _)
            | Expr::RepMin(inner, _)
            | Expr::RepMax(inner, _)
            | Expr::RepMinMax(inner, _, _) => Self::Repeat(Box::new(convert(inner))),
            // The rest work on pest's stack, which no grammar here may use.
            _ => Self::Choice(Vec::new()),
        }
    }

    fn literal(text: &str, ignore_case: bool) -> Self {
        Self::Literal { text: text.to_owned(), ignore_case }
    }

    /// Pest keeps each end of a range as a string of one character.
    fn range(first: &str, last: &str) -> Self {
        Self::Ranges(first.chars().zip(last.chars()).collect())
    }

    fn lookahead(pattern: Self, must_match: bool) -> Self {
        Self::Lookahead { pattern: Box::new(pattern), must_match }
    }

    /// Pest's `~` joins two patterns. A flat list means the same, and needs less recursion.
    fn sequence(first: Self, second: Self) -> Self {
        let mut parts = Vec::new();
        for side in [first, second] {
            match side {
                Self::Sequence(inner) => parts.extend(inner),
                single => parts.push(single),
            }
        }
        Self::Sequence(parts)
    }

    fn choice(first: Self, second: Self) -> Self {
        let mut choices = Vec::new();
        for side in [first, second] {
            match side {
                Self::Choice(inner) => choices.extend(inner),
                single => choices.push(single),
            }
        }
        Self::Choice(choices)
    }

    /// A rule of the grammar, or else one of pest's own.
    fn named(name: &str, numbers: &Numbers) -> Self {
        const DIGIT: (char, char) = ('0', '9');
        const LOWER: (char, char) = ('a', 'z');
        const UPPER: (char, char) = ('A', 'Z');
        if let Some(&number) = numbers.get(name) {
            return Self::Rule(number);
        }
        match name {
            "SOI" => Self::Start,
            "EOI" => Self::End,
            "NEWLINE" => {
                Self::Choice(["\n", "\r\n", "\r"].map(|text| Self::literal(text, false)).into())
            }
            "ANY" => Self::Ranges(vec![('\0', char::MAX)]),
            "ASCII" => Self::Ranges(vec![('\0', '\x7f')]),
            "ASCII_DIGIT" => Self::Ranges(vec![DIGIT]),
            "ASCII_NONZERO_DIGIT" => Self::Ranges(vec![('1', '9')]),
            "ASCII_BIN_DIGIT" => Self::Ranges(vec![('0', '1')]),
            "ASCII_OCT_DIGIT" => Self::Ranges(vec![('0', '7')]),
            "ASCII_HEX_DIGIT" => Self::Ranges(vec![DIGIT, ('a', 'f'), ('A', 'F')]),
            "ASCII_ALPHA_LOWER" => Self::Ranges(vec![LOWER]),
            "ASCII_ALPHA_UPPER" => Self::Ranges(vec![UPPER]),
            "ASCII_ALPHA" => Self::Ranges(vec![LOWER, UPPER]),
            "ASCII_ALPHANUMERIC" => Self::Ranges(vec![LOWER, UPPER, DIGIT]),
            _ => Self::property(name),
        }
    }

    fn property(name: &str) -> Self {
        let has = unicode_class(name);
        let mut ascii = 0;
        for code in 0..128_u8 {
            if has(char::from(code)) {
                ascii |= 1 << code;
            }
        }
        Self::Property { name: name.to_owned(), ascii }
    }

    /// The patterns directly inside this one. It does not look into the rules that it calls.
    pub(crate) fn parts(&self) -> &[Pattern] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Optional(pattern) | Self::Repeat(pattern) | Self::Lookahead { pattern, .. } => {
                std::slice::from_ref(pattern)
            }
            _ => &[],
        }
    }

    /// How many patterns it is made of, itself included.
    pub(super) fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    /// Whether it can take any text at all.
    pub(super) fn consumes(&self) -> bool {
        !matches!(self, Self::Lookahead { .. } | Self::Start)
    }

    /// Whether it plainly matches without any text.
    pub(crate) fn is_optional(&self) -> bool {
        matches!(self, Self::Optional(_) | Self::Repeat(_))
    }
}

/// Tells whether a character is in a class. It cannot cross threads, so a grammar cannot keep it.
pub(super) type UnicodeClass = Box<dyn Fn(char) -> bool>;

pub(super) fn unicode_class(name: &str) -> UnicodeClass {
    // Pest has refused any grammar that names a class which does not exist.
    pest::unicode::by_name(name).unwrap_or_else(|| Box::new(|_| false))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_class_that_pest_allows_can_be_found() {
        let names = pest::unicode::unicode_property_names();
        let missing: Vec<&str> =
            names.filter(|name| pest::unicode::by_name(name).is_none()).collect();
        assert_eq!(missing, [""; 0]);
    }
}
