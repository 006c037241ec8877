//! Canonical IR with its numbers left open.
//!
//! Variables and labels are numbered by first use, so one new statement would renumber all that
//! follows it. A listing keeps them as symbols, to which `align` can give the other program's
//! numbers. Temporaries need no such care: each takes the lowest number that is free.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use polyc::ir::text::{FunctionNames, Names, layout};
use polyc::ir::{Operand, Scope, Slot, Span, Variable, Verified};

use super::align::Line;

/// Stands for a symbol in a row's text. The text form writes a real one as an escape.
const HOLE: char = '\0';

/// A variable or a label. Symbols of one family are numbered together.
pub(super) struct Symbol {
    /// The function that it belongs to, if any, and the letters before its number.
    pub(super) family: (Option<usize>, &'static str),
    /// Its number in order of first use.
    pub(super) number: usize,
    pub(super) source_name: String,
}

pub(super) struct Row {
    text: String,
    pub(super) symbols: Vec<usize>,
    pub(super) is_declaration: bool,
    span: Span,
}

#[derive(Default)]
pub(crate) struct Listing {
    pub(super) rows: Vec<Row>,
    pub(super) symbols: Vec<Symbol>,
    /// The header of each function, by which families are matched between programs.
    pub(super) functions: Vec<String>,
    found: HashMap<(Option<usize>, Operand), usize>,
    counts: HashMap<(Option<usize>, &'static str), usize>,
}

impl Listing {
    /// Lists a program, or just one function if it has one of that name.
    pub(crate) fn new(program: &Verified, function: Option<&str>) -> Option<Self> {
        let program = program.reordered();
        let only = function.map_or(Some(None), |name| program.function_named(name).map(Some))?;
        let (mut listing, names) = (Self::default(), Names::new(&program));
        for scope in program.scopes().filter(|scope| only.is_none_or(|id| id == scope.id)) {
            listing.function(scope, &names.within(scope));
        }
        let code = std::mem::take(&mut listing.rows);
        for (index, global) in (0..).zip(&program.globals) {
            listing.declare("global ", (None, Slot::Global(index).into()), global);
        }
        listing.rows.extend(code);
        Some(listing)
    }

    fn push(&mut self, text: String, symbols: Vec<usize>, span: Span) {
        self.rows.push(Row { text, symbols, is_declaration: false, span });
    }

    fn declare(&mut self, keyword: &str, key: (Option<usize>, Operand), variable: &Variable) {
        if let Some(&symbol) = self.found.get(&key) {
            let initial = variable.initial.map(|value| format!(" = {value}")).unwrap_or_default();
            let text = format!("{keyword}{HOLE}:{}{initial}", variable.value_type);
            self.rows.push(Row {
                text,
                symbols: vec![symbol],
                is_declaration: true,
                span: Span::default(),
            });
        }
    }

    fn symbol(&mut self, scope: Scope<'_>, operand: Operand) -> usize {
        let here = Some(self.functions.len() - 1);
        let family = match operand {
            Operand::Slot(Slot::Global(_)) => (None, "@g"),
            Operand::Slot(_) => (here, "v"),
            _ => (here, "L"),
        };
        *self.found.entry((family.0, operand)).or_insert_with(|| {
            let number = *self.counts.entry(family).and_modify(|count| *count += 1).or_insert(1);
            let source_name = operand
                .slot()
                .and_then(|slot| scope.variable(slot))
                .map(|variable| variable.name.clone());
            self.symbols.push(Symbol {
                family,
                number,
                source_name: source_name.unwrap_or_default(),
            });
            self.symbols.len() - 1
        })
    }

    fn function(&mut self, scope: Scope<'_>, names: &FunctionNames<'_>) {
        let function = scope.function;
        let name = if scope.is_main() {
            "main".into()
        } else {
            format!("function {}", names.operand(Operand::Function(scope.id)))
        };
        let parameters = (1..)
            .zip(function.parameters())
            .map(|(number, parameter)| format!("p{number}:{}", parameter.value_type));
        let result = function.result.map(|scalar| format!(" -> {scalar}")).unwrap_or_default();
        let signature = if scope.is_main() {
            String::new()
        } else {
            format!("({}){result}", parameters.collect::<Vec<_>>().join(", "))
        };
        self.push(format!("{name}{signature}"), Vec::new(), Span::default());
        self.functions.push(name);
        // This numbers the symbols as the canonical form does, in which a leading ZERO is no first use.
        let targets = function.jump_targets();
        for target in (0..).zip(&targets).filter(|(_, is_target)| **is_target) {
            self.symbol(scope, Operand::Target(target.0));
        }
        let (zeros, rest) = function.code.split_at(function.leading_zeros());
        for operand in rest
            .iter()
            .chain(zeros)
            .flat_map(|quadruple| quadruple.operands())
            .filter(|&operand| is_symbol(scope, operand))
        {
            self.symbol(scope, operand);
        }
        for (index, local) in (0..).zip(&function.locals) {
            self.declare(
                "    local ",
                (Some(self.functions.len() - 1), Slot::Local(index).into()),
                local,
            );
        }
        self.code(scope, names, &targets);
    }

