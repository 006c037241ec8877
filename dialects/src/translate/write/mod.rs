//! Writes the model out, by filling in the target's templates.

mod statements;
mod template;
mod values;

use std::collections::BTreeSet;

use polyc_messages::message;

use super::model::{Callee, FunctionId, MAIN, Program, ValueKind, Variable, VariableId};
use super::remarks::{Outcome, Remarks};
use super::target::Target;
use super::walk::{Part, each_part};
use crate::rules::Form;
use crate::{ByteSpan, Diagnostic};

/// A declaration of several names is kept about this short.
const LONGEST_NAME_LIST: usize = 60;

struct Writer<'a> {
    program: &'a Program,
    target: &'a Target<'a>,
    remarks: &'a Remarks,
}

pub(super) fn write(program: &Program, target: &Target<'_>, remarks: &Remarks) -> Outcome<String> {
    let writer = Writer { program, target, remarks };
    let mut owned = vec![Vec::new(); program.functions.len()];
    for id in writer.variables_worth_declaring() {
        owned[program.variable(id).owner.0].push(id);
    }
    let mut functions = Vec::new();
    for id in writer.callees_first()? {
        functions.push(writer.function(id, &owned[id.0])?);
    }
    let declarations = writer.declarations(&owned[MAIN.0])?;
    let text = writer.fill(
        Form::Program,
        &[
            ("name", &program.name),
            ("globals", &writer.section(Form::Globals, &declarations)?),
            ("variables", &writer.section(Form::Variables, &declarations)?),
            ("functions", &functions.join("\n\n")),
            ("body", &writer.block(&program.functions[MAIN.0].body, None)?),
        ],
    )?;
    Ok(template::tidy(&format!("{}\n{text}", writer.comments(&program.comments)?)))
}

