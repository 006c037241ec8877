//! Writes a program in the text form.

use std::fmt;

use super::names::quoted;
use super::{FORMAT_VERSION, FunctionNames, Names};
use crate::{FunctionId, Operand, Scope, Slot, Span, Verified};

/// One line of the text form.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Line {
    /// The line without its source position.
    pub text: String,
    /// The source position of its quadruple, if known.
    pub span: Span,
    /// The function and the index of the quadruple on it, if there is one.
    pub quadruple: Option<(FunctionId, usize)>,
}

impl Line {
    fn plain(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { line, column, length } = self.span;
        if self.span.is_known() {
            write!(formatter, "{:<47} at {line}:{column}+{length}", self.text)
        } else {
            formatter.write_str(&self.text)
        }
    }
}

/// The whole program as text.
pub fn print(program: &Verified) -> String {
    lines(program).iter().map(|line| format!("{line}\n")).collect()
}

/// The text form line by line, for those who show it beside something else.
pub fn lines(program: &Verified) -> Vec<Line> {
    let names = Names::new(program);
    let mut lines = vec![Line::plain(format!("qir {FORMAT_VERSION}"))];
    if !program.source_name.is_empty() {
        lines.push(Line::plain(format!("source {}", quoted(&program.source_name, '"'))));
    }
    if !program.globals.is_empty() {
        lines.push(Line::default());
    }
    for (global, name) in program.globals.iter().zip(names.globals()) {
        let initial = global.initial.map(|value| format!(" = {value}")).unwrap_or_default();
        lines.push(Line {
            span: global.span,
            ..Line::plain(format!("global {name}:{}{initial}", global.value_type))
        });
    }
    for scope in program.scopes() {
        lines.push(Line::default());
        push_function(&mut lines, scope, &names.within(scope));
    }
    lines
}

fn push_function(lines: &mut Vec<Line>, scope: Scope<'_>, names: &FunctionNames<'_>) {
    let function = scope.function;
    let mut locals = (0..).zip(&function.locals).map(|(index, local)| {
        format!("{}:{}", names.operand(Slot::Local(index).into()), local.value_type)
    });
    let parameters: Vec<String> = locals.by_ref().take(function.parameter_count).collect();
    let result = function.result.map(|scalar| format!(" -> {scalar}")).unwrap_or_default();
    lines.push(Line::plain(if scope.is_main() {
        "main".into()
    } else {
        format!(
            "function {}({}){result}",
            names.operand(Operand::Function(scope.id)),
            parameters.join(", ")
        )
    }));
    lines.extend(locals.map(|local| Line::plain(format!("    local {local}"))));
    for (index, quadruple) in function.code.iter().enumerate() {
        lines.extend(names.label(index).map(|label| Line::plain(format!("{label}:"))));
        lines.push(Line {
            text: format!("    {}", names.quadruple(index)),
            span: quadruple.span,
            quadruple: Some((scope.id, index)),
        });
    }
}
