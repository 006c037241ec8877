//! Translates what goes through a [descriptor](super::descriptor): the use of a reference or of an
//! open array, and the passing of a reference.
//!
//! ```text
//! LOAD v, i -> x        CheckBound     i, v.length
//!                       LoadIndirect   x <- v.base[i]
//!
//! PARAM v, i            CheckBound     i, v.length
//!                       the callee's base = v.base + 8 * i
//! ```

use polyc_ir::{Operand, Operator, Quadruple, Scalar, Slot, Type};

use super::arrays::element_of;
use super::descriptor::{Descriptor, needs_flags};
use super::emitter::{Emitter, Scratch};
use super::layout::Preset;
use super::space::Home;
use crate::bytecode::{
    ArrayService, Binary, Indirect, Instruction, Register, Service, StringService, Unary, Width,
};

/// One of the things that a descriptor says, or that the loader knows without one.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Base,
    Flags,
    Length,
    /// Dimensions count from 1.
    Size(u32),
}

/// What an element adds to an address. Strings are counted one by one, and all else in bytes.
fn element_size(scalar: Scalar) -> u64 {
    if needs_flags(scalar) { 8 } else { 1 }
}

fn width_of(scalar: Scalar) -> Width {
    match scalar {
        Scalar::Float => Width::Float,
        Scalar::Bool => Width::Bool,
        Scalar::Int | Scalar::Char | Scalar::String => Width::Word,
    }
}

impl<'a> Emitter<'a> {
    fn descriptor(&self, operand: Operand) -> Option<(Slot, Descriptor)> {
        let slot = operand.slot()?;
        match self.storage(slot).home {
            Home::Indirect(descriptor) => Some((slot, descriptor)),
            Home::Register(_) | Home::String(_) | Home::Array(_) => None,
        }
    }

