//! The kinds of errors and warnings.

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        /// The kind of a diagnostic. `docs/errors.md` and `docs/warnings.md` explain each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The code as users and scripts see it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

codes! {
    Syntax "syntax",
    UndefinedVariable "undefined-variable",
    UndefinedFunction "undefined-function",
    Redefinition "redefinition",
    TypeMismatch "type-mismatch",
    ConditionType "condition-type",
    IndexType "index-type",
    ArgumentType "argument-type",
    ArgumentCount "argument-count",
    IndexCount "index-count",
    ArrayMisuse "array-misuse",
    ArraySize "array-size",
    ShapeMismatch "shape-mismatch",
    MissingReturn "missing-return",
    MisplacedReturn "misplaced-return",
    MisplacedJump "misplaced-jump",
    VoidValue "void-value",
    UnusedResult "unused-result",
    NumberTooLarge "number-too-large",
    RecursiveCircuit "recursive-circuit",
    TooLarge "too-large",
    PostfixScope "postfix-scope",
    DivisionByZero "division-by-zero",
    Overflow "overflow",
    IndexOutOfBounds "index-out-of-bounds",
    SingularMatrix "singular-matrix",
    Unassigned "unassigned",
    NoReturnValue "no-return-value",
    BadInput "bad-input",
    EndOfInput "end-of-input",
    HitWall "hit-wall",
    StackOverflow "stack-overflow",
    StepLimit "step-limit",
    TimeLimit "time-limit",
    MemoryLimit "memory-limit",
    OutputLimit "output-limit",
    BadIr "bad-ir",
    BadWorld "bad-world",
    BadTable "bad-table",
    BadConfig "bad-config",
    BadFile "bad-file",
    BadUsage "bad-usage",
    InternalError "internal-error",
    UndefinedType "undefined-type",
    ReadOnly "read-only",
    BadArgument "bad-argument",
    EndlessLoop "endless-loop",
    EndlessRecursion "endless-recursion",
    FloatEquality "float-equality",
    UnsetVariable "unset-variable",
    BadIndex "bad-index",
    ZeroDivisor "zero-divisor",
    UnreachableCode "unreachable-code",
    ConstantCondition "constant-condition",
    EmptyBody "empty-body",
    HiddenGlobal "hidden-global",
    IgnoredResult "ignored-result",
    ImplicitZero "implicit-zero",
    SelfAssignment "self-assignment",
    TruncatedDivision "truncated-division",
    ZeroProduct "zero-product",
    UnusedFunction "unused-function",
    UnusedValue "unused-value",
    UnusedVariable "unused-variable",
    Untranslatable "untranslatable",
    TranslationDiffers "translation-differs",
}

impl Code {
    /// The code with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }
}
