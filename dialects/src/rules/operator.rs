//! What an operator means for operands of each type.
//!
//! Codecraft's `/` has two cases, `int, int: quotient` and `number, number: divide`. The first that
//! fits is used, so `7 / 2` is 3 and `7 / 2.0` is 3.5.

use polyc_ir::Scalar;

use super::meaning::Meaning;
use super::type_set::TypeSet;

/// The tightness of a prefix operator that has no precedence.
pub(crate) const TIGHTEST: usize = usize::MAX;

/// One operator's slice of the semantic cube.
#[derive(Clone, Debug)]
pub(crate) struct OperatorRule {
    pub(crate) spelling: String,
    /// Higher binds tighter. A postfix operator has no use for it.
    pub(crate) tightness: usize,
    pub(crate) groups_right: bool,
    pub(crate) cases: Vec<Case>,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// One set for each operand.
    pub(crate) operands: Vec<TypeSet>,
    pub(crate) meaning: Meaning,
}

impl Case {
    fn fits(&self, operands: &[Scalar]) -> bool {
        self.operands.iter().zip(operands).all(|(allowed, &operand)| allowed.contains(operand))
    }
}

impl OperatorRule {
    pub(crate) fn find<'a>(rules: &'a [Self], spelling: &str) -> Option<&'a Self> {
        find_spelling(rules, spelling, |rule| &rule.spelling)
    }

    /// What it does with operands of these types, if it takes them.
    pub(crate) fn meaning(&self, operands: &[Scalar]) -> Option<Meaning> {
        let case = self.cases.iter().find(|case| case.fits(operands))?;
        Some(case.meaning)
    }

    pub(crate) fn is_comparison(&self) -> bool {
        self.cases.iter().any(|case| case.meaning.is_comparison())
    }
}

/// The entry that is spelt like `text`. A grammar may let a word be written in any letter case, so
/// that counts too, if no entry is spelt exactly so.
pub(super) fn find_spelling<'a, T>(
    entries: &'a [T],
    text: &str,
    spelling_of: impl Fn(&T) -> &String,
) -> Option<&'a T> {
    let exact = entries.iter().find(|entry| spelling_of(entry) == text);
    exact.or_else(|| entries.iter().find(|entry| is_same_but_for_case(spelling_of(entry), text)))
}

pub(super) fn is_same_but_for_case(one: &str, other: &str) -> bool {
    if one.is_ascii() {
        return one.eq_ignore_ascii_case(other);
    }
    one.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}

/// The infix operator in the sign of a compound assignment: `+` for `+=`, and for `++`.
pub(crate) fn operator_within(sign: &str) -> &str {
    if let Some(operator) = sign.strip_suffix('=') {
        return operator;
    }
    match sign.split_at_checked(sign.len() / 2) {
        Some((first, second)) if first == second => first,
        _ => sign,
    }
}
