//! The program under inspection, with one number for each of its variables.

use polyc_ir::{FunctionId, Sharing, Slot, Variable};
use polyc_messages::Argument;

use crate::ByteSpan;
use crate::check::Checked;
use crate::check::origins::{Origin, OwnedSlot};
use crate::check::typed::Body;
use crate::language::Language;
use crate::rules::{Rules, UnsetVariables};
use crate::syntax::Program;

/// The globals come first, and then the locals and the temporaries of each function. So what is
/// known of the variables fits in plain lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct VariableId(pub(super) usize);

pub(super) struct Context<'a> {
    pub(super) tree: &'a Program,
    pub(super) checked: &'a Checked,
    pub(super) source: &'a str,
    pub(super) language: &'a Language,
    pub(super) rules: &'a Rules,
    pub(super) main: FunctionId,
    /// For each function, the number of its first local and that of its first temporary.
    first_ids: Vec<(usize, usize)>,
    pub(super) variables: Vec<About<'a>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct About<'a> {
    /// A temporary has none.
    pub(super) declaration: Option<&'a Variable>,
    /// A variable that the compiler made has none.
    pub(super) origin: Option<&'a Origin>,
    pub(super) is_global: bool,
    pub(super) sharing: Sharing,
    /// A function within its own uses it.
    pub(super) is_captured: bool,
}

impl About<'_> {
    /// Whether it is set before the program starts, and can be seen from outside, as the inputs and
    /// outputs of a circuit are.
    pub(super) fn is_external(&self) -> bool {
        self.declaration.is_some_and(|variable| variable.initial.is_some())
    }

    /// Whether its uses are all under its own name, or where it is passed by reference.
    pub(super) fn has_only_visible_uses(&self) -> bool {
        self.sharing != Sharing::Reference && !self.is_captured
    }
}

impl<'a> Context<'a> {
    pub(super) fn new(
        tree: &'a Program,
        checked: &'a Checked,
        source: &'a str,
        language: &'a Language,
    ) -> Self {
        let declared = |variable: &'a Variable, is_global| About {
            declaration: Some(variable),
            is_global,
            sharing: variable.sharing,
            ..About::default()
        };
        let program = &checked.program;
        let mut variables: Vec<About<'a>> =
            program.globals.iter().map(|global| declared(global, true)).collect();
        let mut first_ids = Vec::new();
        for function in &program.functions {
            first_ids.push((variables.len(), variables.len() + function.locals.len()));
            variables.extend(function.locals.iter().map(|local| declared(local, false)));
            variables.resize(variables.len() + function.temporaries.len(), About::default());
        }
        let main = program.main();
        let rules = &language.rules;
        let mut context =
            Self { tree, checked, source, language, rules, main, first_ids, variables };
        for origin in &checked.origins.variables {
            let id = context.id_of_owned(origin.variable);
            context.variables[id.0].origin = Some(origin);
        }
        for capture in checked.captures.iter().flatten() {
            let id = context.id(capture.variable.owner, Slot::Local(capture.variable.local));
            context.variables[id.0].is_captured = true;
        }
        context
    }

    /// The variable that a slot stands for in a function.
    pub(super) fn id(&self, function: FunctionId, slot: Slot) -> VariableId {
        VariableId(match slot {
            Slot::Global(index) => index as usize,
            Slot::Local(index) => self.first_ids[function.0 as usize].0 + index as usize,
            Slot::Temporary(index) => self.first_ids[function.0 as usize].1 + index as usize,
        })
    }

    pub(super) fn id_of_owned(&self, (owner, slot): OwnedSlot) -> VariableId {
        self.id(owner.unwrap_or(self.main), slot)
    }

    pub(super) fn about(&self, variable: VariableId) -> &About<'a> {
        &self.variables[variable.0]
    }

    /// The variables that the program itself declares.
    pub(super) fn declared_variables(&self) -> impl Iterator<Item = (VariableId, &'a Origin)> {
        let origins = self.checked.origins.variables.iter();
        origins.map(|origin| (self.id_of_owned(origin.variable), origin))
    }

    /// Whether, within this function, a write to another name may change the variable.
    pub(super) fn may_have_alias(&self, function: FunctionId, variable: VariableId) -> bool {
        let about = self.about(variable);
        let may_be_lent =
            about.is_global && about.sharing == Sharing::Shared && function != self.main;
        may_be_lent || !about.has_only_visible_uses()
    }

    /// Each function with its body. Main is the last.
    pub(super) fn bodies(&self) -> impl Iterator<Item = (FunctionId, &'a Body)> + use<'a> {
        (0..).map(FunctionId).zip(&self.checked.bodies)
    }

    /// The name in the definition of a function other than main.
    pub(super) fn function_name(&self, function: FunctionId) -> ByteSpan {
        self.checked.origins.functions[function.index()]
    }

    /// Whether reading a variable that has no value stops the program.
    pub(super) fn unset_reads_fail(&self) -> bool {
        self.rules.unset_variables == UnsetVariables::Checked
    }

    pub(super) fn text(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    /// A piece of the program, as a message quotes it.
    pub(super) fn code(&self, span: ByteSpan) -> Argument {
        Argument::code(self.text(span))
    }
}
