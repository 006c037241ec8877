//! The unknowns, and what is known of them.
//!
//! Terms that must have one type form a group, kept by *union-find*. A group has a set of types that it
//! may still have. That only settles whether it is a number, a text or a truth value, since an `int`
//! may be stored where a `float` is. So there is a graph too, of where numbers flow. A term is a `float`
//! if a `float` can reach it there, and otherwise an `int`.

use polyc_ir::Scalar;

use crate::ByteSpan;
use crate::rules::TypeSet;

/// The type of one variable or expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Term(usize);

/// Disjoint sets of terms. Each set is a tree, and its root stands for it.
#[derive(Default)]
struct UnionFind {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl UnionFind {
    fn add(&mut self) {
        self.parents.push(self.parents.len());
        self.sizes.push(1);
    }

    fn find(&self, term: Term) -> usize {
        let mut node = term.0;
        while self.parents[node] != node {
            node = self.parents[node];
        }
        node
    }

    /// Gives the root of the joined set. The smaller tree goes under the larger, so no tree is deep.
    fn union(&mut self, one: usize, other: usize) -> usize {
        let (small, large) =
            if self.sizes[one] < self.sizes[other] { (one, other) } else { (other, one) };
        if small != large {
            self.parents[small] = large;
            self.sizes[large] += self.sizes[small];
        }
        large
    }
}

#[derive(Clone, Copy)]
struct Group {
    allowed: TypeSet,
    /// The use that last narrowed `allowed`.
    evidence: Option<ByteSpan>,
}

pub(super) struct Terms {
    /// The types that the language has names for.
    named: TypeSet,
    groups: UnionFind,
    /// What is known of a group is at its root.
    knowledge: Vec<Group>,
    is_float: Vec<bool>,
    /// For each term, those that its value is stored in.
    flows: Vec<Vec<Term>>,
    /// An argument and its parameter have the same number of dimensions.
    shapes: UnionFind,
    ranks: Vec<usize>,
}

/// A set of types with all that are of the same sort: `int` brings `float`, and `char` brings `string`.
pub(super) fn sorts_of(types: TypeSet) -> TypeSet {
    let mut sorts = types;
    for sort in [TypeSet::NUMBER, TypeSet::TEXT] {
        if !types.intersection(sort).is_empty() {
            sorts = sorts.union(sort);
        }
    }
    sorts
}

pub(super) fn sort_of(scalar: Scalar) -> TypeSet {
    sorts_of(TypeSet::of(&[scalar]))
}

impl Terms {
    pub(super) fn new(named: TypeSet) -> Self {
        Self {
            named,
            groups: UnionFind::default(),
            knowledge: Vec::new(),
            is_float: Vec::new(),
            flows: Vec::new(),
            shapes: UnionFind::default(),
            ranks: Vec::new(),
        }
    }

    pub(super) fn unknown(&mut self) -> Term {
        self.groups.add();
        self.shapes.add();
        self.knowledge.push(Group { allowed: sorts_of(self.named), evidence: None });
        self.is_float.push(false);
        self.flows.push(Vec::new());
        self.ranks.push(0);
        Term(self.ranks.len() - 1)
    }

    pub(super) fn known(&mut self, scalar: Scalar, evidence: ByteSpan) -> Term {
        let term = self.unknown();
        self.knowledge[term.0] = Group { allowed: sort_of(scalar), evidence: Some(evidence) };
        self.is_float[term.0] = scalar == Scalar::Float;
        term
    }

    /// The term must have one of these sorts. A conflict changes nothing.
    pub(super) fn require(&mut self, term: Term, types: TypeSet, evidence: ByteSpan) {
        let group = &mut self.knowledge[self.groups.find(term)];
        let allowed = group.allowed.intersection(sorts_of(types));
        if !allowed.is_empty() && allowed != group.allowed {
            *group = Group { allowed, evidence: Some(evidence) };
        }
    }

    /// The two must have the same sort. A conflict changes nothing.
    pub(super) fn unify(&mut self, one: Term, other: Term) {
        let roots = [one, other].map(|term| self.groups.find(term));
        let [first, second] = roots.map(|root| self.knowledge[root]);
        let allowed = first.allowed.intersection(second.allowed);
        if !allowed.is_empty() {
            let evidence = if allowed == first.allowed { first.evidence } else { second.evidence };
            let root = self.groups.union(roots[0], roots[1]);
            self.knowledge[root] = Group { allowed, evidence };
        }
    }

