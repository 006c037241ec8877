//! The functions that the VM has built in.
//!
//! A built-in is declared as a function without a body, and is called with `ERA`, `PARAM` and `GOSUB`
//! like any other, much as LLVM calls an intrinsic. So there can be more of them without more
//! operators. A call of one is no step, and has no frame.

mod compute;

use crate::Scalar;

/// What a built-in takes in one position.
#[derive(Clone, Copy)]
pub(crate) enum Takes {
    Int,
    Float,
    Char,
    Text,
    /// An array of any type and size.
    Array,
}

/// Makes the enum from the table below. A row has the variant, its name, its parameters, its result
/// and its meaning.
macro_rules! builtins {
    ($($variant:ident $name:literal ($($parameter:ident: $takes:ident),*) $result:expr, $meaning:literal;)*) => {
        /// A function that the VM has built in. Positions in a string count characters, from 0.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Builtin {
            $(#[doc = $meaning] $variant,)*
        }

        impl Builtin {
            /// Every built-in.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in the text form, without the `#`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The type of its result, if it has one.
            pub fn result(self) -> Option<Scalar> {
                use Scalar::*;
                match self { $(Self::$variant => $result,)* }
            }

            pub(crate) fn parameters(self) -> &'static [(&'static str, Takes)] {
                match self { $(Self::$variant => &[$((stringify!($parameter), Takes::$takes)),*],)* }
            }
        }
    };
}

