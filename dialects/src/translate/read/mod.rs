//! Makes the model of a program from its analysis. All that the source language leaves unsaid, such as
//! a conversion or the direction of a loop, is spelt out here.

mod comments;
mod declarations;
mod library;
mod loops;
mod matrices;
mod statements;
mod values;

use polyc_ir::Scalar;
use polyc_messages::message;
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{Block, Function, FunctionId, MAIN, Program, Statement, Value, VariableId};
use super::remarks::{Outcome, Remarks};
use super::walk::each_part;
use crate::analysis::{Symbol, SymbolId, SymbolKind};
use crate::diagnostic::Diagnostics;
use crate::frontend::Frontend;
use crate::rules::Rules;
use crate::syntax::visit::{self, Part};
use crate::syntax::{self, Item, StatementKind};
use crate::{Analysis, ByteSpan, Dialect};
use comments::Comments;
use declarations::Declarations;

/// How often a program is read in search of its whole numbers, before all are taken to be floats.
const MOST_READINGS: usize = 12;

struct Reader<'a> {
    analysis: &'a Analysis,
    rules: &'a Rules,
    remarks: &'a mut Remarks,
    declarations: &'a Declarations<'a>,
    comments: Comments<'a>,
    program: Program,
    variables: FxHashMap<SymbolId, VariableId>,
    functions: FxHashMap<SymbolId, FunctionId>,
    /// The variable that holds each function's result, in a language that has such a thing.
    results: FxHashMap<FunctionId, VariableId>,
    /// The counters of each function's loops over whole arrays, by depth.
    counters: FxHashMap<(FunctionId, usize), VariableId>,
    current: FunctionId,
    /// What gives constants and static variables their values, before the main block.
    setup: Block,
    whole_numbers: &'a mut WholeNumbers,
}

/// In a language whose numbers are all floats, most variables only ever hold whole ones, and a teacher
/// would make those `int`. So each is taken to be whole until a reading shows that it is not.
#[derive(Default)]
struct WholeNumbers {
    not_whole: FxHashSet<VariableId>,
    has_given_up: bool,
}

pub(super) fn read(
    dialect: &Dialect,
    analysis: &Analysis,
    remarks: &mut Remarks,
) -> Outcome<Program> {
    let written = analysis.tree();
    let rewritten =
        dialect.frontend.rewrite(written, analysis.source(), &mut Diagnostics::default());
    let tree = rewritten.as_ref().unwrap_or(written);
    let declarations = Declarations::of(tree, analysis);
    let mut whole_numbers = WholeNumbers::default();
    let mut readings = 0;
    loop {
        let known = whole_numbers.not_whole.len();
        let mut reader = Reader {
            analysis,
            rules: &dialect.language.rules,
            remarks,
            declarations: &declarations,
            comments: Comments::new(analysis, dialect.language.grammar()),
            program: Program {
                name: tree.name.map(|name| analysis.text(name).to_owned()).unwrap_or_default(),
                comments: Vec::new(),
                variables: Vec::new(),
                functions: vec![Function::default()],
            },
            variables: FxHashMap::default(),
            functions: FxHashMap::default(),
            results: FxHashMap::default(),
            counters: FxHashMap::default(),
            current: MAIN,
            setup: Vec::new(),
            whole_numbers: &mut whole_numbers,
        };
        reader.whole_program(tree)?;
        let program = reader.program;
        if whole_numbers.not_whole.len() == known || whole_numbers.has_given_up {
            return Ok(program);
        }
        readings += 1;
        whole_numbers.has_given_up = readings == MOST_READINGS;
    }
}

fn span_of(item: &Item) -> ByteSpan {
    match item {
        Item::Function(function) => function.span,
        Item::Main(block) => block.span,
        Item::Statement(statement) => statement.span,
    }
}

impl<'a> Reader<'a> {
    fn whole_program(&mut self, tree: &'a syntax::Program) -> Outcome<()> {
        let mut definitions = Vec::new();
        visit::each_part(tree, &mut |part| {
            if let Part::Function(function) = part
                && !function.is_forward
            {
                definitions.push(function);
            }
        });
        definitions.sort_by_key(|function| function.span.start());
        for function in &definitions {
            self.announce(function, tree);
        }
        self.declare_variables()?;
        for function in definitions {
            self.heading(function)?;
        }

        self.program.comments = self.comments.before(tree.span.start());
        let mut items: Vec<&Item> = tree.items.iter().collect();
        items.sort_by_key(|item| span_of(item).start());
        let mut main = Vec::new();
        for item in items {
            match item {
                Item::Function(function) if self.function_id(function.name) == Some(MAIN) => {
                    main.extend(self.block(&function.body)?);
                }
                Item::Function(function) => self.function(function)?,
                Item::Main(block) => main.extend(self.block(block)?),
                Item::Statement(statement) => self.statement(statement, &mut main)?,
            }
        }
        main.extend(
            self.comments.before(usize::MAX).into_iter().map(|it| Statement::Comment(Some(it))),
        );
        let mut body = std::mem::take(&mut self.setup);
        body.append(&mut main);
        // Where a function is the main block, the program calls it.
        if let Some(id) = self.main_function().filter(|&id| id != MAIN) {
            body.push(Statement::Evaluate(self.call_of(id, Vec::new(), ByteSpan::default())));
        }
        self.program.functions[MAIN.0].body = body;
        Ok(())
    }