    /// A value is stored in a variable.
    pub(super) fn assign(&mut self, to: Term, from: Term) {
        self.unify(to, from);
        self.flow(to, from);
    }

    /// If `from` is a `float`, so is `to`.
    pub(super) fn flow(&mut self, to: Term, from: Term) {
        self.flows[from.0].push(to);
    }

    pub(super) fn make_float(&mut self, term: Term) {
        self.is_float[term.0] = true;
    }

    pub(super) fn share_shape(&mut self, one: Term, other: Term) {
        let roots = [one, other].map(|term| self.shapes.find(term));
        let rank = roots.into_iter().map(|root| self.ranks[root]).find(|&rank| rank > 0);
        let root = self.shapes.union(roots[0], roots[1]);
        self.ranks[root] = rank.unwrap_or(0);
    }

    /// The term is used as an array with so many dimensions. The first such use stands.
    pub(super) fn note_rank(&mut self, term: Term, rank: usize) {
        let known = &mut self.ranks[self.shapes.find(term)];
        if *known == 0 {
            *known = rank;
        }
    }

    pub(super) fn rank_of(&self, term: Term) -> usize {
        self.ranks[self.shapes.find(term)]
    }

    /// Makes a `float` of each term that one can reach.
    pub(super) fn spread_floats(&mut self) {
        let mut worklist: Vec<usize> =
            (0..self.flows.len()).filter(|&term| self.is_float[term]).collect();
        while let Some(term) = worklist.pop() {
            for next in &self.flows[term] {
                if !self.is_float[next.0] {
                    self.is_float[next.0] = true;
                    worklist.push(next.0);
                }
            }
        }
    }

    /// The type of a term, and the use that decided it. A term of which nothing at all is known has only
    /// been read and printed, and a text suits any input. One that is still in doubt is a number.
    pub(super) fn solve(&self, term: Term) -> (Scalar, Option<ByteSpan>) {
        use Scalar::*;
        let Group { allowed, evidence } = self.knowledge[self.groups.find(term)];
        let preferred = match (evidence, self.is_float[term.0]) {
            (_, true) => [Float, Int, String, Char, Bool],
            (Some(_), false) => [Int, Float, String, Char, Bool],
            (None, false) => [String, Int, Float, Char, Bool],
        };
        let possible = allowed.intersection(self.named);
        let scalar = preferred.into_iter().find(|&scalar| possible.contains(scalar));
        // A language may have values, such as quoted texts, of a type that no variable can have.
        (scalar.or(self.named.iter().next()).unwrap_or(Int), evidence)
    }
}

#[cfg(test)]
mod tests {
    use Scalar::*;

    use super::*;

    fn terms() -> Terms {
        Terms::new(TypeSet::of(&[Int, Float, Bool, String]))
    }

    #[test]
    fn the_example_of_this_module() {
        let mut terms = terms();
        let [a, b, c] = [(); 3].map(|()| terms.unknown());
        terms.unify(a, b);
        terms.require(a, TypeSet::of(&[Float, String]), ByteSpan::new(1, 2));
        terms.assign(c, a);
        assert_eq!(terms.solve(b), (Int, Some(ByteSpan::new(1, 2))));

        let literal = terms.known(String, ByteSpan::new(3, 4));
        terms.unify(c, literal);
        assert_eq!(terms.solve(b), (String, Some(ByteSpan::new(3, 4))));
    }

    #[test]
    fn the_first_of_two_conflicting_uses_stands() {
        let mut terms = terms();
        let variable = terms.unknown();
        assert_eq!(terms.solve(variable), (String, None));
        for scalar in [Bool, Int] {
            let literal = terms.known(scalar, ByteSpan::default());
            terms.assign(variable, literal);
        }
        assert_eq!(terms.solve(variable).0, Bool);
    }

    #[test]
    fn a_float_counts_where_there_are_only_numbers() {
        let mut terms = Terms::new(TypeSet::NUMBER);
        let root = terms.unknown();
        terms.make_float(root);
        assert_eq!(terms.solve(root), (Float, None));
    }

    #[test]
    fn a_float_spreads_only_to_where_it_is_stored() {
        let mut terms = terms();
        let [count, total] = [(); 2].map(|()| terms.unknown());
        let [one, half] = [Int, Float].map(|scalar| terms.known(scalar, ByteSpan::default()));
        terms.assign(count, one);
        terms.assign(total, count);
        terms.assign(total, half);
        terms.spread_floats();
        assert_eq!([count, total].map(|term| terms.solve(term).0), [Int, Float]);
    }
}
