//! The state of a running program, and the operations that are too slow to be instructions.

mod blocks;
mod builtins;
mod console;
mod input;
mod matrices;
mod memory;
mod open_arrays;
pub(crate) mod strings;
mod text;

use oorandom::Rand64;
use polyc_ir::{Operator, Program, Scalar};

pub(crate) use console::Console;
pub(crate) use memory::Memory;

use crate::bytecode::{Bytecode, Format, Service};
use crate::fault::Fault;
use crate::limits::Limits;
use crate::load::{Home, Layouts};
use crate::meter::Meter;
use crate::usage::Usage;
use crate::world::World;
use strings::Strings;

pub(crate) struct Runtime<'h> {
    pub(crate) meter: Meter,
    pub(crate) memory: Memory,
    pub(crate) strings: Strings,
    pub(crate) console: Console<'h>,
    pub(crate) world: World,
    /// The further arguments and results of a service. It never moves once the program runs.
    pub(crate) stage: Vec<u64>,
    random: Rand64,
}

impl<'h> Runtime<'h> {
    pub(crate) fn new(console: Console<'h>, meter: Meter, world: World, limits: &Limits) -> Self {
        let memory = Memory::new(limits.memory_bytes());
        Self {
            meter,
            memory,
            strings: Strings::default(),
            console,
            world,
            stage: Vec::new(),
            random: Rand64::new(0),
        }
    }

    pub(crate) fn seed_random_numbers(&mut self, seed: u64) {
        self.random = Rand64::new(seed.into());
    }

    /// Makes room for the program's variables, and gives the usage of main's frame.
    pub(crate) fn allocate(
        &mut self,
        program: &Program,
        layouts: &Layouts,
        bytecode: &Bytecode,
    ) -> Result<Usage, Fault> {
        let usage = self.memory.allocate(layouts)?;
        self.strings.allocate(program, layouts, &self.memory)?;
        self.stage =
            vec![0; bytecode.services.iter().map(Service::stage_needed).max().unwrap_or(0)];
        for (global, storage) in program.globals.iter().zip(&layouts.globals) {
            if let (Some(initial), Home::Register(register)) = (global.initial, storage.home) {
                self.memory.registers[register.0 as usize] = initial as u64;
                if let Some(flag) = storage.flag {
                    self.memory.registers[flag.0 as usize] = 1;
                }
            }
        }
        Ok(usage)
    }

    /// Carries out a service for the frame whose usage is given. One that has no result gives 0.
    #[inline(never)]
    pub(crate) fn serve(
        &mut self,
        service: &Service,
        argument: u64,
        usage: Usage,
    ) -> Result<u64, Fault> {
        match *service {
            Service::Print { format, ends_line } => {
                with_text(format, argument, |text| self.console.print(text.as_bytes(), ends_line))?
            }
            Service::PrintString { string: None, ends_line } => {
                self.console.print(b"", ends_line)?
            }
            Service::PrintString { string: Some(string), ends_line } => {
                self.print_string(string, ends_line)?
            }
            Service::Read(scalar) => return self.console.read_value(scalar, &mut self.meter),
            Service::ReadString(to) => {
                let line = self.console.read_line(&mut self.meter)?.to_owned();
                self.store_new_string(to, &line, usage)?;
            }
            Service::String(ref service) => return self.serve_string(service, argument, usage),
            Service::ClearFrame { below_top, bytes } => {
                self.memory.clear_frame(usage, below_top, bytes);
                self.meter.charge(bytes as usize)?;
            }
            Service::ZeroArray(array) => {
                self.memory.zero(array, usage);
                self.meter.charge(array.length as usize)?;
            }
            Service::CheckArray(array) => {
                if let Some(offset) = self.memory.first_unset(array, usage) {
                    return Err(Fault::Unassigned(offset as u64));
                }
                self.meter.charge(array.length as usize)?;
            }
            Service::Matrix { operator, left, right, to: Some(to) } => {
                self.compute_matrix(operator, left, right, to, usage)?
            }
            Service::Matrix { left, to: None, .. } => {
                return Ok(self.determinant(left, usage)?.to_bits());
            }
            Service::Action(operator) => return self.act(operator),
            Service::Stage(position) => self.stage[position] = argument,
            Service::Unstage(position) => return Ok(self.stage[position]),
            Service::Builtin { builtin, ref strings, to } => {
                return self.call_builtin(builtin, strings, to, usage);
            }
            Service::Array(service) => self.serve_array(service, usage)?,
        }
        Ok(0)
    }

    fn act(&mut self, operator: Operator) -> Result<u64, Fault> {
        match operator {
            Operator::WallAhead => return Ok(self.world.is_wall_ahead().into()),
            Operator::Move if self.world.is_wall_ahead() => return Err(Fault::HitWall),
            _ => self.world.act(operator),
        }
        Ok(0)
    }
}

/// Writes out the value in a register.
#[inline]
pub(crate) fn with_text<T>(format: Format, bits: u64, receive: impl FnOnce(&str) -> T) -> T {
    match format.scalar {
        Scalar::Float => format.style.with_float_text(f64::from_bits(bits), receive),
        Scalar::Bool => receive(format.style.bool_text(bits != 0)),
        Scalar::Char if bits == 0 => receive(""),
        Scalar::Char => {
            let character = char::from_u32(bits as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
            receive(character.encode_utf8(&mut [0; 4]))
        }
        Scalar::Int | Scalar::String => receive(itoa::Buffer::new().format(bits as i64)),
    }
}
