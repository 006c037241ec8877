//! What an operator means for operands of each type.
//!
//! Codecraft's `/` has two cases, `int, int: quotient` and `number, number: divide`. The first that
//! fits is used, so `7 / 2` is 3 and `7 / 2.0` is 3.5.

use polyc_ir::Scalar;

use super::meaning::Meaning;
use super::type_set::TypeSet;

/// One operator's slice of the semantic cube.
#[derive(Clone, Debug)]
pub(crate) struct OperatorRule {
    pub(crate) spelling: String,
    /// Higher binds tighter. Only infix operators have one.
    pub(crate) tightness: usize,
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
        self.cases.iter().any(|case| case.meaning.operator().is_comparison())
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
    exact.or_else(|| entries.iter().find(|entry| spelling_of(entry).eq_ignore_ascii_case(text)))
}
