//! The rule names that mean something to the tree builder. A grammar's other rules are its own
//! business: the builder looks straight through them.
//!
//! A grammar may have used any other name for a rule of its own. So new names come in a new version
//! of the vocabulary, which a grammar gets only if its `dialects.toml` asks for it.

use std::fmt::Debug;

/// Which names a grammar's rules can have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    #[default]
    First,
    /// More rules, and variants: `block__single` is a `block` too.
    Second,
}

impl Vocabulary {
    pub(crate) fn kind_of(self, rule: &str) -> Option<Kind> {
        match self {
            Self::First => Kind::from_name(rule).filter(|&kind| self.has(kind)),
            Self::Second => Kind::from_name(rule.split_once("__").map_or(rule, |(kind, _)| kind)),
        }
    }

    pub(crate) fn has(self, kind: Kind) -> bool {
        // The list has the first vocabulary first.
        self == Self::Second || kind as usize <= Kind::False as usize
    }
}

macro_rules! vocabulary {
    ($($variant:ident $name:literal,)*) => {
        /// A rule of the shared vocabulary. `docs/vocabulary.md` lists the parts of each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Kind { $($variant,)* }

        impl Kind {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }
        }
    };
}

vocabulary! {
    Program "program",
    Main "main",
    Function "function",
    Parameter "parameter",
    Block "block",
    Declaration "declaration",
    Declarator "declarator",
    Size "size",
    TypeName "type_name",
    Assignment "assignment",
    If "if_statement",
    While "while_statement",
    For "for_statement",
    Break "break_statement",
    Continue "continue_statement",
    Return "return_statement",
    Print "print_statement",
    PrintLine "print_line_statement",
    PrintLines "print_lines_statement",
    Read "read_statement",
    Expression "expression",
    PrefixOperator "prefix_operator",
    InfixOperator "infix_operator",
    PostfixOperator "postfix_operator",
    Group "group",
    Place "place",
    Index "index",
    Call "call",
    PrintExpression "print_expression",
    DeclareExpression "declare_expression",
    Name "name",
    Action "action",
    Integer "integer",
    Float "float",
    Text "text",
    Character "character",
    Word "word",
    True "true_literal",
    False "false_literal",

    Constants "constant_declaration",
    TypeDefinition "type_definition",
    ArrayType "array_type",
    Dimension "dimension",
    Range "range",
    ResultVariable "result_variable",
    CompoundAssignment "compound_assignment",
    CompoundOperator "compound_operator",
    CountedLoop "counted_loop",
    Step "step",
    TimesLoop "times_loop",
    GeneralLoop "general_loop",
    LoopSetup "loop_setup",
    LoopAdvance "loop_advance",
    PostTestLoop "post_test_loop",
    Switch "switch_statement",
    Case "switch_case",
    Width "width",
    Decimals "decimals",
    ByReference "by_reference",
    Forward "forward",
    Downward "downward",
    Exclusive "exclusive",
    Until "until",
    NoLineEnd "no_line_end",
    ClosingName "closing_name",
}

impl Kind {
    /// The kind of each of a compiled grammar's rules, at the rule's `number`.
    pub(crate) fn table<R: Copy + Debug>(
        rules: &[R],
        number: impl Fn(R) -> usize,
    ) -> Vec<Option<Self>> {
        let mut table = vec![None; rules.len() + 1];
        for &rule in rules {
            table[number(rule)] = Vocabulary::Second.kind_of(&format!("{rule:?}"));
        }
        table
    }

    /// Whether the rule is a statement and nothing else.
    pub(crate) fn is_statement(self) -> bool {
        use Kind::*;
        matches!(self, If | While | For | Break | Continue | Return | Read | Switch)
            || matches!(self, CountedLoop | TimesLoop | GeneralLoop | PostTestLoop)
            || self.is_print()
    }

    /// Whether the rule only marks its parent, as `downward` marks a loop. It may stand anywhere
    /// among that rule's parts.
    #[inline]
    pub(crate) fn is_marker(self) -> bool {
        use Kind::*;
        matches!(
            self,
            ByReference | Forward | Downward | Exclusive | Until | NoLineEnd | ClosingName
        )
    }

    pub(crate) fn is_print(self) -> bool {
        matches!(self, Self::Print | Self::PrintLine | Self::PrintLines)
    }

    /// Whether the rule has a value.
    pub(crate) fn is_value(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Expression | Group | Place | Call | Assignment | PrintExpression | DeclareExpression
        ) || self.is_literal()
    }

    pub(crate) fn is_literal(self) -> bool {
        use Kind::*;
        matches!(self, Integer | Float | Text | Character | Word | True | False)
    }

    pub(crate) fn is_operator(self) -> bool {
        matches!(self, Self::PrefixOperator | Self::InfixOperator | Self::PostfixOperator)
    }

    /// Whether the builder reads the rule's text rather than its parts.
    pub(crate) fn is_token(self) -> bool {
        use Kind::*;
        matches!(self, Name | Action | Size | TypeName | CompoundOperator)
            || self.is_literal()
            || self.is_operator()
    }
}
