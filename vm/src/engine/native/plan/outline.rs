//! Makes the first plan of a region, and inlines calls as it goes.
//!
//! ```text
//! %1 = n - 1                  t1 = n - 1
//! Call min -> x               Step; CheckMemory
//!                             a = t1             the callee's parameter is a register of the plan
//!                             …                  its code, in which `Return r` is `result = r; Jump after`
//!                     after:  x = result
//! ```

use polyc_ir::{Program, Scalar};
use rustc_hash::{FxHashMap, FxHashSet};

use super::inlining::{Decision, Inliner};
use super::{Context, Facts, Label, Operation, Plan, Planned, Role};
use crate::bytecode::{Address, Branch, Bytecode, Call, Instruction, Register, Unary};
use crate::engine::native::region::Region;
use crate::load::{Layout, Layouts};

/// What a plan is made from.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub(crate) program: &'a Program,
    pub(crate) bytecode: &'a Bytecode,
    pub(crate) layouts: &'a Layouts,
    /// The globals that some function uses. Only main knows of the others.
    pub(crate) shared_globals: &'a FxHashSet<Register>,
    pub(crate) has_step_limit: bool,
}

/// What a `Return` does.
#[derive(Clone, Copy)]
enum Leaving {
    Returns,
    /// The frame is the interpreter's, so that makes the return.
    HandsBack,
    Inlined {
        at: Address,
        call: Call,
        caller: usize,
        result: Register,
        after: Label,
    },
}

/// The unit, or a call that is being inlined into it.
struct Activation<'a> {
    region: Region,
    layout: &'a Layout,
    context: usize,
    leaving: Leaving,
    /// The plan's register for each variable of the frame.
    lasting: FxHashMap<Register, Register>,
    /// The same for the other registers, as they were last written in this basic block.
    transients: FxHashMap<Register, Register>,
    labels: FxHashMap<Address, Label>,
    /// The instruction in hand.
    at: Address,
}

struct Outliner<'a> {
    surroundings: Surroundings<'a>,
    inliner: Inliner<'a>,
    plan: Plan,
    current: Activation<'a>,
}

pub(crate) fn outline(region: &Region, surroundings: Surroundings<'_>) -> Plan {
    let leaving = if region.is_function { Leaving::Returns } else { Leaving::HandsBack };
    let mut outliner = Outliner {
        surroundings,
        inliner: Inliner::new(surroundings.bytecode),
        plan: Plan { contexts: vec![Context::default()], ..Plan::default() },
        current: Activation::new(region.clone(), surroundings, 0, leaving),
    };
    outliner.copy_region(None);
    if !region.is_function {
        outliner.add_exits();
    }
    let Outliner { mut plan, current, .. } = outliner;
    plan.frame = current.lasting.into_iter().collect();
    plan.frame.sort();
    plan
}

impl<'a> Activation<'a> {
    fn new(
        region: Region,
        surroundings: Surroundings<'a>,
        context: usize,
        leaving: Leaving,
    ) -> Self {
        Self {
            layout: &surroundings.layouts.functions[region.function.index()],
            at: Address(region.range.start as u32),
            region,
            context,
            leaving,
            lasting: FxHashMap::default(),
            transients: FxHashMap::default(),
            labels: FxHashMap::default(),
        }
    }
}

