//! The functions that a language can have without defining them. Its table gives them their names:
//! `rc = "sqrt"`.

use polyc_ir::{Builtin, Operator, Scalar};

#[derive(Debug)]
pub(crate) struct LibraryFunction {
    /// Its name in `dialects.toml`.
    pub(crate) name: &'static str,
    pub(crate) does: Does,
}

/// Most of these are statements that a language writes as calls, so that their names are not reserved.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Does {
    /// The first overload that fits the arguments is used.
    Compute(&'static [Overload]),
    /// Puts any number of texts together.
    Join,
    /// Tells something of an array's first dimension, or of a text.
    Length,
    FirstIndex,
    LastIndex,
    Print {
        ends_line: bool,
    },
    Read {
        skips_line: bool,
    },
    Increment,
    Decrement,
    Return,
    Break,
    Continue,
    Halt,
    /// Evaluates its arguments, and nothing more.
    Nothing,
}

#[derive(Debug)]
pub(crate) struct Overload {
    pub(crate) parameters: &'static [Scalar],
    pub(crate) result: Scalar,
    pub(crate) recipe: Recipe,
}

/// How a function's result is made from its arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipe {
    Call(Builtin),
    Apply(Operator),
    /// The argument itself, converted to the type of the result.
    Convert,
    /// The built-in, and then a conversion to `int`.
    Round(Builtin),
    /// Toward zero, with the language's `tolerance`.
    Truncate,
    /// The built-in, whose first so many whole arguments are positions in a text.
    AtPositions(Builtin, usize),
    Position,
    Square,
    Fraction,
    /// The first of two numbers if it compares so with the second, and otherwise the second.
    Extreme(Operator),
    Odd,
    /// The number or the character that is so far on.
    Neighbour(i64),
    /// A value from the input.
    Input,
    /// The next character of the input, or the empty one if there is none.
    Key,
}

macro_rules! computes {
    ($(($($parameter:ident),*) -> $result:ident: $recipe:expr),+) => {
        Does::Compute(&[$(Overload {
            parameters: &[$(Scalar::$parameter),*],
            result: Scalar::$result,
            recipe: $recipe,
        }),+])
    };
}

macro_rules! library {
    ($($name:literal $does:expr;)*) => {
        const ALL: &[LibraryFunction] = {
            use {Builtin as B, Recipe::*};
            &[$(LibraryFunction { name: $name, does: $does }),*]
        };
    };
}

