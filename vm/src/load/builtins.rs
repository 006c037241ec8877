//! Translates the call of a built-in. Its `ERA` and `PARAM`s have become nothing. Since nothing can
//! stand between them and the `GOSUB`, the arguments are still as they were.

use polyc_ir::{Builtin, Operand, Quadruple};

use super::emitter::{Emitter, Scratch};
use super::indirect::Part;
use crate::bytecode::{ArrayService, Binary, Instruction, Service, Unary};

impl Emitter<'_> {
    pub(super) fn emit_builtin(&mut self, builtin: Builtin, gosub: &Quadruple) {
        let Some(callee) = gosub.callee() else { return };
        let first = self.index - self.scope.program.scope(callee).function.parameter_count;
        let passed = &self.scope.function.code[first..self.index];
        let arguments: Vec<Operand> = passed.iter().map(|argument| argument.left).collect();
        let result = gosub.result;
        let dimension = || arguments[1].as_int().unwrap_or(1) as u32;
        match builtin {
            _ if builtin.only_computes() => {
                let left = self.read(arguments[0], Scratch::Left);
                let right = match arguments.get(1) {
                    Some(&second) => self.read(second, Scratch::Right),
                    None => left,
                };
                self.compute(result, |to| {
                    Instruction::Compute(builtin, Binary { to, left, right })
                });
            }
            Builtin::Size => {
                let from = self.part(arguments[0], Part::Size(dimension()), Scratch::Left);
                self.compute(result, |to| Instruction::Copy(Unary { to, from }));
            }
            Builtin::SetSize => self.emit_set_size(arguments[0], dimension(), arguments[2]),
            Builtin::CopyElements => self.emit_copy_elements(&arguments),
            _ => self.emit_builtin_service(builtin, &arguments, result),
        }
    }

    fn emit_copy_elements(&mut self, arguments: &[Operand]) {
        let mut position = 0;
        for &argument in arguments {
            if self.scope.array_of(argument).is_some() {
                self.stage_array(argument, position);
                position += 3;
            } else {
                self.emit_request((Service::Stage(position), argument), Operand::None);
                position += 1;
            }
        }
        let scalar = self.type_of(arguments[0]).scalar;
        let copy = ArrayService::Copy { scalar, has_flags: self.has_flags(scalar) };
        self.emit_service(Service::Array(copy));
    }

    fn emit_builtin_service(&mut self, builtin: Builtin, arguments: &[Operand], result: Operand) {
        let first_argument = self.index - arguments.len();
        let mut strings = Vec::new();
        let mut staged = 0;
        for (position, &argument) in arguments.iter().enumerate() {
            if self.is_string(argument) {
                strings.push(self.string_at(argument, first_argument + position));
            } else {
                self.emit_request((Service::Stage(staged), argument), Operand::None);
                staged += 1;
            }
        }
        let to = self.is_string(result).then(|| self.string(result).place);
        let service = Service::Builtin { builtin, strings: strings.into(), to };
        self.emit_request((service, Operand::None), result);
    }
}
