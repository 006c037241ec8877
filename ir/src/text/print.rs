//! Writes a program in the text form.

use std::fmt;
use std::ops::Range;

use super::names::{lay_out_onto, quoted};
use super::{FunctionNames, Names, version_of};
use crate::{FunctionId, Operand, Scope, Slot, Span, Variable, Verified};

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
    /// The function that the line is a part of, if any.
    pub function: Option<FunctionId>,
    /// The operands that the text spells, from left to right.
    pub mentions: Vec<Mention>,
}

/// Where a [`Line`] spells an operand, so that a tool can highlight or rename it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mention {
    /// The operand. A label is the [`Operand::Target`] that jumps to it.
    pub operand: Operand,
    /// The bytes of its spelling, without any type after it.
    pub range: Range<usize>,
}

impl Line {
    fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    fn push_operand(&mut self, operand: Operand, spelling: &str) {
        self.mentions.push(append_operand(&mut self.text, operand, spelling));
    }

    /// Appends a variable as its declaration has it, such as `@count:int`.
    fn push_declaration(&mut self, slot: Slot, spelling: &str, variable: &Variable) {
        self.push_operand(slot.into(), spelling);
        self.text += &format!(":{}", variable.declared_type());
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
    let mut lines = vec![Line::plain(format!("qir {}", version_of(program)))];
    if !program.source_name.is_empty() {
        lines.push(Line::plain(format!("source {}", quoted(&program.source_name, '"'))));
    }
    if !program.globals.is_empty() {
        lines.push(Line::default());
    }
    for (index, (global, name)) in program.globals.iter().zip(names.globals()).enumerate() {
        let mut line = Line::plain("global ");
        line.push_declaration(Slot::Global(index as u32), name, global);
        if let Some(value) = global.initial {
            line.text += &format!(" = {value}");
        }
        line.span = global.span;
        lines.push(line);
    }
    let builtins = builtin_lines(program);
    if !builtins.is_empty() {
        lines.push(Line::default());
        lines.extend(builtins);
    }
    for scope in program.defined() {
        lines.push(Line::default());
        for mut line in function_lines(scope, &names.within(scope)) {
            line.function = Some(scope.id);
            lines.push(line);
        }
    }
    lines
}

fn builtin_lines(program: &Verified) -> Vec<Line> {
    let builtins = program.functions.iter().filter_map(|function| function.builtin);
    builtins.map(|builtin| Line::plain(format!("builtin #{}", builtin.name()))).collect()
}

fn function_lines(scope: Scope<'_>, names: &FunctionNames<'_>) -> Vec<Line> {
    let function = scope.function;
    let mut lines = vec![header_line(scope, names)];
    for (index, local) in function.locals.iter().enumerate().skip(function.parameter_count) {
        let slot = Slot::Local(index as u32);
        let mut line = Line::plain("    local ");
        line.push_declaration(slot, &names.operand(slot.into()), local);
        lines.push(line);
    }
    for index in 0..function.code.len() {
        if let Some(label) = names.label(index) {
            let mut line = Line::default();
            line.push_operand(Operand::Target(index as u32), &label);
            line.text += ":";
            lines.push(line);
        }
        lines.push(quadruple_line(scope, names, index));
    }
    lines
}

/// `main`, or a line such as `function max(a:int, b:int) -> int`.
fn header_line(scope: Scope<'_>, names: &FunctionNames<'_>) -> Line {
    if scope.is_main() {
        return Line::plain("main");
    }
    let function = Operand::Function(scope.id);
    let mut line = Line::plain("function ");
    line.push_operand(function, &names.operand(function));
    line.text += "(";
    for (index, parameter) in scope.function.parameters().iter().enumerate() {
        if index > 0 {
            line.text += ", ";
        }
        let slot = Slot::Local(index as u32);
        line.push_declaration(slot, &names.operand(slot.into()), parameter);
    }
    line.text += ")";
    if let Some(result) = scope.function.result {
        line.text += &format!(" -> {result}");
    }
    line
}

fn quadruple_line(scope: Scope<'_>, names: &FunctionNames<'_>, index: usize) -> Line {
    let quadruple = &scope.function.code[index];
    let mut line = Line::plain("    ");
    line.span = quadruple.span;
    line.quadruple = Some((scope.id, index));
    lay_out_onto(&mut line.text, quadruple, |text, operand| {
        line.mentions.push(append_operand(text, operand, &names.operand(operand)));
        text.push_str(&names.type_suffix(operand, index));
    });
    line
}

fn append_operand(text: &mut String, operand: Operand, spelling: &str) -> Mention {
    let start = text.len();
    text.push_str(spelling);
    Mention { operand, range: start..text.len() }
}
