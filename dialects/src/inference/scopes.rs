//! Which variable or function a name means, while types are being inferred.
//!
//! Where declarations are optional, a function owns each name that it declares or assigns to, unless
//! an outer scope has declared it. A name that it only reads is an outer variable if there is one.

use std::borrow::Cow;

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

use super::terms::{Term, Terms};
use crate::ByteSpan;
use crate::rules::{Declarations, OperatorRule, Rules, TypeSet};
use crate::syntax::{
    Declarator, Dimension, Expression, ExpressionKind, Function, Statement, StatementKind,
};

pub(super) struct Variable {
    pub(super) name: ByteSpan,
    pub(super) term: Term,
    /// The type that a declaration gives it, and whether that must be whole.
    pub(super) written: Option<(Scalar, bool)>,
    /// The number of dimensions that a declaration gives it.
    pub(super) rank: usize,
    pub(super) is_parameter: bool,
    is_declared: bool,
}

#[derive(Clone)]
pub(super) struct Signature {
    /// Each parameter, and whether it is by reference.
    pub(super) parameters: Vec<(Term, bool)>,
    pub(super) result: Option<Term>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// Each is a position in `Inference::variables`.
    variables: FxHashMap<Cow<'a, str>, usize>,
    functions: FxHashMap<Cow<'a, str>, Signature>,
    /// The function or main block that it is in.
    pub(super) owner: Option<ByteSpan>,
    pub(super) result: Option<Term>,
}

/// What can be said only once all else is known.
pub(super) enum Postponed<'a> {
    /// The result of an operator whose operands need not be alike, as in `"total: " + n`.
    Operator { rule: &'a OperatorRule, operands: [Term; 2], result: Term, span: ByteSpan },
    /// The argument of `length` is a text, unless it is an array.
    TextOrArray(Term, ByteSpan),
}

pub(super) struct Inference<'a> {
    source: &'a str,
    pub(super) rules: &'a Rules,
    /// The types that the language has names for.
    pub(super) named: TypeSet,
    pub(super) terms: Terms,
    pub(super) variables: Vec<Variable>,
    pub(super) implicit: FxHashMap<Option<ByteSpan>, Vec<ByteSpan>>,
    /// Never empty.
    pub(super) scopes: Vec<Scope<'a>>,
    /// The scope of each function whose body has not been walked yet, by its name.
    pub(super) waiting: FxHashMap<ByteSpan, Scope<'a>>,
    pub(super) postponed: Vec<Postponed<'a>>,
}

/// Whether a declarator only says more about a variable that exists throughout its function.
pub(crate) fn is_implicit(declarator: &Declarator, source: &str, rules: &Rules) -> bool {
    // Where a variable ends with its block, a declaration must make a new one.
    if rules.declarations != Declarations::Optional || rules.block_scope {
        return false;
    }
    let is_size = |it: &Dimension| matches!(it, Dimension::Number { .. } | Dimension::Size(_));
    let has_plain_type = declarator.written_type.as_ref().is_none_or(|written| {
        written.dimensions.is_none() && rules.type_named(&source[written.name.range()]).is_some()
    });
    has_plain_type && declarator.dimensions.iter().all(is_size)
}

impl<'a> Inference<'a> {
    pub(super) fn new(source: &'a str, rules: &'a Rules) -> Self {
        let mut types: Vec<Scalar> = rules.types.iter().map(|&(_, scalar)| scalar).collect();
        if types.is_empty() {
            types.push(Scalar::Int);
        }
        let named = TypeSet::of(&types);
        Self {
            source,
            rules,
            named,
            terms: Terms::new(named),
            variables: Vec::new(),
            implicit: FxHashMap::default(),
            scopes: vec![Scope::default()],
            waiting: FxHashMap::default(),
            postponed: Vec::new(),
        }
    }

