//! The function without a body that stands for a built-in in a program.

use crate::builtin::{Builtin, Takes};
use crate::{Function, Operand, Operator, Quadruple, Scalar, Sharing, Span, Type, Variable};

impl Builtin {
    /// The function that a program must have in order to call it. Its only quadruple is `ENDFUNC`.
    /// A parameter that takes any array is shown as an open array of `int`.
    pub fn declaration(self) -> Function {
        let mut function = Function::new(self.name(), self.result());
        function.builtin = Some(self);
        for &(name, takes) in self.parameters() {
            function.locals.push(parameter(name, takes));
        }
        function.parameter_count = function.locals.len();
        let end = Quadruple::new(Operator::EndFunction, [Operand::None; 3], Span::default());
        function.code.push(end);
        function
    }
}

fn parameter(name: &str, takes: Takes) -> Variable {
    let scalar = match takes {
        Takes::Int => Scalar::Int,
        Takes::Float => Scalar::Float,
        Takes::Char => Scalar::Char,
        Takes::Text => Scalar::String,
        Takes::Array => {
            let mut array = Variable::new(name, Type::open(Scalar::Int, 1));
            array.sharing = Sharing::Reference;
            return array;
        }
    };
    Variable::new(name, scalar.into())
}
