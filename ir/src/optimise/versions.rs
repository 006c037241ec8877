//! Tells a pass whether a variable still holds what it held earlier.
//!
//! Each write gives a variable a new version. A fact that was noted for one version is simply not
//! found for the next, so no pass ever has to search for facts to forget.

use crate::{Function, Operand, Operator, Program, Quadruple, Scalar, Scope, Slot};

/// A table with an entry for each variable that one function can see.
pub(super) struct PerSlot<T> {
    globals: Vec<T>,
    locals: Vec<T>,
    temporaries: Vec<T>,
}

impl<T: Clone + Default> PerSlot<T> {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            globals: vec![T::default(); program.globals.len()],
            locals: Vec::new(),
            temporaries: Vec::new(),
        }
    }

    /// Starts afresh on a function's own variables, and keeps the globals.
    pub(super) fn enter(&mut self, function: &Function) {
        self.locals = vec![T::default(); function.locals.len()];
        self.temporaries = vec![T::default(); function.temporaries.len()];
    }

    pub(super) fn of(&mut self, slot: Slot) -> &mut T {
        match slot {
            Slot::Global(index) => &mut self.globals[index as usize],
            Slot::Local(index) => &mut self.locals[index as usize],
            Slot::Temporary(index) => &mut self.temporaries[index as usize],
        }
    }
}

/// An operand as it is at one point of the code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Version(pub(super) Operand, u32);

pub(super) struct Versions {
    clock: u32,
    written: PerSlot<u32>,
    /// When control last arrived from elsewhere, which may have changed anything.
    joined: u32,
    /// When a call last may have changed the globals.
    called: u32,
}

impl Versions {
    pub(super) fn of(&mut self, operand: Operand) -> Version {
        let since = |slot| {
            (*self.written.of(slot)).max(self.joined).max(if let Slot::Global(_) = slot {
                self.called
            } else {
                0
            })
        };
        Version(operand, operand.slot().map_or(0, since))
    }

    pub(super) fn is_current(&mut self, version: Version) -> bool {
        self.of(version.0) == version
    }

    fn tick(&mut self) -> u32 {
        self.clock += 1;
        self.clock
    }

    fn pass(&mut self, quadruple: &Quadruple) {
        if quadruple.operator == Operator::Gosub {
            self.called = self.tick();
        }
        if let Some(slot) = quadruple.result.slot() {
            *self.written.of(slot) = self.tick();
        }
    }
}

/// A pass that goes through straight-line code, remembering facts as it goes.
pub(super) trait Forward: Default {
    /// Whether its facts last past a conditional jump that is not taken.
    const CROSSES_BRANCHES: bool = true;

    /// Looks at a quadruple before it takes effect, and gives what should stand in its place.
    fn before(
        &mut self,
        quadruple: Quadruple,
        scope: Scope<'_>,
        versions: &mut Versions,
    ) -> Option<Quadruple>;

    /// Looks at it again once its result has a new version.
    fn after(&mut self, quadruple: &Quadruple, scope: Scope<'_>, versions: &mut Versions);

    fn run(program: &mut Program) {
        let mut versions =
            Versions { clock: 0, written: PerSlot::new(program), joined: 0, called: 0 };
        for id in 0..program.functions.len() {
            let targets = program.functions[id].jump_targets();
            let mut code = std::mem::take(&mut program.functions[id].code);
            let scope = program.scope(crate::FunctionId(id as u32));
            let (mut pass, mut is_kept, mut starts_anew) =
                (Self::default(), vec![false; code.len()], true);
            versions.written.enter(scope.function);
            for (index, quadruple) in code.iter_mut().enumerate() {
                if starts_anew || targets[index] {
                    (pass, versions.joined) = (Self::default(), versions.tick());
                }
                starts_anew = !quadruple.operator.falls_through()
                    || !Self::CROSSES_BRANCHES && quadruple.target().is_some();
                if let Some(replacement) = pass.before(*quadruple, scope, &mut versions) {
                    (*quadruple, is_kept[index]) = (replacement, true);
                    versions.pass(quadruple);
                    pass.after(quadruple, scope, &mut versions);
                }
            }
            program.functions[id].code = code;
            program.functions[id].retain_code(|index, _| is_kept[index]);
        }
    }
}

/// Whether the operand is a single value that is not a string.
pub(super) fn is_plain(scope: Scope<'_>, operand: Operand) -> bool {
    scope.scalar_of(operand).is_some_and(|scalar| scalar != Scalar::String)
}

/// Replaces each operand that a quadruple reads only for its value. `CHECK` asks about the
/// variable itself.
pub(super) fn replace_reads(
    quadruple: &mut Quadruple,
    mut replacement: impl FnMut(Operand) -> Option<Operand>,
) {
    if quadruple.operator != Operator::Check {
        quadruple.left = replacement(quadruple.left).unwrap_or(quadruple.left);
    }
    quadruple.right = replacement(quadruple.right).unwrap_or(quadruple.right);
}

/// `COPY value -> result`, in the place of a quadruple that computes that value.
pub(super) fn copy_of(value: Operand, quadruple: &Quadruple) -> Quadruple {
    Quadruple::new(Operator::Copy, [value, Operand::None, quadruple.result], quadruple.span)
}
