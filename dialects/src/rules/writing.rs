//! How a language is written out: a template for each form that it has.

macro_rules! forms {
    ($($variant:ident $name:literal [$($gap:literal),*],)*) => {
        /// A key of a dialect's `writing` table. `docs/translate.md` explains each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Form { $($variant,)* }

        impl Form {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// What its template may have in braces.
            pub(crate) fn gaps(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$($gap),*],)* }
            }
        }
    };
}

forms! {
    Program "program" ["name", "globals", "variables", "functions", "body"],
    Globals "globals" ["declarations"],
    Variables "variables" ["declarations"],
    Declaration "declaration" ["type", "names"],
    Array "array" ["type", "name", "sizes"],
    Size "size" ["size", "first", "last"],
    SizeSeparator "size-separator" [],
    Element "element" ["name", "indices"],
    IndexSeparator "index-separator" [],
    Function "function" ["name", "parameters", "type", "result", "variables", "body"],
    Procedure "procedure" ["name", "parameters", "variables", "body"],
    Parameter "parameter" ["type", "name"],
    ReferenceParameter "reference-parameter" ["type", "name"],
    ArrayParameter "array-parameter" ["type", "name"],
    ParameterSeparator "parameter-separator" [],
    Assign "assign" ["place", "value"],
    Call "call" ["call"],
    If "if" ["condition", "body"],
    ElseIf "else-if" ["condition", "body"],
    Else "else" ["body"],
    EndIf "end-if" [],
    While "while" ["condition", "body"],
    Until "until" ["condition", "body"],
    CountUp "count-up" ["counter", "start", "limit", "body"],
    CountDown "count-down" ["counter", "start", "limit", "body"],
    CountBy "count-by" ["counter", "start", "limit", "step", "body"],
    CountWhile "count-while" ["counter", "start", "condition", "body"],
    Break "break" [],
    Continue "continue" [],
    Return "return" ["value"],
    LastReturn "last-return" ["name", "value"],
    Leave "leave" [],
    Print "print" ["value", "values"],
    PrintLine "print-line" ["value", "values"],
    EmptyLine "empty-line" [],
    Read "read" ["place"],
    ReadLine "read-line" ["place"],
    Comment "comment" ["text"],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Writing(Vec<(Form, String)>);

impl Writing {
    /// An empty template takes the form away.
    pub(crate) fn set(&mut self, form: Form, template: &str) {
        self.0.retain(|(own, _)| *own != form);
        if !template.is_empty() {
            self.0.push((form, template.to_owned()));
        }
    }

    pub(crate) fn template(&self, form: Form) -> Option<&str> {
        let (_, template) = self.0.iter().find(|(own, _)| *own == form)?;
        Some(template)
    }

    pub(crate) fn has(&self, form: Form) -> bool {
        self.template(form).is_some()
    }
}

/// Splits a template at its first gap, into the text before it, its name and the rest. Any other brace
/// is the language's own.
pub(crate) fn next_gap(template: &str) -> Option<(&str, &str, &str)> {
    for (start, _) in template.match_indices('{') {
        let (name, rest) = template[start + 1..].split_once('}')?;
        if !name.is_empty() && name.chars().all(|letter| letter.is_ascii_lowercase()) {
            return Some((&template[..start], name, rest));
        }
    }
    None
}