    fn main_function(&self) -> Option<FunctionId> {
        let mut functions = self.functions.iter();
        let is_main =
            |symbol: SymbolId| self.rules.is_main_function(&self.analysis.symbol(symbol).name);
        functions.find(|(symbol, _)| is_main(**symbol)).map(|(_, id)| *id)
    }

    fn symbol(&self, name: ByteSpan) -> Option<&'a Symbol> {
        self.analysis.symbol_at(name.start())
    }

    fn function_id(&self, name: ByteSpan) -> Option<FunctionId> {
        self.functions.get(&self.symbol(name)?.id).copied()
    }

    fn announce(&mut self, function: &syntax::Function, tree: &syntax::Program) {
        let Some(symbol) = self.symbol(function.name) else { return };
        let is_main = self.rules.is_main_function(&symbol.name)
            && !tree.calls_main_function
            && symbol.value_type.is_none();
        let mut id = MAIN;
        if !is_main {
            id = FunctionId(self.program.functions.len());
            let name = symbol.name.clone();
            self.program.functions.push(Function {
                name,
                span: function.name,
                ..Function::default()
            });
        }
        self.functions.insert(symbol.id, id);
    }

    fn heading(&mut self, written: &syntax::Function) -> Outcome<()> {
        let (Some(symbol), Some(id)) = (self.symbol(written.name), self.function_id(written.name))
        else {
            return Ok(());
        };
        let mut parameters = Vec::new();
        for parameter in &written.parameters {
            parameters.push(self.variable(parameter.name)?);
        }
        let mut result = None;
        if let Some(result_type) = &symbol.value_type {
            if result_type.is_array() {
                return self.remarks.refuse(message!("construct-array-result"), written.name);
            }
            result = Some(result_type.scalar);
            if let Some(name) = written.result_variable {
                let variable = self.variable(name)?;
                result = Some(self.program.variable(variable).scalar);
                self.results.insert(id, variable);
            } else if self.rules.name_is_result || self.rules.result_name.is_some() {
                let variable = self.program.add_variable("result", result_type.scalar, id);
                self.program.variables[variable.0].span = written.name;
                self.results.insert(id, variable);
            }
        }
        let function = &mut self.program.functions[id.0];
        function.parameters = parameters;
        function.result = result;
        Ok(())
    }

    fn function(&mut self, written: &'a syntax::Function) -> Outcome<()> {
        let Some(id) = self.function_id(written.name).filter(|_| !written.is_forward) else {
            return Ok(());
        };
        self.program.functions[id.0].comments = self.comments.before(written.span.start());
        let outer = std::mem::replace(&mut self.current, id);
        let mut body = self.block(&written.body)?;
        if let Some(&result) = self.results.get(&id) {
            self.return_result(result, &mut body);
        }
        self.current = outer;
        self.program.functions[id.0].body = body;
        Ok(())
    }

    /// Ends a function with its result variable. If only the last assignments name that, they become
    /// `return`s themselves, as they do in the checker.
    fn return_result(&mut self, result: VariableId, body: &mut Block) {
        let mut direct = body.clone();
        let always_returns = return_last_assignments(result, &mut direct);
        let mut is_named = false;
        each_part(&direct, &mut |part| is_named |= part.variable() == Some(result));
        if always_returns && !is_named {
            *body = direct;
            // Without a place in the text, it is declared only if it is used.
            self.program.variables[result.0].span = ByteSpan::default();
        } else {
            body.push(Statement::Return(Some(self.program.value_of(result))));
        }
    }

    /// The variable that a name means here.
    fn variable(&self, name: ByteSpan) -> Outcome<VariableId> {
        let symbol = self.symbol(name);
        let id = match symbol {
            Some(symbol) if symbol.kind == SymbolKind::Function => {
                self.functions.get(&symbol.id).and_then(|function| self.results.get(function))
            }
            Some(symbol) => self.variables.get(&symbol.id),
            None => self.results.get(&self.current),
        };
        match id {
            Some(&id) => Ok(id),
            None => self.refuse_code(name),
        }
    }

    /// Refuses a piece of the program that needs no other name.
    fn refuse_code<T>(&self, span: ByteSpan) -> Outcome<T> {
        let code = polyc_messages::Argument::code(self.analysis.text(span));
        self.remarks.refuse(message!("construct-code", code = code), span)
    }

    /// A value in the form in which a variable stores it.
    fn stored(&mut self, value: Value, variable: VariableId) -> Value {
        if value.scalar == Scalar::Float {
            self.note_fraction(variable);
        }
        value.converted(self.program.variable(variable).scalar)
    }

    /// Notes that a variable may get a number that is not whole.
    fn note_fraction(&mut self, variable: VariableId) {
        if self.rules.all_numbers_float && self.program.variable(variable).scalar == Scalar::Int {
            self.whole_numbers.not_whole.insert(variable);
        }
    }
}

/// Tells whether every way through the block now ends with a `return`.
fn return_last_assignments(result: VariableId, block: &mut Block) -> bool {
    let Some(last) = block.iter_mut().rfind(|statement| !statement.is_comment()) else {
        return false;
    };
    match last {
        Statement::Assign(place, value) if place.variable == result => {
            *last = Statement::Return(Some(value.clone()));
            true
        }
        Statement::If { then, otherwise, .. } => {
            return_last_assignments(result, then) && return_last_assignments(result, otherwise)
        }
        _ => matches!(last, Statement::Return(_)),
    }
}

fn is_declaration(kind: &StatementKind) -> bool {
    use StatementKind::*;
    matches!(kind, Declare(_) | Constants(_) | Type(_) | Function(_))
}
