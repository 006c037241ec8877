//! Translates what the runtime carries out: strings, input and output, whole arrays, and Doggy.

use polyc_ir::{Constant, Operand, Operator, Quadruple, Scalar, Style};

use super::arrays::offset_of;
use super::emitter::{Emitter, Scratch};
use super::space::Home;
use crate::bytecode::{
    Format, Instruction, Matrix, Register, Service, StringArray, StringOperand, StringPlace,
    StringService,
};

/// A service, and the operand that it takes in a register, if any.
type Request = (Service, Operand);

impl Emitter<'_> {
    /// Emits a service that neither takes nor gives a register.
    pub(super) fn emit_service(&mut self, service: Service) {
        self.emit_request((service, Operand::None), Operand::None);
    }

    pub(super) fn emit_request(&mut self, (service, argument): Request, result: Operand) {
        let argument = self.read(argument, Scratch::Left);
        self.emit_service_on(service, argument, result);
    }

    pub(super) fn emit_service_on(
        &mut self,
        service: Service,
        argument: Register,
        result: Operand,
    ) {
        let id = self.add_service(service);
        self.compute(result, |to| Instruction::Service { id, to, argument });
    }

    /// Emits a service that takes no register, and gives its result to `to`.
    pub(super) fn emit_service_into(&mut self, service: Service, to: Register) {
        let id = self.add_service(service);
        self.emit(Instruction::Service { id, to, argument: self.scratch(Scratch::Left) });
    }

    fn add_service(&mut self, service: Service) -> u32 {
        self.bytecode.services.push(service);
        self.bytecode.services.len() as u32 - 1
    }

    /// Translates the quadruple if it is the runtime's, and says whether it is.
    pub(super) fn try_service(&mut self, quadruple: &Quadruple) -> bool {
        let Quadruple { operator, left, result, .. } = *quadruple;
        if self.try_join_character(quadruple) {
            return true;
        }
        // The layout may have sent a string straight to its variable.
        if operator == Operator::Copy
            && self.is_string(left)
            && self.string(left).place == self.string(result).place
        {
            self.mark_set(result);
            return true;
        }
        let Some(request) = self.request(quadruple) else { return false };
        self.emit_request(request, result);
        true
    }

    fn request(&self, quadruple: &Quadruple) -> Option<Request> {
        let Quadruple { operator, left, right, result, .. } = *quadruple;
        let service = match operator {
            Operator::Print | Operator::PrintLine => {
                let ends_line = operator == Operator::PrintLine;
                if let Some(format) = self.format(quadruple) {
                    return Some((Service::Print { format, ends_line }, left));
                }
                let string = if left == Operand::None { None } else { Some(self.string(left)) };
                Service::PrintString { string, ends_line }
            }
            Operator::Read if self.is_string(result) => {
                Service::ReadString(self.string(result).place)
            }
            Operator::Read => Service::Read(self.scope.scalar_of(result)?),
            Operator::Zero if let Some(array) = self.array(result) => Service::ZeroArray(array),
            Operator::Check
                if right == Operand::None
                    && let Some(array) = self.array(left) =>
            {
                Service::CheckArray(array)
            }
            _ if operator.is_matrix() => Service::Matrix {
                operator,
                left: self.matrix(left)?,
                right: self.matrix(right),
                to: self.matrix(result),
            },
            _ if operator.is_action() => Service::Action(operator),
            _ => {
                let (service, argument) = self.string_request(quadruple)?;
                return Some((Service::String(service), argument));
            }
        };
        Some((service, Operand::None))
    }

    /// The service for a quadruple that works on strings, or on an array of them.
    fn string_request(&self, quadruple: &Quadruple) -> Option<(StringService, Operand)> {
        use StringService::*;
        let Quadruple { operator, left, right, result, .. } = *quadruple;
        let to = self.string(result).place;
        let none = Operand::None;
        Some(match operator {
            Operator::ToText if let Some(format) = self.format(quadruple) => {
                (Format { to, format }, left)
            }
            Operator::ToText | Operator::Copy if self.is_string(left) => {
                (Copy { to, from: self.string(left) }, none)
            }
            Operator::Load => (Load { array: self.string_array(left)?, to }, offset_of(quadruple)),
            Operator::Store => {
                let array = self.string_array(result)?;
                (Store { array, from: self.string(left) }, offset_of(quadruple))
            }
            Operator::Check if right == none => (CheckAll(self.string_array(left)?), none),
            Operator::Check => (CheckElement(self.string_array(left)?), right),
            Operator::Zero if self.is_string(result) => {
                (Copy { to, from: self.string(none) }, none)
            }
            Operator::Zero => (Zero(self.string_array(result)?), none),
            Operator::Join => (
                Join { to, left: self.head_of(quadruple), right: self.second_string(quadruple) },
                none,
            ),
            _ if operator.is_comparison() && self.is_string(left) => (
                Compare { operator, left: self.string(left), right: self.second_string(quadruple) },
                none,
            ),
            _ => return None,
        })
    }

    /// Fuses `TEXT c -> %1` on a `char` with the `JOIN` that is the only reader of its result.
    fn try_join_character(&mut self, conversion: &Quadruple) -> bool {
        let is_character = conversion.operator == Operator::ToText
            && self.scope.scalar_of(conversion.left) == Some(Scalar::Char);
        let Some(join) = self.next() else { return false };
        if !is_character
            || join.operator != Operator::Join
            || !self.lifetime(conversion.result).is_fleeting()
        {
            return false;
        }
        // Only the join can fail, so the instruction counts as that quadruple.
        self.index += 1;
        let is_first = join.left == conversion.result;
        let string = if is_first { self.string(join.right) } else { self.head_of(join) };
        let to = self.string(join.result).place;
        let service = Service::String(StringService::JoinCharacter { to, string, is_first });
        self.emit_request((service, conversion.left), join.result);
        true
    }

    pub(super) fn is_string(&self, operand: Operand) -> bool {
        self.scope.scalar_of(operand) == Some(Scalar::String)
    }

    /// A string operand. Anything else stands for the empty string, which follows the constants.
    pub(super) fn string(&self, operand: Operand) -> StringOperand {
        self.string_at(operand, self.index)
    }

    /// A string operand of the quadruple at `index`.
    pub(super) fn string_at(&self, operand: Operand, index: usize) -> StringOperand {
        let place = match operand {
            Operand::Constant(Constant::Text(id)) => StringPlace::FromBottom(id.index()),
            Operand::Slot(slot) if let Home::String(place) = self.storage(slot).home => place,
            _ => StringPlace::FromBottom(self.scope.program.texts.iter().len()),
        };
        let lifetime = self.lifetime(operand);
        let is_last_use = lifetime.is_transient && lifetime.last as usize == index;
        StringOperand { place, is_last_use }
    }

    /// The right operand. The runtime fetches it first, and so must not take it if it is the left too.
    fn second_string(&self, quadruple: &Quadruple) -> StringOperand {
        let mut string = self.string(quadruple.right);
        if quadruple.left == quadruple.right {
            string.is_last_use = false;
        }
        string
    }

    /// The left operand of a join. If the runtime may take it, it can append in place.
    fn head_of(&self, join: &Quadruple) -> StringOperand {
        let mut string = self.string(join.left);
        // An observer may look at the old string until the new one is assigned.
        let is_watched = self.layouts.is_observed && join.result != join.left;
        if self.layout.appends.contains(join) && !is_watched {
            string.is_last_use = true;
        }
        string
    }

    fn string_array(&self, operand: Operand) -> Option<StringArray> {
        let array = self.scope.type_of(operand)?;
        if array.scalar != Scalar::String || self.is_string(operand) {
            return None;
        }
        Some(StringArray {
            first: self.string(operand).place,
            length: array.element_count() as u32,
        })
    }

    /// How to write out the left operand, if it is in a register.
    fn format(&self, quadruple: &Quadruple) -> Option<Format> {
        let scalar =
            self.scope.scalar_of(quadruple.left).filter(|&scalar| scalar != Scalar::String)?;
        // Only a `float` and a `bool` have a style, and the other types ignore it.
        let style =
            if let Operand::Style(style) = quadruple.right { style } else { Style::Shortest };
        Some(Format { scalar, style })
    }

    fn matrix(&self, operand: Operand) -> Option<Matrix> {
        let shape = self.scope.array_of(operand)?.shape()?;
        Some(Matrix {
            array: self.array(operand)?,
            rows: shape.rows as usize,
            columns: shape.columns as usize,
        })
    }
}