impl Outliner<'_> {
    fn emit(&mut self, operation: impl Into<Operation>) {
        let Activation { at: origin, context, .. } = self.current;
        let operation = operation.into();
        self.plan.code.push(Planned { operation, origin, context, facts: Facts::default() });
    }

    fn label_at(&mut self, address: Address) -> Label {
        *self.current.labels.entry(address).or_insert_with(|| self.plan.new_label())
    }

    /// With `partly`, an instruction that is not listed as inlined becomes a jump to the label.
    fn copy_region(&mut self, partly: Option<(&[bool], Label)>) {
        let instructions = self.current.region.instructions(self.surroundings.bytecode);
        let targets: FxHashSet<Address> =
            instructions.clone().filter_map(|(_, instruction)| instruction.target()).collect();
        for (index, (address, instruction)) in instructions.enumerate() {
            self.current.at = address;
            if targets.contains(&address) {
                let label = self.label_at(address);
                self.emit(Operation::Label(label));
                self.current.transients.clear();
            }
            match partly {
                Some((is_inlined, call)) if !is_inlined[index] => {
                    self.emit(Instruction::Jump(call))
                }
                _ => self.copy_instruction(instruction),
            }
        }
    }

    /// A loop may fall through into the code after it, or jump out of its region.
    fn add_exits(&mut self) {
        let range = self.current.region.range.clone();
        let mut exits: Vec<(Address, Label)> = self.current.labels.drain().collect();
        exits.retain(|(address, _)| !range.contains(&address.index()));
        exits.sort();
        self.current.at = Address(range.end as u32);
        self.emit(Operation::HandBack(Vec::new()));
        for (address, label) in exits {
            self.current.at = address;
            self.emit(Operation::Label(label));
            self.emit(Operation::HandBack(Vec::new()));
        }
    }

    fn copy_instruction(&mut self, mut instruction: Instruction) {
        use Instruction::*;
        if let Some(target) = instruction.target_mut() {
            *target = self.label_at(*target);
        }
        match instruction {
            Constant { to, .. } if self.current.layout.constant_in(to).is_some() => {}
            ClearRegisters { first, count } => {
                for register in first.0..first.0 + count {
                    self.copy_plainly(Constant { to: Register(register), bits: 0 });
                }
            }
            Loop(head) => {
                self.emit(Operation::Step);
                self.emit(Jump(head));
            }
            LoopIfFalse { condition, target } => {
                let done = self.plan.new_label();
                self.copy_plainly(JumpIfNotEqualConstant(Branch {
                    left: condition,
                    right: 0,
                    target: done,
                }));
                self.emit(Operation::Step);
                self.emit(Jump(target));
                self.emit(Operation::Label(done));
                self.current.transients.clear();
            }
            Call(call) => self.copy_call(call),
            Return(value) => self.copy_return(Some(value)),
            ReturnNothing => self.copy_return(None),
            _ => self.copy_plainly(instruction),
        }
    }

    fn copy_plainly(&mut self, mut instruction: Instruction) {
        let operands = instruction.operands_mut();
        for register in operands.read.into_iter().flatten() {
            *register = self.read(*register);
        }
        match operands.written {
            Some(register) => {
                let written = *register;
                *register = self.destination(written);
                self.emit(instruction);
                self.publish(written);
            }
            None => self.emit(instruction),
        }
    }

    /// Main has the globals in its frame. But those that functions use too must stay in memory.
    fn is_shared(&self, register: Register) -> bool {
        self.current.region.function == self.surroundings.program.main()
            && self.surroundings.shared_globals.contains(&register)
    }

    fn read(&mut self, register: Register) -> Register {
        if self.is_shared(register) {
            let to = self.plan.new_register(Role::Transient);
            self.emit(Instruction::GetGlobal(Unary { to, from: register }));
            to
        } else if register.0 < self.current.layout.first_scratch {
            self.lasting(register)
        } else {
            // A service that takes no argument reads a scratch register that nothing has set.
            let known = self.current.transients.get(&register).copied();
            known.unwrap_or_else(|| self.plan.constant(0))
        }
    }

    fn lasting(&mut self, register: Register) -> Register {
        let layout = self.current.layout;
        if let Some(bits) = layout.constant_in(register) {
            return self.plan.constant(bits);
        }
        let role = Role::Variable(layout.space.registers[register.0 as usize]);
        *self.current.lasting.entry(register).or_insert_with(|| self.plan.new_register(role))
    }

    /// The plan's register that a write of the frame's register goes to.
    fn destination(&mut self, register: Register) -> Register {
        if register.0 < self.current.layout.first_scratch && !self.is_shared(register) {
            return self.lasting(register);
        }
        let transient = self.plan.new_register(Role::Transient);
        self.current.transients.insert(register, transient);
        transient
    }

    /// Completes a write, if it is to a shared global.
    fn publish(&mut self, register: Register) {
        if self.is_shared(register) {
            let from = self.current.transients[&register];
            self.emit(Instruction::SetGlobal(Unary { to: register, from }));
        }
    }

    fn copy_call(&mut self, call: Call) {
        self.emit(Operation::Step);
        self.emit(Operation::CheckMemory(call));
        let callee = Region::function(self.surroundings.bytecode, call.entry);
        let count = self.surroundings.layouts.functions[callee.function.index()].argument_count;
        let mut arguments = Vec::new();
        for position in 0..count as u32 {
            arguments.push(self.read(self.current.layout.argument(position)));
        }
        let depth = self.plan.contexts[self.current.context].calls.len();
        match self.inliner.decide(&callee, depth) {
            Decision::Call => {
                let call = Call { to: self.destination(call.to), ..call };
                self.emit(Operation::CallOut { call, arguments });
            }
            Decision::Inline => self.inline(call, callee, arguments, None),
            Decision::InlinePartly(is_inlined) => {
                self.inline(call, callee, arguments, Some(&is_inlined))
            }
        }
        self.publish(call.to);
    }

    fn inline(
        &mut self,
        call: Call,
        callee: Region,
        arguments: Vec<Register>,
        is_inlined: Option<&[bool]>,
    ) {
        let scalar = self.surroundings.program.functions[callee.function.index()].result;
        let result = self.plan.new_register(Role::Variable(scalar.unwrap_or(Scalar::Int)));
        let after = self.plan.new_label();
        let real_call = self.plan.new_label();
        let Activation { at, context: caller, .. } = self.current;
        let leaving = Leaving::Inlined { at, call, caller, result, after };

        let mut context = self.plan.contexts[caller].clone();
        context.calls.insert(0, at);
        // A sum that wraps around is far over the limit, so `CheckMemory` has failed by then.
        context.usage = context.usage.wrapping_add(call.usage().0);
        self.plan.contexts.push(context);
        let inner =
            Activation::new(callee, self.surroundings, self.plan.contexts.len() - 1, leaving);
        let outer = std::mem::replace(&mut self.current, inner);
        for (parameter, &from) in (1..).map(Register).zip(&arguments) {
            let to = self.lasting(parameter);
            self.emit(Instruction::Copy(Unary { to, from }));
        }
        self.copy_region(is_inlined.map(|is_inlined| (is_inlined, real_call)));
        self.current = outer;

        if is_inlined.is_some() {
            self.emit(Operation::Label(real_call));
            self.emit(Operation::CallOut { call: Call { to: result, ..call }, arguments });
        }
        self.emit(Operation::Label(after));
        let to = self.destination(call.to);
        self.emit(Instruction::Copy(Unary { to, from: result }));
    }

    fn copy_return(&mut self, value: Option<Register>) {
        let from = value.map(|register| self.read(register));
        match self.current.leaving {
            Leaving::Returns => {
                self.emit(from.map_or(Instruction::ReturnNothing, Instruction::Return))
            }
            Leaving::HandsBack => {
                self.emit(Operation::HandBack(value.zip(from).into_iter().collect()))
            }
            Leaving::Inlined { at, call, caller, .. } if from.is_none() && call.needs_value => {
                let operation = Operation::MissingValue;
                let facts = Facts::default();
                self.plan.code.push(Planned { operation, origin: at, context: caller, facts });
            }
            Leaving::Inlined { result, after, .. } => {
                self.emit(match from {
                    Some(from) => Instruction::Copy(Unary { to: result, from }),
                    None => Instruction::Constant { to: result, bits: 0 },
                });
                self.emit(Instruction::Jump(after));
            }
        }
    }
}
