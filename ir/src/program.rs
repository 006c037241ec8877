//! A whole program: its globals, its functions and their quadruples.

use std::ops::Range;

use crate::{
    Builtin, Constant, FunctionId, Operand, Operator, Quadruple, Scalar, Slot, Span, Texts, Type,
};

/// Whether a variable can be reached by another name.
///
/// One that can is never a plain operand, even if it holds a single value. It is read with `LOAD` and
/// written with `STORE`, so that no pass takes it to be unchanged when it is not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sharing {
    /// It has only its own name.
    #[default]
    Private,
    /// It may be passed by reference.
    Shared,
    /// It is a parameter that stands for its caller's variable, element or row.
    Reference,
}

/// A named variable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// The name in the source. Two variables may share one.
    pub name: String,
    /// What it holds.
    pub value_type: Type,
    /// The starting value of an `int` global that a user may replace, such as a circuit's input.
    pub initial: Option<i64>,
    /// Where a global array is declared, in case there is no room for it.
    pub span: Span,
    /// Whether it can be reached by another name.
    pub sharing: Sharing,
    /// The index of the first element in each dimension, as the source counts; empty if all are 0.
    /// Quadruples always count from 0, so this matters only to what people are shown.
    pub lower_bounds: Box<[i64]>,
}

impl Variable {
    /// A variable with no starting value.
    pub fn new(name: impl Into<String>, value_type: Type) -> Self {
        Self {
            name: name.into(),
            value_type,
            initial: None,
            span: Span::default(),
            sharing: Sharing::Private,
            lower_bounds: Box::default(),
        }
    }

    /// The index of the first element in a dimension. Dimensions count from 0 here.
    pub fn lower_bound(&self, dimension: usize) -> i64 {
        self.lower_bounds.get(dimension).copied().unwrap_or(0)
    }

    /// The indices of the element at `offset`, as the source counts them: `[1][2]`.
    pub fn subscripts(&self, offset: u64) -> String {
        let mut subscripts = String::new();
        for (dimension, index) in self.value_type.indices(offset).into_iter().enumerate() {
            let counted = i128::from(self.lower_bound(dimension)) + i128::from(index);
            subscripts += &format!("[{counted}]");
        }
        subscripts
    }

    /// Its type as the text form declares it, such as `int[3]` or `ref float[1..?]`.
    pub fn declared_type(&self) -> String {
        let mut text = match self.sharing {
            Sharing::Private => String::new(),
            Sharing::Shared => "shared ".to_owned(),
            Sharing::Reference => "ref ".to_owned(),
        };
        if self.lower_bounds.is_empty() {
            return text + &self.value_type.to_string();
        }
        text += self.value_type.scalar.name();
        for (&first, &size) in self.lower_bounds.iter().zip(&self.value_type.dimensions) {
            if size == 0 {
                text += &format!("[{first}..?]");
            } else {
                text += &format!("[{first}..{}]", i128::from(first) + i128::from(size) - 1);
            }
        }
        text
    }
}

/// A function, or the main block.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    /// The name in the source.
    pub name: String,
    /// The type of its result, if it has one.
    pub result: Option<Scalar>,
    /// How many of the first locals are parameters.
    pub parameter_count: usize,
    /// The parameters, then the other locals.
    pub locals: Vec<Variable>,
    /// The type of each temporary.
    pub temporaries: Vec<Type>,
    /// The quadruples. The last is `ENDFUNC`.
    pub code: Vec<Quadruple>,
    /// What it does, if it is only the [declaration](Builtin::declaration) of a built-in.
    pub builtin: Option<Builtin>,
}

impl Function {
    /// A function with no variables and no code yet.
    pub fn new(name: impl Into<String>, result: Option<Scalar>) -> Self {
        Self { name: name.into(), result, ..Self::default() }
    }

    /// The parameters.
    pub fn parameters(&self) -> &[Variable] {
        &self.locals[..self.parameter_count]
    }