    fn code(&mut self, scope: Scope<'_>, names: &FunctionNames<'_>, targets: &[bool]) {
        let mut temporaries = Temporaries::new(scope);
        for (index, quadruple) in scope.function.code.iter().enumerate() {
            if targets[index] {
                let label = self.symbol(scope, Operand::Target(index as u32));
                self.push(format!("{HOLE}:"), vec![label], Span::default());
            }
            let mut symbols = Vec::new();
            let text = layout(quadruple, |operand| match operand {
                _ if is_symbol(scope, operand) => {
                    symbols.push(self.symbol(scope, operand));
                    HOLE.into()
                }
                Operand::Slot(Slot::Local(parameter)) => format!("p{}", parameter + 1),
                Operand::Slot(Slot::Temporary(temporary)) => temporaries.spell(temporary),
                _ => names.operand(operand),
            });
            temporaries.release_after(index);
            self.push(format!("    {text}"), symbols, quadruple.span);
        }
    }

    /// One row, with a question mark for each symbol that has no number.
    pub(super) fn line(&self, row: &Row, number: impl Fn(usize) -> Option<usize>) -> Line {
        let fillings = row.symbols.iter().map(|&symbol| {
            format!(
                "{}{}",
                self.symbols[symbol].family.1,
                number(symbol).map_or("?".into(), |number| number.to_string())
            )
        });
        let text = row
            .text
            .split(HOLE)
            .zip(fillings.chain([String::new()]))
            .map(|(part, filling)| part.to_owned() + &filling);
        Line { text: text.collect(), source_line: row.span.line }
    }

    /// Every row, with the listing's own numbers.
    pub(crate) fn lines(&self) -> Vec<Line> {
        super::align::numbered(
            self,
            &self.symbols.iter().map(|symbol| Some(symbol.number)).collect::<Vec<_>>(),
        )
    }
}

fn is_symbol(scope: Scope<'_>, operand: Operand) -> bool {
    match operand {
        Operand::Slot(Slot::Local(index)) => index as usize >= scope.function.parameter_count,
        _ => matches!(operand, Operand::Slot(Slot::Global(_)) | Operand::Target(_)),
    }
}

struct Temporaries<'a> {
    scope: Scope<'a>,
    /// The last quadruple that mentions each.
    last: Vec<usize>,
    numbers: HashMap<u32, usize>,
    free: BinaryHeap<Reverse<usize>>,
}

impl<'a> Temporaries<'a> {
    fn new(scope: Scope<'a>) -> Self {
        let mut last = vec![0; scope.function.temporaries.len()];
        for index in 0..scope.function.code.len() {
            Self::mentioned(scope, index).for_each(|temporary| last[temporary as usize] = index);
        }
        Self { scope, last, numbers: HashMap::new(), free: BinaryHeap::new() }
    }

    fn mentioned(scope: Scope<'_>, index: usize) -> impl Iterator<Item = u32> + use<> {
        let operands = scope.function.code[index].operands().into_iter();
        operands.filter_map(|operand| {
            if let Operand::Slot(Slot::Temporary(temporary)) = operand {
                Some(temporary)
            } else {
                None
            }
        })
    }

    fn spell(&mut self, temporary: u32) -> String {
        if let Some(number) = self.numbers.get(&temporary) {
            return format!("%{number}");
        }
        let number = self.free.pop().map_or(self.numbers.len() + 1, |lowest| lowest.0);
        self.numbers.insert(temporary, number);
        format!("%{number}:{}", self.scope.function.temporaries[temporary as usize])
    }

    fn release_after(&mut self, index: usize) {
        for temporary in Self::mentioned(self.scope, index)
            .filter(|&temporary| self.last[temporary as usize] == index)
        {
            self.free.extend(self.numbers.remove(&temporary).map(Reverse));
        }
    }
}
