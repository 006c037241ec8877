//! Lets a tracer or a debugger look at a program between any two quadruples.

use std::fmt;
use std::ops::ControlFlow;

use polyc_ir::{Operand, Program, Scalar, Scope, Slot, Style};

use crate::bytecode::{Address, Bytecode, Instruction};
use crate::load::{Descriptor, Home, Layout, Layouts};
use crate::location::Location;
use crate::runtime::Runtime;
use crate::usage::Usage;
use crate::world::World;

/// How much of a long string an observer gets, and how much of that is displayed.
const BYTES_INSPECTED: usize = 1 << 10;
const CHARACTERS_DISPLAYED: usize = 60;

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
            Self::Text(ref text) => match text.char_indices().nth(CHARACTERS_DISPLAYED) {
                Some((cut, _)) => write!(formatter, "{:?}…", &text[..cut]),
                None => write!(formatter, "{text:?}"),
            },
        }
    }
}

impl Value {
    fn from_bits(bits: u64, scalar: Scalar) -> Self {
        match scalar {
            Scalar::Int => Self::Int(bits as i64),
            Scalar::Float => Self::Float(f64::from_bits(bits)),
            Scalar::Bool => Self::Bool(bits != 0),
            Scalar::Char => Self::Char(char::from_u32(bits as u32).unwrap_or_default()),
            Scalar::String => unreachable!("a string is never in a register"),
        }
    }
}

/// One call in progress.
#[derive(Clone, Copy)]
pub struct View<'a, 'h> {
    pub(crate) program: &'a Program,
    pub(crate) layouts: &'a Layouts,
    pub(crate) bytecode: &'a Bytecode,
    pub(crate) runtime: &'a Runtime<'h>,
    pub(crate) at: Address,
    /// The first register of the call's frame.
    pub(crate) base: usize,
    pub(crate) usage: Usage,
    /// How many strings the calls inside this one have.
    pub(crate) strings_above: usize,
}

impl<'a> View<'a, '_> {
    /// The quadruple about to run, or for an outer call, the `GOSUB` that it is waiting at.
    pub fn location(&self) -> Location {
        self.bytecode.origins[self.at.index()]
    }

    /// The function that is running.
    pub fn scope(&self) -> Scope<'a> {
        self.program.scope(self.location().function)
    }

    /// How many calls are in progress; 0 in the main block.
    pub fn depth(&self) -> u32 {
        self.usage.depth()
    }

    /// How many bytes the program has printed.
    pub fn printed(&self) -> u64 {
        self.runtime.console.printed()
    }

    /// Doggy's world.
    pub fn world(&self) -> &'a World {
        &self.runtime.world
    }

    fn layout(&self) -> &'a Layout {
        &self.layouts.functions[self.location().function.index()]
    }

    /// The call that made this one.
    pub fn caller(&self) -> Option<Self> {
        if self.depth() == 0 {
            return None;
        }
        // A frame's first register points to the instruction that made the call.
        let code = &self.bytecode.instructions;
        let pointer = self.runtime.memory.registers[self.base] as usize;
        let index = (pointer - code.as_ptr().addr()) / size_of::<Instruction>();
        let Instruction::Call(call) = code.get(index)? else { return None };
        Some(Self {
            at: Address(index as u32),
            base: self.base - call.frame_size as usize,
            usage: Usage(self.usage.0 - call.usage().0),
            strings_above: self.strings_above + self.layout().space.strings,
            ..*self
        })
    }

    /// The registers of the frame that a variable is in. The globals are in main's, which is the first.
    fn frame_of(&self, slot: Slot) -> &'a [u64] {
        let base = if matches!(slot, Slot::Global(_)) { 0 } else { self.base };
        &self.runtime.memory.registers[base..]
    }

    /// The size of each dimension of a variable. Those of an open array are 0 until it has any.
    pub fn sizes(&self, slot: Slot) -> Vec<u32> {
        let Some(declared) = self.scope().type_of(Operand::Slot(slot)) else { return Vec::new() };
        let mut sizes = declared.dimensions.to_vec();
        if let Home::Indirect(descriptor) = self.layout().storage(self.layouts, slot).home {
            for (dimension, size) in (1..).zip(&mut sizes) {
                if let Some(register) = descriptor.size(dimension) {
                    *size = self.frame_of(slot)[register.0 as usize] as u32;
                }
            }
        }
        sizes
    }

    /// The value of a variable, or of an array's element at `offset`.
    pub fn value(&self, slot: Slot, offset: usize) -> Value {
        let Some(declared) = self.scope().type_of(Operand::Slot(slot)) else { return Value::Unset };
        let storage = self.layout().storage(self.layouts, slot);
        let frame = self.frame_of(slot);
        let length = match storage.home {
            Home::Indirect(it) if let Some(length) = it.length() => frame[length.0 as usize],
            _ => declared.element_count(),
        };
        if offset as u64 >= length {
            return Value::Unset;
        }
        let is_set = storage.flag.is_some_and(|flag| frame[flag.0 as usize] != 0);
        match storage.home {
            Home::Register(register) if is_set => {
                Value::from_bits(frame[register.0 as usize], declared.scalar)
            }
            Home::Register(_) => Value::Unset,
            Home::Array(array) => match self.runtime.memory.element(array, self.usage, offset) {
                Some(bits) => Value::from_bits(bits, declared.scalar),
                None => Value::Unset,
            },
            Home::String(place) => {
                let first = self.runtime.strings.address(place, self.strings_above);
                match self.string_at(first + offset) {
                    Value::Unset if is_set => Value::Text(String::new()),
                    other => other,
                }
            }
            Home::Indirect(descriptor) => self.element_through(descriptor, frame, offset),
        }
    }

    fn string_at(&self, address: usize) -> Value {
        self.runtime.strings.inspect(address, BYTES_INSPECTED).map_or(Value::Unset, Value::Text)
    }

    fn element_through(&self, descriptor: Descriptor, frame: &[u64], offset: usize) -> Value {
        let base = frame[descriptor.base.0 as usize] as usize;
        if descriptor.scalar == Scalar::String {
            return self.string_at(base + offset);
        }
        let memory = &self.runtime.memory;
        // A `bool` is in one byte with its flag.
        let flags = descriptor.flags().map_or(base, |flags| frame[flags.0 as usize] as usize);
        match (memory.bytes()[flags + offset], descriptor.scalar) {
            (0, _) => Value::Unset,
            (byte, Scalar::Bool) => Value::Bool(byte & 1 != 0),
            (_, scalar) => Value::from_bits(memory.arena[base / 8 + offset], scalar),
        }
    }
}
