//! Gives each of the program's variables its type and its bounds.

use polyc_ir::Scalar;
use polyc_messages::message;
use rustc_hash::FxHashMap;

use super::Reader;
use crate::analysis::{Scope, Symbol, SymbolId, SymbolKind};
use crate::rules::ArrayArguments;
use crate::syntax::visit::{self, Part};
use crate::syntax::{self, Declarator, Expression, ExpressionKind, Literal, StatementKind};
use crate::translate::model::{Dimension, MAIN, Variable, VariableId};
use crate::translate::remarks::Outcome;
use crate::{Analysis, rules::Meaning};

/// Where each symbol is declared. In PSeInt, an array has one place for its type and one for its size.
pub(super) struct Declarations<'a>(FxHashMap<SymbolId, Vec<&'a Declarator>>);

impl<'a> Declarations<'a> {
    pub(super) fn of(tree: &'a syntax::Program, analysis: &Analysis) -> Self {
        let mut found: FxHashMap<SymbolId, Vec<&Declarator>> = FxHashMap::default();
        visit::each_part(tree, &mut |part| {
            let declarators: &[Declarator] = match part {
                Part::Function(function) if !function.is_forward => &function.parameters,
                Part::Statement(statement) => match &statement.kind {
                    StatementKind::Declare(list) | StatementKind::Constants(list) => list,
                    StatementKind::Type(only) => std::slice::from_ref(only),
                    StatementKind::Counted(counted) => counted.declarator.as_slice(),
                    _ => &[],
                },
                _ => &[],
            };
            for declarator in declarators {
                if let Some(symbol) = analysis.symbol_at(declarator.name.start()) {
                    found.entry(symbol.id).or_default().push(declarator);
                }
            }
        });
        Self(found)
    }

    fn at(&self, symbol: SymbolId) -> &[&'a Declarator] {
        self.0.get(&symbol).map_or(&[], Vec::as_slice)
    }
}

impl Reader<'_> {
    pub(super) fn declare_variables(&mut self) -> Outcome<()> {
        for symbol in self.analysis.symbols() {
            use SymbolKind::*;
            let (Variable | Parameter | Constant, Some(span), Some(value_type)) =
                (symbol.kind, symbol.declaration, &symbol.value_type)
            else {
                continue;
            };
            let owner = match symbol.scope {
                Scope::Function(function) => self.functions.get(&function).copied().unwrap_or(MAIN),
                _ => MAIN,
            };
            let id = VariableId(self.program.variables.len());
            let declarators = self.declarations.at(symbol.id);
            let is_shared =
                value_type.is_array() && self.rules.array_arguments == ArrayArguments::Shared;
            self.program.variables.push(self::Variable {
                name: symbol.name.clone(),
                scalar: self.scalar_of(id, value_type.scalar, declarators),
                dimensions: self.dimensions_of(symbol)?,
                owner,
                is_reference: symbol.kind == Parameter
                    && (is_shared || declarators.iter().any(|it| it.is_reference)),
                comments: Vec::new(),
                span,
            });
            self.variables.insert(symbol.id, id);
        }
        Ok(())
    }

    fn scalar_of(&self, id: VariableId, scalar: Scalar, declarators: &[&Declarator]) -> Scalar {
        if scalar != Scalar::Float || !self.rules.all_numbers_float {
            return scalar;
        }
        let is_whole = match declarators.iter().find_map(|it| it.written_type.as_ref()) {
            Some(written) => self.rules.is_whole_type(self.analysis.text(written.name)),
            None => !self.whole_numbers.has_given_up && !self.whole_numbers.not_whole.contains(&id),
        };
        if is_whole { Scalar::Int } else { scalar }
    }

    fn dimensions_of(&self, symbol: &Symbol) -> Outcome<Vec<Dimension>> {
        let Some(value_type) = symbol.value_type.as_ref().filter(|it| it.is_array()) else {
            return Ok(Vec::new());
        };
        let mut written = Vec::new();
        self.add_written_dimensions(symbol.id, &mut written);
        let mut dimensions = Vec::new();
        for (position, &size) in value_type.dimensions.iter().enumerate() {
            let mut dimension = Dimension { first: self.rules.first_index, size: size as i64 };
            let mut computed = None;
            match written.get(position) {
                Some(syntax::Dimension::Bounds(bounds) | syntax::Dimension::UpTo(bounds)) => {
                    let Some(first) = self.constant(&bounds[0]) else {
                        return self.refuse_code(bounds[0].span);
                    };
                    dimension.first = first;
                    computed = self
                        .constant(&bounds[1])
                        .and_then(|last| last.checked_sub(first)?.checked_add(1));
                }
                Some(syntax::Dimension::Size(size)) => computed = self.constant(size),
                _ => {}
            }
            if value_type.is_open() {
                dimension.size = match computed {
                    _ if symbol.kind == SymbolKind::Parameter => 0,
                    Some(size @ 1..) => size,
                    _ => {
                        return self.remarks.refuse(
                            message!("construct-computed-size"),
                            symbol.declaration.unwrap_or_default(),
                        );
                    }
                };
            }
            dimensions.push(dimension);
        }
        Ok(dimensions)
    }

    /// Those of the variable, and then those of the named types that it is made of.
    fn add_written_dimensions<'t>(
        &'t self,
        symbol: SymbolId,
        written: &mut Vec<&'t syntax::Dimension>,
    ) {
        for declarator in self.declarations.at(symbol) {
            written.extend(&declarator.dimensions);
            let Some(written_type) = &declarator.written_type else { continue };
            written.extend(written_type.dimensions.iter().flat_map(|shared| shared.iter()));
            if let Some(named) = self
                .symbol(written_type.name)
                .filter(|it| it.kind == SymbolKind::Type && it.id != symbol)
            {
                self.add_written_dimensions(named.id, written);
            }
        }
    }

    /// The value of a whole number that is known before the program runs, if it is a simple one.
    fn constant(&self, expression: &Expression) -> Option<i64> {
        match &expression.kind {
            ExpressionKind::Literal(Literal::Int(number)) => Some(*number),
            ExpressionKind::Literal(Literal::Float(number)) if number.fract() == 0.0 => {
                Some(*number as i64)
            }
            ExpressionKind::Group(inner) => self.constant(inner),
            ExpressionKind::Prefix { operator, operand }
                if self.analysis.text(*operator) == "-" =>
            {
                self.constant(operand)?.checked_neg()
            }
            ExpressionKind::Place(place) => {
                let symbol =
                    self.symbol(place.name).filter(|it| it.kind == SymbolKind::Constant)?;
                self.constant(self.declarations.at(symbol.id).first()?.value.as_ref()?)
            }
            ExpressionKind::Infix { first, rest } => {
                let mut so_far = self.constant(first)?;
                for operation in rest {
                    let rule = self.rules.infix(self.analysis.text(operation.operator))?;
                    let right = self.constant(&operation.operand)?;
                    so_far = match rule.cases.first()?.meaning {
                        Meaning::Add => so_far.checked_add(right)?,
                        Meaning::Subtract => so_far.checked_sub(right)?,
                        Meaning::Multiply => so_far.checked_mul(right)?,
                        _ => return None,
                    };
                }
                Some(so_far)
            }
            _ => None,
        }
    }
}