builtins! {
    AbsInt "abs-int" (n: Int) Some(Int), "The number without its sign.";
    Abs "abs" (x: Float) Some(Float), "The number without its sign.";
    Sqrt "sqrt" (x: Float) Some(Float), "The square root.";
    Sin "sin" (x: Float) Some(Float), "The sine of an angle in radians.";
    Cos "cos" (x: Float) Some(Float), "The cosine.";
    Tan "tan" (x: Float) Some(Float), "The tangent.";
    Asin "asin" (x: Float) Some(Float), "The inverse of the sine.";
    Acos "acos" (x: Float) Some(Float), "The inverse of the cosine.";
    Atan "atan" (x: Float) Some(Float), "The inverse of the tangent.";
    Exp "exp" (x: Float) Some(Float), "The number e to this power.";
    Ln "ln" (x: Float) Some(Float), "The natural logarithm.";
    Log10 "log10" (x: Float) Some(Float), "The logarithm to base 10.";
    PowerInt "power-int" (base: Int, exponent: Int) Some(Int), "A power whose exponent is not negative.";
    Power "power" (base: Float, exponent: Float) Some(Float), "A power.";
    FloorQuotient "floor-quotient" (a: Int, b: Int) Some(Int), "Division that rounds down.";
    TruncatedRemainder "truncated-remainder" (a: Int, b: Int) Some(Int), "The remainder with the sign of `a`.";
    BitAnd "bit-and" (a: Int, b: Int) Some(Int), "The bits that are set in both.";
    BitOr "bit-or" (a: Int, b: Int) Some(Int), "The bits that are set in either.";
    BitXor "bit-xor" (a: Int, b: Int) Some(Int), "The bits that are set in just one.";
    ShiftLeft "shift-left" (n: Int, places: Int) Some(Int), "Multiplies by a power of two.";
    ShiftRight "shift-right" (n: Int, places: Int) Some(Int), "Divides by a power of two, and rounds down.";

    Floor "floor" (x: Float) Some(Float), "Rounds down.";
    Ceiling "ceiling" (x: Float) Some(Float), "Rounds up.";
    Truncate "truncate" (x: Float) Some(Float), "Rounds toward zero.";
    TruncateNear "truncate-near" (x: Float, tolerance: Float) Some(Float), "Rounds toward zero, unless the next whole number is nearer than the tolerance.";
    Round "round" (x: Float) Some(Float), "Rounds to the nearest, and a half away from zero.";
    RoundEven "round-even" (x: Float) Some(Float), "Rounds to the nearest, and a half to the even one.";
    CheckWhole "check-whole" (x: Float) Some(Float), "The same number, of any size. It fails on a fraction.";
    Whole "whole" (x: Float) Some(Int), "The same number as an `int`. It fails on a fraction.";

    Code "code" (c: Char) Some(Int), "A character's code point.";
    Character "character" (code: Int) Some(Char), "The character with this code point.";
    UpperCharacter "upper-character" (c: Char) Some(Char), "The capital of a letter from a to z.";
    LowerCharacter "lower-character" (c: Char) Some(Char), "The small form of a letter from A to Z.";

    Length "length" (s: Text) Some(Int), "The number of characters.";
    CharacterAt "character-at" (s: Text, index: Int, first: Int) Some(Char), "One character. `first` is the index of the first.";
    WithCharacter "with-character" (s: Text, index: Int, first: Int, c: Char) Some(String), "The string with one character replaced.";
    Substring "substring" (s: Text, start: Int, count: Int) Some(String), "Up to `count` characters. A negative start counts as 0.";
    Slice "slice" (s: Text, first: Int, last: Int) Some(String), "The characters at those of these positions that exist.";
    Position "position" (part: Text, s: Text) Some(Int), "Where a part first occurs, or -1 if it is absent or empty.";
    Upper "upper" (s: Text) Some(String), "In capitals.";
    Lower "lower" (s: Text) Some(String), "In small letters.";
    UpperAscii "upper-ascii" (s: Text) Some(String), "With the letters from a to z in capitals.";
    LowerAscii "lower-ascii" (s: Text) Some(String), "With the letters from A to Z made small.";
    ParseInt "parse-int" (s: Text) Some(Int), "The whole number that a string spells.";
    ParseFloat "parse-float" (s: Text) Some(Float), "The number that a string spells. A blank one is 0.";
    Pad "pad" (s: Text, width: Int) Some(String), "With spaces before it, up to this width.";
    Fixed "fixed" (x: Float, decimals: Int) Some(String), "A number with so many decimals.";
    Scientific "scientific" (x: Float, width: Int) Some(String), "A number with an exponent, and with as many decimals as fit the width.";

    ReadCharacter "read-character" () Some(Char), "Reads the next character, even a blank.";
    ReadRestOfLine "read-rest-of-line" () Some(String), "Reads up to the line end, and leaves that.";
    SkipLine "skip-line" () None, "Passes over the input up to the start of the next line, if there is one.";
    ReadLine "read-line" () Some(String), "Reads a whole line, just as it is.";
    ReadLineInt "read-line-int" () Some(Int), "Reads a line that holds a whole number. A blank one is 0.";
    ReadLineFloat "read-line-float" () Some(Float), "Reads a line that holds a number. A blank one is 0.";
    ReadLineBool "read-line-bool" (yes: Text, no: Text) Some(Bool), "Reads a line that holds one of the words, its initial, 1 or 0.";
    AtLineEnd "at-line-end" () Some(Bool), "Whether the input is at the end of a line, or at its own end.";
    AtInputEnd "at-input-end" () Some(Bool), "Whether the input has run out.";

    Random "random" () Some(Float), "A random number that is at least 0 and less than 1.";
    RandomBelow "random-below" (bound: Int) Some(Int), "A random number from 0 to one less than the bound, or 0 if that is 0.";
    RandomBetween "random-between" (a: Int, b: Int) Some(Int), "A random number from one to the other.";

    Size "size" (array: Array, dimension: Int) Some(Int), "The size of one dimension of an array.";
    SetSize "set-size" (array: Array, dimension: Int, size: Int) None, "Sets one size of an open array. The last dimension's makes the elements anew.";
    CopyElements "copy-elements" (to: Array, start: Int, from: Array, offset: Int, count: Int) None, "Copies `count` elements from an offset of one array into another.";
    Halt "halt" () None, "Ends the program.";
}

impl Builtin {
    /// The built-in with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }
}
