//! Fits print statements to the target's, and warns of what will look different.

use polyc_ir::Scalar;
use polyc_messages::message;

use super::Rewriter;
use crate::ByteSpan;
use crate::rules::{Escapes, Form, Rules};
use crate::syntax::Literal;
use crate::translate::model::{Block, Statement, Value, ValueKind};

impl Rewriter<'_> {
    pub(super) fn rewrite_printing(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            for inner in statement.blocks_mut() {
                self.rewrite_printing(inner);
            }
            match statement {
                Statement::Print { values, ends_line, span } => {
                    self.print(values, ends_line, span, block)
                }
                _ => block.push(statement),
            }
        }
        // In a language that ends every line itself, a line that is ended apart is ended already.
        if !self.target.has(Form::Print) {
            block.dedup_by(|next, last| match (next, last) {
                (
                    Statement::Print { values, ends_line: true, .. },
                    Statement::Print { ends_line, .. },
                ) if values.is_empty() && !*ends_line => {
                    *ends_line = true;
                    true
                }
                _ => false,
            });
            for statement in block.iter() {
                if let Statement::Print { ends_line: false, span, .. } = statement {
                    self.remarks
                        .warn(message!("differs-lines", language = &self.remarks.language), *span);
                }
            }
        }
    }

    fn print(&mut self, values: Vec<Value>, ends_line: bool, span: ByteSpan, output: &mut Block) {
        let takes_several = self.target.has_gap(Form::PrintLine, "values");
        let mut line: Vec<Value> = Vec::new();
        let mut flush = |line: &mut Vec<Value>, ends_line: bool| {
            while !takes_several && line.len() > 1 {
                output.push(Statement::Print {
                    values: vec![line.remove(0)],
                    ends_line: false,
                    span,
                });
            }
            if ends_line || !line.is_empty() {
                output.push(Statement::Print { values: std::mem::take(line), ends_line, span });
            }
        };
        for value in values {
            self.compare_looks(&value);
            let Some(text) = text_of(&value) else {
                line.push(value);
                continue;
            };
            if takes_several
                && (!text.contains('\n') || self.target.rules.escapes == Escapes::Backslash)
            {
                line.push(value);
                continue;
            }
            for (position, piece) in text.split('\n').enumerate() {
                if position > 0 {
                    flush(&mut line, true);
                }
                let mut joined = piece.to_owned();
                if let Some(before) = line.last().and_then(text_of) {
                    joined.insert_str(0, &before);
                    line.pop();
                }
                if !joined.is_empty() {
                    line.push(Value::literal(Literal::Text(joined)).at(value.span));
                }
            }
        }
        flush(&mut line, ends_line);
    }

    fn compare_looks(&mut self, value: &Value) {
        let target = self.target.rules;
        let language = self.remarks.language.clone();
        if value.scalar == Scalar::Float && self.source.float_style != target.float_style {
            self.remarks.warn(message!("differs-float", language = language), value.span);
        } else if value.scalar == Scalar::Bool
            && word_for_true(self.source) != word_for_true(target)
        {
            let word = polyc_messages::Argument::code(word_for_true(target));
            self.remarks
                .warn(message!("differs-truth", language = language, word = word), value.span);
        }
    }
}

fn text_of(value: &Value) -> Option<String> {
    match &value.kind {
        ValueKind::Literal(Literal::Text(text)) => Some(text.clone()),
        ValueKind::Literal(Literal::Char('\0')) => Some(String::new()),
        ValueKind::Literal(Literal::Char(character)) => Some(character.to_string()),
        _ => None,
    }
}

fn word_for_true(rules: &Rules) -> &str {
    match &rules.bool_words {
        Some([word, _]) => word,
        None if rules.name_of(Scalar::Bool).is_none() => "1",
        None if rules.bool_style == polyc_ir::Style::Lowercase => "true",
        None => "True",
    }
}
