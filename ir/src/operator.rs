//! The operators of the quadruples.

/// Makes the enum, and what is known of each operator, from the table below. A row of the table has
/// the variant, its name in the text form, the operands that it takes, and its meaning.
macro_rules! operators {
    ($($variant:ident $name:literal $form:literal $meaning:literal,)*) => {
        /// What a quadruple does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Operator {
            $(#[doc = concat!("`", $name, " ", $form, "`: ", $meaning)] $variant,)*
        }

        impl Operator {
            /// Every operator.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The operator's name in the text form.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The operands that follow the name, for a message about a malformed quadruple.
            pub fn form(self) -> &'static str {
                match self { $(Self::$variant => $form,)* }
            }
        }
    };
}

operators! {
    Copy "COPY" "value -> variable" "assignment.",
    Zero "ZERO" "-> variable" "sets a variable, or every element, to zero, false or empty.",
    Check "CHECK" "variable[, offset]" "fails unless the variable or element has been set.",
    Add "ADD" "number, number -> number" "sum.",
    Subtract "SUB" "number, number -> number" "difference.",
    Multiply "MUL" "number, number -> number" "product.",
    Divide "DIV" "float, float -> float" "true division.",
    Quotient "QUOT" "int, int -> int" "division that truncates toward zero.",
    Remainder "MOD" "number, number -> number" "remainder with the sign of the divisor.",
    Negate "NEG" "number -> number" "the opposite sign.",
    IntToFloat "ITOF" "int -> float" "the nearest float.",
    FloatToInt "FTOI" "float -> int" "the whole part.",
    BoolToInt "BTOI" "bool -> int" "1 or 0.",
    ToText "TEXT" "value[, style] -> string" "the value as it prints.",
    Join "JOIN" "string, string -> string" "one string after the other.",
    Less "LT" "value, value -> bool" "less than.",
    LessOrEqual "LE" "value, value -> bool" "less than or equal.",
    Greater "GT" "value, value -> bool" "greater than.",
    GreaterOrEqual "GE" "value, value -> bool" "greater than or equal.",
    Equal "EQ" "value, value -> bool" "equal.",
    NotEqual "NE" "value, value -> bool" "not equal.",
    And "AND" "bool, bool -> bool" "both.",
    Or "OR" "bool, bool -> bool" "either.",
    PickAnd "PAND" "number, number -> number" "`and` on numbers, as in Python: `0 and 5` is 0, and `3 and 5` is 5.",
    PickOr "POR" "number, number -> number" "`or` on numbers, as in Python: `0 or 5` is 5, and `3 or 5` is 3.",
    GateAnd "GAND" "int, int -> int" "an and gate.",
    GateOr "GOR" "int, int -> int" "an or gate.",
    GateNand "GNAND" "int, int -> int" "a nand gate.",
    GateNor "GNOR" "int, int -> int" "a nor gate.",
    GateNot "GNOT" "int -> int" "a not gate.",
    Verify "VER" "index, array, dimension" "fails unless the index is within that dimension. The first dimension is number 1.",
    Load "LOAD" "array, offset -> variable" "reads an element.",
    Store "STORE" "value, offset -> array" "writes an element.",
    MatrixCopy "MCOPY" "matrix -> matrix" "copies, and converts `int` elements to `float`.",
    MatrixAdd "MADD" "matrix, matrix -> matrix" "adds element by element.",
    MatrixSubtract "MSUB" "matrix, matrix -> matrix" "subtracts element by element.",
    MatrixMultiply "MMUL" "matrix, matrix -> matrix" "matrix product.",
    Transpose "MTRANS" "matrix -> matrix" "exchanges rows and columns.",
    Inverse "MINV" "matrix -> matrix" "the inverse, with `float` elements.",
    Determinant "MDET" "matrix -> float" "the determinant.",
    Goto "GOTO" "-> label" "jumps.",
    GotoIfFalse "GOTOF" "bool -> label" "jumps if the value is false.",
    Era "ERA" "function" "starts a call.",
    Parameter "PARAM" "value" "passes the next argument.",
    Gosub "GOSUB" "function[ -> variable]" "makes the call.",
    Return "RETURN" "[value]" "leaves the function.",
    EndFunction "ENDFUNC" "" "ends every function, and leaves it without a value.",
    Print "PRINT" "value[, style]" "prints.",
    PrintLine "PRINTLN" "[value[, style]]" "prints, then ends the line.",
    Read "READ" "-> variable" "reads a value of the variable's type.",
    Move "MOVE" "" "Doggy walks one cell.",
    TurnLeft "LEFT" "" "Doggy turns left.",
    TurnRight "RIGHT" "" "Doggy turns right.",
    PutMark "PUT" "" "Doggy leaves a mark.",
    PickUp "PICK" "" "Doggy takes the bone, or else the mark.",
    WallAhead "WALL" "-> bool" "whether Doggy faces a wall.",
}

impl Operator {
    /// Whether it is one of the six comparisons.
    pub fn is_comparison(self) -> bool {
        use Operator::*;
        matches!(self, Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual)
    }

    /// Whether it is one of the five gates.
    pub fn is_gate(self) -> bool {
        use Operator::*;
        matches!(self, GateAnd | GateOr | GateNand | GateNor | GateNot)
    }

    /// Whether it works on whole matrices.
    pub fn is_matrix(self) -> bool {
        use Operator::*;
        matches!(self, MatrixCopy | MatrixAdd | MatrixSubtract | MatrixMultiply)
            || matches!(self, Transpose | Inverse | Determinant)
    }

    /// Whether it involves Doggy's world.
    pub fn is_action(self) -> bool {
        use Operator::*;
        matches!(self, Move | TurnLeft | TurnRight | PutMark | PickUp | WallAhead)
    }

    /// Whether the next quadruple can run after this one.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Goto | Self::Return | Self::EndFunction)
    }
}
