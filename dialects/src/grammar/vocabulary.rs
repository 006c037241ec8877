//! The rule names that mean something to the tree builder. A grammar's other rules are its own
//! business: the builder looks straight through them.

use std::fmt::Debug;

macro_rules! vocabulary {
    ($($variant:ident $name:literal,)*) => {
        /// A rule of the shared vocabulary. `docs/new-language.md` lists the parts of each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Kind { $($variant,)* }

        impl Kind {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub(crate) fn from_name(name: &str) -> Option<Self> {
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
}

impl Kind {
    /// The kind of each of a compiled grammar's rules, at the rule's `number`.
    pub(crate) fn table<R: Copy + Debug>(
        rules: &[R],
        number: impl Fn(R) -> usize,
    ) -> Vec<Option<Self>> {
        let mut table = vec![None; rules.len() + 1];
        for &rule in rules {
            table[number(rule)] = Self::from_name(&format!("{rule:?}"));
        }
        table
    }

    /// Whether the rule is a statement and nothing else.
    pub(crate) fn is_statement(self) -> bool {
        use Kind::*;
        matches!(self, If | While | For | Break | Continue | Return | Read) || self.is_print()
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
        matches!(self, Name | Action | Size | TypeName) || self.is_literal() || self.is_operator()
    }
}
