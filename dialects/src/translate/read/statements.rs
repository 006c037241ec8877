//! Reads statements.

use polyc_ir::Scalar;
use polyc_messages::message;

use super::{Reader, is_declaration};
use crate::ByteSpan;
use crate::rules::{InputStyle, Meaning, UnsetVariables, operator_within};
use crate::syntax::{
    self, Declarator, Expression, ExpressionKind, LineEnds, Literal, StatementKind, Switch,
};
use crate::translate::model::{Block, MAIN, Place, Statement, Value, ValueKind};
use crate::translate::remarks::Outcome;

impl<'a> Reader<'a> {
    pub(super) fn block(&mut self, block: &'a syntax::Block) -> Outcome<Block> {
        let mut output = Vec::new();
        for statement in &block.statements {
            self.statement(statement, &mut output)?;
        }
        output.extend(
            self.comments
                .before(block.span.end())
                .into_iter()
                .map(|it| Statement::Comment(Some(it))),
        );
        Ok(output)
    }

    pub(super) fn statement(
        &mut self,
        statement: &'a syntax::Statement,
        output: &mut Block,
    ) -> Outcome<()> {
        let start = statement.span.start();
        if !output.is_empty()
            && !is_declaration(&statement.kind)
            && self.comments.has_empty_line_above(start)
        {
            output.push(Statement::Comment(None));
        }
        if !is_declaration(&statement.kind) {
            output.extend(
                self.comments.before(start).into_iter().map(|it| Statement::Comment(Some(it))),
            );
        }
        match &statement.kind {
            StatementKind::Declare(declarators) => {
                return self.declaration(declarators, false, statement.span, output);
            }
            StatementKind::Constants(declarators) => {
                return self.declaration(declarators, true, statement.span, output);
            }
            StatementKind::Type(_) => return Ok(()),
            StatementKind::Function(function) => return self.function(function),
            StatementKind::Evaluate(expression) => self.evaluate(expression, output)?,
            StatementKind::Block(block) => output.extend(self.block(block)?),
            StatementKind::If { branches, otherwise } => {
                let mut cases = Vec::new();
                for branch in branches {
                    cases.push((self.condition(&branch.condition)?, self.block(&branch.body)?));
                }
                output.extend(self.chain(cases, otherwise.as_ref(), statement.keyword)?);
            }
            StatementKind::Switch(switch) => self.switch(switch, statement.keyword, output)?,
            StatementKind::Break => output.push(Statement::Break),
            StatementKind::Continue => output.push(Statement::Continue),
            StatementKind::Return(value) => self.leave(value.as_ref(), output)?,
            StatementKind::Print { values, line_ends } => {
                self.print(values, *line_ends, statement.keyword, output)?
            }
            StatementKind::Read(places) => {
                for place in places {
                    let takes_line = self.rules.input_style == InputStyle::Lines;
                    self.read_into(place, takes_line, output)?;
                }
            }
            StatementKind::Update(update) => {
                let sign = operator_within(self.analysis.text(update.operator));
                let amount = match &update.value {
                    Some(value) => self.value(value)?,
                    None => Value::int(1),
                };
                let place = self.place_to_update(&update.place, output)?;
                let old = self.program.value_at(place.clone());
                let new = self.operate(sign, update.operator, old, amount)?;
                output.push(Statement::Assign(place.clone(), self.stored(new, place.variable)));
            }
            StatementKind::While(_)
            | StatementKind::For { .. }
            | StatementKind::Counted(_)
            | StatementKind::Times(_)
            | StatementKind::General(_)
            | StatementKind::PostTest { .. } => self.loop_statement(statement, output)?,
        }
        output.extend(self.comments.on_line_after(statement.span.end()).map(Statement::Remark));
        Ok(())
    }

    /// The declaration itself moves to the top, and takes its comments along. Its values stay.
    fn declaration(
        &mut self,
        declarators: &'a [Declarator],
        is_constant: bool,
        span: ByteSpan,
        output: &mut Block,
    ) -> Outcome<()> {
        let mut comments = self.comments.before(span.end());
        comments.extend(self.comments.on_line_after(span.end()));
        for declarator in declarators {
            let variable = self.variable(declarator.name)?;
            self.program.variables[variable.0].comments.append(&mut comments);
            let scalar = self.program.variable(variable).scalar;
            // A variable of a block starts afresh each time that the block is entered.
            let is_fresh = self.rules.block_scope
                && self.rules.unset_variables == UnsetVariables::Zero
                && !output.is_empty();
            let value = match &declarator.value {
                Some(value) => self.value(value)?,
                None if declarator.is_static => Value::zero(scalar),
                None if is_fresh && self.program.variable(variable).dimensions.is_empty() => {
                    Value::zero(scalar)
                }
                None => continue,
            };
            let assignment = Statement::set(variable, self.stored(value, variable));
            if declarator.is_static || is_constant && self.current == MAIN {
                self.setup.push(assignment);
            } else {
                output.push(assignment);
            }
        }
        Ok(())
    }

    /// An expression whose value is dropped.
    pub(super) fn evaluate(
        &mut self,
        expression: &'a Expression,
        output: &mut Block,
    ) -> Outcome<()> {
        if self.library_statement(expression, output)? {
            return Ok(());
        }
        if let ExpressionKind::Assign { place, value } = &expression.kind {
            if self.is_whole_array(place)? {
                return self.assign_array(place, value, output);
            }
            let place = self.place(place)?;
            let value = self.value(value)?;
            let value = self.stored(value, place.variable);
            output.push(Statement::Assign(place, value));
            return Ok(());
        }
        let mut value = self.value(expression)?;
        while let ValueKind::After(statements, rest) = value.kind {
            output.extend(statements);
            value = *rest;
        }
        if value.has_effects() {
            output.push(Statement::Evaluate(value));
        }
        Ok(())
    }

