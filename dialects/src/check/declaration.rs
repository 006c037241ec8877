//! Declares variables and constants, and gives each variable its slot.

use polyc_ir::{Builtin, Function, FunctionId, Scalar, Sharing, Slot, Type, Variable};
use polyc_messages::message;

use super::Checker;
use super::names::{Binding, Meaning};
use super::origins::{Origin, Role};
use super::typed::{Call, Place, Statement, Value};
use super::types::{Declared, Extent, Size};
use crate::analysis::{Access, SymbolKind};
use crate::inference::is_implicit;
use crate::rules::UnsetVariables;
use crate::syntax::{self, Declarator, ExpressionId, ExpressionKind, Literal};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    /// Declares a variable, and appends what has to run where its declaration stands.
    pub(super) fn declaration(&mut self, declarator: &Declarator, output: &mut Vec<Statement>) {
        if is_implicit(declarator, self.source, self.rules) {
            self.describe_implicit_variable(declarator, output);
        } else {
            self.declare_variable(declarator, output);
        }
        let Some(value) = &declarator.value else { return };
        let variable = syntax::Place::variable(declarator.name, ExpressionId::UNWRITTEN);
        let assignment = self.assignment_statement(&variable, value);
        if !declarator.is_static {
            output.extend(assignment);
        }
    }

    fn declare_variable(&mut self, declarator: &Declarator, output: &mut Vec<Statement>) {
        let name = declarator.name;
        let (declared, extents) = self.declared_type(declarator).unzip();
        let extents = extents.unwrap_or_default();
        let declared = declared.filter(|declared| self.has_sizes(name, declared, &extents));
        let slot = self.declare(name, declared, SymbolKind::Variable);
        if declarator.is_static {
            self.variable_mut(slot).initial = Some(static_value(declarator));
        }
        let starts_again = self.rules.block_scope && !self.loops.is_empty();
        if self.variable(slot).value_type.is_open() {
            self.give_sizes(slot, name, extents, output);
        } else if starts_again && declarator.value.is_none() {
            self.start_as_zero(slot, name, output);
        }
    }

    /// Only a parameter can be an array of any size.
    fn has_sizes(&mut self, name: ByteSpan, declared: &Declared, extents: &[Extent]) -> bool {
        let is_any = |extent: &Extent| matches!(extent.size, Size::Any(_));
        let lacks_size =
            declared.value_type.is_open() && (extents.is_empty() || extents.iter().any(is_any));
        if lacks_size {
            let message = message!("array-needs-size", name = self.code(name));
            self.diagnostics.push(Diagnostic::error(Code::ArraySize, message).at(name));
        }
        !lacks_size
    }

    fn give_sizes(
        &mut self,
        slot: Slot,
        name: ByteSpan,
        extents: Vec<Extent>,
        output: &mut Vec<Statement>,
    ) {
        let array = Place::variable(slot, self.variable(slot).value_type.clone(), name);
        // All sizes are computed first, since one may read the array as it was.
        let mut sizes = Vec::new();
        for extent in extents {
            sizes.push(match extent.size {
                Size::Fixed(size) => Value::int(size.into(), name),
                Size::Computed(size) => self.keep(size, output),
                Size::Any(span) => Value::int(1, span),
            });
        }
        for (dimension, size) in (1..).zip(sizes) {
            let arguments =
                vec![Value::reference(array.clone()), Value::int(dimension, name), size];
            output.push(Statement::Perform(Call::of_builtin(Builtin::SetSize, arguments, name)));
        }
        self.start_as_zero(slot, name, output);
    }

    pub(super) fn start_as_zero(&self, slot: Slot, name: ByteSpan, output: &mut Vec<Statement>) {
        if self.rules.unset_variables == UnsetVariables::Zero {
            output.push(Statement::Zero(slot, name));
        }
    }

    /// Where declarations are optional, each variable exists from the start of its function. `owner`
    /// is that function's name or the main block, or `None` for the globals.
    pub(super) fn declare_implicit_variables(&mut self, owner: Option<ByteSpan>) {
        for name in self.inferred.take_implicit_variables(owner) {
            self.declare(name, Some(self.inferred_type(name)), SymbolKind::Variable);
        }
    }

    /// The variable exists already, and inference has given it the type that is written here, unless
    /// another declaration came first.
    fn describe_implicit_variable(&mut self, declarator: &Declarator, output: &mut Vec<Statement>) {
        let name = declarator.name;
        let extents = self.extents(name, &declarator.dimensions);
        let Some(found) = self.look_up(name, Access::Mention) else { return };
        let variable = self.variable(found.slot).clone();
        if let Some(written) = &declarator.written_type
            && let Some(declared) = self.type_named(written.name)
            && (declared.value_type.scalar, declared.traits.is_whole)
                != (variable.value_type.scalar, found.traits.is_whole)
        {
            let error = Diagnostic::error(
                Code::TypeMismatch,
                message!("name-two-types", name = self.code(name)),
            )
            .label(name, message!("name-declared-again"))
            .label(found.declared_at, message!("name-declared-first"));
            self.diagnostics.push(error);
        }
        let Some(extents) = extents.filter(|extents| !extents.is_empty()) else { return };
        let is_own = !matches!(found.slot, Slot::Global(_)) || self.current_function.is_none();
        let problem = if variable.sharing == Sharing::Reference || !is_own {
            message!("array-not-own", name = self.code(name))
        } else if variable.value_type.dimensions.len() != extents.len() {
            message!(
                "index-count",
                name = self.code(name),
                count = variable.value_type.dimensions.len()
            )
        } else {
            return self.give_sizes(found.slot, name, extents, output);
        };
        self.diagnostics.push(Diagnostic::error(Code::ArrayMisuse, problem).at(declarator.span));
    }

    /// A constant whose value is not known until the program runs is a variable that cannot be changed.
    pub(super) fn constant_declaration(
        &mut self,
        declarator: &Declarator,
        output: &mut Vec<Statement>,
    ) {
        let name = declarator.name;
        let value = self.value_of_constant(declarator);
        if let Some(constant) = value.as_ref().and_then(|value| self.constant_of(value)) {
            self.record_declaration(name, SymbolKind::Constant, Some(&constant.scalar().into()));
            let meaning =
                if self.check_is_new(name) { Meaning::Constant(constant) } else { Meaning::Faulty };
            self.names.bind(self.key(name), Binding { meaning, declared_at: name });
            return;
        }
        let mut declared = value.as_ref().map(|value| Declared::from(value.scalar()));
        if let Some(declared) = &mut declared {
            declared.traits.is_read_only = true;
        }
        let slot = self.declare(name, declared, SymbolKind::Constant);
        if let Some(value) = value {
            let place = Place::variable(slot, value.value_type.clone(), name);
            output.push(Statement::Evaluate(Value::assign(place, value)));
        }
    }

    fn value_of_constant(&mut self, declarator: &Declarator) -> Option<Value> {
        let name = declarator.name;
        let Some(expression) = &declarator.value else {
            let message = message!("constant-needs-value", name = self.code(name));
            return self.fail(Diagnostic::error(Code::Syntax, message).at(name));
        };
        let value = self.single_value(expression)?;
        if declarator.written_type.is_none() && declarator.dimensions.is_empty() {
            return Some(value);
        }
        let (declared, _) = self.declared_type(declarator)?;
        self.require_single(&declared.value_type, name)?;
        self.stored_form(value, &declared.value_type, name, name)
    }

    /// Declares a variable or a parameter in the innermost scope. Without a type, it is faulty.
    pub(super) fn declare(
        &mut self,
        name: ByteSpan,
        declared: Option<Declared>,
        kind: SymbolKind,
    ) -> Slot {
        self.record_declaration(name, kind, declared.as_ref().map(|it| &it.value_type));
        let is_sound = self.check_is_new(name) && declared.is_some();
        let declared = declared.unwrap_or(Scalar::Int.into());
        let traits = declared.traits;
        let slot = self.allocate(self.text_of(name), declared, name);
        let owner = self.current_id();
        let hides = match self.names.find(&self.key(name)).map(|outer| outer.meaning) {
            Some(Meaning::Variable { slot, owner, .. }) => Some((owner, slot)),
            _ => None,
        };
        let role = if kind == SymbolKind::Parameter { Role::Parameter } else { Role::Variable };
        self.origins.variables.push(Origin { variable: (owner, slot), name, role, hides });
        let meaning =
            if is_sound { Meaning::Variable { slot, owner, traits } } else { Meaning::Faulty };
        self.names.bind(self.key(name), Binding { meaning, declared_at: name });
        if let Some(evidence) = self.inferred.type_of(name).and_then(|found| found.evidence) {
            self.evidence.insert((owner, slot), evidence);
        }
        slot
    }

    /// Declares an `int`, unless the innermost scope already has the name.
    pub(super) fn declare_if_new(&mut self, name: ByteSpan) {
        if self.names.find_in_innermost_scope(&self.key(name)).is_none() {
            self.declare(name, Some(Scalar::Int.into()), SymbolKind::Variable);
        }
    }

    /// The variables of a main block are globals that no function can name. That makes them the same
    /// quadruples as in the languages whose main block has only globals.
    pub(super) fn allocate(
        &mut self,
        name: &str,
        declared: Declared,
        declared_at: ByteSpan,
    ) -> Slot {
        let mut variable = Variable::new(name, declared.value_type);
        if declared.lower_bounds.iter().any(|&first| first != 0) {
            variable.lower_bounds = declared.lower_bounds.into();
        }
        if variable.value_type.is_open() {
            variable.sharing = Sharing::Shared;
        }
        if self.current_function.is_some() {
            let locals = &mut self.function_in_hand().locals;
            locals.push(variable);
            return Slot::Local(locals.len() as u32 - 1);
        }
        self.names.global_declarations.push(declared_at);
        self.program.globals.push(variable);
        Slot::Global(self.program.globals.len() as u32 - 1)
    }

    /// A place for something that the checker has to remember, such as the limit of a loop.
    pub(super) fn hidden_variable(&mut self, scalar: Scalar, span: ByteSpan) -> Place {
        let temporaries = &mut self.function_in_hand().temporaries;
        temporaries.push(scalar.into());
        Place::variable(Slot::Temporary(temporaries.len() as u32 - 1), Type::from(scalar), span)
    }

    /// Evaluates a value here and now, and gives one that can be used again and again in its place.
    pub(super) fn keep(&mut self, value: Value, output: &mut Vec<Statement>) -> Value {
        let mut effects = Vec::new();
        let kept = self.keep_among(value, &mut effects);
        output.extend(effects.into_iter().map(Statement::Evaluate));
        kept
    }

    /// The same within an expression, which evaluates the `effects` first.
    pub(super) fn keep_among(&mut self, value: Value, effects: &mut Vec<Value>) -> Value {
        if let Some(constant) = self.constant_of(&value) {
            return Value::constant(constant, value.span);
        }
        let hidden = self.hidden_variable(value.scalar(), value.span);
        effects.push(Value::assign(hidden.clone(), value));
        Value::read(hidden)
    }

    pub(super) fn current_id(&self) -> Option<FunctionId> {
        self.current_function.as_ref().map(|current| current.id)
    }

    fn function_in_hand(&mut self) -> &mut Function {
        match self.current_id() {
            Some(id) => &mut self.program.functions[id.index()],
            None => &mut self.main,
        }
    }

    /// The declaration of a global, or of a local of the function that is being checked.
    pub(super) fn variable(&self, slot: Slot) -> &Variable {
        match (slot, self.current_id()) {
            (Slot::Global(index), _) => &self.program.globals[index as usize],
            (Slot::Local(index), Some(id)) => {
                &self.program.functions[id.index()].locals[index as usize]
            }
            (Slot::Local(_) | Slot::Temporary(_), _) => unreachable!("no name stands for {slot:?}"),
        }
    }

    pub(super) fn variable_mut(&mut self, slot: Slot) -> &mut Variable {
        match slot {
            Slot::Global(index) => &mut self.program.globals[index as usize],
            Slot::Local(index) => &mut self.function_in_hand().locals[index as usize],
            Slot::Temporary(_) => unreachable!("no name stands for a temporary"),
        }
    }

    /// Tells whether a name may be declared here, and reports it if not.
    fn check_is_new(&mut self, name: ByteSpan) -> bool {
        let key = self.key(name);
        let mut first = self.names.find_in_innermost_scope(&key).map(|first| first.declared_at);
        if self.rules.one_namespace
            && let Some(&function) = self.names.innermost().functions.get(&key)
        {
            first = Some(self.signatures[function.index()].definition.name);
        }
        if let Some(first) = first {
            self.report_declared_twice(name, first);
            return false;
        }
        if !self.rules.locals_hide_globals
            && let Some(global) = self.names.scopes[0].variables.get(&key)
        {
            let message = message!("name-hides-global", name = self.code(name));
            let error = Diagnostic::error(Code::Redefinition, message)
                .label(name, message!("name-declared-again"))
                .label(global.declared_at, message!("name-hidden-global"))
                .help(message!("name-hides-global-help", language = self.language.title()));
            self.diagnostics.push(error);
            return false;
        }
        true
    }

    pub(super) fn report_declared_twice(&mut self, name: ByteSpan, first: ByteSpan) {
        let message = message!("name-declared-twice", name = self.code(name));
        let error = Diagnostic::error(Code::Redefinition, message)
            .label(name, message!("name-declared-again"))
            .label(first, message!("name-declared-first"))
            .help(message!("name-declared-twice-help"));
        self.diagnostics.push(error);
    }
}

/// What a static variable holds when the program starts.
fn static_value(declarator: &Declarator) -> i64 {
    if let Some(value) = &declarator.value
        && let ExpressionKind::Literal(Literal::Int(number)) = value.kind
    {
        return number;
    }
    0
}