    pub(super) fn text_of(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    pub(super) fn innermost(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the scope of the globals is never left")
    }

    pub(super) fn enter(&mut self, owner: Option<ByteSpan>, result: Option<Term>) {
        self.scopes.push(Scope { owner, result, ..Scope::default() });
    }

    pub(super) fn enter_block(&mut self) {
        let Scope { owner, result, .. } = *self.innermost();
        self.enter(owner, result);
    }

    pub(super) fn variable_named(&self, name: ByteSpan) -> Option<usize> {
        let key = self.rules.key(self.text_of(name));
        self.scopes.iter().rev().find_map(|scope| scope.variables.get(&key).copied())
    }

    pub(super) fn function_named(&self, name: ByteSpan) -> Option<&Signature> {
        let key = self.rules.key(self.text_of(name));
        self.scopes.iter().rev().find_map(|scope| scope.functions.get(&key))
    }

    fn new_variable(&mut self, name: ByteSpan, is_declared: bool) -> usize {
        let term = self.terms.unknown();
        self.variables.push(Variable {
            name,
            term,
            written: None,
            rank: 0,
            is_parameter: false,
            is_declared,
        });
        self.variables.len() - 1
    }

    pub(super) fn declare(&mut self, name: ByteSpan) -> usize {
        let variable = self.new_variable(name, true);
        let key = self.rules.key(self.text_of(name));
        self.innermost().variables.insert(key, variable);
        variable
    }

    /// Makes a variable that exists throughout the current function.
    pub(super) fn create_implicit(&mut self, name: ByteSpan, is_declared: bool) -> usize {
        let variable = self.new_variable(name, is_declared);
        let owner = self.innermost().owner;
        let key = self.rules.key(self.text_of(name));
        if let Some(outermost) = self.scopes.iter_mut().find(|scope| scope.owner == owner) {
            outermost.variables.insert(key, variable);
        }
        self.implicit.entry(owner).or_default().push(name);
        variable
    }

    /// The variable that a declarator speaks of.
    pub(super) fn variable_of(&mut self, declarator: &Declarator) -> usize {
        if is_implicit(declarator, self.source, self.rules)
            && let Some(known) = self.variable_named(declarator.name)
        {
            return known;
        }
        let variable = self.declare(declarator.name);
        self.describe(variable, declarator);
        variable
    }

    /// Takes from a declarator what no earlier one has said.
    fn describe(&mut self, variable: usize, declarator: &Declarator) {
        let of_type = declarator.written_type.as_ref().and_then(|it| it.dimensions.as_ref());
        let rank = declarator.dimensions.len() + of_type.map_or(0, |dimensions| dimensions.len());
        if rank > 0 && self.variables[variable].rank == 0 {
            self.variables[variable].rank = rank;
            self.terms.note_rank(self.variables[variable].term, rank);
        }
        if let Some(written) = &declarator.written_type {
            self.give_type(variable, written.name);
        }
    }

    fn give_type(&mut self, variable: usize, type_name: ByteSpan) {
        let text = self.text_of(type_name);
        let variable = &mut self.variables[variable];
        if variable.written.is_none()
            && let Some(scalar) = self.rules.type_named(text)
        {
            variable.written = Some((scalar, self.rules.is_whole_type(text)));
            let known = self.terms.known(scalar, variable.name);
            self.terms.assign(variable.term, known);
        }
    }

    /// Gives a function its signature, and its scope with all that it declares. So a call can come
    /// before the body is walked.
    pub(super) fn announce(&mut self, function: &'a Function) {
        if function.is_forward {
            return;
        }
        self.enter(Some(function.name), None);
        let result = self.result_of(function);
        self.innermost().result = result;
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            let variable = self.declare(parameter.name);
            self.variables[variable].is_parameter = true;
            self.describe(variable, parameter);
            parameters.push((self.variables[variable].term, parameter.is_reference));
        }
        self.find_own_variables(&function.body.statements);
        self.waiting.extend(self.scopes.pop().map(|scope| (function.name, scope)));
        let key = self.rules.key(self.text_of(function.name));
        self.innermost().functions.entry(key).or_insert(Signature { parameters, result });
    }