    pub(super) fn type_of(&self, variable: Operand) -> &'a Type {
        self.scope.type_of(variable).expect("the verifier has seen a variable here")
    }

    /// Whether an aliased variable of this type has flags.
    pub(super) fn has_flags(&self, scalar: Scalar) -> bool {
        self.layouts.tracks_aliased && needs_flags(scalar)
    }

    /// Translates the quadruple if it works on a variable with a descriptor, and says whether it does.
    pub(super) fn try_indirect(&mut self, quadruple: &Quadruple) -> bool {
        let variable = match quadruple.operator {
            Operator::Load | Operator::Check => quadruple.left,
            Operator::Verify => quadruple.right,
            Operator::Store | Operator::Zero => quadruple.result,
            _ => return false,
        };
        let Some((_, descriptor)) = self.descriptor(variable) else { return false };
        match quadruple.operator {
            Operator::Verify => self.verify_indirect(quadruple),
            Operator::Zero => {
                let scalar = descriptor.scalar;
                self.stage_array(variable, 0);
                let zero = ArrayService::Zero { scalar, has_flags: self.has_flags(scalar) };
                self.emit_service(Service::Array(zero));
            }
            _ => self.access_indirect(quadruple, descriptor),
        }
        true
    }

    fn verify_indirect(&mut self, verify: &Quadruple) {
        let array = self.type_of(verify.right);
        let access = self.next().filter(|next| next.right != Operand::None).and_then(element_of);
        if array.dimensions.len() == 1 && access == Some((verify.right, verify.left)) {
            // The access checks the very same bound, and counts as this quadruple.
            let access = self.next().expect("found above");
            self.fused += 1;
            self.try_indirect(access);
        } else if array.is_open() {
            let dimension = verify.result.as_int().unwrap_or(1) as u32;
            let index = self.read(verify.left, Scratch::Right);
            let size = self.part(verify.right, Part::Size(dimension), Scratch::Result);
            self.emit(Instruction::CheckBound { index, size });
        } else {
            self.emit_verify(verify);
        }
    }

    /// A register with an offset at which the variable is known to have `count` elements. For an open
    /// array, the verifier has seen to it that `count` is 1.
    fn checked_offset(&mut self, variable: Operand, offset: Operand, count: u64) -> Register {
        let index = self.read(offset, Scratch::Right);
        let declared = self.type_of(variable);
        if declared.is_open() {
            let size = self.part(variable, Part::Length, Scratch::Result);
            self.emit(Instruction::CheckBound { index, size });
        } else if offset != Operand::int(0) {
            let size = (declared.element_count() - count + 1) as u32;
            self.emit(Instruction::CheckIndex { index, size });
        }
        index
    }

    fn access_indirect(&mut self, quadruple: &Quadruple, descriptor: Descriptor) {
        let Some((variable, offset)) = element_of(quadruple) else { return };
        let offset = self.checked_offset(variable, offset, 1);
        if descriptor.scalar == Scalar::String {
            return self.access_string(quadruple, variable, offset);
        }
        let width = width_of(descriptor.scalar);
        let place_of = |this: &mut Self, part| Indirect {
            base: this.part(variable, part, Scratch::Result),
            offset,
        };
        match quadruple.operator {
            Operator::Load => {
                let place = place_of(self, Part::Base);
                self.compute(quadruple.result, |to| Instruction::LoadIndirect { width, to, place });
            }
            Operator::Store => {
                let from = self.read(quadruple.left, Scratch::Left);
                let place = place_of(self, Part::Base);
                self.emit(Instruction::StoreIndirect { width, from, place });
                if descriptor.flags().is_some() {
                    let flag = place_of(self, Part::Flags);
                    self.emit(Instruction::SetFlag(flag));
                }
            }
            _ => {
                let flag = place_of(self, Part::Flags);
                self.emit(Instruction::CheckFlag(flag));
            }
        }
    }

    fn access_string(&mut self, quadruple: &Quadruple, variable: Operand, offset: Register) {
        let (service, result) = match quadruple.operator {
            Operator::Load => {
                (StringService::LoadAt(self.string(quadruple.result).place), quadruple.result)
            }
            Operator::Store => (StringService::StoreAt(self.string(quadruple.left)), Operand::None),
            _ => {
                self.emit_service_on(Service::Stage(0), offset, Operand::None);
                (StringService::CheckAt, Operand::None)
            }
        };
        let base = self.part(variable, Part::Base, Scratch::Left);
        let address = self.scratch(Scratch::Left);
        self.emit(Instruction::AddInt(Binary { to: address, left: base, right: offset }));
        self.emit_service_on(Service::String(service), address, result);
    }

    /// A register that holds a part of any aliased variable, or the size of any array. Only the
    /// given scratch register is used. A variable without flags has its base in their place, which
    /// is right for a `bool`.
    pub(super) fn part(&mut self, variable: Operand, part: Part, scratch: Scratch) -> Register {
        let to = self.scratch(scratch);
        let declared = self.type_of(variable);
        if let Some((slot, descriptor)) = self.descriptor(variable)
            && let Some(register) = match part {
                Part::Base => Some(descriptor.base),
                Part::Flags => Some(descriptor.flags().unwrap_or(descriptor.base)),
                Part::Length => descriptor.length(),
                Part::Size(dimension) => descriptor.size(dimension),
            }
        {
            return self.read_part(slot, register, scratch);
        }
        let instruction = match (part, self.array(variable)) {
            (Part::Length, _) => Instruction::Constant { to, bits: declared.element_count() },
            (Part::Size(dimension), _) => {
                let bits = declared.dimensions[dimension as usize - 1].into();
                Instruction::Constant { to, bits }
            }
            (Part::Flags, Some(array)) if needs_flags(array.scalar) => {
                // The flags follow the elements.
                let beyond = u64::from(array.length) * 8;
                match Preset::of_array(array) {
                    Preset::Bits(start) => Instruction::Constant { to, bits: start + beyond },
                    Preset::LocalArray(below_top) => {
                        Instruction::LocalArray { to, below_top: below_top - beyond }
                    }
                }
            }
            (Part::Base | Part::Flags, Some(array)) => {
                return self.layout.presets[&Preset::of_array(array)];
            }
            (Part::Base | Part::Flags, None) => {
                let address = StringService::AddressOf(self.string(variable).place);
                self.emit_service_into(Service::String(address), to);
                return to;
            }
        };
        self.emit(instruction);
        to
    }

    /// Puts an array's base, flags and length on the stage, from this position on.
    pub(super) fn stage_array(&mut self, array: Operand, position: usize) {
        for (index, part) in [Part::Base, Part::Flags, Part::Length].into_iter().enumerate() {
            let register = self.part(array, part, Scratch::Left);
            self.emit_service_on(Service::Stage(position + index), register, Operand::None);
        }
    }

    /// Fills in the descriptor of a parameter of the type `wanted`, which starts at `first`.
    pub(super) fn pass_reference(&mut self, argument: &Quadruple, wanted: &Type, first: Register) {
        let variable = argument.left;
        let parameter = Descriptor::new(first, wanted, self.layouts.tracks_aliased);
        let mut parts = vec![(Part::Base, Some(parameter.base)), (Part::Flags, parameter.flags())];
        let is_whole = argument.right == Operand::None;
        if is_whole {
            parts.push((Part::Length, parameter.length()));
            for dimension in 1..=wanted.dimensions.len() as u32 {
                let size = parameter.size(dimension).filter(|_| wanted.dimensions.len() > 1);
                parts.push((Part::Size(dimension), size));
            }
        }
        for (part, register) in parts {
            if let Some(to) = register {
                let from = self.part(variable, part, Scratch::Left);
                self.emit(Instruction::Copy(Unary { to, from }));
            }
        }
        if is_whole {
            return;
        }

        // The parameter stands for an element or a row, which starts further on.
        let dimensions = &self.type_of(variable).dimensions;
        let row = &dimensions[dimensions.len() - wanted.dimensions.len()..];
        let count = row.iter().map(|&size| u64::from(size)).product();
        for (dimension, &size) in (1..).zip(row) {
            if let Some(to) = parameter.size(dimension) {
                self.emit(Instruction::Constant { to, bits: size.into() });
            }
        }
        if let Some(to) = parameter.length() {
            self.emit(Instruction::Constant { to, bits: count });
        }
        let offset = self.checked_offset(variable, argument.right, count);
        let distance = self.scratch(Scratch::Left);
        self.emit(Instruction::Constant { to: distance, bits: element_size(wanted.scalar) });
        self.emit(Instruction::MultiplyInt(Binary { to: distance, left: offset, right: distance }));
        let base = parameter.base;
        self.emit(Instruction::AddInt(Binary { to: base, left: base, right: distance }));
        if let Some(flags) = parameter.flags() {
            self.emit(Instruction::AddInt(Binary { to: flags, left: flags, right: offset }));
        }
    }

    /// Translates `#set-size`. Only the owner of an array may call that, so the descriptor is in this
    /// very frame.
    pub(super) fn emit_set_size(&mut self, array: Operand, dimension: u32, size: Operand) {
        let Some((_, descriptor)) = self.descriptor(array) else { return };
        let rank = self.type_of(array).dimensions.len();
        if (dimension as usize) < rank {
            self.read_into(size, descriptor.size(dimension).expect("the array is open"));
            return;
        }
        const SIZES: usize = 3;
        self.stage_array(array, 0);
        for earlier in 1..dimension {
            let register = self.part(array, Part::Size(earlier), Scratch::Left);
            let position = SIZES + earlier as usize - 1;
            self.emit_service_on(Service::Stage(position), register, Operand::None);
        }
        self.emit_request((Service::Stage(SIZES + rank - 1), size), Operand::None);
        self.emit_service(Service::Array(ArrayService::Allocate {
            scalar: descriptor.scalar,
            rank,
        }));

        let results = [
            (Some(descriptor.base), 0),
            (descriptor.flags(), 1),
            (descriptor.length(), 2),
            (descriptor.size(dimension), SIZES + rank - 1),
        ];
        for (register, position) in results {
            if let Some(to) = register {
                self.emit_service_into(Service::Unstage(position), to);
            }
        }
    }
}
