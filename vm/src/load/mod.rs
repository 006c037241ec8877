//! Translates verified quadruples into bytecode.
//!
//! The interpreter's `unsafe` blocks rest on what this module guarantees:
//! - every register operand is within its routine's `Layout::register_span`;
//! - every jump and call lands on an instruction, and no routine runs past its end;
//! - the `array` register of an `Element` is set by the prologue and by nothing else, to an array
//!   with at least `length` elements.

mod appends;
mod arrays;
mod control;
mod emitter;
mod footprint;
mod layout;
mod scalars;
mod services;
mod temporaries;

use polyc_ir::{FunctionId, Verified};

pub(crate) use layout::{Home, Layout, Layouts};

use crate::bytecode::{Address, Bytecode, Call, Instruction, Register};
use crate::location::Location;
use emitter::Emitter;

pub(crate) fn load(program: &Verified, layouts: &Layouts) -> Bytecode {
    let mut bytecode = Bytecode::default();
    let outermost =
        Call { entry: Address(0), frame_size: 0, words: 0, to: Register(0), needs_value: false };
    bytecode.instructions.extend([Instruction::Call(outermost), Instruction::Halt]);
    bytecode.origins.extend([Location { function: program.main(), quadruple: 0 }; 2]);
    for scope in program.scopes() {
        bytecode.entries.push(Address(bytecode.instructions.len() as u32));
        Emitter::new(scope, layouts, &mut bytecode).routine();
    }
    // Until now, a call has held the id of its callee.
    for instruction in &mut bytecode.instructions[2..] {
        if let Instruction::Call(call) = instruction {
            call.entry = bytecode.entries[FunctionId(call.entry.0).index()];
        }
    }
    for (address, instruction) in (0..).map(Address).zip(&bytecode.instructions) {
        bytecode.loop_ends.extend(
            instruction.target().filter(|&head| head <= address).map(|head| (head, address)),
        );
    }
    bytecode
}
