//! Writes statements.

use super::Writer;
use crate::rules::{DefaultStep, Form};
use crate::syntax::Literal;
use crate::translate::model::{Block, Loop, LoopKind, Statement, Value};
use crate::translate::remarks::Outcome;

impl Writer<'_> {
    /// `ending` is the name of the function that ends with this block, if one does.
    pub(super) fn block(&self, block: &Block, ending: Option<&str>) -> Outcome<String> {
        let last = block.iter().rposition(|statement| !statement.is_comment());
        let mut lines: Vec<String> = Vec::new();
        for (position, statement) in block.iter().enumerate() {
            match statement {
                Statement::Comment(None) => lines.push(String::new()),
                Statement::Comment(Some(_)) | Statement::Remark(_)
                    if !self.target.has(Form::Comment) => {}
                Statement::Remark(text) if let Some(line) = lines.last_mut() => {
                    *line += &format!("  {}", self.fill(Form::Comment, &[("text", text)])?);
                }
                _ => lines
                    .push(self.statement(statement, ending.filter(|_| Some(position) == last))?),
            }
        }
        Ok(lines.join("\n").trim_matches('\n').to_owned())
    }

    fn statement(&self, statement: &Statement, ending: Option<&str>) -> Outcome<String> {
        match statement {
            Statement::Comment(None) => Ok(String::new()),
            Statement::Comment(Some(text)) | Statement::Remark(text) => {
                self.fill(Form::Comment, &[("text", text)])
            }
            Statement::Assign(place, value) => self.fill(
                Form::Assign,
                &[("place", &self.place(place)?), ("value", &self.value(value)?)],
            ),
            Statement::Evaluate(call) => self.fill(Form::Call, &[("call", &self.value(call)?)]),
            Statement::If { .. } => self.branches(statement, ending),
            Statement::Loop(repeated) => self.repetition(repeated),
            Statement::Break => self.fill(Form::Break, &[]),
            Statement::Continue => self.fill(Form::Continue, &[]),
            Statement::Return(None) => self.fill(Form::Leave, &[]),
            Statement::Return(Some(value)) => {
                let form = if ending.is_some() && self.target.has(Form::LastReturn) {
                    Form::LastReturn
                } else {
                    Form::Return
                };
                self.fill(
                    form,
                    &[("name", ending.unwrap_or_default()), ("value", &self.value(value)?)],
                )
            }
            Statement::Print { values, ends_line, .. } => self.print(values, *ends_line),
            Statement::Read { place, takes_line, .. } => {
                let form = if *takes_line && self.target.has(Form::ReadLine) {
                    Form::ReadLine
                } else {
                    Form::Read
                };
                let place = place.as_ref().map(|place| self.place(place)).transpose()?;
                self.fill(form, &[("place", &place.unwrap_or_default())])
            }
        }
    }

    fn branches(&self, mut statement: &Statement, ending: Option<&str>) -> Outcome<String> {
        let mut text = String::new();
        let mut form = Form::If;
        while let Statement::If { condition, then, otherwise } = statement {
            text += &self.fill(
                form,
                &[("condition", &self.value(condition)?), ("body", &self.block(then, ending)?)],
            )?;
            match &otherwise[..] {
                [next @ Statement::If { .. }] if self.target.has(Form::ElseIf) => statement = next,
                [] => break,
                _ => {
                    text += &self.fill(Form::Else, &[("body", &self.block(otherwise, ending)?)])?;
                    break;
                }
            }
            form = Form::ElseIf;
        }
        Ok(text + self.target.rules.writing.template(Form::EndIf).unwrap_or_default())
    }

    fn repetition(&self, repeated: &Loop) -> Outcome<String> {
        let body = self.block(&repeated.body, None)?;
        match &repeated.kind {
            LoopKind::While(condition) => {
                self.fill(Form::While, &[("condition", &self.value(condition)?), ("body", &body)])
            }
            LoopKind::Until(condition) => {
                self.fill(Form::Until, &[("condition", &self.value(condition)?), ("body", &body)])
            }
            LoopKind::CountedWhile { counter, start, condition } => self.fill(
                Form::CountWhile,
                &[
                    ("counter", &self.program.variable(*counter).name),
                    ("start", &self.value(start)?),
                    ("condition", &self.value(condition)?),
                    ("body", &body),
                ],
            ),
            LoopKind::Counted { counter, start, limit, step } => {
                // Some languages count down by themselves if the start is past the limit.
                let goes_up = self.target.rules.default_step == DefaultStep::One
                    || start
                        .as_int()
                        .zip(limit.as_int())
                        .is_some_and(|(start, limit)| start <= limit);
                let form = match step.as_int() {
                    Some(1) if goes_up && self.target.has(Form::CountUp) => Form::CountUp,
                    Some(-1) if self.target.has(Form::CountDown) => Form::CountDown,
                    _ => Form::CountBy,
                };
                self.fill(
                    form,
                    &[
                        ("counter", &self.program.variable(*counter).name),
                        ("start", &self.value(start)?),
                        ("limit", &self.value(limit)?),
                        ("step", &self.value(step)?),
                        ("body", &body),
                    ],
                )
            }
        }
    }

    fn print(&self, values: &[Value], ends_line: bool) -> Outcome<String> {
        let mut texts = Vec::new();
        for value in values {
            texts.push(self.value(value)?);
        }
        if values.is_empty() {
            if self.target.has(Form::EmptyLine) {
                return self.fill(Form::EmptyLine, &[]);
            }
            texts.push(self.value(&Value::literal(Literal::Text(String::new())))?);
        }
        let form =
            if !ends_line && self.target.has(Form::Print) { Form::Print } else { Form::PrintLine };
        let list = texts.join(", ");
        self.fill(form, &[("value", &list), ("values", &list)])
    }
}