    fn result_of(&mut self, function: &'a Function) -> Option<Term> {
        let own_key = self.rules.key(self.text_of(function.name));
        let mut keys: Vec<Cow<'a, str>> =
            self.rules.name_is_result.then_some(own_key).into_iter().collect();
        keys.extend(self.rules.result_name.as_deref().map(|name| self.rules.key(name)));
        let mut has_result = function.type_name.is_some() || function.result_variable.is_some();
        visit_all(&function.body.statements, &mut |statement| {
            has_result |= matches!(statement.kind, StatementKind::Return(Some(_)));
            has_result |= assigned_by(statement)
                .iter()
                .any(|&name| keys.contains(&self.rules.key(self.text_of(name))));
        });
        if !has_result {
            return None;
        }
        let result = self.new_variable(function.name, true);
        let variable = function.result_variable.map_or(result, |name| self.declare(name));
        // The function's type is that of its variable, once any declaration of that has been seen.
        self.variables[result].term = self.variables[variable].term;
        self.innermost().variables.extend(keys.into_iter().map(|key| (key, variable)));
        if let Some(type_name) = function.type_name {
            self.give_type(variable, type_name);
        }
        Some(self.variables[variable].term)
    }

    /// Creates the variables that these statements declare or assign to, if they need no declaration.
    pub(super) fn find_own_variables(
        &mut self,
        statements: impl IntoIterator<Item = &'a Statement> + Clone,
    ) {
        if self.rules.declarations != Declarations::Optional {
            return;
        }
        let mut declared_otherwise = Vec::new();
        visit_all(statements.clone(), &mut |statement| {
            let (StatementKind::Declare(declarators) | StatementKind::Constants(declarators)) =
                &statement.kind
            else {
                return;
            };
            let has_variables = matches!(statement.kind, StatementKind::Declare(_));
            for declarator in declarators {
                let key = self.rules.key(self.text_of(declarator.name));
                if !has_variables || !is_implicit(declarator, self.source, self.rules) {
                    declared_otherwise.push(key);
                    continue;
                }
                let known = self.innermost().variables.get(&key).copied();
                let variable = known.unwrap_or_else(|| self.create_implicit(declarator.name, true));
                self.describe(variable, declarator);
            }
        });
        declared_otherwise.sort();
        visit_all(statements, &mut |statement| {
            for name in assigned_by(statement) {
                let key = self.rules.key(self.text_of(name));
                let is_known = self.innermost().variables.contains_key(&key)
                    || self
                        .variable_named(name)
                        .is_some_and(|outer| self.variables[outer].is_declared)
                    || declared_otherwise.binary_search(&key).is_ok();
                if !is_known {
                    self.create_implicit(name, false);
                }
            }
        });
    }
}

/// Visits statements and all those within them, but not those of an inner function.
fn visit_all<'t>(
    statements: impl IntoIterator<Item = &'t Statement>,
    visit: &mut dyn FnMut(&'t Statement),
) {
    for statement in statements {
        visit(statement);
        for block in statement.blocks() {
            visit_all(&block.statements, visit);
        }
    }
}

/// The whole variables that a statement gives a value to.
fn assigned_by(statement: &Statement) -> Vec<ByteSpan> {
    let places = match &statement.kind {
        StatementKind::Evaluate(Expression {
            kind: ExpressionKind::Assign { place, .. }, ..
        }) => std::slice::from_ref(&**place),
        StatementKind::For { counter, .. } => std::slice::from_ref(&**counter),
        StatementKind::Counted(counted) if counted.declarator.is_none() => {
            std::slice::from_ref(&counted.counter)
        }
        StatementKind::Read(places) => places,
        _ => &[],
    };
    places.iter().filter(|place| place.indices.is_empty()).map(|place| place.name).collect()
}
