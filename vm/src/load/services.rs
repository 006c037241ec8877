//! Translates what the runtime carries out: strings, input and output, whole arrays, and Doggy.

use polyc_ir::{Constant, Operand, Operator, Quadruple, Scalar, Style};

use super::emitter::{Emitter, Scratch};
use super::layout::Home;
use crate::bytecode::{
    Format, Instruction, Matrix, Service, TextArray, TextOperand, TextPlace, TextService,
};

impl Emitter<'_> {
    /// Emits a service that neither takes nor gives a register.
    pub(super) fn serve(&mut self, service: Service) {
        self.serve_with(service, Operand::None, Operand::None);
    }

    fn serve_with(&mut self, service: Service, argument: Operand, result: Operand) {
        let id = self.bytecode.services.len() as u32;
        self.bytecode.services.push(service);
        let argument = self.read(argument, Scratch::Left);
        self.compute(result, |to| Instruction::Service { id, to, argument });
    }

    /// Translates the quadruple if it is the runtime's, and says whether it was.
    pub(super) fn service(&mut self, quadruple: &Quadruple) -> bool {
        let Quadruple { operator, left, right, result, .. } = *quadruple;
        if self.join_character(quadruple) {
            return true;
        }
        let ends_line = operator == Operator::PrintLine;
        let (service, argument) = match operator {
            Operator::Print | Operator::PrintLine => match self.format(quadruple) {
                Some(format) => (Service::Print { format, ends_line }, left),
                None => (
                    Service::PrintText {
                        text: self.is_text(left).then(|| self.text(left)),
                        ends_line,
                    },
                    Operand::None,
                ),
            },
            Operator::Read if self.is_text(result) => {
                (Service::ReadText(self.text(result).place), Operand::None)
            }
            Operator::Read => {
                (Service::Read(self.scope.scalar_of(result).unwrap_or(Scalar::Int)), Operand::None)
            }
            Operator::Zero if let Some(array) = self.array(result) => {
                (Service::ZeroArray(array), Operand::None)
            }
            Operator::Check if let (Some(array), Operand::None) = (self.array(left), right) => {
                (Service::CheckArray(array), right)
            }
            _ if operator.is_matrix()
                && let Some(left) = self.matrix(left) =>
            {
                (
                    Service::Matrix {
                        operator,
                        left,
                        right: self.matrix(right),
                        to: self.matrix(result),
                    },
                    Operand::None,
                )
            }
            // The layout has already sent the string to its variable.
            Operator::Copy
                if self.is_text(left) && self.text(left).place == self.text(result).place =>
            {
                self.mark_set(result);
                return true;
            }
            _ if operator.is_action() => (Service::Action(operator), Operand::None),
            _ if let Some((service, argument)) = self.text_service(quadruple) => {
                (Service::Text(service), argument)
            }
            _ => return false,
        };
        self.serve_with(service, argument, result);
        true
    }

    /// Fuses `TEXT c -> %1` on a `char` with the `JOIN` that is the only reader of its result.
    fn join_character(&mut self, conversion: &Quadruple) -> bool {
        let is_character = conversion.operator == Operator::ToText
            && self.scope.scalar_of(conversion.left) == Some(Scalar::Char);
        let Some(join) = self.next().filter(|next| {
            is_character
                && next.operator == Operator::Join
                && self.lifetime(conversion.result).is_fleeting()
        }) else {
            return false;
        };
        // Only the join can fail, so the instruction counts as that quadruple.
        self.index += 1;
        let is_first = join.left == conversion.result;
        let text = if is_first { self.text(join.right) } else { self.joined_text(join) };
        let service =
            TextService::JoinCharacter { to: self.text(join.result).place, text, is_first };
        self.serve_with(Service::Text(service), conversion.left, join.result);
        true
    }

    fn text_service(&self, quadruple: &Quadruple) -> Option<(TextService, Operand)> {
        let Quadruple { operator, left, right, result, .. } = *quadruple;
        let to = || self.text(result).place;
        let service = match operator {
            Operator::ToText if let Some(format) = self.format(quadruple) => {
                return Some((TextService::Format { to: to(), format }, left));
            }
            Operator::Load => {
                return Some((
                    TextService::Load { array: self.text_array(left)?, to: to() },
                    right,
                ));
            }
            Operator::Store => {
                return Some((
                    TextService::Store { array: self.text_array(result)?, from: self.text(left) },
                    right,
                ));
            }
            Operator::Check if right != Operand::None => {
                return Some((TextService::CheckElement(self.text_array(left)?), right));
            }
            Operator::Check => TextService::CheckAll(self.text_array(left)?),
            Operator::Zero if self.is_text(result) => {
                TextService::Copy { to: to(), from: self.text(Operand::None) }
            }
            Operator::Zero => TextService::Zero(self.text_array(result)?),
            _ if !self.is_text(left) => return None,
            Operator::Join => TextService::Join {
                to: to(),
                left: self.joined_text(quadruple),
                right: self.second_text(quadruple),
            },
            _ if operator.is_comparison() => TextService::Compare {
                operator,
                left: self.text(left),
                right: self.second_text(quadruple),
            },
            _ => TextService::Copy { to: to(), from: self.text(left) },
        };
        Some((service, Operand::None))
    }

    pub(super) fn is_text(&self, operand: Operand) -> bool {
        self.scope.scalar_of(operand) == Some(Scalar::String)
    }

    /// A string operand. Anything else stands for the empty string.
    pub(super) fn text(&self, operand: Operand) -> TextOperand {
        let place = match operand {
            Operand::Constant(Constant::Text(id)) => TextPlace::FromBottom(id.index()),
            Operand::Slot(slot) if let Home::Text(place) = self.storage(slot).home => place,
            _ => TextPlace::FromBottom(self.scope.program.texts.iter().len()),
        };
        let lifetime = self.lifetime(operand);
        TextOperand {
            place,
            is_last_use: lifetime.is_transient && lifetime.last as usize == self.index,
        }
    }

    /// The right operand, which the runtime fetches first, and so must not take if it is the left too.
    fn second_text(&self, quadruple: &Quadruple) -> TextOperand {
        let text = self.text(quadruple.right);
        TextOperand { is_last_use: text.is_last_use && quadruple.left != quadruple.right, ..text }
    }

    /// In `s = s + x` the old `s` is never read again. Taking it lets the runtime append in place,
    /// so that building a string in a loop is linear.
    fn joined_text(&self, join: &Quadruple) -> TextOperand {
        // An observer may look at the old string until the new one is assigned.
        let is_watched = self.layouts.is_observed && join.result != join.left;
        let is_overwritten = self.layout.appends.contains(join) && !is_watched;
        let text = self.text(join.left);
        TextOperand { is_last_use: text.is_last_use || is_overwritten, ..text }
    }

    fn text_array(&self, operand: Operand) -> Option<TextArray> {
        let array = self.scope.array_of(operand).filter(|array| array.scalar == Scalar::String)?;
        Some(TextArray { first: self.text(operand).place, length: array.element_count() as u32 })
    }

    /// How to write out the left operand, if it is in a register.
    fn format(&self, quadruple: &Quadruple) -> Option<Format> {
        let scalar =
            self.scope.scalar_of(quadruple.left).filter(|&scalar| scalar != Scalar::String)?;
        Some(Format {
            scalar,
            style: if let Operand::Style(style) = quadruple.right {
                style
            } else {
                Style::Shortest
            },
        })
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