    /// For each quadruple, whether some jump leads to it.
    pub fn jump_targets(&self) -> Vec<bool> {
        let mut targets = vec![false; self.code.len()];
        for target in self.code.iter().filter_map(Quadruple::target) {
            if let Some(flag) = targets.get_mut(target) {
                *flag = true;
            }
        }
        targets
    }

    /// How many quadruples at the start are `ZERO`s that run only once.
    pub fn leading_zeros(&self) -> usize {
        let zeros =
            self.code.iter().take_while(|quadruple| quadruple.operator == Operator::Zero).count();
        // A jump may lead back to one of them, and then the rest can run again.
        match self.code.iter().filter_map(Quadruple::target).min() {
            Some(first_label) => zeros.min(first_label),
            None => zeros,
        }
    }

    /// The basic blocks: runs of quadruples entered only at the top and left only at the bottom.
    /// A [`ControlFlowGraph`](crate::ControlFlowGraph) has the edges between them too.
    pub fn blocks(&self) -> Vec<Range<usize>> {
        let has_label = self.jump_targets();
        let mut blocks = Vec::new();
        let mut start = 0;
        for (index, quadruple) in self.code.iter().enumerate() {
            let leaves = quadruple.target().is_some() || !quadruple.operator.falls_through();
            let is_last = index + 1 == self.code.len();
            if leaves || is_last || has_label[index + 1] {
                blocks.push(start..index + 1);
                start = index + 1;
            }
        }
        blocks
    }

    /// Drops the quadruples that `keep` refuses. A jump to one of them goes to the next one kept.
    pub fn retain_code(&mut self, mut keep: impl FnMut(usize, &Quadruple) -> bool) {
        let mut new_index = Vec::with_capacity(self.code.len());
        let mut kept = 0;
        for index in 0..self.code.len() {
            new_index.push(kept as u32);
            if keep(index, &self.code[index]) {
                self.code[kept] = self.code[index];
                kept += 1;
            }
        }
        self.code.truncate(kept);
        self.retarget(|target| new_index[target as usize]);
    }

    /// Puts quadruples, none of them a jump, before all others. No jump leads to them.
    pub fn prepend_code(&mut self, code: Vec<Quadruple>) {
        self.retarget(|target| target + code.len() as u32);
        self.code.splice(0..0, code);
    }

    /// Gives each jump a new target, worked out from its old one.
    pub(crate) fn retarget(&mut self, new_target: impl Fn(u32) -> u32) {
        for quadruple in &mut self.code {
            if let Operand::Target(target) = &mut quadruple.result {
                *target = new_target(*target);
            }
        }
    }
}

/// A program in quadruples. Only a [`Verified`](crate::Verified) one can run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Program {
    /// The name of the file that the spans point into; empty if unknown.
    pub source_name: String,
    /// The variables that every function sees.
    pub globals: Vec<Variable>,
    /// The functions. The last is the main block, where the program starts.
    pub functions: Vec<Function>,
    /// The string constants.
    pub texts: Texts,
}

impl Program {
    /// The main block.
    pub fn main(&self) -> FunctionId {
        FunctionId(self.functions.len().saturating_sub(1) as u32)
    }

    /// The function with this name. `main` is the main block unless a function is called that.
    pub fn function_named(&self, name: &str) -> Option<FunctionId> {
        self.defined().find(|scope| scope.function.name == name).map(|scope| scope.id)
    }

    /// The scope of each function that has a body, which is all but the built-ins.
    pub fn defined(&self) -> impl DoubleEndedIterator<Item = Scope<'_>> {
        self.scopes().filter(|scope| scope.function.builtin.is_none())
    }

    /// The program as one function sees it.
    ///
    /// # Panics
    /// If the program has no such function.
    pub fn scope(&self, id: FunctionId) -> Scope<'_> {
        Scope { program: self, function: &self.functions[id.index()], id }
    }

    /// Each function's scope, in order.
    pub fn scopes(&self) -> impl DoubleEndedIterator<Item = Scope<'_>> {
        (0..self.functions.len() as u32).map(|id| self.scope(FunctionId(id)))
    }
}

