//! Lets a tracer or a debugger look at a program between any two quadruples.

use std::fmt;
use std::ops::ControlFlow;

use polyc_ir::{Operand, Scalar, Scope, Slot, Style};

use crate::bytecode::{Address, Instruction};
use crate::limits::Usage;
use crate::load::Home;
use crate::machine::Machine;
use crate::{Location, World};

/// Watches a run.
pub trait Observer {
    /// Called before each quadruple. `Break` stops the program as if it were cancelled.
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()>;
}

/// What a variable or an element holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Nothing yet.
    Unset,
    /// An `int`.
    Int(i64),
    /// A `float`.
    Float(f64),
    /// A `bool`.
    Bool(bool),
    /// A `char`; the empty one is `'\0'`.
    Char(char),
    /// A `string`, or the first kilobyte of a longer one.
    Text(String),
}

/// Writes the value as the text form of the IR would, with a long string clipped.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unset => formatter.write_str("?"),
            Self::Int(value) => value.fmt(formatter),
            Self::Float(value) => formatter.write_str(&Style::Shortest.float_text(value)),
            Self::Bool(value) => value.fmt(formatter),
            Self::Char('\0') => formatter.write_str("''"),
            Self::Char(value) => write!(formatter, "{value:?}"),
            Self::Text(ref text) => match text.char_indices().nth(60) {
                Some((cut, _)) => write!(formatter, "{:?}…", &text[..cut]),
                None => write!(formatter, "{text:?}"),
            },
        }
    }
}

/// One call in progress.
#[derive(Clone, Copy)]
pub struct View<'a, 'h> {
    machine: &'a Machine<'a, 'h>,
    at: Address,
    base: usize,
    usage: Usage,
    /// How many strings the calls inside this one have.
    texts_above: usize,
}

impl Machine<'_, '_> {
    #[cold]
    pub(crate) fn observe(&mut self, at: Address, base: usize, usage: Usage) -> ControlFlow<()> {
        let Some(observer) = self.observer.take() else { return ControlFlow::Continue(()) };
        let verdict = observer.before(&View { machine: self, at, base, usage, texts_above: 0 });
        self.observer = Some(observer);
        verdict
    }
}

#[cfg(test)]
impl View<'_, '_> {
    /// The instruction that is observing, and the registers from the start of its frame.
    pub(crate) fn registers(&self) -> (Address, &[u64]) {
        (self.at, &self.machine.runtime.memory.registers[self.base..])
    }
}

impl<'a> View<'a, '_> {
    /// The quadruple about to run, or for an outer call, the `GOSUB` that it is waiting at.
    pub fn location(&self) -> Location {
        self.machine.bytecode.origins[self.at.index()]
    }

    /// The function that is running.
    pub fn scope(&self) -> Scope<'a> {
        self.machine.program.scope(self.location().function)
    }

    /// How many calls are in progress; 0 in the main block.
    pub fn depth(&self) -> u32 {
        self.usage.depth()
    }

    /// How many bytes the program has printed.
    pub fn printed(&self) -> u64 {
        self.machine.runtime.console.printed()
    }

    /// Doggy's world.
    pub fn world(&self) -> &'a World {
        &self.machine.runtime.world
    }

    /// The call that made this one.
    pub fn caller(&self) -> Option<Self> {
        let code = &self.machine.bytecode.instructions;
        let return_slot = self.machine.runtime.memory.registers[self.base] as usize;
        let at = Address(((return_slot - code.as_ptr().addr()) / size_of::<Instruction>()) as u32);
        let Instruction::Call(call) = code.get(at.index()).filter(|_| self.depth() > 0)? else {
            return None;
        };
        let texts_above = self.texts_above
            + self.machine.layouts.functions[self.location().function.index()].space.texts;
        let (base, usage) =
            (self.base - call.frame_size as usize, Usage(self.usage.0 - call.usage().0));
        Some(Self { at, base, usage, texts_above, ..*self })
    }

    /// The value of a variable, or of an array's element at `offset`.
    pub fn value(&self, slot: Slot, offset: usize) -> Value {
        let (runtime, layouts) = (&self.machine.runtime, self.machine.layouts);
        let declared = self
            .scope()
            .type_of(Operand::Slot(slot))
            .filter(|found| (offset as u64) < found.element_count());
        let Some(declared) = declared else { return Value::Unset };
        let storage = layouts.functions[self.location().function.index()].storage(layouts, slot);
        let frame = &runtime.memory.registers
            [if matches!(slot, Slot::Global(_)) { 0 } else { self.base }..];
        let is_set = storage.flag.is_some_and(|flag| frame[flag.0 as usize] != 0);
        let bits = match storage.home {
            Home::Text(place) => {
                let text = runtime.texts.inspect(place, self.texts_above, offset, 1 << 10);
                return text.or(is_set.then(String::new)).map_or(Value::Unset, Value::Text);
            }
            Home::Register(register) => is_set.then(|| frame[register.0 as usize]),
            Home::Array(array) => runtime.memory.element(array, self.usage, offset),
        };
        bits.map_or(Value::Unset, |bits| match declared.scalar {
            Scalar::Float => Value::Float(f64::from_bits(bits)),
            Scalar::Bool => Value::Bool(bits != 0),
            Scalar::Char => Value::Char(char::from_u32(bits as u32).unwrap_or_default()),
            Scalar::Int | Scalar::String => Value::Int(bits as i64),
        })
    }
}