    pub(super) fn leave(
        &mut self,
        value: Option<&'a Expression>,
        output: &mut Block,
    ) -> Outcome<()> {
        let result = match (value, self.program.functions[self.current.0].result) {
            (Some(value), Some(scalar)) => Some(self.value(value)?.converted(scalar)),
            (Some(value), None) => {
                self.evaluate(value, output)?;
                None
            }
            (None, _) => {
                self.results.get(&self.current).map(|&result| self.program.value_of(result))
            }
        };
        output.push(Statement::Return(result));
        Ok(())
    }

    /// `if … else if … else …`
    fn chain(
        &mut self,
        cases: Vec<(Value, Block)>,
        otherwise: Option<&'a syntax::Block>,
        keyword: ByteSpan,
    ) -> Outcome<Block> {
        if cases.len() > super::values::LONGEST_CHAIN {
            return self.remarks.refuse(message!("construct-long-chain"), keyword);
        }
        let mut rest = match otherwise {
            Some(block) => self.block(block)?,
            None => Vec::new(),
        };
        for (condition, then) in cases.into_iter().rev() {
            rest = vec![Statement::If { condition, then, otherwise: rest }];
        }
        Ok(rest)
    }

    fn switch(&mut self, switch: &'a Switch, keyword: ByteSpan, output: &mut Block) -> Outcome<()> {
        if self.rules.cases_fall_through {
            return self.remarks.refuse(message!("construct-fall-through"), keyword);
        }
        let mut subject = self.value(&switch.subject)?;
        if subject.as_variable().is_none() {
            subject = self.kept("choice", subject, output);
        }
        let mut cases = Vec::new();
        for case in &switch.cases {
            let mut tests = Vec::new();
            for (first, last) in &case.labels {
                let first = self.value(first)?;
                tests.push(match last {
                    Some(last) => {
                        let is_not_above =
                            subject.clone().with(Meaning::LessOrEqual, self.value(last)?);
                        subject
                            .clone()
                            .with(Meaning::GreaterOrEqual, first)
                            .with(Meaning::AndThen, is_not_above)
                    }
                    None => subject.clone().with(Meaning::Equal, first),
                });
            }
            let any = tests.into_iter().reduce(|so_far, test| so_far.with(Meaning::OrElse, test));
            cases.push((any.unwrap_or(Value::truth(false)), self.block(&case.body)?));
        }
        output.extend(self.chain(cases, switch.otherwise.as_ref(), keyword)?);
        Ok(())
    }

    /// Stores a value in a new variable, and gives that.
    pub(super) fn kept(&mut self, name: &str, value: Value, output: &mut Block) -> Value {
        let variable = self.program.add_variable(name, value.scalar, self.current);
        let span = value.span;
        output.push(Statement::set(variable, value));
        self.program.value_of(variable).at(span)
    }

    /// A place that can be both read and written, with its indices computed only once.
    pub(super) fn place_to_update(
        &mut self,
        written: &'a syntax::Place,
        output: &mut Block,
    ) -> Outcome<Place> {
        let mut place = self.place(written)?;
        if place.indices.iter().any(Value::has_effects) {
            place.indices =
                place.indices.into_iter().map(|index| self.kept("index", index, output)).collect();
        }
        Ok(place)
    }

    pub(super) fn print(
        &mut self,
        written: &'a [Expression],
        line_ends: LineEnds,
        span: ByteSpan,
        output: &mut Block,
    ) -> Outcome<()> {
        let mut values = Vec::new();
        for expression in written {
            if !values.is_empty() && !self.rules.print_separator.is_empty() {
                values.push(Value::literal(Literal::Text(self.rules.print_separator.clone())));
            }
            values.push(self.printed(expression)?);
            if line_ends == LineEnds::AfterEach {
                output.push(Statement::Print {
                    values: std::mem::take(&mut values),
                    ends_line: true,
                    span,
                });
            }
        }
        if line_ends != LineEnds::AfterEach {
            output.push(Statement::Print {
                values,
                ends_line: line_ends == LineEnds::AfterLast,
                span,
            });
        }
        Ok(())
    }

    pub(super) fn printed(&mut self, mut expression: &'a Expression) -> Outcome<Value> {
        if let ExpressionKind::Formatted(formatted) = &expression.kind {
            for part in formatted.width.iter().chain(&formatted.decimals) {
                if self.value(part)?.has_effects() {
                    return self.refuse_code(part.span);
                }
            }
            self.remarks.warn(message!("differs-format"), expression.span);
            expression = &formatted.value;
        }
        let value = self.value(expression)?;
        let shown_as = self.rules.visible_type(value.scalar);
        Ok(value.converted(shown_as))
    }

    pub(super) fn read_into(
        &mut self,
        written: &'a syntax::Place,
        takes_line: bool,
        output: &mut Block,
    ) -> Outcome<()> {
        let place = self.place(written)?;
        if self.program.variable(place.variable).scalar == Scalar::Int {
            self.note_fraction(place.variable);
        }
        output.push(Statement::Read { place: Some(place), takes_line, span: written.span });
        Ok(())
    }
}