/// A function together with its program, which is what it takes to make sense of an operand.
#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    /// The program.
    pub program: &'a Program,
    /// The function.
    pub function: &'a Function,
    /// The function's id.
    pub id: FunctionId,
}

impl<'a> Scope<'a> {
    /// Whether the function is the main block.
    pub fn is_main(self) -> bool {
        self.id == self.program.main()
    }

    /// The declaration of a global or a local. A temporary has none.
    pub fn variable(self, slot: Slot) -> Option<&'a Variable> {
        match slot {
            Slot::Global(index) => self.program.globals.get(index as usize),
            Slot::Local(index) => self.function.locals.get(index as usize),
            Slot::Temporary(_) => None,
        }
    }

    /// The type of a variable, if the operand is one.
    pub fn type_of(self, operand: Operand) -> Option<&'a Type> {
        match operand.slot()? {
            Slot::Temporary(index) => self.function.temporaries.get(index as usize),
            named => self.variable(named).map(|variable| &variable.value_type),
        }
    }

    /// How the operand is shared. Anything but a named variable is private.
    pub fn sharing_of(self, operand: Operand) -> Sharing {
        match operand.slot().and_then(|slot| self.variable(slot)) {
            Some(variable) => variable.sharing,
            None => Sharing::Private,
        }
    }

    /// Whether the operand is a variable that can be reached by another name.
    pub fn is_aliased(self, operand: Operand) -> bool {
        self.sharing_of(operand) != Sharing::Private
    }

    /// The built-in that an `ERA` or a `GOSUB` names, if it is one.
    pub fn builtin_of(self, quadruple: &Quadruple) -> Option<Builtin> {
        match quadruple.left {
            Operand::Function(id) => self.program.functions.get(id.index())?.builtin,
            _ => None,
        }
    }

    /// The type of an operand that is a single value, and not [aliased](Self::is_aliased).
    pub fn scalar_of(self, operand: Operand) -> Option<Scalar> {
        match operand {
            // A string from another program's table is no value in this one.
            Operand::Constant(Constant::Text(id)) if self.program.texts.get(id).is_none() => None,
            Operand::Constant(constant) => Some(constant.scalar()),
            Operand::Slot(slot) => {
                let value_type = match self.variable(slot) {
                    Some(variable) if variable.sharing != Sharing::Private => return None,
                    Some(variable) => &variable.value_type,
                    None => self.type_of(operand)?,
                };
                if value_type.is_array() { None } else { Some(value_type.scalar) }
            }
            Operand::None | Operand::Target(_) | Operand::Function(_) | Operand::Style(_) => None,
        }
    }

    /// The size of the dimension that a `VER` checks: 4 for `VER i, m, 2` if `m` is `int[3][4]`.
    /// It is 0 for an open array.
    pub fn verified_size(self, verify: &Quadruple) -> u32 {
        let dimension = verify.result.as_int().unwrap_or(1) as usize - 1;
        let Some(array) = self.type_of(verify.right) else { return 0 };
        array.dimensions.get(dimension).copied().unwrap_or(0)
    }

    /// The type of an operand that `LOAD` and `STORE` reach without an offset: a single value that
    /// is [aliased](Self::is_aliased).
    pub fn cell_of(self, operand: Operand) -> Option<Scalar> {
        let value_type = self.type_of(operand)?;
        (self.is_aliased(operand) && !value_type.is_array()).then_some(value_type.scalar)
    }

    /// The type of an operand that is an array.
    pub fn array_of(self, operand: Operand) -> Option<&'a Type> {
        self.type_of(operand).filter(|found| found.is_array())
    }
}
