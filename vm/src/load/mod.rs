//! Translates verified quadruples into bytecode. `layout` first gives every variable a place, and
//! then the `emitter` selects an instruction for each quadruple, or for a few at a time.
//!
//! The interpreter's `unsafe` blocks rest on what this module guarantees:
//! - every register operand is within its function's `Layout::register_span`;
//! - every jump and call lands on an instruction, and no function runs past its end;
//! - the `array` register of an `Element` is set by the prologue and by nothing else, to an array
//!   with at least `length` elements;
//! - an `Indirect` access has its base from a descriptor, and its offset is 0 or has just been checked
//!   against the descriptor's length. Only `PARAM` and `#set-size` write a descriptor.

mod appends;
mod arrays;
mod builtins;
mod control;
mod descriptor;
mod emitter;
mod footprint;
mod indirect;
mod layout;
mod scalars;
mod services;
mod space;
mod temporaries;

use polyc_ir::Verified;

pub(crate) use descriptor::Descriptor;
pub(crate) use layout::{Layout, Layouts};
pub(crate) use space::Home;

use crate::bytecode::{Address, Bytecode, Call, Instruction, Register};
use crate::location::Location;
use emitter::Emitter;

pub(crate) fn load(program: &Verified, layouts: &Layouts) -> Bytecode {
    let mut bytecode = Bytecode::default();
    let outermost =
        Call { entry: Address(0), frame_size: 0, words: 0, to: Register(0), needs_value: false };
    bytecode.instructions.extend([Instruction::Call(outermost), Instruction::Halt]);
    bytecode.origins.extend([Location { function: program.main(), quadruple: 0 }; 2]);

    let mut open_calls = Vec::new();
    for scope in program.scopes() {
        bytecode.entries.push(bytecode.next_address());
        open_calls.extend(Emitter::new(scope, layouts, &mut bytecode).emit_function());
    }
    // Backpatching: now it is known where every function starts.
    for (address, callee) in open_calls {
        if let Instruction::Call(call) = &mut bytecode.instructions[address.index()] {
            call.entry = bytecode.entries[callee.index()];
        }
    }
    for (index, instruction) in bytecode.instructions.iter().enumerate() {
        if let Some(head) = instruction.target()
            && head.index() <= index
        {
            bytecode.loop_ends.insert(head, Address(index as u32));
        }
    }
    bytecode
}