impl Writer<'_> {
    fn fill(&self, form: Form, gaps: &[(&str, &str)]) -> Outcome<String> {
        match self.target.rules.writing.template(form) {
            Some(template) => Ok(template::fill(template, gaps)),
            None => Err(self.lacks(form)),
        }
    }

    fn lacks(&self, form: Form) -> Diagnostic {
        let key = polyc_messages::Argument::code(form.name());
        let problem =
            message!("translate-no-template", language = &self.remarks.language, key = key);
        Diagnostic::error(crate::Code::Untranslatable, problem).at(ByteSpan::default())
    }

    fn separator(&self, form: Form) -> &str {
        self.target.rules.writing.template(form).unwrap_or(", ")
    }

    /// Each on a line of its own, if the target has comments.
    fn comments(&self, lines: &[String]) -> Outcome<String> {
        let mut text = String::new();
        for line in lines.iter().filter(|_| self.target.has(Form::Comment)) {
            text += &self.fill(Form::Comment, &[("text", line)])?;
            text.push('\n');
        }
        Ok(text)
    }

    /// The author's variables, and those of the translation's own that it has come to use.
    fn variables_worth_declaring(&self) -> BTreeSet<VariableId> {
        let all = (0..self.program.variables.len()).map(VariableId);
        let mut worth: BTreeSet<_> =
            all.filter(|&id| !self.program.variable(id).span.range().is_empty()).collect();
        for function in &self.program.functions {
            each_part(&function.body, &mut |part| worth.extend(part.variable()));
            worth.extend(function.result_variable);
        }
        worth
    }

    /// The functions in the order of the text, except that each comes after those that it calls.
    fn callees_first(&self) -> Outcome<Vec<FunctionId>> {
        let count = self.program.functions.len();
        let mut order = Vec::new();
        let mut states = vec![Visit::Waiting; count];
        // The helpers are at the end of the list, and go to the top of the program.
        let is_helper = |id: &usize| self.program.functions[*id].span.range().is_empty();
        for id in (1..count).filter(is_helper).chain(1..count) {
            self.visit(FunctionId(id), &mut states, &mut order)?;
        }
        Ok(order)
    }

    fn visit(
        &self,
        id: FunctionId,
        states: &mut [Visit],
        order: &mut Vec<FunctionId>,
    ) -> Outcome<()> {
        if states[id.0] != Visit::Waiting {
            return Ok(());
        }
        states[id.0] = Visit::Open;
        let mut calls = Vec::new();
        each_part(&self.program.functions[id.0].body, &mut |part| {
            if let Part::Value(value) = part
                && let ValueKind::Call(Callee::Function(callee), _) = value.kind
                && callee != id
            {
                calls.push((callee, value.span));
            }
        });
        for (callee, span) in
            calls.into_iter().filter(|_| !self.target.rules.functions_in_any_order)
        {
            if states[callee.0] == Visit::Open {
                return self.remarks.refuse(message!("construct-mutual-recursion"), span);
            }
            self.visit(callee, states, order)?;
        }
        states[id.0] = Visit::Done;
        order.push(id);
        Ok(())
    }

    fn function(&self, id: FunctionId, owned: &[VariableId]) -> Outcome<String> {
        let function = &self.program.functions[id.0];
        let mut parameters = Vec::new();
        for parameter in function.parameters.iter().map(|&it| self.program.variable(it)) {
            let form = match parameter {
                Variable { dimensions, .. } if !dimensions.is_empty() => Form::ArrayParameter,
                Variable { is_reference: true, .. } => Form::ReferenceParameter,
                _ => Form::Parameter,
            };
            parameters.push(
                self.fill(form, &[("type", self.type_of(parameter)), ("name", &parameter.name)])?,
            );
        }
        let locals: Vec<VariableId> =
            owned.iter().copied().filter(|it| !function.parameters.contains(it)).collect();
        let result = function.result_variable.map_or("", |it| &self.program.variable(it).name);
        let text = self.fill(
            if function.result.is_some() { Form::Function } else { Form::Procedure },
            &[
                ("name", &function.name),
                ("parameters", &parameters.join(self.separator(Form::ParameterSeparator))),
                (
                    "type",
                    function.result.and_then(|it| self.target.type_name(it)).unwrap_or_default(),
                ),
                ("result", result),
                ("variables", &self.section(Form::Variables, &self.declarations(&locals)?)?),
                ("body", &self.block(&function.body, Some(&function.name))?),
            ],
        )?;
        Ok(self.comments(&function.comments)? + &text)
    }

    fn type_of(&self, variable: &Variable) -> &str {
        self.target.type_name(variable.scalar).unwrap_or_default()
    }

    /// Declarations, with what the target puts around them.
    fn section(&self, form: Form, declarations: &str) -> Outcome<String> {
        if declarations.is_empty() || !self.target.has(form) {
            return Ok(declarations.to_owned());
        }
        self.fill(form, &[("declarations", declarations)])
    }

    /// Neighbours of one type share a declaration, but an array has its own.
    fn declarations(&self, ids: &[VariableId]) -> Outcome<String> {
        let mut lines = Vec::new();
        let mut rest = ids.iter().map(|&id| self.program.variable(id)).peekable();
        while let Some(first) = rest.next() {
            let mut names = first.name.clone();
            let declaration = if first.dimensions.is_empty() {
                while let Some(next) = rest.next_if(|next| {
                    next.scalar == first.scalar
                        && next.dimensions.is_empty()
                        && next.comments.is_empty()
                        && names.len() < LONGEST_NAME_LIST
                }) {
                    names = format!("{names}, {}", next.name);
                }
                self.fill(Form::Declaration, &[("type", self.type_of(first)), ("names", &names)])?
            } else {
                let mut sizes = Vec::new();
                for dimension in &first.dimensions {
                    let [size, first, last] =
                        [dimension.size, dimension.first, dimension.first + (dimension.size - 1)]
                            .map(|it| it.to_string());
                    sizes.push(match self.target.rules.writing.template(Form::Size) {
                        Some(template) => template::fill(
                            template,
                            &[("size", &size), ("first", &first), ("last", &last)],
                        ),
                        None => size,
                    });
                }
                let sizes = sizes.join(self.separator(Form::SizeSeparator));
                self.fill(
                    Form::Array,
                    &[("type", self.type_of(first)), ("name", &names), ("sizes", &sizes)],
                )?
            };
            lines.push(self.comments(&first.comments)? + &declaration);
        }
        Ok(lines.join("\n"))
    }
}

/// How far a depth-first search is with a function.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    Open,
    Done,
}