library! {
    "abs" computes!((Int) -> Int: Call(B::AbsInt), (Float) -> Float: Call(B::Abs));
    "square" computes!((Int) -> Int: Square, (Float) -> Float: Square);
    "minimum" computes!(
        (Int, Int) -> Int: Extreme(Operator::Less), (Float, Float) -> Float: Extreme(Operator::Less)
    );
    "maximum" computes!(
        (Int, Int) -> Int: Extreme(Operator::Greater),
        (Float, Float) -> Float: Extreme(Operator::Greater)
    );
    "sqrt" computes!((Float) -> Float: Call(B::Sqrt));
    "power" computes!((Float, Float) -> Float: Call(B::Power));
    "exp" computes!((Float) -> Float: Call(B::Exp));
    "ln" computes!((Float) -> Float: Call(B::Ln));
    "log10" computes!((Float) -> Float: Call(B::Log10));
    "sin" computes!((Float) -> Float: Call(B::Sin));
    "cos" computes!((Float) -> Float: Call(B::Cos));
    "tan" computes!((Float) -> Float: Call(B::Tan));
    "asin" computes!((Float) -> Float: Call(B::Asin));
    "acos" computes!((Float) -> Float: Call(B::Acos));
    "atan" computes!((Float) -> Float: Call(B::Atan));
    "odd" computes!((Int) -> Bool: Odd);
    "successor" computes!((Int) -> Int: Neighbour(1), (Char) -> Char: Neighbour(1));
    "predecessor" computes!((Int) -> Int: Neighbour(-1), (Char) -> Char: Neighbour(-1));

    "truncate" computes!((Float) -> Int: Truncate);
    "floor" computes!((Float) -> Int: Round(B::Floor));
    "ceiling" computes!((Float) -> Int: Round(B::Ceiling));
    "round" computes!((Float) -> Int: Round(B::Round));
    "round-even" computes!((Float) -> Int: Round(B::RoundEven));
    "whole-part" computes!((Float) -> Float: Call(B::Truncate));
    "fraction" computes!((Float) -> Float: Fraction);

    "length" Does::Length;
    "first-index" Does::FirstIndex;
    "last-index" Does::LastIndex;
    "join" Does::Join;
    "substring" computes!((String, Int, Int) -> String: AtPositions(B::Substring, 1));
    "slice" computes!((String, Int, Int) -> String: AtPositions(B::Slice, 2));
    "position" computes!((String, String) -> Int: Position);
    "upper" computes!((String) -> String: Call(B::Upper));
    "lower" computes!((String) -> String: Call(B::Lower));
    "upper-ascii" computes!(
        (Char) -> Char: Call(B::UpperCharacter), (String) -> String: Call(B::UpperAscii)
    );
    "lower-ascii" computes!(
        (Char) -> Char: Call(B::LowerCharacter), (String) -> String: Call(B::LowerAscii)
    );

    "code" computes!(
        (Char) -> Int: Call(B::Code), (Int) -> Int: Convert, (Bool) -> Int: Apply(Operator::BoolToInt)
    );
    "character" computes!((Int) -> Char: Call(B::Character));
    "to-int" computes!(
        (Int) -> Int: Convert, (Float) -> Int: Convert, (String) -> Int: Call(B::ParseInt)
    );
    "to-float" computes!((Float) -> Float: Convert, (String) -> Float: Call(B::ParseFloat));
    "parse-number" computes!((String) -> Float: Call(B::ParseFloat));
    "to-text" computes!(
        (Int) -> String: Convert, (Float) -> String: Convert, (Bool) -> String: Convert,
        (String) -> String: Convert
    );
    "number-to-text" computes!((Int) -> String: Convert, (Float) -> String: Convert);

    "random" computes!(() -> Float: Call(B::Random), (Int) -> Int: Call(B::RandomBelow));
    "random-between" computes!((Int, Int) -> Int: Call(B::RandomBetween));

    "read-int" computes!(() -> Int: Input);
    "read-float" computes!(() -> Float: Input);
    "read-char" computes!(() -> Char: Input);
    "read-string" computes!(() -> String: Input);
    "read-key" computes!(() -> Char: Key);
    "at-line-end" computes!(() -> Bool: Call(B::AtLineEnd));
    "at-input-end" computes!(() -> Bool: Call(B::AtInputEnd));

    "print" Does::Print { ends_line: false };
    "print-line" Does::Print { ends_line: true };
    "read" Does::Read { skips_line: false };
    "read-line" Does::Read { skips_line: true };
    "increment" Does::Increment;
    "decrement" Does::Decrement;
    "return" Does::Return;
    "break" Does::Break;
    "continue" Does::Continue;
    "halt" Does::Halt;
    "nothing" Does::Nothing;
}

impl LibraryFunction {
    pub(crate) fn all() -> &'static [Self] {
        ALL
    }

    /// The type of its result, if that is the same for all arguments.
    pub(crate) fn result(&self) -> Option<Scalar> {
        match self.does {
            Does::Compute(overloads) => {
                let first = overloads[0].result;
                if overloads.iter().all(|other| other.result == first) { Some(first) } else { None }
            }
            Does::Join => Some(Scalar::String),
            Does::Length | Does::FirstIndex | Does::LastIndex => Some(Scalar::Int),
            _ => None,
        }
    }
}
